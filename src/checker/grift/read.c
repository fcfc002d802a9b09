#include "checker/grift/read.h"

#include "base/fail.h"
#include "base/limits.h"
#include "checker/grift/sexp_atom.h"

static const char OPENERS[] = "([{";
static const char CLOSERS[] = ")]}";

typedef struct {
    const Source *source;
    uint32_t at, depth;
    Vec(Span) comments; /* each `#;` whose datum has not ended */
} Reader;

static const char *here(const Reader *r) {
    return r->source->text + r->at;
}

static bool looks_at(const Reader *r, const char *text) {
    return strncmp(here(r), text, strlen(text)) == 0;
}

static bool is_at_one_of(const Reader *r, const char *characters) {
    return *here(r) && strchr(characters, *here(r));
}

static Span next_bytes(const Reader *r, uint32_t count) {
    return (Span){r->at, r->at + count};
}

static uint32_t space_length(const Reader *r) {
    if (is_line_end(*here(r)))
        return 1;
    uint32_t length;
    int32_t c = utf8_char(here(r), &length);
    if (c == 0x85 || c == 0x2028 || c == 0x2029)
        return length;
    return blank_length(here(r));
}

static void skip_block_comment(Reader *r) {
    Span opener = next_bytes(r, 2);
    uint32_t open = 0;
    do {
        if (!*here(r))
            fail_at(r->source, opener, "this comment is never closed with `|#`");
        if (looks_at(r, "#|")) {
            open++;
            r->at += 2;
        } else if (looks_at(r, "|#")) {
            open--;
            r->at += 2;
        } else {
            r->at++;
        }
    } while (open > 0);
}

/* All but `#;`, which needs a datum read. */
static void skip_blanks(Reader *r) {
    for (;;) {
        uint32_t space = space_length(r);
        if (space > 0)
            r->at += space;
        else if (looks_at(r, ";") || looks_at(r, "#! ") || looks_at(r, "#!/"))
            r->at += (uint32_t)strcspn(here(r), "\r\n");
        else if (looks_at(r, "#|"))
            skip_block_comment(r);
        else
            return;
    }
}

/* Moves past a symbol or a number, and returns it without its backslashes. */
static Name read_word(Reader *r) {
    Buffer word = {0};
    while (*here(r) && !is_at_one_of(r, "()[]{}\",'`;") && space_length(r) == 0) {
        if (*here(r) == '\\' && here(r)[1])
            r->at++;
        uint32_t length;
        int32_t c = utf8_char(here(r), &length);
        if (char_is_unsafe(c))
            fail_at(r->source, next_bytes(r, length), "unexpected character U+%04X", (unsigned)c);
        put_bytes(&word, here(r), length);
        r->at += length;
    }
    return name_new(buffer_text(&word), word.length);
}

static Sexp read_hash_word(const Reader *r, Name word, Span span) {
    int index = text_word_index("#f #F #false #t #T #true", word.text, word.length);
    if (index >= 0)
        return (Sexp){.kind = SEXP_BOOLEAN, .span = span, .integer = index >= 3};
    if (name_is(word, "#lang"))
        fail_at(r->source, span, "modules are not supported, so a file cannot have `#lang`");
    fail_at(r->source, span, "this is not a boolean, a character or a number");
}

static Sexp read_atom(Reader *r) {
    if (is_at_one_of(r, "'`,"))
        fail_at(r->source, next_bytes(r, 1), "unexpected %c: Grift has no quotation", *here(r));
    bool has_hash = looks_at(r, "#") && !looks_at(r, "#%");
    uint32_t start = r->at;
    Name word = read_word(r);
    Span span = {start, r->at};
    Sexp number;
    if (sexp_read_number(r->source, span, &number))
        return number;
    if (has_hash)
        return read_hash_word(r, word, span);
    if (name_is(word, "."))
        fail_at(r->source, span, "unexpected `.`: Grift has no dotted lists");
    return (Sexp){.kind = SEXP_SYMBOL, .span = span, .name = word};
}

static Sexp read_items(Reader *r);

static Sexp read_list(Reader *r) {
    Span opener = next_bytes(r, 1);
    char open = *here(r);
    char close = CLOSERS[strchr(OPENERS, open) - OPENERS];
    if (++r->depth > MAX_NESTING)
        fail_at(r->source, opener, "these brackets are nested more than %d deep", MAX_NESTING);
    r->at++;
    Sexp list = read_items(r);
    if (!*here(r))
        fail_at(r->source, opener, "this `%c` is never closed", open);
    if (*here(r) != close) {
        Position place = source_position(r->source, opener.start);
        fail_at(r->source, next_bytes(r, 1), "expected `%c` to close the `%c` at %u:%u, found `%c`",
                close, open, place.line, place.column, *here(r));
    }
    r->depth--;
    list.span = (Span){opener.start, ++r->at};
    return list;
}

static Sexp read_datum(Reader *r) {
    if (is_at_one_of(r, OPENERS))
        return read_list(r);
    Sexp atom;
    if (looks_at(r, "\""))
        atom = sexp_read_string(r->source, r->at);
    else if (looks_at(r, "#\\"))
        atom = sexp_read_char(r->source, r->at);
    else
        atom = read_atom(r);
    r->at = atom.span.end;
    return atom;
}

/* Up to a closing bracket or the end. Each `#;` drops one of the data after it. */
static Sexp read_items(Reader *r) {
    Vec(Sexp) items = {0};
    size_t outer = r->comments.count;
    for (skip_blanks(r); *here(r) && !is_at_one_of(r, CLOSERS); skip_blanks(r)) {
        if (looks_at(r, "#;")) {
            VEC_PUSH(&r->comments, next_bytes(r, 2));
            r->at += 2;
            continue;
        }
        if (r->comments.count > 0 && is_at_one_of(r, "'`,")) {
            r->at++;
            continue;
        }
        Sexp item = read_datum(r);
        if (r->comments.count > outer)
            r->comments.count--;
        else
            VEC_PUSH(&items, item);
    }
    if (r->comments.count > outer)
        fail_at(r->source, VEC_BACK(&r->comments, 0),
                "this `#;` has nothing after it to comment out");
    return (Sexp){.kind = SEXP_LIST, .count = (uint32_t)items.count, .items = items.items};
}

Sexp sexp_read_all(const Source *source) {
    Reader r = {.source = source};
    Sexp all = read_items(&r);
    if (*here(&r))
        fail_at(source, next_bytes(&r, 1), "this `%c` closes nothing", *here(&r));
    all.span = (Span){0, source->length};
    return all;
}
