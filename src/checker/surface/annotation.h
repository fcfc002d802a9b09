/* The written types of a program, which are what loosening changes. The A of `@A` and of
 * `X = A` is one. Each may have free type variables, as seen from where it stands. */
#pragma once

#include "trusted/read/expr.h"

/* Gives the type that is to stand for `written`. A bare parameter is shown as having `?`. */
typedef const Type *Retype(void *data, Annotation written);

/* Visits the annotations in a fixed order, and shares what does not change. */
const Expr *map_annotations(const Expr *e, Retype *retype, void *data);

typedef Vec(Annotation) Annotations;

Annotations annotations_of(const Expr *e);

/* `types` has one entry for each of annotations_of(e). */
const Expr *with_annotations(const Expr *e, const Type *const *types);
