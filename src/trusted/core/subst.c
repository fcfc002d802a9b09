/* Shifting, substituting and replacing are one walk, which counts the binders that it passes. A
 * term records how far out its free variables reach, so closed parts are shared and never visited.
 */
#include "trusted/core/subst.h"

static const Binder *binders_mapped(TypeMap *map, const Term *term, uint32_t depth) {
    Binder *binders = heap_copy(term->binders, term->arity * sizeof(Binder));
    binders[term->arity - 1].annotation.type = type_mapped(map, term_representation(term), depth);
    return binders;
}

const Term *term_types_mapped(TypeMap *map, const Term *term, uint32_t depth) {
    if (!term->polymorphic)
        return term;
    const Term **parts = PARTS_ROOM(Term, term->arity);
    for (uint32_t i = 0; i < term->arity; i++)
        parts[i] = term_types_mapped(map, term->parts[i], depth + term_binds_types(term, i));
    const Type *type = type_mapped(map, term->type, depth);
    Term *copy = term_new(term->kind, type, term->span, term->arity, parts);
    copy->number = term->number; /* the widest payload */
    copy->meet = term->meet;
    copy->free = term->free;
    if (term_is_cast(term))
        copy->cast = deriv_mapped(map, term->cast, depth);
    else if (term_has_argument(term))
        copy->argument = type_mapped(map, term->argument, depth);
    else if (term->kind == TERM_HIDE || term->kind == TERM_LET_INSTANCE)
        copy->binders = binders_mapped(map, term, depth);
    return copy;
}

const Term *term_shift_types(const Term *term, uint32_t by) {
    if (by == 0)
        return term;
    TypeMap map = type_map_shifting(by);
    return term_types_mapped(&map, term, 0);
}

/* The binders of each sort between a term and one of its subterms. */
typedef struct {
    uint32_t variables, types;
} Depth;

typedef struct Change Change;
struct Change {
    /* What to put for a subterm that far down, or NULL to look inside it. */
    const Term *(*at)(Change *change, const Term *term, Depth depth);
    const Term *pattern, *value;
    int64_t by;
    bool escaped;
};

static const Term *changed(Change *change, const Term *term, Depth depth) {
    const Term *result = change->at(change, term, depth);
    if (result)
        return result;
    const Term **parts = PARTS_ROOM(Term, term->arity);
    for (uint32_t i = 0; i < term->arity; i++) {
        Depth inner = {depth.variables + term_binds(term, i),
                       depth.types + term_binds_types(term, i)};
        parts[i] = changed(change, term->parts[i], inner);
    }
    return term_rebuilt(term, parts);
}

static const Term *shift_at(Change *change, const Term *term, Depth depth) {
    if (term->free <= depth.variables || change->by == 0)
        return term;
    if (term->kind != TERM_VAR)
        return NULL;
    change->escaped |= term->index + change->by < depth.variables;
    if (change->escaped)
        return term;
    return term_var((uint32_t)(term->index + change->by), term->type, term->span);
}

const Term *term_shift(const Term *term, uint32_t by) {
    return changed(&(Change){.at = shift_at, .by = by}, term, (Depth){0});
}

const Term *term_unshift(const Term *term, uint32_t by) {
    Change change = {.at = shift_at, .by = -(int64_t)by};
    const Term *moved = changed(&change, term, (Depth){0});
    return change.escaped ? NULL : moved;
}

static const Term *moved_down(const Term *term, Depth depth) {
    return term_shift_types(term_shift(term, depth.variables), depth.types);
}

static const Term *subst_at(Change *change, const Term *term, Depth depth) {
    if (term->kind == TERM_VAR && term->index == depth.variables)
        return moved_down(change->value, depth);
    return shift_at(change, term, depth);
}

const Term *term_subst(const Term *body, const Term *value) {
    return changed(&(Change){.at = subst_at, .value = value, .by = -1}, body, (Depth){0});
}

static const Term *replace_at(Change *change, const Term *term, Depth depth) {
    const Term *pattern = change->pattern;
    bool occurs = term->size == pattern->size &&
                  term->type == type_shift(pattern->type, depth.types) &&
                  term_equal(term, moved_down(pattern, depth));
    return occurs ? moved_down(change->value, depth) : NULL;
}

const Term *term_replace(const Term *term, const Term *pattern, const Term *replacement) {
    Change change = {.at = replace_at, .pattern = pattern, .value = replacement};
    return changed(&change, term, (Depth){0});
}
