/* Using what has been made. A cast on a function does nothing until the function is called, and a
 * wrong value matters only if it reaches the result. So terms are taken apart, by calls,
 * projections, cases and reads, until what is left can be seen, and unused variables are preferred.
 */
#include "fuzzer/generate/generator.h"

#include "base/fail.h"
#include "checker/surface/rename.h"

Name declare(Generator *g, const Type *type) {
    Name name = name_for_level(g->locals.count);
    VEC_PUSH(&g->locals, (Local){expr_var(name), type, false});
    return name;
}

const Expr *bound(const Generator *g, Name name, const Type *type, const Expr *value,
                  const Expr *body) {
    if (allows(g, EXPR_LET) && chance(g, 50))
        return expr_let(EXPR_LET, binder_new(name, type), value, body);
    return expr_binary(EXPR_APP, expr_fun(binder_new(name, type), body), value);
}

/* Without `let`, it binds a name that nothing else has. */
const Expr *sequenced(const Generator *g, const Expr *first, const Expr *second) {
    if (allows(g, EXPR_LET))
        return expr_sequence(first, second);
    return bound(g, name_of("l2"), DYN, first, second);
}

const Expr *combine(const Generator *g, const Expr *first, const Expr *second) {
    Prim prim = chance(g, 60) ? PRIM_ADD : PRIM_SUB;
    if (!allows_prim(g, prim))
        prim = PRIM_ADD;
    if (allows_prim(g, prim))
        return expr_prim(prim, first, second);
    return first;
}

static const Expr *called(Generator *g, const Expr *function, const Type *type, uint32_t size) {
    return expr_binary(EXPR_APP, function, generate(g, domain_of(type), size));
}

static const Expr *projected(const Generator *g, const Expr *pair, uint32_t part) {
    ExprKind projection = part == 0 ? EXPR_FST : EXPR_SND;
    if (allows(g, projection))
        return expr_unary(projection, pair);
    const Binder *binders = binder_pair(name_of("l0"), name_of("l1"));
    return expr_let(EXPR_SPLIT, binders, pair, expr_var(binders[part].name));
}

/* let (x, y) = pair in use(x) combined with use(y) */
static const Expr *use_both(Generator *g, Use *use, const Expr *pair, const Type *type,
                            uint32_t size) {
    Name x = declare(g, type->parts[0]);
    Name y = declare(g, type->parts[1]);
    const Expr *first = use(g, expr_var(x), type->parts[0], size / 2);
    const Expr *second = use(g, expr_var(y), type->parts[1], size / 2);
    g->locals.count -= 2;
    if (use == digest)
        return expr_let(EXPR_SPLIT, binder_pair(x, y), pair, combine(g, first, second));
    return expr_let(EXPR_SPLIT, binder_pair(x, y), pair, expr_binary(EXPR_PAIR, first, second));
}

static const Expr *digest_pair(Generator *g, const Expr *e, const Type *type, uint32_t size) {
    if (allows(g, EXPR_SPLIT) && chance(g, 60))
        return use_both(g, digest, e, type, size);
    uint32_t part = chance(g, 50);
    return digest(g, projected(g, e, part), type->parts[part], size);
}

/* A number that is reached only once `e` has been evaluated. */
static const Expr *number_after(const Generator *g, const Expr *e, const Type *type) {
    const Expr *number = generate_number(g);
    if (e->kind == EXPR_VAR)
        return number;
    return expr_binary(EXPR_APP, expr_fun(binder_new(name_of("l0"), type), number), e);
}

static const Expr *digest_boolean(const Generator *g, const Expr *e) {
    if (!allows(g, EXPR_IF))
        return number_after(g, e, BOOL);
    const Expr *number = generate_number(g);
    return expr_if(e, number, expr_const(NAT, number->constant.number == 0));
}

/* Whether the grammar has the forms that take a value of that type apart. */
static bool can_open(const Generator *g, const Type *type) {
    switch (type->kind) {
    case TYPE_FUN:
    case TYPE_PAIR: return true;
    case TYPE_SUM:
    case TYPE_LIST: return can_match(g, type->kind);
    case TYPE_REF:
    case TYPE_ARRAY: return can_read(g, type->kind);
    case TYPE_VAR: return representation_of(g, type) != NULL;
    case TYPE_FORALL:
    case TYPE_SEAL:
    case TYPE_NAT:
    case TYPE_BOOL:
    case TYPE_UNIT:
    case TYPE_FLOAT:
    case TYPE_STRING:
    case TYPE_DYN: return false;
    }
    UNREACHABLE();
}

/* Of a sum, a list, a reference or an array. */
static const Expr *use_contents(Generator *g, Use *use, const Expr *e, const Type *type,
                                uint32_t size) {
    if (!can_open(g, type))
        return number_after(g, e, type);
    if (type->kind == TYPE_SUM)
        return use_sum(g, use, e, type, size);
    if (type->kind == TYPE_LIST)
        return use_list(g, use, e, type, size);
    return use_cells(g, use, e, type, size);
}

static const Expr *digest_scalar(const Generator *g, const Expr *e, const Type *type) {
    const Expr *number = type == FLOAT ? measure_float(g, e) : measure_string(g, e);
    if (number)
        return number;
    return number_after(g, e, type);
}

const Expr *digest(Generator *g, const Expr *e, const Type *type, uint32_t size) {
    switch (type->kind) {
    case TYPE_NAT: return e;
    case TYPE_BOOL: return digest_boolean(g, e);
    case TYPE_FUN: return digest(g, called(g, e, type, size / 2), codomain_of(type), size / 2);
    case TYPE_PAIR: return digest_pair(g, e, type, size);
    case TYPE_FLOAT:
    case TYPE_STRING: return digest_scalar(g, e, type);
    case TYPE_SUM:
    case TYPE_LIST:
    case TYPE_REF:
    case TYPE_ARRAY: return use_contents(g, digest, e, type, size);
    case TYPE_FORALL: return use_polymorphic(g, digest, e, type, size);
    case TYPE_VAR: return use_sealed(g, digest, e, type, size);
    case TYPE_SEAL:
    case TYPE_UNIT:
    case TYPE_DYN: return number_after(g, e, type);
    }
    UNREACHABLE();
}

const Expr *observe(Generator *g, const Expr *e, const Type *type, uint32_t size) {
    if (!type->higher_order && !kinds_have(type->kinds, TYPE_VAR))
        return e;
    switch (type->kind) {
    case TYPE_FUN: return observe(g, called(g, e, type, size / 2), codomain_of(type), size / 2);
    case TYPE_PAIR:
        if (allows(g, EXPR_SPLIT))
            return use_both(g, observe, e, type, size);
        return digest(g, e, type, size);
    case TYPE_SUM:
    case TYPE_LIST:
    case TYPE_REF:
    case TYPE_ARRAY: return use_contents(g, observe, e, type, size);
    case TYPE_FORALL: return use_polymorphic(g, observe, e, type, size);
    case TYPE_VAR: return use_sealed(g, observe, e, type, size);
    case TYPE_SEAL:
    case TYPE_FLOAT:
    case TYPE_STRING:
    case TYPE_NAT:
    case TYPE_BOOL:
    case TYPE_UNIT:
    case TYPE_DYN: break;
    }
    UNREACHABLE();
}

/* Whether taking it apart can turn a `from` into a `goal`. Only a function's result comes out. */
static bool leads_to(const Generator *g, const Type *from, const Type *goal) {
    if (from == goal)
        return true;
    bool too_small = from->size <= goal->size && !kinds_have(from->kinds, TYPE_VAR);
    if (too_small || !can_open(g, from))
        return false;
    if (from->kind == TYPE_VAR)
        return leads_to(g, representation_of(g, from), goal);
    if (from->kind == TYPE_FUN)
        return leads_to(g, codomain_of(from), goal);
    for (uint32_t i = 0; i < from->arity; i++)
        if (leads_to(g, from->parts[i], goal))
            return true;
    return false;
}

static uint32_t component_towards(const Generator *g, const Type *pair, const Type *goal) {
    if (!leads_to(g, pair->parts[1], goal))
        return 0;
    if (!leads_to(g, pair->parts[0], goal))
        return 1;
    return chance(g, 50);
}

/* A side that does not lead to the goal gives some other term of that type. */
static const Expr *follow_sum(Generator *g, const Expr *e, const Type *from, const Type *goal,
                              uint32_t size) {
    Name x = declare(g, NULL);
    const Expr *arms[2];
    for (uint32_t side = 0; side < 2; side++) {
        if (leads_to(g, from->parts[side], goal))
            arms[side] = follow(g, expr_var(x), from->parts[side], goal, size / 2);
        else
            arms[side] = generate(g, goal, 0);
    }
    g->locals.count--;
    return sum_cases(e, x, arms[0], arms[1]);
}

static const Expr *follow_list(Generator *g, const Expr *e, const Type *from, const Type *goal,
                               uint32_t size) {
    ListArms arms = {.empty = generate(g, goal, 0)};
    arms.head = declare(g, NULL);
    arms.tail = declare(g, NULL);
    arms.other = follow(g, expr_var(arms.head), element_of(from), goal, size);
    g->locals.count -= 2;
    return list_cases(g, e, from, arms);
}

const Expr *follow(Generator *g, const Expr *e, const Type *from, const Type *goal, uint32_t size) {
    if (from == goal)
        return e;
    switch (from->kind) {
    case TYPE_FUN:
        return follow(g, called(g, e, from, size / 2), codomain_of(from), goal, size / 2);
    case TYPE_PAIR: {
        uint32_t part = component_towards(g, from, goal);
        return follow(g, projected(g, e, part), from->parts[part], goal, size);
    }
    case TYPE_SUM: return follow_sum(g, e, from, goal, size);
    case TYPE_LIST: return follow_list(g, e, from, goal, size);
    case TYPE_REF:
    case TYPE_ARRAY:
        return follow(g, read_cell(e, first_index(from->kind)), element_of(from), goal, size);
    case TYPE_VAR:
        return follow(g, expr_at_type(EXPR_UNSEAL, from, e), representation_of(g, from), goal,
                      size);
    case TYPE_FORALL:
    case TYPE_SEAL:
    case TYPE_NAT:
    case TYPE_BOOL:
    case TYPE_UNIT:
    case TYPE_FLOAT:
    case TYPE_STRING:
    case TYPE_DYN: break;
    }
    UNREACHABLE();
}

/* At size 0 a variable must have the very type, which is what ends the recursion through calls. */
static bool serves(const Generator *g, const Local *local, const Type *type, uint32_t size) {
    if (!local->type || size == 0)
        return local->type == type;
    return type == DYN || leads_to(g, local->type, type) ||
           (type == NAT && !local->used && local->type != UNIT && local->type != DYN);
}

/* One that has not been used yet, if there is any. */
static Local *choose_local(const Generator *g, const Type *type, uint32_t size) {
    enum { NEAREST = 12 };
    Local *chosen = NULL;
    uint32_t candidates = 0;
    for (size_t i = 0; i < g->locals.count && i < NEAREST; i++) {
        Local *local = &VEC_BACK(&g->locals, i);
        if (!serves(g, local, type, size))
            continue;
        if (!local->used)
            return local;
        if (random_below(g->random, ++candidates) == 0)
            chosen = local;
    }
    return chosen;
}

const Expr *use_variable(Generator *g, const Type *type, uint32_t size) {
    Local *local = choose_local(g, type, size);
    if (!local)
        return NULL;
    local->used = true;
    if (leads_to(g, local->type, type))
        return follow(g, local->name, local->type, type, size);
    if (type == DYN)
        return expr_ascribe(local->name, DYN);
    return digest(g, local->name, local->type, size);
}
