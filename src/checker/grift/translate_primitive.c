/* Translating Grift's primitives. */
#include "checker/grift/translator.h"

/* Those that are an operator of the calculus, on the same operands. */
static const Prim OPERATORS[GRIFT_PRIM_COUNT] = {
    [GRIFT_PRIM_ADD] = PRIM_ADD,
    [GRIFT_PRIM_SUBTRACT] = PRIM_SUB,
    [GRIFT_PRIM_MULTIPLY] = PRIM_MUL,
    [GRIFT_PRIM_DIVIDE] = PRIM_DIV,
    [GRIFT_PRIM_REMAINDER] = PRIM_MOD,
    [GRIFT_PRIM_QUOTIENT] = PRIM_DIV,
    [GRIFT_PRIM_SHIFT_LEFT] = PRIM_SHIFT_LEFT,
    [GRIFT_PRIM_SHIFT_RIGHT] = PRIM_SHIFT_RIGHT,
    [GRIFT_PRIM_BIT_AND] = PRIM_BIT_AND,
    [GRIFT_PRIM_BIT_OR] = PRIM_BIT_OR,
    [GRIFT_PRIM_BIT_XOR] = PRIM_BIT_XOR,
    [GRIFT_PRIM_LESS] = PRIM_LT,
    [GRIFT_PRIM_LESS_EQUAL] = PRIM_LE,
    [GRIFT_PRIM_EQUAL] = PRIM_EQ,
    [GRIFT_PRIM_GREATER] = PRIM_GT,
    [GRIFT_PRIM_GREATER_EQUAL] = PRIM_GE,
    [GRIFT_PRIM_FL_ADD] = PRIM_FLOAT_ADD,
    [GRIFT_PRIM_FL_SUBTRACT] = PRIM_FLOAT_SUB,
    [GRIFT_PRIM_FL_MULTIPLY] = PRIM_FLOAT_MUL,
    [GRIFT_PRIM_FL_DIVIDE] = PRIM_FLOAT_DIV,
    [GRIFT_PRIM_FL_MODULO] = PRIM_FLOAT_MOD,
    [GRIFT_PRIM_FL_EXPT] = PRIM_FLOAT_POW,
    [GRIFT_PRIM_FL_MIN] = PRIM_FLOAT_MIN,
    [GRIFT_PRIM_FL_MAX] = PRIM_FLOAT_MAX,
    [GRIFT_PRIM_FL_LESS] = PRIM_FLOAT_LT,
    [GRIFT_PRIM_FL_LESS_EQUAL] = PRIM_FLOAT_LE,
    [GRIFT_PRIM_FL_EQUAL] = PRIM_FLOAT_EQ,
    [GRIFT_PRIM_FL_GREATER] = PRIM_FLOAT_GT,
    [GRIFT_PRIM_FL_GREATER_EQUAL] = PRIM_FLOAT_GE,
    [GRIFT_PRIM_FL_NEGATE] = PRIM_FLOAT_NEG,
    [GRIFT_PRIM_FL_ABS] = PRIM_FLOAT_ABS,
    [GRIFT_PRIM_FL_ROUND] = PRIM_FLOAT_ROUND,
    [GRIFT_PRIM_FL_FLOOR] = PRIM_FLOAT_FLOOR,
    [GRIFT_PRIM_FL_CEILING] = PRIM_FLOAT_CEIL,
    [GRIFT_PRIM_FL_TRUNCATE] = PRIM_FLOAT_TRUNC,
    [GRIFT_PRIM_FL_SIN] = PRIM_FLOAT_SIN,
    [GRIFT_PRIM_FL_COS] = PRIM_FLOAT_COS,
    [GRIFT_PRIM_FL_TAN] = PRIM_FLOAT_TAN,
    [GRIFT_PRIM_FL_ASIN] = PRIM_FLOAT_ASIN,
    [GRIFT_PRIM_FL_ACOS] = PRIM_FLOAT_ACOS,
    [GRIFT_PRIM_FL_ATAN] = PRIM_FLOAT_ATAN,
    [GRIFT_PRIM_FL_LOG] = PRIM_FLOAT_LOG,
    [GRIFT_PRIM_FL_EXP] = PRIM_FLOAT_EXP,
    [GRIFT_PRIM_FL_SQRT] = PRIM_SQRT,
    [GRIFT_PRIM_FLOAT_TO_INT] = PRIM_FLOAT_TO_INT,
    [GRIFT_PRIM_INT_TO_FLOAT] = PRIM_TO_FLOAT,
    [GRIFT_PRIM_CHAR_TO_INT] = PRIM_CHAR_CODE,
    [GRIFT_PRIM_INT_TO_CHAR] = PRIM_CHAR_OF_CODE,
};

static const Expr *without_operands(Translator *tr, const GriftTerm *term) {
    if (term->prim == GRIFT_PRIM_READ_INT)
        return translate_read(tr, PRIM_SCAN_INT, PRIM_AFTER_INT, term->span);
    if (term->prim == GRIFT_PRIM_READ_BOOL)
        return translate_read(tr, PRIM_SCAN_BOOL, PRIM_AFTER_BOOL, term->span);
    if (term->prim == GRIFT_PRIM_READ_FLOAT)
        return translate_read(tr, PRIM_SCAN_FLOAT, PRIM_AFTER_FLOAT, term->span);
    if (term->prim == GRIFT_PRIM_READ_CHAR)
        return translate_read(tr, PRIM_SCAN_CHAR, PRIM_AFTER_CHAR, term->span);
    return build_unit(); /* a timer */
}

/* The text that `term` prints, given its operands; NULL if it is not one that prints. */
static const Expr *printed(const GriftTerm *term, const Expr *first, const Expr *second) {
    if (term->prim == GRIFT_PRIM_PRINT_INT)
        return expr_prim(PRIM_TO_STRING, first, NULL);
    if (term->prim == GRIFT_PRIM_PRINT_BOOL)
        return expr_if(first, expr_string("#t\n"), expr_string("#f\n"));
    if (term->prim == GRIFT_PRIM_PRINT_FLOAT)
        return expr_prim(PRIM_FLOAT_FORMAT, first, expr_prim(PRIM_TO_FLOAT, second, NULL));
    if (term->prim == GRIFT_PRIM_PRINT_CHAR)
        return expr_prim(PRIM_CHAR_NAME, first, NULL);
    if (term->prim == GRIFT_PRIM_DISPLAY_CHAR)
        return expr_ascribe(build_cast(first, STRING), STRING);
    return NULL;
}

const Expr *translate_primitive(Translator *tr, const GriftTerm *term) {
    if (term->count == 0)
        return without_operands(tr, term);
    const Expr *first = translate_term(tr, term->parts[0]);
    const Expr *second = term->count > 1 ? translate_term(tr, term->parts[1]) : NULL;
    const Expr *text = printed(term, first, second);
    if (text)
        return translate_print(tr, build_at(term->span, text));
    if (term->prim == GRIFT_PRIM_FL_QUOTIENT)
        return expr_prim(PRIM_FLOAT_TO_INT, expr_prim(PRIM_FLOAT_DIV, first, second), NULL);
    return expr_prim(OPERATORS[term->prim], first, second);
}
