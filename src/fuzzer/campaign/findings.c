/* Most failures of a real implementation have one of a few causes, and shrinking is dear. So the
 * first suspect is shrunk, which shows its cause, and the other suspects that this cause explains
 * are set aside before the next is shrunk. */
#include "fuzzer/campaign/findings.h"

#include "fuzzer/shrink/shrink.h"

/* What has been said of one claim. */
typedef struct {
    uint32_t reported; /* counterexamples */
    bool drafted;      /* the watcher has seen the next */
} Standing;

typedef struct {
    const Campaign *campaign;
    const uint64_t *indices;
    Standing *standings;
    TestSetup setup; /* whose `known` also has the causes that were found */
    Suspect current;
} Inquiry;

static Counterexample show(Inquiry *q, const Suspect *suspect, const char *cause, bool finished) {
    Standing *standing = &q->standings[suspect->claim];
    Counterexample c = {q->indices[suspect->claim],
                        suspect->test,
                        standing->reported,
                        cause,
                        finished,
                        suspect->cured && q->campaign->keep_going};
    if (q->campaign->watcher.show)
        q->campaign->watcher.show(q->campaign->watcher.data, &c, !standing->drafted);
    standing->drafted = true;
    return c;
}

/* A suspect that a known cause may explain is no finding yet. If the watcher has seen it, it is
 * told of that cause, so as not to report it twice. */
static void show_drafts(Inquiry *q, Suspects suspects) {
    for (size_t i = 0; i < suspects.count; i++) {
        const Suspect *suspect = &suspects.items[i];
        const char *known = excuse_for(&suspect->test, q->setup.known).cause;
        if (!known)
            show(q, suspect, cause_of(&suspect->test), false);
        else if (q->standings[suspect->claim].drafted)
            show(q, suspect, known, false);
    }
}

static void show_smaller(void *data, const LawTest *test) {
    Inquiry *q = data;
    q->current.test = *test;
    show(q, &q->current, cause_of(test), false);
}

/* Returns whether it is new. */
static bool know(Inquiry *q, const char *cause) {
    if (!cause || causes_find(q->setup.known, cause) >= 0)
        return false;
    VEC_PUSH(&q->setup.known, cause);
    return true;
}

static void know_all(Inquiry *q, Causes causes) {
    for (size_t i = 0; i < causes.count; i++)
        know(q, causes.items[i]);
}

static Suspects without_known(Inquiry *q, Suspects suspects, Tally *tally) {
    const SharedCauses *shared = &q->campaign->shared;
    if (suspects.count == 0)
        return suspects;
    if (shared->recall)
        know_all(q, shared->recall(shared->data, q->indices[0]));
    show_drafts(q, suspects);
    if (q->setup.known.count == 0)
        return suspects;
    suspects = unexplained_suspects(&q->campaign->setup, suspects, q->setup.known, tally);
    show_drafts(q, suspects);
    return suspects;
}

/* Returns whether that taught a new cause. */
static bool shrink_and_report(Inquiry *q, Suspect suspect, Counterexamples *found) {
    const SharedCauses *shared = &q->campaign->shared;
    q->current = suspect;
    suspect.test = shrink_test(&q->setup, &q->campaign->grammar, suspect.recipe, suspect.test,
                               (Onlooker){show_smaller, q});
    if (!suspect.test.failure)
        return false;
    const char *cause = cause_of(&suspect.test);
    VEC_PUSH(found, show(q, &suspect, cause, true));
    q->standings[suspect.claim] = (Standing){q->standings[suspect.claim].reported + 1, false};
    if (!know(q, cause))
        return false;
    if (shared->learn)
        shared->learn(shared->data, q->indices[suspect.claim], cause);
    return true;
}

void report_findings(const Campaign *campaign, const uint64_t *indices, size_t count,
                     Suspects suspects, Tally *tally, Counterexamples *found) {
    if (suspects.count == 0)
        return;
    Inquiry q = {campaign, indices, NEW_ARRAY(Standing, count), .setup = campaign->setup};
    q.setup.known = (Causes){0};
    know_all(&q, campaign->setup.known);
    suspects = without_known(&q, suspects, tally);
    while (suspects.count > 0 && (campaign->keep_going || found->count == 0)) {
        Suspect *first = &suspects.items[0];
        bool new_cause = shrink_and_report(&q, *first, found);
        /* The same claim may have another fault, if the cause that was found is one of its own. */
        if (new_cause && excuse_for(&first->test, q.setup.known).cause) {
            first->cured = true;
        } else {
            suspects.items++;
            suspects.count--;
        }
        if (new_cause && campaign->keep_going)
            suspects = without_known(&q, suspects, tally);
    }
}
