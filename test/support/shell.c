/* Running a group of tests, and commands within them. */
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include "checker/report/json.h"
#include "support/support.h"
#include "system/file.h"
#include "system/stack.h"

static char scratch[] = "/tmp/gradcheck-test-XXXXXX";

typedef struct {
    const char *name;
    const struct CMUnitTest *tests;
    size_t count;
    int failures;
} Group;

static int run_shell(const char *command) {
    pid_t child = fork();
    if (child == 0) {
        execl("/bin/sh", "sh", "-c", command, (char *)NULL);
        _exit(127);
    }
    int status = -1;
    waitpid(child, &status, 0);
    return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}

static void run_tests_of(void *data) {
    Group *group = data;
    group->failures = _cmocka_run_group_tests(group->name, group->tests, group->count, NULL, NULL);
}

static void run_in_scratch(void *data) {
    json_use_collector();
    const Failure *failure = attempt(run_tests_of, data);
    if (failure)
        fprintf(stderr, "a test raised: %s\n", failure->message);
    run_shell(text_format("rm -rf %s", scratch));
}

int run_group(const char *name, const struct CMUnitTest *tests, size_t count) {
    Group group = {name, tests, count, 1};
    return !mkdtemp(scratch) || !on_deep_stack(run_in_scratch, &group) || group.failures != 0;
}

const char *scratch_path(const char *name) {
    return path_join(scratch, name);
}

void scratch_write(const char *name, const char *text) {
    folder_create(path_folder(scratch_path(name)));
    FILE *file = fopen(scratch_path(name), "w");
    assert_non_null(file);
    fputs(text, file);
    assert_int_equal(fclose(file), 0);
}

const char *scratch_read(const char *name) {
    return file_read(scratch_path(name), 1 << 28)->text;
}

Ran shell(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *command = text_vformat(format, arguments);
    va_end(arguments);
    const char *binary = getenv("GRADCHECK");
    int status = run_shell(text_format(
        "export ROOT=\"$PWD\" PATH=\"$(cd %s && pwd):$PATH\"; cd %s && (%s\n) </dev/null >.out "
        "2>.err",
        text_shell_word(path_folder(binary ? binary : "build/gradcheck")), scratch, command));
    return (Ran){status, scratch_read(".out"), scratch_read(".err")};
}

json_t *json_at(Ran ran, const char *path) {
    json_t *json = json_loads(ran.out, 0, NULL);
    for (size_t length = 0; json && *path; path += length + (path[length] == '.')) {
        length = strcspn(path, ".");
        json = json_is_array(json) ? json_array_get(json, strtoul(path, NULL, 10))
                                   : json_object_get(json, text_copy(path, length));
    }
    if (!json)
        fail_msg("no such JSON in:\n%.2000s\n%.2000s", ran.out, ran.err);
    return json;
}

const char *field(Ran ran, const char *path) {
    json_t *json = json_at(ran, path);
    return json_is_string(json) ? json_string_value(json)
                                : json_dumps(json, JSON_ENCODE_ANY | JSON_COMPACT);
}
