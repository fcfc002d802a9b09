/* An edit replaces a node by something that may fail in the same way and is smaller: one of its own
 * subterms, a very simple value, or the result of a step of evaluation. Each edit numbers its ways,
 * so that a caller can try them one at a time without building them all. */
#include "checker/shrink/edit.h"

#include "base/fail.h"
#include "checker/shrink/type_scope.h"
#include "checker/surface/annotation.h"
#include "trusted/core/type_subst.h"

/* One of its own subterms: the parts first, and then all the others. */
static const Expr *hoist(const Expr *e, uint32_t k) {
    if (k < e->arity && expr_type_binder(e, k))
        return without_type_binder(e->parts[k], DYN);
    if (k < e->arity)
        return e->parts[k];
    uint32_t node = k - e->arity + 2; /* node 0 is `e`, and node 1 its first part */
    return node < e->size ? node_moved_out(e, node) : NULL;
}

static const Expr *replace_by_simplest(const Expr *e, uint32_t k) {
    const Expr *zero = expr_const(NAT, 0);
    const Expr *yes = expr_const(BOOL, 1);
    const Binder *x = binder_new(name_of("x"), NULL);
    const Expr *simplest[] = {
        zero,
        yes,
        expr_const(BOOL, 0),
        expr_const(UNIT, 0),
        expr_fun(x, expr_var(x->name)),
        expr_fun(x, zero),
        expr_ascribe(zero, DYN),
        expr_ascribe(yes, DYN),
        expr_ascribe(expr_const(NAT, 2), DYN),
        expr_binary(EXPR_PAIR, zero, zero),
        expr_fun(x, expr_fun(x, zero)),
    };
    if (e->kind == EXPR_CONST && e->constant.type == NAT) {
        /* For a number, smaller numbers are likelier to do. */
        simplest[2] = expr_const(NAT, 1);
        simplest[3] = expr_const(NAT, e->constant.number / 2);
        simplest[4] = expr_const(NAT, 2);
    }
    return k < COUNT_OF(simplest) ? simplest[k] : NULL;
}

static bool contains_form(const Expr *e, ExprKind form, const Type *constant) {
    if (e->kind == form && (form != EXPR_CONST || e->constant.type == constant))
        return true;
    for (uint32_t i = 0; i < e->arity; i++)
        if (contains_form(e->parts[i], form, constant))
            return true;
    return false;
}

/* The simplest data, but only of a kind that `e` already builds. So shrinking brings in no feature
 * that the program was without. */
static const Expr *replace_by_data(const Expr *e, uint32_t k) {
    const Expr *zero = expr_const(NAT, 0);
    const Expr *simplest[] = {
        expr_float(0.0),
        expr_float(1.0),
        expr_float(0.1),
        expr_string(""),
        expr_string("1"),
        expr_nil(),
        expr_binary(EXPR_CONS, zero, expr_nil()),
        expr_unary(EXPR_INL, zero),
        expr_unary(EXPR_INR, zero),
        expr_unary(EXPR_REF, zero),
        expr_binary(EXPR_ARRAY, expr_const(NAT, 1), zero),
    };
    for (size_t i = 0; i < COUNT_OF(simplest); i++) {
        const Expr *data = simplest[i];
        const Type *constant = data->kind == EXPR_CONST ? data->constant.type : NULL;
        if (contains_form(e, data->kind, constant) && k-- == 0)
            return data;
    }
    return NULL;
}

static bool binds_in_part(const Expr *e, uint32_t part, Name name) {
    BinderRange range = expr_binders(e, part);
    for (uint32_t i = 0; i < range.count; i++)
        if (name_equal(e->binders[range.first + i].name, name))
            return true;
    return false;
}

/* It may capture a variable, which only makes another candidate. */
static const Expr *substituted(const Expr *e, Name name, const Expr *value) {
    if (e->kind == EXPR_VAR)
        return name_equal(e->name, name) ? value : e;
    for (uint32_t i = 0; i < e->arity; i++) {
        if (binds_in_part(e, i, name))
            continue;
        const Expr *inside = expr_type_binder(e, i) ? under_type_binder(value) : value;
        e = expr_with_part(e, i, substituted(e->parts[i], name, inside));
    }
    return e;
}

static const Expr *inlined(const Binder *binder, const Expr *value, const Expr *body, bool typed) {
    if (typed)
        value = expr_ascribe(value, binder->annotation.type ? binder->annotation.type : DYN);
    return substituted(body, binder->name, value);
}

/* (M : A -> B) N becomes (M N : B), and likewise for a projection or a read.
 * `part` says where B is. */
static const Expr *past_ascription(const Expr *e, uint32_t part, uint32_t k) {
    const Expr *ascription = e->parts[0];
    if (k > 0 || ascription->kind != EXPR_ASCRIBE)
        return NULL;
    const Type *type = ascription->annotation.type;
    const Type *result = part < type->arity ? part_moved_out(type, part) : DYN;
    return expr_ascribe(expr_with_part(e, 0, ascription->parts[0]), result);
}

/* Each variable of a split becomes its projection, or else the whole pair. */
static const Expr *inlined_split(const Expr *e, bool whole) {
    static const ExprKind PROJECTIONS[] = {EXPR_FST, EXPR_SND};
    const Expr *body = e->parts[1];
    for (size_t i = 0; i < COUNT_OF(PROJECTIONS); i++) {
        const Expr *value = e->parts[0];
        if (!whole)
            value = expr_unary(PROJECTIONS[i], value);
        body = substituted(body, e->binders[i].name, value);
    }
    return body;
}

static const Expr *without_ascriptions(const Expr *e) {
    while (e->kind == EXPR_ASCRIBE)
        e = e->parts[0];
    return e;
}

/* One arm, with its variable as what the sum is built from, or else as the whole sum. */
static const Expr *inlined_arm(const Expr *e, uint32_t side) {
    const Expr *value = without_ascriptions(e->parts[0]);
    if (value->kind == EXPR_INL || value->kind == EXPR_INR)
        value = value->parts[0];
    return substituted(e->parts[1 + side], e->binders[side].name, value);
}

/* The `::` arm, with its variables as what the list is built from, or else as its head and tail. */
static const Expr *inlined_cons_arm(const Expr *e, bool built) {
    static const ExprKind SELECTORS[] = {EXPR_HEAD, EXPR_TAIL};
    const Expr *list = without_ascriptions(e->parts[0]);
    const Expr *body = e->parts[2];
    for (size_t i = 0; i < COUNT_OF(SELECTORS); i++) {
        const Expr *value = expr_unary(SELECTORS[i], e->parts[0]);
        if (built && list->kind == EXPR_CONS)
            value = list->parts[i];
        body = substituted(body, e->binders[i].name, value);
    }
    return body;
}

/* An instance of `/\X . M` becomes M. One of an ascribed term becomes an ascribed instance. */
static const Expr *reduced_instance(const Expr *e, uint32_t k) {
    const Expr *f = e->parts[0];
    if (k == 0 && f->kind == EXPR_TYPE_FUN)
        return without_type_binder(f->parts[0], e->annotation.type);
    if (k > 0 || f->kind != EXPR_ASCRIBE)
        return NULL;
    const Type *type = f->annotation.type;
    const Type *result = DYN;
    if (type->kind == TYPE_FORALL)
        result = type_subst(type->parts[0], e->annotation.type);
    return expr_ascribe(expr_with_part(e, 0, f->parts[0]), result);
}

/* let x = (/\X . M) @(X = A) in N becomes hide X = A in N[M/x]. */
static const Expr *reduced_let_instance(const Expr *e, uint32_t k) {
    const Binder *variable = expr_type_binder(e, 1);
    if (k > 0 || e->parts[0]->kind != EXPR_TYPE_FUN)
        return NULL;
    return expr_hide(variable->name, variable->annotation.type,
                     substituted(e->parts[1], e->binders->name, e->parts[0]->parts[0]));
}

/* A step of evaluation, without and then with the annotation that it would lose. */
static const Expr *reduce(const Expr *e, uint32_t k) {
    if (e->arity == 0 || k > 1)
        return NULL;
    const Expr *first = e->parts[0];
    switch (e->kind) {
    case EXPR_LET: return inlined(e->binders, first, e->parts[1], k == 1);
    case EXPR_SPLIT: return inlined_split(e, k == 1);
    case EXPR_REC:
        return expr_let(EXPR_LET, binder_new(e->binders->name, NULL), first,
                        e->parts[e->arity - 1]);
    case EXPR_APP:
        if (first->kind == EXPR_FUN)
            return inlined(first->binders, e->parts[1], first->parts[0], k == 1);
        return past_ascription(e, 1, k);
    case EXPR_READ:
    case EXPR_INDEX:
    case EXPR_HEAD:
    case EXPR_FST: return past_ascription(e, 0, k);
    case EXPR_SND: return past_ascription(e, 1, k);
    case EXPR_MATCH_SUM: return inlined_arm(e, k);
    case EXPR_MATCH_LIST: return inlined_cons_arm(e, k == 0);
    case EXPR_INSTANCE: return reduced_instance(e, k);
    case EXPR_LET_INSTANCE: return reduced_let_instance(e, k);
    case EXPR_HIDE: return without_type_binder(first, e->binders->annotation.type);
    case EXPR_TYPE_FUN:
    case EXPR_SEAL:
    case EXPR_UNSEAL:
    case EXPR_IS_SEALED:
    case EXPR_VAR:
    case EXPR_CONST:
    case EXPR_ERR:
    case EXPR_FUN:
    case EXPR_PAIR:
    case EXPR_IF:
    case EXPR_AND:
    case EXPR_OR:
    case EXPR_PRIM:
    case EXPR_REF:
    case EXPR_WRITE:
    case EXPR_ARRAY:
    case EXPR_STORE:
    case EXPR_LENGTH:
    case EXPR_INL:
    case EXPR_INR:
    case EXPR_NIL:
    case EXPR_CONS:
    case EXPR_TAIL:
    case EXPR_IS_EMPTY:
    case EXPR_ASCRIBE:
    case EXPR_UP:
    case EXPR_DN:
    case EXPR_PERTURB: return NULL;
    }
    UNREACHABLE();
}

/* let x = M in fun y . N becomes fun y . M, which still runs M if it is called. */
static const Expr *sink(const Expr *e, uint32_t k) {
    if (k > 0 || e->kind != EXPR_LET || e->parts[1]->kind != EXPR_FUN)
        return NULL;
    return expr_with_part(e->parts[1], 0, e->parts[0]);
}

/* A former to do without, and the part of it to keep. */
typedef struct {
    TypeKind former;
    uint32_t part;
} Narrowing;

static const Type *narrowed_annotation(void *data, Annotation written) {
    const Narrowing *narrowing = data;
    if (written.type->kind != narrowing->former)
        return written.type;
    return written.type->parts[narrowing->part];
}

/* What stands for a node, if it builds or takes apart a value of the former. */
static const Expr *narrowed_node(const Expr *e, Narrowing narrowing) {
    switch (narrowing.former) {
    case TYPE_FUN:
        if (e->kind == EXPR_FUN || e->kind == EXPR_APP)
            return e->parts[0];
        break;
    case TYPE_PAIR:
        if (e->kind == EXPR_PAIR)
            return e->parts[narrowing.part];
        if (e->kind == EXPR_FST || e->kind == EXPR_SND)
            return e->parts[0];
        break;
    case TYPE_SUM:
        if (e->kind == EXPR_INL || e->kind == EXPR_INR)
            return e->parts[0];
        if (e->kind == EXPR_MATCH_SUM)
            return inlined_arm(e, narrowing.part);
        break;
    case TYPE_LIST:
        if (e->kind == EXPR_CONS || e->kind == EXPR_HEAD || e->kind == EXPR_TAIL)
            return e->parts[0];
        if (e->kind == EXPR_MATCH_LIST)
            return substituted(substituted(e->parts[2], e->binders[0].name, e->parts[0]),
                               e->binders[1].name, e->parts[0]);
        break;
    case TYPE_REF:
        if (e->kind == EXPR_REF || e->kind == EXPR_READ || e->kind == EXPR_WRITE)
            return e->parts[e->arity - 1];
        break;
    case TYPE_ARRAY:
        if (e->kind == EXPR_ARRAY || e->kind == EXPR_STORE)
            return e->parts[e->arity - 1];
        if (e->kind == EXPR_INDEX)
            return e->parts[0];
        break;
    case TYPE_FORALL:
    case TYPE_VAR:
    case TYPE_SEAL:
    case TYPE_FLOAT:
    case TYPE_STRING:
    case TYPE_NAT:
    case TYPE_BOOL:
    case TYPE_UNIT:
    case TYPE_DYN: break;
    }
    return e;
}

static const Expr *narrowed_term(const Expr *e, Narrowing narrowing) {
    for (uint32_t i = 0; i < e->arity; i++)
        e = expr_with_part(e, i, narrowed_term(e->parts[i], narrowing));
    return narrowed_node(e, narrowing);
}

/* A value often fails only in one part, but its type is written in many places that must all change
 * together. This keeps just the first components, the second, the results, or the contents. */
static const Expr *narrow(const Expr *e, uint32_t k) {
    static const Narrowing NARROWINGS[] = {{TYPE_PAIR, 0}, {TYPE_PAIR, 1}, {TYPE_FUN, 1},
                                           {TYPE_SUM, 0},  {TYPE_SUM, 1},  {TYPE_LIST, 0},
                                           {TYPE_REF, 0},  {TYPE_ARRAY, 0}};
    if (k >= COUNT_OF(NARROWINGS) || e->arity == 0)
        return NULL;
    Narrowing narrowing = NARROWINGS[k];
    return map_annotations(narrowed_term(e, narrowing), narrowed_annotation, &narrowing);
}

Edit *const EDITS[EDIT_COUNT] = {hoist, replace_by_simplest, reduce, sink, narrow, replace_by_data};
