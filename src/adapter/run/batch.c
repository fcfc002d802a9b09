/* Starting an implementation costs far more than running a small program, so many share one file,
 * and each prints a marker before it runs. The output is cut at the markers. If the file is spoilt,
 * the programs to blame are the one that was running, or those at the lines that the compiler
 * names; failing both, the file is split in two. */
#include "adapter/run/run.h"

#include "adapter/run/invoke.h"
#include "base/arith.h"
#include "system/interrupt.h"

typedef struct {
    const char *program;
    Run *run;
} Entry;

typedef struct {
    const Entry *items;
    size_t count;
} Batch;

static void run_in_files(const Adapter *adapter, Batch batch);
static void run_batch(const Adapter *adapter, Batch batch);

static Batch slice(Batch batch, size_t start, size_t end) {
    return (Batch){batch.items + start, end - start};
}

static const char **programs_of(Batch batch) {
    const char **programs = NEW_ARRAY(const char *, batch.count);
    for (size_t i = 0; i < batch.count; i++)
        programs[i] = batch.items[i].program;
    return programs;
}

static void settle(const Adapter *adapter, Entry entry, Run run) {
    *entry.run = run;
    adapter->state->counts.programs++;
}

/* Returns whether it would have spoilt a batch. */
static bool run_alone(const Adapter *adapter, Entry entry) {
    Output output = adapter_invoke(adapter, &entry.program, 1);
    settle(adapter, entry, outcome_of_file(adapter, &output));
    return output.ending != ENDING_EXITED || output.code != 0 ||
           entry.run->outcome == OUTCOME_REJECTED || entry.run->outcome == OUTCOME_CRASH;
}

static size_t next_marker(Lines lines, size_t from) {
    while (from < lines.count && !is_marker(lines.items[from]))
        from++;
    return from;
}

/* The line that tells of a crash before any program ran, or NULL. */
static const char *compiler_crash(const Adapter *adapter, const Output *output) {
    const char *line = line_matching(adapter, PATTERN_CRASH, output->build);
    if (line)
        return line;
    Lines before = {output->run.items, next_marker(output->run, 0)};
    return line_matching(adapter, PATTERN_CRASH, before);
}

/* Returns how many programs, from the first, gave an answer that can be believed. The last to start
 * may have spoilt the batch, so it is believed only if all ran and the command then succeeded. */
static size_t settle_finished(const Adapter *adapter, Batch batch, const Output *output) {
    Lines lines = output->run;
    bool succeeded = output->ending == ENDING_EXITED && output->code == 0;
    size_t done = 0;
    for (size_t at = next_marker(lines, 0); done < batch.count && at < lines.count; done++) {
        size_t end = next_marker(lines, at + 1);
        bool finished = end < lines.count || (done + 1 == batch.count && succeeded);
        Run run = outcome_of_lines(adapter, (Lines){lines.items + at, end - at});
        if (!finished || run.outcome == OUTCOME_CRASH ||
            !text_equal(lines.items[at], text_format(MARKER "%zu", done)))
            break;
        settle(adapter, batch.items[done], run);
        at = end;
    }
    return done;
}

/* For each program, the first of the compiler's errors that names one of its lines, or NULL. */
static const char **errors_by_program(const Adapter *adapter, Batch batch, const Output *output) {
    const char **errors = NEW_ARRAY(const char *, batch.count);
    const Regex *pattern = adapter->patterns[PATTERN_LINE];
    if (!pattern)
        return errors;
    const size_t *starts = program_lines(adapter, programs_of(batch), batch.count);
    Lines lines = output->build_failed ? output->build : output->run;
    for (size_t i = 0; i < lines.count; i++) {
        const char *digits = regex_find(pattern, lines.items[i]);
        unsigned long long line = 0;
        if (!digits || !text_to_number(digits, UINT32_MAX, &line))
            continue;
        for (size_t n = 0; n < batch.count; n++)
            if (starts[n] <= line && line < starts[n + 1] && !errors[n])
                errors[n] = lines.items[i];
    }
    return errors;
}

static void run_halves(const Adapter *adapter, Batch batch) {
    run_in_files(adapter, slice(batch, 0, batch.count / 2));
    run_in_files(adapter, slice(batch, batch.count / 2, batch.count));
}

/* For a file in which nothing ran. A line is believed only of a plain rejection. After a crash it
 * is only a lead, and its program is tried alone. */
static void run_refused(const Adapter *adapter, Batch batch, const Output *output) {
    bool rejected = outcome_of_file(adapter, output).outcome == OUTCOME_REJECTED;
    const char **errors = errors_by_program(adapter, batch, output);
    Vec(Entry) others = {0};
    for (size_t i = 0; i < batch.count; i++) {
        if (!errors[i])
            VEC_PUSH(&others, batch.items[i]);
        else if (rejected)
            settle(adapter, batch.items[i], outcome_new(OUTCOME_REJECTED, errors[i]));
        else
            run_alone(adapter, batch.items[i]);
    }
    size_t named = batch.count - others.count;
    adapter->state->counts.spoilers += MAX(named, (size_t)1);
    if (named == 0)
        run_halves(adapter, batch);
    else if (named == 1) /* the compiler may stop at its first error */
        run_in_files(adapter, (Batch){others.items, others.count});
    else
        run_batch(adapter, (Batch){others.items, others.count});
}

/* A crash that no smaller file shows is charged to the first program, so that it is reported. */
static void keep_crash(const Adapter *adapter, Batch batch, const char *words) {
    for (size_t i = 0; i < batch.count; i++)
        if (batch.items[i].run->outcome == OUTCOME_CRASH)
            return;
    const char *detail = text_format("%s (not alone, but in a file with %s)", words,
                                     text_count(batch.count - 1, "other program"));
    *batch.items[0].run = outcome_new(OUTCOME_CRASH, detail);
    VEC_PUSH(&adapter->state->crashes, (SharedCrash){batch.items[0].program, detail});
}

/* Not for a file that a fault cut short, which says nothing of what its size costs. */
static void record_cost(const Adapter *adapter, Batch batch, uint64_t milliseconds) {
    costs_record(adapter->state->costs, batch.count, adapter_batch(adapter), milliseconds);
}

static void run_single(const Adapter *adapter, Batch batch) {
    uint64_t began = milliseconds_now();
    if (run_alone(adapter, batch.items[0]))
        adapter->state->counts.spoilers++;
    else
        record_cost(adapter, batch, milliseconds_now() - began);
}

static void run_batch(const Adapter *adapter, Batch batch) {
    if (batch.count == 1)
        run_single(adapter, batch);
    if (batch.count <= 1)
        return;
    uint64_t began = milliseconds_now();
    Output output = adapter_invoke(adapter, programs_of(batch), batch.count);
    uint64_t took = milliseconds_now() - began;
    if (output.ending == ENDING_TIMED_OUT)
        record_cost(adapter, batch, took);
    const char *crash = compiler_crash(adapter, &output);
    if (crash || next_marker(output.run, 0) == output.run.count) {
        run_refused(adapter, batch, &output);
        if (crash)
            keep_crash(adapter, batch, crash);
        return;
    }
    size_t done = settle_finished(adapter, batch, &output);
    if (done == batch.count) {
        record_cost(adapter, batch, took);
        return;
    }
    adapter->state->counts.spoilers++;
    run_alone(adapter, batch.items[done]);
    run_in_files(adapter, slice(batch, done + 1, batch.count));
}

static void run_in_files(const Adapter *adapter, Batch batch) {
    for (size_t start = 0, size = 0; start < batch.count; start += size) {
        size = batch_size_by_cost(adapter->state->costs, adapter_batch(adapter));
        if (!adapter->ignores_waste)
            size = batch_size_by_waste(adapter->state->counts, size);
        size = MIN(size, batch.count - start);
        run_batch(adapter, slice(batch, start, start + size));
    }
}

uint32_t adapter_batch(const Adapter *adapter) {
    if (adapter->syntax)
        return adapter->syntax->batch;
    return 1;
}

const Run *adapter_run_all(const Adapter *adapter, const char *const *programs, size_t count) {
    Run *runs = NEW_ARRAY(Run, count + 1);
    Entry *entries = NEW_ARRAY(Entry, count + 1);
    for (size_t i = 0; i < count; i++)
        entries[i] = (Entry){programs[i], &runs[i]};
    run_in_files(adapter, (Batch){entries, count});
    return runs;
}

const Run *adapter_run(const Adapter *adapter, const char *program) {
    Run *run = NEW(Run);
    run_alone(adapter, (Entry){program, run});
    for (size_t i = 0; i < adapter->state->crashes.count; i++) {
        SharedCrash crash = adapter->state->crashes.items[i];
        if (text_equal(crash.program, program))
            *run = outcome_new(OUTCOME_CRASH, crash.detail);
    }
    return run;
}
