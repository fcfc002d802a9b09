/* Another implementation is too slow to search with, and its values cannot be looked into. So the
 * claim is checked on our own machine first. The contexts that it sampled are then written around
 * both sides, all are run in batches, and the verdict is drawn again from those runs alone. */
#include "adapter/run/check.h"

#include "adapter/run/printed.h"
#include "adapter/run/run.h"
#include "checker/probe/context/context.h"
#include "checker/probe/prober/fault.h"

/* Both sides in one context. */
typedef struct {
    Probe probe;
    const char *texts[2];
    bool opaque; /* the results hold functions, whose printed form means nothing */
} ContextRun;

/* False if the adapter cannot write the context. */
static bool prepare(ContextRun *both, const Adapter *adapter, const Verdict *verdict,
                    const Expr *context) {
    const Program *sides[] = {&verdict->claim.left, &verdict->claim.right};
    const Term *terms[2];
    for (int i = 0; i < 2; i++) {
        Program program = *sides[i];
        if (context) {
            const Type *hole = type_join(sides[0]->term->type, sides[1]->term->type);
            program.parsed.expr = context_around(context, expr_ascribe(program.parsed.expr, hole));
            program.term = context_fill(context_elaborate(context, hole), program.term);
        }
        terms[i] = program.term;
        if (context)
            both->texts[i] = render_if_possible(adapter, &program);
        else
            both->texts[i] = render_program(adapter, &program);
        if (!both->texts[i])
            return false;
    }
    both->probe =
        (Probe){.context = context,
                .in = {.left = terms[0], .right = terms[1], .proof = verdict->empty.proof}};
    both->opaque = !context && returns_function(terms[1], verdict->options.run);
    return true;
}

static void compare_runs(ContextRun *both, const Run *left, const Run *right,
                         RunSettings settings) {
    Validation *in = &both->probe.in;
    left = adapter_excuse_overflow(left, in->left);
    right = adapter_excuse_overflow(right, in->right);
    bool crashed = left->outcome == OUTCOME_CRASH || right->outcome == OUTCOME_CRASH;
    bool refused = right->outcome == OUTCOME_REJECTED && left->outcome != OUTCOME_REJECTED;
    in->left_run = left;
    in->right_run = right;
    in->below = runs_below(left, right);
    if (both->opaque && left->outcome == OUTCOME_VALUE && right->outcome == OUTCOME_VALUE)
        in->below = TRUTH_TRUE;
    if (in->below == TRUTH_FALSE && may_both_be_functions(left, right, in->right, settings))
        in->below = TRUTH_UNKNOWN;
    if (in->proof && (crashed || refused))
        in->below = TRUTH_FALSE;
}

/* A disagreement within a batch is confirmed by running both programs alone. */
static void record(Verdict *verdict, const Adapter *adapter, ContextRun *both, const Run *runs) {
    const Validation *in = &both->probe.in;
    compare_runs(both, &runs[0], &runs[1], verdict->options.run);
    if (in->below == TRUTH_FALSE && !verdict->probing.disagreement && adapter_batch(adapter) > 1) {
        const Run *left = adapter_run(adapter, both->texts[0]);
        compare_runs(both, left, adapter_run(adapter, both->texts[1]), verdict->options.run);
    }
    probing_count(&verdict->probing, &both->probe);
    if (in->below == TRUTH_FALSE && !verdict->probing.disagreement)
        verdict->probing.disagreement = &both->probe;
    if (in->left_run->outcome == OUTCOME_ERROR && in->right_run->outcome == OUTCOME_VALUE &&
        !verdict->probing.new_error) {
        verdict->probing.new_error = &both->probe;
        Fault fault = fault_of(&both->probe, verdict->claim.left.term->type);
        VEC_PUSH(&verdict->probing.new_errors, (NewError){&both->probe, fault});
    }
}

Verdict adapter_check_claim(const Adapter *adapter, Claim claim, CheckOptions options) {
    Verdict verdict = check_claim(claim, options);
    Probing ours = verdict.probing;
    const Probe *found[] = {ours.disagreement, ours.new_error};
    for (size_t i = 0; i < COUNT_OF(found); i++)
        if (found[i] && found[i]->context && !returns_function(found[i]->in.right, options.run))
            VEC_PUSH(&ours.samples, found[i]->context);
    ContextRun *tried = NEW_ARRAY(ContextRun, ours.samples.count + 1);
    const char **texts = NEW_ARRAY(const char *, 2 * (ours.samples.count + 1));
    size_t count = 0;
    for (size_t i = 0; i <= ours.samples.count; i++) {
        const Expr *context = NULL; /* the empty one comes first */
        if (i > 0)
            context = ours.samples.items[i - 1];
        if (!prepare(&tried[count], adapter, &verdict, context))
            continue;
        memcpy(&texts[2 * count], tried[count].texts, sizeof tried->texts);
        count++;
    }
    const Run *runs = adapter_run_all(adapter, texts, 2 * count);
    verdict.probing = (Probing){.probes = (uint32_t)count - 1};
    for (size_t i = 0; i < count; i++)
        record(&verdict, adapter, &tried[i], &runs[2 * i]);
    tried[0].probe.in.mismatch = verdict.empty.mismatch;
    verdict.empty = tried[0].probe.in;
    verdict_conclude(&verdict);
    return verdict;
}
