/* Short programs, each aimed at a place where real compilers go wrong. A large random program
 * seldom shows such a fault, because some other error comes first or the wrong value is dropped.
 * As in term.c, no call has two arguments that draw. */
#include "fuzzer/generate/generator.h"

#include "fuzzer/generate/type.h"

/* Our own greatest numerals are rendered as those of 64 bits. */
const Expr *generate_edge(const Generator *g) {
    static const int64_t GREATEST[] = {INT8_MAX,   UINT8_MAX,      INT32_MAX,     INT32_MAX,
                                       UINT32_MAX, NUMBER_MAX - 1, NUMBER_MAX - 1};
    int64_t n = RANDOM_ITEM(g->random, GREATEST);
    n += (int64_t)random_below(g->random, 3) - 1;
    return bounded_numeral(g, chance(g, 30) ? -n - 1 : n);
}

static const Type *base_type(const Generator *g) {
    static const Type *const BASES[] = {NAT, NAT, BOOL, BOOL, UNIT};
    const Type *type = RANDOM_ITEM(g->random, BASES);
    return allows_type(g, type->kind) ? type : NAT;
}

/* Conversions tend to keep 0 and 1, and to change the rest. */
static const Expr *constant(const Generator *g, const Type *type) {
    static const int64_t NUMBERS[] = {-1, 0, 1, 2};
    if (type == NAT)
        return bounded_numeral(g, RANDOM_ITEM(g->random, NUMBERS));
    if (type == FLOAT)
        return generate_float_constant(g);
    if (type == STRING)
        return generate_string_constant(g);
    return expr_const(type, type == BOOL && chance(g, 50));
}

static const Expr *the_variable(void) {
    return expr_var(name_of("l0"));
}

static const Expr *function_of(const Type *domain, const Expr *body) {
    return expr_fun(binder_new(the_variable()->name, domain), body);
}

static const Expr *apply(const Expr *function, const Expr *argument) {
    return expr_binary(EXPR_APP, function, argument);
}

static const Expr *bind(const Generator *g, const Type *type, const Expr *value, const Expr *body) {
    return bound(g, the_variable()->name, type, value, body);
}

/* `e`, passed through an annotation: a parameter's, a `let`'s, a result's or an ascription. */
static const Expr *through(const Generator *g, const Expr *e, const Type *type) {
    if (chance(g, 50))
        return bind(g, type, e, the_variable());
    if (chance(g, 50))
        return apply(function_of(DYN, expr_ascribe(the_variable(), type)), e);
    return expr_ascribe(e, type);
}

static const Expr *lie(Generator *g) {
    enum { DRAWS = 8 };
    const Type *claimed = base_type(g);
    const Type *truth = claimed;
    for (int i = 0; i < DRAWS && truth == claimed; i++)
        truth = base_type(g);
    return through(g, expr_ascribe(constant(g, truth), DYN), claimed);
}

static const Expr *operand(const Generator *g) {
    if (g->grammar->edges && chance(g, 75))
        return generate_edge(g);
    return constant(g, NAT);
}

/* An annotation decides the width at which `x * x` is computed, and the static type of `0 - x`. */
static const Expr *arithmetic(Generator *g) {
    static const Prim OPERATORS[] = {PRIM_MUL, PRIM_MUL, PRIM_ADD, PRIM_SUB, PRIM_SUB, PRIM_DIV};
    Prim prim = RANDOM_ITEM(g->random, OPERATORS);
    const Expr *x = the_variable();
    const Expr *other = chance(g, 50) ? x : constant(g, NAT);
    const Expr *body = x;
    if (allows_prim(g, prim) && chance(g, 50))
        body = expr_prim(prim, x, other);
    else if (allows_prim(g, prim))
        body = expr_prim(prim, other, x);
    if (chance(g, 50))
        body = expr_ascribe(body, NAT);
    return bind(g, NAT, operand(g), body);
}

/* A pair meets a type with `?` inside it, in a call that is made through `?`. */
static const Expr *dynamic_pair(Generator *g) {
    const Type *first = base_type(g);
    const Type *type = type_pair(first, base_type(g));
    const Expr *pair = generate(g, type, 0);
    const Type *written = loosen_type(g->random, type, 15);
    if (chance(g, 30))
        return through(g, expr_ascribe(pair, DYN), written);
    const Expr *body = chance(g, 50) ? the_variable() : constant(g, NAT);
    return apply(expr_ascribe(function_of(written, body), DYN), pair);
}

/* A compiler may drop the code after an `err`, and trip on what is left. */
static const Expr *buried_error(Generator *g) {
    const Expr *e = expr_err(chance(g, 50) ? DYN : base_type(g));
    const Expr *other = constant(g, NAT);
    if (allows_type(g, TYPE_PAIR) && chance(g, 70))
        e = expr_binary(EXPR_PAIR, e, other);
    else if (allows_type(g, TYPE_PAIR))
        e = expr_binary(EXPR_PAIR, other, e);
    const Expr *function = function_of(NAT, e);
    if (chance(g, 50))
        return apply(function, other);
    return bind(g, DYN, function, other);
}

/* The result of a call is called, and may be a function only by its annotation's word. */
static const Expr *second_call(Generator *g) {
    const Type *inner = chance(g, 60) ? DYN : NAT;
    const Type *result = type_fun(inner, inner);
    const Expr *function = function_of(DYN, the_variable());
    const Expr *argument = chance(g, 60) ? constant(g, NAT) : function_of(inner, the_variable());
    const Expr *first = apply(through(g, function, type_fun(DYN, result)), argument);
    return apply(first, constant(g, NAT));
}

const Expr *generate_pointed(Generator *g) {
    uint32_t percentile = random_below(g->random, 100);
    if (percentile < 12 && allows_type(g, TYPE_PAIR))
        return dynamic_pair(g);
    if (percentile < 20 && allows(g, EXPR_ERR))
        return buried_error(g);
    if (percentile < 32)
        return second_call(g);
    if (percentile < 62)
        return arithmetic(g);
    return lie(g);
}

/* Nat, or one of the two types that languages convert it to. */
static const Type *scalar_type(const Generator *g) {
    if ((!allows_type(g, TYPE_FLOAT) && !allows_type(g, TYPE_STRING)) || chance(g, 35))
        return NAT;
    return &TYPE_LEAVES[either_allowed(g, TYPE_FLOAT, TYPE_STRING)];
}

/* The variable as it is, or in an operation on its true type, which a conversion would change. */
static const Expr *used_as(const Generator *g, const Type *truth) {
    Prim prim = chance(g, 50) ? PRIM_DIV : PRIM_ADD;
    if (truth != NAT || !allows_prim(g, prim) || chance(g, 60))
        return the_variable();
    return expr_prim(prim, expr_ascribe(the_variable(), DYN), bounded_numeral(g, 2));
}

/* A number is passed off as a float or a string, or less often some other scalar as another. */
static const Expr *scalar_lie(Generator *g) {
    const Type *claimed = scalar_type(g);
    const Type *truth = chance(g, 25) ? base_type(g) : NAT;
    if (claimed == NAT || chance(g, 15))
        truth = scalar_type(g);
    const Expr *hidden = expr_ascribe(constant(g, truth), DYN);
    if (chance(g, 50))
        return through(g, hidden, claimed);
    return bind(g, claimed, hidden, used_as(g, truth));
}

/* An annotation decides the width at which a float is kept, and at which `x *. x` is computed. */
static const Expr *float_arithmetic(Generator *g) {
    static const Prim OPERATORS[] = {PRIM_FLOAT_ADD, PRIM_FLOAT_MUL, PRIM_FLOAT_DIV};
    Prim prim = RANDOM_ITEM(g->random, OPERATORS);
    const Expr *value = constant(g, FLOAT);
    if (!allows_prim(g, prim) || chance(g, 50))
        return through(g, value, FLOAT);
    const Expr *other = chance(g, 50) ? the_variable() : constant(g, FLOAT);
    return bind(g, FLOAT, value, expr_prim(prim, the_variable(), other));
}

static const Type *content_type(const Generator *g) {
    if (chance(g, 45))
        return type_fun(base_type(g), NAT);
    return chance(g, 70) ? scalar_type(g) : base_type(g);
}

/* A container meets an annotation by way of a looser type, truly or not, and is looked into. */
static const Expr *dynamic_container(Generator *g, KindSet formers) {
    TypeKind kind = random_kind_among(g->random, formers);
    const Type *first = content_type(g);
    const Type *claimed = type_node(kind, (const Type *[]){first, content_type(g)});
    const Type *truth = chance(g, 65) ? claimed : mutate_type(g->random, g->types, claimed);
    const Type *between = DYN;
    if (truth == claimed && chance(g, 80))
        between = loosen_type(g->random, truth, 15);
    const Expr *hidden = expr_ascribe(generate(g, truth, 0), between);
    return observe(g, through(g, hidden, claimed), claimed, 0);
}

const Expr *generate_pointed_data(Generator *g) {
    bool cells = allows_type(g, TYPE_REF) || allows_type(g, TYPE_ARRAY);
    KindSet variants = g->types & (KIND_BIT(TYPE_SUM) | KIND_BIT(TYPE_LIST));
    if (variants && chance(g, 50))
        return dynamic_container(g, variants);
    if (cells && chance(g, 70))
        return generate_alias(g, scalar_type(g), 0);
    if ((g->types & DATA_FORMERS) && chance(g, 60))
        return dynamic_container(g, g->types & DATA_FORMERS);
    if (allows_type(g, TYPE_FLOAT) && chance(g, 35))
        return float_arithmetic(g);
    if (allows_type(g, TYPE_FLOAT) || allows_type(g, TYPE_STRING))
        return scalar_lie(g);
    return NULL;
}
