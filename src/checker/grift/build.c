#include "checker/grift/build.h"

const Expr *build_at(Span span, const Expr *e) {
    Expr *copy = expr_rebuilt(e, e->parts);
    copy->span = span;
    return copy;
}

const Expr *build_cast(const Expr *e, const Type *type) {
    return build_at(e->span, expr_ascribe(e, type));
}

const Expr *build_unit(void) {
    return expr_const(UNIT, 0);
}

const Expr *build_var(const char *name) {
    return expr_var(name_of(name));
}

const Expr *build_call(const char *function, const Expr *argument) {
    return expr_binary(EXPR_APP, build_var(function), argument);
}

const Expr *build_let(Name name, const Type *type, const Expr *value, const Expr *body) {
    Binder binder = {.name = name, .annotation = {type, value->span}};
    return expr_let(EXPR_LET, heap_copy(&binder, sizeof binder), value, body);
}

const Expr *build_singleton(const Expr *element) {
    return expr_binary(EXPR_CONS, element, expr_nil());
}

const Expr *build_match_list(const Expr *list, const Expr *empty, const char *first,
                             const char *rest, const Expr *other) {
    const Binder *binders = binder_pair(name_of(first), name_of(rest));
    return expr_match(EXPR_MATCH_LIST, binders, list, empty, other);
}
