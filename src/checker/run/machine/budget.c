/* Fuel bounds steps, but a tower of Church numerals takes none. These budgets bound the rest. They
 * count the machine's own instructions and objects, so a run ends alike on every computer. */
#include "checker/run/machine/machine.h"

#include "base/arith.h"
#include "checker/run/machine/fusion.h"

enum {
    WORK_PER_STEP = 250,
    MAX_STACK_SLOTS = (192 << 20) / sizeof(Value),
    MAX_LIVE_BYTES = 128 << 20,
    CENSUS_INTERVAL_BYTES = 32 << 20,
};

static const char OUT_OF_MEMORY[] = "out of memory for values";

typedef Vec(Value) Pending;

static void discover(Pending *pending, Value v, uint32_t census) {
    if (value_is_object(v) && as_object(v)->census != census) {
        as_object(v)->census = census;
        VEC_PUSH(pending, v);
    }
}

static size_t object_bytes(Value v) {
    switch (as_object(v)->kind) {
    case OBJECT_PAIR:
    case OBJECT_SEALED:
    case OBJECT_CONS: return PAIR_BYTES;
    case OBJECT_SEAL: return SEAL_BYTES;
    case OBJECT_INL:
    case OBJECT_INR: return SIDE_BYTES;
    case OBJECT_FLOAT: return FLOAT_BYTES;
    case OBJECT_STRING: return STRING_BYTES + value_string(v)->length;
    case OBJECT_FORALL:
    case OBJECT_CLOSURE: return CLOSURE_BYTES + object_fields(v).count * sizeof(Value);
    case OBJECT_REF:
    case OBJECT_ARRAY: return CELLS_BYTES + as_cells(v)->length * sizeof(Value);
    case OBJECT_WRAPPER:
    case OBJECT_REF_WRAPPER:
    case OBJECT_FORALL_WRAPPER:
    case OBJECT_ARRAY_WRAPPER: return WRAPPER_BYTES + (object_fields(v).count - 1) * sizeof(Value);
    }
    UNREACHABLE();
}

static uint64_t bytes_under(Pending *pending, Value root, uint32_t census) {
    uint64_t bytes = 0;
    for (discover(pending, root, census); pending->count > 0;) {
        Value v = VEC_POP(pending);
        Fields fields = object_fields(v);
        bytes += object_bytes(v);
        for (size_t i = 0; i < fields.count; i++)
            discover(pending, fields.values[i], census);
    }
    return bytes;
}

/* The collector's own figure would depend on stale pointers and on other runs. */
static void take_census(Machine *m) {
    Pending pending = {0};
    m->censuses++;
    m->allocated = 0;
    m->live = bytes_under(&pending, m->state.accumulator, m->censuses);
    for (size_t i = 0; i < m->state.height; i++)
        m->live += bytes_under(&pending, m->state.stack[i], m->censuses);
}

static bool reserve_stack(Machine *m, size_t slots) {
    size_t needed = m->state.height + slots;
    if (needed <= m->capacity)
        return true;
    if (needed > MAX_STACK_SLOTS)
        return false;
    m->capacity = MIN(MAX(needed, 4 * m->capacity), (size_t)MAX_STACK_SLOTS);
    m->state.stack =
        memcpy(NEW_ARRAY(Value, m->capacity), m->state.stack, m->state.height * sizeof(Value));
    return true;
}

uint64_t machine_work(const Machine *m) {
    return m->run.work + (uint64_t)(WORK_SLICE - m->slice);
}

void machine_finish(Machine *m, Outcome outcome) {
    m->finished = true;
    m->run.outcome = outcome;
    m->run.work = machine_work(m);
    if (m->first_cell)
        m->run.first_cell = m->first_cell->items[0];
    m->state = m->cycle.kept = (State){0};
    m->cycle.store = NULL;
}

const char *machine_audit(Machine *m, size_t slots) {
    if (m->slice < 0)
        fuse(m->code);
    m->run.work = machine_work(m);
    m->slice = WORK_SLICE;
    if (m->run.work > m->settings.work &&
        (m->run.work - m->settings.work) / WORK_PER_STEP >= m->run.steps)
        return "out of work";
    if (m->allocated > CENSUS_INTERVAL_BYTES)
        take_census(m);
    if (m->live > MAX_LIVE_BYTES)
        return OUT_OF_MEMORY;
    return reserve_stack(m, slots) ? NULL : "out of stack";
}

/* A census is taken only if the bytes might not fit. It is charged for, since a run that stays
 * near the limit would otherwise take one for every object, at no cost to itself. */
const char *machine_afford(Machine *m, uint64_t count, size_t size) {
    if (count > MAX_LIVE_BYTES / size)
        return OUT_OF_MEMORY;
    uint64_t bytes = count * size;
    if (m->live + m->allocated + bytes > MAX_LIVE_BYTES) {
        take_census(m);
        m->slice -= (int64_t)(m->live / BYTES_PER_WORK);
    }
    if (m->live + bytes > MAX_LIVE_BYTES)
        return OUT_OF_MEMORY;
    m->slice -= (int64_t)(bytes / BYTES_PER_WORK);
    return m->slice < 0 ? machine_audit(m, 0) : NULL;
}
