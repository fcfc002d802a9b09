/* An interpreter that never fails. It stands in for an implementation that converts a value where
 * ours would stop, so it sees every lie in a run and not only the first. Each annotation records
 * what comes to it, and each number remembers the annotations that it or its operands have passed,
 * since those chose the width at which it is computed.
 *
 * It only suggests causes, which real runs then test. So it may be rough: numbers are doubles, and
 * a run that is stuck or too long goes on with a value of no kind. */
#include "fuzzer/causes/flow.h"

#include "base/fail.h"
#include "checker/surface/annotation.h"
#include "fuzzer/causes/datum.h"

enum { FUEL = 20000 };

struct Frame {
    Name name;
    const Datum *value;
    const Frame *outer;
};

typedef struct {
    Places places;
    Vec(uint32_t) first_place; /* by node */
    uint32_t fuel;
} Tracer;

static Place *new_place(const Type *type, TypeSite site) {
    enum { LARGEST = 1000 };
    static const TypeSite INSIDE[TYPE_KIND_COUNT] = {
        [TYPE_FUN] = SITE_IN_FUN,   [TYPE_PAIR] = SITE_IN_PAIR, [TYPE_SUM] = SITE_IN_SUM,
        [TYPE_LIST] = SITE_IN_LIST, [TYPE_REF] = SITE_IN_REF,   [TYPE_ARRAY] = SITE_IN_ARRAY};
    Place *place = heap_copy(&(Place){.type = type, .site = site}, sizeof(Place));
    place->parts = NEW_ARRAY(Place *, type->arity + 2); /* a datum asks for two */
    for (uint32_t i = 0; i < type->arity && type->size <= LARGEST; i++)
        place->parts[i] = new_place(type->parts[i], INSIDE[type->kind]);
    return place;
}

/* In the order of map_annotations. */
static void add_places(Tracer *t, const Expr *e, bool is_body) {
    VEC_PUSH(&t->first_place, (uint32_t)t->places.count);
    if (e->kind == EXPR_ASCRIBE)
        VEC_PUSH(&t->places,
                 new_place(e->annotation.type, is_body ? SITE_RESULT : SITE_ASCRIPTION));
    if (e->kind == EXPR_ERR && e->annotation.type)
        VEC_PUSH(&t->places, new_place(e->annotation.type, SITE_ERR));
    for (uint32_t i = 0; i < expr_binder_count(e); i++) {
        const Type *type = e->binders[i].annotation.type;
        if (e->kind == EXPR_FUN)
            VEC_PUSH(&t->places, new_place(type ? type : DYN, SITE_PARAMETER));
        else if (type)
            VEC_PUSH(&t->places, new_place(type, SITE_LET));
    }
    for (uint32_t i = 0; i < e->arity; i++)
        add_places(t, e->parts[i], e->kind == EXPR_FUN);
}

/* The place of one of a node's binders, or NULL. */
static Place *binder_place(const Tracer *t, const Expr *e, uint32_t node, uint32_t binder) {
    if (!e->binders[binder].annotation.type)
        return NULL;
    uint32_t index = t->first_place.items[node];
    for (uint32_t i = 0; i < binder; i++)
        index += e->binders[i].annotation.type != NULL;
    return t->places.items[index];
}

static Frame *bind(const Frame *outer, Name name, const Datum *value) {
    return heap_copy(&(Frame){name, value, outer}, sizeof(Frame));
}

static const Datum *look_up(const Frame *frame, Name name) {
    while (frame && !name_equal(frame->name, name))
        frame = frame->outer;
    return frame ? frame->value : &UNKNOWN;
}

static const Datum *component(const Datum *value, TypeKind kind, uint32_t part) {
    const Datum *found = datum_part(value, kind, part);
    return found ? found : &UNKNOWN;
}

static const Datum *evaluate(Tracer *t, const Expr *e, uint32_t node, const Frame *frame);

static const Datum *part(Tracer *t, const Expr *e, uint32_t node, const Frame *frame, uint32_t n) {
    for (uint32_t i = 0; i < n; i++)
        node += e->parts[i]->size;
    return evaluate(t, e->parts[n], node + 1, frame);
}

static const Datum *call(Tracer *t, const Datum *f, const Datum *argument) {
    if (t->fuel == 0 || !kinds_have(f->kinds, TYPE_FUN))
        return &UNKNOWN;
    t->fuel--;
    if (f->guard)
        return datum_pass(&t->fuel, f->guard->parts[1],
                          call(t, f->parts[0], datum_pass(&t->fuel, f->guard->parts[0], argument)));
    argument = datum_pass(&t->fuel, binder_place(t, f->function, f->origin, 0), argument);
    return part(t, f->function, f->origin, bind(f->frame, f->function->binders->name, argument), 0);
}

static const Datum *recursion(Tracer *t, const Expr *e, uint32_t node, const Frame *frame) {
    uint32_t count = e->arity - 1;
    Frame **frames = NEW_ARRAY(Frame *, count);
    for (uint32_t i = 0; i < count; i++)
        frame = frames[i] = bind(frame, e->binders[i].name, &UNKNOWN);
    for (uint32_t i = 0; i < count; i++)
        frames[i]->value =
            datum_pass(&t->fuel, binder_place(t, e, node, i), part(t, e, node, frame, i));
    return part(t, e, node, frame, count);
}

/* The last part, with the binders standing for the two parts of a pair or a list. */
static const Datum *take_apart(Tracer *t, const Expr *e, uint32_t node, const Frame *frame,
                               const Datum *value) {
    TypeKind kind = e->kind == EXPR_SPLIT ? TYPE_PAIR : TYPE_LIST;
    for (uint32_t i = 0; i < 2; i++)
        frame = bind(frame, e->binders[i].name, component(value, kind, i));
    return part(t, e, node, frame, e->arity - 1);
}

static const Datum *match_sum(Tracer *t, const Expr *e, uint32_t node, const Frame *frame,
                              const Datum *sum) {
    uint32_t side = datum_part(sum, TYPE_SUM, 1) != NULL;
    frame = bind(frame, e->binders[side].name, component(sum, TYPE_SUM, side));
    return part(t, e, node, frame, 1 + side);
}

static const Datum *assign(Tracer *t, const Expr *e, uint32_t node, const Frame *frame,
                           const Datum *holder) {
    double index = e->kind == EXPR_STORE ? part(t, e, node, frame, 1)->number : 0;
    datum_write(&t->fuel, holder, index, part(t, e, node, frame, e->arity - 1));
    return datum_plain(TYPE_UNIT, node, 0);
}

/* The forms that begin by evaluating their first part. */
static const Datum *go_on(Tracer *t, const Expr *e, uint32_t node, const Frame *frame,
                          const Datum *first) {
    switch (e->kind) {
    case EXPR_APP: return call(t, first, part(t, e, node, frame, 1));
    case EXPR_PAIR: return datum_of_parts(TYPE_PAIR, node, first, part(t, e, node, frame, 1));
    case EXPR_SPLIT: return take_apart(t, e, node, frame, first);
    case EXPR_FST: return component(first, TYPE_PAIR, 0);
    case EXPR_SND: return component(first, TYPE_PAIR, 1);
    case EXPR_INL: return datum_of_parts(TYPE_SUM, node, first, NULL);
    case EXPR_INR: return datum_of_parts(TYPE_SUM, node, NULL, first);
    case EXPR_MATCH_SUM: return match_sum(t, e, node, frame, first);
    case EXPR_CONS: return datum_of_parts(TYPE_LIST, node, first, part(t, e, node, frame, 1));
    case EXPR_HEAD: return component(first, TYPE_LIST, 0);
    case EXPR_TAIL: return component(first, TYPE_LIST, 1);
    case EXPR_IS_EMPTY: return datum_plain(TYPE_BOOL, node, !datum_part(first, TYPE_LIST, 0));
    case EXPR_MATCH_LIST:
        if (!datum_part(first, TYPE_LIST, 0))
            return part(t, e, node, frame, 1);
        return take_apart(t, e, node, frame, first);
    case EXPR_REF: return datum_of_cells(TYPE_REF, node, 1, first);
    case EXPR_ARRAY:
        return datum_of_cells(TYPE_ARRAY, node, first->number, part(t, e, node, frame, 1));
    case EXPR_READ: return datum_read(&t->fuel, first, 0);
    case EXPR_INDEX: return datum_read(&t->fuel, first, part(t, e, node, frame, 1)->number);
    case EXPR_WRITE:
    case EXPR_STORE: return assign(t, e, node, frame, first);
    case EXPR_LENGTH: return datum_plain(TYPE_NAT, node, first->number);
    case EXPR_LET:
        first = datum_pass(&t->fuel, binder_place(t, e, node, 0), first);
        return part(t, e, node, bind(frame, e->binders->name, first), 1);
    case EXPR_IF: return part(t, e, node, frame, first->number != 0 ? 1 : 2);
    case EXPR_AND: return first->number != 0 ? part(t, e, node, frame, 1) : first;
    case EXPR_OR: return first->number != 0 ? first : part(t, e, node, frame, 1);
    case EXPR_PRIM:
        return datum_operate(e->prim, node, first,
                             e->arity > 1 ? part(t, e, node, frame, 1) : &UNKNOWN);
    case EXPR_ASCRIBE:
        return datum_pass(&t->fuel, t->places.items[t->first_place.items[node]], first);
    case EXPR_UP:
    case EXPR_DN:
    case EXPR_PERTURB: return first;
    case EXPR_TYPE_FUN:
    case EXPR_INSTANCE:
    case EXPR_LET_INSTANCE:
    case EXPR_HIDE:
    case EXPR_SEAL:
    case EXPR_UNSEAL:
    case EXPR_IS_SEALED: /* no adapter runs these seven */
    case EXPR_VAR:
    case EXPR_CONST:
    case EXPR_ERR:
    case EXPR_FUN:
    case EXPR_NIL:
    case EXPR_REC: break;
    }
    UNREACHABLE();
}

static const Datum *evaluate(Tracer *t, const Expr *e, uint32_t node, const Frame *frame) {
    if (t->fuel == 0 || e->kind == EXPR_ERR)
        return &UNKNOWN;
    t->fuel--;
    if (e->kind == EXPR_VAR)
        return look_up(frame, e->name);
    if (e->kind == EXPR_CONST)
        return datum_constant(e->constant, node);
    if (e->kind == EXPR_FUN)
        return datum_closure(e, node, frame);
    if (e->kind == EXPR_NIL)
        return datum_plain(TYPE_LIST, node, 0);
    if (e->kind == EXPR_REC)
        return recursion(t, e, node, frame);
    return go_on(t, e, node, frame, part(t, e, node, frame, 0));
}

Places trace_flows(const Expr *e) {
    Tracer t = {.fuel = FUEL};
    add_places(&t, e, false);
    if (t.places.count > 0)
        evaluate(&t, e, 0, NULL);
    return t.places;
}
