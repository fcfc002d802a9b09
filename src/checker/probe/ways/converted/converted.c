/* A value that a cast converts gets past the same checks as the one that it becomes, but a program
 * with no cast there sees it as it was. So in each context that ran to the end, constants give way
 * to values that are converted to them: all those of one type, and then each by itself. */
#include "checker/probe/ways/converted/converted.h"

enum { RUNS_PER_PROBE = 3, MOST_CHANGED_ALONE = 16 };

typedef struct {
    Prober *prober;
    uint64_t runs_left;
    Set tried;
} Converter;

/* The n-th value that is converted to `e`; `e` itself if there is none. */
static const Expr *source_of(const Converter *converter, const Expr *e, uint32_t n) {
    Constant from[MOST_CONVERTED];
    if (e->kind != EXPR_CONST ||
        n >= converter->prober->options.run.semantics->converts(e->constant, from))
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

static bool may_go_on(const Converter *converter) {
    const Prober *prober = converter->prober;
    return converter->runs_left > 0 && prober->work_left > 0 && !prober->probing.disagreement;
}

static void try_context(Converter *converter, const Expr *context) {
    if (!may_go_on(converter) || !set_add(&converter->tried, expr_hash(context), 0))
        return;
    converter->runs_left--;
    prober_confirm(converter->prober, context);
}

static void change_together(Converter *converter, const Expr *context) {
    const Type *types[] = {DYN, NAT, BOOL, FLOAT, STRING};
    for (size_t i = 0; i < COUNT_OF(types); i++)
        for (uint32_t n = 0; n < MOST_CONVERTED; n++)
            try_context(converter, with_sources(converter, context, types[i], n));
}

static void change_each(Converter *converter, const Expr *context) {
    uint32_t changed = 0;
    for (uint32_t i = 0; i < context->size && changed < MOST_CHANGED_ALONE; i++) {
        const Expr *e = expr_node(context, i);
        if (source_of(converter, e, 0) == e)
            continue;
        changed++;
        for (uint32_t n = 0; n < MOST_CONVERTED; n++)
            try_context(converter, expr_with_node(context, i, source_of(converter, e, n)));
    }
}

static void convert_in(Converter *converter, const Expr *context) {
    if (!may_go_on(converter))
        return;
    set_add(&converter->tried, expr_hash(context), 0);
    change_together(converter, context);
    change_each(converter, context);
}

/* The samples come first, since they reached something new. */
void try_converted_values(Prober *prober, uint64_t allowance) {
    if (!prober->options.run.semantics->converts)
        return;
    Converter converter = {.prober = prober,
                           .runs_left = (uint64_t)prober->options.probes * RUNS_PER_PROBE};
    prober->work_left = converter.runs_left * allowance;
    size_t completed = prober->completed.count;
    for (size_t i = 0, samples = prober->probing.samples.count; i < samples; i++)
        convert_in(&converter, prober->probing.samples.items[i]);
    for (size_t i = 0; i < completed; i++)
        convert_in(&converter, prober->completed.items[i]);
}
