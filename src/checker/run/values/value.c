#include "checker/run/values/value.h"

#include <inttypes.h>
#include <math.h>

#include "base/fail.h"
#include "base/set.h"

Value float_boxed(double x, uint64_t *allocated) {
    *allocated += FLOAT_BYTES;
    return word_of(heap_copy(&(BoxedFloat){{OBJECT_FLOAT, 0}, x}, sizeof(BoxedFloat)));
}

Value value_of_string(const String *string, uint64_t *allocated) {
    *allocated += STRING_BYTES;
    return word_of(heap_copy(&(BoxedString){{OBJECT_STRING, 0}, *string}, sizeof(BoxedString)));
}

Value cells_new(const Type *type, size_t length, Value item, uint64_t *allocated) {
    size_t bytes = CELLS_BYTES + length * sizeof(Value);
    Cells *cells = heap_alloc(bytes);
    cells->object.kind = type->kind == TYPE_REF ? OBJECT_REF : OBJECT_ARRAY;
    cells->type = type;
    cells->length = length;
    for (size_t i = 0; i < length; i++)
        cells->items[i] = item;
    *allocated += bytes;
    return word_of(cells);
}

Fields object_fields(Value object) {
    switch (as_object(object)->kind) {
    case OBJECT_FLOAT:
    case OBJECT_SEAL:
    case OBJECT_STRING: return (Fields){NULL, 0};
    case OBJECT_SEALED:
    case OBJECT_PAIR:
    case OBJECT_CONS: return (Fields){&as_pair(object)->first, 2};
    case OBJECT_INL:
    case OBJECT_INR: return (Fields){&as_side(object)->value, 1};
    case OBJECT_REF:
    case OBJECT_ARRAY: return (Fields){as_cells(object)->items, as_cells(object)->length};
    case OBJECT_WRAPPER:
    case OBJECT_REF_WRAPPER:
    case OBJECT_FORALL_WRAPPER:
    case OBJECT_ARRAY_WRAPPER:
        return (Fields){&as_wrapper(object)->inner,
                        as_wrapper(object)->kind == WRAPS_OPEN_CAST ? 2 : 1};
    case OBJECT_FORALL:
    case OBJECT_CLOSURE:
        return (Fields){as_closure(object)->captured,
                        code_captures(as_closure(object)->function.code)->a};
    }
    UNREACHABLE();
}

const Type *value_type(Value v) {
    switch (as_object(v)->kind) {
    case OBJECT_WRAPPER:
    case OBJECT_REF_WRAPPER:
    case OBJECT_FORALL_WRAPPER:
    case OBJECT_ARRAY_WRAPPER: return as_wrapper(v)->type;
    case OBJECT_FORALL:
    case OBJECT_CLOSURE: return code_origin(as_closure(v)->function.code)->site->type;
    case OBJECT_REF:
    case OBJECT_ARRAY: return as_cells(v)->type;
    case OBJECT_PAIR:
    case OBJECT_CONS:
    case OBJECT_INL:
    case OBJECT_INR:
    case OBJECT_FLOAT:
    case OBJECT_SEALED:
    case OBJECT_SEAL:
    case OBJECT_STRING: break;
    }
    UNREACHABLE();
}

static void put_list(Buffer *out, Value list) {
    put_char(out, '[');
    for (Value rest = list; rest != VALUE_NIL && !out->cut; rest = as_pair(rest)->second) {
        if (rest != list)
            put(out, ", ");
        put_value(out, as_pair(rest)->first);
    }
    put_char(out, ']');
}

/* Whether it needs parentheses to stand after `inl`. */
static bool is_compound(Value v) {
    if (value_tag(v) == TYPE_FLOAT)
        return signbit(value_float(v)) && !isnan(value_float(v));
    return value_tag(v) == TYPE_SUM || (value_tag(v) == TYPE_NAT && value_number(v) < 0);
}

static void put_side(Buffer *out, const Side *side) {
    bool wrapped = is_compound(side->value);
    put(out, side->object.kind == OBJECT_INL ? "inl " : "inr ");
    if (wrapped)
        put_char(out, '(');
    put_value(out, side->value);
    if (wrapped)
        put_char(out, ')');
}

static void put_pair(Buffer *out, const Pair *pair) {
    put_char(out, '(');
    put_value(out, pair->first);
    put(out, ", ");
    put_value(out, pair->second);
    put_char(out, ')');
}

void put_value(Buffer *out, Value v) {
    if (out->cut)
        return;
    switch (value_tag(v)) {
    case TYPE_NAT: putf(out, "%" PRId64, value_number(v)); break;
    case TYPE_BOOL: put(out, v == VALUE_TRUE ? "true" : "false"); break;
    case TYPE_UNIT: put(out, "()"); break;
    case TYPE_FUN: put(out, "<fun>"); break;
    case TYPE_PAIR: put_pair(out, as_pair(v)); break;
    case TYPE_FLOAT: put_float(out, value_float(v)); break;
    case TYPE_STRING: put_string(out, value_string(v)); break;
    case TYPE_SUM: put_side(out, as_side(v)); break;
    case TYPE_LIST: put_list(out, v); break;
    case TYPE_REF: put(out, "<ref>"); break;
    case TYPE_ARRAY: put(out, "<array>"); break;
    case TYPE_FORALL: put(out, "<forall>"); break;
    case TYPE_SEAL: put(out, "<sealed>"); break;
    case TYPE_VAR:
    case TYPE_DYN: UNREACHABLE();
    }
}

/* What comparing two values shows, before any of their parts are looked at. */
typedef enum {
    LIKENESS_DIFFERENT,
    LIKENESS_EQUAL,
    LIKENESS_HIDDEN,    /* only using them could tell them apart */
    LIKENESS_BY_FIELDS, /* they are equal if their fields are */
    LIKENESS_BY_BYTES,  /* two strings */
} Likeness;

static Likeness equal_if(bool equal) {
    return equal ? LIKENESS_EQUAL : LIKENESS_DIFFERENT;
}

static Likeness likeness(Value a, Value b) {
    if (value_tag(a) != value_tag(b))
        return LIKENESS_DIFFERENT;
    switch (value_tag(a)) {
    case TYPE_NAT:
    case TYPE_BOOL:
    case TYPE_UNIT: return equal_if(a == b);
    case TYPE_FLOAT: return equal_if(float_same(value_float(a), value_float(b)));
    case TYPE_STRING: return a == b ? LIKENESS_EQUAL : LIKENESS_BY_BYTES;
    case TYPE_FUN:
    case TYPE_REF:
    case TYPE_FORALL:
    case TYPE_SEAL:
    case TYPE_ARRAY: return LIKENESS_HIDDEN;
    case TYPE_PAIR: return LIKENESS_BY_FIELDS;
    case TYPE_LIST: return a == VALUE_NIL || b == VALUE_NIL ? equal_if(a == b) : LIKENESS_BY_FIELDS;
    case TYPE_SUM:
        return as_object(a)->kind == as_object(b)->kind ? LIKENESS_BY_FIELDS : LIKENESS_DIFFERENT;
    case TYPE_VAR:
    case TYPE_DYN: break;
    }
    UNREACHABLE();
}

typedef struct {
    Value a, b;
} Couple;

/* Walks two values side by side, without recursion since a list may be millions deep, and stops at
 * the first two parts that have that likeness. Shared parts are walked once, unless the values are
 * small. */
static bool any_parts(Value a, Value b, Likeness sought) {
    enum { SMALL_VALUE = 1000 };
    Couple room[16];
    Vec(Couple) pending = VEC_ON(room);
    Set seen = {0};
    VEC_PUSH(&pending, (Couple){a, b});
    for (size_t walked = 0; pending.count > 0; walked++) {
        Couple c = VEC_POP(&pending);
        Likeness found = likeness(c.a, c.b);
        if (found == LIKENESS_BY_BYTES && set_add(&seen, c.a, c.b))
            found = equal_if(string_equal(value_string(c.a), value_string(c.b)));
        if (found == sought)
            return true;
        if (found != LIKENESS_BY_FIELDS || (walked >= SMALL_VALUE && !set_add(&seen, c.a, c.b)))
            continue;
        Fields left = object_fields(c.a);
        Fields right = object_fields(c.b);
        ENSURE(left.values && right.values);
        for (size_t i = left.count; i-- > 0;)
            VEC_PUSH(&pending, (Couple){left.values[i], right.values[i]});
    }
    return false;
}

bool values_equal(Value a, Value b) {
    return !any_parts(a, b, LIKENESS_DIFFERENT);
}

bool value_is_higher_order(Value v) {
    return any_parts(v, v, LIKENESS_HIDDEN);
}
