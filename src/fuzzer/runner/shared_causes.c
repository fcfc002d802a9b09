/* Each cause is one record of a fixed size, appended by one write, so no lock is needed. */
#include "fuzzer/runner/shared_causes.h"

#include <fcntl.h>
#include <stdio.h>
#include <unistd.h>

#include "system/file.h"

typedef struct {
    uint64_t index;
    char cause[504];
} Record;

static void learn(void *file, uint64_t index, const char *cause) {
    Record record = {.index = index};
    snprintf(record.cause, sizeof record.cause, "%s", cause);
    write_fully(fileno(file), &record, sizeof record);
}

static Causes recall(void *file, uint64_t before) {
    Causes causes = {0};
    Record record;
    for (off_t at = 0; pread(fileno(file), &record, sizeof record, at) == sizeof record;
         at += (off_t)sizeof record)
        if (record.index < before)
            VEC_PUSH(&causes, text_copy(record.cause, strnlen(record.cause, sizeof record.cause)));
    return causes;
}

SharedCauses shared_causes_open(void) {
    FILE *file = tmpfile();
    if (!file)
        return (SharedCauses){0};
    fcntl(fileno(file), F_SETFD, FD_CLOEXEC);
    fcntl(fileno(file), F_SETFL, O_APPEND);
    return (SharedCauses){learn, recall, file};
}

void shared_causes_close(SharedCauses shared) {
    if (shared.data)
        fclose(shared.data);
}
