/* Writes proofs in the format of trusted/proof/file.h. */
#pragma once

#include "checker/prove/rewriting.h"
#include "trusted/proof/file.h"

/* Fails if it could not be read again within the limits. */
void put_proof_file(Buffer *out, Judgment judgment);

/* The same for a proof of left ⊑ right by rewriting. */
void put_rewriting_file(Buffer *out, const Rewriting *proof, const Term *left, const Term *right);
