#include "checker/report/comparison.h"

#include <inttypes.h>

#include "base/arith.h"
#include "checker/grift/ending.h"
#include "checker/report/text.h"

enum { NAME_WIDTH = 15, FIGURE_COUNT = 4, MOST_VALUE_BYTES = 60 };

static const char *const HEADINGS[FIGURE_COUNT] = {"steps", "casts", "deepest wrapper",
                                                   "deepest stack"};

static uint64_t figure(const MeasuredRun *row, size_t column) {
    const uint64_t figures[FIGURE_COUNT] = {row->run->steps, row->measures.casts,
                                            row->measures.deepest_wrapper,
                                            row->measures.deepest_stack};
    return figures[column];
}

static int column_width(const MeasuredRuns *runs, size_t column) {
    size_t width = strlen(HEADINGS[column]);
    for (size_t i = 0; i < runs->count; i++)
        width = MAX(width, strlen(text_format("%" PRIu64, figure(&runs->items[i], column))));
    return (int)width;
}

static const char *outcome_text(const Page *page, const Parsed *program, const Run *run) {
    const char *name = outcome_word(page, run);
    if (run->outcome == OUTCOME_VALUE)
        return text_format("%s %s", name, program_value_text(program, run, MOST_VALUE_BYTES));
    if (run->outcome == OUTCOME_LIMIT || run->outcome == OUTCOME_REJECTED)
        return text_format("%s (%s)", name, run->detail);
    return name;
}

static bool print_alike(const Run *a, const Run *b) {
    Buffer first = grift_output(a);
    Buffer second = grift_output(b);
    return first.length == second.length &&
           memcmp(buffer_text(&first), buffer_text(&second), first.length) == 0;
}

/* The table does not show what a Grift program prints, so the runs that part in it are named. */
static void say_other_outputs(Page *page, const MeasuredRuns *runs) {
    const MeasuredRun *first = NULL;
    for (const MeasuredRun *row = runs->items; row < runs->items + runs->count; row++) {
        if (row->run->outcome != OUTCOME_VALUE)
            continue;
        if (!first)
            first = row;
        if (!print_alike(first->run, row->run))
            say(page, "`%s` prints other output than `%s`; --json has both\n", row->semantics->name,
                first->semantics->name);
    }
}

/* The outcome comes last, since a value may be of any width. */
void say_comparison(Page *page, const Program *program, const MeasuredRuns *runs) {
    say(page, "%-*s", NAME_WIDTH, "semantics");
    for (size_t column = 0; column < FIGURE_COUNT; column++)
        say(page, "  %*s", column_width(runs, column), HEADINGS[column]);
    say(page, "  outcome\n");
    for (const MeasuredRun *row = runs->items; row < runs->items + runs->count; row++) {
        say(page, "%-*s", NAME_WIDTH, row->semantics->name);
        for (size_t column = 0; column < FIGURE_COUNT; column++)
            say(page, "  %*" PRIu64, column_width(runs, column), figure(row, column));
        say(page, "  %s\n", outcome_text(page, &program->parsed, row->run));
    }
    if (program->parsed.grift)
        say_other_outputs(page, runs);
}

static json_t *json_row(const Parsed *program, const MeasuredRun *row) {
    json_t *json = JSON_OBJECT_OF("semantics", json_text(row->semantics->name));
    json_object_update(json, json_parsed_run(program, row->run));
    json_object_set_new(json, "casts", json_count(row->measures.casts));
    json_object_set_new(json, "deepest_wrapper", json_count(row->measures.deepest_wrapper));
    json_object_set_new(json, "deepest_stack", json_count(row->measures.deepest_stack));
    return json;
}

json_t *json_comparison(const Program *program, const MeasuredRuns *runs) {
    json_t *rows = json_array();
    for (size_t i = 0; i < runs->count; i++)
        json_array_append_new(rows, json_row(&program->parsed, &runs->items[i]));
    return JSON_OBJECT_OF("type", json_program_type(program), "runs", rows);
}
