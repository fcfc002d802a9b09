/* Types are inferred from the leaves up. Wherever a term's type is consistent with the one that is
 * needed but not equal to it, a cast is put in. The expected type that is passed down never changes
 * what is inferred, except to give a bare `err` a type. */
#include "trusted/elab/elab.h"

#include "base/fail.h"
#include "base/limits.h"
#include "trusted/core/print_type.h"
#include "trusted/elab/elaborator.h"
#include "trusted/elab/type_hint.h"
#include "trusted/kernel/typing.h"
#include "trusted/read/lexer.h"

const Term *cast_through_join(const Term *term, const Type *type, Span span) {
    const Type *join = type_join(term->type, type);
    if (term->type != join)
        term = term_cast(UP, deriv_between(term->type, join), term, span);
    return type == join ? term : term_cast(DOWN, deriv_between(type, join), term, span);
}

/* Fails if the options do not allow an implicit cast of the term at `span` to a different type. */
static void allow_cast(const Elab *el, const Term *term, const Type *type, Span span) {
    if (!el->options.defer && !type_meet(term->type, type)) {
        const char *hint = polymorphism_hint(el, term->type, type);
        fail_at(el->parsed->source, span, "this has type %s, which is not consistent with %s%s",
                shown(el, term->type), shown(el, type),
                hint ? hint : mismatch_hint(el->parsed, span, term->type, type));
    }
    if (el->options.core)
        fail_at(el->parsed->source, span,
                "this has type %s where %s is needed, and --core inserts no cast",
                shown(el, term->type), shown(el, type));
}

const Term *elab_cast(const Elab *el, const Term *term, const Type *type, Span span) {
    if (term->type == type)
        return term;
    allow_cast(el, term, type, span);
    return cast_through_join(term, type, span);
}

const Term *elab_cast_to_meet(const Elab *el, const Term *term, const Type *type, Span span,
                              Meet form) {
    if (term->type == type)
        return term;
    allow_cast(el, term, type, span);
    Term *cast = term_new(TERM_DN, type, span, 1, &term);
    cast->cast = deriv_between(type, term->type);
    cast->meet = form;
    return cast;
}

const Term *elab_check(Elab *el, const Expr *e, const Type *type) {
    return elab_cast(el, elab_infer(el, e, type), type, e->span);
}

/* `e`, cast to a written type. A cast is blamed at its operand. But an operand that is a cast too
 * would seem to be the one that failed, so then the blame is at `site`. */
static const Term *annotated(Elab *el, const Expr *e, const Type *type, Span site) {
    const Term *term = elab_infer(el, e, type);
    if (term->type == type)
        return term;
    allow_cast(el, term, type, e->span);
    bool chained = e->kind == EXPR_ASCRIBE || expr_is_explicit(e);
    return cast_through_join(term, type, chained ? site : e->span);
}

static const Term *ascription(Elab *el, const Expr *e) {
    Annotation written = e->annotation;
    /* In `let f x : B = M`, the type stands apart from the term. */
    bool apart = span_is_written(written.span) && written.span.start < e->span.start;
    return annotated(el, e->parts[0], written.type, apart ? written.span : e->span);
}

const Term *elab_as_former(const Elab *el, const Term *term, TypeKind kind, Span span) {
    if (term->type->kind == kind)
        return term;
    if (term->type != DYN && !el->options.defer) {
        const char *hint = polymorphism_hint(el, term->type, type_ground(kind));
        fail_at(el->parsed->source, span, "this has type %s, so it is not %s%s",
                shown(el, term->type), tag_description(kind),
                hint ? hint : misapplied_hint(el->parsed, span, term->type));
    }
    return elab_cast(el, term, type_ground(kind), span);
}

const Term *elab_eliminated(Elab *el, const Expr *e, TypeKind kind) {
    return elab_as_former(el, elab_infer(el, e, NULL), kind, e->span);
}

const Type *expected_part(const Type *expected, TypeKind kind, uint32_t part) {
    if (expected && expected->kind == kind)
        return expected->parts[part];
    return expected == DYN ? DYN : NULL;
}

static const Term *variable(const Elab *el, const Expr *e) {
    uint32_t index;
    if (!scope_find(&el->scope, e->name, &index))
        fail_at(el->parsed->source, e->span, "`%s` is not bound%s", show_name(e->name),
                unbound_hint(el->parsed, e));
    return term_var(index, bound_type(el, index), e->span);
}

static const Term *constant(const Expr *e) {
    Term *term = term_new(TERM_CONST, e->constant.type, e->span, 0, NULL);
    term->literal = e->constant.literal;
    return term;
}

static const Term *error(const Elab *el, const Expr *e, const Type *expected) {
    const Source *source = el->parsed->source;
    const Type *type = e->annotation.type ? e->annotation.type : expected;
    if (!type)
        fail_with((Failure){FAILURE_UNTYPED_ERR,
                            "nothing here says what type this `err` has; write `err[A]`",
                            source ? source->name : NULL, source, e->span});
    return term_new(TERM_ERR, type, e->span, 0, NULL);
}

const Term *elab_within_limit(const Elab *el, const Term *term) {
    if (term->type->depth > MAX_TYPE_DEPTH)
        fail_too_deep(el->parsed->source, term->span, "the type of this term is", MAX_TYPE_DEPTH);
    return term;
}

static const Term *function(Elab *el, const Expr *e, const Type *expected) {
    const Type *domain = e->binders->annotation.type ? e->binders->annotation.type : DYN;
    bind(el, e->binders->name, domain);
    const Term *body = elab_infer(el, e->parts[0], expected_part(expected, TYPE_FUN, 1));
    unbind(el, 1);
    return elab_within_limit(el, term_fun(e->binders, domain, body, e->span));
}

static const Term *application(Elab *el, const Expr *e) {
    const Term *f = elab_eliminated(el, e->parts[0], TYPE_FUN);
    return term_app(f, elab_check(el, e->parts[1], domain_of(f->type)), e->span);
}

static const Term *pair(Elab *el, const Expr *e, const Type *expected) {
    const Term *first = elab_infer(el, e->parts[0], expected_part(expected, TYPE_PAIR, 0));
    const Term *second = elab_infer(el, e->parts[1], expected_part(expected, TYPE_PAIR, 1));
    return elab_within_limit(el, term_pair(first, second, e->span));
}

static const Term *split(Elab *el, const Expr *e, const Type *expected) {
    const Term *value = elab_eliminated(el, e->parts[0], TYPE_PAIR);
    bind(el, e->binders[0].name, value->type->parts[0]);
    bind(el, e->binders[1].name, value->type->parts[1]);
    const Term *body = elab_infer(el, e->parts[1], expected);
    unbind(el, 2);
    return term_let(TERM_SPLIT, e->binders, value, body, e->span);
}

static const Term *let(Elab *el, const Expr *e, const Type *expected) {
    Annotation written = e->binders->annotation;
    const Term *value;
    if (written.type)
        value = annotated(el, e->parts[0], written.type, written.span);
    else
        value = elab_infer(el, e->parts[0], NULL);
    bind(el, e->binders->name, value->type);
    const Term *body = elab_infer(el, e->parts[1], expected);
    unbind(el, 1);
    return term_let(TERM_LET, e->binders, value, body, e->span);
}

static _Noreturn void fail_not_a_fun(const Elab *el, const Expr *value) {
    fail_at(el->parsed->source, value->span,
            "`let rec` must bind a `fun`, possibly under casts, perturbations or `/\\`");
}

static const Term *let_rec(Elab *el, const Expr *e, const Type *expected) {
    uint32_t count = e->arity - 1;
    const Term **parts = NEW_ARRAY(const Term *, e->arity);
    for (uint32_t i = 0; i < count; i++) {
        const Type *type = expr_rec_type(&e->binders[i], e->parts[i]);
        if (!type)
            fail_not_a_fun(el, e->parts[i]);
        bind(el, e->binders[i].name, type);
    }
    for (uint32_t i = 0; i < count; i++) {
        parts[i] = elab_check(el, e->parts[i], bound_type(el, count - 1 - i));
        if (term_binding_head(parts[i])->kind != TERM_FUN)
            fail_not_a_fun(el, e->parts[i]);
    }
    parts[count] = elab_infer(el, e->parts[count], expected);
    unbind(el, count);
    Term *term = term_new(TERM_REC, parts[count]->type, e->span, e->arity, parts);
    term->binders = e->binders;
    return term;
}

/* One arm, under the variables that it has. `shape` is a term of the choice's kind, about the same
 * tested term, which says what their types are. */
static const Term *arm(Elab *el, const Term *shape, uint32_t part, const Expr *e,
                       const Type *expected) {
    uint32_t count = term_binds(shape, part);
    for (uint32_t n = 0; n < count; n++)
        bind(el, term_binder_name(shape, part, n), term_bound_type(shape, part, n));
    const Term *term = elab_infer(el, e, expected);
    unbind(el, count);
    return term;
}

static const char *const CHOICE_WORDS[] = {
    [MEET_IF] = "`if`", [MEET_CONNECTIVE] = "operator", [MEET_MATCH] = "`match`"};

static Meet choice_form(const Expr *e) {
    if (e->kind == EXPR_AND || e->kind == EXPR_OR)
        return MEET_CONNECTIVE;
    return e->kind == EXPR_IF ? MEET_IF : MEET_MATCH;
}

const Term *elab_choice(Elab *el, const Expr *e, Arms choice, const Type *expected) {
    Term *shape = term_new(choice.kind, DYN, e->span, 1, &choice.tested);
    shape->binders = choice.binders;
    const Term *parts[3] = {choice.tested};
    uint32_t first = is_bare_err(choice.arms[0]) ? 2 : 1; /* a bare `err` takes the other's type */
    uint32_t second = 3 - first;
    parts[first] = arm(el, shape, first, choice.arms[first - 1], expected);
    if (is_bare_err(choice.arms[second - 1]))
        expected = parts[first]->type;
    parts[second] = arm(el, shape, second, choice.arms[second - 1], expected);
    const Type *meet = type_meet(parts[1]->type, parts[2]->type);
    if (!meet)
        fail_at(el->parsed->source, e->parts[e->arity - 1]->span,
                "the two results of this %s have types %s and %s, which are not consistent",
                CHOICE_WORDS[choice_form(e)], shown(el, parts[1]->type), shown(el, parts[2]->type));
    parts[1] = elab_cast_to_meet(el, parts[1], meet, choice.arms[0]->span, choice_form(e));
    parts[2] = elab_cast_to_meet(el, parts[2], meet, choice.arms[1]->span, choice_form(e));
    Term *term = term_new(choice.kind, meet, e->span, 3, parts);
    term->binders = choice.binders;
    return term;
}

/* `e` is an `if`, or the `&&` or `||` that stands for one. */
static const Term *conditional(Elab *el, const Expr *e, const Expr *yes, const Expr *no,
                               const Type *expected) {
    Arms choice = {TERM_IF, elab_check(el, e->parts[0], BOOL), {yes, no}, NULL};
    return elab_choice(el, e, choice, expected);
}

static const Term *connective(Elab *el, const Expr *e, const Type *expected) {
    Expr *shortcut = expr_const(BOOL, e->kind == EXPR_OR);
    shortcut->span = e->span;
    if (e->kind == EXPR_OR)
        return conditional(el, e, shortcut, e->parts[1], expected);
    return conditional(el, e, e->parts[1], shortcut, expected);
}

static const Term *operation(Elab *el, const Expr *e) {
    const Term *operands[2] = {NULL, NULL};
    for (uint32_t i = 0; i < e->arity; i++)
        operands[i] = elab_check(el, e->parts[i], PRIMS[e->prim].operand);
    Term *term = term_new(TERM_PRIM, PRIMS[e->prim].result, e->span, e->arity, operands);
    term->prim = e->prim;
    return term;
}

static const Term *written_cast(Elab *el, const Expr *e, Direction direction) {
    const Type *input = cast_input(e->cast, direction);
    const Term *term = elab_infer(el, e->parts[0], input);
    if (term->type != input)
        fail_at(el->parsed->source, e->parts[0]->span,
                "this has type %s, but the cast around it takes exactly %s", shown(el, term->type),
                shown(el, input));
    return term_cast(direction, e->cast, term, e->span);
}

static const Term *perturbed(Elab *el, const Expr *e, const Type *expected) {
    const Term *inner = elab_infer(el, e->parts[0], expected);
    if (!pert_fits(e->pert, inner->type))
        fail_at(el->parsed->source, e->span, "this perturbation does not fit the type %s",
                shown(el, inner->type));
    Term *term = term_new(TERM_PERTURB, inner->type, e->span, 1, &inner);
    term->pert = e->pert;
    return term;
}

const Term *elab_infer(Elab *el, const Expr *e, const Type *expected) {
    switch (e->kind) {
    case EXPR_VAR: return variable(el, e);
    case EXPR_CONST: return constant(e);
    case EXPR_ERR: return error(el, e, expected);
    case EXPR_FUN: return function(el, e, expected);
    case EXPR_APP: return application(el, e);
    case EXPR_PAIR: return pair(el, e, expected);
    case EXPR_SPLIT: return split(el, e, expected);
    case EXPR_FST: return term_project(0, elab_eliminated(el, e->parts[0], TYPE_PAIR), e->span);
    case EXPR_SND: return term_project(1, elab_eliminated(el, e->parts[0], TYPE_PAIR), e->span);
    case EXPR_LET: return let(el, e, expected);
    case EXPR_REC: return let_rec(el, e, expected);
    case EXPR_IF: return conditional(el, e, e->parts[1], e->parts[2], expected);
    case EXPR_AND:
    case EXPR_OR: return connective(el, e, expected);
    case EXPR_PRIM: return operation(el, e);
    case EXPR_REF: return elab_ref(el, e, expected);
    case EXPR_ARRAY: return elab_array(el, e, expected);
    case EXPR_READ:
    case EXPR_INDEX: return elab_read(el, e);
    case EXPR_WRITE:
    case EXPR_STORE: return elab_write(el, e);
    case EXPR_LENGTH: return elab_length(el, e);
    case EXPR_INL:
    case EXPR_INR: return elab_side(el, e, expected);
    case EXPR_NIL: return term_new(TERM_NIL, type_ground(TYPE_LIST), e->span, 0, NULL);
    case EXPR_CONS: return elab_cons(el, e, expected);
    case EXPR_HEAD:
    case EXPR_TAIL:
    case EXPR_IS_EMPTY: return elab_list_sugar(el, e);
    case EXPR_MATCH_SUM:
    case EXPR_MATCH_LIST: return elab_match(el, e, expected);
    case EXPR_ASCRIBE: return ascription(el, e);
    case EXPR_UP: return written_cast(el, e, UP);
    case EXPR_DN: return written_cast(el, e, DOWN);
    case EXPR_PERTURB: return perturbed(el, e, expected);
    case EXPR_TYPE_FUN: return elab_type_function(el, e, expected);
    case EXPR_INSTANCE: return elab_instance(el, e);
    case EXPR_LET_INSTANCE: return elab_let_instance(el, e, expected);
    case EXPR_HIDE: return elab_hide(el, e, expected);
    case EXPR_SEAL:
    case EXPR_UNSEAL:
    case EXPR_IS_SEALED: return elab_seal(el, e);
    }
    UNREACHABLE();
}

static void check_again(void *program) {
    kernel_check_typing(((const Program *)program)->term);
}

Program elaborate(Parsed parsed, ElabOptions options, const Type *expected) {
    Bound room[32];
    Elab el = {.parsed = &parsed, .options = options, .gamma = VEC_ON(room)};
    Program program = {parsed, elab_infer(&el, parsed.expr, expected), options};
    insist("elaboration gave an ill-typed term", check_again, &program);
    return program;
}

static void elaborate_alone(void *data) {
    Program *program = data;
    *program = elaborate(program->parsed, program->options, NULL);
}

Claim elaborate_claim(Parsed left, Parsed right, ElabOptions options) {
    Program first = {left, NULL, options};
    const Failure *failure = attempt_input(elaborate_alone, &first);
    if (!failure)
        return (Claim){first, elaborate(right, options, first.term->type)};
    if (failure->kind != FAILURE_UNTYPED_ERR)
        fail_with(*failure);
    Program second = elaborate(right, options, NULL);
    return (Claim){elaborate(left, options, second.term->type), second};
}

const Term *elaborate_if_typed(const Expr *e, ElabOptions options) {
    Program program = {{.expr = e}, NULL, options};
    attempt_input(elaborate_alone, &program);
    return program.term;
}
