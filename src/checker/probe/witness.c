/* The general shrinker would spend its tries inside steps that a sequence does not need. So a
 * sequence first loses whole steps, and its repeated steps become loops. At the end, a name that
 * nothing uses gives way to `;`. */
#include "checker/probe/witness.h"

#include "base/arith.h"
#include "checker/probe/context/loop.h"
#include "checker/probe/context/seals.h"
#include "checker/probe/prober/fault.h"
#include "checker/shrink/shrink.h"
#include "checker/surface/rename.h"

/* Most edits of a sequence leave a variable unbound. Those are refused without a run. */
enum { SHRINK_TRIES = 300, TRIES_BEYOND_CORE = 6000, RUNS_BEYOND_CORE = 1000, RUNS_TO_TIDY = 100 };

enum { MOST_ERRORS_SHRUNK = 16 };

typedef struct {
    Prober *prober;
    const Probe **witness;
    const NewError *kept; /* if not NULL, a new error whose cast and fault must stay the same */
} Shrinking;

/* Shrinking would turn each `X = Nat` into `X = ?`, which is no easier to read. */
static bool seals_only_numbers(const Expr *e) {
    for (uint32_t i = 0; i < e->arity; i++) {
        const Binder *variable = expr_type_binder(e, i);
        if (variable && e->kind != EXPR_TYPE_FUN && variable->annotation.type != NAT)
            return false;
        if (!seals_only_numbers(e->parts[i]))
            return false;
    }
    return true;
}

static bool is_context(const Prober *prober, const Expr *e) {
    if (prober->mentions.beyond_core)
        return e->arity > 0 && context_has_one_hole(e) && seals_only_numbers(e);
    return e->kind != EXPR_LET && context_length(e) > 0;
}

static bool shows_the_same(const Shrinking *shrinking, const Probe *probe) {
    Prober *prober = shrinking->prober;
    if (shrinking->witness == &prober->probing.disagreement)
        return breaks_goal(&probe->in, prober->goal);
    if (!prober_shows_new_error(prober, probe))
        return false;
    const NewError *kept = shrinking->kept;
    return !kept || (same_cast_blamed(probe, kept->probe) &&
                     prober_new_error(prober, probe).fault == kept->fault);
}

/* If so, it becomes the witness. */
static bool shows_it(const Shrinking *shrinking, const Expr *context) {
    Prober *prober = shrinking->prober;
    if (!context || !is_context(prober, context) || prober->work_left == 0)
        return false;
    const Probe *probe = prober_run(prober, context, NULL);
    bool shows = probe && shows_the_same(shrinking, probe);
    if (shows)
        *shrinking->witness = probe;
    return shows;
}

static bool still_shows_it(void *data, const Expr *const *context) {
    return shows_it(data, *context);
}

/* Ends a script at the first step that shows the fault by itself. */
static void end_early(const Shrinking *shrinking) {
    Bindings all = context_bindings((*shrinking->witness)->context);
    Bindings before = all;
    for (before.count = 1; before.count < all.count; before.count++)
        if (shows_it(shrinking, context_ending_with_step(before, all.items[before.count])))
            return;
}

/* A sequence with `count` of its bindings, from `first` on, replaced by a statement or by none.
 * NULL if the rest needs a seal that they make. */
static const Expr *spliced(const Expr *context, size_t first, size_t count, const Expr *statement) {
    Bindings all = context_bindings(context);
    Bindings after = {0};
    for (size_t i = first + count; i < all.count; i++)
        VEC_PUSH(&after, all.items[i]);
    const Expr *rest = sequence_of(after, context_last(context));
    for (size_t i = first; i < first + count && rest; i++)
        if (all.items[i].instantiates)
            rest = without_seal(rest);
    if (!rest)
        return NULL;
    all.count = first;
    return sequence_of(all, statement ? expr_sequence(statement, rest) : rest);
}

/* From the last to the first, so that a step goes before those that it needed. */
static void drop_steps(const Shrinking *shrinking) {
    for (size_t n = context_bindings((*shrinking->witness)->context).count; n-- > 0;)
        shows_it(shrinking, spliced((*shrinking->witness)->context, n, 1, NULL));
}

/* Makes one loop of each long stretch that repeats one step. */
static void roll_up(const Shrinking *shrinking) {
    Bindings all = context_bindings((*shrinking->witness)->context);
    for (size_t end = all.count, first = end; end > 0; end = first) {
        Loop whole = {loop_of(all.items[end - 1].value).step, 0};
        for (; first > 0; first--) {
            Loop part = loop_of(all.items[first - 1].value);
            if (expr_hash(part.step) != expr_hash(whole.step))
                break;
            whole.turns += part.turns;
        }
        if (end - first > 1 && whole.turns > MOST_WRITTEN_OUT)
            shows_it(shrinking,
                     spliced((*shrinking->witness)->context, first, end - first, loop_term(whole)));
    }
}

static bool uses_name(const Expr *e, Name name) {
    for (uint32_t i = 0; i < e->arity; i++)
        if (uses_name(e->parts[i], name))
            return true;
    return e->kind == EXPR_VAR && name_equal(e->name, name);
}

static const Expr *without_unused_names(const Expr *e) {
    for (uint32_t i = 0; i < e->arity; i++)
        e = expr_with_part(e, i, without_unused_names(e->parts[i]));
    if (e->kind == EXPR_LET && !uses_name(e->parts[1], e->binders->name))
        return expr_sequence(e->parts[0], e->parts[1]);
    return e;
}

static void shrink_beyond_core(Shrinking *shrinking) {
    const Probe **witness = shrinking->witness;
    shrinking->prober->work_left = RUNS_BEYOND_CORE * shrinking->prober->allowance;
    if (context_is_script((*witness)->context))
        end_early(shrinking);
    drop_steps(shrinking);
    roll_up(shrinking);
    const Expr *context = (*witness)->context;
    shrink(&context, 1, still_shows_it, shrinking, TRIES_BEYOND_CORE);
    shrinking->prober->work_left = RUNS_TO_TIDY * shrinking->prober->allowance;
    roll_up(shrinking); /* shrinking may have made steps alike */
    shows_it(shrinking, rename_by_level(without_unused_names((*witness)->context), name_for_level));
}

static void shrink_probe(Shrinking shrinking) {
    Prober *prober = shrinking.prober;
    const Probe **witness = shrinking.witness;
    if (!*witness || !(*witness)->context)
        return;
    const Expr *context = (*witness)->context;
    const Validation *validation = &(*witness)->in;
    RunSettings needed =
        settings_near(prober->retries.full, validation->left_run, validation->right_run);
    prober->options.run.fuel = MAX(prober->options.run.fuel, needed.fuel);
    prober->options.run.work = MAX(prober->options.run.work, needed.work);
    if (prober->mentions.beyond_core) {
        shrink_beyond_core(&shrinking);
        return;
    }
    prober->work_left = SHRINK_TRIES * prober->allowance;
    shrink(&context, 1, still_shows_it, &shrinking, SHRINK_TRIES);
}

/* Shrinking `new_error` may have led to another cast, and the one that it left is then listed by
 * itself. */
static void shrink_other_errors(Prober *prober) {
    NewErrorList found = prober->probing.new_errors;
    NewErrorList shrunk = {0};
    new_errors_add(&shrunk, prober_new_error(prober, prober->probing.new_error));
    for (size_t i = 0; i < found.count; i++) {
        NewError error = found.items[i];
        const NewError *same = new_errors_find(&shrunk, error.probe);
        if (same && (same->fault == FAULT_PROGRAM || error.fault == FAULT_CALLER))
            continue;
        if (i < MOST_ERRORS_SHRUNK)
            shrink_probe((Shrinking){prober, &error.probe, &found.items[i]});
        new_errors_add(&shrunk, error);
    }
    prober->probing.new_errors = shrunk;
}

void shrink_findings(Prober *prober) {
    if (!prober->probing.new_error && prober->probing.new_errors.count > 0)
        prober->probing.new_error = prober->probing.new_errors.items[0].probe;
    prober->lockstep_work_left = UINT64_MAX;
    shrink_probe((Shrinking){prober, &prober->probing.disagreement, NULL});
    prober->lockstep_work_left = 0; /* a new error is about M and N alone */
    shrink_probe((Shrinking){prober, &prober->probing.new_error, NULL});
    if (prober->probing.new_error && prober->options.lists_new_errors)
        shrink_other_errors(prober);
}
