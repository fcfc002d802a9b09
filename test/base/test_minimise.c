#include "base/minimise.h"
#include "base/random.h"
#include "support/support.h"

enum { MOST_MEMBERS = 1024 };

/* The property of holding every needed member. */
typedef struct {
    bool members[MOST_MEMBERS], needed[MOST_MEMBERS];
    size_t count, tests;
} Problem;

static bool holds_the_needed(void *data, const bool *members) {
    Problem *problem = data;
    problem->tests++;
    for (size_t i = 0; i < problem->count; i++)
        if (problem->needed[i] && !members[i])
            return false;
    return true;
}

static Minimiser full_set(Problem *problem) {
    problem->tests = 0;
    for (size_t i = 0; i < problem->count; i++)
        problem->members[i] = true;
    return (Minimiser){problem->members, problem->count, holds_the_needed, NULL, problem};
}

static void assert_solved_within(Problem *problem, size_t most_tests) {
    Minimiser set = full_set(problem);
    minimise_by_bisection(&set);
    assert_memory_equal(problem->members, problem->needed, sizeof problem->needed);
    assert_true(problem->tests <= most_tests);

    set = full_set(problem);
    minimise_in_order(&set);
    assert_memory_equal(problem->members, problem->needed, sizeof problem->needed);
    assert_true(problem->tests <= most_tests);
    assert_false(minimise_in_order(&set));
}

TEST(just_the_needed_members_remain) {
    for (uint64_t seed = 0; seed < 500; seed++) {
        Random random = random_stream(seed, 0);
        Problem problem = {.count = 1 + random_below(&random, 40)};
        for (uint32_t left = 1 + random_below(&random, problem.count); left > 0; left--)
            problem.needed[random_below(&random, problem.count)] = true;
        assert_solved_within(&problem, 2 * problem.count);
    }
}

TEST(one_needed_member_costs_two_tests_for_each_halving) {
    for (size_t i = 0; i < MOST_MEMBERS; i += 31) {
        Problem problem = {.count = MOST_MEMBERS};
        problem.needed[i] = true;
        assert_solved_within(&problem, 21);
    }
}

TESTS(T(just_the_needed_members_remain), T(one_needed_member_costs_two_tests_for_each_halving))
