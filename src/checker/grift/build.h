/* Small pieces that translations are made of. */
#pragma once

#include "trusted/read/expr.h"

/* A copy of `e` that is said to be written at `span`. */
const Expr *build_at(Span span, const Expr *e);

/* `e` cast to `type`. Any blame is at `e`, even if it is an ascription itself. */
const Expr *build_cast(const Expr *e, const Type *type);

const Expr *build_unit(void);
const Expr *build_var(const char *name);
const Expr *build_call(const char *function, const Expr *argument);

/* let name : type = value in body. `type` may be NULL. */
const Expr *build_let(Name name, const Type *type, const Expr *value, const Expr *body);

/* [element] */
const Expr *build_singleton(const Expr *element);

/* match list with [] => empty | first :: rest => other */
const Expr *build_match_list(const Expr *list, const Expr *empty, const char *first,
                             const char *rest, const Expr *other);
