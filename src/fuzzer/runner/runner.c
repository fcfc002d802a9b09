/* A campaign is cut into tasks of a few claims each, which workers try. Their results are collected
 * in order of index, so the report does not depend on --jobs. A counterexample that is still being
 * shrunk when the campaign stops is reported from its draft. */
#include "fuzzer/runner/runner.h"

#include <signal.h>

#include "base/arith.h"
#include "base/set.h"
#include "fuzzer/runner/pending.h"
#include "fuzzer/runner/shared_causes.h"
#include "system/file.h"
#include "system/interrupt.h"
#include "system/pool.h"

typedef struct {
    RunnerSettings settings;
    const Campaign *campaign;
    CampaignResult result;
    Set distinct;
    Causes causes; /* of those reported */
    PendingReports pending;
    bool saves_variants; /* until one cannot be saved */
} Runner;

static void message_put_point_run(Buffer *out, PointRun run) {
    message_put_number(out, run.index);
    message_put_number(out, run.outcome);
    message_put_number(out, run.steps);
    message_put_text(out, run.phrase);
}

static PointRun message_take_point_run(Message *in) {
    PointRun run = {.index = message_take_number(in)};
    run.outcome = (Outcome)message_take_number(in);
    run.steps = message_take_number(in);
    run.phrase = message_take_text(in);
    return run;
}

static uint64_t index_of(const Runner *run, uint64_t nth_claim) {
    return run->settings.shard.index + nth_claim * run->settings.shard.count;
}

/* How many of this shard's claims come before that task. A task that the clock stops counts for
 * nothing, so under --time an adapter's first tasks are short, each twice the one before. */
static uint64_t claims_before(const Runner *run, uint64_t task) {
    enum { FIRST_TASK = 4 };
    uint64_t stride = campaign_stride(run->campaign);
    uint64_t before = 0;
    if (run->settings.milliseconds && run->campaign->setup.adapter)
        for (uint64_t size = FIRST_TASK; size < stride && task > 0; size *= 2, task--)
            before += size;
    return before + task * stride;
}

static uint64_t task_count(const Runner *run) {
    uint64_t tasks = run->result.claims / campaign_stride(run->campaign);
    while (claims_before(run, tasks) < run->result.claims)
        tasks++;
    return tasks;
}

/* A lattice has one point in each task. */
static bool is_drawn(const Runner *run, uint64_t task) {
    return run->settings.runs_points && task < lattice_page_room(run->campaign->lattice);
}

static void run_task(void *data, uint64_t task, Buffer *result) {
    const Runner *run = data;
    uint64_t first = claims_before(run, task);
    size_t count = MIN(claims_before(run, task + 1), run->result.claims) - first;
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
            counterexample_report(run->campaign, &found.items[i], run->settings.ascii);
        message_put_counterexample(result, &report);
    }
}

static void post_draft(void *data, const Counterexample *counterexample, bool first) {
    Runner *run = data;
    CounterexampleReport report =
        counterexample_report(run->campaign, counterexample, run->settings.ascii);
    report.replay = run->settings.replay(run->settings.data, &report);
    pending_post(&run->pending, (PendingReport){report, counterexample->part, NULL}, first);
}

/* Two workers may find one cause at the same time. A lattice reports each of its edges. */
static bool repeats_a_cause(Runner *run, const CounterexampleReport *report) {
    if (!report->cause || run->campaign->lattice)
        return false;
    if (causes_find(run->causes, report->cause) >= 0) {
        run->result.tally.counts.repeats++;
        return true;
    }
    VEC_PUSH(&run->causes, report->cause);
    return false;
}

static void report_counterexample(Runner *run, CounterexampleReport *report) {
    if (repeats_a_cause(run, report))
        return;
    if (!set_add(&run->distinct, counterexample_hash(report, 0), counterexample_hash(report, 1)))
        return;
    report->replay = run->settings.replay(run->settings.data, report);
    run->result.counterexamples++;
    const char *saved = save_counterexample(&run->pending.folder, report);
    if (saved)
        pending_keep(&run->pending, saved);
    run->settings.found(run->settings.data, report, saved);
}

static bool wants_more(const Runner *run) {
    return run->campaign->keep_going || run->distinct.count == 0;
}

static bool collect_task(void *data, uint64_t task, Message result) {
    Runner *run = data;
    Tally tally;
    message_take_bytes(&result, &tally, sizeof tally);
    tally_add(&run->result.tally, &tally);
    if (is_drawn(run, task))
        VEC_PUSH(&run->result.point_runs, message_take_point_run(&result));
    if (run->saves_variants)
        run->saves_variants = save_variant(&run->pending.folder, index_of(run, task));
    while (result.next < result.end) {
        CounterexampleReport report = message_take_counterexample(&result);
        report_counterexample(run, &report);
    }
    pending_settle(&run->pending, index_of(run, claims_before(run, task + 1) - 1));
    run->settings.progress(run->settings.data, &run->result);
    return wants_more(run);
}

/* Reports what the workers had in hand when they were stopped. No tally came for those claims. Of
 * two with one cause, the finished one says more. */
static void report_drafts(Runner *run) {
    pending_gather(&run->pending);
    PendingReport *pending = run->pending.reports.items;
    size_t count = run->pending.reports.count;
    for (size_t i = 0; i < count && wants_more(run); i++) {
        run->result.tally.counts.claims +=
            i == 0 || pending[i - 1].report.index != pending[i].report.index;
        if (pending[i].report.finished || !run->campaign->keep_going)
            report_counterexample(run, &pending[i].report);
    }
    for (size_t i = 0; i < count && run->campaign->keep_going; i++)
        if (!pending[i].report.finished)
            report_counterexample(run, &pending[i].report);
}

CampaignResult campaign_run(const Campaign *campaign, RunnerSettings settings) {
    Campaign watched = *campaign;
    Runner run = {.settings = settings, .campaign = &watched};
    watched.watcher = (Watcher){post_draft, &run};
    if (settings.count > settings.shard.index)
        run.result.claims = (settings.count - settings.shard.index - 1) / settings.shard.count + 1;
    if (settings.folder)
        folder_create(settings.folder);
    run.saves_variants = settings.folder && campaign_is_on_grift(campaign);
    interrupt_catch();
    if (settings.milliseconds)
        interrupt_after(settings.milliseconds);
    if (campaign->setup.adapter && campaign->keep_going)
        watched.shared = shared_causes_open();
    run.pending = pending_open((SaveFolder){&watched, settings.folder, settings.try_to_save});
    pool_run((Pool){.tasks = task_count(&run),
                    .jobs = run.pending.mailbox ? settings.jobs : 1,
                    .work = run_task,
                    .collect = collect_task,
                    .data = &run});
    report_drafts(&run);
    pending_close(&run.pending);
    shared_causes_close(watched.shared);
    run.result.interrupted = interrupt_signal() && interrupt_signal() != SIGALRM;
    return run.result;
}
