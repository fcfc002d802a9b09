#include "support/support.h"
#include "trusted/core/print_type.h"

TEST(casts_go_through_the_join) {
    static const char *const CASES[][2] = {
        {"(1 : ?)", "up[inj_nat] 1"},
        {"(1 : Nat)", "1"},
        {"(err[Nat -> ?] : ? -> Nat)",
         "dn[? -> Nat <= ? -> ?] up[Nat -> ? <= ? -> ?] err[Nat -> ?]"},
        {"fun f . f 1", "fun f : ? . (dn[inj_fun] f) (up[inj_nat] 1)"},
        {"fun p . snd p", "fun p : ? . snd dn[inj_pair] p"},
        {"if true then err[?] else 0", "if true then dn[inj_nat] err[?] else 0"},
        {"let rec f = fun x . x in 0", "let rec f : ? = up[inj_fun] (fun x : ? . x) in 0"},
    };
    EACH(i, CASES) {
        assert_string_equal(text_of(term_of(CASES[i][0])), CASES[i][1]);
    }
}

TEST(a_bare_err_takes_the_expected_type) {
    static const char *const CASES[][2] = {
        {"(fun x . (1, let y = 1 in err)) : ? -> Nat * Bool", "err[Bool]"},
        {"(fun x . perturb[id] err) : ?", "err[?]"},
        {"(if true then err else ()) : ?", "err[Unit]"},
        {"1 + (if err then err else err)", "if err[Bool] then err[Nat] else err[Nat]"},
        {"dn[inj_nat] err", "err[?]"},
        {"[1, err] : List Nat", "err[Nat]"},
        {"(1 :: err) : List Nat", "err[List Nat]"},
        {"ref (inr err) : Ref (Nat + Bool)", "err[Bool]"},
        {"match [1] with [] => err | x :: y => y", "err[List Nat]"},
    };
    EACH(i, CASES) {
        assert_contains(text_of(term_of(CASES[i][0])), CASES[i][1]);
    }
    assert_ptr_equal(claim_of("(err, 1)", "(true, 1)").left.term->type, type_of("Bool * Nat"));
    assert_ptr_equal(claim_of("()", "err").right.term->type, UNIT);
}

TEST(data_has_the_types_of_its_rules) {
    static const char *const CASES[][2] = {
        {"[]", "List ?"},
        {"[(1 : ?), 2]", "List Nat"},
        {"[inl 1, inr true]", "List (Nat + Bool)"},
        {"[(1 : ?), (true : ?)]", "List ?"},
        {"array 2 (ref 1.5)", "Array (Ref Float)"},
        {"fun x . (!x, x.(0), length x, x := 1)", "? -> ? * ? * Nat * Unit"},
        {"fun x . (head x, tail x, is_ref x)", "? -> ? * List ? * Bool"},
        {"match inl 1 with inl x => inl x | inr y => inr ()", "Nat + Unit"},
        {"1; string (floor (sqrt (float (strlen \"a\"))))", "String"},
    };
    EACH(i, CASES) {
        assert_ptr_equal(term_of(CASES[i][0])->type, type_of(CASES[i][1]));
    }
}

TEST(type_errors_are_placed) {
    static const char *const CASES[][2] = {
        {"1 +\n x", "2:2: `x` is not bound"},
        {"(fun x : Int . x) true", "1:19: this has type Bool, which is not consistent with Int"},
        {"1 2", "1:1: this has type Nat, so it is not a function"},
        {"fst err", "1:5: nothing here says what type"},
        {"if true then 1 else false", "1:21: the two results of this `if`"},
        {"let rec x : Nat = 1 in x", "1:19: `let rec` must bind a `fun`"},
        {"dn[inj_nat] 1", "1:13: this has type Nat, but the cast around it takes exactly ?"},
        {"perturb[id -> id] 3", "1:1: this perturbation does not fit"},
    };
    EACH(i, CASES) {
        assert_contains(complaint_about(CASES[i][0]), CASES[i][1]);
    }
}

static const Term *with(ElabOptions options, const char *text) {
    return elaborate_if_typed(parse(source_of(text)).expr, options);
}

TEST(core_inserts_no_cast_and_defer_inserts_more) {
    ElabOptions core = {.core = true};
    ElabOptions defer = {.defer = true};
    assert_null(with(core, "(1 : ?)"));
    assert_non_null(with(core, "(up[inj_nat] 1 : ?)"));
    assert_string_equal(text_of(with(defer, "suc true")), "suc dn[inj_nat] up[inj_bool] true");
    assert_string_equal(text_of(with(defer, "fst 1")), "fst dn[inj_pair] up[inj_nat] 1");
    assert_null(with(defer, "if true then 1 else false"));
    assert_null(with(defer, "[1, true]"));
}

TEST(inferred_types_are_limited_from_both_sides) {
    const char *deeper = text_format("let p = %s in ", nest("(1, ", "p", ")", 5000));
    const char *deepest = text_format("let p = 1 in %s", nest(deeper, "", "", 6));
    assert_string_equal(complaint_about(text_format("%s p", deepest)), "accepted");
    assert_contains(complaint_about(text_format("%s (p, 1)", deepest)), "30,000 deep");
}

TESTS(T(casts_go_through_the_join), T(a_bare_err_takes_the_expected_type),
      T(data_has_the_types_of_its_rules), T(type_errors_are_placed),
      T(core_inserts_no_cast_and_defer_inserts_more), T(inferred_types_are_limited_from_both_sides))
