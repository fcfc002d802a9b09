/* Casts in a normal form that is closed under composition, for the `space-efficient` semantics
 * (the lazy calculus of Siek, Thiemann and Wadler).
 *
 * However many casts are composed, a value has one tag on its way through them. So all that they
 * can do is to check that tag once, and then either fail or act on the value's parts. A coercion is
 * thus no deeper than the types in the program. Casts do nothing but check, so it ends in ℧ just
 * where they would have, and each of its steps is one of theirs.
 *
 * Coercions are hash-consed, so a loop that composes the same ones comes back to the same state. */
#pragma once

#include "trusted/core/term.h"

/* A check for a tag, and who is to blame if it fails. */
typedef struct {
    TypeKind tag;
    const Term *site;
    bool negative;
} Check;

typedef struct Coercion Coercion;
struct Coercion {
    TypeKind tag;             /* of the value; TYPE_DYN in the identity, which does not know it */
    bool inert;               /* it checks nothing, now or later, and only records tags */
    const Check *projection;  /* out of `?`; NULL if the tag is known already */
    const Check *failure;     /* a later check, for another tag; NULL if there is none */
    const Coercion *parts[2]; /* one for each flow; the identity past those */
    const void *keys[2];      /* by which it is hash-consed */
};

/* The cast `site`, composed with the casts that stand directly under it. */
const Coercion *coercion_at(const Term *site);

/* First `s`, then `t`. */
const Coercion *coercion_then(const Coercion *s, const Coercion *t);
