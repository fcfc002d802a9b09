#include "audit/common/lister.h"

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

static ListedSite listed_site_in(const OffsetMap *listing, const json_t *entry) {
    ListedSite site = {.place = site_in(listing, entry),
                       .key = json_string_value(json_object_get(entry, "key")),
                       .group = json_string_value(json_object_get(entry, "group")),
                       .suspect = json_is_true(json_object_get(entry, "suspect"))};
    site.declares = json_is_true(json_object_get(entry, "declares"));
    const json_t *removal = json_object_get(entry, "removal");
    if (json_is_object(removal))
        site.removal = replacement_in(listing, removal, "text");
    return site;
}

/* For replacements, and for sites, which start with one. */
static int by_place(const void *a, const void *b) {
    Span left = ((const Replacement *)a)->span;
    Span right = ((const Replacement *)b)->span;
    if (left.start != right.start)
        return left.start < right.start ? -1 : 1;
    return (left.end > right.end) - (left.end < right.end);
}

static void put_in_order(const OffsetMap *map, Listing *listing) {
    Listing loosenable = listing_loosenable(listing);
    Vec(Replacement) all = {0};
    for (size_t i = 0; i < loosenable.sites.count; i++)
        VEC_PUSH(&all, loosenable.sites.items[i].place.loosening);
    for (size_t i = 0; i < listing->edits.count; i++)
        VEC_PUSH(&all, listing->edits.items[i]);
    if (listing->sites.count > 1)
        qsort(listing->sites.items, listing->sites.count, sizeof(ListedSite), by_place);
    if (listing->edits.count > 1)
        qsort(listing->edits.items, listing->edits.count, sizeof(Replacement), by_place);
    if (all.count > 1)
        qsort(all.items, all.count, sizeof(Replacement), by_place);
    for (size_t i = 1; i < all.count; i++)
        if (all.items[i].span.start < all.items[i - 1].span.end)
            fail_listing(map, text_format("two spans overlap at %s",
                                          source_place(map->source, all.items[i].span)));
}

static Buffer stored_bytes(const Source *source) {
    return subject_variant(&(Subject){.source = source}, (SiteSet){0});
}

Listing listing_from_json(const Source *source, const json_t *json) {
    OffsetMap map = offset_map_for(source, stored_bytes(source).length);
    const json_t *annotations = json_object_get(json, "annotations");
    const json_t *edits = json_object_get(json, "edits");
    if (!json_is_array(annotations) || (edits && !json_is_array(edits)))
        fail_listing(&map, "`annotations` and `edits` must be arrays");
    Listing listing = {.source = source};
    for (size_t i = 0; i < json_array_size(annotations); i++)
        VEC_PUSH(&listing.sites, listed_site_in(&map, json_array_get(annotations, i)));
    for (size_t i = 0; i < json_array_size(edits); i++)
        VEC_PUSH(&listing.edits, replacement_in(&map, json_array_get(edits, i), "text"));
    const json_t *bare = json_object_get(json, "bare");
    for (size_t i = 0; i < json_array_size(bare); i++)
        if (json_is_string(json_array_get(bare, i)))
            VEC_PUSH(&listing.bare, json_string_value(json_array_get(bare, i)));
    put_in_order(&map, &listing);
    return listing;
}

static _Noreturn void fail_as_lister(const Source *source, Transcript said) {
    const char *words = text_trimmed(utf8_repaired(buffer_text(&said.errors)));
    if (said.ending == ENDING_TIMED_OUT)
        words = "the lister timed out";
    if (!*words)
        words = "the lister failed, and did not say why";
    fail_in(source->name, "cannot list its annotations: %s", words);
}

Listing run_lister(const Stage *stage, const Source *source) {
    Stage alone = stage_for(stage->language, source->name, NULL);
    alone.language.milliseconds = MAX(alone.language.milliseconds, (uint64_t)LEAST_MILLISECONDS);
    Buffer stored = stored_bytes(source);
    Transcript said = stage_perform(&alone, &stored, NULL, alone.language.lister).transcript;
    if (!transcript_succeeded(&said))
        fail_as_lister(source, said);
    json_error_t error;
    const json_t *json = json_loadb(buffer_text(&said.output), said.output.length, 0, &error);
    if (!json)
        fail_listing(&(OffsetMap){.source = source},
                     text_format("it is not JSON: %s", utf8_repaired(error.text)));
    return listing_from_json(source, json);
}

Subject list_annotations(const Stage *stage, const Source *source) {
    Listing listing = run_lister(stage, source);
    return listing_subject(&listing);
}
