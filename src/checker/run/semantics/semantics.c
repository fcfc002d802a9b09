#include "checker/run/semantics/semantics.h"

const Semantics *const ALL_SEMANTICS[] = {&NATURAL,  &EAGER,           &TRANSIENT,
                                          &CONCRETE, &COERCIVE,        &MONOTONIC,
                                          &COPYING,  &SPACE_EFFICIENT, NULL};

const Semantics *semantics_named(const char *name) {
    const Semantics *const *semantics = ALL_SEMANTICS;
    while (*semantics && !text_equal((*semantics)->name, name))
        semantics++;
    return *semantics;
}

const char *semantics_names(void) {
    Buffer out = {0};
    for (size_t i = 0; ALL_SEMANTICS[i]; i++)
        putf(&out, "%s%s", i ? ", " : "", ALL_SEMANTICS[i]->name);
    return buffer_text(&out);
}
