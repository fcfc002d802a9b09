/* Uses the library as its callers do: through the public header, from an ordinary stack. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#include "gradcheck.h"

/* REPEATS is enough checks for several collections. */
#ifdef GRADCHECK_COLLECT_ALWAYS
enum { REPEATS = 3, COLLECTS_ALWAYS = 1 };
#else
enum { REPEATS = 5000, COLLECTS_ALWAYS = 0 };
#endif

enum { FEW_PROBES = 12 };

static gradcheck_claim *checked(const char *left, const char *right, gradcheck_verdict verdict) {
    gradcheck_claim *claim = gradcheck_claim_new(left, right);
    if (COLLECTS_ALWAYS)
        gradcheck_set(claim, GRADCHECK_PROBES, FEW_PROBES);
    assert_string_equal(gradcheck_report(claim), "");
    assert_int_equal(gradcheck_check(claim), verdict);
    return claim;
}

static void verdicts_come_with_evidence(void **state) {
    (void)state;
    gradcheck_claim *proved = checked("suc (true : ?)", "suc (true : ?)", GRADCHECK_PROVED);
    gradcheck_claim *failing = checked("err", "1", GRADCHECK_PROVED);
    gradcheck_claim *refuted = checked("1", "(2 : ?)", GRADCHECK_REFUTED);
    assert_non_null(strstr(gradcheck_report(proved), "checked by the kernel"));
    assert_false(gradcheck_has_new_error(proved));
    assert_null(gradcheck_witness(proved, GRADCHECK_LEFT));
    assert_false(gradcheck_new_errors_unknown(proved));
    assert_string_equal(gradcheck_basis(proved), "derivation");
    assert_null(gradcheck_basis(refuted));
    gradcheck_claim *slow = gradcheck_claim_new("err", "let rec f x = f (x + 1) in f 0");
    assert_int_equal(gradcheck_check(slow), GRADCHECK_PROVED);
    assert_true(gradcheck_new_errors_unknown(slow));
    gradcheck_claim_free(slow);
    assert_true(gradcheck_has_new_error(failing));
    assert_string_equal(gradcheck_new_error(failing, GRADCHECK_LEFT), "err[Nat]");
    assert_string_equal(gradcheck_witness(refuted, GRADCHECK_RIGHT), "up[inj_nat] 2");
    gradcheck_claim_free(proved);
    gradcheck_claim_free(failing);
    gradcheck_claim_free(refuted);
}

static void bad_input_is_a_result_and_settings_apply(void **state) {
    (void)state;
    gradcheck_claim *claim = checked("suc true", "suc (true : ?)", GRADCHECK_BAD_INPUT);
    assert_non_null(strstr(gradcheck_report(claim), "left:1:5: error: "));
    assert_int_equal(gradcheck_set(claim, GRADCHECK_DEFER_TYPE_ERRORS, 2), -1);
    assert_int_equal(gradcheck_set(claim, GRADCHECK_DEFER_TYPE_ERRORS, 1), 0);
    assert_int_equal(gradcheck_set_semantics(claim, "none"), -1);
    for (int i = 0; i < REPEATS; i++)
        assert_int_equal(gradcheck_check(claim), GRADCHECK_PROVED);
    gradcheck_claim_free(claim);
    assert_null(gradcheck_claim_new(NULL, "1"));
}

static void callers_can_be_chosen(void **state) {
    (void)state;
    gradcheck_claim *claim = checked("fun x : Nat . x", "fun x . x", GRADCHECK_PROVED);
    assert_true(gradcheck_has_new_error(claim));
    assert_int_equal(gradcheck_set_callers(claim, NULL), -1);
    static const char *const callers[] = {"typed", "hole 1", "hole 1\n---\nhole true"};
    for (int i = 0; i < 3; i++) {
        assert_int_equal(gradcheck_set_callers(claim, callers[i]), 0);
        assert_int_equal(gradcheck_check(claim), GRADCHECK_PROVED);
        assert_int_equal(gradcheck_has_new_error(claim), i == 2);
    }
    assert_int_equal(gradcheck_set_callers(claim, "1"), 0);
    assert_int_equal(gradcheck_check(claim), GRADCHECK_BAD_INPUT);
    assert_non_null(strstr(gradcheck_report(claim), "callers:1:1: error: "));
    gradcheck_claim_free(claim);
}

static void a_claim_can_be_proved_extensionally(void **state) {
    (void)state;
    gradcheck_claim *claim =
        checked("fun x : Nat . ((x : ?) : Nat)", "fun x : Nat . x", GRADCHECK_UNPROVED);
    assert_int_equal(gradcheck_set(claim, GRADCHECK_EXTENSIONAL, 2), -1);
    assert_int_equal(gradcheck_set(claim, GRADCHECK_EXTENSIONAL, 1), 0);
    assert_int_equal(gradcheck_check(claim), GRADCHECK_PROVED);
    assert_string_equal(gradcheck_basis(claim), "rewriting");
    assert_non_null(strstr(gradcheck_report(claim), "by retract"));
    assert_int_equal(gradcheck_set(claim, GRADCHECK_EXTENSIONAL, 0), 0);
    assert_int_equal(gradcheck_check(claim), GRADCHECK_UNPROVED);
    gradcheck_claim_free(claim);
}

/* Between them they make every kind of value, wrap each that can be, and end in every way. */
static const struct {
    const char *left, *right;
    gradcheck_verdict verdict;
} CLAIMS[] = {
    {"let rec f (n : Nat) : Nat = if n = 0 then 1 else n * f (n - 1) in f 20",
     "let rec f n = if n = 0 then 1 else n * f (n - 1) in f 20", GRADCHECK_PROVED},
    {"fun f : Nat -> Nat * Bool . f 1", "fun f . f 1", GRADCHECK_PROVED},
    {"let r : Ref (Nat -> Nat) = ref (fun x : Nat . x) in r := (fun x : Nat . x + 1); (!r) 2",
     "let r : Ref ? = ref (fun x : Nat . x) in r := (fun x . x + 1); (!r) 2", GRADCHECK_PROVED},
    {"let a = array 70 (1, \"one\") in fun i : Nat . a.(i) := (2, \"two\"); a.(1)",
     "let a : ? = array 70 (1, \"one\") in fun i . a.(i) := (2, \"two\"); a.(1)", GRADCHECK_PROVED},
    {"let l : List (Float -> Float) = [fun x : Float . x, fun x : Float . 0.0] in l",
     "let l : List ? = [fun x : Float . x, fun x : Float . 0.0] in l", GRADCHECK_PROVED},
    {"fun s : Nat + Bool . match s with inl n => n | inr b => 0",
     "fun s : ? . match s with inl n => n | inr b => 0", GRADCHECK_PROVED},
    {"let r = ref 0 in let rec spin (n : Nat) : Nat = (r := n; spin n) in spin 0",
     "let r : ? = ref 0 in let rec spin n = (r := n; spin n) in spin 0", GRADCHECK_PROVED},
    {"fun x : Nat . if x = 37 then 1 else 0", "fun x : Nat . 0", GRADCHECK_REFUTED},
    {"let c = ref 0 in fun u : Unit . c := !c + 1; !c", "fun u : Unit . 1", GRADCHECK_REFUTED},
    {"fun f : Nat -> Nat . f 1", "fun f : Nat -> Nat . f 2", GRADCHECK_REFUTED},
    {"let x = (1, in x", "1", GRADCHECK_BAD_INPUT},
};

/* The second check meets what the first has left in the weak tables, or what remains of it. */
static void check_twice(gradcheck_claim *claim, gradcheck_verdict verdict) {
    if (gradcheck_check(claim) != verdict)
        fail_msg("%s", gradcheck_report(claim));
    char *first = strdup(gradcheck_report(claim));
    assert_int_equal(gradcheck_check(claim), verdict);
    assert_string_equal(gradcheck_report(claim), first);
    free(first);
}

static void a_report_does_not_depend_on_earlier_checks(void **state) {
    static const char *const SEMANTICS[] = {"natural", "space-efficient"};
    (void)state;
    for (size_t i = 0; i < sizeof CLAIMS / sizeof *CLAIMS; i++) {
        gradcheck_claim *claim = gradcheck_claim_new(CLAIMS[i].left, CLAIMS[i].right);
        gradcheck_set(claim, GRADCHECK_PROBES, FEW_PROBES);
        gradcheck_set(claim, GRADCHECK_FUEL, 500);
        for (size_t j = 0; j < sizeof SEMANTICS / sizeof *SEMANTICS; j++) {
            assert_int_equal(gradcheck_set_semantics(claim, SEMANTICS[j]), 0);
            check_twice(claim, CLAIMS[i].verdict);
        }
        gradcheck_claim_free(claim);
    }
}

static void every_semantics_casts_what_a_cell_holds(void **state) {
    static const char *const SEMANTICS[] = {"natural",  "eager",          "transient",
                                            "concrete", "coercive",       "monotonic",
                                            "copying",  "space-efficient"};
    static const char PROGRAM[] = "let r = ref (([(1, fun x . x)] : ?)) in "
                                  "!((r : ?) : Ref (List (Nat * (? -> ?))))";
    (void)state;
    gradcheck_claim *claim = gradcheck_claim_new(PROGRAM, PROGRAM);
    gradcheck_set(claim, GRADCHECK_PROBES, FEW_PROBES);
    for (size_t i = 0; i < sizeof SEMANTICS / sizeof *SEMANTICS; i++) {
        assert_int_equal(gradcheck_set_semantics(claim, SEMANTICS[i]), 0);
        check_twice(claim, GRADCHECK_PROVED);
    }
    gradcheck_claim_free(claim);
}

static void the_functions_of_libm_are_loaded(void **state) {
    (void)state;
    gradcheck_claim *claim =
        checked("(float_pow 2.0 10.0, float_sin 0.0)", "(1024.0, 1.0)", GRADCHECK_REFUTED);
    assert_non_null(strstr(gradcheck_report(claim), "(1024.0, 0.0)"));
    gradcheck_claim_free(claim);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(verdicts_come_with_evidence),
        cmocka_unit_test(bad_input_is_a_result_and_settings_apply),
        cmocka_unit_test(the_functions_of_libm_are_loaded),
        cmocka_unit_test(callers_can_be_chosen),
        cmocka_unit_test(a_claim_can_be_proved_extensionally),
        cmocka_unit_test(a_report_does_not_depend_on_earlier_checks),
        cmocka_unit_test(every_semantics_casts_what_a_cell_holds),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
