/* The state of the abstract machine, shared by the files that drive, run and inspect it. */
#pragma once

#include "checker/run/machine/run.h"

/* With the cells that it can reach, all that decides what the machine does next. */
typedef struct {
    const Instr *pc;
    Value accumulator;
    Value *stack;
    size_t height;
} State;

/* Brent's method: a state is kept, and replaced at steps that are further and further apart. */
typedef struct {
    State kept;
    uint64_t writes;           /* that had been made when it was kept */
    const struct Store *store; /* what its cells held then; NULL if that was too much to copy */
    uint64_t next_look, next_keep;
} CycleFinder;

typedef struct Machine {
    State state;
    size_t capacity; /* of the stack */
    RunSettings settings;
    const Term *term; /* these two keep what the state points into alive */
    const Instr *code;
    const Term *hole_term; /* the same for the program in its hole, if it has one */
    const Instr *hole_code;
    bool finished;
    Run run;
    uint64_t owed; /* steps to take before the next instruction */
    const Term *cause;
    int64_t slice;      /* work left until machine_audit */
    uint64_t allocated; /* bytes since the last census */
    uint64_t live;      /* bytes at the last census */
    uint32_t censuses;
    bool has_identities;     /* it has made a cell or a seal */
    const Cells *first_cell; /* only if the settings ask; no census counts it for this */
    uint64_t writes;
    CycleFinder cycle;
} Machine;

/* A return address is tagged as a number, so that walks over values pass it by. */
static inline Value return_address(const Instr *pc) {
    return word_of(pc) | 1;
}

static inline const Instr *return_target(Value address) {
    return word_pointer(address - 1);
}

/* Ends the run, and lets go of its stack. */
void machine_finish(Machine *m, Outcome outcome);

/* Runs until it finishes, or comes to steps that would take it to `horizon` or beyond. Those are
 * left owed. */
void machine_execute(Machine *m, uint64_t horizon);

/* Checks the budgets, starts a new slice of work, and makes room for `slots` more on the stack.
 * Returns which limit the run has met, or NULL. */
const char *machine_audit(Machine *m, size_t slots);

/* Call, with the state saved, before making `count` items of that size. Charges the work of filling
 * them in. Returns which limit they would pass, or NULL. */
const char *machine_afford(Machine *m, uint64_t count, size_t size);

/* The work done so far. */
uint64_t machine_work(const Machine *m);

/* Call between steps, at `cycle.next_look` or later. True if the state has been seen before. */
bool machine_repeats(Machine *m);

enum { WORK_SLICE = 1 << 18, BYTES_PER_WORK = 8 };
