/* The flags that name a file to write, and how an earlier file of each kind is known. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    const char *flag;
    size_t field;     /* of its path, in Options */
    const char *noun; /* what it writes */
    /* Whether a file that starts so, after any byte order mark and spaces, is of this kind.
     * NULL if a file that is there already is read, and never written. */
    bool (*recognises)(const char *start);
} OutputKind;

/* Ends with a row that has no flag. A row is all that a new flag needs to be checked. */
extern const OutputKind OUTPUT_KINDS[];
