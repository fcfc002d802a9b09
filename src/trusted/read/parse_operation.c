#include "trusted/read/parser.h"

#include "trusted/read/predefined.h"

/* n | 1.5, after a `-` if it is negative */
static const Expr *number(Parser *p, uint32_t start, bool negative) {
    Token token = p->lexer.token;
    if (accept(p, TOKEN_FLOAT))
        return finish(p, start, expr_float(negative ? -token.real : token.real));
    if (token.kind != TOKEN_NUMBER)
        lexer_unexpected(&p->lexer, "a number after `-` (to negate a term, write `0 - M`)");
    if (token.number > (uint64_t)NUMBER_MAX + negative)
        fail_at(p->lexer.source, token.span,
                "this number is out of range: the limits are -2^62 and 2^62 - 1");
    lexer_advance(&p->lexer);
    int64_t magnitude = (int64_t)token.number;
    return finish(p, start, expr_const(NAT, negative ? -magnitude : magnitude));
}

static const Expr *tuple(Parser *p);

/* {, M} after a first M that began at `start` */
static inline const Expr *rest_of_tuple(Parser *p, uint32_t start, const Expr *first) {
    if (!accept(p, TOKEN_COMMA))
        return first;
    return finish(p, start, expr_binary(EXPR_PAIR, first, nested(p, tuple)));
}

static const Expr *tuple(Parser *p) {
    uint32_t start = here(p);
    return rest_of_tuple(p, start, parse_term(p));
}

static inline const Expr *simple(Parser *p);

/* Generated programs put parentheses around each name and numeral. */
static bool at_lone_token(const Parser *p) {
    return (peek(p) == TOKEN_NAME || peek(p) == TOKEN_NUMBER) &&
           p->lexer.source->text[p->lexer.token.span.end] == ')';
}

/* () | (M) | (M, M, ...) */
static inline const Expr *parenthesised(Parser *p) {
    Span open = p->lexer.token.span;
    lexer_advance(&p->lexer);
    if (accept(p, TOKEN_CLOSE))
        return finish(p, open.start, expr_const(UNIT, 0));
    uint32_t start = here(p);
    const Expr *e = at_lone_token(p) ? simple(p) : rest_of_tuple(p, start, parse_term(p));
    if (peek(p) == TOKEN_END)
        fail_at(p->lexer.source, open, "this `(` is never closed");
    expect(p, TOKEN_CLOSE);
    return e;
}

static const Expr *group(Parser *p) {
    enter(p, &p->parentheses, "these parentheses are", MAX_NESTING);
    const Expr *e = parenthesised(p);
    p->parentheses--;
    return e;
}

/* err | err[A] */
static const Expr *error(Parser *p, uint32_t start) {
    Expr *e = expr_err(NULL);
    if (accept(p, TOKEN_OPEN_SQUARE)) {
        e->annotation = annotation(p);
        expect(p, TOKEN_CLOSE_SQUARE);
    }
    return finish(p, start, e);
}

/* [] | [M, ..., M], after the `[` */
static const Expr *list(Parser *p, Span open) {
    Vec(const Expr *) elements = {0};
    enter(p, &p->parentheses, "these brackets are", MAX_NESTING);
    while (peek(p) != TOKEN_CLOSE_SQUARE && peek(p) != TOKEN_END) {
        if (elements.count > 0 && !accept(p, TOKEN_COMMA))
            lexer_unexpected(&p->lexer, "`,` or `]`");
        const Expr *next = parse_term(p);
        VEC_PUSH(&elements, next);
    }
    p->parentheses--;
    uint32_t close = here(p);
    if (!accept(p, TOKEN_CLOSE_SQUARE))
        fail_at(p->lexer.source, open, "this `[` is never closed");
    const Expr *e = finish(p, elements.count > 0 ? close : open.start, expr_nil());
    for (size_t i = elements.count; i-- > 0;) {
        uint32_t start = i == 0 ? open.start : elements.items[i]->span.start;
        e = finish(p, start, expr_binary(EXPR_CONS, elements.items[i], e));
    }
    return e;
}

static bool starts_atom(const Parser *p) {
    static const bool STARTS[TOKEN_KIND_COUNT] = {
        [TOKEN_OPEN] = true, [TOKEN_NAME] = true,       [TOKEN_NUMBER] = true,
        [TOKEN_ZRO] = true,  [TOKEN_TRUE] = true,       [TOKEN_FALSE] = true,
        [TOKEN_ERR] = true,  [TOKEN_FLOAT] = true,      [TOKEN_STRING] = true,
        [TOKEN_BANG] = true, [TOKEN_OPEN_SQUARE] = true};
    return STARTS[peek(p)] && !(may_be_keyword(p) && at_keyword_with(&p->lexer, &p->matches));
}

static bool starts_explicit_form(TokenKind kind) {
    return kind == TOKEN_UP || kind == TOKEN_DN || kind == TOKEN_PERTURB;
}

static bool is_prefix_word(TokenKind kind) {
    return kind == TOKEN_SUC || kind == TOKEN_NOT || kind == TOKEN_FST || kind == TOKEN_SND;
}

static _Noreturn void fail_bare_form(const Parser *p) {
    fail_at(p->lexer.source, p->lexer.token.span,
            "this form needs parentheses around it to be an operand or an argument");
}

/* Forms that start a term, but need parentheses to be an operand or an argument. */
static inline void reject_bare_form(const Parser *p) {
    TokenKind kind = peek(p);
    if (kind == TOKEN_ASSUME)
        fail_at(p->lexer.source, p->lexer.token.span, "`assume` may only start a program");
    if (kind == TOKEN_FUN || kind == TOKEN_LET || kind == TOKEN_IF || kind == TOKEN_TYPE_FUN ||
        is_prefix_word(kind) || starts_explicit_form(kind))
        fail_bare_form(p);
}

static void reject_word(Parser *p) {
    if (at_keyword_hide(&p->lexer, &p->words) || at_keyword_seal(&p->lexer, &p->words) ||
        at_keyword_lambda(&p->lexer, &p->words))
        fail_bare_form(p);
}

static const Expr *variable(Parser *p, uint32_t start) {
    if (may_be_at_word(p))
        reject_word(p);
    if (may_be_keyword(p)) {
        if (at_keyword_match(&p->lexer, &p->matches) || at_keyword_fix(&p->lexer))
            fail_bare_form(p);
        p->saw_predefined |= is_predefined(p->lexer.token.name);
    }
    return finish(p, start, expr_var(name(p)));
}

/* n | 1.5 | "text" | zro | true | false | err | err[A] | !simple | [M, ...] */
static const Expr *other_simple(Parser *p) {
    Token token = p->lexer.token;
    uint32_t start = token.span.start;
    if (token.kind == TOKEN_NUMBER || token.kind == TOKEN_FLOAT)
        return number(p, start, false);
    if (accept(p, TOKEN_TRUE) || accept(p, TOKEN_FALSE))
        return finish(p, start, expr_const(BOOL, token.kind == TOKEN_TRUE));
    if (accept(p, TOKEN_ZRO))
        return finish(p, start, expr_const(NAT, 0));
    if (accept(p, TOKEN_STRING))
        return finish(p, start, expr_literal(STRING, (Literal){.string = token.string}));
    if (accept(p, TOKEN_ERR))
        return error(p, start);
    if (accept(p, TOKEN_BANG))
        return finish(p, start, expr_unary(EXPR_READ, nested(p, simple)));
    if (accept(p, TOKEN_OPEN_SQUARE))
        return list(p, token.span);
    reject_bare_form(p);
    lexer_unexpected(&p->lexer, "a term");
}

/* simple ::= x | () | (M) | (M, M, ...), or one of the rarer forms above */
static inline const Expr *simple(Parser *p) {
    if (peek(p) == TOKEN_OPEN)
        return group(p);
    return peek(p) == TOKEN_NAME ? variable(p, here(p)) : other_simple(p);
}

/* .(M), after a term that began at `start` */
static const Expr *element(Parser *p, uint32_t start, const Expr *array) {
    lexer_advance(&p->lexer);
    return finish(p, start, expr_binary(EXPR_INDEX, array, group(p)));
}

/* { .(M) } */
static inline const Expr *indices(Parser *p, uint32_t start, const Expr *e) {
    while (peek(p) == TOKEN_DOT && at_index(&p->lexer))
        e = element(p, start, e);
    return e;
}

/* atom ::= simple { .(M) } */
static inline const Expr *atom(Parser *p) {
    uint32_t start = here(p);
    return indices(p, start, simple(p));
}

static const Expr *prefixed(Parser *p);

/* up[c] P | dn[c] P | perturb[k] P. Parentheses around P are counted with the cast. */
static const Expr *explicit_form(Parser *p) {
    uint32_t start = here(p);
    TokenKind kind = peek(p);
    enter(p, &p->casts, "casts and perturbations are", MAX_CAST_NESTING);
    lexer_advance(&p->lexer);
    expect(p, TOKEN_OPEN_SQUARE);
    const Pert *k = kind == TOKEN_PERTURB ? parse_pert(&p->lexer) : NULL;
    const Deriv *c = k ? NULL : parse_deriv(&p->lexer);
    expect(p, TOKEN_CLOSE_SQUARE);
    uint32_t operand = here(p);
    const Expr *e = peek(p) == TOKEN_OPEN ? indices(p, operand, parenthesised(p)) : prefixed(p);
    p->casts--;
    if (k)
        return finish(p, start, expr_perturb(k, e));
    return finish(p, start, expr_cast(kind == TOKEN_UP ? UP : DOWN, c, e));
}

/* P ::= suc P | not P | fst P | snd P | up[c] P | dn[c] P | perturb[k] P | seal[X] P | unseal[X] P
 * | is[X] P | atom */
static const Expr *prefixed(Parser *p) {
    uint32_t start = here(p);
    TokenKind kind = peek(p);
    if (starts_explicit_form(kind))
        return explicit_form(p);
    if (may_be_at_word(p) && at_keyword_seal(&p->lexer, &p->words))
        return parse_seal(p, prefixed);
    if (!is_prefix_word(kind))
        return atom(p);
    lexer_advance(&p->lexer);
    const Expr *operand = nested(p, prefixed);
    if (kind == TOKEN_FST || kind == TOKEN_SND)
        return finish(p, start, expr_unary(kind == TOKEN_FST ? EXPR_FST : EXPR_SND, operand));
    return finish(p, start, expr_prim(kind == TOKEN_SUC ? PRIM_SUC : PRIM_NOT, operand, NULL));
}

/* P { atom | @A } | -n */
static const Expr *application(Parser *p) {
    uint32_t start = here(p);
    if (accept(p, TOKEN_MINUS))
        return number(p, start, true);
    const Expr *e = peek(p) == TOKEN_OPEN ? atom(p) : prefixed(p);
    for (;;) {
        if (starts_atom(p))
            e = finish(p, start, expr_binary(EXPR_APP, e, atom(p)));
        else if (peek(p) == TOKEN_AT)
            e = parse_instance(p, start, e);
        else
            break;
    }
    reject_bare_form(p);
    return e;
}

typedef struct {
    Level level; /* LEVEL_TERM for a token that is no operator */
    ExprKind kind;
    Prim prim;
} Operator;

static const Operator OPERATORS[TOKEN_KIND_COUNT] = {
    [TOKEN_BARS] = {.level = LEVEL_OR, .kind = EXPR_OR},
    [TOKEN_AMPERSANDS] = {.level = LEVEL_AND, .kind = EXPR_AND},
    [TOKEN_CONS] = {.level = LEVEL_CONS, .kind = EXPR_CONS},
    [TOKEN_CARET] = {LEVEL_CONS, EXPR_PRIM, PRIM_CONCAT},
    [TOKEN_EQ] = {LEVEL_COMPARISON, EXPR_PRIM, PRIM_EQ},
    [TOKEN_LT] = {LEVEL_COMPARISON, EXPR_PRIM, PRIM_LT},
    [TOKEN_LE] = {LEVEL_COMPARISON, EXPR_PRIM, PRIM_LE},
    [TOKEN_GT] = {LEVEL_COMPARISON, EXPR_PRIM, PRIM_GT},
    [TOKEN_GE] = {LEVEL_COMPARISON, EXPR_PRIM, PRIM_GE},
    [TOKEN_PLUS] = {LEVEL_SUM, EXPR_PRIM, PRIM_ADD},
    [TOKEN_MINUS] = {LEVEL_SUM, EXPR_PRIM, PRIM_SUB},
    [TOKEN_STAR] = {LEVEL_PRODUCT, EXPR_PRIM, PRIM_MUL},
    [TOKEN_SLASH] = {LEVEL_PRODUCT, EXPR_PRIM, PRIM_DIV},
    [TOKEN_PERCENT] = {LEVEL_PRODUCT, EXPR_PRIM, PRIM_MOD},
    [TOKEN_EQ_DOT] = {LEVEL_COMPARISON, EXPR_PRIM, PRIM_FLOAT_EQ},
    [TOKEN_LT_DOT] = {LEVEL_COMPARISON, EXPR_PRIM, PRIM_FLOAT_LT},
    [TOKEN_LE_DOT] = {LEVEL_COMPARISON, EXPR_PRIM, PRIM_FLOAT_LE},
    [TOKEN_GT_DOT] = {LEVEL_COMPARISON, EXPR_PRIM, PRIM_FLOAT_GT},
    [TOKEN_GE_DOT] = {LEVEL_COMPARISON, EXPR_PRIM, PRIM_FLOAT_GE},
    [TOKEN_PLUS_DOT] = {LEVEL_SUM, EXPR_PRIM, PRIM_FLOAT_ADD},
    [TOKEN_MINUS_DOT] = {LEVEL_SUM, EXPR_PRIM, PRIM_FLOAT_SUB},
    [TOKEN_STAR_DOT] = {LEVEL_PRODUCT, EXPR_PRIM, PRIM_FLOAT_MUL},
    [TOKEN_SLASH_DOT] = {LEVEL_PRODUCT, EXPR_PRIM, PRIM_FLOAT_DIV},
};

static const Expr *operation(Parser *p, Level loosest);

static const Expr *rest_of_cons(Parser *p) {
    return operation(p, LEVEL_CONS);
}

/* E ::= E || E | E && E | E (= < <= > >=) E | E (:: ^) E | E (+ -) E | E (* / %) E, with no
 * operator looser than `loosest`. An operator on floats has the level of the one on numbers. */
static const Expr *operation(Parser *p, Level loosest) {
    uint32_t start = here(p);
    const Expr *left = application(p);
    while (OPERATORS[peek(p)].level >= loosest) {
        Operator op = OPERATORS[peek(p)];
        lexer_advance(&p->lexer);
        const Expr *right =
            op.level == LEVEL_CONS ? nested(p, rest_of_cons) : operation(p, op.level + 1);
        Expr *e = expr_binary(op.kind, left, right);
        e->prim = op.prim;
        left = finish(p, start, e);
    }
    return left;
}

const Expr *parse_operation(Parser *p) {
    return operation(p, LEVEL_OR);
}
