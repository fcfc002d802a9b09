#include "base/stop.h"

#include "base/fail.h"

volatile sig_atomic_t stop_request;

void stop_check(void) {
    if (stop_request)
        fail_with((Failure){.kind = FAILURE_INTERRUPTED, .message = "interrupted"});
}
