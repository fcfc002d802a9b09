#include "checker/run/values/coercion.h"

#include "base/fail.h"
#include "base/heap.h"
#include "base/memo.h"

static const Coercion IDENTITY = {.tag = TYPE_DYN, .inert = true, .parts = {&IDENTITY, &IDENTITY}};

static const Check *check_for(TypeKind tag, const Term *site, bool negative) {
    static const Memo interned[TYPE_KIND_COUNT][2];
    const Memo *memo = &interned[tag][negative];
    const Check *known = memo_find(memo, site, NULL);
    if (known)
        return known;
    return memo_store(memo, site, NULL, heap_copy(&(Check){tag, site, negative}, sizeof(Check)));
}

/* One address for two, since base/memo.h takes only two keys. */
static const void *both(const void *a, const void *b) {
    static const Memo interned;
    const void *known = memo_find(&interned, a, b);
    if (known)
        return known;
    const void *couple[] = {a, b};
    return memo_store(&interned, a, b, heap_copy((const void *)couple, sizeof couple));
}

/* Fills in `inert` and `keys`. */
static const Coercion *intern(Coercion s) {
    static const Memo interned[TYPE_KIND_COUNT];
    s.inert = !s.projection && !s.failure && s.parts[0]->inert && s.parts[1]->inert;
    s.keys[0] = both(s.projection, s.failure);
    s.keys[1] = both(s.parts[0], s.parts[1]);
    const Coercion *known = memo_find(&interned[s.tag], s.keys[0], s.keys[1]);
    if (known)
        return known;
    return memo_store(&interned[s.tag], s.keys[0], s.keys[1], heap_copy(&s, sizeof s));
}

static Coercion on_tag(TypeKind tag, const Check *projection) {
    return (Coercion){.tag = tag, .projection = projection, .parts = {&IDENTITY, &IDENTITY}};
}

/* The second one's projection is decided here, with no value and no step: the first has just put
 * the tag on. What flows inwards meets the second first. */
static const Coercion *composed(const Coercion *s, const Coercion *t) {
    Coercion result = on_tag(s->tag, s->projection);
    result.failure = s->tag == t->tag ? t->failure : t->projection;
    Flows flows = flows_of(s->tag);
    for (uint32_t i = 0; i < flows.count && !result.failure; i++) {
        if (flows.items[i].inward)
            result.parts[i] = coercion_then(t->parts[i], s->parts[i]);
        else
            result.parts[i] = coercion_then(s->parts[i], t->parts[i]);
    }
    return intern(result);
}

const Coercion *coercion_then(const Coercion *s, const Coercion *t) {
    static const Memo memo;
    if (s == &IDENTITY)
        return t;
    if (t == &IDENTITY || s->failure)
        return s;
    const Coercion *known = memo_find(&memo, s, t);
    return known ? known : memo_store(&memo, s, t, composed(s, t));
}

/* `blamed` gives the site and the party of each check in it. */
static const Coercion *coercion_of(const Deriv *c, Direction direction, const Check *blamed);

static const Coercion *of_former(const Deriv *c, Direction direction, const Check *blamed) {
    Coercion s = on_tag(c->source->kind, NULL);
    Flows flows = flows_of(s.tag);
    for (uint32_t i = 0; i < flows.count; i++) {
        Flow flow = flows.items[i];
        const Check *party = check_for(TYPE_DYN, blamed->site, blamed->negative != flow.inward);
        s.parts[i] = coercion_of(c->parts[flow.part], along(flow, direction), party);
    }
    return intern(s);
}

static const Coercion *of_composition(const Deriv *c, Direction direction, const Check *blamed) {
    const Coercion *lower = coercion_of(c->parts[0], direction, blamed);
    const Coercion *upper = coercion_of(c->parts[1], direction, blamed);
    return direction == UP ? coercion_then(lower, upper) : coercion_then(upper, lower);
}

static const Coercion *by_cases(const Deriv *c, Direction direction, const Check *blamed) {
    TypeKind tag = c->source->kind;
    switch (c->kind) {
    case DERIV_REFL: return &IDENTITY;
    case DERIV_COMP: return of_composition(c, direction, blamed);
    case DERIV_FORMER: return of_former(c, direction, blamed);
    case DERIV_INJ:
        if (direction == UP)
            return intern(on_tag(tag, NULL));
        return intern(on_tag(tag, check_for(tag, blamed->site, blamed->negative)));
    }
    UNREACHABLE();
}

static const Coercion *coercion_of(const Deriv *c, Direction direction, const Check *blamed) {
    static const Memo memo[2];
    const Coercion *known = memo_find(&memo[direction], c, blamed);
    return known ? known : memo_store(&memo[direction], c, blamed, by_cases(c, direction, blamed));
}

const Coercion *coercion_at(const Term *site) {
    static const Memo memo;
    const Coercion *s = memo_find(&memo, site, NULL);
    if (s)
        return s;
    s = &IDENTITY;
    for (const Term *cast = site; term_is_cast(cast); cast = cast->parts[0]) {
        const Check *blamed = check_for(TYPE_DYN, cast, false);
        s = coercion_then(coercion_of(cast->cast, term_direction(cast), blamed), s);
    }
    return memo_store(&memo, site, NULL, s);
}
