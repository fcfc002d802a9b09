/* The guards around a step of rewriting. test_extensional.c has the laws. */
#include "trusted/kernel/guards.h"
#include "trusted/kernel/rewriting.h"

typedef struct {
    const Term *term;
    RewritingStep step;
    size_t times;
} Case;

static void rewrite_once(void *data) {
    const Case *c = data;
    kernel_rewrite(c->term, &c->step);
}

static void rewrite_often(void *data) {
    const Case *c = data;
    RewritingSteps steps = {0};
    for (size_t i = 0; i < c->times; i++)
        VEC_PUSH(&steps, c->step);
    kernel_take_steps((const Term *[]){c->term, c->term}, steps, &(size_t){0});
}

static const char *answer(const Term *term, ExtensionalLaw law, const Path *path) {
    return refusal(rewrite_once, &(Case){term, {.use = {.law = law}, .path = path}, 1});
}

/* Pairs of pairs, with 2^(depth + 1) - 1 nodes, under that many `perturb`. */
static const Term *large(uint32_t depth, uint32_t perturbs) {
    const Term *term = term_of("1");
    for (uint32_t i = 0; i < depth; i++)
        term = term_pair(term, term, term->span);
    for (uint32_t i = 0; i < perturbs; i++)
        term = term_perturb(ID, term);
    return term;
}

TEST(a_law_applies_only_where_it_fits) {
    const Term *pair = term_of("(perturb[id] 1, 2)");
    assert_string_equal(answer(pair, BY_UNPERTURB, &(Path){NULL, 0}), "accepted");
    assert_contains(answer(pair, BY_UNPERTURB, &(Path){NULL, 1}), "must have the law's form");
    assert_contains(answer(pair, BY_UNPERTURB, &(Path){NULL, 2}), "must be in the term");
    assert_contains(answer(term_of("let rec k x = k x in k"), BY_ETA_REDUCE, &(Path){NULL, 0}),
                    "must still bind");
}

/* No law changes the type of a well-typed term, so this one is forged. */
TEST(the_type_stays) {
    const Term *one = term_of("1");
    const Term *forged = term_new(TERM_PERTURB, BOOL, one->span, 1, &one);
    assert_contains(answer(forged, BY_UNPERTURB, NULL), "the type must not change");
}

TEST(size_is_limited_before_and_after) {
    uint32_t room = LARGEST_REWRITTEN - large(14, 0)->size;
    assert_string_equal(answer(large(14, room), BY_UNPERTURB, NULL), "accepted");
    assert_contains(answer(large(14, room + 1), BY_UNPERTURB, NULL), "at most 50,000 nodes");
    const Term *function = term_fun(NULL, NAT, large(14, room - 1), (Span){0});
    assert_contains(answer(function, BY_ETA_EXPAND, NULL), "at most 50,000 nodes");
}

TEST(work_is_limited) {
    Case c = {large(14, 7000), {.use = {.law = BY_UNPERTURB}}, 5000};
    assert_string_equal(refusal(rewrite_often, &c), "accepted");
    c.times = 7000;
    assert_contains(refusal(rewrite_often, &c), "within the limit of work");
}

TEST(each_file_with_a_guard_has_a_test_that_counts_them) {
    Ran ran =
        shell("cd \"$ROOT/src/trusted/kernel\" && "
              "for file in $(grep -rlE '(require|side_condition)\\(|FAILURE_REFUSED' .); do\n"
              "    name=$(basename $file .c)\n"
              "    test=\"$ROOT/test/trusted/kernel/test_$name.c\"\n"
              "    grep -qs \"^EVERY_GUARD_OF(.$name.)\" \"$test\" ||\n"
              "        grep -qr \"guards_refused_in(.$name.)\" \"${test%%/*}\" || echo $name\n"
              "done");
    assert_string_equal(ran.out, "require.h\n");
}

EVERY_GUARD_OF("rewriting")

TESTS(T(a_law_applies_only_where_it_fits), T(the_type_stays), T(size_is_limited_before_and_after),
      T(work_is_limited), T(each_file_with_a_guard_has_a_test_that_counts_them),
      T(every_guard_has_refused_a_case))
