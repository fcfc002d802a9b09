#include "support/support.h"

#include "trusted/core/print_type.h"

#define IDENTITY "(/\\X . fun x : X . x)"

TEST(types_are_inferred_without_capture) {
    static const char *const CASES[][2] = {
        {IDENTITY " @Nat", "Nat -> Nat"},
        {IDENTITY " @(forall X . X)", "(forall X . X) -> forall X . X"},
        {"/\\X . fun x : X . /\\X . x", "forall A . A -> forall B . A"},
        {"/\\Y . (/\\X . /\\Y . err[X * Y]) @Y", "forall A B . A * B"},
        {"/\\A . hide X = A in /\\B . unseal[X] err", "forall A B . A"},
        {"/\\A . fun a : A . let f = " IDENTITY " @(X = A) in unseal[X] (f (seal[X] a))",
         "forall A . A -> A"},
        {"/\\A . let f = (/\\B . err[B -> A]) @(X = Nat) in f (seal[X] 1)", "forall A . A"},
        {"/\\A . let rec f : forall X . X -> A = /\\X . fun x : X . f @Nat 1 in f",
         "forall A X . X -> A"},
        {"/\\Nat . fun x : Nat . 1", "forall A . A -> Nat"},
        {"(1 : ?) @Nat", "?"},
        {"if true then /\\X . err[X * ?] else /\\X . err[? * X]", "forall X . X * X"},
    };
    EACH(i, CASES) {
        assert_string_equal(show_type(term_of(CASES[i][0])->type, false),
                            show_type(type_of(CASES[i][1]), false));
    }
}

TEST(casts_and_expected_types_go_under_the_new_forms) {
    static const char *const CASES[][2] = {
        {"fun f . f @Nat", "fun f : ? . (dn[inj_forall] f) @Nat"},
        {"hide X = Nat in fun d . is[X] seal[X] d",
         "hide X = Nat in fun d : ? . is[X] up[inj[X]] seal[X] dn[inj_nat] d"},
        {"hide X = Nat in fun d . unseal[X] d",
         "hide X = Nat in fun d : ? . unseal[X] dn[inj[X]] d"},
        {"((/\\A . err) : forall X . X)", "/\\A . err[A]"},
        {"/\\A . ((hide B = Nat in err) : A)", "/\\A . hide B = Nat in err[A]"},
        {"hide X = Nat in is[X] seal[X] err", "hide X = Nat in is[X] up[inj[X]] seal[X] err[Nat]"},
    };
    EACH(i, CASES) {
        assert_string_equal(text_of(term_of(CASES[i][0])), CASES[i][1]);
    }
}

TEST(each_mistake_is_told_what_to_write) {
    static const char *const CASES[][3] = {
        {"fun x : T . x", "1:9: unknown type `T`", "`/\\T . M`"},
        {"(/\\T . 1, err[T])", "1:15: unknown type `T`", "`forall T . A`"},
        {"seal[Key] 1", "1:6: the type variable `Key` is not bound", "`hide Key = A in M`"},
        {"is[Nat] 1", "1:4: only a type variable", "`hide X = Nat in M`"},
        {"hide Key = Nat in let k = seal[Key] 1 in (k, 1)",
         "1:43: this has type Key * Nat, so the seal `Key` would escape the `hide`",
         "`unseal[Key] M`, or let it leave as `(M : ?)`"},
        {"let f = " IDENTITY " @(K = Nat) in f", "type K -> K", "escape the `let`"},
        {"/\\T . fun x : T . unseal[T] x", "1:19: `T` is abstract", "a function from `T`"},
        {"/\\T . seal[T] 1", "1:7: `T` is abstract", "`hide T = A in M`"},
        {"hide K = Nat in seal[K] 1 + 1", "this has type K,", "write `unseal[K] M`"},
        {"hide K = Nat in unseal[K] 1", "not consistent with K", "write `seal[K] M`"},
        {"/\\Nat . fun x : Nat . x + 1", "1:23:", "`Nat` is a type variable"},
        {IDENTITY " 1", "so it is not a function", "`M @Nat`"},
        {"(" IDENTITY " : Nat -> Nat)", "not consistent", "`M @Nat`"},
        {"((fun x . x) : forall X . X -> X)", "not consistent", "`/\\X . M`"},
        {"(fun x . x) @Nat", "so it is not a polymorphic value", "`/\\X . M`"},
        {"(" IDENTITY " @(K = Nat), 1)", "1:2:", "`let x = M @(K = A) in N`"},
        {"fun f . let g = f @(K = Nat) 1 in 2", "1:17:", "`let x = M @(K = A) in N`"},
        {"fun f . let g y = f @(K = Nat) in 2", "1:19:", "`let x = M @(K = A) in N`"},
        {"fun f . let g : ? = f @(K = Nat) in 2", "1:21:", "`let x = M @(K = A) in N`"},
        {"fun f . let g = f (f @(K = Nat)) in 2", "1:20:", "`let x = M @(K = A) in N`"},
        {"fun f . let (g, h) = f @(K = Nat) in 2", "1:22:", "`let x = M @(K = A) in N`"},
        {"fun f . let rec g = f @(K = Nat) in 2", "1:21:", "`let x = M @(K = A) in N`"},
        {"fun f . f @List Nat", "1:12:", "write `@(List Nat)`"},
        {"hide X = Nat in fun f . f seal[X] 1", "1:27:", "needs parentheses"},
        {"fun f . f /\\X . 1", "1:11:", "needs parentheses"},
        {"true /\\ false", "1:6:", "`a && b`"},
        {"forall X . 1", "1:10:", "`/\\X . M`"},
        {"let rec f = /\\X . 1 in f", "1:13:", "must bind a `fun`"},
    };
    EACH(i, CASES) {
        assert_contains(complaint_about(CASES[i][0]), CASES[i][1]);
        assert_contains(complaint_about(CASES[i][0]), CASES[i][2]);
    }
}

static const Term *deferred(const char *text) {
    return elaborate_if_typed(parse(source_of(text)).expr, (ElabOptions){.defer = true});
}

TEST(a_clash_can_be_deferred_but_not_an_escape) {
    assert_string_equal(text_of(deferred("1 @Nat")), "(dn[inj_forall] up[inj_nat] 1) @Nat");
    assert_string_equal(text_of(deferred("hide X = Nat in unseal[X] 1")),
                        "hide X = Nat in unseal[X] dn[inj[X]] up[inj_nat] 1");
    assert_null(deferred("hide X = Nat in seal[X] 1"));
    assert_null(deferred("/\\X . seal[X] 1"));
}

TESTS(T(types_are_inferred_without_capture), T(casts_and_expected_types_go_under_the_new_forms),
      T(each_mistake_is_told_what_to_write), T(a_clash_can_be_deferred_but_not_an_escape))
