/* Random programs that are well typed by construction, and that use what they cast.
 *
 * A program is first generated with each value at its true type, so that its casts would all
 * succeed, apart from a few that lie on purpose. Loosening it then puts implicit casts everywhere
 * without adding an error. */
#pragma once

#include "base/random.h"
#include "checker/surface/grammar.h"

const Expr *generate_program(Random *random, const Grammar *grammar);

/* A closed term whose type is exactly `type`. */
const Expr *generate_term(Random *random, const Grammar *grammar, const Type *type);

/* A closed function that takes a `type`, calls the functions in it, and returns what they gave. */
const Expr *generate_observer(Random *random, const Grammar *grammar, const Type *type);

/* An observer of a `forall` type, of the form `fun m . let x = m @(X = Nat) in N`. */
const Expr *generate_client(Random *random, const Grammar *grammar, const Type *type);
