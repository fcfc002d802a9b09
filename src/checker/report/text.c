#include "checker/report/text.h"

#include <inttypes.h>

#include "base/limits.h"
#include "checker/grift/ending.h"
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

const char *program_value_text(const Parsed *program, const Run *run, size_t limit) {
    return program->grift ? grift_value_text(run, limit) : run_value_text(run, limit);
}

const char *program_type_text(const Program *program, bool as_int) {
    if (!program->parsed.grift)
        return show_type(program->term->type, as_int);
    Buffer out = {.limit = MAX_SHOWN_BYTES};
    put_grift_type(&out, program->parsed.grift->program.term->type);
    return buffer_text(&out);
}

const char *precision_text(const Page *page, const Claim *claim, const Deriv *c) {
    if (!claim->left.parsed.grift || !claim->right.parsed.grift)
        return quote_deriv(c, claim_says_int(claim));
    const GriftType *left = claim->left.parsed.grift->program.term->type;
    const GriftType *right = claim->right.parsed.grift->program.term->type;
    if (grift_type_equal(left, right))
        return grift_type_text(left);
    return text_format("%s %s %s", grift_type_text(left), symbols(page, "⊑"),
                       grift_type_text(right));
}

const char *run_phrase(const Page *page, const Run *run) {
    return program_phrase(page, &(Parsed){0}, run);
}

const char *program_phrase(const Page *page, const Parsed *program, const Run *run) {
    const char *steps = text_count(run->steps, "step");
    const char *timing = run->by_adapter ? "" : text_format(" in %s", steps);
    switch (run->outcome) {
    case OUTCOME_VALUE:
        return text_format("%s %s%s", symbols(page, "⇓"),
                           program_value_text(program, run, MAX_QUOTED_BYTES), timing);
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
    if (program->grift) {
        GriftBlame blame = grift_blame(program->grift, &run->blame);
        say_excerpt(page, program->source, blame.span, blame.message);
        return;
    }
    say_excerpt(page, program->source, run->blame.site->span,
                blame_sentence(&run->blame, program->says_int));
    const char *advice = blame_advice(&run->blame, program->says_int);
    if (advice)
        say_row(page, "", advice);
}

static const char *cause_phrase(const Program *program, const Term *cause) {
    if (cause->kind == TERM_FUN)
        return "a recursive call";
    if (cause_kind(cause) == CAUSE_READ)
        return "a read of a cell";
    if (cause->kind == TERM_PERTURB)
        return "a perturbation";
    if (!term_is_cast(cause))
        return "the cast of a write";
    if (program->parsed.grift)
        return "a cast";
    Buffer out = {.limit = MAX_QUOTED_BYTES};
    Notation notation = notation_at(program->term, cause->span, false);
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
        if (program->parsed.grift && !span_is_written(s.cause->span))
            say_row(page, label, "a loop or a primitive");
        else
            say_rowf(page, label, "%s at %s", cause_phrase(program, s.cause),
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
        say(page, "%s  %s\n\n", outcome,
            program_value_text(&program->parsed, run, MAX_SHOWN_BYTES));
    else
        say(page, "%s  %s %s\n\n", outcome, program_name(program), run_phrase(page, run));
    say_blame(page, &program->parsed, run);
    say_row(page, "type", program_type_text(program, program->parsed.says_int));
    if (!run->by_adapter)
        say_rowf(page, "steps", "%" PRIu64, run->steps);
}

void say_both_runs(Page *page, const Claim *claim, const Run *left, const Run *right) {
    const char *l = program_phrase(page, &claim->left.parsed, left);
    const char *r = program_phrase(page, &claim->right.parsed, right);
    if (text_equal(l, r) && run_terminated(left))
        say(page, "both %s\n", l);
    else
        say(page, "left %s, right %s\n", l, r);
}

/* The rest of the line from `start`, in quotes. */
static const char *output_excerpt(const Buffer *output, size_t start) {
    if (start == output->length)
        return "nothing more";
    Buffer out = {.limit = MAX_QUOTED_BYTES};
    for (size_t i = start; i < output->length && !out.cut; i++) {
        if (output->bytes[i] == '\n') {
            put(&out, "\\n");
            break;
        }
        if (output->bytes[i] == '\0')
            put(&out, "\\0");
        else
            put_char(&out, output->bytes[i]);
    }
    return text_format("\"%s\"", utf8_repaired(buffer_text(&out)));
}

void say_output_difference(Page *page, const Claim *claim, const Run *left, const Run *right) {
    enum { MOST_SHARED_BYTES = 40 };
    if (!claim->left.parsed.grift || left->outcome != OUTCOME_VALUE ||
        right->outcome != OUTCOME_VALUE)
        return;
    Buffer l = grift_output(left);
    Buffer r = grift_output(right);
    size_t same = 0;
    size_t start = 0;
    size_t line = 1;
    for (; same < l.length && same < r.length && l.bytes[same] == r.bytes[same]; same++) {
        if (l.bytes[same] == '\n') {
            line++;
            start = same + 1;
        }
    }
    if (same == l.length && same == r.length)
        return;
    if (same - start > MOST_SHARED_BYTES)
        start = same - MOST_SHARED_BYTES;
    say_rowf(page, "output", "differs in line %zu", line);
    say_rowf(page, "", "left prints  %s", output_excerpt(&l, start));
    say_rowf(page, "", "right prints %s", output_excerpt(&r, start));
}

void say_probe(Page *page, const Claim *claim, const Probe *probe) {
    if (probe->context) {
        Layout layout = {.as_int = claim_says_int(claim)};
        const char *context = expr_text(probe->context, layout, MAX_SHOWN_BYTES);
        say(page, "in the context  %s\n", toned(page, TONE_STRONG, symbols(page, context)));
        say_label(page, "");
        say_both_runs(page, claim, probe->in.left_run, probe->in.right_run);
    } else {
        say(page, "in the empty context\n");
    }
    say_blame(page, &claim->left.parsed, probe->in.left_run);
    say_blame(page, &claim->right.parsed, probe->in.right_run);
    say_output_difference(page, claim, probe->in.left_run, probe->in.right_run);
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

static const char *culprit_advice(const Parsed *program, Culprit culprit) {
    if (culprit.grift_written)
        return text_format("%s; loosen it to %s", grift_type_text(culprit.grift_written),
                           grift_type_text(culprit.grift_loosened));
    Notation notation = {.as_int = program->says_int, .variables = culprit.variables};
    return text_format("%s; loosen it to %s", quote_type_in(culprit.written.type, notation),
                       quote_type_in(culprit.loosened, notation));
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
        say_excerpt(page, program->source, culprit.written.span, culprit_advice(program, culprit));
    }
}
