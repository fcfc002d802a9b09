/* Filling templates with code that may need statements before it. Nothing here knows one form from
 * another: a form only says which of its parts are guarded. */
#pragma once

#include "adapter/read/adapter.h"
#include "adapter/render/text_tree.h"

typedef struct {
    const TextTree *statements; /* to be run first; each ends its line */
    const TextTree *expression;
    bool has_effect; /* it matters when the expression is evaluated */
} Code;

/* The state of writing one program. */
typedef struct {
    const Syntax *syntax;
    size_t variables; /* how many numbers have been given out */
} Writer;

Code code_of(const char *text);
Code fresh_variable(Writer *writer);

/* In both, `parts` follows `names`, which is also the order of evaluation. A part's statements go
 * above the first line that names it. Those of a guarded part go above every such line. */
const TextTree *lay_out_lines(Writer *writer, const char *template, const char *names, Code *parts,
                              SlotSet guarded);
Code lay_out_form(Writer *writer, const Variant *variant, const char *names, Code *parts);
