/* Making a set smaller while it keeps some property, in few tests of that property.
 *
 * The one move is to drop a range of members, test what is left, and put them back if the property
 * is lost. Most members are usually needless, so ranges start large and are halved: a few needed
 * members among n cost about log n tests each, where dropping one at a time costs n. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    bool *members; /* which of the numbers below `count` are in the set; it has the property */
    size_t count;
    bool (*has_property)(void *data, const bool *members);
    /* May be NULL. Told of two sets that may be tested next, so that it can test both at once. */
    void (*foresee)(void *data, const bool *first, const bool *second);
    void *data;
} Minimiser;

/* The same move in two orders. Each ends with no member to spare, if every superset of a set with
 * the property has it too. */

/* Drops all that it can, from the first member on. Says whether it dropped any. */
bool minimise_in_order(const Minimiser *set);

/* Looks for one half that is enough alone, which is quicker if few members are needed. It takes it
 * that the empty set lacks the property, and is for a set that starts with every member. */
void minimise_by_bisection(const Minimiser *set);
