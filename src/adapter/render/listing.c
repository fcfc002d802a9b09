#include "adapter/render/listing.h"

#include "adapter/render/layout.h"

static const char *entry_at(const Syntax *syntax, const char *program, size_t index) {
    const char *values[] = {program, text_format(MARKER "%zu", index), text_format("%zu", index)};
    /* A program with statements was laid out in the `program` template when it was rendered. */
    const char *template = syntax->statements ? program : syntax->program;
    const char *entry = fill_template(template, PROGRAM_PLACEHOLDERS, values);
    if (text_ends_with(entry, "\n"))
        return entry;
    return text_format("%s\n", entry);
}

const char *render_entry(const Adapter *adapter, const char *program) {
    if (!adapter->syntax)
        return text_format("%s\n", program);
    return entry_at(adapter->syntax, program, 0);
}

const char *render_file(const Adapter *adapter, const char *const *programs, size_t count) {
    const Syntax *syntax = adapter->syntax;
    if (!syntax)
        return render_entry(adapter, programs[0]);
    Code all = {0};
    for (size_t i = 0; i < count; i++)
        all.expression = tree_join(all.expression, tree_of(entry_at(syntax, programs[i], i)));
    Buffer out = {0};
    put_text_tree(&out,
                  lay_out_lines(&(Writer){syntax, 0}, syntax->file, FILE_PLACEHOLDERS, &all, 0));
    if (syntax->statements)
        put_char(&out, '\n');
    return buffer_text(&out);
}

static size_t line_ends(const char *text, size_t length) {
    size_t count = 0;
    for (size_t i = 0; i < length; i++)
        count += text[i] == '\n';
    return count;
}

const size_t *program_lines(const Adapter *adapter, const char *const *programs, size_t count) {
    const Syntax *syntax = adapter->syntax;
    size_t *lines = NEW_ARRAY(size_t, count + 1);
    size_t prelude = (size_t)(strstr(syntax->file, "{programs}") - syntax->file);
    lines[0] = 1 + line_ends(syntax->file, prelude);
    for (size_t i = 0; i < count; i++) {
        const char *entry = entry_at(syntax, programs[i], i);
        lines[i + 1] = lines[i] + line_ends(entry, strlen(entry));
    }
    return lines;
}
