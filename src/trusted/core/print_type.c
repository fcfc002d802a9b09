#include "trusted/core/print_type.h"

#include <inttypes.h>

#include "base/limits.h"

/* Types, derivations and perturbations share their notation, so `print` says which this is. */
typedef struct Printer Printer;
struct Printer {
    Buffer *out;
    Notation notation;
    void (*print)(Printer *p, const void *node, Tightness context);
    uint32_t depth;  /* the `forall`s around what is being printed */
    Vec(Name) bound; /* the name that `forall` binds at each depth */
    uint32_t tried;  /* candidates for those names */
};

static Printer printer(Buffer *out, Notation notation,
                       void (*print)(Printer *, const void *, Tightness)) {
    return (Printer){.out = out, .notation = notation, .print = print};
}

/* X, Y, Z, X1, X2, ... */
static Name candidate_name(uint32_t n) {
    static const char *const FIRST[] = {"X", "Y", "Z"};
    return name_of(n < 3 ? FIRST[n] : text_format("X%" PRIu32, n - 2));
}

static Name name_at_depth(Printer *p, uint32_t depth) {
    while (p->bound.count <= depth) {
        Name name = candidate_name(p->tried++);
        uint32_t index;
        if (!p->notation.variables || !scope_find(p->notation.variables, name, &index))
            VEC_PUSH(&p->bound, name);
    }
    return p->bound.items[depth];
}

static void put_variable(Printer *p, uint32_t index) {
    if (index < p->depth) {
        putf(p->out, "%.*s", NAME_ARGS(p->bound.items[p->depth - 1 - index]));
        return;
    }
    index -= p->depth;
    const Scope *scope = p->notation.variables;
    if (scope && index < scope->entries.count) {
        Name name = VEC_BACK(&scope->entries, index).name;
        uint32_t nearest;
        put_bytes(p->out, name.text, name.length);
        if (scope_find(scope, name, &nearest) && nearest == index)
            return;
    }
    putf(p->out, "#%" PRIu32, index);
}

/* Its body goes as far to the right as it can, so it is in parentheses where more may follow. */
static void put_forall(Printer *p, const void *body, bool wrapped) {
    if (p->out->cut)
        return;
    Name name = name_at_depth(p, p->depth++);
    putf(p->out, "%sforall %.*s . ", wrapped ? "(" : "", NAME_ARGS(name));
    p->print(p, body, BINDS_AS_ARROW);
    put(p->out, wrapped ? ")" : "");
    p->depth--;
}

/* Every infix operator groups to the right. */
static void put_infix(Printer *p, const char *symbol, Tightness tightness, const void *parts) {
    p->print(p, part_at(parts, 0), tightness + 1);
    put_char(p->out, ' ');
    put(p->out, symbol);
    put_char(p->out, ' ');
    p->print(p, part_at(parts, 1), tightness);
}

/* `Name x`, or `Name(x, y)` */
static void put_prefix(Printer *p, const char *symbol, uint32_t count, const void *parts) {
    put(p->out, symbol);
    if (count == 1) {
        put_char(p->out, ' ');
        p->print(p, part_at(parts, 0), BINDS_AS_ATOM);
        return;
    }
    for (uint32_t i = 0; i < count; i++) {
        put(p->out, i == 0 ? "(" : ", ");
        p->print(p, part_at(parts, i), BINDS_AS_SEQUENCE);
    }
    put_char(p->out, ')');
}

static void put_node(Printer *p, const Former *former, uint32_t count, const void *parts,
                     Tightness context) {
    if (p->out->cut)
        return;
    bool wrapped = former->tightness < context;
    if (wrapped)
        put_char(p->out, '(');
    if (former_is_infix(former))
        put_infix(p, former->symbol, former->tightness, parts);
    else
        put_prefix(p, former->symbol, count, parts);
    if (wrapped)
        put_char(p->out, ')');
}

/* Grouped, every infix part is in parentheses, except a further `;` on the right. */
static void put_sequence(Printer *p, const void *parts, bool continues, Tightness context) {
    if (p->out->cut)
        return;
    Tightness first = p->notation.grouped ? BINDS_AS_PREFIX : BINDS_AS_ARROW;
    Tightness second = p->notation.grouped && !continues ? BINDS_AS_PREFIX : BINDS_AS_SEQUENCE;
    bool wrapped = context > BINDS_AS_SEQUENCE;
    put(p->out, wrapped ? "(" : "");
    p->print(p, part_at(parts, 0), first);
    put(p->out, " ; ");
    p->print(p, part_at(parts, 1), second);
    put(p->out, wrapped ? ")" : "");
}

static void print_type(Printer *p, const void *node, Tightness context) {
    const Type *type = node;
    if (type->kind == TYPE_FORALL)
        put_forall(p, type->parts[0], context > BINDS_AS_ARROW);
    else if (type->kind == TYPE_VAR)
        put_variable(p, type->index);
    else if (type->arity > 0)
        put_node(p, &FORMERS[type->kind], type->arity, type->parts, context);
    else if (type == NAT && p->notation.as_int)
        put(p->out, "Int");
    else
        put(p->out, FORMERS[type->kind].symbol);
}

void put_type_in(Buffer *out, const Type *type, Notation notation) {
    Printer p = printer(out, notation, print_type);
    print_type(&p, type, BINDS_AS_SEQUENCE);
}

void put_type(Buffer *out, const Type *type, bool as_int) {
    put_type_in(out, type, (Notation){.as_int = as_int});
}

/* A type within a derivation. */
static void put_between(Printer *p, const char *before, const Type *type, const char *after) {
    void (*outer)(Printer *, const void *, Tightness) = p->print;
    p->print = print_type;
    put(p->out, before);
    print_type(p, type, BINDS_AS_SEQUENCE);
    put(p->out, after);
    p->print = outer;
}

static void put_injection(Printer *p, const Type *ground) {
    if (kind_is_sealed(ground->kind)) {
        put_between(p, "inj[", ground, "]");
        return;
    }
    put(p->out, "inj_");
    put(p->out, FORMERS[ground->kind].word);
}

static void print_deriv(Printer *p, const void *node, Tightness context) {
    const Deriv *c = node;
    switch (c->kind) {
    case DERIV_REFL: put_between(p, "r(", c->source, ")"); break;
    case DERIV_INJ: put_injection(p, c->source); break;
    case DERIV_COMP: put_sequence(p, c->parts, c->parts[1]->kind == DERIV_COMP, context); break;
    case DERIV_FORMER:
        if (c->source->kind == TYPE_FORALL)
            put_forall(p, c->parts[0], context > BINDS_AS_SEQUENCE);
        else
            put_node(p, &FORMERS[c->source->kind], c->arity, c->parts, context);
        break;
    }
}

void put_deriv_in(Buffer *out, const Deriv *c, Notation notation) {
    Printer p = printer(out, notation, print_deriv);
    print_deriv(&p, c, BINDS_AS_SEQUENCE);
}

void put_deriv(Buffer *out, const Deriv *c, bool as_int) {
    put_deriv_in(out, c, (Notation){.as_int = as_int});
}

void put_deriv_briefly(Buffer *out, const Deriv *c, Notation notation) {
    Printer p = printer(out, notation, print_deriv);
    if (c->arity == 0 || c != deriv_between(c->source, c->target)) {
        print_deriv(&p, c, BINDS_AS_SEQUENCE);
    } else if (c->target == DYN) {
        put_between(&p, "dyn(", c->source, ")");
    } else {
        put_between(&p, "", c->source, " <= ");
        put_between(&p, "", c->target, "");
    }
}

static void print_pert(Printer *p, const void *node, Tightness context) {
    const Pert *k = node;
    switch (k->kind) {
    case PERT_ID: put(p->out, "id"); break;
    case PERT_WAIT:
        putf(p->out, context == BINDS_AS_ATOM ? "(wait %" PRIu64 ")" : "wait %" PRIu64, k->steps);
        break;
    case PERT_SEQ: put_sequence(p, k->parts, k->parts[1]->kind == PERT_SEQ, context); break;
    case PERT_FORMER: put_node(p, &FORMERS[k->former], k->arity, k->parts, context); break;
    case PERT_ON:
        putf(p->out, "on_%s(", FORMERS[k->former].word);
        print_pert(p, k->parts[0], BINDS_AS_SEQUENCE);
        put_char(p->out, ')');
        break;
    }
}

void put_pert(Buffer *out, const Pert *k, Notation notation) {
    Printer p = printer(out, notation, print_pert);
    print_pert(&p, k, BINDS_AS_SEQUENCE);
}

static const char *shown(Printer p, const void *node, size_t limit) {
    p.out = &(Buffer){.limit = limit};
    p.print(&p, node, BINDS_AS_SEQUENCE);
    return buffer_text(p.out);
}

const char *show_type_in(const Type *type, Notation notation) {
    return shown(printer(NULL, notation, print_type), type, MAX_SHOWN_BYTES);
}

const char *show_type(const Type *type, bool as_int) {
    return show_type_in(type, (Notation){.as_int = as_int});
}

const char *show_deriv_in(const Deriv *c, Notation notation) {
    return shown(printer(NULL, notation, print_deriv), c, MAX_SHOWN_BYTES);
}

const char *show_pert_in(const Pert *k, Notation notation) {
    return shown(printer(NULL, notation, print_pert), k, MAX_SHOWN_BYTES);
}

const char *show_deriv(const Deriv *c, bool as_int) {
    return show_deriv_in(c, (Notation){.as_int = as_int});
}

const char *show_pert(const Pert *k) {
    return show_pert_in(k, (Notation){0});
}

const char *quote_type_in(const Type *type, Notation notation) {
    return shown(printer(NULL, notation, print_type), type, MAX_QUOTED_BYTES);
}

const char *quote_type(const Type *type, bool as_int) {
    return quote_type_in(type, (Notation){.as_int = as_int});
}

const char *quote_deriv_in(const Deriv *c, Notation notation) {
    return shown(printer(NULL, notation, print_deriv), c, MAX_QUOTED_BYTES);
}

const char *quote_deriv(const Deriv *c, bool as_int) {
    return quote_deriv_in(c, for_people(as_int));
}

const char *show_name(Name name) {
    Buffer out = {.limit = MAX_QUOTED_BYTES};
    put_bytes(&out, name.text, name.length);
    return buffer_text(&out);
}

const char *tag_description(TypeKind tag) {
    return FORMERS[tag].description;
}
