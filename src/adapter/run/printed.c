#include "adapter/run/printed.h"

#include <ctype.h>

#include "base/vec.h"

static const char *lowered(const char *text) {
    Buffer out = {0};
    for (; *text; text++)
        put_char(&out, (char)tolower((unsigned char)*text));
    return buffer_text(&out);
}

static bool mentions(const char *text, const char *const *phrases, size_t count) {
    text = lowered(text);
    for (size_t i = 0; i < count; i++)
        if (strstr(text, phrases[i]))
            return true;
    return false;
}

bool tells_of_exhaustion(const char *line) {
    static const char *const PHRASES[] = {
        "out of memory",        "out_of_memory",       "outofmemory",
        "memoryerror",          "allowed memory size", "memory exhausted",
        "not enough memory",    "cannot allocate",     "failed to allocate",
        "memory allocation of", "bad_alloc",           "heap exhausted",
        "heap overflow",        "stack overflow",      "stack_overflow",
        "stackoverflow",        "stack exhausted",     "overflowed its stack",
        "stack level too deep", "maximum call stack",  "recursionerror",
        "maximum recursion",    "too much recursion",  "maximum execution time",
    };
    return mentions(line, PHRASES, COUNT_OF(PHRASES));
}

static bool names_a_function(const char *text) {
    static const char *const PHRASES[] = {"fun", "fn", "closure", "proc", "lambda", "λ"};
    return mentions(text, PHRASES, COUNT_OF(PHRASES));
}

/* Whether it holds only numerals, punctuation and the usual names of constants. */
static bool is_plain_data(const char *text) {
    static const char CONSTANTS[] = "true false t f unit nil null none void";
    for (text = lowered(text); *text;) {
        size_t length = strspn(text, "abcdefghijklmnopqrstuvwxyz");
        if ((length && text_word_index(CONSTANTS, text, length) < 0) || (unsigned char)*text > 0x7F)
            return false;
        text += length ? length : 1;
    }
    return true;
}

static bool makes_a_function(const Term *term) {
    bool found = term->kind == TERM_FUN;
    for (uint32_t i = 0; i < term->arity && !found; i++)
        found = makes_a_function(term->parts[i]);
    return found;
}

bool may_both_be_functions(const Run *left_run, const Run *right_run, const Term *right,
                           RunSettings settings) {
    if (left_run->outcome != OUTCOME_VALUE || right_run->outcome != OUTCOME_VALUE)
        return false;
    if (is_plain_data(left_run->detail) || is_plain_data(right_run->detail) ||
        !makes_a_function(right))
        return false;
    return (names_a_function(left_run->detail) && names_a_function(right_run->detail)) ||
           run_term(right, settings)->outcome != OUTCOME_VALUE;
}

bool returns_function(const Term *term, RunSettings settings) {
    const Run *run = run_term(term, settings);
    if (run->outcome == OUTCOME_VALUE)
        return value_is_higher_order(run->value);
    return term->type->higher_order;
}
