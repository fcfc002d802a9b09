#include "audit/common/lister.h"

#include <jansson.h>
#include <stdlib.h>

#include "audit/common/stored.h"
#include "base/arith.h"
#include "base/decode.h"
#include "base/fail.h"

enum { NO_CHARACTER = -1, LEAST_MILLISECONDS = 60000 };

/* A lister counts the bytes of the stored file, and a Source those of its text in UTF-8. */
typedef struct {
    const Source *source;
    int32_t *offsets; /* in the text, for each stored offset */
    size_t stored_length;
} OffsetMap;

static size_t stored_width(Encoding encoding, uint32_t utf8_width) {
    switch (encoding) {
    case ENCODING_UTF8: return utf8_width;
    case ENCODING_UTF16_LE:
    case ENCODING_UTF16_BE: return utf8_width == 4 ? 4 : 2;
    case ENCODING_UTF32_LE:
    case ENCODING_UTF32_BE: return 4;
    case ENCODING_WINDOWS_1252: return 1;
    }
    UNREACHABLE();
}

static OffsetMap offset_map_for(const Source *source, size_t stored_length) {
    int32_t *offsets = heap_alloc_bytes((stored_length + 1) * sizeof *offsets);
    for (size_t i = 0; i < stored_length; i++)
        offsets[i] = NO_CHARACTER;
    offsets[0] = 0; /* what is put before a byte-order mark goes after it */
    size_t stored = encode_like(source, "").length;
    for (uint32_t at = 0, width = 0; at < source->length; at += width) {
        utf8_char(source->text + at, &width);
        if (source->stored)
            stored = source->stored->offsets[at];
        if (offsets[stored] == NO_CHARACTER)
            offsets[stored] = (int32_t)at;
        stored += stored_width(source->encoding, width);
    }
    offsets[stored_length] = (int32_t)source->length;
    return (OffsetMap){source, offsets, stored_length};
}

static _Noreturn void fail_listing(const OffsetMap *listing, const char *problem) {
    fail_in(listing->source->name, "the adapter's list of annotations is wrong: %s", problem);
}

static uint32_t offset_in(const OffsetMap *listing, const json_t *entry, const char *key) {
    const json_t *number = json_object_get(entry, key);
    json_int_t stored = json_integer_value(number);
    if (!json_is_integer(number) || stored < 0 || (size_t)stored > listing->stored_length)
        fail_listing(listing, text_format("`%s` must be a byte offset within the file", key));
    if (listing->offsets[stored] == NO_CHARACTER)
        fail_listing(listing, text_format("byte %lld is inside a character", (long long)stored));
    return (uint32_t)listing->offsets[stored];
}

static Span span_in(const OffsetMap *listing, const json_t *entry) {
    uint32_t start = offset_in(listing, entry, "start");
    uint32_t end = offset_in(listing, entry, "end");
    if (end < start)
        fail_listing(listing, "a span ends before it starts");
    return (Span){start, end};
}

static Replacement replacement_in(const OffsetMap *listing, const json_t *entry, const char *key) {
    const char *text = json_string_value(json_object_get(entry, key));
    if (!text)
        fail_listing(listing, text_format("`%s` must be a string", key));
    return (Replacement){span_in(listing, entry), text};
}

/* The replacement without what it merely repeats from around the type. */
static const char *loosened_type(const Source *source, Replacement loosening, Span shown) {
    if (shown.start < loosening.span.start || shown.end > loosening.span.end)
        return text_trimmed(loosening.text);
    const char *before = span_text(source, (Span){loosening.span.start, shown.start});
    const char *after = span_text(source, (Span){shown.end, loosening.span.end});
    const char *text = loosening.text;
    if (strncmp(text, before, strlen(before)) == 0)
        text += strlen(before);
    if (text_ends_with(text, after))
        text = text_copy(text, strlen(text) - strlen(after));
    return text_trimmed(text);
}

static AuditSite site_in(const OffsetMap *listing, const json_t *entry) {
    Replacement loosening = replacement_in(listing, entry, "loosened");
    const json_t *narrower = json_object_get(entry, "shown");
    Span shown = json_is_object(narrower) ? span_in(listing, narrower) : loosening.span;
    return (AuditSite){loosening, shown, loosened_type(listing->source, loosening, shown)};
}

/* For replacements, and for sites, which start with one. */
static int by_place(const void *a, const void *b) {
    Span left = ((const Replacement *)a)->span;
    Span right = ((const Replacement *)b)->span;
    if (left.start != right.start)
        return left.start < right.start ? -1 : 1;
    return (left.end > right.end) - (left.end < right.end);
}

static void put_in_order(const OffsetMap *listing, Subject *subject) {
    Vec(Replacement) all = {0};
    for (size_t i = 0; i < subject->sites.count; i++)
        VEC_PUSH(&all, subject->sites.items[i].loosening);
    for (size_t i = 0; i < subject->edits.count; i++)
        VEC_PUSH(&all, subject->edits.items[i]);
    if (subject->sites.count > 1)
        qsort(subject->sites.items, subject->sites.count, sizeof(AuditSite), by_place);
    if (subject->edits.count > 1)
        qsort(subject->edits.items, subject->edits.count, sizeof(Replacement), by_place);
    if (all.count > 1)
        qsort(all.items, all.count, sizeof(Replacement), by_place);
    for (size_t i = 1; i < all.count; i++)
        if (all.items[i].span.start < all.items[i - 1].span.end)
            fail_listing(listing, text_format("two spans overlap at %s",
                                              source_place(listing->source, all.items[i].span)));
}

static Subject subject_in(const OffsetMap *listing, Buffer printed) {
    json_error_t error;
    const json_t *json = json_loadb(buffer_text(&printed), printed.length, 0, &error);
    if (!json)
        fail_listing(listing, text_format("it is not JSON: %s", utf8_repaired(error.text)));
    const json_t *annotations = json_object_get(json, "annotations");
    const json_t *edits = json_object_get(json, "edits");
    if (!json_is_array(annotations) || (edits && !json_is_array(edits)))
        fail_listing(listing, "`annotations` and `edits` must be arrays");
    Subject subject = {.source = listing->source};
    for (size_t i = 0; i < json_array_size(annotations); i++) {
        AuditSite site = site_in(listing, json_array_get(annotations, i));
        if (!text_equal(site.loosening.text, span_text(listing->source, site.loosening.span)))
            VEC_PUSH(&subject.sites, site);
    }
    for (size_t i = 0; i < json_array_size(edits); i++)
        VEC_PUSH(&subject.edits, replacement_in(listing, json_array_get(edits, i), "text"));
    put_in_order(listing, &subject);
    return subject;
}

static _Noreturn void fail_as_lister(const Source *source, Transcript said) {
    const char *words = text_trimmed(utf8_repaired(buffer_text(&said.errors)));
    if (said.ending == ENDING_TIMED_OUT)
        words = "the lister timed out";
    if (!*words)
        words = "the lister failed, and did not say why";
    fail_in(source->name, "cannot list its annotations: %s", words);
}

Subject list_annotations(const Stage *stage, const Source *source) {
    Stage alone = stage_for(stage->language, source->name, NULL);
    alone.language.milliseconds = MAX(alone.language.milliseconds, (uint64_t)LEAST_MILLISECONDS);
    Buffer stored = subject_variant(&(Subject){.source = source}, (SiteSet){0});
    Transcript said = stage_perform(&alone, &stored, NULL, alone.language.lister).transcript;
    if (!transcript_succeeded(&said))
        fail_as_lister(source, said);
    OffsetMap listing = offset_map_for(source, stored.length);
    return subject_in(&listing, said.output);
}
