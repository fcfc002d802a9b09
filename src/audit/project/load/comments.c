#include "audit/project/load/comments.h"

#include <ctype.h>

typedef struct {
    const Source *source;
    const ListedSite *sites;
    size_t count;
    Set *accepted;
} FileSites;

static const char *after_spaces(const char *text) {
    return text + strspn(text, " \t");
}

static bool starts_with(const char *text, const char *prefix) {
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

static bool opens_comment(const char *text) {
    return *text == '#' || starts_with(text, "//") || starts_with(text, "/*") ||
           starts_with(text, "-- ");
}

/* Decorators and attributes stand between a comment and what it is for, as other comments do. */
static bool has_code(const char *line) {
    line = after_spaces(line);
    if (starts_with(line, "/*") && strstr(line, "*/"))
        return has_code(strstr(line, "*/") + 2);
    if (*line == '*')
        return isalpha((unsigned char)line[1]) || line[1] == '_' || line[1] == '*';
    return *line && *line != '@' && !opens_comment(line);
}

/* Whether the line is within a comment, and not a string, at `place`. */
static bool is_in_comment(const char *line, const char *place) {
    char quote = 0;
    if (starts_with(after_spaces(line), "* "))
        return true;
    for (const char *at = line; at < place; at++) {
        const char *close = starts_with(at, "/*") ? strstr(at, "*/") : NULL;
        if (quote && *at == '\\')
            at++;
        else if (quote && *at == quote)
            quote = 0;
        else if (!quote && (*at == '"' || *at == '\''))
            quote = *at;
        else if (!quote && close && close < place)
            at = close + 1;
        else if (!quote && opens_comment(at))
            return true;
    }
    return false;
}

/* Where the next request in a comment ends, or NULL. */
static const char *next_request(const char *line, const char *from) {
    while ((from = strstr(from, "gradcheck:"))) {
        from = after_spaces(from + strlen("gradcheck:"));
        if (!starts_with(from, "ignore"))
            continue;
        from += strlen("ignore");
        if (!isalnum((unsigned char)*from) && is_in_comment(line, from))
            return from;
    }
    return NULL;
}

static bool touches(const ListedSite *site, Span line) {
    return site->place.shown.start <= line.end && site->place.shown.end > line.start;
}

static void accept_site(FileSites file, const ListedSite *site) {
    set_add(file.accepted, site->place.shown.start, site->place.shown.end);
}

static bool accept_line(FileSites file, Span line) {
    bool any = false;
    for (size_t i = 0; i < file.count; i++) {
        if (touches(&file.sites[i], line)) {
            accept_site(file, &file.sites[i]);
            any = true;
        }
    }
    return any;
}

/* `code` is where the line goes on after the comment. */
static void accept_neighbour(FileSites file, Span line, uint32_t code) {
    const ListedSite *chosen = NULL;
    for (size_t i = 0; i < file.count; i++)
        if (touches(&file.sites[i], line) && (!chosen || file.sites[i].place.shown.start <= code))
            chosen = &file.sites[i];
    if (chosen)
        accept_site(file, chosen);
}

static void accept_next_code(FileSites file, Span line) {
    const Source *source = file.source;
    for (uint32_t at = source_next_line(source, line); at < source->length;) {
        line = source_line(source, at);
        if (has_code(span_text(source, line))) {
            accept_line(file, line);
            return;
        }
        at = source_next_line(source, line);
    }
}

static void obey_line(FileSites file, Span line) {
    const char *text = span_text(file.source, line);
    for (const char *at = text; (at = next_request(text, at));) {
        const char *close = strstr(at, "*/");
        const char *code = close ? after_spaces(close + 2) : "";
        if (*code)
            accept_neighbour(file, line, line.start + (uint32_t)(code - text));
        else if (!accept_line(file, line) && !has_code(text))
            accept_next_code(file, line);
    }
}

Set accepted_by_comments(const Listing *listing) {
    const Source *source = listing->source;
    Set accepted = {0};
    if (!strstr(source->text, "gradcheck:"))
        return accepted;
    for (uint32_t at = 0; at < source->length;) {
        Span line = source_line(source, at);
        obey_line((FileSites){source, listing->sites.items, listing->sites.count, &accepted}, line);
        at = source_next_line(source, line);
    }
    return accepted;
}
