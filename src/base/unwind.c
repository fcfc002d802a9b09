/* The calls of is_unwound that are under way form a stack of jump buffers, each in its own frame.
 */
#include "base/unwind.h"

#include <setjmp.h>
#include <stdlib.h>

static jmp_buf *innermost;
static const void *last_reason;

bool is_unwound(void (*body)(void *), void *data, const void **reason) {
    jmp_buf here;
    jmp_buf *const outer = innermost;
    innermost = &here;
    if (setjmp(here)) {
        innermost = outer;
        *reason = last_reason;
        return true;
    }
    body(data);
    innermost = outer;
    return false;
}

void unwind(const void *reason) {
    if (!innermost)
        abort(); /* every entry point starts with an `attempt` */
    last_reason = reason;
    longjmp(*innermost, 1);
}
