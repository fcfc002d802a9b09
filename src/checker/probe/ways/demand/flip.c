/* A draft's numbers differ from each other and from the programs' own, so an operand that equals
 * one of them most likely is that one. Any other operand may be a sum that the newest is part of.
 */
#include "checker/probe/ways/demand/flip.h"

#include "base/arith.h"

typedef struct {
    Agenda *agenda;
    Lead lead;
    const Hints *hints;
    Comparison seen;
    uint64_t move; /* the place of the comparison, and how often the run had been there */
} Flip;

static int order_of(Comparison c) {
    return (c.left > c.right) - (c.left < c.right);
}

/* Adds `sign` times what the left operand lacks for that order to a number of the draft. */
static void shift(const Flip *flip, uint32_t index, int sign, int order, MoveKind kind) {
    Lead lead = flip->lead;
    Part part = lead.draft->parts[index];
    int64_t gap = flip->seen.right - flip->seen.left; /* both are 63 bits wide */
    if (gap <= NUMBER_MIN || gap >= NUMBER_MAX)
        return;
    part.number += sign * (gap + order);
    part.pinned = true;
    if (part.number < NUMBER_MIN || part.number > NUMBER_MAX)
        return;
    lead.draft = draft_with_part(lead.draft, index, part, flip->hints);
    uint64_t way = hash_words(hash_words((uint64_t)order, (uint64_t)sign), kind);
    agenda_add(flip->agenda, lead, kind, hash_words(flip->move, way));
}

static void shift_to_other_orders(const Flip *flip, uint32_t index, int sign, MoveKind kind) {
    int order = order_of(flip->seen);
    if (order != 0)
        shift(flip, index, sign, 0, kind);
    if (order != 0 && flip->seen.site->prim != PRIM_EQ)
        shift(flip, index, sign, -order, kind);
    if (order == 0)
        shift(flip, index, sign, 1, MOVE_RARE);
    if (order == 0 && flip->seen.site->prim != PRIM_EQ)
        shift(flip, index, sign, -1, MOVE_RARE);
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
        bool as_meant = pinned && flip->seen.site->prim == PRIM_EQ && order_of(flip->seen) == 0;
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
                      const Hints *hints) {
    for (uint32_t i = first_new(log, old); i < log->count; i++) {
        Comparison seen = log->entries[i];
        Flip flip = {agenda, lead, hints, seen,
                     hash_words(place_of(seen.site), earlier_visits(log, i))};
        if (!flip_operand(&flip, false) && !flip_operand(&flip, true))
            flip_sum(&flip);
    }
}
