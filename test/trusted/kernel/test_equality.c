#include "checker/check/equality.h"
#include "trusted/kernel/guards.h"

TEST(the_laws_join_what_they_should) {
    static const struct {
        const char *left, *right;
        VerdictKind kind;
    } CASES[] = {
        {"let x = suc 1 in (fun y : Nat . (y, x)) 2", "(2, suc 1)", VERDICT_PROVED},
        {"let (a, b) = (1, 2) in (b, a)", "(2, 1)", VERDICT_PROVED},
        {"fun f : Nat -> Nat . f", "fun (f : Nat -> Nat) (x : Nat) . f x", VERDICT_PROVED},
        {"fun f : ? -> ? . (f : ?)", "fun f : ? -> ? . ((fun x . f x) : ?)", VERDICT_PROVED},
        {"fun p : ? * (? * ?) . p", "fun p : ? * (? * ?) . (fst p, fst snd p, snd snd p)",
         VERDICT_PROVED},
        {"fun p : ? * ? . (fun z . 0) (fst p)", "fun p : ? * ? . 0", VERDICT_PROVED},
        {"fun (p : ? * ?) x . let (a, b) = p in a", "fun p : ? * ? . let (a, b) = p in fun x . a",
         VERDICT_PROVED},
        {"fun p : Nat * ? . let (a, b) = (p : ? * ?) in 0", "fun p : Nat * ? . 0", VERDICT_PROVED},
        {"let rec f x = (fun y . f y) x in f", "let rec f x = f x in fun z . f z", VERDICT_PROVED},
        {"fun f : ? -> ? . fst ((f, 1) : ? * ?)", "fun f : ? -> ? . fst ((fun x . f x, 1) : ? * ?)",
         VERDICT_PROVED},
        {"let x = 1 + 1 in x", "1 + 1", VERDICT_UNPROVED},
        {"if true then 1 else 2", "1", VERDICT_UNPROVED},
        {"up[inj_nat ; r(?)] 1", "up[inj_nat] 1", VERDICT_UNPROVED},
        {"let rec f : ? -> ? = fun x . x in 0",
         "let rec f : ? -> ? = up[r(? -> ?)] (fun x . x) in 0", VERDICT_UNPROVED},
        {"(fun x : Nat . 0) (1 / 0)", "0", VERDICT_REFUTED},
        {"fun f . fun x . f x", "fun f . (f : ? -> ?)", VERDICT_REFUTED},
    };
    EACH(i, CASES) {
        Claim claim = claim_of(CASES[i].left, CASES[i].right);
        assert_int_equal(check_equality(claim, check_defaults()).kind, CASES[i].kind);
    }
}

static VerdictKind equality_of(const char *left, const char *right) {
    return check_equality(claim_of(left, right), check_defaults()).kind;
}

TEST(match_has_beta_laws) {
    static const char *const CASES[][2] = {
        {"match inl 1.5 with inl x => (x, x) | inr y => err", "(1.5, 1.5)"},
        {"match inr \"a\" with inl x => \"b\" | inr y => y", "\"a\""},
        {"match [] with [] => 1 | x :: y => 2", "1"},
        {"match ([] : List Nat) with [] => 1 | x :: y => x", "1"},
        {"match [1, 2] with [] => err | x :: y => (y, x)", "([2], 1)"},
        {"fun (a : Nat) (b : List Nat) (c : Bool) . match a :: b with [] => err | x :: y => (c, y, "
         "x)",
         "fun (a : Nat) (b : List Nat) (c : Bool) . (c, b, a)"},
        {"fun a b . match inr a with inl x => err | inr y => (b, y)", "fun a b . (b, a)"},
        {"fun r : Ref Nat . let s = r in s := !s", "fun r : Ref Nat . r := !r"},
    };
    EACH(i, CASES) {
        assert_int_equal(equality_of(CASES[i][0], CASES[i][1]), VERDICT_PROVED);
    }
}

/* Each pair would be joined if some effect were taken for a value. */
TEST(no_law_copies_drops_or_moves_an_effect) {
    static const char *const CASES[][2] = {
        {"let s = ref 0 in s := 1; !s", "ref 0 := 1; !(ref 0)"},
        {"let s = array 1 0 in s.(0) := 1; s.(0)", "(array 1 0).(0) := 1; (array 1 0).(0)"},
        {"let x = !r in r := 1; x", "r := 1; !r"},
        {"let x = a.(0) in a.(0) := 1; x", "a.(0) := 1; a.(0)"},
        {"r := 1; !r", "!r"},
        {"a.(0) := 1; a.(0)", "a.(0)"},
        {"match inl (r := 1) with inl x => !r | inr y => 0", "!r"},
        {"match [(), r := 1] with [] => 0 | x :: y => !r", "!r"},
        {"fst (0, r := 1) + !r", "0 + !r"},
        {"let x = ([(true : ?)] : List Nat) in 0", "0"},
        {"let x = (inl (true : ?) : Nat + ?) in 0", "0"},
        {"let x = floor (1.0 /. 0.0) in 0", "0"},
        {"let f = ref (fun x : Nat . 0) in let g = !f in f := (fun x : Nat . 1); g 0",
         "let f = ref (fun x : Nat . 0) in let g = fun x : Nat . !f x in f := (fun x : Nat . 1); g "
         "0"},
    };
    const char *store = "let r = ref 0 in let a = array 1 0 in";
    EACH(i, CASES) {
        const char *left = text_format("%s %s", store, CASES[i][0]);
        const char *right = text_format("%s %s", store, CASES[i][1]);
        assert_int_equal(equality_of(left, right), VERDICT_REFUTED);
    }
}

TEST(a_seal_is_made_once_and_instantiation_has_no_law) {
    assert_int_equal(equality_of("let f = /\\X . 1 in (f, f)", "(/\\X . 1, /\\Y . 1)"),
                     VERDICT_PROVED);
    assert_int_equal(
        equality_of("/\\X . let f = fun x : X . x in /\\X . f", "/\\X . /\\Y . fun x : X . x"),
        VERDICT_PROVED);
    assert_true(term_is_value(term_of("hide X = Nat in (seal[X] 1 : ?)")->parts[0]));
    static const char *const EFFECTS[] = {"hide X = Nat in 1", "(/\\X . 1) @Nat",
                                          "let x = (/\\X . 1) @(X = Nat) in x"};
    EACH(i, EFFECTS) {
        const Term *let = term_of(text_format("let y = %s in (y, y)", EFFECTS[i]));
        assert_false(law_applies(BETA_LET, let, NULL));
        for (int law = 0; law < EQUALITY_LAW_COUNT; law++)
            assert_false(law_applies((EqualityLaw)law, let->parts[0], NULL));
    }
    assert_int_equal(
        equality_of("(/\\X . fun x : X . is_nat x) @Nat 1", "(fun x : Nat . is_nat x) 1"),
        VERDICT_REFUTED);
}

TEST(a_term_that_explodes_is_given_up_on) {
    EqualityProof proof =
        prove_by_beta_eta(term_of(doubled(60, "p")), term_of(doubled(60, "let q = p in q")));
    assert_false(proof.found);
    assert_true(proof.out_of_work);
}

typedef struct {
    const char *left, *right;
    EqualityStep step;
    const char *answer;
} Forgery;

static void submit(void *data) {
    const Forgery *f = data;
    kernel_check_equality(term_of(f->left), term_of(f->right), &f->step, 1);
}

TEST(the_kernel_refuses_forged_steps) {
    const Path first = {NULL, 0};
    const Path under_cast = {&first, 0};
    const char *form = "must have the law's form";
    const Term *unbound = term_var(0, type_of("? * ?"), (Span){0});
    const Forgery CASES[] = {
        {"(fun x : Nat . x) 1", "1", {false, BETA_FUN, NULL, NULL}, "accepted"},
        {"(fun x : Nat . x) 1", "2", {false, BETA_FUN, NULL, NULL}, "must join the two terms"},
        {"(fun x : Nat . x) 1", "1", {true, BETA_FUN, NULL, NULL}, form},
        {"(fun x : Nat . 0) err", "0", {false, BETA_FUN, NULL, NULL}, form},
        {"(fun x : Nat . 0) (suc (true : ?))", "0", {false, BETA_FUN, NULL, NULL}, form},
        {"(fun x : Nat . 0) (1 + 1)", "0", {false, BETA_FUN, NULL, NULL}, form},
        {"snd (err[Nat], 1)", "1", {false, BETA_PAIR, NULL, NULL}, form},
        {"1", "1", {false, ETA_PAIR, NULL, term_of("fun x . x")}, form},
        {"fst (1, err[Nat])", "1", {false, BETA_PAIR, NULL, NULL}, form},
        {"fst up[r(Nat * Nat)] (1, 2)", "1", {false, BETA_PAIR, NULL, NULL}, form},
        {"match inl 1 with inl x => 1 | inr y => 2",
         "1",
         {false, BETA_SUM, NULL, NULL},
         "accepted"},
        {"match inl 1 with inl x => 1 | inr y => 2",
         "2",
         {false, BETA_SUM, NULL, NULL},
         "must join"},
        {"match inl 1 with inl x => 1 | inr y => 2", "1", {false, BETA_LIST, NULL, NULL}, form},
        {"match inr (ref 1) with inl x => 1 | inr y => 2",
         "2",
         {false, BETA_SUM, NULL, NULL},
         form},
        {"match [1] with [] => 1 | x :: y => 2", "1", {false, BETA_LIST, NULL, NULL}, "must join"},
        {"match 1 :: err[List Nat] with [] => 1 | x :: y => 2",
         "2",
         {false, BETA_LIST, NULL, NULL},
         form},
        {"match dn[List inj_nat] [(true : ?)] with [] => 1 | x :: y => 2",
         "1",
         {false, BETA_LIST, NULL, NULL},
         form},
        {"let x = dn[inj_ref] up[inj_list] [] in 0", "0", {false, BETA_LET, NULL, NULL}, form},
        {"let x = 1 / 0 in 0", "0", {false, BETA_LET, NULL, NULL}, form},
        {"err[? -> ?]", "fun x . err[? -> ?] x", {false, ETA_FUN, NULL, NULL}, form},
        {"1", "1", {false, ETA_FUN, NULL, NULL}, form},
        {"1", "1", {false, ETA_PAIR, NULL, NULL}, form},
        {"1", "1", {false, ETA_PAIR, NULL, term_of("err[? * ?]")}, form},
        {"1", "1", {false, ETA_PAIR, NULL, unbound}, "typing: "},
        {"1", "1", {false, BETA_FUN, &first, NULL}, "must be in the term"},
        {"let rec f x = x in 0", "0", {false, ETA_FUN, &first, NULL}, "must not be the head"},
        {"let rec f = fun x . x in 0",
         "0",
         {false, ETA_FUN, &under_cast, NULL},
         "must not be the head"},
    };
    EACH(i, CASES) {
        assert_contains(refusal(submit, &CASES[i]), CASES[i].answer);
    }
}

/* A numeral shares its place in a node with an operator, and must not be taken for `suc`. */
TEST(every_numeral_is_a_value) {
    for (int n = 0; n < PRIM_COUNT; n++)
        assert_true(term_is_value(term_of(text_format("%d", n))));
}

static void submit_terms(void *data) {
    const Term *const *sides = data;
    kernel_check_equality(sides[0], sides[1], NULL, 0);
}

TEST(both_sides_are_type_checked) {
    const Term *one = term_of("1");
    const Term *open = term_var(0, NAT, (Span){0});
    assert_contains(refusal(submit_terms, (const Term *[]){open, one}), "typing: ");
    assert_contains(refusal(submit_terms, (const Term *[]){one, open}), "typing: ");
}

EVERY_GUARD_OF("equality")

TESTS(T(a_seal_is_made_once_and_instantiation_has_no_law), T(every_numeral_is_a_value),
      T(both_sides_are_type_checked), T(the_laws_join_what_they_should), T(match_has_beta_laws),
      T(no_law_copies_drops_or_moves_an_effect), T(a_term_that_explodes_is_given_up_on),
      T(the_kernel_refuses_forged_steps), T(every_guard_has_refused_a_case))
