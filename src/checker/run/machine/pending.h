/* Casts that wait on the stack, for a semantics that composes them.
 *
 * A cast around a call in tail position would keep the caller's frame alive. Instead, it is left
 * pending under the frame, whose return address becomes an instruction that applies it:
 *
 *     ... | coercion | the real return address | function | SETTLE | argument | ...
 *
 * The call is then a tail call after all. The next such cast finds SETTLE there, and composes
 * itself with the one that waits, so any number of them take two slots. */
#pragma once

#include "checker/run/machine/registers.h"

static const Instr SETTLE = {.op = OP_SETTLE};

/* Like a return address, it is tagged as a number. */
INLINE Value coercion_slot(const Coercion *s) {
    return word_of(s) | 1;
}

INLINE const Coercion *slot_coercion(Value slot) {
    return word_pointer(slot - 1);
}

/* Slots are addressed from the top, so the frame's code cannot tell that it has moved. */
INLINE bool pend(Registers *r, const Coercion *s, uint32_t height) {
    Value *frame = r->top - height;
    if (frame[SLOT_RETURN] == return_address(&SETTLE)) {
        Value *waiting = frame - PENDING_SLOTS;
        *waiting = coercion_slot(coercion_then(s, slot_coercion(*waiting)));
    } else if (!s->inert) {
        Value real_return = frame[SLOT_RETURN];
        memmove(frame + PENDING_SLOTS, frame, height * sizeof(Value));
        frame[0] = coercion_slot(s);
        frame[1] = real_return;
        frame[PENDING_SLOTS + SLOT_RETURN] = return_address(&SETTLE);
        r->top += PENDING_SLOTS;
    }
    return true;
}

INLINE bool pend_result(Registers *r, uint32_t height) {
    const Wrapper *w = as_wrapper((r->top - height)[SLOT_FUNCTION]);
    return pend(r, w->coercion->parts[1], height);
}

INLINE bool settle(Registers *r) {
    r->top -= PENDING_SLOTS;
    r->pc = return_target(r->top[1]);
    return coerce(r, slot_coercion(r->top[0]), NULL);
}
