/* The parts of the language that `--features` chooses among. */
#pragma once

#include "checker/surface/grammar.h"

/* A set of features. The core is in every set that is named, so that 0 can mean "not given". */
typedef uint32_t Features;

enum {
    FEATURES_NOT_GIVEN = 0,
    FEATURE_CORE = 1 << 0,
    FEATURE_FLOATS = 1 << 1,
    FEATURE_STRINGS = 1 << 2,
    FEATURE_SUMS = 1 << 3,
    FEATURE_LISTS = 1 << 4,
    FEATURE_REFS = 1 << 5,
    FEATURE_ARRAYS = 1 << 6,
    FEATURE_TAGS = 1 << 7,
    FEATURE_SEALS = 1 << 8,
    FEATURE_POLYMORPHISM = 1 << 9, /* `M @A`, and all that `seals` has */
    /* What the name `all` means. Replay commands use it, so it never grows: a later feature is
     * named beside it, as in `all,tags`, and reports say when it was left out. */
    FEATURES_ALL = (1 << 7) - 1,
    FEATURES_KNOWN = (1 << 10) - 1,
};

/* For messages. */
#define FEATURE_NAMES                                                                              \
    "core, floats, strings, sums, lists, refs, arrays, tags, seals, polymorphism and all"

/* Reads names with a comma between each two. False, leaving `*features` as it was, if any is not
 * among FEATURE_NAMES. */
bool features_named(const char *list, Features *features);

/* A list that names them, such as "core", "lists,refs" or "all,tags". */
const char *features_text(Features features);

/* Each name but `core`, in order. Ended by NULL. */
const char *const *features_names(Features features);

/* Adds their types, forms and primitives. */
void grammar_add_features(Grammar *grammar, Features features);

/* The core, each feature whose type or forms the grammar has, and `tags` if that was named. */
Features grammar_features(const Grammar *grammar);

/* Those of which no program from the grammar has anything. */
Features grammar_left_out(const Grammar *grammar);
