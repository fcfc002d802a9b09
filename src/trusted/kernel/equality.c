#include "trusted/kernel/equality.h"

#include "trusted/core/subst.h"
#include "trusted/kernel/require.h"
#include "trusted/kernel/typing.h"

#define X(constant, name) [constant] = (name),
const char *const EQUALITY_LAW_NAMES[] = {LAWS(X)};
#undef X

/* `[]` has the type `List ?`, so the empty list of any other type is `[]` under a downcast. That
 * has no element to check. */
static bool is_nil(const Term *term) {
    while (term->kind == TERM_DN)
        term = term->parts[0];
    return term->kind == TERM_NIL;
}

bool term_is_value(const Term *term) {
    TermKind kind = term->kind;
    if (kind == TERM_PAIR || kind == TERM_CONS)
        return term_is_value(term->parts[0]) && term_is_value(term->parts[1]);
    if (kind == TERM_UP || kind == TERM_INL || kind == TERM_INR || kind == TERM_SEAL ||
        (kind == TERM_PRIM && term->prim == PRIM_SUC))
        return term_is_value(term->parts[0]);
    return kind == TERM_VAR || kind == TERM_CONST || kind == TERM_FUN || kind == TERM_TYPE_FUN ||
           is_nil(term);
}

/* Whether `m` is that form, and takes apart a value that was built by that constructor. */
static bool eliminates(const Term *m, TermKind form, TermKind constructor) {
    return m->kind == form && m->parts[0]->kind == constructor && term_is_value(m->parts[0]);
}

bool law_applies(EqualityLaw law, const Term *m, const Term *value) {
    switch (law) {
    case BETA_FUN:
        return m->kind == TERM_APP && m->parts[0]->kind == TERM_FUN && term_is_value(m->parts[1]);
    case BETA_PAIR: return eliminates(m, TERM_SPLIT, TERM_PAIR);
    case BETA_SUM:
        return eliminates(m, TERM_MATCH_SUM, TERM_INL) || eliminates(m, TERM_MATCH_SUM, TERM_INR);
    case BETA_LIST:
        return eliminates(m, TERM_MATCH_LIST, TERM_CONS) ||
               (m->kind == TERM_MATCH_LIST && is_nil(m->parts[0]));
    case BETA_LET: return m->kind == TERM_LET && term_is_value(m->parts[0]);
    case ETA_FUN: return m->type->kind == TYPE_FUN && term_is_value(m);
    case ETA_PAIR: return value && value->type->kind == TYPE_PAIR && term_is_value(value);
    }
    UNREACHABLE();
}

/* For (V, V') or V :: V', and a body under two variables. */
static const Term *beta_pair(const Term *pair, const Term *body) {
    return term_subst(term_subst(body, term_shift(pair->parts[1], 1)), pair->parts[0]);
}

static const Term *beta_sum(const Term *match) {
    const Term *sum = match->parts[0];
    return term_subst(match->parts[sum->kind == TERM_INL ? 1 : 2], sum->parts[0]);
}

static const Term *beta_list(const Term *match) {
    const Term *list = match->parts[0];
    return is_nil(list) ? match->parts[1] : beta_pair(list, match->parts[2]);
}

static const Term *eta_fun(const Term *v) {
    const Term *x = term_var(0, domain_of(v->type), v->span);
    return term_fun(NULL, x->type, term_app(term_shift(v, 1), x, v->span), v->span);
}

static const Term *eta_pair(const Term *m, const Term *v) {
    const Term *x = term_var(1, v->type->parts[0], v->span);
    const Term *y = term_var(0, v->type->parts[1], v->span);
    const Term *body = term_replace(term_shift(m, 2), term_shift(v, 2), term_pair(x, y, v->span));
    return term_let(TERM_SPLIT, NULL, v, body, m->span);
}

const Term *law_apply(EqualityLaw law, const Term *m, const Term *value) {
    require(law_applies(law, m, value), EQUALITY_LAW_NAMES[law],
            "the term must have the law's form, with a value for each V");
    switch (law) {
    case BETA_FUN: return term_subst(m->parts[0]->parts[0], m->parts[1]);
    case BETA_PAIR: return beta_pair(m->parts[0], m->parts[1]);
    case BETA_LET: return term_subst(m->parts[1], m->parts[0]);
    case BETA_SUM: return beta_sum(m);
    case BETA_LIST: return beta_list(m);
    case ETA_FUN: return eta_fun(m);
    case ETA_PAIR: return eta_pair(m, value);
    }
    UNREACHABLE();
}

/* `turns` is the rest of the path, first turn first. */
static const Term *rewrite(const Term *m, const EqualityStep *step, const Path *turns, bool head) {
    const char *law = EQUALITY_LAW_NAMES[step->law];
    if (!turns) {
        require(!head, law, "the place must not be the head of a `let rec` binding");
        return law_apply(step->law, m, step->value);
    }
    uint32_t i = turns->part;
    require(i < m->arity, law, "the place must be in the term");
    head = is_head_of_binding(m, i, head);
    return term_with_part(m, i, rewrite(m->parts[i], step, turns->before, head));
}

const Path *path_reversed(const Path *path) {
    const Path *reversed = NULL;
    for (const Path *turn = path; turn; turn = turn->before)
        reversed = heap_copy(&(Path){reversed, turn->part}, sizeof(Path));
    return reversed;
}

const Term *kernel_step(const Term *term, const EqualityStep *step) {
    const Term *result = rewrite(term, step, path_reversed(step->path), false);
    if (step->law == ETA_PAIR) /* the only law that brings in a term of the prover's choosing */
        kernel_check_typing(result);
    return result;
}

void kernel_check_equality(const Term *left, const Term *right, const EqualityStep *steps,
                           size_t count) {
    const Term *sides[] = {left, right};
    kernel_check_typing(left);
    kernel_check_typing(right);
    for (size_t i = 0; i < count; i++)
        sides[steps[i].on_right] = kernel_step(sides[steps[i].on_right], &steps[i]);
    require(term_equal(sides[0], sides[1]), "equality", "the steps must join the two terms");
}
