#include "trusted/kernel/typing.h"

#include <math.h>

#include "base/memo.h"
#include "trusted/core/type_subst.h"
#include "trusted/kernel/require.h"

typedef struct {
    const Type *type;
    size_t level; /* how many type variables there were when it was bound */
} Variable;

typedef struct {
    Vec(Variable) variables;
    Vec(const Type *) representations; /* of each type variable; NULL if it is abstract */
} Gamma;

static bool has_type(const Gamma *gamma, uint32_t index, const Type *type) {
    if (index >= gamma->variables.count)
        return false;
    Variable x = VEC_BACK(&gamma->variables, index);
    return type == type_shift(x.type, (uint32_t)(gamma->representations.count - x.level));
}

/* Its variables are bound, and it holds no seal, which only running makes. */
static bool is_in_scope(const Gamma *gamma, const Type *type) {
    return type && type->free <= gamma->representations.count && !(type->kinds >> TYPE_SEAL & 1);
}

static bool is_type_variable(const Gamma *gamma, const Type *type) {
    return is_in_scope(gamma, type) && type->kind == TYPE_VAR;
}

static bool is_represented_by(const Gamma *gamma, const Type *variable, const Type *type) {
    if (!is_type_variable(gamma, variable))
        return false;
    ENSURE(gamma->representations.items);
    const Type *representation = VEC_BACK(&gamma->representations, variable->index);
    return representation && type == type_shift(representation, variable->index + 1);
}

static bool is_instance(const Gamma *gamma, const Term *m) {
    const Type *general = m->parts[0]->type;
    return general->kind == TYPE_FORALL && is_in_scope(gamma, m->argument) &&
           m->type == type_subst(general->parts[0], m->argument);
}

/* For `hide` and `let @`. The body's type is the whole's, shifted, so X does not escape. */
static bool hides(const Gamma *gamma, const Term *m) {
    return m->binders && is_in_scope(gamma, term_representation(m)) &&
           type_shift(m->type, 1) == m->parts[m->arity - 1]->type;
}

/* Whether `type` is that former over exactly those two parts. */
static bool is_binary(const Type *type, TypeKind kind, const Type *first, const Type *second) {
    return type->kind == kind && type->arity == 2 && type->parts[0] == first &&
           type->parts[1] == second;
}

static bool is_constant(const Term *m) {
    if (m->type == NAT)
        return m->number >= NUMBER_MIN && m->number <= NUMBER_MAX;
    if (m->type == BOOL)
        return m->number == 0 || m->number == 1;
    if (m->type == FLOAT)
        return isfinite(m->literal.real);
    if (m->type == STRING)
        return m->literal.string != NULL;
    return m->type == UNIT && m->number == 0;
}

static bool binds_only_functions(const Term *rec) {
    for (uint32_t i = 0; i + 1 < rec->arity; i++)
        if (term_binding_head(rec->parts[i])->kind != TERM_FUN)
            return false;
    return true;
}

static bool is_operation(const Term *m) {
    const PrimInfo *prim = &PRIMS[m->prim];
    for (uint32_t i = 0; i < m->arity; i++)
        if (m->parts[i]->type != prim->operand)
            return false;
    return m->arity == prim->arity && m->type == prim->result;
}

/* Whether `type` is `List A`, `Ref A`, `Array A` or `forall X . A`, as `kind` says, for that A. */
static bool holds(const Type *type, TypeKind kind, const Type *element) {
    return type->kind == kind && type->arity == 1 && type->parts[0] == element;
}

/* The first part has that kind of type, and the other two have the type of the whole. */
static bool branches_on(TypeKind kind, const Term *m) {
    return m->parts[0]->type->kind == kind && m->type == m->parts[1]->type &&
           m->type == m->parts[2]->type;
}

/* The typing rule for the outermost form, given the types that its parts record. */
static bool follows_its_rule(const Gamma *gamma, const Term *m) {
    const Term *const *part = m->parts;
    switch (m->kind) {
    case TERM_VAR: return has_type(gamma, m->index, m->type);
    case TERM_CONST: return is_constant(m);
    case TERM_ERR: return true;
    case TERM_FUN: return m->type->kind == TYPE_FUN && codomain_of(m->type) == part[0]->type;
    case TERM_APP: return is_binary(part[0]->type, TYPE_FUN, part[1]->type, m->type);
    case TERM_PAIR: return is_binary(m->type, TYPE_PAIR, part[0]->type, part[1]->type);
    case TERM_SPLIT: return part[0]->type->kind == TYPE_PAIR && m->type == part[1]->type;
    case TERM_LET: return m->type == part[1]->type;
    case TERM_REC: return binds_only_functions(m) && m->type == part[m->arity - 1]->type;
    case TERM_IF: return branches_on(TYPE_BOOL, m);
    case TERM_PRIM: return is_operation(m);
    case TERM_REF: return holds(m->type, TYPE_REF, part[0]->type);
    case TERM_READ: return holds(part[0]->type, TYPE_REF, m->type);
    case TERM_WRITE: return holds(part[0]->type, TYPE_REF, part[1]->type) && m->type == UNIT;
    case TERM_ARRAY: return part[0]->type == NAT && holds(m->type, TYPE_ARRAY, part[1]->type);
    case TERM_INDEX: return holds(part[0]->type, TYPE_ARRAY, m->type) && part[1]->type == NAT;
    case TERM_STORE:
        return holds(part[0]->type, TYPE_ARRAY, part[2]->type) && part[1]->type == NAT &&
               m->type == UNIT;
    case TERM_LENGTH: return part[0]->type->kind == TYPE_ARRAY && m->type == NAT;
    case TERM_INL: return is_binary(m->type, TYPE_SUM, part[0]->type, DYN);
    case TERM_INR: return is_binary(m->type, TYPE_SUM, DYN, part[0]->type);
    case TERM_NIL: return holds(m->type, TYPE_LIST, DYN);
    case TERM_CONS: return holds(m->type, TYPE_LIST, part[0]->type) && m->type == part[1]->type;
    case TERM_MATCH_SUM: return branches_on(TYPE_SUM, m);
    case TERM_MATCH_LIST: return branches_on(TYPE_LIST, m);
    case TERM_UP: return part[0]->type == m->cast->source && m->type == m->cast->target;
    case TERM_DN: return part[0]->type == m->cast->target && m->type == m->cast->source;
    case TERM_PERTURB: return m->type == part[0]->type && pert_fits(m->pert, m->type);
    case TERM_TYPE_FUN: return holds(m->type, TYPE_FORALL, part[0]->type);
    case TERM_INSTANCE: return is_instance(gamma, m);
    case TERM_LET_INSTANCE: return part[0]->type->kind == TYPE_FORALL && hides(gamma, m);
    case TERM_HIDE: return hides(gamma, m);
    case TERM_SEAL:
        return m->type == m->argument && is_represented_by(gamma, m->argument, part[0]->type);
    case TERM_UNSEAL:
        return part[0]->type == m->argument && is_represented_by(gamma, m->argument, m->type);
    case TERM_IS_SEALED:
        return is_type_variable(gamma, m->argument) && part[0]->type == DYN && m->type == BOOL;
    }
    UNREACHABLE();
}

static void bind_around(Gamma *gamma, const Term *m, uint32_t part) {
    if (term_binds_types(m, part) > 0)
        VEC_PUSH(&gamma->representations, term_representation(m));
    for (uint32_t n = 0; n < term_binds(m, part); n++) {
        Variable x = {term_bound_type(m, part, n), gamma->representations.count};
        VEC_PUSH(&gamma->variables, x);
    }
}

/* Only a term's last part can be under a type variable of its own. */
static void check(Gamma *gamma, const Term *m) {
    require(is_in_scope(gamma, m->type), "typing", "each type variable must be bound");
    require(follows_its_rule(gamma, m), "typing", "each form must follow its typing rule");
    size_t outer = gamma->variables.count;
    size_t outer_types = gamma->representations.count;
    for (uint32_t i = 0; i < m->arity; i++) {
        if (!term_keeps_scope(m, i)) {
            gamma->variables.count = outer;
            bind_around(gamma, m, i);
        }
        check(gamma, m->parts[i]);
    }
    gamma->variables.count = outer;
    gamma->representations.count = outer_types;
}

/* Terms are immutable, so one that has passed is not checked again. */
void kernel_check_typing(const Term *term) {
    static const Memo passed;
    Variable room[32];
    if (memo_find(&passed, term, NULL))
        return;
    check(&(Gamma){.variables = VEC_ON(room)}, term);
    memo_store(&passed, term, NULL, term);
}
