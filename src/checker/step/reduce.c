#include "checker/step/reduce.h"

#include "checker/step/casts.h"
#include "checker/step/operators.h"
#include "checker/step/seals.h"

/* `term` with closed values, outermost first, for all `count` of its free variables. It is `depth`
 * binders and `types` type binders down. Unlike term_subst, it takes any number in one walk. */
static const Term *filled(const Term *term, const Term *const *values, uint32_t count,
                          uint32_t depth, uint32_t types) {
    if (term->free <= depth)
        return term;
    if (term->kind == TERM_VAR)
        return under_type_binders(values[count - 1 - (term->index - depth)], types);
    const Term **parts = PARTS_ROOM(Term, term->arity);
    for (uint32_t i = 0; i < term->arity; i++)
        parts[i] = filled(term->parts[i], values, count, depth + term_binds(term, i),
                          types + term_binds_types(term, i));
    return term_rebuilt(term, parts);
}

/* One part of `term`, with values for the variables that `term` binds around it. */
static const Term *entered(const Term *term, uint32_t part, const Term *const *values) {
    return filled(term->parts[part], values, term_binds(term, part), 0, 0);
}

static Reduction call(Stepper *s, const Term *redex) {
    const Term *function = redex->parts[0];
    const Term *const *argument = &redex->parts[1];
    if (function->kind == TERM_FUN)
        return by_rule(STEP_BETA, entered(function, 0, argument));
    if (is_address(function))
        return (Reduction){STEP_UNFOLD, entered(stored_at(s, function)->items[0], 0, argument), 1};
    return call_through_wrapper(s, redex);
}

static Reduction bind(const Term *redex) {
    bool is_sequence = redex->binders && binder_is_unnamed(redex->binders);
    return by_rule(is_sequence ? STEP_SEQUENCE : STEP_LET, entered(redex, 1, redex->parts));
}

/* The casts of each binding have run, and left tags and wrappers around its `fun`. That `fun` goes
 * to the store, and the variable stands for its address under those same tags and wrappers. */
static Reduction tie(Stepper *s, const Term *redex) {
    uint32_t count = redex->arity - 1;
    const Term **values = NEW_ARRAY(const Term *, count);
    const Term **functions = NEW_ARRAY(const Term *, count);
    for (uint32_t i = 0; i < count; i++)
        values[i] =
            store_function(s, redex->parts[i], term_binder_name(redex, 0, i), &functions[i]);
    for (uint32_t i = 0; i < count; i++)
        functions[i] = filled(functions[i], values, count, 0, 0);
    return by_rule(STEP_REC, entered(redex, count, values));
}

static Reduction match(const Term *redex, TermKind first_shape) {
    const Term *value = redex->parts[0];
    return by_rule(STEP_MATCH, entered(redex, value->kind == first_shape ? 1 : 2, value->parts));
}

static Reduction allocate(Stepper *s, const Term *redex, int64_t length) {
    if (length < 0)
        return step_undefined(s, BLAME_LENGTH);
    if (s->cells + (uint64_t)length > MAX_STEPPED_CELLS)
        return step_meets_limit(
            s, text_format("the store would have more than %d cells", MAX_STEPPED_CELLS));
    Stored stored = {.kind = redex->type->kind, .length = (size_t)length};
    stored.items = NEW_ARRAY(const Term *, stored.length + 1);
    for (size_t i = 0; i < stored.length; i++)
        stored.items[i] = redex->parts[redex->arity - 1];
    return by_rule(STEP_ALLOCATE, store_add(s, redex->type, stored));
}

static bool is_within(const Stored *stored, int64_t index) {
    return index >= 0 && (uint64_t)index < stored->length;
}

static Reduction read_cell(Stepper *s, const Term *redex, int64_t index) {
    if (!is_address(redex->parts[0]))
        return read_through_wrapper(s, redex);
    const Stored *stored = stored_at(s, redex->parts[0]);
    if (!is_within(stored, index))
        return step_undefined(s, BLAME_BOUNDS);
    return (Reduction){STEP_READ, stored->items[index], 1};
}

static Reduction write_cell(Stepper *s, const Term *redex, int64_t index) {
    if (!is_address(redex->parts[0]))
        return write_through_wrapper(s, redex);
    Stored *stored = stored_at(s, redex->parts[0]);
    if (!is_within(stored, index))
        return step_undefined(s, BLAME_BOUNDS);
    stored->items[index] = redex->parts[redex->arity - 1];
    stored->changed = s->reductions + 1;
    return by_rule(STEP_WRITE, constant_term(UNIT, (Literal){0}));
}

static Reduction count_cells(const Stepper *s, const Term *redex) {
    size_t length = stored_at(s, term_head(redex->parts[0]))->length;
    return by_rule(STEP_LENGTH, constant_term(NAT, (Literal){.number = (int64_t)length}));
}

static Reduction test_seal(const Term *redex) {
    bool has_it = redex->parts[0]->cast->source == redex->argument;
    return by_rule(STEP_IS, constant_term(BOOL, (Literal){.number = has_it}));
}

Reduction reduce(Stepper *s, const Term *redex) {
    const Term *const *part = redex->parts;
    switch (redex->kind) {
    case TERM_ERR: return by_rule(STEP_ERROR, redex);
    case TERM_APP: return call(s, redex);
    case TERM_SPLIT: return by_rule(STEP_SPLIT, entered(redex, 1, part[0]->parts));
    case TERM_LET: return bind(redex);
    case TERM_REC: return tie(s, redex);
    case TERM_IF: return by_rule(STEP_IF, part[0]->number ? part[1] : part[2]);
    case TERM_PRIM: return reduce_operator(s, redex);
    case TERM_REF: return allocate(s, redex, 1);
    case TERM_READ: return read_cell(s, redex, 0);
    case TERM_WRITE: return write_cell(s, redex, 0);
    case TERM_ARRAY: return allocate(s, redex, part[0]->number);
    case TERM_INDEX: return read_cell(s, redex, part[1]->number);
    case TERM_STORE: return write_cell(s, redex, part[1]->number);
    case TERM_LENGTH: return count_cells(s, redex);
    case TERM_MATCH_SUM: return match(redex, TERM_INL);
    case TERM_MATCH_LIST: return match(redex, TERM_NIL);
    case TERM_UP:
    case TERM_DN: return reduce_cast(s, redex);
    case TERM_PERTURB: return reduce_perturbation(s, redex);
    case TERM_HIDE:
    case TERM_INSTANCE:
    case TERM_LET_INSTANCE: return make_seal(s, redex);
    case TERM_SEAL:
    case TERM_UNSEAL: return by_rule(STEP_SEAL, part[0]);
    case TERM_IS_SEALED: return test_seal(redex);
    case TERM_TYPE_FUN:
    case TERM_VAR:
    case TERM_CONST:
    case TERM_FUN:
    case TERM_PAIR:
    case TERM_INL:
    case TERM_INR:
    case TERM_NIL:
    case TERM_CONS: break;
    }
    fail_internal("a value has no reduction");
}
