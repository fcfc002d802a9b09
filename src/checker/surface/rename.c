#include "checker/surface/rename.h"

#include "base/buffer.h"

typedef struct {
    Scope scope;
    Name (*name_for)(size_t level);
    size_t types; /* how many type variables are in scope */
} Renamer;

Name name_for_level(size_t level) {
    static const char LETTERS[] = "xyzuvwabcdefghijkmnopqst";
    return level < sizeof LETTERS - 1 ? name_new(&LETTERS[level], 1)
                                      : name_of(text_format("x%zu", level));
}

static Name type_variable_for_level(size_t level) {
    static const char LETTERS[] = "XYZ";
    if (level < sizeof LETTERS - 1)
        return name_new(&LETTERS[level], 1);
    return name_of(text_format("X%zu", level));
}

static const Expr *renamed_variable(const Renamer *r, const Expr *e) {
    uint32_t index;
    if (!scope_find(&r->scope, e->name, &index))
        return e;
    return expr_var(r->name_for(r->scope.entries.count - 1 - index));
}

static const Expr *renamed(Renamer *r, const Expr *e) {
    if (e->kind == EXPR_VAR)
        return renamed_variable(r, e);
    size_t level = r->scope.entries.count;
    uint32_t count = expr_binder_count(e);
    Expr *copy = expr_rebuilt(e, e->parts);
    bool binds_type = false;
    for (uint32_t i = 0; i < e->arity; i++) {
        expr_enter_part(&r->scope, level, e, i);
        binds_type = expr_type_binder(e, i) != NULL; /* only the last part can be under one */
        r->types += binds_type;
        copy->parts[i] = renamed(r, e->parts[i]);
        r->types -= binds_type;
    }
    scope_truncate(&r->scope, level);
    if (count == 0 && !binds_type)
        return copy;
    Binder *binders = heap_copy(e->binders, (count + binds_type) * sizeof(Binder));
    if (binds_type)
        binders[count].name = type_variable_for_level(r->types);
    for (uint32_t part = 0, n = 0; part < e->arity; part++) {
        BinderRange own = expr_binders(e, part);
        for (; n < own.first + own.count; n++)
            if (!binder_is_unnamed(&binders[n]))
                binders[n].name = r->name_for(level + n - own.first);
    }
    copy->binders = binders;
    return copy;
}

const Expr *rename_by_level(const Expr *e, Name (*name_for)(size_t level)) {
    return renamed(&(Renamer){.name_for = name_for}, e);
}
