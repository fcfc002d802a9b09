/* Types (figure 1) and their precision lattice. Types are hash-consed: equal types are the same
 * pointer, and a type that is exponentially large as a tree stays small.
 *
 * A type variable is a de Bruijn index: 0 is the nearest `forall`, `/\`, `hide` or `let @`. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "trusted/core/flow.h"

/* The range of Nat. */
#define NUMBER_MAX (((int64_t)1 << 62) - 1)
#define NUMBER_MIN (-NUMBER_MAX - 1)

/* Walking a type of this size is quicker than looking up the answer. */
enum { SMALL_TYPE = 32 };

typedef struct Type Type;
struct Type {
    TypeKind kind;
    uint32_t arity;
    uint32_t depth;    /* 0 for a leaf */
    uint32_t size;     /* nodes as a tree; saturates */
    bool higher_order; /* some former in it wraps, so only using a value shows all of it */
    uint32_t kinds;    /* a bit for each kind that occurs in it */
    uint32_t free;     /* every free type variable's index is less than this */
    uint32_t index;    /* of a TYPE_VAR */
    uint64_t hash;     /* of its structure, so the same in every process */
    const Type *const *parts;
};

extern const Type TYPE_LEAVES[TYPE_KIND_COUNT];
#define NAT (&TYPE_LEAVES[TYPE_NAT])
#define BOOL (&TYPE_LEAVES[TYPE_BOOL])
#define UNIT (&TYPE_LEAVES[TYPE_UNIT])
#define FLOAT (&TYPE_LEAVES[TYPE_FLOAT])
#define STRING (&TYPE_LEAVES[TYPE_STRING])
#define DYN (&TYPE_LEAVES[TYPE_DYN])

/* That former, over as many parts as its row says. */
const Type *type_node(TypeKind kind, const Type *const *parts);
const Type *type_fun(const Type *domain, const Type *codomain);
const Type *type_pair(const Type *first, const Type *second);

const Type *type_sum(const Type *left, const Type *right);

/* `List A`, `Ref A` or `Array A`. */
const Type *type_holding(TypeKind kind, const Type *element);

/* `forall X . body`, where X is index 0 in `body`. */
const Type *type_forall(const Type *body);
const Type *type_var(uint32_t index);

/* A type that is equal to no other. Only running makes one. */
const Type *type_fresh_seal(void);

/* Whether a `forall`, a variable or a seal occurs in it. */
static inline bool type_is_polymorphic(const Type *type) {
    return type->kinds >> SIMPLE_KIND_COUNT != 0;
}

/* How many type variables it binds around its parts. */
static inline uint32_t type_binds(const Type *type) {
    return type->kind == TYPE_FORALL ? 1 : 0;
}

/* `type` with another type for one of its parts. */
const Type *type_with_part(const Type *type, uint32_t index, const Type *part);

static inline const Type *domain_of(const Type *function) {
    return function->parts[0];
}

static inline const Type *codomain_of(const Type *function) {
    return function->parts[1];
}

static inline const Type *element_of(const Type *container) {
    return container->parts[0];
}

/* Whether two types differ at most in their parts, so that they can be compared part by part. */
static inline bool type_same_head(const Type *a, const Type *b) {
    return a->kind == b->kind && (!kind_is_sealed(a->kind) || a == b);
}

/* The least precise type of that kind, which has `?` for each part. Not for a sealed kind. */
const Type *type_ground(TypeKind kind);

/* The least precise type with the same head. A variable or a seal is its own. */
static inline const Type *type_ground_of(const Type *type) {
    return type->arity == 0 ? type : type_ground(type->kind);
}

/* A ⊑ B */
bool type_below(const Type *a, const Type *b);

/* A ⊔ B */
const Type *type_join(const Type *a, const Type *b);

/* A ⊓ B, or NULL if they are not consistent. */
const Type *type_meet(const Type *a, const Type *b);
