#include "cli/command.h"

#include "checker/report/simulation.h"

static SimReport simulate_all(const Options *options) {
    SimReport report = {.claim = read_claim(options, 0)};
    require_semantics_runs(options, &report.claim.left);
    require_semantics_runs(options, &report.claim.right);
    CheckOptions check =
        options_for_claim(&report.claim, options_for_program(options, &report.claim.left));
    Validation empty = validate_runs(report.claim.left.term, report.claim.right.term, check.run);
    for (int i = 0; i < RELATION_COUNT; i++)
        report.answers[i] = simulate(&empty, (Relation)i, check);
    report.traces[0].run = empty.left_run;
    report.traces[1].run = empty.right_run;
    if (options->trace) {
        report.traces[0] = trace_term(report.claim.left.term, check.run, MAX_TRACE_STRETCHES);
        report.traces[1] = trace_term(report.claim.right.term, check.run, MAX_TRACE_STRETCHES);
    }
    return report;
}

static Relation chosen_relation(const Options *options) {
    for (int i = 0; i < RELATION_COUNT && options->relation; i++)
        if (text_equal(options->relation, relation_key((Relation)i)))
            return (Relation)i;
    return RELATION_BELOW;
}

Exit command_sim(const Options *options) {
    SimReport report = simulate_all(options);
    if (options->json) {
        write_json(json_simulation(&report, options->trace));
    } else {
        Page page = new_page(options);
        say_simulation(&page, &report);
        write_page(options, &page);
    }
    return exit_for_truth(report.answers[chosen_relation(options)].holds);
}

const Help SIM_HELP = {
    .summary =
        "  gradcheck sim M N            the three simulators on M and N as they are written\n",
    .text =
        "Usage: gradcheck sim M N\n"
        "Runs M and N side by side, and decides lock-step (⊑), bisimilar (≈) and below (≲).\n"
        "\n"
        "  --relation NAME        lockstep, bisimilar or below (default): sets the exit status\n"
        "  --trace                list the steps and their causes\n"
        "\n"
        "Example:\n"
        "  gradcheck sim -e 1 -e 'perturb[wait 2] 1'\n",
};
