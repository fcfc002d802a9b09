/* Tokens of no language in particular: words, and single other characters. */
#pragma once

#include "base/source.h"
#include "base/vec.h"

typedef struct {
    const char *text;
    Span span;
    int32_t indent; /* of the first on a line, outside all brackets; otherwise -1 */
} Lexeme;

typedef Vec(Lexeme) Lexemes;

/* Blanks count only between quotes. The last lexeme is an empty one, at the end of the text. */
Lexemes lexemes_of(const char *text);

bool lexeme_is_word(Lexeme lexeme);

/* Whether both have `count` more from those places, and the same ones. */
bool lexemes_match(Lexemes a, size_t i, Lexemes b, size_t j, size_t count);
