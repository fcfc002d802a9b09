#include "checker/probe/generate/script.h"

#include "checker/probe/context/loop.h"

const Expr *script_returning_all(Bindings bindings) {
    const Expr *all = expr_const(UNIT, 0);
    for (size_t i = 0; i < bindings.count; i++)
        if (!binder_is_unnamed(bindings.items[i].binder))
            all = expr_binary(EXPR_PAIR, expr_var(bindings.items[i].binder->name), all);
    return sequence_of(bindings, all);
}

const Expr *script_bind_as(Script *script, Name name, const Expr *value) {
    VEC_PUSH(&script->bindings, (Binding){binder_new(name, NULL), value});
    return expr_var(name);
}

const Expr *script_bind(Script *script, const Expr *value) {
    const char *name = text_format("%s%zu", script->prefix, script->bindings.count);
    return script_bind_as(script, name_of(name), value);
}

void script_do(Script *script, const Expr *statement) {
    VEC_PUSH(&script->bindings, (Binding){binder_unnamed(), statement});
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
    for (; context->kind == EXPR_LET; context = context->parts[1])
        if (loop_of(context->parts[0]).turns > 1)
            return true;
    return false;
}
