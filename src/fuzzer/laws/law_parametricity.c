/* The law `parametricity`. A client instantiates a polymorphic value with `X = Nat`, and uses it.
 * A second client is the same but for X's representation: it encodes each number that it seals, and
 * decodes each that it unseals. So their arguments correspond, and their results must be equal. */
#include "fuzzer/laws/law.h"

typedef enum { AS_NEGATIVE, AS_PAIR, AS_FUNCTION, AS_DYNAMIC, CODING_COUNT } Coding;

static const Type *encoded_type(Coding coding) {
    const Type *types[CODING_COUNT] = {NAT, type_pair(BOOL, NAT), type_fun(UNIT, NAT), DYN};
    return types[coding];
}

/* -1 - n is its own inverse, and never leaves the range of Nat. */
static const Expr *complement(const Expr *number) {
    return expr_prim(PRIM_SUB, expr_const(NAT, -1), number);
}

static const Expr *encoded(Coding coding, const Expr *number) {
    if (coding == AS_NEGATIVE)
        return complement(number);
    if (coding == AS_PAIR)
        return expr_binary(EXPR_PAIR, expr_const(BOOL, 1), number);
    if (coding == AS_DYNAMIC)
        return number;
    const Binder *n = binder_new(name_of("l0"), NAT);
    const Expr *thunk = expr_fun(binder_new(name_of("l1"), UNIT), expr_var(n->name));
    return expr_let(EXPR_LET, n, number, thunk);
}

static const Expr *decoded(Coding coding, const Expr *code) {
    if (coding == AS_NEGATIVE)
        return complement(code);
    if (coding == AS_PAIR)
        return expr_unary(EXPR_SND, code);
    if (coding == AS_DYNAMIC)
        return expr_ascribe(code, NAT);
    return expr_binary(EXPR_APP, code, expr_const(UNIT, 0));
}

/* `x` is the index that X has at `e`. */
static const Expr *recoded(Coding coding, const Expr *e, uint32_t x) {
    for (uint32_t i = 0; i < e->arity; i++)
        e = expr_with_part(e, i,
                           recoded(coding, e->parts[i], x + (expr_type_binder(e, i) != NULL)));
    if (e->kind == EXPR_SEAL && e->annotation.type == type_var(x))
        return expr_with_part(e, 0, encoded(coding, e->parts[0]));
    if (e->kind == EXPR_UNSEAL && e->annotation.type == type_var(x))
        return decoded(coding, e);
    return e;
}

/* `client` is `fun m . let x = m @(X = Nat) in N`. */
static const Expr *recoded_client(Coding coding, const Expr *client) {
    const Expr *instance = client->parts[0];
    const Expr *body = recoded(coding, instance->parts[1], 0);
    Name variable = expr_type_binder(instance, 1)->name;
    return expr_with_part(client, 0,
                          expr_let_instance(instance->binders->name, instance->parts[0], variable,
                                            encoded_type(coding), body));
}

static const Term *applied(const Expr *client, const Term *value) {
    const Term *function = elaborate((Parsed){.expr = client}, (ElabOptions){0}, NULL).term;
    return term_app(function, value, value->span);
}

Question question_for_parametricity(const Ingredients *from, Question q) {
    const Term *value = q.left.term;
    if (value->type->kind != TYPE_FORALL)
        return q;
    const Expr *client = generate_client(from->random, from->grammar, value->type);
    const Expr *other = recoded_client(random_below(from->random, CODING_COUNT), client);
    return question_about(ASK_BISIMILAR, applied(client, value), applied(other, value));
}
