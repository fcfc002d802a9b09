#include "cli/command.h"

#include "base/limits.h"
#include "checker/report/verification.h"
#include "system/file.h"
#include "trusted/proof/file.h"

Exit command_verify(const Options *options) {
    Operand operand = options->operands.items[0];
    const Source *file =
        operand.is_program ? read_operand(options, 0) : file_read(operand.text, MAX_PROOF_BYTES);
    Claim claim = read_claim(options, 1);
    Verification result = verify_proof_file(file, claim.left.term, claim.right.term);
    if (options->json) {
        write_json(json_verification(&claim, result));
    } else {
        Page page = new_page(options);
        say_verification(&page, &claim, file, result);
        write_page(options, &page);
    }
    return result.proof ? EXIT_YES : EXIT_NO;
}

const Help VERIFY_HELP = {
    .summary = "  gradcheck verify PROOF M N   check a stored derivation with the kernel alone\n",
    .text = "Usage: gradcheck verify PROOF M N\n"
            "Has the kernel check a stored derivation of M ⊑ N. A refused proof exits 1.\n"
            "\n"
            "Example:\n"
            "  gradcheck --proof p.json M.gtlc N.gtlc && gradcheck verify p.json M.gtlc N.gtlc\n",
};
