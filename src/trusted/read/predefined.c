#include "trusted/read/predefined.h"

#include "base/fail.h"

typedef struct {
    const char *name;
    ExprKind kind;
    uint32_t arity;
    Prim prim; /* for EXPR_PRIM */
} Operation;

/* The primitives whose level is that of application are predefined too. */
static const Operation OPERATIONS[] = {
    {"ref", EXPR_REF, 1, 0},       {"array", EXPR_ARRAY, 2, 0},
    {"length", EXPR_LENGTH, 1, 0}, {"inl", EXPR_INL, 1, 0},
    {"inr", EXPR_INR, 1, 0},       {"head", EXPR_HEAD, 1, 0},
    {"tail", EXPR_TAIL, 1, 0},     {"is_empty", EXPR_IS_EMPTY, 1, 0},
    {"empty", EXPR_NIL, 0, 0},     {"is_int", EXPR_PRIM, 1, PRIM_IS_NAT},
};

static bool spells(Name name, const char *word) {
    return name.text[0] == word[0] && name_is(name, word);
}

static bool find_operation(Name name, Operation *found) {
    enum { SHORTEST = 3 };
    if (name.length < SHORTEST)
        return false;
    for (size_t i = 0; i < COUNT_OF(OPERATIONS); i++) {
        if (spells(name, OPERATIONS[i].name)) {
            *found = OPERATIONS[i];
            return true;
        }
    }
    for (int i = 0; i < PRIM_COUNT; i++) {
        if (PRIMS[i].level == LEVEL_APPLICATION && spells(name, PRIMS[i].spelling)) {
            *found = (Operation){PRIMS[i].spelling, EXPR_PRIM, PRIMS[i].arity, (Prim)i};
            return true;
        }
    }
    return false;
}

/* The parser asks of nearly every variable, and most are dismissed by their first letter. */
bool is_predefined(Name name) {
    static bool starts_one[UINT8_MAX + 1];
    if (!starts_one[(uint8_t)OPERATIONS[0].name[0]]) {
        for (size_t i = 0; i < COUNT_OF(OPERATIONS); i++)
            starts_one[(uint8_t)OPERATIONS[i].name[0]] = true;
        for (int i = 0; i < PRIM_COUNT; i++)
            starts_one[(uint8_t)PRIMS[i].spelling[0]] = true;
    }
    Operation unread;
    return starts_one[(uint8_t)name.text[0]] && find_operation(name, &unread);
}

const char *predefined_name(const Expr *e) {
    if (e->kind == EXPR_PRIM)
        return PRIMS[e->prim].level == LEVEL_APPLICATION ? PRIMS[e->prim].spelling : NULL;
    for (size_t i = 0; i < COUNT_OF(OPERATIONS) && e->arity > 0; i++)
        if (OPERATIONS[i].kind == e->kind)
            return OPERATIONS[i].name;
    return NULL;
}

typedef struct {
    const Source *source;
    Scope scope;
} Resolver;

static const Expr *resolved(Resolver *r, const Expr *e);

static bool names_operation(const Resolver *r, const Expr *e, Operation *found) {
    uint32_t index;
    return e->kind == EXPR_VAR && find_operation(e->name, found) &&
           !scope_find(&r->scope, e->name, &index);
}

static _Noreturn void fail_unapplied(const Resolver *r, const Expr *name, Operation op) {
    const char *parameters = op.arity == 1 ? "x" : "x y";
    fail_at(
        r->source, name->span,
        "`%s` is an operation and needs its %s; to pass it as a function, write `(fun %s . %s %s)`",
        op.name, op.arity == 1 ? "operand" : "two operands", parameters, op.name, parameters);
}

/* NULL unless `e` is an operation's name under exactly as many applications as it has operands. */
static const Expr *as_operation(Resolver *r, const Expr *e) {
    enum { MOST_OPERANDS = 2 };
    const Expr *last_first[MOST_OPERANDS];
    const Expr *head = e;
    uint32_t count = 0;
    for (; head->kind == EXPR_APP && count < MOST_OPERANDS; head = head->parts[0])
        last_first[count++] = head->parts[1];
    Operation op;
    if (!names_operation(r, head, &op) || count > op.arity)
        return NULL;
    if (count < op.arity)
        fail_unapplied(r, head, op);
    const Expr *operands[MOST_OPERANDS] = {NULL};
    for (uint32_t i = 0; i < count; i++)
        operands[i] = resolved(r, last_first[count - 1 - i]);
    Expr *operation = expr_new(op.kind, count, operands);
    operation->prim = op.prim;
    operation->span = e->span;
    return operation;
}

static const Expr *resolved(Resolver *r, const Expr *e) {
    const Expr *operation = as_operation(r, e);
    if (operation || e->arity == 0)
        return operation ? operation : e;
    size_t outer = r->scope.entries.count;
    const Expr **parts = NEW_ARRAY(const Expr *, e->arity);
    for (uint32_t i = 0; i < e->arity; i++) {
        expr_enter_part(&r->scope, outer, e, i);
        parts[i] = resolved(r, e->parts[i]);
    }
    scope_truncate(&r->scope, outer);
    return expr_rebuilt(e, parts);
}

const Expr *resolve_predefined(const Source *source, const Expr *e) {
    return resolved(&(Resolver){.source = source}, e);
}
