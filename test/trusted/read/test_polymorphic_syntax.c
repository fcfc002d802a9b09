#include "support/support.h"

#include "checker/print/print.h"
#include "checker/surface/annotation.h"
#include "checker/surface/rename.h"

static const Expr *parsed(const char *text) {
    return parse(source_of(text)).expr;
}

static const char *printed(const Expr *e) {
    return print_expr(e, (Layout){0});
}

TEST(each_spelling_prints_in_one_way_that_reads_back) {
    static const char *const CASES[][2] = {
        {"ΛX. λx : X. x", "/\\X . fun x : X . x"},
        {"Λ α β.Λγ.(λx : α → γ. x)", "/\\α . /\\β . /\\γ . fun x : α -> γ . x"},
        {"fun f : ∀A B. A -> B . f", "fun (f : forall X . forall Y . X -> Y) . f"},
        {"/\\X . err[(forall A . A * X) -> X]", "/\\X . err[(forall Y . Y * X) -> X]"},
        {"(f@Nat 1)@(List ?) @? x", "f @Nat 1 @(List ?) @? x"},
        {"f (g @Nat) + suc h @Nat", "f (g @Nat) + (suc h) @Nat"},
        {"f @beta@12", "f @?"},
        {"let x = (f 1 @(A = Nat)) in is[A] x", "let x = f 1 @(A = Nat) in is[A] x"},
        {"/\\A . hide A = A in err[A]", "/\\A . hide A1 = A in err[A1]"},
        {"hide X = ? in suc unseal [X] seal[X] f x", "hide X = ? in (suc unseal[X] seal[X] f) x"},
        {"(hide X = Nat in 1); 2", "(hide X = Nat in 1); 2"},
        {"/\\Nat . err[Nat * Int]", "/\\Nat0 . err[Nat0 * Nat]"},
        {"/\\r . up[r <= ?] up[r(r)] x", "/\\r0 . up[inj[r0]] up[r(r0)] x"},
        {"type X = Nat in (err[X], /\\X . err[X])", "(err[Nat], /\\X . err[X])"},
        {"type T = forall X . X -> X in /\\X . err[T]", "/\\X . err[forall Y . Y -> Y]"},
        {"type forall = Nat in err[∀X . forall]", "err[forall X . Nat]"},
        {"up[forall X . inj[X] -> r(X)] f", "up[forall X . X -> X <= forall X . ? -> X] f"},
        {"up[(∀X . inj[X]) ; Inj∀] f", "up[dyn(forall X . X)] f"},
        {"perturb[forall (id -> wait 1)] perturb[on_forall(∀ id)] f",
         "perturb[forall (id -> wait 1)] perturb[on_forall(forall id)] f"},
        {"fix f : ∀X . X . /\\X . f", "let rec f : forall X . X = /\\X . f in f"},
        {"match f @Nat with [] => /\\X . 1 | x :: y => ΛX . 2",
         "match f @Nat with [] => (/\\X . 1) | x :: y => /\\X . 2"},
    };
    EACH(i, CASES) {
        assert_string_equal(printed(parsed(CASES[i][0])), CASES[i][1]);
        assert_string_equal(printed(parsed(CASES[i][1])), CASES[i][1]);
    }
}

TEST(a_free_variable_is_counted_from_outside_the_text) {
    assert_ptr_equal(type_of("forall X . #0 -> X"),
                     type_forall(type_fun(type_var(1), type_var(0))));
    assert_ptr_equal(deriv_of("inj[#2]"), deriv_inj_of(type_var(2)));
    assert_contains(complaint_about("err[#0]"), "unexpected character `#`");
}

static const char *with_word(const char *pattern, const char *word) {
    Buffer out = {0};
    for (; *pattern; pattern++) {
        if (*pattern == '$')
            put(&out, word);
        else
            put_char(&out, *pattern);
    }
    return buffer_text(&out);
}

TEST(a_bound_variable_wins_over_each_word) {
    static const char *const WORDS[] = {"seal", "unseal", "is", "hide", "ΛX", "Λ", "forall"};
    static const char *const USES[] = {"$[X]", "$ [X] X", "let y = $ X = X in y", "$.(X)",
                                       "$ X.(X)"};
    static const char *const PLACES[][2] = {
        {"fun X $ . ", ""},
        {"assume $ : ? in fun X . ", ""},
        {"fun X . let $ = X in ", ""},
        {"fun X . let f $ = ", " in f"},
        {"fun X . let (a, $) = X in ", ""},
        {"fix $ . fun X . ", ""},
        {"fun X . match X with [] => X | $ :: a => ", ""},
        {"let rec $ = fun X . ", " in 1"},
        {"type T = Nat in let rec f X = ", " and $ = fun a . a in 1"},
        {"let rec f a = let rec g X = ", " and h b = b in g and $ = fun a . a in 1"},
        {"hide X = Nat in fun X $ . ", ""},
    };
    EACH(place, PLACES) {
        EACH(use, USES) {
            const char *text = text_format("%s%s%s", PLACES[place][0], USES[use], PLACES[place][1]);
            const Term *plain = term_of(with_word(text, "v"));
            EACH(word, WORDS) {
                assert_true(term_equal(term_of(with_word(text, WORDS[word])), plain));
            }
        }
    }
}

TEST(a_word_is_free_again_outside_its_binder) {
    static const char *const CASES[] = {
        "hide X = Nat in ((fun $ . 1), is[X] 1)",
        "hide X = Nat in let $ = is[X] 1 in 2",
        "hide X = Nat in let f $ = 1 in is[X] 1",
        "hide X = Nat in let rec f $ = 1 and g y = is[X] 1 in 2",
        "hide X = Nat in match inl 1 with inl $ => true | inr y => is[X] y",
        "let rec f y = hide X = Nat in (is[X] y, let rec g z = z and $ z = z in 1) in f",
        "let rec f y = hide X = Nat in fun X . $[X] and $ z = z in f",
    };
    EACH(i, CASES) {
        assert_true(
            term_equal(term_of(with_word(CASES[i], "is")), term_of(with_word(CASES[i], "v"))));
    }
}

TEST(aliases_and_inference_variables_keep_their_meaning) {
    static const char *const CASES[][2] = {
        {"type forall = Nat in fun x : forall . x", "fun x : Nat . x"},
        {"type Forall = Nat in fix f : Forall . 1", "let rec f : Nat = 1 in f"},
        {"type inj_forall = Nat in up[inj_forall <= ?] 1", "up[inj_nat] 1"},
        {"type inj = Nat in up[inj <= ?] 1", "up[inj_nat] 1"},
        {"/\\X . fun x : X@1 . x", "/\\X . fun x : ? . x"},
    };
    EACH(i, CASES) {
        assert_string_equal(printed(parsed(CASES[i][0])), CASES[i][1]);
    }
}

static const Type *to_dyn(void *data, Annotation written) {
    (void)data;
    (void)written;
    return DYN;
}

#define EVERY_FORM "/\\A . hide B = A in let x = f @Nat @(C = B) in is[A] unseal[C] seal[B] (x : C)"

TEST(loosening_spares_only_what_is_in_brackets) {
    assert_string_equal(
        printed(map_annotations(parsed(EVERY_FORM), to_dyn, NULL)),
        "/\\A . hide B = ? in let x = f @? @(C = ?) in is[A] unseal[C] seal[B] (x : ?)");
    Annotations written = annotations_of(parsed(EVERY_FORM));
    static const char *const TEXTS[] = {"A", "B", "Nat", "C"};
    assert_int_equal(written.count, COUNT_OF(TEXTS));
    EACH(i, TEXTS) {
        Span span = written.items[i].span;
        assert_string_equal(text_copy(&EVERY_FORM[span.start], span.end - span.start), TEXTS[i]);
    }
}

TEST(type_variables_are_renamed_by_level) {
    assert_string_equal(
        printed(rename_by_level(parsed(EVERY_FORM), name_for_level)),
        "/\\X . hide Y = X in let x = f @Nat @(Z = Y) in is[X] unseal[Z] seal[Y] (x : Z)");
}

TEST(deep_nesting_is_refused) {
    assert_contains(complaint_about(nest("/\\X . ", "1", "", 10001)), "nested more than");
    assert_contains(complaint_about(nest("hide X = ? in ", "1", "", 10001)), "nested more than");
    assert_contains(complaint_about(nest("", "(1 : ?)", " @?", 10001)), "nested more than");
    assert_contains(complaint_about(text_format("err[%s]", nest("∀X . ", "X", "", 10001))),
                    "nested more than");
}

TESTS(T(each_spelling_prints_in_one_way_that_reads_back),
      T(a_free_variable_is_counted_from_outside_the_text), T(a_bound_variable_wins_over_each_word),
      T(a_word_is_free_again_outside_its_binder),
      T(aliases_and_inference_variables_keep_their_meaning),
      T(loosening_spares_only_what_is_in_brackets), T(type_variables_are_renamed_by_level),
      T(deep_nesting_is_refused))
