/* Filling lines up to the width of a page. */
#pragma once

#include "checker/report/style.h"

/* One paragraph. Its lines after the first start with the margin. */
typedef struct {
    Page *page;
    const char *margin;
    size_t column;
    bool has_text; /* on this line, past the margin */
} Paragraph;

/* Starts a line with `first`, which is never broken. */
Paragraph paragraph_start(Page *page, const char *first, const char *margin);

/* Adds a phrase after `gap`, or on a new line if it does not fit this one. One that fits no line is
 * broken at its spaces, or failing that anywhere. */
void paragraph_add(Paragraph *paragraph, const char *gap, const char *phrase);

void paragraph_end(Paragraph *paragraph);
