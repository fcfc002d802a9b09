/* One process of gradcheck-extracted, which answers one question after another. */
#pragma once

#include <stdio.h>
#include <sys/types.h>

#include "base/buffer.h"
#include "trusted/core/term.h"

typedef struct {
    pid_t pid;
    FILE *questions, *answers;
} Second;

typedef struct {
    int status; /* that the same command would exit with */
    const char *text;
} Reply;

/* These fail if the process cannot be started, or ends without an answer. */
Second second_start(const char *program);
Reply second_verify(const Second *second, const Buffer *proof, const Term *left, const Term *right);
Reply second_run(const Second *second, const Term *term, uint64_t fuel);
void second_stop(const Second *second);
