#include "checker/report/junit.h"

#include <inttypes.h>

#include "base/source.h"
#include "base/visible.h"

/* XML cannot hold most control characters at all, so they are spelt as on a terminal. */
static void put_escaped(Buffer *out, const char *text, bool in_attribute) {
    for (uint32_t length = 0; *text; text += length) {
        int32_t c = utf8_char(text, &length);
        bool referenced = c == '\r' || (in_attribute && (c == '\n' || c == '\t'));
        if (c == '<' || c == '>' || c == '&' || c == '"' || c == '\'' || referenced)
            putf(out, "&#%d;", c);
        else if (char_is_unsafe(c) || c == 0xFFFE || c == 0xFFFF)
            put_char_escape(out, text);
        else
            put_bytes(out, text, length);
    }
}

static void put_attribute(Buffer *out, const char *name, const char *value) {
    putf(out, " %s=\"", name);
    put_escaped(out, value, true);
    put_char(out, '"');
}

static void put_group_start(Buffer *out, const char *tag, const char *name, JunitCounts counts) {
    put(out, tag);
    put_attribute(out, "name", name);
    putf(out, " tests=\"%" PRIu64 "\" failures=\"%" PRIu64 "\" errors=\"0\">\n", counts.tests,
         counts.failures);
}

static void close_suite(Junit *j) {
    if (!j->file)
        return;
    put_group_start(&j->suites, "  <testsuite", j->file, j->suite);
    put(&j->suites, buffer_text(&j->cases));
    put(&j->suites, "  </testsuite>\n");
    j->file = NULL;
    j->cases.length = 0;
    j->suite = (JunitCounts){0, 0};
}

void junit_add(Junit *j, const char *file, uint32_t line, const char *name, const char *reason,
               const char *evidence) {
    if (j->file && !text_equal(j->file, file))
        close_suite(j);
    j->file = file;
    j->all.tests++;
    j->suite.tests++;
    put(&j->cases, "    <testcase");
    put_attribute(&j->cases, "name", name);
    put_attribute(&j->cases, "classname", file);
    put_attribute(&j->cases, "file", file);
    putf(&j->cases, " line=\"%u\"%s", line, reason ? ">\n      <failure" : "/>\n");
    if (!reason)
        return;
    j->all.failures++;
    j->suite.failures++;
    put_attribute(&j->cases, "message", reason);
    put(&j->cases, " type=\"regression\">");
    put_escaped(&j->cases, evidence, false);
    put(&j->cases, "</failure>\n    </testcase>\n");
}

Buffer junit_document(Junit *j) {
    Buffer out = {0};
    close_suite(j);
    put(&out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    put_group_start(&out, "<testsuites", "gradcheck", j->all);
    put(&out, buffer_text(&j->suites));
    put(&out, "</testsuites>\n");
    return out;
}
