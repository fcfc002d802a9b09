/* Whose fault a new error is, and which new errors are the same. */
#pragma once

#include "checker/probe/prober/probing.h"

extern const char *const FAULT_NAMES[FAULT_CALLER + 1];

/* Whether the context failed by itself: it reached an `err` of its own, say, and not a cast. */
bool context_failed_by_itself(const Probe *probe);

/* `left` is the type of the left program, which fails in the probe. */
Fault fault_of(const Probe *probe, const Type *left);

/* Whether the left runs blame the same cast. The cast between the program and its context checks
 * every argument, so there each type that it wanted counts by itself. */
bool same_cast_blamed(const Probe *a, const Probe *b);

/* The one that blames the same cast as `probe`, or NULL. */
NewError *new_errors_find(const NewErrorList *list, const Probe *probe);

/* Keeps one error for each cast: the first, or the first that is the program's fault. */
void new_errors_add(NewErrorList *list, NewError error);
