#include "trusted/kernel/proof.h"

#include "base/fail.h"

#define X(constant, name) [constant] = (name),
const char *const RULE_NAMES[] = {RULES(X)};
#undef X

/* For LetRec this reads a premise that is not checked yet. It will be, ends included, before the
 * rule is accepted. */
const Deriv *proof_bound(const Proof *p, uint32_t premise, uint32_t n) {
    switch (p->rule) {
    case RULE_FUN: return p->c->parts[0];
    case RULE_LET_INSTANCE:
    case RULE_SPLIT: return p->premises[0]->c->parts[n];
    case RULE_LET:
    case RULE_LET_REC: return p->premises[n]->c;
    case RULE_MATCH_SUM: return p->premises[0]->c->parts[premise - 1];
    case RULE_MATCH_LIST: return n == 0 ? p->premises[0]->c->parts[0] : p->premises[0]->c;
    case RULE_VAR:
    case RULE_CONST:
    case RULE_APP:
    case RULE_PAIR:
    case RULE_IF:
    case RULE_PRIM:
    case RULE_REF:
    case RULE_READ:
    case RULE_WRITE:
    case RULE_ARRAY:
    case RULE_INDEX:
    case RULE_STORE:
    case RULE_LENGTH:
    case RULE_INL:
    case RULE_INR:
    case RULE_NIL:
    case RULE_CONS:
    case RULE_ERR_BOT:
    case RULE_EQUIV:
    case RULE_UP_L:
    case RULE_UP_R:
    case RULE_DN_L:
    case RULE_TYPE_FUN:
    case RULE_INSTANCE:
    case RULE_HIDE:
    case RULE_SEAL:
    case RULE_UNSEAL:
    case RULE_IS_SEALED:
    case RULE_DN_R: break;
    }
    fail_internal("premise %u of %s is under no variable", premise, RULE_NAMES[p->rule]);
}
