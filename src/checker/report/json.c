#include "checker/report/json.h"

#include "base/arith.h"
#include "base/limits.h"
#include "checker/grift/ending.h"
#include "checker/report/text.h"
#include "checker/run/casts/blame.h"
#include "trusted/core/print_type.h"

static void leave_to_the_collector(void *memory) {
    (void)memory;
}

static void *allocate(size_t size) {
    return heap_alloc(size);
}

void json_use_collector(void) {
    json_set_alloc_funcs(allocate, leave_to_the_collector);
}

json_t *json_text(const char *text) {
    json_t *string = text ? json_string(text) : json_null();
    return string ? string : json_string(utf8_repaired(text));
}

json_t *json_count(uint64_t count) {
    return json_integer((json_int_t)MIN(count, (uint64_t)INT64_MAX));
}

json_t *json_truth(Truth truth) {
    return truth == TRUTH_UNKNOWN ? json_null() : json_boolean(truth == TRUTH_TRUE);
}

json_t *json_type_text(const Type *type) {
    return json_text(show_type(type, false));
}

json_t *json_object_of(const void *const *keys_and_values) {
    json_t *object = json_object();
    for (const void *const *entry = keys_and_values; *entry; entry += 2)
        json_object_set_new(object, entry[0], (json_t *)entry[1]);
    return object;
}

json_t *json_position(const Source *source, Span span) {
    if (!source || !span_is_written(span))
        return json_null();
    Position position = source_position(source, span.start);
    return JSON_OBJECT_OF("line", json_count(position.line), "column", json_count(position.column));
}

/* `seal` is NULL unless the type is a seal that has a name. */
static json_t *json_tag(const Type *type, const char *seal) {
    return seal ? json_text(seal) : json_type_text(type);
}

json_t *json_blame(const Blame *blame, const Source *source) {
    json_t *json = JSON_OBJECT_OF("position", json_position(source, blame->site->span), "message",
                                  json_text(blame_sentence(blame, false)));
    const char *advice = blame_advice(blame, false);
    if (advice)
        json_object_set_new(json, "hint", json_text(advice));
    if (blame->wanted)
        json_object_update(
            json, JSON_OBJECT_OF("wanted", json_tag(blame->wanted, blame_wanted_name(blame)), "got",
                                 json_tag(type_ground(blame->got), blame_got_name(blame)), "party",
                                 json_text(blame->negative ? "context" : "value")));
    return json;
}

json_t *json_run(const Run *run, const Source *source, const Type *type) {
    json_t *json = JSON_OBJECT_OF("outcome", json_text(OUTCOME_NAMES[run->outcome]), "value",
                                  json_text(run_value_text(run, MAX_SHOWN_BYTES)), "steps",
                                  run->by_adapter ? json_null() : json_count(run->steps));
    if (type)
        json_object_set_new(json, "type", json_type_text(type));
    if (run->outcome == OUTCOME_ERROR && !run->by_adapter)
        json_object_set_new(json, "blame", json_blame(&run->blame, source));
    if (run->outcome != OUTCOME_VALUE && run->detail)
        json_object_set_new(json, "detail", json_text(run->detail));
    return json;
}

json_t *json_parsed_blame(const Parsed *program, const Blame *blame) {
    if (!program->grift)
        return json_blame(blame, program->source);
    GriftBlame words = grift_blame(program->grift, blame);
    json_t *json = JSON_OBJECT_OF("position", json_position(program->source, words.span), "message",
                                  json_text(words.message), "label", json_text(words.label));
    if (words.wanted)
        json_object_update(json, JSON_OBJECT_OF("wanted", json_text(words.wanted), "got",
                                                json_text(words.got), "party",
                                                json_text(blame->negative ? "context" : "value")));
    return json;
}

json_t *json_parsed_run(const Parsed *program, const Run *run) {
    json_t *json = json_run(run, program->source, NULL);
    if (!program->grift)
        return json;
    Buffer output = grift_output(run);
    json_t *printed = json_stringn(buffer_text(&output), output.length);
    json_object_set_new(json, "value", json_text(grift_value_text(run, MAX_SHOWN_BYTES)));
    json_object_set_new(json, "output", printed ? printed : json_text(buffer_text(&output)));
    if (run->outcome == OUTCOME_ERROR)
        json_object_set_new(json, "blame", json_parsed_blame(program, &run->blame));
    return json;
}

json_t *json_program_type(const Program *program) {
    return json_text(program_type_text(program, false));
}

json_t *json_program_run(const Program *program, const Run *run) {
    if (!program->parsed.grift)
        return json_run(run, program->parsed.source, program->term->type);
    json_t *json = json_parsed_run(&program->parsed, run);
    json_object_set_new(json, "type", json_program_type(program));
    return json;
}

json_t *json_trace(const Trace *trace, const Source *source) {
    json_t *stretches = json_array();
    for (size_t i = 0; i < trace->stretches.count; i++) {
        Stretch s = trace->stretches.items[i];
        json_array_append_new(stretches,
                              JSON_OBJECT_OF("cause", json_text(CAUSE_NAMES[cause_kind(s.cause)]),
                                             "steps", json_count(s.steps), "position",
                                             json_position(source, s.cause->span)));
    }
    return JSON_OBJECT_OF("stretches", stretches, "cut", json_boolean(trace->cut));
}

json_t *json_rewrites(const Rewrites *rewrites, Notation notation) {
    json_t *steps = json_array();
    for (size_t i = 0; i < rewrites->steps.count; i++) {
        Rewrite step = rewrites->steps.items[i];
        json_array_append_new(steps,
                              JSON_OBJECT_OF("equation", json_text(equation_name(step.equation)),
                                             "to", json_text(show_deriv_in(step.to, notation))));
    }
    return steps;
}

json_t *json_probe(const Probe *probe) {
    if (!probe)
        return json_null();
    const char *context = "□";
    if (probe->context)
        context = expr_text(probe->context, (Layout){0}, MAX_SHOWN_BYTES);
    return JSON_OBJECT_OF("left", json_text(print_term(probe->in.left, (Layout){0})), "right",
                          json_text(print_term(probe->in.right, (Layout){0})), "context",
                          json_text(context));
}

json_t *json_claim_probe(const Claim *claim, const Probe *probe) {
    if (!probe || !claim->left.parsed.grift)
        return json_probe(probe);
    return JSON_OBJECT_OF("left", json_text(claim->left.parsed.source->text), "right",
                          json_text(claim->right.parsed.source->text), "context", json_text("□"));
}

static json_t *json_culprit_type(const Culprit *c, const Type *type, const GriftType *in_grift) {
    if (in_grift)
        return json_text(grift_type_text(in_grift));
    return json_text(show_type_in(type, (Notation){.variables = c->variables}));
}

json_t *json_culprits(Culprits culprits, const Source *source) {
    json_t *list = json_array();
    for (size_t i = 0; i < culprits.count; i++) {
        Culprit c = culprits.items[i];
        json_array_append_new(
            list, JSON_OBJECT_OF("position", json_position(source, c.written.span), "type",
                                 json_culprit_type(&c, c.written.type, c.grift_written), "loosened",
                                 json_culprit_type(&c, c.loosened, c.grift_loosened)));
    }
    return list;
}

json_t *json_failure(const Failure *failure) {
    json_t *line = json_null();
    json_t *column = json_null();
    if (failure->source) {
        Position at = source_position(failure->source, failure->span.start);
        line = json_count(at.line);
        column = json_count(at.column);
    }
    return JSON_OBJECT_OF("file", json_text(failure->file), "line", line, "column", column,
                          "message", json_text(failure->message));
}

static int append(const char *bytes, size_t length, void *out) {
    put_bytes(out, bytes, length);
    return 0;
}

void put_json(Buffer *out, const json_t *json) {
    if (json_dump_callback(json, append, out, JSON_ENCODE_ANY) != 0)
        fail_internal("cannot write JSON");
}
