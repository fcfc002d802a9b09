/* A campaign is cut into tasks of a few claims each, which workers try. Their results are collected
 * in order of index, so the report does not depend on --jobs. A counterexample that is still being
 * shrunk when the campaign stops is reported from its draft. */
#include "fuzzer/runner/runner.h"

#include <inttypes.h>
#include <signal.h>

#include "base/arith.h"
#include "base/set.h"
#include "cli/progress.h"
#include "fuzzer/report/counterexample.h"
#include "fuzzer/report/summary.h"
#include "fuzzer/runner/lattice_levels.h"
#include "fuzzer/runner/pending.h"
#include "fuzzer/runner/saved.h"
#include "fuzzer/runner/shared_causes.h"
#include "system/file.h"
#include "system/interrupt.h"
#include "system/pool.h"

typedef struct {
    const Options *options;
    const Campaign *campaign;
    Shard shard;
    uint64_t count;  /* of indices, over all shards */
    uint64_t claims; /* in this shard */
    Tally tally;
    Set distinct;
    Causes causes; /* of those reported */
    Drafts drafts;
    json_t *counterexamples;
    Progress progress;
    PointRuns points; /* of a lattice, for --html */
} CampaignRun;

Campaign campaign_from(const Options *options) {
    CheckOptions check = options_for_check(options);
    const Adapter *adapter = open_adapter(options);
    return (Campaign){.setup = {check, adapter, 0, known_causes(adapter ? adapter->known : NULL)},
                      .seed = options->seed.given ? options->seed.value : 1,
                      .keep_going = options->keep_going};
}

static uint64_t index_of(const CampaignRun *run, uint64_t nth_claim) {
    return run->shard.index + nth_claim * run->shard.count;
}

/* How many of this shard's claims come before that task. A task that the clock stops counts for
 * nothing, so under --time an adapter's first tasks are short, each twice the one before. */
static uint64_t claims_before(const CampaignRun *run, uint64_t task) {
    enum { FIRST_TASK = 4 };
    uint64_t stride = campaign_stride(run->campaign);
    uint64_t before = 0;
    if (run->options->time && run->campaign->setup.adapter)
        for (uint64_t size = FIRST_TASK; size < stride && task > 0; size *= 2, task--)
            before += size;
    return before + task * stride;
}

static uint64_t task_count(const CampaignRun *run) {
    uint64_t tasks = run->claims / campaign_stride(run->campaign);
    while (claims_before(run, tasks) < run->claims)
        tasks++;
    return tasks;
}

/* A lattice has one point in each task. */
static bool is_drawn(const CampaignRun *run, uint64_t task) {
    return run->options->html && task < lattice_page_room(run->campaign->lattice);
}

static void run_task(void *data, uint64_t task, Buffer *result) {
    const CampaignRun *run = data;
    uint64_t first = claims_before(run, task);
    size_t count = MIN(claims_before(run, task + 1), run->claims) - first;
    uint64_t *indices = heap_alloc_bytes(count * sizeof(uint64_t));
    for (size_t i = 0; i < count; i++)
        indices[i] = index_of(run, first + i);
    Tally tally = {0};
    Counterexamples found = campaign_try(run->campaign, indices, count, &tally);
    put_bytes(result, &tally, sizeof tally);
    if (is_drawn(run, task))
        message_put_point_run(result, point_run(run->campaign->lattice, index_of(run, task),
                                                run->campaign->setup.options.run));
    for (size_t i = 0; i < found.count; i++) {
        CounterexampleReport report =
            counterexample_report(run->campaign, &found.items[i], run->options->ascii);
        message_put_counterexample(result, &report);
    }
}

/* The last of n shards has just the index n - 1 among the first n. A lattice keeps its own count,
 * which decides whether it is sampled. */
static const char *replay_command(const CampaignRun *run, const CounterexampleReport *report) {
    const Options *options = run->options;
    uint64_t n = report->index + 1;
    Buffer out = {0};
    if (run->campaign->lattice) {
        Operand program = options->operands.items[0];
        putf(&out, "gradcheck lattice %s%s", program.is_program ? "-e " : "",
             text_shell_word(program.text));
    } else {
        bool crash = text_equal(report->law, LAW_NAMES[LAW_CRASH]);
        putf(&out, "gradcheck fuzz --law %s", crash && options->law ? options->law : report->law);
    }
    uint64_t count = run->campaign->lattice ? run->count : n;
    putf(&out, " --seed %" PRIu64 " --count %" PRIu64 " --shard %" PRIu64 "/%" PRIu64 "%s",
         run->campaign->seed, count, n, count, options_as_words(options));
    if (report->masked)
        put(&out, " --keep-going");
    return buffer_text(&out);
}

static void post_draft(void *data, const Counterexample *counterexample, bool first) {
    CampaignRun *run = data;
    CounterexampleReport report =
        counterexample_report(run->campaign, counterexample, run->options->ascii);
    report.replay = replay_command(run, &report);
    drafts_post(&run->drafts, (Draft){report, counterexample->part, NULL}, first);
}

static const char *unfinished_note(const Campaign *campaign) {
    const Adapter *adapter = campaign->setup.adapter;
    if (adapter && adapter_batch(adapter) > 1)
        return "as it stood when the campaign stopped, and not yet run apart from its batch";
    return "as it stood when the campaign stopped";
}

/* Two workers may find one cause at the same time. A lattice reports each of its edges. */
static bool repeats_a_cause(CampaignRun *run, const CounterexampleReport *report) {
    if (!report->cause || run->campaign->lattice)
        return false;
    if (causes_find(run->causes, report->cause) >= 0) {
        run->tally.counts.repeats++;
        return true;
    }
    VEC_PUSH(&run->causes, report->cause);
    return false;
}

static void report_counterexample(CampaignRun *run, CounterexampleReport *report) {
    if (repeats_a_cause(run, report))
        return;
    if (!set_add(&run->distinct, counterexample_hash(report, 0), counterexample_hash(report, 1)))
        return;
    report->replay = replay_command(run, report);
    progress_clear(&run->progress);
    const char *saved =
        run->options->out ? save_counterexample(run->campaign, report, run->options->out) : NULL;
    if (saved)
        drafts_keep(&run->drafts, saved);
    if (run->options->json) {
        json_t *json = json_counterexample(report);
        json_object_set_new(json, "finished", json_boolean(report->finished));
        json_object_set_new(json, "saved", json_text(saved));
        json_array_append_new(run->counterexamples, json);
        return;
    }
    Page page = new_page(run->options);
    say_counterexample(&page, report);
    if (!report->finished)
        say_row(&page, "unfinished", unfinished_note(run->campaign));
    if (saved)
        say_row(&page, "saved", saved);
    say(&page, "\n");
    write_page(run->options, &page);
}

static const char *headline(const CampaignRun *run) {
    return text_format("%s, %s", text_count(run->tally.counts.claims, "claim"),
                       run->distinct.count ? text_count(run->distinct.count, "counterexample")
                                           : "no counterexample");
}

static bool wants_more(const CampaignRun *run) {
    return run->campaign->keep_going || run->distinct.count == 0;
}

static bool collect_task(void *data, uint64_t task, Message result) {
    CampaignRun *run = data;
    Tally tally;
    message_take_bytes(&result, &tally, sizeof tally);
    tally_add(&run->tally, &tally);
    if (is_drawn(run, task))
        VEC_PUSH(&run->points, message_take_point_run(&result));
    while (result.next < result.end) {
        CounterexampleReport report = message_take_counterexample(&result);
        report_counterexample(run, &report);
    }
    drafts_settle(&run->drafts, index_of(run, claims_before(run, task + 1) - 1));
    if (progress_due(&run->progress))
        progress_show(&run->progress, headline(run));
    return wants_more(run);
}

/* Reports what the workers had in hand when they were stopped. No tally came for those claims. Of
 * two with one cause, the finished one says more. */
static void report_drafts(CampaignRun *run) {
    drafts_gather(&run->drafts);
    Draft *drafts = run->drafts.pending.items;
    size_t count = run->drafts.pending.count;
    for (size_t i = 0; i < count && wants_more(run); i++) {
        run->tally.counts.claims += i == 0 || drafts[i - 1].report.index != drafts[i].report.index;
        if (drafts[i].report.finished || !run->campaign->keep_going)
            report_counterexample(run, &drafts[i].report);
    }
    for (size_t i = 0; i < count && run->campaign->keep_going; i++)
        if (!drafts[i].report.finished)
            report_counterexample(run, &drafts[i].report);
}

static void run_tasks(CampaignRun *run) {
    uint32_t jobs = options_jobs(run->options);
    run->drafts = drafts_open(run->campaign, run->options->out);
    pool_run((Pool){.tasks = task_count(run),
                    .jobs = run->drafts.mailbox ? jobs : 1,
                    .work = run_task,
                    .collect = collect_task,
                    .data = run});
    report_drafts(run);
    drafts_close(&run->drafts);
}

/* What to tell the writer of an adapter through which little or nothing was compared; or NULL. */
static const char *advice(const CampaignRun *run) {
    const Tally *tally = &run->tally;
    if (!run->campaign->setup.adapter || run->claims == 0 || run->distinct.count > 0 ||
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
                       text_shell_word(run->options->impl));
}

static void conclude(CampaignRun *run, Culprits culprits, bool interrupted) {
    if (run->options->json) {
        json_t *json = JSON_OBJECT_OF(
            "seed", json_count(run->campaign->seed), "claims", json_count(run->tally.counts.claims),
            "counterexamples", run->counterexamples, "interrupted", json_boolean(interrupted));
        json_object_update(json, json_summary(run->campaign, &run->tally, culprits));
        json_object_set_new(json, "advice", json_text(advice(run)));
        write_json(json);
        return;
    }
    Page page = new_page(run->options);
    say(&page, "%s%s, from seed %" PRIu64 "\n\n", interrupted ? "interrupted after " : "",
        toned(&page, run->distinct.count ? TONE_BAD : TONE_GOOD, headline(run)),
        run->campaign->seed);
    say_summary(&page, run->campaign, &run->tally, culprits);
    if (advice(run))
        say_advice(&page, advice(run), &run->tally);
    write_page(run->options, &page);
}

static Exit exit_status(const CampaignRun *run, bool interrupted) {
    if (run->distinct.count > 0)
        return EXIT_NO;
    if (interrupted)
        return EXIT_INTERRUPTED;
    /* Time that ran out at once, or runs that all gave no answer, have shown nothing. */
    bool nothing_shown = run->tally.counts.claims == 0 ||
                         (run->tally.counts.comparisons > 0 &&
                          run->tally.counts.undecided == run->tally.counts.comparisons);
    return run->claims > 0 && nothing_shown ? EXIT_DONT_KNOW : EXIT_YES;
}

static void write_lattice_page(const CampaignRun *run, Culprits culprits, Exit status) {
    Page report = {0};
    say_summary(&report, run->campaign, &run->tally, culprits);
    LatticePage page = {.lattice = run->campaign->lattice,
                        .semantics = run->campaign->setup.options.run.semantics,
                        .runs = run->points,
                        .checked = run->tally.counts.claims,
                        .headline = headline(run),
                        .report = buffer_text(&report.buffer)};
    write_points(run->options->html, page, status);
}

static Exit finish(CampaignRun *run) {
    bool interrupted = interrupt_signal() && interrupt_signal() != SIGALRM;
    progress_clear(&run->progress);
    Culprits culprits = {0};
    if (run->campaign->lattice)
        culprits = campaign_culprits(run->campaign, &run->tally);
    Exit status = exit_status(run, interrupted);
    if (run->options->html)
        write_lattice_page(run, culprits, status);
    conclude(run, culprits, interrupted);
    return status;
}

Exit run_campaign(const Options *options, const Campaign *campaign, uint64_t count) {
    Campaign watched = *campaign;
    CampaignRun run = {options,
                       &watched,
                       options_shard(options),
                       count,
                       .counterexamples = json_array(),
                       .progress = progress_start(options)};
    watched.watcher = (Watcher){post_draft, &run};
    uint64_t time = options_time(options);
    run.claims = count > run.shard.index ? (count - run.shard.index - 1) / run.shard.count + 1 : 0;
    if (options->out)
        folder_create(options->out);
    interrupt_catch();
    if (time)
        interrupt_after(time);
    if (campaign->setup.adapter && campaign->keep_going)
        watched.memory = learnt_open();
    run_tasks(&run);
    learnt_close(watched.memory);
    return finish(&run);
}
