/* A page cannot start another implementation. The fuzzer makes these calls only if it has been
 * given an adapter, and no request gives it one. */
#include "adapter/run/run.h"
#include "base/fail.h"

static _Noreturn void refuse(const void *adapter) {
    (void)adapter;
    fail_internal("the playground has no adapters");
}

uint32_t adapter_batch(const Adapter *adapter) {
    refuse(adapter);
}

const Run *adapter_run_all(const Adapter *adapter, const char *const *programs, size_t count) {
    (void)programs;
    (void)count;
    refuse(adapter);
}

const Run *adapter_run(const Adapter *adapter, const char *program) {
    return adapter_run_all(adapter, &program, 1);
}

AdapterCounts adapter_counts(const Adapter *adapter) {
    refuse(adapter);
}

const Adapter *adapter_ignoring_waste(const Adapter *adapter) {
    refuse(adapter);
}

const Run *adapter_excuse_overflow(const Run *run, const Term *term) {
    (void)term;
    refuse(run);
}
