/* Random types, derivations and perturbations, and loosening. */
#pragma once

#include "base/random.h"
#include "checker/surface/grammar.h"

/* One of them, each as likely. There must be some. */
TypeKind random_kind_among(Random *random, KindSet kinds);

/* `kinds` has each TypeKind that may occur, and must have Nat. */
const Type *random_type(Random *random, KindSet kinds, uint32_t depth);

/* `forall X . X -> B`, where B has X at some of its leaves. */
const Type *random_polymorphic_type(Random *random, KindSet kinds, uint32_t depth);

/* `type` with that type variable for each leaf at that chance, unless the leaf is a variable. */
const Type *strew_variable(Random *random, const Type *type, const Type *variable,
                           uint32_t percent);

/* `type` with each part replaced by `?` at that chance. */
const Type *loosen_type(Random *random, const Type *type, uint32_t percent);

/* `type` with one part replaced by something of another kind. */
const Type *mutate_type(Random *random, KindSet kinds, const Type *type);

/* Some derivation of A ⊑ B, seldom the canonical one. */
const Deriv *random_deriv(Random *random, const Type *a, const Type *b, uint32_t depth);

/* A perturbation that fits `type`. Unless `pure`, it may wait at the top. On `?`, it acts on
 * functions, on pairs or on the other formers among `kinds`. */
const Pert *random_pert(Random *random, KindSet kinds, const Type *type, bool pure, uint32_t depth);

/* `e` with each part of each written type replaced by `?` at that chance. */
const Expr *loosen(Random *random, const Expr *e, uint32_t percent);

/* A loosening that differs from `e` if any does: of one annotation, of a few, or of all. */
const Expr *loosen_somehow(Random *random, const Expr *e);
