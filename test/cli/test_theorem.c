/* --require-theorem: only the basis `derivation` passes. */
#include "support/support.h"

#define IDENTITIES "-e 'fun x : Nat . x' -e 'fun x . x'"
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
    }
    assert_contains(shell("gradcheck --require-theorem --semantics eager " IDENTITIES).out,
                    "--require-theorem does not accept the basis `testing`");
    assert_lacks(shell("gradcheck --require-theorem " IDENTITIES).out, "--require-theorem");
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

TESTS(T(each_basis_gets_its_status), T(folders_need_a_theorem_for_each_pair),
      T(a_corpus_needs_one_for_each_claim_that_is_proved))
