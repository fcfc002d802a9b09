/* Files that hold several programs, with lines of `---` between them. */
#pragma once

#include "base/source.h"

/* The first offset from `at` on that is not a space. */
uint32_t after_blanks(const Source *file, uint32_t at);

bool line_is_separator(const Source *file, Span line);

/* Those whole lines as a source of their own, whose positions are the file's. */
Source *source_part(const Source *file, Span lines, uint32_t lines_before);
