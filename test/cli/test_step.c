/* `gradcheck step`: what it shows, and how it ends when it cannot show everything. */
#include "support/support.h"

static Ran step(const char *flags, const char *program) {
    scratch_write("p.gtlc", program);
    return shell("gradcheck step %s p.gtlc", flags);
}

TEST(a_state_has_its_redex_its_rule_its_steps_and_the_store) {
    Ran ran = step("--json", "let r = ref 1 in r := 2; 3 + !r");
    assert_string_equal(field(ran, "value"), "5");
    assert_string_equal(field(ran, "cut"), "false");
    assert_string_equal(field(ran, "states.3.store.0.changed"), "true");
    assert_string_equal(field(ran, "states.4.term.before"), "3 + ");
    assert_string_equal(field(ran, "states.4.term.redex"), "!#1");
    assert_string_equal(field(ran, "states.4.rule"), "read");
    assert_string_equal(field(ran, "states.4.theta"), "1");
    assert_string_equal(field(ran, "states.4.span.start"), "29");
    assert_string_equal(field(ran, "states.4.store.0.value"), "2");
    assert_string_equal(field(ran, "states.5.steps"), "1");
    assert_string_equal(field(ran, "states.6.rule"), "null");
}

TEST(text_marks_the_redex_and_each_step) {
    assert_contains(step("", "1 + !(ref 2)").out,
                    "1 + { !#1 }\n        store #1 = 2\n        read, θ");
    assert_contains(step("--ascii", "perturb[wait 3] 1").out, "wait, 3 theta");
}

TEST(blame_is_that_of_run) {
    const char *blame = field(step("--json", "((fun x : Nat . x) : ?) true"), "blame");
    assert_contains(blame, "context");
    assert_string_equal(blame, field(shell("gradcheck run --json p.gtlc"), "blame"));
}

TEST(another_semantics_is_refused_by_name) {
    Ran ran = step("--semantics transient", "1");
    assert_int_equal(ran.status, 2);
    assert_contains(ran.err, "not `transient`");
}

TEST(each_bound_ends_the_run_and_says_so) {
    const char *const ROWS[][3] = {
        {"", "(fun x . x x) (fun x . x x)", "the limit is 1000 reductions"},
        {"--reductions 0", "1 + 1", "the limit is 0 reductions"},
        {"--fuel 2", "perturb[wait 3] 1", "out of fuel"},
        {"", doubled(60, "0 + (fun x . 1) p"), "more than 20000 nodes"},
        {"", "let rec f (s : String) : Nat = f (s ^ s) in f \"a\"", "a string would have more"},
        {"", "array 4000000000000 0", "the store would have more"},
        {"--reductions 100000", "let rec f (n : Nat) : Nat = 1234567 + f n in f 0",
         "more than 4 MB"},
    };
    EACH(i, ROWS) {
        Ran ran = step(text_format("--json %s", ROWS[i][0]), ROWS[i][1]);
        assert_int_equal(ran.status, 0);
        assert_string_equal(field(ran, "cut"), "true");
        assert_contains(field(ran, "ending"), ROWS[i][2]);
    }
    assert_string_equal(field(step("--json --reductions 1", "1 + 1"), "value"), "2");
}

TEST(a_large_term_is_abridged_around_its_redex) {
    const char *deep = nest("suc (", "1 + 2", ")", 4000);
    Ran ran = step("--json --reductions 1", deep);
    assert_string_equal(field(ran, "states.0.term.redex"), "1 + 2");
    assert_string_equal(field(ran, "states.0.abridged"), "true");
    assert_contains(step("--reductions 1", deep).out, "were left out");
    ran = step("--json", text_format("(\"%s\", 1 + 2)", nest("é", "", "", 20000)));
    assert_string_equal(field(ran, "states.0.term.redex"), "1 + 2");
    assert_contains(step("", "array 1000 0").out, "... 980 more|]");
}

TESTS(T(a_state_has_its_redex_its_rule_its_steps_and_the_store),
      T(text_marks_the_redex_and_each_step), T(blame_is_that_of_run),
      T(another_semantics_is_refused_by_name), T(each_bound_ends_the_run_and_says_so),
      T(a_large_term_is_abridged_around_its_redex))
