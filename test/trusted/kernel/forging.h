/* Short ways to write a derivation by hand, and to ask the kernel about it. */
#pragma once

#include "checker/prove/normalise.h"
#include "trusted/kernel/guards.h"
#include "trusted/proof/judgment.h"

#define BY(rule, ...) by(RULE_##rule, __VA_ARGS__, (const Proof *)NULL)

static inline const Proof *by(Rule rule, const char *c, ...) {
    Proof *proof = proof_new(rule, deriv_of(c), 4);
    va_list premises;
    va_start(premises, c);
    proof->arity = 0;
    for (const Proof *p; (p = va_arg(premises, const Proof *));)
        proof->premises[proof->arity++] = p;
    va_end(premises);
    if (rule == RULE_EQUIV && proof->arity > 0)
        proof->equiv = prove_equiv(proof->premises[0]->c, proof->c);
    return proof;
}

static inline void check_judgment(void *data) {
    const Judgment *j = data;
    kernel_check_precision(j->proof, j->left, j->right, NULL);
}

#define says(answer, left, right, proof)                                                           \
    assert_contains(refusal(check_judgment, &(Judgment){proof, term_of(left), term_of(right)}),    \
                    answer)

#define OK "accepted"
#define ONE BY(CONST, "r(Nat)")
#define YES BY(CONST, "r(Bool)")
#define BOT(c) BY(ERR_BOT, c)
/* Not r(Nat), though it has the same ends. */
#define TWICE "r(Nat) ; r(Nat)"
