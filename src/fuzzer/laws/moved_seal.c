#include "fuzzer/laws/moved_seal.h"

#include "trusted/core/type_subst.h"

/* Whether the variable of that index is at a place in `precise` at or above which `loose` has `?`.
 */
static bool loses_variable(const Type *precise, const Type *loose, uint32_t index) {
    if (precise == loose)
        return false;
    if (!type_same_head(precise, loose))
        return type_mentions(precise, index);
    for (uint32_t i = 0; i < precise->arity; i++)
        if (loses_variable(precise->parts[i], loose->parts[i],
                           index + (precise->kind == TYPE_FORALL)))
            return true;
    return false;
}

static const Term *under_casts(const Term *term) {
    while (term_is_cast(term))
        term = term->parts[0];
    return term;
}

bool moves_a_seal(const Term *left, const Term *right) {
    left = under_casts(left);
    right = under_casts(right);
    if (left->kind != right->kind || left->arity != right->arity)
        return false;
    if (left->kind == TERM_INSTANCE &&
        loses_variable(left->parts[0]->type->parts[0], right->parts[0]->type->parts[0], 0))
        return true;
    for (uint32_t i = 0; i < left->arity; i++)
        if (moves_a_seal(left->parts[i], right->parts[i]))
            return true;
    return false;
}
