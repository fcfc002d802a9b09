/* --require-theorem: only what the Coq theorem covers passes, and each report says what it does. */
#include "support/support.h"

#define IDENTITIES "-e 'fun x : Nat . x' -e 'fun x . x'"
#define COVERED "covered by the Coq theorem `graduality`"
#define PERTURBED "-e 'err[Nat]' -e 'perturb[wait 1] 1'"
#define TESTED "fun x : Nat . x\n---\nfun x . x\n"

TEST(each_basis_gets_its_status) {
    static const struct {
        const char *arguments, *basis;
        int without, with;
    } ROWS[] = {
        {IDENTITIES, "derivation", 0, 0},
        {IDENTITIES " --semantics eager", "testing", 0, 3},
        {"-e 1 -e 1 --semantics eager", "evaluation", 0, 3},
        {"-e '1 + 1' -e 2 --extensional", "evaluation", 0, 3},
        {"-e 'fun x : Nat . (x : ?) + 1' -e 'fun x : Nat . x + 1' --extensional", "rewriting", 0,
         3},
        {IDENTITIES " --semantics eager --deny-new-errors", "testing", 1, 1},
        {"-e 1 -e 2", "null", 1, 1},
    };
    EACH(i, ROWS) {
        assert_int_equal(shell("gradcheck %s", ROWS[i].arguments).status, ROWS[i].without);
        Ran ran = shell("gradcheck --require-theorem --json %s", ROWS[i].arguments);
        assert_string_equal(field(ran, "basis"), ROWS[i].basis);
        assert_int_equal(ran.status, ROWS[i].with);
        assert_string_equal(field(ran, "theorem"), ROWS[i].with == 0 ? "graduality" : "null");
    }
    assert_contains(shell("gradcheck --require-theorem --semantics eager " IDENTITIES).out,
                    "--require-theorem does not accept the basis `testing`");
    assert_lacks(shell("gradcheck --require-theorem " IDENTITIES).out, "--require-theorem");
}

/* Each report on a claim that has a derivation names the theorem, or says that there is none. */
static void assert_coverage(const char *claim, bool covered) {
    const char *theorem = covered ? "graduality" : "null";
    const char *caveat = "no theorem covers `perturb`";
    Ran ran = shell("gradcheck %s --require-theorem --json --proof p.json --latex p.tex", claim);
    assert_int_equal(ran.status, covered ? 0 : 3);
    assert_string_equal(field(ran, "basis"), "derivation");
    assert_string_equal(field(ran, "theorem"), theorem);
    assert_string_equal(field(shell("gradcheck verify p.json --json %s", claim), "theorem"),
                        theorem);
    const char *reports[] = {shell("gradcheck %s --html p.html", claim).out,
                             shell("gradcheck verify p.json %s", claim).out};
    EACH(i, reports) {
        assert_contains(reports[i], covered ? COVERED : caveat);
        assert_lacks(reports[i], covered ? caveat : COVERED);
    }
    assert_int_equal(strstr(scratch_read("p.tex"), "Coq") != NULL, covered);
    assert_int_equal(strstr(scratch_read("p.html"), caveat) == NULL, covered);
}

TEST(a_perturb_that_errbot_passes_over_is_outside_the_theorem) {
    assert_coverage(PERTURBED, false);
    assert_coverage("-e 'fun x : Nat . (1, err[Nat])' -e 'fun x . (1, 2 + perturb[id] 1)'", false);
    assert_coverage("-e 'err[Nat]' -e 'let rec f = perturb[id] (fun x . 1) in 0'", false);
    assert_coverage("-e 'err[Nat]' -e 1", true);
    assert_int_equal(shell("gradcheck " PERTURBED).status, 0);
    assert_contains(shell("gradcheck --require-theorem " PERTURBED).out,
                    "does not accept a program with `perturb`");
}

TEST(folders_corpora_and_the_verifier_know_of_perturb_too) {
    const char *got = "got proved basis=derivation theorem=none";
    scratch_write("m/p.gtlc", "err[Nat]");
    scratch_write("n/p.gtlc", "perturb[id] 1");
    scratch_write("p.claims", "=== p: proved\nerr[Nat]\n---\nperturb[id] 1\n");
    static const char *const COMMANDS[] = {"m n", "test p.claims"};
    EACH(i, COMMANDS) {
        Ran ran = shell("gradcheck %s --require-theorem --json", COMMANDS[i]);
        assert_int_equal(ran.status, 3);
        assert_contains(field(ran, "failures.0.reason"), got);
    }
    shell("gradcheck m/p.gtlc n/p.gtlc --proof p.json");
    assert_contains(shell("gradcheck-verify p.json m/p.gtlc n/p.gtlc").out,
                    "(no theorem covers `perturb`)");
}

TEST(recursion_state_data_and_deferred_errors_are_inside_it) {
    assert_coverage("-e 'let rec f (n : Nat) : Nat = f n in f' -e 'let rec f n = f n in f'", true);
    assert_coverage("-e '(ref [1.5], array 1 (inl \"a\"))' -e '(ref [1.5], array 1 (inl \"a\"))'",
                    true);
    assert_coverage("--defer-type-errors -e '(fun x : Bool . x) 1' -e '(fun x . x) 1'", true);
}

TEST(a_run_that_meets_a_limit_is_said_to_be_outside_it) {
    const char *claim = "-e '4611686018427387903 + 1' -e '(4611686018427387903 : ?) + 1'";
    assert_coverage(claim, true);
    assert_contains(shell("gradcheck %s", claim).out, "runs with no limit on numbers");
    assert_lacks(shell("gradcheck " IDENTITIES).out, "no limit");
}

TEST(verify_names_no_theorem_for_a_rewriting_or_a_refusal) {
    const char *claim = "-e 'fun x : Nat . (x : ?) + 1' -e 'fun x : Nat . x + 1'";
    shell("gradcheck --extensional --proof p.json %s", claim);
    Ran ran = shell("gradcheck verify p.json --json %s", claim);
    assert_int_equal(ran.status, 0);
    assert_string_equal(field(ran, "theorem"), "null");
    assert_string_equal(field(shell("gradcheck verify p.json --json -e 1 -e 2"), "theorem"),
                        "null");
}

static void assert_fails_for_its_basis(const char *command) {
    const char *reason = "expected proved basis=derivation, got proved basis=testing";
    assert_int_equal(shell("gradcheck %s", command).status, 0);
    Ran ran = shell("gradcheck %s --require-theorem --junit j.xml", command);
    assert_int_equal(ran.status, 3);
    assert_contains(ran.out, "proved basis=testing");
    assert_contains(ran.out, ", 1 failed");
    assert_contains(scratch_read("j.xml"), reason);
    ran = shell("gradcheck %s --require-theorem --json --jobs 2", command);
    assert_string_equal(field(ran, "failures.0.reason"), reason);
    assert_int_equal(shell("%s", field(ran, "failures.0.rerun")).status, 3);
}

TEST(folders_need_a_theorem_for_each_pair) {
    scratch_write("a/p.gtlc", "fun x : Nat . x");
    scratch_write("b/p.gtlc", "fun x . x");
    assert_int_equal(shell("gradcheck a b --require-theorem").status, 0);
    assert_fails_for_its_basis("a b --semantics eager");
}

TEST(a_corpus_needs_one_for_each_claim_that_is_proved) {
    scratch_write("c.claims", "=== theorem: proved\n" TESTED "=== no: refuted\n1\n---\n2\n"
                              "=== bad: rejected\n(\n---\n1\n"
                              "=== tested: proved semantics=eager\n" TESTED);
    assert_fails_for_its_basis("test c.claims");
    const char *stale = "=== stale: refuted semantics=eager\n" TESTED;
    scratch_write("stale.claims", stale);
    assert_int_equal(shell("gradcheck test *.claims --require-theorem --update").status, 1);
    assert_string_equal(scratch_read("stale.claims"), stale);
}

TESTS(T(a_perturb_that_errbot_passes_over_is_outside_the_theorem),
      T(folders_corpora_and_the_verifier_know_of_perturb_too),
      T(recursion_state_data_and_deferred_errors_are_inside_it),
      T(a_run_that_meets_a_limit_is_said_to_be_outside_it),
      T(verify_names_no_theorem_for_a_rewriting_or_a_refusal), T(each_basis_gets_its_status),
      T(folders_need_a_theorem_for_each_pair), T(a_corpus_needs_one_for_each_claim_that_is_proved))
