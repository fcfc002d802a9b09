/* A term is first copied with variables for its addresses and for the parts that are left out. The
 * printer for programs does the rest. */
#include "checker/step/show.h"

#include <stdlib.h>

#include "base/arith.h"
#include "checker/print/print.h"
#include "checker/print/quote.h"
#include "checker/run/values/seal.h"
#include "checker/step/seals.h"

enum {
    TERM_NODES = 600,
    TERM_BYTES = 12000,
    LEVELS_AROUND_REDEX = 50, /* in a term that is too large to show whole */
    ENTRY_NODES = 200,
    ENTRY_BYTES = 4000,
    MOST_ITEMS = 20, /* of an array */
    MOST_ENTRIES = 20,
};

typedef struct {
    const Stepper *stepper;
    Layout layout;
    Vec(Name) names;       /* of the copy's free variables, innermost first */
    Vec(uint32_t) reached; /* numbers of addresses */
    Vec(uint32_t) seals;   /* numbers of the copy's seals */
    bool abridged;
} Shower;

static const char *address_name(const Stepper *s, uint32_t number) {
    Name name = s->store.items[number].name;
    return text_format("%.*s#%u", (int)name.length, name.length ? name.text : "", number + 1);
}

static void reach(Shower *w, uint32_t number) {
    for (size_t i = 0; i < w->reached.count; i++)
        if (w->reached.items[i] == number)
            return;
    if (w->reached.count == MOST_ENTRIES)
        w->abridged = true;
    else
        VEC_PUSH(&w->reached, number);
}

/* A variable that prints as `text`, in place of a term that is `depth` binders down. */
static const Term *stand_in(Shower *w, const char *text, const Term *term, uint32_t depth) {
    VEC_PUSH(&w->names, name_of(text));
    return term_var(depth + (uint32_t)w->names.count - 1, term->type, term->span);
}

/* How many nodes each large part may have, once the small ones have all of theirs. */
static uint32_t share_of(const Term *term, uint32_t nodes) {
    uint32_t even = nodes / term->arity;
    uint32_t large = 0;
    for (uint32_t i = 0; i < term->arity; i++) {
        if (term->parts[i]->size > even)
            large++;
        else
            nodes -= term->parts[i]->size;
    }
    return large ? nodes / large : even;
}

/* A copy of about that many nodes at most. */
static const Term *copied(Shower *w, const Term *term, uint32_t nodes, uint32_t depth) {
    if (is_address(term)) {
        reach(w, address_number(term));
        return stand_in(w, address_name(w->stepper, address_number(term)), term, depth);
    }
    bool lost_binder = term->kind == TERM_VAR && term->index >= depth;
    if (lost_binder || (term->arity > 0 && nodes <= term->arity)) {
        w->abridged = true;
        return stand_in(w, "...", term, depth);
    }
    if (term->arity == 0)
        return term;
    uint32_t share = term->size <= nodes ? nodes : share_of(term, nodes - 1);
    const Term **parts = PARTS_ROOM(Term, term->arity);
    for (uint32_t i = 0; i < term->arity; i++)
        parts[i] = copied(w, term->parts[i], share, depth + term_binds(term, i));
    return term_rebuilt(term, parts);
}

/* The same for the term at `level` along the path, with `nodes` for each part beside the path. */
static const Term *copied_around_redex(Shower *w, const Term *term, size_t level, uint32_t nodes,
                                       uint32_t depth) {
    const Stepper *s = w->stepper;
    if (level == s->path.count)
        return copied(w, term, TERM_NODES, depth);
    const Term **parts = PARTS_ROOM(Term, term->arity);
    for (uint32_t i = 0; i < term->arity; i++) {
        uint32_t inner = depth + term_binds(term, i);
        if (i == s->path.items[level])
            parts[i] = copied_around_redex(w, term->parts[i], level + 1, nodes, inner);
        else
            parts[i] = copied(w, term->parts[i], nodes, inner);
    }
    return term_rebuilt(term, parts);
}

/* Numbers the seals of a copy from 0, in the order in which they are met. */
static const Type *meet_seal(TypeMap *map, uint32_t number) {
    Shower *w = (Shower *)map->data;
    uint32_t index = 0;
    while (index < w->seals.count && w->seals.items[index] != number)
        index++;
    if (index == w->seals.count)
        VEC_PUSH(&w->seals, number);
    return type_var(index);
}

/* Gives the layout the names of the copy's seals. */
static const Term *with_seals_named(Shower *w, const Term *copy) {
    w->seals.count = 0;
    copy = seals_mapped(&(TypeMap){.at = meet_seal, .data = w}, copy);
    Scope *names = NEW(Scope);
    while (w->seals.count > 0) {
        uint32_t number = VEC_POP(&w->seals);
        Name name = term_type_binder_name(as_seal(w->stepper->seals.items[number])->binder);
        scope_push(names, name_of(text_format("%.*s#%u", NAME_ARGS(name), number + 1)));
    }
    w->layout.variables = names;
    return copy;
}

static const Expr *quoted(Shower *w, const Term *copy) {
    copy = with_seals_named(w, copy);
    Scope scope = {0};
    while (w->names.count > 0)
        scope_push(&scope, VEC_POP(&w->names));
    return quote_briefly(copy, &scope, UINT32_MAX);
}

/* Shows the term from `level` along the path inward. False if the text was cut. */
static bool show_from(Shower *w, size_t level, Shown *shown) {
    const Stepper *s = w->stepper;
    const Term *term = s->term;
    for (size_t i = 0; i < level; i++)
        term = term->parts[s->path.items[i]];
    uint32_t nodes = TERM_NODES;
    if (term->size > TERM_NODES)
        nodes /= (uint32_t)(s->path.count - level + 1);
    const Expr *whole = quoted(w, copied_around_redex(w, term, level, nodes, 0));
    const Expr *redex = whole;
    for (size_t i = level; i < s->path.count; i++)
        redex = redex->parts[s->path.items[i]];

    Buffer out = {.limit = TERM_BYTES};
    Span mark = put_expr_finding(&out, whole, w->layout, redex);
    const char *text = buffer_text(&out);
    if (out.cut)
        mark = (Span){0, (uint32_t)strlen(text)};
    if (!s->redex)
        mark.start = mark.end;
    shown->before = text_format("%s%.*s", level ? "... " : "", (int)mark.start, text);
    shown->redex = text_copy(text + mark.start, mark.end - mark.start);
    shown->after = text_format("%s%s", text + mark.end, level ? " ..." : "");
    shown->bytes = out.length;
    w->abridged |= out.cut || level > 0;
    return !out.cut;
}

static void show_term(Shower *w, Shown *shown) {
    const Stepper *s = w->stepper;
    size_t level = 0;
    if (s->term->size > TERM_NODES && s->path.count > LEVELS_AROUND_REDEX)
        level = s->path.count - LEVELS_AROUND_REDEX;
    if (!show_from(w, level, shown) && level < s->path.count)
        show_from(w, s->path.count, shown);
}

static const char *stored_text(Shower *w, const Stored *stored) {
    Buffer out = {.limit = ENTRY_BYTES};
    size_t count = MIN(stored->length, (size_t)MOST_ITEMS);
    put(&out, stored->kind == TYPE_ARRAY ? "[|" : "");
    for (size_t i = 0; i < count; i++) {
        put(&out, i > 0 ? ", " : "");
        const Expr *item = quoted(w, copied(w, stored->items[i], ENTRY_NODES / (uint32_t)count, 0));
        put_expr(&out, item, w->layout);
    }
    if (count < stored->length)
        putf(&out, ", ... %zu more", stored->length - count);
    put(&out, stored->kind == TYPE_ARRAY ? "|]" : "");
    w->abridged |= out.cut || count < stored->length;
    return buffer_text(&out);
}

static int by_number(const void *a, const void *b) {
    return (int)*(const uint32_t *)a - (int)*(const uint32_t *)b;
}

/* Showing an entry reaches those that it names, so all are shown before any is put in order. */
static void show_store(Shower *w, Shown *shown) {
    const Stepper *s = w->stepper;
    struct {
        uint32_t number;
        const char *text;
    } found[MOST_ENTRIES];
    for (uint32_t number = 0; number < s->store.count; number++)
        if (s->store.items[number].changed == s->reductions)
            reach(w, number);
    for (size_t i = 0; i < w->reached.count; i++) {
        found[i].number = w->reached.items[i];
        found[i].text = stored_text(w, &s->store.items[found[i].number]);
    }
    qsort(found, w->reached.count, sizeof *found, by_number);
    for (size_t i = 0; i < w->reached.count; i++) {
        const Stored *stored = &s->store.items[found[i].number];
        VEC_PUSH(&shown->store, (ShownEntry){address_name(s, found[i].number), found[i].text,
                                             stored->kind, stored->changed == s->reductions});
        shown->bytes += strlen(found[i].text) + stored->name.length;
    }
}

Shown show_state(const Stepper *s, bool as_int) {
    Shower w = {.stepper = s, .layout = {.as_int = as_int, .grouped = true}};
    Shown shown = {0};
    show_term(&w, &shown);
    show_store(&w, &shown);
    if (s->redex)
        shown.span = label_of(s, s->redex).site->span;
    shown.abridged = w.abridged;
    return shown;
}
