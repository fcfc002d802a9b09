#include "cli/campaign.h"
#include "fuzzer/campaign/setup.h"

Exit command_lattice(const Options *options) {
    if (options->html && options->impl)
        fail("--html draws steps, which cannot be counted with --impl");
    Program program = read_program(options, 0);
    require_semantics_runs(options, &program);
    Campaign campaign = campaign_from(options);
    campaign.setup.options = options_for_program(options, &program);
    uint64_t points = options->count.given ? options->count.value : DEFAULT_POINTS;
    uint32_t probes = options->probes.given ? campaign.setup.options.probes : LATTICE_PROBES;
    campaign_set_lattice(&campaign, program, points, probes);
    if (campaign.setup.adapter)
        render_program(campaign.setup.adapter, &program); /* to fail now if it cannot */
    return run_campaign(options, &campaign, campaign.lattice->to_check);
}

const Help LATTICE_HELP = {
    .summary = "  gradcheck lattice P          check P against its less annotated variants\n",
    .text =
        "Usage: gradcheck lattice P\n"
        "Checks each loosening of P against its neighbours, with 60 probes by default. If P fails\n"
        "where a loosening does not, alone or when it is called, names the annotations to blame.\n"
        "For a Grift program, --out also saves each loosening as a .grift file.\n"
        "\n" CALLERS_FLAG
        "  --count N              check all if there are at most N, or else a sample (default "
        "1000)\n"
        "  --html FILE            write a page that draws steps against "
        "annotations\n" CAMPAIGN_FLAGS "\n"
        "Example:\n"
        "  gradcheck lattice -e '(fun x : Nat . x) (true : ?)'\n",
};
