/* A header is a few words: a verdict, and some keys with values. The claim is checked, and the
 * same keys are filled in from what happened. It passes if the two sets of words agree, and
 * otherwise the second is what --update writes. */
#include "checker/corpus/expect.h"

#include <ctype.h>

#include "base/decode.h"
#include "checker/corpus/value.h"
#include "checker/report/text.h"
#include "system/file.h"

/* A longer value is written in a header as its outcome. */
enum { LONGEST_WRITTEN_VALUE = 200, EXPECTED_KEYS = KEY_NEW_ERROR + 1 };

typedef struct {
    const ClaimEntry *entry;
    Reading reading;
    CheckOptions options;
    bool elaborating; /* so that a fault of the input is a static error */
    Verdict *verdict;
} ClaimCheck;

static void check_entry(void *data) {
    ClaimCheck *a = data;
    if (a->entry->separators != 1)
        fail_at(a->entry->file, a->entry->name,
                "a claim is two programs with one line `---` between them, but this has %s",
                text_count(a->entry->separators, "such line"));
    if (claim_callers_path(a->entry))
        a->options.callers = callers_read(claim_callers_path(a->entry));
    const Source *left = claim_side_source(a->entry, 0);
    const Source *right = claim_side_source(a->entry, 1);
    if (claim_input_path(a->entry))
        a->reading.input = input_read(claim_input_path(a->entry));
    require_one_syntax(left, right, a->reading);
    a->elaborating = true;
    Claim claim = claim_from(left, right, a->reading);
    a->elaborating = false;
    *a->verdict = check_claim(claim, a->options);
}

static CheckOptions with_settings(CheckOptions options, const ClaimEntry *claim) {
    unsigned long long fuel;
    if (claim->keys[KEY_FUEL].value &&
        text_to_number(claim->keys[KEY_FUEL].value, NUMBER_MAX, &fuel))
        options.run.fuel = fuel;
    if (claim->keys[KEY_EXTENSIONAL].value)
        options.extensional = text_equal(claim->keys[KEY_EXTENSIONAL].value, "yes");
    unsigned long long probes;
    if (claim->keys[KEY_PROBES].value &&
        text_to_number(claim->keys[KEY_PROBES].value, MAX_PROBES, &probes))
        options.probes = (uint32_t)probes;
    if (claim->keys[KEY_CALLERS].value)
        callers_named(claim->keys[KEY_CALLERS].value, &options.callers);
    if (claim->keys[KEY_SEMANTICS].value)
        options.run.semantics = semantics_named(claim->keys[KEY_SEMANTICS].value);
    return options;
}

/* In a header, a character such as #\" or #\( would start a string or a bracket. */
static bool has_sign_as_character(const char *value) {
    for (const char *at = strstr(value, "#\\"); at; at = strstr(at + 2, "#\\"))
        if (!isalnum((unsigned char)at[2]))
            return true;
    return false;
}

/* `expected` itself if the run bears it out; otherwise what would be right. */
static const char *run_word(const Program *program, const Run *run, const char *expected) {
    const char *outcome = OUTCOME_NAMES[run->outcome];
    if (run->outcome != OUTCOME_VALUE || text_equal(expected, outcome))
        return outcome;
    const char *value = compact_value(
        program_value_text(&program->parsed, run, 2 * (strlen(expected) + LONGEST_WRITTEN_VALUE)));
    if (program->parsed.grift && !text_equal(value, expected) && has_sign_as_character(value))
        return outcome;
    return text_equal(value, expected) || strlen(value) <= LONGEST_WRITTEN_VALUE ? value : outcome;
}

/* What a header should say. A value is NULL where the key should be absent. */
typedef struct {
    uint32_t verdict;
    const char *values[EXPECTED_KEYS];
} HeaderWords;

static HeaderWords expected_words(const ClaimEntry *claim) {
    HeaderWords words = {.verdict = claim->verdict};
    for (int key = 0; key < EXPECTED_KEYS; key++)
        words.values[key] = claim->keys[key].value;
    return words;
}

const char *new_error_word(const Verdict *verdict) {
    static const char *const NEW_ERROR_WORDS[] = {
        [NEW_ERRORS_NONE] = "no", [NEW_ERRORS_FOUND] = "yes", [NEW_ERRORS_UNKNOWN] = "unknown"};
    return NEW_ERROR_WORDS[verdict_new_errors(verdict)];
}

static HeaderWords actual_words(const HeaderWords *expected, const Verdict *v) {
    HeaderWords words = {.verdict = v->kind};
    if (expected->values[KEY_LEFT])
        words.values[KEY_LEFT] =
            run_word(&v->claim.left, v->empty.left_run, expected->values[KEY_LEFT]);
    if (expected->values[KEY_RIGHT])
        words.values[KEY_RIGHT] =
            run_word(&v->claim.right, v->empty.right_run, expected->values[KEY_RIGHT]);
    if (expected->values[KEY_NEW_ERROR])
        words.values[KEY_NEW_ERROR] = new_error_word(v);
    return words;
}

static bool same_value(const char *a, const char *b) {
    return a && b ? text_equal(a, b) : a == b;
}

static bool same_words(const HeaderWords *a, const HeaderWords *b) {
    for (int key = 0; key < EXPECTED_KEYS; key++)
        if (!same_value(a->values[key], b->values[key]))
            return false;
    return a->verdict == b->verdict;
}

static const char *words_text(const HeaderWords *words) {
    Buffer out = {0};
    put(&out, expectation_name(words->verdict));
    for (int key = 0; key < EXPECTED_KEYS; key++)
        if (words->values[key])
            putf(&out, " %s=%s", KEY_NAMES[key], words->values[key]);
    return buffer_text(&out);
}

/* Changes only the words that are stale, and keeps every other byte. */
static const char *header_saying(const ClaimEntry *claim, const HeaderWords *words) {
    const char *text = claim->file->text;
    Buffer out = {0};
    put_bytes(&out, text + claim->header.start, claim->verdict_word.start - claim->header.start);
    put(&out, expectation_name(words->verdict));
    for (uint32_t at = claim->verdict_word.end; at < claim->header.end;) {
        int key = 0;
        while (key < EXPECTED_KEYS && (claim->keys[key].gap.start != at ||
                                       same_value(claim->keys[key].value, words->values[key])))
            key++;
        if (key == EXPECTED_KEYS) {
            put_char(&out, text[at++]);
            continue;
        }
        if (words->values[key])
            putf(&out, "%.*s%s=%s", (int)(claim->keys[key].gap.end - at), text + at, KEY_NAMES[key],
                 saveable_value(claim->file, words->values[key]));
        at = claim->keys[key].word.end;
    }
    return buffer_text(&out);
}

void run_claim(const ClaimEntry *claim, Reading reading, CheckOptions options,
               ClaimResult *result) {
    ClaimCheck a = {claim, reading, with_settings(options, claim), false, &result->verdict};
    const Failure *failure = result->failure = attempt(check_entry, &a);
    bool rejected = failure && a.elaborating &&
                    (failure->kind == FAILURE_INPUT || failure->kind == FAILURE_UNTYPED_ERR);
    HeaderWords expected = expected_words(claim);
    HeaderWords actual =
        failure ? (HeaderWords){.verdict = EXPECT_REJECTED} : actual_words(&expected, a.verdict);
    bool answered = rejected || !failure;
    result->expected = result->happened = result->new_header = NULL;
    bool seal_moved = !failure && a.verdict->probing.moved_seal && !a.verdict->probing.disagreement;
    if (answered && !seal_moved && same_words(&expected, &actual))
        return;
    result->expected = words_text(&expected);
    result->happened = answered ? words_text(&actual) : "no verdict";
    if (seal_moved) {
        result->happened = text_format("%s, but a caller's seal moved", result->happened);
        return;
    }
    bool our_own_bug = actual.verdict == VERDICT_VIOLATION && a.options.run.semantics == &NATURAL;
    if (answered && !our_own_bug)
        result->new_header = header_saying(claim, &actual);
}

void rewrite_headers(const Source *file, const HeaderEdit *edits, size_t count) {
    Buffer text = {0};
    uint32_t at = 0;
    for (size_t i = 0; i < count; at = edits[i++].header.end) {
        put_bytes(&text, file->text + at, edits[i].header.start - at);
        put(&text, edits[i].text);
    }
    put(&text, file->text + at);
    Buffer bytes = encode_like(file, buffer_text(&text));
    file_replace(file->name, &bytes);
}
