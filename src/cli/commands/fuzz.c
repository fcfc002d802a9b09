#include "cli/campaign.h"
#include "fuzzer/campaign/setup.h"

enum { DEFAULT_ADAPTER_COUNT = 2000 };

static Features features_through(const Adapter *adapter, const char *list) {
    if (!list)
        return adapter->features;
    const char *problem;
    Features features = adapter_features_named(adapter, list, &problem);
    if (problem)
        fail("--features: %s", problem);
    return features;
}

static void choose_grammar(const Options *options, Campaign *campaign) {
    const Adapter *adapter = campaign->setup.adapter;
    uint32_t size = options->size.given ? (uint32_t)options->size.value : DEFAULT_SIZE;
    Features features = options_features(options);
    if (adapter)
        campaign->grammar =
            adapter_grammar_with(adapter, size, features_through(adapter, options->features));
    else if (!campaign_set_grammar(campaign, size, features))
        fail("--features: the semantics `%s` does not run `seals` or `polymorphism`",
             campaign->setup.options.run.semantics->name);
}

Exit command_fuzz(const Options *options) {
    uint32_t laws =
        laws_named(options->law, options_for_check(options).run.semantics, options->impl != NULL);
    Campaign campaign = campaign_from(options);
    const Adapter *adapter = campaign.setup.adapter;
    campaign.setup.laws = laws;
    choose_grammar(options, &campaign);
    uint64_t count = adapter ? DEFAULT_ADAPTER_COUNT : DEFAULT_CLAIMS;
    if (options->count.given)
        count = options->count.value;
    else if (options->time)
        count = MAX_EXACT;
    return run_campaign(options, &campaign, count);
}

const Help FUZZ_HELP = {
    .summary = "  gradcheck fuzz               search for counterexamples\n",
    .text =
        "Usage: gradcheck fuzz\n"
        "Tests laws on random programs, and shrinks any counterexample.\n"
        "\n"
        "  --law NAME             static, graduality, beta-eta, retraction, thinness, cast-rules,\n"
        "                         synchronisation, representability, push-pull, cost or\n"
        "                         parametricity (default: all that apply);\n"
        "                         or extensional, or one of the laws of --extensional\n"
        "  --features LIST        what programs may use, with commas between: core, floats,\n"
        "                         strings, sums, lists, refs, arrays, all (of those), tags,\n"
        "                         seals, or polymorphism (seals, and `M @A`)\n"
        "                         (default: core; all for monotonic, copying and space-efficient;\n"
        "                         or the adapter's own)\n"
        "  --count N              claims to try (default 10000, or 2000 with --impl)\n"
        "  --size N               how large programs may be, roughly in nodes (default "
        "40)\n" CAMPAIGN_FLAGS "\n"
        "Examples:\n"
        "  gradcheck fuzz --semantics coercive --law graduality\n"
        "  gradcheck fuzz --features refs,lists --count 1000\n",
};
