/* POSIX extended expressions over characters, whatever the user's locale is. */
#pragma once

#include <stdbool.h>

typedef struct Regex Regex;

/* NULL, with the reason in `problem`, if the pattern is invalid or too costly to compile. */
const Regex *regex_compile(const char *pattern, const char **problem);

/* The first group of the first match, or else the whole match; NULL if there is none. The pattern
 * and the line must be valid UTF-8. */
const char *regex_find(const Regex *regex, const char *line);
