/* The law `extensional`, for any prover, so that a test can show that it catches an unsound one. */
#pragma once

#include "checker/prove/rewriting.h"
#include "fuzzer/laws/law.h"

typedef const Rewriting *Prover(const Term *left, const Term *right);

/* Draws two programs that differ only in their casts, and asks for M ≲ N if they have no derivation
 * and the prover proves it. Otherwise the two sides are the same, so the claim is drawn again. */
Question question_for_prover(Prover *prover, const Ingredients *from, Question q);

typedef const Term *Rewriter(LawUse use, const Term *term);

/* The question of one law, with `rewriter` in the place of the kernel for that law's steps. */
Question question_for_rewriter(Rewriter *rewriter, ExtensionalLaw law, const Ingredients *from,
                               Question q);
