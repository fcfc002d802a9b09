#include "checker/report/steps.h"
#include "cli/command.h"

Exit command_step(const Options *options) {
    Program program = read_program(options, 0);
    RunSettings settings = options_for_check(options).run;
    uint64_t most = options->reductions.given ? options->reductions.value : DEFAULT_REDUCTIONS;
    if (options->json) {
        write_json(json_steps(&program, settings, most));
        return EXIT_YES;
    }
    Page page = new_page(options);
    say_steps(&page, &program, settings, most);
    write_page(options, &page);
    return EXIT_YES;
}

const Help STEP_HELP = {
    .summary = "  gradcheck step P             each reduction, with its rule and the store\n",
    .text =
        "Usage: gradcheck step P\n"
        "Reduces P by the natural semantics, and shows each term with its next redex in braces.\n"
        "The outcome is value, error, fuel or limit; each exits 0.\n"
        "\n"
        "  --reductions N         stop after that many (default 1000)\n"
        "\n"
        "Example:\n"
        "  gradcheck step -e '(fun f . f 1) (fun x . x + 1)'\n",
};
