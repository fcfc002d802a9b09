#include "cli/command.h"

#include "checker/prove/normalise.h"
#include "checker/report/type_precision.h"
#include "trusted/read/parse_type.h"

Exit command_prec(const Options *options) {
    DerivReport report = {0};
    report.c = parse_deriv_source(read_operand(options, 0), &report.as_int);
    if (options->operands.count == 2) {
        report.d = parse_deriv_source(read_operand(options, 1), &report.as_int);
        report.proof = prove_equiv(report.c, report.d);
    }
    if (report.proof)
        report.rewrites = rewrites_of(report.proof);
    if (options->json) {
        write_json(json_deriv_report(&report));
    } else {
        Page page = new_page(options);
        say_deriv_report(&page, &report);
        write_page(options, &page);
    }
    return !report.d || report.proof ? EXIT_YES : EXIT_NO;
}

const Help PREC_HELP = {
    .summary =
        "  gradcheck prec 'c' ['d']     a type precision derivation; with d, a proof of c ≡ d\n",
    .text = "Usage: gradcheck prec 'c' ['d']\n"
            "Shows the ends, the canonical form and the shadows of the derivation c.\n"
            "With d, proves c ≡ d one equation at a time, or exits 1.\n"
            "\n"
            "Example:\n"
            "  gradcheck prec '(inj_nat -> r(Nat)) ; (r(?) -> inj_nat)' 'inj_nat -> inj_nat'\n",
};
