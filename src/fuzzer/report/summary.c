#include "fuzzer/report/summary.h"

#include <inttypes.h>

#include "checker/report/new_errors.h"
#include "checker/report/text.h"
#include "checker/report/verdict_data.h"
#include "checker/surface/features.h"

typedef struct {
    const char *label, *key;
    const char *const *names;
    const uint64_t *counts;
    size_t count;
    const uint64_t *out_of; /* if not NULL, a zero is shown where this is not zero */
} CountRow;

enum { ROW_COUNT = 7, LINE_WIDTH = 84 };

static void fill_rows(CountRow *rows, const Tally *t) {
    const CastKinds *casts = cast_kinds();
    const CountRow ROWS[ROW_COUNT] = {
        {"laws", "laws", LAW_NAMES, t->counts.laws, TESTED_LAW_COUNT, NULL},
        {"exercised", "exercised", LAW_NAMES, t->counts.exercised, TESTED_LAW_COUNT,
         t->counts.laws},
        {"left", "left_outcomes", OUTCOME_NAMES, t->counts.outcomes[0], OUTCOME_COUNT, NULL},
        {"right", "right_outcomes", OUTCOME_NAMES, t->counts.outcomes[1], OUTCOME_COUNT, NULL},
        {"rules", "rules", RULE_NAMES, t->counts.rules, RULE_COUNT, NULL},
        {"upcasts", "upcasts", casts->names, t->counts.casts[UP], casts->count, NULL},
        {"downcasts", "downcasts", casts->names, t->counts.casts[DOWN], casts->count, NULL},
    };
    memcpy(rows, ROWS, sizeof ROWS);
}

/* Leaves out what never happened. */
static void say_counts(Page *page, CountRow row) {
    const uint64_t *happened = row.out_of ? row.out_of : row.counts;
    size_t width = 0;
    for (size_t i = 0; i < row.count; i++) {
        if (happened[i] == 0)
            continue;
        const char *item = text_format("%s %" PRIu64, row.names[i], row.counts[i]);
        if (width + strlen(item) > LINE_WIDTH) {
            if (width > 0)
                say(page, ",\n");
            say_label(page, "");
            width = 0;
        } else if (width > 0) {
            say(page, ", ");
        } else {
            say_label(page, row.label);
        }
        width += strlen(item) + 2;
        say(page, "%s", item);
    }
    if (width > 0)
        say(page, "\n");
}

static uint32_t first_level(const Lattice *lattice, uint32_t band) {
    uint64_t levels = (uint64_t)lattice->height + 1;
    return (uint32_t)(levels <= BAND_COUNT ? band : (band * levels + BAND_COUNT - 1) / BAND_COUNT);
}

static Band all_bands(const Tally *tally) {
    Band all = {0};
    for (size_t i = 0; i < BAND_COUNT; i++)
        band_add(&all, tally->bands[i]);
    return all;
}

static const char *range(uint64_t least, uint64_t most) {
    if (least == most)
        return text_format("%" PRIu64, least);
    return text_format("%" PRIu64 " to %" PRIu64, least, most);
}

static const char *band_text(Band band) {
    const char *steps = text_format(", in %s step%s", range(band.fewest_steps, band.most_steps),
                                    band.most_steps == 1 ? "" : "s");
    return text_format("%" PRIu64 " of %" PRIu64 " return%s", band.returned, band.programs,
                       band.returned ? steps : "");
}

static void say_lattice(Page *page, const Campaign *campaign, const Tally *tally,
                        Culprits culprits) {
    const Lattice *lattice = campaign->lattice;
    say_label(page, "lattice");
    const char *extent = lattice->to_check == lattice->size ? "all" : "a sample of";
    const char *bound = lattice->size == UINT64_MAX ? "at least " : "";
    say(page, "%s %s%s, on %s; %s\n", extent, bound, text_count(lattice->size, "loosening"),
        text_count((uint64_t)lattice->height + 1, "level"),
        text_count(tally->counts.comparisons, "comparison"));
    if (all_bands(tally).programs > 0)
        say_row(page, "steps", band_text(all_bands(tally)));
    for (uint32_t i = 0; i < BAND_COUNT; i++)
        if (tally->bands[i].programs > 0)
            say_row(page, "",
                    text_format("level %s: %s",
                                range(first_level(lattice, i), first_level(lattice, i + 1) - 1),
                                band_text(tally->bands[i])));
    if (culprits.count > 0)
        say_row(page, "error", "the program fails, and a loosening does not");
    say_culprits(page, &lattice->program.parsed, culprits);
    /* The rows above say all there is to say of a program that returns no function or cell. */
    const Verdict *loosest = campaign->loosest;
    if (loosest && loosest->empty.left_run->outcome == OUTCOME_VALUE &&
        !verdict_runs_are_conclusive(loosest))
        say_new_errors(page, loosest);
}

static const char *listed(Features features) {
    Buffer out = {0};
    for (const char *const *name = features_names(features); *name; name++)
        putf(&out, "%s%s", out.length > 0 ? ", " : "", *name);
    return buffer_text(&out);
}

static void say_features(Page *page, const Campaign *campaign) {
    Features features = grammar_features(&campaign->grammar);
    if (features != FEATURE_CORE)
        say_row(page, "features", features_text(features));
    Features left_out = grammar_left_out(&campaign->grammar);
    Features lacked = 0;
    if (campaign->setup.adapter)
        lacked = left_out & ~adapter_features_had(campaign->setup.adapter);
    Features unasked = left_out & ~lacked;
    if (unasked)
        say_row(page, "left out", text_format("%s; name them in --features", listed(unasked)));
    if (lacked)
        say_row(page, unasked ? "" : "left out",
                text_format("%s, for which the adapter has no templates", listed(lacked)));
}

void say_summary(Page *page, const Campaign *campaign, const Tally *tally, Culprits culprits) {
    CountRow rows[ROW_COUNT];
    fill_rows(rows, tally);
    if (campaign->lattice)
        say_lattice(page, campaign, tally, culprits);
    else
        say_features(page, campaign);
    for (size_t i = 0; i < ROW_COUNT && !campaign->lattice; i++)
        say_counts(page, rows[i]);
    if (tally->counts.probes > 0)
        say_row(page, "probes", text_format("%" PRIu64, tally->counts.probes));
    if (tally->counts.undecided > 0)
        say_row(page, "undecided", text_count(tally->counts.undecided, "comparison"));
    if (tally->counts.moved_seals > 0)
        say_row(page, "moved seals",
                text_format("%s, in which `@A` does not promise graduality",
                            text_count(tally->counts.moved_seals, "comparison")));
    if (tally->counts.programs > 0)
        say_row(page, "compiled",
                text_format("%s, %.2f times each", text_count(tally->counts.programs, "program"),
                            (double)tally->counts.compilations / (double)tally->counts.programs));
    Causes known = campaign->setup.known;
    for (size_t i = 0; i < known.count; i++)
        say_row(page, i == 0 ? "known" : "",
                text_format("%s: %s", known.items[i], text_count(tally->counts.known[i], "claim")));
    if (tally->counts.repeats > 0)
        say_row(page, "repeats",
                text_format("%s with a cause that is reported above",
                            text_count(tally->counts.repeats, "claim")));
}

void say_advice(Page *page, const char *advice, const Tally *tally) {
    const Unanswered *example = &tally->unanswered;
    say_row(page, "note", advice);
    if (example->length == 0)
        return;
    say_row(page, "program", utf8_repaired(example->program));
    say_row(page, OUTCOME_NAMES[example->outcome], utf8_repaired(example->output));
}

static json_t *json_unanswered(const Unanswered *example) {
    if (example->length == 0)
        return json_null();
    return JSON_OBJECT_OF("program", json_text(utf8_repaired(example->program)), "outcome",
                          json_text(OUTCOME_NAMES[example->outcome]), "output",
                          json_text(utf8_repaired(example->output)));
}

static json_t *json_adapter(Causes known, const Tally *tally) {
    json_t *counts = json_object();
    for (size_t i = 0; i < known.count; i++)
        json_object_set_new(counts, known.items[i], json_count(tally->counts.known[i]));
    return JSON_OBJECT_OF("programs", json_count(tally->counts.programs), "compilations",
                          json_count(tally->counts.compilations), "known", counts, "repeats",
                          json_count(tally->counts.repeats), "unanswered",
                          json_unanswered(&tally->unanswered));
}

static json_t *json_band(Band band) {
    return JSON_OBJECT_OF("programs", json_count(band.programs), "returned",
                          json_count(band.returned), "min",
                          band.returned ? json_count(band.fewest_steps) : json_null(), "max",
                          band.returned ? json_count(band.most_steps) : json_null());
}

static json_t *json_lattice(const Campaign *campaign, const Tally *tally, Culprits culprits) {
    const Lattice *lattice = campaign->lattice;
    json_t *bands = json_array();
    for (uint32_t i = 0; i < BAND_COUNT; i++) {
        json_t *band = json_band(tally->bands[i]);
        json_object_set_new(band, "first_level", json_count(first_level(lattice, i)));
        if (tally->bands[i].programs > 0)
            json_array_append_new(bands, band);
    }
    return JSON_OBJECT_OF("loosenings", json_count(lattice->size), "exhaustive",
                          json_boolean(lattice->to_check == lattice->size), "steps",
                          json_band(all_bands(tally)), "levels", bands, "annotations",
                          json_culprits(culprits, lattice->program.parsed.source));
}

static json_t *json_features(const Grammar *grammar) {
    json_t *left_out = json_array();
    for (const char *const *name = features_names(grammar_left_out(grammar)); *name; name++)
        json_array_append_new(left_out, json_text(*name));
    return JSON_OBJECT_OF("features", json_text(features_text(grammar_features(grammar))),
                          "left_out", left_out);
}

json_t *json_summary(const Campaign *campaign, const Tally *tally, Culprits culprits) {
    json_t *json = JSON_OBJECT_OF("comparisons", json_count(tally->counts.comparisons), "undecided",
                                  json_count(tally->counts.undecided), "probes",
                                  json_count(tally->counts.probes), "moved_seals",
                                  json_count(tally->counts.moved_seals));
    CountRow rows[ROW_COUNT];
    fill_rows(rows, tally);
    for (size_t i = 0; i < ROW_COUNT; i++) {
        json_t *counts = json_object();
        for (size_t n = 0; n < rows[i].count; n++)
            json_object_set_new(counts, rows[i].names[n], json_count(rows[i].counts[n]));
        json_object_set_new(json, rows[i].key, counts);
    }
    if (!campaign->lattice)
        json_object_update(json, json_features(&campaign->grammar));
    if (campaign->setup.adapter)
        json_object_update(json, json_adapter(campaign->setup.known, tally));
    if (campaign->lattice)
        json_object_update(json, json_lattice(campaign, tally, culprits));
    if (campaign->loosest) {
        NewErrors answer = verdict_new_errors(campaign->loosest);
        json_object_set_new(json, "new_errors", json_text(NEW_ERRORS_NAMES[answer]));
        json_object_set_new(json, "all_new_errors", json_new_errors(campaign->loosest));
    }
    return json;
}
