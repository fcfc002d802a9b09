/* gradcheck: is one gradually typed program more precise than another?
 *
 * Make a claim from two programs, check it, and read the result. The library never prints and
 * never exits, and leaves the program's signal handlers, signal masks and Boehm collector alone.
 * Any thread may call it. Checks take turns, and one claim is for one thread at a time.
 *
 * Link with `pkg-config --cflags --libs gradcheck`. */
#ifndef GRADCHECK_H
#define GRADCHECK_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define GRADCHECK_VERSION "0.1.0"

/* The claim M ⊑ N, its settings, and the result of checking it. */
typedef struct gradcheck_claim gradcheck_claim;

typedef enum {
    GRADCHECK_PROVED,    /* the kernel accepted a derivation, and no run disagrees */
    GRADCHECK_REFUTED,   /* there is no derivation, and a witness shows that the claim is false */
    GRADCHECK_VIOLATION, /* there is a derivation, and yet a run disagrees */
    GRADCHECK_UNPROVED,  /* there is no derivation, and no witness was found */
    GRADCHECK_BAD_INPUT, /* a syntax, type or limit error, or too little memory */
    GRADCHECK_INTERNAL_ERROR
} gradcheck_verdict;

typedef enum { GRADCHECK_LEFT, GRADCHECK_RIGHT } gradcheck_side;

/* Each means what the command's flag of that name does. The last three take 0 or 1. */
typedef enum {
    GRADCHECK_FUEL,
    GRADCHECK_PROBES,
    GRADCHECK_CORE,
    GRADCHECK_DEFER_TYPE_ERRORS,
    GRADCHECK_EXTENSIONAL
} gradcheck_setting;

/* Copies the two programs, which are .gtlc text. NULL if either is, or if there is no memory. */
gradcheck_claim *gradcheck_claim_new(const char *left, const char *right);

/* Frees the claim and every string read from it. Accepts NULL. */
void gradcheck_claim_free(gradcheck_claim *claim);

/* These return 0, or -1 and change nothing if the setting or its value is not known. */
int gradcheck_set(gradcheck_claim *claim, gradcheck_setting setting, uint64_t value);
int gradcheck_set_semantics(gradcheck_claim *claim, const char *name);

/* Whose new errors count: "any", "typed", or the text of a file for --callers, which is copied. An
 * error in that text is found by the check. Returns 0, or -1 for NULL or if there is no memory. */
int gradcheck_set_callers(gradcheck_claim *claim, const char *callers);

/* Checks the claim. Strings read from it before are freed. */
gradcheck_verdict gradcheck_check(gradcheck_claim *claim);

/* What the command would print, in UTF-8: the verdict with its evidence, or the error with its
 * position. Empty before the first check. */
const char *gradcheck_report(const gradcheck_claim *claim);

/* One of two closed programs whose runs show that the claim is false. NULL if none was found, or
 * if it is too large to print. */
const char *gradcheck_witness(const gradcheck_claim *claim, gradcheck_side side);

/* The same for a new error: the left program fails, and the right one returns. */
const char *gradcheck_new_error(const gradcheck_claim *claim, gradcheck_side side);

/* 1 if a new error was found, whether or not it could be printed; otherwise 0. */
int gradcheck_has_new_error(const gradcheck_claim *claim);

/* 1 if none was found, but runs that did not finish may hide one; otherwise 0. A gate should pass
 * only if this and gradcheck_has_new_error are both 0. */
int gradcheck_new_errors_unknown(const gradcheck_claim *claim);

/* What GRADCHECK_PROVED rests on: "derivation", "evaluation" or "testing", or with
 * GRADCHECK_EXTENSIONAL also "rewriting". Otherwise NULL.
 *
 * A "derivation" falls under the machine-checked theorem `graduality` (theory/Statements.v), unless
 * the right program holds a `perturb`; the report says which. No theorem covers the others. */
const char *gradcheck_basis(const gradcheck_claim *claim);

#ifdef __cplusplus
}
#endif

#endif
