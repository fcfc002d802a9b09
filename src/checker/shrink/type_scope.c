#include "checker/shrink/type_scope.h"

#include "trusted/core/type_subst.h"

typedef struct {
    TypeMap map;
    bool removes; /* the variable 0 */
} Move;

static bool names_a_seal(const Expr *e) {
    return e->kind == EXPR_SEAL || e->kind == EXPR_UNSEAL || e->kind == EXPR_IS_SEALED;
}

static bool has_annotation(const Expr *e) {
    return e->kind == EXPR_ASCRIBE || e->kind == EXPR_ERR || e->kind == EXPR_INSTANCE ||
           names_a_seal(e);
}

static void move_annotation(Move *move, Annotation *written, uint32_t depth) {
    if (written->type)
        written->type = type_mapped(&move->map, written->type, depth);
}

static void move_binders(Move *move, Expr *e, uint32_t depth) {
    uint32_t count = expr_binder_count(e) + (expr_type_binder(e, e->arity - 1) != NULL);
    if (count == 0)
        return;
    Binder *binders = heap_copy(e->binders, count * sizeof(Binder));
    for (uint32_t i = 0; i < count; i++)
        move_annotation(move, &binders[i].annotation, depth);
    e->binders = binders;
}

static const Expr *moved(Move *move, const Expr *e, uint32_t depth) {
    if (move->removes && names_a_seal(e) && e->annotation.type == type_var(depth)) {
        if (e->kind == EXPR_IS_SEALED)
            return expr_const(BOOL, 0);
        return moved(move, e->parts[0], depth);
    }
    const Expr **parts = NEW_ARRAY(const Expr *, e->arity + 1);
    for (uint32_t i = 0; i < e->arity; i++)
        parts[i] = moved(move, e->parts[i], depth + (expr_type_binder(e, i) != NULL));
    Expr *copy = expr_rebuilt(e, parts);
    if (has_annotation(e))
        move_annotation(move, &copy->annotation, depth);
    else if (e->kind == EXPR_UP || e->kind == EXPR_DN)
        copy->cast = deriv_mapped(&move->map, e->cast, depth);
    else if (e->arity > 0)
        move_binders(move, copy, depth);
    return copy;
}

const Expr *under_type_binder(const Expr *e) {
    return moved(&(Move){type_map_shifting(1), false}, e, 0);
}

static const Type *replacing_the_nearest(TypeMap *map, uint32_t index) {
    if (index == 0)
        return map->data;
    return type_var(index - 1);
}

const Expr *without_type_binder(const Expr *body, const Type *type) {
    return moved(&(Move){{.at = replacing_the_nearest, .data = type}, true}, body, 0);
}

const Expr *node_moved_out(const Expr *e, uint32_t n) {
    if (n == 0)
        return e;
    uint32_t part = 0;
    for (n--; n >= e->parts[part]->size; part++)
        n -= e->parts[part]->size;
    const Expr *node = node_moved_out(e->parts[part], n);
    if (expr_type_binder(e, part))
        return without_type_binder(node, DYN);
    return node;
}

const Type *part_moved_out(const Type *type, uint32_t part) {
    if (type->kind == TYPE_FORALL)
        return type_subst(type->parts[part], DYN);
    return type->parts[part];
}
