/* Loosening an annotation moves what follows it, and a printed message may say where that is. */
#pragma once

#include "audit/common/subject.h"

/* `output` with OUTPUT_MASKED for the line and column numbers of positions in the file of that
 * name, as in `a.py:3:14`, `a.cs(3,14)`, `a.php on line 3` and `"a.py", line 3, column 14`. */
const char *without_positions(const char *output, const char *file_name, const Subject *subject);
