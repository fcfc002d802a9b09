/* Myers' algorithm (An O(ND) Difference Algorithm and Its Variations, 1986). Round d records, for
 * each diagonal k = x - y, how far into the left file d insertions and deletions can get. The
 * rounds are then read backwards. */
#include "audit/program/diff.h"

#include "audit/common/lexeme.h"
#include "base/fail.h"

enum { MOST_DIFFERENCES = 10000 };

/* Lexemes [left, left_end) of one file stand where [right, right_end) do in the other. */
typedef struct {
    size_t left, left_end, right, right_end;
} Hunk;

typedef Vec(Hunk) Hunks;

typedef struct {
    Lexemes left, right;
    Vec(int32_t *) rounds;
} Diff;

static int32_t reach(const Diff *diff, int32_t d, int32_t k) {
    return diff->rounds.items[d][(k + d) / 2];
}

/* Whether the best path to diagonal k in round d ends with an insertion, or else a deletion. */
static bool inserts(const Diff *diff, int32_t d, int32_t k) {
    return k == -d || (k != d && reach(diff, d - 1, k - 1) < reach(diff, d - 1, k + 1));
}

static int32_t after_step(const Diff *diff, int32_t d, int32_t k) {
    if (d == 0)
        return 0;
    return inserts(diff, d, k) ? reach(diff, d - 1, k + 1) : reach(diff, d - 1, k - 1) + 1;
}

/* Whether the round reaches the end of both files. */
static bool add_round(Diff *diff, int32_t d) {
    int32_t *round = heap_alloc_bytes((size_t)(d + 1) * sizeof *round);
    VEC_PUSH(&diff->rounds, round);
    for (int32_t k = -d; k <= d; k += 2) {
        int32_t x = after_step(diff, d, k);
        while (lexemes_match(diff->left, (size_t)x, diff->right, (size_t)(x - k), 1))
            x++;
        round[(k + d) / 2] = x;
        if ((size_t)x == diff->left.count && (size_t)(x - k) == diff->right.count)
            return true;
    }
    return false;
}

/* One hunk for each lexeme that is inserted or deleted, the last first. */
static Hunks steps_back(const Diff *diff) {
    Hunks steps = {0};
    int32_t k = (int32_t)diff->left.count - (int32_t)diff->right.count;
    for (int32_t d = (int32_t)diff->rounds.count - 1; d > 0; d--) {
        bool insertion = inserts(diff, d, k);
        size_t x = (size_t)after_step(diff, d, k);
        size_t y = x - (size_t)k;
        VEC_PUSH(&steps, (Hunk){x - !insertion, x, y - insertion, y});
        k += insertion ? 1 : -1;
    }
    return steps;
}

static Hunks runs_of(Hunks steps) {
    Hunks runs = {0};
    while (steps.count > 0) {
        Hunk step = VEC_POP(&steps);
        if (runs.count > 0 && VEC_BACK(&runs, 0).left_end == step.left) {
            VEC_BACK(&runs, 0).left_end = step.left_end;
            VEC_BACK(&runs, 0).right_end = step.right_end;
        } else {
            VEC_PUSH(&runs, step);
        }
    }
    return runs;
}

/* From `a: Dict[str, int], b` to `a, b`, the comma that is kept may be taken for the one inside the
 * type, which cuts the type in two. If what lies between two runs is also the end of the second,
 * or the start of the first, they are one. */
static bool join(const Diff *diff, Hunk *first, Hunk second) {
    size_t gap = second.left - first->left_end;
    size_t x = second.left_end - gap;
    size_t y = second.right_end - gap;
    if (lexemes_match(diff->left, x, diff->right, y, gap)) {
        *first = (Hunk){first->left, x, first->right, y};
        return true;
    }
    if (lexemes_match(diff->left, first->left, diff->right, first->right, gap)) {
        *first = (Hunk){first->left + gap, second.left_end, first->right + gap, second.right_end};
        return true;
    }
    return false;
}

static Hunks joined(const Diff *diff, Hunks runs) {
    Hunks hunks = {0};
    for (size_t i = 0; i < runs.count; i++)
        if (hunks.count == 0 || !join(diff, &VEC_BACK(&hunks, 0), runs.items[i]))
            VEC_PUSH(&hunks, runs.items[i]);
    return hunks;
}

/* With the blanks on both sides, which keep the neighbours apart. */
static Span around(Lexemes lexemes, size_t from, size_t to) {
    return (Span){from > 0 ? lexemes.items[from - 1].span.end : 0, lexemes.items[to].span.start};
}

static Span exactly(Lexemes lexemes, size_t from, size_t to) {
    uint32_t start = lexemes.items[from].span.start;
    return (Span){start, to > from ? lexemes.items[to - 1].span.end : start};
}

static bool is_among(const char *words, Lexeme lexeme) {
    return text_word_index(words, lexeme.text, strlen(lexeme.text)) >= 0;
}

/* Names and balanced brackets on one line, with no operator or comma outside the brackets. */
static bool could_be_type(Lexemes lexemes, size_t from, size_t to) {
    int depth = 0;
    bool named = false;
    for (size_t i = from; i < to; i++) {
        Lexeme lexeme = lexemes.items[i];
        depth += is_among("( [ <", lexeme) - is_among(") ] >", lexeme);
        bool name = lexeme_is_word(lexeme) && !strchr("0123456789", lexeme.text[0]);
        named |= name;
        if (depth < 0 || (i > from && lexeme.indent >= 0))
            return false;
        if (depth == 0 && !name && !is_among(") ] > : -> ? | . \\", lexeme))
            return false;
    }
    return named && depth == 0 && !is_among(". : -> |", lexemes.items[to - 1]);
}

static bool stands_as_type(Lexemes lexemes, size_t from, size_t to) {
    Lexeme next = lexemes.items[to];
    if (is_among(": -> as", lexemes.items[from]) || (lexeme_is_word(next) && next.indent < 0))
        return true;
    return from > 0 && is_among(": -> < as", lexemes.items[from - 1]);
}

/* Whether it takes a type away, or puts another in its place. In doubt, it does not. */
static bool looks_like_loosening(const Diff *diff, Hunk hunk) {
    static const char DYNAMIC[] = "Any any dynamic Dynamic def mixed untyped Mu";
    static const char WIDE[] = "var auto object unknown number long float double";
    Lexeme first = diff->right.items[hunk.right];
    if (!could_be_type(diff->left, hunk.left, hunk.left_end))
        return false;
    if (hunk.right_end == hunk.right + 1 && is_among(DYNAMIC, first))
        return true;
    if (!stands_as_type(diff->left, hunk.left, hunk.left_end))
        return false;
    return hunk.right == hunk.right_end ||
           (could_be_type(diff->right, hunk.right, hunk.right_end) &&
            (is_among(WIDE, first) || (first.text[0] >= 'A' && first.text[0] <= 'Z')));
}

Subject subject_from_differences(const Source *precise, const Source *loose) {
    Diff diff = {.left = lexemes_of(precise->text), .right = lexemes_of(loose->text)};
    for (int32_t d = 0; !add_round(&diff, d); d++)
        if (d == MOST_DIFFERENCES)
            fail_in(loose->name, "it differs from %s in more than the limit of %d tokens",
                    precise->name, MOST_DIFFERENCES);
    Hunks hunks = joined(&diff, runs_of(steps_back(&diff)));
    Subject subject = {.source = precise, .on_trust = true};
    for (size_t i = 0; i < hunks.count; i++) {
        Hunk h = hunks.items[i];
        if (!looks_like_loosening(&diff, h))
            VEC_PUSH(&subject.tied, (uint32_t)i);
        const char *text = span_text(loose, around(diff.right, h.right, h.right_end));
        VEC_PUSH(&subject.sites, (AuditSite){{around(diff.left, h.left, h.left_end), text},
                                             exactly(diff.left, h.left, h.left_end),
                                             text_trimmed(text)});
    }
    return subject;
}
