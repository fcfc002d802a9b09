/* TeX cannot tell us how wide a text will be, so a text becomes a list of glyphs, each with its
 * TeX and its width in typewriter characters. Lines are broken by adding up those widths. A
 * small state machine keeps the symbols of syntax out of strings. */
#include "checker/report/latex/text.h"

#include <utf8proc.h>

#include "base/arith.h"
#include "base/fail.h"
#include "base/source.h"

/* No symbol is wider than two typewriter characters. */
enum { SYMBOL_WIDTH = 2, CODE_POINT_WIDTH = 8 };

static const Glyph SPACE = {"~", 1};
static const Glyph ELLIPSIS = {"$\\ldots$", 3};

typedef struct {
    const char *text;
    Glyph glyph;
} TexSpelling;

static const TexSpelling SYNTAX[] = {
    {"fun ", {"$\\lambda$", 2}},    {"err", {"$\\mho$", 2}}, {"->", {"$\\to$", 2}},
    {"*", {"$\\times$", 2}},        {"<=", {"$\\leq$", 2}},  {">=", {"$\\geq$", 2}},
    {"...", {"$\\ldots$", 3}},      {"'", {"$'$", 1}},       {"/\\", {"$\\Lambda$", 2}},
    {"forall ", {"$\\forall$", 2}},
};

/* From U+0391 and from U+03B1. Capitals that look Latin are left out, so as not to pass for it. */
static const char *const GREEK_CAPITALS[] = {
    [2] = "Gamma",  [3] = "Delta",    [7] = "Theta", [10] = "Lambda", [13] = "Xi",    [15] = "Pi",
    [18] = "Sigma", [20] = "Upsilon", [21] = "Phi",  [23] = "Psi",    [24] = "Omega",
};
static const char *const GREEK[] = {
    "alpha", "beta",   "gamma",   "delta",  "varepsilon", "zeta", "eta",   "theta", "iota",
    "kappa", "lambda", "mu",      "nu",     "xi",         NULL,   "pi",    "rho",   "varsigma",
    "sigma", "tau",    "upsilon", "varphi", "chi",        "psi",  "omega",
};

/* The combining marks from U+0300 that the typewriter font has. */
static const char ACCENTS[] = {
    [0] = '`', [1] = '\'', [2] = '^',  [3] = '~',  [4] = '=',
    [6] = 'u', [8] = '"',  [12] = 'v', [39] = 'c',
};

static bool within(int32_t c, int32_t first, size_t count) {
    return c >= first && c < first + (int32_t)count;
}

static bool is_letter(int32_t c) {
    return within(c, 'a', 26) || within(c, 'A', 26);
}

static const char *ascii_tex(int32_t c) {
    if (c == '`' || c == '\'')
        return c == '`' ? "\\symbol{18}" : "\\symbol{13}"; /* not curled, and in no ligature */
    return text_format(strchr("\\{}$&#^_%~", c) ? "\\symbol{%d}" : "%c", c);
}

static const char *greek_name(int32_t c) {
    if (within(c, 0x391, COUNT_OF(GREEK_CAPITALS)))
        return GREEK_CAPITALS[c - 0x391];
    return within(c, 0x3B1, COUNT_OF(GREEK)) ? GREEK[c - 0x3B1] : NULL;
}

/* NULL unless `c` is a Latin letter with one accent that the font has. */
static const char *accented_tex(int32_t c) {
    utf8proc_int32_t parts[2];
    if (utf8proc_decompose_char(c, parts, 2, UTF8PROC_DECOMPOSE, NULL) != 2 ||
        !is_letter(parts[0]) || !within(parts[1], 0x300, COUNT_OF(ACCENTS)))
        return NULL;
    char accent = ACCENTS[parts[1] - 0x300];
    const char *dotless = parts[0] == 'i' || parts[0] == 'j' ? "\\" : "";
    return accent ? text_format("\\%c{%s%c}", accent, dotless, parts[0]) : NULL;
}

static Glyph glyph_of(int32_t c) {
    if (c == ' ')
        return SPACE;
    if (c > ' ' && c <= '~')
        return (Glyph){ascii_tex(c), 1};
    if (within(c, 0x2080, 10))
        return (Glyph){text_format("$_%d$", c - 0x2080), 1};
    if (greek_name(c))
        return (Glyph){text_format("$\\%s$", greek_name(c)), SYMBOL_WIDTH};
    const char *accented = accented_tex(c);
    if (accented)
        return (Glyph){accented, 1};
    return (Glyph){text_format("\\codepoint{%04X}", (unsigned)c),
                   CODE_POINT_WIDTH + (c > 0xFFFF) + (c > 0xFFFFF)};
}

static bool is_in_name(char c) {
    return is_letter(c) || within(c, '0', 10) || c == '_' || c == '\'' || (unsigned char)c >= 0x80;
}

/* A keyword counts only as a whole word: not in `inj_fun`, nor in `error`. */
static const TexSpelling *spelling_at(const char *start, const char *at) {
    for (size_t i = 0; i < COUNT_OF(SYNTAX); i++) {
        size_t length = strlen(SYNTAX[i].text);
        if (strncmp(at, SYNTAX[i].text, length) != 0)
            continue;
        bool joined = (at > start && is_in_name(at[-1])) ||
                      (is_in_name(at[length - 1]) && is_in_name(at[length]));
        if (!is_letter(*at) || !joined)
            return &SYNTAX[i];
    }
    return NULL;
}

typedef enum {
    IN_TERM,
    IN_CAST, /* between its brackets, where `<=` compares types and not numbers */
    IN_TAG,  /* between the brackets of inj[X], in a cast */
    IN_STRING,
    IN_ESCAPE, /* just after a backslash in a string */
    IN_PLAIN_TEXT,
} TextMode;

static bool opens_cast(const char *start, const char *at) {
    if (*at != '[' || at - start < 2)
        return false;
    return memcmp(at - 2, "up", 2) == 0 || memcmp(at - 2, "dn", 2) == 0;
}

static TextMode mode_after(TextMode mode, const char *start, const char *at) {
    switch (mode) {
    case IN_TERM:
        if (*at == '"')
            return IN_STRING;
        return opens_cast(start, at) ? IN_CAST : IN_TERM;
    case IN_CAST:
        if (*at == '[')
            return IN_TAG;
        return *at == ']' ? IN_TERM : IN_CAST;
    case IN_TAG: return *at == ']' ? IN_CAST : IN_TAG;
    case IN_STRING:
        if (*at == '\\')
            return IN_ESCAPE;
        return *at == '"' ? IN_TERM : IN_STRING;
    case IN_ESCAPE: return IN_STRING;
    case IN_PLAIN_TEXT: return IN_PLAIN_TEXT;
    }
    UNREACHABLE();
}

static void add_text(Glyphs *glyphs, const char *text, uint32_t most, TextMode mode) {
    uint32_t width = 0;
    uint32_t length = 0;
    for (const char *at = text; *at; at += length) {
        Glyph glyph = glyph_of(utf8_char(at, &length));
        bool is_syntax = mode == IN_TERM || mode == IN_CAST;
        const TexSpelling *spelling = is_syntax ? spelling_at(text, at) : NULL;
        if (spelling) {
            bool precision = mode == IN_CAST && *at == '<';
            glyph = precision ? (Glyph){"$\\sqsubseteq$", SYMBOL_WIDTH} : spelling->glyph;
            length = (uint32_t)strlen(spelling->text);
        }
        mode = mode_after(mode, text, at);
        width += glyph.width;
        VEC_PUSH(glyphs, width > most ? ELLIPSIS : glyph);
        if (width > most)
            return;
    }
}

void add_verbatim(Glyphs *glyphs, const char *text, uint32_t most) {
    add_text(glyphs, utf8_repaired(text), most, IN_PLAIN_TEXT);
}

void add_syntax(Glyphs *glyphs, const char *text, uint32_t most) {
    add_text(glyphs, text, most, IN_TERM);
}

uint32_t glyphs_width(const Glyphs *glyphs) {
    uint32_t width = 0;
    for (size_t i = 0; i < glyphs->count; i++)
        width += glyphs->items[i].width;
    return width;
}

/* A space is a place to break only in the second half of a line, so that lines stay few. */
static size_t line_end(const Glyphs *glyphs, size_t start, uint32_t width) {
    size_t after_space = 0;
    uint32_t used = 0;
    for (size_t i = start; i < glyphs->count; i++) {
        used += glyphs->items[i].width;
        if (used > width)
            return after_space ? after_space : i;
        if (2 * used > width && text_equal(glyphs->items[i].tex, SPACE.tex))
            after_space = i + 1;
    }
    return glyphs->count;
}

void add_wrapped(TexBlock *block, const Glyphs *glyphs, uint32_t width) {
    for (size_t i = 0; i < glyphs->count;) {
        Buffer line = {0};
        uint32_t used = 0;
        for (size_t end = line_end(glyphs, i, width); i < end; i++) {
            put(&line, glyphs->items[i].tex);
            used += glyphs->items[i].width;
        }
        VEC_PUSH(&block->lines, buffer_text(&line));
        block->width = MAX(block->width, used);
    }
}
