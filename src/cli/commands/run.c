#include "adapter/report/report.h"
#include "checker/grift/ending.h"
#include "cli/command.h"

static void run_by_adapter(const Options *options, const Program *program) {
    const Adapter *adapter = open_adapter(options);
    Spoken spoken = adapter_run_aloud(adapter, render_program(adapter, program));
    const Source *source = program->parsed.source;
    if (options->json) {
        json_t *json = json_run(&spoken.run, source, program->term->type);
        json_object_update(json, json_spoken(&spoken));
        write_json(json);
        return;
    }
    Page page = new_page(options);
    say_run(&page, program, &spoken.run);
    say_spoken(&page, &spoken);
    write_page(options, &page);
}

/* The trace has no stretches unless they were asked for. */
static Trace run_as_asked(const Options *options, const Program *program) {
    RunSettings settings = options_for_program(options, program).run;
    if (options->trace)
        return trace_term(program->term, settings, MAX_TRACE_STRETCHES);
    return (Trace){.run = run_term(program->term, settings)};
}

/* Standard input is left alone unless the program can read, and did not come from there. */
static Program read_with_input(const Options *options) {
    Program program = read_program(options, 0);
    Operand operand = options->operands.items[0];
    if (!program.parsed.grift || options->input || !grift_reads_input(program.parsed.grift) ||
        (!operand.is_program && text_equal(operand.text, "-")))
        return program;
    Reading reading = options_reading(options);
    reading.input = input_read("-");
    return program_from(program.parsed.source, reading);
}

/* As Grift does, it prints the output and then the result. Any other ending gets its report. */
static void show_grift_run(const Options *options, const Program *program, const Trace *trace) {
    Buffer output = grift_output(trace->run);
    Page page = new_page(options);
    if (trace->run->outcome == OUTCOME_VALUE) {
        putf(&output, "%s\n", grift_result_line(program->parsed.grift, trace->run));
    } else {
        if (output.length > 0 && output.bytes[output.length - 1] != '\n')
            put_char(&output, '\n');
        say_run(&page, program, trace->run);
    }
    say_trace(&page, program, trace);
    write_output(options, output);
    write_page(options, &page);
}

Exit command_run(const Options *options) {
    Program program = read_with_input(options);
    require_semantics_runs(options, &program);
    if (options->impl) {
        run_by_adapter(options, &program);
        return EXIT_YES;
    }
    const Source *source = program.parsed.source;
    Trace trace = run_as_asked(options, &program);
    if (options->json) {
        json_t *json = json_program_run(&program, trace.run);
        if (options->trace)
            json_object_set_new(json, "trace", json_trace(&trace, source));
        write_json(json);
    } else if (program.parsed.grift) {
        show_grift_run(options, &program, &trace);
    } else {
        Page page = new_page(options);
        say_run(&page, &program, trace.run);
        say_trace(&page, &program, &trace);
        write_page(options, &page);
    }
    return EXIT_YES;
}

const Help RUN_HELP = {
    .summary = "  gradcheck run P              outcome, value and steps\n",
    .text = "Usage: gradcheck run P\n"
            "Runs P. The outcome is value, error, diverges, fuel or limit; each exits 0.\n"
            "A Grift program prints its output and its result, and may read standard input.\n"
            "\n"
            "  --trace                list the steps and their causes\n" ADAPTER_FLAG "\n"
            "Example:\n"
            "  gradcheck run --trace -e '(fun f . f 1) (fun x . x + 1)'\n",
};
