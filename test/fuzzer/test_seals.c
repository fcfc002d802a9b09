/* Fuzzing polymorphism: the programs, the laws, the known failure of `@A`, and seeded faults. */
#include "checker/print/print.h"
#include "checker/run/values/seal.h"
#include "checker/shrink/edit.h"
#include "checker/surface/features.h"
#include "fuzzer/campaign/campaign.h"
#include "fuzzer/generate/type.h"
#include "fuzzer/laws/moved_seal.h"
#include "support/support.h"
#include "trusted/core/type_subst.h"

static const Law LAWS[] = {
    LAW_STATIC,     LAW_GRADUALITY,      LAW_BETA_ETA,         LAW_RETRACTION, LAW_THINNESS,
    LAW_CAST_RULES, LAW_SYNCHRONISATION, LAW_REPRESENTABILITY, LAW_PUSH_PULL,  LAW_PARAMETRICITY};

static Campaign campaign_on(Law law, Features features, uint64_t seed) {
    Campaign c = {.setup = {.options = check_defaults(), .laws = 1U << law},
                  .grammar = whole_grammar(DEFAULT_SIZE),
                  .seed = seed};
    grammar_add_features(&c.grammar, features);
    c.setup.options.probes = 0;
    return c;
}

/* NULL if there is none among that many claims. */
static const Counterexample *first_found(const Campaign *c, uint64_t claims, Tally *tally) {
    for (uint64_t i = 0; i < claims; i++) {
        Counterexamples found = campaign_try(c, &i, 1, tally);
        if (found.count > 0)
            return &found.items[0];
    }
    return NULL;
}

static const Term *typed(const Expr *e) {
    return elaborate((Parsed){.expr = e}, (ElabOptions){0}, NULL).term;
}

/* A campaign would only draw again. */
TEST(programs_are_well_typed_and_the_search_fails_just_where_a_seal_moves) {
    Grammar grammar = campaign_on(LAW_STATIC, FEATURES_ALL | FEATURE_POLYMORPHISM, 1).grammar;
    int moved = 0;
    for (uint64_t i = 0; i < 3000; i++) {
        Random random = random_stream(3, i);
        const Expr *e = generate_program(&random, &grammar);
        const Term *left = typed(e);
        const Term *right = typed(loosen_somehow(&random, e));
        bool moves = moves_a_seal(left, right);
        assert_int_equal(search_and_check(left, right, &(Mismatch){0}) == NULL, moves);
        moved += moves;
        const Type *type = random_type(&random, grammar.types, 3);
        assert_ptr_equal(typed(generate_term(&random, &grammar, type))->type, type);
    }
    assert_in_range(moved, 100, 1500);
}

static void check_laws(Features features, Tally *tally) {
    enum { CLAIMS = 600 };
    EACH(i, LAWS) {
        if (LAWS[i] == LAW_GRADUALITY && (features & FEATURE_POLYMORPHISM))
            continue;
        Campaign c = campaign_on(LAWS[i], features, 1);
        assert_null(first_found(&c, CLAIMS, tally));
        assert_in_range(tally->counts.exercised[LAWS[i]], CLAIMS * 2 / 3, CLAIMS);
    }
}

TEST(explicit_seals_keep_every_law_and_exercise_every_rule) {
    static const Features FEATURES[] = {FEATURE_SEALS, FEATURE_SEALS | FEATURES_ALL};
    EACH(i, FEATURES) {
        Tally tally = {0};
        check_laws(FEATURES[i], &tally);
        for (Rule rule = RULE_TYPE_FUN; rule <= RULE_IS_SEALED; rule++)
            assert_int_equal(tally.counts.rules[rule] >= 50, rule != RULE_INSTANCE);
        assert_int_equal(tally.counts.moved_seals, 0);
    }
}

TEST(implicit_sealing_keeps_the_other_laws) {
    Tally tally = {0};
    check_laws(FEATURE_POLYMORPHISM, &tally);
    assert_true(tally.counts.rules[RULE_INSTANCE] >= 50);
}

TEST(implicit_sealing_soon_breaks_graduality) {
    for (uint64_t seed = 1; seed <= 20; seed++) {
        Campaign c = campaign_on(LAW_GRADUALITY, FEATURE_POLYMORPHISM, seed);
        const Counterexample *found = first_found(&c, 200, &(Tally){0});
        assert_non_null(found);
        assert_true(found->test.moved_seal);
        assert_in_range(side_expr(&found->test.question.left)->size, 1, 15);
    }
}

#define FAULT(name) static Value name(Caster *k, const Deriv *c, Direction d, Value v)

typedef bool Confusion(const Term *binder, const Term *other);

/* dn[inj[X]], for which two seals are one if the forms that made them are confused. */
static Value cast_confusing(Confusion *confused, Caster *k, const Deriv *c, Direction d, Value v) {
    bool opens = c->kind == DERIV_INJ && d == DOWN && c->source->kind == TYPE_VAR;
    if (opens && value_tag(v) == TYPE_SEAL) {
        Value wanted = seal_at(k->seals, c->source->index);
        if (confused(as_seal(wanted)->binder, as_seal(as_pair(v)->first)->binder))
            v = sealed_new(wanted, as_pair(v)->second, k->allocated);
    }
    return cast_by_parts(k, c, d, v);
}

/* The machine trusts types, so only seals of one closed representation can be confused safely. */
static bool share_a_representation(const Term *binder, const Term *other) {
    const Type *representation = term_representation(binder);
    return representation && representation->free == 0 &&
           representation == term_representation(other);
}

static bool are_one_form(const Term *binder, const Term *other) {
    return binder == other && share_a_representation(binder, other);
}

FAULT(seal_is_reused_for_its_representation) {
    return cast_confusing(share_a_representation, k, c, d, v);
}

FAULT(seal_is_reused_by_its_form) {
    return cast_confusing(are_one_form, k, c, d, v);
}

/* It casts the instance with a new seal for X. The cast's own variable is then left unused. */
FAULT(wrapper_makes_its_own_seal) {
    if (!deriv_is_former(c, TYPE_FORALL))
        return cast_by_parts(k, c, d, v);
    Value seals = k->seals;
    Value own = seal_new(k->allocated);
    as_seal(own)->binder = term_type_fun(NULL, term_err(DYN, (Span){0}), (Span){0});
    k->seals = seals_with(own, deriv_free(c) > 0 ? seals : VALUE_NIL, k->allocated);
    v = cast_by_parts(k, deriv_forall(deriv_shift(c->parts[0], 1)), d, v);
    k->seals = seals;
    return v;
}

FAULT(number_is_not_sealed) {
    bool bare = c->kind == DERIV_INJ && c->source->kind == TYPE_VAR && value_tag(v) == TYPE_NAT;
    return bare && d == UP ? v : cast_by_parts(k, c, d, v);
}

#define ROW(fault)                                                                                 \
    { .name = #fault, .cast = (fault), .runs_seals = true }

static const Counterexample *hunt(const Semantics *semantics, Law law, uint64_t seed,
                                  uint64_t claims) {
    Campaign c = campaign_on(law, FEATURE_SEALS, seed);
    c.setup.options.run.semantics = semantics;
    return first_found(&c, claims, &(Tally){0});
}

TEST(seeded_faults_in_seals_are_caught) {
    static const struct {
        Semantics semantics;
        Law law;
    } CASES[] = {
        {ROW(seal_is_reused_for_its_representation), LAW_PARAMETRICITY},
        {ROW(seal_is_reused_by_its_form), LAW_BETA_ETA},
        {ROW(wrapper_makes_its_own_seal), LAW_GRADUALITY},
        {ROW(number_is_not_sealed), LAW_PARAMETRICITY},
    };
    static const Semantics SOUND = ROW(cast_by_parts);
    EACH(i, CASES) {
        for (uint64_t seed = 1; seed <= 3; seed++) {
            const Counterexample *found = hunt(&CASES[i].semantics, CASES[i].law, seed, 5000);
            assert_non_null(found);
            assert_false(found->test.moved_seal);
            print_message("| %s | %llu |\n", CASES[i].semantics.name,
                          (unsigned long long)found->index + 1);
        }
        assert_null(hunt(&SOUND, CASES[i].law, 1, 1000));
    }
}

static bool is_one_edit_away(const char *from, uint32_t node, const char *to) {
    const Expr *e = parse(source_of(from)).expr;
    for (size_t i = 0; i < EDIT_COUNT; i++) {
        const Expr *edited;
        for (uint32_t k = 0; (edited = EDITS[i](expr_node(e, node), k)); k++)
            if (text_equal(print_expr(expr_with_node(e, node, edited), (Layout){0}), to))
                return true;
    }
    return false;
}

TEST(shrinking_keeps_each_type_variable_with_its_binder) {
    assert_true(is_one_edit_away("/\\X . /\\Y . fun x : X * Y . x", 1, "/\\X . fun x : X * ? . x"));
    assert_true(
        is_one_edit_away("/\\X . hide Y = X in fun x : X * Y . x", 1, "/\\X . fun x : X * X . x"));
    assert_true(is_one_edit_away("/\\X . (/\\Y . fun x : X * Y . x) @Nat", 1,
                                 "/\\X . fun x : X * Nat . x"));
    assert_true(is_one_edit_away("/\\X . let f = err[X] in /\\Y . f", 1, "/\\X . /\\Y . err[X]"));
    assert_true(is_one_edit_away("hide X = Nat in hide Y = X in seal[Y] (seal[X] 1)", 1,
                                 "hide X = Nat in seal[X] 1"));
}

static void assert_known_failure(const char *command) {
    Ran ran = shell("gradcheck %s", command);
    assert_int_equal(ran.status, 1);
    assert_contains(ran.out, "the failure of implicit sealing, and no bug in gradcheck");
    assert_contains(shell("gradcheck --json %s", command).out, "\"implicit sealing\"");
}

TEST(a_moved_seal_is_reported_as_that) {
    assert_known_failure("fuzz --features polymorphism --law graduality");
    assert_known_failure("lattice -e '(/\\X . fun x : X . (x : X)) @Bool true'");
    Ran ran = shell("gradcheck lattice --json -e 'let f = (/\\X . fun x : X . (x : X)) @(X = Bool) "
                    "in unseal[X] (f (seal[X] true))'");
    assert_int_equal(ran.status, 0);
    assert_string_equal(field(ran, "loosenings"), "8");
    assert_string_equal(field(ran, "moved_seals"), "0");
    ran = shell("gradcheck fuzz --semantics coercive --law graduality --features seals");
    assert_int_equal(ran.status, 1);
    assert_lacks(ran.out, "implicit sealing");
}

TEST(parametricity_takes_a_turn_only_with_seals) {
    assert_lacks(shell("gradcheck fuzz --count 30 --probes 0 --features all").out, "parametricity");
    assert_contains(shell("gradcheck fuzz --count 30 --probes 0 --features seals").out,
                    "parametricity 3");
    assert_contains(shell("gradcheck fuzz --count 30 --probes 0 --law parametricity").out,
                    "features    seals");
}

static void assert_refused(const char *command, const char *words) {
    Ran ran = shell("gradcheck %s", command);
    assert_int_equal(ran.status, 2);
    assert_contains(ran.err, words);
}

TEST(adapters_and_other_semantics_refuse_by_name) {
    static const char *const PROGRAMS[][2] = {
        {"(1, /\\X . 1)", "`/\\X . M`"},
        {"fun f . f @Nat", "`M @A`"},
        {"fun f . let x = f @(X = Nat) in 1", "`let x = M @(X = A) in N`"},
        {"hide X = Nat in 1", "`hide`"},
        {"fun f : forall X . X . 1", "the type `forall`"},
    };
    scratch_write("plain.yaml", "run:\n  command: cat {file}\n  value: ^(.+)$\n");
    EACH(i, PROGRAMS) {
        assert_refused(text_format("run --impl plain.yaml -e '%s'", PROGRAMS[i][0]),
                       PROGRAMS[i][1]);
        assert_refused(text_format("lattice --impl php -e '%s'", PROGRAMS[i][0]), PROGRAMS[i][1]);
    }
    assert_refused("fuzz --impl plain.yaml --features seals", "for seals");
    assert_refused("fuzz --impl php --features polymorphism", "for polymorphism");
    assert_refused("fuzz --semantics eager --features seals", "`eager` does not run `seals`");
    assert_refused("lattice --semantics eager -e 'hide X = Nat in 1'", "does not run `hide`");
    assert_refused("run --semantics eager -e 'hide X = Nat in 1'", "does not run `hide`");
    assert_refused("sim --semantics eager -e 1 -e 'hide X = Nat in 1'", "does not run `hide`");
}

TESTS(T(programs_are_well_typed_and_the_search_fails_just_where_a_seal_moves),
      T(explicit_seals_keep_every_law_and_exercise_every_rule),
      T(implicit_sealing_keeps_the_other_laws), T(implicit_sealing_soon_breaks_graduality),
      T(seeded_faults_in_seals_are_caught), T(shrinking_keeps_each_type_variable_with_its_binder),
      T(a_moved_seal_is_reported_as_that), T(parametricity_takes_a_turn_only_with_seals),
      T(adapters_and_other_semantics_refuse_by_name))
