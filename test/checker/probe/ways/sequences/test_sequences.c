#include "checker/check/equality.h"
#include "checker/check/simulation.h"
#include "checker/print/print.h"
#include "support/support.h"

/* In characters. A person would write one of these on a line or two. */
enum { LONGEST_WITNESS = 160 };

typedef struct {
    const char *name, *left, *right;
} Programs;

#define COUNTER "let r = ref 0 in "
#define NAT_REFS "fun (r : Ref Nat) (s : Ref Nat) . "
#define NAT_ARRAY "fun a : Array Nat . "
#define TWO_FROM_CALLBACK                                                                          \
    "fun f : Unit -> Ref Nat . let a = f () in let b = f () in a := 1; b := 2; "
#define CALLBACK "fun f : Nat -> Nat . "

static const Programs COUNTERS[] = {
    {"second call", COUNTER "fun u : Unit . r := !r + 1; !r", "fun u : Unit . 1"},
    {"fifth call", COUNTER "fun u : Unit . r := !r + 1; !r = 5", "fun u : Unit . false"},
    {"hundredth call", COUNTER "fun u : Unit . r := !r + 1; !r < 100", "fun u : Unit . true"},
    {"counters that share", COUNTER "fun u : Unit . fun v : Unit . r := !r + 1; !r",
     "fun u : Unit . " COUNTER "fun v : Unit . r := !r + 1; !r"},
    {"partial application used twice", "fun x : Nat . " COUNTER "fun y : Nat . r := !r + y; !r",
     "fun (x : Nat) (y : Nat) . y"},
    {"reset that does nothing", COUNTER "(fun u : Unit . r := !r + 1; !r, fun u : Unit . r := 0)",
     COUNTER "(fun u : Unit . r := !r + 1; !r, fun u : Unit . ())"},
    {"running total", COUNTER "fun x : Nat . r := !r + x; !r",
     COUNTER "fun x : Nat . let old = !r in r := x; old + x"},
    {"combination lock",
     COUNTER "fun x : Nat . r := (if !r = 0 && x = 17 then 1 else if !r = 1 && x = 42 then 2 "
             "else if !r = 2 && x = 9 then 3 else 0); !r = 3",
     "fun x : Nat . false"},
    {"untyped counter", "((" COUNTER "fun u . r := !r + 1; !r) : ?)", "((fun u . 1) : ?)"},
    {"counter in a list", COUNTER "[fun u : Unit . 0, fun u : Unit . r := !r + 1; !r]",
     "[fun u : Unit . 0, fun u : Unit . 1]"},
    {"counter in a sum", COUNTER "inr (fun u : Unit . r := !r + 1; !r)", "inr (fun u : Unit . 1)"},
    {"counter in a cell", COUNTER "ref (fun u : Unit . r := !r + 1; !r)", "ref (fun u : Unit . 1)"},
    {"growing string", "let r = ref \"\" in fun s : String . r := !r ^ s; !r",
     "let r = ref \"\" in fun s : String . r := s ^ !r; !r"},
    {"greatest float", "let r = ref 0.0 in fun x : Float . r := (if x >. !r then x else !r); !r",
     "fun x : Float . if x >. 0.0 then x else 0.0"},
    {"threshold that is computed", COUNTER "fun u : Unit . r := !r + 1; !r < 6 * 7",
     "fun u : Unit . true"},
    {"threshold far from any constant", COUNTER "fun u : Unit . r := !r + 1; !r * !r < 100000",
     "fun u : Unit . true"},
};

static const Programs ALIASES[] = {
    {"one cell twice", COUNTER "(r, r)", "(ref 0, ref 0)"},
    {"one cell as two arguments", NAT_REFS "r := 1; s := 2; !r", NAT_REFS "r := 1; s := 2; 1"},
    {"order of writes", NAT_REFS "r := 1; s := 2", NAT_REFS "s := 2; r := 1"},
    {"swap by arithmetic", NAT_REFS "r := !r + !s; s := !r - !s; r := !r - !s",
     NAT_REFS "let t = !r in r := !s; s := t"},
    {"first and third argument", NAT_REFS "fun t : Ref Nat . r := 1; t := 2; s := 3; !r = 2",
     NAT_REFS "fun t : Ref Nat . r := 1; t := 2; s := 3; false"},
    {"copy of an argument", "fun r : Ref Nat . r", "fun r : Ref Nat . ref !r"},
    {"fresh cell", COUNTER "fun u : Unit . r", "fun u : Unit . ref 0"},
    {"argument kept", "fun r : Ref Nat . fun u : Unit . !r",
     "fun r : Ref Nat . let x = !r in fun u : Unit . x"},
    {"earlier argument written", "let k = ref (ref 0) in fun r : Ref Nat . !k := 7; k := r",
     "fun r : Ref Nat . ()"},
    {"leaked cell", COUNTER "(r, fun u : Unit . !r)", "(ref 0, fun u : Unit . 0)"},
    {"cells in a list", COUNTER "[r, ref 0, r]", "[ref 0, ref 0, ref 0]"},
    {"rows of a matrix", "array 2 (array 2 0)",
     "let m = array 2 (array 2 0) in m.(1) := array 2 0; m"},
    {"cell in an argument's list", "fun l : List (Ref Nat) . head (tail l) := 1",
     "fun l : List (Ref Nat) . head (tail l); ()"},
    {"untyped aliases", "fun r s . r := 1; s := 2; !r", "fun r s . r := 1; s := 2; (1 : ?)"},
    {"callback returns one cell", TWO_FROM_CALLBACK "!a", TWO_FROM_CALLBACK "1"},
    {"cell that holds itself", "let r = ref (0 : ?) in r := r; r",
     "let r = ref (0 : ?) in r := ref (r : ?); r"},
};

#define STORE "let l : Ref (List Nat) = ref [] in "
#define POP "fun u : Unit . match !l with [] => 0 | x :: y => l := y; x"
#define UNION_FIND(child)                                                                          \
    "let p = array 6 (-1) in let rec find (i : Nat) : Nat = if p.(i) < 0 then i else find p.(i) "  \
    "in (fun (a : Nat) (b : Nat) . let x = find a in let y = find b in if x = y then () else "     \
    "p.(" child ") := y, fun (a : Nat) (b : Nat) . find a = find b)"
#define MEMO "let t = array 8 0 in fun n : Nat . let i = n % 8 in "

static const Programs TABLES[] = {
    {"memo table that collides", MEMO "(if t.(i) = 0 then t.(i) := n * n else ()); t.(i)",
     MEMO "t.(i); n * n"},
    {"memo of the first call",
     "let m : Ref (Unit + Nat) = ref (inl ()) in fun x : Nat . match !m with "
     "inl u => m := inr x; x | inr y => y",
     "fun x : Nat . x"},
    {"memoised callback",
     CALLBACK "let m = ref [] in fun u : Unit . (if is_empty !m then m := [f 0] else ()); "
              "(head !m : Nat)",
     CALLBACK "fun u : Unit . f 0"},
    {"stack or queue", STORE "(fun x : Nat . l := x :: !l, " POP ")",
     STORE "let rec add (x : Nat) (k : List Nat) : List Nat = match k with [] => [x] "
           "| y :: z => y :: add x z in (fun x : Nat . l := add x !l, " POP ")"},
    {"ring that overflows",
     "let a = array 4 0 in " COUNTER "(fun x : Nat . a.(!r % 4) := x; r := !r + 1, "
     "fun u : Unit . a.(0))",
     "let a = array 4 0 in " COUNTER "(fun x : Nat . (if !r < 4 then a.(!r) := x else ()); "
     "r := !r + 1, fun u : Unit . a.(0))"},
    {"slot that is not stored",
     "let a = array 50 0 in (fun (i : Nat) (x : Nat) . a.(i) := x, fun i : Nat . a.(i))",
     "let a = array 50 0 in (fun (i : Nat) (x : Nat) . a.(i) := (if i = 37 then 0 else x), "
     "fun i : Nat . a.(i))"},
    {"one element of a thousand", "let a = array 1000 0 in a.(600 + 17) := 1; a", "array 1000 0"},
    {"length", "array 3 0", "array 4 0"},
    {"write at an index", NAT_ARRAY "if length a > 6 then a.(6) := 1 else ()", NAT_ARRAY "()"},
    {"read at an index", NAT_ARRAY "if length a > 12 then a.(11) else 0",
     NAT_ARRAY "if length a > 12 then a.(12) else 0"},
    {"overlapping copy", NAT_ARRAY "fun b : Array Nat . b.(1) := a.(0); b.(2) := a.(1)",
     NAT_ARRAY "fun b : Array Nat . b.(2) := a.(1); b.(1) := a.(0)"},
    {"array shared with a function", "let a = array 20 0 in (a, fun u : Unit . a.(13))",
     "(array 20 0, fun u : Unit . 0)"},
    {"function in an array", "let a = array 9 (fun x : Nat . x) in a.(5) := (fun x : Nat . 0); a",
     "array 9 (fun x : Nat . x)"},
    {"function in a large array",
     "let a = array 900 (fun x : Nat . x) in a.(500 + 55) := (fun x : Nat . 0); a",
     "array 900 (fun x : Nat . x)"},
    {"union without find", UNION_FIND("x"), UNION_FIND("a")},
    {"long argument", NAT_ARRAY "a.(500) := 1", NAT_ARRAY "a.(500) := 2"},
};

static const Programs CALLBACKS[] = {
    {"called once or twice", CALLBACK "f 0; f 0", CALLBACK "f 0"},
    {"order of calls", CALLBACK "f 1; f 2; 0", CALLBACK "f 2; f 1; 0"},
    {"two callbacks", "fun (f : Unit -> Unit) (g : Unit -> Unit) . f (); g ()",
     "fun (f : Unit -> Unit) (g : Unit -> Unit) . g (); f ()"},
    {"called again from inside",
     COUNTER "fun f : Unit -> Unit . r := !r + 1; f (); r := !r - 1; !r",
     "fun f : Unit -> Unit . f (); 0"},
    {"lock",
     "let b = ref false in fun f : Unit -> Unit . if !b then 0 else (b := true; f (); "
     "b := false; 1)",
     "fun f : Unit -> Unit . f (); 1"},
    {"state seen from a callback",
     COUNTER "(fun f : Unit -> Unit . r := 1; f (); r := 0, fun u : Unit . !r)",
     "(fun f : Unit -> Unit . f (), fun u : Unit . 0)"},
    {"callback writes an argument", "fun (r : Ref Nat) (f : Unit -> Unit) . r := 1; f (); !r",
     "fun (r : Ref Nat) (f : Unit -> Unit) . r := 1; f (); 1"},
    {"callback reads an argument", "fun (r : Ref Nat) (f : Unit -> Unit) . r := 1; f (); r := 0",
     "fun (r : Ref Nat) (f : Unit -> Unit) . r := 2; f (); r := 0"},
    {"callback is lent a cell", "fun f : Ref Nat -> Unit . " COUNTER "f r; !r",
     "fun f : Ref Nat -> Unit . f (ref 0); 0"},
    {"callback keeps a cell", "fun f : Ref Nat -> Unit . " COUNTER "f r; r := 5",
     "fun f : Ref Nat -> Unit . f (ref 0)"},
    {"listener called later",
     "let k = ref (fun u : Unit . ()) in (fun f : Unit -> Unit . k := f, fun u : Unit . !k ())",
     "let k = ref (fun u : Unit . ()) in (fun f : Unit -> Unit . k := f, "
     "fun u : Unit . !k (); !k ())"},
    {"withdrawal before payment",
     "let b = ref 1 in fun pay : Unit -> Unit . if !b > 0 then (pay (); b := 0) else ()",
     "let b = ref 1 in fun pay : Unit -> Unit . if !b > 0 then (b := 0; pay ()) else ()"},
};

static const Programs DATA[] = {
    {"float", "fun x : Float . x +. 1.0 -. 1.0", "fun x : Float . x"},
    {"NaN", "fun x : Float . x =. x", "fun x : Float . true"},
    {"string", "fun s : String . streq s \"open\"", "fun s : String . false"},
    {"long string", "fun s : String . strlen s = 100", "fun s : String . false"},
    {"side", "fun s : Nat + Nat . match s with inl x => 0 | inr y => y", "fun s : Nat + Nat . 0"},
    {"third element", "fun l : List Nat . head (tail (tail l)) = 31",
     "fun l : List Nat . head (tail (tail l)); false"},
    {"tag", "fun x . is_array x", "fun x . false"},
    {"narrow interval", "fun x : Float . x >. 3.0 && x <. 3.1", "fun x : Float . false"},
    {"long list",
     "let rec f (l : List Nat) : Nat = match l with [] => 0 | x :: y => 1 + f y in fun l : List "
     "Nat . f l > 60",
     "fun l : List Nat . false"},
};

/* Printed, parsed and run again. */
static const Run *replayed(const Term *term) {
    return run_term(term_of(text_of(term)), check_defaults().run);
}

static const char *context_of(const Probe *probe) {
    return probe ? print_expr(probe->context, (Layout){0}) : "none";
}

static void assert_short(const char *name, const Probe *probe) {
    if (!probe)
        fail_msg("%s: nothing was found", name);
    const char *text = context_of(probe);
    if (strlen(text) > LONGEST_WITNESS)
        fail_msg("%s: too long: %s", name, text);
}

static void assert_told_apart(const Programs *pairs, size_t count) {
    for (size_t i = 0; i < count; i++) {
        Verdict v = verdict_of(pairs[i].left, pairs[i].right);
        const Probe *witness = verdict_witness(&v);
        assert_short(pairs[i].name, witness);
        assert_int_equal(runs_below(replayed(witness->in.left), replayed(witness->in.right)),
                         TRUTH_FALSE);
    }
}

TEST(hidden_state_shows_in_later_calls) {
    assert_told_apart(COUNTERS, COUNT_OF(COUNTERS));
}

TEST(sharing_shows_in_a_write_and_a_read) {
    assert_told_apart(ALIASES, COUNT_OF(ALIASES));
}

TEST(tables_are_probed_at_the_index_that_matters) {
    assert_told_apart(TABLES, COUNT_OF(TABLES));
}

TEST(callbacks_count_record_and_call_back) {
    assert_told_apart(CALLBACKS, COUNT_OF(CALLBACKS));
}

TEST(arguments_have_every_type) {
    assert_told_apart(DATA, COUNT_OF(DATA));
}

TEST(a_witness_keeps_only_the_steps_that_it_needs) {
    static const char *const CASES[][3] = {
        {COUNTER "fun u : Unit . r := !r + 1; !r", "fun u : Unit . 1", "let x = □ in x (); x ()"},
        {NAT_REFS "r := 1; s := 2; !r", NAT_REFS "r := 1; s := 2; 1", "let x = ref 0 in □ x x"},
        {"let a = array 1000 0 in a.(600 + 17) := 1; a", "array 1000 0", "□.(617)"},
    };
    EACH(i, CASES) {
        Verdict v = verdict_of(CASES[i][0], CASES[i][1]);
        assert_string_equal(context_of(verdict_witness(&v)), CASES[i][2]);
    }
}

TEST(new_errors_are_found_in_cells_and_in_data) {
    static const char *const CASES[][3] = {
        {"ref (0 : Nat)", "ref (0 : ?)", "□ := true"},
        {"fun r : Ref Nat . !r", "fun r . !r", "□ (ref true)"},
        {"fun l : List Nat . is_empty l", "fun l . is_empty l", "□ [true]"},
        {"fun s : Nat + Bool . 0", "fun s : Nat + ? . 0", "□ (inr 0)"},
        {"[fun x : Nat . x]", "[fun x . x]", "(head □) true"},
        {"fun r : Ref Nat . !r + 1", "fun r . !r + 1", "none"},
        {COUNTER "fun (x : Nat) (y : Nat) . r := x + y", COUNTER "fun x y . r := x + y", "none"},
    };
    EACH(i, CASES) {
        Verdict v = verdict_of(CASES[i][0], CASES[i][1]);
        assert_int_equal(v.kind, VERDICT_PROVED);
        assert_string_equal(context_of(v.probing.new_error), CASES[i][2]);
    }
}

TEST(a_new_error_may_need_earlier_calls) {
    Verdict v = verdict_of(COUNTER "fun x . r := !r + 1; if !r = 4 then ((x : Nat) : ?) else x",
                           COUNTER "fun x . r := !r + 1; if !r = 4 then ((x : ?) : ?) else x");
    assert_short("fourth call", v.probing.new_error);
    assert_int_equal(verdict_culprits(&v, v.probing.new_error).count, 1);
}

static Truth simulated(Claim claim, Relation relation) {
    CheckOptions options = check_defaults();
    Validation empty = validate_runs(claim.left.term, claim.right.term, options.run);
    return simulate(&empty, relation, options).holds;
}

TEST(eq_and_sim_use_sequences_too) {
    Claim differ = claim_of(COUNTER "fun u : Unit . r := !r + 1; !r",
                            COUNTER "fun u : Unit . r := !r + 1; !r % 2");
    Claim agree = claim_of(COUNTER "fun u : Unit . r := !r + 1; !r",
                           COUNTER "fun u : Unit . r := !r - 1; 0 - !r");
    assert_int_equal(check_equality(differ, check_defaults()).kind, VERDICT_REFUTED);
    assert_int_equal(check_equality(agree, check_defaults()).kind, VERDICT_UNPROVED);
    for (Relation relation = 0; relation <= RELATION_BELOW; relation++) {
        assert_int_equal(simulated(differ, relation), TRUTH_FALSE);
        assert_int_equal(simulated(agree, relation), TRUTH_TRUE);
    }
}

TEST(core_programs_get_core_contexts) {
    Verdict core = verdict_of(CALLBACK "let x = f 0 in f 0", CALLBACK "f 0");
    Verdict beyond = verdict_of(CALLBACK "f 0; f 0", CALLBACK "f 0");
    assert_int_equal(core.kind, VERDICT_UNPROVED);
    assert_int_equal(beyond.kind, VERDICT_REFUTED);
}

TESTS(T(hidden_state_shows_in_later_calls), T(sharing_shows_in_a_write_and_a_read),
      T(tables_are_probed_at_the_index_that_matters), T(callbacks_count_record_and_call_back),
      T(arguments_have_every_type), T(a_witness_keeps_only_the_steps_that_it_needs),
      T(new_errors_are_found_in_cells_and_in_data), T(a_new_error_may_need_earlier_calls),
      T(eq_and_sim_use_sequences_too), T(core_programs_get_core_contexts))
