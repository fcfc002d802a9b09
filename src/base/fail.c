#include "base/fail.h"

#include "base/heap.h"
#include "base/unwind.h"

const Failure *attempt(void (*body)(void *), void *data) {
    static const Failure out_of_memory = {.kind = FAILURE_MEMORY, .message = "out of memory"};
    const void *reason = NULL;
    if (!is_unwound(body, data, &reason))
        return NULL;
    return reason ? reason : &out_of_memory;
}

static bool is_fault_of_input(FailureKind kind) {
    switch (kind) {
    case FAILURE_INPUT:
    case FAILURE_UNTYPED_ERR:
    case FAILURE_REFUSED: return true;
    case FAILURE_MEMORY:
    case FAILURE_INTERRUPTED:
    case FAILURE_INTERNAL: return false;
    }
    UNREACHABLE();
}

const Failure *attempt_input(void (*body)(void *), void *data) {
    const Failure *failure = attempt(body, data);
    if (failure && !is_fault_of_input(failure->kind))
        unwind(failure);
    return failure;
}

void insist(const char *what, void (*body)(void *), void *data) {
    const Failure *failure = attempt_input(body, data);
    if (failure)
        fail_internal("%s: %s", what, failure->message);
}

void fail_with(Failure failure) {
    unwind(heap_copy(&failure, sizeof failure));
}

#define FORMAT_MESSAGE(failure, format)                                                            \
    do {                                                                                           \
        va_list arguments;                                                                         \
        va_start(arguments, format);                                                               \
        (failure).message = text_vformat(format, arguments);                                       \
        va_end(arguments);                                                                         \
    } while (0)

void fail(const char *format, ...) {
    Failure failure = {.kind = FAILURE_INPUT};
    FORMAT_MESSAGE(failure, format);
    fail_with(failure);
}

void fail_in(const char *file, const char *format, ...) {
    Failure failure = {.kind = FAILURE_INPUT, .file = file};
    FORMAT_MESSAGE(failure, format);
    fail_with(failure);
}

void fail_at(const Source *source, Span span, const char *format, ...) {
    Failure failure = {FAILURE_INPUT, NULL, source ? source->name : NULL, source, span};
    FORMAT_MESSAGE(failure, format);
    fail_with(failure);
}

void fail_internal(const char *format, ...) {
    Failure failure = {.kind = FAILURE_INTERNAL};
    FORMAT_MESSAGE(failure, format);
    fail_with(failure);
}

void fail_out_of_memory(void) {
    unwind(NULL);
}
