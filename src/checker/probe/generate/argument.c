/* An argument is built from the top down, along two types: `type`, which it must be consistent
 * with, and `guide`, which it had better have. Where `type` is `?`, it may stray from the guide.
 *
 * A function that ignored its parameters would never run the casts on what the program passes to
 * it. So a body may also use one: call and project it, and then return the result, branch on it or
 * add to it.
 *
 * Each decision is the Chooser's, with the simplest option first, so this one generator both lists
 * small arguments and draws large ones. The order of the decisions fixes which are tried. */
#include "checker/probe/generate/argument.h"

#include "base/arith.h"
#include "base/fail.h"
#include "checker/probe/context/loop.h"
#include "checker/probe/context/seals.h"
#include "checker/probe/generate/leaf.h"
#include "checker/probe/generate/sealed.h"
#include "checker/surface/rename.h"
#include "trusted/core/type_subst.h"

enum {
    /* How deep free choices nest. Below that, a term is the simplest of its type. */
    ARGUMENT_DEPTH = 5,
    LONGEST_VARIED = 16, /* in a longer list or array, most elements are alike */
    LONGEST_LIST = 300,
    LONGEST_ARRAY = 5000,
    SPARSE_WRITES = 3,
};

/* A part of an argument. Free choices nest `depth` deep. */
static const Expr *term_for(ArgumentBuilder *builder, const Type *type, const Type *guide,
                            uint32_t depth);

static const Expr *function(ArgumentBuilder *builder, const Type *type, const Type *shape,
                            uint32_t depth) {
    type = with_tag(type, TYPE_FUN);
    Name name = name_for_level(builder->parameters.count);
    bool annotated = builder->annotates && pick(builder, depth, 2, 0);
    VEC_PUSH(&builder->parameters, focus_on(expr_var(name), domain_of(type), domain_of(shape)));
    const Expr *body = term_for(builder, codomain_of(type), codomain_of(shape), depth);
    if (builder->with_effects && depth > 0)
        body = builder->with_effects(builder, body, codomain_of(shape));
    builder->parameters.count--;
    return expr_fun(binder_new(name, annotated ? type_written(builder, domain_of(shape)) : NULL),
                    body);
}

static const Expr *pair(ArgumentBuilder *builder, const Type *type, const Type *shape,
                        uint32_t depth) {
    const Expr *first = term_for(builder, part_or_dyn(type, 0), shape->parts[0], depth);
    const Expr *second = term_for(builder, part_or_dyn(type, 1), shape->parts[1], depth);
    return expr_binary(EXPR_PAIR, first, second);
}

static const Expr *sum_argument(ArgumentBuilder *builder, const Type *type, const Type *shape,
                                uint32_t depth) {
    uint32_t side = choose(builder->chooser, 2);
    const Expr *inside = term_for(builder, part_or_dyn(type, side), shape->parts[side], depth);
    return expr_unary(side == 0 ? EXPR_INL : EXPR_INR, inside);
}

/* It is ascribed, or its own type would become that of the whole list or cell. A semantics that
 * compares types may tell the difference, so for those it may also keep its own. */
static const Expr *element(ArgumentBuilder *builder, const Type *type, const Type *shape,
                           uint32_t depth) {
    const Type *wanted = part_or_dyn(type, 0);
    const Expr *e = term_for(builder, wanted, element_of(shape), depth);
    if (wanted->arity == 0 && wanted != DYN)
        return e;
    if (builder->annotates && pick(builder, depth, 2, 40))
        return e;
    return expr_ascribe(e, type_written(builder, wanted));
}

static uint32_t depth_of_elements(const Type *shape, uint32_t depth) {
    if (depth < 2)
        return 0;
    if (element_of(shape)->arity > 0 || element_of(shape) == DYN)
        return depth - 2;
    return depth;
}

static const Expr *list_argument(ArgumentBuilder *builder, const Type *type, const Type *shape,
                                 uint32_t depth) {
    uint32_t length = length_for(builder, depth, LONGEST_LIST);
    depth = depth_of_elements(shape, depth);
    if (length > LONGEST_VARIED) {
        Loop loop = {element(builder, type, shape, depth), length};
        return loop_list(loop,
                         type_holding(TYPE_LIST, type_written(builder, part_or_dyn(type, 0))));
    }
    const Expr *list = expr_nil();
    for (; length > 0; length--)
        list = expr_binary(EXPR_CONS, element(builder, type, shape, depth), list);
    return list;
}

/* A sequence names the cells that it makes, to pass them again and to look at them later. So a
 * callback may return the same cell each time. That is made before the callback, by a builder that
 * has none of its parameters. NULL if the cell is to be made in place. */
static ArgumentBuilder *naming_builder(ArgumentBuilder *builder) {
    if (!builder->script || (builder->parameters.count > 0 && chance(builder, 50)))
        return NULL;
    ArgumentBuilder *outer = heap_copy(builder, sizeof *builder);
    memset(&outer->parameters, 0, sizeof outer->parameters);
    outer->seals = builder->script->seals;
    outer->abstract = 0;
    return outer;
}

static const Expr *ref_argument(ArgumentBuilder *builder, const Type *type, const Type *shape,
                                uint32_t depth) {
    ArgumentBuilder *outer = naming_builder(builder);
    const Expr *cell = expr_unary(EXPR_REF, element(outer ? outer : builder, type, shape, depth));
    return outer ? script_share(outer->script, cell, type, shape) : cell;
}

/* Where the n-th write to a new array goes: to each element of a short one after the first. */
static int64_t index_to_write(const ArgumentBuilder *builder, uint32_t n, uint32_t length) {
    if (length <= LONGEST_VARIED)
        return n + 1;
    int64_t mentioned = mentioned_number(builder);
    return mentioned >= 0 && mentioned < length ? mentioned : length - 1;
}

/* It is made with its first element, and the others are then written or left alike. The simplest
 * has one element, since little can be done with none. */
static const Expr *array_argument(ArgumentBuilder *builder, const Type *type, const Type *shape,
                                  uint32_t depth) {
    Script local = {.prefix = "items"};
    Script *script = &local;
    ArgumentBuilder *outer = naming_builder(builder);
    if (outer) {
        builder = outer;
        script = outer->script;
    }
    uint32_t length = length_for(builder, depth, LONGEST_ARRAY);
    if (length < 2)
        length = 1 - length;
    depth = depth_of_elements(shape, depth);
    const Expr *first = element(builder, type, shape, depth);
    const Expr *made = expr_binary(EXPR_ARRAY, expr_const(NAT, length), first);
    uint32_t writes = 0;
    if (length > 1 && pick(builder, depth, 5, 0))
        writes = length <= LONGEST_VARIED ? length - 1 : SPARSE_WRITES;
    if (writes == 0 && !outer)
        return made;
    const Expr *array = script_share(script, made, type, shape);
    for (uint32_t n = 0; n < writes; n++) {
        const Expr *index = expr_const(NAT, index_to_write(builder, n, length));
        const Expr *item = term_for(builder, part_or_dyn(type, 0), element_of(shape), depth);
        script_do(script, expr_store(array, index, item));
    }
    return sequence_of(local.bindings, array);
}

/* Following a guide costs no depth, so that a long curried function still uses its parameters. */
static const Expr *value(ArgumentBuilder *builder, const Type *type, const Type *guide,
                         uint32_t depth) {
    const Expr *known = builder->script ? known_value(builder, type, guide) : NULL;
    if (known)
        return known;
    const Type *shape = type == DYN ? shape_for(builder, guide, depth) : guide;
    bool strays = shape != guide;
    uint32_t leaf_depth = strays ? MAX(depth, 1U) : depth; /* a leaf costs no depth */
    if (strays && depth > 0)
        depth--;
    if (shape->size > LARGEST_BUILT_TYPE)
        return expr_err(DYN);
    switch (shape->kind) {
    case TYPE_FORALL: return polymorphic_argument(builder, term_for, type, shape, depth);
    case TYPE_VAR:
    case TYPE_SEAL: return sealed_argument(builder, term_for, shape, depth);
    case TYPE_DYN:
    case TYPE_NAT: return number_argument(builder, leaf_depth);
    case TYPE_BOOL: return expr_const(BOOL, !choose(builder->chooser, 2));
    case TYPE_UNIT: return expr_const(UNIT, 0);
    case TYPE_FUN: return function(builder, type, shape, depth);
    case TYPE_PAIR: return pair(builder, type, shape, depth);
    case TYPE_FLOAT: return float_argument(builder, leaf_depth);
    case TYPE_STRING: return string_argument(builder, leaf_depth);
    case TYPE_SUM: return sum_argument(builder, type, shape, depth);
    case TYPE_LIST: return list_argument(builder, type, shape, depth);
    case TYPE_REF: return ref_argument(builder, type, shape, depth);
    case TYPE_ARRAY: return array_argument(builder, type, shape, depth);
    }
    UNREACHABLE();
}

/* The former to take apart next, or TYPE_DYN to stop. */
static TypeKind next_move(const ArgumentBuilder *builder, Focus use, const Type *wanted,
                          uint32_t depth) {
    static const TypeKind IF_MENTIONED[] = {TYPE_SUM, TYPE_LIST, TYPE_REF, TYPE_ARRAY, TYPE_FORALL};
    if (use.guide == DYN) {
        TypeKind moves[TYPE_KIND_COUNT] = {TYPE_DYN, TYPE_FUN, TYPE_PAIR};
        size_t count = 3;
        for (size_t i = 0; i < COUNT_OF(IF_MENTIONED); i++)
            if (mentions_kind(builder->mentions, IF_MENTIONED[i]))
                moves[count++] = IF_MENTIONED[i];
        if (builder->seals > 0)
            moves[count++] = TYPE_VAR;
        return moves[pick(builder, depth, count, 45)];
    }
    bool may_stop = use.guide->arity > 0 && (wanted == DYN || wanted->kind == use.guide->kind);
    if (may_stop && pick(builder, depth, 2, 40))
        return TYPE_DYN;
    return use.guide->kind;
}

static Focus called(ArgumentBuilder *builder, Focus use, uint32_t depth) {
    const Type *type = with_tag(use.type, TYPE_FUN);
    const Type *guide = with_tag(use.guide, TYPE_FUN);
    const Expr *operand = term_for(builder, domain_of(type), domain_of(guide), depth - 1);
    return focus_on(expr_binary(EXPR_APP, use.e, operand), codomain_of(type), codomain_of(guide));
}

/* `e`, which gives that part of what `use` gives. */
static Focus part_of(Focus use, uint32_t part, const Expr *e) {
    return focus_on(e, part_or_dyn(use.type, part), part_or_dyn(use.guide, part));
}

static Focus taken_apart(Focus use, TypeKind former, uint32_t part) {
    if (former == TYPE_SUM)
        return part_of(use, part, side_of(use.e, part));
    return part_of(use, part, expr_unary(part == 0 ? EXPR_FST : EXPR_SND, use.e));
}

static Focus list_used(ArgumentBuilder *builder, Focus use) {
    enum { HEAD, IS_EMPTY, TAIL, WAYS };
    uint32_t way = choose(builder->chooser, WAYS);
    if (way == HEAD)
        return part_of(use, 0, expr_unary(EXPR_HEAD, use.e));
    if (way == IS_EMPTY)
        return focus_on(expr_unary(EXPR_IS_EMPTY, use.e), BOOL, BOOL);
    return focus_on(expr_unary(EXPR_TAIL, use.e), use.type, use.guide);
}

static const Expr *element_for(ArgumentBuilder *builder, Focus use, uint32_t depth) {
    return term_for(builder, part_or_dyn(use.type, 0), part_or_dyn(use.guide, 0), depth - 1);
}

static Focus ref_used(ArgumentBuilder *builder, Focus use, uint32_t depth) {
    if (choose(builder->chooser, 2) == 0)
        return part_of(use, 0, expr_unary(EXPR_READ, use.e));
    return focus_on(expr_binary(EXPR_WRITE, use.e, element_for(builder, use, depth)), UNIT, UNIT);
}

static Focus array_used(ArgumentBuilder *builder, Focus use, uint32_t depth) {
    enum { READ, WRITE, LENGTH, WAYS };
    uint32_t way = choose(builder->chooser, WAYS);
    if (way == LENGTH)
        return focus_on(expr_unary(EXPR_LENGTH, use.e), NAT, NAT);
    const Expr *index = number_argument(builder, depth);
    if (way == READ)
        return part_of(use, 0, expr_binary(EXPR_INDEX, use.e, index));
    return focus_on(expr_store(use.e, index, element_for(builder, use, depth)), UNIT, UNIT);
}

static Focus used(ArgumentBuilder *builder, Focus use, const Type *wanted, uint32_t depth,
                  uint32_t moves);

/* let x = M @(X = Nat) in a use of x */
static Focus instance_used(ArgumentBuilder *builder, Focus polymorphic, const Type *wanted,
                           uint32_t depth, uint32_t moves) {
    uint32_t level = builder->seals;
    Name name = name_for_level(builder->parameters.count);
    Focus instance = focus_instance(builder, polymorphic, expr_var(name));
    VEC_PUSH(&builder->parameters, instance);
    Focus use = used(builder, instance, wanted, depth, moves);
    builder->parameters.count--;
    builder->seals--;
    if (type_mentions(use.guide, level) || type_mentions(use.type, level))
        use = focus_on(expr_ascribe(use.e, DYN), DYN, DYN);
    use.e = expr_let_instance(name, polymorphic.e, seal_name(level), NAT, use.e);
    return use;
}

/* Takes it apart, in at most that many moves. */
static Focus used(ArgumentBuilder *builder, Focus use, const Type *wanted, uint32_t depth,
                  uint32_t moves) {
    for (; moves > 0; moves--) {
        TypeKind former = next_move(builder, use, wanted, depth);
        switch (former) {
        case TYPE_FORALL: return instance_used(builder, use, wanted, depth, moves - 1);
        case TYPE_VAR:
        case TYPE_SEAL: return use.guide == wanted ? use : focus_unsealed(builder, use);
        case TYPE_FUN: use = called(builder, use, depth); break;
        case TYPE_PAIR:
        case TYPE_SUM: use = taken_apart(use, former, choose(builder->chooser, 2)); break;
        case TYPE_LIST: use = list_used(builder, use); break;
        case TYPE_REF: use = ref_used(builder, use, depth); break;
        case TYPE_ARRAY: use = array_used(builder, use, depth); break;
        case TYPE_FLOAT:
        case TYPE_STRING:
        case TYPE_NAT:
        case TYPE_BOOL:
        case TYPE_UNIT:
        case TYPE_DYN: return use;
        }
    }
    return use;
}

static Focus use_parameter(ArgumentBuilder *builder, const Type *wanted, uint32_t depth) {
    uint32_t back = choose(builder->chooser, (uint32_t)builder->parameters.count);
    return used(builder, VEC_BACK(&builder->parameters, back), wanted, depth, 2 * ARGUMENT_DEPTH);
}

/* A condition on `e`, whose type has no parts and is not Unit. */
static const Expr *test_of(ArgumentBuilder *builder, const Expr *e, const Type *type,
                           uint32_t depth) {
    if (type == BOOL)
        return e;
    if (type == STRING)
        return expr_prim(PRIM_STREQ, e, string_argument(builder, depth));
    bool less = pick(builder, depth, 2, 50);
    if (type == FLOAT)
        return expr_prim(less ? PRIM_FLOAT_LT : PRIM_FLOAT_EQ, e, float_argument(builder, depth));
    return expr_prim(less ? PRIM_LT : PRIM_EQ, e, number_argument(builder, depth));
}

/* A result that depends on a constant of some type; anything else is computed and dropped. The
 * branches are ascribed if their tags may differ. */
static const Expr *branch_on(ArgumentBuilder *builder, Focus use, const Type *type,
                             const Type *guide, uint32_t depth) {
    const Type *tested = use.guide;
    if (tested == DYN)
        tested = choose(builder->chooser, 2) ? BOOL : NAT;
    const Expr *no = term_for(builder, type, guide, depth - 1);
    if (tested->arity > 0 || tested == UNIT || kind_is_sealed(tested->kind))
        return expr_let(EXPR_LET, binder_new(name_of("_"), NULL), use.e, no);
    const Expr *yes = term_for(builder, type, guide, depth - 1);
    const Expr *test = test_of(builder, use.e, tested, depth);
    if (type->arity == 0 && type != DYN)
        return expr_if(test, yes, no);
    return expr_if(test, expr_ascribe(yes, DYN), expr_ascribe(no, DYN));
}

typedef enum { GIVE_VALUE, RETURN_USE, BRANCH_ON_USE, FAIL, ADD_TO_USE } Way;

/* Outside any function, only a value will do. Adding suits only a place that may hold a number. */
static Way pick_way(const ArgumentBuilder *builder, const Type *guide, uint32_t depth) {
    static const Way WAYS[] = {GIVE_VALUE, RETURN_USE, BRANCH_ON_USE, FAIL, ADD_TO_USE};
    if (builder->parameters.count == 0)
        return GIVE_VALUE;
    size_t count = COUNT_OF(WAYS);
    if (guide != NAT && guide != DYN)
        count--;
    bool has_parts = guide->arity > 0 || kind_is_sealed(guide->kind);
    return WAYS[pick(builder, depth, count, has_parts ? 65 : 15)];
}

static const Expr *term_for(ArgumentBuilder *builder, const Type *type, const Type *guide,
                            uint32_t depth) {
    switch (pick_way(builder, guide, depth)) {
    case GIVE_VALUE: return value(builder, type, guide, depth);
    case FAIL: return expr_err(DYN);
    case BRANCH_ON_USE:
        return branch_on(builder, use_parameter(builder, guide, depth), type, guide, depth);
    case RETURN_USE: {
        Focus use = use_parameter(builder, guide, depth);
        if (!type_meet(use.type, type))
            return branch_on(builder, use, type, guide, depth);
        return use.e;
    }
    case ADD_TO_USE: {
        Focus use = use_parameter(builder, NAT, depth);
        if (!type_meet(use.type, NAT))
            return branch_on(builder, use, type, guide, depth);
        if (pick(builder, depth, 2, 30))
            return expr_prim(PRIM_ADD, use.e, use_parameter(builder, NAT, depth).e);
        return expr_prim(PRIM_ADD, use.e, expr_const(NAT, 1));
    }
    }
    UNREACHABLE();
}

const Expr *argument(ArgumentBuilder *builder, const Type *type, const Type *guide) {
    return term_for(builder, type, guide, ARGUMENT_DEPTH);
}
