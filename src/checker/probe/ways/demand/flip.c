/* A draft's numbers differ from each other and from the programs' own, so an operand that equals
 * one of them most likely is that one. Any other operand may be a sum that the newest is part of.
 */
#include "checker/probe/ways/demand/flip.h"

#include "base/arith.h"

typedef struct {
    Agenda *agenda;
    Lead lead;
    const Mentions *mentions;
    Comparison seen;
    uint64_t move; /* the place of the comparison, and how often the run had been there */
} Flip;

/* Adds the draft in which that number is steered to that order. */
static void shift(const Flip *flip, uint32_t index, int slope, Order order, MoveKind kind) {
    Lead lead = flip->lead;
    Part part = lead.draft->parts[index];
    part.pinned = true;
    if (!steer(flip->seen, order, slope, &part.number))
        return;
    lead.draft = draft_with_part(lead.draft, index, part, flip->mentions);
    uint64_t way = hash_words(hash_words((uint64_t)order, (uint64_t)slope), kind);
    agenda_add(flip->agenda, lead, kind, hash_words(flip->move, way));
}

static void shift_to_other_orders(const Flip *flip, uint32_t index, int slope, MoveKind kind) {
    Order order = order_of(flip->seen);
    if (order != BOTH_EQUAL)
        shift(flip, index, slope, BOTH_EQUAL, kind);
    if (order != BOTH_EQUAL && flip->seen.site->prim != PRIM_EQ)
        shift(flip, index, slope, -order, kind);
    if (order == BOTH_EQUAL)
        shift(flip, index, slope, LEFT_IS_GREATER, MOVE_RARE);
    if (order == BOTH_EQUAL && flip->seen.site->prim != PRIM_EQ)
        shift(flip, index, slope, LEFT_IS_LESS, MOVE_RARE);
}

/* Changes the newest number that is an operand, among those that are pinned or those that are not.
 * True if no other guess is needed. */
static bool flip_operand(const Flip *flip, bool pinned) {
    const Draft *draft = flip->lead.draft;
    for (uint32_t i = draft->part_count; i-- > 0;) {
        Part part = draft->parts[i];
        bool is_left = part.number == flip->seen.left;
        if (part.kind != PART_NUMBER || part.pinned != pinned ||
            (!is_left && part.number != flip->seen.right))
            continue;
        bool as_meant =
            pinned && flip->seen.site->prim == PRIM_EQ && order_of(flip->seen) == BOTH_EQUAL;
        if (!as_meant)
            shift_to_other_orders(flip, i, is_left ? 1 : -1, pinned ? MOVE_RARE : MOVE_DETOUR);
        return as_meant || !pinned;
    }
    return false;
}

static void flip_sum(const Flip *flip) {
    const Draft *draft = flip->lead.draft;
    for (uint32_t i = draft->part_count; i-- > 0;) {
        if (draft->parts[i].kind == PART_NUMBER && !draft->parts[i].pinned) {
            shift_to_other_orders(flip, i, 1, MOVE_RARE);
            shift_to_other_orders(flip, i, -1, MOVE_RARE);
            return;
        }
    }
}

/* Where the run left its parent's path. The comparison that was flipped is not flipped back. */
static uint32_t first_new(const ComparisonLog *log, const ComparisonLog *old) {
    uint32_t i = 0;
    for (; i < log->count && i < old->count; i++) {
        if (place_of(log->entries[i].site) != place_of(old->entries[i].site))
            return i;
        if (order_of(log->entries[i]) != order_of(old->entries[i]))
            return i + 1;
    }
    return i;
}

static uint32_t earlier_visits(const ComparisonLog *log, uint32_t entry) {
    uint32_t visits = 0;
    for (uint32_t i = 0; i < entry; i++)
        visits += log->entries[i].site == log->entries[entry].site;
    return visits;
}

void flip_comparisons(Agenda *agenda, Lead lead, const ComparisonLog *log, const ComparisonLog *old,
                      const Mentions *mentions) {
    for (uint32_t i = first_new(log, old); i < log->count; i++) {
        Comparison seen = log->entries[i];
        Flip flip = {agenda, lead, mentions, seen,
                     hash_words(place_of(seen.site), earlier_visits(log, i))};
        if (!flip_operand(&flip, false) && !flip_operand(&flip, true))
            flip_sum(&flip);
    }
}
