/* The machine's instructions.
 *
 * The machine has an accumulator and one stack. A frame is the function, the return address, the
 * argument, and then locals and operands. Its height is known at each instruction, so a slot is
 * addressed by how far it is below the top. */
#pragma once

#include "base/word.h"
#include "trusted/core/term.h"

enum { SLOT_FUNCTION, SLOT_RETURN, SLOT_ARGUMENT, FRAME_HEADER };

/* Under a frame, for checker/run/machine/pending.h. */
enum { PENDING_SLOTS = 2 };

typedef enum {
    OP_CONST,    /* load `value` */
    OP_LOCAL,    /* load the slot a below the top */
    OP_CAPTURED, /* load field b of the closure a below the top */
    OP_OUTER,    /* the same, after following c links outwards */
    OP_PUSH,
    OP_DROP,   /* a slots */
    OP_PAIR,   /* of a popped value and the accumulator */
    OP_SPLIT,  /* push both components */
    OP_JUMP,   /* over a instructions */
    OP_UNLESS, /* the same, if the accumulator is false */

    /* Left operand popped, right operand in the accumulator. */
    OP_ADD,
    OP_SUB,
    OP_MUL,
    OP_DIV,
    OP_MOD,
    OP_COMPARE, /* true if their order is among the bits of a */
    OP_LOG,     /* record them for the prober, and pop nothing */
    /* Left operand in the accumulator, right operand in `value`. */
    OP_ADD_CONST, /* `value` is twice the number, with no tag */
    OP_COMPARE_CONST,
    OP_NOT,
    OP_IS, /* whether the accumulator has the tag a */

    /* On floats, with the left operand popped. */
    OP_FLOAT_ADD,
    OP_FLOAT_SUB,
    OP_FLOAT_MUL,
    OP_FLOAT_DIV,
    OP_FLOAT_COMPARE,
    OP_PRIMITIVE, /* as `site` says; see checker/run/machine/primitive.h. It pops a operands */
    OP_LITERAL,   /* load the string or the boxed float at `site` */

    OP_SIDE,       /* make a sum, of the ObjectKind a */
    OP_CONS,       /* of a popped value and the accumulator */
    OP_MATCH_SUM,  /* push what is in the sum, and jump over a instructions if it is `inr` */
    OP_MATCH_LIST, /* unless it is [], push its head and its tail, and jump over a instructions */

    /* In these, a is 1 for an array and 0 for a reference. An array has one more operand: the
     * length of a new one, or an index. */
    OP_CELLS,  /* make one, with the accumulator in each cell */
    OP_READ,   /* then θ. If there are wrappers, it pushes them; if not, it skips the OP_UNWRAP */
    OP_UNWRAP, /* pop a wrapper and pass what was read through it; again, until none is left */
    OP_WRITE,  /* pass the accumulator through one wrapper and start again; or else store it */
    OP_LENGTH,

    /* A function is CLOSURE, ENTER, its body, then CAPTURES and one SLOT for each field. In a
     * `let rec`, a JUMP over the SLOTs stands for the CAPTURES. */
    OP_CLOSURE,  /* load a closure whose fields are not set, and go to its CAPTURES, a further on */
    OP_CAPTURES, /* set the a fields of the accumulator; the frame is b high */
    OP_SLOT,     /* a is a place in the frame, or NO_SLOT; never run */
    OP_TIE,   /* CAPTURES for a `let rec` closure, once its variables exist; the frame is a high */
    OP_ENTER, /* the frame may grow by a slots, and the body is b units of work */
    OP_CALL,  /* the function on top of the stack, on the accumulator */
    OP_TAIL_CALL, /* the same, in place of the a slots of this frame */
    OP_RETURN,    /* from a frame of a slots */
    OP_HOLE,      /* call the program that is in this context's hole */
    OP_HALT,

    OP_STEP, /* θ, on entering a `let rec` function */
    OP_ERR,
    OP_FAILED,        /* ℧, after the steps of a cast that failed */
    OP_PROJECT,       /* dn[inj] in the natural semantics, for the tag a */
    OP_CHECK,         /* that the accumulator has the tag a; no step */
    OP_CAST,          /* as `site` says */
    OP_PERTURB,       /* as `site` says */
    OP_WRAP_ARGUMENT, /* in a wrapper's frame: push the inner function, and load its argument */
    OP_WRAP_RESULT,

    /* See checker/run/machine/seals.h. */
    OP_FORALL,        /* make the closure in the accumulator a `/\` */
    OP_SEAL,          /* load a fresh seal */
    OP_BIND_SEAL,     /* replace the seal on top of the stack by a list: it, then the accumulator */
    OP_IS_SEALED,     /* whether a popped value has seal number a of the list in the accumulator */
    OP_OPEN_CAST,     /* a popped value as `site` says, with the seals in the accumulator */
    OP_WRAP_SEAL,     /* in a wrapper's frame: push the inner `/\` */
    OP_WRAP_INSTANCE, /* the same for what that returns: pass it through the wrapper */

    /* For a semantics that composes casts; see checker/run/machine/pending.h. */
    OP_COERCE,      /* by the casts at `site` */
    OP_PEND,        /* leave those pending under this frame, which is a high */
    OP_PEND_RESULT, /* the same in a wrapper's frame, for its result */
    OP_SETTLE,      /* apply what is pending, and return */

    OP_MEASURE, /* count a casts, and note the height of the stack */

    OP_NONE, /* ends the code; never run. The opcodes of checker/run/machine/fusion.h follow it */
} Op;

enum { ORDER_LESS = 1, ORDER_EQUAL = 2, ORDER_GREATER = 4 };
#define NO_SLOT UINT32_MAX

typedef struct {
    Op op;
    uint32_t a;
    union {
        struct {
            uint32_t b, c;
        };
        Word value;
        const Term *site;
    };
} Instr;

/* From a closure's code, which is its ENTER: its CLOSURE, and what stands before its SLOTs. */
static inline const Instr *code_origin(const Instr *code) {
    return code - 1;
}

static inline const Instr *code_captures(const Instr *code) {
    return code_origin(code) + code_origin(code)->a;
}
