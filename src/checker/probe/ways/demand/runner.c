#include "checker/probe/ways/demand/runner.h"

#include "base/arith.h"

static TypeKind tag_tested(const Term *term) {
    return term->kind == TERM_PRIM ? PRIMS[term->prim].tested : TYPE_DYN;
}

/* Each has a bit for each kind of type. */
typedef struct {
    uint32_t occurring, tested, cast_to;
} Tags;

static void note_tags(const Term *term, Tags *tags) {
    tags->occurring |= term->type->kinds;
    if (tag_tested(term) != TYPE_DYN)
        tags->tested |= 1U << tag_tested(term);
    if (term->kind == TERM_DN && term->type != DYN)
        tags->cast_to |= 1U << term->type->kind;
    for (uint32_t i = 0; i < term->arity; i++)
        note_tags(term->parts[i], tags);
}

static const Term *has_blank_tag(const DraftRunner *runner, const Term *operand) {
    Term *test = term_new(TERM_PRIM, BOOL, operand->span, 1, &operand);
    for (Prim prim = 0; prim < (Prim)PRIM_COUNT; prim++)
        if (PRIMS[prim].tested == runner->blank)
            test->prim = prim;
    return test;
}

/* let x = operand in if x is a blank then up (dn x) else x, where the `dn` is sure to fail. */
static const Term *refusing_blanks(DraftRunner *runner, const Term *operand, Span span) {
    const Term *x = term_var(0, DYN, span);
    const Deriv *c = deriv_between(UNIT, DYN);
    const Term *refusal = term_cast(DOWN, c, x, span);
    set_add(&runner->tests, (uintptr_t)refusal, 0);
    const Term *parts[] = {has_blank_tag(runner, x), term_cast(UP, c, refusal, span), x};
    return term_let(TERM_LET, NULL, operand, term_new(TERM_IF, DYN, span, 3, parts), span);
}

static const Term *with_tests_watched(DraftRunner *runner, const Term *term) {
    const Term **parts = PARTS_ROOM(Term, term->arity);
    for (uint32_t i = 0; i < term->arity; i++) {
        parts[i] = with_tests_watched(runner, term->parts[i]);
        if (tag_tested(term) != TYPE_DYN)
            parts[i] = refusing_blanks(runner, parts[i], term->span);
    }
    return term_rebuilt(term, parts);
}

/* If all are in use, a blank passes for a float, and so no float is asked for. */
static TypeKind tag_for_blanks(uint32_t in_use) {
    static const TypeKind CANDIDATES[] = {TYPE_FLOAT, TYPE_STRING, TYPE_SUM};
    for (size_t i = 0; i < COUNT_OF(CANDIDATES); i++)
        if (!(in_use >> CANDIDATES[i] & 1))
            return CANDIDATES[i];
    return TYPE_FLOAT;
}

DraftRunner draft_runner_new(const Prober *prober) {
    DraftRunner runner = {.prober = prober,
                          .programs = {prober->harness.left, prober->harness.right}};
    Tags tags = {0};
    for (uint32_t side = 0; side < SIDES; side++)
        note_tags(runner.programs[side], &tags);
    runner.tags = tags.tested | tags.cast_to;
    runner.blank = tag_for_blanks(tags.occurring | tags.tested);
    for (uint32_t side = 0; side < SIDES && tags.tested; side++)
        runner.programs[side] = with_tests_watched(&runner, runner.programs[side]);
    return runner;
}

static void read_blame(const DraftRunner *runner, const Draft *draft, DraftRun *seen) {
    const Blame *blame = &seen->run->blame;
    seen->asks = seen->run->outcome == OUTCOME_ERROR && blame->kind == BLAME_TAG &&
                 draft_find_blank(draft, runner->blank, blame->refused, &seen->blank);
    if (!seen->asks)
        return;
    bool only_tested = set_has(&runner->tests, (uintptr_t)blame->site, 0);
    seen->wanted = only_tested ? TYPE_DYN : blame->wanted->kind;
}

const DraftRun *draft_run(const DraftRunner *runner, const Draft *draft) {
    const Prober *prober = runner->prober;
    const Expr *context =
        draft_context(draft, (Spelling){&prober->mentions, DYN, runner->blank, true});
    const Term *elaborated = context_elaborate(context, prober->hole);
    if (!elaborated)
        return NULL;
    DraftRun *seen = NEW_ARRAY(DraftRun, SIDES);
    for (uint32_t side = 0; side < SIDES; side++) {
        RunSettings settings = prober->options.run;
        settings.log = &seen[side].log;
        seen[side].run = delay_finish(harness_start(elaborated, runner->programs[side], settings));
        read_blame(runner, draft, &seen[side]);
    }
    return seen;
}

uint64_t place_of(const Term *site) {
    return hash_words(site->span.start + 1, site->span.end);
}
