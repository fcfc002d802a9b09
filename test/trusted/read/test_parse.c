#include "base/limits.h"
#include "checker/print/print.h"
#include "fuzzer/generate/program.h"
#include "fuzzer/generate/type.h"
#include "support/support.h"
#include "trusted/core/subst.h"

TEST(spellings_mean_the_same) {
    static const char *const SAME[][2] = {
        {"λx:ℕ. succ zero", "fun x : Nat . suc 0"},
        {"\\x => lambda y ⇒ fun z -> x == y", "fun x y z . x = y"},
        {"fun (f : _a → beta@12 × ⦉7⦊) -> ℧[ANY]", "fun f : ? -> ? * ? . err[?]"},
        {"1 // a\r+ (* b (* c *) *) 2 -- d", "1 + 2"},
        {"fun caf\xC3\xA9 . cafe\xCC\x81", "fun x . x"},
        {"fun x₁ x′ ﬁx . (x₁, x', fix)", "fun a b c . (a, (b, c))"},
        {"fun x −> 3\xC2\xA0− x ∗ 2 ≤ −1", "fun x . ((3 - (x * 2)) <= -1)"},
        {"fun f . dn[inj_fun] f f", "fun f . (dn[inj_fun] f) f"},
        {"fun f . f -1", "fun f . f - 1"},
        {"fun r id dyn wait Nat . r", "fun a b c d e . a"},
        {"true || false && 1 < 2", "if true then true else if false then 1 < 2 else false"},
        {"fst (1, 2)", "let (a, b) = (1, 2) in a"},
        {"let f (x : Nat) y : Bool = y in f", "let f = fun x : Nat . fun y . (y : Bool) in f"},
        {"let rec f (x : Nat) y = x in f",
         "let rec f : Nat -> ? -> ? = fun (x : Nat) y . (x : ?) in f"},
        {"assume x : Nat in x", "fun x : Nat . x"},
    };
    EACH(i, SAME) {
        assert_true(term_equal(term_of(SAME[i][0]), term_of(SAME[i][1])));
    }
}

TEST(bad_syntax_is_placed_and_explained) {
    static const char *const CASES[][2] = {
        {"", "1:1: expected a term, found the end"},
        {"1 +\n\n", "1:4: expected a term"},
        {"(1,\n 2", "1:1: this `(` is never closed"},
        {"fun x : Natt . x", "1:9: unknown type `Natt`"},
        {"fun x y : Nat . x", "1:9: expected `.`"},
        {"1 + if true then 1 else 2", "1:5: this form needs parentheses"},
        {"1 – 2", "1:3: unexpected character `–` (U+2013): it is an en dash"},
        {"(* (* *) 1", "1:1: this comment is never closed"},
        {"4611686018427387904", "1:1: this number is out of range"},
        {"-4611686018427387904", "accepted"},
        {"0x10", "1:2: a number is decimal digits only"},
        {"up[inj_nat ; inj_nat] 1", "1:12: these derivations do not compose"},
        {"up[Nat] 1", "1:7: expected `<=`"},
        {"up[Nat -> inj_nat] 1", "1:8: this joins derivations"},
        {"perturb[(id ; wait 0) * id] (1, 2)", "`wait` may not stand directly"},
        {"perturb[on_fun(wait 1)] (1 : ?)", "`wait` may not stand directly"},
        {"fun x . assume y : Nat in y", "1:9: `assume` may only start"},
    };
    EACH(i, CASES) {
        assert_contains(complaint_about(CASES[i][0]), CASES[i][1]);
    }
}

TEST(nesting_is_limited_from_both_sides) {
    static const char *const SHAPES[][3] = {
        {"(", "1", ")"},
        {"", "1", " + 1"},
        {"let x = 1 in ", "x", ""},
        {"fun x . ", "x", ""},
        {"suc ", "1", ""},
        {"(1, ", "1", ")"},
        {"if true then 1 else ", "1", ""},
        {"(", "1", " : ?)"},
    };
    EACH(i, SHAPES) {
        const char *const *s = SHAPES[i];
        assert_string_equal(complaint_about(nest(s[0], s[1], s[2], MAX_NESTING)), "accepted");
        assert_contains(complaint_about(nest(s[0], s[1], s[2], MAX_NESTING + 1)), "10,000 deep");
    }
    for (size_t extra = 0; extra < 2; extra++) {
        const char *type = text_format("err[%s]", nest("? -> ", "?", "", MAX_NESTING + extra));
        const char *casts = nest("up[r(Nat)] ", "1", "", MAX_CAST_NESTING + extra);
        assert_contains(complaint_about(type), extra ? "10,000 deep" : "accepted");
        assert_contains(complaint_about(casts), extra ? "50,000 deep" : "accepted");
    }
}

TEST(printed_programs_parse_back) {
    Grammar grammar = whole_grammar(60);
    for (uint64_t i = 0; i < 3000; i++) {
        Random random = random_stream(4, i);
        const Expr *e = loosen(&random, generate_program(&random, &grammar), 25);
        const Term *term = elaborate_if_typed(e, (ElabOptions){0});
        assert_non_null(term);
        assert_true(
            term_equal(term_of(print_expr(e, (Layout){i % 2, i % 3 == 0, i % 5 < 2, NULL})), term));
        Parsed core = parse(source_of(text_of(term)));
        assert_true(term_equal(elaborate(core, (ElabOptions){.core = true}, NULL).term, term));
    }
}

TEST(printing_renames_only_to_avoid_capture) {
    const Term *outer = term_of("fun y . (fun x . fun y . x) y");
    const Term *redex = outer->parts[0];
    const Term *reduct = term_subst(redex->parts[0]->parts[0], redex->parts[1]);
    assert_string_equal(text_of(term_with_part(outer, 0, reduct)), "fun y : ? . fun y_1 : ? . y");
    assert_string_equal(text_of(term_of("fun x x . x")), "fun x : ? . fun x : ? . x");
}

TESTS(T(spellings_mean_the_same), T(bad_syntax_is_placed_and_explained),
      T(nesting_is_limited_from_both_sides), T(printed_programs_parse_back),
      T(printing_renames_only_to_avoid_capture))
