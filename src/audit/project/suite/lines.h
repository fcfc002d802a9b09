/* Files with a JSON object on each line, which are read in bounded memory. */
#pragma once

#include <jansson.h>

/* Returns what is wrong with the first bad line, or NULL. */
const char *lines_read(const char *path, void (*take)(void *data, const json_t *line), void *data);

/* NULL unless the key holds a string. */
const char *text_under(const json_t *object, const char *key);
