/* The requests about one program. */
#include <stdlib.h>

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

json_t *answer_annotations(const Request *request) {
    Parsed parsed = request_parse(request, "program");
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
            list, JSON_OBJECT_OF("start", json_count(written.span.start), "end", json_count(done),
                                 "type", json_text(show_type(written.type, parsed.says_int))));
    }
    return JSON_OBJECT_OF("annotations", list);
}

json_t *answer_step(const Request *request) {
    Program program = request_program(request);
    uint64_t most = request_number(request, "most", DEFAULT_REDUCTIONS, 0, MAX_REDUCTIONS);
    return JSON_OBJECT_OF("steps", json_steps(&program, request_check_options(request).run, most));
}

json_t *answer_compare(const Request *request) {
    Program program = request_program(request);
    MeasuredRuns runs = run_under_each_semantics(program.term, request_check_options(request).run);
    return json_comparison(&program, &runs);
}
