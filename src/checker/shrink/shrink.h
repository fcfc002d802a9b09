/* Shrinking by edits: the reduction whose candidates are one edit away. */
#pragma once

#include "checker/shrink/reduction.h"

/* Offers each edit of each node, and then of each annotation, made to all the terms alike. */
bool offer_edits(Reduction *reduction);

/* Replaces the terms by smaller ones that have the property, asking at most `tries` times. They
 * must differ only in their annotations. */
void shrink(const Expr **terms, size_t count, Property *holds, void *data, uint32_t tries);
