/* What the commands share: reading operands, writing results, and exit statuses. */
#pragma once

#include "adapter/run/run.h"
#include "checker/report/json.h"
#include "checker/report/text.h"
#include "cli/options.h"
#include "cli/outputs.h"

typedef enum {
    EXIT_YES = 0,
    EXIT_NO = 1,
    EXIT_BAD_INPUT = 2,
    EXIT_DONT_KNOW = 3,
    EXIT_INTERNAL = 70,
    EXIT_INTERRUPTED = 130,
} Exit;

typedef struct {
    const char *summary; /* its line in the list of commands */
    const char *text;    /* its usage, its own flags and an example */
} Help;

#define CALLERS_FLAG                                                                               \
    "  --callers WHICH        whose new errors count: any (default), typed, or a FILE of "         \
    "contexts\n"
#define THEOREM_FLAG "  --require-theorem      exit 3 for a `proved` that no Coq theorem covers\n"
#define ADAPTER_FLAG "  --impl NAME|FILE.yaml  use another implementation, through an adapter\n"

/* Each row of COMMANDS has a file that defines these two. */
#define X(name, constant, ...)                                                                     \
    Exit command_##name(const Options *options);                                                   \
    extern const Help constant##_HELP;
COMMANDS(X)
#undef X

const Source *read_operand(const Options *options, size_t index);
Program read_program(const Options *options, size_t index);

/* Two operands, from that index. */
Claim read_claim(const Options *options, size_t index);

/* A Grift program has more fuel by default, and its output is kept however it ends. */
CheckOptions options_for_program(const Options *options, const Program *program);

/* Fails at a form that the chosen semantics refuses. */
void require_semantics_runs(const Options *options, const Program *program);

/* Reads an adapter, and warns of text in it that seems cut short. */
const Adapter *load_adapter(const Options *options, const char *name_or_path);

/* The same for --impl, and it must run a trivial program. NULL without that flag. */
const Adapter *open_adapter(const Options *options);

/* An empty page in the style of standard output. */
Page new_page(const Options *options);

/* These write to standard output, and fail if they cannot. With --quiet a page is dropped. The JSON
 * gains the key "error" if a file could not be saved. */
void write_page(const Options *options, const Page *page);
void write_json(const json_t *json);

/* What a program printed: byte for byte, unless it goes to a terminal. */
void write_output(const Options *options, Buffer output);

/* The same for standard error, where a failed write is ignored. */
Page new_diagnostic_page(const Options *options);
void write_diagnostic(const Page *page);

Exit exit_for_failure(const Failure *failure);
Exit exit_for_truth(Truth truth);
Exit exit_for_verdict(VerdictKind kind);

/* A trace is cut off after this many stretches of steps. */
enum { MAX_TRACE_STRETCHES = 10000 };
