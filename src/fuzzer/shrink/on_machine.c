/* What is shrunk is the recipe, not the two sides: editing those could leave a pair that differs
 * but is no instance of the law. The built-in machine tries each edit as it is proposed. */
#include "fuzzer/shrink/on_machine.h"

#include "base/fail.h"
#include "checker/probe/context.h"
#include "fuzzer/shrink/on_adapter.h"
#include "system/interrupt.h"

enum {
    TRIES = 20000,
    /* The choices of a law that draws do not carry over to a smaller program, so it gets several.
     */
    SEEDS = 16,
    SMALL_OBSERVERS = 4,
};

typedef struct {
    TestSetup setup;
    Grammar grammar;
    Recipe recipe;
    LawTest best;
    Onlooker onlooker;
    Tally unused;
} TestShrinker;

LawTest test_from_recipe(const Recipe *recipe, const Grammar *grammar) {
    Ingredients from = {recipe->programs, {false, false}, grammar, &(Random){recipe->seed}};
    return (LawTest){.law = recipe->law, .question = law_question(recipe->law, &from)};
}

static size_t program_count(Law law) {
    return law_loosens(law) ? 2 : 1;
}

static Recipe recipe_with(const TestShrinker *shrinker, const Expr *const *programs,
                          uint32_t attempt) {
    Recipe recipe = shrinker->recipe;
    memcpy(recipe.programs, programs, program_count(recipe.law) * sizeof *programs);
    recipe.seed += attempt;
    return recipe;
}

static uint64_t size_of(const LawTest *test) {
    const Term *right = test->question.right.term;
    return (uint64_t)test->question.left.term->size + (right ? right->size : 0);
}

static bool fails_alike(const TestShrinker *shrinker, const LawTest *test) {
    return test->failure && test->broken_law == shrinker->best.broken_law;
}

static void improve(TestShrinker *shrinker, LawTest smaller) {
    shrinker->best = smaller;
    shrinker->onlooker.show(shrinker->onlooker.data, &shrinker->best);
}

void stop_if_interrupted(void) {
    if (interrupt_signal())
        fail_with((Failure){.kind = FAILURE_INTERRUPTED, .message = "interrupted"});
}

/* Of that many seeds, keeps the smallest failure if `thorough`, and otherwise the first. */
static bool try_seeds(TestShrinker *shrinker, const Expr *const *programs, uint32_t seeds,
                      bool thorough) {
    bool found = false;
    for (uint32_t i = 0; i < seeds && (thorough || !found); i++) {
        stop_if_interrupted();
        Recipe recipe = recipe_with(shrinker, programs, i);
        LawTest test = test_from_recipe(&recipe, &shrinker->grammar);
        if (test.question.asked == ASK_NOTHING)
            break;
        run_law_tests(&shrinker->setup, &test, 1, &shrinker->unused);
        if (!fails_alike(shrinker, &test) ||
            (thorough && size_of(&test) >= size_of(&shrinker->best)))
            continue;
        improve(shrinker, test);
        found = true;
    }
    return found;
}

static bool still_fails(void *data, const Expr *const *programs) {
    TestShrinker *shrinker = data;
    return try_seeds(shrinker, programs, law_draws(shrinker->recipe.law) ? SEEDS : 1, false);
}

/* Makes the failing context a part of the programs, so that they fail as they stand. */
static void take_in_context(TestShrinker *shrinker) {
    const Question *q = &shrinker->best.question;
    const Type *hole = type_join(q->left.term->type, q->right.term->type);
    const Expr *programs[MOST_SHRUNK_TOGETHER] = {NULL};
    for (size_t i = 0; i < program_count(shrinker->recipe.law); i++)
        programs[i] = context_around(shrinker->best.context,
                                     expr_ascribe(shrinker->recipe.programs[i], hole));
    if (still_fails(shrinker, programs))
        shrinker->recipe = recipe_with(shrinker, programs, 0);
}

static void shrink_on_machine(TestShrinker *shrinker) {
    shrinker->setup.options.probes = 0;
    if (shrinker->best.runs[0] && shrinker->best.runs[1])
        shrinker->setup.options.run = settings_near(shrinker->setup.options.run,
                                                    shrinker->best.runs[0], shrinker->best.runs[1]);
    if (shrinker->best.context)
        take_in_context(shrinker);
    shrink(shrinker->recipe.programs, program_count(shrinker->recipe.law), still_fails, shrinker,
           TRIES);
    if (law_draws(shrinker->recipe.law))
        try_seeds(shrinker, shrinker->recipe.programs, SEEDS * SEEDS, true);
}

LawTest shrink_test(const TestSetup *setup, const Grammar *grammar, Recipe recipe, LawTest failed,
                    Onlooker onlooker) {
    TestSetup unpaced = *setup;
    if (setup->adapter)
        unpaced.adapter = adapter_unpaced(setup->adapter);
    setup = &unpaced;
    TestShrinker shrinker = {.setup = *setup,
                             .grammar = *grammar,
                             .recipe = recipe,
                             .best = failed,
                             .onlooker = onlooker};
    shrinker.grammar.size = SMALL_OBSERVERS;
    if (setup->adapter)
        shrinker.best = shrink_by_adapter(setup, &shrinker.grammar, recipe, failed, onlooker);
    else
        shrink_on_machine(&shrinker);
    rerun_alone(setup, &shrinker.best);
    if (shrinker.best.failure)
        return shrinker.best;
    rerun_alone(setup, &failed);
    return failed;
}
