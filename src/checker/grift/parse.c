/* The top level of a Grift file. Each name that it defines is in scope in the whole file, and the
 * type checker refuses one that is used too early. */
#include <stdlib.h>

#include "base/fail.h"
#include "checker/grift/parser.h"
#include "checker/grift/read.h"

typedef struct {
    const Sexp *forms;
    uint32_t count;
    GriftKind *roles; /* for each form: GRIFT_LET, GRIFT_LETREC, or GRIFT_BEGIN if no `define` */
    GriftBinder *binders; /* for each form, if it is a `define` */
    GriftTerm **terms;    /* for each form, with room for one more */
} TopLevel;

static void declare(GriftParser *p, const TopLevel *top, uint32_t i) {
    const Sexp *form = &top->forms[i];
    top->roles[i] = GRIFT_BEGIN;
    if (form->count == 0 || !sexp_is(&form->items[0], "define"))
        return;
    grift_expect(p, form->count >= 3, form,
                 "(define NAME VALUE) or (define (NAME PARAMETER ...) BODY ...)");
    const Sexp *name = &form->items[1];
    top->roles[i] = GRIFT_LET;
    if (name->count > 0) {
        top->roles[i] = GRIFT_LETREC;
        name = &name->items[0];
    }
    const GriftBinder *earlier = grift_find_variable(p, name);
    if (earlier)
        fail_at(p->program.source, name->span, "`%.*s` is already defined, on line %u",
                NAME_ARGS(name->name),
                source_position(p->program.source, earlier->span.start).line);
    top->binders[i] = grift_parse_binder(p, name);
    grift_bind(p, &top->binders[i]);
}

static GriftTerm *parse_form(GriftParser *p, const TopLevel *top, uint32_t i) {
    const Sexp *form = &top->forms[i];
    if (top->roles[i] == GRIFT_LETREC)
        return grift_parse_function(p, form, 1);
    if (top->roles[i] == GRIFT_LET)
        return grift_parse_term(p, grift_parse_binding(p, form, 1, &top->binders[i]));
    GriftTerm *term = grift_parse_term(p, form);
    term->observed = true;
    return term;
}

/* The first of the forms that make one node with the one before `end`. */
static uint32_t run_start(const TopLevel *top, uint32_t end) {
    uint32_t start = end - 1;
    GriftKind role = top->roles[start];
    while (role != GRIFT_LET && start > 0 && top->roles[start - 1] == role)
        start--;
    return start;
}

/* From the last form to the first, each run becomes a node around what follows it. */
static GriftTerm *nest(const GriftParser *p, const TopLevel *top) {
    uint32_t end = top->count;
    Span last = top->forms[end - 1].span;
    if (top->roles[end - 1] == GRIFT_BEGIN)
        end--;
    else
        top->terms[end] = grift_node(p, GRIFT_UNIT, last, 0, NULL);
    while (end > 0) {
        uint32_t start = run_start(top, end);
        Span span = {top->forms[start].span.start, last.end};
        GriftTerm *run =
            grift_node(p, top->roles[start], span, end - start + 1, &top->terms[start]);
        if (run->kind != GRIFT_BEGIN) {
            run->binders = &top->binders[start];
            run->binder_count = end - start;
        }
        top->terms[start] = run;
        end = start;
    }
    return top->terms[0];
}

static int compare_places(const void *a, const void *b) {
    uint32_t first = (*(const GriftType *const *)a)->span.start;
    uint32_t second = (*(const GriftType *const *)b)->span.start;
    return (first > second) - (first < second);
}

GriftProgram grift_parse(const Source *source) {
    GriftParser p = {.program.source = source};
    Sexp all = sexp_read_all(source);
    if (all.count == 0)
        fail_at(source, (Span){source->length, source->length},
                "expected a program, but there is no definition or expression");
    TopLevel top = {.forms = all.items,
                    .count = all.count,
                    .roles = NEW_ARRAY(GriftKind, all.count),
                    .binders = NEW_ARRAY(GriftBinder, all.count),
                    .terms = NEW_ARRAY(GriftTerm *, all.count + 1)};
    for (uint32_t i = 0; i < top.count; i++)
        declare(&p, &top, i);
    for (uint32_t i = 0; i < top.count; i++)
        top.terms[i] = parse_form(&p, &top, i);
    p.program.term = nest(&p, &top);
    if (p.program.written.count > 0)
        qsort(p.program.written.items, p.program.written.count, sizeof(const GriftType *),
              compare_places);
    return p.program;
}
