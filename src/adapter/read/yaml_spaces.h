/* YAML takes a no-break space for a letter and refuses a tab in indentation, but people type both.
 */
#pragma once

#include "base/source.h"

/* The file with plain spaces for those. A tab past the indentation of a `|` or `>` block is part of
 * its text, and stays. Sets `has_tabs` if any tab was replaced. */
const Source *yaml_with_plain_spaces(const Source *file, size_t tab_width, bool *has_tabs);
