#include "trusted/read/spelling.h"

#include <stdlib.h>
#include <utf8proc.h>

#include "base/fail.h"

typedef struct {
    const char *text;
    TokenKind kind;
} Spelling;

/* By first letter, so that most names are dismissed at once. */
static const Spelling RESERVED[128][3] = {
    ['a'] = {{"and", TOKEN_AND}, {"assume", TOKEN_ASSUME}},
    ['d'] = {{"dn", TOKEN_DN}},
    ['e'] = {{"else", TOKEN_ELSE}, {"err", TOKEN_ERR}},
    ['f'] = {{"fun", TOKEN_FUN}, {"false", TOKEN_FALSE}, {"fst", TOKEN_FST}},
    ['i'] = {{"in", TOKEN_IN}, {"if", TOKEN_IF}},
    ['l'] = {{"let", TOKEN_LET}, {"lambda", TOKEN_FUN}},
    ['n'] = {{"not", TOKEN_NOT}},
    ['p'] = {{"perturb", TOKEN_PERTURB}},
    ['r'] = {{"rec", TOKEN_REC}},
    ['s'] = {{"snd", TOKEN_SND}, {"suc", TOKEN_SUC}, {"succ", TOKEN_SUC}},
    ['t'] = {{"then", TOKEN_THEN}, {"true", TOKEN_TRUE}},
    ['u'] = {{"up", TOKEN_UP}},
    ['z'] = {{"zro", TOKEN_ZRO}, {"zero", TOKEN_ZRO}},
};

TokenKind reserved_word(Name name) {
    const Spelling *row = RESERVED[name.text[0] & 0x7F];
    for (size_t i = 0; i < COUNT_OF(*RESERVED) && row[i].text; i++) {
        uint32_t same = 0;
        while (same < name.length && row[i].text[same] == name.text[same])
            same++;
        if (same == name.length && row[i].text[same] == '\0')
            return row[i].kind;
    }
    return TOKEN_NAME;
}

/* A spelling comes before any that it starts with. */
static const Spelling SYMBOLS[] = {
    {"/\\", TOKEN_TYPE_FUN},  {"@", TOKEN_AT},       {"+.", TOKEN_PLUS_DOT}, {"*.", TOKEN_STAR_DOT},
    {"/.", TOKEN_SLASH_DOT},  {"=.", TOKEN_EQ_DOT},  {"<.", TOKEN_LT_DOT},   {"<=.", TOKEN_LE_DOT},
    {">.", TOKEN_GT_DOT},     {">=.", TOKEN_GE_DOT}, {"::", TOKEN_CONS},     {":=", TOKEN_ASSIGN},
    {"==", TOKEN_EQ},         {"=>", TOKEN_DOT},     {"=", TOKEN_EQ},        {"<=", TOKEN_LE},
    {"<", TOKEN_LT},          {">=", TOKEN_GE},      {">", TOKEN_GT},        {"/", TOKEN_SLASH},
    {"&&", TOKEN_AMPERSANDS}, {"||", TOKEN_BARS},    {"|", TOKEN_BAR},       {"!", TOKEN_BANG},
    {"^", TOKEN_CARET},       {"∷", TOKEN_CONS},     {"≔", TOKEN_ASSIGN},    {"λ", TOKEN_FUN},
    {"𝜆", TOKEN_FUN},         {"⇒", TOKEN_DOT},      {"⟹", TOKEN_DOT},       {"→", TOKEN_ARROW},
    {"⇀", TOKEN_ARROW},       {"⟶", TOKEN_ARROW},    {"×", TOKEN_STAR},      {"∗", TOKEN_STAR},
    {"★", TOKEN_DYN},         {"⋆", TOKEN_DYN},      {"℧", TOKEN_ERR},       {"⊑", TOKEN_BELOW},
    {"≤", TOKEN_LE},          {"⩽", TOKEN_LE},       {"≥", TOKEN_GE},        {"⩾", TOKEN_GE},
    {"∧", TOKEN_AMPERSANDS},  {"∨", TOKEN_BARS},     {"¬", TOKEN_NOT},       {"∶", TOKEN_COLON},
    {"∕", TOKEN_SLASH},       {"∀", TOKEN_FORALL},
};

/* The length of `prefix` if `text` starts with it, or 0. */
static uint32_t prefix_length(const char *text, const char *prefix) {
    uint32_t i = 0;
    while (prefix[i] && prefix[i] == text[i])
        i++;
    return prefix[i] ? 0 : i;
}

uint32_t dash_length(const char *text) {
    if ((unsigned char)*text < 0x80)
        return *text == '-';
    return prefix_length(text, "−") + prefix_length(text, "‐") + prefix_length(text, "‑");
}

/* ⦉digits⦊ */
static uint32_t inference_variable_length(const char *text) {
    uint32_t open = prefix_length(text, "⦉");
    uint32_t digits = open ? (uint32_t)strspn(text + open, "0123456789") : 0;
    uint32_t close = digits ? prefix_length(text + open + digits, "⦊") : 0;
    return close ? open + digits + close : 0;
}

uint32_t symbol_at(const char *text, TokenKind *kind) {
    uint32_t length = dash_length(text);
    if (length) {
        *kind = TOKEN_MINUS;
        if (text[length] != '>' && text[length] != '.')
            return length;
        *kind = text[length] == '>' ? TOKEN_ARROW : TOKEN_MINUS_DOT;
        return length + 1;
    }
    for (size_t i = 0; i < COUNT_OF(SYMBOLS); i++) {
        length = prefix_length(text, SYMBOLS[i].text);
        *kind = SYMBOLS[i].kind;
        if (length)
            return length;
    }
    *kind = TOKEN_DYN;
    return inference_variable_length(text);
}

enum { LAMBDA = 0x3BB, ITALIC_LAMBDA = 0x1D706, SUBSCRIPT_ZERO = 0x2080 };

static bool is_letter(int32_t c) {
    utf8proc_category_t category = utf8proc_category(c);
    return category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_LO && c != LAMBDA &&
           c != ITALIC_LAMBDA;
}

/* What typesetting makes of the characters of a name. */
static const char *const TYPESET[][2] = {
    {"′", "'"},  {"’", "'"},  {"″", "''"},  {"‴", "'''"}, {"ﬀ", "ff"},
    {"ﬁ", "fi"}, {"ﬂ", "fl"}, {"ﬃ", "ffi"}, {"ﬄ", "ffl"}, {"ﬆ", "st"},
};

static const char *untypeset(const char *text) {
    for (size_t i = 0; i < COUNT_OF(TYPESET); i++)
        if (prefix_length(text, TYPESET[i][0]))
            return TYPESET[i][1];
    return NULL;
}

bool starts_name(const char *text) {
    uint32_t length;
    return is_letter(utf8_char(text, &length));
}

uint32_t name_char_length(const char *text) {
    uint32_t length;
    int32_t c = utf8_char(text, &length);
    utf8proc_category_t category = utf8proc_category(c);
    bool inside = is_letter(c) || c == '_' || c == '\'' || category == UTF8PROC_CATEGORY_ND ||
                  category == UTF8PROC_CATEGORY_MN || category == UTF8PROC_CATEGORY_MC ||
                  (c >= SUBSCRIPT_ZERO && c <= SUBSCRIPT_ZERO + 9) || untypeset(text);
    return inside ? length : 0;
}

Name name_normalised(const char *text, size_t length) {
    Buffer plain = {0};
    for (uint32_t i = 0, size = 0; i < length; i += size) {
        const char *meant = untypeset(text + i);
        utf8_char(text + i, &size);
        if (meant)
            put(&plain, meant);
        else
            put_bytes(&plain, text + i, size);
    }
    char *composed = (char *)utf8proc_NFC((const utf8proc_uint8_t *)buffer_text(&plain));
    if (!composed)
        fail_out_of_memory();
    Name name = name_of(text_copy(composed, strlen(composed)));
    free(composed);
    return name;
}

static const char *const HINTS[][2] = {
    {"–", "it is an en dash, which may stand for `-` or for the comment mark `--`; write one"},
    {"—", "it is an em dash, which may stand for `-` or for the comment mark `--`; write one"},
    {"≠", "write `not (a = b)`"},
    {"#", "a comment starts with `//` or `--`"},
    {"&", "write `&&`"},
    {"“", "a string has plain quotes: \"text\""},
    {"”", "a string has plain quotes: \"text\""},
    {"\xEF\xBF\xBD", "it marks a character that was lost when the file was converted"},
    {"\xE2\x80\xA8", "it is a Unicode line separator; use an ordinary line end"},
};

const char *stray_character_message(const char *text) {
    uint32_t length;
    int32_t c = utf8_char(text, &length);
    bool visible = utf8proc_charwidth(c) > 0;
    Buffer out = {0};
    put(&out, "unexpected character ");
    if (visible)
        putf(&out, "`%.*s` ", (int)length, text);
    putf(&out, "(U+%04X)", (unsigned)c);
    if (utf8proc_category(c) == UTF8PROC_CATEGORY_CC)
        put(&out, ": it is a control character; is this a binary file?");
    for (size_t i = 0; i < COUNT_OF(HINTS); i++)
        if (prefix_length(text, HINTS[i][0]))
            putf(&out, ": %s", HINTS[i][1]);
    return buffer_text(&out);
}
