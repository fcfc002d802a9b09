/* Small programs that between them use every template of an adapter. */
#pragma once

#include "adapter/read/adapter.h"

typedef enum {
    EXPECT_OWN_VALUE, /* a value that no other constant of its type gives */
    EXPECT_VALUE,     /* what the constant `like` gives, since languages print in their own ways */
    EXPECT_ERROR,
} Expectation;

typedef struct {
    const char *name; /* the form's key, and which variant */
    const char *source;
    Expectation expectation;
    const char *like;
    const char *refusal; /* why the language refuses it by design, if the adapter says so */
} FormTrial;

typedef Vec(FormTrial) FormTrials;

/* The numeral 0 comes first, and each constant before the trials that must be like it. Fails if the
 * adapter's `refuses` names no trial. */
FormTrials trials_for(const Adapter *adapter);
