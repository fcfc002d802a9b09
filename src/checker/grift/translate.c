#include "checker/grift/translate.h"

#include <utf8proc.h>

#include "base/fail.h"
#include "base/limits.h"
#include "checker/grift/translator.h"

static _Noreturn void fail_too_long(const Translator *tr, Span span) {
    fail_at(tr->source, span,
            "this is nested more than %d deep, where each earlier item of a list counts as a level",
            MAX_NESTING);
}

static const Expr *part(Translator *tr, const GriftTerm *term, uint32_t index) {
    return translate_term(tr, term->parts[index]);
}

static const Expr *character(int64_t code_point) {
    utf8proc_uint8_t bytes[4];
    size_t length = (size_t)utf8proc_encode_char((utf8proc_int32_t)code_point, bytes);
    const String *string = string_new(text_copy((const char *)bytes, length), length);
    return expr_literal(STRING, (Literal){.string = string});
}

static const Expr *conditional(Translator *tr, const GriftTerm *term) {
    const Expr *condition = part(tr, term, 0);
    const Expr *yes = part(tr, term, 1);
    return expr_if(condition, yes, part(tr, term, 2));
}

/* Whether `number` is one of `count` numbers. */
static const Expr *is_among(const int64_t *numbers, size_t count) {
    if (count == 0)
        return expr_const(BOOL, false);
    if (count == 1)
        return expr_prim(PRIM_EQ, build_var("number"), expr_const(NAT, numbers[0]));
    size_t half = count / 2;
    return expr_binary(EXPR_OR, is_among(numbers, half), is_among(numbers + half, count - half));
}

static const Expr *selection(Translator *tr, const GriftTerm *term) {
    const Type *type = grift_encoded_type(term->type);
    const Expr *e = build_cast(part(tr, term, term->count - 1), type);
    for (uint32_t i = term->count - 2; i > 0; i--) {
        const GriftCase *numbers = &term->cases[i - 1];
        e = expr_if(is_among(numbers->items, numbers->count), build_cast(part(tr, term, i), type),
                    e);
    }
    return build_let(name_of("number"), NAT, part(tr, term, 0), e);
}

static const Expr *sequence(Translator *tr, const GriftTerm *term) {
    const Expr *e = part(tr, term, term->count - 1);
    for (uint32_t i = term->count - 1; i-- > 0;) {
        const Expr *first = part(tr, term, i);
        e = expr_sequence(term->parts[i]->observed ? translate_observation(tr, first) : first, e);
    }
    return e;
}

static const Expr *before_stop(const Expr *index) {
    return expr_prim(PRIM_LT, index, build_var("stop"));
}

static const Expr *successor(Name index) {
    return expr_prim(PRIM_ADD, expr_var(index), expr_const(NAT, 1));
}

/* let rec loop i a = if i < stop then loop (i + 1) body else a in loop start first */
static const Expr *accumulating_loop(const GriftTerm *term, const Expr *first, const Expr *body) {
    Name index = translated_name(&term->binders[0]);
    Name accumulator = translated_name(&term->binders[1]);
    const Type *type = grift_encoded_type(term->binders[1].type);
    const Expr *again = expr_binary(EXPR_APP, build_call("loop", successor(index)), body);
    const Expr *round = expr_if(before_stop(expr_var(index)), again, expr_var(accumulator));
    const Expr *loop =
        expr_fun(binder_new(index, NAT), expr_fun(binder_new(accumulator, type), round));
    const Binder *binder = binder_new(name_of("loop"), type_fun(NAT, type_fun(type, type)));
    const Expr *entry = expr_binary(EXPR_APP, build_call("loop", build_var("start")), first);
    return expr_let(EXPR_REC, binder, loop, entry);
}

/* let last = value in if next < stop then loop next else last */
static const Expr *going_on(const Expr *value, const Type *type, const Expr *next) {
    const Expr *e = expr_if(before_stop(next), build_call("loop", next), build_var("last"));
    return build_let(name_of("last"), type, value, e);
}

/* For a body that ignores the accumulator. With one parameter, a round makes no closure. */
static const Expr *plain_loop(const GriftTerm *term, const Expr *first, const Expr *body) {
    Name index = translated_name(&term->binders[0]);
    const Type *type = grift_encoded_type(term->binders[1].type);
    const Expr *loop = expr_fun(binder_new(index, NAT), going_on(body, type, successor(index)));
    return expr_let(EXPR_REC, binder_new(name_of("loop"), type_fun(NAT, type)), loop,
                    going_on(first, type, build_var("start")));
}

static const Expr *repetition(Translator *tr, const GriftTerm *term) {
    const Expr *first = part(tr, term, 2);
    const Expr *body = part(tr, term, 3);
    bool accumulates = tr->variables[term->binders[1].id].used;
    const Expr *e =
        accumulates ? accumulating_loop(term, first, body) : plain_loop(term, first, body);
    e = build_let(name_of("stop"), NAT, part(tr, term, 1), e);
    return build_let(name_of("start"), NAT, part(tr, term, 0), e);
}

/* The outer ascription casts nothing. It takes the span of the whole, so that the inner one can
 * keep that of its operand. */
static const Expr *ascription(Translator *tr, const GriftTerm *term) {
    const Type *type = grift_encoded_type(term->type);
    return expr_ascribe(build_cast(part(tr, term, 0), type), type);
}

static const Expr *tuple(Translator *tr, const GriftTerm *term) {
    if (term->count == 0)
        return build_singleton(build_unit());
    const Expr *e = expr_ascribe(build_unit(), DYN);
    for (uint32_t i = term->count; i-- > 0;)
        e = expr_binary(EXPR_PAIR, part(tr, term, i), e);
    return e;
}

static const Expr *projection(Translator *tr, const GriftTerm *term) {
    if (term->integer > MAX_NESTING)
        fail_too_long(tr, term->span);
    const Expr *e = part(tr, term, 0);
    for (int64_t i = 0; i < term->integer; i++)
        e = build_at(e->span, expr_unary(EXPR_SND, e));
    return expr_unary(EXPR_FST, e);
}

/* A new box or vector. */
static const Expr *made(const GriftTerm *term, const Expr *cells) {
    return term->monotonic ? build_singleton(build_at(term->span, cells)) : cells;
}

/* An operation whose first operand is a box or a vector. */
static const Expr *on_cells(Translator *tr, const GriftTerm *term, ExprKind kind) {
    const Expr *parts[3] = {part(tr, term, 0)};
    if (term->monotonic)
        parts[0] = build_at(parts[0]->span, expr_unary(EXPR_HEAD, parts[0]));
    for (uint32_t i = 1; i < term->count; i++)
        parts[i] = part(tr, term, i);
    return expr_new(kind, term->count, parts);
}

static const Expr *translated(Translator *tr, const GriftTerm *term) {
    switch (term->kind) {
    case GRIFT_UNIT: return build_unit();
    case GRIFT_BOOL: return expr_const(BOOL, term->integer);
    case GRIFT_INT: return expr_const(NAT, term->integer);
    case GRIFT_FLOAT: return expr_float(term->real);
    case GRIFT_CHAR: return character(term->integer);
    case GRIFT_VAR: return translate_variable(tr, term);
    case GRIFT_LAMBDA:
        return function_as_value(translate_bare_lambda(tr, term), term->binder_count, term->type);
    case GRIFT_APP: return translate_application(tr, term);
    case GRIFT_PRIM: return translate_primitive(tr, term);
    case GRIFT_LET: return translate_let(tr, term);
    case GRIFT_LETREC: return translate_letrec(tr, term);
    case GRIFT_IF: return conditional(tr, term);
    case GRIFT_SWITCH: return selection(tr, term);
    case GRIFT_BEGIN: return sequence(tr, term);
    case GRIFT_REPEAT: return repetition(tr, term);
    case GRIFT_ASCRIBE: return ascription(tr, term);
    case GRIFT_TUPLE: return tuple(tr, term);
    case GRIFT_PROJECT: return projection(tr, term);
    case GRIFT_BOX: return made(term, expr_unary(EXPR_REF, part(tr, term, 0)));
    case GRIFT_UNBOX: return on_cells(tr, term, EXPR_READ);
    case GRIFT_BOX_SET: return on_cells(tr, term, EXPR_WRITE);
    case GRIFT_VECTOR:
        return made(term, expr_binary(EXPR_ARRAY, part(tr, term, 0), part(tr, term, 1)));
    case GRIFT_VECTOR_REF: return on_cells(tr, term, EXPR_INDEX);
    case GRIFT_VECTOR_SET: return on_cells(tr, term, EXPR_STORE);
    case GRIFT_VECTOR_LENGTH: return on_cells(tr, term, EXPR_LENGTH);
    }
    UNREACHABLE();
}

const Expr *translate_term(Translator *tr, const GriftTerm *term) {
    const Expr *e = build_at(term->span, translated(tr, term));
    if (e->depth > MAX_NESTING)
        fail_too_long(tr, term->span);
    return e;
}

const Expr *grift_translate(const GriftProgram *program, const String *input) {
    Translator tr = {.source = program->source,
                     .variables = NEW_ARRAY(Variable, program->binder_count + 1)};
    const Expr *body = translate_term(&tr, program->term);
    return with_input_and_output(&tr, body, input);
}
