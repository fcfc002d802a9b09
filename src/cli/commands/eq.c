#include "cli/command.h"

#include "checker/report/equality.h"

Exit command_eq(const Options *options) {
    EqualityVerdict verdict = check_equality(read_claim(options, 0), options_for_check(options));
    if (options->json) {
        write_json(json_equality(&verdict));
    } else {
        Page page = new_page(options);
        say_equality(&page, &verdict);
        write_page(options, &page);
    }
    return exit_for_verdict(verdict.kind);
}

const Help EQ_HELP = {
    .summary = "  gradcheck eq M N             is M = N by β and η?\n",
    .text = "Usage: gradcheck eq M N\n"
            "Proves M = N by β and η (exit 0), or finds a context that tells them apart (1).\n"
            "With neither, the verdict is unproved (3).\n"
            "\n"
            "Example:\n"
            "  gradcheck eq -e '(fun x : Nat . suc x) 1' -e 'suc 1'\n",
};
