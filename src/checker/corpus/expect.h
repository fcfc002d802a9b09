/* Running one claim of a corpus, and comparing what happens with what its header expects. */
#pragma once

#include "base/fail.h"
#include "checker/corpus/claims.h"
#include "checker/corpus/reading.h"

typedef struct {
    /* What was expected and what happened, as the words of a header; NULL if the claim passes. */
    const char *expected, *happened;
    const Failure *failure; /* why there is no verdict, if there is none */
    Verdict verdict;
    /* A header that would pass; NULL if this one does, or if what happened must not be accepted. */
    const char *new_header;
} ClaimResult;

/* The claim's own settings take the place of those in `options`. */
void run_claim(const ClaimEntry *claim, Reading reading, CheckOptions options, ClaimResult *result);

/* What `new-error=` would say of it. */
const char *new_error_word(const Verdict *verdict);

/* A new text for one header line. */
typedef struct {
    Span header;
    const char *text;
} HeaderEdit;

/* Replaces the file atomically, in the same encoding. The edits must be in order. */
void rewrite_headers(const Source *file, const HeaderEdit *edits, size_t count);
