/* The requests that run a campaign. There is one thread, so its claims are simply tried in turn. */
#include <inttypes.h>

#include "base/arith.h"
#include "checker/run/semantics/refusal.h"
#include "checker/surface/features.h"
#include "fuzzer/campaign/setup.h"
#include "fuzzer/report/counterexample.h"
#include "fuzzer/report/lattice_page.h"
#include "fuzzer/report/summary.h"
#include "playground/answers.h"

enum { MOST_POINTS = 5000, LARGEST_SIZE = 2000 };

/* JavaScript keeps numbers up to this. */
#define MAX_EXACT (((uint64_t)1 << 53) - 1)

static Campaign campaign_from(const Request *request) {
    return (Campaign){.setup = {.options = request_check_options(request)},
                      .seed = request_number(request, "seed", 1, 0, MAX_EXACT)};
}

static const char *replay_command(const Request *request, const Campaign *campaign,
                                  const CounterexampleReport *report) {
    static const char *const FLAGS[] = {"semantics", "features", "size", "fuel"};
    Buffer out = {0};
    if (campaign->lattice)
        putf(&out, "gradcheck lattice -e %s", text_shell_word(request_text(request, "program")));
    else
        putf(&out, "gradcheck fuzz --law %s", report->law);
    put_replay_flags(&out, campaign, report->index);
    for (size_t i = 0; i < COUNT_OF(FLAGS); i++)
        if (request_text(request, FLAGS[i]))
            putf(&out, " --%s %s", FLAGS[i], text_shell_word(request_text(request, FLAGS[i])));
    putf(&out, " --probes %" PRIu32, campaign->setup.options.probes);
    if (campaign->lattice && campaign->lattice->program.options.core)
        put(&out, " --core");
    if (campaign->lattice && campaign->lattice->program.options.defer)
        put(&out, " --defer-type-errors");
    if (campaign_is_on_grift(campaign))
        put(&out, " --syntax grift");
    if (campaign_is_on_grift(campaign) && request_input(request))
        put(&out, " --input input.txt");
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

json_t *answer_laws(const Request *request) {
    const Semantics *semantics = request_check_options(request).run.semantics;
    json_t *names = json_array();
    for (int law = 0; law < TESTED_LAW_COUNT; law++)
        if (law_can_be_tested(law, semantics, false))
            json_array_append_new(names, json_text(LAW_NAMES[law]));
    return JSON_OBJECT_OF("laws", names);
}

json_t *answer_fuzz(const Request *request) {
    Campaign campaign = campaign_from(request);
    const Semantics *semantics = campaign.setup.options.run.semantics;
    campaign.setup.laws = laws_named(request_text(request, "law"), semantics, false);
    campaign.setup.options.callers = (Callers){.kind = CALLERS_ANY};
    Features features = FEATURES_NOT_GIVEN;
    const char *names = request_text(request, "features");
    if (names && !features_named(names, &features))
        fail("the features are " FEATURE_NAMES ", with commas between, not `%s`", names);
    uint32_t size = (uint32_t)request_number(request, "size", DEFAULT_SIZE, 1, LARGEST_SIZE);
    if (!campaign_set_grammar(&campaign, size, features))
        fail("the semantics `%s` does not run `seals` or `polymorphism`", semantics->name);
    return run_campaign(request, &campaign,
                        request_number(request, "count", DEFAULT_CLAIMS, 1, MAX_EXACT));
}

static json_t *edges_among(const Lattice *lattice, size_t count) {
    Point *points = NEW_ARRAY(Point, count);
    for (size_t i = 0; i < count; i++)
        points[i] = lattice_point(lattice, i);
    json_t *edges = json_array();
    for (size_t i = 0; i < count; i++)
        for (size_t j = 0; j < count; j++)
            if (lattice_is_just_below(lattice, points[i], points[j]))
                json_array_append_new(edges, json_pack("[oo]", json_count(i), json_count(j)));
    return edges;
}

/* Every point is drawn, even those after a counterexample. */
json_t *answer_lattice(const Request *request) {
    Program program = request_program(request);
    Campaign campaign = campaign_from(request);
    CheckOptions *options = &campaign.setup.options;
    require_runnable(options->run.semantics, program.parsed.source, program.term);
    uint64_t points = request_number(request, "count", DEFAULT_POINTS, 1, MOST_POINTS);
    uint32_t probes = options->probes == DEFAULT_PROBES ? LATTICE_PROBES : options->probes;
    campaign_set_lattice(&campaign, program, points, probes);
    const Lattice *lattice = campaign.lattice;
    json_t *summary = run_campaign(request, &campaign, lattice->to_check);
    LatticePage page = {.lattice = lattice,
                        .checked = json_integer_value(json_object_get(summary, "claims"))};
    for (uint64_t i = 0; i < MIN(lattice->to_check, lattice_page_room(lattice)); i++)
        VEC_PUSH(&page.runs, point_run(lattice, i, options->run));
    return JSON_OBJECT_OF("campaign", summary, "data", lattice_data(&page), "edges",
                          edges_among(lattice, page.runs.count));
}
