#include "checker/report/text.h"

#include <inttypes.h>

#include "base/limits.h"
#include "checker/prove/type_names.h"
#include "checker/run/casts/blame.h"
#include "checker/run/library/library.h"
#include "trusted/core/print_type.h"

const char *expr_text(const Expr *e, Layout layout, size_t limit) {
    Buffer out = {.limit = limit};
    put_expr(&out, e, layout);
    return buffer_text(&out);
}

const char *outcome_word(const Page *page, const Run *run) {
    Tone tone = TONE_UNSURE;
    if (run->outcome == OUTCOME_VALUE)
        tone = TONE_GOOD;
    if (run->outcome == OUTCOME_ERROR)
        tone = TONE_BAD;
    return toned(page, tone, OUTCOME_NAMES[run->outcome]);
}

const char *run_phrase(const Page *page, const Run *run) {
    const char *steps = text_count(run->steps, "step");
    const char *timing = run->by_adapter ? "" : text_format(" in %s", steps);
    switch (run->outcome) {
    case OUTCOME_VALUE:
        return text_format("%s %s%s", symbols(page, "⇓"), run_value_text(run, MAX_QUOTED_BYTES),
                           timing);
    case OUTCOME_ERROR: return text_format("%s%s", symbols(page, "⇓ ℧"), timing);
    case OUTCOME_DIVERGES: return "diverges";
    case OUTCOME_FUEL:
        if (run->by_adapter)
            return "gave no answer in time";
        return text_format("is out of fuel after %s", steps);
    case OUTCOME_LIMIT: return text_format("met a limit%s (%s)", timing, run->detail);
    case OUTCOME_REJECTED: return text_format("is rejected (%s)", run->detail);
    case OUTCOME_CRASH: return text_format("crashes (%s)", run->detail);
    }
    UNREACHABLE();
}

const char *blame_sentence(const Blame *blame, bool as_int) {
    const char *party = blame->negative ? "its context" : "the value";
    const char *what = term_is_cast(blame->site) ? "cast" : "check";
    /* A probe casts the program to the looser type, and its arguments to what that takes. */
    if (!span_is_written(blame->site->span) && blame->kind == BLAME_TAG)
        return text_format("a cast between the program and the context wanted %s and got %s",
                           blame_wanted(blame, as_int), blame_got(blame));
    switch (blame->kind) {
    case BLAME_ERR:
        if (blame->site->reason)
            return blame->site->reason;
        return span_is_written(blame->site->span) ? "`err` was reached"
                                                  : "the context reached `err`";
    case BLAME_DIVISION: return "division by zero";
    case BLAME_BOUNDS: return "the index is outside the array";
    case BLAME_LENGTH: return "an array cannot have a negative length";
    case BLAME_FLOOR: return "an infinity or NaN has no floor";
    case BLAME_OPERAND: return library_complaint(blame->site->prim);
    case BLAME_TAG:
        return text_format("this %s wanted %s and got %s; %s is to blame", what,
                           blame_wanted(blame, as_int), blame_got(blame), party);
    case BLAME_TYPE:
        return text_format("this cast wanted %s and got %s of type %s; %s is to blame",
                           quote_type(blame->wanted, as_int), tag_description(blame->got),
                           quote_type(blame->got_type, as_int), party);
    }
    UNREACHABLE();
}

/* ", Nat"; but nothing for a type with variables, whose names a run does not know. */
static const char *type_aside(const Type *type, bool as_int) {
    return type->free > 0 ? "" : text_format(", %s", quote_type(type, as_int));
}

const char *blame_advice(const Blame *blame, bool as_int) {
    const Term *site = blame->site;
    if (!span_is_written(site->span))
        return NULL;
    switch ((Meet)site->meet) {
    case MEET_NONE: return blame_seal_advice(blame);
    case MEET_IF:
        return text_format("the other branch gave this `if` its type%s; to avoid the cast, write "
                           "each branch as `(M : ?)`",
                           type_aside(site->type, as_int));
    case MEET_MATCH:
        return text_format("the other arm gave this `match` its type%s; to avoid the cast, write "
                           "each arm as `(M : ?)`",
                           type_aside(site->type, as_int));
    case MEET_CONNECTIVE:
        return "`&&` and `||` stand for an `if` whose other branch is a boolean; to avoid the "
               "cast, write that `if`, with each branch as `(M : ?)`";
    case MEET_LIST:
        return "the other elements gave this list its type; to avoid the cast, write each element "
               "as `(M : ?)`";
    }
    UNREACHABLE();
}

void say_blame(Page *page, const Parsed *program, const Run *run) {
    if (run->outcome != OUTCOME_ERROR || run->by_adapter)
        return;
    say_excerpt(page, program->source, run->blame.site->span,
                blame_sentence(&run->blame, program->says_int));
    const char *advice = blame_advice(&run->blame, program->says_int);
    if (advice)
        say_row(page, "", advice);
}

static const char *cause_phrase(const Term *program, const Term *cause) {
    if (cause->kind == TERM_FUN)
        return "a recursive call";
    if (cause_kind(cause) == CAUSE_READ)
        return "a read of a cell";
    if (cause->kind == TERM_PERTURB)
        return "a perturbation";
    if (!term_is_cast(cause))
        return "the cast of a write";
    Buffer out = {.limit = MAX_QUOTED_BYTES};
    Notation notation = notation_at(program, cause->span, false);
    notation.grouped = true;
    put_deriv_briefly(&out, cause->cast, notation);
    return text_format("the cast %s[%s]", cause->kind == TERM_UP ? "up" : "dn", buffer_text(&out));
}

void say_trace(Page *page, const Program *program, const Trace *trace) {
    uint64_t taken = 0;
    for (size_t i = 0; i < trace->stretches.count; i++) {
        Stretch s = trace->stretches.items[i];
        const char *label = text_format("step %" PRIu64, taken + 1);
        if (s.steps != 1)
            label = text_format("steps %" PRIu64 "-%" PRIu64, taken + 1, taken + s.steps);
        say_rowf(page, label, "%s at %s", cause_phrase(program->term, s.cause),
                 source_place(program->parsed.source, s.cause->span));
        taken += s.steps;
    }
    if (trace->cut)
        say_rowf(page, "...", "and %s more", text_count(trace->run->steps - taken, "step"));
}

const char *truth_word(const Page *page, Truth truth) {
    switch (truth) {
    case TRUTH_TRUE: return "holds";
    case TRUTH_FALSE: return toned(page, TONE_BAD, "fails");
    case TRUTH_UNKNOWN: return toned(page, TONE_UNSURE, "unknown");
    }
    UNREACHABLE();
}

const char *verdict_word(const Page *page, VerdictKind kind) {
    static const Tone TONES[] = {
        [VERDICT_PROVED] = TONE_GOOD,
        [VERDICT_REFUTED] = TONE_BAD,
        [VERDICT_VIOLATION] = TONE_BAD,
        [VERDICT_UNPROVED] = TONE_UNSURE,
    };
    return toned(page, TONES[kind], VERDICT_NAMES[kind]);
}

const char *program_name(const Program *program) {
    const Source *source = program->parsed.source;
    if (source && source->lines_before > 0)
        return text_format("%s:%u", source->name, source->lines_before + 1);
    return source ? source->name : "generated";
}

void say_run(Page *page, const Program *program, const Run *run) {
    const char *outcome = outcome_word(page, run);
    if (run->outcome == OUTCOME_VALUE)
        say(page, "%s  %s\n\n", outcome, run_value_text(run, MAX_SHOWN_BYTES));
    else
        say(page, "%s  %s %s\n\n", outcome, program_name(program), run_phrase(page, run));
    say_blame(page, &program->parsed, run);
    say_row(page, "type", show_type(program->term->type, program->parsed.says_int));
    if (!run->by_adapter)
        say_rowf(page, "steps", "%" PRIu64, run->steps);
}

void say_both_runs(Page *page, const Run *left, const Run *right) {
    const char *l = run_phrase(page, left);
    const char *r = run_phrase(page, right);
    if (text_equal(l, r) && run_terminated(left))
        say(page, "both %s\n", l);
    else
        say(page, "left %s, right %s\n", l, r);
}

void say_probe(Page *page, const Claim *claim, const Probe *probe) {
    if (probe->context) {
        Layout layout = {.as_int = claim_says_int(claim)};
        const char *context = expr_text(probe->context, layout, MAX_SHOWN_BYTES);
        say(page, "in the context  %s\n", toned(page, TONE_STRONG, symbols(page, context)));
        say_label(page, "");
        say_both_runs(page, probe->in.left_run, probe->in.right_run);
    } else {
        say(page, "in the empty context\n");
    }
    say_blame(page, &claim->left.parsed, probe->in.left_run);
    say_blame(page, &claim->right.parsed, probe->in.right_run);
}

const char *contexts_tried(const Probing *probing) {
    const char *tried = "the empty context, the only one tried";
    if (probing->probes > 0)
        tried = text_format("the %u contexts tried", probing->probes + 1);
    if (probing->undecided == 0)
        return tried;
    return text_format("%s (%u undecided)", tried, probing->undecided);
}

/* What to do about a probe in which a run did not finish. */
static const char *remedy(const Probe *probe) {
    const Run *run = run_finished(probe->in.left_run) ? probe->in.right_run : probe->in.left_run;
    if (run->by_adapter && run_ran_out(run))
        return "a longer `timeout` in the adapter may settle it";
    if (run->by_adapter)
        return "the implementation gave no answer";
    if (run->outcome == OUTCOME_FUEL)
        return "more --fuel may settle it";
    return "no flag lifts that limit, not even --fuel";
}

void say_unknown(Page *page, const Claim *claim, const Probing *probing) {
    const Probe *probe = probing->suspect ? probing->suspect : probing->unfinished;
    say(page, "%s: a run did not finish in %u of %s\n", toned(page, TONE_UNSURE, "unknown"),
        probing->undecided, text_count(probing->probes + 1, "context"));
    if (probe->context) {
        say_label(page, "");
        say_probe(page, claim, probe);
    }
    say_row(page, "", remedy(probe));
}

const char *probes_advice(const Probing *probing) {
    bool nothing_to_probe = probing->probes == 0 && probing->concluded > 0;
    return nothing_to_probe ? "" : "; --probes sets how many";
}

void say_witness(Page *page, const Claim *claim, const Probing *probing) {
    say_label(page, "witness");
    if (probing->disagreement)
        say_probe(page, claim, probing->disagreement);
    else if (nothing_concluded(probing))
        say_unknown(page, claim, probing);
    else
        say(page, "none found in %s%s\n", contexts_tried(probing), probes_advice(probing));
}

void say_culprits(Page *page, const Parsed *program, Culprits culprits) {
    enum { MOST_SHOWN = 20 };
    if (culprits.count == 0)
        return;
    say_label(page, "caused by");
    if (culprits.count == 1)
        say(page, "this annotation\n");
    else
        say(page, "these %zu annotations; any one of them makes it fail\n", culprits.count);
    for (size_t i = 0; i < culprits.count && i < MOST_SHOWN; i++) {
        Culprit culprit = culprits.items[i];
        Notation notation = {.as_int = program->says_int, .variables = culprit.variables};
        say_excerpt(page, program->source, culprit.written.span,
                    text_format("%s; loosen it to %s",
                                quote_type_in(culprit.written.type, notation),
                                quote_type_in(culprit.loosened, notation)));
    }
}
