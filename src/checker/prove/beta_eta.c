/* The search for a proof of M = N has two stages.
 *
 * First both terms are β-normalised. That ends, because no cast, recursion or instantiation is
 * computed, and what is left is simply typed.
 *
 * Then they are compared from the outside in. η cannot be used as a rewrite rule, since it always
 * applies again, so it is used only where the comparison asks for it:
 *
 *   - Where one side is a `fun` and the other is a value, the value is η-expanded.
 *   - Where either side splits a pair V, both sides are rewritten to split V at once, as far out as
 *     its variables allow. Each inner split of V then becomes a β-redex and disappears, so it no
 *     longer matters where, or how often, the two sides split it.
 *
 * Each step is recorded with its place, and the kernel takes them all again. */

#include "checker/prove/beta_eta.h"

#include "base/fail.h"
#include "trusted/core/subst.h"

/* The size also bounds how deep substitution can make a term. */
enum { WORK_BUDGET = 30000000, LARGEST_TERM = 400000 };

typedef struct {
    EqualityProof result;
    uint64_t work;
} EqualitySearch;

/* A subterm of one side, and where it is. */
typedef struct {
    const Term *term;
    bool on_right;
    const Path *path;
    uint32_t depth;
} Place;

static bool can_afford(EqualitySearch *search, uint64_t work) {
    search->work += work;
    search->result.out_of_work |= search->work > WORK_BUDGET;
    return !search->result.out_of_work;
}

static Place part_of(Place place, uint32_t i) {
    return (Place){place.term->parts[i], place.on_right,
                   heap_copy(&(Path){place.path, i}, sizeof(Path)), place.depth + 1};
}

/* How often the `count` variables from index `first` on occur. */
static uint64_t count_uses(const Term *term, uint32_t first, uint32_t count) {
    if (term->free <= first)
        return 0;
    uint64_t uses = term->kind == TERM_VAR && term->index < first + count;
    for (uint32_t i = 0; i < term->arity; i++)
        uses += count_uses(term->parts[i], first + term_binds(term, i), count);
    return uses;
}

/* At most how large the reduct of a β-redex is. */
static uint64_t reduct_size(const Term *redex) {
    const Term *binder = redex->kind == TERM_APP ? redex->parts[0] : redex;
    const Term *value = redex->parts[redex->kind == TERM_APP ? 1 : 0];
    uint64_t size = 0;
    for (uint32_t i = 0; i < binder->arity; i++) {
        const Term *body = binder->parts[i];
        if (body != value || term_binds(binder, i) > 0)
            size += body->size + count_uses(body, 0, term_binds(binder, i)) * value->size;
    }
    return size;
}

/* Takes one step and records it, unless that would cost too much. */
static const Term *apply(EqualitySearch *search, Place at, EqualityLaw law, const Term *value) {
    uint64_t size = law_is_beta(law) ? reduct_size(at.term) : at.term->size;
    search->result.out_of_work |= size + at.depth > LARGEST_TERM;
    if (!can_afford(search, size + at.depth))
        return at.term;
    VEC_PUSH(&search->result.steps, (EqualityStep){at.on_right, law, at.path, value});
    return law_apply(law, at.term, value);
}

static bool find_beta(const Term *term, EqualityLaw *law) {
    for (int i = 0; i < EQUALITY_LAW_COUNT; i++) {
        *law = (EqualityLaw)i;
        if (law_is_beta(*law) && law_applies(*law, term, NULL))
            return true;
    }
    return false;
}

/* Reduces the outermost redex first. Normalising the parts may make a new one there. */
static const Term *normal_form(EqualitySearch *search, Place at) {
    EqualityLaw law;
    while (can_afford(search, 1) && at.term->arity > 0) {
        if (!find_beta(at.term, &law)) {
            const Term **parts = PARTS_ROOM(Term, at.term->arity);
            for (uint32_t i = 0; i < at.term->arity; i++)
                parts[i] = normal_form(search, part_of(at, i));
            at.term = term_rebuilt(at.term, parts);
            search->result.out_of_work |= at.term->size > LARGEST_TERM;
            if (search->result.out_of_work || !find_beta(at.term, &law))
                break;
        }
        at.term = apply(search, at, law, NULL);
    }
    return at.term;
}

/* NULL if it uses one of those type variables. */
static const Term *outside_type_binders(const Term *term, uint32_t count) {
    if (!term || count == 0)
        return term;
    TypeMap map = type_map_shifting(-(int64_t)count);
    term = term_types_mapped(&map, term, 0);
    return map.escaped ? NULL : term;
}

/* The smallest value that `term` splits and that uses none of the `inner` innermost variables
 * and `types` innermost type variables, moved out from under them; or `best`, if that is smaller.
 */
static const Term *smallest_split(const Term *term, uint32_t inner, uint32_t types,
                                  const Term *best) {
    if (term->kind == TERM_SPLIT && (!best || term->parts[0]->size < best->size) &&
        term_is_value(term->parts[0])) {
        const Term *value = outside_type_binders(term_unshift(term->parts[0], inner), types);
        if (value)
            best = value;
    }
    for (uint32_t i = 0; i < term->arity; i++)
        best = smallest_split(term->parts[i], inner + term_binds(term, i),
                              types + term_binds_types(term, i), best);
    return best;
}

static bool equate(EqualitySearch *search, Place left, Place right, bool new_variables, bool head);

/* Splits `pair` first on both sides, and compares what is under the two splits. */
static bool equate_under_split(EqualitySearch *search, Place left, Place right, const Term *pair) {
    Place bodies[] = {left, right};
    for (int i = 0; i < 2; i++) {
        bodies[i].term = apply(search, bodies[i], ETA_PAIR, pair);
        if (search->result.out_of_work)
            return false;
        bodies[i] = part_of(bodies[i], 1);
        bodies[i].term = normal_form(search, bodies[i]);
    }
    return equate(search, bodies[0], bodies[1], true, false);
}

static bool equate_parts(EqualitySearch *search, Place left, Place right, bool head) {
    const Term *m = left.term;
    bool found = term_same_node(m, right.term);
    for (uint32_t i = 0; found && i < m->arity; i++)
        found =
            equate(search, part_of(left, i), part_of(right, i),
                   term_binds(m, i) + term_binds_types(m, i) > 0, is_head_of_binding(m, i, head));
    return found;
}

/* Where only one side is a `fun`, makes the other one too. */
static void expand_to_match(EqualitySearch *search, Place *left, Place *right) {
    if ((left->term->kind == TERM_FUN) == (right->term->kind == TERM_FUN))
        return;
    Place *other = left->term->kind == TERM_FUN ? right : left;
    if (law_applies(ETA_FUN, other->term, NULL))
        other->term = apply(search, *other, ETA_FUN, NULL);
}

/* `new_variables` says that a binder was just passed, so that a split may now be able to move here.
 * `head` says that this is the head of a `let rec` binding, where no law may be used. The variables
 * of a `let rec` are split in its functions' bodies, which bind one of their own. */
static bool equate(EqualitySearch *search, Place left, Place right, bool new_variables, bool head) {
    if (!can_afford(search, (uint64_t)left.term->size + right.term->size))
        return false;
    if (term_equal(left.term, right.term))
        return true;
    if (head)
        return equate_parts(search, left, right, head);
    const Term *pair = NULL;
    if (new_variables)
        pair = smallest_split(right.term, 0, 0, smallest_split(left.term, 0, 0, NULL));
    if (pair) {
        size_t steps_before = search->result.steps.count;
        if (equate_under_split(search, left, right, pair))
            return true;
        if (pair->kind == TERM_VAR)
            return false;
        /* Two upcast pairs may differ only by η inside them, which splitting them would hide. */
        search->result.steps.count = steps_before;
    }
    expand_to_match(search, &left, &right);
    return equate_parts(search, left, right, false);
}

typedef struct {
    const Term *left, *right;
    const EqualityProof *proof;
} Submission;

static void ask_the_kernel(void *data) {
    const Submission *s = data;
    kernel_check_equality(s->left, s->right, s->proof->steps.items, s->proof->steps.count);
}

EqualityProof prove_by_beta_eta(const Term *left, const Term *right) {
    EqualitySearch search = {.result.found = term_equal(left, right)};
    if (!search.result.found) {
        Place m = {left, false, NULL, 0};
        Place n = {right, true, NULL, 0};
        m.term = normal_form(&search, m);
        n.term = normal_form(&search, n);
        search.result.found = equate(&search, m, n, true, false);
    }
    if (search.result.found)
        insist("the kernel refused the equality that was found", ask_the_kernel,
               &(Submission){left, right, &search.result});
    return search.result;
}
