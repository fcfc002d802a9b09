/* S-expressions, with their places in the text. */
#pragma once

#include "base/source.h"
#include "trusted/core/name.h"

typedef enum {
    SEXP_LIST,    /* items */
    SEXP_SYMBOL,  /* name */
    SEXP_STRING,  /* text */
    SEXP_BOOLEAN, /* integer, 0 or 1 */
    SEXP_INTEGER, /* integer */
    SEXP_REAL,    /* real */
    SEXP_CHAR,    /* integer, a code point */
} SexpKind;

typedef struct Sexp Sexp;
struct Sexp {
    SexpKind kind;
    uint32_t count; /* of items; 0 for an atom */
    Span span;
    union {
        const Sexp *items;
        Name name;
        const char *text;
        int64_t integer;
        double real;
    };
};

static inline bool sexp_is(const Sexp *s, const char *symbol) {
    return s->kind == SEXP_SYMBOL && name_is(s->name, symbol);
}
