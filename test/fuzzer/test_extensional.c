#include "checker/surface/features.h"
#include "fuzzer/campaign/campaign.h"
#include "fuzzer/generate/type.h"
#include "fuzzer/laws/law_extensional.h"
#include "support/support.h"
#include "trusted/core/subst.h"
#include "trusted/kernel/conditions.h"

static Campaign campaign_on(Law law) {
    Campaign c = {.setup = {.options = check_defaults(), .laws = 1U << law},
                  .grammar = whole_grammar(DEFAULT_SIZE),
                  .seed = 1};
    c.setup.options.probes = 0;
    grammar_add_features(&c.grammar, FEATURES_ALL);
    return c;
}

TEST(each_law_holds_and_is_exercised) {
    for (Law law = LAW_EXTENSIONAL; law < LAW_CRASH; law++) {
        Campaign c = campaign_on(law);
        Tally tally = {0};
        for (uint64_t i = 0; i < 100; i++)
            assert_int_equal(campaign_try(&c, &i, 1, &tally).count, 0);
        assert_in_range(tally.counts.exercised[law], 50, 100);
    }
}

/* As if up[c] dn[c] M were M. */
static const Term *without_checks(const Term *m) {
    for (uint32_t i = 0; i < m->arity; i++)
        m = term_with_part(m, i, without_checks(m->parts[i]));
    const Term *inner = term_head(m);
    return inner->type == m->type ? inner : m;
}

static const Rewriting *unsound(const Term *left, const Term *right) {
    return prove_by_rewriting(left, without_checks(right));
}

TEST(an_unsound_law_is_caught) {
    Campaign c = campaign_on(LAW_EXTENSIONAL);
    int caught = 0;
    for (uint64_t i = 0; i < 1000; i++) {
        Random random = random_stream(3, i);
        const Expr *e =
            generate_term(&random, &c.grammar, random_type(&random, c.grammar.types, 2));
        Ingredients from = {&e, {false, false}, &c.grammar, &random};
        Question q = {.left.term = elaborate_if_typed(e, from.elab)};
        LawTest test = {.law = LAW_EXTENSIONAL, .question = question_for_prover(unsound, &from, q)};
        run_law_tests(&c.setup, &test, 1, &(Tally){0});
        caught += test.failure != NULL;
    }
    assert_true(caught >= 3);
}

/* Each of these is a law without its side condition. */
static const Term *beta_of_anything(LawUse use, const Term *m) {
    return m->kind == TERM_LET ? term_subst(m->parts[1], m->parts[0]) : extensional_apply(use, m);
}

static const Term *error_from_anywhere(LawUse use, const Term *m) {
    for (uint32_t i = 0; i < m->arity; i++)
        if (m->parts[i]->kind == TERM_ERR)
            return term_err(m->type, m->span);
    return extensional_apply(use, m);
}

static const Term *retraction_both_ways(LawUse use, const Term *m) {
    return term_head(m)->type == m->type ? term_head(m) : extensional_apply(use, m);
}

static const Term *any_narrowing(LawUse use, const Term *m) {
    if (m->kind != TERM_LET || !use.type)
        return NULL;
    const Term *value = m->parts[0];
    return term_with_part(m, 0, cast_to(UP, value->type, cast_to(DOWN, use.type, value)));
}

TEST(a_law_without_its_condition_is_caught_by_its_own_fuzzed_law) {
    static const struct {
        Law law;
        ExtensionalLaw rewrites_by;
        Rewriter *rewriter;
    } FAULTS[] = {
        {LAW_BY_BETA, BY_BETA, beta_of_anything},
        {LAW_BY_ERROR, BY_ERROR, error_from_anywhere},
        {LAW_BY_RETRACT, BY_RETRACT, retraction_both_ways},
        {LAW_BY_UPCAST_OUT, BY_UPCAST_OUT, any_narrowing},
    };
    EACH(row, FAULTS) {
        Campaign c = campaign_on(FAULTS[row].law);
        LawTest test = {.law = FAULTS[row].law};
        for (uint64_t i = 0; i < 20000 && !test.failure; i++) {
            Random random = random_stream(4, i);
            const Expr *e =
                generate_term(&random, &c.grammar, random_type(&random, c.grammar.types, 2));
            Ingredients from = {&e, {false, false}, &c.grammar, &random};
            Question q = {.left.term = elaborate_if_typed(e, from.elab)};
            test.question =
                question_for_rewriter(FAULTS[row].rewriter, FAULTS[row].rewrites_by, &from, q);
            run_law_tests(&c.setup, &test, 1, &(Tally){0});
        }
        assert_non_null(test.failure);
    }
}

TESTS(T(each_law_holds_and_is_exercised), T(an_unsound_law_is_caught),
      T(a_law_without_its_condition_is_caught_by_its_own_fuzzed_law))
