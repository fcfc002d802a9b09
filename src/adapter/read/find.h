/* Finding an adapter by its name, and the tools that it needs. */
#pragma once

#include "adapter/read/adapter.h"

/* The path of an adapter file. A bare name that is no file here names a shipped adapter; if there
 * is none, the failure lists them. */
const char *adapter_find(const char *name_or_path);

/* Runs the commands under `needs`, and fails with the Debian packages of those that fail. */
void adapter_require_tools(const Adapter *adapter);
