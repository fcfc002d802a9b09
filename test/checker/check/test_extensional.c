/* What --extensional adds to a verdict, and the ways to ask for it. */
#include "support/support.h"

#define LEFT "fun x : Nat . let y : ? = x * 2 in y + 1"
#define RIGHT "fun x . let y = x * 2 in y + 1"
#define PAIR "-e '" LEFT "' -e '" RIGHT "'"
#define COUNTS "let rec f (n : Nat) : Nat = f (n + 1) in f 0"

static const struct {
    const char *left, *right;
    Basis basis;
} CLAIMS[] = {
    {"(2 + 3, [1.5])", "(5, [3.0 /. 2.0])", BASIS_EVALUATION},
    {"0.0 /. 0.0", "sqrt (-1.0)", BASIS_EVALUATION},
    {"1 / 0", COUNTS, BASIS_EVALUATION},
    {"(fun x . x x) (fun x . x x)", "let rec f x = f x in f 0", BASIS_EVALUATION},
    {LEFT, RIGHT, BASIS_REWRITING},
    {"0.0", "0.0 *. (-1.0)", BASIS_NONE},
    {"1", "1 / 0", BASIS_NONE},
    {"let rec f (n : Nat) : Nat = f n in f 0", COUNTS, BASIS_NONE},
    {COUNTS, "7", BASIS_NONE},
    {"4611686018427387903 + 1", "4611686018427387903 + 2", BASIS_NONE},
    {"[inl (1, fun x : Nat . 1)]", "[inl (1, fun x : Nat . 2)]", BASIS_NONE},
    {"(ref 1 : ?)", "(ref 2 : ?)", BASIS_NONE},
    {"[2 + 3]", "[(5 : ?)]", BASIS_EVALUATION},
    {"([] : List Nat)", "([] : List Bool)", BASIS_NONE},
    {"([] : List ?)", "([] : List Nat)", BASIS_NONE},
    {"(1 : ?)", "1", BASIS_NONE},
    {"(inl 1 : Nat + Bool)", "(inl 1 : Nat + Unit)", BASIS_NONE},
    {"err[Bool]", "1", BASIS_NONE},
    {"let rec f (n : Nat) : Bool = f n in f 0", "let rec f (n : Nat) : Nat = f n in f 0",
     BASIS_NONE},
    {"array 1 1", "array 1 2", BASIS_NONE},
};

/* With no probes, so that no witness can cover for a wrong proof. */
TEST(only_what_is_settled_is_proved_and_the_hint_agrees) {
    EACH(i, CLAIMS) {
        CheckOptions options = check_defaults();
        options.probes = 0;
        options.run.fuel = 1000;
        Claim claim = claim_of(CLAIMS[i].left, CLAIMS[i].right);
        Verdict without = check_claim(claim, options);
        options.extensional = true;
        Verdict with = check_claim(claim, options);
        assert_int_equal(verdict_basis(&without), BASIS_NONE);
        assert_int_equal(verdict_basis_if_extensional(&without), CLAIMS[i].basis);
        assert_int_equal(verdict_basis(&with), CLAIMS[i].basis);
        assert_int_not_equal(with.kind, VERDICT_VIOLATION);
    }
}

TEST(the_flag_decides_and_a_report_names_it) {
    Ran ran = shell("gradcheck --json --extensional " PAIR);
    assert_string_equal(field(ran, "basis"), "rewriting");
    assert_string_equal(field(ran, "derivable"), "false");
    assert_string_equal(field(ran, "rewriting.steps.0.law"), "upcast-out");
    ran = shell("gradcheck --extensional --derivation " PAIR);
    assert_contains(ran.out, "left, by retract:");
    assert_contains(ran.out, "DnR");
    ran = shell("gradcheck " PAIR);
    assert_int_equal(ran.status, 3);
    assert_contains(ran.out, "--extensional proves it, by rewriting");
    assert_string_equal(field(shell("gradcheck --json " PAIR), "basis_if_extensional"),
                        "rewriting");
    assert_contains(shell("gradcheck -e 1+1 -e 2").out, "--extensional proves it, by evaluation");
    assert_lacks(shell("gradcheck -e 'fun x . x + 1' -e 'fun x . 1 + x'").out, "--extensional");
}

TEST(the_laws_are_only_for_the_natural_semantics) {
    assert_int_equal(shell("gradcheck --extensional --semantics eager " PAIR).status, 3);
    assert_lacks(shell("gradcheck --semantics eager " PAIR).out, "--extensional");
    assert_int_equal(shell("gradcheck --extensional --semantics eager -e 1+1 -e 2").status, 0);
}

TEST(a_header_overrides_the_flag) {
    scratch_write("a.claims", "=== on: proved extensional=yes\n1 + 1\n---\n2\n"
                              "=== off: unproved extensional=no\n1 + 1\n---\n2\n");
    scratch_write("b.claims", "=== unsaid: proved\n1 + 1\n---\n2\n");
    scratch_write("c.claims", "=== bad: proved extensional=maybe\n1\n---\n1\n");
    assert_int_equal(shell("gradcheck test a.claims").status, 0);
    assert_int_equal(shell("gradcheck test --extensional a.claims b.claims").status, 0);
    assert_int_equal(shell("gradcheck test b.claims").status, 1);
    Ran bad = shell("gradcheck test c.claims");
    assert_int_equal(bad.status, 2);
    assert_contains(bad.err, "c.claims:1:");
}

/* The implementation is gradcheck, but prints a pair as it does a list. */
TEST(values_that_an_adapter_only_prints_alike_are_not_the_same) {
    scratch_write("alike.sh", "gradcheck run \"$1\" | tr '()' '[]'");
    scratch_write("alike.yaml", "run:\n  command: sh {dir}/alike.sh {file}\n  error: ^error\n"
                                "  value: ^value +(.+)$\n");
    const char *check = "gradcheck --extensional --impl alike.yaml";
    assert_int_equal(shell("%s -e '((1, 2) : ?)' -e '((0 + 1, 2) : ?)'", check).status, 0);
    assert_int_equal(shell("%s -e '((1, 2) : ?)' -e '([1, 2] : ?)'", check).status, 3);
    assert_int_equal(shell("%s " PAIR, check).status, 3);
}

TESTS(T(only_what_is_settled_is_proved_and_the_hint_agrees),
      T(the_flag_decides_and_a_report_names_it), T(the_laws_are_only_for_the_natural_semantics),
      T(a_header_overrides_the_flag), T(values_that_an_adapter_only_prints_alike_are_not_the_same))
