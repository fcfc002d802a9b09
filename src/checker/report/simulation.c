#include "checker/report/simulation.h"

#include "base/arith.h"
#include "checker/report/text.h"

static const struct {
    const char *key, *label, *formula;
} RELATIONS[RELATION_COUNT] = {
    [RELATION_LOCKSTEP] = {"lockstep", "lock-step", "left ⊑ right"},
    [RELATION_BISIMILAR] = {"bisimilar", "bisimilar", "left ≈ right"},
    [RELATION_BELOW] = {"below", "below", "left ≲ right"},
};

const char *relation_key(Relation relation) {
    return RELATIONS[relation].key;
}

static const char *const SIDES[] = {"left", "right"};

static const Program *side_of(const SimReport *report, size_t side) {
    return side == 0 ? &report->claim.left : &report->claim.right;
}

json_t *json_simulation(const SimReport *report, bool traced) {
    json_t *json = json_object();
    json_t *witnesses = json_object();
    uint32_t probes = 0;
    uint32_t undecided = 0;
    for (size_t i = 0; i < RELATION_COUNT; i++) {
        const Probing *found = &report->answers[i].probing;
        json_object_set_new(json, RELATIONS[i].key, json_truth(report->answers[i].holds));
        json_object_set_new(witnesses, RELATIONS[i].key,
                            json_claim_probe(&report->claim, found->disagreement));
        probes = MAX(probes, found->probes);
        undecided = MAX(undecided, found->undecided);
    }
    for (size_t i = 0; i < 2; i++) {
        const Program *side = side_of(report, i);
        json_t *run = json_program_run(side, report->traces[i].run);
        if (traced)
            json_object_set_new(run, "trace", json_trace(&report->traces[i], side->parsed.source));
        json_object_set_new(json, SIDES[i], run);
    }
    json_object_update(json, JSON_OBJECT_OF("witnesses", witnesses, "probes", json_count(probes),
                                            "undecided", json_count(undecided)));
    return json;
}

static bool returns_functions(const SimReport *report) {
    const Run *left = report->traces[0].run;
    return !report->claim.left.parsed.grift && left->outcome == OUTCOME_VALUE &&
           value_is_higher_order(left->value);
}

static void say_answer(Page *page, const SimReport *report, size_t relation) {
    const Simulation *answer = &report->answers[relation];
    const Probe *witness = answer->probing.disagreement;
    say_label(page, RELATIONS[relation].label);
    say(page, "%s %s", symbols(page, RELATIONS[relation].formula), truth_word(page, answer->holds));
    if (witness && witness->context) {
        say(page, " ");
        say_probe(page, &report->claim, witness);
    } else if (!witness && returns_functions(report)) {
        say(page, " in %s%s\n", contexts_tried(&answer->probing), probes_advice(&answer->probing));
    } else {
        say(page, "\n");
    }
}

void say_simulation(Page *page, const SimReport *report) {
    for (size_t i = 0; i < RELATION_COUNT; i++)
        say_answer(page, report, i);
    for (size_t i = 0; i < 2; i++) {
        const Parsed *parsed = &side_of(report, i)->parsed;
        say_rowf(page, SIDES[i], "%s", program_phrase(page, parsed, report->traces[i].run));
        say_blame(page, parsed, report->traces[i].run);
        say_trace(page, side_of(report, i), &report->traces[i]);
    }
    say_output_difference(page, &report->claim, report->traces[0].run, report->traces[1].run);
}
