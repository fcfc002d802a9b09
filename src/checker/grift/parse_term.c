#include "base/arith.h"
#include "base/fail.h"
#include "base/limits.h"
#include "checker/grift/parser.h"

void grift_expect(const GriftParser *p, bool is_well_formed, const Sexp *s, const char *shape) {
    if (!is_well_formed)
        fail_at(p->program.source, s->span, "expected %s", shape);
}

GriftTerm *grift_node(const GriftParser *p, GriftKind kind, Span span, uint32_t count,
                      GriftTerm *const *parts) {
    GriftTerm *term = heap_alloc(sizeof(GriftTerm) + count * sizeof *parts);
    term->kind = kind;
    term->span = span;
    term->count = count;
    for (uint32_t i = 0; i < count; i++) {
        term->parts[i] = parts[i];
        term->depth = MAX(term->depth, parts[i]->depth + MAX(i, 1));
    }
    if (term->depth > MAX_NESTING)
        fail_at(p->program.source, span,
                "this is nested more than %d deep, counting a level for each form in a sequence",
                MAX_NESTING);
    return term;
}

static GriftTerm *constant(const GriftParser *p, GriftKind kind, Span span, int64_t integer) {
    GriftTerm *term = grift_node(p, kind, span, 0, NULL);
    term->integer = integer;
    return term;
}

/* A node whose parts are the items of `form` from the `first`. */
static GriftTerm *parse_parts(GriftParser *p, GriftKind kind, const Sexp *form, uint32_t first) {
    uint32_t count = form->count - first;
    GriftTerm **parts = NEW_ARRAY(GriftTerm *, count + 1);
    for (uint32_t i = 0; i < count; i++)
        parts[i] = grift_parse_term(p, &form->items[first + i]);
    return grift_node(p, kind, form->span, count, parts);
}

static void expect_operands(const GriftParser *p, const Sexp *form, uint32_t count) {
    if (form->count != count + 1)
        fail_at(p->program.source, form->span, "`%.*s` takes %s, but has %u",
                NAME_ARGS(form->items[0].name), text_count(count, "operand"), form->count - 1);
}

GriftTerm *grift_parse_body(GriftParser *p, const Sexp *form, uint32_t first) {
    if (form->count <= first)
        fail_at(p->program.source, form->span, "this form has no body");
    if (form->count == first + 1)
        return grift_parse_term(p, &form->items[first]);
    GriftTerm *body = parse_parts(p, GRIFT_BEGIN, form, first);
    if (first > 1)
        body->span = (Span){form->items[first].span.start, form->items[form->count - 1].span.end};
    return body;
}

static GriftTerm *parse_begin(GriftParser *p, const Sexp *form) {
    return grift_parse_body(p, form, 1);
}

static GriftTerm *parse_lambda(GriftParser *p, const Sexp *form) {
    return grift_parse_function(p, form, 0);
}

static GriftTerm *parse_if(GriftParser *p, const Sexp *form) {
    grift_expect(p, form->count == 4, form, "(if TEST THEN ELSE)");
    return parse_parts(p, GRIFT_IF, form, 1);
}

static GriftTerm *choice(const GriftParser *p, Span span, GriftTerm *test, GriftTerm *yes,
                         GriftTerm *no) {
    return grift_node(p, GRIFT_IF, span, 3, (GriftTerm *[]){test, yes, no});
}

static GriftTerm *parse_not(GriftParser *p, const Sexp *form) {
    expect_operands(p, form, 1);
    GriftTerm *test = grift_parse_term(p, &form->items[1]);
    return choice(p, form->span, test, constant(p, GRIFT_BOOL, form->span, false),
                  constant(p, GRIFT_BOOL, form->span, true));
}

static GriftTerm *parse_connective(GriftParser *p, const Sexp *form) {
    bool is_and = sexp_is(&form->items[0], "and");
    const GriftTerm *tests = parse_parts(p, GRIFT_TUPLE, form, 1);
    GriftTerm *rest = constant(p, GRIFT_BOOL, form->span, is_and);
    for (uint32_t i = tests->count; i-- > 0;) {
        GriftTerm *decided = constant(p, GRIFT_BOOL, form->span, !is_and);
        if (is_and)
            rest = choice(p, form->span, tests->parts[i], rest, decided);
        else
            rest = choice(p, form->span, tests->parts[i], decided, rest);
    }
    return rest;
}

/* What the `else` clause of a `cond` or a `switch` gives. */
static GriftTerm *parse_else(GriftParser *p, const Sexp *form) {
    const Sexp *last = &form->items[form->count - 1];
    grift_expect(p, last->count == 2 && sexp_is(&last->items[0], "else"), last,
                 "[else VALUE] as the last clause");
    return grift_parse_term(p, &last->items[1]);
}

static GriftTerm *parse_cond(GriftParser *p, const Sexp *form) {
    Vec(const GriftTerm *) clauses = {0};
    for (uint32_t i = 1; i + 1 < form->count; i++) {
        grift_expect(p, form->items[i].count == 2, &form->items[i], "[TEST VALUE]");
        VEC_PUSH(&clauses, parse_parts(p, GRIFT_TUPLE, &form->items[i], 0));
    }
    GriftTerm *rest = parse_else(p, form);
    while (clauses.count > 0) {
        const GriftTerm *clause = VEC_POP(&clauses);
        Span span = {clause->span.start, form->items[form->count - 1].span.end};
        if (clauses.count == 0)
            span = form->span;
        rest = choice(p, span, clause->parts[0], clause->parts[1], rest);
    }
    return rest;
}

static GriftCase parse_case(const GriftParser *p, const Sexp *clause) {
    grift_expect(p, clause->count == 2 && clause->items[0].count > 0, clause,
                 "[(INTEGER ...) VALUE]");
    GriftCase numbers = {0};
    for (uint32_t i = 0; i < clause->items[0].count; i++) {
        const Sexp *number = &clause->items[0].items[i];
        grift_expect(p, number->kind == SEXP_INTEGER, number, "an integer");
        VEC_PUSH(&numbers, number->integer);
    }
    return numbers;
}

static GriftTerm *parse_switch(GriftParser *p, const Sexp *form) {
    grift_expect(p, form->count >= 3, form,
                 "(switch NUMBER [(INTEGER ...) VALUE] ... [else VALUE])");
    uint32_t count = form->count - 3;
    GriftCase *cases = NEW_ARRAY(GriftCase, count + 1);
    GriftTerm **parts = NEW_ARRAY(GriftTerm *, count + 2);
    size_t numbers = 0;
    parts[0] = grift_parse_term(p, &form->items[1]);
    for (uint32_t i = 0; i < count; i++) {
        cases[i] = parse_case(p, &form->items[i + 2]);
        numbers += cases[i].count;
        parts[i + 1] = grift_parse_term(p, &form->items[i + 2].items[1]);
    }
    if (numbers > MAX_NESTING)
        fail_at(p->program.source, form->span, "this `switch` has more than %d cases", MAX_NESTING);
    parts[count + 1] = parse_else(p, form);
    GriftTerm *term = grift_node(p, GRIFT_SWITCH, form->span, count + 2, parts);
    term->cases = cases;
    return term;
}

static GriftTerm *parse_ascription(GriftParser *p, const Sexp *form) {
    bool has_label = form->count == 4 && form->items[3].kind == SEXP_STRING;
    grift_expect(p, form->count == 3 || has_label, form,
                 "(ann VALUE TYPE) or (ann VALUE TYPE \"LABEL\")");
    GriftTerm *value = grift_parse_term(p, &form->items[1]);
    GriftTerm *term = grift_node(p, GRIFT_ASCRIBE, form->span, 1, &value);
    term->annotation = grift_parse_type(p, &form->items[2]);
    if (has_label)
        term->label = form->items[3].text;
    return term;
}

static GriftTerm *parse_tuple(GriftParser *p, const Sexp *form) {
    return parse_parts(p, GRIFT_TUPLE, form, 1);
}

static GriftTerm *parse_projection(GriftParser *p, const Sexp *form) {
    grift_expect(p, form->count == 3 && form->items[2].kind == SEXP_INTEGER, form,
                 "(tuple-proj TUPLE INTEGER)");
    int64_t index = form->items[2].integer;
    if (index < 0 || index >= MAX_NESTING)
        fail_at(p->program.source, form->items[2].span, "an index must be from 0 to %d",
                MAX_NESTING - 1);
    GriftTerm *tuple = grift_parse_term(p, &form->items[1]);
    GriftTerm *term = grift_node(p, GRIFT_PROJECT, form->span, 1, &tuple);
    term->integer = index;
    return term;
}

static GriftTerm *parse_time(GriftParser *p, const Sexp *form) {
    expect_operands(p, form, 1);
    return grift_parse_term(p, &form->items[1]);
}

static GriftTerm *refuse_definition(GriftParser *p, const Sexp *form) {
    fail_at(p->program.source, form->span,
            "`define` is only for the top level; here, use `let` or `letrec`");
}

static GriftTerm *refuse_module(GriftParser *p, const Sexp *form) {
    fail_at(p->program.source, form->items[0].span,
            "modules are not supported, so a program cannot have `%.*s`",
            NAME_ARGS(form->items[0].name));
}

typedef GriftTerm *FormParser(GriftParser *p, const Sexp *form);

static const struct {
    const char *keywords;
    FormParser *parse;
} FORMS[] = {
    {"lambda", parse_lambda},
    {"let letrec", grift_parse_let},
    {"repeat", grift_parse_repeat},
    {"begin", parse_begin},
    {"if", parse_if},
    {"not", parse_not},
    {"and or", parse_connective},
    {"cond", parse_cond},
    {"switch", parse_switch},
    {"ann :", parse_ascription},
    {"tuple", parse_tuple},
    {"tuple-proj", parse_projection},
    {"time", parse_time},
    {"define", refuse_definition},
    {"module module+ module* import imports export exports require provide", refuse_module},
};

typedef struct {
    const char *spellings; /* the last is the monotonic one */
    GriftKind kind;
    uint32_t operands;
} StoreForm;

enum { MONOTONIC_SPELLING = 2 };

static const StoreForm STORE_FORMS[] = {
    {"box gbox mbox", GRIFT_BOX, 1},
    {"unbox gunbox munbox", GRIFT_UNBOX, 1},
    {"box-set! gbox-set! mbox-set!", GRIFT_BOX_SET, 2},
    {"vector gvector mvector", GRIFT_VECTOR, 2},
    {"vector-ref gvector-ref mvector-ref", GRIFT_VECTOR_REF, 2},
    {"vector-set! gvector-set! mvector-set!", GRIFT_VECTOR_SET, 3},
    {"vector-length gvector-length mvector-length", GRIFT_VECTOR_LENGTH, 1},
};

static const StoreForm *find_store_form(Name name) {
    for (size_t i = 0; i < COUNT_OF(STORE_FORMS); i++)
        if (text_word_index(STORE_FORMS[i].spellings, name.text, name.length) >= 0)
            return &STORE_FORMS[i];
    return NULL;
}

static GriftTerm *parse_store_form(GriftParser *p, const Sexp *form) {
    Name name = form->items[0].name;
    const StoreForm *row = find_store_form(name);
    expect_operands(p, form, row->operands);
    GriftTerm *term = parse_parts(p, row->kind, form, 1);
    term->monotonic = text_word_index(row->spellings, name.text, name.length) == MONOTONIC_SPELLING;
    return term;
}

/* -1 if there is none. */
static int find_primitive(Name name) {
    for (int prim = 0; prim < GRIFT_PRIM_COUNT; prim++)
        if (name_is(name, grift_prim_spelling((GriftPrim)prim)))
            return prim;
    return -1;
}

static GriftTerm *parse_primitive(GriftParser *p, const Sexp *form) {
    GriftPrim prim = (GriftPrim)find_primitive(form->items[0].name);
    expect_operands(p, form, grift_prim_type(prim)->count - 1);
    GriftTerm *term = parse_parts(p, GRIFT_PRIM, form, 1);
    term->prim = prim;
    return term;
}

/* NULL if the name is neither a keyword nor a primitive. */
static FormParser *find_form(Name name) {
    for (size_t i = 0; i < COUNT_OF(FORMS); i++)
        if (text_word_index(FORMS[i].keywords, name.text, name.length) >= 0)
            return FORMS[i].parse;
    if (find_primitive(name) >= 0)
        return parse_primitive;
    return find_store_form(name) ? parse_store_form : NULL;
}

static GriftTerm *parse_variable(const GriftParser *p, const Sexp *s) {
    const GriftBinder *variable = grift_find_variable(p, s);
    if (!variable && find_form(s->name))
        fail_at(p->program.source, s->span, "`%.*s` is not a value: it must start a form",
                NAME_ARGS(s->name));
    if (!variable)
        fail_at(p->program.source, s->span, "unbound variable `%.*s`", NAME_ARGS(s->name));
    GriftTerm *term = grift_node(p, GRIFT_VAR, s->span, 0, NULL);
    term->variable = variable;
    return term;
}

static GriftTerm *parse_list(GriftParser *p, const Sexp *form) {
    if (form->count == 0)
        return constant(p, GRIFT_UNIT, form->span, 0);
    const Sexp *head = &form->items[0];
    FormParser *parse = NULL;
    if (head->kind == SEXP_SYMBOL && !grift_find_variable(p, head))
        parse = find_form(head->name);
    return parse ? parse(p, form) : parse_parts(p, GRIFT_APP, form, 0);
}

GriftTerm *grift_parse_term(GriftParser *p, const Sexp *s) {
    switch (s->kind) {
    case SEXP_LIST: return parse_list(p, s);
    case SEXP_SYMBOL: return parse_variable(p, s);
    case SEXP_STRING:
        fail_at(p->program.source, s->span, "a string can only be the label of an ascription");
    case SEXP_BOOLEAN: return constant(p, GRIFT_BOOL, s->span, s->integer);
    case SEXP_INTEGER: return constant(p, GRIFT_INT, s->span, s->integer);
    case SEXP_CHAR: return constant(p, GRIFT_CHAR, s->span, s->integer);
    case SEXP_REAL: {
        GriftTerm *term = grift_node(p, GRIFT_FLOAT, s->span, 0, NULL);
        term->real = s->real;
        return term;
    }
    }
    UNREACHABLE();
}
