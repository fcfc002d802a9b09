#include "audit/common/subject.h"

#include "audit/common/stored.h"
#include "base/decode.h"
#include "base/fail.h"

SiteSet site_set_all(size_t count) {
    SiteSet all = {0};
    for (uint32_t site = 0; site < count; site++)
        VEC_PUSH(&all, site);
    return all;
}

SiteSet site_set_of(uint32_t site) {
    SiteSet one = {0};
    VEC_PUSH(&one, site);
    return one;
}

SiteSet site_set_slice(SiteSet choice, size_t from, size_t to) {
    SiteSet slice = {0};
    for (size_t i = from; i < to; i++)
        VEC_PUSH(&slice, choice.items[i]);
    return slice;
}

SiteSet site_set_union(SiteSet a, SiteSet b) {
    SiteSet both = {0};
    b = site_set_minus(b, a);
    for (size_t i = 0, j = 0; i < a.count || j < b.count;) {
        if (j == b.count || (i < a.count && a.items[i] < b.items[j]))
            VEC_PUSH(&both, a.items[i++]);
        else
            VEC_PUSH(&both, b.items[j++]);
    }
    return both;
}

SiteSet site_set_minus(SiteSet a, SiteSet b) {
    SiteSet rest = {0};
    for (size_t i = 0; i < a.count; i++)
        if (!site_set_has(b, a.items[i]))
            VEC_PUSH(&rest, a.items[i]);
    return rest;
}

bool site_set_has(SiteSet choice, uint32_t site) {
    size_t low = 0;
    for (size_t high = choice.count; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (choice.items[middle] < site)
            low = middle + 1;
        else
            high = middle;
    }
    return low < choice.count && choice.items[low] == site;
}

bool site_set_within(SiteSet part, SiteSet whole) {
    for (size_t i = 0; i < part.count; i++)
        if (!site_set_has(whole, part.items[i]))
            return false;
    return true;
}

bool site_set_equal(SiteSet a, SiteSet b) {
    return a.count == b.count && site_set_within(a, b);
}

bool subject_is_half_edited(const Subject *subject, SiteSet choice) {
    size_t left_out = site_set_minus(subject->tied, choice).count;
    return left_out > 0 && left_out < subject->tied.count;
}

const char *span_text(const Source *source, Span span) {
    return text_copy(source->text + span.start, span.end - span.start);
}

/* Copies the file up to the replacement, and returns where it goes on. */
static uint32_t put_replacement(Buffer *out, const Source *source, uint32_t from,
                                Replacement next) {
    if (next.span.start < from)
        fail_at(source, next.span, "the adapter's list of annotations is wrong: two edits overlap");
    if (source->stored) {
        put_stored_span(out, source, (Span){from, next.span.start});
        put_stored_text(out, source, next.text);
    } else {
        put_bytes(out, source->text + from, next.span.start - from);
        put(out, next.text);
    }
    return next.span.end;
}

Buffer subject_variant(const Subject *subject, SiteSet choice) {
    const Source *source = subject->source;
    Buffer out = {0};
    uint32_t done = 0;
    size_t edit = 0;
    for (size_t i = 0; i < choice.count; i++) {
        Replacement loosening = subject->sites.items[choice.items[i]].loosening;
        while (edit < subject->edits.count &&
               subject->edits.items[edit].span.end <= loosening.span.start)
            done = put_replacement(&out, source, done, subject->edits.items[edit++]);
        done = put_replacement(&out, source, done, loosening);
    }
    while (choice.count > 0 && edit < subject->edits.count)
        done = put_replacement(&out, source, done, subject->edits.items[edit++]);
    put_replacement(&out, source, done, (Replacement){{source->length, source->length}, ""});
    if (source->stored)
        return out;
    return encode_like(source, buffer_text(&out));
}

const char *text_trimmed(const char *text) {
    text += strspn(text, " \t\r\n");
    size_t length = strlen(text);
    while (length > 0 && strchr(" \t\r\n", text[length - 1]))
        length--;
    return text_copy(text, length);
}
