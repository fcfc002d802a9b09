/* Sums and lists: building them, and taking them apart by cases. As in term.c, no call has two
 * arguments that draw. */
#include "fuzzer/generate/generator.h"

static const ExprKind SIDES[] = {EXPR_INL, EXPR_INR};

/* `inl M` has the type A + ?, so it takes an ascription to say what the other side is. */
const Expr *generate_sum(Generator *g, const Type *type, uint32_t size) {
    uint32_t side = chance(g, 50);
    const Expr *e = expr_unary(SIDES[side], generate(g, type->parts[side], size));
    if (type->parts[1 - side] == DYN)
        return e;
    return expr_ascribe(e, type);
}

static uint32_t some_length(const Generator *g, const Type *element) {
    if (chance(g, 10))
        return 0;
    if (element->size <= 3 && chance(g, 18))
        return 4 + random_below(g->random, 5);
    return 1 + random_below(g->random, element->size <= 5 ? 3 : 2);
}

const Expr *generate_list(Generator *g, const Type *type, uint32_t size) {
    const Type *element = element_of(type);
    if (size > 2 && chance(g, 30)) {
        const Expr *head = generate(g, element, size / 2);
        return expr_binary(EXPR_CONS, head, generate(g, type, size / 2));
    }
    uint32_t length = some_length(g, element);
    const Expr *list = expr_nil();
    if (length == 0 && element != DYN)
        return expr_ascribe(list, type);
    for (uint32_t i = 0; i < length; i++)
        list = expr_binary(EXPR_CONS, generate(g, element, size / length), list);
    return list;
}

static bool allows_selectors(const Generator *g) {
    return allows(g, EXPR_IF) && allows(g, EXPR_IS_EMPTY) && allows(g, EXPR_HEAD) &&
           allows(g, EXPR_TAIL);
}

bool can_match(const Generator *g, TypeKind kind) {
    if (kind == TYPE_SUM)
        return allows(g, EXPR_MATCH_SUM);
    return allows(g, EXPR_MATCH_LIST) || allows_selectors(g);
}

const Expr *sum_cases(const Expr *sum, Name x, const Expr *left, const Expr *right) {
    return expr_match(EXPR_MATCH_SUM, binder_pair(x, x), sum, left, right);
}

/* Without `match`, the tail's name first stands for the whole list. */
const Expr *list_cases(const Generator *g, const Expr *list, const Type *type, ListArms arms) {
    if (allows(g, EXPR_MATCH_LIST) && (!allows_selectors(g) || chance(g, 80)))
        return expr_match(EXPR_MATCH_LIST, binder_pair(arms.head, arms.tail), list, arms.empty,
                          arms.other);
    const Expr *whole = expr_var(arms.tail);
    const Expr *other = bound(g, arms.tail, type, expr_unary(EXPR_TAIL, whole), arms.other);
    other = bound(g, arms.head, element_of(type), expr_unary(EXPR_HEAD, whole), other);
    return bound(g, arms.tail, type, list,
                 expr_if(expr_unary(EXPR_IS_EMPTY, whole), arms.empty, other));
}

static const Expr *scrutinee(Generator *g, const Type *type, uint32_t size) {
    const Expr *e = generate(g, type, size);
    if (chance(g, 50))
        return round_trip(g, e, type);
    return e;
}

/* The goal, so that what is bound can be the result; or `?`, so that no cast hides a β redex. */
static const Type *some_payload(const Generator *g, const Type *goal) {
    if (chance(g, 45))
        return goal;
    if (chance(g, 35))
        return DYN;
    return some_type(g);
}

static const Expr *match_on_sum(Generator *g, const Type *type, uint32_t size) {
    const Type *left = some_payload(g, type);
    const Type *sum = type_sum(left, some_payload(g, type));
    const Expr *value = scrutinee(g, sum, size / 2);
    const Expr *arms[2];
    Name x;
    for (uint32_t side = 0; side < 2; side++) {
        x = declare(g, sum->parts[side]);
        arms[side] = leave_scope(g, 1, generate(g, type, size / 4), type);
    }
    return sum_cases(value, x, arms[0], arms[1]);
}

static const Expr *match_on_list(Generator *g, const Type *type, uint32_t size) {
    const Type *list = type_holding(TYPE_LIST, some_payload(g, type));
    const Expr *value = scrutinee(g, list, size / 2);
    ListArms arms = {.empty = generate(g, type, size / 8)};
    arms.head = declare(g, element_of(list));
    arms.tail = declare(g, list);
    arms.other = leave_scope(g, 2, generate(g, type, size / 3), type);
    return list_cases(g, value, list, arms);
}

const Expr *generate_match(Generator *g, const Type *type, uint32_t size) {
    TypeKind kind = either_allowed(g, TYPE_SUM, TYPE_LIST);
    if (!can_match(g, kind))
        return NULL;
    if (kind == TYPE_SUM)
        return match_on_sum(g, type, size);
    return match_on_list(g, type, size);
}

const Expr *use_sum(Generator *g, Use *use, const Expr *sum, const Type *type, uint32_t size) {
    Name x = declare(g, NULL);
    const Expr *arms[2];
    for (uint32_t side = 0; side < 2; side++) {
        arms[side] = use(g, expr_var(x), type->parts[side], size / 2);
        if (use == observe)
            arms[side] = expr_unary(SIDES[side], arms[side]);
    }
    g->locals.count--;
    return sum_cases(sum, x, arms[0], arms[1]);
}

static const Expr *use_of_nothing(Use *use) {
    if (use == observe)
        return expr_nil();
    return expr_const(NAT, 0);
}

/* Uses the head. `rest` is what the tail gave, or NULL to leave it out. */
static const Expr *use_of_cons(Generator *g, Use *use, const Expr *head, const Expr *rest) {
    if (use == observe)
        return expr_binary(EXPR_CONS, head, rest ? rest : expr_nil());
    return rest ? combine(g, head, rest) : head;
}

/* One case, which uses the head, and gives the tail to `again`; or else goes on for `more` cases.
 */
static const Expr *use_elements(Generator *g, Use *use, const Expr *list, const Type *type,
                                const Expr *again, uint32_t more, uint32_t size) {
    ListArms arms = {.empty = use_of_nothing(use)};
    arms.head = declare(g, NULL);
    arms.tail = declare(g, NULL);
    const Expr *head = use(g, expr_var(arms.head), element_of(type), size / 2);
    const Expr *rest = NULL;
    if (again)
        rest = expr_binary(EXPR_APP, again, expr_var(arms.tail));
    else if (more > 0)
        rest = use_elements(g, use, expr_var(arms.tail), type, NULL, more - 1, size / 2);
    arms.other = use_of_cons(g, use, head, rest);
    g->locals.count -= 2;
    return list_cases(g, list, type, arms);
}

/* let rec walk (l : List A) : B = match l with ... in walk list */
static const Expr *use_every_element(Generator *g, Use *use, const Expr *list, const Type *type,
                                     uint32_t size) {
    Binder *walk = NEW(Binder);
    *walk = (Binder){.name = declare(g, NULL), .parameters = 1};
    Name l = declare(g, NULL);
    const Expr *body = use_elements(g, use, expr_var(l), type, expr_var(walk->name), 0, size);
    g->locals.count -= 2;
    body = expr_ascribe(body, use == observe ? type_ground(TYPE_LIST) : NAT);
    return expr_let(EXPR_REC, walk, expr_fun(binder_new(l, type), body),
                    expr_binary(EXPR_APP, expr_var(walk->name), list));
}

/* The recursive function's name is in scope around `list`, but `list` has no such free variable. */
const Expr *use_list(Generator *g, Use *use, const Expr *list, const Type *type, uint32_t size) {
    if (allows(g, EXPR_REC) && chance(g, 50))
        return use_every_element(g, use, list, type, size);
    uint32_t more = element_of(type)->size <= 3 && chance(g, 60);
    return use_elements(g, use, list, type, NULL, more, size);
}
