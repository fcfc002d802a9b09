#include "checker/probe/generate/script.h"

#include "checker/probe/context/loop.h"
#include "checker/probe/ways/sequences/reach.h"

enum {
    MOST_COMPONENTS = 48, /* of one variable */
    MOST_CURRIED = 8,
    MOST_TURNS = 2000, /* of a loop */
    MANY_TURNS = 500,
    RECENT = 4,
    SMALL_NUMBERS = 4,
};

static const char LOG[] = "log", COUNT[] = "count";

static const Expr *returning_all(Bindings bindings) {
    const Expr *all = expr_const(UNIT, 0);
    for (size_t i = 0; i < bindings.count; i++)
        if (!binder_is_unnamed(bindings.items[i].binder))
            all = expr_binary(EXPR_PAIR, expr_var(bindings.items[i].binder->name), all);
    return sequence_of(bindings, all);
}

static const Expr *bind_as(Script *script, Name name, const Expr *value) {
    VEC_PUSH(&script->bindings, (Binding){binder_new(name, NULL), value});
    return expr_var(name);
}

static const Expr *bind_next(Script *script, const Expr *value) {
    const char *name = text_format("%s%zu", script->prefix, script->bindings.count);
    return bind_as(script, name_of(name), value);
}

void script_do(Script *script, const Expr *statement) {
    VEC_PUSH(&script->bindings, (Binding){binder_unnamed(), statement});
}

const Expr *script_share(Script *script, const Expr *cell, const Type *type, const Type *guide) {
    const Expr *variable = bind_next(script, cell);
    script->stateless = false;
    VEC_PUSH(&script->known, (Focus){variable, type, guide, NO_VALUE, NO_VALUE});
    return variable;
}

const Expr *script_start(void) {
    Script script = {.prefix = "v"};
    bind_next(&script, context_empty());
    return returning_all(script.bindings);
}

bool context_is_script(const Expr *context) {
    return context->kind == EXPR_LET && context_last(context)->kind == EXPR_PAIR;
}

static void learn(Script *script, const Hints *hints, Focus focus, uint32_t *room) {
    if (*room == 0)
        return;
    --*room;
    focus.guide = focus_guide(hints, focus);
    VEC_PUSH(&script->known, focus);
    for (uint32_t part = 0; part < 2 && focus_tag(focus) == TYPE_PAIR; part++)
        learn(script, hints, focus_component(focus, part), room);
}

/* The log only takes part once it holds something to use, which a callback was given. */
static bool is_plain_log(Focus focus) {
    return name_is(focus.e->name, LOG) && !value_is_higher_order(as_cells(focus.right)->items[0]);
}

static void gather_constants(Script *script, const Expr *e) {
    if (e->kind == EXPR_CONST)
        VEC_PUSH(&script->constants, e);
    for (uint32_t i = 0; i < e->arity; i++)
        gather_constants(script, e->parts[i]);
}

Script script_after(const Expr *context, const Validation *in) {
    Script script = {.prefix = "v", .bindings = context_bindings(context)};
    const Expr *all = context_last(context);
    Focus rest = {all, in->right->type, in->right->type, in->left_run->value, in->right_run->value};
    for (; all->kind == EXPR_PAIR; all = all->parts[1], rest = focus_component(rest, 1)) {
        Focus variable = focus_component(rest, 0);
        variable.e = all->parts[0];
        VEC_PUSH(&script.variables, variable);
    }
    return script;
}

static bool is_own_cell(Focus variable) {
    return name_is(variable.e->name, LOG) || name_is(variable.e->name, COUNT);
}

/* The script's own cells only watch the calls, until the log holds something to use. */
static bool holds_state(const Script *script, const Hints *hints) {
    Reach reach = {0};
    for (size_t i = 0; i < script->variables.count; i++) {
        Focus variable = script->variables.items[i];
        if (!is_own_cell(variable))
            continue;
        if (value_is_higher_order(cells_under(variable.right)->items[0]))
            return true;
        reach_excuse(&reach, variable.left);
        reach_excuse(&reach, variable.right);
    }
    if (!hints_mention(hints, TYPE_REF) && !hints_mention(hints, TYPE_ARRAY))
        return false;
    for (size_t i = 0; i < script->variables.count; i++) {
        Focus variable = script->variables.items[i];
        if (reaches_cell(&reach, variable.left) || reaches_cell(&reach, variable.right))
            return true;
    }
    return false;
}

/* NULL unless the value is a number, a boolean, () or a string. */
static const Expr *constant_for(Value v) {
    TypeKind tag = value_tag(v);
    if (tag == TYPE_NAT)
        return expr_const(NAT, value_number(v));
    if (tag == TYPE_STRING)
        return expr_literal(STRING, (Literal){.string = value_string(v)});
    if (tag == TYPE_BOOL)
        return expr_const(BOOL, v == VALUE_TRUE);
    return tag == TYPE_UNIT ? expr_const(UNIT, 0) : NULL;
}

static void replace_steps_by_constants(Script *script) {
    size_t unvisited = script->variables.count;
    for (size_t i = 0; i < script->bindings.count; i++) {
        Binding *binding = &script->bindings.items[i];
        if (binder_is_unnamed(binding->binder))
            continue;
        ENSURE(unvisited > 0);
        Focus variable = script->variables.items[--unvisited];
        const Expr *constant = constant_for(variable.right);
        if (constant)
            binding->value = variable.type == DYN ? expr_ascribe(constant, DYN) : constant;
    }
}

Script script_to_extend(const Expr *context, const Validation *in, const Hints *hints) {
    Script script = script_after(context, in);
    gather_constants(&script, context);
    for (size_t i = script.variables.count; i-- > 0;) {
        uint32_t room = MOST_COMPONENTS;
        if (!is_plain_log(script.variables.items[i]))
            learn(&script, hints, script.variables.items[i], &room);
    }
    script.stateless = !holds_state(&script, hints);
    if (script.stateless)
        replace_steps_by_constants(&script);
    return script;
}

bool script_has_loop(const Expr *context) {
    for (; context->kind == EXPR_LET; context = context->parts[1])
        if (loop_of(context->parts[0]).turns > 1)
            return true;
    return false;
}

const Expr *script_difference(const Script *script) {
    for (size_t i = 0; i < script->variables.count; i++) {
        const Expr *read = focus_difference(script->variables.items[i]);
        if (read)
            return sequence_of(script->bindings, read);
    }
    return NULL;
}

/* What an adapter can print of a variable: itself, or what it holds if it is a reference. */
static const Expr *printable(Focus variable) {
    Value v = variable.right;
    if (!value_is_higher_order(v))
        return v == VALUE_UNIT ? NULL : variable.e;
    if (as_object(v)->kind == OBJECT_REF && !value_is_higher_order(as_cells(v)->items[0]))
        return expr_unary(EXPR_READ, variable.e);
    return NULL;
}

const Expr *script_summary(const Script *script) {
    const Expr *all = NULL;
    for (size_t i = 0; i < script->variables.count; i++) {
        const Expr *e = printable(script->variables.items[i]);
        if (e)
            all = all ? expr_binary(EXPR_PAIR, e, all) : e;
    }
    return all ? sequence_of(script->bindings, all) : NULL;
}

/* One of `count` candidates, oldest first. Half the time it is one of the newest. */
static size_t mostly_recent(const ArgumentBuilder *builder, size_t count, size_t recent) {
    if (count > recent && chance(builder, 50))
        return count - 1 - choose(builder->chooser, (uint32_t)recent);
    return choose(builder->chooser, (uint32_t)count);
}

/* The programs accepted it once, and may have stored something under it. NULL if there is none. */
static const Expr *constant_again(const ArgumentBuilder *builder, const Type *type) {
    Vec(const Expr *) suitable = {0};
    for (size_t i = 0; i < builder->script->constants.count; i++)
        if (builder->script->constants.items[i]->constant.type == type)
            VEC_PUSH(&suitable, builder->script->constants.items[i]);
    if (suitable.count == 0)
        return NULL;
    return suitable.items[choose(builder->chooser, (uint32_t)suitable.count)];
}

const Expr *script_offer(ArgumentBuilder *builder, const Type *type, const Type *guide) {
    if (guide == NAT && builder->script->small_numbers)
        return expr_const(NAT, choose(builder->chooser, SMALL_NUMBERS));
    if ((guide == NAT || guide == STRING) && chance(builder, 30))
        return constant_again(builder, guide);
    uint32_t percent = guide->arity > 0 ? 30 : 12;
    if (guide->kind == TYPE_REF || guide->kind == TYPE_ARRAY)
        percent = 55;
    if (!chance(builder, percent))
        return NULL;
    Vec(const Expr *) suitable = {0};
    for (size_t i = 0; i < builder->script->known.count; i++) {
        Focus known = builder->script->known.items[i];
        if (known.guide != UNIT && type_meet(known.type, type) && type_meet(known.guide, guide))
            VEC_PUSH(&suitable, known.e);
    }
    if (suitable.count == 0)
        return NULL;
    return suitable.items[mostly_recent(builder, suitable.count, 1)];
}

/* A pair is passed over, since its components are known. The hole itself is the last resort. */
static Focus pick_target(const ArgumentBuilder *builder) {
    const Script *script = builder->script;
    Vec(Focus) targets = {0};
    size_t in_hole = 0;
    for (size_t i = 0; i < script->known.count; i++) {
        Focus known = script->known.items[i];
        if (focus_tag(known) == TYPE_PAIR || (known.right && !value_is_higher_order(known.right)))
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

/* A use of something known. A curried function mostly gets all its arguments at once. Now and then
 * the first of them breaks a check. */
static const Expr *draw_step(ArgumentBuilder *builder) {
    Focus target = pick_target(builder);
    if (!focus_descend(builder->chooser, &target, false))
        return target.e;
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
    return result.e;
}

/* Mostly a number from the programs, which may be a capacity or a threshold. */
static int64_t times_to_repeat(const ArgumentBuilder *builder) {
    if (chance(builder, 6))
        return MANY_TURNS;
    int64_t times = hinted_number(builder);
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
        bind_next(builder->script, step);
}

const Expr *script_extend(ArgumentBuilder *builder, uint32_t steps) {
    for (; steps > 0; steps--) {
        const Expr *step = draw_step(builder);
        if (chance(builder, 10) && !builder->script->stateless)
            repeat_step(builder, step);
        else
            bind_next(builder->script, step);
    }
    return returning_all(builder->script->bindings);
}

/* The reference of that name, which is made when it is first needed. */
static const Expr *own_cell(Script *script, const char *name, const Expr *initial) {
    for (size_t i = 0; i < script->bindings.count; i++)
        if (name_is(script->bindings.items[i].binder->name, name))
            return expr_var(name_of(name));
    return bind_as(script, name_of(name), expr_unary(EXPR_REF, initial));
}

/* log := (entry : ?) :: !log; rest */
static const Expr *logging(Script *script, const Expr *entry, const Expr *rest) {
    const Expr *log = own_cell(script, LOG, expr_nil());
    const Expr *longer =
        expr_binary(EXPR_CONS, expr_ascribe(entry, DYN), expr_unary(EXPR_READ, log));
    return expr_sequence(expr_binary(EXPR_WRITE, log, longer), rest);
}

/* count := !count + 1; !count, or whether that is odd. So no two calls in a row agree. */
static const Expr *counting(Script *script, const Type *result) {
    const Expr *count = own_cell(script, COUNT, expr_const(NAT, 0));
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
    const Expr *parameter = expr_var(VEC_BACK(&builder->parameters, 0).name);
    return logging(script, expr_binary(EXPR_PAIR, mark, parameter), body);
}
