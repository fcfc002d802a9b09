/* A comment after a template is legal, so this can only go by looks. */
#include "adapter/read/cut.h"

#include "adapter/read/template.h"

static int open_brackets(const char *text) {
    int open = 0;
    for (; *text; text++)
        open += (strchr("([{", *text) != NULL) - (strchr(")]}", *text) != NULL);
    return open;
}

static bool has_missing_placeholder(const char *text, const char *comment) {
    int slot;
    for (const char *at = comment; *at; at++) {
        size_t length = placeholder_at(at, "", &slot);
        if (length && !strstr(text, text_copy(at, length)))
            return true;
    }
    return false;
}

static bool continues(const char *text, const char *comment) {
    bool spaced = comment[1] == ' ' || comment[1] == '\0';
    return !spaced || (open_brackets(text) > 0 && open_brackets(comment) < 0) ||
           has_missing_placeholder(text, comment);
}

void add_cuts(Cuts *cuts, const YamlNode *node) {
    enum { MOST_CUTS = 20 };
    for (size_t i = 0; i < node->entries.count; i++)
        add_cuts(cuts, node->entries.items[i]);
    Span span = node->comment;
    if (!span_is_written(span) || cuts->count == MOST_CUTS)
        return;
    for (size_t i = 0; i < cuts->count; i++)
        if (cuts->items[i].node->file == node->file && cuts->items[i].span.start == span.start)
            return; /* an alias of the same text */
    if (continues(node->text, text_copy(node->file->text + span.start, span.end - span.start)))
        VEC_PUSH(cuts, (Cut){node, span});
}
