#include "checker/surface/lines.h"

#include "trusted/read/spelling.h"

uint32_t after_blanks(const Source *file, uint32_t at) {
    for (uint32_t length; (length = blank_length(file->text + at));)
        at += length;
    return at;
}

bool line_is_separator(const Source *file, Span line) {
    uint32_t at = after_blanks(file, line.start);
    for (int dashes = 0; dashes < 3; dashes++) {
        if (!dash_length(file->text + at))
            return false;
        at += dash_length(file->text + at);
    }
    return after_blanks(file, at) == line.end;
}

Source *source_part(const Source *file, Span lines, uint32_t lines_before) {
    Source *part = source_new(file->name, file->text + lines.start, lines.end - lines.start);
    part->lines_before = lines_before;
    return part;
}
