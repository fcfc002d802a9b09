/* What costs is starting the implementation, so candidates are collected, run in batches, and the
 * smallest that fails is taken. There are three sources, from the boldest to the most thorough:
 *
 *   guesses     the claim shrunk with no run at all, for as long as it suggests the same cause
 *   neighbours  everything one edit away
 *   leaps       two edits away, where what is left is still large */
#include "fuzzer/shrink/batches.h"

#include <stdlib.h>

#include "base/arith.h"
#include "base/set.h"
#include "fuzzer/causes/cause.h"

enum {
    PROPOSALS = 20000,
    GUESS_PROPOSALS = 3000,
    MOST_GUESSED_CAUSES = 6,
    SEEDS = 3, /* for a law that draws, whose choices do not carry over to a smaller program */
    MOST_TRIES = 3000,
    MOST_AT_ONCE = 100,
    CRASHES_AT_ONCE = 12, /* each may spoil its batch */
    GUESS_TRIES = 12,
    LEAP_TRIES = 300,
    SMALL_ENOUGH = 16, /* nodes, casts included */
};

typedef struct {
    Recipe recipe;
    LawTest test;
    size_t order; /* in which it was proposed */
} Candidate;

typedef struct {
    Shrinker *shrinker;
    Vec(Candidate) candidates;
    Set tried, proposed;
    const char *guessed; /* the cause that a guess must keep */
    uint32_t leaps;      /* that may still be proposed */
    size_t most;         /* of the candidates, how many are worth running */
} Batches;

static uint64_t side_hash(const LawTest *test, int side) {
    return text_hash(test->rendered[side], strlen(test->rendered[side]), 0);
}

static uint32_t nodes_of(const LawTest *test) {
    return MAX(test->question.left.term->size, test->question.right.term->size);
}

/* Keeps them for the next batch. Returns whether the programs are worth running, now or at some
 * earlier time. */
static bool add_candidate(Batches *b, const Expr *const *programs, uint32_t attempt) {
    Candidate c = {shrinker_recipe(b->shrinker, programs, attempt), .order = b->candidates.count};
    c.test = test_from_recipe(&c.recipe, &b->shrinker->grammar);
    if (!suits_adapter(&b->shrinker->setup, &c.test))
        return false;
    /* Two equal programs can crash, but cannot disagree. */
    if (b->shrinker->best.broken_law != LAW_CRASH &&
        text_equal(c.test.rendered[0], c.test.rendered[1]))
        return false;
    if (fails_by_loosening(&b->shrinker->best) &&
        shows_known_cause((Sides){programs[0], programs[1]}, symptom_of(&b->shrinker->best),
                          b->shrinker->setup.known))
        return false;
    uint64_t left = side_hash(&c.test, 0);
    uint64_t right = side_hash(&c.test, 1);
    if (!set_has(&b->tried, left, right) && set_add(&b->proposed, left, right))
        VEC_PUSH(&b->candidates, c);
    return true;
}

/* Says no to everything, and so is shown every candidate that is one edit away. */
static bool propose(void *data, const Expr *const *programs) {
    Batches *b = data;
    for (uint32_t i = 0; i < (law_draws(b->shrinker->recipe.law) ? SEEDS : 1); i++)
        add_candidate(b, programs, i);
    return false;
}

/* A reduction of a copy, which leaves the recipe as it is. */
static void each_edit(Batches *b, const Expr *const *programs, Property *visit, uint32_t most) {
    const Expr *copy[MOST_SHRUNK_TOGETHER] = {programs[0], programs[1]};
    shrink(copy, law_program_count(b->shrinker->recipe.law), visit, b, most);
}

/* Halving a numeral would take a batch for each bit. */
static void propose_numerals(Batches *b) {
    static const int BITS[] = {2, 7, 8, 15, 16, 24, 31, 32, 53};
    for (uint32_t n = 0; n < b->shrinker->recipe.programs[0]->size; n++) {
        const Expr *e = expr_node(b->shrinker->recipe.programs[0], n);
        if (e->kind != EXPR_CONST || e->constant.type != NAT)
            continue;
        for (size_t k = 0; k < COUNT_OF(BITS); k++) {
            int64_t power = (int64_t)1 << BITS[k];
            if (e->constant.number <= power && e->constant.number >= -power)
                break;
            const Expr *numeral = expr_const(NAT, e->constant.number < 0 ? -power : power);
            const Expr *programs[MOST_SHRUNK_TOGETHER] = {NULL};
            for (size_t i = 0; i < law_program_count(b->shrinker->recipe.law); i++)
                programs[i] = expr_with_node(b->shrinker->recipe.programs[i], n, numeral);
            propose(b, programs);
        }
    }
}

/* Pairs that differ in fewer places, so that the one to blame is left. */
static void propose_closer_sides(Batches *b) {
    Difference d = difference_of(b->shrinker->recipe.programs[0], b->shrinker->recipe.programs[1]);
    for (size_t i = 0; i < d.loosened.count && d.loosened.count > 1; i++) {
        Places one = {0};
        VEC_PUSH(&one, d.loosened.items[i]);
        const Expr *between[] = {left_without(&d, one), right_with(&d, one)};
        for (size_t k = 0; k < COUNT_OF(between); k++) {
            propose(b, (const Expr *[]){d.left, between[k]});
            propose(b, (const Expr *[]){between[k], d.right});
        }
    }
}

static int compare(uint64_t a, uint64_t b) {
    return (a > b) - (a < b);
}

static size_t text_length(const LawTest *test) {
    return strlen(test->rendered[0]) + strlen(test->rendered[1]);
}

static int smallest_first(const void *a, const void *b) {
    const Candidate *x = a;
    const Candidate *y = b;
    int order = compare(x->recipe.programs[0]->size, y->recipe.programs[0]->size);
    if (order == 0)
        order = compare(nodes_of(&x->test), nodes_of(&y->test));
    if (order == 0)
        order = compare(text_length(&x->test), text_length(&y->test));
    return order != 0 ? order : compare(x->order, y->order);
}

static size_t at_once(const Batches *b) {
    uint32_t most = b->shrinker->best.broken_law == LAW_CRASH ? CRASHES_AT_ONCE : MOST_AT_ONCE;
    return MAX(MIN(adapter_batch(b->shrinker->setup.adapter) / 2, most), 1U);
}

/* Runs every `stride`-th candidate from `first`, and takes the smallest that fails. */
static bool try_batch(Batches *b, size_t first, size_t stride, size_t end) {
    Vec(LawTest) tests = {0};
    for (size_t i = first; i < end; i += stride) {
        const LawTest *test = &b->candidates.items[i].test;
        set_add(&b->tried, side_hash(test, 0), side_hash(test, 1));
        VEC_PUSH(&tests, *test);
    }
    run_law_tests(&b->shrinker->setup, tests.items, tests.count, &(Tally){0});
    for (size_t i = 0; i < tests.count; i++) {
        if (!shrinker_fails_alike(b->shrinker, &tests.items[i]))
            continue;
        b->shrinker->recipe = b->candidates.items[first + i * stride].recipe;
        shrinker_improve(b->shrinker, tests.items[i]);
        return true;
    }
    return false;
}

/* Tries the `most` smallest. Each batch has candidates of every size, since the smallest seldom
 * fail; but crashes are dear, so those are sought from the smallest up. */
static bool test_collected(Reduction *r) {
    Batches *b = r->data;
    if (b->candidates.count > 0)
        qsort(b->candidates.items, b->candidates.count, sizeof(Candidate), smallest_first);
    size_t count = MIN(b->candidates.count, b->most);
    size_t size = at_once(b);
    size_t batches = (count + size - 1) / size;
    bool taken = false;
    for (size_t i = 0; i < batches && !taken && b->tried.count < MOST_TRIES; i++) {
        if (b->shrinker->best.broken_law == LAW_CRASH)
            taken = try_batch(b, i * size, 1, MIN(count, (i + 1) * size));
        else
            taken = try_batch(b, i, batches, count);
    }
    b->candidates.count = 0;
    b->proposed = (Set){0};
    r->tries = b->tried.count < MOST_TRIES ? PROPOSALS : 0;
    return taken;
}

static bool suggests_the_cause(void *data, const Expr *const *programs) {
    Batches *b = data;
    Difference d = difference_of(programs[0], programs[1]);
    return causes_find(suspected_causes(&d, symptom_of(&b->shrinker->best)), b->guessed) >= 0 &&
           add_candidate(b, programs, 0);
}

/* Guesses are made once, at the start. */
static bool offer_guesses(Reduction *r) {
    Batches *b = r->data;
    if (b->tried.count > 1 || !fails_by_loosening(&b->shrinker->best))
        return false;
    Difference d = difference_of(b->shrinker->recipe.programs[0], b->shrinker->recipe.programs[1]);
    Causes causes = suspected_causes(&d, symptom_of(&b->shrinker->best));
    for (size_t i = 0; i < causes.count && i < MOST_GUESSED_CAUSES; i++) {
        b->guessed = causes.items[i];
        each_edit(b, b->shrinker->recipe.programs, suggests_the_cause, GUESS_PROPOSALS);
    }
    b->most = MAX(at_once(b), (size_t)GUESS_TRIES);
    return false;
}

static bool offer_neighbours(Reduction *r) {
    Batches *b = r->data;
    offer_edits(r);
    propose_numerals(b);
    if (fails_by_loosening(&b->shrinker->best))
        propose_closer_sides(b);
    b->most = SIZE_MAX;
    return false;
}

static bool propose_leap(void *data, const Expr *const *programs) {
    Batches *b = data;
    b->leaps -= b->leaps > 0;
    return propose(b, programs);
}

/* The first edit may break the program's types, if the second mends them. */
static bool propose_leaps(void *data, const Expr *const *programs) {
    Batches *b = data;
    if (programs[0]->size + 2 >= b->shrinker->recipe.programs[0]->size / 2)
        each_edit(b, programs, propose_leap, b->leaps);
    return false;
}

static bool offer_leaps(Reduction *r) {
    Batches *b = r->data;
    if (nodes_of(&b->shrinker->best) <= SMALL_ENOUGH)
        return false;
    b->leaps = PROPOSALS;
    each_edit(b, b->shrinker->recipe.programs, propose_leaps, PROPOSALS);
    b->most = MAX(4 * at_once(b), (size_t)LEAP_TRIES);
    return false;
}

void shrink_in_batches(Shrinker *shrinker) {
    static CandidateSource *const SOURCES[] = {offer_guesses, offer_neighbours, offer_leaps};
    Batches b = {.shrinker = shrinker};
    set_add(&b.tried, side_hash(&shrinker->best, 0), side_hash(&shrinker->best, 1));
    Reduction reduction = {.terms = shrinker->recipe.programs,
                           .count = law_program_count(shrinker->recipe.law),
                           .interesting = propose,
                           .data = &b,
                           .tries = PROPOSALS,
                           .test_collected = test_collected};
    reduction_run(&reduction, SOURCES, COUNT_OF(SOURCES));
}
