/* What a json_t is in the stand-in for jansson. */
#pragma once

#include <jansson.h>

#include "base/buffer.h"
#include "base/vec.h"

typedef struct {
    const char *key; /* NULL in an array */
    json_t *value;
} Member;

typedef struct {
    json_t head;
    union {
        json_int_t integer;
        Buffer string; /* it may hold NUL */
        Vec(Member) members;
    };
} Node;

static inline Node *node_of(const json_t *json) {
    return (Node *)json;
}
