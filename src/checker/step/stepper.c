#include "checker/step/stepper.h"

#include "base/stop.h"
#include "checker/run/values/seal.h"
#include "checker/step/casts.h"
#include "checker/step/reduce.h"

/* How a form is evaluated. */
typedef struct {
    uint32_t operands; /* this many of its parts are reduced first, left to right */
    bool is_value;     /* once they are values, so is it */
} Strategy;

static Strategy strategy_of(const Term *term) {
    switch (term->kind) {
    case TERM_VAR:
    case TERM_CONST:
    case TERM_FUN:
    case TERM_TYPE_FUN:
    case TERM_NIL: return (Strategy){0, true};
    case TERM_PAIR:
    case TERM_INL:
    case TERM_INR:
    case TERM_CONS: return (Strategy){term->arity, true};
    case TERM_UP:
    case TERM_DN:
    case TERM_PERTURB: return (Strategy){1, stays_on_value(term)};
    case TERM_SPLIT:
    case TERM_LET:
    case TERM_LET_INSTANCE:
    case TERM_IF:
    case TERM_MATCH_SUM:
    case TERM_MATCH_LIST: return (Strategy){1, false};
    case TERM_REC: return (Strategy){term->arity - 1, false};
    case TERM_HIDE: return (Strategy){0, false};
    case TERM_INSTANCE:
    case TERM_SEAL:
    case TERM_UNSEAL:
    case TERM_IS_SEALED:
    case TERM_ERR:
    case TERM_APP:
    case TERM_PRIM:
    case TERM_REF:
    case TERM_READ:
    case TERM_WRITE:
    case TERM_ARRAY:
    case TERM_INDEX:
    case TERM_STORE:
    case TERM_LENGTH: return (Strategy){term->arity, false};
    }
    UNREACHABLE();
}

/* Records the way to it. NULL for a value. This and `plugged` are loops, since a recursion that
 * never ends makes a term deeper than a browser's stack. */
static const Term *find_redex(Stepper *s, const Term *term) {
    uint32_t next = 0; /* the parts of `term` before this one are values */
    for (;;) {
        Strategy strategy = strategy_of(term);
        if (next < strategy.operands) {
            VEC_PUSH(&s->around, term);
            VEC_PUSH(&s->path, next);
            term = term->parts[next];
            next = 0;
            continue;
        }
        if (!strategy.is_value)
            return term;
        if (s->path.count == 0)
            return NULL;
        term = VEC_POP(&s->around);
        next = VEC_POP(&s->path) + 1;
    }
}

/* The whole term, with `result` in place of the redex. */
static const Term *plugged(const Stepper *s, const Term *result) {
    for (size_t i = s->path.count; i-- > 0;)
        result = term_with_part(s->around.items[i], s->path.items[i], result);
    return result;
}

/* A result shows only the tag of a function, a reference or an array. */
static Value opaque(ObjectKind kind) {
    return word_of(heap_copy(&(Object){kind, 0}, sizeof(Object)));
}

/* A value as the machine's reports take it. */
static Value result_of(const Term *value, uint64_t *bytes) {
    const Term *const *part = value->parts;
    switch (value->type->kind) {
    case TYPE_NAT: return value_of_number(value->number);
    case TYPE_BOOL: return value_of_bool(value->number);
    case TYPE_UNIT: return VALUE_UNIT;
    case TYPE_FLOAT: return value_of_float(value->literal.real, bytes);
    case TYPE_STRING: return value_of_string(value->literal.string, bytes);
    case TYPE_FUN: return opaque(OBJECT_CLOSURE);
    case TYPE_REF: return opaque(OBJECT_REF);
    case TYPE_ARRAY: return opaque(OBJECT_ARRAY);
    case TYPE_FORALL: return opaque(OBJECT_FORALL);
    case TYPE_VAR:
    case TYPE_SEAL: break; /* such a value has its representation's type */
    case TYPE_DYN:
        if (value->cast->source->kind == TYPE_VAR)
            return sealed_new(seal_new(bytes), result_of(part[0], bytes), bytes);
        return result_of(part[0], bytes);
    case TYPE_PAIR:
        return pair_new(OBJECT_PAIR, result_of(part[0], bytes), result_of(part[1], bytes), bytes);
    case TYPE_SUM:
        return side_new(value->kind == TERM_INL ? OBJECT_INL : OBJECT_INR,
                        result_of(part[0], bytes), bytes);
    case TYPE_LIST:
        if (value->kind == TERM_NIL)
            return VALUE_NIL;
        return pair_new(OBJECT_CONS, result_of(part[0], bytes), result_of(part[1], bytes), bytes);
    }
    UNREACHABLE();
}

static void finish(Stepper *s, Outcome outcome) {
    s->finished = true;
    s->run.outcome = outcome;
}

/* Makes `term` the current one, and finds what it does next. */
static void arrive(Stepper *s, const Term *term) {
    s->term = term;
    s->redex = NULL;
    s->path.count = 0;
    s->around.count = 0;
    s->run.work += term->size;
    if (term->size > MAX_STEPPED_NODES) {
        step_meets_limit(s, text_format("the term has more than %d nodes", MAX_STEPPED_NODES));
        return;
    }
    const Term *redex = find_redex(s, term);
    if (!redex) {
        s->run.value = result_of(term, &(uint64_t){0});
        finish(s, OUTCOME_VALUE);
        return;
    }
    if (redex->kind == TERM_ERR && !s->run.blame.site)
        s->run.blame = (Blame){.kind = BLAME_ERR, .site = redex};
    if (term->kind == TERM_ERR)
        finish(s, OUTCOME_ERROR);
    else
        s->redex = redex;
}

Stepper *stepper_new(const Term *term, RunSettings settings, uint64_t most) {
    if (settings.semantics != &NATURAL)
        fail("the stepper follows only the `natural` semantics, not `%s`",
             settings.semantics->name);
    Stepper *s = NEW(Stepper);
    s->fuel = settings.fuel;
    s->most = most;
    arrive(s, term);
    return s;
}

static void check_bounds(Stepper *s) {
    if (s->reductions == s->most)
        step_meets_limit(s, text_format("the limit is %s", text_count(s->most, "reduction")));
    else if (s->run.work > MAX_STEPPED_WORK)
        step_meets_limit(s,
                         text_format("its terms have more than %d nodes in all", MAX_STEPPED_WORK));
}

bool stepper_advance(Stepper *s, Reduction *taken) {
    stop_check();
    if (!s->finished)
        check_bounds(s);
    if (s->finished)
        return false;
    *taken = reduce(s, s->redex);
    if (!taken->result)
        return false;
    if (taken->steps > s->fuel - s->run.steps) {
        s->run.steps = s->fuel;
        finish(s, OUTCOME_FUEL);
        return false;
    }
    s->run.steps += taken->steps;
    s->reductions++;
    if (taken->rule == STEP_ERROR)
        arrive(s, term_err(s->term->type, s->redex->span));
    else
        arrive(s, plugged(s, taken->result));
    return true;
}
