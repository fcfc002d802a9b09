#include "checker/report/equality.h"

#include "base/limits.h"
#include "checker/print/quote.h"
#include "checker/report/text.h"

/* Each listed step is taken again, to show its result. */
enum { MOST_LISTED_STEPS = 200 };

typedef struct {
    const EqualityStep *step;
    const char *result; /* that side, after the step */
} ListedStep;

typedef Vec(ListedStep) ListedSteps;

static const char *shown(const Term *term, bool as_int) {
    return expr_text(quote(term), (Layout){.as_int = as_int}, MAX_SHOWN_BYTES);
}

static ListedSteps listed_steps(const EqualityVerdict *verdict, bool as_int) {
    const Term *sides[] = {verdict->claim.left.term, verdict->claim.right.term};
    ListedSteps lines = {0};
    uint64_t nodes = 0;
    for (size_t i = 0; verdict->kind == VERDICT_PROVED && i < verdict->proof.steps.count; i++) {
        const EqualityStep *step = &verdict->proof.steps.items[i];
        const Term *next = sides[step->on_right] = kernel_step(sides[step->on_right], step);
        nodes += next->size;
        if (i == MOST_LISTED_STEPS || nodes > MAX_FILE_BYTES / 8)
            break;
        VEC_PUSH(&lines, (ListedStep){step, shown(next, as_int)});
    }
    return lines;
}

json_t *json_equality(const EqualityVerdict *verdict) {
    ListedSteps lines = listed_steps(verdict, false);
    json_t *steps = json_array();
    for (size_t i = 0; i < lines.count; i++) {
        const EqualityStep *step = lines.items[i].step;
        json_array_append_new(steps,
                              JSON_OBJECT_OF("side", json_text(step->on_right ? "right" : "left"),
                                             "law", json_text(EQUALITY_LAW_NAMES[step->law]), "to",
                                             json_text(lines.items[i].result)));
    }
    bool proved = verdict->kind == VERDICT_PROVED;
    return JSON_OBJECT_OF(
        "verdict", json_text(VERDICT_NAMES[verdict->kind]), "type",
        json_type_text(verdict->claim.left.term->type), "proof", proved ? steps : json_null(),
        "proof_cut", json_boolean(proved && lines.count < verdict->proof.steps.count), "witness",
        json_probe(verdict->probing.disagreement), "probes", json_count(verdict->probing.probes),
        "undecided", json_count(verdict->probing.undecided));
}

static void say_proof(Page *page, const EqualityVerdict *verdict) {
    bool as_int = claim_says_int(&verdict->claim);
    ListedSteps lines = listed_steps(verdict, as_int);
    say(page, "%s, checked by the kernel%s\n", text_count(verdict->proof.steps.count, "step"),
        lines.count < verdict->proof.steps.count ? "; only the first are listed" : "");
    for (int side = 0; side < 2; side++) {
        say_rowf(page, side ? "right" : "left", "  %s",
                 shown(side ? verdict->claim.right.term : verdict->claim.left.term, as_int));
        for (size_t i = 0; i < lines.count; i++) {
            if (lines.items[i].step->on_right != side)
                continue;
            say_rowf(page, text_format("  %s", EQUALITY_LAW_NAMES[lines.items[i].step->law]),
                     "= %s", lines.items[i].result);
        }
    }
}

static void say_no_proof(Page *page, const EqualityVerdict *verdict) {
    if (verdict->proof.found)
        say(page, "none: β and η join them, but that is a proof only under `natural`\n");
    else if (verdict->proof.out_of_work)
        say(page, "none: the search ran out of work\n");
    else
        say(page, "none found by β and η\n");
    say_label(page, "runs");
    say_both_runs(page, &verdict->claim, verdict->empty.left_run, verdict->empty.right_run);
    say_witness(page, &verdict->claim, &verdict->probing);
}

void say_equality(Page *page, const EqualityVerdict *verdict) {
    say(page, "%s  %s = %s\n\n", verdict_word(page, verdict->kind),
        program_name(&verdict->claim.left), program_name(&verdict->claim.right));
    say_label(page, "proof");
    if (verdict->kind == VERDICT_PROVED)
        say_proof(page, verdict);
    else
        say_no_proof(page, verdict);
}
