/* The laws about loosening and about equality. */
#include "fuzzer/laws/law.h"

#include "fuzzer/generate/type.h"
#include "fuzzer/laws/moved_seal.h"
#include "trusted/kernel/equality.h"

#define X(constant, name, question, ...) [constant] = {__VA_ARGS__},
const LawProperties LAW_PROPERTIES[LAW_COUNT] = {FUZZ_LAWS(X)};
#undef X

#define X(constant, name, ...) [constant] = (name),
const char *const LAW_NAMES[] = {FUZZ_LAWS(X)[LAW_CRASH] = "crash"};
#undef X

static Program program_of(const Expr *e, ElabOptions options) {
    return (Program){{.expr = e}, elaborate_if_typed(e, options), options};
}

Question law_question(Law law, const Ingredients *from) {
#define X(constant, name, question, ...) [constant] = (question),
    static Question (*const QUESTIONS[])(const Ingredients *, Question) = {FUZZ_LAWS(X)};
#undef X
    Question q = {.left = program_of(from->programs[0], from->elab)};
    if (law_loosens(law))
        q.right = program_of(from->programs[1], from->elab);
    bool suits = q.left.term && (q.right.term || !law_loosens(law) || law == LAW_STATIC);
    if (!suits)
        return q;
    return QUESTIONS[law](from, q);
}

Question question_for_static(const Ingredients *from, Question q) {
    (void)from;
    q.asked = ASK_TYPED;
    return q;
}

Question question_for_graduality(const Ingredients *from, Question q) {
    (void)from;
    q.asked = ASK_PRECISION;
    return q;
}

/* Every loosening that moves no seal is derivable, and stays so under a further cast on either side
 * that keeps the left type below the right. Those are CastLeft and CastRight. */
Question question_for_cast_rules(const Ingredients *from, Question q) {
    enum { NO_CAST, CAST_LEFT, CAST_RIGHT, CHOICES };
    const Term *left = q.left.term;
    const Term *right = q.right.term;
    if (moves_a_seal(left, right))
        return question_about(ASK_DERIVABLE, left, left); /* so the claim is drawn again */
    uint32_t choice = random_below(from->random, CHOICES);
    q.asked = ASK_DERIVABLE;
    if (choice == CAST_LEFT) {
        const Type *mutated = mutate_type(from->random, from->grammar->types, left->type);
        const Type *other = type_meet(mutated, right->type);
        if (!other)
            return q;
        return question_about(ASK_DERIVABLE, cast_through_join(left, other, (Span){0}), right);
    }
    if (choice == NO_CAST)
        return q;
    const Type *looser = loosen_type(from->random, left->type, 30);
    return question_about(ASK_DERIVABLE, left, cast_through_join(right, looser, (Span){0}));
}

/* Writes each cast with some equivalent derivation, and at that chance sends a subterm out to a
 * looser type and back. On the right of a claim, neither changes whether it is derivable. */
static const Term *respelt(Random *random, const Term *term, uint32_t round_trips) {
    for (uint32_t i = 0; i < term->arity; i++)
        term = term_with_part(term, i, respelt(random, term->parts[i], round_trips));
    if (term_is_cast(term))
        term = term_cast(term_direction(term),
                         random_deriv(random, term->cast->source, term->cast->target, 2),
                         term->parts[0], term->span);
    if (!random_percent(random, round_trips))
        return term;
    const Type *looser = loosen_type(random, term->type, 40);
    const Term *out = term_cast(UP, random_deriv(random, term->type, looser, 2), term, term->span);
    return term_cast(DOWN, random_deriv(random, term->type, looser, 2), out, term->span);
}

Question question_for_synchronisation(const Ingredients *from, Question q) {
    if (moves_a_seal(q.left.term, q.right.term))
        return question_about(ASK_SYNCHRONISED, q.left.term, q.left.term);
    const Term *left = respelt(from->random, q.left.term, 0);
    return question_about(ASK_SYNCHRONISED, left, respelt(from->random, q.right.term, 6));
}

typedef struct {
    Random *random;
    uint32_t percent; /* the chance of each step that could be taken */
} RandomSteps;

static const Term *maybe_apply(const RandomSteps *steps, EqualityLaw law, const Term *term,
                               const Term *value) {
    /* Substitution can multiply sizes. */
    enum { LARGEST_REDEX = 300 };
    if (term->size > LARGEST_REDEX || !law_applies(law, term, value))
        return term;
    uint32_t percent = law_is_beta(law) ? (steps->percent + 2) / 3 : steps->percent;
    if (!random_percent(steps->random, percent))
        return term;
    return law_apply(law, term, value);
}

/* Tried in turn at each node. Replay commands depend on this list. */
static const EqualityLaw REWRITES[] = {BETA_FUN,  BETA_PAIR, BETA_LET, BETA_SUM,
                                       BETA_LIST, ETA_FUN,   ETA_PAIR};

/* Uses the kernel's own laws, from the leaves up. */
static const Term *rewritten(const RandomSteps *steps, const Term *term, bool head) {
    for (uint32_t i = 0; i < term->arity; i++) {
        bool part_is_head = is_head_of_binding(term, i, head);
        const Term *part = rewritten(steps, term->parts[i], part_is_head);
        for (uint32_t n = 0, bound = term_binds(term, i); n < bound && !part_is_head; n++)
            part = maybe_apply(steps, ETA_PAIR, part,
                               term_var(bound - 1 - n, term_bound_type(term, i, n), term->span));
        term = term_with_part(term, i, part);
    }
    for (size_t i = 0; i < COUNT_OF(REWRITES) && !head; i++)
        term = maybe_apply(steps, REWRITES[i], term, term);
    return term;
}

/* Substitution shares a value among its uses. With a copy for each, a machine that kept one seal
 * for each `hide` would tell the two sides apart. */
static const Term *unshared(const Term *term) {
    if (!term->polymorphic || term->arity == 0)
        return term;
    const Term **parts = PARTS_ROOM(Term, term->arity);
    for (uint32_t i = 0; i < term->arity; i++)
        parts[i] = unshared(term->parts[i]);
    if (term->kind == TERM_HIDE)
        return term_hide(term->binders, parts[0], term->span);
    return term_rebuilt(term, parts);
}

Question question_for_beta_eta(const Ingredients *from, Question q) {
    static const uint32_t CHANCES[] = {10, 25, 50, 90};
    RandomSteps steps = {from->random, RANDOM_ITEM(from->random, CHANCES)};
    const Term *right = rewritten(&steps, q.left.term, false);
    if (right != q.left.term)
        right = unshared(right);
    return question_about(ASK_BISIMILAR, q.left.term, right);
}
