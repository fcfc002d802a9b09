#include "system/interrupt.h"

#include <signal.h>
#include <sys/time.h>
#include <time.h>

#include "base/fail.h"
#include "base/vec.h"

static const int SIGNALS[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGALRM, SIGXCPU, SIGUSR1, SIGUSR2};

static bool catching;

static void record(int number) {
    stop_request = number;
}

static void handle_with(void (*handler)(int)) {
    for (size_t i = 0; i < COUNT_OF(SIGNALS); i++) {
        struct sigaction old;
        struct sigaction action = {.sa_handler = handler};
        sigemptyset(&action.sa_mask);
        if (sigaction(SIGNALS[i], NULL, &old) == 0 && old.sa_handler != SIG_IGN)
            sigaction(SIGNALS[i], &action, NULL);
    }
}

/* Other ignored signals stay so, since that is how nohup works. */
void interrupt_prepare(void) {
    sigset_t none;
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    signal(SIGCHLD, SIG_DFL);
    signal(SIGALRM, SIG_DFL);
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, NULL);
}

void interrupt_catch(void) {
    catching = true;
    handle_with(record);
}

void interrupt_release(void) {
    catching = false;
    handle_with(SIG_DFL);
}

void interrupt_after(uint64_t milliseconds) {
    struct timeval delay = {(time_t)(milliseconds / 1000),
                            (suseconds_t)(milliseconds % 1000 * 1000)};
    setitimer(ITIMER_REAL, &(struct itimerval){.it_value = delay}, NULL);
}

int interrupt_signal(void) {
    return stop_request;
}

void interrupt_deferred(void (*body)(void *), void *data) {
    bool caught_already = catching;
    if (!caught_already)
        interrupt_catch();
    const Failure *failure = attempt(body, data);
    if (!caught_already)
        interrupt_release();
    if (!caught_already && stop_request)
        raise(stop_request);
    if (failure)
        fail_with(*failure);
}

uint64_t milliseconds_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (uint64_t)now.tv_sec * 1000 + (uint64_t)now.tv_nsec / 1000000;
}
