/* What WebAssembly cannot do with its own stack: leave many calls, and read their locals. */
#include "base/collector.h"
#include "base/unwind.h"
#include "playground/standin/host.h"

static const void *last_reason;

void playground_call(void (*body)(void *), void *data) {
    body(data);
}

bool is_unwound(void (*body)(void *), void *data, const void **reason) {
    if (!host_call_catching(body, data, __builtin_frame_address(0)))
        return false;
    *reason = last_reason;
    return true;
}

void unwind(const void *reason) {
    last_reason = reason;
    host_throw();
}

const char *collector_spill_locals(size_t *length) {
    static Spill spill;
    spill.next = spill.bytes;
    spill.end = spill.bytes + sizeof spill.bytes;
    host_spill_locals(&spill);
    *length = spill.length;
    return spill.bytes;
}
