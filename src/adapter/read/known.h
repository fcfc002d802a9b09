/* Causes of counterexamples, as an adapter's `known` lists them. A cause is a phrase, and two are
 * the same if they are spelt the same. See docs/reference/fuzzing.md. */
#pragma once

#include "adapter/read/yaml_tree.h"
#include "trusted/core/type.h"

enum { MOST_KNOWN = 100 };

typedef Vec(const char *) Causes;

/* Where a type is written. */
typedef enum {
    SITE_ANY,
    SITE_PARAMETER,
    SITE_LET,
    SITE_RESULT,
    SITE_ASCRIPTION,
    SITE_ERR,
    SITE_IN_PAIR,
    SITE_IN_FUN,
    SITE_IN_SUM,
    SITE_IN_LIST,
    SITE_IN_REF,
    SITE_IN_ARRAY,
    SITE_COUNT,
} TypeSite;

/* What the looser program does, where the other has a result. */
typedef enum { SYMPTOM_VALUE, SYMPTOM_ERROR, SYMPTOM_REJECTED, SYMPTOM_COUNT } Symptom;

/* The widths of integers that a cause can name, narrowest first. */
enum { WIDTH_COUNT = 3 };
extern const int CAUSE_WIDTHS[WIDTH_COUNT];

const char *cause_of_conversion(TypeKind found, TypeKind wanted);
const char *cause_of_overflow(int bits);
const char *cause_of_loosening(TypeKind loosened, TypeSite site, Symptom symptom);

/* Keeps the first plain words of the message, since paths and numbers change from run to run. */
const char *cause_of_crash(const char *message);

/* The keys of `known`, which may be NULL. Fails, with a position, on one that is no cause. */
Causes known_causes(const YamlNode *known);

/* Its place among them, or -1. */
int causes_find(Causes causes, const char *cause);
