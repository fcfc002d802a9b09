/* Arguments that are floats, strings, sums, lists, references and arrays. The parameters are those
 * of term_for, and `shape` is a guide of the former in question. */
#pragma once

#include "checker/probe/generate/argument.h"

const Expr *float_argument(const ArgumentBuilder *builder, uint32_t depth);
const Expr *string_argument(const ArgumentBuilder *builder, uint32_t depth);
const Expr *sum_argument(ArgumentBuilder *builder, const Type *type, const Type *shape,
                         uint32_t depth);
const Expr *list_argument(ArgumentBuilder *builder, const Type *type, const Type *shape,
                          uint32_t depth);
const Expr *ref_argument(ArgumentBuilder *builder, const Type *type, const Type *shape,
                         uint32_t depth);
const Expr *array_argument(ArgumentBuilder *builder, const Type *type, const Type *shape,
                           uint32_t depth);
