#include "audit/project/suite/lines.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/fail.h"
#include "base/stop.h"

typedef struct {
    FILE *file;
    char *line; /* from malloc */
    size_t capacity;
    void (*take)(void *, const json_t *);
    void *data;
    const char *problem;
} Reader;

static void read_all(void *data) {
    Reader *reader = data;
    for (size_t number = 1;; number++) {
        ssize_t length = getline(&reader->line, &reader->capacity, reader->file);
        stop_check();
        if (length < 0)
            return;
        if (strspn(reader->line, " \t\r\n") == (size_t)length)
            continue;
        json_error_t error;
        const json_t *json = json_loadb(reader->line, (size_t)length, JSON_ALLOW_NUL, &error);
        if (!json_is_object(json)) {
            reader->problem = text_format("line %zu is not a JSON object%s%s", number,
                                          json ? "" : ": ", json ? "" : utf8_repaired(error.text));
            return;
        }
        reader->take(reader->data, json);
    }
}

const char *lines_read(const char *path, void (*take)(void *data, const json_t *line), void *data) {
    Reader reader = {.file = fopen(path, "r"), .take = take, .data = data};
    if (!reader.file)
        return text_format("%s", strerror(errno));
    const Failure *failure = attempt(read_all, &reader);
    if (ferror(reader.file))
        reader.problem = "it cannot be read";
    fclose(reader.file);
    free(reader.line);
    if (failure)
        fail_with(*failure);
    return reader.problem;
}

const char *text_under(const json_t *object, const char *key) {
    return json_string_value(json_object_get(object, key));
}
