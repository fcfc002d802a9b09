/* A term is rewritten from its leaves up. At each node the first law that applies, and that the
 * extent allows, is used and recorded with its place, until none is left. The kernel applies the
 * laws, so this file only chooses. They may go round in circles, so steps and work are bounded. */
#include "checker/prove/simplify.h"

#include "base/arith.h"
#include "checker/prove/narrowing.h"
#include "trusted/kernel/conditions.h"

/* For one side of one claim. Looking at a term costs its size. */
enum { WORK_BUDGET = 20000000, SPARE_STEPS = 100, STEPS_PER_NODE = 4, MOST_STEPS = 3000 };

typedef struct {
    Rewritten *side;
    Extent extent;
    size_t most_steps;
    uint64_t size; /* of the whole side */
} Simplifier;

/* A subterm, and where it is. */
typedef struct {
    const Term *term;
    const Path *path;
    bool head; /* of a `let rec` binding */
} Place;

static Simplifier simplifier_for(Rewritten *side, Extent extent) {
    size_t steps = side->steps.count + SPARE_STEPS + (size_t)STEPS_PER_NODE * side->term->size;
    return (Simplifier){side, extent, MIN(steps, (size_t)MOST_STEPS), side->term->size};
}

static bool can_afford(Simplifier *s, const Term *term) {
    s->side->work += term->size;
    return s->side->work <= WORK_BUDGET && s->side->steps.count < s->most_steps &&
           s->size <= LARGEST_REWRITTEN;
}

static Place part_of(Place at, uint32_t i) {
    return (Place){at.term->parts[i], heap_copy(&(Path){at.path, i}, sizeof(Path)),
                   is_head_of_binding(at.term, i, at.head)};
}

/* Takes the step and records it, if the kernel would. */
static bool try_law(Simplifier *s, Place *at, LawUse use) {
    const Term *result = extensional_apply(use, at->term);
    if (!result || (at->head && term_binding_head(result)->kind != TERM_FUN))
        return false;
    uint64_t size = s->size - at->term->size + result->size;
    if (size > LARGEST_REWRITTEN)
        return false;
    s->size = size;
    s->side->work += size;
    VEC_PUSH(&s->side->steps, (RewritingStep){s->side->on_right, use, at->path});
    at->term = result;
    return true;
}

static bool may_move_in(const Simplifier *s, const Term *cast) {
    if (s->extent == EXTENT_ALL || cast->kind == TERM_DN)
        return true;
    /* The upcast of a parameter would add a `let`. */
    const Term *inner = cast->parts[0];
    const Type *type = cast->type == DYN ? type_ground(TYPE_FUN) : cast->type;
    return s->side->on_right &&
           (inner->kind != TERM_FUN || domain_of(inner->type) == domain_of(type));
}

/* A projection that may fail is not worth making unless β can then put it where it is used. */
static bool wants_projections(const Simplifier *s, const Term *m) {
    if (s->extent < EXTENT_TERMS || m->kind != TERM_SPLIT)
        return false;
    if (term_is_pure(m->parts[0]))
        return true;
    return s->extent == EXTENT_ALL && term_repeats(m->parts[0]) &&
           occurrences(m->parts[1], 0) > 0 && occurrences(m->parts[1], 1) > 0;
}

static bool is_wanted(const Simplifier *s, ExtensionalLaw law, const Term *m) {
    switch (law) {
    case BY_BETA:
        if (m->kind == TERM_LET && s->extent == EXTENT_VALUES)
            return term_is_value(m->parts[0]);
        return s->extent >= EXTENT_VALUES;
    case BY_LET_OUT:
        if (s->extent == EXTENT_ALL)
            return true;
        return s->extent >= EXTENT_VALUES && m->parts[0]->kind == TERM_LET &&
               (m->kind == TERM_APP || first_tail(m) < m->arity);
    case BY_PROJECTIONS: return wants_projections(s, m);
    case BY_ETA_REDUCE: return s->extent == EXTENT_TERMS;
    case BY_CAST_PARTS: return term_is_cast(m) && may_move_in(s, m);
    case BY_CAST_TAILS: /* projections would move the cast out again */
        return term_is_cast(m) && may_move_in(s, m) && !wants_projections(s, m->parts[0]);
    case BY_WRAPPER: return s->extent >= EXTENT_TERMS || m->parts[0]->kind == TERM_UP;
    case BY_CAST_FAILS:
    case BY_ERROR: return s->extent >= EXTENT_ERRORS;
    case BY_RETRACT:
    case BY_COMPOSE:
    case BY_UNPERTURB: return true;
    case BY_ETA_EXPAND:
    case BY_UPCAST_OUT: break;
    }
    return false;
}

static bool try_narrowing(Simplifier *s, Place *at) {
    if (s->side->on_right && s->extent != EXTENT_ALL)
        return false;
    LawUses uses = narrowings_of(at->term);
    for (size_t i = 0; i < uses.count && can_afford(s, at->term); i++)
        if (try_law(s, at, uses.items[i]))
            return true;
    return false;
}

static bool take_a_step(Simplifier *s, Place *at) {
    for (int law = 0; law < EXTENSIONAL_LAW_COUNT; law++)
        if (is_wanted(s, law, at->term) && try_law(s, at, (LawUse){.law = law}))
            return true;
    return try_narrowing(s, at);
}

/* The parts first. A step at the top may make new work in them. */
static const Term *simplified(Simplifier *s, Place at) {
    while (at.term->arity > 0 && can_afford(s, at.term)) {
        const Term **parts = PARTS_ROOM(Term, at.term->arity);
        for (uint32_t i = 0; i < at.term->arity; i++) {
            parts[i] = at.term->parts[i];
            if (parts[i]->arity > 0)
                parts[i] = simplified(s, part_of(at, i));
        }
        at.term = term_rebuilt(at.term, parts);
        if (!can_afford(s, at.term) || !take_a_step(s, &at))
            break;
    }
    return at.term;
}

void simplify(Rewritten *side, Extent extent) {
    Simplifier s = simplifier_for(side, extent);
    side->term = simplified(&s, (Place){side->term, NULL, false});
}

/* Whether `m` has the form that η would give to `other`, which lacks it. */
static bool is_expanded_unlike(const Term *m, const Term *other) {
    if (m->kind == other->kind)
        return false;
    if (m->kind == TERM_MATCH_SUM)
        return other->type->kind == TYPE_SUM;
    if (m->kind == TERM_MATCH_LIST)
        return other->type->kind == TYPE_LIST;
    if (m->kind == TERM_LET)
        return other->type->kind == TYPE_FUN && !term_is_pure(other);
    if (m->kind == TERM_SPLIT)
        return other->type->kind == TYPE_PAIR && !term_repeats(other);
    return m->kind == TERM_FUN || m->kind == TERM_PAIR ||
           (m->kind == TERM_CONST && m->type == UNIT);
}

static void expand_both(Simplifier *s, Place *at);

/* In place of a part's number: the term itself. */
#define WHOLE UINT32_MAX

/* Goes into that part of each side. */
static void expand_within(Simplifier *s, Place *at, const uint32_t *parts) {
    Place inner[2];
    for (int i = 0; i < 2; i++)
        inner[i] = parts[i] == WHOLE ? at[i] : part_of(at[i], parts[i]);
    expand_both(s, inner);
    for (int i = 0; i < 2; i++) {
        if (parts[i] == WHOLE)
            at[i].term = inner[i].term;
        else
            at[i].term = term_with_part(at[i].term, parts[i], inner[i].term);
    }
}

static bool try_expanding(Simplifier *s, Place *at, const Term *facing) {
    return is_expanded_unlike(facing, at->term) && can_afford(s, at->term) &&
           try_law(s, at, (LawUse){.law = BY_ETA_EXPAND});
}

/* A cast of a term of type `?` that has no form to match. */
static bool leaves_dyn(const Term *m, const Term *facing) {
    return m->kind == TERM_DN && m->parts[0]->type == DYN && m->parts[0]->kind != facing->kind &&
           !term_is_cast(m->parts[0]);
}

/* Both are arrays of two, left first. Casts are passed over, as the search for a derivation does,
 * but for one that gives a term the type that it needs to be expanded. */
static void expand_both(Simplifier *s, Place *at) {
    for (int i = 0; i < 2; i++) {
        const Term *facing = term_head(at[1 - i].term);
        if (leaves_dyn(at[i].term, facing) && try_expanding(&s[i], &at[i], facing))
            return;
    }
    if (term_is_cast(at[0].term)) {
        expand_within(s, at, (uint32_t[]){0, WHOLE});
        return;
    }
    if (term_is_cast(at[1].term)) {
        expand_within(s, at, (uint32_t[]){WHOLE, 0});
        return;
    }
    if (try_expanding(&s[0], &at[0], at[1].term) || try_expanding(&s[1], &at[1], at[0].term))
        return;
    if (at[0].term->kind == at[1].term->kind && at[0].term->arity == at[1].term->arity)
        for (uint32_t i = 0; i < at[0].term->arity; i++)
            expand_within(s, at, (uint32_t[]){i, i});
}

void expand_to_match(Rewritten *left, Rewritten *right) {
    Simplifier s[] = {simplifier_for(left, EXTENT_ALL), simplifier_for(right, EXTENT_ALL)};
    Place at[] = {{left->term, NULL, false}, {right->term, NULL, false}};
    expand_both(s, at);
    left->term = at[0].term;
    right->term = at[1].term;
}
