/* Floats, strings, and the tests that give a boolean from them or from a tag. As in term.c, no call
 * has two arguments that draw. */
#include "fuzzer/generate/generator.h"

/* The ordinary ones include some that 32 bits round, and some that a conversion to Nat keeps. */
const Expr *generate_float_constant(const Generator *g) {
    static const double ORDINARY[] = {0.1, 0.1, 0.0, 1.0, 2.0, 0.5, 1.5, -2.5, 0.3, 3.0, 100.25};
    static const double EXTREME[] = {-0.0, 16777217.0, 4294967296.5, 1.0e16, 1.0e100, 1.0e-100};
    if (g->large_numbers && chance(g, 50))
        return expr_float(RANDOM_ITEM(g->random, EXTREME));
    return expr_float(RANDOM_ITEM(g->random, ORDINARY));
}

/* Some read as values of other types. Only our own machine is given text that needs escapes. */
const Expr *generate_string_constant(const Generator *g) {
    static const char *const PLAIN[] = {"", "", "a", "b", "abc", "0", "1", "12", "1.5", "true"};
    static const char *const ESCAPED[] = {"\xce\xbb", "a\"b", "\\", "two\nlines"};
    if (!g->grammar->first_order && chance(g, 15))
        return expr_string(RANDOM_ITEM(g->random, ESCAPED));
    return expr_string(RANDOM_ITEM(g->random, PLAIN));
}

const Expr *generate_float(Generator *g, uint32_t size) {
    static const Prim OPERATORS[] = {PRIM_FLOAT_ADD, PRIM_FLOAT_ADD, PRIM_FLOAT_SUB, PRIM_FLOAT_MUL,
                                     PRIM_FLOAT_DIV, PRIM_TO_FLOAT,  PRIM_TO_FLOAT,  PRIM_SQRT};
    Prim prim = RANDOM_ITEM(g->random, OPERATORS);
    if (size > 1 && allows_prim(g, prim))
        return generate_operation(g, prim, size - 1);
    return generate_float_constant(g);
}

const Expr *generate_string(Generator *g, uint32_t size) {
    Prim prim = chance(g, 65) ? PRIM_CONCAT : PRIM_TO_STRING;
    if (size > 1 && allows_prim(g, prim))
        return generate_operation(g, prim, size - 1);
    return generate_string_constant(g);
}

/* Half the time it asks for the value's own tag, which a wrapper or a cast must not have hidden. */
static const Expr *tag_test(Generator *g, uint32_t size) {
    const Type *type = some_type(g);
    TypeKind tag = chance(g, 50) ? type->kind : some_type(g)->kind;
    for (uint32_t prim = 0; prim < BASIC_PRIM_COUNT && tag != TYPE_DYN; prim++)
        if (PRIMS[prim].tested == tag && allows_prim(g, prim))
            return expr_prim(prim, generate(g, type, size), NULL);
    return NULL;
}

const Expr *generate_data_test(Generator *g, uint32_t size) {
    static const Prim COMPARISONS[] = {PRIM_FLOAT_EQ, PRIM_FLOAT_LT, PRIM_FLOAT_LE, PRIM_FLOAT_GT,
                                       PRIM_FLOAT_GE, PRIM_STREQ,    PRIM_STREQ,    PRIM_STREQ};
    Prim prim = RANDOM_ITEM(g->random, COMPARISONS);
    if (allows_prim(g, prim) && allows_type(g, PRIMS[prim].operand->kind))
        return generate_operation(g, prim, size);
    return tag_test(g, size);
}

/* Among large numbers, `floor` would leave the range of Nat. */
const Expr *measure_float(const Generator *g, const Expr *e) {
    if (allows_prim(g, PRIM_FLOOR) && !g->large_numbers && chance(g, 70)) {
        if (allows_prim(g, PRIM_FLOAT_MUL))
            e = expr_prim(PRIM_FLOAT_MUL, e, expr_float(10.0));
        return expr_prim(PRIM_FLOOR, e, NULL);
    }
    if (!allows_prim(g, PRIM_FLOAT_LT) || !allows(g, EXPR_IF))
        return NULL;
    const Expr *below = expr_prim(PRIM_FLOAT_LT, e, generate_float_constant(g));
    return expr_if(below, expr_const(NAT, 1), expr_const(NAT, 0));
}

const Expr *measure_string(const Generator *g, const Expr *e) {
    if (!allows_prim(g, PRIM_STRLEN))
        return NULL;
    return expr_prim(PRIM_STRLEN, e, NULL);
}
