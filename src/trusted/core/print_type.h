/* Printers for types, derivations and perturbations: ASCII, by default with the fewest parentheses.
 * They stop when the buffer is cut, so a type that is huge as a tree costs no more than its limit.
 * `as_int` spells the number type `Int`. */
#pragma once

#include "base/buffer.h"
#include "trusted/core/deriv.h"
#include "trusted/core/name.h"
#include "trusted/core/pert.h"

typedef struct {
    bool as_int;
    bool grouped; /* for people: `(c -> d) ; inj_fun`, though the parser needs no parentheses */
    /* The names of the free type variables, or NULL. One with no name is written by its index, as
     * `#0`, and one whose name is shadowed as `X#1`. `forall` binds names that are not among them.
     */
    const Scope *variables;
} Notation;

static inline Notation for_people(bool as_int) {
    return (Notation){.as_int = as_int, .grouped = true};
}

void put_type(Buffer *out, const Type *type, bool as_int);
void put_type_in(Buffer *out, const Type *type, Notation notation);
void put_deriv_in(Buffer *out, const Deriv *c, Notation notation);
void put_deriv(Buffer *out, const Deriv *c, bool as_int);
void put_pert(Buffer *out, const Pert *k, Notation notation);

/* The same derivation as a program would write it: `dyn(A)` or `A <= B` if it is canonical. */
void put_deriv_briefly(Buffer *out, const Deriv *c, Notation notation);

/* Cut off at MAX_SHOWN_BYTES. */
const char *show_type(const Type *type, bool as_int);
const char *show_deriv(const Deriv *c, bool as_int);
const char *show_pert(const Pert *k);
const char *show_type_in(const Type *type, Notation notation);
const char *show_deriv_in(const Deriv *c, Notation notation);
const char *show_pert_in(const Pert *k, Notation notation);

/* Cut off at MAX_QUOTED_BYTES, for a sentence. */
const char *quote_type(const Type *type, bool as_int);
const char *quote_deriv(const Deriv *c, bool as_int); /* for people */
const char *quote_type_in(const Type *type, Notation notation);
const char *quote_deriv_in(const Deriv *c, Notation notation);
const char *show_name(Name name);

/* "a number" */
const char *tag_description(TypeKind tag);
