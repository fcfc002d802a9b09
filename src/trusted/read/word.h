/* `hide`, `seal`, `unseal`, `is` and `ΛX`, which start a form unless a variable has that name.
 *
 * They change how what follows them is parsed, so unlike those of trusted/read/predefined.h they
 * cannot be resolved afterwards. The parser therefore keeps a scope of the binders so named. */
#pragma once

#include "base/set.h"
#include "trusted/read/lexer.h"

/* A `let rec` whose bindings are being parsed. */
typedef struct OpenRec {
    uint32_t start;
    const struct OpenRec *outer;
} OpenRec;

/* A zeroed one has no word bound. */
typedef struct {
    Scope bound;
    const OpenRec *recs;
    /* A later binding of a `let rec` counts too. They are looked for when first needed. */
    bool scanned;
    Scope later_names;
    Set later; /* the start of a `let rec`, and the level of a name in `later_names` */
} Words;

/* A quick test, which dismisses most names. */
static inline bool may_be_word(Name name) {
    char first = name.text[0];
    if (first == 'i')
        return name.length == strlen("is");
    return (unsigned char)first >= 0x80 ||
           (name.length >= strlen("hide") && (first == 'h' || first == 's' || first == 'u'));
}

bool is_word(Name name);

/* How many bytes of the name are a leading `Λ`. */
uint32_t capital_lambda_length(Name name);

/* Each function below asks about the lexer's next token, and takes nothing. */

/* `hide X =` */
bool at_keyword_hide(const Lexer *lexer, Words *words);

/* `seal[`, `unseal[` or `is[` */
bool at_keyword_seal(const Lexer *lexer, Words *words);

/* `ΛX .` or `Λ X .` */
bool at_keyword_lambda(const Lexer *lexer, Words *words);
