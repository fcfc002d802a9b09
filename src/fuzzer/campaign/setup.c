#include "fuzzer/campaign/setup.h"

#include <inttypes.h>

#include "base/fail.h"

bool law_can_be_tested(Law law, const Semantics *semantics, bool through_adapter) {
    if (law == LAW_CRASH)
        return through_adapter;
    if (LAW_PROPERTIES[law].needs_seals)
        return !through_adapter && semantics->runs_seals;
    if (LAW_PROPERTIES[law].needs_composing)
        return semantics->composes;
    return !law_needs_natural(law) || (!through_adapter && semantics == &NATURAL);
}

/* A language that checks only first-order types breaks η without breaking graduality, so an adapter
 * is not held to more unless asked. */
static bool is_wanted(Law law, const char *name, bool through_adapter) {
    if (name)
        return text_equal(name, LAW_NAMES[law]);
    if (through_adapter)
        return LAW_PROPERTIES[law].guarantee;
    return !LAW_PROPERTIES[law].on_request;
}

uint32_t laws_named(const char *name, const Semantics *semantics, bool through_adapter) {
    uint32_t laws = 0;
    Buffer names = {0};
    for (int law = 0; law < LAW_COUNT; law++) {
        if (!law_can_be_tested(law, semantics, through_adapter))
            continue;
        putf(&names, "%s%s", names.length ? ", " : "", LAW_NAMES[law]);
        if (is_wanted(law, name, through_adapter))
            laws |= 1U << law;
    }
    if (!laws)
        fail("there is no law `%s` for this %s; there are %s", name,
             through_adapter ? "adapter" : "semantics", buffer_text(&names));
    return laws;
}

bool campaign_set_grammar(Campaign *campaign, uint32_t size, Features features) {
    const Semantics *semantics = campaign->setup.options.run.semantics;
    if (features == FEATURES_NOT_GIVEN && semantics->about_state)
        features = FEATURES_ALL;
    if (campaign->setup.laws == 1U << LAW_PARAMETRICITY)
        features |= FEATURE_SEALS;
    campaign->grammar = whole_grammar(size);
    grammar_add_features(&campaign->grammar, features);
    return semantics->runs_seals || !grammar_has_seals(&campaign->grammar);
}

void campaign_set_lattice(Campaign *campaign, Program program, uint64_t most_points,
                          uint32_t probes) {
    TestSetup *setup = &campaign->setup;
    campaign->lattice = lattice_of(program, most_points, campaign->seed);
    setup->laws = 1U << LAW_STATIC | 1U << LAW_GRADUALITY;
    setup->options = options_for_claim(&(Claim){program, program}, setup->options);
    if (!setup->adapter && !setup->options.whole_program)
        campaign->loosest = lattice_check_loosest(campaign->lattice, setup->options);
    setup->options.callers = (Callers){.kind = CALLERS_ANY};
    setup->options.probes = probes;
}

/* The last of n shards has just the index n - 1 among the first n. */
void put_replay_flags(Buffer *out, const Campaign *campaign, uint64_t index) {
    uint64_t count = campaign->lattice ? campaign->lattice->to_check : index + 1;
    putf(out, " --seed %" PRIu64 " --count %" PRIu64 " --shard %" PRIu64 "/%" PRIu64,
         campaign->seed, count, index + 1, count);
}
