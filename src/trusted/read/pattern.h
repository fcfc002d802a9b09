/* Patterns over the words around a place in a text, which need not parse.
 * trusted/read/syntax_hint.c uses them.
 *
 * A pattern is a row of elements with a space between each two. It may start at any word.
 *
 *     HERE       the place: the next word is the one that starts there
 *     let        that word, as it is spelt
 *     <name>     a word of that class; pattern.c lists the classes
 *     a|b        either
 *     a...       any number of a
 *     $a         a, which becomes the subject of the match
 */
#pragma once

#include "base/source.h"

typedef struct Vicinity Vicinity;

/* The words near `offset`. A character that the lexer refuses is a word too. */
const Vicinity *vicinity_of(const Source *source, uint32_t offset);

/* NULL if the pattern does not match. Otherwise its subject, or "" if it has none. */
const char *pattern_match(const char *pattern, const Vicinity *vicinity);
