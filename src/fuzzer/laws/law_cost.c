/* The law `cost`: a semantics that composes casts has the outcomes of `natural`, and a run that
 * returns takes no more steps. */
#include "fuzzer/laws/law.h"

#include "fuzzer/generate/type.h"

enum { ROUND_TRIP_PERCENT = 8, MOST_TRIPS = 3, STRAY_PERCENT = 5, LOOSENED_PERCENT = 40 };

/* Programs seldom put casts side by side, so some subterms are sent out to a looser type and back,
 * now and then by way of a type that they may not have. */
static const Term *with_round_trips(const Ingredients *from, const Term *term) {
    for (uint32_t i = 0; i < term->arity; i++)
        term = term_with_part(term, i, with_round_trips(from, term->parts[i]));
    if (!random_percent(from->random, ROUND_TRIP_PERCENT))
        return term;
    const Type *type = term->type;
    for (uint32_t trips = 1 + random_below(from->random, MOST_TRIPS); trips > 0; trips--) {
        const Type *via;
        if (random_percent(from->random, STRAY_PERCENT))
            via = mutate_type(from->random, from->grammar->types, type);
        else
            via = loosen_type(from->random, type, LOOSENED_PERCENT);
        term = cast_through_join(term, via, term->span);
    }
    return cast_through_join(term, type, term->span);
}

Question question_for_cost(const Ingredients *from, Question q) {
    const Term *term = with_round_trips(from, q.left.term);
    if (term->type->higher_order)
        term = term_app(observer_of(from, term->type), term, term->span);
    return question_about(ASK_CHEAPER, term, term);
}
