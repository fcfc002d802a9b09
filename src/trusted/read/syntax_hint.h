/* Hints for syntax errors that come from the habits of other languages. They are looked for only
 * after the parser has failed, so they cannot change what is accepted. */
#pragma once

#include "base/fail.h"

/* The parser's failure, with a better message if its cause is a known habit. */
Failure with_syntax_hint(Failure failure);
