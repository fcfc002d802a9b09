/* The laws of --extensional. Generated programs seldom hold their redexes, so casts are strewn over
 * them first: round trips, lies, errors and perturbations. */
#include "fuzzer/laws/law_extensional.h"

#include "checker/prove/narrowing.h"
#include "checker/prove/search.h"
#include "fuzzer/generate/type.h"
#include "trusted/kernel/typing.h"

/* Substitution can multiply sizes. */
enum { LARGEST_REDEX = 400, WALKS = 3 };

static const Term *by_way_of(const Type *type, const Term *m) {
    return cast_through_join(cast_through_join(m, type, m->span), m->type, m->span);
}

static const Term *with_a_cast(const Ingredients *from, const Term *m) {
    Random *random = from->random;
    KindSet kinds = from->grammar->types;
    switch (random_below(random, 12)) {
    case 0: return by_way_of(mutate_type(random, kinds, m->type), m);
    case 1: return term_perturb(random_pert(random, kinds, m->type, false, 2), m);
    default: return by_way_of(loosen_type(random, m->type, 50), m);
    }
}

static const Term *strewn(const Ingredients *from, const Term *m, uint32_t percent) {
    for (uint32_t i = 0; i < m->arity; i++)
        m = term_with_part(m, i, strewn(from, m->parts[i], percent));
    return random_percent(from->random, percent) ? with_a_cast(from, m) : m;
}

/* `type` with a ground type for one `?`, if a random way down it ends at one. */
static const Type *tightened(Random *random, KindSet kinds, const Type *type) {
    if (type == DYN)
        return type_ground(random_kind_among(random, kinds));
    if (type->arity == 0)
        return type;
    uint32_t part = random_below(random, type->arity);
    return type_with_part(type, part, tightened(random, kinds, type->parts[part]));
}

/* A proof file may name any type, so the search's own guesses are not the only ones tried. */
static LawUse some_narrowing(const Ingredients *from, const Term *m) {
    Random *random = from->random;
    LawUses uses = narrowings_of(m);
    if (uses.count > 0 && random_percent(random, 70))
        return uses.items[random_below(random, (uint32_t)uses.count)];
    if (m->arity < 2)
        return (LawUse){.law = BY_UPCAST_OUT};
    uint32_t binding = random_below(random, m->arity - 1);
    return (LawUse){BY_UPCAST_OUT, binding,
                    tightened(random, from->grammar->types, m->parts[binding]->type)};
}

/* Only the kernel's conditions stand between a guess and a step. */
static const Term *maybe_rewritten(const Ingredients *from, Rewriter *rewriter, ExtensionalLaw law,
                                   const Term *m, bool head) {
    if (m->size > LARGEST_REDEX)
        return m;
    LawUse use = law == BY_UPCAST_OUT ? some_narrowing(from, m) : (LawUse){.law = law};
    const Term *result = rewriter(use, m);
    return result && (!head || term_head(result)->kind == TERM_FUN) ? result : m;
}

/* Tries one of `laws`, a bit for each, at each node from the leaves up. */
static const Term *walked(const Ingredients *from, Rewriter *rewriter, uint32_t laws, const Term *m,
                          bool head) {
    for (uint32_t i = 0; i < m->arity; i++) {
        bool inner_head = is_head_of_binding(m, i, head);
        m = term_with_part(m, i, walked(from, rewriter, laws, m->parts[i], inner_head));
    }
    uint32_t law = random_below(from->random, EXTENSIONAL_LAW_COUNT);
    while (!(laws >> law & 1))
        law = (law + 1) % EXTENSIONAL_LAW_COUNT;
    return maybe_rewritten(from, rewriter, (ExtensionalLaw)law, m, head);
}

static Question observed(const Ingredients *from, Asked asked, const Term *m, const Term *n) {
    if (!m->type->higher_order)
        return question_about(asked, m, n);
    const Term *observer = observer_of(from, m->type);
    return question_about(asked, term_app(observer, m, m->span),
                          term_app(observer, cast_through_join(n, m->type, n->span), n->span));
}

/* Other laws prepare the term, and then this one is used wherever it applies. If that is nowhere,
 * the two sides are the same, and the claim is drawn again. */
Question question_for_rewriter(Rewriter *rewriter, ExtensionalLaw law, const Ingredients *from,
                               Question q) {
    uint32_t others = ((1U << EXTENSIONAL_LAW_COUNT) - 1) & ~(1U << law);
    const Term *m = strewn(from, q.left.term, 10);
    for (uint32_t walks = random_below(from->random, WALKS + 1); walks > 0; walks--)
        m = walked(from, extensional_apply, others, m, false);
    const Term *n = walked(from, rewriter, 1U << law, m, false);
    kernel_check_typing(n);
    return m == n ? question_about(ASK_BISIMILAR, m, m) : observed(from, ASK_BISIMILAR, m, n);
}

#define X(constant, name)                                                                          \
    Question question_##constant(const Ingredients *from, Question q) {                            \
        return question_for_rewriter(extensional_apply, constant, from, q);                        \
    }
EXTENSIONAL_LAWS(X)
#undef X

/* The program with some of its types made `?`, and with more casts, at its own type. */
static const Term *variant_of(const Ingredients *from, const Term *program) {
    static const uint32_t LOOSENED[] = {0, 10, 30};
    static const uint32_t STREWN[] = {0, 3, 10};
    uint32_t percent = RANDOM_ITEM(from->random, LOOSENED);
    const Term *m =
        elaborate_if_typed(loosen(from->random, from->programs[0], percent), from->elab);
    m = cast_through_join(m ? m : program, program->type, program->span);
    return strewn(from, m, RANDOM_ITEM(from->random, STREWN));
}

Question question_for_prover(Prover *prover, const Ingredients *from, Question q) {
    const Term *m = variant_of(from, q.left.term);
    const Term *n = variant_of(from, q.left.term);
    if (search(m, n, &(Mismatch){0}) || !prover(m, n))
        return question_about(ASK_BELOW, m, m);
    return question_about(ASK_BELOW, m, n);
}

Question question_for_extensional(const Ingredients *from, Question q) {
    return question_for_prover(prove_by_rewriting, from, q);
}
