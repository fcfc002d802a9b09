#include "checker/probe/generate/script.h"

#include "checker/probe/context/loop.h"

const Expr *script_returning_all(Bindings bindings) {
    const Expr *all = expr_const(UNIT, 0);
    bool under_seal = false;
    for (size_t i = 0; i < bindings.count; i++) {
        under_seal |= bindings.items[i].instantiates;
        if (binder_is_unnamed(bindings.items[i].binder))
            continue;
        const Expr *variable = expr_var(bindings.items[i].binder->name);
        all = expr_binary(EXPR_PAIR, under_seal ? expr_ascribe(variable, DYN) : variable, all);
    }
    return sequence_of(bindings, all);
}

const Expr *script_bind_as(Script *script, Name name, const Expr *value) {
    VEC_PUSH(&script->bindings, (Binding){binder_new(name, NULL), value, false});
    return expr_var(name);
}

static Name next_name(const Script *script) {
    return name_of(text_format("%s%zu", script->prefix, script->bindings.count));
}

const Expr *script_bind(Script *script, const Expr *value) {
    return script_bind_as(script, next_name(script), value);
}

const Expr *script_instantiate(Script *script, const Expr *value) {
    Name name = next_name(script);
    Binding step = binding_instance(name, value, script->seals++);
    VEC_PUSH(&script->bindings, step);
    return expr_var(name);
}

void script_do(Script *script, const Expr *statement) {
    VEC_PUSH(&script->bindings, (Binding){binder_unnamed(), statement, false});
}

const Expr *script_share(Script *script, const Expr *cell, const Type *type, const Type *guide) {
    const Expr *variable = script_bind(script, cell);
    script->stateless = false;
    VEC_PUSH(&script->known, focus_on(variable, type, guide));
    return variable;
}

const Expr *script_start(void) {
    Script script = {.prefix = "v"};
    script_bind(&script, context_empty());
    return script_returning_all(script.bindings);
}

bool script_has_loop(const Expr *context) {
    for (; is_binding(context); context = context->parts[1])
        if (loop_of(context->parts[0]).turns > 1)
            return true;
    return false;
}
