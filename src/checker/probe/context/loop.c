#include "checker/probe/context/loop.h"

static const char REPEAT[] = "repeat", TURNS[] = "turns";

/* repeat (turns - 1) */
static const Expr *again(void) {
    const Expr *fewer = expr_prim(PRIM_SUB, expr_var(name_of(TURNS)), expr_const(NAT, 1));
    return expr_binary(EXPR_APP, expr_var(name_of(REPEAT)), fewer);
}

/* let rec repeat = fun turns . if turns > 0 then turn else end in repeat count */
static const Expr *count_down(int64_t count, const Expr *turn, const Expr *end, const Type *type) {
    const Expr *more = expr_prim(PRIM_GT, expr_var(name_of(TURNS)), expr_const(NAT, 0));
    const Expr *function = expr_fun(binder_new(name_of(TURNS), NULL), expr_if(more, turn, end));
    return expr_let(EXPR_REC, binder_new(name_of(REPEAT), type), function,
                    expr_binary(EXPR_APP, expr_var(name_of(REPEAT)), expr_const(NAT, count)));
}

const Expr *loop_term(Loop loop) {
    return count_down(loop.turns, expr_sequence(loop.step, again()), expr_const(UNIT, 0), NULL);
}

Loop loop_of(const Expr *e) {
    Loop once = {e, 1};
    if (e->kind != EXPR_REC || e->parts[1]->kind != EXPR_APP)
        return once;
    const Expr *count = e->parts[1]->parts[1];
    const Expr *body = e->parts[0]->kind == EXPR_FUN ? e->parts[0]->parts[0] : e;
    if (count->kind != EXPR_CONST || body->kind != EXPR_IF || body->parts[1]->kind != EXPR_LET)
        return once;
    Loop loop = {body->parts[1]->parts[0], count->constant.literal.number};
    return expr_hash(loop_term(loop)) == expr_hash(e) ? loop : once;
}

const Expr *loop_list(Loop loop, const Type *type) {
    const Expr *longer = expr_binary(EXPR_CONS, loop.step, again());
    return count_down(loop.turns, longer, expr_nil(), type_fun(NAT, type));
}
