/* The entry point of the engine as WebAssembly. */
#include "playground/answers.h"
#include "playground/standin/host.h"

/* Takes what request_read does. The answer is JSON, and lasts until the next call. */
FOR_HOST("playground_answer") const char *playground_answer(const char *request, size_t length);

typedef struct {
    const char *request;
    size_t length;
    const Failure *failure;
    const char *answer;
} Call;

static json_t *answer_to(const Request *request) {
    const char *kind = request_text(request, "kind");
#define X(name)                                                                                    \
    if (text_equal(kind, #name))                                                                   \
        return answer_##name(request);
    REQUEST_KINDS(X)
#undef X
    fail_internal("there is no request `%s`", kind);
}

static void reply(Call *call, json_t *json) {
    json_object_set_new(json, "ok", json_boolean(!call->failure));
    Buffer out = {0};
    put_json(&out, json);
    call->answer = buffer_text(&out);
}

static void answer(void *data) {
    Call *call = data;
    Request request = request_read(call->request, call->length);
    reply(call, answer_to(&request));
}

static const char *kind_name(FailureKind kind) {
    if (kind == FAILURE_MEMORY)
        return "memory";
    return kind == FAILURE_INTERNAL ? "internal" : "input";
}

static void answer_with_failure(void *data) {
    Call *call = data;
    const Failure *failure = call->failure;
    json_t *error = json_failure(failure);
    json_t *span = json_null();
    if (failure->source)
        span = json_pack("[oo]", json_count(failure->span.start), json_count(failure->span.end));
    json_object_set_new(error, "kind", json_text(kind_name(failure->kind)));
    json_object_set_new(error, "span", span);
    reply(call, JSON_OBJECT_OF("error", error));
}

const char *playground_answer(const char *request, size_t length) {
    static const char NO_MEMORY[] =
        "{\"ok\": false, \"error\": {\"kind\": \"memory\", \"message\": \"out of memory\", "
        "\"file\": null, \"line\": null, \"column\": null, \"span\": null}}";
    Call call = {request, length, NULL, NO_MEMORY};
    heap_enter(&call + 1);
    call.failure = attempt(answer, &call);
    if (call.failure)
        attempt(answer_with_failure, &call);
    return call.answer;
}
