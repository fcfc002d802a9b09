#include "support/support.h"

static const char TWICE[] = "(define (apply [f : (Int -> Int)]) (f (read-int))) ; a comment\n"
                            "(print-int (apply (lambda ([n : Int]) (* 2 n))))\n";

static void write_twice(void) {
    scratch_write("twice.grift", TWICE);
    scratch_write("input", "21");
}

TEST(levels_count_the_nodes_of_grift_types) {
    write_twice();
    Ran ran = shell("gradcheck lattice twice.grift --input input");
    assert_int_equal(ran.status, 0);
    assert_contains(ran.out, "all 10 loosenings, on 5 levels; 15 comparisons");
    assert_contains(ran.out, "10 of 10 return");
    ran = shell("gradcheck lattice twice.grift --input input --count 4");
    assert_contains(ran.out, "a sample of 10 loosenings");
    assert_contains(ran.out, "4 of 4 return");
}

TEST(a_grift_program_has_more_fuel) {
    Ran ran = shell("gradcheck lattice --syntax grift -e '(repeat (i 0 1100000) (a 0) i)'");
    assert_contains(ran.out, "1 of 1 return");
}

TEST(variants_are_saved_as_grift) {
    write_twice();
    assert_int_equal(shell("gradcheck lattice twice.grift --input input --out all").status, 0);
    assert_string_equal(shell("cat all/variant-0-*.grift").out, TWICE);
    assert_contains(shell("cat all/variant-9-*.grift").out,
                    "[f : Dyn]) (f (read-int))) ; a comment");
    Ran ran = shell("for v in all/*.grift; do gradcheck twice.grift $v --input input; done | "
                    "grep -c ^proved");
    assert_string_equal(ran.out, "10\n");
}

TEST(the_page_is_in_grifts_words) {
    write_twice();
    assert_int_equal(shell("gradcheck lattice twice.grift --input input --html p.html").status, 0);
    assert_contains(scratch_read("p.html"), "<code>Dyn</code>");
    assert_contains(scratch_read("p.html"), "Dyn)\"");
}

TEST(the_type_that_causes_an_error_is_named) {
    Ran ran = shell("gradcheck lattice $ROOT/corpus/programs/arity-typed.grift");
    assert_int_equal(ran.status, 0);
    assert_contains(ran.out, "the program fails, and a loosening does not");
    assert_contains(ran.out, "(Int -> Int)");
}

/* Both return, and only what they print differs. */
TEST(a_counterexample_is_grift_and_replays) {
    scratch_write("p.grift", "(print-bool (ann (ann (ann 2 Dyn) Bool) Dyn))\n"
                             "(print-int (ann (ann (ann 2 Dyn) Bool) Dyn))\n");
    Ran ran = shell("gradcheck lattice p.grift --semantics coercive --out found --json");
    assert_int_equal(ran.status, 1);
    assert_contains(field(ran, "counterexamples.0.right"), "(print-int (ann (ann (ann 2 Dyn) Dyn)");
    Ran again = shell("%s", field(ran, "counterexamples.0.replay"));
    assert_int_equal(again.status, 1);
    assert_contains(again.out, "prints");
    ran = shell("gradcheck found/*-left.grift found/*-right.grift --semantics coercive --json");
    assert_string_equal(field(ran, "verdict"), "violation");
}

TESTS(T(levels_count_the_nodes_of_grift_types), T(a_grift_program_has_more_fuel),
      T(variants_are_saved_as_grift), T(the_page_is_in_grifts_words),
      T(the_type_that_causes_an_error_is_named), T(a_counterexample_is_grift_and_replays))
