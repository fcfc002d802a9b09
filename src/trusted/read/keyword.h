/* `match`, `with`, `type` and `fix`, which are keywords only where they could not be names.
 *
 * Each is recognised by tokens after it that no program could have if it were a variable. So none
 * is reserved, and a program that uses one as a name keeps its meaning. */
#pragma once

#include "base/set.h"
#include "trusted/read/lexer.h"

/* Each function asks about the lexer's next token, and takes nothing. */

/* `type T = A in` */
bool at_keyword_type(const Lexer *lexer);

/* `fix f .` or `fix f : A .` */
bool at_keyword_fix(const Lexer *lexer);

/* Where each `match` that has a `with` stands, and that `with`. A zeroed one has not looked yet. */
typedef struct {
    bool found;
    Set offsets;
} Matches;

bool at_keyword_match(const Lexer *lexer, Matches *matches);

/* The `with` of a `match` that was already met. */
bool at_keyword_with(const Lexer *lexer, const Matches *matches);

/* Whether a variable of that name could be taken for a keyword, inside a `match`. */
bool is_word_of_match(Name name);

/* `.(`, which starts an index */
bool at_index(const Lexer *lexer);
