/* How people spell tokens: reserved words, symbols from papers, and what a PDF does to them. */
#pragma once

#include "base/source.h"
#include "trusted/core/name.h"
#include "trusted/read/token.h"

/* TOKEN_NAME if it is not reserved. */
TokenKind reserved_word(Name name);

/* The length of the symbol at `text`, or 0. */
uint32_t symbol_at(const char *text, TokenKind *kind);

/* The length of the hyphen or minus sign at `text`, or 0. */
uint32_t dash_length(const char *text);

bool starts_name(const char *text);

/* The length of the character at `text` if it can stand inside a name, or 0. */
uint32_t name_char_length(const char *text);

/* The name in NFC, with primes as `'` and ligatures as their letters. */
Name name_normalised(const char *text, size_t length);

/* Why the character at `text` cannot be read, and what to write instead. */
const char *stray_character_message(const char *text);
