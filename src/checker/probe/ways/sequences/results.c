#include "checker/probe/ways/sequences/results.h"

#include "base/fail.h"
#include "base/set.h"
#include "checker/probe/context/seals.h"

enum { MOST_COMPONENTS = 48 /* of one variable */, MOST_OBJECTS = 4000 };

/* The keys under which a search for cells holds an object. An excused cell does not count itself,
 * though what it holds does. */
enum { VISITED, EXCUSED };

/* Whether a reference or an array can be reached from `v`, even through a closure. Also true once
 * the search has grown too long. */
static bool reaches_cell(Set *seen, Value v) {
    if (!value_is_object(v) || !set_add(seen, v, VISITED))
        return false;
    if (seen->count > MOST_OBJECTS || (is_cells(v) && !set_has(seen, v, EXCUSED)))
        return true;
    Fields fields = object_fields(v);
    for (size_t i = 0; i < fields.count; i++)
        if (reaches_cell(seen, fields.values[i]))
            return true;
    return false;
}

static void learn(Script *script, const Mentions *mentions, Focus focus, uint32_t *room) {
    if (*room == 0)
        return;
    --*room;
    focus.guide = focus_guide(mentions, focus);
    VEC_PUSH(&script->known, focus);
    for (uint32_t part = 0; part < 2 && focus_tag(focus) == TYPE_PAIR; part++)
        learn(script, mentions, focus_component(focus, part), room);
}

/* The log only takes part once it holds something to use, which a callback was given. */
static bool is_plain_log(Focus focus) {
    return name_is(focus.e->name, SCRIPT_LOG) &&
           !value_is_higher_order(cells_under(focus.right)->items[0]);
}

static void gather_constants(Script *script, const Expr *e) {
    if (e->kind == EXPR_CONST)
        VEC_PUSH(&script->constants, e);
    for (uint32_t i = 0; i < e->arity; i++)
        gather_constants(script, e->parts[i]);
}

Script script_after(const Expr *context, const Validation *in) {
    Script script = {
        .prefix = "v", .bindings = context_bindings(context), .seals = context_seals(context)};
    const Type *type = context_last_type(context, in->right);
    const Expr *all = context_last(context);
    Focus rest = {all, type, type, in->left_run->value, in->right_run->value};
    for (; all->kind == EXPR_PAIR; all = all->parts[1], rest = focus_component(rest, 1)) {
        Focus variable = focus_component(rest, 0);
        variable.e = unascribed(all->parts[0]);
        VEC_PUSH(&script.variables, variable);
    }
    return script;
}

static bool is_own_cell(Focus variable) {
    return name_is(variable.e->name, SCRIPT_LOG) || name_is(variable.e->name, SCRIPT_COUNT);
}

/* The script's own cells only watch the calls, until the log holds something to use. */
static bool holds_state(const Script *script, const Mentions *mentions) {
    Set seen = {0};
    for (size_t i = 0; i < script->variables.count; i++) {
        Focus variable = script->variables.items[i];
        if (!is_own_cell(variable))
            continue;
        if (value_is_higher_order(cells_under(variable.right)->items[0]))
            return true;
        set_add(&seen, variable.left, EXCUSED);
        set_add(&seen, variable.right, EXCUSED);
    }
    if (!mentions_kind(mentions, TYPE_REF) && !mentions_kind(mentions, TYPE_ARRAY))
        return false;
    for (size_t i = 0; i < script->variables.count; i++) {
        Focus variable = script->variables.items[i];
        if (reaches_cell(&seen, variable.left) || reaches_cell(&seen, variable.right))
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
        if (constant && !binding->instantiates)
            binding->value = variable.type == DYN ? expr_ascribe(constant, DYN) : constant;
    }
}

Script script_to_extend(const Expr *context, const Validation *in, const Mentions *mentions) {
    Script script = script_after(context, in);
    gather_constants(&script, context);
    for (size_t i = script.variables.count; i-- > 0;) {
        uint32_t room = MOST_COMPONENTS;
        if (!is_plain_log(script.variables.items[i]))
            learn(&script, mentions, script.variables.items[i], &room);
    }
    script.stateless = !holds_state(&script, mentions);
    if (script.stateless)
        replace_steps_by_constants(&script);
    return script;
}

const Expr *script_difference(const Script *script) {
    for (size_t i = 0; i < script->variables.count; i++) {
        const Expr *read = focus_difference(script->variables.items[i]);
        if (read)
            return context_ending(script->bindings, read);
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
    return all ? context_ending(script->bindings, all) : NULL;
}
