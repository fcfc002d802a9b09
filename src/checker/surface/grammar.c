#include "checker/surface/grammar.h"

static const KindSet CORE_TYPES = KIND_BIT(TYPE_NAT) | KIND_BIT(TYPE_BOOL) | KIND_BIT(TYPE_UNIT) |
                                  KIND_BIT(TYPE_FUN) | KIND_BIT(TYPE_PAIR) | KIND_BIT(TYPE_DYN);

static const KindSet CORE_FORMS =
    KIND_BIT(EXPR_VAR) | KIND_BIT(EXPR_CONST) | KIND_BIT(EXPR_ERR) | KIND_BIT(EXPR_FUN) |
    KIND_BIT(EXPR_APP) | KIND_BIT(EXPR_PAIR) | KIND_BIT(EXPR_SPLIT) | KIND_BIT(EXPR_FST) |
    KIND_BIT(EXPR_SND) | KIND_BIT(EXPR_LET) | KIND_BIT(EXPR_REC) | KIND_BIT(EXPR_IF) |
    KIND_BIT(EXPR_AND) | KIND_BIT(EXPR_OR) | KIND_BIT(EXPR_PRIM) | KIND_BIT(EXPR_ASCRIBE);

static const KindSet CORE_PRIMS = KIND_BIT(PRIM_ADD) | KIND_BIT(PRIM_SUB) | KIND_BIT(PRIM_MUL) |
                                  KIND_BIT(PRIM_DIV) | KIND_BIT(PRIM_MOD) | KIND_BIT(PRIM_EQ) |
                                  KIND_BIT(PRIM_LT) | KIND_BIT(PRIM_LE) | KIND_BIT(PRIM_GT) |
                                  KIND_BIT(PRIM_GE) | KIND_BIT(PRIM_SUC) | KIND_BIT(PRIM_NOT);

Grammar whole_grammar(uint32_t size) {
    return (Grammar){.forms = CORE_FORMS,
                     .prims = CORE_PRIMS,
                     .types = CORE_TYPES,
                     .mutual_recursion = true,
                     .divergence = true,
                     .least = NUMBER_MIN,
                     .greatest = NUMBER_MAX,
                     .size = size};
}
