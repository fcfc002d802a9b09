#include "checker/corpus/claims.h"

#include "base/fail.h"
#include "base/limits.h"
#include "checker/corpus/value.h"
#include "checker/surface/lines.h"
#include "system/file.h"
#include "trusted/read/lexer.h"

const char *const KEY_NAMES[] = {"left",      "right",  "new-error", "extensional", "fuel",
                                 "semantics", "probes", "callers",   "input"};

const char *expectation_name(uint32_t verdict) {
    return verdict == EXPECT_REJECTED ? "rejected" : VERDICT_NAMES[verdict];
}

static const char *text_in(const Source *file, Span span) {
    return text_copy(file->text + span.start, span.end - span.start);
}

static bool spells(const Source *file, Span span, const char *word) {
    size_t length = span.end - span.start;
    return strncmp(file->text + span.start, word, length) == 0 && word[length] == '\0';
}

static bool starts_value_key(const char *text) {
    const char *key = text[0] == 'l' ? "left=" : "right=";
    return text[0] == key[0] && strncmp(text, key, strlen(key)) == 0;
}

/* The next word of `rest`, which is moved past it; empty at its end. A key with its value is one
 * word, even if the value has spaces. */
static Span next_word(const Source *file, Span *rest) {
    Span word = {after_blanks(file, rest->start), 0};
    word.start = word.start < rest->end ? word.start : rest->end;
    for (word.end = word.start; word.end < rest->end && !blank_length(file->text + word.end);)
        word.end++;
    if (starts_value_key(file->text + word.start))
        word.end = written_value_end(file, (Span){word.start, rest->end});
    rest->start = word.end;
    return word;
}

/* Without spaces at either end, or a `//` comment that starts a word. */
static Span trimmed(const Source *file, Span rest) {
    Span kept = {after_blanks(file, rest.start), 0};
    kept.end = kept.start = kept.start < rest.end ? kept.start : rest.end;
    for (Span word = next_word(file, &rest); word.start < word.end; word = next_word(file, &rest)) {
        if (strncmp(file->text + word.start, "//", 2) == 0)
            break;
        kept.end = word.end;
    }
    return kept;
}

static bool is_header(const Source *file, uint32_t line) {
    return strncmp(file->text + after_blanks(file, line), "===", 3) == 0;
}

static void allow_only_comments(const Source *part, const char *wanted) {
    Lexer lexer = lexer_start(part);
    if (lexer.token.kind != TOKEN_END)
        lexer_unexpected(&lexer, wanted);
}

ClaimReader claims_open(const Source *file) {
    ClaimReader r = {file, 0, 0};
    for (; r.offset < file->length && !is_header(file, r.offset); r.lines_before++)
        r.offset = source_next_line(file, source_line(file, r.offset));
    allow_only_comments(source_part(file, (Span){0, r.offset}, 0), "a header, `=== name: verdict`");
    return r;
}

/* What is wrong with a key's value, or NULL. */
static const char *value_problem(ClaimKey key, const char *value) {
    unsigned long long number;
    switch (key) {
    case KEY_LEFT:
    case KEY_RIGHT: return *value ? NULL : "an outcome, or a value as `run` prints it";
    case KEY_NEW_ERROR:
        if (text_word_index("yes no unknown", value, strlen(value)) >= 0)
            return NULL;
        return "yes or no, or unknown";
    case KEY_EXTENSIONAL:
        return text_word_index("yes no", value, strlen(value)) >= 0 ? NULL : "yes or no";
    case KEY_FUEL: return text_to_number(value, NUMBER_MAX, &number) ? NULL : "a whole number";
    case KEY_SEMANTICS:
        return semantics_named(value) ? NULL : text_format("one of %s", semantics_names());
    case KEY_PROBES:
        if (text_to_number(value, MAX_PROBES, &number))
            return NULL;
        return text_format("a whole number up to %d", MAX_PROBES);
    case KEY_CALLERS: return *value ? NULL : "any, typed, or the path of a file of contexts";
    case KEY_INPUT: return *value ? NULL : "the path of a file";
    }
    UNREACHABLE();
}

static void read_key(ClaimEntry *claim, Span gap, Span word) {
    const Source *file = claim->file;
    const char *equals = memchr(file->text + word.start, '=', word.end - word.start);
    Span name = {word.start, equals ? (uint32_t)(equals - file->text) : word.end};
    size_t key = 0;
    while (key < KEY_COUNT && !(equals && spells(file, name, KEY_NAMES[key])))
        key++;
    if (key == KEY_COUNT)
        fail_at(file, name,
                "unknown key `%.60s`; write left=, right=, new-error=, extensional=, "
                "fuel=, semantics=, probes=, callers= or input=",
                text_in(file, name));
    if (claim->keys[key].value)
        fail_at(file, name, "this claim has `%s` twice", KEY_NAMES[key]);
    claim->keys[key].word = word;
    claim->keys[key].gap = gap;
    claim->keys[key].value = written_value(file, (Span){name.end + 1, word.end});
    const char *wanted = value_problem((ClaimKey)key, claim->keys[key].value);
    if (wanted)
        fail_at(file, word, "`%s` takes %s", KEY_NAMES[key], wanted);
}

/* The last that is not in an expected string; the start of `rest` if there is no later one. */
static uint32_t last_colon(const Source *file, Span rest) {
    uint32_t last = rest.start;
    while (rest.start < rest.end) {
        Span word = next_word(file, &rest);
        bool has_value = starts_value_key(file->text + word.start);
        for (uint32_t at = word.start; at < word.end && !(has_value && file->text[at] == '"'); at++)
            if (file->text[at] == ':')
                last = at;
    }
    return last;
}

/* === name: verdict key=value ... The name runs to the last colon. */
static void read_header(ClaimEntry *claim) {
    const Source *file = claim->file;
    Span rest =
        trimmed(file, (Span){after_blanks(file, claim->header.start) + 3, claim->header.end});
    uint32_t colon = last_colon(file, rest);
    if (colon == rest.start)
        fail_at(file, claim->header, "a header is `=== name: verdict`");
    claim->name = trimmed(file, (Span){rest.start, colon});
    rest.start = colon + 1;
    claim->verdict_word = next_word(file, &rest);
    while (!spells(file, claim->verdict_word, expectation_name(claim->verdict)))
        if (claim->verdict++ == EXPECT_REJECTED)
            fail_at(
                file, claim->verdict_word,
                "unknown verdict `%.60s`; write proved, refuted, violation, unproved or rejected",
                text_in(file, claim->verdict_word));
    while (rest.start < rest.end) {
        uint32_t gap = rest.start;
        Span word = next_word(file, &rest);
        read_key(claim, (Span){gap, word.start}, word);
    }
}

/* An `@` line stands for the whole program, so there may be only comments around it. */
static void read_path(const Source *file, ClaimSide *side, Span line, uint32_t lines_before) {
    const char *alone = "nothing but comments beside an `@` line";
    allow_only_comments(source_part(file, (Span){side->text.start, line.start}, side->lines_before),
                        alone);
    allow_only_comments(source_part(file, (Span){line.end, side->text.end}, lines_before), alone);
    side->path_span = trimmed(file, (Span){after_blanks(file, line.start) + 1, line.end});
    if (side->path_span.start == side->path_span.end)
        fail_at(file, line, "expected a path after `@`");
    side->path = path_join(path_folder(file->name), text_in(file, side->path_span));
}

/* Reads lines up to a separator, a header or the end. Returns whether it was a separator. */
static bool read_side(ClaimReader *r, ClaimSide *side) {
    const Source *file = r->file;
    Span at_line = {0, 0};
    uint32_t lines_before_it = 0;
    bool separated = false;
    *side = (ClaimSide){.text = {r->offset, r->offset}, .lines_before = r->lines_before};
    for (; !separated && r->offset < file->length && !is_header(file, r->offset);
         r->lines_before++) {
        Span line = source_line(file, r->offset);
        if (file->text[after_blanks(file, line.start)] == '@' && !span_is_written(at_line)) {
            at_line = line;
            lines_before_it = r->lines_before;
        }
        separated = line_is_separator(file, line);
        r->offset = source_next_line(file, line);
        side->text.end = separated ? line.start : r->offset;
    }
    if (span_is_written(at_line))
        read_path(file, side, at_line, lines_before_it);
    return separated;
}

bool claims_next(ClaimReader *r, ClaimEntry *claim) {
    if (r->offset == r->file->length)
        return false;
    *claim = (ClaimEntry){.file = r->file, .line = ++r->lines_before};
    claim->header = source_line(r->file, r->offset);
    r->offset = source_next_line(r->file, claim->header);
    read_header(claim);
    while (read_side(r, &claim->sides[claim->separators > 0]))
        claim->separators++;
    return true;
}

const char *claim_name(const ClaimEntry *claim) {
    return text_in(claim->file, claim->name);
}

Callers callers_read(const char *path) {
    return callers_parse(file_read(text_equal(path, "-") ? "./-" : path, MAX_FILE_BYTES));
}

const char *claim_callers_path(const ClaimEntry *claim) {
    const char *word = claim->keys[KEY_CALLERS].value;
    if (!word || callers_named(word, &(Callers){0}))
        return NULL;
    return path_join(path_folder(claim->file->name), word);
}

const char *claim_input_path(const ClaimEntry *claim) {
    const char *word = claim->keys[KEY_INPUT].value;
    if (!word)
        return NULL;
    const char *path = path_join(path_folder(claim->file->name), word);
    return text_equal(path, "-") ? "./-" : path;
}

const Source *claim_side_source(const ClaimEntry *claim, int n) {
    const ClaimSide *side = &claim->sides[n];
    if (!side->path)
        return source_part(claim->file, side->text, side->lines_before);
    return file_read(text_equal(side->path, "-") ? "./-" : side->path, MAX_FILE_BYTES);
}
