#include "base/random.h"
#include "support/support.h"

static const char *const HABITS[][2] = {
    {"(if #t 1 2)", "1:5: this looks like an S-expression"},
    {"#lang racket\n1", "S-expression"},
    {"((lambda (x) x) 1)", "S-expression"},
    {"(lambda ([x : Int]) x)", "S-expression"},
    {"(lambda (x : Nat) x)", "S-expression"},
    {"(let ([x 1]) x)", "S-expression"},
    {"(let ((x 1)) x)", "S-expression"},
    {"(define (f x) (+ x 1))", "S-expression"},
    {"(cond [a 1] [else 2])", "S-expression"},
    {"(if (f 1) 1 2)", "S-expression"},
    {"(and a b)", "write `a && b`"},
    {"(+ 1 2)", "write `a + b`"},
    {"f (+) 1", "`fun a b . a + b`"},
    {"(- 3 2)", "write `a - b`"},
    {"(* 3 2)", "write `a * b`"},
    {"; one\n1", "a comment starts with"},
    {"match p with (a, b) -> a", "a `match` has two arms"},
    {"match n with\n| 0 -> 1", "2:3: expected a pattern: `inl x`"},
    {"case n of 0 -> 1", "there is no `case`"},
    {"function | 0 -> 1", "there is no `function`"},
    {"def f(x):\n  return x", "there is no `def`"},
    {"letrec f x = f x in f", "`let rec` as two words"},
    {"if a then 1 elif b then 2 else 3", "write `else if`"},
    {"(1 :: ?)", "one colon"},
    {"let x := 1 in x", "`:=` writes to a reference"},
    {"1;;", "1:3: expected a term, found `;`; there is no `;;`"},
    {"let x = 1;;\nx", "there is no `;;`"},
    {"f 1;", "`;` stands between two terms"},
    {"up Inj→ f", "`up[inj_nat] M`"},
    {"fun (x :: Nat) . x", "one colon"},
    {"match l with [] -> 0 | [x] -> 1", "a `match` has two arms"},
    {"match l with [] -> 0 | x :: y :: z -> 1", "a `match` has two arms"},
    {"match s with inl (a, b) -> 0 | inr y -> 1", "a `match` has two arms"},
    {"match s with inl x -> 0 | inr (a, b) -> 1", "a `match` has two arms"},
    {"match s with inl x -> 0 | inr y -> 1 | inr z -> 2", "a `match` has two arms"},
    {"type t = A | B", "a choice is `A + B`"},
    {"let x = 1 in type T = Nat in x", "at the start of the program"},
    {"f err [1]", "write `(err)`"},
    {"fun x : [Nat] . x", "`List A`"},
    {"1 : [2]", "`::` builds a list"},
    {"fun x : Nat list . x", "`list Nat`"},
    {"fun x : Ref . x", "`Ref ?`"},
    {"[|1; 2|]", "`array N M`"},
    {"[1..3]", "there are no ranges"},
    {"1. +. 2.", "a digit on each side"},
    {".5", "a digit on each side"},
    {"-. x", "`0.0 -. M`"},
    {"a ++ b", "`^` joins strings"},
    {"a @ b", "joins lists"},
    {"'a'", "double quotes"},
    {"1 != 2", "`not (a = b)`"},
    {"let succ x = x in 1", "`succ` is a reserved word"},
    {"fun zero . 1", "`zero` is a reserved word"},
    {"fun f zero . 1", "`zero` is a reserved word"},
    {"let f up = 1 in 1", "`up` is a reserved word"},
    {"let (fst, snd) = p in 1", "`fst` is a reserved word"},
    {"(fun f . f 1) succ", "1:15: `succ` is not a value"},
    {"twice not true", "`(fun x . not x)`"},
    {"let f = fst in f", "`(fun x . fst x)`"},
    {"suc -1", "`suc (-1)`"},
    {"(lam x . x) 1", "`lam` is an ordinary name here: a function is `fun x . M`"},
    {"lam x : Nat . x", "`lam` is an ordinary name"},
    {"fn x => x", "`fn` is an ordinary name"},
    {"mu f . f", "`let rec f x = M in N`"},
    {"x => x + 1", "a function starts with `fun`"},
    {"(x -> x) 1", "a function starts with `fun`"},
    {"let f = x -> x in f", "a function starts with `fun`"},
    {"(f . g) 1", "`f (g x)` to compose"},
    {"p.1", "`fst p`"},
    {"let h = f . g in h", "`f (g x)` to compose"},
    {"fun x : ? -> x + 1", "1:14: this is read as a type, since `->`"},
    {"(λx : Nat → (x, 1)) 2", "`fun (x : A) -> M`"},
    {"fun x : Nat -> 1", "`fun (x : A) -> M`"},
    {"fun x : Nat -> fun y . x", "`fun (x : A) -> M`"},
    {"lambda x: x + 1", "the body follows a `.`"},
    {"lambda x, y: x", "`fun x y . M`"},
    {"fun (x, y) -> x", "cannot be a tuple"},
    {"let f(x) = x in f", "a parameter is `x`, or"},
    {"fun () -> 1", "`()` is not a pattern"},
    {"let f 0 = 1 in f", "test it with `if`"},
    {"let x = 1\nlet y = 2\nx + y", "2:1: expected `in` before this `let`"},
    {"let x = 1\nx", "N is the rest of the program"},
    {"let x = 1 and y = 2 in x", "only `let rec` takes `and`"},
    {"if a and b then 1 else 2", "write `a && b`"},
    {"let x, y = p in x", "`let (x, y) = M in N`"},
    {"let (x, y, z) = p in x", "one pair at a time"},
    {"let (x : Nat) = 1 in x", "`let x : A = M in N`"},
    {"1 if x > 0 else 2", "`if a then b else c`"},
    {"if x > 0: 1", "`if a then b else c`"},
    {"if a then 1", "every `if` has an `else`"},
    {"1 <> 2", "`not (a = b)`"},
    {"1 /= 2", "`not (a = b)`"},
    {"2 ** 3", "powers"},
    {"5 `mod` 2", "backquotes"},
    {"f $ 1", "put the argument in parentheses"},
    {"1 |> f", "there is no `|>`"},
    {"fun (x : 'a) -> x", "a type variable has no quote"},
    {"{- one -} 1", "there are no braces"},
    {"1, 2", "a pair needs its parentheses"},
    {"⟨1, 2⟩", "a pair is `(a, b)`"},
    {"1 ⊑ 2", "two programs"},
};

TEST(habits_get_a_hint) {
    EACH(i, HABITS) {
        assert_contains(complaint_about(HABITS[i][0]), HABITS[i][1]);
    }
}

#define UNKNOWN_NATT                                                                               \
    "unknown type `Natt`; write Nat, Bool, Unit, Float, String, List A, Ref A, Array A or ?"

TEST(other_mistakes_keep_their_message) {
    static const char *const CASES[][2] = {
        {"fun x : Nat -> Natt . x", UNKNOWN_NATT},
        {"fun x : Natt -> Nat . x", UNKNOWN_NATT},
        {"(1 : Nat -> Natt)", UNKNOWN_NATT},
        {"let x = 1 in f let y = 2 in y", "to be an operand or an argument"},
        {"let x = 1 + let y = 2 in y in x", "to be an operand or an argument"},
        {"(if a then b else )", "expected a term, found `)`"},
        {"perturb[id [] 1", "expected `]`, found `[`"},
        {"match s with inl x => 0", "`| inr x => M`, found the end of the text"},
        {"match s with inl x => 0 | inr y => 1 +", "expected a term, found the end of the text"},
        {"1 # one", "a comment starts with `//` or `--`"},
    };
    EACH(i, CASES) {
        const char *message = complaint_about(CASES[i][0]);
        assert_contains(message, CASES[i][1]);
        assert_true(text_ends_with(message, CASES[i][1]));
    }
}

TEST(hints_reserve_no_word) {
    assert_string_equal(complaint_about("fun lam match with def mod . match lam with def mod"),
                        "accepted");
}

TEST(a_hint_is_found_at_any_distance_from_the_start) {
    for (size_t n = 0; n < 300; n++) {
        const char *program = text_format("let x = %s let y = 2 in y", nest("suc ", "1", "", n));
        assert_contains(complaint_about(program), "expected `in` before this `let`");
    }
}

TEST(any_row_of_words_gets_a_whole_message) {
    static const char *const WORDS[] = {
        "(", ")",  "let",  "in",    "fun",  "x",  "1",   ":",  "->", ".", "=",  ";",  "#",
        "|", "(*", "succ", "match", "with", "if", "lam", "0x", "[",  "λ", "\n", "mod"};
    Random random = {9};
    for (int i = 0; i < 5000; i++) {
        Buffer text = {0};
        for (uint32_t n = 1 + random_below(&random, 8); n > 0; n--)
            putf(&text, "%s ", WORDS[random_below(&random, COUNT_OF(WORDS))]);
        const char *message = complaint_about(buffer_text(&text));
        assert_lacks(message, "$");
        assert_lacks(message, "``");
    }
}

TESTS(T(habits_get_a_hint), T(other_mistakes_keep_their_message), T(hints_reserve_no_word),
      T(a_hint_is_found_at_any_distance_from_the_start), T(any_row_of_words_gets_a_whole_message))
