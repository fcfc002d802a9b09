/* Deciding c ≡ d by rewriting both to canonical form with the equations of figure 1. */
#pragma once

#include "trusted/kernel/equiv.h"

/* A proof that c ≡ its canonical form. */
const Equiv *normalise(const Deriv *c);

/* A proof of c ≡ d, or NULL if their canonical forms differ. */
const Equiv *prove_equiv(const Deriv *c, const Deriv *d);
