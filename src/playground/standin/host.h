/* What JavaScript does for the engine. playground/src/engine/instance.ts is the other side. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#ifdef __wasm__
#define FROM_HOST(name) __attribute__((import_module("host"), import_name(name)))
#define FOR_HOST(name) __attribute__((export_name(name)))
#else
#define FROM_HOST(name)
#define FOR_HOST(name)
#endif

/* No code can read the locals of WebAssembly's calls. But Binaryen's Asyncify can suspend every
 * call, saving its live locals in memory, and resume it. The host does both at once. */
typedef struct {
    char *next, *end; /* Asyncify's: the room that is left */
    uint32_t length;  /* how much of `bytes` it used */
    char bytes[8 << 20];
} Spill;

FROM_HOST("spill_locals") void host_spill_locals(Spill *spill);

/* Calls playground_call(body, data). True if host_throw cut it short, and then the stack pointer
 * has been set to `stack`. */
FROM_HOST("call_catching") bool host_call_catching(void (*body)(void *), void *data, void *stack);
FROM_HOST("throw") _Noreturn void host_throw(void);
FOR_HOST("playground_call") void playground_call(void (*body)(void *), void *data);

/* A character's utf8proc_category_t, and its columns. */
FROM_HOST("category") int host_category(int32_t c);
FROM_HOST("width") int host_width(int32_t c);

/* The n-th character of its canonical decomposition, or 0. */
FROM_HOST("part") int32_t host_part(int32_t c, int n);

/* In normal form C, from malloc; NULL if there is no memory. */
FROM_HOST("compose") uint8_t *host_compose(const uint8_t *text);
