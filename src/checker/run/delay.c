#include "checker/run/delay.h"

#include "base/arith.h"
#include "base/memo.h"
#include "checker/run/machine/compile.h"
#include "checker/run/machine/fusion.h"
#include "checker/run/machine/machine.h"
#include "checker/run/semantics/refusal.h"
#include "trusted/core/subst.h"

/* Most runs end within a few steps, and need not pay for looking for a cycle. */
enum { INITIAL_STACK_SLOTS = 32, FIRST_LOOK = 8 };

/* M* is often M itself, and then it runs the same code. NULL if the semantics refuses it. */
static const Instr *code_for(const Term *term, RunSettings settings) {
    static const Memo memo[COMPILE_VARIANTS];
    unsigned extras = 0;
    if (settings.log)
        extras |= COMPILE_LOGS;
    if (settings.measures)
        extras |= COMPILE_MEASURES;
    const Instr *code = memo_find(&memo[extras], term, settings.semantics);
    if (code)
        return code;
    if (refused_part(settings.semantics, term))
        return NULL;
    code = compile(term, settings.semantics, extras);
    return memo_store(&memo[extras], term, settings.semantics, code);
}

static void refuse(Machine *m, const Term *term) {
    m->run.blame.site = refused_part(m->settings.semantics, term);
    m->run.detail = refusal_text(m->settings.semantics, m->run.blame.site);
    machine_finish(m, OUTCOME_REJECTED);
}

Delay *delay_new(const Term *term, RunSettings settings) {
    static const Instr halt = {.op = OP_HALT};
    Machine *m = NEW(Machine);
    m->settings = settings;
    m->term = term;
    m->code = code_for(term, settings);
    m->capacity = INITIAL_STACK_SLOTS;
    m->state = (State){m->code, VALUE_UNIT, NEW_ARRAY(Value, m->capacity), FRAME_HEADER};
    m->state.stack[SLOT_RETURN] = return_address(&halt);
    m->slice = WORK_SLICE;
    m->cycle.next_look = FIRST_LOOK;
    if (!m->code)
        refuse(m, term);
    return m;
}

/* Casts that are composed must be compiled together, even across the edge of the hole. */
Delay *delay_in_context(const Term *context, const Term *program, RunSettings settings) {
    if (settings.semantics->composes)
        return delay_new(term_subst(context, program), settings);
    Machine *m = delay_new(context, settings);
    m->hole_term = program;
    m->hole_code = code_for(program, settings);
    if (m->hole_code)
        fuse(m->hole_code);
    else
        refuse(m, program);
    return m;
}

/* Takes the steps that are owed, up to `target`. */
static void take_steps(Machine *m, uint64_t target) {
    uint64_t steps = MIN(m->owed, MIN(target, m->settings.fuel) - m->run.steps);
    m->run.steps += steps;
    m->owed -= steps;
    if (steps == 0)
        machine_finish(m, OUTCOME_FUEL);
    else if (m->owed == 0 && m->run.steps >= m->cycle.next_look && machine_repeats(m))
        machine_finish(m, OUTCOME_DIVERGES);
}

bool delay_reaches(Delay *m, uint64_t steps) {
    while (!m->finished && m->run.steps < steps) {
        if (m->owed == 0)
            machine_execute(m, MIN(MIN(steps, m->settings.fuel), m->cycle.next_look));
        if (!m->finished)
            take_steps(m, steps);
    }
    return m->run.steps >= steps;
}

uint64_t delay_steps_known(const Delay *m) {
    if (m->finished && m->run.outcome == OUTCOME_DIVERGES)
        return UINT64_MAX;
    return MIN(saturating_add(m->run.steps, m->owed), m->settings.fuel);
}

const Term *delay_cause(const Delay *m) {
    return m->cause;
}

const Run *delay_finish(Delay *m) {
    delay_reaches(m, UINT64_MAX);
    return &m->run;
}

const Run *run_term(const Term *term, RunSettings settings) {
    return delay_finish(delay_new(term, settings));
}
