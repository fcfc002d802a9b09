/* Leaving many calls at once. The heap needs it when memory runs out, and base/fail.h, which needs
 * the heap, builds on it. Everything else uses base/fail.h. */
#pragma once

#include <stdbool.h>

/* Calls body(data), and returns whether `unwind` cut it short. If so, it stores the reason. */
bool is_unwound(void (*body)(void *), void *data, const void **reason);

/* Goes back to the innermost is_unwound. A NULL reason says that memory ran out. */
_Noreturn void unwind(const void *reason);
