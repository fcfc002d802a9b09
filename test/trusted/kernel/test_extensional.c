/* Each side condition of the laws, from both sides: a term that meets it, and one that just misses
 * it and would change its meaning. Terms are open, and the law is used under their `assume`s. */
#include "support/support.h"
#include "trusted/kernel/rewriting.h"

#define GIVEN                                                                                      \
    "assume n : Nat in assume b : Bool in assume d : ? in assume r : Ref Nat in "                  \
    "assume f : Nat -> Nat in assume g : Nat -> Nat -> Nat in assume h : Nat -> Nat * Nat in "     \
    "assume s : Nat + Nat in assume l : List Nat in "

enum { ASSUMPTIONS = 9 };

typedef struct {
    ExtensionalLaw law;
    const char *from;
    const char *to; /* NULL if the law must refuse */
} Row;

static const Term *open_term(const char *text) {
    const Term *term = term_of(text_format(GIVEN "%s", text));
    for (int i = 0; i < ASSUMPTIONS; i++)
        term = term->parts[0];
    return term;
}

static const Row ROWS[] = {
    {BY_BETA, "let x = n + 1 in fun n : Nat . x", "fun k : Nat . n + 1"},
    {BY_BETA, "let x = 1 / n in 0", NULL},
    {BY_BETA, "let x = 1 % n in 0", NULL},
    {BY_BETA, "let x = floor (1.0 /. 0.0) in 0", NULL},
    {BY_BETA, "let x = array n 0 in 0", NULL},
    {BY_BETA, "let x : Nat = d in x + x", "(d : Nat) + (d : Nat)"},
    {BY_BETA, "let x : Nat = d in 1 / n + x", "1 / n + (d : Nat)"},
    {BY_BETA, "let x : Nat = d in f 0 + x", NULL},
    {BY_BETA, "let x : Nat = d in (if b then f 0 else 0) + x", NULL},
    {BY_BETA, "let x : Nat = d in if b then x else 0", NULL},
    {BY_BETA, "let x : Nat = d in fun u : Unit . x", NULL},
    {BY_BETA, "let x = f 0 in n + x", "n + f 0"},
    {BY_BETA, "let x = f 0 in x + x", NULL},
    {BY_BETA, "let x = f 0 in 1 / n + x", NULL},
    {BY_BETA, "let x = ref 0 in (x, x)", NULL},
    {BY_BETA, "let x = !r in (r := 1, x)", NULL},
    {BY_BETA, "let rec k (x : Nat) : Nat = k x in n", "n"},
    {BY_BETA, "let rec k (x : Nat) : Nat = k x in k n", NULL},
    {BY_BETA, "let rec k : Nat = dn[inj_nat] up[inj_fun] (fun x . (k : ?)) in n", NULL},
    {BY_LET_OUT, "n + (let x = f 0 in x * x)", "let x = f 0 in n + x * x"},
    {BY_LET_OUT, "!r + (let x = f 0 in x * x)", NULL},
    {BY_LET_OUT, "if b then (let x = f 0 in x) else 0", NULL},
    {BY_LET_OUT, "fun u : Unit . let x = f 0 in x", NULL},
    {BY_PROJECTIONS, "let (x, y) = d in (y, x)", "let x = fst d in let y = snd d in (y, x)"},
    {BY_PROJECTIONS, "let (x, y) = h 0 in x + y", NULL},
    {BY_ETA_EXPAND, "f", "fun x : Nat . f x"},
    {BY_ETA_EXPAND, "g 0", "let k = g 0 in fun x : Nat . k x"},
    {BY_ETA_EXPAND, "h 0", "let (x, y) = h 0 in (x, y)"},
    {BY_ETA_EXPAND, "(d : ? -> ?)", "let k : ? -> ? = d in fun x . k x"},
    {BY_ETA_EXPAND, "r := 1", NULL},
    {BY_ETA_EXPAND, "d", NULL},
    {BY_ETA_REDUCE, "fun x : Nat . f x", "f"},
    {BY_ETA_REDUCE, "fun x : Nat . g 0 x", NULL},
    {BY_ETA_REDUCE, "fun x . d x", NULL},
    {BY_ETA_REDUCE, "fun x : Nat . f n", NULL},
    {BY_ETA_REDUCE, "(fst (h 0), snd (h 0))", NULL},
    {BY_ETA_REDUCE, "let (x, y) = h 0 in (x, y)", "h 0"},
    {BY_ETA_REDUCE, "let (x, y) = h 0 in (y, x)", NULL},
    {BY_ETA_REDUCE, "if b then false else true", NULL},
    {BY_ETA_REDUCE, "match s with inl x => inl x | inr x => inr x", "s"},
    {BY_ETA_REDUCE, "match s with inl x => inr x | inr x => inl x", NULL},
    {BY_ETA_REDUCE, "match l with [] => [] | x :: y => x :: y", "l"},
    {BY_ETA_REDUCE, "match l with [] => [] | x :: y => x :: l", NULL},
    {BY_RETRACT, "((r : ?) : Ref Nat)", "r"},
    {BY_RETRACT, "((d : Nat) : ?)", NULL},
    {BY_CAST_PARTS, "((d, !r) : Nat * Nat)", "((d : Nat), !r)"},
    {BY_CAST_PARTS, "((d, f 0) : Nat * Nat)", NULL},
    {BY_CAST_PARTS, "(ref (n : ?) : Ref Nat)", "ref ((n : ?) : Nat)"},
    {BY_CAST_PARTS, "(ref d : Ref Nat)", NULL},
    {BY_CAST_PARTS, "(ref n : Ref ?)", NULL},
    {BY_WRAPPER, "(r : Ref ?) := d", "r := d"},
    {BY_WRAPPER, "d 0", NULL},
    {BY_CAST_FAILS, "((f 0 : ?) : Bool)", "f 0; err[Bool]"},
    {BY_CAST_FAILS, "((f : ?) : Bool -> Bool)", NULL},
    {BY_CAST_FAILS, "((l : ?) : List Bool)", NULL},
    {BY_ERROR, "!r + err", "err[Nat]"},
    {BY_ERROR, "f 0 + err", NULL},
    {BY_ERROR, "if b then err[Nat] else 0", NULL},
    {BY_ERROR, "if b then 0 else err[Nat]", NULL},
    {BY_ERROR, "fun x . err[Nat]", NULL},
    {BY_BETA, "let x = /\\X . f 0 in (x, x)", "(/\\X . f 0, /\\X . f 0)"},
    {BY_BETA, "let x = hide X = Nat in fun y . is[X] y in (x, x)", NULL},
    {BY_BETA, "let x = (/\\X . 0) @Nat in 0", NULL},
    {BY_BETA, "let x = (let y = (/\\X . f 0) @(X = Nat) in 0) in 0", NULL},
    {BY_BETA, "let x = f 0 in /\\X . x", NULL},
    {BY_BETA, "let x = f 0 in (/\\X . f 1, x)", "(/\\X . f 1, f 0)"},
    {BY_BETA, "let x = f 0 in ((/\\X . f 1) @Nat, x)", NULL},
    {BY_BETA, "(/\\X . fun x : X . is_nat x) @Nat", NULL},
    {BY_BETA, "let x = (/\\X . 0) @(X = Nat) in x", NULL},
    {BY_LET_OUT, "/\\X . let x = f 0 in x", NULL},
    {BY_LET_OUT, "hide X = Nat in let x = seal[X] 0 in 0", NULL},
    {BY_LET_OUT, "(let x = f 0 in /\\X . x) @Nat", "let x = f 0 in (/\\X . x) @Nat"},
    {BY_PROJECTIONS, "let (x, y) = hide X = Nat in ((seal[X] 0 : ?), fun z . is[X] z) in y x",
     NULL},
    {BY_ETA_EXPAND, "/\\X . 0", NULL},
    {BY_ETA_EXPAND, "hide X = Nat in f", "let k = hide X = Nat in f in fun x : Nat . k x"},
    {BY_ETA_REDUCE, "/\\X . err[forall Y . Y] @X", NULL},
    {BY_ETA_REDUCE, "fun x : Nat . (/\\X . f) @Nat x", NULL},
    {BY_CAST_TAILS, "((hide X = Nat in 0) : ?)", NULL},
    {BY_WRAPPER, "((/\\X . fun x : X . x) : forall X . ? -> ?) @Nat", NULL},
    {BY_ERROR, "/\\X . err[Nat]", NULL},
    {BY_ERROR, "let x = (/\\X . f 0) @(X = Nat) in err[Nat]", NULL},
    {BY_ERROR, "(/\\X . f 0) @Nat + err", NULL},
    {BY_ERROR, "err[forall X . X] @Nat", "err[Nat]"},
};

TEST(each_law_keeps_to_its_conditions) {
    EACH(i, ROWS) {
        const Term *result =
            extensional_apply((LawUse){.law = ROWS[i].law}, open_term(ROWS[i].from));
        bool right = ROWS[i].to ? result && term_equal(result, open_term(ROWS[i].to)) : !result;
        if (!right)
            fail_msg("%s is wrong on %s", EXTENSIONAL_LAW_NAMES[ROWS[i].law], ROWS[i].from);
    }
}

static const struct {
    const char *term, *type;
    bool narrows;
} BINDINGS[] = {
    {"let x : ? = f 0 in x", "Nat", true},
    {"let x : ? = f 0 in x", "Bool", false},
    {"let x = n in x", "?", false},
    {"let x = if b then (n : ?) else (0 : ?) in x", "Nat", true},
    {"let x = if b then (n : ?) else d in x", "Nat", false},
    {"let k x = x in k n", "Nat -> ?", true},
    {"let k x = x in (k n, k d)", "Nat -> ?", false},
    {"let k x = x in (k n, k)", "Nat -> ?", false},
    {"let k x = x in (k : Nat -> Nat)", "Nat -> ?", true},
    {"let k x = x in (k : ? -> Nat)", "Nat -> ?", false},
    {"let k x y = y in k d n", "? -> Nat -> ?", true},
    {"let k x y = y in k n", "? -> Nat -> ?", false},
    {"let rec k x = k x in k n", "Nat -> ?", true},
    {"let rec k x = k true in k n", "Nat -> ?", false},
    {"let rec k x = (fun y . k y) d in k n", "Nat -> ?", false},
    {"let rec k x = j x and j x = k d in k n", "Nat -> ?", false},
    {"let rec k x = if b then k x else (0 : ?) in k", "? -> Nat", true},
    {"let rec k x = if b then k x else x in k", "? -> Nat", false},
    {"let rec k x = j x and j x = d in k", "? -> Nat", false},
    {"let c = ref (n : ?) in c := 1; !c", "Ref Nat", true},
    {"let c = ref d in c := 1; !c", "Ref Nat", false},
    {"let c = ref (n : ?) in c := d; !c", "Ref Nat", false},
    {"let c = ref (n : ?) in let alias = c in alias := d; !c", "Ref Nat", false},
    {"let c = ref (n : ?) in (ref c; !c)", "Ref Nat", false},
    {"let c : Ref ? = d in !c", "Ref Nat", false},
    {"let c = array 2 (n : ?) in c.(0) := d; c.(0)", "Array Nat", false},
    {"let k x = x in (k n, /\\X . 0)", "Nat -> ?", true},
    {"let k x = x in hide X = Nat in k", "Nat -> ?", false},
    {"let c = ref (n : ?) in hide X = Nat in c", "Ref Nat", false},
};

TEST(a_binding_narrows_only_to_what_it_holds) {
    EACH(i, BINDINGS) {
        LawUse use = {BY_UPCAST_OUT, 0, type_of(BINDINGS[i].type)};
        bool narrows = extensional_apply(use, open_term(BINDINGS[i].term));
        if (narrows != BINDINGS[i].narrows)
            fail_msg("wrong on %s at %s", BINDINGS[i].term, BINDINGS[i].type);
    }
}

/* Under the inner binder, #0 is another variable. */
TEST(a_binding_does_not_narrow_to_a_variable_that_is_shadowed) {
    LawUse use = {BY_UPCAST_OUT, 0, type_of("#0 -> ?")};
    const Term *own = term_of("/\\X . let k x = x in fun y : X . k y");
    const Term *other = term_of("/\\X . let k x = x in /\\X . fun y : X . k y");
    assert_non_null(extensional_apply(use, own->parts[0]));
    assert_null(extensional_apply(use, other->parts[0]));
}

static void reduce_the_binding(void *text) {
    kernel_rewrite(term_of(text), &(RewritingStep){.use.law = BY_ETA_REDUCE, .path = &(Path){0}});
}

TEST(a_recursive_binding_stays_a_function) {
    assert_contains(complaint(reduce_the_binding, "let rec k x = k x in k"), "must still bind");
}

TESTS(T(each_law_keeps_to_its_conditions), T(a_binding_narrows_only_to_what_it_holds),
      T(a_binding_does_not_narrow_to_a_variable_that_is_shadowed),
      T(a_recursive_binding_stays_a_function))
