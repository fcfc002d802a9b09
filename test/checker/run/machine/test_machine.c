#include "checker/report/text.h"
#include "support/support.h"

static const char OMEGA[] = "(fun x . x x) (fun x . x x)";

static RunSettings with_fuel(uint64_t fuel) {
    return (RunSettings){.semantics = &NATURAL, .fuel = fuel, .work = DEFAULT_WORK / 20};
}

static const char *phrase(const char *program, uint64_t fuel) {
    return run_phrase(&(Page){0}, run_term(term_of(program), with_fuel(fuel)));
}

TEST(outcomes_and_steps) {
    static const char *const CASES[][2] = {
        {"(-7 / 2, -7 % 2, 2 - 5 * 3, 1 <= 1, 1 > 1, not true, ())",
         "⇓ (-3, (-1, (-13, (true, (false, (false, ())))))) in 0 steps"},
        {"(fun a b c d . (fun e . (d, c, b, a)) 0) 1 2 3 4", "⇓ (4, (3, (2, 1))) in 0 steps"},
        {"let rec even n = if n = 0 then true else odd (n - 1) "
         "and odd n = if n = 0 then false else even (n - 1) in even 9",
         "⇓ false in 10 steps"},
        {"let y = 5 in 1 + (let rec f : ? = fun x . x + y in let (a, b) = (f 1, 2) in a * b)",
         "⇓ 13 in 2 steps"},
        {"let rec f : Nat = ((fun x . x) : ?) in 0", "⇓ ℧ in 0 steps"},
        {"dn[inj_nat * inj_fun] ((true : ?), up[inj_fun] (fun x . x))", "⇓ ℧ in 1 step"},
        {"dn[inj_fun * inj_nat] (up[inj_fun] (fun x . x), (true : ?))", "⇓ ℧ in 0 steps"},
        {"perturb[wait 1 ; (wait 2 -> wait 3)] (fun x : Nat . x) 4", "⇓ 4 in 6 steps"},
        {"perturb[on_fun(wait 1 -> id)] (4 : ?)", "⇓ 4 in 0 steps"},
        {"1 % 0", "⇓ ℧ in 0 steps"},
        {"-4611686018427387903 - 1", "⇓ -4611686018427387904 in 0 steps"},
        {"-1 - -4611686018427387904", "⇓ 4611686018427387903 in 0 steps"},
        {"0 - -4611686018427387904", "out of range"},
        {"suc 4611686018427387903", "out of range"},
        {"2147483648 * 2147483648", "out of range"},
        {"-4611686018427387904 / -1", "out of range"},
        {OMEGA, "diverges"},
        {"let rec f x = f x in f 0", "diverges"},
        {"let rec f (n : Nat) : Nat = f ((n + 1) % 1000) in f 0", "diverges"},
        {"let rec f x = let rec g y = g y in f (g, 1) in f 0", "diverges"},
        {"let rec f (n : Nat) : Nat = f (n + 1) in f 0", "out of fuel after 1000000 steps"},
        {"let rec f (n : Nat) : Nat = if n = 0 then 0 else 1 + f (n - 1) in f 900000",
         "⇓ 900000 in 900001 steps"},
    };
    EACH(i, CASES) {
        assert_contains(phrase(CASES[i][0], DEFAULT_FUEL), CASES[i][1]);
    }
}

TEST(fuel_is_exact) {
    assert_string_equal(phrase("perturb[wait 3] 1", 3), "⇓ 1 in 3 steps");
    assert_string_equal(phrase("perturb[wait 3] 1", 2), "is out of fuel after 2 steps");
    assert_string_equal(phrase("1", 0), "⇓ 1 in 0 steps");
    assert_contains(phrase("perturb[wait 4611686018427387903] 1", NUMBER_MAX), "⇓ 1");
}

TEST(work_and_memory_are_bounded) {
    const char *two = "(fun f : T -> T . fun x : T . f (f x))";
    Buffer tower = {0};
    const char *type = "Nat";
    for (int i = 0; i < 6; i++, type = text_format("(%s -> %s)", type, type)) {
        Buffer outer = {0};
        for (const char *c = two; *c; c++)
            *c == 'T' ? put(&outer, type) : put_char(&outer, *c);
        put(&outer, buffer_text(&tower));
        tower = outer;
    }
    assert_contains(phrase(text_format("%s (fun n : Nat . n) 0", buffer_text(&tower)), 0),
                    "out of work");
    assert_contains(phrase("let rec f x = 1 + f x in f 0", UINT32_MAX), "out of stack");
    assert_contains(phrase("let rec f x = f (x, x) in f 0", UINT32_MAX), "out of memory");
    assert_contains(
        run_phrase(&(Page){0},
                   run_term(term_of(doubled(22, "let q = if false then p else (p : ?) in 0")),
                            check_defaults().run)),
        "⇓ 0");
    assert_contains(phrase(doubled(23, "if false then p else (p : ?)"), 0), "too large to cast");
}

static const char *blame_for(const char *program) {
    const Run *run = run_term(term_of(program), with_fuel(10));
    return text_format("%u: %s", run->blame.site->span.start, blame_sentence(&run->blame, false));
}

TEST(blame_names_the_cast_and_the_party) {
    assert_string_equal(blame_for("1 + (true : ?)"),
                        "5: this cast wanted Nat and got a boolean; the value is to blame");
    assert_string_equal(blame_for("  ((fun x : Nat . x) : ?) ()"),
                        "4: this cast wanted Nat and got (); its context is to blame");
    assert_contains(blame_for("((fun g : ? -> Nat . g 1) : ?) (fun x . true)"), "its context");
    assert_contains(blame_for("(((fun g . g true) : ?) : (Nat -> ?) -> ?) (fun x : Nat . x)"),
                    "the value");
}

TEST(the_three_simulators) {
    static const struct {
        const char *left, *right;
        const char answers[4]; /* lock-step, bisimilar, below */
    } CASES[] = {
        {"(1, fun x . x)", "(1, fun x . 0)", "yyy"},
        {"(1, 2)", "(1, true)", "nnn"},
        {"1", "perturb[wait 2] 1", "nyy"},
        {"err[Nat]", "perturb[wait 2] 1", "yny"},
        {"let x = perturb[wait 2] 1 in err[Nat]", "1", "nny"},
        {"1", "err[Nat]", "nnn"},
        {OMEGA, OMEGA, "yyy"},
        {OMEGA, "perturb[wait 90] 1", "nnn"},
        {OMEGA, "perturb[wait 900] 1", "???"},
        {"err[Nat]", "perturb[wait 900] 1", "y?y"},
        {"1", "perturb[wait 900] 1", "n??"},
        {"1", "suc 4611686018427387903", "???"},
    };
    Truth (*const relations[])(Delay *, Delay *) = {lockstep, bisimilar, below};
    EACH(i, CASES) {
        EACH(r, relations) {
            Truth answer = relations[r](delay_new(term_of(CASES[i].left), with_fuel(100)),
                                        delay_new(term_of(CASES[i].right), with_fuel(100)));
            assert_int_equal("n?y"[answer], CASES[i].answers[r]);
        }
    }
}

TEST(a_delay_runs_no_further_than_it_is_asked) {
    Delay *delay =
        delay_new(term_of("let rec f (n : Nat) : Nat = f (n + 1) in f 0"), with_fuel(99));
    for (uint64_t n = 1; n < 50; n++) {
        assert_true(delay_reaches(delay, n));
        assert_int_equal(delay_steps_known(delay), n);
    }
}

TESTS(T(outcomes_and_steps), T(fuel_is_exact), T(work_and_memory_are_bounded),
      T(blame_names_the_cast_and_the_party), T(the_three_simulators),
      T(a_delay_runs_no_further_than_it_is_asked))
