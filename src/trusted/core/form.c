#include "trusted/core/form.h"

#include <inttypes.h>

#define X(constant, ...) [constant] = {__VA_ARGS__},
const PrimInfo PRIMS[] = {PRIMITIVES(X)};
#undef X

const Binder *binder_new(Name name, const Type *type) {
    Binder *binder = NEW(Binder);
    binder->name = name;
    binder->annotation.type = type;
    return binder;
}

const Binder *binder_pair(Name first, Name second) {
    Binder *binders = NEW_ARRAY(Binder, 2);
    binders[0].name = first;
    binders[1].name = second;
    return binders;
}

const Binder *binder_unnamed(void) {
    static const Binder unnamed = {.name = {.text = ""}};
    return &unnamed;
}

bool literal_equal(const Type *type, Literal a, Literal b) {
    if (type == STRING)
        return string_equal(a.string, b.string);
    if (type == FLOAT)
        return float_same(a.real, b.real);
    return a.number == b.number;
}

void put_literal(Buffer *out, const Type *type, Literal literal) {
    if (type == NAT)
        putf(out, "%" PRId64, literal.number);
    else if (type == BOOL)
        put(out, literal.number ? "true" : "false");
    else if (type == FLOAT)
        put_float(out, literal.real);
    else if (type == STRING)
        put_string(out, literal.string);
    else
        put(out, "()");
}
