/* Elaborating references, arrays, sums and lists. */
#include "trusted/elab/elaborator.h"

#include "base/fail.h"

const Term *elab_ref(Elab *el, const Expr *e, const Type *expected) {
    const Term *value = elab_infer(el, e->parts[0], expected_part(expected, TYPE_REF, 0));
    const Type *type = type_holding(TYPE_REF, value->type);
    return elab_within_limit(el, term_new(TERM_REF, type, e->span, 1, &value));
}

const Term *elab_array(Elab *el, const Expr *e, const Type *expected) {
    const Term *parts[2];
    parts[0] = elab_check(el, e->parts[0], NAT);
    parts[1] = elab_infer(el, e->parts[1], expected_part(expected, TYPE_ARRAY, 0));
    const Type *type = type_holding(TYPE_ARRAY, parts[1]->type);
    return elab_within_limit(el, term_new(TERM_ARRAY, type, e->span, 2, parts));
}

/* Fills in the parts that name a cell: a reference, or an array and an index. Returns its type. */
static const Type *cell(Elab *el, const Expr *e, bool in_array, const Term **parts) {
    parts[0] = elab_eliminated(el, e->parts[0], in_array ? TYPE_ARRAY : TYPE_REF);
    if (in_array)
        parts[1] = elab_check(el, e->parts[1], NAT);
    return element_of(parts[0]->type);
}

/* !M or M.(N) */
const Term *elab_read(Elab *el, const Expr *e) {
    bool in_array = e->kind == EXPR_INDEX;
    const Term *parts[2];
    const Type *type = cell(el, e, in_array, parts);
    return term_new(in_array ? TERM_INDEX : TERM_READ, type, e->span, e->arity, parts);
}

/* M := L or M.(N) := L */
const Term *elab_write(Elab *el, const Expr *e) {
    bool in_array = e->kind == EXPR_STORE;
    const Term *parts[3];
    const Type *type = cell(el, e, in_array, parts);
    parts[e->arity - 1] = elab_check(el, e->parts[e->arity - 1], type);
    return term_new(in_array ? TERM_STORE : TERM_WRITE, UNIT, e->span, e->arity, parts);
}

const Term *elab_length(Elab *el, const Expr *e) {
    const Term *array = elab_eliminated(el, e->parts[0], TYPE_ARRAY);
    return term_new(TERM_LENGTH, NAT, e->span, 1, &array);
}

/* inl M or inr M */
const Term *elab_side(Elab *el, const Expr *e, const Type *expected) {
    uint32_t side = e->kind == EXPR_INL ? 0 : 1;
    const Term *value = elab_infer(el, e->parts[0], expected_part(expected, TYPE_SUM, side));
    const Type *type = type_with_part(type_ground(TYPE_SUM), side, value->type);
    return elab_within_limit(el,
                             term_new(side == 0 ? TERM_INL : TERM_INR, type, e->span, 1, &value));
}

/* No type lies below two that clash, so not even --defer-type-errors can accept them. */
const Term *elab_cons(Elab *el, const Expr *e, const Type *expected) {
    const Term *head = elab_infer(el, e->parts[0], expected_part(expected, TYPE_LIST, 0));
    const Term *rest = elab_infer(el, e->parts[1], expected);
    const Term *tail = elab_as_former(el, rest, TYPE_LIST, e->parts[1]->span);
    const Type *meet = type_meet(head->type, element_of(tail->type));
    if (!meet)
        fail_at(el->parsed->source, e->parts[0]->span,
                "this element has type %s, but those after it have %s; for a `List ?`, write each "
                "element as `(M : ?)`",
                shown(el, head->type), shown(el, element_of(tail->type)));
    const Type *type = type_holding(TYPE_LIST, meet);
    const Term *parts[2];
    parts[0] = elab_cast_to_meet(el, head, meet, e->parts[0]->span, MEET_LIST);
    parts[1] = elab_cast_to_meet(el, tail, type, e->parts[1]->span, MEET_LIST);
    return elab_within_limit(el, term_new(TERM_CONS, type, e->span, 2, parts));
}

const Term *elab_match(Elab *el, const Expr *e, const Type *expected) {
    bool on_sum = e->kind == EXPR_MATCH_SUM;
    Arms choice = {on_sum ? TERM_MATCH_SUM : TERM_MATCH_LIST,
                   elab_eliminated(el, e->parts[0], on_sum ? TYPE_SUM : TYPE_LIST),
                   {e->parts[1], e->parts[2]},
                   e->binders};
    return elab_choice(el, e, choice, expected);
}

static const Term *boolean(bool value, Span span) {
    Term *term = term_new(TERM_CONST, BOOL, span, 0, NULL);
    term->number = value;
    return term;
}

static const Term *error(const Type *type, Span span, const char *reason) {
    Term *term = term_new(TERM_ERR, type, span, 0, NULL);
    term->reason = reason;
    return term;
}

/* head M, tail M or is_empty M, each of which is a `match` */
const Term *elab_list_sugar(Elab *el, const Expr *e) {
    const Term *parts[3] = {elab_eliminated(el, e->parts[0], TYPE_LIST)};
    const Type *list = parts[0]->type;
    if (e->kind == EXPR_HEAD) {
        parts[1] = error(element_of(list), e->span, "an empty list has no head");
        parts[2] = term_var(1, element_of(list), e->span);
    } else if (e->kind == EXPR_TAIL) {
        parts[1] = error(list, e->span, "an empty list has no tail");
        parts[2] = term_var(0, list, e->span);
    } else {
        parts[1] = boolean(true, e->span);
        parts[2] = boolean(false, e->span);
    }
    return term_new(TERM_MATCH_LIST, parts[2]->type, e->span, 3, parts);
}
