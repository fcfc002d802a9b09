/* A value that a cast converts gets past the same checks as the one that it becomes, but a program
 * with no cast there sees it as it was. So in each context that ran to the end, constants give way
 * to values that are converted to them: all those of one type, and then each by itself. */
#include "checker/probe/ways/converted/converted.h"

enum { RUNS_PER_PROBE = 3, MOST_CHANGED_ALONE = 16 };

typedef struct {
    const Semantics *semantics;
    Vec(const Expr *) originals, changed;
    size_t originals_taken, changed_taken;
    uint64_t runs_left;
    Set tried;
} Converter;

/* The n-th value that is converted to `e`; `e` itself if there is none. */
static const Expr *source_of(const Converter *converter, const Expr *e, uint32_t n) {
    Constant from[MOST_CONVERTED];
    if (e->kind != EXPR_CONST || n >= converter->semantics->converts(e->constant, from))
        return e;
    return expr_ascribe(expr_literal(from[n].type, from[n].literal), DYN);
}

/* `type` is that of the constants to change, or `?` for all. */
static const Expr *with_sources(const Converter *converter, const Expr *e, const Type *type,
                                uint32_t n) {
    if (e->kind == EXPR_CONST && (type == DYN || type == e->constant.type))
        return source_of(converter, e, n);
    for (uint32_t i = 0; i < e->arity; i++)
        e = expr_with_part(e, i, with_sources(converter, e->parts[i], type, n));
    return e;
}

static void change_together(Converter *converter, const Expr *context) {
    const Type *types[] = {DYN, NAT, BOOL, FLOAT, STRING};
    for (size_t i = 0; i < COUNT_OF(types); i++)
        for (uint32_t n = 0; n < MOST_CONVERTED; n++)
            VEC_PUSH(&converter->changed, with_sources(converter, context, types[i], n));
}

static void change_each(Converter *converter, const Expr *context) {
    uint32_t changed = 0;
    for (uint32_t i = 0; i < context->size && changed < MOST_CHANGED_ALONE; i++) {
        const Expr *e = expr_node(context, i);
        if (source_of(converter, e, 0) == e)
            continue;
        changed++;
        for (uint32_t n = 0; n < MOST_CONVERTED; n++)
            VEC_PUSH(&converter->changed, expr_with_node(context, i, source_of(converter, e, n)));
    }
}

/* The samples come first, since they reached something new. */
static void *start(Prober *prober) {
    if (!prober->options.run.semantics->converts)
        return NULL;
    Converter *converter = NEW(Converter);
    converter->semantics = prober->options.run.semantics;
    converter->runs_left = (uint64_t)prober->options.probes * RUNS_PER_PROBE;
    prober->work_left = converter->runs_left * prober->allowance;
    for (size_t i = 0; i < prober->probing.samples.count; i++)
        VEC_PUSH(&converter->originals, prober->probing.samples.items[i]);
    for (size_t i = 0; i < prober->completed.count; i++)
        VEC_PUSH(&converter->originals, prober->completed.items[i]);
    return converter;
}

/* NULL after the last. */
static const Expr *next_changed(Converter *converter) {
    while (converter->changed_taken == converter->changed.count) {
        if (converter->originals_taken == converter->originals.count)
            return NULL;
        const Expr *original = converter->originals.items[converter->originals_taken++];
        set_add(&converter->tried, expr_hash(original), 0);
        converter->changed.count = converter->changed_taken = 0;
        change_together(converter, original);
        change_each(converter, original);
    }
    return converter->changed.items[converter->changed_taken++];
}

static Proposal propose(void *state, Prober *prober, const Probe *last) {
    (void)last;
    Converter *converter = state;
    if (converter->runs_left-- == 0 || prober->work_left == 0 || prober->probing.disagreement)
        return (Proposal){0};
    const Expr *context = next_changed(converter);
    while (context && !set_add(&converter->tried, expr_hash(context), 0))
        context = next_changed(converter);
    return (Proposal){context, prober_confirm};
}

const Way WAY_CONVERTED = {start, propose};
