/* Filling in the slots of a page, which look like {{name}}. */
#pragma once

#include "checker/report/json.h"

typedef struct {
    const char *name;
    const char *markup; /* goes into the page as it is */
} Slot;

/* Text as the content of an element; not safe in an attribute. */
const char *markup_of_text(const char *text);

/* JSON as the content of a script element. */
const char *markup_of_data(const json_t *data);

/* Our own JavaScript modules, joined, as one: the lines that import from each other are dropped. */
const char *markup_of_modules(const char *joined);

void put_skeleton(Buffer *out, const char *skeleton, const Slot *slots, size_t count);
