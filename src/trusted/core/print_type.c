#include "trusted/core/print_type.h"

#include <inttypes.h>

#include "base/limits.h"

/* Types, derivations and perturbations share their notation, so `print` says which this is. */
typedef struct Printer Printer;
struct Printer {
    Buffer *out;
    Notation notation;
    void (*print)(const Printer *p, const void *node, Tightness context);
};

/* Every infix operator groups to the right. */
static void put_infix(const Printer *p, const char *symbol, Tightness tightness,
                      const void *parts) {
    p->print(p, part_at(parts, 0), tightness + 1);
    put_char(p->out, ' ');
    put(p->out, symbol);
    put_char(p->out, ' ');
    p->print(p, part_at(parts, 1), tightness);
}

/* `Name x`, or `Name(x, y)` */
static void put_prefix(const Printer *p, const char *symbol, uint32_t count, const void *parts) {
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

static void put_node(const Printer *p, const Former *former, uint32_t count, const void *parts,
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
static void put_sequence(const Printer *p, const void *parts, bool continues, Tightness context) {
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

static void print_type(const Printer *p, const void *node, Tightness context) {
    const Type *type = node;
    if (type->arity > 0)
        put_node(p, &FORMERS[type->kind], type->arity, type->parts, context);
    else if (type == NAT && p->notation.as_int)
        put(p->out, "Int");
    else
        put(p->out, FORMERS[type->kind].symbol);
}

void put_type(Buffer *out, const Type *type, bool as_int) {
    print_type(&(Printer){out, {.as_int = as_int}, print_type}, type, BINDS_AS_SEQUENCE);
}

static void put_applied(Buffer *out, const char *function, const Type *type, bool as_int) {
    put(out, function);
    put_char(out, '(');
    put_type(out, type, as_int);
    put_char(out, ')');
}

static void print_deriv(const Printer *p, const void *node, Tightness context) {
    const Deriv *c = node;
    switch (c->kind) {
    case DERIV_REFL: put_applied(p->out, "r", c->source, p->notation.as_int); break;
    case DERIV_INJ:
        put(p->out, "inj_");
        put(p->out, FORMERS[c->source->kind].word);
        break;
    case DERIV_COMP: put_sequence(p, c->parts, c->parts[1]->kind == DERIV_COMP, context); break;
    case DERIV_FORMER: put_node(p, &FORMERS[c->source->kind], c->arity, c->parts, context); break;
    }
}

void put_deriv(Buffer *out, const Deriv *c, bool as_int) {
    print_deriv(&(Printer){out, {.as_int = as_int}, print_deriv}, c, BINDS_AS_SEQUENCE);
}

void put_deriv_briefly(Buffer *out, const Deriv *c, Notation notation) {
    bool as_int = notation.as_int;
    if (c->arity == 0 || c != deriv_between(c->source, c->target)) {
        print_deriv(&(Printer){out, notation, print_deriv}, c, BINDS_AS_SEQUENCE);
    } else if (c->target == DYN) {
        put_applied(out, "dyn", c->source, as_int);
    } else {
        put_type(out, c->source, as_int);
        put(out, " <= ");
        put_type(out, c->target, as_int);
    }
}

static void print_pert(const Printer *p, const void *node, Tightness context) {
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
    print_pert(&(Printer){out, notation, print_pert}, k, BINDS_AS_SEQUENCE);
}

static const char *shown(Printer p, const void *node, size_t limit) {
    p.out = &(Buffer){.limit = limit};
    p.print(&p, node, BINDS_AS_SEQUENCE);
    return buffer_text(p.out);
}

const char *show_type(const Type *type, bool as_int) {
    return shown((Printer){NULL, {.as_int = as_int}, print_type}, type, MAX_SHOWN_BYTES);
}

const char *show_deriv_in(const Deriv *c, Notation notation) {
    return shown((Printer){NULL, notation, print_deriv}, c, MAX_SHOWN_BYTES);
}

const char *show_pert_in(const Pert *k, Notation notation) {
    return shown((Printer){NULL, notation, print_pert}, k, MAX_SHOWN_BYTES);
}

const char *show_deriv(const Deriv *c, bool as_int) {
    return show_deriv_in(c, (Notation){.as_int = as_int});
}

const char *show_pert(const Pert *k) {
    return show_pert_in(k, (Notation){0});
}

const char *quote_type(const Type *type, bool as_int) {
    return shown((Printer){NULL, {.as_int = as_int}, print_type}, type, MAX_QUOTED_BYTES);
}

const char *quote_deriv_in(const Deriv *c, Notation notation) {
    return shown((Printer){NULL, notation, print_deriv}, c, MAX_QUOTED_BYTES);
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
