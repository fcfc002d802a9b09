/* The search for steps, on claims that are true by the way they are made. */
#include "checker/prove/rewriting.h"
#include "checker/surface/features.h"
#include "fuzzer/generate/program.h"
#include "fuzzer/generate/type.h"
#include "support/support.h"
#include "trusted/core/subst.h"

/* Each node, at a chance, goes up to a looser type and back, or is perturbed. */
static const Term *with_detours(Random *random, KindSet kinds, const Term *m) {
    for (uint32_t i = 0; i < m->arity; i++)
        m = term_with_part(m, i, with_detours(random, kinds, m->parts[i]));
    uint32_t way = random_below(random, 20);
    if (way == 0)
        return term_perturb(random_pert(random, kinds, m->type, false, 2), m);
    if (way > 2)
        return m;
    const Type *looser = loosen_type(random, m->type, 50);
    return cast_through_join(cast_through_join(m, looser, m->span), m->type, m->span);
}

/* Each `let`, at a chance, binds its value at a looser type, as a migration tool would write it. */
static const Term *with_loose_lets(Random *random, const Term *m) {
    for (uint32_t i = 0; i < m->arity; i++)
        m = term_with_part(m, i, with_loose_lets(random, m->parts[i]));
    if (m->kind != TERM_LET || random_percent(random, 30))
        return m;
    const Type *own = m->parts[0]->type;
    const Type *looser = loosen_type(random, own, 50);
    const Term *use = cast_through_join(term_var(0, looser, m->span), own, m->span);
    return term_let(TERM_LET, m->binders, cast_through_join(m->parts[0], looser, m->span),
                    term_replace(m->parts[1], term_var(0, own, m->span), use), m->span);
}

TEST(harmless_casts_are_seen_through) {
    Grammar grammar = whole_grammar(DEFAULT_SIZE);
    grammar_add_features(&grammar, FEATURES_ALL);
    int underivable = 0;
    for (uint64_t i = 0; i < 2000; i++) {
        Random random = random_stream(5, i);
        const Expr *e = generate_term(&random, &grammar, random_type(&random, grammar.types, 3));
        const Term *m = elaborate_if_typed(e, (ElabOptions){0});
        const Term *n = elaborate_if_typed(loosen(&random, e, i % 2 ? 30 : 0), (ElabOptions){0});
        if (!search(m, n, &(Mismatch){0}))
            continue;
        m = with_detours(&random, grammar.types, with_loose_lets(&random, m));
        if (search(m, n, &(Mismatch){0}))
            continue;
        underivable++;
        if (!prove_by_rewriting(m, n))
            fail_msg("no proof of\n%s\nbelow\n%s", text_of(m), text_of(n));
    }
    assert_true(underivable > 1000);
}

TESTS(T(harmless_casts_are_seen_through))
