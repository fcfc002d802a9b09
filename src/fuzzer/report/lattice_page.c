/* The page holds the program's text once, cut at its annotations. A point lists only what stands in
 * each gap, and the script puts its program together. assets/lattice.js describes the data. */
#include "fuzzer/report/lattice_page.h"

#include <stdlib.h>

#include "base/arith.h"
#include "checker/report/assets.h"
#include "checker/report/html/skeleton.h"
#include "checker/report/text.h"

enum { MOST_POINTS = 20000, MOST_GAPS_FILLED = 2000000, AS_WRITTEN = -1 };

PointRun point_run(const Lattice *lattice, uint64_t index, RunSettings settings) {
    Program program = lattice_program(lattice, lattice_point(lattice, index));
    if (!program.term)
        return (PointRun){index, OUTCOME_REJECTED, 0, "is ill typed"};
    const Run *run = run_term(program.term, settings);
    Page plain = {0};
    return (PointRun){index, run->outcome, run->steps,
                      program_phrase(&plain, &program.parsed, run)};
}

uint64_t lattice_page_room(const Lattice *lattice) {
    return MIN((uint64_t)MOST_POINTS, 2 + MOST_GAPS_FILLED / (lattice->written.count + 1));
}

/* A type that is written in the source and can be loosened. */
typedef struct {
    Span span;
    size_t annotation;
} Gap;

typedef Vec(Gap) Gaps;

static int compare_gaps(const void *a, const void *b) {
    const Gap *left = a;
    const Gap *right = b;
    return (left->span.start > right->span.start) - (left->span.start < right->span.start);
}

/* In the order of the source. */
static Gaps gaps_of(const Lattice *lattice) {
    Gaps gaps = {0};
    for (size_t i = 0; i < lattice->written.count; i++) {
        Span span = lattice_span(lattice, i);
        if (lattice->written.items[i] && span_is_written(span))
            VEC_PUSH(&gaps, (Gap){span, i});
    }
    if (gaps.count > 0)
        qsort(gaps.items, gaps.count, sizeof(Gap), compare_gaps);
    return gaps;
}

static json_t *stretch_data(const Source *source, size_t start, size_t end) {
    return json_text(text_copy(source->text + start, end - start));
}

/* What is before the first gap, the first gap, and so on, to what is after the last. */
static json_t *source_data(const Source *source, Gaps gaps) {
    json_t *stretches = json_array();
    size_t done = 0;
    for (size_t i = 0; i < gaps.count; i++) {
        Span span = gaps.items[i].span;
        json_array_append_new(stretches, stretch_data(source, done, span.start));
        json_array_append_new(stretches, stretch_data(source, span.start, span.end));
        done = span.end;
    }
    json_array_append_new(stretches, stretch_data(source, done, source->length));
    return stretches;
}

/* The loosened types, each written once. */
typedef struct {
    json_t *texts;
    json_t *numbers; /* by text */
} TypeTable;

static json_int_t type_number(const TypeTable *table, const char *text) {
    if (!json_object_get(table->numbers, text)) {
        json_object_set_new(table->numbers, text, json_count(json_array_size(table->texts)));
        json_array_append_new(table->texts, json_text(text));
    }
    return json_integer_value(json_object_get(table->numbers, text));
}

static json_t *point_data(const Lattice *lattice, PointRun run, Gaps gaps, const TypeTable *table) {
    Point point = lattice_point(lattice, run.index);
    json_t *types = json_array();
    for (size_t i = 0; i < gaps.count; i++) {
        size_t n = gaps.items[i].annotation;
        json_int_t number = AS_WRITTEN;
        if (!shape_below(point.types[n], lattice->written.items[n]))
            number = type_number(table, lattice_type_text(lattice, point, n));
        json_array_append_new(types, json_integer(number));
    }
    return JSON_OBJECT_OF("index", json_count(run.index), "annotated",
                          json_count(lattice->height - point.level), "outcome",
                          json_text(OUTCOME_NAMES[run.outcome]), "steps", json_count(run.steps),
                          "phrase", json_text(run.phrase), "types", types);
}

json_t *lattice_data(const LatticePage *page) {
    const Lattice *lattice = page->lattice;
    Gaps gaps = gaps_of(lattice);
    TypeTable table = {json_array(), json_object()};
    json_t *points = json_array();
    for (size_t i = 0; i < page->runs.count; i++)
        json_array_append_new(points, point_data(lattice, page->runs.items[i], gaps, &table));
    return JSON_OBJECT_OF("height", json_count(lattice->height), "whole",
                          json_boolean(page->runs.count == lattice->size), "checked",
                          json_count(page->checked), "source",
                          source_data(lattice->program.parsed.source, gaps), "types", table.texts,
                          "points", points);
}

void put_lattice_html(Buffer *out, const LatticePage *page) {
    const Slot slots[] = {
        {"name", markup_of_text(program_name(&page->lattice->program))},
        {"dynamic", page->lattice->program.parsed.grift ? "Dyn" : "?"},
        {"semantics", page->semantics->name},
        {"headline", markup_of_text(page->headline)},
        {"tone", page->tone},
        {"report", markup_of_text(page->report)},
        {"data", markup_of_data(lattice_data(page))},
        {"style", ASSET_LATTICE_STYLE},
        {"script", markup_of_modules(ASSET_LATTICE_SCRIPT)},
    };
    put_skeleton(out, ASSET_LATTICE_SKELETON, slots, COUNT_OF(slots));
}
