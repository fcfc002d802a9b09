/* The commands on Grift programs: readers, input, output, and reports in Grift's words. */
#include "support/support.h"

#define TYPED                                                                                      \
    "(define (twice [n : Int]) : Int (* 2 n))\n(begin (print-int (twice (read-int))) #t)\n"
#define DYNAMIC "(define (twice n) : Dyn (* 2 n))\n(begin (print-int (twice (read-int))) #t)\n"

static Ran on_text(const char *command, const char *program) {
    scratch_write("p.grift", program);
    return shell("gradcheck %s p.grift </dev/null", command);
}

static Ran on_pair(const char *command, const char *left, const char *right) {
    scratch_write("m.grift", left);
    scratch_write("n.grift", right);
    scratch_write("in", "21\n");
    return shell("gradcheck %s m.grift n.grift", command);
}

TEST(run_prints_the_output_and_the_result) {
    static const char *const CASES[][2] = {
        {"(begin (print-int 4) 3)", "4Int : 3\n"},
        {"(begin (display-char #\\tab) #f)", "\tBool : #f\n"},
        {"#\\space", "Char : #\\space\n"},
        {"1.5", "Float : 1.500000000\n"},
        {"(: 1 Dyn)", "Dynamic : ?\n"},
        {"(lambda (x y) x)", "Function : ?\n"},
        {"(mbox 1)", "MReference : ?\n"},
    };
    EACH(i, CASES)
        assert_string_equal(on_text("run", CASES[i][0]).out, CASES[i][1]);
    assert_string_equal(shell("echo '#t' >A.GRIFT; gradcheck run A.GRIFT").out, "Bool : #t\n");
    assert_string_equal(shell("echo '(+ 1 2)' | gradcheck run --syntax grift -").out, "Int : 3\n");
    assert_string_equal(shell("gradcheck run --syntax grift -e '()'").out, "Unit : ()\n");
}

TEST(json_has_the_programs_own_value_and_type) {
    Ran ran = on_text("run --json",
                      "(begin (print-int 1) (tuple #t (lambda (x) x) (lambda () 1) (box #\\a)))");
    assert_string_equal(field(ran, "value"), "(tuple #t <function> <function> <box>)");
    assert_string_equal(field(ran, "type"), "(Tuple Bool (Dyn -> Dyn) (-> Int) (Ref Char))");
    assert_string_equal(field(ran, "output"), "1");
}

TEST(what_was_printed_before_an_error_is_shown) {
    static const char FAILS[] = "(begin (print-int 1) (print-int 2)\n (: (: #t Dyn) Int \"mine\"))";
    assert_contains(on_text("run", FAILS).out, "12\nerror");
    Ran ran = on_text("run --json", FAILS);
    assert_string_equal(field(ran, "output"), "12");
    assert_string_equal(field(ran, "blame.label"), "mine");
    assert_string_equal(field(ran, "blame.position.line"), "2");
    assert_string_equal(field(on_text("compare --json", FAILS), "runs.5.output"), "12");
    ran = on_pair("check --json", FAILS, FAILS);
    assert_string_equal(field(ran, "left.output"), "12");
    assert_string_equal(field(ran, "lockstep.right.output"), "12");
}

TEST(blame_shows_no_encoding) {
    static const char *const CASES[][3] = {
        {"(+ 1 (: #\\a Dyn))", "Int", "Char"},
        {"((: 1 Dyn) 2 3)", "a function", "Int"},
        {"((: (lambda (x) x) Dyn) 1 2)", "a function", "a function of another arity"},
        {"((: (lambda (x y) x) Dyn))", "a function", "a function of another arity"},
        {"((: (lambda (x y) x) Dyn) 1 2 3)", "a function", "a function of another arity"},
        {"(: (: (lambda (x y z) x) Dyn) (Int Int -> Int))", "a function",
         "a function of another arity"},
        {"(: (: (lambda (x y) x) Dyn) Unit)", "Unit", "a function"},
        {"(unbox (: (tuple 1 2) Dyn))", "a box", "a tuple"},
    };
    EACH(i, CASES) {
        Ran ran = on_text("run --json", CASES[i][0]);
        assert_string_equal(field(ran, "blame.wanted"), CASES[i][1]);
        assert_string_equal(field(ran, "blame.got"), CASES[i][2]);
        assert_string_equal(field(ran, "blame.label"), "null");
    }
}

TEST(a_cast_to_dyn_passes_its_blame_on) {
    Ran ran = on_text("run --json",
                      "((: (: (lambda ([n : Int]) n) Dyn \"in\") (Char -> Dyn) \"out\") #\\a)");
    assert_string_equal(field(ran, "blame.label"), "out");
    ran = on_text("run --json", "((: (lambda ([n : Int]) n) Dyn \"in\") #\\a)");
    assert_string_equal(field(ran, "blame.label"), "null");
}

TEST(run_has_fuel_for_long_loops) {
    static const char LOOP[] = "(repeat (i 0 2000000) (sum 0) (+ sum 1))";
    assert_string_equal(on_text("run", LOOP).out, "Int : 2000000\n");
    assert_string_equal(field(on_pair("check --json", LOOP, LOOP), "right.value"), "2000000");
    assert_string_equal(field(on_text("run --json --fuel 9", LOOP), "outcome"), "fuel");
}

TEST(a_refused_type_is_spelt_as_it_was_written) {
    Ran ran = on_text("run --json --semantics concrete", "(: (mbox (: 1 Dyn)) (MRef Int))");
    assert_string_equal(field(ran, "blame.wanted"), "(MRef Int)");
    assert_string_equal(field(ran, "blame.got"), "(MRef Dyn)");
}

TEST(updated_headers_can_be_read_again) {
    static const char *const VALUES[] = {"(tuple 1 (tuple #\\a #t) ())", "(tuple #\\\" #\\()",
                                         "#\\:"};
    EACH(i, VALUES) {
        scratch_write("u.claims", text_format("=== u: proved left=1 right=1\n%s\n---\n%s\n",
                                              VALUES[i], VALUES[i]));
        assert_contains(shell("gradcheck test u.claims --syntax grift --update").out,
                        "1 claim updated");
        assert_int_equal(shell("gradcheck test u.claims --syntax grift").status, 0);
    }
}

TEST(only_a_program_that_reads_takes_standard_input) {
    scratch_write("reads.grift", TYPED);
    scratch_write("deaf.grift", "1");
    assert_string_equal(shell("echo 4 | gradcheck run reads.grift").out, "8Bool : #t\n");
    assert_string_equal(shell("echo 4 | { gradcheck run deaf.grift; cat; }").out, "Int : 1\n4\n");
    assert_string_equal(
        shell("echo 5 >five; echo 4 | { gradcheck run reads.grift --input five; cat; }").out,
        "10Bool : #t\n4\n");
    assert_contains(shell("gradcheck run reads.grift </dev/null").out, "the input has run out");
}

TEST(every_run_has_the_same_input) {
    Ran ran =
        on_pair("check --json --input in --proof proof --html page --coq c.v", TYPED, DYNAMIC);
    assert_int_equal(ran.status, 0);
    assert_string_equal(field(ran, "left.output"), "42");
    assert_string_equal(field(ran, "right.output"), "42");
    assert_string_equal(field(ran, "precision"), "Bool");
    assert_contains(scratch_read("page"), "and prints");
    assert_int_equal(on_pair("verify --input in proof", TYPED, DYNAMIC).status, 0);
    assert_int_equal(on_pair("sim --input in", TYPED, DYNAMIC).status, 0);
    assert_contains(shell("gradcheck elab m.grift --input in | gradcheck run --core -").out, "42");
    ran = shell("mkdir -p a b; cp m.grift a/p.grift; cp n.grift b/p.grift; gradcheck a b --json "
                "--input - <in");
    assert_string_equal(field(ran, "pairs.0.check.right.output"), "42");
    scratch_write("g.claims",
                  "=== one: proved left=#t right=#t input=in\n@ m.grift\n---\n@ n.grift\n");
    assert_int_equal(shell("gradcheck test g.claims").status, 0);
}

TEST(programs_that_print_differently_disagree) {
    static const char LEFT[] = "(begin (print-bool #t) (print-int 1))";
    static const char RIGHT[] = "(begin (print-bool #t) (print-int 2))";
    Ran ran = on_pair("check", LEFT, RIGHT);
    assert_int_equal(ran.status, 1);
    assert_contains(ran.out, "differs in line 2");
    assert_contains(ran.out, "right prints \"2\"");
    assert_int_equal(on_pair("sim", LEFT, RIGHT).status, 1);
    assert_int_equal(
        on_pair("sim", "(begin (print-int 1) (%/ 1 0))", "(begin (print-int 2) 0)").status, 0);
}

TEST(mismatches_and_culprits_are_in_grifts_words) {
    Ran ran = on_pair("check --json", "(lambda (x y) x)", "(lambda (x [y : (Tuple Int Char)]) x)");
    assert_contains(field(ran, "mismatch.reason"),
                    "`y` has type Dyn on the left and (Tuple Int Char)");
    ran = on_pair("check --json", "(lambda (x y) x)", "(lambda (x) x)");
    assert_contains(field(ran, "mismatch.reason"), "a function of 2 parameters");
    ran = on_pair("check --json", "(let ([b : Bool #t] [n :(Ref Int)(: 1 Dyn)]) b)",
                  "(let ([b #t] [n (: 1 Dyn)]) b)");
    assert_string_equal(field(ran, "new_error.annotations.0.type"), "(Ref Int)");
    assert_string_equal(field(ran, "new_error.annotations.0.loosened"), "Dyn");
    assert_int_equal(json_array_size(json_at(ran, "new_error.annotations")), 1);
}

TEST(what_cannot_work_is_refused) {
    static const char *const CASES[][2] = {
        {"p.grift q.gtlc", "is a Grift program and q.gtlc is not"},
        {"p.grift -e 1", "--syntax grift reads both"},
        {"run q.gtlc --input empty", "only a Grift program reads input"},
        {"run p.grift --input missing", "cannot read it"},
        {"run p.grift --core", "typed by Grift's rules"},
        {"run p.grift --impl python", "no adapter runs"},
        {"step p.grift", "does not take a Grift program"},
        {"p.grift p.grift --callers callers", "a whole program"},
        {"p.grift p.grift --input empty --proof ./empty", "will not be overwritten"},
        {"run - --input - </dev/null", "only once"},
    };
    shell("echo 1 >p.grift; echo 1 >q.gtlc; : >empty; echo □ >callers");
    EACH(i, CASES) {
        Ran ran = shell("gradcheck %s", CASES[i][0]);
        assert_int_equal(ran.status, 2);
        assert_contains(ran.err, CASES[i][1]);
    }
}

TESTS(T(run_prints_the_output_and_the_result), T(json_has_the_programs_own_value_and_type),
      T(what_was_printed_before_an_error_is_shown), T(blame_shows_no_encoding),
      T(a_cast_to_dyn_passes_its_blame_on), T(run_has_fuel_for_long_loops),
      T(a_refused_type_is_spelt_as_it_was_written), T(updated_headers_can_be_read_again),
      T(only_a_program_that_reads_takes_standard_input), T(every_run_has_the_same_input),
      T(programs_that_print_differently_disagree), T(mismatches_and_culprits_are_in_grifts_words),
      T(what_cannot_work_is_refused))
