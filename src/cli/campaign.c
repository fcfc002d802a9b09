#include "cli/campaign.h"

#include <inttypes.h>

#include "cli/progress.h"
#include "fuzzer/campaign/setup.h"
#include "fuzzer/report/summary.h"
#include "fuzzer/runner/runner.h"

typedef struct {
    const Options *options;
    const Campaign *campaign;
    json_t *counterexamples;
    Progress progress;
    CampaignResult result;
} Reporter;

Campaign campaign_from(const Options *options) {
    CheckOptions check = options_for_check(options);
    const Adapter *adapter = open_adapter(options);
    return (Campaign){.setup = {check, adapter, 0, known_causes(adapter ? adapter->known : NULL)},
                      .seed = options->seed.given ? options->seed.value : 1,
                      .keep_going = options->keep_going};
}

static const char *replay_command(void *data, const CounterexampleReport *report) {
    const Reporter *reporter = data;
    const Options *options = reporter->options;
    Buffer out = {0};
    if (reporter->campaign->lattice) {
        Operand program = options->operands.items[0];
        putf(&out, "gradcheck lattice %s%s", program.is_program ? "-e " : "",
             text_shell_word(program.text));
    } else {
        bool crash = text_equal(report->law, LAW_NAMES[LAW_CRASH]);
        putf(&out, "gradcheck fuzz --law %s", crash && options->law ? options->law : report->law);
    }
    put_replay_flags(&out, reporter->campaign, report->index);
    put(&out, options_as_words(options));
    if (report->masked)
        put(&out, " --keep-going");
    return buffer_text(&out);
}

static const char *unfinished_note(const Campaign *campaign) {
    const Adapter *adapter = campaign->setup.adapter;
    if (adapter && adapter_batch(adapter) > 1)
        return "as it stood when the campaign stopped, and not yet run apart from its batch";
    return "as it stood when the campaign stopped";
}

static void show_counterexample(void *data, const CounterexampleReport *report, const char *saved) {
    Reporter *reporter = data;
    progress_clear(&reporter->progress);
    if (reporter->options->json) {
        json_t *json = json_counterexample(report);
        json_object_set_new(json, "finished", json_boolean(report->finished));
        json_object_set_new(json, "saved", json_text(saved));
        json_array_append_new(reporter->counterexamples, json);
        return;
    }
    Page page = new_page(reporter->options);
    say_counterexample(&page, report);
    if (!report->finished)
        say_row(&page, "unfinished", unfinished_note(reporter->campaign));
    if (saved)
        say_row(&page, "saved", saved);
    say(&page, "\n");
    write_page(reporter->options, &page);
}

static const char *headline(const CampaignResult *result) {
    const char *claims = text_count(result->tally.counts.claims, "claim");
    if (result->counterexamples == 0)
        return text_format("%s, no counterexample", claims);
    return text_format("%s, %s", claims, text_count(result->counterexamples, "counterexample"));
}

static void show_progress(void *data, const CampaignResult *so_far) {
    Reporter *reporter = data;
    if (progress_due(&reporter->progress))
        progress_show(&reporter->progress, headline(so_far));
}

/* What to tell the writer of an adapter through which little or nothing was compared; or NULL. */
static const char *advice(const Reporter *reporter) {
    const Tally *tally = &reporter->result.tally;
    if (!reporter->campaign->setup.adapter || reporter->result.claims == 0 ||
        reporter->result.counterexamples > 0 ||
        2 * tally->counts.undecided < tally->counts.comparisons)
        return NULL;
    const char *why = "most programs gave no result that could be compared";
    if (tally->counts.claims == 0)
        why = "nothing was compared: the campaign stopped before its first batch was answered";
    else if (tally->counts.comparisons == 0)
        return NULL;
    else if (tally->counts.undecided == tally->counts.comparisons)
        why = "nothing was compared: no two programs both gave a result";
    return text_format("%s; `gradcheck adapter %s` tries each form", why,
                       text_shell_word(reporter->options->impl));
}

static void conclude(Reporter *reporter, Culprits culprits) {
    if (reporter->options->json) {
        json_t *json = JSON_OBJECT_OF("seed", json_count(reporter->campaign->seed), "claims",
                                      json_count(reporter->result.tally.counts.claims),
                                      "counterexamples", reporter->counterexamples, "interrupted",
                                      json_boolean(reporter->result.interrupted));
        json_object_update(json,
                           json_summary(reporter->campaign, &reporter->result.tally, culprits));
        json_object_set_new(json, "advice", json_text(advice(reporter)));
        write_json(json);
        return;
    }
    Page page = new_page(reporter->options);
    say(&page, "%s%s, from seed %" PRIu64 "\n\n",
        reporter->result.interrupted ? "interrupted after " : "",
        toned(&page, reporter->result.counterexamples ? TONE_BAD : TONE_GOOD,
              headline(&reporter->result)),
        reporter->campaign->seed);
    say_summary(&page, reporter->campaign, &reporter->result.tally, culprits);
    if (advice(reporter))
        say_advice(&page, advice(reporter), &reporter->result.tally);
    write_page(reporter->options, &page);
}

static Exit exit_status(const Reporter *reporter) {
    if (reporter->result.counterexamples > 0)
        return EXIT_NO;
    if (reporter->result.interrupted)
        return EXIT_INTERRUPTED;
    /* Time that ran out at once, or runs that all gave no answer, have shown nothing. */
    bool nothing_shown =
        reporter->result.tally.counts.claims == 0 ||
        (reporter->result.tally.counts.comparisons > 0 &&
         reporter->result.tally.counts.undecided == reporter->result.tally.counts.comparisons);
    return reporter->result.claims > 0 && nothing_shown ? EXIT_DONT_KNOW : EXIT_YES;
}

/* Its headline is qualified and coloured by the command's status. */
static void write_lattice_page(const Reporter *reporter, Culprits culprits, Exit status) {
    Page report = {0};
    say_summary(&report, reporter->campaign, &reporter->result.tally, culprits);
    LatticePage page = {.lattice = reporter->campaign->lattice,
                        .semantics = reporter->campaign->setup.options.run.semantics,
                        .runs = reporter->result.point_runs,
                        .checked = reporter->result.tally.counts.claims,
                        .headline = headline(&reporter->result),
                        .report = buffer_text(&report.buffer),
                        .tone = status == EXIT_YES ? "holds" : "fails"};
    if (status == EXIT_INTERRUPTED || status == EXIT_DONT_KNOW) {
        const char *why = status == EXIT_INTERRUPTED ? "Interrupted" : "Nothing decided";
        page.tone = "unknown";
        page.headline = text_format("%s: %s", why, page.headline);
    }
    Buffer contents = {0};
    put_lattice_html(&contents, &page);
    write_file(reporter->options->html, &contents);
}

Exit run_campaign(const Options *options, const Campaign *campaign, uint64_t count) {
    Reporter reporter = {options, campaign, json_array(), .progress = progress_start(options)};
    RunnerSettings settings = {.count = count,
                               .jobs = options_jobs(options),
                               .folder = options->out,
                               .ascii = options->ascii,
                               .runs_points = options->html != NULL,
                               .replay = replay_command,
                               .try_to_save = try_to_save,
                               .found = show_counterexample,
                               .progress = show_progress,
                               .data = &reporter};
    settings.shard = options_shard(options); /* these two may fail, so their order matters */
    settings.milliseconds = options_time(options);
    reporter.result = campaign_run(campaign, settings);
    progress_clear(&reporter.progress);
    Culprits culprits = {0};
    if (campaign->lattice)
        culprits = campaign_culprits(campaign, &reporter.result.tally);
    Exit status = exit_status(&reporter);
    if (options->html)
        write_lattice_page(&reporter, culprits, status);
    conclude(&reporter, culprits);
    return status;
}
