/* Substitution on de Bruijn indices, which cannot capture. */
#pragma once

#include "trusted/core/term.h"
#include "trusted/core/type_subst.h"

/* `term` moved under `by` more binders. */
const Term *term_shift(const Term *term, uint32_t by);

/* `term` moved out from under `by` binders, or NULL if it uses one of them. */
const Term *term_unshift(const Term *term, uint32_t by);

/* `term` moved under `by` more type binders. */
const Term *term_shift_types(const Term *term, uint32_t by);

/* `term` with the map applied to each type and derivation in it. The map must give variables. */
const Term *term_types_mapped(TypeMap *map, const Term *term, uint32_t depth);

/* body[value/x], where x is the innermost binder around `body` and `value` is outside it. Both
 * are under the same type binders. */
const Term *term_subst(const Term *body, const Term *value);

/* `term` with `replacement` for each occurrence of `pattern`. All three are in one context. */
const Term *term_replace(const Term *term, const Term *pattern, const Term *replacement);
