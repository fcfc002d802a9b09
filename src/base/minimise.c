#include "base/minimise.h"

#include <string.h>

#include "base/heap.h"

/* The numbers from `first` to before `end`. */
typedef struct {
    size_t first, end;
} MemberRange;

static size_t length_of(MemberRange range) {
    return range.end - range.first;
}

static MemberRange first_half(MemberRange range) {
    return (MemberRange){range.first, range.first + length_of(range) / 2};
}

static MemberRange second_half(MemberRange range) {
    return (MemberRange){first_half(range).end, range.end};
}

static bool has_any(const Minimiser *set, MemberRange range) {
    for (size_t i = range.first; i < range.end; i++)
        if (set->members[i])
            return true;
    return false;
}

static bool try_to_drop(const Minimiser *set, MemberRange range) {
    bool *start = set->members + range.first;
    size_t bytes = length_of(range) * sizeof(bool);
    const bool *before = heap_copy(start, bytes);
    memset(start, 0, bytes);
    if (set->has_property(set->data, set->members))
        return true;
    memcpy(start, before, bytes);
    return false;
}

static bool drop_in_order(const Minimiser *set, MemberRange range) {
    if (!has_any(set, range))
        return false;
    if (try_to_drop(set, range))
        return true;
    if (length_of(range) == 1)
        return false;
    bool dropped = drop_in_order(set, first_half(range));
    return drop_in_order(set, second_half(range)) || dropped;
}

bool minimise_in_order(const Minimiser *set) {
    return drop_in_order(set, (MemberRange){0, set->count});
}

static const bool *members_without(const Minimiser *set, MemberRange range) {
    bool *members = heap_copy(set->members, set->count * sizeof(bool));
    memset(members + range.first, 0, length_of(range) * sizeof(bool));
    return members;
}

/* Zeller's delta debugging (Yesterday, my program worked, 1999). Some member of the range is
 * needed. If neither half can go, each is narrowed while the other stays. */
static void bisect(const Minimiser *set, MemberRange range) {
    if (length_of(range) <= 1)
        return;
    MemberRange first = first_half(range);
    MemberRange second = second_half(range);
    if (set->foresee)
        set->foresee(set->data, members_without(set, second), members_without(set, first));
    if (try_to_drop(set, second)) {
        bisect(set, first);
        return;
    }
    if (!try_to_drop(set, first))
        bisect(set, first);
    bisect(set, second);
}

void minimise_by_bisection(const Minimiser *set) {
    bisect(set, (MemberRange){0, set->count});
}
