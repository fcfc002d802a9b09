#include "cli/campaign.h"

enum { DEFAULT_COUNT = 10000, DEFAULT_ADAPTER_COUNT = 2000 };

static bool applies(const Options *options, Law law) {
    if (law == LAW_CRASH)
        return options->impl;
    if (LAW_PROPERTIES[law].needs_seals)
        return !options->impl && options_for_check(options).run.semantics->runs_seals;
    if (LAW_PROPERTIES[law].needs_composing)
        return options_for_check(options).run.semantics->composes;
    return !law_needs_natural(law) ||
           (!options->impl && options_for_check(options).run.semantics == &NATURAL);
}

static Law law_named(const Options *options) {
    Buffer names = {0};
    for (int law = 0; law < LAW_COUNT; law++) {
        if (text_equal(options->law, LAW_NAMES[law]) && applies(options, law))
            return law;
        if (applies(options, law))
            putf(&names, "%s%s", names.length ? ", " : "", LAW_NAMES[law]);
    }
    fail("there is no law `%s` for this %s; there are %s", options->law,
         options->impl ? "adapter" : "semantics", buffer_text(&names));
}

/* A language that checks only first-order types breaks η without breaking graduality, so an adapter
 * is not held to more unless asked. */
static uint32_t laws_from(const Options *options) {
    if (options->law)
        return 1U << law_named(options);
    if (options->impl)
        return (uint32_t)applies(options, LAW_STATIC) << LAW_STATIC |
               (uint32_t)applies(options, LAW_GRADUALITY) << LAW_GRADUALITY;
    uint32_t laws = 0;
    for (int law = 0; law < LAW_COUNT; law++)
        if (applies(options, law) && !LAW_PROPERTIES[law].on_request)
            laws |= 1U << law;
    return laws;
}

static Features features_through(const Adapter *adapter, const char *list) {
    if (!list)
        return adapter->features;
    const char *problem;
    Features features = adapter_features_named(adapter, list, &problem);
    if (problem)
        fail("--features: %s", problem);
    return features;
}

static Grammar grammar_from(const Options *options, const Adapter *adapter) {
    uint32_t size = options->size.given ? (uint32_t)options->size.value : DEFAULT_SIZE;
    Features features = options_features(options);
    if (adapter)
        return adapter_grammar_with(adapter, size, features_through(adapter, options->features));
    const Semantics *semantics = options_for_check(options).run.semantics;
    if (features == FEATURES_NOT_GIVEN && semantics->about_state)
        features = FEATURES_ALL;
    if (options->law && LAW_PROPERTIES[law_named(options)].needs_seals)
        features |= FEATURE_SEALS;
    Grammar grammar = whole_grammar(size);
    grammar_add_features(&grammar, features);
    if (grammar_has_seals(&grammar) && !semantics->runs_seals)
        fail("--features: the semantics `%s` does not run `seals` or `polymorphism`",
             semantics->name);
    return grammar;
}

Exit command_fuzz(const Options *options) {
    uint32_t laws = laws_from(options);
    Campaign campaign = campaign_from(options);
    const Adapter *adapter = campaign.setup.adapter;
    campaign.setup.laws = laws;
    campaign.grammar = grammar_from(options, adapter);
    uint64_t count = adapter ? DEFAULT_ADAPTER_COUNT : DEFAULT_COUNT;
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
