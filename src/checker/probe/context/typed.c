/* That a cast checks something does not mean that it can fail. `[1]` casts `[]` to `List Nat`, and
 * `fun x . x + 1` casts a parameter that a program of type `(Nat -> Nat) -> Nat` only ever gives a
 * number. So the elaborated context is typed again, to find the type that each term is known to
 * have. Expected types are pushed into literals, and a parameter takes the type of what it will be
 * given. A cast to a type above the known one is harmless. Any other must check nothing. */
#include "checker/probe/context/typed.h"

#include "base/fail.h"
#include "checker/probe/context/context.h"
#include "checker/probe/context/seals.h"
#include "trusted/core/type_subst.h"

typedef struct {
    const Type *type;
    uint32_t seals; /* how many were in scope where it was bound */
} Variable;

typedef struct {
    Vec(Variable) known; /* the variables in scope */
    uint32_t seals;
    bool may_fail;
} Typer;

/* The known type of `term`. If `expected` is not NULL, the term will be used at that type. */
static const Type *known(Typer *typer, const Term *term, const Type *expected);

static void require(Typer *typer, bool safe) {
    if (!safe)
        typer->may_fail = true;
}

static void bind(Typer *typer, const Type *type) {
    VEC_PUSH(&typer->known, (Variable){type, typer->seals});
}

static const Type *variable(const Typer *typer, uint32_t index) {
    Variable bound = VEC_BACK(&typer->known, index);
    return type_shift(bound.type, typer->seals - bound.seals);
}

static const Type *used_at(Typer *typer, const Type *type, const Type *expected) {
    if (!expected)
        return type;
    const Type *join = type_join(type, expected);
    require(typer,
            !deriv_between(type, join)->checks[UP] && !deriv_between(expected, join)->checks[DOWN]);
    return expected;
}

/* What a value of that type is known to have once it has been cast to `target`. */
static const Type *after_cast(Typer *typer, const Type *type, const Type *target) {
    return type_below(type, target) ? type : used_at(typer, type, target);
}

static const Type *known_former(Typer *typer, const Term *term, TypeKind kind) {
    const Type *type = known(typer, term, NULL);
    require(typer, type->kind == kind);
    return type->kind == kind ? type : type_ground(kind);
}

/* The known type of `term` under `count` more variables. */
static const Type *known_under(Typer *typer, const Type *const *bound, uint32_t count,
                               const Term *term, const Type *expected) {
    for (uint32_t i = 0; i < count; i++)
        bind(typer, bound[i]);
    const Type *type = known(typer, term, expected);
    typer->known.count -= count;
    return type;
}

static bool is_literal(const Term *term) {
    static const TermKind LITERALS[] = {TERM_FUN,  TERM_PAIR, TERM_INL,   TERM_INR,     TERM_NIL,
                                        TERM_CONS, TERM_REF,  TERM_ARRAY, TERM_TYPE_FUN};
    for (size_t i = 0; i < COUNT_OF(LITERALS); i++)
        if (term->kind == LITERALS[i])
            return true;
    return false;
}

static const Type *cast(Typer *typer, const Term *term, const Type *expected) {
    if (expected && type_below(expected, term->type))
        return known(typer, term->parts[0], expected);
    if (expected || is_literal(term_head(term)))
        return used_at(typer, known(typer, term->parts[0], term->type), expected);
    return after_cast(typer, known(typer, term->parts[0], NULL), term->type);
}

/* `shape` is the type that the literal will be used at, and has its former. */
static void literal_parts(Typer *typer, const Term *term, const Type *shape) {
    if (term->kind == TERM_FUN) {
        const Type *parameter = after_cast(typer, domain_of(shape), domain_of(term->type));
        known_under(typer, &parameter, 1, term->parts[0], codomain_of(shape));
    } else if (term->kind == TERM_TYPE_FUN) {
        typer->seals++;
        known(typer, term->parts[0], shape->parts[0]);
        typer->seals--;
    } else if (term->kind == TERM_PAIR) {
        known(typer, term->parts[0], shape->parts[0]);
        known(typer, term->parts[1], shape->parts[1]);
    } else if (term->kind == TERM_INL || term->kind == TERM_INR) {
        known(typer, term->parts[0], shape->parts[term->kind == TERM_INR]);
    } else if (term->kind == TERM_CONS) {
        known(typer, term->parts[0], element_of(shape));
        known(typer, term->parts[1], shape);
    } else if (term->kind == TERM_REF || term->kind == TERM_ARRAY) {
        require(typer, type_below(shape, term->type)); /* or the cell may refuse a write */
        if (term->kind == TERM_ARRAY)
            known(typer, term->parts[0], NAT);
        known(typer, term->parts[term->arity - 1], element_of(shape));
    }
}

static const Type *literal(Typer *typer, const Term *term, const Type *expected) {
    const Type *type = expected ? expected : term->type;
    const Type *shape = type == DYN ? type_ground(term->type->kind) : type;
    require(typer, shape->kind == term->type->kind);
    if (!typer->may_fail)
        literal_parts(typer, term, shape);
    return type;
}

/* The type of a choice whose arms have those types. An arm that is ℧ gives nothing. */
static const Type *either(Typer *typer, const Term *choice, const Type *first, const Type *second) {
    if (first == second || term_head(choice->parts[2])->kind == TERM_ERR)
        return first;
    if (term_head(choice->parts[1])->kind == TERM_ERR)
        return second;
    used_at(typer, first, choice->type);
    return used_at(typer, second, choice->type);
}

static const Type *conditional(Typer *typer, const Term *term, const Type *expected) {
    known(typer, term->parts[0], BOOL);
    const Type *yes = known(typer, term->parts[1], expected);
    return either(typer, term, yes, known(typer, term->parts[2], expected));
}

static const Type *match_sum(Typer *typer, const Term *term, const Type *expected) {
    const Type *sum = known_former(typer, term->parts[0], TYPE_SUM);
    const Type *left = known_under(typer, &sum->parts[0], 1, term->parts[1], expected);
    const Type *right = known_under(typer, &sum->parts[1], 1, term->parts[2], expected);
    return either(typer, term, left, right);
}

static const Type *match_list(Typer *typer, const Term *term, const Type *expected) {
    const Type *list = known_former(typer, term->parts[0], TYPE_LIST);
    const Type *bound[] = {element_of(list), list};
    const Type *empty = known(typer, term->parts[1], expected);
    return either(typer, term, empty, known_under(typer, bound, 2, term->parts[2], expected));
}

/* The type to assume for a binding, which all its uses are then held to. A loop that is started
 * on a constant is taken to keep to that constant's type, and to return what its body does. */
static const Type *assumed(const Term *rec, uint32_t binding) {
    const Type *type = rec->parts[binding]->type;
    const Term *body = rec->parts[rec->arity - 1];
    if (rec->arity > 2 || !type_below(type_ground(TYPE_FUN), type) || body->kind != TERM_APP)
        return type;
    const Term *start = term_head(body->parts[1]);
    const Term *called = term_head(body->parts[0]);
    bool is_loop = called->kind == TERM_VAR && called->index == 0;
    if (!is_loop || start->kind != TERM_CONST)
        return type;
    const Term *turn = term_head(rec->parts[0])->parts[0];
    return type_fun(start->type, term_head(turn)->type);
}

static const Type *let_rec(Typer *typer, const Term *term, const Type *expected) {
    uint32_t count = term->arity - 1;
    for (uint32_t i = 0; i < count; i++)
        bind(typer, assumed(term, i));
    for (uint32_t i = 0; i < count; i++)
        known(typer, term->parts[i], assumed(term, i));
    const Type *type = known(typer, term->parts[count], expected);
    typer->known.count -= count;
    return type;
}

static const Type *application(Typer *typer, const Term *term) {
    const Type *function = known_former(typer, term->parts[0], TYPE_FUN);
    known(typer, term->parts[1], domain_of(function));
    return codomain_of(function);
}

static const Type *operation(Typer *typer, const Term *term) {
    for (uint32_t i = 0; i < term->arity; i++)
        known(typer, term->parts[i], term->parts[i]->type);
    return term->type;
}

static const Type *cell_use(Typer *typer, const Term *term) {
    const Type *cell = known_former(typer, term->parts[0], term->parts[0]->type->kind);
    if (term->kind == TERM_INDEX || term->kind == TERM_STORE)
        known(typer, term->parts[1], NAT);
    if (term->kind == TERM_WRITE || term->kind == TERM_STORE)
        known(typer, term->parts[term->arity - 1], element_of(cell));
    return term->kind == TERM_READ || term->kind == TERM_INDEX ? element_of(cell) : term->type;
}

/* Binds what a `let` or `let @` does. */
static void enter_binding(Typer *typer, const Term *term) {
    if (term->kind == TERM_LET) {
        bind(typer, known(typer, term->parts[0], NULL));
        return;
    }
    const Type *polymorphic = known_former(typer, term->parts[0], TYPE_FORALL);
    typer->seals++;
    bind(typer, polymorphic->parts[0]);
}

/* `hide` or `let @`. The body is held to a type in which the seal does not escape. */
static const Type *under_new_seal(Typer *typer, const Term *term, const Type *expected) {
    const Type *type = expected ? expected : term->type;
    size_t outer = typer->known.count;
    if (term->kind == TERM_HIDE)
        typer->seals++;
    else
        enter_binding(typer, term);
    known(typer, term->parts[term->arity - 1], type_shift(type, 1));
    typer->seals--;
    typer->known.count = outer;
    return type;
}

static const Type *known(Typer *typer, const Term *term, const Type *expected) {
    switch (term->kind) {
    case TERM_LET_INSTANCE:
    case TERM_HIDE: return under_new_seal(typer, term, expected);
    case TERM_VAR: return used_at(typer, variable(typer, term->index), expected);
    case TERM_CONST: return used_at(typer, term->type, expected);
    case TERM_ERR: return expected ? expected : term->type;
    case TERM_APP: return used_at(typer, application(typer, term), expected);
    case TERM_INSTANCE:
    case TERM_SEAL:
    case TERM_UNSEAL:
    case TERM_IS_SEALED:
    case TERM_PRIM: return used_at(typer, operation(typer, term), expected);
    case TERM_READ:
    case TERM_WRITE:
    case TERM_INDEX:
    case TERM_STORE:
    case TERM_LENGTH: return used_at(typer, cell_use(typer, term), expected);
    case TERM_FUN:
    case TERM_TYPE_FUN:
    case TERM_PAIR:
    case TERM_INL:
    case TERM_INR:
    case TERM_NIL:
    case TERM_CONS:
    case TERM_REF:
    case TERM_ARRAY: return literal(typer, term, expected);
    case TERM_LET: {
        const Type *value = known(typer, term->parts[0], NULL);
        return known_under(typer, &value, 1, term->parts[1], expected);
    }
    case TERM_SPLIT: {
        const Type *pair = known_former(typer, term->parts[0], TYPE_PAIR);
        return known_under(typer, pair->parts, 2, term->parts[1], expected);
    }
    case TERM_REC: return let_rec(typer, term, expected);
    case TERM_IF: return conditional(typer, term, expected);
    case TERM_MATCH_SUM: return match_sum(typer, term, expected);
    case TERM_MATCH_LIST: return match_list(typer, term, expected);
    case TERM_UP:
    case TERM_DN: return cast(typer, term, expected);
    case TERM_PERTURB: return known(typer, term->parts[0], expected);
    }
    UNREACHABLE();
}

const Type *typed_caller_result(const Expr *context, const Type *hole) {
    const Term *elaborated = context_elaborate(context, hole);
    if (!elaborated && context_seals(context) > 0) /* a more precise hole may let a seal escape */
        elaborated = context_elaborate(
            context_ending(context_bindings(context), context_last(context)), hole);
    if (!elaborated)
        return NULL;
    Typer typer = {0};
    bind(&typer, hole);
    const Term *term = elaborated->parts[0];
    for (; term->kind == TERM_LET || term->kind == TERM_LET_INSTANCE; term = term->parts[1])
        enter_binding(&typer, term);
    const Type *result = known(&typer, term, NULL);
    return typer.may_fail ? NULL : type_flipped(result, typer.seals);
}
