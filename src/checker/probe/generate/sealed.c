/* A program cannot see under a seal, so one representation serves for all, and it is Nat. Each new
 * sealed constant is another number, so that a result shows which of them it came from. A callback
 * adds one to what it is given, so that its result shows how often it was called.
 *
 * Nothing can be sealed with the X of `/\X`. A value of that type is found by following the types
 * of the parameters, through pairs and calls. */
#include "checker/probe/generate/sealed.h"

#include "checker/probe/context/seals.h"
#include "trusted/core/type_subst.h"

enum { ABSTRACT_BITS = 64 };

const Type *type_written(const ArgumentBuilder *builder, const Type *type) {
    return type_flipped(type, builder->seals);
}

static uint64_t bit_for(uint32_t level) {
    return level < ABSTRACT_BITS ? (uint64_t)1 << level : 0;
}

static bool is_in_scope(const ArgumentBuilder *builder, const Type *type) {
    return type->kind == TYPE_VAR && type->index < builder->seals;
}

bool is_own_seal(const ArgumentBuilder *builder, const Type *type) {
    return is_in_scope(builder, type) && !(builder->abstract & bit_for(type->index));
}

const Type *some_own_seal(const ArgumentBuilder *builder) {
    Vec(const Type *) own = {0};
    for (uint32_t level = builder->seals; level-- > 0;)
        if (is_own_seal(builder, type_var(level)))
            VEC_PUSH(&own, type_var(level));
    if (own.count == 0)
        return NULL;
    return own.items[choose(builder->chooser, (uint32_t)own.count)];
}

Focus focus_instance(ArgumentBuilder *builder, Focus polymorphic, const Expr *e) {
    const Type *seal = type_var(builder->seals++);
    return focus_on(e, type_subst(with_tag(polymorphic.type, TYPE_FORALL)->parts[0], seal),
                    type_subst(with_tag(polymorphic.guide, TYPE_FORALL)->parts[0], seal));
}

static const Expr *at_seal(const ArgumentBuilder *builder, ExprKind kind, const Type *seal,
                           const Expr *e) {
    return expr_at_type(kind, type_written(builder, seal), e);
}

Focus focus_unsealed(const ArgumentBuilder *builder, Focus sealed) {
    if (is_own_seal(builder, sealed.guide))
        return focus_on(at_seal(builder, EXPR_UNSEAL, sealed.guide, sealed.e), NAT, NAT);
    const Type *seal = sealed.type == DYN ? some_own_seal(builder) : NULL;
    if (!seal)
        return sealed;
    if (choose(builder->chooser, 2))
        return focus_on(at_seal(builder, EXPR_UNSEAL, seal, sealed.e), NAT, NAT);
    return focus_on(at_seal(builder, EXPR_IS_SEALED, seal, sealed.e), BOOL, BOOL);
}

const Expr *polymorphic_argument(ArgumentBuilder *builder, PartMaker *make, const Type *type,
                                 const Type *shape, uint32_t depth) {
    uint32_t level = builder->seals;
    Focus body = focus_instance(builder, focus_on(NULL, type, shape), NULL);
    builder->abstract |= bit_for(level);
    const Expr *e = make(builder, body.type, body.guide, depth);
    builder->abstract &= ~bit_for(level);
    builder->seals--;
    return expr_type_fun(seal_name(level), e);
}

/* Whether projections, an `unseal` and, if there is depth left, calls lead to the wanted type. */
static bool leads_to(const ArgumentBuilder *builder, const Type *type, const Type *wanted,
                     uint32_t depth) {
    if (type == wanted || (wanted == NAT && is_own_seal(builder, type)))
        return true;
    if (type->size > LARGEST_BUILT_TYPE)
        return false;
    if (type->kind == TYPE_FUN)
        return depth > 0 && leads_to(builder, codomain_of(type), wanted, depth);
    return type->kind == TYPE_PAIR && (leads_to(builder, type->parts[0], wanted, depth) ||
                                       leads_to(builder, type->parts[1], wanted, depth));
}

static const Expr *followed(ArgumentBuilder *builder, PartMaker *make, Focus from,
                            const Type *wanted, uint32_t depth) {
    const Type *guide = from.guide;
    if (guide == wanted)
        return from.e;
    if (guide->kind == TYPE_VAR)
        return focus_unsealed(builder, from).e;
    if (guide->kind == TYPE_FUN) {
        const Expr *operand = make(builder, part_or_dyn(from.type, 0), domain_of(guide), depth - 1);
        Focus result = focus_part(from, 1, expr_binary(EXPR_APP, from.e, operand));
        return followed(builder, make, result, wanted, depth);
    }
    uint32_t part = leads_to(builder, guide->parts[0], wanted, depth) ? 0 : 1;
    if (part == 0 && leads_to(builder, guide->parts[1], wanted, depth))
        part = choose(builder->chooser, 2);
    const Expr *component = expr_unary(part == 0 ? EXPR_FST : EXPR_SND, from.e);
    return followed(builder, make, focus_part(from, part, component), wanted, depth);
}

/* NULL if no parameter leads to that type. */
static const Expr *from_parameters(ArgumentBuilder *builder, PartMaker *make, const Type *wanted,
                                   uint32_t depth) {
    Vec(Focus) leading = {0};
    for (size_t i = builder->parameters.count; i-- > 0;)
        if (leads_to(builder, builder->parameters.items[i].guide, wanted, depth))
            VEC_PUSH(&leading, builder->parameters.items[i]);
    if (leading.count == 0)
        return NULL;
    Focus from = leading.items[choose(builder->chooser, (uint32_t)leading.count)];
    return followed(builder, make, from, wanted, depth);
}

static const Expr *representation(ArgumentBuilder *builder, PartMaker *make, uint32_t depth) {
    if (pick(builder, depth, 2, 60))
        return make(builder, NAT, NAT, depth - 1);
    const Expr *given = from_parameters(builder, make, NAT, depth);
    if (given)
        return expr_prim(PRIM_ADD, given, expr_const(NAT, 1));
    return expr_const(NAT, builder->sealed_constants++);
}

const Expr *sealed_argument(ArgumentBuilder *builder, PartMaker *make, const Type *seal,
                            uint32_t depth) {
    if (!is_own_seal(builder, seal)) {
        const Expr *given = from_parameters(builder, make, seal, depth);
        if (given)
            return given;
        if (is_in_scope(builder, seal))
            return expr_err(DYN);
        seal = some_own_seal(builder);
    }
    if (!seal)
        return simplest_with_tag(TYPE_SEAL);
    return at_seal(builder, EXPR_SEAL, seal, representation(builder, make, depth));
}
