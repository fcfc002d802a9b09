#include "trusted/read/expr.h"

#include "base/arith.h"
#include "base/fail.h"

static void measure(Expr *e) {
    uint32_t depth = 0;
    e->size = 1;
    for (uint32_t i = 0; i < e->arity; i++) {
        depth = MAX(depth, e->parts[i]->depth + !expr_is_explicit(e));
        e->size = saturating_add32(e->size, e->parts[i]->size);
    }
    e->depth = depth;
}

Expr *expr_new(ExprKind kind, uint32_t arity, const Expr *const *parts) {
    Expr *e = heap_alloc(sizeof(Expr) + arity * sizeof(Expr *));
    e->kind = kind;
    e->arity = arity;
    for (uint32_t i = 0; i < arity; i++)
        e->parts[i] = parts[i];
    measure(e);
    return e;
}

Expr *expr_rebuilt(const Expr *e, const Expr *const *parts) {
    Expr *copy = heap_alloc(sizeof(Expr) + e->arity * sizeof(Expr *));
    *copy = *e;
    for (uint32_t i = 0; i < e->arity; i++)
        copy->parts[i] = parts[i];
    measure(copy);
    return copy;
}

Expr *expr_with_part(const Expr *e, uint32_t index, const Expr *part) {
    Expr *copy = expr_rebuilt(e, e->parts);
    copy->parts[index] = part;
    measure(copy);
    return copy;
}

/* The part that holds node n, which is not 0. Makes n count within that part. */
static uint32_t part_holding(const Expr *e, uint32_t *n) {
    uint32_t i = 0;
    for (--*n; *n >= e->parts[i]->size; i++)
        *n -= e->parts[i]->size;
    return i;
}

const Expr *expr_node(const Expr *e, uint32_t n) {
    while (n > 0)
        e = e->parts[part_holding(e, &n)];
    return e;
}

const Expr *expr_with_node(const Expr *e, uint32_t n, const Expr *node) {
    if (n == 0)
        return node;
    uint32_t i = part_holding(e, &n);
    return expr_with_part(e, i, expr_with_node(e->parts[i], n, node));
}

Expr *expr_var(Name name) {
    Expr *e = expr_new(EXPR_VAR, 0, NULL);
    e->name = name;
    return e;
}

Expr *expr_literal(const Type *type, Literal literal) {
    Expr *e = expr_new(EXPR_CONST, 0, NULL);
    e->constant.type = type;
    e->constant.literal = literal;
    return e;
}

Expr *expr_const(const Type *type, int64_t number) {
    return expr_literal(type, (Literal){.number = number});
}

Expr *expr_float(double real) {
    return expr_literal(FLOAT, (Literal){.real = real});
}

Expr *expr_string(const char *text) {
    return expr_literal(STRING, (Literal){.string = string_new(text, strlen(text))});
}

Expr *expr_nil(void) {
    return expr_new(EXPR_NIL, 0, NULL);
}

Expr *expr_err(const Type *type) {
    Expr *e = expr_new(EXPR_ERR, 0, NULL);
    e->annotation.type = type;
    return e;
}

Expr *expr_unary(ExprKind kind, const Expr *part) {
    return expr_new(kind, 1, &part);
}

Expr *expr_binary(ExprKind kind, const Expr *first, const Expr *second) {
    return expr_new(kind, 2, (const Expr *[]){first, second});
}

Expr *expr_fun(const Binder *parameter, const Expr *body) {
    Expr *e = expr_unary(EXPR_FUN, body);
    e->binders = parameter;
    return e;
}

Expr *expr_let(ExprKind kind, const Binder *binders, const Expr *value, const Expr *body) {
    Expr *e = expr_binary(kind, value, body);
    e->binders = binders;
    return e;
}

Expr *expr_if(const Expr *condition, const Expr *yes, const Expr *no) {
    return expr_new(EXPR_IF, 3, (const Expr *[]){condition, yes, no});
}

Expr *expr_sequence(const Expr *first, const Expr *second) {
    return expr_let(EXPR_LET, binder_unnamed(), first, second);
}

Expr *expr_store(const Expr *array, const Expr *index, const Expr *value) {
    return expr_new(EXPR_STORE, 3, (const Expr *[]){array, index, value});
}

Expr *expr_match(ExprKind kind, const Binder *binders, const Expr *value, const Expr *first_arm,
                 const Expr *second_arm) {
    Expr *e = expr_new(kind, 3, (const Expr *[]){value, first_arm, second_arm});
    e->binders = binders;
    return e;
}

Expr *expr_prim(Prim prim, const Expr *first, const Expr *second) {
    Expr *e = second ? expr_binary(EXPR_PRIM, first, second) : expr_unary(EXPR_PRIM, first);
    e->prim = prim;
    return e;
}

Expr *expr_ascribe(const Expr *e, const Type *type) {
    Expr *ascription = expr_unary(EXPR_ASCRIBE, e);
    ascription->annotation.type = type;
    return ascription;
}

Expr *expr_cast(Direction direction, const Deriv *c, const Expr *e) {
    Expr *cast = expr_unary(direction == UP ? EXPR_UP : EXPR_DN, e);
    cast->cast = c;
    return cast;
}

Expr *expr_perturb(const Pert *k, const Expr *e) {
    Expr *perturbed = expr_unary(EXPR_PERTURB, e);
    perturbed->pert = k;
    return perturbed;
}

Expr *expr_type_fun(Name variable, const Expr *body) {
    Expr *e = expr_unary(EXPR_TYPE_FUN, body);
    e->binders = binder_new(variable, NULL);
    return e;
}

Expr *expr_hide(Name variable, const Type *representation, const Expr *body) {
    Expr *e = expr_unary(EXPR_HIDE, body);
    e->binders = binder_new(variable, representation);
    return e;
}

Expr *expr_let_instance(Name name, const Expr *value, Name variable, const Type *representation,
                        const Expr *body) {
    Binder binders[] = {{.name = name}, {.name = variable, .annotation.type = representation}};
    return expr_let(EXPR_LET_INSTANCE, heap_copy(binders, sizeof binders), value, body);
}

Expr *expr_at_type(ExprKind kind, const Type *type, const Expr *e) {
    Expr *whole = expr_unary(kind, e);
    whole->annotation.type = type;
    return whole;
}

const Binder *expr_type_binder(const Expr *e, uint32_t part) {
    bool binds = e->kind == EXPR_TYPE_FUN || e->kind == EXPR_HIDE || e->kind == EXPR_LET_INSTANCE;
    if (!binds || part + 1 != e->arity)
        return NULL;
    return &e->binders[part];
}

BinderRange expr_binders(const Expr *e, uint32_t part) {
    switch (e->kind) {
    case EXPR_FUN: return (BinderRange){0, 1};
    case EXPR_LET_INSTANCE:
    case EXPR_LET: return (BinderRange){0, part == 1 ? 1 : 0};
    case EXPR_SPLIT: return (BinderRange){0, part == 1 ? 2 : 0};
    case EXPR_REC: return (BinderRange){0, e->arity - 1};
    case EXPR_MATCH_SUM: return (BinderRange){part == 2 ? 1 : 0, part > 0 ? 1 : 0};
    case EXPR_MATCH_LIST: return (BinderRange){0, part == 2 ? 2 : 0};
    case EXPR_VAR:
    case EXPR_CONST:
    case EXPR_ERR:
    case EXPR_APP:
    case EXPR_PAIR:
    case EXPR_FST:
    case EXPR_SND:
    case EXPR_IF:
    case EXPR_AND:
    case EXPR_OR:
    case EXPR_PRIM:
    case EXPR_REF:
    case EXPR_READ:
    case EXPR_WRITE:
    case EXPR_ARRAY:
    case EXPR_INDEX:
    case EXPR_STORE:
    case EXPR_LENGTH:
    case EXPR_INL:
    case EXPR_INR:
    case EXPR_NIL:
    case EXPR_CONS:
    case EXPR_HEAD:
    case EXPR_TAIL:
    case EXPR_IS_EMPTY:
    case EXPR_ASCRIBE:
    case EXPR_UP:
    case EXPR_DN:
    case EXPR_TYPE_FUN:
    case EXPR_INSTANCE:
    case EXPR_HIDE:
    case EXPR_SEAL:
    case EXPR_UNSEAL:
    case EXPR_IS_SEALED:
    case EXPR_PERTURB: break;
    }
    return (BinderRange){0, 0};
}

void expr_enter_part(Scope *scope, size_t outer, const Expr *e, uint32_t part) {
    if (e->kind == EXPR_REC && part > 0)
        return; /* all its parts have one scope */
    BinderRange own = expr_binders(e, part);
    scope_truncate(scope, outer);
    for (uint32_t n = 0; n < own.count; n++)
        scope_push(scope, e->binders[own.first + n].name);
}

uint32_t expr_binder_count(const Expr *e) {
    if (e->arity == 0)
        return 0;
    BinderRange last = expr_binders(e, e->arity - 1);
    return last.first + last.count;
}

bool expr_is_explicit(const Expr *e) {
    return e->kind == EXPR_UP || e->kind == EXPR_DN || e->kind == EXPR_PERTURB;
}

const Expr *expr_find_explicit(const Expr *e) {
    if (expr_is_explicit(e))
        return e;
    const Expr *found = NULL;
    for (uint32_t i = 0; !found && i < e->arity; i++)
        found = expr_find_explicit(e->parts[i]);
    return found;
}

static const Type *or_dyn(const Type *type) {
    return type ? type : DYN;
}

static const Type *signature(const Expr *value, uint32_t parameters) {
    if (parameters == 0)
        return value->kind == EXPR_ASCRIBE ? value->annotation.type : NULL;
    const Type *rest = value->kind == EXPR_FUN ? signature(value->parts[0], parameters - 1) : NULL;
    return rest ? type_fun(or_dyn(value->binders->annotation.type), rest) : NULL;
}

const Type *expr_rec_type(const Binder *binder, const Expr *value) {
    if (binder->parameters > 0)
        return signature(value, binder->parameters);
    return or_dyn(binder->annotation.type);
}

static uint64_t payload_hash(const Expr *e) {
    if (e->kind == EXPR_VAR)
        return e->name.hash;
    if (e->kind == EXPR_CONST && e->constant.type == STRING)
        return text_hash(e->constant.literal.string->bytes, e->constant.literal.string->length, 0);
    if (e->kind == EXPR_CONST)
        return hash_words(e->constant.type->hash, (uint64_t)e->constant.number);
    if (e->kind == EXPR_ASCRIBE || e->kind == EXPR_ERR)
        return or_dyn(e->annotation.type)->hash;
    if (e->kind == EXPR_INSTANCE || e->kind == EXPR_SEAL || e->kind == EXPR_UNSEAL ||
        e->kind == EXPR_IS_SEALED)
        return e->annotation.type->hash;
    uint64_t hash = e->kind == EXPR_PRIM ? e->prim : 0;
    const Binder *variable = expr_type_binder(e, e->arity - 1);
    if (variable)
        hash = or_dyn(variable->annotation.type)->hash;
    for (uint32_t i = 0; i < expr_binder_count(e); i++) {
        ENSURE(e->binders);
        Binder binder = e->binders[i];
        hash = hash_words(hash + binder.name.hash, or_dyn(binder.annotation.type)->hash);
    }
    return hash;
}

uint64_t expr_hash(const Expr *e) {
    uint64_t hash = hash_words(e->kind + 1, payload_hash(e));
    for (uint32_t i = 0; i < e->arity; i++)
        hash = hash_words(hash, expr_hash(e->parts[i]));
    return hash;
}
