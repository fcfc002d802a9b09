/* Shifting, substituting and replacing are one walk, which counts the binders that it passes. A
 * term records how far out its free variables reach, so closed parts are shared and never visited.
 */
#include "trusted/core/subst.h"

typedef struct Change Change;
struct Change {
    /* What to put for a subterm that is `depth` binders down, or NULL to look inside it. */
    const Term *(*at)(Change *change, const Term *term, uint32_t depth);
    const Term *pattern, *value;
    int64_t by;
    bool escaped;
};

static const Term *changed(Change *change, const Term *term, uint32_t depth) {
    const Term *result = change->at(change, term, depth);
    if (result)
        return result;
    const Term **parts = PARTS_ROOM(Term, term->arity);
    for (uint32_t i = 0; i < term->arity; i++)
        parts[i] = changed(change, term->parts[i], depth + term_binds(term, i));
    return term_rebuilt(term, parts);
}

static const Term *shift_at(Change *change, const Term *term, uint32_t depth) {
    if (term->free <= depth || change->by == 0)
        return term;
    if (term->kind != TERM_VAR)
        return NULL;
    change->escaped |= term->index + change->by < depth;
    if (change->escaped)
        return term;
    return term_var((uint32_t)(term->index + change->by), term->type, term->span);
}

const Term *term_shift(const Term *term, uint32_t by) {
    return changed(&(Change){.at = shift_at, .by = by}, term, 0);
}

const Term *term_unshift(const Term *term, uint32_t by) {
    Change change = {.at = shift_at, .by = -(int64_t)by};
    const Term *moved = changed(&change, term, 0);
    return change.escaped ? NULL : moved;
}

static const Term *subst_at(Change *change, const Term *term, uint32_t depth) {
    if (term->kind == TERM_VAR && term->index == depth)
        return term_shift(change->value, depth);
    return shift_at(change, term, depth);
}

const Term *term_subst(const Term *body, const Term *value) {
    return changed(&(Change){.at = subst_at, .value = value, .by = -1}, body, 0);
}

static const Term *replace_at(Change *change, const Term *term, uint32_t depth) {
    const Term *pattern = change->pattern;
    bool occurs = term->size == pattern->size && term->type == pattern->type &&
                  term_equal(term, term_shift(pattern, depth));
    return occurs ? term_shift(change->value, depth) : NULL;
}

const Term *term_replace(const Term *term, const Term *pattern, const Term *replacement) {
    return changed(&(Change){.at = replace_at, .pattern = pattern, .value = replacement}, term, 0);
}
