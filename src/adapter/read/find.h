/* Finding an adapter's file. */
#pragma once

#include "adapter/read/yaml_tree.h"
#include "system/folder.h"

/* In order; none if they are not installed. The second takes one of those names. */
FolderNames adapter_shipped_names(void);
const char *adapter_shipped_path(const char *name);

/* The path of an adapter file. A bare name that is no file here names a shipped adapter; if there
 * is none, the failure lists them. */
const char *adapter_find(const char *name_or_path);

/* The path that the value of `extends` names: that of a shipped adapter, or one from the folder of
 * the file that says it. Fails there if there is no such file. */
const char *adapter_find_parent(const YamlNode *extends);

/* What `{dir}` stands for in that file. */
const char *folder_of_source(const Source *file);
