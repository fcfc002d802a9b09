/* `extends`, by which an adapter says only how it differs from another. */
#pragma once

#include "adapter/read/cut.h"

/* The file's tree, laid over those of its ancestors. Adds the cuts of them all. */
const YamlNode *read_with_parents(const Source *file, Cuts *cuts);
