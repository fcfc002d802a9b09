/* Grift's type checker. Where two types meet they must be consistent, and the branches of a
 * conditional have the more precise type that agrees with each. */
#include "base/fail.h"
#include "base/limits.h"
#include "checker/grift/tree.h"

static const GriftType *check(const Source *source, GriftTerm *term);

static const GriftType *dynamic(void) {
    return grift_type_atom(GRIFT_TYPE_DYN);
}

/* What to add to an error about a whole number that is spelt like a float. */
static const char *float_hint(const Source *source, const GriftTerm *term) {
    const char *text =
        text_copy(source->text + term->span.start, term->span.end - term->span.start);
    if (term->kind != GRIFT_INT || text[0] == '#' || !strpbrk(text, ".eE"))
        return "";
    return text_format("; Grift reads %s as an Int, and #i%s as a Float", text, text);
}

/* `role` says what the term is, such as "this argument". */
static void require(const Source *source, const GriftTerm *term, const GriftType *wanted,
                    const char *role) {
    if (!grift_type_meet(term->type, wanted))
        fail_at(source, term->span, "%s has type %s, which is inconsistent with %s%s", role,
                grift_type_text(term->type), grift_type_text(wanted), float_hint(source, term));
}

static void check_against(const Source *source, GriftTerm *term, const GriftType *wanted,
                          const char *role) {
    check(source, term);
    require(source, term, wanted, role);
}

static void check_integer(const Source *source, GriftTerm *term, const char *role) {
    check_against(source, term, grift_type_atom(GRIFT_TYPE_INT), role);
}

static const GriftType *variable_type(const Source *source, const GriftTerm *term) {
    if (!term->variable->type)
        fail_at(source, term->span,
                "`%.*s` is used before it is defined; only functions that are defined next to each "
                "other, as (define (NAME ...) ...), may be recursive",
                NAME_ARGS(term->variable->name));
    return term->variable->type;
}

static const GriftType *declared_type(const GriftType *annotation) {
    return annotation ? annotation : dynamic();
}

static const GriftType *function_type(const GriftTerm *lambda, const GriftType *result) {
    const GriftType **parts = NEW_ARRAY(const GriftType *, lambda->binder_count + 1);
    for (uint32_t i = 0; i < lambda->binder_count; i++)
        parts[i] = declared_type(lambda->binders[i].annotation);
    parts[lambda->binder_count] = result;
    return grift_type_new(GRIFT_TYPE_FUNCTION, lambda->binder_count + 1, parts);
}

static const GriftType *check_lambda(const Source *source, const GriftTerm *term) {
    for (uint32_t i = 0; i < term->binder_count; i++)
        term->binders[i].type = declared_type(term->binders[i].annotation);
    if (!term->annotation)
        return function_type(term, check(source, term->parts[0]));
    check_against(source, term->parts[0], term->annotation, "this function's result");
    return function_type(term, term->annotation);
}

/* The arguments are the parts of `call` from the `first`. */
static const GriftType *check_call(const Source *source, const GriftTerm *call, uint32_t first,
                                   const GriftType *function) {
    uint32_t count = call->count - first;
    for (uint32_t i = first; i < call->count; i++)
        check(source, call->parts[i]);
    if (function->kind == GRIFT_TYPE_DYN)
        return function;
    if (function->kind != GRIFT_TYPE_FUNCTION)
        fail_at(source, call->parts[0]->span, "this is called, but its type %s is not a function's",
                grift_type_text(function));
    if (function->count != count + 1)
        fail_at(source, call->span, "a function of type %s takes %s, but this call has %u",
                grift_type_text(function), text_count(function->count - 1, "argument"), count);
    for (uint32_t i = 0; i < count; i++)
        require(source, call->parts[first + i], function->parts[i], "this argument");
    return function->parts[count];
}

static void check_binding(const Source *source, GriftBinder *binder, GriftTerm *value) {
    const GriftType *type = check(source, value);
    if (binder->annotation)
        require(source, value, binder->annotation, "this value");
    binder->type = binder->annotation ? binder->annotation : type;
}

static const GriftType *check_let(const Source *source, const GriftTerm *term) {
    for (uint32_t i = 0; i < term->binder_count; i++)
        check_binding(source, &term->binders[i], term->parts[i]);
    return check(source, term->parts[term->binder_count]);
}

/* Nothing is inferred for a recursive binding: what is not written is Dyn. */
static const GriftType *recursive_type(const GriftBinder *binder, const GriftTerm *value) {
    if (!binder->annotation && value->kind == GRIFT_LAMBDA)
        return function_type(value, declared_type(value->annotation));
    return declared_type(binder->annotation);
}

static const GriftType *check_letrec(const Source *source, const GriftTerm *term) {
    for (uint32_t i = 0; i < term->binder_count; i++)
        term->binders[i].type = recursive_type(&term->binders[i], term->parts[i]);
    for (uint32_t i = 0; i < term->binder_count; i++) {
        GriftTerm *value = term->parts[i];
        check_against(source, value, term->binders[i].type, "this value");
        if (!term->binders[i].annotation && value->kind == GRIFT_LAMBDA)
            value->type = term->binders[i].type;
    }
    return check(source, term->parts[term->binder_count]);
}

/* All parts but the first. */
static const GriftType *check_branches(const Source *source, const GriftTerm *term) {
    const GriftType *type = check(source, term->parts[1]);
    for (uint32_t i = 2; i < term->count; i++) {
        const GriftTerm *branch = term->parts[i];
        const GriftType *both = grift_type_meet(type, check(source, term->parts[i]));
        if (!both)
            fail_at(source, branch->span,
                    "this branch has type %s, which is inconsistent with the %s before it%s",
                    grift_type_text(branch->type), grift_type_text(type),
                    float_hint(source, branch));
        type = both;
    }
    return type;
}

static const GriftType *check_repeat(const Source *source, const GriftTerm *term) {
    check_integer(source, term->parts[0], "this start");
    check_integer(source, term->parts[1], "this limit");
    term->binders[0].type = grift_type_atom(GRIFT_TYPE_INT);
    check_binding(source, &term->binders[1], term->parts[2]);
    check_against(source, term->parts[3], term->binders[1].type, "this loop's body");
    return term->binders[1].type;
}

static const GriftType *check_ascription(const Source *source, const GriftTerm *term) {
    const GriftType *type = check(source, term->parts[0]);
    if (term->label && !grift_type_meet(type, term->annotation))
        fail_at(source, term->span,
                "the ascription labelled \"%s\" cannot hold: %s is inconsistent with %s",
                term->label, grift_type_text(type), grift_type_text(term->annotation));
    require(source, term->parts[0], term->annotation, "this term");
    return term->annotation;
}

static const GriftType **check_parts(const Source *source, const GriftTerm *term) {
    const GriftType **types = NEW_ARRAY(const GriftType *, term->count + 1);
    for (uint32_t i = 0; i < term->count; i++)
        types[i] = check(source, term->parts[i]);
    return types;
}

static const GriftType *check_projection(const Source *source, const GriftTerm *term) {
    const GriftType *tuple = check(source, term->parts[0]);
    if (tuple->kind == GRIFT_TYPE_DYN)
        return tuple;
    if (tuple->kind != GRIFT_TYPE_TUPLE)
        fail_at(source, term->parts[0]->span, "this has type %s, but must be a tuple",
                grift_type_text(tuple));
    if (term->integer >= tuple->count)
        fail_at(source, term->span, "a tuple of type %s has no component %d",
                grift_type_text(tuple), (int)term->integer);
    return tuple->parts[term->integer];
}

/* The type of box or vector that `term` makes or uses. */
static const GriftType *store_type(const GriftTerm *term, const GriftType *content) {
    bool is_box =
        term->kind == GRIFT_BOX || term->kind == GRIFT_UNBOX || term->kind == GRIFT_BOX_SET;
    if (is_box)
        return grift_type_new(term->monotonic ? GRIFT_TYPE_MREF : GRIFT_TYPE_GREF, 1, &content);
    return grift_type_new(term->monotonic ? GRIFT_TYPE_MVECT : GRIFT_TYPE_GVECT, 1, &content);
}

/* Checks the box or vector that `term` uses, and any index. Returns the type of its content. */
static const GriftType *check_place(const Source *source, const GriftTerm *term) {
    check_against(source, term->parts[0], store_type(term, dynamic()), "this operand");
    if (term->kind == GRIFT_VECTOR_REF || term->kind == GRIFT_VECTOR_SET)
        check_integer(source, term->parts[1], "this index");
    const GriftType *type = term->parts[0]->type;
    return type->kind == GRIFT_TYPE_DYN ? type : type->parts[0];
}

static const GriftType *check_store_form(const Source *source, const GriftTerm *term) {
    GriftTerm *last = term->parts[term->count - 1];
    if (term->kind == GRIFT_VECTOR)
        check_integer(source, term->parts[0], "this length");
    if (term->kind == GRIFT_BOX || term->kind == GRIFT_VECTOR)
        return store_type(term, check(source, last));
    const GriftType *content = check_place(source, term);
    if (term->kind == GRIFT_UNBOX || term->kind == GRIFT_VECTOR_REF)
        return content;
    if (term->kind == GRIFT_VECTOR_LENGTH)
        return grift_type_atom(GRIFT_TYPE_INT);
    check_against(source, last, content, "this value");
    return grift_type_atom(GRIFT_TYPE_UNIT);
}

static const GriftType *infer(const Source *source, const GriftTerm *term) {
    switch (term->kind) {
    case GRIFT_UNIT: return grift_type_atom(GRIFT_TYPE_UNIT);
    case GRIFT_BOOL: return grift_type_atom(GRIFT_TYPE_BOOL);
    case GRIFT_INT: return grift_type_atom(GRIFT_TYPE_INT);
    case GRIFT_FLOAT: return grift_type_atom(GRIFT_TYPE_FLOAT);
    case GRIFT_CHAR: return grift_type_atom(GRIFT_TYPE_CHAR);
    case GRIFT_VAR: return variable_type(source, term);
    case GRIFT_LAMBDA: return check_lambda(source, term);
    case GRIFT_APP: return check_call(source, term, 1, check(source, term->parts[0]));
    case GRIFT_PRIM: return check_call(source, term, 0, grift_prim_type(term->prim));
    case GRIFT_LET: return check_let(source, term);
    case GRIFT_LETREC: return check_letrec(source, term);
    case GRIFT_IF:
        check_against(source, term->parts[0], grift_type_atom(GRIFT_TYPE_BOOL), "this test");
        return check_branches(source, term);
    case GRIFT_SWITCH:
        check_integer(source, term->parts[0], "what this `switch` tests");
        return check_branches(source, term);
    case GRIFT_BEGIN: return check_parts(source, term)[term->count - 1];
    case GRIFT_REPEAT: return check_repeat(source, term);
    case GRIFT_ASCRIBE: return check_ascription(source, term);
    case GRIFT_TUPLE:
        return grift_type_new(GRIFT_TYPE_TUPLE, term->count, check_parts(source, term));
    case GRIFT_PROJECT: return check_projection(source, term);
    case GRIFT_BOX:
    case GRIFT_UNBOX:
    case GRIFT_BOX_SET:
    case GRIFT_VECTOR:
    case GRIFT_VECTOR_REF:
    case GRIFT_VECTOR_SET:
    case GRIFT_VECTOR_LENGTH: return check_store_form(source, term);
    }
    UNREACHABLE();
}

static const GriftType *check(const Source *source, GriftTerm *term) {
    term->type = infer(source, term);
    if (term->type->size > MAX_GRIFT_TYPE_NODES)
        fail_at(source, term->span, "the type of this has more than %d parts",
                MAX_GRIFT_TYPE_NODES);
    return term->type;
}

void grift_check(const GriftProgram *program) {
    check(program->source, program->term);
}
