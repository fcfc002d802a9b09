/* Reading the `syntax` of an adapter. */
#pragma once

#include "adapter/read/template.h"

const Syntax *read_syntax(const YamlNode *node);
