#include "adapter/render/names.h"

#include "base/fail.h"
#include "checker/surface/rename.h"

static Name numbered(size_t number) {
    return name_of(text_format("%zu", number));
}

/* `M; N` is written as a `let`, whose variable needs a name, though not one that N could use. */
static const Expr *with_sequences_named(const Expr *e) {
    Expr *copy = expr_rebuilt(e, e->parts);
    for (uint32_t i = 0; i < e->arity; i++)
        copy->parts[i] = with_sequences_named(e->parts[i]);
    if (e->kind == EXPR_LET && binder_is_unnamed(e->binders))
        copy->binders = binder_new(name_of(";"), e->binders->annotation.type);
    return copy;
}

const Expr *numbered_by_level(const Expr *e) {
    return rename_by_level(with_sequences_named(e), numbered);
}

typedef struct {
    Scope scope;
    Vec(Name) names; /* the new one for each entry of the scope */
    size_t next;
} Renamer;

static const Expr *renamed(Renamer *r, const Expr *e) {
    uint32_t index;
    if (e->kind == EXPR_VAR && scope_find(&r->scope, e->name, &index)) {
        ENSURE(index < r->names.count);
        return expr_var(VEC_BACK(&r->names, index));
    }
    Expr *copy = expr_rebuilt(e, e->parts);
    uint32_t count = expr_binder_count(e);
    if (count > 0) {
        Binder *binders = heap_copy(e->binders, count * sizeof(Binder));
        for (uint32_t i = 0; i < count; i++)
            binders[i].name = numbered(r->next++);
        copy->binders = binders;
    }
    for (uint32_t i = 0; i < e->arity; i++) {
        BinderRange own = expr_binders(e, i);
        for (uint32_t n = own.first; n < own.first + own.count; n++) {
            scope_push(&r->scope, e->binders[n].name);
            VEC_PUSH(&r->names, copy->binders[n].name);
        }
        copy->parts[i] = renamed(r, e->parts[i]);
        scope_pop(&r->scope, own.count);
        r->names.count -= own.count;
    }
    return copy;
}

const Expr *numbered_apart(const Expr *e, size_t *next) {
    Renamer renamer = {.next = *next};
    e = renamed(&renamer, e);
    *next = renamer.next;
    return e;
}
