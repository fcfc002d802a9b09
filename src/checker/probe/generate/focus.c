/* A focus walks down the two programs' results side by side, and builds the term that a context
 * would write to get there. The right's value decides the path, since the left may have failed. */
#include "checker/probe/generate/focus.h"

#include "base/fail.h"
#include "checker/probe/context/context.h"
#include "checker/probe/context/seals.h"
#include "checker/probe/generate/usage.h"

enum {
    MOST_PROJECTIONS = 200,
    MOST_WRAPPERS = 32,
    /* Cells can form cycles, so the search for a difference is bounded in depth and in all. */
    DEEPEST_DIFFERENCE = 16,
    MOST_COMPARED = 1000,
};

bool has_tag(Value v, TypeKind tag) {
    return v != NO_VALUE && value_tag(v) == tag;
}

TypeKind focus_tag(Focus focus) {
    return focus.right == NO_VALUE ? focus.guide->kind : value_tag(focus.right);
}

static const Type *narrowed_by(const Mentions *mentions, const Type *type, Value v) {
    if (!has_tag(v, type->kind) || !FORMERS[type->kind].wraps || type->kind == TYPE_FORALL)
        return type;
    for (int n = 0; n < MOST_WRAPPERS && is_wrapper(v); n++) {
        if (as_wrapper(v)->kind == WRAPS_CAST || as_wrapper(v)->kind == WRAPS_OPEN_CAST)
            type =
                narrowed(type, type_from_program(as_wrapper(v)->cast->source, mentions->foreign));
        v = as_wrapper(v)->inner;
    }
    type = narrowed(type, type_from_program(value_type(v), mentions->foreign));
    if (mentions->beyond_core && as_object(v)->kind == OBJECT_CLOSURE)
        return narrowed(type, type_from_program(type_by_usage(v), mentions->foreign));
    return type;
}

const Type *with_tag(const Type *type, TypeKind tag) {
    if (kind_is_sealed(tag))
        return kind_is_sealed(type->kind) ? type : DYN;
    return type->kind == tag ? type : type_ground(tag);
}

const Type *focus_guide(const Mentions *mentions, Focus focus) {
    const Type *guide = with_tag(focus.guide, focus_tag(focus));
    return narrowed_by(mentions, narrowed_by(mentions, guide, focus.left), focus.right);
}

Focus focus_part(Focus focus, uint32_t part, const Expr *e) {
    TypeKind tag = focus_tag(focus);
    return focus_on(e, with_tag(focus.type, tag)->parts[part],
                    with_tag(focus.guide, tag)->parts[part]);
}

/* A field of a pair, a cons or a side, if `v` is the same kind of object as `like`. */
static Value field_of(Value v, Value like, uint32_t field) {
    if (!value_is_object(v) || as_object(v)->kind != as_object(like)->kind)
        return NO_VALUE;
    return object_fields(v).values[field];
}

static Focus with_fields(Focus inner, Focus outer, uint32_t field) {
    inner.left = field_of(outer.left, outer.right, field);
    inner.right = field_of(outer.right, outer.right, field);
    return inner;
}

Focus focus_component(Focus pair, uint32_t part) {
    const Expr *e = expr_unary(part == 0 ? EXPR_FST : EXPR_SND, pair.e);
    return with_fields(focus_part(pair, part, e), pair, part);
}

static Focus inside_sum(Focus sum) {
    uint32_t side = as_object(sum.right)->kind == OBJECT_INR;
    return with_fields(focus_part(sum, side, side_of(sum.e, side)), sum, 0);
}

static Focus head_of(Focus list) {
    return with_fields(focus_part(list, 0, expr_unary(EXPR_HEAD, list.e)), list, 0);
}

static Focus tail_of(Focus list) {
    Focus tail = list;
    tail.e = expr_unary(EXPR_TAIL, list.e);
    return with_fields(tail, list, 1);
}

/* Whether a value holds what a descent is looking for. */
typedef bool Sought(Value v);

/* Moves into a component that holds it. If the left has failed, it may move into
 * one that holds none, and then returns false. */
static bool project(Chooser *chooser, Focus *focus, bool left_failed, Sought *holds) {
    bool in_first = holds(as_pair(focus->right)->first);
    bool in_second = !in_first || holds(as_pair(focus->right)->second);
    bool second = in_second;
    if ((in_first && in_second) || left_failed)
        second = choose(chooser, 2);
    *focus = focus_component(*focus, second);
    return second ? in_second : in_first;
}

/* Moves to an element that holds it. False if there is none near the front. */
static bool select_element(Chooser *chooser, Focus *list, Sought *holds) {
    uint32_t places[MOST_PROJECTIONS];
    uint32_t count = 0;
    Value rest = list->right;
    for (uint32_t i = 0; i < MOST_PROJECTIONS && rest != VALUE_NIL; i++) {
        if (holds(as_pair(rest)->first))
            places[count++] = i;
        rest = as_pair(rest)->second;
    }
    uint32_t place = count > 0 ? places[choose(chooser, count)] : MOST_PROJECTIONS;
    for (; place > 0 && list->right != VALUE_NIL; place--)
        *list = tail_of(*list);
    if (count > 0)
        *list = head_of(*list);
    return count > 0;
}

static bool descend(Chooser *chooser, Focus *focus, bool left_failed, Sought *holds) {
    bool goes_on = true;
    for (int moves = 0; goes_on; moves++) {
        TypeKind tag = focus_tag(*focus);
        if (moves == MOST_PROJECTIONS)
            return FORMERS[tag].wraps;
        switch (tag) {
        case TYPE_FORALL: return true;
        case TYPE_VAR:
        case TYPE_SEAL: return holds == value_is_higher_order;
        case TYPE_FUN:
        case TYPE_REF:
        case TYPE_ARRAY: return true;
        case TYPE_PAIR: goes_on = project(chooser, focus, left_failed, holds); break;
        case TYPE_SUM: *focus = inside_sum(*focus); break;
        case TYPE_LIST: goes_on = select_element(chooser, focus, holds); break;
        case TYPE_NAT:
        case TYPE_BOOL:
        case TYPE_UNIT:
        case TYPE_FLOAT:
        case TYPE_STRING:
        case TYPE_DYN: return false;
        }
    }
    return false;
}

bool focus_descend(Chooser *chooser, Focus *focus, bool left_failed) {
    return descend(chooser, focus, left_failed, value_is_usable);
}

bool focus_descend_to_sealed(Chooser *chooser, Focus *focus, bool left_failed) {
    return descend(chooser, focus, left_failed, value_is_higher_order);
}

Focus focus_read(Focus cell, const Expr *index) {
    if (index)
        return focus_part(cell, 0, expr_binary(EXPR_INDEX, cell.e, index));
    return focus_part(cell, 0, expr_unary(EXPR_READ, cell.e));
}

static const Expr *difference(Focus focus, uint32_t depth, uint32_t *budget);

static const Expr *difference_in_cells(Focus focus, uint32_t depth, uint32_t *budget) {
    const Cells *left = cells_under(focus.left);
    const Cells *right = cells_under(focus.right);
    if (left->length != right->length)
        return expr_unary(EXPR_LENGTH, focus.e);
    bool is_array = focus_tag(focus) == TYPE_ARRAY;
    for (size_t i = 0; i < left->length && i < MOST_ITEMS_SCANNED && *budget != 0; i++) {
        if (left->items[i] == right->items[i])
            continue;
        Focus item = focus_read(focus, is_array ? expr_const(NAT, (int64_t)i) : NULL);
        item.left = left->items[i];
        item.right = right->items[i];
        const Expr *found = difference(item, depth, budget);
        if (found)
            return found;
    }
    return NULL;
}

static const Expr *difference_in_list(Focus list, uint32_t depth, uint32_t *budget) {
    const Expr *found = NULL;
    for (; !found && list.right != VALUE_NIL && *budget > 0; list = tail_of(list))
        found = difference(head_of(list), depth, budget);
    return found;
}

static const Expr *difference(Focus focus, uint32_t depth, uint32_t *budget) {
    if (*budget == 0)
        return NULL;
    --*budget;
    if (!values_equal(focus.left, focus.right))
        return focus.e;
    if (depth == 0 || !value_is_higher_order(focus.right))
        return NULL;
    switch (focus_tag(focus)) {
    case TYPE_PAIR: {
        const Expr *found = difference(focus_component(focus, 0), depth - 1, budget);
        return found ? found : difference(focus_component(focus, 1), depth - 1, budget);
    }
    case TYPE_SUM: return difference(inside_sum(focus), depth - 1, budget);
    case TYPE_LIST: return difference_in_list(focus, depth - 1, budget);
    case TYPE_REF:
    case TYPE_ARRAY: return difference_in_cells(focus, depth - 1, budget);
    case TYPE_FUN:
    case TYPE_FORALL:
    case TYPE_VAR:
    case TYPE_SEAL:
    case TYPE_NAT:
    case TYPE_BOOL:
    case TYPE_UNIT:
    case TYPE_FLOAT:
    case TYPE_STRING:
    case TYPE_DYN: return NULL;
    }
    UNREACHABLE();
}

const Expr *focus_difference(Focus focus) {
    uint32_t budget = MOST_COMPARED;
    return difference(focus, DEEPEST_DIFFERENCE, &budget);
}
