/* The interpreter loop, and the instructions for functions, numbers and casts. */
#include "checker/run/machine/data.h"
#include "checker/run/machine/fusion.h"
#include "checker/run/machine/pending.h"
#include "checker/run/machine/seals.h"
#include "checker/run/machine/store.h"

#include "base/fail.h"
#include "trusted/core/print_type.h"

INLINE void call(Registers *r) {
    Value *frame = r->top - 1;
    frame[SLOT_RETURN] = return_address(r->pc);
    frame[SLOT_ARGUMENT] = r->accumulator;
    r->top = frame + FRAME_HEADER;
    r->pc = as_closure(frame[SLOT_FUNCTION])->function.code;
}

INLINE void tail_call(Registers *r, uint32_t height) {
    Value *frame = r->top - height;
    frame[SLOT_FUNCTION] = r->top[-1];
    frame[SLOT_ARGUMENT] = r->accumulator;
    r->top = frame + FRAME_HEADER;
    r->pc = as_closure(frame[SLOT_FUNCTION])->function.code;
}

INLINE void call_hole(Registers *r) {
    r->top[SLOT_FUNCTION] = r->top[SLOT_ARGUMENT] = VALUE_UNIT;
    r->top[SLOT_RETURN] = return_address(r->pc);
    r->top += FRAME_HEADER;
    r->pc = r->m->hole_code;
}

INLINE void leave(Registers *r, uint32_t height) {
    r->top -= height;
    r->pc = return_target(r->top[SLOT_RETURN]);
}

INLINE Value outer_variable(const Registers *r, const Instr *i) {
    Value closure = *(r->top - i->a);
    for (uint32_t links = i->c; links > 0; links--)
        closure = as_closure(closure)->captured[0];
    return as_closure(closure)->captured[i->b];
}

INLINE void make_closure(Registers *r, const Instr *i) {
    size_t bytes = CLOSURE_BYTES + i[i->a].a * sizeof(Value);
    Closure *closure = heap_alloc(bytes);
    closure->function = (Function){{OBJECT_CLOSURE, 0}, i + 1};
    r->m->allocated += bytes;
    r->accumulator = word_of(closure);
    r->pc = i + i->a;
}

INLINE void capture(const Registers *r, const Instr *captures, uint32_t height) {
    const Value *frame = r->top - height;
    Value *fields = as_closure(r->accumulator)->captured;
    for (uint32_t n = 0; n < captures->a; n++) {
        uint32_t slot = captures[1 + n].a;
        fields[n] = slot == NO_SLOT ? VALUE_UNIT : frame[slot];
    }
}

INLINE bool jump_if(Registers *r, bool condition, uint32_t distance) {
    if (condition)
        r->pc += distance;
    return true;
}

INLINE void split(Registers *r) {
    *r->top++ = as_pair(r->accumulator)->first;
    *r->top++ = as_pair(r->accumulator)->second;
}

/* Numbers are 2n + 1 in 64 bits, so overflow of the word is exactly leaving the range of Nat. */
INLINE bool in_range(const Registers *r, bool overflowed) {
    return !overflowed || meet_limit(r, "a number is out of range");
}

INLINE bool add(Registers *r, Value number, Value twice) {
    int64_t sum;
    bool overflowed = __builtin_add_overflow((int64_t)number, (int64_t)twice, &sum);
    r->accumulator = (Value)sum;
    return in_range(r, overflowed);
}

INLINE bool subtract(Registers *r, Value left) {
    int64_t difference;
    bool overflowed =
        __builtin_sub_overflow((int64_t)left, (int64_t)(r->accumulator - 1), &difference);
    r->accumulator = (Value)difference;
    return in_range(r, overflowed);
}

INLINE bool multiply(Registers *r, Value left) {
    int64_t twice;
    bool overflowed =
        __builtin_mul_overflow(value_number(left), (int64_t)(r->accumulator - 1), &twice);
    r->accumulator = (Value)twice | 1;
    return in_range(r, overflowed);
}

INLINE bool divide(Registers *r, const Instr *i, Value left) {
    int64_t divisor = value_number(r->accumulator);
    if (divisor == 0)
        return raise_error(r, BLAME_DIVISION, i->site);
    int64_t result = i->op == OP_DIV ? value_number(left) / divisor : value_number(left) % divisor;
    r->accumulator = value_of_number(result);
    return in_range(r, result > NUMBER_MAX);
}

INLINE Value compare(uint32_t orders, Value left, Value right) {
    int position = ((int64_t)left >= (int64_t)right) + ((int64_t)left > (int64_t)right);
    return value_of_bool(orders >> position & 1);
}

static void log_comparison(ComparisonLog *log, const Term *site, Value left, Value right) {
    if (log->count < COUNT_OF(log->entries))
        log->entries[log->count++] = (Comparison){site, value_number(left), value_number(right)};
}

INLINE bool check_tag(const Registers *r, const Instr *i) {
    TypeKind tag = value_tag(r->accumulator);
    if (tag == i->a)
        return true;
    const Type *wanted = type_ground((TypeKind)i->a);
    r->m->run.blame =
        (Blame){BLAME_TAG, i->site, false, tag, wanted, NULL, r->accumulator, NO_VALUE};
    return finish(r, OUTCOME_ERROR);
}

/* Any semantics but `natural` gets the canonical derivation, and is held to the tag that it owes.
 */
static Value cast_otherwise(Caster *k, const Term *site, Value v) {
    const Deriv *c = deriv_between(site->cast->source, site->cast->target);
    v = cast_value(k, c, term_direction(site), v);
    bool owes_tag = site->type != DYN && site->type->kind != TYPE_VAR;
    if (v != NO_VALUE && owes_tag && value_tag(v) != site->type->kind)
        fail_internal("a cast of the semantics `%s` gave %s where it owes %s", k->semantics->name,
                      tag_description(value_tag(v)), tag_description(site->type->kind));
    return v;
}

INLINE bool cast(Registers *r, const Term *site, Value seals) {
    Caster k = caster(r->m, site, false);
    k.seals = seals;
    if (k.semantics != &NATURAL)
        return resume(r, &k, cast_otherwise(&k, site, r->accumulator));
    return resume(r, &k, cast_value(&k, site->cast, term_direction(site), r->accumulator));
}

INLINE bool perturb(Registers *r, const Term *site) {
    Caster k = caster(r->m, site, false);
    return resume(r, &k, perturb_value(&k, site->pert, r->accumulator));
}

INLINE bool wrap_argument(Registers *r) {
    if (!enter(r, FRAME_HEADER, WRAPPER_WORK))
        return false;
    const Wrapper *w = as_wrapper(r->top[SLOT_FUNCTION - FRAME_HEADER]);
    *r->top++ = w->inner;
    return pass_through(r, w, 0, (Flow){.part = 0, .inward = true});
}

INLINE bool wrap_result(Registers *r) {
    const Wrapper *w = as_wrapper(r->top[SLOT_FUNCTION - FRAME_HEADER]);
    return pass_through(r, w, 1, (Flow){.part = 1, .inward = false});
}

INLINE bool measure(const Registers *r, uint32_t casts) {
    Measures *measures = r->m->settings.measures;
    size_t height = (size_t)(r->top - r->m->state.stack);
    measures->casts += casts;
    if (height > measures->deepest_stack)
        measures->deepest_stack = height;
    return true;
}

/* NOLINTNEXTLINE(readability-function-size): one line an instruction */
INLINE bool perform(Registers *r, Op op) {
    const Instr *i = r->pc++;
    Value v = r->accumulator;
    switch (op) {
    case OP_CONST: return load(r, i->value);
    case OP_LOCAL: return load(r, *(r->top - i->a));
    case OP_CAPTURED: return load(r, as_closure(*(r->top - i->a))->captured[i->b]);
    case OP_OUTER: return load(r, outer_variable(r, i));
    case OP_PUSH: *r->top++ = v; return true;
    case OP_DROP: r->top -= i->a; return true;
    case OP_PAIR: return load(r, pair_new(OBJECT_PAIR, *--r->top, v, &r->m->allocated));
    case OP_SPLIT: split(r); return true;
    case OP_JUMP: r->pc += i->a; return true;
    case OP_UNLESS: return jump_if(r, v == VALUE_FALSE, i->a);
    case OP_ADD: return add(r, *--r->top, v - 1);
    case OP_SUB: return subtract(r, *--r->top);
    case OP_MUL: return multiply(r, *--r->top);
    case OP_DIV:
    case OP_MOD: return divide(r, i, *--r->top);
    case OP_COMPARE: return load(r, compare(i->a, *--r->top, v));
    case OP_LOG: log_comparison(r->m->settings.log, i->site, r->top[-1], v); return true;
    case OP_ADD_CONST: return add(r, v, i->value);
    case OP_COMPARE_CONST: return load(r, compare(i->a, v, i->value));
    case OP_NOT: return load(r, value_of_bool(v == VALUE_FALSE));
    case OP_IS: return load(r, value_of_bool(value_tag(v) == i->a));
    case OP_FLOAT_ADD: return load_float(r, value_float(*--r->top) + value_float(v));
    case OP_FLOAT_SUB: return load_float(r, value_float(*--r->top) - value_float(v));
    case OP_FLOAT_MUL: return load_float(r, value_float(*--r->top) * value_float(v));
    case OP_FLOAT_DIV: return load_float(r, value_float(*--r->top) / value_float(v));
    case OP_FLOAT_COMPARE: return load(r, compare_floats(i->a, *--r->top, v));
    case OP_PRIMITIVE: return primitive(r, i);
    case OP_LITERAL: return load_literal(r, i->site);
    case OP_SIDE: return load(r, side_new((ObjectKind)i->a, v, &r->m->allocated));
    case OP_CONS: return load(r, pair_new(OBJECT_CONS, *--r->top, v, &r->m->allocated));
    case OP_MATCH_SUM: match_sum(r, i); return true;
    case OP_MATCH_LIST: match_list(r, i); return true;
    case OP_CELLS: return make_cells(r, i);
    case OP_READ: return read_cell(r, i);
    case OP_UNWRAP: return unwrap(r);
    case OP_WRITE: return write_cell(r, i);
    case OP_LENGTH: return array_length(r);
    case OP_CLOSURE: make_closure(r, i); return true;
    case OP_CAPTURES:
        capture(r, i, i->b);
        r->pc += i->a;
        return true;
    case OP_TIE: capture(r, code_captures(as_closure(v)->function.code), i->a); return true;
    case OP_ENTER: return enter(r, i->a, i->b);
    case OP_CALL: call(r); return true;
    case OP_TAIL_CALL: tail_call(r, i->a); return true;
    case OP_RETURN: leave(r, i->a); return true;
    case OP_HOLE: call_hole(r); return true;
    case OP_HALT: return finish(r, OUTCOME_VALUE);
    case OP_STEP: return step(r, 1, i->site);
    case OP_ERR: return raise_error(r, BLAME_ERR, i->site);
    case OP_FAILED: return finish(r, OUTCOME_ERROR);
    case OP_PROJECT: return check_tag(r, i) && step(r, FORMERS[i->a].steps, i->site);
    case OP_CHECK: return check_tag(r, i);
    case OP_CAST: return cast(r, i->site, NO_VALUE);
    case OP_PERTURB: return perturb(r, i->site);
    case OP_WRAP_ARGUMENT: return wrap_argument(r);
    case OP_WRAP_RESULT: return wrap_result(r);
    case OP_FORALL: as_object(v)->kind = OBJECT_FORALL; return true;
    case OP_SEAL: return make_seal(r);
    case OP_BIND_SEAL: return bind_seal(r, i->site);
    case OP_IS_SEALED: return test_seal(r, i->a);
    case OP_OPEN_CAST: return load(r, *--r->top) && cast(r, i->site, v);
    case OP_WRAP_SEAL: return wrap_seal(r);
    case OP_WRAP_INSTANCE: return wrap_instance(r);
    case OP_COERCE: return coerce(r, coercion_at(i->site), i->site);
    case OP_PEND: return pend(r, coercion_at(i->site), i->a);
    case OP_PEND_RESULT: return pend_result(r, i->a);
    case OP_SETTLE: return settle(r);
    case OP_MEASURE: return measure(r, i->a);
    case OP_SLOT:
    case OP_NONE: break;
    }
    UNREACHABLE();
}

/* One member of a fused sequence. If it jumps out of the sequence, the rest are left out. */
INLINE bool perform_member(Registers *r, Op op, bool *left) {
    if (op == OP_NONE || *left)
        return true;
    const Instr *next = successor(r->pc, op);
    bool goes_on = perform(r, op);
    *left = r->pc != next;
    return goes_on;
}

#define X(a, b, c, d, e)                                                                           \
    case FUSED(a, b, c, d, e):                                                                     \
        return perform_member(r, OP_##a, &left) && perform_member(r, OP_##b, &left) &&             \
               perform_member(r, OP_##c, &left) && perform_member(r, OP_##d, &left) &&             \
               perform_member(r, OP_##e, &left);

INLINE bool execute_one(Registers *r) {
    bool left = false;
    switch ((int)r->pc->op) {
        FUSIONS(X)
    default: return perform(r, r->pc->op);
    }
}
#undef X

void machine_execute(Machine *m, uint64_t horizon) {
    Registers r = {.m = m,
                   .pc = m->state.pc,
                   .accumulator = m->state.accumulator,
                   .top = m->state.stack + m->state.height,
                   .credit = horizon - m->run.steps,
                   .horizon = horizon};
    while (execute_one(&r))
        ;
}
