/* Run-time values. A value is 64 bits, whose lowest bits say what it is:
 *
 *     ..1   a number n, as 2n + 1
 *     .10   a float of ordinary size
 *     100   a boolean, () or []
 *     000   a pointer to an object
 *
 * Every value thus shows its tag, and an injection into `?` has nothing to do, unless it is from a
 * type variable: see checker/run/values/seal.h. */
#pragma once

#include "base/fail.h"
#include "checker/run/values/coercion.h"
#include "checker/run/values/instruction.h"

typedef Word Value;

enum { NO_VALUE = 0, VALUE_FALSE = 4, VALUE_TRUE = 12, VALUE_UNIT = 20, VALUE_NIL = 28 };

typedef enum {
    OBJECT_PAIR,
    OBJECT_CONS, /* a Pair too */
    OBJECT_INL,  /* these two are Sides */
    OBJECT_INR,
    OBJECT_FLOAT,
    OBJECT_STRING,
    OBJECT_CLOSURE,
    OBJECT_REF, /* these two are Cells */
    OBJECT_ARRAY,
    OBJECT_WRAPPER, /* of a function; these four are Wrappers */
    OBJECT_REF_WRAPPER,
    OBJECT_ARRAY_WRAPPER,
    OBJECT_FORALL_WRAPPER,
    OBJECT_FORALL, /* a Closure too */
    OBJECT_SEALED, /* a Pair of a seal and a value */
    OBJECT_SEAL,   /* never the value of a term */
} ObjectKind;

typedef struct {
    ObjectKind kind;
    uint32_t census; /* the last that counted it */
} Object;

typedef struct {
    Object object;
    Value first, second;
} Pair;

typedef struct {
    Object object;
    Value value;
} Side;

/* A float that does not fit in a Value. */
typedef struct {
    Object object;
    double real;
} BoxedFloat;

typedef struct {
    Object object;
    String string;
} BoxedString;

/* An array, or a reference, which has one item. These are the only objects that ever change. */
typedef struct {
    Object object;
    const Type *type; /* `Ref A` or `Array A`, as it was made, unless `monotonic` has refined it */
    size_t length;
    Value items[];
} Cells;

/* What closures and wrappers start with. */
typedef struct {
    Object object;
    const Instr *code;
} Function;

/* captured[0] is the enclosing function's closure, if a variable from further out is needed.
 * The rest are variables of the enclosing function itself. */
typedef struct {
    Function function;
    Value captured[];
} Closure;

typedef enum {
    WRAPS_CAST,
    WRAPS_OPEN_CAST, /* one that has free type variables */
    WRAPS_COERCION,
    WRAPS_PERTURBATION,
} WrapperKind;

/* A function, a `/\`, a reference or an array, under a cast, a coercion or a perturbation. Only
 * the first two have code. */
typedef struct {
    Function function;
    union {
        const Deriv *cast;
        const Coercion *coercion;
        const Pert *pert;
    };
    const Term *site; /* the cast or `perturb` that it came from */
    const Type *type; /* the inner value's, unless the semantics remembers another */
    WrapperKind kind;
    Direction direction; /* of the cast */
    uint32_t depth;      /* how many wrappers there are, with this one */
    bool negative;       /* it is on an argument of that site, so the roles in blame are swapped */
    bool has_short_cuts; /* its cast is `natural`'s, and has no type variable, free or bound */
    Value inner;
    Value seals[]; /* one list in an open cast, and otherwise none */
} Wrapper;

/* What objects count for against the limit on memory, without their items or characters. These are
 * their sizes with 64-bit pointers, so that a run ends alike on every computer. */
enum {
    PAIR_BYTES = 24,
    SIDE_BYTES = 16,
    FLOAT_BYTES = 16,
    STRING_BYTES = 32,
    CELLS_BYTES = 24,
    CLOSURE_BYTES = 16,
    WRAPPER_BYTES = 64,
    SEAL_BYTES = 16,
};

_Static_assert(sizeof(Pair) <= PAIR_BYTES && sizeof(Side) <= SIDE_BYTES &&
                   sizeof(BoxedFloat) <= FLOAT_BYTES && sizeof(BoxedString) <= STRING_BYTES &&
                   sizeof(Cells) <= CELLS_BYTES && sizeof(Closure) <= CLOSURE_BYTES &&
                   sizeof(Wrapper) <= WRAPPER_BYTES,
               "an object takes more than it counts for");

static inline Value value_of_number(int64_t n) {
    return (Value)n << 1 | 1;
}

static inline int64_t value_number(Value v) {
    return (int64_t)v >> 1;
}

static inline Value value_of_bool(bool b) {
    return b ? VALUE_TRUE : VALUE_FALSE;
}

static inline bool value_is_object(Value v) {
    return (v & 7) == 0 && v != NO_VALUE;
}

static inline Object *as_object(Value v) {
    return word_pointer(v);
}

static inline const Pair *as_pair(Value v) {
    return (const Pair *)as_object(v);
}

static inline Closure *as_closure(Value v) {
    return (Closure *)as_object(v);
}

static inline const Wrapper *as_wrapper(Value v) {
    return (const Wrapper *)as_object(v);
}

static inline const Side *as_side(Value v) {
    return (const Side *)as_object(v);
}

static inline Cells *as_cells(Value v) {
    return (Cells *)as_object(v);
}

static inline const String *value_string(Value v) {
    return &((const BoxedString *)as_object(v))->string;
}

static inline TypeKind object_tag(ObjectKind kind) {
    switch (kind) {
    case OBJECT_PAIR: return TYPE_PAIR;
    case OBJECT_CONS: return TYPE_LIST;
    case OBJECT_INL:
    case OBJECT_INR: return TYPE_SUM;
    case OBJECT_FLOAT: return TYPE_FLOAT;
    case OBJECT_STRING: return TYPE_STRING;
    case OBJECT_CLOSURE:
    case OBJECT_WRAPPER: return TYPE_FUN;
    case OBJECT_REF:
    case OBJECT_REF_WRAPPER: return TYPE_REF;
    case OBJECT_ARRAY:
    case OBJECT_ARRAY_WRAPPER: return TYPE_ARRAY;
    case OBJECT_FORALL:
    case OBJECT_FORALL_WRAPPER: return TYPE_FORALL;
    case OBJECT_SEALED:
    case OBJECT_SEAL: return TYPE_SEAL;
    }
    UNREACHABLE();
}

static inline TypeKind value_tag(Value v) {
    if (v & 1)
        return TYPE_NAT;
    if (v & 2)
        return TYPE_FLOAT;
    if (!(v & 4))
        return object_tag(as_object(v)->kind);
    if (v == VALUE_NIL)
        return TYPE_LIST;
    return v == VALUE_UNIT ? TYPE_UNIT : TYPE_BOOL;
}

/* These two take an object. */
static inline bool is_cells(Value v) {
    return as_object(v)->kind == OBJECT_REF || as_object(v)->kind == OBJECT_ARRAY;
}

static inline bool is_wrapper(Value v) {
    ObjectKind kind = as_object(v)->kind;
    return kind >= OBJECT_WRAPPER && kind <= OBJECT_FORALL_WRAPPER;
}

/* What the free variables of its cast stand for. */
static inline Value wrapper_seals(const Wrapper *w) {
    return w->kind == WRAPS_OPEN_CAST ? w->seals[0] : VALUE_NIL;
}

/* The cells of a reference or an array, under any wrappers. */
static inline Cells *cells_under(Value v) {
    while (!is_cells(v))
        v = as_wrapper(v)->inner;
    return as_cells(v);
}

/* For a function, a reference or an array. */
static inline uint32_t wrapper_depth(Value v) {
    return is_wrapper(v) ? as_wrapper(v)->depth : 0;
}

/* Each function that makes an object adds the bytes that it takes to `allocated`. */

/* `kind` is OBJECT_PAIR, OBJECT_CONS or OBJECT_SEALED. */
static inline Value pair_new(ObjectKind kind, Value first, Value second, uint64_t *allocated) {
    Pair *pair = NEW(Pair);
    *pair = (Pair){{kind, 0}, first, second};
    *allocated += PAIR_BYTES;
    return word_of(pair);
}

/* `kind` is OBJECT_INL or OBJECT_INR. */
static inline Value side_new(ObjectKind kind, Value value, uint64_t *allocated) {
    Side *side = NEW(Side);
    *side = (Side){{kind, 0}, value};
    *allocated += SIDE_BYTES;
    return word_of(side);
}

/* It shares the string's bytes. */
Value value_of_string(const String *string, uint64_t *allocated);

/* `type` is `Ref A` or `Array A`. */
Value cells_new(const Type *type, size_t length, Value item, uint64_t *allocated);

/* A float between about 1e-77 and 1e77 in size has 011 or 100 as the top of its exponent. Taking
 * this offset away makes the top two of those bits 0, and rotating the word brings them to the
 * bottom, where the tag takes their place. So most arithmetic allocates nothing. */
#define FLOAT_OFFSET ((uint64_t)3 << 60)
enum { FLOAT_TAG = 2, FLOAT_ROTATION = 3 };

/* NO_VALUE if the float needs an object. */
static inline Value float_in_place(double x) {
    uint64_t bits = float_bits(x) - FLOAT_OFFSET;
    bits = bits << FLOAT_ROTATION | bits >> (64 - FLOAT_ROTATION);
    return bits & 3 ? NO_VALUE : bits | FLOAT_TAG;
}

Value float_boxed(double x, uint64_t *allocated);

static inline Value value_of_float(double x, uint64_t *allocated) {
    Value v = float_in_place(x);
    return v ? v : float_boxed(x, allocated);
}

static inline double value_float(Value v) {
    if (!(v & FLOAT_TAG))
        return ((const BoxedFloat *)as_object(v))->real;
    uint64_t bits = v - FLOAT_TAG;
    return float_of_bits((bits >> FLOAT_ROTATION | bits << (64 - FLOAT_ROTATION)) + FLOAT_OFFSET);
}

/* The values directly inside an object. */
typedef struct {
    const Value *values;
    size_t count;
} Fields;

Fields object_fields(Value object);

/* The type at which a function, a `/\`, a reference or an array was made, or what its outermost
 * wrapper remembers. It has free variables if that was under a type binder. */
const Type *value_type(Value v);

/* Without tags, as `(1, (true, <fun>))`. Stops when the buffer is cut; it must have a limit. */
void put_value(Buffer *out, Value v);

/* Equality of results, in which any two functions, references, arrays, `/\`s or sealed values are
 * equal. */
bool values_equal(Value a, Value b);

/* Whether some part of it can only be seen by using it, as a function can. */
bool value_is_higher_order(Value v);
