#include "cli/main/help.h"

#include "cli/command.h"

static const char OVERVIEW[] =
    "gradcheck decides whether one gradually typed program is more precise than another.\n"
    "\n";

static const char EXAMPLES[] =
    "\n"
    "Examples:\n"
    "  gradcheck -e 'fun x : Nat . x + 1' -e 'fun x . x + 1'\n"
    "  gradcheck --defer-type-errors --deny-new-errors migrated.gtlc original.gtlc\n"
    "  gradcheck run --trace -e '((fun x . x) : ?) 1'\n"
    "\n"
    "`gradcheck COMMAND --help` lists a command's own flags.\n";

static const char COMMON[] =
    "\n"
    "A program is a file, - for standard input, or -e 'TEXT'. Flags for every command:\n"
    "  --json                 one JSON object on standard output\n"
    "  --fuel N               steps for each run (default 1000000; more for Grift)\n"
    "  --probes N             contexts to try besides the empty one (default 600)\n"
    "  --core                 make any implicit cast an error\n"
    "  --defer-type-errors    let inconsistent types fail when they run\n"
    "  --semantics NAME       natural (default), eager, transient, concrete, coercive,\n"
    "                         monotonic, copying or space-efficient\n"
    "  --syntax NAME          gtlc (default) or grift, where no extension chooses\n"
    "  --input FILE           what a Grift program reads, the same in every run\n"
    "  --color WHEN           auto (default), always or never\n"
    "  --ascii                spell out mathematical symbols\n"
    "  --quiet                print no text results and no progress\n"
    "  --help, --version\n"
    "\n"
    "Exit status: 0 yes, 1 no, 2 bad input, 3 don't know, 70 internal error.\n";

#define X(name, constant, ...) [COMMAND_##constant] = &constant##_HELP,
static const Help *const HELP[COMMAND_COUNT] = {COMMANDS(X)};
#undef X

const char *help_text(const Options *options) {
    if (options->names_command)
        return text_format("%s%s", HELP[options->command]->text, COMMON);
    Buffer out = {0};
    put(&out, OVERVIEW);
    for (Command command = 0; command < COMMAND_COUNT; command++)
        put(&out, HELP[command]->summary);
    put(&out, EXAMPLES);
    put(&out, COMMON);
    return buffer_text(&out);
}
