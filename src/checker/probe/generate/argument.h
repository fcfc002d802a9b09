/* Arguments for probing functions.
 *
 * An argument must be consistent with a static type. Where that type is `?`, a more precise guide
 * says what would get past the programs' checks, and anything else would just break one. */
#pragma once

#include "checker/probe/generate/chooser.h"
#include "checker/probe/generate/hints.h"
#include "trusted/read/expr.h"

/* The simplest term of a type that shares its parts could be huge, so none is built past this. */
enum { LARGEST_BUILT_TYPE = 2000 };

typedef struct {
    Name name;
    const Type *type, *guide;
} Parameter;

typedef struct {
    Chooser *chooser;
    const Hints *hints;
    bool annotates;  /* may write a parameter's type, for semantics that read it */
    uint32_t breaks; /* if not 0, context_grow gives breaking_argument number `breaks - 1` */
    Vec(Parameter) parameters; /* in scope */
    struct Script *script;     /* the sequence that the argument is for; NULL in a chain */
    bool reenters;             /* it is for a call that a callback makes */
} ArgumentBuilder;

/* `guide` must be below `type`. */
const Expr *argument(ArgumentBuilder *builder, const Type *type, const Type *guide);

/* A part of an argument. Free choices nest `depth` deep, and below that a term is the simplest. */
const Expr *term_for(ArgumentBuilder *builder, const Type *type, const Type *guide, uint32_t depth);

/* A free choice, which is the first once the depth has run out. */
uint32_t pick(const ArgumentBuilder *builder, uint32_t depth, size_t bound, uint32_t percent_first);

/* Never true while contexts are being listed. */
bool chance(const ArgumentBuilder *builder, uint32_t percent);

int64_t hinted_number(const ArgumentBuilder *builder);

/* What is on one side of a sum. It is ℧ if the sum is on the other. */
const Expr *side_of(const Expr *sum, uint32_t side);

/* The simplest term with that tag. */
const Expr *simplest_with_tag(TypeKind tag);

/* A part of a type. Each part of `?` is `?`. */
static inline const Type *part_or_dyn(const Type *type, uint32_t index) {
    return index < type->arity ? type->parts[index] : DYN;
}

/* A function type itself; for any other, `? -> ?`. */
static inline const Type *as_function_type(const Type *type) {
    return type->kind == TYPE_FUN ? type : type_ground(TYPE_FUN);
}
