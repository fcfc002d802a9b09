/* How Grift's types, and so its values, are written in the calculus.
 *
 *     Int, Char            Nat, and a String of one character
 *     (Tuple A B)          A * (B * ?). The last `?` holds (), or the rest of a wider tuple, which
 *                          Grift lets a cast forget. The tuple of nothing is the list [()].
 *     (GRef A), (GVect A)  Ref A, Array A
 *     (MRef A), (MVect A)  the same in a List of one element
 *     (A -> B)             A -> B
 *     (A B -> C)           A -> B -> C, its bare type, inside sums whose other sides are Unit. The
 *                          sides taken spell the arity. With no parameter, it is Unit -> C. */
#pragma once

#include "checker/grift/type.h"
#include "trusted/core/type.h"

const Type *grift_encoded_type(const GriftType *type);

/* Of a function without its sums. `type` is a function type or Dyn. */
const Type *grift_bare_type(const GriftType *type);

/* NULL if `type` encodes none. The types of casts and blames may be parts of an encoding. */
const GriftType *grift_decoded_type(const Type *type);

/* A path through sums is a number in binary: 1, and then a digit for each sum from the outermost
 * in, which is 0 for `inl` and 1 for `inr`. */
enum { GRIFT_EMPTY_PATH = 1 };

uint32_t grift_path_of_arity(uint32_t arity);
uint32_t grift_arity_of_path(uint32_t path);
