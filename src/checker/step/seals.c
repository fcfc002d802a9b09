#include "checker/step/seals.h"

#include "checker/run/values/seal.h"
#include "checker/step/casts.h"
#include "trusted/core/subst.h"

/* `value`, with `head` in place of what is under its tags and wrappers. */
static const Term *with_head(const Term *value, const Term *head) {
    if (value == term_head(value))
        return head;
    return term_with_part(value, 0, with_head(value->parts[0], head));
}

const Term *store_function(Stepper *s, const Term *binding, Name name, const Term **item) {
    *item = term_head(binding);
    Stored stored = {.kind = TYPE_FUN, .name = name, .items = item, .length = 1};
    return with_head(binding, store_add(s, (*item)->type, stored));
}

/* A seal's tag may be on a value whose own type has no seal, and is then the only sign of it. */
static const Term *with_tags_noticed(const Term *term) {
    const Term **parts = PARTS_ROOM(Term, term->arity);
    for (uint32_t i = 0; i < term->arity; i++)
        parts[i] = with_tags_noticed(term->parts[i]);
    term = term_rebuilt(term, parts);
    if (term->polymorphic || !term_is_cast(term) || deriv_free(term->cast) == 0)
        return term;
    Term *noticed = heap_copy(term, sizeof(Term) + sizeof(Term *));
    noticed->polymorphic = true;
    return noticed;
}

const Term *seals_mapped(TypeMap *map, const Term *term) {
    return term_types_mapped(map, with_tags_noticed(term), 0);
}

const Term *under_type_binders(const Term *value, uint32_t count) {
    if (count == 0)
        return value;
    TypeMap map = type_map_shifting(count);
    return seals_mapped(&map, value);
}

static const Type *seal_for_innermost(TypeMap *map, uint32_t index) {
    return index == 0 ? map->data : type_var(index - 1);
}

/* The last part of `binder`, with the seal for its type variable. */
static const Term *opened(const Stepper *s, const Term *binder, const Type *seal) {
    Seal *made = as_seal(s->seals.items[seal->index]);
    if (!made->binder)
        made->binder = binder;
    TypeMap map = {.at = seal_for_innermost, .data = seal};
    return seals_mapped(&map, binder->parts[binder->arity - 1]);
}

/* The seal goes in through all the wrappers at once, since no term could stand for a half-way
 * state: `@` makes a new seal. Under the `/\` of a `let rec`, the function is still recursive. */
static const Term *instantiated(Stepper *s, const Term *value, const Type *seal) {
    if (value->kind == TERM_TYPE_FUN)
        return opened(s, value, seal);
    if (!is_address(value))
        return result_through_wrapper(s, value, instantiated(s, value->parts[0], seal), seal);
    Stored stored = *stored_at(s, value);
    return store_function(s, opened(s, stored.items[0], seal), stored.name, NEW(const Term *));
}

Reduction make_seal(Stepper *s, const Term *redex) {
    const Type *seal = type_var((uint32_t)s->seals.count);
    VEC_PUSH(&s->seals, seal_new(&(uint64_t){0}));
    if (redex->kind == TERM_HIDE)
        return by_rule(STEP_HIDE, opened(s, redex, seal));
    if (redex->kind == TERM_INSTANCE)
        return by_rule(STEP_INSTANTIATE, instantiated(s, redex->parts[0], seal));
    const Term *body = opened(s, redex, seal);
    const Term *value = instantiated(s, redex->parts[0], seal);
    const Binder *name = binder_new(redex->binders[0].name, NULL);
    return by_rule(STEP_INSTANTIATE, term_let(TERM_LET, name, value, body, redex->span));
}
