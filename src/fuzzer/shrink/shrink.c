/* What is shrunk is the recipe, not the two sides: editing those could leave a pair that differs
 * but is no instance of the law. The built-in machine tries each edit as it is proposed. */
#include "fuzzer/shrink/shrink.h"

#include "checker/probe/context/context.h"
#include "fuzzer/shrink/batches.h"

enum {
    TRIES = 20000,
    SEEDS = 16, /* for a law that draws, whose choices do not carry over to a smaller program */
    SMALL_OBSERVERS = 4,
};

static uint64_t size_of(const LawTest *test) {
    const Term *right = test->question.right.term;
    return (uint64_t)test->question.left.term->size + (right ? right->size : 0);
}

/* Of that many seeds, keeps the smallest failure if `thorough`, and otherwise the first. */
static bool try_seeds(Shrinker *shrinker, const Expr *const *programs, uint32_t seeds,
                      bool thorough) {
    bool found = false;
    for (uint32_t i = 0; i < seeds && (thorough || !found); i++) {
        Recipe recipe = shrinker_recipe(shrinker, programs, i);
        LawTest test = test_from_recipe(&recipe, &shrinker->grammar);
        if (test.question.asked == ASK_NOTHING)
            break;
        run_law_tests(&shrinker->setup, &test, 1, &(Tally){0});
        if (!shrinker_fails_alike(shrinker, &test) ||
            (thorough && size_of(&test) >= size_of(&shrinker->best)))
            continue;
        shrinker_improve(shrinker, test);
        found = true;
    }
    return found;
}

static bool still_fails(void *data, const Expr *const *programs) {
    Shrinker *shrinker = data;
    return try_seeds(shrinker, programs, law_draws(shrinker->recipe.law) ? SEEDS : 1, false);
}

/* Makes the failing context a part of the programs, so that they fail as they stand. */
static void take_in_context(Shrinker *shrinker) {
    const Question *q = &shrinker->best.question;
    const Type *hole = type_join(q->left.term->type, q->right.term->type);
    const Expr *programs[MOST_SHRUNK_TOGETHER] = {NULL};
    for (size_t i = 0; i < law_program_count(shrinker->recipe.law); i++)
        programs[i] = context_around(shrinker->best.context,
                                     expr_ascribe(shrinker->recipe.programs[i], hole));
    if (still_fails(shrinker, programs))
        shrinker->recipe = shrinker_recipe(shrinker, programs, 0);
}

static void shrink_on_machine(Shrinker *shrinker) {
    shrinker->setup.options.probes = 0;
    if (shrinker->best.runs[0] && shrinker->best.runs[1])
        shrinker->setup.options.run = settings_near(shrinker->setup.options.run,
                                                    shrinker->best.runs[0], shrinker->best.runs[1]);
    if (shrinker->best.context)
        take_in_context(shrinker);
    shrink(shrinker->recipe.programs, law_program_count(shrinker->recipe.law), still_fails,
           shrinker, TRIES);
    if (law_draws(shrinker->recipe.law))
        try_seeds(shrinker, shrinker->recipe.programs, SEEDS * SEEDS, true);
}

LawTest shrink_test(const TestSetup *setup, const Grammar *grammar, Recipe recipe, LawTest failed,
                    Onlooker onlooker) {
    Shrinker shrinker = {*setup, *grammar, recipe, failed, onlooker};
    shrinker.grammar.size = SMALL_OBSERVERS;
    if (setup->adapter) {
        shrinker.setup.adapter = adapter_ignoring_waste(setup->adapter);
        shrink_in_batches(&shrinker);
    } else {
        shrink_on_machine(&shrinker);
    }
    rerun_alone(&shrinker.setup, &shrinker.best);
    if (shrinker.best.failure)
        return shrinker.best;
    rerun_alone(&shrinker.setup, &failed);
    return failed;
}
