/* A guard around regcomp. A pattern is measured first, by a small parser that follows its grammar,
 * and refused if compiling it would take too long. It is then compiled and run in a UTF-8 locale.
 */
#include "adapter/read/pattern.h"

#include <limits.h>
#include <locale.h>
#include <regex.h>
#include <stdlib.h>
#include <wchar.h>
#if __has_include(<xlocale.h>)
#include <xlocale.h>
#endif

#include "base/arith.h"
#include "base/source.h"
#include "base/vec.h"

enum {
    LONGEST_PATTERN = 1000,
    MOST_COPIES = 20000,
    MOST_FORKS = 2500,
    MOST_LOOPS = 12,
    MOST_LISTED_BYTES = 1 << 17
};

struct Regex {
    regex_t compiled;
};

/* Null if the system has none; `uselocale` then changes nothing. */
static locale_t utf8_locale(void) {
    static const char *const NAMES[] = {"C.UTF-8", "en_US.UTF-8", "UTF-8"};
    static locale_t locale;
    for (size_t i = 0; i < COUNT_OF(NAMES) && !locale; i++)
        locale = newlocale(LC_CTYPE_MASK, NAMES[i], (locale_t)0);
    return locale;
}

/* Just past the bracket expression that opens at `at`. */
static const char *bracket_end(const char *at) {
    at += at[1] == '^' ? 2 : 1;
    at += *at == ']';
    while (*at && *at != ']') {
        bool named = *at == '[' && at[1] && strchr(":.=", at[1]);
        const char *close = named ? strstr(at + 2, (char[]){at[1], ']', 0}) : NULL;
        at = close ? close + 2 : at + 1;
    }
    return *at ? at + 1 : at;
}

/* regcomp writes each counted repetition out, and can take exponential time over repetitions that
 * are nested or that may match nothing. So a pattern is measured first. */
typedef struct {
    uint64_t copies;  /* of atoms, once written out */
    uint32_t nesting; /* of repetitions */
    bool may_be_empty;
    uint64_t forks; /* choices of way, once written out; their cost is quadratic */
} Cost;

typedef struct {
    const char *at;
    uint32_t empty_loops;
    bool refers_back;
} Scanner;

static Cost measure_choice(Scanner *s, bool in_group);

static Cost measure_atom(Scanner *s) {
    char c = *s->at;
    if (c == '[')
        s->at = bracket_end(s->at);
    else
        s->at++;
    if (c == '(') {
        Cost group = measure_choice(s, true);
        s->at += *s->at == ')';
        group.copies++;
        group.forks += group.copies == 1;
        return group;
    }
    if (c == '\\' && *s->at) {
        c = *s->at++;
        s->refers_back |= c >= '1' && c <= '9';
        return (Cost){1, 0, strchr("bB<>`'", c) != NULL, 0};
    }
    return (Cost){1, 0, c == '^' || c == '$', 0};
}

static uint64_t capped(uint64_t count) {
    return MIN(count, (uint64_t)MOST_COPIES + 1);
}

/* Reads the `m,n}` of a counted repetition. */
static Cost counted(Scanner *s, Cost cost) {
    char *end;
    uint64_t least = strtoul(s->at, &end, 10);
    uint64_t most = least;
    if (*end == ',')
        most = strtoul(end + 1, &end, 10);
    s->at = end + (*end == '}');
    uint64_t times = capped(MAX(MAX(least, most), (uint64_t)1));
    cost.copies = capped(cost.copies * times);
    cost.forks = capped(cost.forks * times + times - MIN(least, times));
    cost.may_be_empty |= least == 0;
    return cost;
}

static Cost measure_piece(Scanner *s) {
    Cost cost = measure_atom(s);
    while (*s->at && strchr("*+?{", *s->at)) {
        char repetition = *s->at++;
        s->empty_loops += cost.may_be_empty;
        cost.nesting++;
        cost.forks += repetition != '{';
        if (repetition == '{')
            cost = counted(s, cost);
        else
            cost.may_be_empty |= repetition != '+';
    }
    return cost;
}

static Cost measure_choice(Scanner *s, bool in_group) {
    Cost all = {0};
    bool branch_may_be_empty = true;
    while (*s->at && !(in_group && *s->at == ')')) {
        if (*s->at == '|') {
            s->at++;
            all.forks++;
            all.may_be_empty |= branch_may_be_empty;
            branch_may_be_empty = true;
            continue;
        }
        Cost piece = measure_piece(s);
        all.copies += piece.copies;
        all.forks += piece.forks;
        all.nesting = MAX(all.nesting, piece.nesting);
        branch_may_be_empty &= piece.may_be_empty;
    }
    all.may_be_empty |= branch_may_be_empty;
    return all;
}

static const char *excess_in(const char *pattern) {
    static const char TOO_MUCH[] = "this pattern is past the limit on length and repetition";
    if (strlen(pattern) > LONGEST_PATTERN)
        return TOO_MUCH;
    Scanner s = {.at = pattern};
    Cost cost = measure_choice(&s, false);
    if (s.refers_back)
        return "this pattern has a back-reference, which POSIX extended expressions do not have";
    if (cost.copies > MOST_COPIES || cost.forks > MOST_FORKS || cost.nesting > MOST_LOOPS + 1 ||
        s.empty_loops > MOST_LOOPS)
        return TOO_MUCH;
    return NULL;
}

static void put_range(Buffer *out, int32_t first, int32_t last) {
    enum { LAST_ASCII = 0x7F };
    if (first <= LAST_ASCII)
        putf(out, "%c-%c", first, LAST_ASCII);
    for (int32_t c = MAX(first, (int32_t)LAST_ASCII + 1); c <= last && !out->cut; c++) {
        char bytes[MB_LEN_MAX];
        size_t length = wcrtomb(bytes, (wchar_t)c, &(mbstate_t){0});
        if (length != (size_t)-1)
            put_bytes(out, bytes, length);
    }
}

/* glibc refuses a range such as [α-ω] in a locale with no collation, so its members are listed. */
static Buffer with_ranges_listed(const char *pattern) {
    Buffer out = {.limit = MOST_LISTED_BYTES};
    const char *bracket = pattern; /* the end of the last one that was opened */
    for (const char *at = pattern; *at;) {
        uint32_t length;
        uint32_t last_length = 0;
        int32_t first = utf8_char(at, &length);
        bool inside = at < bracket;
        int32_t last = 0;
        if (inside && at[length] == '-')
            last = utf8_char(at + length + 1, &last_length);
        if (last_length > 1 && first <= last) {
            put_range(&out, first, last);
            at += length + 1 + last_length;
            continue;
        }
        if (!inside && first == '[')
            bracket = bracket_end(at);
        length += !inside && first == '\\' && at[1];
        put_bytes(&out, at, length);
        at += length;
    }
    return out;
}

static bool is_ascii(const char *text) {
    while (*text && (unsigned char)*text < 0x80)
        text++;
    return !*text;
}

static const char *compile(Regex *regex, const char *pattern) {
    int error = regcomp(&regex->compiled, pattern, REG_EXTENDED);
    if (error == REG_ECOLLATE) {
        Buffer listed = with_ranges_listed(pattern);
        if (listed.cut)
            return "this pattern is past the limit on the characters in its ranges";
        error = regcomp(&regex->compiled, buffer_text(&listed), REG_EXTENDED);
    }
    if (!error)
        return NULL;
    char reason[128];
    regerror(error, &regex->compiled, reason, sizeof reason);
    return text_format("this is not a POSIX extended expression: %s", reason);
}

const Regex *regex_compile(const char *pattern, const char **problem) {
    *problem = excess_in(pattern);
    if (!utf8_locale() && !is_ascii(pattern) && strpbrk(pattern, "[*+?{"))
        *problem = "this pattern needs a UTF-8 locale, and the system has none";
    if (*problem)
        return NULL;
    Regex *regex = NEW(Regex);
    locale_t before = uselocale(utf8_locale());
    *problem = compile(regex, pattern);
    uselocale(before);
    if (*problem)
        return NULL;
    return regex;
}

const char *regex_find(const Regex *regex, const char *line) {
    regmatch_t found[2];
    locale_t before = uselocale(utf8_locale());
    int error = regexec(&regex->compiled, line, COUNT_OF(found), found, 0);
    uselocale(before);
    if (error)
        return NULL;
    regmatch_t part = found[found[1].rm_so >= 0];
    return text_copy(line + part.rm_so, (size_t)(part.rm_eo - part.rm_so));
}
