#include "playground/request.h"

#include <inttypes.h>
#include <stdlib.h>

#include "base/limits.h"
#include "checker/corpus/reading.h"

static Span take_text(const char *bytes, uint32_t *offset) {
    char *colon;
    uint32_t length = (uint32_t)strtoul(bytes + *offset, &colon, 10);
    uint32_t start = (uint32_t)(colon + 1 - bytes);
    *offset = start + length;
    return (Span){start, *offset};
}

static const Source *source_of(const char *name, const char *text, size_t length) {
    if (length > MAX_FILE_BYTES)
        fail_in(name, "the text is larger than %d MB", MAX_FILE_BYTES >> 20);
    const char *nul = memchr(text, 0, length);
    if (!nul)
        return source_new(name, text, length);
    uint32_t at = (uint32_t)(nul - text);
    fail_at(source_new(name, text, at), (Span){at, at}, "unexpected character (U+0000)");
}

Request request_read(const char *bytes, size_t length) {
    Request request = {0};
    for (uint32_t offset = 0; offset < length;) {
        Span name = take_text(bytes, &offset);
        Span value = take_text(bytes, &offset);
        VEC_PUSH(&request, source_of(text_copy(bytes + name.start, name.end - name.start),
                                     bytes + value.start, value.end - value.start));
    }
    return request;
}

static const Source *field(const Request *request, const char *name) {
    for (size_t i = 0; i < request->count; i++)
        if (text_equal(request->items[i]->name, name))
            return request->items[i];
    return NULL;
}

const char *request_text(const Request *request, const char *name) {
    const Source *source = field(request, name);
    return source ? source->text : NULL;
}

uint64_t request_number(const Request *request, const char *name, uint64_t if_absent,
                        uint64_t least, uint64_t most) {
    const char *text = request_text(request, name);
    unsigned long long number = if_absent;
    if (text && (!text_to_number(text, most, &number) || number < least))
        fail("%s takes a number from %" PRIu64 " to %" PRIu64 ", not `%s`", name, least, most,
             text);
    return number;
}

static bool is_set(const Request *request, const char *name) {
    const char *text = request_text(request, name);
    return text && text_equal(text, "true");
}

bool request_is_grift(const Request *request) {
    const char *syntax = request_text(request, "syntax");
    return syntax && text_equal(syntax, "grift");
}

const char *request_input(const Request *request) {
    const char *input = request_text(request, "input");
    return input && *input ? input : NULL;
}

const Source *request_source(const Request *request, const char *name) {
    const Source *source = field(request, name);
    ENSURE(source);
    return source;
}

static Reading reading_of(const Request *request) {
    ElabOptions elab = {.core = is_set(request, "core"),
                        .defer = is_set(request, "deferTypeErrors")};
    return (Reading){elab, request_is_grift(request), request_input(request)};
}

Program request_program(const Request *request) {
    return program_from(request_source(request, "program"), reading_of(request));
}

Claim request_claim(const Request *request) {
    return claim_from(request_source(request, "left"), request_source(request, "right"),
                      reading_of(request));
}

CheckOptions request_check_options(const Request *request) {
    CheckOptions options = check_defaults();
    const char *semantics = request_text(request, "semantics");
    if (semantics)
        options.run.semantics = semantics_named(semantics);
    if (!options.run.semantics)
        fail("there is no semantics `%s`", semantics);
    options.run.fuel = request_number(request, "fuel", options.run.fuel, 0, NUMBER_MAX);
    options.probes = (uint32_t)request_number(request, "probes", options.probes, 0, MAX_PROBES);
    options.extensional = is_set(request, "extensional");
    const Source *callers = field(request, "callers");
    if (callers && !callers_named(callers->text, &options.callers))
        options.callers = callers_parse(callers);
    return options;
}
