#include "checker/surface/annotation.h"

typedef struct {
    Retype *retype;
    void *data;
} Mapper;

/* Of variables and of type variables. */
static uint32_t binder_count(const Expr *e) {
    return expr_binder_count(e) + (e->arity > 0 && expr_type_binder(e, e->arity - 1));
}

static const Binder *map_binders(const Mapper *m, const Expr *e) {
    uint32_t count = binder_count(e);
    Binder *changed = NULL;
    for (uint32_t i = 0; i < count; i++) {
        Annotation written = e->binders[i].annotation;
        if (!written.type && e->kind != EXPR_FUN)
            continue;
        if (!written.type)
            written.type = DYN;
        const Type *type = m->retype(m->data, written);
        if (type == written.type)
            continue;
        if (!changed)
            changed = heap_copy(e->binders, count * sizeof(Binder));
        changed[i].annotation.type = type == DYN && e->kind == EXPR_FUN ? NULL : type;
    }
    return changed ? changed : e->binders;
}

/* The X of `seal[X]` names a seal, and is never loosened. */
static bool has_own_annotation(const Expr *e) {
    return e->kind == EXPR_ASCRIBE || e->kind == EXPR_INSTANCE ||
           (e->kind == EXPR_ERR && e->annotation.type);
}

/* A copy of `e` with its own annotations changed, or NULL if none is. */
static Expr *map_node(const Mapper *m, const Expr *e) {
    Expr *copy = NULL;
    if (has_own_annotation(e)) {
        const Type *type = m->retype(m->data, e->annotation);
        if (type != e->annotation.type) {
            copy = expr_rebuilt(e, e->parts);
            copy->annotation.type = type;
        }
    } else if (binder_count(e) > 0) {
        const Binder *binders = map_binders(m, e);
        if (binders != e->binders) {
            copy = expr_rebuilt(e, e->parts);
            copy->binders = binders;
        }
    }
    return copy;
}

static const Expr *map(const Mapper *m, const Expr *e) {
    Expr *copy = map_node(m, e);
    for (uint32_t i = 0; i < e->arity; i++) {
        const Expr *part = map(m, e->parts[i]);
        if (part == e->parts[i])
            continue;
        if (!copy)
            copy = expr_rebuilt(e, e->parts);
        copy->parts[i] = part; /* it has the same size and depth */
    }
    return copy ? copy : e;
}

const Expr *map_annotations(const Expr *e, Retype *retype, void *data) {
    return map(&(Mapper){retype, data}, e);
}

static const Type *collect(void *data, Annotation written) {
    VEC_PUSH((Annotations *)data, written);
    return written.type;
}

Annotations annotations_of(const Expr *e) {
    Annotations all = {0};
    map_annotations(e, collect, &all);
    return all;
}

static const Type *take_next(void *data, Annotation written) {
    (void)written;
    const Type *const **next = data;
    return *(*next)++;
}

const Expr *with_annotations(const Expr *e, const Type *const *types) {
    return map_annotations(e, take_next, (void *)&types);
}
