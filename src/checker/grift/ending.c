/* A translated program returns the pair of its value and its output. encoding.h says what a value
 * or a tag of the calculus stands for. */
#include "checker/grift/ending.h"

#include "base/limits.h"
#include "checker/grift/encoding.h"
#include "checker/run/library/library.h"

static bool is_monotonic_cell(Value v) {
    return value_tag(v) == TYPE_LIST && v != VALUE_NIL && as_pair(v)->first != VALUE_UNIT;
}

static void put_string_value(Buffer *out, Value v) {
    put_bytes(out, value_string(v)->bytes, value_string(v)->length);
}

static void put_character(Buffer *out, Value v) {
    Literal character = {.string = value_string(v)};
    const String *name = library_compute(PRIM_CHAR_NAME, character, character).result.string;
    put_bytes(out, name->bytes, name->length);
}

static void put_grift_value(Buffer *out, Value v);

static void put_tuple(Buffer *out, Value v) {
    put(out, "(tuple");
    for (; value_tag(v) == TYPE_PAIR && !out->cut; v = as_pair(v)->second) {
        put_char(out, ' ');
        put_grift_value(out, as_pair(v)->first);
    }
    put_char(out, ')');
}

static void put_grift_value(Buffer *out, Value v) {
    if (is_monotonic_cell(v))
        v = as_pair(v)->first;
    switch (value_tag(v)) {
    case TYPE_BOOL: put(out, v == VALUE_TRUE ? "#t" : "#f"); break;
    case TYPE_STRING: put_character(out, v); break;
    case TYPE_PAIR:
    case TYPE_LIST: put_tuple(out, v); break;
    case TYPE_FUN:
    case TYPE_SUM: put(out, "<function>"); break;
    case TYPE_REF: put(out, "<box>"); break;
    case TYPE_ARRAY: put(out, "<vector>"); break;
    case TYPE_NAT:
    case TYPE_UNIT:
    case TYPE_FLOAT:
    case TYPE_DYN:
    case TYPE_FORALL:
    case TYPE_VAR:
    case TYPE_SEAL: put_value(out, v); break;
    }
}

const char *grift_value_text(const Run *run, size_t limit) {
    if (run->outcome != OUTCOME_VALUE)
        return NULL;
    Buffer out = {.limit = limit};
    put_grift_value(&out, as_pair(run->value)->first);
    return buffer_text(&out);
}

const char *grift_result_line(const Grift *grift, const Run *run) {
    const char *value = grift_value_text(run, MAX_QUOTED_BYTES);
    switch (grift->program.term->type->kind) {
    case GRIFT_TYPE_DYN: return "Dynamic : ?";
    case GRIFT_TYPE_UNIT: return "Unit : ()";
    case GRIFT_TYPE_BOOL: return text_format("Bool : %s", value);
    case GRIFT_TYPE_INT: return text_format("Int : %s", value);
    case GRIFT_TYPE_FLOAT:
        return text_format("Float : %.9f", value_float(as_pair(run->value)->first));
    case GRIFT_TYPE_CHAR: return text_format("Char : %s", value);
    case GRIFT_TYPE_FUNCTION: return "Function : ?";
    case GRIFT_TYPE_TUPLE: return "Tuple : ?";
    case GRIFT_TYPE_GREF: return "GReference : ?";
    case GRIFT_TYPE_GVECT: return "GVector : ?";
    case GRIFT_TYPE_MREF: return "MReference : ?";
    case GRIFT_TYPE_MVECT: return "MVector : ?";
    }
    UNREACHABLE();
}

Buffer grift_output(const Run *run) {
    Buffer out = {0};
    if (run->outcome == OUTCOME_VALUE) {
        put_string_value(&out, as_pair(run->value)->second);
        return out;
    }
    if (run->first_cell == NO_VALUE)
        return out;
    Vec(Value) pieces = {0};
    for (Value v = run->first_cell; v != VALUE_NIL; v = as_pair(v)->second)
        VEC_PUSH(&pieces, as_pair(v)->first);
    while (pieces.count > 0)
        put_string_value(&out, pieces.items[--pieces.count]);
    return out;
}

static bool same_span(Span a, Span b) {
    return a.start == b.start && a.end == b.end;
}

static bool ascribes(const GriftTerm *term, const void *span) {
    return term->kind == GRIFT_ASCRIBE && same_span(term->parts[0]->span, *(const Span *)span);
}

static bool calls(const GriftTerm *term, const void *span) {
    return term->kind == GRIFT_APP && same_span(term->parts[0]->span, *(const Span *)span);
}

/* All the types with that tag. */
static const char *tag_text(TypeKind tag) {
    static const char *const NAMES[] = {
        [TYPE_NAT] = "Int",
        [TYPE_BOOL] = "Bool",
        [TYPE_FLOAT] = "Float",
        [TYPE_STRING] = "Char",
        [TYPE_UNIT] = "Unit",
        [TYPE_PAIR] = "a tuple",
        [TYPE_REF] = "a box",
        [TYPE_ARRAY] = "a vector",
        [TYPE_LIST] = "a monotonic box or vector",
    };
    if ((size_t)tag < COUNT_OF(NAMES) && NAMES[tag])
        return NAMES[tag];
    return "a function";
}

static bool mentions(const GriftType *type, GriftTypeKind kind) {
    for (uint32_t i = 0; i < type->count; i++)
        if (mentions(type->parts[i], kind))
            return true;
    return type->kind == kind;
}

/* Whether the failed cast may be from or to a Grift type with such a part. */
static bool cast_may_mention(const Term *site, GriftTypeKind kind) {
    if (!term_is_cast(site))
        return true;
    const GriftType *precise = grift_decoded_type(site->cast->source);
    return !precise || mentions(precise, kind);
}

static bool is_function_tag(TypeKind tag) {
    return tag == TYPE_FUN || tag == TYPE_SUM;
}

/* The sums that spell an arity have Unit on their other sides. */
static bool is_about_arity(const Grift *grift, const Blame *blame) {
    if (blame->kind != BLAME_TAG || !is_function_tag(blame->got))
        return false;
    if (blame->wanted != UNIT)
        return is_function_tag(blame->wanted->kind);
    return !cast_may_mention(blame->site, GRIFT_TYPE_UNIT) ||
           grift_find(grift->program.term, calls, &blame->site->span);
}

static bool is_curried(const GriftTerm *term, const void *unused) {
    (void)unused;
    return term->kind == GRIFT_LAMBDA && term->binder_count != 1;
}

/* A refused value may be the inside of an encoding: a monotonic box without its list, or a function
 * without the sums that spell its arity. NULL if the type cannot be told. */
static const GriftType *refused_type(const Grift *grift, const Term *site, const Type *type) {
    if (type->kind == TYPE_FUN && grift_find(grift->program.term, is_curried, NULL))
        return NULL;
    const GriftType *decoded = grift_decoded_type(type);
    if (decoded && type->kind == TYPE_REF && !cast_may_mention(site, GRIFT_TYPE_GREF))
        return grift_type_new(GRIFT_TYPE_MREF, 1, decoded->parts);
    if (decoded && type->kind == TYPE_ARRAY && !cast_may_mention(site, GRIFT_TYPE_GVECT))
        return grift_type_new(GRIFT_TYPE_MVECT, 1, decoded->parts);
    return decoded;
}

static void describe_types(const Grift *grift, GriftBlame *words, const Blame *blame) {
    const GriftType *wanted = refused_type(grift, blame->site, blame->wanted);
    const GriftType *got = refused_type(grift, blame->site, blame->got_type);
    if (!wanted || !got) {
        words->got = text_format("%s of another type", words->got);
        return;
    }
    words->wanted = grift_type_text(wanted);
    words->got = grift_type_text(got);
}

static void describe_cast(const Grift *grift, GriftBlame *words, const Blame *blame) {
    words->wanted = tag_text(blame->wanted->kind);
    words->got = tag_text(blame->got);
    if (blame->kind == BLAME_TYPE)
        describe_types(grift, words, blame);
    if (is_about_arity(grift, blame)) {
        words->wanted = "a function";
        words->got = "a function of another arity";
    }
    if (blame->wanted->kind == TYPE_PAIR && blame->got == TYPE_UNIT)
        words->got = "Unit, or a tuple that is too short";
    if (blame->got == TYPE_LIST && value_is_object(blame->refused) &&
        !is_monotonic_cell(blame->refused))
        words->got = "the empty tuple";
    words->message = text_format("this cast wanted %s and got %s; %s is to blame", words->wanted,
                                 words->got, blame->negative ? "its context" : "the value");
}

/* The one around the term at `span`, or NULL. Grift never blames a cast to Dyn, but the cast that
 * takes the value out again. */
static const GriftTerm *blamed_ascription(const Grift *grift, Span span) {
    const GriftTerm *term = grift_find(grift->program.term, ascribes, &span);
    while (term && term->annotation->kind == GRIFT_TYPE_DYN)
        term = grift_find(grift->program.term, ascribes, &term->span);
    return term;
}

GriftBlame grift_blame(const Grift *grift, const Blame *blame) {
    GriftBlame words = {.span = blame->site->span};
    switch (blame->kind) {
    case BLAME_ERR: words.message = "this variable is used before it has a value"; return words;
    case BLAME_DIVISION: words.message = "division by zero"; return words;
    case BLAME_BOUNDS: words.message = "the index is outside the vector"; return words;
    case BLAME_LENGTH: words.message = "a vector cannot have a negative length"; return words;
    case BLAME_FLOOR: words.message = "an infinity or NaN is no integer"; return words;
    case BLAME_OPERAND: words.message = library_complaint(blame->site->prim); return words;
    case BLAME_TAG:
    case BLAME_TYPE: break;
    }
    describe_cast(grift, &words, blame);
    const GriftTerm *ascription = blamed_ascription(grift, words.span);
    if (ascription) {
        words.span = ascription->span;
        words.label = ascription->label;
    }
    if (words.label)
        words.message = text_format("%s, with the label \"%s\"", words.message, words.label);
    return words;
}
