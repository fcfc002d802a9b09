/* Parsers for what stands in annotations and square brackets. Each fails on bad syntax. */
#pragma once

#include "trusted/core/deriv.h"
#include "trusted/core/pert.h"
#include "trusted/read/lexer.h"

const Type *parse_type(Lexer *lexer);

/* One that needs no parentheses after `@`: a name, `?` or (A). */
const Type *parse_atomic_type(Lexer *lexer);

/* [X] */
const Type *parse_bracketed_variable(Lexer *lexer);

/* Takes a name, and brings it into scope as a type variable. */
Name parse_type_binder(Lexer *lexer);

/* Also fails if figure 1 does not accept the derivation. */
const Deriv *parse_deriv(Lexer *lexer);
const Pert *parse_pert(Lexer *lexer);

/* A whole text that is one derivation, with `#0`, `#1` for free variables. Sets `says_int` if it
 * spells the number type so. */
const Deriv *parse_deriv_source(const Source *source, bool *says_int);
