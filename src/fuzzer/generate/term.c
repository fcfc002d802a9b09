/* A random term of a given type, made by reading the typing rules backwards: choose a Way whose
 * conclusion has that type, and share the size among its premises. When the size runs out, a
 * variable or the type's introduction form ends the term, so nothing is ever thrown away.
 *
 * A replay command depends on the order of the draws. C does not fix the order in which arguments
 * are evaluated, so no call here has two arguments that draw. */
#include "fuzzer/generate/generator.h"

#include "base/arith.h"
#include "base/fail.h"
#include "fuzzer/generate/type.h"

/* Functions of higher order, or nested pairs, which plain random types seldom are. */
static const Type *spine(const Generator *g, uint32_t length) {
    const Type *rib = random_type(g->random, g->types, chance(g, 20));
    if (length == 0)
        return rib;
    const Type *rest = spine(g, length - 1);
    if (chance(g, g->favoured == TYPE_FUN ? 88 : 50))
        return type_node(g->favoured, (const Type *[]){rest, rib});
    return type_node(g->favoured, (const Type *[]){rib, rest});
}

/* A sum, list, reference or array, often of functions, whose casts show only when they are called.
 */
static const Type *container_type(const Generator *g) {
    TypeKind kind = random_kind_among(g->random, g->types & DATA_FORMERS);
    const Type **parts = PARTS_ROOM(Type, FORMERS[kind].arity);
    for (uint32_t i = 0; i < FORMERS[kind].arity; i++) {
        parts[i] = random_type(g->random, g->types, g->type_depth - 1);
        if (chance(g, 25))
            parts[i] = type_fun(random_type(g->random, g->types, 0), parts[i]);
    }
    return type_node(kind, parts);
}

static const Type *closed_type(const Generator *g) {
    if ((g->types & DATA_FORMERS) && chance(g, 35))
        return container_type(g);
    if (g->favoured != TYPE_DYN && chance(g, 45))
        return spine(g, 2 + chance(g, 55));
    return random_type(g->random, g->types, g->type_depth);
}

const Type *some_type(const Generator *g) {
    const Type *type = closed_type(g);
    if (g->representations.count > 0 && chance(g, 60))
        return with_some_variable(g, type);
    return type;
}

/* A share of `size`, neither all nor nothing. */
static uint32_t share(const Generator *g, uint32_t size) {
    return size / 4 + random_below(g->random, size / 2 + 1);
}

const Expr *bounded_numeral(const Generator *g, int64_t n) {
    return expr_const(NAT, MAX(g->grammar->least, MIN(n, g->grammar->greatest)));
}

/* Large numbers are near the widths at which implementations box or truncate. */
const Expr *generate_number(const Generator *g) {
    static const int WIDTHS[] = {7, 8, 10, 15, 16, 24, 30, 31, 32, 53, 60};
    if (g->grammar->edges && g->large_numbers && chance(g, 40))
        return generate_edge(g);
    int64_t n = random_below(g->random, chance(g, 80) ? 5 : 100);
    if (g->large_numbers && chance(g, 50))
        n += ((int64_t)1 << RANDOM_ITEM(g->random, WIDTHS)) - 2;
    if (chance(g, g->large_numbers ? 30 : 10))
        n = -n;
    return bounded_numeral(g, n);
}

const Expr *generate_operation(Generator *g, Prim prim, uint32_t size) {
    const Type *operand = PRIMS[prim].operand;
    if (PRIMS[prim].arity == 1)
        return expr_prim(prim, generate(g, operand, size), NULL);
    uint32_t first_size = share(g, size);
    const Expr *first = generate(g, operand, first_size);
    if ((prim == PRIM_DIV || prim == PRIM_MOD) && chance(g, 95))
        return expr_prim(prim, first, expr_const(NAT, MIN(g->grammar->greatest, 3)));
    if (prim == PRIM_FLOAT_DIV && chance(g, 90))
        return expr_prim(prim, first, expr_float(3.0));
    return expr_prim(prim, first, generate(g, operand, size - first_size));
}

static const Expr *number(Generator *g, uint32_t size) {
    static const Prim OPERATORS[] = {PRIM_ADD, PRIM_ADD, PRIM_ADD, PRIM_SUB, PRIM_SUB,
                                     PRIM_MUL, PRIM_SUC, PRIM_DIV, PRIM_MOD};
    Prim prim = RANDOM_ITEM(g->random, OPERATORS);
    if (size > 1 && allows_prim(g, prim))
        return generate_operation(g, prim, size - 1);
    return generate_number(g);
}

static const Expr *boolean(Generator *g, uint32_t size) {
    static const Prim OPERATORS[] = {PRIM_EQ, PRIM_LT, PRIM_LE, PRIM_GT, PRIM_GE, PRIM_NOT};
    if (g->representations.count > 0 && size > 0 && chance(g, 40)) {
        const Expr *test = generate_seal_test(g, size - 1);
        if (test)
            return test;
    }
    bool tests_tags = allows_data(g) || g->grammar->tags || allows_type(g, TYPE_FORALL);
    if (tests_tags && size > 1 && chance(g, 35)) {
        const Expr *test = generate_data_test(g, size - 1);
        if (test)
            return test;
    }
    ExprKind connective = chance(g, 50) ? EXPR_AND : EXPR_OR;
    Prim prim = RANDOM_ITEM(g->random, OPERATORS);
    if (size > 2 && allows(g, connective) && chance(g, 25)) {
        const Expr *first = generate(g, BOOL, size / 2);
        return expr_binary(connective, first, generate(g, BOOL, size / 2));
    }
    if (size > 1 && allows_prim(g, prim))
        return generate_operation(g, prim, size - 1);
    return expr_const(BOOL, chance(g, 50));
}

const Expr *leave_scope(Generator *g, uint32_t count, const Expr *body, const Type *type) {
    for (; count > 0; count--) {
        Local local = VEC_POP(&g->locals);
        if (type == NAT && !local.used && local.type != UNIT && local.type != DYN &&
            chance(g, 85)) {
            VEC_PUSH(&g->locals, (Local){local.name, NULL, true});
            body = combine(g, body, digest(g, local.name, local.type, 0));
            g->locals.count--;
        }
    }
    return body;
}

const Expr *generate_function(Generator *g, const Type *domain, const Type *result, uint32_t size) {
    const Binder *parameter = binder_new(declare(g, domain), domain);
    const Expr *body = leave_scope(g, 1, generate(g, result, size), result);
    if (g->grammar->result_types && chance(g, 60))
        body = expr_ascribe(body, result);
    return expr_fun(parameter, body);
}

static const Expr *pair(Generator *g, const Type *type, uint32_t size) {
    const Expr *first = generate(g, type->parts[0], size / 2);
    return expr_binary(EXPR_PAIR, first, generate(g, type->parts[1], size / 2));
}

static const Expr *introduce(Generator *g, const Type *type, uint32_t size) {
    uint32_t rest = size - (size > 0);
    switch (type->kind) {
    case TYPE_NAT: return number(g, size);
    case TYPE_BOOL: return boolean(g, size);
    case TYPE_UNIT: return expr_const(UNIT, 0);
    case TYPE_FUN: return generate_function(g, domain_of(type), codomain_of(type), rest);
    case TYPE_PAIR: return pair(g, type, rest);
    case TYPE_FLOAT: return generate_float(g, size);
    case TYPE_STRING: return generate_string(g, size);
    case TYPE_SUM: return generate_sum(g, type, rest);
    case TYPE_LIST: return generate_list(g, type, rest);
    case TYPE_REF:
    case TYPE_ARRAY: return generate_cells(g, type, rest);
    case TYPE_FORALL: return generate_type_function(g, type, rest);
    case TYPE_VAR: return generate_sealed(g, type, rest);
    case TYPE_SEAL: break;
    case TYPE_DYN:
        type = random_type(g->random, g->types & ~KIND_BIT(TYPE_DYN), size > 2);
        /* A representation may have `?` in it, so only the size ends this. */
        if (g->representations.count > 0 && size > 1 && chance(g, 50))
            type = with_some_variable(g, type);
        return expr_ascribe(generate(g, type, rest), DYN);
    }
    UNREACHABLE();
}

const Expr *round_trip(const Generator *g, const Expr *e, const Type *type) {
    uint32_t trips = 1;
    if (!chance(g, 75))
        trips = 2 + random_below(g->random, chance(g, 65) ? 2 : 8);
    while (trips-- > 0) {
        e = expr_ascribe(e, loosen_type(g->random, type, g->looseness));
        if (trips == 0 || chance(g, 60))
            e = expr_ascribe(e, type);
    }
    return e;
}

static const Expr *let(Generator *g, const Type *type, uint32_t size) {
    const Type *value_type = some_type(g);
    uint32_t value_size = share(g, size);
    const Expr *value = generate(g, value_type, value_size);
    Name name = declare(g, value_type);
    const Expr *body = leave_scope(g, 1, generate(g, type, size - value_size), type);
    return expr_let(EXPR_LET, binder_new(name, chance(g, 80) ? value_type : NULL), value, body);
}

static const Expr *call(Generator *g, const Type *type, uint32_t size) {
    const Type *domain = chance(g, 25) ? type : some_type(g);
    uint32_t function_size = share(g, size);
    const Expr *f;
    if (chance(g, 50))
        f = generate_function(g, domain, type, function_size);
    else
        f = generate(g, type_fun(domain, type), function_size);
    return expr_binary(EXPR_APP, f, generate(g, domain, size - function_size));
}

static const Expr *conditional(Generator *g, const Type *type, uint32_t size) {
    const Expr *condition = generate(g, BOOL, size / 3);
    const Expr *yes = generate(g, type, size / 3);
    return expr_if(condition, yes, generate(g, type, size / 3));
}

static const Expr *split(Generator *g, const Type *type, uint32_t size) {
    const Type *other = some_type(g);
    const Type *whole;
    if (chance(g, 50))
        whole = type_pair(type, other);
    else
        whole = type_pair(other, type);
    const Expr *value = generate(g, whole, size - size / 3);
    Name first = declare(g, whole->parts[0]);
    Name second = declare(g, whole->parts[1]);
    const Expr *body = leave_scope(g, 2, generate(g, type, size / 3), type);
    return expr_let(EXPR_SPLIT, binder_pair(first, second), value, body);
}

/* A function that is called through `?` on an argument of the wrong type. */
static const Expr *misuse(Generator *g, uint32_t size) {
    const Type *domain = random_type(g->random, g->types & ~KIND_BIT(TYPE_DYN), 1);
    const Binder *x = binder_new(name_of("l0"), domain);
    const Expr *f;
    if (chance(g, 50))
        f = expr_fun(x, expr_ascribe(expr_var(x->name), domain));
    else
        f = generate_function(g, domain, domain, size / 2);
    const Type *wrong = mutate_type(g->random, g->types, domain);
    return expr_binary(EXPR_APP, expr_ascribe(f, DYN), generate(g, wrong, size / 2));
}

const Expr *generate_lie(Generator *g, const Type *type, uint32_t size) {
    if (type == DYN)
        return misuse(g, size);
    const Type *truth = mutate_type(g->random, g->types, type);
    const Type *above = loosen_type(g->random, type_join(truth, type), 20);
    const Expr *hidden = expr_ascribe(generate(g, truth, size / 2), above);
    if (chance(g, 50))
        return expr_ascribe(hidden, type);
    Name x = name_of("l0");
    return expr_binary(EXPR_APP, expr_fun(binder_new(x, type), expr_var(x)), hidden);
}

/* `err`, or a loop that never ends, on a branch that is seldom taken. */
static const Expr *effect(Generator *g, const Type *type, uint32_t size) {
    const Expr *e = expr_err(type);
    if (g->grammar->divergence && chance(g, 40)) {
        Binder *f = heap_copy(binder_new(name_of("l0"), NULL), sizeof(Binder));
        const Expr *again = expr_binary(EXPR_APP, expr_var(f->name), expr_const(NAT, 0));
        f->parameters = 1;
        e = expr_fun(binder_new(name_of("l1"), NAT), expr_ascribe(again, DYN));
        e = expr_ascribe(expr_let(EXPR_REC, f, e, again), type);
    }
    const Expr *taken = expr_const(BOOL, chance(g, 25));
    return expr_if(taken, e, generate(g, type, size));
}

/* NULL if that way leads to no term here, which leaves the type's introduction form. */
static const Expr *by_way(Generator *g, Way way, const Type *type, uint32_t size) {
    enum { SMALLEST_LOOP = 9 };
    bool loops = way == WAY_RECURSION || way == WAY_SELF_APPLICATION || way == WAY_KNOT;
    if (loops && size < SMALLEST_LOOP)
        return NULL;
    switch (way) {
    case WAY_COUNT:
    case WAY_INTRODUCE: return NULL;
    case WAY_VARIABLE: return use_variable(g, type, size);
    case WAY_ROUND_TRIP: return round_trip(g, generate(g, type, size), type);
    case WAY_LET: return let(g, type, size);
    case WAY_CALL: return call(g, type, size);
    case WAY_IF: return conditional(g, type, size);
    case WAY_SPLIT: return split(g, type, size);
    case WAY_RECURSION: return generate_recursion(g, type, size);
    case WAY_SELF_APPLICATION: return generate_self_application(g, type, size);
    case WAY_LIE: return generate_lie(g, type, size);
    case WAY_EFFECT: return effect(g, type, size);
    case WAY_MATCH: return generate_match(g, type, size);
    case WAY_ALIAS: return generate_alias(g, type, size);
    case WAY_WRITE: return generate_write(g, type, size);
    case WAY_KNOT: return generate_knot(g, type, size);
    case WAY_HIDE: return generate_hide(g, type, size);
    case WAY_INSTANCE: return generate_instance(g, type, size);
    }
    UNREACHABLE();
}

static Way choose_way(const Generator *g) {
    Way way = 0;
    for (uint32_t n = random_below(g->random, g->total_weight); n >= g->weights[way]; way++)
        n -= g->weights[way];
    return way;
}

const Expr *generate(Generator *g, const Type *type, uint32_t size) {
    const Expr *e = NULL;
    if (size > 2)
        e = by_way(g, choose_way(g), type, size - 2);
    else if (chance(g, 80))
        e = use_variable(g, type, size);
    if (e)
        return e;
    return introduce(g, type, size);
}
