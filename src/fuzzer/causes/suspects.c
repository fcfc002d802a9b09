/* A claim that shows a known cause may have a new fault too. So it is not just dropped: the cause
 * is taken out of it, which is a cure, and the cure is run. What still fails is a suspect again. */
#include "fuzzer/causes/suspects.h"

/* A cure can fail in another way, which another known cause explains. Whatever is left after this
 * many rounds is taken to be new. */
enum { MOST_ROUNDS = 8 };

static void add_in_order(Suspects *suspects, Suspect suspect) {
    VEC_PUSH(suspects, suspect);
    size_t i = suspects->count - 1;
    for (; i > 0 && suspects->items[i - 1].claim > suspect.claim; i--)
        suspects->items[i] = suspects->items[i - 1];
    suspects->items[i] = suspect;
}

static void add_cures(const TestSetup *setup, Suspect suspect, Excuse why, Suspects *cures) {
    suspect.cured = true;
    for (size_t i = 0; i < why.cures.count; i++) {
        suspect.recipe.programs[0] = why.cures.items[i].left;
        suspect.recipe.programs[1] = why.cures.items[i].right;
        suspect.test = test_from_recipe(&suspect.recipe, NULL);
        if (sides_differ_for_adapter(setup, &suspect.test))
            VEC_PUSH(cures, suspect);
    }
}

static Suspects still_failing(const TestSetup *setup, Suspects cures, Tally *tally) {
    Suspects failing = {0};
    LawTest *tests = NEW_ARRAY(LawTest, cures.count + 1);
    for (size_t i = 0; i < cures.count; i++)
        tests[i] = cures.items[i].test;
    run_law_tests(setup, tests, cures.count, tally);
    for (size_t i = 0; i < cures.count; i++) {
        cures.items[i].test = tests[i];
        if (tests[i].failure)
            VEC_PUSH(&failing, cures.items[i]);
    }
    return failing;
}

static void count_cause(const TestSetup *setup, const char *cause, Tally *tally) {
    int listed = causes_find(setup->known, cause);
    if (listed >= 0)
        tally->counts.known[listed]++;
    else
        tally->counts.repeats++;
}

Suspects unexplained_suspects(const TestSetup *setup, Suspects suspects, Causes known,
                              Tally *tally) {
    Suspects left = {0};
    for (int round = 0; suspects.count > 0; round++) {
        Suspects cures = {0};
        for (size_t i = 0; i < suspects.count; i++) {
            Excuse why = excuse_for(&suspects.items[i].test, known);
            if (!why.cause || round == MOST_ROUNDS) {
                add_in_order(&left, suspects.items[i]);
                continue;
            }
            if (!suspects.items[i].cured)
                count_cause(setup, why.cause, tally);
            add_cures(setup, suspects.items[i], why, &cures);
        }
        suspects = still_failing(setup, cures, &(Tally){0});
    }
    return left;
}
