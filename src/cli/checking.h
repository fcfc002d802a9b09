/* What checking two programs shares with checking two folders, and with `test`. */
#pragma once

#include "cli/command.h"

/* On the adapter's implementation, or on the built-in machine if that is NULL. */
Verdict check_on(const Adapter *adapter, Claim claim, CheckOptions check);

/* The verdict, with its derivation if the options ask for that. */
void say_check(Page *page, const Options *options, const Verdict *verdict);
json_t *json_check(const Options *options, const Verdict *verdict);

/* Whether it is proved, but not as --require-theorem demands. */
bool lacks_theorem(const Options *options, const Verdict *verdict);

/* What a proved claim rests on, as words of a header; THEOREM_WORDS if it is the theorem. */
const char *basis_words(const Verdict *verdict);

#define THEOREM_WORDS " basis=derivation"

Exit exit_for_check(const Options *options, const Verdict *verdict);
