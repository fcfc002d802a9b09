/* POSIX's one way to get a larger stack is to start a thread. The caller only waits for it, so
 * there is no concurrency; the care here is over which of the two takes signals. */
#include "system/stack.h"

#include <pthread.h>
#include <signal.h>
#include <sys/mman.h>

#include "base/heap.h"

/* Address space only: pages are supplied as they are touched. Instrumented frames are larger. */
enum { STACK_BYTES = HEAP_IS_COLLECTED ? 256 << 20 : 1 << 30, GUARD_BYTES = 1 << 16 };

typedef struct {
    void (*body)(void *);
    void *data;
    sigset_t blocked;
} Call;

#if defined MAP_ANONYMOUS && defined MAP_NORESERVE && defined MAP_STACK

/* A stack of our own is mapped once, where the system would map one for each call. */
static bool give_stack(pthread_attr_t *attributes) {
    static void *stack;
    if (!stack) {
        void *memory = mmap(NULL, STACK_BYTES, PROT_READ | PROT_WRITE,
                            MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | MAP_STACK, -1, 0);
        if (memory == MAP_FAILED)
            return false;
        stack = memory;
        mprotect(stack, GUARD_BYTES, PROT_NONE);
    }
    return pthread_attr_setstack(attributes, stack, STACK_BYTES) == 0;
}

#else

static bool give_stack(pthread_attr_t *attributes) {
    return pthread_attr_setguardsize(attributes, GUARD_BYTES) == 0 &&
           pthread_attr_setstacksize(attributes, STACK_BYTES) == 0;
}

#endif

static void *enter(void *argument) {
    Call call = *(Call *)argument;
    pthread_sigmask(SIG_SETMASK, &call.blocked, NULL);
    heap_enter(&call);
    call.body(call.data);
    return NULL;
}

static bool run_in_thread(Call *call) {
    pthread_attr_t attributes;
    pthread_t thread;
    if (pthread_attr_init(&attributes) != 0)
        return false;
    bool started =
        give_stack(&attributes) && pthread_create(&thread, &attributes, enter, call) == 0;
    pthread_attr_destroy(&attributes);
    return started && pthread_join(thread, NULL) == 0;
}

bool on_deep_stack(void (*body)(void *), void *data) {
    Call call = {.body = body, .data = data};
    heap_start();
    sigset_t all;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &call.blocked);
    bool ran = run_in_thread(&call);
    pthread_sigmask(SIG_SETMASK, &call.blocked, NULL);
    return ran;
}

/* The caller keeps its stack and its mask throughout, since a collector of the host's may stop it
 * with a signal at any moment, and then scan that stack. */
bool on_deep_stack_as_guest(void (*body)(void *), void *data) {
    static const int FAULTS[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL};
    Call call = {.body = body, .data = data};
    sigfillset(&call.blocked);
    for (size_t i = 0; i < sizeof FAULTS / sizeof *FAULTS; i++)
        sigdelset(&call.blocked, FAULTS[i]);
    int cancel_state;
    pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &cancel_state);
    bool ran = run_in_thread(&call);
    pthread_setcancelstate(cancel_state, &cancel_state);
    return ran;
}
