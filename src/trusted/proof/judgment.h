/* A proof together with the terms that it is about, for walking derivations. */
#pragma once

#include "trusted/kernel/precision.h"

typedef struct {
    const Proof *proof;
    const Term *left, *right;
} Judgment;

static inline bool rule_is_for_a_cast(Rule rule) {
    return rule == RULE_UP_L || rule == RULE_UP_R || rule == RULE_DN_L || rule == RULE_DN_R;
}

static inline bool rule_is_congruence(Rule rule) {
    return rule != RULE_ERR_BOT && rule != RULE_EQUIV && !rule_is_for_a_cast(rule);
}

/* The proof must be one that the kernel accepts. */
static inline Judgment judgment_premise(Judgment j, uint32_t i) {
    Rule rule = j.proof->rule;
    Judgment premise = {j.proof->premises[i], j.left, j.right};
    if (rule_is_congruence(rule) || rule == RULE_UP_L || rule == RULE_DN_L)
        premise.left = j.left->parts[i];
    if (rule_is_congruence(rule) || rule == RULE_UP_R || rule == RULE_DN_R)
        premise.right = j.right->parts[i];
    return premise;
}

/* A node whose premises the caller fills in. */
static inline Proof *proof_new(Rule rule, const Deriv *c, uint32_t arity) {
    Proof *proof = heap_alloc(sizeof(Proof) + arity * sizeof(Proof *));
    proof->rule = rule;
    proof->arity = arity;
    proof->c = c;
    return proof;
}
