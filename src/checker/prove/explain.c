#include "checker/prove/explain.h"

#include "base/fail.h"
#include "base/limits.h"
#include "checker/prove/type_names.h"
#include "trusted/elab/elab.h"

static const char *constant_text(const Term *term) {
    Buffer text = {.limit = MAX_QUOTED_BYTES};
    put_literal(&text, term->type, term->literal);
    return text_format(term->type == NAT ? "the number %s" : "`%s`", buffer_text(&text));
}

static const char *form_text(const Term *term) {
    switch (term->kind) {
    case TERM_VAR: return "a variable";
    case TERM_CONST: return constant_text(term);
    case TERM_ERR: return "`err`";
    case TERM_FUN: return "a `fun`";
    case TERM_APP: return "an application";
    case TERM_PAIR: return "a pair";
    case TERM_SPLIT: return term->binders ? "a `let` of a pair" : "a projection";
    case TERM_LET: return term->binders && binder_is_unnamed(term->binders) ? "a `;`" : "a `let`";
    case TERM_REC: return text_format("a `let rec` of %s", text_count(term->arity - 1, "binding"));
    case TERM_IF: return "a conditional";
    case TERM_PRIM: return text_format("the operator `%s`", PRIMS[term->prim].spelling);
    case TERM_REF: return "a new reference";
    case TERM_READ: return "a read of a reference";
    case TERM_WRITE: return "a write to a reference";
    case TERM_ARRAY: return "a new array";
    case TERM_INDEX: return "a read of an array";
    case TERM_STORE: return "a write to an array";
    case TERM_LENGTH: return "`length`";
    case TERM_INL: return "`inl`";
    case TERM_INR: return "`inr`";
    case TERM_NIL: return "`[]`";
    case TERM_CONS: return "`::`";
    case TERM_MATCH_SUM: return "a `match` on a sum";
    case TERM_MATCH_LIST: return "a `match` on a list";
    case TERM_TYPE_FUN: return "a `/\\`";
    case TERM_INSTANCE: return "an instantiation `M @A`";
    case TERM_LET_INSTANCE: return "an instantiation `let x = M @(X = A)`";
    case TERM_HIDE: return "a `hide`";
    case TERM_SEAL: return "a `seal`";
    case TERM_UNSEAL: return "an `unseal`";
    case TERM_IS_SEALED: return "an `is`";
    case TERM_UP:
    case TERM_DN: return "a cast";
    case TERM_PERTURB: return "a `perturb`";
    }
    UNREACHABLE();
}

static const char *form_reason(const Term *m, const Term *n) {
    if (m->kind == TERM_PERTURB || n->kind == TERM_PERTURB)
        return "no precision rule relates a `perturb`; compare such programs with `gradcheck sim`";
    if (m->kind == TERM_VAR && n->kind == TERM_VAR)
        return "these two are bound in different places, and variables match by binding position";
    if (m->kind == n->kind && term_has_argument(m))
        return "these two name different seals, which match by binding position";
    return text_format("the left has %s where the right has %s%s", form_text(m), form_text(n),
                       n->kind == TERM_ERR ? ", and only `err` is below `err`" : "");
}

/* `notations` has the left's and the right's. */
static const char *types_reason(const char *subject, const Type *a, const Type *b,
                                const Notation *notations) {
    return text_format("%s type %s on the left and %s on the right, %s", subject,
                       quote_type_in(a, notations[0]), quote_type_in(b, notations[1]),
                       type_below(b, a) ? "so here the left is the less precise"
                                        : "and neither is more precise than the other");
}

/* The annotation of the n-th variable if it has one, or else the term that gives its type. */
static Span binder_span(const Term *term, uint32_t n) {
    if (term->binders && span_is_written(term->binders[n].annotation.span))
        return term->binders[n].annotation.span;
    return term->kind == TERM_REC ? term->parts[n]->span : term->span;
}

static Span given_span(const Term *term) {
    if (term->kind == TERM_INSTANCE)
        return term->span;
    return term->binders[term->arity - 1].annotation.span;
}

static const char *given_subject(const Term *term) {
    if (term->kind == TERM_INSTANCE)
        return "this is instantiated at";
    return text_format("`%s` stands for", show_name(term_type_binder_name(term)));
}

/* With retraction, dn[d] up[c] M would equal the cast through the least upper bound of its ends. */
static const Term *retracted(const Term *term) {
    const Term **parts = PARTS_ROOM(Term, term->arity);
    for (uint32_t i = 0; i < term->arity; i++)
        parts[i] = retracted(term->parts[i]);
    term = term_rebuilt(term, parts);
    if (term->kind != TERM_DN || term->parts[0]->kind != TERM_UP)
        return term;
    const Term *inner = term->parts[0];
    while (inner->kind == TERM_UP)
        inner = inner->parts[0];
    return cast_through_join(inner, term->type, term->span);
}

Explanation explain(const Term *left, const Term *right, Mismatch mismatch, bool as_int) {
    const Term *m = mismatch.left;
    const Term *n = mismatch.right;
    Mismatch unread;
    Explanation why = {.left = m->span,
                       .right = n->span,
                       .converse = search_and_check(right, left, &unread) != NULL,
                       .retraction = search(retracted(left), right, &unread) != NULL};
    Notation notations[] = {notation_at(left, m->span, as_int),
                            notation_at(right, n->span, as_int)};
    switch (mismatch.kind) {
    case MISMATCH_FORM: why.reason = form_reason(m, n); break;
    case MISMATCH_TYPE: why.reason = types_reason("this has", m->type, n->type, notations); break;
    case MISMATCH_REPRESENTATION:
        why.left = given_span(m);
        why.right = given_span(n);
        why.reason = types_reason(given_subject(m), type_given(m), type_given(n), notations);
        break;
    case MISMATCH_MOVED_SEAL:
        why.moved_seal = true;
        why.reason = text_format("loosening this type variable moved a seal: `@` seals where it "
                                 "stands, in %s on the left and in %s on the right",
                                 quote_type_in(m->parts[0]->type, notations[0]),
                                 quote_type_in(n->parts[0]->type, notations[1]));
        break;
    case MISMATCH_VARIABLE:
        why.left = binder_span(m, mismatch.n);
        why.right = binder_span(n, mismatch.n);
        why.reason = types_reason(
            text_format("`%s` has", show_name(term_binder_name(m, 0, mismatch.n))),
            term_bound_type(m, 0, mismatch.n), term_bound_type(n, 0, mismatch.n), notations);
        break;
    }
    return why;
}
