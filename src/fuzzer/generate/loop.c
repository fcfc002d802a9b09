/* Loops that end. Free recursion would seldom stop, and a run that is out of fuel tests nothing.
 * So each loop counts down from a small numeral, and nothing else may call its function. */
#include "fuzzer/generate/generator.h"

#include "base/arith.h"
#include "trusted/core/type_subst.h"

/* A function of a counter and an accumulator, which is how every recursion here comes to an end. */
typedef struct {
    const Type *accumulator, *result, *type;
} Countdown;

static Countdown some_loop(const Generator *g, const Type *result) {
    const Type *accumulator = chance(g, 50) ? result : some_type(g);
    return (Countdown){accumulator, result, type_fun(NAT, type_fun(accumulator, result))};
}

static const Expr *loop_call(Generator *g, Countdown loop, const Expr *f, const Expr *counter,
                             uint32_t size) {
    if (chance(g, 25))
        f = round_trip(g, f, loop.type);
    f = expr_binary(EXPR_APP, f, counter);
    return expr_binary(EXPR_APP, f, generate(g, loop.accumulator, size));
}

static const Expr *loop_start(Generator *g, Countdown loop, const Expr *f, uint32_t size) {
    int64_t turns = random_below(g->random, chance(g, 90) ? 4 : 12);
    return loop_call(g, loop, f, expr_const(NAT, MIN(turns, g->grammar->greatest)), size);
}

/* fun (n : Nat) (a : A) . (if n < 1 then ... else ... next (n - 1) ... : B) */
static const Expr *loop_function(Generator *g, Countdown loop, const Expr *next, uint32_t size) {
    const Expr *one = expr_const(NAT, 1);
    Name n = declare(g, NAT);
    VEC_BACK(&g->locals, 0).used = true;
    Name a = declare(g, loop.accumulator);
    const Expr *stop = generate(g, loop.result, size / 3);
    const Expr *go = loop_call(g, loop, next, expr_prim(PRIM_SUB, expr_var(n), one), size / 3);
    if (chance(g, 40))
        go = expr_binary(EXPR_APP, generate_function(g, loop.result, loop.result, size / 3), go);
    g->locals.count -= 2;
    const Expr *body = expr_if(expr_prim(PRIM_LT, expr_var(n), one), stop, go);
    return expr_fun(binder_new(n, NAT),
                    expr_fun(binder_new(a, loop.accumulator), expr_ascribe(body, loop.result)));
}

/* let x = f @(X = A) in x counter (seal[X] M) */
static const Expr *instance_call(Generator *g, Name f, const Type *representation,
                                 const Expr *counter, uint32_t size) {
    Name variable = enter_type_binder(g, representation);
    Name x = declare(g, NULL);
    const Expr *call = expr_binary(EXPR_APP, expr_var(x), counter);
    call = expr_binary(EXPR_APP, call, generate(g, type_var(0), size));
    g->locals.count--;
    leave_type_binder(g);
    return expr_let_instance(x, expr_var(f), variable, representation, call);
}

/* let rec f : forall X . Nat -> X -> B, which seals its accumulator once more at each turn. */
static const Expr *polymorphic_recursion(Generator *g, const Type *type, uint32_t size) {
    const Expr *one = expr_const(NAT, 1);
    const Type *x = type_var(0);
    const Type *result = type_shift(type, 1);
    const Binder *f = binder_new(declare(g, NULL), type_forall(type_fun(NAT, type_fun(x, result))));
    Name variable = enter_type_binder(g, NULL);
    Name n = declare(g, NAT);
    Name a = declare(g, x);
    const Expr *stop = generate(g, result, size / 3);
    const Expr *go = instance_call(g, f->name, x, expr_prim(PRIM_SUB, expr_var(n), one), size / 4);
    g->locals.count -= 2;
    leave_type_binder(g);
    const Expr *body = expr_if(expr_prim(PRIM_LT, expr_var(n), one), stop, go);
    body = expr_fun(binder_new(n, NAT), expr_fun(binder_new(a, x), body));
    const Expr *turns = expr_const(NAT, random_below(g->random, 4));
    const Expr *start = instance_call(g, f->name, some_type(g), turns, size / 4);
    g->locals.count--;
    return expr_let(EXPR_REC, f, expr_type_fun(variable, body), start);
}

const Expr *generate_recursion(Generator *g, const Type *type, uint32_t size) {
    if (allows_type(g, TYPE_FORALL) && chance(g, 35))
        return polymorphic_recursion(g, type, size);
    bool mutual = g->grammar->mutual_recursion && chance(g, 20);
    uint32_t count = mutual ? 2 : 1;
    Countdown loop = some_loop(g, type);
    Binder *binders = NEW_ARRAY(Binder, count);
    const Expr *parts[3];
    for (uint32_t i = 0; i < count; i++)
        binders[i] = (Binder){.name = declare(g, NULL)};
    for (uint32_t i = 0; i < count; i++) {
        parts[i] =
            loop_function(g, loop, expr_var(binders[(i + 1) % count].name), size / 2 / count);
        if (chance(g, 65))
            binders[i].parameters = 2;
        else
            binders[i].annotation.type = loop.type;
    }
    parts[count] = loop_start(g, loop, expr_var(binders[0].name), size / 4);
    g->locals.count -= count;
    Expr *e = expr_new(EXPR_REC, count + 1, parts);
    e->binders = binders;
    return e;
}

/* (self self : A), which is well typed only because `self` is dynamic. */
static const Expr *self_applied(Name self, const Type *type) {
    return expr_ascribe(expr_binary(EXPR_APP, expr_var(self), expr_var(self)), type);
}

const Expr *generate_self_application(Generator *g, const Type *type, uint32_t size) {
    Countdown loop = some_loop(g, type);
    const Binder *self = binder_new(declare(g, NULL), DYN);
    const Expr *half = loop_function(g, loop, self_applied(self->name, loop.type), size / 2);
    const Expr *start = loop_start(g, loop, self_applied(self->name, loop.type), size / 4);
    g->locals.count--;
    return expr_binary(EXPR_APP, expr_fun(self, start), expr_fun(self, half));
}

/* let r = ref (some function) in r := (a function that calls !r); !r n a */
const Expr *generate_knot(Generator *g, const Type *type, uint32_t size) {
    TypeKind kind = either_allowed(g, TYPE_REF, TYPE_ARRAY);
    if (!can_write(g, kind))
        return NULL;
    Countdown loop = some_loop(g, type);
    const Type *cells = type_holding(kind, loop.type);
    const Expr *made = new_cells(g, kind, generate(g, loop.type, 0));
    const Expr *r = expr_var(declare(g, NULL));
    const Expr *alias = chance(g, 50) ? round_trip(g, r, cells) : r;
    const Expr *index = first_index(kind);
    const Expr *function = loop_function(g, loop, read_cell(alias, index), size / 2);
    const Expr *start = loop_start(g, loop, read_cell(r, index), size / 4);
    g->locals.count--;
    return bound(g, r->name, cells, made, sequenced(g, write_cell(r, index, function), start));
}
