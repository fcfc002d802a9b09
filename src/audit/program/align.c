/* The two files are read side by side. Outside an annotation their tokens must be the same. At one,
 * the looser file may have an annotation of its own, a plain name such as `Any`, which a lister has
 * no reason to list, or nothing. Whichever of those lets the files go on alike is taken. */
#include "audit/program/align.h"

#include "audit/common/lexeme.h"
#include "base/fail.h"

typedef struct {
    const Subject *subject;
    Lexemes lexemes;
    size_t at;   /* the next lexeme */
    size_t site; /* the first that does not end before it */
} AlignCursor;

static Lexeme next_lexeme(const AlignCursor *reader) {
    return reader->lexemes.items[reader->at];
}

/* A type goes together with the `:` or `->` before it. */
static bool at_introducer(const AlignCursor *reader) {
    return text_equal(next_lexeme(reader).text, ":") || text_equal(next_lexeme(reader).text, "->");
}

static size_t first_from(const AlignCursor *reader, uint32_t offset) {
    size_t end = reader->at;
    while (end + 1 < reader->lexemes.count && reader->lexemes.items[end].span.start < offset)
        end++;
    return end;
}

/* The annotation that comes next, perhaps after its introducer; NULL if something else does. */
static const AuditSite *site_ahead(AlignCursor *reader) {
    const Subject *subject = reader->subject;
    for (; reader->site < subject->sites.count; reader->site++) {
        const AuditSite *site = &subject->sites.items[reader->site];
        if (site->loosening.span.end <= next_lexeme(reader).span.start)
            continue;
        Lexeme first = reader->lexemes.items[reader->at + at_introducer(reader)];
        return site->loosening.span.start < first.span.end ? site : NULL;
    }
    return NULL;
}

/* The end of a name such as `typing.Any` that starts at `from`; `from` if there is none. */
static size_t end_of_name(Lexemes lexemes, size_t from) {
    if (!lexeme_is_word(lexemes.items[from]))
        return from;
    size_t end = from + 1;
    while (text_equal(lexemes.items[end].text, ".") && lexeme_is_word(lexemes.items[end + 1]))
        end += 2;
    return end;
}

/* The end of `text`, if that is what stands at `from`; otherwise `from`. */
static size_t end_of_text(Lexemes lexemes, size_t from, const char *text) {
    Lexemes wanted = lexemes_of(text);
    size_t count = wanted.count - 1;
    return lexemes_match(wanted, 0, lexemes, from, count) ? from + count : from;
}

static _Noreturn void fail_outside(const AlignCursor *left, const AlignCursor *right) {
    const Source *other = right->subject->source;
    fail_at(left->subject->source, next_lexeme(left).span,
            "the files differ here, outside any annotation that can be loosened; compare %s",
            source_place(other, next_lexeme(right).span));
}

/* Where the looser file's counterpart ends, of the site that ends at `left_end`. */
static size_t end_of_counterpart(const AlignCursor *left, AlignCursor *right, const AuditSite *site,
                                 size_t left_end) {
    const AuditSite *own = site_ahead(right);
    size_t type = right->at + at_introducer(right);
    const size_t ends[] = {
        own ? first_from(right, own->loosening.span.end) : type,
        end_of_text(right->lexemes, type, site->loosening.text),
        end_of_name(right->lexemes, type),
    };
    for (size_t i = 0; i < COUNT_OF(ends); i++)
        if (ends[i] > type && lexemes_match(left->lexemes, left_end, right->lexemes, ends[i], 1))
            return ends[i];
    if (lexemes_match(left->lexemes, left_end, right->lexemes, right->at, 1))
        return right->at;
    /* The files differ just after the annotation, which is where that will be reported. */
    return own ? ends[0] : right->at;
}

static Span span_until(const AlignCursor *reader, size_t from, size_t end) {
    uint32_t start = reader->lexemes.items[from].span.start;
    return (Span){start, end > from ? reader->lexemes.items[end - 1].span.end : start};
}

static void align_site(Subject *result, AlignCursor *left, AlignCursor *right,
                       const AuditSite *site) {
    size_t left_end = first_from(left, site->loosening.span.end);
    size_t right_end = end_of_counterpart(left, right, site, left_end);
    size_t count = left_end - left->at;
    if (count != right_end - right->at ||
        !lexemes_match(left->lexemes, left->at, right->lexemes, right->at, count)) {
        const Source *loose = right->subject->source;
        Replacement loosening = {span_until(left, left->at, left_end),
                                 span_text(loose, span_until(right, right->at, right_end))};
        const char *type =
            span_text(loose, span_until(right, right->at + at_introducer(right), right_end));
        if (lexeme_is_word(left->lexemes.items[left_end]) &&
            left->lexemes.items[left_end].span.start == loosening.span.end)
            loosening.text = text_format("%s ", loosening.text);
        VEC_PUSH(&result->sites, (AuditSite){loosening, site->shown, type});
    }
    left->at = left_end;
    left->site++;
    right->at = right_end;
}

/* The looser file may bring in what the lister would, as one that --out has saved does. */
static void align_edit(Subject *result, AlignCursor *left, AlignCursor *right, Replacement edit) {
    size_t right_end = end_of_text(right->lexemes, right->at, edit.text);
    if (right_end == right->at || end_of_text(left->lexemes, left->at, edit.text) > left->at)
        return;
    VEC_PUSH(&result->edits, edit);
    left->at = first_from(left, edit.span.end);
    right->at = right_end;
}

static void align_lexeme(AlignCursor *left, AlignCursor *right) {
    Lexeme a = next_lexeme(left);
    Lexeme b = next_lexeme(right);
    if (!text_equal(a.text, b.text) || (a.indent >= 0 && b.indent >= 0 && a.indent != b.indent))
        fail_outside(left, right);
    left->at++;
    right->at++;
}

Subject subject_from_alignment(const Subject *precise, const Subject *loose) {
    Subject result = {.source = precise->source};
    AlignCursor left = {.subject = precise, .lexemes = lexemes_of(precise->source->text)};
    AlignCursor right = {.subject = loose, .lexemes = lexemes_of(loose->source->text)};
    size_t edit = 0;
    while (left.at < left.lexemes.count) {
        const AuditSite *site = site_ahead(&left);
        if (edit < precise->edits.count &&
            precise->edits.items[edit].span.start <= next_lexeme(&left).span.start)
            align_edit(&result, &left, &right, precise->edits.items[edit++]);
        else if (site)
            align_site(&result, &left, &right, site);
        else
            align_lexeme(&left, &right);
    }
    return result;
}
