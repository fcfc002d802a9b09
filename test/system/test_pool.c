#include <time.h>
#include <unistd.h>

#include "support/support.h"
#include "system/pool.h"

typedef struct {
    long milliseconds; /* that each task takes */
    uint64_t collected, by_workers;
} Count;

static void work(void *data, uint64_t task, Buffer *result) {
    const Count *count = data;
    if (count->milliseconds > 0)
        nanosleep(&(struct timespec){0, count->milliseconds * 1000000}, NULL);
    message_put_number(result, task);
    message_put_number(result, (uint64_t)getpid());
}

static bool collect(void *data, uint64_t task, Message result) {
    Count *count = data;
    assert_int_equal(task, count->collected++);
    assert_int_equal(message_take_number(&result), task);
    count->by_workers += message_take_number(&result) != (uint64_t)getpid();
    return true;
}

static uint64_t done_by_workers(uint64_t tasks, long milliseconds, bool patient) {
    Count count = {.milliseconds = milliseconds};
    pool_run((Pool){tasks, 3, work, collect, &count, patient});
    assert_int_equal(count.collected, tasks);
    return count.by_workers;
}

TEST(a_patient_pool_starts_workers_only_for_long_work) {
    assert_int_equal(done_by_workers(4, 0, false), 4);
    assert_int_equal(done_by_workers(4, 0, true), 0);
    assert_int_equal(done_by_workers(20, 10, true), 19);
    assert_int_equal(done_by_workers(3, 60, true), 2);
    assert_int_equal(done_by_workers(0, 0, true), 0);
}

TESTS(T(a_patient_pool_starts_workers_only_for_long_work))
