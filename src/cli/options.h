/* The command line, read into one struct. */
#pragma once

#include "checker/corpus/corpus.h"
#include "checker/corpus/reading.h"
#include "checker/report/style.h"
#include "checker/surface/features.h"

/* X(name, constant, fewest operands, most operands) */
#define COMMANDS(X)                                                                                \
    X(check, CHECK, 2, 2)                                                                          \
    X(run, RUN, 1, 1)                                                                              \
    X(elab, ELAB, 1, 1)                                                                            \
    X(sync, SYNC, 2, 2)                                                                            \
    X(sim, SIM, 2, 2)                                                                              \
    X(prec, PREC, 1, 2)                                                                            \
    X(eq, EQ, 2, 2)                                                                                \
    X(verify, VERIFY, 3, 3)                                                                        \
    X(test, TEST, 1, SIZE_MAX)                                                                     \
    X(lattice, LATTICE, 1, 1)                                                                      \
    X(fuzz, FUZZ, 0, 0)                                                                            \
    X(audit, AUDIT, 1, SIZE_MAX)                                                                   \
    X(adapter, ADAPTER, 1, 1)                                                                      \
    X(compare, COMPARE, 1, 1)                                                                      \
    X(step, STEP, 1, 1)

#define X(name, constant, ...) COMMAND_##constant,
typedef enum { COMMANDS(X) COMMAND_COUNT } Command;
#undef X

extern const char *const COMMAND_NAMES[COMMAND_COUNT];

typedef struct {
    const char *text;
    bool is_program; /* given with -e */
} Operand;

/* Every JSON reader keeps numbers up to this. */
#define MAX_EXACT (((uint64_t)1 << 53) - 1)

enum { MOST_JOBS = 512 };

/* A number that a flag may or may not have given. */
typedef struct {
    uint64_t value;
    bool given;
} Number;

/* The values of a flag that may be given more than once. */
typedef Vec(const char *) Words;

typedef struct {
    Command command;
    bool names_command;
    Vec(Operand) operands;
    bool json, ascii, quiet, help, version, trace, tree;
    const char *color, *semantics, *relation;
    Number fuel, probes, reductions;
    const char *callers_word;
    Callers callers; /* what that word names, read once since it may be a pipe */
    ElabOptions elab;
    const char *syntax, *input;
    const char *input_text; /* what `input` holds, read once too */
    bool deny_new_errors, derivation, extensional, require_theorem;
    bool update, keep_going, no_values;
    const char *proof, *latex, *coq, *html;
    const char *filter, *junit, *shard;
    Number jobs;
    const char *impl, *law, *features, *out, *time;
    const char *root, *run;
    Words exclude, ignore;
    const char *diff, *fail_on, *baseline, *patch, *sarif, *timeout;
    Number seed, count, size;
} Options;

/* Fails on bad usage. By then `options` has the flags that say how to show a failure. */
void options_read(Options *options, int argc, char **argv);

CheckOptions options_for_check(const Options *options);

Reading options_reading(const Options *options);

uint32_t options_jobs(const Options *options);
Shard options_shard(const Options *options);

/* FEATURES_NOT_GIVEN without --features. */
Features options_features(const Options *options);

/* In milliseconds, or 0 for no limit. */
uint64_t options_time(const Options *options);

/* The flags that were given and that can change a verdict, each after a space. */
const char *options_as_words(const Options *options);

/* For the stream with that descriptor. */
Style options_style(const Options *options, int descriptor);
