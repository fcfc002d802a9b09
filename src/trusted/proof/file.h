/* Derivations as files. docs/reference/proofs.md describes the format. */
#pragma once

#include "base/buffer.h"
#include "base/source.h"
#include "trusted/proof/judgment.h"

#define PROOF_FORMAT "gradcheck-proof"

/* Version 2 adds the types of state and data, with their rules; version 3, rewriting; and version
 * 4, polymorphism. */
enum {
    FIRST_PROOF_VERSION = 1,
    DATA_PROOF_VERSION = 2,
    REWRITING_PROOF_VERSION = 3,
    POLYMORPHIC_PROOF_VERSION = 4,
    PROOF_VERSION = POLYMORPHIC_PROOF_VERSION,
};

/* The first version that can hold a node by that rule which concludes with c. Each equation and
 * each rule of version 2 is about a later type, which that node or one of its premises then names.
 */
static inline int proof_version_for(Rule rule, const Deriv *c) {
    if (rule >= RULE_TYPE_FUN || type_is_polymorphic(c->source))
        return POLYMORPHIC_PROOF_VERSION;
    const unsigned first_kinds = 1U << TYPE_NAT | 1U << TYPE_BOOL | 1U << TYPE_UNIT |
                                 1U << TYPE_FUN | 1U << TYPE_PAIR | 1U << TYPE_DYN;
    return c->source->kinds & ~first_kinds ? DATA_PROOF_VERSION : FIRST_PROOF_VERSION;
}

typedef struct {
    const char *refusal; /* the rule and the condition that failed; NULL if it is accepted */
    bool at_node;
    size_t node;
    const Proof *proof; /* if it is accepted */
    size_t steps; /* of rewriting before it; with any, the claim itself may have no derivation */
    Judgment
        refused; /* if the kernel refused a node: that node, and the terms it had to be about */
} Verification;

/* Reads a proof and gives it to the kernel. Fails only on a later version of the format. */
Verification verify_proof_file(const Source *file, const Term *left, const Term *right);
