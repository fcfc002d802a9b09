/* Superinstructions. Much of an interpreter's time goes on finding its next instruction, so a
 * common sequence is run as one. Only the first's opcode changes. The others stay where they are,
 * so a jump may land among them and the machine may stop between them, and no state, step or count
 * of work is any different. Most runs are short, so code is fused only once it has run for a while.
 */
#pragma once

#include "checker/run/values/instruction.h"

enum { MAX_FUSED = 5 };

/* clang-format off */
#define FUSIONS_WITH(X, LOAD)                      \
    X(LOAD, PUSH, NONE, NONE, NONE)                \
    X(LOAD, RETURN, NONE, NONE, NONE)              \
    X(LOAD, CALL, NONE, NONE, NONE)                \
    X(LOAD, TAIL_CALL, NONE, NONE, NONE)           \
    X(LOAD, ADD, NONE, NONE, NONE)                 \
    X(LOAD, ADD, CALL, NONE, NONE)                 \
    X(LOAD, COMPARE, UNLESS, NONE, NONE)           \
    X(LOAD, WRITE, NONE, NONE, NONE)               \
    X(LOAD, FLOAT_ADD, NONE, NONE, NONE)           \
    X(LOAD, FLOAT_MUL, NONE, NONE, NONE)

#define FUSIONS_WITH_VARIABLE(X, LOAD)             \
    FUSIONS_WITH(X, LOAD)                          \
    X(ENTER, LOAD, PUSH, NONE, NONE)               \
    X(ENTER, LOAD, COMPARE_CONST, UNLESS, NONE)    \
    X(PUSH, LOAD, NONE, NONE, NONE)                \
    X(PUSH, LOAD, PUSH, NONE, NONE)                \
    X(PUSH, LOAD, CALL, NONE, NONE)                \
    X(PUSH, LOAD, TAIL_CALL, NONE, NONE)           \
    X(LOAD, ADD_CONST, NONE, NONE, NONE)           \
    X(LOAD, ADD_CONST, CALL, NONE, NONE)           \
    X(LOAD, COMPARE_CONST, UNLESS, NONE, NONE)     \
    X(LOAD, MATCH_LIST, NONE, NONE, NONE)          \
    X(LOAD, PROJECT, NONE, NONE, NONE)             \
    X(LOAD, PROJECT, PUSH, NONE, NONE)             \
    X(LOAD, PROJECT, ADD_CONST, NONE, NONE)        \
    X(LOAD, PROJECT, COMPARE_CONST, UNLESS, NONE)

/* X(the opcodes of a sequence, without OP_, and then NONE) */
#define FUSIONS(X)                                 \
    FUSIONS_WITH(X, CONST)                         \
    FUSIONS_WITH_VARIABLE(X, LOCAL)                \
    FUSIONS_WITH_VARIABLE(X, CAPTURED)             \
    FUSIONS_WITH_VARIABLE(X, OUTER)                \
    X(PUSH, CONST, PUSH, NONE, NONE)               \
    X(ENTER, STEP, NONE, NONE, NONE)               \
    X(ENTER, STEP, CLOSURE, CAPTURES, RETURN)      \
    X(ENTER, CLOSURE, CAPTURES, RETURN, NONE)      \
    X(CLOSURE, CAPTURES, NONE, NONE, NONE)         \
    X(FLOAT_SUB, PUSH, NONE, NONE, NONE)           \
    X(PROJECT, PUSH, NONE, NONE, NONE)             \
    X(PROJECT, ADD, NONE, NONE, NONE)              \
    X(COMPARE, UNLESS, NONE, NONE, NONE)           \
    X(ADD, RETURN, NONE, NONE, NONE)               \
    X(ADD_CONST, RETURN, NONE, NONE, NONE)
/* clang-format on */

#define FUSED(a, b, c, d, e) FUSED_##a##_##b##_##c##_##d##_##e

#define X(...) FUSED(__VA_ARGS__),
enum { LAST_PLAIN_OP = OP_NONE, FUSIONS(X) };
#undef X

/* What follows an instruction with that opcode in a sequence. */
static inline const Instr *successor(const Instr *i, Op op) {
    if (op == OP_CLOSURE)
        return i + i->a;
    return op == OP_CAPTURES ? i + 1 + i->a : i + 1;
}

/* Fuses the code that `compile` gave, in place, unless that has been done. */
void fuse(const Instr *code);
