/* Choosing the reader for a program. */
#pragma once

#include "trusted/elab/elab.h"

typedef struct {
    ElabOptions elab;
    bool grift;        /* the syntax of a source whose name has neither extension */
    const char *input; /* what a Grift program reads; NULL for nothing */
} Reading;

bool is_program_path(const char *path);

bool is_read_as_grift(const Source *source, Reading reading);

/* These fail on bad syntax or typing, and on options that the syntax does not have. */
Program program_from(const Source *source, Reading reading);
Claim claim_from(const Source *left, const Source *right, Reading reading);

/* Fails if the two are in different syntaxes. */
void require_one_syntax(const Source *left, const Source *right, Reading reading);

/* The text of a file of input. */
const char *input_read(const char *path);
