/* Proving divergence. The machine is deterministic, so if it comes back to a state after at least
 * one step, it takes steps for ever. Every bound here can only lose a proof, never make one.
 *
 * Cells change, so a kept state does not say what they held. There are two sound ways round that.
 * If nothing has been written since, the two states share one store, and a cell is equal to itself
 * alone. Otherwise the kept state's cells are read from a copy made at the time, and must
 * correspond one to one with today's, so that both states have the same aliasing.
 *
 * Seals are compared as cells are: by address in the first way, which passes over what the states
 * share, and one to one in the second, which sees everything. */
#include "checker/run/machine/machine.h"

#include "base/arith.h"

enum {
    /* Later states are looked at sparsely. A periodic sequence is still periodic then. */
    DENSE_STEPS = 256,
    SPARSE_STRIDE = 64,
    MAX_KEPT_SLOTS = 4096,
    MAX_COMPARED_OBJECTS = 128,
    MAX_COPIED_ITEMS = 1024,
    MAX_COMPARED_BYTES = 1024,
};

typedef struct {
    Value object;
    const Type *type; /* which `monotonic` may change too */
    const Value *items;
} CellCopy;

/* A copy of each reference and array that a state reaches. */
typedef struct Store {
    Vec(CellCopy) cells;
} Store;

static const CellCopy *store_find(const Store *store, Value object) {
    for (size_t i = 0; i < store->cells.count; i++)
        if (store->cells.items[i].object == object)
            return &store->cells.items[i];
    return NULL;
}

typedef struct {
    Store store;
    Value seen[2 * MAX_COMPARED_OBJECTS]; /* open-addressed */
    size_t objects, items;
} Copier;

static bool is_first_visit(Copier *copier, Value object) {
    for (size_t i = (size_t)hash_words(object, 0);; i++) {
        Value *slot = &copier->seen[i % COUNT_OF(copier->seen)];
        if (*slot == object)
            return false;
        if (*slot == NO_VALUE) {
            *slot = object;
            return true;
        }
    }
}

/* False if there is too much. */
static bool copy_cells_under(Copier *copier, Value v) {
    if (!value_is_object(v) || !is_first_visit(copier, v))
        return true;
    Fields fields = object_fields(v);
    copier->items += fields.count;
    if (++copier->objects > MAX_COMPARED_OBJECTS || copier->items > MAX_COPIED_ITEMS)
        return false;
    if (is_cells(v)) {
        const Value *items = heap_copy(fields.values, fields.count * sizeof(Value));
        VEC_PUSH(&copier->store.cells, (CellCopy){v, as_cells(v)->type, items});
    }
    for (size_t i = 0; i < fields.count; i++)
        if (!copy_cells_under(copier, fields.values[i]))
            return false;
    return true;
}

static const Store *store_of(const State *state) {
    Copier copier = {0};
    bool fits = copy_cells_under(&copier, state->accumulator);
    for (size_t i = 0; fits && i < state->height; i++)
        fits = copy_cells_under(&copier, state->stack[i]);
    return fits ? heap_copy(&copier.store, sizeof(Store)) : NULL;
}

/* Pairs of objects are assumed equal while their fields are compared, which is sound for the cycles
 * that `let rec` and writes make. The first of each pair is from the kept state. */
typedef struct {
    Value assumed[MAX_COMPARED_OBJECTS][2];
    size_t count;
    const Store *store; /* the kept state's, or NULL if the two states share theirs */
} Comparer;

/* `cast` stands for the whole union. */
static bool same_wrapping(const Wrapper *v, const Wrapper *w) {
    return v->kind == w->kind && v->cast == w->cast && v->direction == w->direction &&
           v->type == w->type;
}

/* Whether two objects are alike apart from their fields. */
static bool same_shell(Value a, Value b) {
    if (as_object(a)->kind != as_object(b)->kind)
        return false;
    switch (as_object(a)->kind) {
    case OBJECT_PAIR:
    case OBJECT_CONS:
    case OBJECT_INL:
    case OBJECT_SEALED:
    case OBJECT_SEAL:
    case OBJECT_INR: return true;
    case OBJECT_FLOAT: return float_same(value_float(a), value_float(b));
    case OBJECT_STRING:
        return a == b || (value_string(a)->length <= MAX_COMPARED_BYTES &&
                          string_equal(value_string(a), value_string(b)));
    case OBJECT_FORALL:
    case OBJECT_CLOSURE: return as_closure(a)->function.code == as_closure(b)->function.code;
    case OBJECT_REF:
    case OBJECT_ARRAY: return as_cells(a)->length == as_cells(b)->length;
    case OBJECT_WRAPPER:
    case OBJECT_REF_WRAPPER:
    case OBJECT_FORALL_WRAPPER:
    case OBJECT_ARRAY_WRAPPER: return same_wrapping(as_wrapper(a), as_wrapper(b));
    }
    UNREACHABLE();
}

static bool has_identity(Value v) {
    return is_cells(v) || as_object(v)->kind == OBJECT_SEAL;
}

static bool same_value(Comparer *c, Value a, Value b);

/* `left` has the fields of the kept state's object, as they were. */
static bool same_fields(Comparer *c, const Value *left, Value b) {
    Fields right = object_fields(b);
    for (size_t i = 0; i < right.count; i++)
        if (!same_value(c, left[i], right.values[i]))
            return false;
    return true;
}

static bool same_value(Comparer *c, Value a, Value b) {
    if (a == b && (!c->store || !value_is_object(a)))
        return true;
    if (!value_is_object(a) || !value_is_object(b) || !same_shell(a, b))
        return false;
    for (size_t i = 0; i < c->count; i++) {
        if (c->assumed[i][0] == a && c->assumed[i][1] == b)
            return true;
        if (has_identity(a) && (c->assumed[i][0] == a || c->assumed[i][1] == b))
            return false; /* one cell or seal would stand for two */
    }
    if (c->count == MAX_COMPARED_OBJECTS)
        return false;
    c->assumed[c->count][0] = a;
    c->assumed[c->count++][1] = b;
    if (!has_identity(a))
        return same_fields(c, object_fields(a).values, b);
    if (!c->store)
        return false;
    if (!is_cells(a))
        return true;
    const CellCopy *copy = store_find(c->store, a);
    return copy && copy->type == as_cells(b)->type && same_fields(c, copy->items, b);
}

static bool same_state(const State *a, const Store *store, const State *b) {
    if (a->pc != b->pc || a->height != b->height)
        return false;
    Comparer c;
    c.count = 0;
    c.store = store;
    bool same = same_value(&c, a->accumulator, b->accumulator);
    for (size_t i = a->height; same && i-- > 0;)
        same = same_value(&c, a->stack[i], b->stack[i]);
    return same;
}

bool machine_repeats(Machine *m) {
    CycleFinder *finder = &m->cycle;
    uint64_t steps = m->run.steps;
    if (finder->writes == m->writes && same_state(&finder->kept, NULL, &m->state))
        return true;
    if (finder->store && same_state(&finder->kept, finder->store, &m->state))
        return true;
    finder->next_look = steps + (steps < DENSE_STEPS ? 1 : SPARSE_STRIDE);
    if (steps >= finder->next_keep && m->state.height <= MAX_KEPT_SLOTS) {
        finder->next_keep = 2 * steps;
        finder->kept = m->state;
        finder->writes = m->writes;
        finder->store = m->has_identities ? store_of(&m->state) : NULL;
        finder->kept.stack = heap_copy(m->state.stack, m->state.height * sizeof(Value));
    }
    return false;
}
