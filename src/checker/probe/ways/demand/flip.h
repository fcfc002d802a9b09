/* Changing a number of a draft, so that a comparison comes out another way. */
#pragma once

#include "checker/probe/ways/demand/agenda.h"

/* Adds drafts for each comparison in `log` that the lead's parent, whose log is `old`, did not
 * make. `lead` is what they are made from. */
void flip_comparisons(Agenda *agenda, Lead lead, const ComparisonLog *log, const ComparisonLog *old,
                      const Mentions *mentions);
