#include "support/oracle.h"

#include <inttypes.h>

#include "checker/run/machine/fusion.h"
#include "checker/run/machine/machine.h"
#include "support/support.h"

static bool same_blame(const Evaluation *plain, const Blame *blame) {
    if (blame->site != plain->site || blame->wanted != plain->wanted)
        return false;
    return !plain->wanted ||
           (blame->got == plain->got && blame->negative == plain->context_is_blamed);
}

bool run_agrees(const Evaluation *plain, const Run *run) {
    bool same_steps = run->steps == plain->steps;
    switch (plain->ending) {
    case ENDS_IN_VALUE:
        return run->outcome == OUTCOME_VALUE && same_steps &&
               strcmp(run_value_text(run, strlen(plain->value) + 1), plain->value) == 0;
    case ENDS_IN_ERROR:
        return run->outcome == OUTCOME_ERROR && same_steps && same_blame(plain, &run->blame);
    case ENDS_OUT_OF_FUEL:
        return run->outcome == OUTCOME_DIVERGES || (run->outcome == OUTCOME_FUEL && same_steps);
    case ENDS_OUT_OF_RANGE: return run->outcome == OUTCOME_LIMIT;
    case ENDS_TOO_LATE: return true;
    }
    UNREACHABLE();
}

static void expect_agreement(const Term *term, const Evaluation *plain, const Run *run) {
    if (run_agrees(plain, run))
        return;
    fail_msg("%s\nmachine: %s %s after %" PRIu64 " steps\nevaluator: ending %d %s after %" PRIu64,
             text_of(term), OUTCOME_NAMES[run->outcome],
             run->outcome == OUTCOME_VALUE ? run_value_text(run, 200) : "", run->steps,
             (int)plain->ending, plain->value ? plain->value : "", plain->steps);
}

/* The machine runs straight through; again with its code fused, which must change nothing; and then
 * pausing at each step, as the simulators run it. */
Evaluation compare_with_fuel(const Term *term, uint64_t fuel) {
    RunSettings settings = {.semantics = &NATURAL, .fuel = fuel, .work = DEFAULT_WORK};
    Evaluation plain = evaluate_plainly(term, fuel);
    if (plain.ending == ENDS_TOO_LATE)
        return plain;
    const Run *unfused = run_term(term, settings);
    expect_agreement(term, &plain, unfused);
    Delay *delay = delay_new(term, settings);
    fuse(delay->code);
    const Run *fused = run_term(term, settings);
    expect_agreement(term, &plain, fused);
    assert_int_equal(fused->work, unfused->work);
    for (uint64_t steps = 1; steps <= plain.steps; steps++)
        delay_reaches(delay, steps);
    expect_agreement(term, &plain, delay_finish(delay));
    return plain;
}

void expect_answer(const Answer *answer) {
    Evaluation plain = compare_with_fuel(term_of(answer->program), ORACLE_FUEL);
    if (plain.ending != answer->ending || plain.steps != answer->steps)
        fail_msg("%s\nending %d after %" PRIu64, answer->program, (int)plain.ending, plain.steps);
    if (answer->value)
        assert_string_equal(plain.value, answer->value);
}
