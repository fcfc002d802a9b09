/* What the operands and flags of `audit` ask for, once defaults are filled in. */
#pragma once

#include "audit/project/suite/scratch.h"
#include "cli/options.h"

typedef struct {
    const Adapter *adapter;
    bool is_project;  /* otherwise it is a program, and the rest is not set */
    Project *project; /* with its files, but no sites yet */
    ScratchSettings scratch;
    uint64_t count; /* of variants to sample */
} AuditTarget;

/* Fails on operands and flags that do not go together, and if there is no file to audit. */
AuditTarget audit_target(const Options *options);
