/* A guess comes from one upcast: one that gives the bound value or a piece of it, or one that gives
 * what a use puts into it. Each guess narrows one piece, and the next step may narrow another. */
#include "checker/prove/narrowing.h"

#include "trusted/kernel/conditions.h"

/* A function that returns itself could be narrowed for ever. */
enum { MOST_GUESSES = 8, LARGEST_GUESS = 100 };

typedef Vec(const Type *) Guesses;

static void add_guess(Guesses *guesses, const Type *type) {
    for (size_t i = 0; i < guesses->count; i++)
        if (guesses->items[i] == type)
            return;
    if (guesses->count < MOST_GUESSES)
        VEC_PUSH(guesses, type);
}

static void guess_from_value(Guesses *guesses, const Term *m);

/* `piece` gives that part of a value of type `whole`. */
static void guess_from_piece(Guesses *guesses, const Type *whole, uint32_t part,
                             const Term *piece) {
    Guesses inner = {0};
    guess_from_value(&inner, piece);
    for (size_t i = 0; i < inner.count; i++)
        if (inner.items[i]->size <= LARGEST_GUESS)
            add_guess(guesses, type_with_part(whole, part, inner.items[i]));
}

static void guess_from_value(Guesses *guesses, const Term *m) {
    const Term *built = unpadded(m);
    TermKind kind = built->kind;
    if (kind == TERM_UP)
        add_guess(guesses, m->parts[0]->type);
    if (kind == TERM_PAIR || kind == TERM_CONS || kind == TERM_INL)
        guess_from_piece(guesses, m->type, 0, built->parts[0]);
    if (kind == TERM_PAIR || kind == TERM_FUN || kind == TERM_INR)
        guess_from_piece(guesses, m->type, 1, built->parts[built->arity - 1]);
    if (kind == TERM_REF || kind == TERM_ARRAY)
        guess_from_piece(guesses, m->type, 0, built->parts[built->arity - 1]);
    for (uint32_t i = first_tail(m); i < m->arity; i++)
        guess_from_value(guesses, m->parts[i]);
}

/* The function type, with another type for the parameter after that many. */
static const Type *with_parameter(const Type *function, uint32_t earlier, const Type *type) {
    if (earlier == 0)
        return type_with_part(function, 0, type);
    return type_with_part(function, 1, with_parameter(codomain_of(function), earlier - 1, type));
}

/* From each parameter that a downcast of a function makes more precise. */
static void guess_from_wrapper(Guesses *guesses, const Term *cast) {
    const Type *whole = cast->parts[0]->type;
    const Type *own = whole;
    const Type *type = cast->type;
    for (uint32_t earlier = 0; own->kind == TYPE_FUN && earlier < MOST_GUESSES; earlier++) {
        if (domain_of(own) != domain_of(type))
            add_guess(guesses, with_parameter(whole, earlier, domain_of(type)));
        own = codomain_of(own);
        type = codomain_of(type);
    }
}

/* From the arguments of the calls of variable x, and from its downcasts. */
static void guess_from_calls(Guesses *guesses, const Term *m, uint32_t x) {
    if (m->free <= x)
        return;
    if (m->kind == TERM_DN && m->parts[0]->kind == TERM_VAR && m->parts[0]->index == x)
        guess_from_wrapper(guesses, m);
    const Term *head = m;
    uint32_t arguments = 0;
    for (; head->kind == TERM_APP; head = head->parts[0])
        arguments++;
    if (arguments > 0 && head->kind == TERM_VAR && head->index == x) {
        Guesses inner = {0};
        guess_from_value(&inner, m->parts[1]);
        for (size_t i = 0; i < inner.count; i++)
            if (inner.items[i]->size <= LARGEST_GUESS)
                add_guess(guesses, with_parameter(head->type, arguments - 1, inner.items[i]));
    }
    for (uint32_t i = 0; i < m->arity; i++)
        guess_from_calls(guesses, m->parts[i], x + term_binds(m, i));
}

static Guesses guesses_for(const Term *m, uint32_t binding) {
    Guesses guesses = {0};
    guess_from_value(&guesses, m->parts[binding]);
    if (m->parts[binding]->type->kind != TYPE_FUN)
        return guesses;
    for (uint32_t i = 0; i < m->arity; i++)
        if (term_binds(m, i) > 0)
            guess_from_calls(&guesses, m->parts[i], term_binds(m, i) - 1 - binding);
    return guesses;
}

LawUses narrowings_of(const Term *m) {
    LawUses uses = {0};
    if (first_tail(m) == m->arity)
        return uses;
    for (uint32_t binding = 0; binding < first_tail(m); binding++) {
        Guesses guesses = guesses_for(m, binding);
        for (size_t i = 0; i < guesses.count; i++)
            VEC_PUSH(&uses, (LawUse){BY_UPCAST_OUT, binding, guesses.items[i]});
    }
    return uses;
}
