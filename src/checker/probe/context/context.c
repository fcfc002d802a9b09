#include "checker/probe/context/context.h"

#include "base/fail.h"
#include "base/set.h"
#include "checker/probe/context/seals.h"
#include "checker/surface/rename.h"
#include "trusted/core/subst.h"
#include "trusted/elab/elab.h"
#include "trusted/read/lexer.h"

static Name hole_name(void) {
    return name_of(HOLE);
}

const Expr *context_empty(void) {
    return expr_var(hole_name());
}

static bool is_hole(const Expr *e) {
    return e->kind == EXPR_VAR && name_equal(e->name, hole_name());
}

/* Whether it uses or takes apart its first part. */
static bool is_link(const Expr *e) {
    static const ExprKind LINKS[] = {EXPR_APP,      EXPR_FST,   EXPR_SND,    EXPR_ASCRIBE,
                                     EXPR_READ,     EXPR_WRITE, EXPR_INDEX,  EXPR_STORE,
                                     EXPR_LENGTH,   EXPR_HEAD,  EXPR_TAIL,   EXPR_MATCH_SUM,
                                     EXPR_IS_EMPTY, EXPR_SPLIT, EXPR_UNSEAL, EXPR_IS_SEALED};
    for (size_t i = 0; i < COUNT_OF(LINKS); i++)
        if (e->kind == LINKS[i])
            return true;
    return false;
}

typedef struct {
    const Expr *root;
    int links;
    size_t bindings_before;
} Chain;

static Chain links_of(const Expr *e) {
    Chain chain = {.root = e};
    for (; is_link(chain.root); chain.root = chain.root->parts[0])
        chain.links++;
    return chain;
}

int links_in(const Expr *e) {
    return links_of(e).links;
}

static Chain last_chain(const Expr *context) {
    if (!is_binding(context))
        return links_of(context);
    Chain chain = last_chain(context->parts[1]);
    if (context->kind == EXPR_LET || chain.bindings_before > 0 || chain.root->kind != EXPR_VAR ||
        !name_equal(chain.root->name, context->binders->name)) {
        chain.bindings_before++;
        return chain;
    }
    Chain longer = links_of(context->parts[0]);
    longer.links += 1 + chain.links;
    return longer;
}

int context_length(const Expr *context) {
    Chain chain = last_chain(context);
    if (chain.bindings_before > 0)
        return chain.root->kind == EXPR_VAR ? chain.links : -1;
    return is_hole(chain.root) ? chain.links : -1;
}

Bindings context_before_chain(const Expr *context) {
    Bindings bindings = context_bindings(context);
    bindings.count = last_chain(context).bindings_before;
    return bindings;
}

/* One under a `fun` or `/\` counts twice, since it may be run any number of times. */
static uint32_t holes_in(const Expr *e) {
    uint32_t holes = is_hole(e);
    for (uint32_t i = 0; i < e->arity; i++)
        holes += holes_in(e->parts[i]);
    if ((e->kind == EXPR_FUN || e->kind == EXPR_TYPE_FUN) && holes > 0)
        holes++;
    return holes;
}

bool context_has_one_hole(const Expr *e) {
    return holes_in(e) == 1;
}

Binding binding_instance(Name name, const Expr *value, uint32_t seals) {
    const Expr *e = expr_let_instance(name, value, seal_name(seals), NAT, expr_var(name));
    return (Binding){e->binders, value, true};
}

Bindings context_bindings(const Expr *context) {
    Bindings bindings = {0};
    for (; is_binding(context); context = context->parts[1])
        VEC_PUSH(&bindings, (Binding){context->binders, context->parts[0],
                                      context->kind == EXPR_LET_INSTANCE});
    return bindings;
}

const Expr *context_last(const Expr *context) {
    while (is_binding(context))
        context = context->parts[1];
    return context;
}

const Expr *sequence_of(Bindings bindings, const Expr *last) {
    for (size_t i = bindings.count; i-- > 0;) {
        Binding binding = bindings.items[i];
        ExprKind kind = binding.instantiates ? EXPR_LET_INSTANCE : EXPR_LET;
        last = expr_let(kind, binding.binder, binding.value, last);
    }
    return last;
}

uint32_t context_seals(const Expr *context) {
    uint32_t seals = 0;
    for (; is_binding(context); context = context->parts[1])
        seals += context->kind == EXPR_LET_INSTANCE;
    return seals;
}

/* A script casts each of the variables that it returns. */
static const Type *type_before_casts(const Term *term) {
    if (term->kind == TERM_PAIR)
        return type_pair(type_before_casts(term->parts[0]), type_before_casts(term->parts[1]));
    return term_head(term)->type;
}

const Type *context_last_type(const Expr *context, const Term *filled) {
    uint32_t seals = context_seals(context);
    if (seals == 0)
        return filled->type;
    for (; is_binding(context); context = context->parts[1])
        filled = filled->parts[1];
    return type_flipped(type_before_casts(filled), seals);
}

/* Only Nat is ever sealed, and a `let rec` is a loop that gives (). */
static bool has_closed_type(const Expr *e) {
    return e->kind == EXPR_UNSEAL || e->kind == EXPR_IS_SEALED || e->kind == EXPR_REC ||
           unascribed(e) != e;
}

const Expr *context_ending(Bindings bindings, const Expr *last) {
    const Expr *context = sequence_of(bindings, last);
    if (context_seals(context) == 0 || has_closed_type(last))
        return context;
    return sequence_of(bindings, expr_ascribe(last, DYN));
}

const Expr *context_ending_with_step(Bindings before, Binding step) {
    if (!step.instantiates)
        return context_ending(before, step.value);
    const Expr *result = expr_ascribe(expr_var(step.binder->name), DYN);
    return sequence_of(before, expr_let(EXPR_LET_INSTANCE, step.binder, step.value, result));
}

/* It is kept as a function of its hole. */
const Term *context_elaborate(const Expr *context, const Type *hole) {
    return elaborate_if_typed(expr_fun(binder_new(hole_name(), hole), context), (ElabOptions){0});
}

const Term *context_fill(const Term *elaborated, const Term *term) {
    return term_subst(elaborated->parts[0],
                      cast_through_join(term, domain_of(elaborated->type), (Span){0}));
}

const Term *context_with_program(const Expr *context, const Term *term) {
    const Expr *function = expr_fun(binder_new(hole_name(), term->type), context);
    const Term *elaborated = elaborate_if_typed(function, (ElabOptions){.defer = true});
    return elaborated ? context_fill(elaborated, term) : NULL;
}

static const Expr *observation(const Expr *e, TypeKind tag) {
    const Binder *parts = binder_pair(name_of("x"), name_of("y"));
    if (tag == TYPE_LIST)
        return expr_unary(EXPR_IS_EMPTY, e);
    if (tag == TYPE_ARRAY)
        return expr_unary(EXPR_LENGTH, e);
    if (tag == TYPE_SUM)
        return expr_match(EXPR_MATCH_SUM, parts, e, expr_const(NAT, 0), expr_const(NAT, 1));
    if (tag == TYPE_PAIR)
        return expr_let(EXPR_SPLIT, parts, e, expr_const(NAT, 0));
    return NULL;
}

const Expr *context_observing(const Expr *context, Value result) {
    const Expr *last = observation(context_last(context), value_tag(result));
    return last ? sequence_of(context_bindings(context), last) : NULL;
}

const Expr *context_around(const Expr *context, const Expr *e) {
    if (is_hole(context))
        return e;
    for (uint32_t i = 0; i < context->arity; i++)
        if (holes_in(context->parts[i]) > 0)
            return expr_with_part(context, i, context_around(context->parts[i], e));
    return context;
}

/* A list may be millions long, and parts may be shared. */
bool value_is_usable(Value v) {
    enum { SMALL_VALUE = 1000 };
    Value room[16];
    Vec(Value) pending = VEC_ON(room);
    Set seen = {0};
    VEC_PUSH(&pending, v);
    for (size_t walked = 0; pending.count > 0; walked++) {
        Value part = VEC_POP(&pending);
        const Former *former = &FORMERS[value_tag(part)];
        if (former->wraps)
            return true;
        if (former->arity == 0 || !value_is_object(part) ||
            (walked >= SMALL_VALUE && !set_add(&seen, part, 0)))
            continue;
        Fields fields = object_fields(part);
        for (size_t i = fields.count; i-- > 0;)
            VEC_PUSH(&pending, fields.values[i]);
    }
    return false;
}

bool context_can_grow(const Run *left, const Run *right) {
    return right->outcome == OUTCOME_VALUE && run_terminated(left) && value_is_usable(right->value);
}

TypeKind literal_tag(const Expr *e) {
    switch (e->kind) {
    case EXPR_CONST: return e->constant.type->kind;
    case EXPR_FUN: return TYPE_FUN;
    case EXPR_PAIR: return TYPE_PAIR;
    case EXPR_INL:
    case EXPR_INR: return TYPE_SUM;
    case EXPR_NIL:
    case EXPR_CONS: return TYPE_LIST;
    case EXPR_REF: return TYPE_REF;
    case EXPR_ARRAY: return TYPE_ARRAY;
    case EXPR_TYPE_FUN: return TYPE_FORALL;
    case EXPR_SEAL: return TYPE_SEAL;
    case EXPR_INSTANCE:
    case EXPR_LET_INSTANCE:
    case EXPR_HIDE:
    case EXPR_UNSEAL:
    case EXPR_IS_SEALED:
    case EXPR_READ:
    case EXPR_WRITE:
    case EXPR_INDEX:
    case EXPR_STORE:
    case EXPR_LENGTH:
    case EXPR_HEAD:
    case EXPR_TAIL:
    case EXPR_IS_EMPTY:
    case EXPR_MATCH_SUM:
    case EXPR_MATCH_LIST:
    case EXPR_VAR:
    case EXPR_ERR:
    case EXPR_APP:
    case EXPR_SPLIT:
    case EXPR_FST:
    case EXPR_SND:
    case EXPR_LET:
    case EXPR_REC:
    case EXPR_IF:
    case EXPR_AND:
    case EXPR_OR:
    case EXPR_PRIM:
    case EXPR_ASCRIBE:
    case EXPR_UP:
    case EXPR_DN:
    case EXPR_PERTURB: return TYPE_DYN;
    }
    UNREACHABLE();
}

const Expr *side_of(const Expr *sum, uint32_t side) {
    Name x = name_of("x");
    const Expr *arms[] = {expr_err(NULL), expr_err(NULL)};
    arms[side] = expr_var(x);
    return expr_match(EXPR_MATCH_SUM, binder_pair(x, x), sum, arms[0], arms[1]);
}

const Expr *simplest_with_tag(TypeKind tag) {
    const Expr *zero = expr_const(NAT, 0);
    switch (tag) {
    case TYPE_FORALL: return expr_type_fun(seal_name(0), zero);
    case TYPE_VAR:
    case TYPE_SEAL:
        return expr_hide(seal_name(0), NAT,
                         expr_ascribe(expr_at_type(EXPR_SEAL, type_var(0), zero), DYN));
    case TYPE_DYN:
    case TYPE_NAT: return zero;
    case TYPE_BOOL: return expr_const(BOOL, 1);
    case TYPE_UNIT: return expr_const(UNIT, 0);
    case TYPE_FUN: return expr_fun(binder_new(name_for_level(0), NULL), zero);
    case TYPE_PAIR: return expr_binary(EXPR_PAIR, zero, zero);
    case TYPE_FLOAT: return expr_float(0);
    case TYPE_STRING: return expr_string("");
    case TYPE_SUM: return expr_unary(EXPR_INL, zero);
    case TYPE_LIST: return expr_binary(EXPR_CONS, zero, expr_nil());
    case TYPE_REF: return expr_unary(EXPR_REF, expr_ascribe(zero, DYN));
    case TYPE_ARRAY: return expr_binary(EXPR_ARRAY, expr_const(NAT, 1), expr_ascribe(zero, DYN));
    }
    UNREACHABLE();
}

bool context_is_script(const Expr *context) {
    return context->kind == EXPR_LET && context_last(context)->kind == EXPR_PAIR;
}
