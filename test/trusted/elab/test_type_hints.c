#include "support/support.h"

TEST(habits_get_a_hint) {
    static const char *const CASES[][2] = {
        {"5 mod 2", "1:3: `mod` is not an operator or a keyword; the remainder is `a % b`"},
        {"fun x . x mod 2", "1:11: `mod` is not bound; the remainder is `a % b`"},
        {"(1 + 4) div 2", "`a / b`"},
        {"true or false", "`a || b`"},
        {"True", "`true` and `false`"},
        {"(define x 1)", "S-expressions"},
        {"f x = x + 1", "1:1: `f` is not bound; a definition is `let"},
        {"x = 1\ny = 2", "a definition is `let"},
        {"let f n = if n = 0 then 0 else f (n - 1) in f 3",
         "1:32: `f` is not bound; for a function that calls itself, write `let rec`"},
        {"let f : ? = fun n . let m = f n in m in f", "write `let rec`"},
        {"let x = x + 1 in x", "only after `in`"},
        {"let rec f x = g x in let rec g x = f x in f", "it is defined later"},
        {"true = true", "for booleans, write `if a then b else not b`"},
        {"(1 < 2) = true", "for booleans"},
        {"(1, 2) = (1, 2)", "`=` compares only numbers"},
        {"true < false", "`<` compares only numbers"},
        {"1 < 2 < 3", "comparisons do not chain"},
        {"not 1 = 2", "`not (a = b)`"},
        {"let f x = x in f -1", "`f (-1)`"},
        {"let f x = x in suc f 1", "`suc (f x)`"},
        {"if 1 then 2 else 3", "a number is not a condition"},
        {"let f (x : Nat) y = x in f(1, 2)", "`f a b` passes two arguments"},
        {"1\n2", "a line break does not end a term"},
        {"1 +. 2.0", "write `+` for whole numbers, or convert with `float M`"},
        {"1.0 * 2.0", "write `*.` for floats"},
        {"1.0 <= 2.0", "write `<=.` for floats"},
        {"sqrt 2", "`float M`"},
        {"\"a\" = \"b\"", "`streq a b`"},
        {"\"a\" + \"b\"", "`a ^ b`"},
        {"streq 1 2", "`a = b`"},
        {"2 ^ 3", "takes no powers"},
        {"[1] = []", "`is_empty l`"},
        {"let r = ref 0 in r + 1", "`!r`"},
        {"let r = ref (fun x . x) in r 1", "`!r`"},
        {"let x = 1 in x := 2", "`ref M`"},
        {"!true", "`not` negates"},
        {"let a = array 1 0 in a[0]", "`a.(i)`"},
        {"length \"a\"", "`strlen s`"},
        {"length [1]", "taken apart with `match`"},
        {"[1, true]", "for a `List ?`, write each element as `(M : ?)`"},
        {"hd [1]", "`head l`"},
        {"(1 :: Nat)", "one colon"},
    };
    EACH(i, CASES) {
        assert_contains(complaint_about(CASES[i][0]), CASES[i][1]);
    }
}

TEST(other_mistakes_get_none) {
    static const char *const CASES[] = {
        "(let f x = x in 1) + f",
        "let f x = y in f",
        "1 + true",
        "1 2",
        "fst 1",
        "(true : Nat)",
        "(fun p : Nat * Nat . p) (1, true)",
    };
    EACH(i, CASES) {
        assert_lacks(complaint_about(CASES[i]), "accepted");
        assert_lacks(complaint_about(CASES[i]), ";");
    }
}

TEST(a_program_with_positions_but_no_source_is_still_refused) {
    static const char *const CASES[] = {"1\n2", "5 mod 2", "true = true", "let f x = f x in f"};
    EACH(i, CASES) {
        assert_null(elaborate_if_typed(parse(source_of(CASES[i])).expr, (ElabOptions){0}));
    }
}

TEST(blame_is_at_the_ascription_that_failed) {
    static const char *const CASES[][2] = {
        {"((true : ?) : Nat)", "(true : ?) : Nat"},
        {"((((1 : ?) : Bool) : ?) : Nat)", "(1 : ?) : Bool"},
        {"((((1 : ?) : Nat) : ?) : Bool)", "(((1 : ?) : Nat) : ?) : Bool"},
        {"(((fun x . x) : ?) : Nat -> Bool) 1", "((fun x . x) : ?) : Nat -> Bool"},
        {"(up[inj_nat] 1 : Bool)", "up[inj_nat] 1 : Bool"},
        {"let x : Nat = (true : ?) in x", "Nat"},
        {"let f x : Nat = (x : ?) in f true", "Nat"},
        {"(fun x . (x : Nat)) true", "x"},
    };
    RunSettings settings =
        (RunSettings){.semantics = &NATURAL, .fuel = 10, .work = DEFAULT_WORK / 20};
    EACH(i, CASES) {
        const Run *run = run_term(term_of(CASES[i][0]), settings);
        assert_int_equal(run->outcome, OUTCOME_ERROR);
        Span span = run->blame.site->span;
        assert_string_equal(text_copy(CASES[i][0] + span.start, span.end - span.start),
                            CASES[i][1]);
    }
}

TEST(blame_says_where_a_meet_came_from) {
    /* A program, its hint, and the program as the hint would have it. */
    static const char *const CASES[][3] = {
        {"(fun y . if y > 0 then y else ()) 3", "the other branch gave this `if` its type, Unit;",
         "(fun y . if y > 0 then (y : ?) else (() : ?)) 3"},
        {"(fun y . if false then (1, y) else (y, 1)) ()", "this `if` its type, Nat * Nat;",
         "(fun y . if false then ((1, y) : ?) else ((y, 1) : ?)) ()"},
        {"(if true then fun x . x else fun x . 1) true", "this `if` its type, ? -> Nat;",
         "(if true then ((fun x . x) : ?) else ((fun x . 1) : ?)) true"},
        {"(fun l . match l with [] => 0 | x :: r => x) [true]", "the other arm gave this `match`",
         "(fun l . match l with [] => (0 : ?) | x :: r => (x : ?)) [true]"},
        {"(fun s . match s with inl x => x | inr y => 0) (inl ())", "this `match` its type, Nat;",
         "(fun s . match s with inl x => (x : ?) | inr y => (0 : ?)) (inl ())"},
        {"(fun y . true && y) 3", "stand for an `if`",
         "(fun y . if true then (y : ?) else (false : ?)) 3"},
        {"(fun y . [y, 1]) true", "the other elements", "(fun y . [(y : ?), (1 : ?)]) true"},
        {"(fun l . 1 :: l) [true]", "the other elements", "(fun l . (1 : ?) :: l) [true]"},
    };
    RunSettings settings = {.semantics = &NATURAL, .fuel = DEFAULT_FUEL, .work = DEFAULT_WORK};
    EACH(i, CASES) {
        assert_contains(shell("gradcheck run -e '%s'", CASES[i][0]).out, CASES[i][1]);
        Ran ran = shell("gradcheck run --json --semantics space-efficient -e '%s'", CASES[i][0]);
        assert_contains(ran.out, CASES[i][1]);
        assert_int_equal(run_term(term_of(CASES[i][2]), settings)->outcome, OUTCOME_VALUE);
    }
}

TEST(other_blame_has_no_hint) {
    static const char *const CASES[] = {
        "(fun y . if y then 1 else 2) 3", "if true then ((true : ?) : Nat) else 2",
        "(fun y . if true then y + 1 else y) ()", "(fun l . 1 :: l) 2"};
    EACH(i, CASES) {
        Ran ran = shell("gradcheck run -e '%s'", CASES[i]);
        assert_contains(ran.out, "is to blame");
        assert_lacks(ran.out, "to avoid");
    }
}

TESTS(T(habits_get_a_hint), T(other_mistakes_get_none),
      T(a_program_with_positions_but_no_source_is_still_refused),
      T(blame_is_at_the_ascription_that_failed), T(blame_says_where_a_meet_came_from),
      T(other_blame_has_no_hint))
