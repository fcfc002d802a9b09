/* Every guard of the kernel has a case that it refuses. The test of kernel/X.c makes its cases with
 * `refusal`, and ends with EVERY_GUARD_OF("X"), which finds the guards in the source. A guard is
 * known by its condition, the last string in its call, so no two in one file may share that. */
#pragma once

#include <string.h>

#include "support/support.h"
#include "system/file.h"

static inline Buffer *refusals(void) {
    static char room[1 << 16];
    static Buffer log = {.bytes = room, .capacity = sizeof room};
    return &log;
}

/* As `complaint`, and remembers the condition that failed. */
static inline const char *refusal(void (*body)(void *), const void *data) {
    const char *message = complaint(body, data);
    const char *condition = strstr(message, ": ");
    if (condition && !strstr(buffer_text(refusals()), text_format("%s\n", condition)))
        putf(refusals(), "%s\n", condition);
    return message;
}

/* The string that ends the call whose `(` is at `open`; NULL if it ends with something else. */
static inline const char *last_string(const char *open) {
    const char *string = NULL;
    int depth = 1;
    for (const char *at = open + 1; *at; at++) {
        depth += (*at == '(') - (*at == ')');
        if (depth == 0)
            break;
        if (*at == ',')
            string = NULL;
        if (*at == '"') {
            size_t length = strcspn(at + 1, "\"");
            string = text_format("%s%.*s", string ? string : "", (int)length, at + 1);
            at += length + 1;
        }
    }
    return string;
}

static inline void assert_guards_refused_in(const char *file) {
    static const char *const GUARDS[] = {" require(", " side_condition("};
    const char *text = file_read(text_format("src/trusted/kernel/%s", file), 1 << 20)->text;
    Buffer seen = {0};
    EACH(i, GUARDS) {
        for (const char *at = text; (at = strstr(at, GUARDS[i])); at++) {
            const char *open = strchr(at, '(');
            const char *condition = last_string(open);
            if (!condition) { /* only `side_condition` itself may pass one on */
                assert_memory_equal(strchr(open, ')') - strlen("condition"), "condition)",
                                    strlen("condition)"));
                continue;
            }
            const char *line = text_format(": %s\n", condition);
            assert_lacks(buffer_text(&seen), line);
            put(&seen, line);
            assert_contains(buffer_text(refusals()), line);
        }
    }
    assert_true(seen.length > 0);
}

#define EVERY_GUARD_OF(module)                                                                     \
    TEST(every_guard_has_refused_a_case) {                                                         \
        assert_guards_refused_in(module ".c");                                                     \
    }
