#include "trusted/core/term.h"

#include "base/arith.h"
#include "base/fail.h"
#include "trusted/core/type_subst.h"

Term *term_new(TermKind kind, const Type *type, Span span, uint32_t arity,
               const Term *const *parts) {
    Term *term = heap_alloc(sizeof(Term) + arity * sizeof(Term *));
    term->kind = kind;
    term->arity = arity;
    term->span = span;
    term->type = type;
    uint32_t size = 1;
    uint32_t free = 0;
    bool polymorphic = kind >= TERM_TYPE_FUN || type_is_polymorphic(type);
    for (uint32_t i = 0; i < arity; i++) {
        uint32_t bound = term_binds(term, i);
        term->parts[i] = parts[i];
        size = saturating_add32(size, parts[i]->size);
        polymorphic |= parts[i]->polymorphic;
        if (parts[i]->free > bound)
            free = MAX(free, parts[i]->free - bound);
    }
    term->size = size;
    term->free = free;
    term->polymorphic = polymorphic;
    return term;
}

const Term *term_rebuilt(const Term *term, const Term *const *parts) {
    uint32_t same = 0;
    while (same < term->arity && parts[same] == term->parts[same])
        same++;
    if (same == term->arity)
        return term;
    Term *copy = term_new(term->kind, term->type, term->span, term->arity, parts);
    copy->number = term->number; /* the widest payload */
    copy->meet = term->meet;
    return copy;
}

const Term *term_with_part(const Term *term, uint32_t index, const Term *part) {
    const Term **parts = PARTS_ROOM(Term, term->arity);
    for (uint32_t i = 0; i < term->arity; i++)
        parts[i] = i == index ? part : term->parts[i];
    return term_rebuilt(term, parts);
}

const Term *term_var(uint32_t index, const Type *type, Span span) {
    Term *term = term_new(TERM_VAR, type, span, 0, NULL);
    term->index = index;
    term->free = index + 1;
    return term;
}

const Term *term_err(const Type *type, Span span) {
    return term_new(TERM_ERR, type, span, 0, NULL);
}

const Term *term_fun(const Binder *name, const Type *domain, const Term *body, Span span) {
    Term *term = term_new(TERM_FUN, type_fun(domain, body->type), span, 1, &body);
    term->binders = name;
    return term;
}

const Term *term_app(const Term *function, const Term *argument, Span span) {
    return term_new(TERM_APP, codomain_of(function->type), span, 2,
                    (const Term *[]){function, argument});
}

const Term *term_pair(const Term *first, const Term *second, Span span) {
    return term_new(TERM_PAIR, type_pair(first->type, second->type), span, 2,
                    (const Term *[]){first, second});
}

const Term *term_let(TermKind kind, const Binder *names, const Term *value, const Term *body,
                     Span span) {
    Term *term = term_new(kind, body->type, span, 2, (const Term *[]){value, body});
    term->binders = names;
    return term;
}

const Term *term_project(uint32_t component, const Term *pair, Span span) {
    const Type *type = pair->type->parts[component];
    return term_let(TERM_SPLIT, NULL, pair, term_var(1 - component, type, span), span);
}

const Term *term_cast(Direction direction, const Deriv *c, const Term *term, Span span) {
    Term *cast =
        term_new(direction == UP ? TERM_UP : TERM_DN, cast_output(c, direction), span, 1, &term);
    cast->cast = c;
    return cast;
}

const Term *term_perturb(const Pert *k, const Term *term) {
    Term *perturbed = term_new(TERM_PERTURB, term->type, term->span, 1, &term);
    perturbed->pert = k;
    return perturbed;
}

const Term *term_type_fun(const Binder *variable, const Term *body, Span span) {
    Term *term = term_new(TERM_TYPE_FUN, type_forall(body->type), span, 1, &body);
    term->binders = variable;
    return term;
}

static const Term *with_argument(TermKind kind, const Type *type, const Type *argument,
                                 const Term *part, Span span) {
    Term *term = term_new(kind, type, span, 1, &part);
    term->argument = argument;
    return term;
}

const Term *term_instance(const Term *term, const Type *argument, Span span) {
    const Type *type = type_subst(term->type->parts[0], argument);
    return with_argument(TERM_INSTANCE, type, argument, term, span);
}

/* The last part is the body, which is under the new seal. */
static const Term *making_seal(TermKind kind, const Binder *binders, uint32_t arity,
                               const Term *const *parts, Span span) {
    const Type *type = type_unshift(parts[arity - 1]->type, 1);
    if (!type)
        return NULL;
    Term *term = term_new(kind, type, span, arity, parts);
    term->binders = binders;
    return term;
}

const Term *term_hide(const Binder *variable, const Term *body, Span span) {
    return making_seal(TERM_HIDE, variable, 1, &body, span);
}

const Term *term_let_instance(const Binder *binders, const Term *term, const Term *body,
                              Span span) {
    return making_seal(TERM_LET_INSTANCE, binders, 2, (const Term *[]){term, body}, span);
}

const Term *term_seal(const Type *variable, const Term *term, Span span) {
    return with_argument(TERM_SEAL, variable, variable, term, span);
}

const Term *term_unseal(const Type *representation, const Term *term, Span span) {
    return with_argument(TERM_UNSEAL, representation, term->type, term, span);
}

const Term *term_is_sealed(const Type *variable, const Term *term, Span span) {
    return with_argument(TERM_IS_SEALED, BOOL, variable, term, span);
}

/* X's binder comes after those of any variables. */
Name term_type_binder_name(const Term *term) {
    if (!term->binders)
        return name_of("X");
    return term->binders[term->arity - 1].name;
}

const Type *term_representation(const Term *term) {
    if (term->kind == TERM_TYPE_FUN)
        return NULL;
    return term->binders[term->arity - 1].annotation.type;
}

const Type *term_bound_type(const Term *term, uint32_t part, uint32_t n) {
    switch (term->kind) {
    case TERM_FUN: return domain_of(term->type);
    case TERM_LET:
    case TERM_REC: return term->parts[n]->type;
    case TERM_LET_INSTANCE:
    case TERM_SPLIT: return term->parts[0]->type->parts[n];
    case TERM_MATCH_SUM: return term->parts[0]->type->parts[part - 1];
    case TERM_MATCH_LIST: return n == 0 ? element_of(term->parts[0]->type) : term->parts[0]->type;
    case TERM_VAR:
    case TERM_CONST:
    case TERM_ERR:
    case TERM_APP:
    case TERM_PAIR:
    case TERM_IF:
    case TERM_PRIM:
    case TERM_REF:
    case TERM_READ:
    case TERM_WRITE:
    case TERM_ARRAY:
    case TERM_INDEX:
    case TERM_STORE:
    case TERM_LENGTH:
    case TERM_INL:
    case TERM_INR:
    case TERM_NIL:
    case TERM_CONS:
    case TERM_UP:
    case TERM_DN:
    case TERM_TYPE_FUN:
    case TERM_INSTANCE:
    case TERM_HIDE:
    case TERM_SEAL:
    case TERM_UNSEAL:
    case TERM_IS_SEALED:
    case TERM_PERTURB: break;
    }
    fail_internal("part %u of this term is under no variable", part);
}

/* `binders` has those of each part in turn. */
uint32_t term_first_binder(const Term *term, uint32_t part) {
    uint32_t first = 0;
    for (uint32_t i = 0; i < part && !term_keeps_scope(term, i + 1); i++)
        first += term_binds(term, i);
    return first;
}

Name term_binder_name(const Term *term, uint32_t part, uint32_t n) {
    if (!term->binders)
        return name_of(n == 0 ? "x" : "y");
    return term->binders[term_first_binder(term, part) + n].name;
}

const Term *term_head(const Term *term) {
    while (term_is_cast(term) || term->kind == TERM_PERTURB)
        term = term->parts[0];
    return term;
}

const Term *term_binding_head(const Term *term) {
    term = term_head(term);
    while (term->kind == TERM_TYPE_FUN)
        term = term_head(term->parts[0]);
    return term;
}

bool term_has_perturb(const Term *term) {
    for (uint32_t i = 0; i < term->arity; i++)
        if (term_has_perturb(term->parts[i]))
            return true;
    return term->kind == TERM_PERTURB;
}

bool term_same_node(const Term *a, const Term *b) {
    if (a->kind != b->kind || a->type != b->type || a->arity != b->arity)
        return false;
    switch (a->kind) {
    case TERM_VAR: return a->index == b->index;
    case TERM_CONST: return literal_equal(a->type, a->literal, b->literal);
    case TERM_PRIM: return a->prim == b->prim;
    case TERM_UP:
    case TERM_DN: return a->cast == b->cast;
    case TERM_PERTURB: return pert_equal(a->pert, b->pert);
    case TERM_INSTANCE:
    case TERM_SEAL:
    case TERM_UNSEAL:
    case TERM_IS_SEALED: return a->argument == b->argument;
    case TERM_LET_INSTANCE:
    case TERM_HIDE: return term_representation(a) == term_representation(b);
    case TERM_TYPE_FUN:
    case TERM_ERR:
    case TERM_FUN:
    case TERM_APP:
    case TERM_PAIR:
    case TERM_SPLIT:
    case TERM_LET:
    case TERM_REC:
    case TERM_REF:
    case TERM_READ:
    case TERM_WRITE:
    case TERM_ARRAY:
    case TERM_INDEX:
    case TERM_STORE:
    case TERM_LENGTH:
    case TERM_INL:
    case TERM_INR:
    case TERM_NIL:
    case TERM_CONS:
    case TERM_MATCH_SUM:
    case TERM_MATCH_LIST:
    case TERM_IF: return true;
    }
    UNREACHABLE();
}

bool term_equal(const Term *a, const Term *b) {
    if (a == b)
        return true;
    bool equal = a->size == b->size && term_same_node(a, b);
    for (uint32_t i = 0; equal && i < a->arity; i++)
        equal = term_equal(a->parts[i], b->parts[i]);
    return equal;
}
