#include "checker/probe/context/seals.h"

#include "trusted/core/type_subst.h"

/* A type that shares its parts may be too large to walk. */
enum { LARGEST_FLIPPED_TYPE = 2000 };

Name seal_name(uint32_t level) {
    static const char LETTERS[] = "XYZ";
    if (level < sizeof LETTERS - 1)
        return name_new(&LETTERS[level], 1);
    return name_of(text_format("X%u", level));
}

static const Type *flipped(const Type *type, uint32_t seals, uint32_t bound) {
    if (type->kind == TYPE_SEAL)
        return DYN;
    if (type->kind == TYPE_VAR && type->index >= bound) {
        uint32_t n = type->index - bound;
        return n < seals ? type_var(bound + seals - 1 - n) : DYN;
    }
    for (uint32_t i = 0; i < type->arity; i++)
        type = type_with_part(type, i, flipped(type->parts[i], seals, bound + type_binds(type)));
    return type;
}

const Type *type_flipped(const Type *type, uint32_t seals) {
    if (!type_is_polymorphic(type))
        return type;
    return type->size > LARGEST_FLIPPED_TYPE ? DYN : flipped(type, seals, 0);
}

static const Type *the_foreign_seal(TypeMap *map, uint32_t index) {
    (void)index;
    return map->data;
}

const Type *type_from_program(const Type *type, const Type *foreign) {
    if (type->free == 0)
        return type;
    return type_mapped(&(TypeMap){.at = the_foreign_seal, .data = foreign}, type, 0);
}

const Expr *unascribed(const Expr *e) {
    return e->kind == EXPR_ASCRIBE && e->annotation.type == DYN ? e->parts[0] : e;
}

static void unshift(TypeMap *map, Annotation *written, uint32_t depth) {
    if (written->type)
        written->type = type_mapped(map, written->type, depth);
}

static bool has_annotation(const Expr *e) {
    return e->kind == EXPR_ASCRIBE || e->kind == EXPR_ERR || e->kind == EXPR_SEAL ||
           e->kind == EXPR_UNSEAL || e->kind == EXPR_IS_SEALED;
}

/* Probing writes no `@A`, `up` or `dn`, and no representation but Nat. */
static const Expr *unshifted(TypeMap *map, const Expr *e, uint32_t depth) {
    Expr *copy = expr_rebuilt(e, e->parts);
    for (uint32_t i = 0; i < e->arity; i++)
        copy->parts[i] = unshifted(map, e->parts[i], expr_type_binder(e, i) ? depth + 1 : depth);
    if (has_annotation(e))
        unshift(map, &copy->annotation, depth);
    if (e->kind == EXPR_FUN || e->kind == EXPR_REC) {
        Binder *binder = heap_copy(e->binders, sizeof *binder);
        unshift(map, &binder->annotation, depth);
        copy->binders = binder;
    }
    return copy;
}

const Expr *without_seal(const Expr *e) {
    TypeMap map = type_map_shifting(-1);
    const Expr *moved = unshifted(&map, e, 0);
    return map.escaped ? NULL : moved;
}
