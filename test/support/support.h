/* What the tests share: cmocka, short ways to make syntax, and a way to run the real command. */
#pragma once

#include <jansson.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include "base/fail.h"
#include "checker/check/verdict.h"

/* cmocka has a macro called `fail`, so it comes last. */
#include <cmocka.h>

#define TEST(name) static void name(void **state __attribute__((unused)))
#define T(name) cmocka_unit_test(name)

/* `main`, which runs the tests on the deep stack, as every entry point does. */
#define TESTS(...)                                                                                 \
    int main(void) {                                                                               \
        static const struct CMUnitTest tests[] = {__VA_ARGS__};                                    \
        return run_group(__FILE__, tests, COUNT_OF(tests));                                        \
    }
int run_group(const char *name, const struct CMUnitTest *tests, size_t count);

#define EACH(row, table) for (size_t row = 0; (row) < COUNT_OF(table); (row)++)

#define assert_contains(text, part) check_contains(text, part, true, __FILE__, __LINE__)
#define assert_lacks(text, part) check_contains(text, part, false, __FILE__, __LINE__)
void check_contains(const char *text, const char *part, bool wanted, const char *file, int line);

const Source *source_of(const char *text);
const Type *type_of(const char *text);
const Deriv *deriv_of(const char *text);
const Pert *pert_of(const char *text);
const Term *term_of(const char *text);
Claim claim_of(const char *left, const char *right);
Claim claim_of_exprs(const Expr *left, const Expr *right);
Verdict verdict_of(const char *left, const char *right);
const char *text_of(const Term *term);

/* "line:column: message" for the failure that `body` raises, or "accepted". */
const char *complaint(void (*body)(void *), const void *data);

/* The same for parsing and elaborating a program. */
const char *complaint_about(const char *text);

/* `before` n times, `middle`, and `after` n times. */
const char *nest(const char *before, const char *middle, const char *after, size_t n);

/* `let p = 1 in`, and then n `let`s that each double p, before `body`. */
const char *doubled(size_t n, const char *body);

typedef struct {
    int status;
    const char *out, *err;
} Ran;

/* Runs a shell command in this program's scratch folder, with `gradcheck` on the PATH and $ROOT
 * set to the top of the project. */
Ran shell(const char *format, ...) PRINTF(1, 2);

const char *scratch_path(const char *name);
void scratch_write(const char *name, const char *text);
const char *scratch_read(const char *name);

/* Parses what a command printed, and follows keys or indices with `.` between them. */
json_t *json_at(Ran ran, const char *path);

/* The same, as compact JSON text; a string is given without its quotes. */
const char *field(Ran ran, const char *path);
