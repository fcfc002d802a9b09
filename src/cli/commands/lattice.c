#include "cli/campaign.h"

/* Each point is compared several times, so each comparison gets fewer probes than a `check`. */
enum { DEFAULT_POINTS = 1000, LATTICE_PROBES = 60 };

Exit command_lattice(const Options *options) {
    if (options->html && options->impl)
        fail("--html draws steps, which cannot be counted with --impl");
    Program program = read_program(options, 0);
    require_semantics_runs(options, &program);
    Campaign campaign = campaign_from(options);
    campaign.lattice = lattice_of(
        program, options->count.given ? options->count.value : DEFAULT_POINTS, campaign.seed);
    campaign.setup.laws = 1U << LAW_STATIC | 1U << LAW_GRADUALITY;
    if (!campaign.setup.adapter)
        campaign.loosest = lattice_check_loosest(campaign.lattice, campaign.setup.options);
    campaign.setup.options.callers = (Callers){.kind = CALLERS_ANY};
    if (!options->probes.given)
        campaign.setup.options.probes = LATTICE_PROBES;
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
        "\n" CALLERS_FLAG
        "  --count N              check all if there are at most N, or else a sample (default "
        "1000)\n"
        "  --html FILE            write a page that draws steps against "
        "annotations\n" CAMPAIGN_FLAGS "\n"
        "Example:\n"
        "  gradcheck lattice -e '(fun x : Nat . x) (true : ?)'\n",
};
