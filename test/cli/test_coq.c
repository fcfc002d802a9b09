/* What --coq writes, and when it writes nothing. test/outside/coq gives its files to coqc. */
#include "support/support.h"

TEST(the_programs_are_legible) {
    Ran ran =
        shell("gradcheck --quiet --coq c.v -e 'fun n : Nat . (n, 1.5)' -e 'fun m . (m, 1.5)'");
    assert_int_equal(ran.status, 0);
    const char *text = scratch_read("c.v");
    assert_contains(text, "(Fun (* n *) TNat (Pair (Var (* n *) 0) (Const (Float (* 1.5 *) 0x3FF8");
    assert_contains(text, "(Fun (* m *) TDyn");
    assert_contains(text, "Theorem claim : precise [] [] M N c.");
}

TEST(type_variables_are_named_where_they_are_bound) {
    scratch_write("p.gtlc", "let f = (/\\X . fun x : X . x) @(Y = Nat) in\n"
                            "hide Z = Bool in (unseal[Y] (f (seal[Y] 1)), is[Z] 2)");
    assert_int_equal(shell("gradcheck --coq c.v p.gtlc p.gtlc").status, 0);
    static const char *const PIECES[] = {"(LetInst (* f, Y *)",
                                         "(TypeFun (* X *) (Fun (* x *) (TVar 0)",
                                         "(Hide (* Z *) TBool", "(Unseal 1", "(Is (GVar 0)"};
    EACH(i, PIECES) {
        assert_contains(scratch_read("c.v"), PIECES[i]);
    }
}

TEST(a_string_cannot_end_a_comment_or_itself) {
    scratch_write("s.gtlc", "\"*) \\\" (*\\n\"");
    assert_int_equal(shell("gradcheck --coq c.v s.gtlc s.gtlc").status, 0);
    assert_contains(scratch_read("c.v"), "'* ) \\' ( *\\n' *)");
    assert_contains(scratch_read("c.v"), "(Text (\"*) \"\" (*\" ++ control 10 ++ \"\"))");
}

TEST(a_claim_outside_the_theorem_is_refused_with_the_reason) {
    static const struct {
        const char *claim, *reason;
        int status;
    } CASES[] = {
        {"-e 1 -e 2", "there is no derivation", 1},
        {"--extensional -e '1 + 1' -e 2", "there is no derivation", 3},
        {"--core -e 'err' -e 'perturb[wait 1] 1'", "the theorem does not cover `perturb`", 3},
    };
    EACH(i, CASES) {
        Ran ran = shell("gradcheck --coq none.v %s", CASES[i].claim);
        assert_contains(ran.err, CASES[i].reason);
        assert_int_equal(ran.status, CASES[i].status);
        assert_int_equal(shell("test -e none.v").status, 1);
    }
}

TESTS(T(the_programs_are_legible), T(type_variables_are_named_where_they_are_bound),
      T(a_string_cannot_end_a_comment_or_itself),
      T(a_claim_outside_the_theorem_is_refused_with_the_reason))
