#include "fuzzer/laws/tally.h"

#include <stdio.h>

#include "base/arith.h"
#include "base/fail.h"

static uint32_t add_kind(CastKinds *kinds, const char *name) {
    kinds->names[kinds->count] = name;
    return kinds->count++;
}

const CastKinds *cast_kinds(void) {
#define X(kind, word, ...) [kind] = "inj_" word,
    static const char *const INJECTIONS[] = {FORMER_ROWS(X)};
#undef X
    static CastKinds kinds;
    if (kinds.count > 0)
        return &kinds;
    for (int kind = 0; kind < TYPE_KIND_COUNT; kind++)
        if (kind != TYPE_DYN && !kind_is_sealed(kind))
            kinds.injection[kind] = add_kind(&kinds, INJECTIONS[kind]);
    kinds.injection[TYPE_VAR] = add_kind(&kinds, "inj[X]");
    for (int kind = 0; kind < TYPE_KIND_COUNT; kind++)
        if (FORMERS[kind].arity > 0)
            kinds.former[kind] = add_kind(&kinds, FORMERS[kind].symbol);
    kinds.composite = add_kind(&kinds, ";");
    kinds.reflexive = add_kind(&kinds, "r");
    return &kinds;
}

void tally_runs(Tally *tally, const Run *left, const Run *right, Truth answer) {
    tally->counts.undecided += answer == TRUTH_UNKNOWN;
    tally->counts.outcomes[0][left->outcome]++;
    tally->counts.outcomes[1][right->outcome]++;
}

static bool is_shorter(size_t length, const Unanswered *than) {
    return length > 0 && (than->length == 0 || length < than->length);
}

void tally_unanswered(Tally *tally, const char *program, const Run *run) {
    Unanswered *kept = &tally->unanswered;
    if (run_finished(run) || !is_shorter(strlen(program), kept))
        return;
    kept->length = strlen(program);
    kept->outcome = run->outcome;
    snprintf(kept->program, sizeof kept->program, "%s", program);
    snprintf(kept->output, sizeof kept->output, "%s", run->detail);
}

void tally_proof(Tally *tally, const Proof *proof) {
    tally->counts.rules[proof->rule]++;
    for (uint32_t i = 0; i < proof->arity; i++)
        tally_proof(tally, proof->premises[i]);
}

static uint32_t cast_kind(const Deriv *c) {
    const CastKinds *kinds = cast_kinds();
    switch (c->kind) {
    case DERIV_REFL: return kinds->reflexive;
    case DERIV_INJ: return kinds->injection[c->source->kind];
    case DERIV_COMP: return kinds->composite;
    case DERIV_FORMER: return kinds->former[c->source->kind];
    }
    UNREACHABLE();
}

void tally_casts(Tally *tally, const Term *term) {
    if (term_is_cast(term))
        tally->counts.casts[term_direction(term)][cast_kind(term->cast)]++;
    for (uint32_t i = 0; i < term->arity; i++)
        tally_casts(tally, term->parts[i]);
}

void band_add(Band *band, Band more) {
    if (more.returned > 0) {
        if (band->returned == 0 || more.fewest_steps < band->fewest_steps)
            band->fewest_steps = more.fewest_steps;
        band->most_steps = MAX(band->most_steps, more.most_steps);
    }
    band->programs += more.programs;
    band->returned += more.returned;
}

void tally_add(Tally *tally, const Tally *later) {
    uint64_t sums[sizeof tally->counts / sizeof(uint64_t)];
    uint64_t more[COUNT_OF(sums)];
    memcpy(sums, &tally->counts, sizeof sums);
    memcpy(more, &later->counts, sizeof more);
    for (size_t i = 0; i < COUNT_OF(sums); i++)
        sums[i] += more[i];
    memcpy(&tally->counts, sums, sizeof sums);
    for (size_t i = 0; i < BAND_COUNT; i++)
        band_add(&tally->bands[i], later->bands[i]);
    if (is_shorter(later->unanswered.length, &tally->unanswered))
        tally->unanswered = later->unanswered;
    if (!tally->first_cure)
        tally->first_cure = later->first_cure;
}
