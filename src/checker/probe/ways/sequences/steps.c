/* A step uses something that is known, mostly something recent. Its callbacks write down their
 * calls in cells of the script, so that a call which only one program makes shows in the result. */
#include "checker/probe/ways/sequences/steps.h"

#include "checker/probe/context/loop.h"
#include "checker/probe/generate/grow.h"
#include "checker/probe/generate/sealed.h"

enum {
    MOST_CURRIED = 8,
    MOST_TURNS = 2000, /* of a loop */
    MANY_TURNS = 500,
    RECENT = 4,
};

static bool can_use(const ArgumentBuilder *builder, Value v) {
    return builder->seals > 0 ? value_is_higher_order(v) : value_is_usable(v);
}

/* A pair is passed over, since its components are known. The hole itself is the last resort. */
static Focus pick_target(const ArgumentBuilder *builder) {
    const Script *script = builder->script;
    Vec(Focus) targets = {0};
    size_t in_hole = 0;
    for (size_t i = 0; i < script->known.count; i++) {
        Focus known = script->known.items[i];
        if (focus_tag(known) == TYPE_PAIR || (known.right && !can_use(builder, known.right)))
            continue;
        const Expr *root = known.e;
        while (root->arity > 0)
            root = root->parts[0];
        in_hole += name_equal(root->name, script->bindings.items[0].binder->name);
        VEC_PUSH(&targets, known);
    }
    if (in_hole == 0 || chance(builder, 2))
        return script->known.items[0];
    if (chance(builder, 40))
        return targets.items[choose(builder->chooser, (uint32_t)in_hole)];
    return targets.items[mostly_recent(builder, targets.count, RECENT)];
}

/* Each instantiation is a step of its own, so a callback makes none. */
static Focus past_foralls(ArgumentBuilder *builder, Focus focus) {
    for (int n = 0; n < MOST_CURRIED && focus_tag(focus) == TYPE_FORALL && !builder->reenters;
         n++) {
        focus = focus_instance(builder, focus, script_instantiate(builder->script, focus.e));
        if (focus_tag(focus) == TYPE_FUN) /* anything else is known once it has been run */
            VEC_PUSH(&builder->script->known, focus);
    }
    return focus;
}

/* A use of something known. A curried function mostly gets all its arguments at once. Now and then
 * the first of them breaks a check. */
static const Expr *draw_step(ArgumentBuilder *builder) {
    Focus target = pick_target(builder);
    if (!builder_descend(builder, &target, false))
        return target.e;
    if (focus_tag(target) == TYPE_FORALL) {
        target = past_foralls(builder, target);
        if (focus_tag(target) != TYPE_FUN)
            return target.e;
    }
    Focus result = {0};
    if (chance(builder, 8)) {
        builder->breaks = 1 + choose(builder->chooser, 3);
        result = focus_use(builder, target, false);
        builder->breaks = 0;
    }
    if (!result.e)
        result = focus_use(builder, target, false);
    for (int n = 0; n < MOST_CURRIED && result.guide->kind == TYPE_FUN && chance(builder, 80); n++)
        result = focus_use(builder, result, false);
    if (is_own_seal(builder, result.type))
        return focus_unsealed(builder, result).e;
    return result.e;
}

/* Mostly a number from the programs, which may be a capacity or a threshold. */
static int64_t times_to_repeat(const ArgumentBuilder *builder) {
    if (chance(builder, 6))
        return MANY_TURNS;
    int64_t times = mentioned_number(builder);
    return times >= 1 && times <= MOST_TURNS ? times : 1;
}

/* The last few times are steps of their own, so that their results are seen. */
static void repeat_step(ArgumentBuilder *builder, const Expr *step) {
    enum { SEEN = 3 };
    int64_t times = times_to_repeat(builder) + 1;
    if (times > MOST_WRITTEN_OUT + SEEN) {
        if (builder->script->may_loop)
            script_do(builder->script, loop_term((Loop){step, times - SEEN}));
        times = SEEN;
    }
    for (; times > 0; times--)
        script_bind(builder->script, step);
}

const Expr *script_extend(ArgumentBuilder *builder, uint32_t steps) {
    for (; steps > 0; steps--) {
        const Expr *step = draw_step(builder);
        if (chance(builder, 10) && !builder->script->stateless)
            repeat_step(builder, step);
        else
            script_bind(builder->script, step);
    }
    return script_returning_all(builder->script->bindings);
}

/* The reference of that name, which is made when it is first needed. */
static const Expr *own_cell(Script *script, const char *name, const Expr *initial) {
    for (size_t i = 0; i < script->bindings.count; i++)
        if (name_is(script->bindings.items[i].binder->name, name))
            return expr_var(name_of(name));
    return script_bind_as(script, name_of(name), expr_unary(EXPR_REF, initial));
}

/* log := (entry : ?) :: !log; rest */
static const Expr *logging(Script *script, const Expr *entry, const Expr *rest) {
    const Expr *log = own_cell(script, SCRIPT_LOG, expr_nil());
    const Expr *longer =
        expr_binary(EXPR_CONS, expr_ascribe(entry, DYN), expr_unary(EXPR_READ, log));
    return expr_sequence(expr_binary(EXPR_WRITE, log, longer), rest);
}

/* count := !count + 1; !count, or whether that is odd. So no two calls in a row agree. */
static const Expr *counting(Script *script, const Type *result) {
    const Expr *count = own_cell(script, SCRIPT_COUNT, expr_const(NAT, 0));
    const Expr *one = expr_const(NAT, 1);
    const Expr *read = expr_unary(EXPR_READ, count);
    const Expr *answer = read;
    if (result == BOOL)
        answer = expr_prim(PRIM_EQ, expr_prim(PRIM_MOD, read, expr_const(NAT, 2)), one);
    return expr_sequence(expr_binary(EXPR_WRITE, count, expr_prim(PRIM_ADD, read, one)), answer);
}

const Expr *script_callback(ArgumentBuilder *builder, const Expr *body, const Type *result) {
    Script *script = builder->script;
    if ((result == NAT || result == BOOL || result == DYN) && chance(builder, 15))
        body = counting(script, result);
    if (!builder->reenters && chance(builder, 30)) {
        builder->reenters = true;
        body = logging(script, draw_step(builder), body);
        builder->reenters = false;
    }
    if (chance(builder, 50))
        return body;
    /* The mark tells one callback's entries from another's. */
    const Expr *mark = expr_const(NAT, choose(builder->chooser, 10));
    const Expr *parameter = VEC_BACK(&builder->parameters, 0).e;
    return logging(script, expr_binary(EXPR_PAIR, mark, parameter), body);
}
