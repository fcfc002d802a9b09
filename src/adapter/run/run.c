#include "adapter/run/run.h"

#include <signal.h>

#include "adapter/read/find.h"
#include "adapter/run/invoke.h"
#include "base/fail.h"
#include "base/limits.h"
#include "system/file.h"

AdapterCounts adapter_counts(const Adapter *adapter) {
    return adapter->state->counts;
}

const Adapter *adapter_ignoring_waste(const Adapter *adapter) {
    Adapter *copy = heap_copy(adapter, sizeof *adapter);
    copy->state = NEW(AdapterState);
    copy->state->costs = adapter->state->costs;
    copy->ignores_waste = true;
    for (size_t i = 0; i < adapter->state->crashes.count; i++)
        VEC_PUSH(&copy->state->crashes, adapter->state->crashes.items[i]);
    return copy;
}

static void put_words(Buffer *out, Lines lines) {
    for (size_t i = 0; i < lines.count; i++)
        if (*lines.items[i] && !is_marker(lines.items[i]))
            putf(out, "%s\n", lines.items[i]);
}

Spoken adapter_run_aloud(const Adapter *adapter, const char *program) {
    Output output = adapter_invoke(adapter, &program, 1);
    Buffer words = {.limit = MAX_SHOWN_BYTES};
    put_words(&words, output.build);
    put_words(&words, output.run);
    return (Spoken){.run = outcome_of_file(adapter, &output),
                    .program = render_entry(adapter, program),
                    .first_line = adapter->syntax ? program_lines(adapter, &program, 1)[0] : 1,
                    .words = buffer_text(&words)};
}

const Run *adapter_excuse_overflow(const Run *run, const Term *term) {
    enum { SHORT_WORK = 50000 };
    if (run->outcome != OUTCOME_CRASH || !(text_equal(run->detail, killed_by(SIGSEGV)) ||
                                           text_equal(run->detail, killed_by(SIGBUS))))
        return run;
    if (run_terminated(run_term(
            term, (RunSettings){.semantics = &NATURAL, .fuel = SHORT_WORK, .work = SHORT_WORK})))
        return run;
    Run excused = outcome_new(OUTCOME_LIMIT, text_format("%s, perhaps out of stack", run->detail));
    return heap_copy(&excused, sizeof excused);
}

static const char *numeral(const Adapter *adapter, int64_t n) {
    return render_program(adapter, (Program[]){elaborate((Parsed){.expr = expr_const(NAT, n)},
                                                         (ElabOptions){0}, NULL)});
}

const Adapter *adapter_load(const char *name_or_path) {
    const Adapter *adapter = adapter_read(file_read(adapter_find(name_or_path), MAX_FILE_BYTES));
    if (!adapter->command)
        fail_in(adapter->path, "this adapter has no `run` section, so only `audit` can use it");
    return adapter;
}

static _Noreturn void fail_trivially(const Adapter *adapter, const char *reason) {
    adapter_require_tools(adapter);
    fail_in(adapter->path,
            "the adapter cannot run a trivial program: %s; `gradcheck adapter %s` shows more",
            reason, text_shell_word(adapter->path));
}

/* A loose `value` pattern also matches a complaint, so the answers must depend on the program, and
 * on nothing else. */
void adapter_require_running(const Adapter *adapter) {
    const char *programs[] = {numeral(adapter, 1), numeral(adapter, 0), numeral(adapter, 1)};
    const Run *runs = adapter_run_all(adapter, programs, COUNT_OF(programs));
    for (size_t i = 0; i < COUNT_OF(programs); i++)
        if (runs[i].outcome != OUTCOME_VALUE)
            fail_trivially(adapter, text_format("the outcome is `%s` (%s)",
                                                OUTCOME_NAMES[runs[i].outcome], runs[i].detail));
    if (text_equal(runs[0].detail, runs[1].detail) || !text_equal(runs[0].detail, runs[2].detail))
        fail_trivially(adapter, text_format("1, 0 and 1 gave `%s`, `%s` and `%s`", runs[0].detail,
                                            runs[1].detail, runs[2].detail));
}
