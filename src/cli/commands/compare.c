#include "checker/report/comparison.h"
#include "cli/command.h"

Exit command_compare(const Options *options) {
    if (options->semantics)
        fail("compare runs every semantics; for one, use `gradcheck run --semantics %s`",
             options->semantics);
    Program program = read_program(options, 0);
    MeasuredRuns runs =
        run_under_each_semantics(program.term, options_for_program(options, &program).run);
    if (options->json) {
        write_json(json_comparison(&program, &runs));
        return EXIT_YES;
    }
    Page page = new_page(options);
    say_comparison(&page, &program, &runs);
    write_page(options, &page);
    return EXIT_YES;
}

const Help COMPARE_HELP = {
    .summary = "  gradcheck compare P          outcome and cost under every semantics\n",
    .text = "Usage: gradcheck compare P\n"
            "Runs P under every semantics. For each it gives the steps, the casts that checked\n"
            "something, the most wrappers on one value, the deepest stack in words, and the\n"
            "outcome. It exits 0 whatever the outcomes.\n"
            "\n"
            "Example:\n"
            "  gradcheck compare -e 'let r = ref (1 : ?) in (r : Ref Nat) := 2; !r'\n",
};
