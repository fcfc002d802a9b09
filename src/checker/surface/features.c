#include "checker/surface/features.h"

typedef struct {
    const char *name;
    Features feature;
    TypeKind type; /* TYPE_DYN if it adds none */
    KindSet forms, prims;
} FeatureRow;

#define SEALING_FORMS                                                                              \
    (KIND_BIT(EXPR_TYPE_FUN) | KIND_BIT(EXPR_LET_INSTANCE) | KIND_BIT(EXPR_HIDE) |                 \
     KIND_BIT(EXPR_SEAL) | KIND_BIT(EXPR_UNSEAL) | KIND_BIT(EXPR_IS_SEALED))

static const FeatureRow ROWS[] = {
    {"floats", FEATURE_FLOATS, TYPE_FLOAT,
     .prims = KIND_BIT(PRIM_FLOAT_ADD) | KIND_BIT(PRIM_FLOAT_SUB) | KIND_BIT(PRIM_FLOAT_MUL) |
              KIND_BIT(PRIM_FLOAT_DIV) | KIND_BIT(PRIM_FLOAT_EQ) | KIND_BIT(PRIM_FLOAT_LT) |
              KIND_BIT(PRIM_FLOAT_LE) | KIND_BIT(PRIM_FLOAT_GT) | KIND_BIT(PRIM_FLOAT_GE) |
              KIND_BIT(PRIM_TO_FLOAT) | KIND_BIT(PRIM_FLOOR) | KIND_BIT(PRIM_SQRT) |
              KIND_BIT(PRIM_IS_FLOAT)},
    {"strings", FEATURE_STRINGS, TYPE_STRING,
     .prims = KIND_BIT(PRIM_CONCAT) | KIND_BIT(PRIM_STREQ) | KIND_BIT(PRIM_STRLEN) |
              KIND_BIT(PRIM_TO_STRING) | KIND_BIT(PRIM_IS_STRING)},
    {"sums", FEATURE_SUMS, TYPE_SUM,
     KIND_BIT(EXPR_INL) | KIND_BIT(EXPR_INR) | KIND_BIT(EXPR_MATCH_SUM), KIND_BIT(PRIM_IS_SUM)},
    {"lists", FEATURE_LISTS, TYPE_LIST,
     KIND_BIT(EXPR_NIL) | KIND_BIT(EXPR_CONS) | KIND_BIT(EXPR_HEAD) | KIND_BIT(EXPR_TAIL) |
         KIND_BIT(EXPR_IS_EMPTY) | KIND_BIT(EXPR_MATCH_LIST),
     KIND_BIT(PRIM_IS_LIST)},
    {"refs", FEATURE_REFS, TYPE_REF,
     KIND_BIT(EXPR_REF) | KIND_BIT(EXPR_READ) | KIND_BIT(EXPR_WRITE), KIND_BIT(PRIM_IS_REF)},
    {"arrays", FEATURE_ARRAYS, TYPE_ARRAY,
     KIND_BIT(EXPR_ARRAY) | KIND_BIT(EXPR_INDEX) | KIND_BIT(EXPR_STORE) | KIND_BIT(EXPR_LENGTH),
     KIND_BIT(PRIM_IS_ARRAY)},
    {"tags", FEATURE_TAGS, TYPE_DYN, 0, 0},
    {"seals", FEATURE_SEALS, TYPE_FORALL, SEALING_FORMS, 0},
    {"polymorphism", FEATURE_POLYMORPHISM, TYPE_FORALL, SEALING_FORMS | KIND_BIT(EXPR_INSTANCE), 0},
};

/* Every row brings them, and `tags` brings nothing else. */
static const KindSet CORE_TAG_TESTS = KIND_BIT(PRIM_IS_NAT) | KIND_BIT(PRIM_IS_BOOL) |
                                      KIND_BIT(PRIM_IS_UNIT) | KIND_BIT(PRIM_IS_FUN) |
                                      KIND_BIT(PRIM_IS_PAIR);

/* 0 if there is none of that name. */
static Features feature_named(const char *name) {
    if (text_equal(name, "core"))
        return FEATURE_CORE;
    if (text_equal(name, "all"))
        return FEATURES_ALL;
    for (size_t i = 0; i < COUNT_OF(ROWS); i++)
        if (text_equal(name, ROWS[i].name))
            return ROWS[i].feature;
    return 0;
}

bool features_named(const char *list, Features *features) {
    Features named = FEATURE_CORE;
    for (;;) {
        size_t length = strcspn(list, ",");
        Features feature = feature_named(text_copy(list, length));
        if (!feature)
            return false;
        named |= feature;
        if (list[length] == '\0')
            break;
        list += length + 1;
    }
    *features = named;
    return true;
}

const char *const *features_names(Features features) {
    const char **names = NEW_ARRAY(const char *, COUNT_OF(ROWS) + 1);
    size_t count = 0;
    for (size_t i = 0; i < COUNT_OF(ROWS); i++)
        if (features & ROWS[i].feature)
            names[count++] = ROWS[i].name;
    return names;
}

const char *features_text(Features features) {
    Buffer out = {0};
    if ((features & FEATURES_ALL) == FEATURES_ALL) {
        put(&out, "all");
        features &= ~(Features)FEATURES_ALL;
    }
    for (const char *const *name = features_names(features); *name; name++)
        putf(&out, "%s%s", out.length > 0 ? "," : "", *name);
    if (out.length == 0)
        return "core";
    return buffer_text(&out);
}

void grammar_add_features(Grammar *grammar, Features features) {
    for (size_t i = 0; i < COUNT_OF(ROWS); i++) {
        if (!(features & ROWS[i].feature))
            continue;
        grammar->types |= KIND_BIT(ROWS[i].type);
        grammar->forms |= ROWS[i].forms;
        grammar->prims |= ROWS[i].prims | CORE_TAG_TESTS;
    }
    if (features & FEATURE_TAGS)
        grammar->tags = true;
}

Features grammar_features(const Grammar *grammar) {
    Features features = FEATURE_CORE;
    for (size_t i = 0; i < COUNT_OF(ROWS); i++)
        if (kinds_have(grammar->types & DATA_TYPES, ROWS[i].type))
            features |= ROWS[i].feature;
    if (grammar->tags)
        features |= FEATURE_TAGS;
    if (kinds_have(grammar->forms, EXPR_INSTANCE))
        return features | FEATURE_POLYMORPHISM;
    if (grammar_has_seals(grammar))
        return features | FEATURE_SEALS;
    return features;
}

/* A test gives a boolean, so it is of no use without them. */
static bool has_tag_tests(const Grammar *grammar) {
    for (uint32_t prim = 0; prim < BASIC_PRIM_COUNT; prim++)
        if (PRIMS[prim].tested != TYPE_DYN && kinds_have(grammar->prims, prim))
            return kinds_have(grammar->types, TYPE_BOOL);
    return false;
}

Features grammar_left_out(const Grammar *grammar) {
    Features used = grammar_features(grammar) & ~(Features)FEATURE_TAGS;
    if (has_tag_tests(grammar))
        used |= FEATURE_TAGS;
    if (grammar_has_seals(grammar))
        used |= FEATURE_SEALS;
    return FEATURES_KNOWN & ~used;
}
