/* The requests that run a campaign. There is one thread, so its claims are simply tried in turn. */
#include <inttypes.h>

#include "base/arith.h"
#include "checker/run/semantics/refusal.h"
#include "checker/surface/features.h"
#include "fuzzer/report/counterexample.h"
#include "fuzzer/report/lattice_page.h"
#include "fuzzer/report/summary.h"
#include "playground/answers.h"

enum {
    DEFAULT_CLAIMS = 10000,
    DEFAULT_POINTS = 1000,
    MOST_POINTS = 5000,
    LATTICE_PROBES = 60,
    LARGEST_SIZE = 2000,
};

/* JavaScript keeps numbers up to this. */
#define MAX_EXACT (((uint64_t)1 << 53) - 1)

static Campaign campaign_from(const Request *request) {
    return (Campaign){.setup = {.options = request_check_options(request)},
                      .seed = request_number(request, "seed", 1, 0, MAX_EXACT)};
}

static const char *replay_command(const Request *request, const Campaign *campaign,
                                  const CounterexampleReport *report) {
    static const char *const FLAGS[] = {"semantics", "features", "size", "fuel"};
    uint64_t n = report->index + 1;
    Buffer out = {0};
    uint64_t count = campaign->lattice ? campaign->lattice->to_check : n;
    if (campaign->lattice)
        putf(&out, "gradcheck lattice -e %s", text_shell_word(request_text(request, "program")));
    else
        putf(&out, "gradcheck fuzz --law %s", report->law);
    putf(&out, " --seed %" PRIu64 " --count %" PRIu64 " --shard %" PRIu64 "/%" PRIu64,
         campaign->seed, count, n, count);
    for (size_t i = 0; i < COUNT_OF(FLAGS); i++)
        if (request_text(request, FLAGS[i]))
            putf(&out, " --%s %s", FLAGS[i], text_shell_word(request_text(request, FLAGS[i])));
    putf(&out, " --probes %" PRIu32, campaign->setup.options.probes);
    if (campaign->lattice && campaign->lattice->program.options.core)
        put(&out, " --core");
    if (campaign->lattice && campaign->lattice->program.options.defer)
        put(&out, " --defer-type-errors");
    return buffer_text(&out);
}

/* Stops at the first claim that has a counterexample. */
static json_t *run_campaign(const Request *request, const Campaign *campaign, uint64_t count) {
    Tally *tally = NEW(Tally);
    Counterexamples found = {0};
    for (uint64_t index = 0; index < count && found.count == 0; index++)
        found = campaign_try(campaign, &index, 1, tally);
    Page page = {0};
    json_t *list = json_array();
    for (size_t i = 0; i < found.count; i++) {
        CounterexampleReport report = counterexample_report(campaign, &found.items[i], false);
        report.replay = replay_command(request, campaign, &report);
        json_array_append_new(list, json_counterexample(&report));
        say_counterexample(&page, &report);
        say(&page, "\n");
    }
    Culprits culprits = {0};
    if (campaign->lattice)
        culprits = campaign_culprits(campaign, tally);
    say_summary(&page, campaign, tally, culprits);
    json_t *json = JSON_OBJECT_OF("seed", json_count(campaign->seed), "claims",
                                  json_count(tally->counts.claims), "counterexamples", list,
                                  "report", json_text(buffer_text(&page.buffer)));
    json_object_update(json, json_summary(campaign, tally, culprits));
    return json;
}

static bool applies(Law law, const Semantics *semantics) {
    if (LAW_PROPERTIES[law].needs_composing)
        return semantics->composes;
    if (LAW_PROPERTIES[law].needs_seals)
        return semantics->runs_seals;
    return !law_needs_natural(law) || semantics == &NATURAL;
}

json_t *answer_laws(const Request *request) {
    const Semantics *semantics = request_check_options(request).run.semantics;
    json_t *names = json_array();
    for (int law = 0; law < TESTED_LAW_COUNT; law++)
        if (applies(law, semantics))
            json_array_append_new(names, json_text(LAW_NAMES[law]));
    return JSON_OBJECT_OF("laws", names);
}

/* `name` is NULL for all that take turns. */
static uint32_t laws_named(const char *name, const Semantics *semantics) {
    uint32_t laws = 0;
    for (int law = 0; law < TESTED_LAW_COUNT; law++) {
        bool wanted = name ? text_equal(name, LAW_NAMES[law]) : !LAW_PROPERTIES[law].on_request;
        if (wanted && applies(law, semantics))
            laws |= 1U << law;
    }
    if (!laws)
        fail("there is no law `%s` for this semantics", name);
    return laws;
}

json_t *answer_fuzz(const Request *request) {
    Campaign campaign = campaign_from(request);
    const Semantics *semantics = campaign.setup.options.run.semantics;
    campaign.setup.laws = laws_named(request_text(request, "law"), semantics);
    campaign.setup.options.callers = (Callers){.kind = CALLERS_ANY};
    Features features = semantics->about_state ? FEATURES_ALL : FEATURES_NOT_GIVEN;
    const char *names = request_text(request, "features");
    if (names && !features_named(names, &features))
        fail("the features are " FEATURE_NAMES ", with commas between, not `%s`", names);
    if (campaign.setup.laws == 1U << LAW_PARAMETRICITY)
        features |= FEATURE_SEALS;
    campaign.grammar =
        whole_grammar((uint32_t)request_number(request, "size", DEFAULT_SIZE, 1, LARGEST_SIZE));
    grammar_add_features(&campaign.grammar, features);
    if (grammar_has_seals(&campaign.grammar) && !semantics->runs_seals)
        fail("the semantics `%s` does not run `seals` or `polymorphism`", semantics->name);
    return run_campaign(request, &campaign,
                        request_number(request, "count", DEFAULT_CLAIMS, 1, MAX_EXACT));
}

static bool is_just_below(const Lattice *lattice, Point below, Point above) {
    if (below.level + 1 != above.level)
        return false;
    for (size_t i = 0; i < lattice->written.count; i++)
        if (!type_below(below.types[i], above.types[i]))
            return false;
    return true;
}

static json_t *edges_among(const Lattice *lattice, size_t count) {
    Point *points = NEW_ARRAY(Point, count);
    for (size_t i = 0; i < count; i++)
        points[i] = lattice_point(lattice, i);
    json_t *edges = json_array();
    for (size_t i = 0; i < count; i++)
        for (size_t j = 0; j < count; j++)
            if (is_just_below(lattice, points[i], points[j]))
                json_array_append_new(edges, json_pack("[oo]", json_count(i), json_count(j)));
    return edges;
}

/* Every point is drawn, even those after a counterexample. */
json_t *answer_lattice(const Request *request) {
    Program program = request_program(request);
    Campaign campaign = campaign_from(request);
    CheckOptions *options = &campaign.setup.options;
    require_runnable(options->run.semantics, program.parsed.source, program.term);
    const Lattice *lattice = lattice_of(
        program, request_number(request, "count", DEFAULT_POINTS, 1, MOST_POINTS), campaign.seed);
    campaign.lattice = lattice;
    campaign.setup.laws = 1U << LAW_STATIC | 1U << LAW_GRADUALITY;
    campaign.loosest = lattice_check_loosest(lattice, *options);
    options->callers = (Callers){.kind = CALLERS_ANY};
    if (options->probes == DEFAULT_PROBES)
        options->probes = LATTICE_PROBES;
    json_t *summary = run_campaign(request, &campaign, lattice->to_check);
    LatticePage page = {.lattice = lattice,
                        .checked = json_integer_value(json_object_get(summary, "claims"))};
    for (uint64_t i = 0; i < MIN(lattice->to_check, lattice_page_room(lattice)); i++)
        VEC_PUSH(&page.runs, point_run(lattice, i, options->run));
    return JSON_OBJECT_OF("campaign", summary, "data", lattice_data(&page), "edges",
                          edges_among(lattice, page.runs.count));
}
