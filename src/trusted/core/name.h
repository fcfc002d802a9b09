/* Names, and scopes that resolve them in constant time. */
#pragma once

#include <stdint.h>

#include "base/vec.h"

/* UTF-8 in NFC, with no NUL after it. */
typedef struct {
    const char *text;
    uint32_t length, hash;
} Name;

/* For printf: "%.*s". */
#define NAME_ARGS(name) (int)(name).length, (name).text

static inline uint32_t name_hash_step(uint32_t hash, char c) {
    return hash * 31 + (unsigned char)c;
}

Name name_new(const char *text, size_t length);
Name name_of(const char *text);

static inline bool name_equal(Name a, Name b) {
    return a.hash == b.hash && a.length == b.length && memcmp(a.text, b.text, a.length) == 0;
}

static inline bool name_is(Name name, const char *word) {
    return name.length == strlen(word) && memcmp(name.text, word, name.length) == 0;
}

typedef struct {
    Name name;
    uint32_t next; /* 1 + the level of the entry before it in its bucket, or 0 */
} ScopeEntry;

/* A zeroed Scope is empty. */
typedef struct {
    Vec(ScopeEntry) entries;
    uint32_t *buckets; /* as many as `entries` has room for */
} Scope;

void scope_push(Scope *scope, Name name);
void scope_pop(Scope *scope, uint32_t count);

/* Pops all but the first `count`. */
void scope_truncate(Scope *scope, size_t count);

/* Finds the de Bruijn index of the nearest binding. */
bool scope_find(const Scope *scope, Name name, uint32_t *index);
