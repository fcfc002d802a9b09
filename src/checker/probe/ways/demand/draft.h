/* A draft is a context whose arguments are not yet written out: some of their parts are blanks.
 * It calls the hole, then a function in the result, and so on. Drafts never change. */
#pragma once

#include "checker/probe/generate/mentions.h"
#include "checker/run/values/value.h"
#include "trusted/read/expr.h"

enum { MOST_PARTS = 80, MOST_CALLS = 8, LONGEST_DRAFTED_LIST = 8 };

/* What a function compares: x, fst x, snd x or x 0. */
typedef enum { OBSERVE_ITSELF, OBSERVE_FIRST, OBSERVE_SECOND, OBSERVE_RESULT } Observation;

/* `n` is the part's number, and a, b and c are the parts inside it. */
typedef enum {
    PART_BLANK,
    PART_NUMBER,     /* n */
    PART_BOOL,       /* n */
    PART_UNIT,       /* () */
    PART_FLOAT,      /* the n-th that is mentioned */
    PART_STRING,     /* the n-th that is mentioned */
    PART_PAIR,       /* (a, b) */
    PART_SIDE,       /* inl a, or inr a if n is 1 */
    PART_NIL,        /* [] */
    PART_CONS,       /* a :: b :: ..., where the last part is a list, and at first [] */
    PART_REF,        /* ref a */
    PART_ARRAY,      /* array n a */
    PART_PARAMETER,  /* that of the n-th function from outside, applied to any parts */
    PART_ANSWERS,    /* a function that gives a, then b, and so on, and keeps to the last */
    PART_TURNING,    /* a function that gives a for n calls, and then b */
    PART_CONSTANT,   /* fun x . a; this and the rest bind x around their parts */
    PART_CALLER,     /* fun x . x a */
    PART_TABLE,      /* fun x . if x = a then b else c */
    PART_LOOPING,    /* fun x . Ω */
    PART_LOOPING_AT, /* fun x . if x = a then Ω else b, for the n-th Observation of x */
    PART_LOOPING_IF, /* fun x . if x then Ω else a, or with the branches swapped if n is 0 */
} PartKind;

typedef struct {
    PartKind kind;
    uint8_t arity;
    uint8_t first;      /* where the parts inside it start */
    uint8_t parameters; /* how many functions are around it */
    bool pinned;        /* a number that was chosen for a comparison; others differ from the rest */
    int64_t number;
    uint64_t site; /* the place in the programs that asked for it */
} Part;

typedef struct {
    const Expr *path; /* a context, from the last result to a function in it */
    uint32_t argument;
} DraftCall;

/* A zeroed Draft is the empty context. */
typedef struct {
    const Part *parts; /* in the order in which they were made */
    const DraftCall *calls;
    uint32_t part_count, call_count;
} Draft;

/* With `part` in the place of another, and a blank for each part inside it. The number that a
 * function compares with, and one that is not pinned, is chosen here. NULL if there is no room. */
const Draft *draft_with_part(const Draft *draft, uint32_t index, Part part,
                             const Mentions *mentions);

/* With one more call, whose argument is a blank. NULL if there is no room. */
const Draft *draft_with_call(const Draft *draft, const Expr *path);

uint64_t draft_hash(const Draft *draft);

typedef struct {
    const Mentions *mentions;
    const Type *guide; /* a type for the hole; a blank gets the type that this has for it */
    /* What is written for any other blank. Numbers, floats, strings and sums differ from blank to
     * blank. For TYPE_DYN, each is 0. */
    TypeKind blank;
    bool dynamic; /* every part is cast to `?`, so that the context is sure to be well typed */
} Spelling;

const Expr *draft_context(const Draft *draft, Spelling spelling);

/* Which blank a value is, if blanks were written as floats, strings or sums, as `tag` says. */
bool draft_find_blank(const Draft *draft, TypeKind tag, Value v, uint32_t *index);
