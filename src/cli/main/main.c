/* Reads the command line, runs the command, and turns any failure into a message and a status. */
#include <fcntl.h>
#include <stdio.h>
#include <unistd.h>

#include "cli/command.h"
#include "cli/main/help.h"
#include "gradcheck.h"
#include "system/interrupt.h"
#include "system/stack.h"

typedef struct {
    int argc;
    char **argv;
    Options options;
    const Failure *failure;
    Exit status;
} Invocation;

#define X(name, ...) command_##name,
static Exit (*const COMMAND_FUNCTIONS[])(const Options *) = {COMMANDS(X)};
#undef X

static void dispatch(void *data) {
    Invocation *call = data;
    Options *options = &call->options;
    options_read(options, call->argc, call->argv);
    if (!options->help && !options->version) {
        check_outputs(options);
        call->status = COMMAND_FUNCTIONS[options->command](options);
        return;
    }
    Page page = new_page(options);
    put(&page.buffer,
        options->help ? symbols(&page, help_text(options)) : "gradcheck " GRADCHECK_VERSION "\n");
    write_page(options, &page);
}

static void report_in_text(void *data) {
    const Invocation *call = data;
    Page page = new_diagnostic_page(&call->options);
    for (size_t i = 0; failure_to_save(i); i++)
        say_failure(&page, failure_to_save(i));
    if (call->failure)
        say_failure(&page, call->failure);
    write_diagnostic(&page);
}

static void report_in_json(void *data) {
    const Invocation *call = data;
    write_json(JSON_OBJECT_OF("error", json_failure(call->failure)));
}

static void run(void *data) {
    Invocation call = *(Invocation *)data; /* a copy that the collector can see */
    json_use_collector();
    call.failure = attempt(dispatch, &call);
    if (call.failure)
        call.status = exit_for_failure(call.failure);
    else if (failure_to_save(0) && call.status != EXIT_INTERNAL)
        call.status = EXIT_BAD_INPUT;
    if (call.failure || failure_to_save(0)) {
        const Failure *unreported = attempt(report_in_text, &call);
        if (unreported)
            fprintf(stderr, "gradcheck: error: %s\n", unreported->message);
    }
    if (call.failure && call.options.json)
        attempt(report_in_json, &call);
    ((Invocation *)data)->status = call.status;
}

/* A closed standard stream would give its number to the next file or pipe. What fills the gap is
 * open the wrong way round, so that using it still fails. */
static void fill_closed_streams(void) {
    for (int descriptor = STDIN_FILENO; descriptor <= STDERR_FILENO; descriptor++)
        if (fcntl(descriptor, F_GETFD) < 0)
            open("/dev/null", descriptor == STDIN_FILENO ? O_WRONLY : O_RDONLY);
}

int main(int argc, char **argv) {
    fill_closed_streams();
    interrupt_prepare();
    Invocation call = {.argc = argc, .argv = argv};
    if (on_deep_stack(run, &call))
        return (int)call.status;
    fputs("gradcheck: error: out of memory for the stack\n", stderr);
    return EXIT_BAD_INPUT;
}
