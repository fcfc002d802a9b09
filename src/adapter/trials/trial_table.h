/* The trials that are the same for every adapter. */
#pragma once

#include "adapter/read/template.h"

typedef struct {
    uint32_t form;
    const char *variant; /* may be NULL */
    const char *source;
    const char *like; /* an earlier constant, whose result it must have; NULL if it is one itself */
} TrialRow;

typedef struct {
    const TrialRow *items;
    size_t count;
} TrialRows;

TrialRows core_constants(void);
TrialRows core_trials(void);
TrialRows library_trials(void);

/* Those of the feature that has this type. None for a type of the core. */
TrialRows feature_trials(TypeKind kind);
