#include "checker/run/machine/fusion.h"

/* A mark in the spare field of the first ENTER. */
enum { IS_FUSED = 1 };

typedef struct {
    Op fused;
    Op members[MAX_FUSED];
} Fusion;

#define X(a, b, c, d, e) {(Op)FUSED(a, b, c, d, e), {OP_##a, OP_##b, OP_##c, OP_##d, OP_##e}},
static const Fusion TABLE[] = {FUSIONS(X)};
#undef X

/* How many instructions it would cover from `i` on; 0 if they are not its own. */
static uint32_t covered(const Fusion *fusion, const Instr *i) {
    uint32_t n = 0;
    for (; n < MAX_FUSED && fusion->members[n] != OP_NONE; n++) {
        if (i->op != fusion->members[n])
            return 0;
        i = successor(i, i->op);
    }
    return n;
}

static Op longest_at(const Instr *i) {
    Op op = i->op;
    uint32_t most = 1;
    for (size_t row = 0; row < COUNT_OF(TABLE); row++) {
        uint32_t count = covered(&TABLE[row], i);
        if (count > most) {
            most = count;
            op = TABLE[row].fused;
        }
    }
    return op;
}

/* Sequences only look forwards, so each is matched against opcodes that are still plain. */
void fuse(const Instr *code) {
    Instr *i = (Instr *)code;
    if (i->c == IS_FUSED)
        return;
    i->c = IS_FUSED;
    for (; i->op != OP_NONE; i++)
        i->op = longest_at(i);
}
