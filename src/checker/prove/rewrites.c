/* A proof of ≡ is a tree. Reading its leaves in order, each inside the derivation that surrounds it
 * at that moment, gives a chain. Under a symmetry the same leaves are read backwards. */
#include "checker/prove/rewrites.h"

/* A step costs the size of the whole derivation, as printing it will. A proof that shares its
 * parts can stand for exponentially many. */
enum { LISTING_BUDGET = 2000000 };

/* A derivation with a hole, innermost node first. */
typedef struct Surrounding {
    const struct Surrounding *outer;
    const Deriv *node; /* for its rule */
    const Deriv **parts;
    uint32_t hole;
} Surrounding;

typedef struct {
    Rewrites rewrites;
    uint64_t cost;
} Listing;

static void add_step(Listing *l, Equation equation, const Deriv *c, const Surrounding *around) {
    for (; around; around = around->outer) {
        around->parts[around->hole] = c;
        c = deriv_rebuilt(around->node, around->parts);
    }
    l->cost += c->size;
    VEC_PUSH(&l->rewrites.steps, (Rewrite){equation, c});
}

static const Deriv *end_of(const Equiv *proof, bool start) {
    return start ? equiv_view(proof)->from : equiv_view(proof)->to;
}

static void list(Listing *l, const Equiv *proof, bool backwards, const Surrounding *around);

/* Rewrites one part after another, so those before the hole are done and those after it are not. */
static void list_parts(Listing *l, const Equiv *proof, bool backwards, const Surrounding *around) {
    const Deriv *start = end_of(proof, !backwards);
    Surrounding here = {around, start, PARTS_ROOM(Deriv, start->arity), 0};
    for (uint32_t i = 0; i < start->arity; i++)
        here.parts[i] = start->parts[i];
    for (; here.hole < start->arity; here.hole++) {
        const Equiv *part = equiv_view(proof)->premises[here.hole];
        list(l, part, backwards, &here);
        here.parts[here.hole] = end_of(part, backwards);
    }
}

static void list(Listing *l, const Equiv *proof, bool backwards, const Surrounding *around) {
    const EquivView *is = equiv_view(proof);
    if (is->from == is->to)
        return;
    l->rewrites.cut |= l->cost > LISTING_BUDGET;
    if (l->rewrites.cut)
        return;
    switch (is->rule) {
    case EQUIV_REFL: break;
    case EQUIV_SYM: list(l, is->premises[0], !backwards, around); break;
    case EQUIV_TRANS:
        list(l, is->premises[backwards ? 1 : 0], backwards, around);
        list(l, is->premises[backwards ? 0 : 1], backwards, around);
        break;
    case EQUIV_CONG: list_parts(l, proof, backwards, around); break;
    case EQUIV_BY: add_step(l, is->equation, end_of(proof, backwards), around); break;
    }
}

Rewrites rewrites_of(const Equiv *proof) {
    Listing listing = {0};
    list(&listing, proof, false, NULL);
    return listing.rewrites;
}
