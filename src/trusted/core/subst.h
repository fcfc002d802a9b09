/* Substitution on de Bruijn indices, which cannot capture. */
#pragma once

#include "trusted/core/term.h"

/* `term` moved under `by` more binders. */
const Term *term_shift(const Term *term, uint32_t by);

/* `term` moved out from under `by` binders, or NULL if it uses one of them. */
const Term *term_unshift(const Term *term, uint32_t by);

/* body[value/x], where x is the innermost binder around `body` and `value` is outside it. */
const Term *term_subst(const Term *body, const Term *value);

/* `term` with `replacement` for each occurrence of `pattern`. All three are in one context. */
const Term *term_replace(const Term *term, const Term *pattern, const Term *replacement);
