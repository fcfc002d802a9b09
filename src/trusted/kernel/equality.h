/* M = N by β and η (figure 2), and `let x = V in N = N[V/x]`. */
#pragma once

#include "trusted/core/term.h"

#define LAWS(X)                                                                                    \
    X(BETA_FUN, "beta-fun")   /* (fun x . M) V  to  M[V/x] */                                      \
    X(BETA_PAIR, "beta-pair") /* let (x, y) = (V, V') in N  to  N[V/x, V'/y] */                    \
    X(BETA_LET, "beta-let")   /* let x = V in N  to  N[V/x] */                                     \
    X(BETA_SUM, "beta-sum")   /* match inl V with inl x => N | ...  to  N[V/x], and inr */         \
    X(BETA_LIST, "beta-list") /* match [] or V :: V' with ...  to  that arm */                     \
    X(ETA_FUN, "eta-fun")     /* V  to  fun x . V x */                                             \
    X(ETA_PAIR, "eta-pair")   /* M[V/p]  to  let (x, y) = V in M[(x, y)/p] */

#define X(constant, name) constant,
typedef enum { LAWS(X) } EqualityLaw;
#undef X

enum { EQUALITY_LAW_COUNT = COUNT_ROWS(LAWS) };

extern const char *const EQUALITY_LAW_NAMES[EQUALITY_LAW_COUNT];

static inline bool law_is_beta(EqualityLaw law) {
    return law != ETA_FUN && law != ETA_PAIR;
}

/* The way from a term to a subterm, last turn first. NULL is the term itself. */
typedef struct Path {
    const struct Path *before;
    uint32_t part;
} Path;

/* The same turns, first turn first. */
const Path *path_reversed(const Path *path);

typedef struct {
    bool on_right;
    EqualityLaw law;
    const Path *path;
    const Term *value; /* the V of ETA_PAIR, in the context of the subterm */
} EqualityStep;

/* V ::= x | up[c] V | a constant | suc V | fun x . M | (V, V) | inl V | inr V | [] | V :: V
 *     | /\X . M | seal[X] V
 * Nothing that touches the store or makes a seal is a value. */
bool term_is_value(const Term *term);

/* Whether a part of `term` is the head of a `let rec` binding: the `fun`, or a cast, `perturb` or
 * `/\` around it. `head` says whether `term` itself is. That `fun` takes a step when entered, so no
 * law may move it. */
static inline bool is_head_of_binding(const Term *term, uint32_t part, bool head) {
    return term->kind == TERM_REC ? part + 1 < term->arity : head && term->kind != TERM_FUN;
}

/* Whether the law applies to the whole of `term`. */
bool law_applies(EqualityLaw law, const Term *term, const Term *value);

/* Rewrites the whole of `term`, or refuses. */
const Term *law_apply(EqualityLaw law, const Term *term, const Term *value);

/* Rewrites a closed term at the step's path, or refuses. */
const Term *kernel_step(const Term *term, const EqualityStep *step);

/* Refuses unless the terms are well typed and the steps take both to the same term. */
void kernel_check_equality(const Term *left, const Term *right, const EqualityStep *steps,
                           size_t count);
