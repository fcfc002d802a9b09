/* The compiler's state: its code so far, its frames, and where each variable lives. */
#pragma once

#include "base/arith.h"
#include "checker/run/casts/cast.h"

/* The function being compiled. */
typedef struct Frame {
    struct Frame *outer;
    uint32_t level;           /* how many functions are around it */
    uint32_t entry;           /* where its ENTER is, which also names it */
    uint32_t height, tallest; /* of its stack frame, now and at most */
    uint32_t work;            /* its instructions, without those of inner functions */
    uint32_t outermost;       /* the lowest level whose variables it or an inner function uses */
    Vec(uint32_t) captures;   /* slots of the outer frame */
} Frame;

typedef struct {
    uint32_t level, slot;
    uint32_t captor, field; /* the entry of the last function to capture it, and where it went */
} Variable;

typedef struct {
    const Semantics *semantics;
    unsigned extras;
    Vec(Instr) code;
    Vec(Variable) variables;
    Vec(Frame *) frames; /* by level */
    Frame *frame;
    Vec(Variable) seals; /* for each type binder, the list of the seals in its scope */
} Compiler;

static inline uint32_t here(const Compiler *c) {
    return (uint32_t)c->code.count;
}

static inline uint32_t emit(Compiler *c, Instr instr) {
    VEC_PUSH(&c->code, instr);
    c->frame->work++;
    return here(c) - 1;
}

static inline void emit_at(Compiler *c, Op op, uint32_t a, const Term *site) {
    emit(c, (Instr){.op = op, .a = a, .site = site});
}

static inline void land_jump(const Compiler *c, uint32_t jump) {
    c->code.items[jump].a = here(c) - jump - 1;
}

static inline void grow_frame(const Compiler *c, uint32_t slots) {
    c->frame->height += slots;
    c->frame->tallest = MAX(c->frame->tallest, c->frame->height);
}

static inline void emit_push(Compiler *c) {
    emit_at(c, OP_PUSH, 0, NULL);
    grow_frame(c, 1);
}

static inline void emit_load(Compiler *c, uint32_t slot) {
    emit_at(c, OP_LOCAL, c->frame->height - slot, NULL);
}

static inline void bind(Compiler *c, uint32_t slot) {
    VEC_PUSH(&c->variables, (Variable){.level = c->frame->level, .slot = slot});
}

/* A variable is captured only by the functions directly inside the one that binds it. Deeper ones
 * reach it through links, so that no variable is copied once for each level. */
static inline void emit_variable(Compiler *c, Variable *v) {
    Frame *frame = c->frame;
    if (v->level == frame->level) {
        emit_load(c, v->slot);
        return;
    }
    Frame *captor = c->frames.items[v->level + 1];
    if (v->captor != captor->entry) {
        v->captor = captor->entry;
        v->field = (uint32_t)captor->captures.count;
        VEC_PUSH(&captor->captures, v->slot);
    }
    uint32_t links = frame->level - captor->level;
    frame->outermost = MIN(frame->outermost, v->level);
    frame->work += links;
    emit(c,
         (Instr){
             .op = links ? OP_OUTER : OP_CAPTURED, .a = frame->height, .b = v->field, .c = links});
}

static inline void emit_variable_or_hole(Compiler *c, uint32_t index) {
    if (index < c->variables.count)
        emit_variable(c, &VEC_BACK(&c->variables, index));
    else
        emit_at(c, OP_HOLE, 0, NULL);
}

static inline void emit_seals(Compiler *c) {
    if (c->seals.count > 0)
        emit_variable(c, &VEC_BACK(&c->seals, 0));
    else
        emit(c, (Instr){.op = OP_CONST, .value = VALUE_NIL});
}

/* Starts the scope of a type variable, which stands for the seal in the accumulator. It takes a
 * slot. */
static inline void emit_type_binder(Compiler *c, const Term *binder) {
    uint32_t slot = c->frame->height;
    emit_push(c);
    emit_seals(c);
    emit_at(c, OP_BIND_SEAL, 0, binder);
    VEC_PUSH(&c->seals, (Variable){.level = c->frame->level, .slot = slot});
}

/* An instruction on the accumulator that needs the seals in scope too. */
static inline void emit_with_seals(Compiler *c, Op op, uint32_t a, const Term *site) {
    emit_push(c);
    emit_seals(c);
    emit_at(c, op, a, site);
    c->frame->height--;
}

static inline void open_frame(Compiler *c, Frame *frame) {
    frame->outer = c->frame;
    frame->level = frame->outermost = (uint32_t)c->frames.count;
    frame->height = frame->tallest = FRAME_HEADER;
    c->frame = frame;
    frame->entry = emit(c, (Instr){.op = OP_ENTER});
    VEC_PUSH(&c->frames, frame);
}

static inline void close_frame(Compiler *c) {
    const Frame *frame = VEC_POP(&c->frames);
    /* `tallest` counts this header, which leaves room for the next one when it calls. */
    uint32_t slots = frame->tallest + (c->semantics->composes ? PENDING_SLOTS : 0);
    c->code.items[frame->entry] = (Instr){.op = OP_ENTER, .a = slots, .b = frame->work};
    c->frame = frame->outer;
}

static inline void emit_captures(Compiler *c, Frame *inner) {
    if (inner->outermost < c->frame->level)
        inner->captures.items[0] = SLOT_FUNCTION;
    c->frame->outermost = MIN(c->frame->outermost, inner->outermost);
    emit(c,
         (Instr){.op = OP_CAPTURES, .a = (uint32_t)inner->captures.count, .b = c->frame->height});
    for (size_t i = 0; i < inner->captures.count; i++)
        emit_at(c, OP_SLOT, inner->captures.items[i], NULL);
}
