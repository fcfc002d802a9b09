/* A Grift program as the rest of gradcheck takes it: a `Parsed` whose `grift` is set. */
#pragma once

#include "checker/grift/tree.h"
#include "trusted/read/parse.h"

typedef struct Grift {
    GriftProgram program; /* checked; `program.term->type` is the type to show */
    const char *input;
} Grift;

bool path_is_grift(const char *path);

/* Parses, checks and translates, or fails in Grift's words. `input` is UTF-8; NULL is no input. */
Parsed grift_read(const Source *source, const char *input);

/* Whether it mentions a primitive that reads input. */
bool grift_reads_input(const Grift *grift);

/* The program's text with `types`, one for each of `program.written`, in the places of those. */
const Source *grift_retyped(const Grift *grift, const GriftType *const *types);

typedef bool GriftTest(const GriftTerm *term, const void *data);

/* The first part of `term`, in pre-order, that passes the test; or NULL. */
const GriftTerm *grift_find(const GriftTerm *term, GriftTest *test, const void *data);
