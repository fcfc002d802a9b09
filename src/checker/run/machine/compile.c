/* One pass over the term, with the result of each form left in the accumulator. The compiler knows
 * how high the frame is at each instruction, so a variable is a fixed distance below the top, and
 * no frame pointer is needed. A closure copies the variables that it uses. Casts that can do
 * nothing are left out, which keeps the calls under them in tail position. */
#include "checker/run/machine/compile.h"

#include "base/fail.h"
#include "checker/run/machine/emitter.h"

/* In tail position, the code for a term also returns its value. */
static void emit_term(Compiler *c, const Term *term, bool tail);

/* It counts as no work, so that measuring a run cannot change its outcome. */
static void emit_measure(Compiler *c, uint32_t casts) {
    if (c->extras & COMPILE_MEASURES)
        VEC_PUSH(&c->code, (Instr){.op = OP_MEASURE, .a = casts});
}

static void emit_check(Compiler *c, const Type *type, const Term *site) {
    emit_measure(c, 1);
    emit_at(c, OP_CHECK, type->kind, site);
}

/* For a semantics that checks a value wherever it is used, against its static type. */
static bool is_checked(const Compiler *c, const Type *type) {
    return c->semantics->checks_uses && type != DYN;
}

static void emit_slot_check(Compiler *c, uint32_t slot, const Type *type, const Term *site) {
    if (!is_checked(c, type))
        return;
    emit_load(c, slot);
    emit_check(c, type, site);
}

/* NO_VALUE if it needs an object, which code cannot keep alive. */
static Value constant_value(const Term *term) {
    if (term->type == NAT)
        return value_of_number(term->number);
    if (term->type == BOOL)
        return value_of_bool(term->number);
    if (term->type == FLOAT)
        return float_in_place(term->literal.real);
    return term->type == UNIT ? VALUE_UNIT : NO_VALUE;
}

static void emit_constant(Compiler *c, const Term *term) {
    Value value = constant_value(term);
    if (value)
        emit(c, (Instr){.op = OP_CONST, .value = value});
    else
        emit_at(c, OP_LITERAL, 0, term);
}

/* Where a `fun` or a `/\` stands. */
typedef enum {
    PLAIN,
    REC_OUTERMOST, /* in a `let rec` binding, under nothing but casts: its fields wait for OP_TIE */
    REC_INNER,     /* in one, under a `/\` */
} Role;

static void emit_function(Compiler *c, const Term *fun, Role role);
static void emit_actions(Compiler *c, const Term *term);

/* The `fun` or `/\` that is under the casts and perturbations of a `let rec` binding. */
static const Term *function_under(const Term *term) {
    while (term->kind != TERM_FUN && term->kind != TERM_TYPE_FUN)
        term = term->parts[0];
    return term;
}

static void emit_fun_body(Compiler *c, const Term *fun, Role role) {
    bind(c, SLOT_ARGUMENT);
    if (role != PLAIN)
        emit_at(c, OP_STEP, 0, fun);
    emit_slot_check(c, SLOT_ARGUMENT, domain_of(fun->type), fun);
    emit_term(c, fun->parts[0], true);
    c->variables.count--;
}

static void emit_type_fun_body(Compiler *c, const Term *fun, Role role) {
    emit_load(c, SLOT_ARGUMENT);
    emit_type_binder(c, fun);
    if (role == PLAIN) {
        emit_term(c, fun->parts[0], true);
    } else {
        emit_function(c, function_under(fun->parts[0]), REC_INNER);
        emit_actions(c, fun->parts[0]);
        emit_at(c, OP_RETURN, c->frame->height, NULL);
    }
    c->seals.count--;
}

static void emit_function(Compiler *c, const Term *fun, Role role) {
    uint32_t room[8] = {NO_SLOT};
    Frame frame = {.captures = {room, 1, COUNT_OF(room)}};
    uint32_t origin = emit(c, (Instr){.op = OP_CLOSURE, .site = fun});
    open_frame(c, &frame);
    emit_measure(c, 0);
    if (fun->kind == TERM_FUN)
        emit_fun_body(c, fun, role);
    else
        emit_type_fun_body(c, fun, role);
    close_frame(c);
    uint32_t captures = here(c);
    c->code.items[origin].a = captures - origin;
    emit_captures(c, &frame);
    if (role == REC_OUTERMOST)
        c->code.items[captures] = (Instr){.op = OP_JUMP, .a = (uint32_t)frame.captures.count};
    if (fun->kind == TERM_TYPE_FUN)
        emit_at(c, OP_FORALL, 0, NULL);
}

/* Leaves the last part in the accumulator and the others on the stack, for an instruction to pop.
 */
static void emit_operands(Compiler *c, const Term *term) {
    for (uint32_t i = 0; i + 1 < term->arity; i++) {
        emit_term(c, term->parts[i], false);
        emit_push(c);
    }
    emit_term(c, term->parts[term->arity - 1], false);
    c->frame->height -= term->arity - 1;
}

static void emit_operation(Compiler *c, Op op, uint32_t a, const Term *term) {
    emit_operands(c, term);
    emit_at(c, op, a, term);
}

static void emit_read(Compiler *c, const Term *term) {
    emit_operation(c, OP_READ, term->kind == TERM_INDEX, term);
    emit_at(c, OP_UNWRAP, 0, term);
    if (is_checked(c, term->type))
        emit_check(c, term->type, term);
}

static bool emit_call(Compiler *c, const Term *app, bool tail) {
    bool checked = is_checked(c, app->type);
    emit_operands(c, app);
    emit_at(c, tail && !checked ? OP_TAIL_CALL : OP_CALL, c->frame->height + 1, NULL);
    if (checked)
        emit_check(c, app->type, app);
    return tail && !checked;
}

static Instr instruction_for(const Term *term) {
    static const Instr INSTRS[PRIM_COUNT] = {
        [PRIM_ADD] = {.op = OP_ADD},
        [PRIM_SUB] = {.op = OP_SUB},
        [PRIM_MUL] = {.op = OP_MUL},
        [PRIM_DIV] = {.op = OP_DIV},
        [PRIM_MOD] = {.op = OP_MOD},
        [PRIM_NOT] = {.op = OP_NOT},
        [PRIM_FLOAT_ADD] = {.op = OP_FLOAT_ADD},
        [PRIM_FLOAT_SUB] = {.op = OP_FLOAT_SUB},
        [PRIM_FLOAT_MUL] = {.op = OP_FLOAT_MUL},
        [PRIM_FLOAT_DIV] = {.op = OP_FLOAT_DIV},
        [PRIM_EQ] = {.op = OP_COMPARE, .a = ORDER_EQUAL},
        [PRIM_LT] = {.op = OP_COMPARE, .a = ORDER_LESS},
        [PRIM_LE] = {.op = OP_COMPARE, .a = ORDER_LESS | ORDER_EQUAL},
        [PRIM_GT] = {.op = OP_COMPARE, .a = ORDER_GREATER},
        [PRIM_GE] = {.op = OP_COMPARE, .a = ORDER_GREATER | ORDER_EQUAL},
        [PRIM_FLOAT_EQ] = {.op = OP_FLOAT_COMPARE, .a = ORDER_EQUAL},
        [PRIM_FLOAT_LT] = {.op = OP_FLOAT_COMPARE, .a = ORDER_LESS},
        [PRIM_FLOAT_LE] = {.op = OP_FLOAT_COMPARE, .a = ORDER_LESS | ORDER_EQUAL},
        [PRIM_FLOAT_GT] = {.op = OP_FLOAT_COMPARE, .a = ORDER_GREATER},
        [PRIM_FLOAT_GE] = {.op = OP_FLOAT_COMPARE, .a = ORDER_GREATER | ORDER_EQUAL},
    };
    if (term->prim == PRIM_SUC)
        return (Instr){.op = OP_ADD_CONST, .value = 2};
    Instr instr = INSTRS[term->prim];
    if (PRIMS[term->prim].tested != TYPE_DYN)
        instr = (Instr){.op = OP_IS, .a = PRIMS[term->prim].tested};
    else if (instr.op == OP_CONST) /* it has no row */
        instr = (Instr){.op = OP_PRIMITIVE, .a = term->arity - 1};
    instr.site = term;
    return instr;
}

/* Makes `instr` one that has the numeral in it, if there is such an instruction. */
static bool takes_numeral(Instr *instr, const Term *right) {
    if (right->kind != TERM_CONST || right->type != NAT || right->number == NUMBER_MIN)
        return false;
    Value twice = 2 * (Value)right->number;
    if (instr->op == OP_COMPARE)
        *instr = (Instr){.op = OP_COMPARE_CONST, .a = instr->a, .value = constant_value(right)};
    else if (instr->op == OP_ADD)
        *instr = (Instr){.op = OP_ADD_CONST, .value = twice};
    else if (instr->op == OP_SUB)
        *instr = (Instr){.op = OP_ADD_CONST, .value = -twice};
    else
        return false;
    return true;
}

static void emit_prim(Compiler *c, const Term *term) {
    Instr instr = instruction_for(term);
    bool logged = (c->extras & COMPILE_LOGS) && instr.op == OP_COMPARE;
    if (!logged && term->arity == 2 && takes_numeral(&instr, term->parts[1]))
        emit_term(c, term->parts[0], false);
    else
        emit_operands(c, term);
    if (logged)
        emit_at(c, OP_LOG, 0, term);
    emit(c, instr);
}

/* One part of a binding form, and the end of its scope. Its variables take that many slots. */
static void emit_body(Compiler *c, const Term *term, uint32_t part, uint32_t slots, bool tail) {
    emit_term(c, term->parts[part], tail);
    if (!tail && slots > 0)
        emit_at(c, OP_DROP, slots, NULL);
    c->frame->height -= slots;
    c->variables.count -= term_binds(term, part);
}

/* The same, where the last instruction has pushed the values of its variables. */
static void emit_under_pushed(Compiler *c, const Term *term, uint32_t part, bool tail) {
    uint32_t first = c->frame->height;
    uint32_t count = term_binds(term, part);
    grow_frame(c, count);
    for (uint32_t n = 0; n < count; n++) {
        bind(c, first + n);
        if (term->kind != TERM_LET)
            emit_slot_check(c, first + n, term_bound_type(term, part, n), term);
    }
    emit_body(c, term, part, count, tail);
}

/* `if` or `match`. The instruction `test` goes on to the first arm, or jumps to the second. */
static void emit_choice(Compiler *c, Op test, const Term *term, bool tail) {
    emit_term(c, term->parts[0], false);
    uint32_t to_second = emit(c, (Instr){.op = test});
    emit_under_pushed(c, term, 1, tail);
    uint32_t to_end = tail ? 0 : emit(c, (Instr){.op = OP_JUMP});
    land_jump(c, to_second);
    emit_under_pushed(c, term, 2, tail);
    if (!tail)
        land_jump(c, to_end);
}

/* `let x` or `let (x, y)`. */
static void emit_let(Compiler *c, const Term *term, bool tail) {
    emit_term(c, term->parts[0], false);
    emit_at(c, term->kind == TERM_SPLIT ? OP_SPLIT : OP_PUSH, 0, NULL);
    emit_under_pushed(c, term, 1, tail);
}

static void emit_instance(Compiler *c, const Term *term, bool tail) {
    emit_term(c, term->parts[0], false);
    emit_push(c);
    emit_at(c, OP_SEAL, 0, NULL);
    emit_at(c, tail ? OP_TAIL_CALL : OP_CALL, c->frame->height, NULL);
    c->frame->height--;
}

static void emit_hide(Compiler *c, const Term *term, bool tail) {
    emit_at(c, OP_SEAL, 0, NULL);
    emit_type_binder(c, term);
    emit_body(c, term, 0, 1, tail);
    c->seals.count--;
}

/* Its slots are the `/\`, the seal, the seals in scope, and the variable. */
static void emit_let_instance(Compiler *c, const Term *term, bool tail) {
    uint32_t first = c->frame->height;
    emit_term(c, term->parts[0], false);
    emit_push(c);
    emit_at(c, OP_SEAL, 0, NULL);
    emit_push(c);
    emit_type_binder(c, term);
    emit_load(c, first);
    emit_push(c);
    emit_load(c, first + 1);
    emit_at(c, OP_CALL, 0, NULL);
    emit_at(c, OP_PUSH, 0, NULL); /* where the call's function was */
    bind(c, c->frame->height - 1);
    emit_body(c, term, 1, c->frame->height - first, tail);
    c->seals.count--;
}

static void emit_seal_test(Compiler *c, const Term *term) {
    emit_term(c, term->parts[0], false);
    emit_with_seals(c, OP_IS_SEALED, term->argument->index, term);
    c->frame->work += term->argument->index;
}

static bool does_nothing(const Compiler *c, const Term *term) {
    return term_is_cast(term) && cast_does_nothing(c->semantics, term->cast, term_direction(term));
}

static bool is_composed(const Compiler *c, const Term *term) {
    return c->semantics->composes && term_is_cast(term);
}

/* What a cast or a `perturb` acts on. Casts that are composed act as one. */
static const Term *operand_of(const Compiler *c, const Term *term) {
    const Term *operand = term->parts[0];
    while (is_composed(c, term) && term_is_cast(operand))
        operand = operand->parts[0];
    return operand;
}

/* A cast or a `perturb`, on the accumulator. */
static void emit_action(Compiler *c, const Term *term) {
    if (term->kind == TERM_PERTURB) {
        emit_at(c, OP_PERTURB, 0, term);
    } else if (is_composed(c, term)) {
        emit_at(c, OP_COERCE, 0, term);
    } else if (!does_nothing(c, term)) {
        bool projects =
            term->kind == TERM_DN && term->cast->kind == DERIV_INJ && c->semantics == &NATURAL;
        emit_measure(c, term->cast->checks[term_direction(term)]);
        if (deriv_free(term->cast) > 0)
            emit_with_seals(c, OP_OPEN_CAST, 0, term);
        else
            emit_at(c, projects ? OP_PROJECT : OP_CAST, term->type->kind, term);
    }
}

/* Those around a `fun` or a `/\` of a `let rec`. */
static void emit_actions(Compiler *c, const Term *term) {
    if (term->kind == TERM_FUN || term->kind == TERM_TYPE_FUN)
        return;
    emit_actions(c, operand_of(c, term));
    emit_action(c, term);
}

/* Returns whether the code has itself dealt with being in tail position. */
static bool emit_acted_on(Compiler *c, const Term *term, bool tail) {
    bool pends = tail && is_composed(c, term);
    if (pends)
        emit_at(c, OP_PEND, c->frame->height, term);
    emit_term(c, operand_of(c, term), pends);
    if (!pends)
        emit_action(c, term);
    return pends;
}

/* Makes the closures, then binds each variable to its closure under its casts, and only then sets
 * the closures' fields. No cast calls a function, so nothing reads them sooner. */
static void emit_let_rec(Compiler *c, const Term *term, bool tail) {
    uint32_t count = term->arity - 1;
    uint32_t closures = c->frame->height;
    for (uint32_t i = 0; i < count; i++)
        bind(c, closures + count + i);
    for (uint32_t i = 0; i < count; i++) {
        emit_function(c, function_under(term->parts[i]), REC_OUTERMOST);
        emit_push(c);
    }
    for (uint32_t i = 0; i < count; i++) {
        emit_load(c, closures + i);
        emit_actions(c, term->parts[i]);
        emit_push(c);
    }
    for (uint32_t i = 0; i < count; i++) {
        emit_load(c, closures + i);
        emit_at(c, OP_TIE, c->frame->height, NULL);
    }
    emit_body(c, term, count, 2 * count, tail);
}

/* Returns whether the code has itself dealt with being in tail position. */
static bool emit_form(Compiler *c, const Term *term, bool tail) {
    switch (term->kind) {
    case TERM_VAR: emit_variable_or_hole(c, term->index); return false;
    case TERM_CONST: emit_constant(c, term); return false;
    case TERM_ERR: emit_at(c, OP_ERR, 0, term); return true;
    case TERM_FUN:
    case TERM_TYPE_FUN: emit_function(c, term, PLAIN); return false;
    case TERM_INSTANCE: emit_instance(c, term, tail); return tail;
    case TERM_LET_INSTANCE: emit_let_instance(c, term, tail); return true;
    case TERM_HIDE: emit_hide(c, term, tail); return true;
    case TERM_SEAL:
    case TERM_UNSEAL: emit_term(c, term->parts[0], tail); return true;
    case TERM_IS_SEALED: emit_seal_test(c, term); return false;
    case TERM_APP: return emit_call(c, term, tail);
    case TERM_PAIR: emit_operation(c, OP_PAIR, 0, term); return false;
    case TERM_REF: emit_operation(c, OP_CELLS, 0, term); return false;
    case TERM_ARRAY: emit_operation(c, OP_CELLS, 1, term); return false;
    case TERM_READ:
    case TERM_INDEX: emit_read(c, term); return false;
    case TERM_WRITE: emit_operation(c, OP_WRITE, 0, term); return false;
    case TERM_STORE: emit_operation(c, OP_WRITE, 1, term); return false;
    case TERM_LENGTH: emit_operation(c, OP_LENGTH, 0, term); return false;
    case TERM_INL: emit_operation(c, OP_SIDE, OBJECT_INL, term); return false;
    case TERM_INR: emit_operation(c, OP_SIDE, OBJECT_INR, term); return false;
    case TERM_NIL: emit(c, (Instr){.op = OP_CONST, .value = VALUE_NIL}); return false;
    case TERM_CONS: emit_operation(c, OP_CONS, 0, term); return false;
    case TERM_MATCH_SUM: emit_choice(c, OP_MATCH_SUM, term, tail); return true;
    case TERM_MATCH_LIST: emit_choice(c, OP_MATCH_LIST, term, tail); return true;
    case TERM_SPLIT:
    case TERM_LET: emit_let(c, term, tail); return true;
    case TERM_REC: emit_let_rec(c, term, tail); return true;
    case TERM_IF: emit_choice(c, OP_UNLESS, term, tail); return true;
    case TERM_PRIM: emit_prim(c, term); return false;
    case TERM_UP:
    case TERM_DN:
    case TERM_PERTURB: return emit_acted_on(c, term, tail);
    }
    UNREACHABLE();
}

static void emit_term(Compiler *c, const Term *term, bool tail) {
    while (does_nothing(c, term))
        term = term->parts[0];
    if (!emit_form(c, term, tail) && tail)
        emit_at(c, OP_RETURN, c->frame->height, NULL);
}

const Instr *compile(const Term *term, const Semantics *semantics, unsigned extras) {
    Instr code[512];
    Variable variables[32];
    Frame *frames[16];
    Frame top = {0};
    Compiler c = {semantics, extras, VEC_ON(code), VEC_ON(variables), VEC_ON(frames), NULL, {0}};
    open_frame(&c, &top);
    emit_measure(&c, 0);
    emit_term(&c, term, true);
    close_frame(&c);
    VEC_PUSH(&c.code, (Instr){.op = OP_NONE});
    size_t bytes = c.code.count * sizeof(Instr);
    return memcpy(heap_alloc_bytes(bytes), c.code.items, bytes);
}
