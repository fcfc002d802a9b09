/* What the files that make the questions of laws share. */
#pragma once

#include "fuzzer/laws/law.h"

/* Each gets a question whose left is the first program, elaborated, and whose right is the second
 * if the law has one. */
#define X(constant, name, question, ...) Question question(const Ingredients *from, Question q);
FUZZ_LAWS(X)
#undef X

Question question_about(Asked asked, const Term *left, const Term *right);

/* A random closed function that calls what it is given, so that no probe is needed to look. */
const Term *observer_of(const Ingredients *from, const Type *type);
