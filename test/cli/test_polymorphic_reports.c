/* What `check`, `eq` and `step` say about polymorphic programs. */
#include "support/support.h"

static Ran on_pair(const char *command, const char *left, const char *right) {
    scratch_write("m.gtlc", left);
    scratch_write("n.gtlc", right);
    return shell("gradcheck %s m.gtlc n.gtlc", command);
}

/* `^` stands before the variable that is to blame. */
TEST(a_moved_seal_points_at_the_variable_that_was_loosened) {
    static const char *const CASES[][2] = {
        {"(/\\X . fun x : ^X . (x : X)) @Bool true", "(/\\X . fun x : ? . (x : X)) @Bool true"},
        {"(/\\X . fun x : X . (x : ^X)) @Bool true", "(/\\X . fun x : X . (x : ?)) @Bool true"},
        {"let k = /\\Y . fun y : Y . y in let f : ∀A . A -> List ^A -> A = /\\X . fun x y . x in f "
         "@?",
         "let k = /\\Y . fun y . y in let f : ∀A . A -> ? -> A = /\\X . fun x y . x in f @?"},
        {"(/\\X . /\\Y . fun (y : Y) (x : ^X) . 1) @Nat", "(/\\X . /\\Y . fun y x . (1 : ?)) @Nat"},
        {"type Id = forall X . X -> X in let f : ^Id = /\\X . fun x . x in f @Nat",
         "let f : ? = /\\X . fun x . x in f @Nat"},
    };
    EACH(i, CASES) {
        const char *text = CASES[i][0];
        const char *mark = strchr(text, '^');
        int column = 1;
        for (const char *at = text; at < mark; at++)
            column += (*at & 0xC0) != 0x80;
        const char *left = text_format("%.*s%s", (int)(mark - text), text, mark + 1);
        Ran ran = on_pair("check --json --probes 0", left, CASES[i][1]);
        assert_contains(field(ran, "mismatch.reason"), "moved a seal");
        assert_string_equal(field(ran, "mismatch.left.column"), text_format("%d", column));
    }
}

TEST(another_mismatch_comes_before_a_moved_seal) {
    Ran ran = on_pair("check --json", "(/\\X . fun x : X . x) @Nat 1", "(/\\X . fun x . x) @Nat 2");
    assert_contains(field(ran, "mismatch.reason"), "the number 2");
    assert_string_equal(field(ran, "mismatch.explicit_form"), "null");
}

TEST(the_explicit_form_runs_and_is_proved) {
    static const char TYPED[] = "(/\\X . fun (g : X -> X) (p : X * Nat) . g (fst p)) @Nat";
    static const char LOOSE[] = "(/\\X . fun g (p : ? * Nat) . g (fst p)) @Nat";
    const char *form = field(on_pair("check --json", TYPED, LOOSE), "mismatch.explicit_form");
    const char *rest = strstr(form, " @(X = Nat)");
    assert_non_null(rest);
    const char *use = "(fun n . n + 1) (4, 0)";
    Ran ran = on_pair("check --json", text_format("(%s) %s", form, use),
                      text_format("(let f = (/\\X . fun g p . g (fst p))%s) %s", rest, use));
    assert_string_equal(field(ran, "verdict"), "proved");
    assert_string_equal(field(ran, "left.value"), "5");
    assert_string_equal(field(ran, "right.value"), "5");
}

TEST(reports_use_the_programs_names_for_type_variables) {
    assert_contains(on_pair("check", "/\\T . fun x : T . 1", "/\\U . fun x : List U . 1").out,
                    "type T on the left and List U on the right");
    assert_contains(on_pair("check", "hide T = Nat in 1", "hide T = Bool in 1").out,
                    "`T` stands for type Nat on the left and Bool on the right");
    assert_contains(on_pair("check", "hide T = Nat in (fun x : T . 1) (2 : ?)",
                            "hide T = Nat in (fun x : ? . 1) (2 : ?)")
                        .out,
                    "T; loosen it to ?");
    Ran tree = on_pair("check --derivation", "hide T = Nat in (/\\S . (fun x : T . x : ?) : ?)",
                       "hide U = ? in (/\\S . (fun x . x : ?) : ?)");
    assert_contains(tree.out, "T/U = inj_nat ⊢");
    assert_contains(tree.out, "x : inj[T]");
    assert_null(strchr(tree.out, '#'));
    scratch_write("p.gtlc",
                  "hide T = Nat in let v = (seal[T] 1 : ?) in hide U = Nat in unseal[T] v");
    assert_contains(shell("gradcheck run --trace p.gtlc").out, "dn[inj[T]]");
    assert_contains(shell("gradcheck step p.gtlc").out, "{ dn[inj[T#1]] up[inj[T#1]] 1 }");
}

TEST(a_caller_whose_seal_moves_fails_the_gate) {
    scratch_write("callers", "□ @Nat 1");
    Ran ran = on_pair("check --json --callers callers", "/\\X . fun x : X . is_nat x",
                      "/\\X . fun x . is_nat x");
    assert_int_equal(ran.status, 1);
    assert_string_equal(field(ran, "verdict"), "proved");
    assert_contains(field(ran, "moved_seal.context"), "@Nat");
    ran = shell(
        "mkdir -p a b; cp m.gtlc a/p.gtlc; cp n.gtlc b/p.gtlc; gradcheck a b --callers callers");
    assert_int_equal(ran.status, 1);
    assert_contains(ran.out, "moved seal");
    scratch_write("s.claims", "=== seal: proved callers=callers\n@ m.gtlc\n---\n@ n.gtlc\n");
    ran = shell("gradcheck test s.claims --update");
    assert_int_equal(ran.status, 1);
    assert_contains(ran.out, "proved, but a caller's seal moved");
}

TEST(eq_has_laws_under_a_type_binder_and_none_for_instantiation) {
    static const char *const CASES[][3] = {
        {"(fun f : Nat -> Nat . /\\X . fun x : X . f) (fun n : Nat . n)",
         "/\\X . fun x : X . fun n : Nat . n", "proved"},
        {"/\\X . fun p : X * X . /\\Y . fst p", "/\\X . fun p : X * X . let (a, b) = p in /\\Y . a",
         "proved"},
        {"(/\\X . fun x : X . is_nat x) @Nat 1", "(fun x : Nat . is_nat x) 1", "refuted"},
        {"(/\\X . 1) @Nat", "1", "unproved"},
    };
    EACH(i, CASES) {
        assert_string_equal(field(on_pair("eq --json", CASES[i][0], CASES[i][1]), "verdict"),
                            CASES[i][2]);
    }
    Ran eta = on_pair("eq --json", "fun f : (forall X . X -> X) . /\\X . f @X",
                      "fun f : (forall X . X -> X) . f");
    assert_string_not_equal(field(eta, "verdict"), "proved");
}

TEST(evaluation_proves_nothing_about_what_it_cannot_see) {
    static const char *const CASES[][2] = {
        {"(0, /\\X . 1)", "(0, /\\X . 2)"},
        {"hide X = Nat in [(seal[X] 1 : ?)]", "hide X = Nat in [(seal[X] 2 : ?)]"},
    };
    EACH(i, CASES) {
        Ran ran = on_pair("check --json --extensional --probes 0", CASES[i][0], CASES[i][1]);
        assert_string_equal(field(ran, "verdict"), "unproved");
    }
}

TESTS(T(a_moved_seal_points_at_the_variable_that_was_loosened),
      T(another_mismatch_comes_before_a_moved_seal), T(the_explicit_form_runs_and_is_proved),
      T(reports_use_the_programs_names_for_type_variables),
      T(a_caller_whose_seal_moves_fails_the_gate),
      T(eq_has_laws_under_a_type_binder_and_none_for_instantiation),
      T(evaluation_proves_nothing_about_what_it_cannot_see))
