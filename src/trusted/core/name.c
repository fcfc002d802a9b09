#include "trusted/core/name.h"

Name name_new(const char *text, size_t length) {
    Name name = {text, (uint32_t)length, 0};
    for (size_t i = 0; i < length; i++)
        name.hash = name_hash_step(name.hash, text[i]);
    return name;
}

Name name_of(const char *text) {
    return name_new(text, strlen(text));
}

static uint32_t *bucket_of(const Scope *scope, Name name) {
    return &scope->buckets[name.hash & (scope->entries.capacity - 1)];
}

static void link_entry(Scope *scope, uint32_t level) {
    ScopeEntry *entry = &scope->entries.items[level];
    uint32_t *bucket = bucket_of(scope, entry->name);
    entry->next = *bucket;
    *bucket = level + 1;
}

void scope_push(Scope *scope, Name name) {
    uint32_t first_unlinked = (uint32_t)scope->entries.count;
    bool grows = scope->entries.count == scope->entries.capacity;
    VEC_PUSH(&scope->entries, (ScopeEntry){name, 0});
    if (grows) {
        scope->buckets = NEW_ARRAY(uint32_t, scope->entries.capacity);
        first_unlinked = 0;
    }
    for (uint32_t level = first_unlinked; level < scope->entries.count; level++)
        link_entry(scope, level);
}

void scope_pop(Scope *scope, uint32_t count) {
    while (count-- > 0) {
        ScopeEntry entry = VEC_POP(&scope->entries);
        *bucket_of(scope, entry.name) = entry.next;
    }
}

void scope_truncate(Scope *scope, size_t count) {
    scope_pop(scope, (uint32_t)(scope->entries.count - count));
}

bool scope_find(const Scope *scope, Name name, uint32_t *index) {
    uint32_t next = scope->buckets ? *bucket_of(scope, name) : 0;
    while (next && !name_equal(scope->entries.items[next - 1].name, name))
        next = scope->entries.items[next - 1].next;
    *index = (uint32_t)scope->entries.count - next;
    return next != 0;
}
