#include "checker/corpus/reading.h"

#include "base/fail.h"
#include "base/limits.h"
#include "checker/grift/grift.h"
#include "system/file.h"

bool is_program_path(const char *path) {
    return text_ends_with(path, ".gtlc") || path_is_grift(path);
}

bool is_read_as_grift(const Source *source, Reading reading) {
    return is_program_path(source->name) ? path_is_grift(source->name) : reading.grift;
}

static Parsed parsed_from(const Source *source, Reading reading) {
    if (!is_read_as_grift(source, reading))
        return parse(source);
    if (reading.elab.core || reading.elab.defer)
        fail_in(source->name, "a Grift program is typed by Grift's rules, so it has no --core or "
                              "--defer-type-errors");
    return grift_read(source, reading.input);
}

Program program_from(const Source *source, Reading reading) {
    return elaborate(parsed_from(source, reading), reading.elab, NULL);
}

void require_one_syntax(const Source *left, const Source *right, Reading reading) {
    bool left_is_grift = is_read_as_grift(left, reading);
    if (left_is_grift == is_read_as_grift(right, reading))
        return;
    const Source *grift = left_is_grift ? left : right;
    const Source *other = left_is_grift ? right : left;
    fail("%s is a Grift program and %s is not, so they cannot be compared%s", grift->name,
         other->name, is_program_path(other->name) ? "" : "; --syntax grift reads both as Grift");
}

Claim claim_from(const Source *left, const Source *right, Reading reading) {
    require_one_syntax(left, right, reading);
    Parsed first = parsed_from(left, reading);
    return elaborate_claim(first, parsed_from(right, reading), reading.elab);
}

const char *input_read(const char *path) {
    return file_read(path, MAX_FILE_BYTES)->text;
}
