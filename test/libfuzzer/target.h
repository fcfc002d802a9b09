/* What the libFuzzer targets share. scripts/fuzz-parsers builds and runs them. */
#pragma once

#include <stdlib.h>

#include "base/fail.h"
#include "base/limits.h"
#include "checker/check/verdict.h"
#include "system/file.h"

/* Each target defines this. It may fail on bad input, but must never meet an internal error. */
static void consume(const Source *source);

/* Budgets that keep one input to a few milliseconds. */
static inline CheckOptions quick_options(void) {
    return (CheckOptions){.run = {.semantics = &NATURAL, .fuel = 300, .work = 10000},
                          .probes = 6,
                          .synchroniser = synchronise};
}

static void decode_and_consume(void *data) {
    Buffer *bytes = data;
    consume(file_from_bytes("input", buffer_text(bytes), bytes->length, MAX_FILE_BYTES));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* NOLINTNEXTLINE(misc-definitions-in-headers): each target is a program of one file */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Buffer bytes = {0};
    Buffer excerpt = {0};
    put_bytes(&bytes, data, size);
    const Failure *failure = attempt(decode_and_consume, &bytes);
    if (failure && failure->kind == FAILURE_INTERNAL)
        abort();
    if (failure && failure->source)
        put_excerpt(&excerpt, failure->source, failure->span, "");
    return 0;
}
