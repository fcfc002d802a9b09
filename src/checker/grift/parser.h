/* What the files that parse Grift share. No word is reserved: a variable hides a keyword, a
 * primitive or a type of the same name. */
#pragma once

#include "checker/grift/sexp.h"
#include "checker/grift/tree.h"

typedef struct {
    GriftProgram program;
    Scope scope;
    Vec(const GriftBinder *) bound; /* in step with `scope` */
} GriftParser;

/* The variable that `s` names, or NULL. */
const GriftBinder *grift_find_variable(const GriftParser *p, const Sexp *s);

void grift_bind(GriftParser *p, const GriftBinder *binder);
void grift_unbind(GriftParser *p, uint32_t count);
GriftBinder grift_parse_binder(GriftParser *p, const Sexp *name);

/* Fails, saying how the form is written, unless it is well formed. */
void grift_expect(const GriftParser *p, bool is_well_formed, const Sexp *s, const char *shape);

/* Fails if it is nested too deeply. */
GriftTerm *grift_node(const GriftParser *p, GriftKind kind, Span span, uint32_t count,
                      GriftTerm *const *parts);

/* A whole type, which joins the program's written ones. */
const GriftType *grift_parse_type(GriftParser *p, const Sexp *s);

GriftTerm *grift_parse_term(GriftParser *p, const Sexp *s);

/* The items of `form` from the `first`, one after another. There must be one. */
GriftTerm *grift_parse_body(GriftParser *p, const Sexp *form, uint32_t first);

/* A `lambda` or the `define` of a function, whose parameters start at that place in item 1. */
GriftTerm *grift_parse_function(GriftParser *p, const Sexp *form, uint32_t first);

/* A form that binds: `let`, `letrec` and `repeat`. */
GriftTerm *grift_parse_let(GriftParser *p, const Sexp *form);
GriftTerm *grift_parse_repeat(GriftParser *p, const Sexp *form);

/* `name value` or `name : type value`, from that place in `list` to its end. It fills in the
 * annotation, and returns the value. */
const Sexp *grift_parse_binding(GriftParser *p, const Sexp *list, uint32_t first,
                                GriftBinder *binder);
