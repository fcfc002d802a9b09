#include "checker/report/new_errors.h"

#include "checker/probe/prober/fault.h"
#include "checker/report/text.h"

/* Finding the annotations behind an error takes many runs, so only the first few get them. */
enum { MOST_EXPLAINED = 16 };

Culprits new_error_culprits(const Verdict *verdict, size_t n) {
    if (n >= MOST_EXPLAINED)
        return (Culprits){0};
    return verdict_culprits(verdict, verdict->probing.new_errors.items[n].probe);
}

static void say_new_error(Page *page, const Verdict *verdict, size_t n) {
    NewError error = verdict->probing.new_errors.items[n];
    say_label(page, "new error");
    say_probe(page, &verdict->claim, error.probe);
    say_rowf(page, "fault", "the %s's", FAULT_NAMES[error.fault]);
    say_culprits(page, &verdict->claim.left.parsed, new_error_culprits(verdict, n));
}

static void say_none_found(Page *page, const Verdict *verdict) {
    static const char *const AMONG[] = {[CALLERS_ANY] = "",
                                        [CALLERS_TYPED] = "; only typed callers count",
                                        [CALLERS_WRITTEN] = "; only your callers count"};
    CallersKind callers = verdict->options.callers.kind;
    const char *advice = callers == CALLERS_WRITTEN ? "" : probes_advice(&verdict->probing);
    say(page, "none found in %s%s%s\n", contexts_tried(&verdict->probing), advice, AMONG[callers]);
}

static void say_moved_seal(Page *page, const Verdict *verdict) {
    say_label(page, "moved seal");
    say_probe(page, &verdict->claim, verdict->probing.moved_seal);
    say_row(page, "",
            "this caller's `@A` seals other places in the two programs, so its result changes");
    say_row(page, "",
            "a named seal never moves: `let f = M @(X = A) in ...`, with seal[X] and unseal[X]");
}

void say_new_errors(Page *page, const Verdict *verdict) {
    if (verdict->probing.moved_seal)
        say_moved_seal(page, verdict);
    for (size_t n = 0; n < verdict->probing.new_errors.count; n++)
        say_new_error(page, verdict, n);
    if (verdict->probing.new_error || verdict->probing.moved_seal ||
        verdict->kind != VERDICT_PROVED)
        return;
    say_label(page, "new errors");
    if (verdict->probing.no_caller)
        say(page, "%s: no typed caller could be built; give your own with --callers FILE\n",
            toned(page, TONE_UNSURE, "unknown"));
    else if (verdict_new_errors(verdict) == NEW_ERRORS_UNKNOWN)
        say_unknown(page, &verdict->claim, &verdict->probing);
    else if (verdict->options.whole_program || verdict_runs_are_conclusive(verdict))
        say(page, "none\n");
    else
        say_none_found(page, verdict);
}
