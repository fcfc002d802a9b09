/* Probing with the values that a semantics converts. */
#include "support/support.h"

#include "checker/run/semantics/semantics.h"

static VerdictKind under_coercive(const char *left, const char *right) {
    CheckOptions options = check_defaults();
    options.run.semantics = &COERCIVE;
    return check_claim(claim_of(left, right), options).kind;
}

TEST(a_converted_value_tells_the_programs_apart) {
    static const char *const rows[][2] = {
        {"Nat", "is_string x"},
        {"Nat", "if x = 7351 then is_string x else false"},
        {"Float", "if x =. 7351.0 then is_nat x else false"},
        {"Nat * Nat", "is_string (fst x) && is_string (snd x)"},
        {"Nat * Nat", "is_nat (fst x) && is_string (snd x)"},
        {"List Nat", "match x with [] -> false | y :: rest -> is_string y"},
        {"Unit -> Nat", "is_string (x ())"},
        {"Ref Nat", "is_string !x"},
    };
    EACH(i, rows) {
        const char *left = text_format("fun x : %s . %s", rows[i][0], rows[i][1]);
        if (under_coercive(left, text_format("fun x . %s", rows[i][1])) != VERDICT_VIOLATION)
            fail_msg("%s", left);
    }
    assert_int_equal(under_coercive("fun x : Nat . x + 1", "fun x . x + 1"), VERDICT_PROVED);
}

static Value value_under(const Semantics *semantics, const Expr *e) {
    RunSettings settings = {.semantics = semantics, .fuel = 100, .work = 10000};
    const Run *run = run_term(elaborate_if_typed(e, (ElabOptions){0}), settings);
    assert_int_equal(run->outcome, OUTCOME_VALUE);
    return run->value;
}

static uint32_t check_sources(const Semantics *semantics, const Expr *to) {
    Constant from[MOST_CONVERTED];
    uint32_t count = semantics->converts(to->constant, from);
    for (uint32_t n = 0; n < count; n++) {
        const Expr *source = expr_ascribe(expr_literal(from[n].type, from[n].literal), DYN);
        assert_ptr_not_equal(from[n].type, to->constant.type);
        assert_true(values_equal(value_under(semantics, expr_ascribe(source, to->constant.type)),
                                 value_under(semantics, to)));
    }
    return count;
}

TEST(what_a_semantics_declares_is_converted) {
    const Expr *constants[] = {
        expr_const(NAT, 0),  expr_const(NAT, 1),  expr_const(NAT, -3), expr_const(NAT, NUMBER_MAX),
        expr_const(BOOL, 0), expr_const(BOOL, 1), expr_float(-2),      expr_float(0.5),
        expr_float(1e308),   expr_string("1"),    expr_const(UNIT, 0)};
    uint32_t declared = 0;
    for (const Semantics *const *semantics = ALL_SEMANTICS; *semantics; semantics++)
        for (size_t i = 0; i < COUNT_OF(constants) && (*semantics)->converts; i++)
            declared += check_sources(*semantics, constants[i]);
    assert_true(declared >= 9);
}

TESTS(T(a_converted_value_tells_the_programs_apart), T(what_a_semantics_declares_is_converted))
