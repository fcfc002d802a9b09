/* A derivation split into trees that each fit a page of preamble.tex. */
#pragma once

#include "checker/report/latex/text.h"
#include "checker/report/outline.h"

/* In typewriter characters, with some room to spare. */
enum { PAGE_WIDTH = 172 };

/* Past this many, a rule's premises all become lemmas, and it cites them as one range. */
enum { MAX_PREMISES_IN_ROW = 6 };

typedef struct Inference Inference;
struct Inference {
    const OutlineNode *node;
    TexBlock conclusion;
    Vec(Inference *) premises;
    bool incomplete; /* the outline was cut before its last premise */
    bool is_lemma;   /* it is set apart, and the rule below only cites it */

    /* Of the tree that ends here, without its lemmas. */
    uint32_t width;  /* in typewriter characters */
    uint32_t height; /* in lines */
};

/* The root. */
const Inference *lay_out(const Outline *outline);
