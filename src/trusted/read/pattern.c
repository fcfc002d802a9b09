#include "trusted/read/pattern.h"

#include "base/fail.h"
#include "trusted/read/lexer.h"

/* How many words a pattern can see on each side of the place. */
enum { REACH = 64, MAX_SUBJECT_BYTES = 40 };

/* What a pattern can ask of a word, apart from its spelling. */
enum {
    IS_END = 1 << 0,
    IS_NAME = 1 << 1,
    IS_NUMBER = 1 << 2,
    IS_DOT = 1 << 3,
    IS_ARROW = 1 << 4,
    IS_FUN = 1 << 5,
    IS_PREFIX = 1 << 6,
    IS_RESERVED = 1 << 7,
    IS_OPERATOR = 1 << 8,
    IS_BAR = 1 << 9,
    IS_LET_IN_BINDING = 1 << 10, /* a `let` that comes while an earlier one still lacks its `in` */
    IN_TYPES = 1 << 11,
    IN_SIMPLE_TERMS = 1 << 12,
    IS_WORD = 1 << 13, /* every word is */
};

static const uint32_t TRAITS[TOKEN_KIND_COUNT] = {
    [TOKEN_END] = IS_END,
    [TOKEN_NAME] = IS_NAME | IN_TYPES | IN_SIMPLE_TERMS,
    [TOKEN_NUMBER] = IS_NUMBER | IN_SIMPLE_TERMS,
    [TOKEN_FLOAT] = IN_SIMPLE_TERMS,
    [TOKEN_STRING] = IN_SIMPLE_TERMS,
    [TOKEN_BANG] = IN_SIMPLE_TERMS,
    [TOKEN_DYN] = IN_TYPES,
    [TOKEN_OPEN] = IN_TYPES | IN_SIMPLE_TERMS,
    [TOKEN_CLOSE] = IN_TYPES | IN_SIMPLE_TERMS,
    [TOKEN_FORALL] = IN_TYPES,
    [TOKEN_DOT] = IS_DOT,
    [TOKEN_ARROW] = IS_ARROW | IN_TYPES,
    [TOKEN_BAR] = IS_BAR,
    [TOKEN_STAR] = IS_OPERATOR | IN_TYPES,
    [TOKEN_PLUS] = IS_OPERATOR | IN_TYPES,
    [TOKEN_MINUS] = IS_OPERATOR,
    [TOKEN_SLASH] = IS_OPERATOR,
    [TOKEN_PERCENT] = IS_OPERATOR,
    [TOKEN_EQ] = IS_OPERATOR,
    [TOKEN_LT] = IS_OPERATOR,
    [TOKEN_LE] = IS_OPERATOR,
    [TOKEN_GT] = IS_OPERATOR,
    [TOKEN_GE] = IS_OPERATOR,
    [TOKEN_AMPERSANDS] = IS_OPERATOR,
    [TOKEN_BARS] = IS_OPERATOR,
    [TOKEN_PLUS_DOT] = IS_OPERATOR,
    [TOKEN_MINUS_DOT] = IS_OPERATOR,
    [TOKEN_STAR_DOT] = IS_OPERATOR,
    [TOKEN_SLASH_DOT] = IS_OPERATOR,
    [TOKEN_EQ_DOT] = IS_OPERATOR,
    [TOKEN_LT_DOT] = IS_OPERATOR,
    [TOKEN_LE_DOT] = IS_OPERATOR,
    [TOKEN_GT_DOT] = IS_OPERATOR,
    [TOKEN_GE_DOT] = IS_OPERATOR,
    [TOKEN_CARET] = IS_OPERATOR,
    [TOKEN_CONS] = IS_OPERATOR,
    [TOKEN_FUN] = IS_RESERVED | IS_FUN,
    [TOKEN_ASSUME] = IS_RESERVED,
    [TOKEN_LET] = IS_RESERVED,
    [TOKEN_REC] = IS_RESERVED,
    [TOKEN_AND] = IS_RESERVED,
    [TOKEN_IN] = IS_RESERVED,
    [TOKEN_IF] = IS_RESERVED,
    [TOKEN_THEN] = IS_RESERVED,
    [TOKEN_ELSE] = IS_RESERVED,
    [TOKEN_UP] = IS_RESERVED,
    [TOKEN_DN] = IS_RESERVED,
    [TOKEN_PERTURB] = IS_RESERVED,
    [TOKEN_SUC] = IS_RESERVED | IS_PREFIX,
    [TOKEN_NOT] = IS_RESERVED | IS_PREFIX,
    [TOKEN_FST] = IS_RESERVED | IS_PREFIX,
    [TOKEN_SND] = IS_RESERVED | IS_PREFIX,
    [TOKEN_ZRO] = IS_RESERVED | IN_SIMPLE_TERMS,
    [TOKEN_TRUE] = IS_RESERVED | IN_SIMPLE_TERMS,
    [TOKEN_FALSE] = IS_RESERVED | IN_SIMPLE_TERMS,
    [TOKEN_ERR] = IS_RESERVED | IN_SIMPLE_TERMS,
};

static const struct {
    const char *name;
    uint32_t traits;
} CLASSES[] = {
    {"<any>", IS_WORD},          {"<end>", IS_END},
    {"<name>", IS_NAME},         {"<number>", IS_NUMBER},
    {"<dot>", IS_DOT},           {"<arrow>", IS_ARROW},
    {"<fun>", IS_FUN},           {"<prefix>", IS_PREFIX},
    {"<reserved>", IS_RESERVED}, {"<operator>", IS_OPERATOR},
    {"<bar>", IS_BAR},           {"<let-in-binding>", IS_LET_IN_BINDING},
    {"<type>", IN_TYPES},        {"<simple>", IN_SIMPLE_TERMS | IS_OPERATOR | IS_PREFIX},
};

typedef struct {
    Span span;
    TokenKind kind; /* TOKEN_NAME for a stray character */
    uint32_t traits;
} Word;

struct Vicinity {
    const Source *source;
    Word words[3 * REACH];
    size_t count;
    size_t here; /* how many of them start before the place */
};

static void advance(void *lexer) {
    lexer_advance(lexer);
}

static Word next_word(Lexer *lexer) {
    const Failure *failure = attempt_input(advance, lexer);
    if (!failure)
        return (Word){lexer->token.span, lexer->token.kind, TRAITS[lexer->token.kind] | IS_WORD};
    lexer->token.span = failure->span;
    return (Word){failure->span, TOKEN_NAME, IS_WORD};
}

/* Keeps count of the `let`s and `assume`s that lack their `in`. */
static Word with_nesting(Word word, size_t *open) {
    if (word.kind == TOKEN_LET && *open > 0)
        word.traits |= IS_LET_IN_BINDING;
    if (word.kind == TOKEN_LET || word.kind == TOKEN_ASSUME)
        ++*open;
    if (word.kind == TOKEN_IN && *open > 0)
        --*open;
    return word;
}

const Vicinity *vicinity_of(const Source *source, uint32_t offset) {
    Vicinity *v = NEW(Vicinity);
    Lexer lexer = {.source = source, .in_program = true};
    size_t open = 0;
    v->source = source;
    while (v->count < v->here + REACH) {
        Word word = with_nesting(next_word(&lexer), &open);
        v->words[v->count++] = word;
        if (word.kind == TOKEN_END)
            break;
        v->here += word.span.start < offset;
        if (v->here / 2 == REACH) { /* forget the older half */
            memcpy(v->words, v->words + REACH, REACH * sizeof(Word));
            v->count = v->here = REACH;
        }
    }
    return v;
}

static bool same_text(const char *a, size_t a_length, const char *b, size_t b_length) {
    return a_length == b_length && memcmp(a, b, a_length) == 0;
}

static bool fits(const Vicinity *v, Word word, const char *choice, size_t length) {
    for (size_t i = 0; i < COUNT_OF(CLASSES); i++)
        if (same_text(choice, length, CLASSES[i].name, strlen(CLASSES[i].name)))
            return word.traits & CLASSES[i].traits;
    return same_text(choice, length, v->source->text + word.span.start,
                     word.span.end - word.span.start);
}

/* Whether there is a word at `index` that fits one of the choices from `choice` to `end`. */
static bool fits_any(const Vicinity *v, size_t index, const char *choice, const char *end) {
    while (index < v->count && choice < end) {
        const char *bar = memchr(choice, '|', (size_t)(end - choice));
        size_t length = (size_t)((bar ? bar : end) - choice);
        if (fits(v, v->words[index], choice, length))
            return true;
        choice += length + 1;
    }
    return false;
}

static const char *spelling(const Vicinity *v, size_t index) {
    Span span = v->words[index].span;
    Buffer out = {.limit = MAX_SUBJECT_BYTES};
    put_bytes(&out, v->source->text + span.start, span.end - span.start);
    return buffer_text(&out);
}

/* As pattern_match, for a match that starts at the word `index`. */
static const char *match_from(const char *pattern, const Vicinity *v, size_t index) {
    size_t length = strcspn(pattern, " ");
    const char *end = pattern + length;
    const char *rest = end + (*end == ' ');
    if (length == 0)
        return "";
    if (same_text(pattern, length, "HERE", strlen("HERE")))
        return index == v->here ? match_from(rest, v, index) : NULL;
    if (length > 3 && memcmp(end - 3, "...", 3) == 0) {
        const char *subject = match_from(rest, v, index);
        while (!subject && fits_any(v, index, pattern, end - 3))
            subject = match_from(rest, v, ++index);
        return subject;
    }
    bool is_subject = length > 1 && *pattern == '$';
    if (!fits_any(v, index, pattern + is_subject, end))
        return NULL;
    const char *subject = match_from(rest, v, index + 1);
    return subject && is_subject ? spelling(v, index) : subject;
}

const char *pattern_match(const char *pattern, const Vicinity *vicinity) {
    const char *subject = NULL;
    for (size_t start = 0; !subject && start <= vicinity->here; start++)
        subject = match_from(pattern, vicinity, start);
    return subject;
}
