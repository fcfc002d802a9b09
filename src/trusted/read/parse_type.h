/* Parsers for what stands in annotations and square brackets. Each fails on bad syntax. */
#pragma once

#include "trusted/core/deriv.h"
#include "trusted/core/pert.h"
#include "trusted/read/lexer.h"

const Type *parse_type(Lexer *lexer);

/* Also fails if figure 1 does not accept the derivation. */
const Deriv *parse_deriv(Lexer *lexer);
const Pert *parse_pert(Lexer *lexer);

/* A whole text that is one derivation. Sets `says_int` if it spells the number type so. */
const Deriv *parse_deriv_source(const Source *source, bool *says_int);
