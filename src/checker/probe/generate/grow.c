/* What the programs returned says what can be done next: a function is called, and a cell is read
 * or written. So a context grows by one use at a time, and each use suits the values at hand. */
#include "checker/probe/generate/grow.h"

#include "base/arith.h"
#include "checker/probe/context/seals.h"
#include "checker/probe/generate/argument.h"
#include "checker/probe/generate/breaking.h"
#include "checker/probe/generate/sealed.h"
#include "checker/probe/generate/usage.h"
#include "checker/surface/rename.h"

/* Only a semantics that remembers or compares types can be told apart by a cast. */
static Focus maybe_cast(const ArgumentBuilder *builder, Focus focus) {
    enum { NO_CAST, TO_GUIDE, TO_NUMBERS, TO_BOOLEANS, WAYS };
    if (!builder->annotates || builder->breaks)
        return focus;
    uint32_t way = choose_mostly_first(builder->chooser, WAYS, builder->script ? 85 : 50);
    if (way == NO_CAST)
        return focus;
    if (way == TO_GUIDE) {
        focus.type = focus.guide;
    } else {
        const Type *base = way == TO_NUMBERS ? NAT : BOOL;
        focus.type = type_node(focus.type->kind, (const Type *[]){base, base});
        focus.guide = narrowed(focus.type, focus.guide);
        focus.e = expr_ascribe(focus.e, DYN);
    }
    focus.e = expr_ascribe(focus.e, type_written(builder, focus.type));
    return focus;
}

/* What to call a function with, or to write to a cell. Both are the first part of the type. */
static const Expr *given_to(ArgumentBuilder *builder, Focus focus) {
    if (builder->breaks)
        return breaking_argument(type_written(builder, focus.type->parts[0]),
                                 type_written(builder, focus.guide->parts[0]), builder->breaks - 1);
    return argument(builder, focus.type->parts[0], focus.guide->parts[0]);
}

static Focus called(ArgumentBuilder *builder, Focus function) {
    const Expr *operand = given_to(builder, function);
    if (!operand)
        return (Focus){0};
    return focus_part(function, 1, expr_binary(EXPR_APP, function.e, operand));
}

/* Once the left has failed it only reads: a write would show nothing of the right's result. */
static Focus read_or_written(ArgumentBuilder *builder, Focus cell, const Expr *index,
                             bool left_failed) {
    if (!builder->breaks && (left_failed || choose(builder->chooser, 2) == 0))
        return focus_read(cell, index);
    const Expr *item = given_to(builder, cell);
    if (!item)
        return (Focus){0};
    const Expr *e = index ? expr_store(cell.e, index, item) : expr_binary(EXPR_WRITE, cell.e, item);
    return focus_on(e, UNIT, UNIT);
}

/* An index whose element is not the one before it, as where a filled array was later written. It is
 * the first such from a chosen place on, going round; that place, if there is none. */
static size_t odd_one_out(const Cells *cells, size_t from) {
    for (size_t n = 0; n < cells->length && n < MOST_ITEMS_SCANNED; n++) {
        size_t i = (from + n) % cells->length;
        if (i > 0 && cells->items[i] != cells->items[i - 1])
            return i;
    }
    return from;
}

/* Any index, one that stands out in either array, one that the programs mention, or the last. */
static size_t index_into(const ArgumentBuilder *builder, Focus array, size_t length) {
    enum { ANY, LAST, MENTIONED, ODD, WAYS };
    uint32_t way = choose_mostly_first(builder->chooser, WAYS, 20);
    if (way == LAST)
        return length - 1;
    if (way == MENTIONED) {
        int64_t n = mentioned_number(builder);
        return n >= 0 && (size_t)n < length ? (size_t)n : length - 1;
    }
    size_t any = choose(builder->chooser, (uint32_t)MIN(length, (size_t)UINT32_MAX));
    if (way == ANY)
        return any;
    Value side = choose(builder->chooser, 2) ? array.right : array.left;
    return has_tag(side, TYPE_ARRAY) ? odd_one_out(cells_under(side), any) : any;
}

static Focus array_used(ArgumentBuilder *builder, Focus array, bool left_failed) {
    size_t length = array.right == NO_VALUE ? 1 : cells_under(array.right)->length;
    if (length > 0) {
        const Expr *index = expr_const(NAT, (int64_t)index_into(builder, array, length));
        return read_or_written(builder, array, index, left_failed);
    }
    if (builder->breaks)
        return (Focus){0};
    return focus_on(expr_unary(EXPR_LENGTH, array.e), NAT, NAT);
}

bool builder_descend(const ArgumentBuilder *builder, Focus *focus, bool left_failed) {
    if (builder->seals > 0)
        return focus_descend_to_sealed(builder->chooser, focus, left_failed);
    return focus_descend(builder->chooser, focus, left_failed);
}

Focus focus_use(ArgumentBuilder *builder, Focus focus, bool left_failed) {
    TypeKind tag = focus_tag(focus);
    if (kind_is_sealed(tag))
        return builder->breaks ? (Focus){0} : focus_unsealed(builder, focus);
    focus.guide = focus_guide(builder->mentions, focus);
    focus.type = with_tag(focus.type, tag);
    Focus cast = maybe_cast(builder, focus);
    if (cast.e != focus.e && choose(builder->chooser, 2) == 0)
        return cast;
    if (tag == TYPE_FUN)
        return called(builder, cast);
    if (tag == TYPE_REF)
        return read_or_written(builder, cast, NULL, left_failed);
    return array_used(builder, cast, left_failed);
}

static const Expr *instantiated(const ArgumentBuilder *builder, Bindings before, const Expr *e) {
    Binding step = binding_instance(name_for_level(before.count), e, builder->seals);
    return context_ending_with_step(before, step);
}

const Expr *context_grow(ArgumentBuilder *builder, const Expr *context, const Type *type,
                         const Run *left, const Run *right) {
    Focus focus = {context_last(context), type, type, left->value, right->value};
    builder_resume(builder, context);
    if (builder->seals > 0)
        focus.e = unascribed(focus.e);
    bool left_failed = left->outcome == OUTCOME_ERROR;
    bool usable = builder_descend(builder, &focus, left_failed);
    if (usable && focus_tag(focus) == TYPE_FORALL)
        return builder->breaks ? NULL : instantiated(builder, context_bindings(context), focus.e);
    if (usable)
        focus = focus_use(builder, focus, left_failed);
    else if (builder->breaks)
        return NULL; /* nothing is given that could be broken */
    if (!focus.e)
        return NULL;
    if (is_own_seal(builder, focus.type))
        focus = focus_unsealed(builder, focus);
    return context_ending(context_bindings(context), focus.e);
}

/* Walks to a random node, with the parameters around it in scope. */
static const Expr *mutated(ArgumentBuilder *builder, const Expr *e, const Type *wanted) {
    uint32_t n = choose(builder->chooser, e->size);
    if (n == 0 || (e->kind == EXPR_FUN && n == 1 && e->size > 2))
        return argument(builder, DYN, wanted);
    uint32_t part = 0;
    for (n--; n >= e->parts[part]->size; part++)
        n -= e->parts[part]->size;
    if (expr_type_binder(e, part)) /* it has no guide for what is inside */
        return argument(builder, DYN, wanted);
    if (e->kind == EXPR_FUN)
        VEC_PUSH(&builder->parameters, focus_on(expr_var(e->binders->name), DYN, DYN));
    const Expr *result = expr_with_part(e, part, mutated(builder, e->parts[part], wanted));
    if (e->kind == EXPR_FUN)
        builder->parameters.count--;
    return result;
}

const Expr *context_mutate(ArgumentBuilder *builder, const Expr *context, const Type *wanted) {
    if (context->kind == EXPR_LET_INSTANCE) {
        uint32_t part = links_in(context->parts[0]) > 0 ? choose(builder->chooser, 2) : 1;
        builder->seals += part;
        return expr_with_part(context, part, context_mutate(builder, context->parts[part], wanted));
    }
    int length = links_in(context);
    if (length == 0)
        return context;
    bool gives =
        context->kind == EXPR_APP || context->kind == EXPR_WRITE || context->kind == EXPR_STORE;
    uint32_t last = context->arity - 1;
    if (gives && choose(builder->chooser, (uint32_t)length) == 0)
        return expr_with_part(context, last, mutated(builder, context->parts[last], wanted));
    return expr_with_part(context, 0, context_mutate(builder, context->parts[0], wanted));
}
