/* Polymorphism and seals. As in term.c, no call has two arguments that draw.
 *
 * A type is always read in the scope at hand, so those of the locals are shifted on the way past a
 * type binder. No value of an abstract X can be built, so a `forall` takes one as its first
 * argument, and other types mention X only where there is one. */
#include "fuzzer/generate/generator.h"

#include "fuzzer/generate/type.h"
#include "trusted/core/type_subst.h"

static const Type *under_binder(const Type *type) {
    return type_shift(type, 1);
}

static void shift_locals(Generator *g, const Type *(*shift)(const Type *, uint32_t)) {
    for (size_t i = 0; i < g->locals.count; i++)
        if (g->locals.items[i].type)
            g->locals.items[i].type = shift(g->locals.items[i].type, 1);
}

Name enter_type_binder(Generator *g, const Type *representation) {
    static const char LETTERS[] = "XYZWVUTS";
    size_t level = g->representations.count;
    VEC_PUSH(&g->representations, representation);
    shift_locals(g, type_shift);
    if (level < sizeof LETTERS - 1)
        return name_new(&LETTERS[level], 1);
    return name_of(text_format("X%zu", level));
}

void leave_type_binder(Generator *g) {
    g->representations.count--;
    shift_locals(g, type_unshift);
}

const Type *representation_of(const Generator *g, const Type *variable) {
    const Type *written = VEC_BACK(&g->representations, variable->index);
    if (!written)
        return NULL;
    return type_shift(written, variable->index + 1);
}

/* The nearest variable of that type, or NULL. */
static const Expr *local_of(const Generator *g, const Type *type) {
    for (size_t i = 0; i < g->locals.count; i++)
        if (VEC_BACK(&g->locals, i).type == type)
            return VEC_BACK(&g->locals, i).name;
    return NULL;
}

/* One in scope of which a value can be had, or NULL if the one drawn is not. */
static const Type *some_variable(const Generator *g) {
    if (g->representations.count == 0)
        return NULL;
    const Type *variable = type_var(random_below(g->random, (uint32_t)g->representations.count));
    if (representation_of(g, variable) || local_of(g, variable))
        return variable;
    return NULL;
}

const Type *with_some_variable(const Generator *g, const Type *type) {
    const Type *variable = some_variable(g);
    if (!variable)
        return type;
    if (chance(g, 30))
        return variable;
    return strew_variable(g->random, type, variable, 35);
}

const Expr *generate_type_function(Generator *g, const Type *type, uint32_t size) {
    const Type *inner = type->parts[0];
    Name name = enter_type_binder(g, NULL);
    const Expr *body;
    if (inner->kind != TYPE_FUN) {
        body = generate(g, inner, size);
    } else {
        body = generate_function(g, domain_of(inner), codomain_of(inner), size);
        if (chance(g, 20))
            body = round_trip(g, body, inner);
    }
    leave_type_binder(g);
    return expr_type_fun(name, body);
}

const Expr *generate_sealed(Generator *g, const Type *variable, uint32_t size) {
    const Type *representation = representation_of(g, variable);
    if (representation)
        return expr_at_type(EXPR_SEAL, variable, generate(g, representation, size));
    const Expr *local = local_of(g, variable);
    if (local)
        return local;
    return expr_err(variable);
}

/* Half the time it asks for the value's own seal. */
const Expr *generate_seal_test(Generator *g, uint32_t size) {
    const Type *variable = some_variable(g);
    if (!variable)
        return NULL;
    const Type *type = chance(g, 50) ? variable : some_type(g);
    return expr_at_type(EXPR_IS_SEALED, variable, generate(g, type, size));
}

/* Tries to read a sealed value as a number, by its tag or with a new seal. Neither may work. */
static const Expr *pry(Generator *g, const Expr *sealed) {
    const Expr *otherwise = generate_number(g);
    const Expr *dynamic = expr_ascribe(sealed, DYN);
    if (chance(g, 50))
        return expr_if(expr_prim(PRIM_IS_NAT, sealed, NULL), expr_ascribe(dynamic, NAT), otherwise);
    Name name = enter_type_binder(g, NAT);
    leave_type_binder(g);
    const Expr *test = expr_at_type(EXPR_IS_SEALED, type_var(0), sealed);
    const Expr *opened = expr_at_type(EXPR_UNSEAL, type_var(0), dynamic);
    if (g->weights[WAY_LIE] > 0 && chance(g, 70))
        return expr_hide(name, NAT, opened);
    return expr_hide(name, NAT, expr_if(test, opened, otherwise));
}

const Expr *use_sealed(Generator *g, Use *use, const Expr *e, const Type *variable, uint32_t size) {
    const Type *representation = representation_of(g, variable);
    if (representation)
        return use(g, expr_at_type(EXPR_UNSEAL, variable, e), representation, size);
    if (e->kind == EXPR_VAR)
        return pry(g, e);
    Name x = name_of("l0");
    const Expr *body = pry(g, expr_var(x));
    return bound(g, x, variable, e, body);
}

static bool instantiates_implicitly(const Generator *g) {
    return allows(g, EXPR_INSTANCE) && chance(g, 60);
}

static const Type *some_representation(const Generator *g) {
    if (chance(g, 15))
        return some_type(g);
    return random_type(g->random, g->types, chance(g, 25));
}

/* let x = e @(X = A) in use(x). What `observe` gives has no type variable, so X does not escape. */
const Expr *use_instance(Generator *g, Use *use, const Expr *e, const Type *type,
                         const Type *representation, uint32_t size) {
    Name name = enter_type_binder(g, representation);
    Name x = declare(g, NULL);
    const Expr *body = use(g, expr_var(x), type->parts[0], size);
    g->locals.count--;
    leave_type_binder(g);
    return expr_let_instance(x, e, name, representation, body);
}

const Expr *use_polymorphic(Generator *g, Use *use, const Expr *e, const Type *type,
                            uint32_t size) {
    const Type *representation = random_type(g->random, g->types & ~KIND_BIT(TYPE_FORALL), 0);
    if (chance(g, 25))
        representation = random_type(g->random, g->types & ~KIND_BIT(TYPE_FORALL), 1);
    if (!instantiates_implicitly(g))
        return use_instance(g, use, e, type, representation, size);
    return use(g, expr_at_type(EXPR_INSTANCE, representation, e),
               type_subst(type->parts[0], representation), size);
}

/* hide X = A in let x : B = M in N, where B has X, and A is often the goal. */
const Expr *generate_hide(Generator *g, const Type *type, uint32_t size) {
    const Type *representation = chance(g, 45) ? type : some_representation(g);
    const Type *goal = under_binder(type);
    Name name = enter_type_binder(g, representation);
    const Type *held = type_var(0);
    if (chance(g, 50))
        held = strew_variable(g->random, some_type(g), held, 50);
    const Expr *value = generate(g, held, size / 2);
    if (chance(g, 50))
        value = round_trip(g, value, held);
    Name x = declare(g, held);
    const Expr *body = use_variable(g, goal, 1 + size / 2);
    if (!body)
        body = generate(g, goal, size / 2);
    body = bound(g, x, held, value, leave_scope(g, 1, body, goal));
    leave_type_binder(g);
    return expr_hide(name, representation, body);
}

/* forall X . X -> R, or with one more argument between. */
static const Type *polymorphic_type_giving(const Generator *g, const Type *result) {
    const Type *x = type_var(0);
    if (chance(g, 50)) {
        const Type *other = under_binder(some_type(g));
        result = type_fun(strew_variable(g->random, other, x, 50), result);
    }
    return type_forall(type_fun(x, result));
}

/* A new polymorphic function is instantiated and called. Its result is the goal, or X for it. */
static const Expr *call_of_instance(Generator *g, const Type *type, uint32_t size) {
    bool gives_x = chance(g, 55);
    const Type *representation = gives_x ? type : some_representation(g);
    const Type *goal = under_binder(type);
    const Type *whole = polymorphic_type_giving(g, gives_x ? type_var(0) : goal);
    const Expr *f = generate(g, whole, size / 2);
    if (instantiates_implicitly(g))
        return follow(g, expr_at_type(EXPR_INSTANCE, representation, f),
                      type_subst(whole->parts[0], representation), type, size / 2);
    Name name = enter_type_binder(g, representation);
    Name x = declare(g, NULL);
    const Expr *body = follow(g, expr_var(x), whole->parts[0], goal, size / 2);
    g->locals.count--;
    leave_type_binder(g);
    return expr_let_instance(x, f, name, representation, body);
}

/* A variable in scope is instantiated, perhaps not for the first time. */
static const Expr *instance_of_local(Generator *g, Local local, const Type *type, uint32_t size) {
    const Type *representation = chance(g, 60) ? type : some_representation(g);
    const Type *goal = under_binder(type);
    Name name = enter_type_binder(g, representation);
    Name x = declare(g, local.type->parts[0]);
    const Expr *body = leave_scope(g, 1, generate(g, goal, size), goal);
    leave_type_binder(g);
    return expr_let_instance(x, local.name, name, representation, body);
}

const Expr *generate_instance(Generator *g, const Type *type, uint32_t size) {
    for (size_t i = 0; i < g->locals.count; i++) {
        Local local = VEC_BACK(&g->locals, i);
        if (local.type && local.type->kind == TYPE_FORALL && chance(g, 60))
            return instance_of_local(g, local, type, size);
    }
    return call_of_instance(g, type, size);
}

/* ((value : ?), fun d : ? . is[X] d), for the nearest X. Now and then d is cast to X first. */
static const Expr *token_and_test(const Generator *g, const Expr *value) {
    Name d = name_of("l0");
    const Expr *tested = expr_var(d);
    if (chance(g, 40))
        tested = expr_ascribe(tested, type_var(0));
    const Expr *test = expr_at_type(EXPR_IS_SEALED, type_var(0), tested);
    return expr_binary(EXPR_PAIR, expr_ascribe(value, DYN), expr_fun(binder_new(d, DYN), test));
}

/* One function makes a seal twice, and the test from one call is given the token from each. */
const Expr *generate_two_seals(Generator *g) {
    const Type *representation = some_representation(g);
    const Type *type = type_fun(UNIT, type_pair(DYN, type_fun(DYN, BOOL)));
    Name name = enter_type_binder(g, representation);
    const Expr *made = token_and_test(g, generate_sealed(g, type_var(0), 0));
    leave_type_binder(g);
    Name f = name_of("x");
    Name a = name_of("y");
    const Expr *call = expr_binary(EXPR_APP, expr_var(f), expr_const(UNIT, 0));
    const Expr *test = expr_unary(EXPR_SND, expr_var(a));
    const Expr *own = expr_binary(EXPR_APP, test, expr_unary(EXPR_FST, expr_var(a)));
    const Expr *other = expr_binary(EXPR_APP, test, expr_unary(EXPR_FST, call));
    const Expr *body = bound(g, a, codomain_of(type), call, expr_binary(EXPR_PAIR, own, other));
    const Expr *maker = expr_fun(binder_new(a, UNIT), expr_hide(name, representation, made));
    return bound(g, f, type, maker, body);
}
