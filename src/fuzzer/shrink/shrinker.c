#include "fuzzer/shrink/shrinker.h"

#include "base/stop.h"
#include "fuzzer/causes/cause.h"

Recipe shrinker_recipe(const Shrinker *s, const Expr *const *programs, uint32_t attempt) {
    stop_check();
    Recipe recipe = s->recipe;
    memcpy(recipe.programs, programs, law_program_count(recipe.law) * sizeof *programs);
    recipe.seed += attempt;
    return recipe;
}

bool shrinker_fails_alike(const Shrinker *s, const LawTest *test) {
    if (!test->failure || test->broken_law != s->best.broken_law)
        return false;
    if (test->moved_seal && !s->best.moved_seal)
        return false;
    return !s->setup.adapter || !excuse_for(test, s->setup.known).cause;
}

void shrinker_improve(Shrinker *s, LawTest smaller) {
    s->best = smaller;
    s->onlooker.show(s->onlooker.data, &s->best);
}
