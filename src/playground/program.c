/* The requests about one program. */
#include <stdlib.h>

#include "checker/grift/tree.h"
#include "checker/report/comparison.h"
#include "checker/report/steps.h"
#include "checker/surface/annotation.h"
#include "playground/answers.h"
#include "trusted/core/print_type.h"

static int by_start(const void *a, const void *b) {
    uint32_t first = ((const Annotation *)a)->span.start;
    uint32_t second = ((const Annotation *)b)->span.start;
    return (first > second) - (first < second);
}

static json_t *json_annotation(Span span, const char *type) {
    return JSON_OBJECT_OF("start", json_count(span.start), "end", json_count(span.end), "type",
                          json_text(type));
}

static json_t *grift_annotations(GriftProgram program) {
    json_t *list = json_array();
    for (size_t i = 0; i < program.written.count; i++) {
        const GriftType *type = program.written.items[i];
        json_array_append_new(list, json_annotation(type->span, grift_type_text(type)));
    }
    return list;
}

static json_t *gtlc_annotations(Parsed parsed) {
    Annotations all = annotations_of(parsed.expr);
    if (all.count > 0)
        qsort(all.items, all.count, sizeof *all.items, by_start);
    json_t *list = json_array();
    uint32_t done = 0; /* sugar may use one written type twice */
    for (size_t i = 0; i < all.count; i++) {
        Annotation written = all.items[i];
        if (!span_is_written(written.span) || written.span.start < done)
            continue;
        done = written.span.end;
        json_array_append_new(
            list, json_annotation(written.span, show_type(written.type, parsed.says_int)));
    }
    return list;
}

json_t *answer_annotations(const Request *request) {
    const Source *source = request_source(request, "program");
    if (request_is_grift(request))
        return JSON_OBJECT_OF("annotations", grift_annotations(grift_parse(source)));
    return JSON_OBJECT_OF("annotations", gtlc_annotations(parse(source)));
}

json_t *answer_step(const Request *request) {
    Program program = request_program(request);
    uint64_t most = request_number(request, "most", DEFAULT_REDUCTIONS, 0, MAX_REDUCTIONS);
    return JSON_OBJECT_OF("steps", json_steps(&program, request_check_options(request).run, most));
}

json_t *answer_compare(const Request *request) {
    Program program = request_program(request);
    RunSettings settings = request_check_options(request).run;
    settings.keeps_first_cell = program.parsed.grift != NULL;
    MeasuredRuns runs = run_under_each_semantics(program.term, settings);
    return json_comparison(&program, &runs);
}
