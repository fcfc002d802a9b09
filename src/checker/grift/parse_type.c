#include "base/fail.h"
#include "base/limits.h"
#include "checker/grift/parser.h"

static const struct {
    const char *name;
    GriftTypeKind kind;
} TYPE_NAMES[] = {
    {"Dyn", GRIFT_TYPE_DYN},     {"Unit", GRIFT_TYPE_UNIT},   {"Bool", GRIFT_TYPE_BOOL},
    {"Int", GRIFT_TYPE_INT},     {"Float", GRIFT_TYPE_FLOAT}, {"Char", GRIFT_TYPE_CHAR},
    {"Tuple", GRIFT_TYPE_TUPLE}, {"Ref", GRIFT_TYPE_GREF},    {"GRef", GRIFT_TYPE_GREF},
    {"Vect", GRIFT_TYPE_GVECT},  {"GVect", GRIFT_TYPE_GVECT}, {"MRef", GRIFT_TYPE_MREF},
    {"MVect", GRIFT_TYPE_MVECT},
};

static GriftTypeKind kind_named(const GriftParser *p, const Sexp *s) {
    const Source *source = p->program.source;
    if (s->kind != SEXP_SYMBOL)
        fail_at(source, s->span, "expected a type, such as Int, (Int -> Int) or (Tuple Int Bool)");
    if (grift_find_variable(p, s))
        fail_at(source, s->span, "`%.*s` is a variable here, not a type", NAME_ARGS(s->name));
    if (sexp_is(s, "Rec") || sexp_is(s, "μ"))
        fail_at(source, s->span, "`Rec` types are not supported");
    if (sexp_is(s, "->"))
        fail_at(source, s->span, "a function type has one type after its `->`");
    for (size_t i = 0; i < COUNT_OF(TYPE_NAMES); i++)
        if (sexp_is(s, TYPE_NAMES[i].name))
            return TYPE_NAMES[i].kind;
    fail_at(source, s->span, "unknown type `%.*s`", NAME_ARGS(s->name));
}

static const GriftType *parse_type(const GriftParser *p, const Sexp *s);

/* Its parts are the items of `s`, but for the one that tells its kind. */
static GriftType *parse_parts(const GriftParser *p, GriftTypeKind kind, const Sexp *s,
                              uint32_t marker) {
    Vec(const GriftType *) parts = {0};
    for (uint32_t i = 0; i < s->count; i++)
        if (i != marker)
            VEC_PUSH(&parts, parse_type(p, &s->items[i]));
    return grift_type_new(kind, (uint32_t)parts.count, parts.items);
}

static GriftType *parse_compound(const GriftParser *p, const Sexp *s) {
    if (s->count >= 2 && sexp_is(&s->items[s->count - 2], "->"))
        return parse_parts(p, GRIFT_TYPE_FUNCTION, s, s->count - 2);
    if (s->count == 0)
        return grift_type_new(GRIFT_TYPE_UNIT, 0, NULL);
    GriftTypeKind kind = kind_named(p, &s->items[0]);
    grift_expect(p, kind > GRIFT_TYPE_FUNCTION, s, "(TYPE ... -> TYPE)");
    if (kind == GRIFT_TYPE_TUPLE && s->count == 1)
        return grift_type_new(GRIFT_TYPE_UNIT, 0, NULL);
    if (kind != GRIFT_TYPE_TUPLE && s->count != 2)
        fail_at(p->program.source, s->span, "`%.*s` takes one type", NAME_ARGS(s->items[0].name));
    return parse_parts(p, kind, s, 0);
}

static GriftType *parse_atom(const GriftParser *p, const Sexp *s) {
    GriftTypeKind kind = kind_named(p, s);
    if (kind > GRIFT_TYPE_FUNCTION)
        fail_at(p->program.source, s->span, "expected (%.*s TYPE)", NAME_ARGS(s->name));
    return grift_type_new(kind, 0, NULL);
}

static const GriftType *parse_type(const GriftParser *p, const Sexp *s) {
    GriftType *type = s->kind == SEXP_LIST ? parse_compound(p, s) : parse_atom(p, s);
    if (type->size > MAX_GRIFT_TYPE_NODES)
        fail_at(p->program.source, s->span, "this type has more than %d parts",
                MAX_GRIFT_TYPE_NODES);
    type->span = s->span;
    return type;
}

const GriftType *grift_parse_type(GriftParser *p, const Sexp *s) {
    const GriftType *type = parse_type(p, s);
    VEC_PUSH(&p->program.written, type);
    return type;
}
