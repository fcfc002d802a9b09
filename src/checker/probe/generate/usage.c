/* Each downcast of a parameter, or of what is read from it or returned by it, says something of the
 * parameter's type. The guess is the meet of all that they say. */
#include "checker/probe/generate/usage.h"

#include "checker/run/values/instruction.h"

enum { MOST_NODES = 1000 };

const Type *narrowed(const Type *type, const Type *other) {
    const Type *meet = type_meet(type, other);
    if (meet)
        return meet;
    if (!type_is_polymorphic(type) || type->kind != other->kind || type->size > MOST_NODES)
        return type;
    for (uint32_t i = 0; i < type->arity; i++)
        type = type_with_part(type, i, narrowed(type->parts[i], other->parts[i]));
    return type;
}

/* If `term` is the variable, cast or read or called, what must the variable be for `term` to have
 * type `wanted`? Otherwise `?`. */
static const Type *demand(const Term *term, uint32_t index, const Type *wanted) {
    if (term->kind == TERM_VAR && term->index == index)
        return wanted;
    if (term_is_cast(term))
        return demand(term->parts[0], index, narrowed(term->type, wanted));
    if (term->kind == TERM_READ)
        return demand(term->parts[0], index, type_holding(TYPE_REF, wanted));
    if (term->kind == TERM_INDEX)
        return demand(term->parts[0], index, type_holding(TYPE_ARRAY, wanted));
    if (term->kind == TERM_APP)
        return demand(term->parts[0], index, type_fun(DYN, wanted));
    return DYN;
}

static const Type *narrowed_by_uses(const Type *type, const Term *term, uint32_t index,
                                    uint32_t *nodes_left) {
    if (term->free <= index || *nodes_left == 0)
        return type;
    --*nodes_left;
    if (term->kind == TERM_DN)
        type = narrowed(type, demand(term, index, DYN));
    for (uint32_t i = 0; i < term->arity; i++)
        type = narrowed_by_uses(type, term->parts[i], index + term_binds(term, i), nodes_left);
    return type;
}

static const Type *usage_of(const Term *term, uint32_t *nodes_left) {
    const Term *function = term_head(term);
    if (function->kind != TERM_FUN)
        return term->type;
    const Term *body = function->parts[0];
    const Type *domain = narrowed_by_uses(domain_of(function->type), body, 0, nodes_left);
    return type_fun(domain, usage_of(body, nodes_left));
}

const Type *type_by_usage(Value closure) {
    uint32_t nodes_left = MOST_NODES;
    return usage_of(code_origin(as_closure(closure)->function.code)->site, &nodes_left);
}
