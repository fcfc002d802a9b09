/* What elaboration does where two types differ. */
#pragma once

#include <stdbool.h>

typedef struct {
    bool core;  /* an implicit cast is an error */
    bool defer; /* inconsistent types get a cast that fails when it runs */
} ElabOptions;
