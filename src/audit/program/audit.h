/* An audit: which annotations of a real program change what it does. See docs/reference/audit.md.
 */
#pragma once

#include "audit/program/halving.h"

typedef enum { AUDIT_UNCHANGED, AUDIT_CHANGED, AUDIT_NEW_ERROR, AUDIT_UNKNOWN } AuditVerdict;

/* How much output the findings hold in all, counting the program's once for each. */
enum { AUDIT_OUTPUT_BYTES = 12 << 20 };

typedef struct {
    const Trial *trial;
    bool finished; /* narrowed down, and seen again */
} AuditFinding;

typedef struct {
    /* Given by the caller. */
    Trials trials;
    uint64_t seed;
    uint64_t count;     /* of variants, apart from those of halving */
    bool doubt_command; /* the run command is the user's, and may never load the file */

    AuditVerdict verdict;
    const char *reason; /* why it is unknown, and otherwise NULL */
    Vec(AuditFinding) findings;
    Obstacles kept;
    SiteSet open;  /* the sites that are neither kept nor in a finding */
    bool stopped;  /* by a signal, before it was done */
    bool repeated; /* some difference has been seen again */
} Audit;

void audit_run(Audit *audit);

/* How many of the variants compared like that with the program. */
size_t audit_count(const Audit *audit, Contrast contrast);

/* The sites that some variant loosened, and ran. */
SiteSet audit_exercised(const Audit *audit);
