/* Reading `.claims` files, one claim at a time. docs/reference/corpora.md describes the format. */
#pragma once

#include "checker/check/verdict.h"

/* A verdict, or this for a static error. */
enum { EXPECT_REJECTED = VERDICT_COUNT };
const char *expectation_name(uint32_t verdict);

typedef enum {
    KEY_LEFT,
    KEY_RIGHT,
    KEY_NEW_ERROR,
    KEY_EXTENSIONAL,
    KEY_FUEL,
    KEY_SEMANTICS,
    KEY_PROBES,
    KEY_CALLERS,
    KEY_INPUT
} ClaimKey;
enum { KEY_COUNT = KEY_INPUT + 1 };
extern const char *const KEY_NAMES[KEY_COUNT];

/* A program in a claim. */
typedef struct {
    Span text; /* whole lines */
    uint32_t lines_before;
    const char *path; /* if it is an `@` file; from the working folder */
    Span path_span;
} ClaimSide;

typedef struct {
    const Source *file;
    uint32_t line;
    Span header, name, verdict_word;
    uint32_t verdict;
    struct {
        Span word;         /* key=value */
        Span gap;          /* the spaces before it */
        const char *value; /* NULL if the key is absent */
    } keys[KEY_COUNT];
    uint32_t separators; /* lines of `---`; the claim is ill formed unless there is one */
    ClaimSide sides[2];
} ClaimEntry;

typedef struct {
    const Source *file;
    uint32_t offset, lines_before; /* of the next header */
} ClaimReader;

/* These fail on faults of the file itself. The programs are not read yet. */
ClaimReader claims_open(const Source *file);
bool claims_next(ClaimReader *reader, ClaimEntry *claim);

const char *claim_name(const ClaimEntry *claim);

/* The contexts in the file at that path. Fails as callers_parse does. */
Callers callers_read(const char *path);

/* The file that `callers=` names, from the working folder; NULL if it names none. */
const char *claim_callers_path(const ClaimEntry *claim);

/* The same for `input=`. */
const char *claim_input_path(const ClaimEntry *claim);

/* Fails if it is an `@` file that cannot be read. */
const Source *claim_side_source(const ClaimEntry *claim, int side);
