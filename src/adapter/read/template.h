/* The templates that an adapter may give: their keys, and the placeholders in each. */
#pragma once

#include "adapter/read/yaml_tree.h"
#include "trusted/read/expr.h"

/* X(constant, key, placeholders, delayed, scoped). A delayed part is evaluated later or not at all,
 * and a scoped one sees a variable that the form binds. The primitives follow these, under their
 * own words. */
#define FORM_TEMPLATES(X)                                                                          \
    X(FORM_NUMBER, "number", "n fresh", "", "")                                                    \
    X(FORM_TRUE, "true", "fresh", "", "")                                                          \
    X(FORM_FALSE, "false", "fresh", "", "")                                                        \
    X(FORM_UNIT, "unit", "fresh", "", "")                                                          \
    X(FORM_VARIABLE, "variable", "n", "", "")                                                      \
    X(FORM_ERR, "err", "type fresh", "", "")                                                       \
    X(FORM_FUN, "fun", "x type body result fresh", "body", "")                                     \
    X(FORM_APPLY, "apply", "function argument fresh", "", "")                                      \
    X(FORM_PAIR, "pair", "first second fresh", "", "")                                             \
    X(FORM_SPLIT, "split", "x y value body fresh", "", "body")                                     \
    X(FORM_FST, "fst", "value fresh", "", "")                                                      \
    X(FORM_SND, "snd", "value fresh", "", "")                                                      \
    X(FORM_LET, "let", "x type value body fresh", "", "body")                                      \
    X(FORM_LET_REC, "let-rec", "x type value body result parameter domain definition fresh",       \
      "definition", "value body")                                                                  \
    X(FORM_IF, "if", "condition then else fresh", "then else", "")                                 \
    X(FORM_AND, "and", "left right fresh", "right", "")                                            \
    X(FORM_OR, "or", "left right fresh", "right", "")                                              \
    X(FORM_FLOAT, "float", "n digits exponent fresh", "", "")                                      \
    X(FORM_STRING, "string", "text fresh", "", "")                                                 \
    X(FORM_INL, "inl", "value type fresh", "", "")                                                 \
    X(FORM_INR, "inr", "value type fresh", "", "")                                                 \
    X(FORM_MATCH_SUM, "match-sum", "x y value left right fresh", "left right", "")                 \
    X(FORM_NIL, "nil", "type fresh", "", "")                                                       \
    X(FORM_CONS, "cons", "head tail type fresh", "", "")                                           \
    X(FORM_HEAD, "head", "value fresh", "", "")                                                    \
    X(FORM_TAIL, "tail", "value fresh", "", "")                                                    \
    X(FORM_IS_EMPTY, "is-empty", "value fresh", "", "")                                            \
    X(FORM_MATCH_LIST, "match-list", "x y value empty body fresh", "empty body", "")               \
    X(FORM_REF, "ref", "value type fresh", "", "")                                                 \
    X(FORM_READ, "read", "cell fresh", "", "")                                                     \
    X(FORM_WRITE, "write", "cell value fresh", "", "")                                             \
    X(FORM_ARRAY, "array", "length value type fresh", "", "")                                      \
    X(FORM_INDEX, "index", "array index fresh", "", "")                                            \
    X(FORM_STORE, "store", "array index value fresh", "", "")                                      \
    X(FORM_LENGTH, "length", "array fresh", "", "")                                                \
    X(FORM_ASCRIBE, "ascribe", "type value fresh", "", "")                                         \
    X(FORM_UP, "up", "type from value fresh", "", "")                                              \
    X(FORM_DN, "dn", "type from value fresh", "", "")

#define X(constant, ...) constant,
typedef enum { FORM_TEMPLATES(X) FORM_FIRST_PRIM } Form;
#undef X

enum { FORM_COUNT = FORM_FIRST_PRIM + PRIM_COUNT, UNANNOTATED = TYPE_KIND_COUNT };

const char *form_key(uint32_t form);

/* The names that a form's template may use, in the order that the renderer supplies them. */
const char *form_placeholders(uint32_t form);

const char *form_delayed_parts(uint32_t form);
const char *form_scoped_parts(uint32_t form);

/* Whether its `type` is that of the value it makes, which only an elaborated term knows. */
bool form_makes_data(uint32_t form);

/* A type with no parts goes by its symbol, as `Nat` does, and any other by its word, as `fun`. */
const char *type_key(TypeKind kind);

/* One name for each part. */
const char *type_placeholders(TypeKind kind);

/* The placeholders of the other templates. */
#define PROGRAM_PLACEHOLDERS "program marker index"
#define TEMPORARY_PLACEHOLDERS "x value"
#define ESCAPE_PLACEHOLDERS "code hex"
#define FILE_PLACEHOLDERS "programs"
#define COMMAND_PLACEHOLDERS "file dir work"

/* Those of any form that stand for terms. */
#define TERM_PLACEHOLDERS                                                                          \
    "body function argument first second value definition condition then else left right head "    \
    "tail empty cell length array index"

/* Placeholders, by their places among a template's names. */
typedef uint32_t SlotSet;
enum { MOST_SLOTS = 12 };

static inline bool slots_have(SlotSet slots, int slot) {
    return slots >> slot & 1;
}

/* Those of `names` that are among `words`. */
SlotSet slots_named(const char *names, const char *words);

/* One way to write a form. */
typedef struct {
    const char *expression;
    const char *statements, *inline_expression; /* either may be NULL */
    SlotSet used;
    SlotSet inner;     /* the delayed and scoped parts */
    SlotSet guarded;   /* those of them whose statements must stay where the part stands */
    bool takes_result; /* it writes the ascription of a function's body as a result type */
    const YamlNode *written;
} Variant;

/* By the TypeKind of the form's type, or UNANNOTATED, and then by that of its result. All NULL if
 * the form is left out. */
typedef struct {
    const Variant *by_type[UNANNOTATED + 1];
} Template;

typedef struct {
    bool elaborated;
    /* By the type's kind, and then by that of its first part, or TYPE_DYN if it has none. All NULL
     * for one that is left out. */
    const char *types[TYPE_KIND_COUNT][TYPE_KIND_COUNT];
    Template forms[FORM_COUNT];
    const char *program, *file;
    const char *temporary; /* NULL unless it was given, as it must be with statements */
    const char *escape;    /* for one character of a string; NULL if there are no strings */
    bool statements;       /* some form has them */
    bool unique_names;     /* no two variables of a program share a name */
    int64_t least, greatest;
    uint32_t batch;    /* programs in one file */
    bool edges;        /* numerals include the edges of 8-, 32- and 64-bit integers */
    bool result_types; /* `fun x . (M : B)` is written with B as its result type */
} Syntax;

/* The length of the `{name}` at `text`, or 0. If there is one, `index` is its place among `names`,
 * or -1. */
size_t placeholder_at(const char *text, const char *names, int *index);

/* A template with its placeholders replaced, where `values` follows `names`. */
const char *fill_template(const char *template, const char *names, const char *const *values);

typedef struct {
    const char *start, *end;
    int slot;
} Placeholder;

/* Finds the first that is among `names`. */
bool placeholder_find(const char *text, const char *names, Placeholder *found);

SlotSet placeholders_in(const char *text, const char *names);

/* Returns the first line, without its end, and moves `text` past it. */
const char *take_line(const char **text);
