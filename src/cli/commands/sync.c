#include "cli/command.h"

#include "checker/print/print.h"
#include "checker/report/verdict.h"
#include "checker/report/verdict_data.h"

/* With no derivation there is nothing to synchronise, and the answer is that of `check`. */
static Exit report_no_derivation(const Options *options, Claim claim) {
    Verdict verdict = check_claim(claim, options_for_program(options, &claim.left));
    if (options->json) {
        write_json(json_verdict(&verdict));
    } else {
        Page page = new_diagnostic_page(options);
        say_verdict(&page, &verdict);
        write_diagnostic(&page);
    }
    return exit_for_verdict(verdict.kind);
}

Exit command_sync(const Options *options) {
    if (options_for_check(options).run.semantics != &NATURAL)
        fail("only the natural semantics has synchronised programs");
    Claim claim = read_claim(options, 0);
    Mismatch mismatch;
    const Proof *proof = search_and_check(claim.left.term, claim.right.term, &mismatch);
    if (!proof)
        return report_no_derivation(options, claim);
    Synced synced = synchronise((Judgment){proof, claim.left.term, claim.right.term});
    Layout layout = {.as_int = !options->json && claim_says_int(&claim),
                     .multiline = !options->json};
    const char *left = print_term(synced.left, layout);
    const char *right = print_term(synced.right, layout);
    if (options->json) {
        write_json(JSON_OBJECT_OF("derivable", json_true(), "left", json_text(left), "right",
                                  json_text(right), "perturbations",
                                  json_count(synced.perturbations)));
    } else {
        Page page = new_page(options);
        say(&page, "%s\n---\n%s\n", left, right);
        write_page(options, &page);
    }
    return EXIT_YES;
}

const Help SYNC_HELP = {
    .summary = "  gradcheck sync M N           M and N, perturbed so that they run in lock-step\n",
    .text =
        "Usage: gradcheck sync M N\n"
        "Prints M*, a line ---, and N*, where M ≈ M* ⊑ N* ≈ N. It needs a derivation of M ⊑ N.\n"
        "\n"
        "Example:\n"
        "  gradcheck sync -e 'fun f : Nat -> Nat . f 1' -e 'fun f . f 1'\n",
};
