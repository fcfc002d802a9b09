#include "audit/common/output.h"

#include <string.h>

#include "base/arith.h"
#include "base/source.h"

/* Escapes take four columns a byte, and the parting must still be within a quotation. */
enum { CONTEXT_BYTES = 40, WHOLE_START_BYTES = 200, KEPT_BYTES = 400 };

const char *output_of(Buffer bytes) {
    Buffer out = {0};
    size_t done = 0;
    buffer_reserve(&out, bytes.length);
    for (size_t i = 0; i < bytes.length; i++) {
        if (bytes.bytes[i] && bytes.bytes[i] != *OUTPUT_ESCAPE)
            continue;
        put_bytes(&out, bytes.bytes + done, i - done);
        put(&out, bytes.bytes[i] ? OUTPUT_ESCAPE_ITSELF : OUTPUT_NUL);
        done = i + 1;
    }
    if (done < bytes.length)
        put_bytes(&out, bytes.bytes + done, bytes.length - done);
    return buffer_text(&out);
}

bool output_is_text(const char *output) {
    for (uint32_t length = 0; *output; output += length)
        if (utf8_char(output, &length) < 0)
            return false;
    return true;
}

const char *output_spelled(const char *output, bool double_backslashes) {
    Buffer out = {0};
    buffer_reserve(&out, strlen(output));
    for (uint32_t length = 0; *output; output += length) {
        bool valid = utf8_char(output, &length) >= 0;
        if (*output == *OUTPUT_ESCAPE && output[1]) {
            put(&out, output[1] == OUTPUT_NUL[1] ? "\\0" : "\\xc0");
            length = 2;
        } else if (!valid) {
            putf(&out, "\\x%02x", (unsigned char)*output);
        } else if (*output == '\\' && double_backslashes) {
            put(&out, "\\\\");
        } else {
            put_bytes(&out, output, length);
        }
    }
    return buffer_text(&out);
}

OutputPlace output_parting(const char *a, const char *b) {
    OutputPlace place = {0, 0};
    for (; *a && *a == *b; a++, b++) {
        place.column++;
        if (*a == '\n')
            place = (OutputPlace){place.line + 1, 0};
    }
    return place;
}

/* Backs up from the middle of a character, or of an escape's pair. */
static size_t start_of_character(const char *line, size_t at) {
    for (int i = 0; i < 3 && at > 0 && ((unsigned char)line[at] & 0xC0) == 0x80; i++)
        at--;
    return at;
}

static bool is_plain(const char *line, size_t length) {
    for (size_t i = 0; i < length; i++)
        if ((unsigned char)line[i] < ' ' || line[i] == '\\')
            return false;
    return output_is_text(text_copy(line, length));
}

OutputLine output_line(const char *output, OutputPlace place) {
    for (size_t i = 0; i < place.line && *output; i++) {
        output += strcspn(output, "\n");
        output += *output == '\n';
    }
    if (!*output)
        return (OutputLine){0};
    size_t length = strcspn(output, "\n");
    size_t column = start_of_character(output, MIN(place.column, length));
    size_t start = 0;
    if (column > WHOLE_START_BYTES || (column > CONTEXT_BYTES && !is_plain(output, column)))
        start = start_of_character(output, column - CONTEXT_BYTES);
    size_t end = start_of_character(output, MIN(length, start + KEPT_BYTES));
    return (OutputLine){text_copy(output + start, end - start), start > 0, !output[length]};
}
