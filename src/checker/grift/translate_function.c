/* Translating lambdas and calls. */
#include "checker/grift/translator.h"

const Expr *translate_bare_lambda(Translator *tr, const GriftTerm *lambda) {
    uint32_t arity = lambda->binder_count;
    const Type *result = grift_encoded_type(lambda->type->parts[arity]);
    const Expr *e = build_cast(translate_term(tr, lambda->parts[0]), result);
    if (arity == 0)
        e = expr_fun(binder_new(name_of("nothing"), UNIT), e);
    for (uint32_t i = arity; i-- > 0;) {
        const GriftBinder *parameter = &lambda->binders[i];
        const Type *type = grift_encoded_type(parameter->type);
        e = expr_fun(binder_new(translated_name(parameter), type), e);
    }
    return build_at(lambda->span, e);
}

const Expr *function_as_value(const Expr *bare, uint32_t arity, const GriftType *type) {
    const Expr *e = bare;
    for (uint32_t path = grift_path_of_arity(arity); path > GRIFT_EMPTY_PATH; path /= 2)
        e = expr_unary(path % 2 == 0 ? EXPR_INL : EXPR_INR, e);
    return build_cast(build_at(bare->span, e), grift_encoded_type(type));
}

static const Expr *applied(const Expr *bare, const Expr *const *arguments, uint32_t count) {
    if (count == 0)
        return expr_binary(EXPR_APP, bare, build_unit());
    const Expr *e = bare;
    for (uint32_t i = 0; i < count; i++)
        e = build_at(bare->span, expr_binary(EXPR_APP, e, arguments[i]));
    return e;
}

/* match value with inl callee => taken | inr other => ..., or the reverse. A function of another
 * arity has no () on the other side, so the cast there fails, and blames `value`. */
static const Expr *opened(const Expr *value, uint32_t side, const Expr *taken) {
    const Expr *other = build_cast(build_at(value->span, build_var("other")), UNIT);
    const Expr *arms[2];
    Name names[2];
    arms[side] = taken;
    names[side] = name_of("callee");
    arms[1 - side] = expr_sequence(other, build_at(value->span, expr_err(DYN)));
    names[1 - side] = name_of("other");
    return expr_match(EXPR_MATCH_SUM, binder_pair(names[0], names[1]), value, arms[0], arms[1]);
}

static const Expr *call_of_value(const Expr *value, const Expr *const *arguments, uint32_t count) {
    const Expr *callee = build_at(value->span, build_var("callee"));
    const Expr *e = applied(callee, arguments, count);
    uint32_t path = grift_path_of_arity(count);
    for (; path / 2 > GRIFT_EMPTY_PATH; path /= 2)
        e = opened(callee, path % 2, e);
    return opened(value, path % 2, e);
}

static bool is_atom(const Expr *e) {
    return e->kind == EXPR_VAR || e->kind == EXPR_CONST;
}

static const Type *parameter_type(const GriftType *function, uint32_t index) {
    if (function->kind == GRIFT_TYPE_DYN)
        return DYN;
    return grift_encoded_type(function->parts[index]);
}

static const char *argument_name(uint32_t index) {
    return text_format("argument%u", index);
}

/* For any arity but 1. The function may be wrapped in casts, which must wait until every argument
 * has been evaluated. So the arguments are named first, as far as the last that does anything. */
static const Expr *unknown_call(const Expr *function, const GriftType *type,
                                const Expr *const *arguments, uint32_t count) {
    uint32_t named = count;
    while (named > 0 && is_atom(arguments[named - 1]))
        named--;
    const Expr **passed = NEW_ARRAY(const Expr *, count + 1);
    for (uint32_t i = 0; i < count; i++) {
        passed[i] = arguments[i];
        if (i < named)
            passed[i] = build_at(arguments[i]->span, build_var(argument_name(i)));
    }
    bool is_named = named > 0 && !is_atom(function);
    const Expr *value = is_named ? build_at(function->span, build_var("operator")) : function;
    const Expr *e = call_of_value(value, passed, count);
    for (uint32_t i = named; i-- > 0;)
        e = build_let(name_of(argument_name(i)), parameter_type(type, i), arguments[i], e);
    return is_named ? build_let(name_of("operator"), NULL, function, e) : e;
}

/* NULL unless `function` is seen to be a lambda of that arity. */
static const Expr *known_function(Translator *tr, const GriftTerm *function, uint32_t arity) {
    if (function->kind == GRIFT_LAMBDA)
        return translate_bare_lambda(tr, function);
    if (function->kind != GRIFT_VAR)
        return NULL;
    Variable variable = tr->variables[function->variable->id];
    if (variable.holding != HELD_BARE || variable.arity != arity)
        return NULL;
    return build_at(function->span, expr_var(translated_name(function->variable)));
}

const Expr *translate_application(Translator *tr, const GriftTerm *term) {
    const GriftTerm *function = term->parts[0];
    uint32_t count = term->count - 1;
    const Expr **arguments = NEW_ARRAY(const Expr *, count + 1);
    for (uint32_t i = 0; i < count; i++)
        arguments[i] = translate_term(tr, term->parts[i + 1]);
    const Expr *known = known_function(tr, function, count);
    if (known)
        return applied(known, arguments, count);
    if (grift_path_of_arity(count) == GRIFT_EMPTY_PATH)
        return applied(translate_term(tr, function), arguments, count);
    return unknown_call(translate_term(tr, function), function->type, arguments, count);
}
