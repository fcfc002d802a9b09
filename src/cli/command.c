#include "cli/command.h"

#include <errno.h>
#include <unistd.h>

#include "adapter/report/report.h"
#include "base/limits.h"
#include "checker/run/semantics/refusal.h"
#include "system/file.h"

const Source *read_operand(const Options *options, size_t index) {
    Operand operand = options->operands.items[index];
    bool is_file = !operand.is_program && options->command != COMMAND_PREC;
    if (is_file && strpbrk(operand.text, " (") && access(operand.text, F_OK) != 0)
        fail_in(operand.text, "cannot read it: %s; to give a program as text, write -e before it",
                strerror(errno));
    if (is_file)
        return file_read(operand.text, MAX_FILE_BYTES);
    return file_from_bytes(text_format("<arg%zu>", index + 1), operand.text, strlen(operand.text),
                           MAX_FILE_BYTES);
}

static const Source *read_source(const Options *options, size_t index) {
    const Source *source = read_operand(options, index);
    if (!is_read_as_grift(source, options_reading(options))) {
        if (options->input)
            fail_in(source->name, "only a Grift program reads input, so this has no --input");
        return source;
    }
    if (options->impl)
        fail_in(source->name, "no adapter runs a Grift program, so this has no --impl");
    if (options->command == COMMAND_STEP || options->command == COMMAND_EQ)
        fail_in(source->name,
                "%s does not take a Grift program; give it the translation that `gradcheck elab` "
                "prints",
                COMMAND_NAMES[options->command]);
    return source;
}

Program read_program(const Options *options, size_t index) {
    return program_from(read_source(options, index), options_reading(options));
}

Claim read_claim(const Options *options, size_t index) {
    const Source *left = read_source(options, index);
    return claim_from(left, read_source(options, index + 1), options_reading(options));
}

CheckOptions options_for_program(const Options *options, const Program *program) {
    enum { GRIFT_FUEL = 100000000, GRIFT_RUN_FUEL = 1000000000 };
    CheckOptions check = options_for_check(options);
    if (!program->parsed.grift)
        return check;
    check.run.keeps_first_cell = true;
    if (!options->fuel.given)
        check.run.fuel = options->command == COMMAND_RUN ? GRIFT_RUN_FUEL : GRIFT_FUEL;
    return check;
}

void require_semantics_runs(const Options *options, const Program *program) {
    require_runnable(options_for_check(options).run.semantics, program->parsed.source,
                     program->term);
}

const Adapter *load_adapter(const Options *options, const char *name_or_path) {
    const Adapter *adapter = adapter_load(name_or_path);
    Page page = new_diagnostic_page(options);
    say_cuts(&page, adapter->cuts);
    write_diagnostic(&page);
    return adapter;
}

const Adapter *open_adapter(const Options *options) {
    if (!options->impl)
        return NULL;
    const Adapter *adapter = load_adapter(options, options->impl);
    adapter_require_running(adapter);
    return adapter;
}

Page new_page(const Options *options) {
    return (Page){.style = options_style(options, STDOUT_FILENO)};
}

static void write_out(const Page *page) {
    Buffer shown = page_for_terminal(page);
    if (!write_fully(STDOUT_FILENO, shown.bytes, shown.length))
        fail("cannot write to standard output: %s", strerror(errno));
}

void write_page(const Options *options, const Page *page) {
    if (!options->quiet)
        write_out(page);
}

void write_output(const Options *options, Buffer output) {
    if (isatty(STDOUT_FILENO))
        write_page(options, &(Page){.buffer = output});
    else if (!options->quiet && !write_fully(STDOUT_FILENO, output.bytes, output.length))
        fail("cannot write to standard output: %s", strerror(errno));
}

void write_json(const json_t *json) {
    json_t *whole = json_copy((json_t *)json);
    if (failure_to_save(0) && !json_object_get(whole, "error"))
        json_object_set_new(whole, "error", json_failure(failure_to_save(0)));
    Page page = {0};
    put_json(&page.buffer, whole);
    put_char(&page.buffer, '\n');
    write_out(&page);
}

Page new_diagnostic_page(const Options *options) {
    return (Page){.style = options_style(options, STDERR_FILENO)};
}

void write_diagnostic(const Page *page) {
    Buffer shown = page_for_terminal(page);
    write_fully(STDERR_FILENO, shown.bytes, shown.length);
}

Exit exit_for_failure(const Failure *failure) {
    return failure->kind == FAILURE_INTERNAL ? EXIT_INTERNAL : EXIT_BAD_INPUT;
}

Exit exit_for_truth(Truth truth) {
    switch (truth) {
    case TRUTH_TRUE: return EXIT_YES;
    case TRUTH_FALSE: return EXIT_NO;
    case TRUTH_UNKNOWN: return EXIT_DONT_KNOW;
    }
    UNREACHABLE();
}

Exit exit_for_verdict(VerdictKind kind) {
    static const Exit EXITS[] = {
        [VERDICT_PROVED] = EXIT_YES,
        [VERDICT_REFUTED] = EXIT_NO,
        [VERDICT_VIOLATION] = EXIT_NO,
        [VERDICT_UNPROVED] = EXIT_DONT_KNOW,
    };
    return EXITS[kind];
}
