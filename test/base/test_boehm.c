/* Workers are forked from the deep thread, which did not start Boehm's collector. */
#include <gc/gc.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/heap.h"
#include "support/support.h"

TEST(a_forked_child_collects_and_keeps_what_its_stack_holds) {
    if (!HEAP_IS_COLLECTED)
        skip();
    pid_t child = fork();
    if (child == 0) {
        const char *volatile kept = text_format("kept %d", 1);
        for (int i = 0; i < 1000000; i++)
            text_format("lost %d", i);
        _exit(GC_get_gc_no() < 2 || strcmp(kept, "kept 1") != 0);
    }
    int status = -1;
    waitpid(child, &status, 0);
    assert_int_equal(status, 0);
}

TESTS(T(a_forked_child_collects_and_keeps_what_its_stack_holds))
