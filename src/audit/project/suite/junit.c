/* A failure's `message` is what is compared, since its body may quote the program, annotations and
 * all. PHPUnit gives no message, and its body is the test's name, the message and the frames. */
#include "audit/project/suite/junit.h"

#include <errno.h>
#include <expat.h>
#include <stdio.h>
#include <stdlib.h>

#include "audit/common/gist.h"
#include "audit/project/suite/failure.h"
#include "base/fail.h"
#include "base/limits.h"

#define PYTEST_CANNOT_LOAD "collection failure"

typedef struct {
    XML_Parser parser;
    FILE *file;
    const Copy *copy;
    const Regex *error;
    Junit result;
    size_t depth;
    size_t test_depth, failure_depth; /* 0 outside one */
    TestResult test;
    const char *short_name;
    const char *type, *message;
    Buffer body;
} Reader;

static const char *attribute(const char **attributes, const char *name) {
    for (; *attributes; attributes += 2)
        if (text_equal(attributes[0], name))
            return text_copy(attributes[1], strlen(attributes[1]));
    return "";
}

static void start_element(void *data, const char *name, const char **attributes) {
    Reader *reader = data;
    reader->depth++;
    if (!reader->test_depth && text_equal(name, "testcase")) {
        reader->short_name = attribute(attributes, "name");
        const char *full =
            text_format("%s::%s", attribute(attributes, "classname"), reader->short_name);
        reader->test = (TestResult){.name = without_copy(reader->copy, full)};
        reader->test_depth = reader->depth;
    }
    if (!reader->test_depth || reader->depth != reader->test_depth + 1)
        return;
    if (text_equal(name, "skipped") && reader->test.outcome == TEST_PASSED)
        reader->test.outcome = TEST_SKIPPED;
    if (text_equal(name, "failure") || text_equal(name, "error")) {
        reader->failure_depth = reader->depth;
        reader->type = attribute(attributes, "type");
        reader->message = attribute(attributes, "message");
        reader->body = (Buffer){.limit = MAX_OUTPUT_BYTES};
    }
}

static void take_text(void *data, const char *text, int length) {
    Reader *reader = data;
    if (reader->failure_depth)
        put_bytes(&reader->body, text, (size_t)length);
}

/* pytest marks the lines of the exception itself. */
static const char *marked_lines(const char *body) {
    Buffer out = {0};
    for (const char *at = body; *at; at = after_line(at))
        if (strncmp(at, "E   ", 4) == 0)
            putf(&out, "%s\n", line_at(at + 4));
    return out.length ? buffer_text(&out) : body;
}

static const char *failure_words(Reader *reader) {
    const char *body = text_trimmed(buffer_text(&reader->body));
    if (text_equal(reader->message, PYTEST_CANNOT_LOAD)) {
        reader->result.unloaded =
            text_format("%s: %s", reader->short_name,
                        failure_summary(without_copy(reader->copy, gist(marked_lines(body)))));
        return marked_lines(body);
    }
    if (*reader->message)
        return reader->message;
    if (strstr(line_at(body), text_format("::%s", reader->short_name)) && *after_line(body))
        return after_line(body);
    return body;
}

/* Two entries of one name, or two failures of one test, make one result in either order. */
static void merge(TestResult *into, TestResult more) {
    into->signature += more.signature;
    if (into->outcome == TEST_FAILED)
        return;
    if (more.outcome == TEST_FAILED) {
        into->message = more.message;
        into->type_error = more.type_error;
    }
    if (more.outcome != TEST_SKIPPED)
        into->outcome = more.outcome;
}

static void end_failure(Reader *reader) {
    const char *words = without_frames(without_copy(reader->copy, failure_words(reader)));
    const char *whole = text_format("%s: %s", reader->type, words);
    merge(&reader->test, (TestResult){.outcome = TEST_FAILED,
                                      .message = failure_summary(*words ? words : reader->type),
                                      .signature = failure_signature(whole),
                                      .type_error = find_line(reader->error, words) ||
                                                    find_line(reader->error, line_at(whole))});
    reader->failure_depth = 0;
}

static void end_element(void *data, const char *name) {
    Reader *reader = data;
    (void)name;
    if (reader->depth == reader->failure_depth)
        end_failure(reader);
    if (reader->depth == reader->test_depth) {
        reader->test.signature += reader->test.outcome == TEST_SKIPPED;
        VEC_PUSH(&reader->result.run.tests, reader->test);
        reader->test_depth = 0;
    }
    reader->depth--;
}

static void parse(void *data) {
    Reader *reader = data;
    XML_Parser parser = reader->parser;
    XML_SetUserData(parser, reader);
    XML_SetElementHandler(parser, start_element, end_element);
    XML_SetCharacterDataHandler(parser, take_text);
    for (bool last = false; !last;) {
        char chunk[1 << 16];
        size_t length = fread(chunk, 1, sizeof chunk, reader->file);
        last = length < sizeof chunk;
        if (XML_Parse(parser, chunk, (int)length, last) == XML_STATUS_OK)
            continue;
        const char *detail =
            text_format("the tests' JUnit XML is broken at line %lu, column %lu: %s",
                        (unsigned long)XML_GetCurrentLineNumber(parser),
                        (unsigned long)XML_GetCurrentColumnNumber(parser) + 1,
                        XML_ErrorString(XML_GetErrorCode(parser)));
        reader->result.run = (SuiteRun){.ending = RUN_BROKEN, .detail = detail};
        return;
    }
}

static int by_name(const void *a, const void *b) {
    const TestResult *left = a;
    const TestResult *right = b;
    int order = strcmp(left->name, right->name);
    return order ? order
                 : (left->signature > right->signature) - (left->signature < right->signature);
}

static void sort_and_merge(SuiteRun *run) {
    TestResult *tests = run->tests.items;
    if (run->tests.count < 2)
        return;
    qsort(tests, run->tests.count, sizeof *tests, by_name);
    size_t last = 0;
    for (size_t i = 1; i < run->tests.count; i++) {
        if (text_equal(tests[last].name, tests[i].name))
            merge(&tests[last], tests[i]);
        else
            tests[++last] = tests[i];
    }
    run->tests.count = last + 1;
}

Junit junit_read(const char *path, const Copy *copy, const Regex *error) {
    Reader reader = {.file = fopen(path, "r"), .copy = copy, .error = error};
    if (!reader.file)
        return (Junit){.run = {.ending = RUN_BROKEN,
                               .detail = text_format("the tests' JUnit XML cannot be read: %s",
                                                     strerror(errno))}};
    reader.parser = XML_ParserCreate(NULL);
    const Failure *failure = reader.parser ? attempt(parse, &reader) : NULL;
    fclose(reader.file);
    if (!reader.parser)
        fail_out_of_memory();
    XML_ParserFree(reader.parser);
    if (failure)
        fail_with(*failure);
    sort_and_merge(&reader.result.run);
    return reader.result;
}
