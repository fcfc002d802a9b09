#include "audit/common/listing.h"

#include "audit/common/lexeme.h"
#include "base/buffer.h"
#include "base/set.h"

Listing listing_loosenable(const Listing *listing) {
    Listing result = {.source = listing->source, .edits = listing->edits};
    for (size_t i = 0; i < listing->sites.count; i++) {
        Replacement loosening = listing->sites.items[i].place.loosening;
        if (!text_equal(loosening.text, span_text(listing->source, loosening.span)))
            VEC_PUSH(&result.sites, listing->sites.items[i]);
    }
    return result;
}

Subject listing_subject(const Listing *listing) {
    Listing loosenable = listing_loosenable(listing);
    Subject subject = {.source = listing->source};
    for (size_t i = 0; i < loosenable.sites.count; i++)
        VEC_PUSH(&subject.sites, loosenable.sites.items[i].place);
    for (size_t i = 0; i < listing->edits.count; i++)
        VEC_PUSH(&subject.edits, listing->edits.items[i]);
    return subject;
}

bool listing_has_keys(const Listing *listing) {
    for (size_t i = 0; i < listing->sites.count; i++)
        if (!listing->sites.items[i].key || !listing->sites.items[i].removal.text)
            return false;
    return true;
}

static const ListedSite *site_with_key(const Listing *listing, const char *key) {
    for (size_t i = 0; listing && key && i < listing->sites.count; i++)
        if (listing->sites.items[i].key && text_equal(listing->sites.items[i].key, key))
            return &listing->sites.items[i];
    return NULL;
}

static bool can_be_removed(const ListedSite *site, const Listing *before) {
    if (!site->removal.text)
        return false;
    for (size_t i = 0; before && site->key && i < before->bare.count; i++)
        if (text_equal(before->bare.items[i], site->key))
            return true;
    return !site->declares;
}

static bool same_tokens(const char *a, const char *b) {
    Lexemes left = lexemes_of(a);
    return lexemes_match(left, 0, lexemes_of(b), 0, left.count);
}

static uint64_t word_hash(Lexeme lexeme) {
    return text_hash(lexeme.text, strlen(lexeme.text), 0);
}

/* Whether a word follows one that brings a name into a file, on the same logical line. */
static bool follows_binder(Lexemes lexemes, size_t at) {
    static const char BINDERS[] = "import cimport use class interface enum type ctypedef";
    while (lexemes.items[at].indent < 0 && at-- > 0) {
        const char *text = lexemes.items[at].text;
        if (text_word_index(BINDERS, text, strlen(text)) >= 0)
            return true;
        if (text_equal(text, ";") || text_equal(text, ":") || text_equal(text, "{"))
            return false;
    }
    return false;
}

static bool is_assigned(Lexemes lexemes, size_t at) {
    return lexemes.items[at].indent == 0 && text_equal(lexemes.items[at + 1].text, "=");
}

/* The names that a file seems to import or define. */
static Set bound_names(const Source *source) {
    Set names = {0};
    Lexemes lexemes = lexemes_of(source->text);
    for (size_t i = 0; i + 1 < lexemes.count; i++)
        if (lexeme_is_word(lexemes.items[i]) &&
            (is_assigned(lexemes, i) || follows_binder(lexemes, i)))
            set_add(&names, word_hash(lexemes.items[i]), 0);
    return names;
}

static bool uses_lost_name(const char *type, const Set *then, const Set *now) {
    Lexemes lexemes = lexemes_of(type);
    for (size_t i = 0; i < lexemes.count; i++) {
        uint64_t word = word_hash(lexemes.items[i]);
        if (set_has(then, word, 0) && !set_has(now, word, 0))
            return true;
    }
    return false;
}

Listing listing_since(const Listing *after, const Listing *before) {
    Listing result = {.source = after->source};
    Set now = bound_names(after->source);
    Set then = before ? bound_names(before->source) : now;
    for (size_t i = 0; i < after->sites.count; i++) {
        ListedSite site = after->sites.items[i];
        Span shown = site.place.shown;
        const ListedSite *old = site_with_key(before, site.key);
        const char *type = before && old ? span_text(before->source, old->place.shown) : NULL;
        if (type && same_tokens(type, span_text(after->source, shown)))
            continue;
        if (type && !uses_lost_name(type, &then, &now))
            site.place = (AuditSite){{shown, type}, shown, type};
        else if (!type && can_be_removed(&site, before))
            site.place = (AuditSite){site.removal, shown, ""};
        else
            result.edits = after->edits;
        VEC_PUSH(&result.sites, site);
    }
    return listing_loosenable(&result);
}
