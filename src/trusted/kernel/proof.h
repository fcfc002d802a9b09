/* Term precision derivations, as data. trusted/kernel/precision.h checks them. */
#pragma once

#include "trusted/kernel/equiv.h"

/* X(constant, name) */
#define RULES(X)                                                                                   \
    X(RULE_VAR, "Var")                                                                             \
    X(RULE_CONST, "Const")                                                                         \
    X(RULE_FUN, "Fun")                                                                             \
    X(RULE_APP, "App")                                                                             \
    X(RULE_PAIR, "Pair")                                                                           \
    X(RULE_SPLIT, "Split")                                                                         \
    X(RULE_LET, "Let")                                                                             \
    X(RULE_LET_REC, "LetRec")                                                                      \
    X(RULE_IF, "If")                                                                               \
    X(RULE_PRIM, "Prim")                                                                           \
    X(RULE_REF, "Ref")                                                                             \
    X(RULE_READ, "Read")                                                                           \
    X(RULE_WRITE, "Write")                                                                         \
    X(RULE_ARRAY, "Array")                                                                         \
    X(RULE_INDEX, "Index")                                                                         \
    X(RULE_STORE, "Store")                                                                         \
    X(RULE_LENGTH, "Length")                                                                       \
    X(RULE_INL, "Inl")                                                                             \
    X(RULE_INR, "Inr")                                                                             \
    X(RULE_NIL, "Nil")                                                                             \
    X(RULE_CONS, "Cons")                                                                           \
    X(RULE_MATCH_SUM, "MatchSum")                                                                  \
    X(RULE_MATCH_LIST, "MatchList")                                                                \
    X(RULE_ERR_BOT, "ErrBot")                                                                      \
    X(RULE_EQUIV, "EquivTyPrec")                                                                   \
    X(RULE_UP_L, "UpL")                                                                            \
    X(RULE_UP_R, "UpR")                                                                            \
    X(RULE_DN_L, "DnL")                                                                            \
    X(RULE_DN_R, "DnR")                                                                            \
    X(RULE_TYPE_FUN, "TyFun")                                                                      \
    X(RULE_INSTANCE, "Inst")                                                                       \
    X(RULE_LET_INSTANCE, "LetInst")                                                                \
    X(RULE_HIDE, "Hide")                                                                           \
    X(RULE_SEAL, "Seal")                                                                           \
    X(RULE_UNSEAL, "Unseal")                                                                       \
    X(RULE_IS_SEALED, "Is")

#define X(constant, name) constant,
typedef enum { RULES(X) } Rule;
#undef X

enum { RULE_COUNT = COUNT_ROWS(RULES) };
extern const char *const RULE_NAMES[RULE_COUNT];

/* A term precision derivation. It names no terms and no Δ: the kernel takes them from the claim,
 * so a proof cannot be about anything else. */
typedef struct Proof Proof;
struct Proof {
    Rule rule;
    uint32_t arity;
    const Deriv *c;     /* of the conclusion */
    const Equiv *equiv; /* for EquivTyPrec: the premise's c ≡ this one */
    const Proof *premises[];
};

/* The derivation in Δ of the n-th variable that a congruence rule binds around a premise, as seen
 * from that premise. */
const Deriv *proof_bound(const Proof *p, uint32_t premise, uint32_t n);
