/* The loosest variant comes first. Whenever a variant differs, halving finds the cause; whenever
 * one does not run, halving finds what to keep. Either way those annotations are set aside, and the
 * loosest of the rest is tried, so independent causes come out one by one. Two changes can cancel
 * out in the loosest variant, which is why single loosenings and a sample follow. */
#include "audit/program/audit.h"

#include "audit/program/sample.h"
#include "base/arith.h"
#include "base/fail.h"
#include "system/interrupt.h"

/* Rounds in which a variant is run again beside the program: before the first difference is
 * narrowed, and after each is. Quick programs get more, but slow ones no fewer. */
enum { EARLY_ROUNDS = 2, LEAST_ROUNDS = 4, MOST_ROUNDS = 10, ROUNDS_MILLISECONDS = 1500 };

/* Of the program or its variants, for `unchanged`. A fair coin agrees so often once in 2048. */
enum { LEAST_AGREEING_RUNS = 12 };

static const SiteSet AS_IT_STANDS = {0};

static const char *unsteadiness(const char *who, const Behaviour *a, const Behaviour *b) {
    if (a->fate == b->fate && a->status == b->status)
        return text_format("two runs of %s differ in what they print", who);
    return text_format("two runs of %s differ: one %s, and one %s", who, behaviour_phrase(a),
                       behaviour_phrase(b));
}

static void run_program(Audit *audit) {
    audit->trials.activity = "running the program";
    const Behaviour *runs = trials_run_program(&audit->trials);
    audit->trials.program = runs[0];
    for (size_t i = 0; i < 2 && !audit->reason; i++)
        if (runs[i].fate == FATE_REJECTED || runs[i].fate == FATE_LIMIT)
            audit->reason = text_format("as it stands, the program %s", behaviour_phrase(&runs[i]));
    if (!audit->reason && behaviour_contrast(&runs[0], &runs[1]) != CONTRAST_SAME)
        audit->reason = unsteadiness("the program", &runs[0], &runs[1]);
}

/* Whether a further run of the program did the same. A time-out shows nothing either way. */
static bool program_repeats(Audit *audit, const Trial *run) {
    if (run->contrast != CONTRAST_SAME && run->contrast != CONTRAST_UNDECIDED)
        audit->reason = unsteadiness("the program", &audit->trials.program, &run->behaviour);
    return run->contrast == CONTRAST_SAME;
}

/* How long an output the newest finding may keep. */
static size_t room_for_output(const Audit *audit) {
    size_t used = audit->findings.count * strlen(audit->trials.program.output);
    for (size_t i = 0; i < audit->findings.count; i++)
        if (audit->findings.items[i].trial->behaviour.output)
            used += strlen(audit->findings.items[i].trial->behaviour.output);
    return AUDIT_OUTPUT_BYTES - MIN(used, (size_t)AUDIT_OUTPUT_BYTES);
}

/* Whether the program and the variant both did as before. */
static bool run_round(Audit *audit, AuditFinding *finding) {
    const Trial *trial = finding->trial;
    size_t room = trial->behaviour.output ? 0 : room_for_output(audit);
    const Trial *runs =
        trials_run(&audit->trials, (SiteSet[]){AS_IT_STANDS, trial->choice}, 2, room);
    if (!program_repeats(audit, &runs[0]) || runs[1].contrast == CONTRAST_UNDECIDED)
        return false;
    if (runs[1].contrast != trial->contrast)
        audit->reason = unsteadiness("a variant", &trial->behaviour, &runs[1].behaviour);
    else if (!trial->behaviour.output)
        finding->trial = heap_copy(&runs[1], sizeof(Trial));
    return !audit->reason;
}

/* Two runs can agree by chance, or because the clock has not moved. If later ones do not, nothing
 * that was found can be put down to an annotation. */
static void confirm(Audit *audit, AuditFinding *finding, int least, uint64_t milliseconds) {
    uint64_t enough = milliseconds_now() + milliseconds;
    int seen = 0;
    audit->trials.activity = "confirming a finding";
    for (int i = 0; i < MOST_ROUNDS && !audit->reason; i++) {
        seen += run_round(audit, finding);
        if (seen >= least && milliseconds_now() >= enough)
            break;
    }
    if (!audit->reason && seen < least)
        audit->reason = "a variant differed, but too many runs timed out to confirm it";
}

static void confirm_steadiness(Audit *audit) {
    Vec(SiteSet) runs = {0};
    while (2 + audit_count(audit, CONTRAST_SAME) + runs.count < LEAST_AGREEING_RUNS)
        VEC_PUSH(&runs, AS_IT_STANDS);
    audit->trials.activity = "checking that the program repeats itself";
    for (size_t done = 0, count = 0; done < runs.count && !audit->reason; done += count) {
        count = MIN(runs.count - done, (size_t)audit->trials.jobs);
        const Trial *results = trials_run(&audit->trials, runs.items, count, 0);
        for (size_t i = 0; i < count && !audit->reason; i++)
            if (!program_repeats(audit, &results[i]))
                audit->reason =
                    unsteadiness("the program", &audit->trials.program, &results[i].behaviour);
    }
}

static bool needs_explaining(const Audit *audit, const Trial *trial) {
    if (trial->contrast != CONTRAST_CHANGED && trial->contrast != CONTRAST_NEW_ERROR)
        return false;
    for (size_t i = 0; i < audit->findings.count; i++) {
        const Trial *known = audit->findings.items[i].trial;
        if (site_set_within(known->choice, trial->choice) &&
            (known->contrast == trial->contrast || known->contrast == CONTRAST_CHANGED))
            return false;
    }
    return true;
}

/* This reaches the variants that halving itself runs, as they are added. */
static void explain_differences(Audit *audit) {
    for (size_t i = 0; i < audit->trials.asked.count && !audit->reason; i++) {
        const Trial *trial = audit->trials.asked.items[i];
        if (!needs_explaining(audit, trial))
            continue;
        VEC_PUSH(&audit->findings, (AuditFinding){trial, false});
        AuditFinding *finding = &VEC_BACK(&audit->findings, 0);
        if (!audit->repeated)
            confirm(audit, finding, EARLY_ROUNDS, 0);
        if (audit->reason)
            return;
        audit->repeated = true;
        audit->trials.activity = "halving a difference";
        narrow_cause(&audit->trials, &finding->trial);
        confirm(audit, finding, LEAST_ROUNDS, ROUNDS_MILLISECONDS);
        finding->finished = true;
        audit->open = site_set_minus(audit->open, finding->trial->choice);
    }
}

static void keep_obstacles(Audit *audit, SiteSet choice) {
    audit->trials.activity = "halving a variant that did not run";
    Obstacles obstacles = find_obstacles(&audit->trials, choice);
    for (size_t i = 0; i < obstacles.count; i++) {
        VEC_PUSH(&audit->kept, obstacles.items[i]);
        audit->open = site_set_minus(audit->open, site_set_of(obstacles.items[i].site));
    }
}

static void examine(Audit *audit, SiteSet choice) {
    if (!trial_ran(trial_of(&audit->trials, choice)))
        keep_obstacles(audit, choice);
    explain_differences(audit);
}

static void examine_loosest(Audit *audit) {
    for (size_t before = 0; audit->open.count != before && audit->open.count && !audit->reason;) {
        before = audit->open.count;
        audit->trials.activity = "trying the loosest variant";
        examine(audit, audit->open);
    }
}

static SiteSet whole_edits_drawn(const Audit *audit, const VariantSample *sample, uint64_t draw) {
    const Subject *subject = audit->trials.subject;
    SiteSet choice = sample_draw(sample, draw, audit->open);
    if (subject_is_half_edited(subject, choice))
        return site_set_minus(choice, subject->tied);
    return choice;
}

/* What the next draws would be, if nothing were set aside in the meantime. */
static void foresee_draws(Audit *audit, const VariantSample *sample, uint64_t draw, uint64_t left) {
    Vec(SiteSet) coming = {0};
    for (; draw < sample->draws && coming.count < MIN(audit->trials.jobs, left); draw++) {
        SiteSet choice = whole_edits_drawn(audit, sample, draw);
        if (choice.count > 0 && !trials_have_asked(&audit->trials, choice))
            VEC_PUSH(&coming, choice);
    }
    trials_foresee(&audit->trials, coming.items, coming.count);
}

static void examine_sample(Audit *audit) {
    uint64_t left = audit->count - 1;
    VariantSample sample = sample_plan(audit->open, left, audit->seed);
    for (uint64_t draw = 0; draw < sample.draws && left > 0 && !audit->reason; draw++) {
        stop_check();
        SiteSet choice = whole_edits_drawn(audit, &sample, draw);
        if (choice.count == 0 || trials_have_asked(&audit->trials, choice))
            continue;
        audit->trials.activity = "trying other variants";
        foresee_draws(audit, &sample, draw, left--);
        examine(audit, choice);
    }
}

/* A mistyped command, or tests that import an installed copy, agree with every variant. */
static void check_command(Audit *audit) {
    Buffer nonsense = {0};
    put(&nonsense, ") this is no program (\n");
    const Behaviour *program = &audit->trials.program;
    Behaviour run = trials_observe(&audit->trials, nonsense, NULL);
    Contrast contrast = behaviour_contrast(program, &run);
    if (contrast == CONTRAST_SAME)
        audit->reason = text_format("the run command does the same with nonsense in the place of "
                                    "the file, so it does not load the copy; it %s",
                                    behaviour_phrase(program));
    else if (contrast == CONTRAST_UNDECIDED)
        audit->reason = "time or memory ran out in checking that the run command loads the copy";
    audit->doubt_command = false;
}

size_t audit_count(const Audit *audit, Contrast contrast) {
    size_t count = 0;
    for (size_t i = 0; i < audit->trials.asked.count; i++)
        count += audit->trials.asked.items[i]->contrast == contrast;
    return count;
}

SiteSet audit_exercised(const Audit *audit) {
    SiteSet sites = {0};
    for (size_t i = 0; i < audit->trials.asked.count; i++)
        if (trial_ran(audit->trials.asked.items[i]))
            sites = site_set_union(sites, audit->trials.asked.items[i]->choice);
    return sites;
}

/* Why an audit with no finding has not shown the program unchanged; NULL if it has. */
static const char *doubt(const Audit *audit) {
    const Behaviour *program = &audit->trials.program;
    size_t undecided = audit_count(audit, CONTRAST_UNDECIDED);
    if (undecided > 0)
        return text_format("%s timed out or ran out of memory, and nothing else differs",
                           text_count(undecided, "variant"));
    if (audit_count(audit, CONTRAST_SAME) == 0)
        return audit->stopped ? "it was stopped before any variant had run"
                              : "every variant was rejected";
    if (program->fate != FATE_NORMAL && !program->deliberate)
        return text_format("with or without its annotations, the program %s, so they may never "
                           "have been reached",
                           behaviour_phrase(program));
    if (audit->doubt_command)
        return "it was stopped before it had checked that the run command loads the copy";
    return NULL;
}

static bool nothing_found(const Audit *audit) {
    return !audit->reason && audit->findings.count == 0;
}

static void search(void *data) {
    Audit *audit = data;
    run_program(audit);
    examine_loosest(audit);
    if (nothing_found(audit) && audit->doubt_command)
        check_command(audit);
    examine_sample(audit);
    if (nothing_found(audit) && !doubt(audit))
        confirm_steadiness(audit);
}

/* A difference that there was no time to look into is listed with the others. */
static void add_unexplained(Audit *audit) {
    for (size_t i = audit->trials.asked.count; i-- > 0;)
        if (needs_explaining(audit, audit->trials.asked.items[i]))
            VEC_PUSH(&audit->findings, (AuditFinding){audit->trials.asked.items[i], false});
}

static AuditVerdict verdict_for(const Audit *audit) {
    if (audit->reason)
        return AUDIT_UNKNOWN;
    for (size_t i = 0; i < audit->findings.count; i++)
        if (audit->findings.items[i].trial->contrast == CONTRAST_CHANGED)
            return AUDIT_CHANGED;
    return audit->findings.count > 0 ? AUDIT_NEW_ERROR : AUDIT_UNCHANGED;
}

void audit_run(Audit *audit) {
    audit->open = site_set_all(audit->trials.subject->sites.count);
    const Failure *failure = NULL;
    if (audit->open.count == 0)
        audit->reason = "there is no annotation to loosen";
    else
        failure = attempt(search, audit);
    if (failure && failure->kind != FAILURE_INTERRUPTED)
        fail_with(*failure);
    audit->stopped = failure != NULL;
    if (!audit->reason)
        add_unexplained(audit);
    if (!audit->reason && audit->findings.count > 0 && !audit->repeated)
        audit->reason = "a variant differed, but it was stopped before it had seen that again";
    if (nothing_found(audit))
        audit->reason = doubt(audit);
    if (audit->reason)
        audit->findings.count = 0;
    audit->verdict = verdict_for(audit);
}
