/* Grift's types. */
#pragma once

#include "base/source.h"

typedef enum {
    GRIFT_TYPE_DYN,
    GRIFT_TYPE_UNIT,
    GRIFT_TYPE_BOOL,
    GRIFT_TYPE_INT,
    GRIFT_TYPE_FLOAT,
    GRIFT_TYPE_CHAR,
    GRIFT_TYPE_FUNCTION, /* the parameters, then the result */
    GRIFT_TYPE_TUPLE,    /* only `(tuple)` has no part: the written `(Tuple)` is Unit */
    GRIFT_TYPE_GREF,     /* one part, as have those below; also written Ref */
    GRIFT_TYPE_GVECT,    /* also written Vect */
    GRIFT_TYPE_MREF,
    GRIFT_TYPE_MVECT,
} GriftTypeKind;

/* Types are not interned. An inferred one shares its parts, so it may be far larger as a tree. */
typedef struct GriftType GriftType;
struct GriftType {
    GriftTypeKind kind;
    uint32_t count;
    uint32_t depth; /* a part counts as deep as its place in the list, as it is once translated */
    uint32_t size;  /* as a tree */
    Span span;      /* {0, 0} if nobody wrote it */
    const GriftType *parts[];
};

/* The caller may set its span. */
GriftType *grift_type_new(GriftTypeKind kind, uint32_t count, const GriftType *const *parts);

/* A type that has no parts and was not written. */
const GriftType *grift_type_atom(GriftTypeKind kind);

bool grift_type_equal(const GriftType *a, const GriftType *b);

/* The least precise type that is as precise as both, or NULL if they are inconsistent. */
const GriftType *grift_type_meet(const GriftType *a, const GriftType *b);

void put_grift_type(Buffer *out, const GriftType *type);

/* For a sentence: it is cut off if it is long. */
const char *grift_type_text(const GriftType *type);
