/* Which callers count, and whose fault each new error is. */
#include "support/support.h"

#include "checker/print/print.h"
#include "checker/probe/context/context.h"
#include "checker/probe/context/typed.h"
#include "checker/probe/prober/fault.h"
#include "checker/surface/features.h"
#include "fuzzer/generate/program.h"
#include "fuzzer/generate/type.h"

static Callers callers_of(const char *text) {
    Callers callers;
    return callers_named(text, &callers) ? callers : callers_parse(source_of(text));
}

static Verdict checked(Claim claim, const char *callers) {
    CheckOptions options = check_defaults();
    options.callers = callers_of(callers);
    return check_claim(claim, options);
}

/* `{: A}` is an annotation that only the left program has. */
static Claim migration(const char *text) {
    Buffer sides[2] = {{0}, {0}};
    for (bool inside = false; *text; text++) {
        if (*text == '{' || *text == '}') {
            inside = *text == '{';
            continue;
        }
        put_char(&sides[0], *text);
        if (!inside)
            put_char(&sides[1], *text);
    }
    return claim_of(buffer_text(&sides[0]), buffer_text(&sides[1]));
}

static const char *faults_of(const Verdict *verdict) {
    size_t counts[2] = {0, 0};
    for (size_t i = 0; i < verdict->probing.new_errors.count; i++)
        counts[verdict->probing.new_errors.items[i].fault]++;
    return text_format("%zu program, %zu caller", counts[FAULT_PROGRAM], counts[FAULT_CALLER]);
}

static void expect(const char *text, const char *callers, NewErrors wanted) {
    Verdict verdict = checked(migration(text), callers);
    assert_string_equal(text_format("%s: %s %s", text, VERDICT_NAMES[verdict.kind],
                                    NEW_ERRORS_NAMES[verdict_new_errors(&verdict)]),
                        text_format("%s: proved %s", text, NEW_ERRORS_NAMES[wanted]));
    if (text_equal(callers, "typed"))
        assert_contains(faults_of(&verdict), ", 0 caller");
}

TEST(a_caller_is_typed_if_no_cast_of_its_own_can_fail) {
    static const struct {
        const char *hole, *context;
        bool typed;
    } rows[] = {
        {"Nat -> Nat", "□ 1 + 1", true},
        {"Nat -> Nat", "□ true", false},
        {"Nat -> Nat", "□ (true : ?)", false},
        {"Nat -> Nat", "(□ : ?) true", false},
        {"Nat -> Nat", "(□ : ?) 1", true},
        {"? -> ?", "□ (1, true)", true},
        {"? -> ?", "□ 1 2", false},
        {"? -> ?", "□ 1 + 1", false},
        {"? -> ?", "□ (fun x . x)", true},
        {"? -> ?", "□ (fun x . x + 1)", false},
        {"? -> ?", "□ (fun x : Nat . 0)", false},
        {"? -> ?", "□ (ref 0)", false},
        {"? -> ?", "□ (ref (0 : ?))", true},
        {"(Nat -> Nat) -> Nat", "□ (fun x . x + 1)", true},
        {"(Nat -> Bool) -> Nat", "□ (fun x . x)", false},
        {"(Nat -> Nat) -> Nat", "□ (fun x . if x = 0 then (1 : ?) else (true : ?))", false},
        {"((Nat -> Nat) -> Nat) -> Nat", "□ (fun f . f (f 1))", true},
        {"((Nat -> Nat) -> Nat) -> Nat", "□ (fun f . f true)", false},
        {"((Nat -> Nat) -> ?) -> Nat", "□ (fun f . f)", false},
        {"List Nat -> Nat", "□ [1, 2]", true},
        {"List Nat -> Nat", "□ [(true : ?)]", false},
        {"Nat + Bool -> Nat", "□ (inr true)", true},
        {"Nat + Bool -> Nat", "□ (inr (1 : ?))", false},
        {"Ref Nat", "□ := 1", true},
        {"Ref Nat", "□ := (true : ?)", false},
        {"Ref Nat -> Nat", "let r = ref (0 : ?) in □ r", false},
        {"Array Nat", "□.(0) := (() : ?)", false},
        {"Nat -> Nat", "let rec go n = if n > 0 then (□ n; go (n - 1)) else () in go 9", true},
        {"Nat -> Nat", "let rec go n = if n > 0 then (□ n; go true) else () in go 9", false},
    };
    EACH(i, rows) {
        const Expr *context = callers_of(rows[i].context).written.items[0].expr;
        if ((typed_caller_result(context, type_of(rows[i].hole)) != NULL) != rows[i].typed)
            fail_msg("%s for %s", rows[i].context, rows[i].hole);
    }
}

TEST(only_a_caller_who_breaks_the_type_sees_these) {
    static const char *const rows[] = {
        "fun f {: Bool -> Bool} . f (f true)",
        "fun x {: Nat} . x",
        "fun p {: Nat * Bool} . fst p",
        "fun x {: Nat} . fun y {: Bool} . if y then x else x",
        "fun k {: (Nat -> Nat) -> Nat} . k (fun n {: Nat} . n)",
        "(fun x {: Nat} . x, fun b {: Bool} . b)",
        "fun xs {: List Nat} . match xs with [] -> 0 | x :: rest -> 1",
        "fun s {: Nat + Bool} . match s with inl n -> 0 | inr b -> 1",
        "fun r {: Ref Nat} . !r",
        "fun a {: Array Bool} . a.(0)",
        "fun s {: String} . (s, 1.5)",
        "let r {: Ref Nat} = ref (0 : ?) in r",
        "let r = ref (0 : ?) in (fun x {: Nat} . r := x, fun u : Unit . (fun y {: Nat} . y) !r)",
        "((fun x {: Nat} . x) : ?)",
    };
    EACH(i, rows) {
        expect(rows[i], "typed", NEW_ERRORS_NONE);
        expect(rows[i], "any", NEW_ERRORS_FOUND);
        Verdict verdict = checked(migration(rows[i]), "any");
        assert_contains(text_format("%s: %s", rows[i], faults_of(&verdict)), ": 0 program");
    }
}

TEST(a_caller_who_keeps_the_type_sees_these) {
    static const char *const rows[] = {
        "(fun x {: Nat} . 0) (true : ?)",
        "fun b {: Bool} . (fun y {: Nat} . 0) (b : ?)",
        "fun x . (fun y {: Nat} . 0) x",
        "fun n {: Nat} . if n = 73 then (fun y {: Nat} . 0) (true : ?) else 1",
        "fun f {: Bool -> Nat} . f (1 : ?)",
        "fun f {: Nat -> Nat} . if f 1 = f 0 + 1 then (fun y {: Bool} . 0) (1 : ?) else 0",
        "fun k {: (Nat -> Nat) -> Nat} . k (fun n {: Nat} . (fun y {: Bool} . 0) (n : ?))",
        "fun b {: Bool} . ((fun y {: Nat} . fun z . z) (b : ?) : ?)",
        "let g = ((fun y {: Nat} . 0) : ?) in fun u {: Unit} . g true",
        "fun xs {: List Nat} . match xs with [] -> 0 | x :: r -> (fun y {: Bool} . 0) (x : ?)",
        "fun s {: Nat + Bool} . match s with inl n -> 0 | inr b -> (fun y {: Nat} . 0) (b : ?)",
        "fun r {: Ref Nat} . r := (true : ?)",
        "fun a {: Array Nat} . (fun y {: Bool} . 0) (a.(0) : ?)",
        "fun s {: String} . if streq s \"key\" then (fun y {: Nat} . 0) (s : ?) else 0",
        "let r = ref (0 : ?) in (fun b {: Bool} . r := b, fun u : Unit . (fun y {: Nat} . 0) !r)",
        ("let n = ref 0 in fun u {: Unit} . n := !n + 1; "
         "if !n > 2 then (fun y {: Nat} . 0) (u : ?) else 0"),
        ("let n = ref 0 in fun u {: Unit} . n := !n + 1; "
         "if !n > 40 then (fun y {: Nat} . 0) (u : ?) else 0"),
    };
    EACH(i, rows) {
        expect(rows[i], "typed", NEW_ERRORS_FOUND);
        Verdict verdict = checked(migration(rows[i]), "any");
        assert_lacks(text_format("%s: %s", rows[i], faults_of(&verdict)), ": 0 program");
    }
}

TEST(a_callback_may_change_its_answer) {
    static const char *const rows[] = {
        "fun f . let a = f () in let b {: Nat} = f () in a + 1",
        "fun f . let a = f () in let b = f () in let c = f () in let d {: Nat} = f () in a + b + c",
        "fun f . let a = f 0 0 in let b {: Bool} = f 0 0 in if a then 1 else 2",
        "fun p . let a = fst p () in let b {: Nat} = fst p () in a + snd p",
        "fun f . let a = f () in let b {: String} = f () in a ^ \"s\"",
        "fun f . let g = f () in let a = g () in let b {: Nat} = g () in a + 1",
        ("fun f . let rec go (n : Nat) : Nat = if n = 0 then 0 else f () + go (n - 1) in "
         "let a = go 20 in let b {: Nat} = f () in a"),
    };
    EACH(i, rows) {
        expect(rows[i], "any", NEW_ERRORS_FOUND);
    }
    expect("fun f : Unit -> Nat . if f () = f () then 0 else (fun y {: Bool} . 0) (1 : ?)", "typed",
           NEW_ERRORS_FOUND);
    expect("fun f . let a = f () in let b {: Nat} = f () in a + b", "any", NEW_ERRORS_NONE);
}

TEST(the_data_around_a_function_is_observed) {
    static const char *const rows[] = {
        "fun x {: Nat} . [fun y . x + y]",
        "fun x {: Nat} . inl (fun y . x + y)",
        "fun x {: Nat} . (fun y . x + y, fun y . x * y)",
        "fun x {: Nat} . array 2 (fun y . x + y)",
        "fun x {: Nat} . ref [fun y . x + y]",
        "fun x {: Nat} . fun z . ([fun y . x + y] : ?)",
    };
    EACH(i, rows) {
        expect(rows[i], "any", NEW_ERRORS_FOUND);
    }
    expect("fun b : Bool . (fun x {: Nat} . [fun y : Nat . x + y]) (b : ?)", "typed",
           NEW_ERRORS_FOUND);
    expect("fun x {: Nat} . fun y . x + y", "any", NEW_ERRORS_NONE);
    expect("fun x {: Nat} . ref (fun y . x + y)", "any", NEW_ERRORS_NONE);
}

TEST(a_written_caller_takes_the_type_of_each_program) {
    static const char *const rows[][2] = {
        {"let xs {: List Nat} = ([] : List ?) in xs", "(true : ?) :: □"},
        {"let n {: Nat} = (1 : ?) in n", "let r = ref □ in r := (true : ?)"},
        {"let n {: Nat} = (1 : ?) in n", "if false then □ else (true : ?)"},
        {"let n {: Nat} = (1 : ?) in n", "let r = ref □ in r := true"},
    };
    EACH(i, rows) {
        expect(rows[i][0], rows[i][1], NEW_ERRORS_FOUND);
        Verdict verdict = checked(migration(rows[i][0]), rows[i][1]);
        assert_int_equal(verdict_culprits(&verdict, verdict.probing.new_error).count, 1);
    }
    expect(rows[0][0], "(1 : ?) :: □", NEW_ERRORS_NONE);
    expect(rows[0][0], "let xs = (true : ?) :: □ in let rec f (n : Nat) : Nat = f (n + 1) in f 0",
           NEW_ERRORS_UNKNOWN);
}

static const char SLOW[] = "let rec up_from (n : Nat) : Nat = up_from (n + 1) in ";

TEST(what_did_not_finish_is_no_pass) {
    const char *behind =
        text_format("%s fun b {: Bool} . (fun y {: Nat} . up_from 0) (b : ?)", SLOW);
    expect(behind, "typed", NEW_ERRORS_UNKNOWN);
    expect(behind, "□ true", NEW_ERRORS_UNKNOWN);
    expect(text_format("%s fun b {: Bool} . if b then 0 else up_from 0", SLOW),
           "□ true\n---\n□ false", NEW_ERRORS_UNKNOWN);
}

TEST(callers_do_not_narrow_refutation) {
    Claim claim = claim_of("((fun x . 1) : ?)", "((fun x . 2) : ?)");
    assert_int_equal(checked(claim, "typed").kind, VERDICT_REFUTED);
    assert_int_equal(checked(claim, "□; 0").kind, VERDICT_REFUTED);
    claim = claim_of("fun x : Nat . x * x * x = 1860867", "fun x : Nat . false");
    assert_int_equal(checked(claim, "□ 123").kind, VERDICT_REFUTED);
}

TEST(each_blamed_cast_is_reported_once) {
    Claim claim = migration(
        "fun n {: Nat} . if not (is_int n) then 0 else if n = 1 then (fun y {: Bool} . 0) (n : ?) "
        "else if n = 2 then (fun z {: Unit} . 0) (n : ?) else 0");
    static const char *const rows[][2] = {
        {"any", "2 program, 1 caller"},
        {"typed", "2 program, 0 caller"},
        {"□ 0", "0 program, 0 caller"},
        {"□ 1\n---\nhole (0 + 1)\n---\n// nothing\n---\nlet hole = □ in hole true",
         "1 program, 1 caller"},
    };
    EACH(i, rows) {
        Verdict verdict = checked(claim, rows[i][0]);
        assert_string_equal(faults_of(&verdict), rows[i][1]);
    }
}

static void check_identity_with(void *callers) {
    checked(claim_of("fun x : Nat . x", "fun x : Nat . x"), callers);
}

TEST(a_bad_context_is_an_error_at_its_place) {
    static const char *const rows[][2] = {
        {"", "1:1: no context found"},
        {"// none\n---\n", "1:1: no context found"},
        {"□ 1\n---\n1 + 1", "3:1: this context has no hole"},
        {"fun hole . hole", "1:1: this context has no hole"},
        {"□ 1\n---\n\n□ (1", "4:3: this `(` is never closed"},
        {"□ 1\n---\nhole true", "3:6: this has type Bool"},
        {"□ y", "1:3: `y` is not bound"},
        {"fun □ . □", "1:1: `□` stands for the program"},
    };
    EACH(i, rows) {
        assert_contains(complaint(check_identity_with, rows[i][0]), rows[i][1]);
    }
    assert_contains(complaint_about("□ 1"), "unexpected character");
}

TEST(the_commands_take_callers) {
    scratch_write("m.gtlc", "fun b : Bool . if b then 0 else (fun y : Nat . 0) (b : ?)");
    scratch_write("n.gtlc", "fun b . if b then 0 else (fun y . 0) (b : ?)");
    scratch_write("good", "hole true\n");
    scratch_write("bad", "hole true\n---\n(hole false : Nat)\n");
    assert_int_equal(shell("gradcheck m.gtlc n.gtlc --deny-new-errors --callers good").status, 0);
    Ran ran = shell("gradcheck m.gtlc n.gtlc --deny-new-errors --callers bad --json --html p.html");
    assert_int_equal(ran.status, 1);
    assert_string_equal(field(ran, "all_new_errors.0.fault"), "program");
    assert_string_equal(field(ran, "new_error.context"), "(□ false : Nat)");
    assert_contains(scratch_read("p.html"), "\"fault\":\"program\"");
    assert_contains(shell("gradcheck m.gtlc n.gtlc --callers bad").out, "the program's");
    assert_int_equal(shell("gradcheck m.gtlc n.gtlc --callers absent").status, 2);
    assert_int_equal(shell("gradcheck m.gtlc n.gtlc --callers good --html good").status, 2);
    assert_string_equal(scratch_read("good"), "hole true\n");

    ran = shell("gradcheck lattice m.gtlc --callers typed --json");
    assert_int_equal(ran.status, 0);
    assert_string_equal(field(ran, "all_new_errors.0.context"), "□ false");
    assert_string_equal(
        field(shell("gradcheck lattice m.gtlc --callers good --json"), "new_errors"), "none");
}

TEST(a_header_takes_probes_and_callers) {
    assert_int_equal(shell("mkdir -p corpus && echo 'hole 1' >corpus/mine").status, 0);
    static const char *const headers[] = {"new-error=yes callers=any", "new-error=no callers=typed",
                                          "new-error=no callers=mine",
                                          "new-error=no callers=any probes=0", "new-error=no"};
    Buffer claims = {0};
    EACH(i, headers) {
        putf(&claims, "=== c%zu: proved %s\nfun x : Nat . x\n---\nfun x . x\n", i, headers[i]);
    }
    scratch_write("corpus/a.claims", buffer_text(&claims));
    assert_int_equal(shell("gradcheck test corpus --callers typed").status, 0);
    assert_int_equal(shell("gradcheck test corpus").status, 1);
    assert_int_equal(shell("gradcheck test corpus --junit corpus/mine").status, 2);
    assert_contains(shell("echo '=== a: proved probes=x' | gradcheck test -").err,
                    "`probes` takes");
    assert_contains(shell("echo '=== a: proved callers=absent' | gradcheck test -").err,
                    ":1:15: error: cannot read");
}

/* Only the program is parsed, so a cast with no position is the caller's. */
static bool caller_is_blamed(const Expr *context, const Expr *program) {
    const Term *term = term_of(print_expr(program, (Layout){0}));
    const Term *whole = context_fill(context_elaborate(context, term->type), term);
    const Run *run =
        run_term(whole, (RunSettings){.semantics = &NATURAL, .fuel = 1000, .work = 100000});
    return run->outcome == OUTCOME_ERROR && run->blame.wanted &&
           !span_is_written(run->blame.site->span);
}

TEST(no_cast_of_a_typed_caller_fails) {
    Grammar grammar = whole_grammar(20);
    grammar_add_features(&grammar, FEATURES_ALL);
    size_t typed = 0;
    size_t blamed = 0;
    for (uint64_t n = 0; n < 3000; n++) {
        Random random = random_stream(13, n);
        const Type *type = random_type(&random, grammar.types, 3);
        const Expr *program = generate_term(&random, &grammar, type);
        const Type *believed = n % 2 ? type : mutate_type(&random, grammar.types, type);
        const Expr *observer = loosen(&random, generate_observer(&random, &grammar, believed), 50);
        const Expr *context =
            expr_let(EXPR_LET, observer->binders, context_empty(), observer->parts[0]);
        if (!context_elaborate(context, type))
            continue;
        bool is_typed = typed_caller_result(context, type);
        bool is_blamed = caller_is_blamed(context, program);
        if (is_typed && is_blamed)
            fail_msg("%s", print_expr(context, (Layout){0}));
        typed += is_typed;
        blamed += is_blamed;
    }
    assert_true(typed > 300 && blamed > 30);
}

TESTS(T(a_caller_is_typed_if_no_cast_of_its_own_can_fail),
      T(only_a_caller_who_breaks_the_type_sees_these), T(a_caller_who_keeps_the_type_sees_these),
      T(a_callback_may_change_its_answer), T(the_data_around_a_function_is_observed),
      T(a_written_caller_takes_the_type_of_each_program), T(what_did_not_finish_is_no_pass),
      T(callers_do_not_narrow_refutation), T(each_blamed_cast_is_reported_once),
      T(a_bad_context_is_an_error_at_its_place), T(the_commands_take_callers),
      T(a_header_takes_probes_and_callers), T(no_cast_of_a_typed_caller_fails))
