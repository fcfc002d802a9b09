/* What costs is starting the implementation, so candidates are collected, run in batches, and the
 * smallest that fails is taken. There are three sources, from the boldest to the most thorough:
 *
 *   guesses     the claim shrunk with no run at all, for as long as it suggests the same cause
 *   neighbours  everything one edit away
 *   leaps       two edits away, where what is left is still large */
#include "fuzzer/shrink/on_adapter.h"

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
    const TestSetup *setup;
    const Grammar *grammar;
    Recipe recipe;
    LawTest best;
    Onlooker onlooker;
    Vec(Candidate) candidates;
    Set tried, proposed;
    const char *guessed; /* the cause that a guess must keep */
    uint32_t leaps;      /* that may still be proposed */
} Shrinker;

static size_t program_count(const Shrinker *s) {
    return law_loosens(s->recipe.law) ? 2 : 1;
}

static uint64_t side_hash(const LawTest *test, int side) {
    return text_hash(test->rendered[side], strlen(test->rendered[side]), 0);
}

static uint32_t nodes_of(const LawTest *test) {
    return MAX(test->question.left.term->size, test->question.right.term->size);
}

/* Returns whether the programs are worth running, now or at some earlier time. */
static bool add_candidate(Shrinker *s, const Expr *const *programs, uint32_t attempt) {
    stop_if_interrupted();
    Candidate c = {.recipe = s->recipe, .order = s->candidates.count};
    memcpy(c.recipe.programs, programs, program_count(s) * sizeof *programs);
    c.recipe.seed += attempt;
    c.test = test_from_recipe(&c.recipe, s->grammar);
    if (!suits_adapter(s->setup, &c.test))
        return false;
    /* Two equal programs can crash, but cannot disagree. */
    if (s->best.broken_law != LAW_CRASH && text_equal(c.test.rendered[0], c.test.rendered[1]))
        return false;
    if (fails_by_loosening(&s->best) &&
        shows_known_cause((Sides){programs[0], programs[1]}, symptom_of(&s->best), s->setup->known))
        return false;
    uint64_t left = side_hash(&c.test, 0);
    uint64_t right = side_hash(&c.test, 1);
    if (!set_has(&s->tried, left, right) && set_add(&s->proposed, left, right))
        VEC_PUSH(&s->candidates, c);
    return true;
}

/* Says no to everything, and so is shown every candidate that is one edit away. */
static bool propose(void *data, const Expr *const *programs) {
    Shrinker *s = data;
    for (uint32_t i = 0; i < (law_draws(s->recipe.law) ? SEEDS : 1); i++)
        add_candidate(s, programs, i);
    return false;
}

static void each_edit(Shrinker *s, const Expr *const *programs, Property *visit, uint32_t most) {
    const Expr *copy[MOST_SHRUNK_TOGETHER] = {NULL};
    memcpy(copy, programs, program_count(s) * sizeof *programs);
    shrink(copy, program_count(s), visit, s, most);
}

/* Halving a numeral would take a batch for each bit. */
static void propose_numerals(Shrinker *s) {
    static const int BITS[] = {2, 7, 8, 15, 16, 24, 31, 32, 53};
    for (uint32_t n = 0; n < s->recipe.programs[0]->size; n++) {
        const Expr *e = expr_node(s->recipe.programs[0], n);
        if (e->kind != EXPR_CONST || e->constant.type != NAT)
            continue;
        for (size_t k = 0; k < COUNT_OF(BITS); k++) {
            int64_t power = (int64_t)1 << BITS[k];
            if (e->constant.number <= power && e->constant.number >= -power)
                break;
            const Expr *numeral = expr_const(NAT, e->constant.number < 0 ? -power : power);
            const Expr *programs[MOST_SHRUNK_TOGETHER] = {NULL};
            for (size_t i = 0; i < program_count(s); i++)
                programs[i] = expr_with_node(s->recipe.programs[i], n, numeral);
            propose(s, programs);
        }
    }
}

/* Pairs that differ in fewer places, so that the one to blame is left. */
static void propose_closer_sides(Shrinker *s) {
    Difference d = difference_of(s->recipe.programs[0], s->recipe.programs[1]);
    for (size_t i = 0; i < d.loosened.count && d.loosened.count > 1; i++) {
        Places one = {0};
        VEC_PUSH(&one, d.loosened.items[i]);
        const Expr *between[] = {left_without(&d, one), right_with(&d, one)};
        for (size_t k = 0; k < COUNT_OF(between); k++) {
            propose(s, (const Expr *[]){d.left, between[k]});
            propose(s, (const Expr *[]){between[k], d.right});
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

static size_t at_once(const Shrinker *s) {
    uint32_t most = s->best.broken_law == LAW_CRASH ? CRASHES_AT_ONCE : MOST_AT_ONCE;
    return MAX(MIN(adapter_batch(s->setup->adapter) / 2, most), 1U);
}

static bool fails_alike(const Shrinker *s, const LawTest *test) {
    return test->failure && test->broken_law == s->best.broken_law &&
           !excuse_for(test, s->setup->known).cause;
}

/* Runs every `stride`-th candidate from `first`, and takes the smallest that fails. */
static bool try_batch(Shrinker *s, size_t first, size_t stride, size_t end) {
    Vec(LawTest) tests = {0};
    for (size_t i = first; i < end; i += stride) {
        const LawTest *test = &s->candidates.items[i].test;
        set_add(&s->tried, side_hash(test, 0), side_hash(test, 1));
        VEC_PUSH(&tests, *test);
    }
    run_law_tests(s->setup, tests.items, tests.count, &(Tally){0});
    for (size_t i = 0; i < tests.count; i++) {
        if (!fails_alike(s, &tests.items[i]))
            continue;
        s->best = tests.items[i];
        s->recipe = s->candidates.items[first + i * stride].recipe;
        s->onlooker.show(s->onlooker.data, &s->best);
        return true;
    }
    return false;
}

/* Tries the `most` smallest. Each batch has candidates of every size, since the smallest seldom
 * fail; but crashes are dear, so those are sought from the smallest up. */
static bool take_a_candidate(Shrinker *s, size_t most) {
    if (s->candidates.count > 0)
        qsort(s->candidates.items, s->candidates.count, sizeof(Candidate), smallest_first);
    size_t count = MIN(s->candidates.count, most);
    size_t size = at_once(s);
    size_t batches = (count + size - 1) / size;
    bool taken = false;
    for (size_t i = 0; i < batches && !taken && s->tried.count < MOST_TRIES; i++) {
        if (s->best.broken_law == LAW_CRASH)
            taken = try_batch(s, i * size, 1, MIN(count, (i + 1) * size));
        else
            taken = try_batch(s, i, batches, count);
    }
    s->candidates.count = 0;
    s->proposed = (Set){0};
    return taken;
}

static bool suggests_the_cause(void *data, const Expr *const *programs) {
    Shrinker *s = data;
    Difference d = difference_of(programs[0], programs[1]);
    return causes_find(suspected_causes(&d, symptom_of(&s->best)), s->guessed) >= 0 &&
           add_candidate(s, programs, 0);
}

static void take_a_guess(Shrinker *s) {
    Difference d = difference_of(s->recipe.programs[0], s->recipe.programs[1]);
    Causes causes = suspected_causes(&d, symptom_of(&s->best));
    for (size_t i = 0; i < causes.count && i < MOST_GUESSED_CAUSES; i++) {
        s->guessed = causes.items[i];
        each_edit(s, s->recipe.programs, suggests_the_cause, GUESS_PROPOSALS);
    }
    take_a_candidate(s, MAX(at_once(s), (size_t)GUESS_TRIES));
}

static bool take_a_neighbour(Shrinker *s) {
    each_edit(s, s->recipe.programs, propose, PROPOSALS);
    propose_numerals(s);
    if (fails_by_loosening(&s->best))
        propose_closer_sides(s);
    return take_a_candidate(s, SIZE_MAX);
}

static bool propose_leap(void *data, const Expr *const *programs) {
    Shrinker *s = data;
    s->leaps -= s->leaps > 0;
    return propose(s, programs);
}

/* The first edit may break the program's types, if the second mends them. */
static bool propose_leaps(void *data, const Expr *const *programs) {
    Shrinker *s = data;
    if (programs[0]->size + 2 >= s->recipe.programs[0]->size / 2)
        each_edit(s, programs, propose_leap, s->leaps);
    return false;
}

static bool take_a_leap(Shrinker *s) {
    if (nodes_of(&s->best) <= SMALL_ENOUGH)
        return false;
    s->leaps = PROPOSALS;
    each_edit(s, s->recipe.programs, propose_leaps, PROPOSALS);
    return take_a_candidate(s, MAX(4 * at_once(s), (size_t)LEAP_TRIES));
}

LawTest shrink_by_adapter(const TestSetup *setup, const Grammar *grammar, Recipe recipe,
                          LawTest failed, Onlooker onlooker) {
    Shrinker s = {
        .setup = setup, .grammar = grammar, .recipe = recipe, .best = failed, .onlooker = onlooker};
    set_add(&s.tried, side_hash(&failed, 0), side_hash(&failed, 1));
    if (fails_by_loosening(&failed))
        take_a_guess(&s);
    while (s.tried.count < MOST_TRIES && (take_a_neighbour(&s) || take_a_leap(&s)))
        continue;
    return s.best;
}
