#include "adapter/report/report.h"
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
    RunSettings settings = options_for_check(options).run;
    if (options->trace)
        return trace_term(program->term, settings, MAX_TRACE_STRETCHES);
    return (Trace){.run = run_term(program->term, settings)};
}

Exit command_run(const Options *options) {
    Program program = read_program(options, 0);
    require_semantics_runs(options, &program);
    if (options->impl) {
        run_by_adapter(options, &program);
        return EXIT_YES;
    }
    const Source *source = program.parsed.source;
    Trace trace = run_as_asked(options, &program);
    if (options->json) {
        json_t *json = json_run(trace.run, source, program.term->type);
        if (options->trace)
            json_object_set_new(json, "trace", json_trace(&trace, source));
        write_json(json);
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
            "\n"
            "  --trace                list the steps and their causes\n" ADAPTER_FLAG "\n"
            "Example:\n"
            "  gradcheck run --trace -e '(fun f . f 1) (fun x . x + 1)'\n",
};
