/* Arguments that are built on demand, and arguments that diverge. */
#include "checker/print/print.h"
#include "support/support.h"

/* A program with `@` in it, and what stands there on the left and on the right. */
typedef struct {
    const char *program, *left, *right;
} Variants;

#define LENGTH "let rec len l = if fst l then 1 + len (snd (snd l)) else 0 in "
#define SUM "let rec sum l = match l with [] => 0 | x :: r => x + sum r in "
#define HEIGHT                                                                                     \
    "let rec h t = match t with inl u => 0 | inr n => "                                            \
    "let a = h (fst n) in let b = h (snd n) in 1 + (if a < b then b else a) in "
#define SIZE "let rec size t = if fst t then 1 + size (fst (snd t)) + size (snd (snd t)) else 0 in "

static const char *variant(const char *program, const char *text) {
    const char *at = strchr(program, '@');
    return text_format("%.*s%s%s", (int)(at - program), program, text, at + 1);
}

static Verdict verdict_with(Variants row, CheckOptions options) {
    return check_claim(claim_of(variant(row.program, row.left), variant(row.program, row.right)),
                       options);
}

static const Run *replayed(const Term *term) {
    return run_term(term_of(text_of(term)), check_defaults().run);
}

static bool is_refuted(Variants row) {
    Verdict v = verdict_with(row, check_defaults());
    const Probe *witness = verdict_witness(&v);
    return v.kind == VERDICT_REFUTED &&
           runs_below(replayed(witness->in.left), replayed(witness->in.right)) == TRUTH_FALSE;
}

static bool has_new_error_for(Variants row, CallersKind callers) {
    CheckOptions options = check_defaults();
    options.callers.kind = callers;
    Verdict v = verdict_with(row, options);
    const Probe *found = v.probing.new_error;
    return v.kind == VERDICT_PROVED && found &&
           replayed(found->in.left)->outcome == OUTCOME_ERROR &&
           replayed(found->in.right)->outcome == OUTCOME_VALUE;
}

static bool has_new_error(Variants row) {
    return has_new_error_for(row, CALLERS_ANY) && has_new_error_for(row, CALLERS_TYPED);
}

static void assert_all(bool (*holds)(Variants), const Variants *rows, size_t count) {
    size_t missed = 0;
    for (size_t i = 0; i < count; i++) {
        if (holds(rows[i]))
            continue;
        print_error("missed: %s\n", rows[i].program);
        missed++;
    }
    assert_int_equal(missed, 0);
}

TEST(lists_are_built) {
    static const Variants ROWS[] = {
        {LENGTH "fun l . len l > @", "5", "6"},
        {LENGTH "fun a b . len a = 3 && len b = 2 && @", "true", "false"},
        {"let rec len l = if fst l = 0 then 0 else 1 + len (snd (snd l)) in fun l . len l > @", "5",
         "6"},
        {"let rec len l = if fst l = 1 then 1 + len (snd (snd l)) else 0 in fun l . len l > @", "5",
         "6"},
        {"let rec len l = if is_pair l then 1 + len (snd l) else 0 in fun l . len l > @", "5", "6"},
        {"let rec len l = match l with inl u => 0 | inr c => 1 + len (snd c) in fun l . len l > @",
         "5", "6"},
        {"let rec len l = if fst l then 1 + len (snd l ()) else 0 in fun l . len l > @", "4", "5"},
        {SUM "fun l . sum (tail (tail (tail l))) = 1234 && @", "true", "false"},
        {"let rec nth l n = if n = 0 then fst (snd l) + 0 else if fst l then nth (snd (snd l)) "
         "(n - 1) else 0 in fun l . nth l @",
         "4", "5"},
        {"let rec all l k = match l with [] => k = 5 | x :: r => x = 10 * k + 7 && all r (k + 1) "
         "in fun l : List Nat . all l 0 && @",
         "true", "false"},
        {"let rec down l p n = if fst l then fst (snd l) < p && down (snd (snd l)) (fst (snd l)) "
         "(n + 1) else n > @ in fun l . down l 100 0",
         "3", "4"},
        {LENGTH "let rec total l = if fst l then len (fst (snd l)) * len l + total (snd (snd l)) "
                "else 0 in fun l . total l > @",
         "5", "6"},
        {"fun l . l (fun x n . n + 1) 0 > @", "2", "3"},
    };
    assert_all(is_refuted, ROWS, COUNT_OF(ROWS));
}

TEST(association_lists_and_records_are_built) {
    static const Variants ROWS[] = {
        {"let rec find k l n = if fst l then (let (e, r) = snd l in if fst e = k then n + 0 else "
         "find k r (n + 1)) else 0 in fun k l . find k l 0 > @",
         "2", "3"},
        {"let rec get k l = match l with [] => 0 | e :: r => if fst e = k then snd e + 0 else "
         "get k r in fun l . get 17 l = 40 && get 23 l = 50 && get 31 l > @",
         "60", "61"},
        {"let rec get k l = match l with [] => 0 | e :: r => if streq (fst e) k then snd e + 0 "
         "else get k r in fun l . get \"x\" l > 0 && get \"y\" l > 0 && get \"z\" l = 9 && @",
         "true", "false"},
        {"fun r . let (a, r) = r in let (b, r) = r in let (c, r) = r in let (d, e) = r in "
         "fst a = 12 && snd a && b > 90 && not (fst (fst c)) && d () = 44 && snd e = @",
         "7", "8"},
        {"let rec s l = match l with [] => 0.0 | x :: r => (if streq (fst x) \"a\" then snd x +. "
         "0.0 else 0.0) +. s r in fun l . s (tail (tail l)) >. 2.5 && @",
         "true", "false"},
        {"fun env . env 3 = 50 && env 4 = 60 && @", "true", "false"},
        {LENGTH "(0, fun n . (fun k . len (k n) > @, 1))", "3", "4"},
    };
    assert_all(is_refuted, ROWS, COUNT_OF(ROWS));
}

TEST(trees_are_built) {
    static const Variants ROWS[] = {
        {HEIGHT "fun t . h t > @", "3", "4"},
        {HEIGHT "fun t . match t with inl u => false | inr n => h (fst n) = 2 && h (snd n) = @",
         "2", "9"},
        {SIZE "fun t . size t > @", "5", "6"},
        {"let rec has k t d = if fst t then (let (v, c) = snd t in if k = v then d + 0 else if "
         "k < v then has k (fst c) (d + 1) else has k (snd c) (d + 2)) else 0 in "
         "fun t . has 50 t 0 = 5 && @",
         "true", "false"},
        {"let rec leaves t = if is_nat t then 1 else leaves (fst t) + leaves (snd t) in "
         "fun t . leaves t > @",
         "5", "6"},
    };
    assert_all(is_refuted, ROWS, COUNT_OF(ROWS));
}

TEST(interpreters_are_given_programs) {
    static const Variants ROWS[] = {
        {"let rec ev e = let (t, a) = e in if t = 0 then a + 0 else if t = 1 then ev (fst a) + "
         "ev (snd a) else if t = 2 then ev (fst a) @ ev (snd a) else err in ev",
         "*", "+"},
        {"let rec ev e = match e with inl n => n + 0 | inr o => match o with inl p => ev (fst p) + "
         "ev (snd p) | inr p => if ev (fst p) @ 0 then ev (fst (snd p)) + 0 else "
         "ev (snd (snd p)) + 0 in ev",
         "<", "<="},
        {"let rec ev e = let (t, a) = e in if streq t \"num\" then a + 0 else if streq t \"neg\" "
         "then 0 - ev a else if streq t \"sub\" then @ else err in ev",
         "ev (fst a) - ev (snd a)", "ev (snd a) - ev (fst a)"},
        {"let rec go p s = match p with [] => head s + 0 | i :: r => if fst i = 0 then "
         "go r (snd i + 0 :: s) else if fst i = 1 then go r (head s @ head (tail s) :: "
         "tail (tail s)) else err in fun p . go p []",
         "+", "*"},
        {"let rec ev e env = let (t, a) = e in if t = 0 then a + 0 else if t = 1 then "
         "head (tail env) + 0 else if t = 2 then ev (snd a) (@) else err in fun e . ev e []",
         "ev (fst a) env :: env", "ev (fst a) env :: ev (fst a) env :: env"},
    };
    assert_all(is_refuted, ROWS, COUNT_OF(ROWS));
}

TEST(new_errors_are_found_deep_in_arguments) {
    static const Variants ROWS[] = {
        {"let rec ev e : @ = let (t, a) = e in if t = 0 then (a + 0 : ?) else "
         "(ev (fst a) < ev (snd a) : ?) in ev",
         "Nat", "?"},
        {"let rec ev e : @ = match e with inl n => (n + 0 : ?) | inr o => match o with inl p => "
         "(ev (fst p) + ev (snd p) : ?) | inr p => (ev (fst p) = ev (snd p) : ?) in ev",
         "Nat", "?"},
        {LENGTH "fun l . ((if len l = 6 then (true : ?) else (0 : ?)) : @)", "Nat", "?"},
        {"let rec at l n = if n = 5 then (fun x : @ . 0) (fst (snd l)) else if fst l then "
         "at (snd (snd l)) (n + 1) else 0 in fun l . at l 0",
         "Nat", "?"},
        {SUM "fun l : List Nat . if sum (tail (tail l)) = 777 then (fun b : @ . 0) (1 : ?) else 0",
         "Bool", "?"},
        {HEIGHT "fun (k : Nat) t . if h t = 3 then (fun b : @ . 0) (k : ?) else 0", "Bool", "?"},
    };
    assert_all(has_new_error, ROWS, COUNT_OF(ROWS));
}

TEST(callbacks_diverge) {
    static const Variants ROWS[] = {
        {"fun f : Nat -> Nat . @ 1", "let u = f 0 in", ""},
        {"fun f . @ 1", "let u = f 0 in", ""},
        {"fun (n : Nat) (g : Nat -> Nat) (f : Nat -> Nat) . @ g n", "let u = f 0 in", ""},
        {"fun f : Nat -> Nat -> Nat . let g = f 0 in @ 1", "let u = g 0 in", ""},
        {"fun f : Nat -> Nat . let a = f 0 in @ a", "let u = f 41 in", ""},
        {"fun f : Bool -> Nat . let a = f true in @ a", "let u = f false in", ""},
        {"fun p : Nat * (Unit -> Nat) . @ fst p", "let u = snd p () in", ""},
        {"fun l : List (Nat -> Nat) . let a = head l 0 in @ a", "let u = head (tail l) 0 in", ""},
        {"fun k : ((Nat -> Nat) -> Nat) -> Nat . k (fun f . @ 1)", "let u = f 0 in", ""},
        {"fun (f : Nat -> Nat) (g : Nat -> Nat) . @", "let a = f 0 in let b = g 0 in 1",
         "let b = g 0 in 1"},
        {"fun f : Nat * Nat -> Nat . let a = f (0, 0) in @ a", "let u = f (0, 1) in", ""},
        {"fun f : (Nat -> Nat) -> Nat . let a = f (fun x . 0) in @ a", "let u = f (fun x . 1) in",
         ""},
        {"fun f : Nat -> Nat -> Nat . let a = f 0 0 in @ a", "let u = f 1 0 in", ""},
        {"fun n f . if n = 99 then @ 1 else 0", "let u = f n in", ""},
    };
    assert_all(is_refuted, ROWS, COUNT_OF(ROWS));
}

TEST(a_witness_is_shrunk_and_has_no_blanks) {
    Verdict v = verdict_with((Variants){LENGTH "fun l . len l > @", "2", "3"}, check_defaults());
    assert_string_equal(print_expr(verdict_witness(&v)->context, (Layout){0}),
                        "□ (true, (0, (true, (0, (true, (0, (false, 0)))))))");
    v = verdict_of("fun f : Nat -> Nat . let u = f 0 in 1", "fun f . 1");
    assert_string_equal(print_expr(verdict_witness(&v)->context, (Layout){0}),
                        "□ (fun x . let rec loop = fun u . loop 0 in loop 0)");
    assert_int_equal(verdict_witness(&v)->in.left_run->outcome, OUTCOME_DIVERGES);
    assert_null(v.probing.suspect);
}

TEST(a_report_that_found_nothing_names_the_flag) {
    static const char *const COMMANDS[] = {"check", "check --probes 0", "eq", "sim"};
    EACH(i, COMMANDS) {
        Ran ran =
            shell("gradcheck %s -e 'fun x : Nat . x + 1' -e 'fun x : Nat . 1 + x'", COMMANDS[i]);
        assert_contains(ran.out, "--probes");
    }
    assert_contains(shell("gradcheck -e 'fun x : Nat . x + 1' -e 'fun x . x + 1'").out, "--probes");
    assert_lacks(shell("gradcheck -e '2 + 3' -e 5").out, "--probes");
}

TEST(true_claims_stay_decided) {
    static const Variants ROWS[] = {
        {"fun f : Nat -> Nat . @", "f 0 + 1", "1 + f 0"},
        {"fun f : Nat -> Nat . let u = f 0 in @", "2", "1 + 1"},
        {SIZE "fun t . @", "size t + size t", "2 * size t"},
    };
    EACH(i, ROWS) {
        Verdict v = verdict_with(ROWS[i], check_defaults());
        assert_int_equal(v.kind, VERDICT_UNPROVED);
        assert_int_equal(verdict_new_errors(&v), NEW_ERRORS_NONE);
        assert_int_equal(v.probing.undecided, 0);
        assert_true(v.probing.probes <= DEFAULT_PROBES);
    }
}

TEST(a_second_call_is_a_new_error_but_refutes_nothing) {
    Verdict v = verdict_of("fun f : Nat -> Nat . let u = f 0 in f 0", "fun f : Nat -> Nat . f 0");
    assert_int_equal(v.kind, VERDICT_UNPROVED);
    assert_int_equal(verdict_new_errors(&v), NEW_ERRORS_FOUND);
    assert_int_equal(v.probing.undecided, 0);
}

TESTS(T(lists_are_built), T(association_lists_and_records_are_built), T(trees_are_built),
      T(interpreters_are_given_programs), T(new_errors_are_found_deep_in_arguments),
      T(callbacks_diverge), T(a_witness_is_shrunk_and_has_no_blanks),
      T(a_report_that_found_nothing_names_the_flag), T(true_claims_stay_decided),
      T(a_second_call_is_a_new_error_but_refutes_nothing))
