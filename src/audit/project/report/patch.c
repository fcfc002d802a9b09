/* The advice as a unified diff. Its lines are the files' own bytes, whatever their encoding, and as
 * for git only LF ends one. The edits say which lines differ, so nothing is searched for. */
#include "audit/project/report/advice.h"
#include "audit/project/report/report.h"
#include "audit/project/report/repository.h"
#include "base/arith.h"

enum { CONTEXT = 3 };

typedef Vec(Replacement) Edits;

typedef struct {
    const char *bytes;
    size_t length; /* with its LF, if it has one */
} Line;

typedef Vec(Line) Lines;

/* The old lines from `from` up to `to` become the new ones from `new_from` up to `new_to`. */
typedef struct {
    size_t from, to, new_from, new_to;
} Change;

typedef Vec(Change) Changes;

typedef struct {
    Lines old, new;
    Changes changes;
} Diff;

/* Keeps them in order. An edit that repeats or overlaps another is dropped. */
static void add_edit(Edits *edits, Replacement edit) {
    size_t place = 0;
    for (size_t i = 0; i < edits->count; i++) {
        Replacement other = edits->items[i];
        if (other.span.start == edit.span.start && text_equal(other.text, edit.text))
            return;
        if (other.span.end <= edit.span.start)
            place = i + 1;
        else if (other.span.start < edit.span.end)
            return;
    }
    VEC_PUSH(edits, edit);
    memmove(&edits->items[place + 1], &edits->items[place],
            (edits->count - 1 - place) * sizeof edit);
    edits->items[place] = edit;
}

static Edits edits_for(const Project *project, const Advice *advice, size_t from, size_t to) {
    const ProjectFile *file = &project->files.items[project->sites.items[from].file];
    Edits edits = {0};
    bool retyped = false;
    bool loosened = false;
    for (size_t i = from; i < to; i++) {
        const ProjectSite *site = &project->sites.items[i];
        if (advice[i] == ADVICE_RETYPE)
            add_edit(&edits, (Replacement){site->place.shown, site->suggested});
        if (advice[i] == ADVICE_LOOSEN)
            add_edit(&edits, site->place.loosening);
        retyped |= advice[i] == ADVICE_RETYPE;
        loosened |= advice[i] == ADVICE_LOOSEN;
    }
    for (size_t i = 0; retyped && i < file->suggestion_edits.count; i++)
        add_edit(&edits, file->suggestion_edits.items[i]);
    for (size_t i = 0; loosened && i < file->edits.count; i++)
        add_edit(&edits, file->edits.items[i]);
    return edits;
}

static Lines lines_after(const Source *source, Edits edits) {
    Subject subject = {.source = source};
    for (size_t i = 0; i < edits.count; i++)
        VEC_PUSH(&subject.sites, (AuditSite){.loosening = edits.items[i]});
    Buffer bytes = subject_variant(&subject, site_set_all(edits.count));
    Lines lines = {0};
    for (size_t at = 0; at < bytes.length; at += VEC_BACK(&lines, 0).length) {
        const char *start = bytes.bytes + at;
        const char *end = memchr(start, '\n', bytes.length - at);
        VEC_PUSH(&lines, (Line){start, end ? (size_t)(end + 1 - start) : bytes.length - at});
    }
    return lines;
}

static size_t line_feeds(const char *text, size_t length) {
    size_t count = 0;
    for (size_t i = 0; i < length; i++)
        count += text[i] == '\n';
    return count;
}

/* The lines that the edits touch. Those of two edits are joined if they meet. */
static Changes touched_lines(const Source *source, Edits edits) {
    Changes changes = {0};
    size_t line = 0;
    size_t new_line = 0;
    uint32_t done = 0;
    for (size_t i = 0; i < edits.count; i++) {
        Replacement edit = edits.items[i];
        size_t skipped = line_feeds(source->text + done, edit.span.start - done);
        line += skipped;
        new_line += skipped;
        if (i == 0 || skipped > 1)
            VEC_PUSH(&changes, (Change){.from = line, .new_from = new_line});
        line += line_feeds(source->text + edit.span.start, edit.span.end - edit.span.start);
        new_line += line_feeds(edit.text, strlen(edit.text));
        VEC_BACK(&changes, 0).to = line + 1;
        VEC_BACK(&changes, 0).new_to = new_line + 1;
        done = edit.span.end;
    }
    return changes;
}

static bool lines_equal(Line a, Line b) {
    return a.length == b.length && memcmp(a.bytes, b.bytes, a.length) == 0;
}

/* Without the lines at its ends that stay, or that are past the end of the file. */
static Change trimmed(const Diff *diff, Change c) {
    c.to = MIN(c.to, diff->old.count);
    c.new_to = MIN(c.new_to, diff->new.count);
    while (c.from < c.to && c.new_from < c.new_to &&
           lines_equal(diff->old.items[c.from], diff->new.items[c.new_from])) {
        c.from++;
        c.new_from++;
    }
    while (c.from < c.to && c.new_from < c.new_to &&
           lines_equal(diff->old.items[c.to - 1], diff->new.items[c.new_to - 1])) {
        c.to--;
        c.new_to--;
    }
    return c;
}

static Diff diff_of(const Source *source, Edits edits) {
    Diff diff = {lines_after(source, (Edits){0}), lines_after(source, edits), {0}};
    Changes touched = touched_lines(source, edits);
    for (size_t i = 0; i < touched.count; i++) {
        Change change = trimmed(&diff, touched.items[i]);
        if (change.from < change.to || change.new_from < change.new_to)
            VEC_PUSH(&diff.changes, change);
    }
    return diff;
}

static void put_lines(Buffer *out, char mark, Lines lines, size_t from, size_t to) {
    for (size_t i = from; i < to; i++) {
        Line line = lines.items[i];
        put_char(out, mark);
        put_bytes(out, line.bytes, line.length);
        if (line.bytes[line.length - 1] != '\n')
            put(out, "\n\\ No newline at end of file\n");
    }
}

static void put_hunk(Buffer *out, const Diff *diff, const Change *first, const Change *last) {
    size_t before = MIN(first->from, (size_t)CONTEXT);
    size_t after = MIN(diff->old.count - last->to, (size_t)CONTEXT);
    size_t done = first->from - before;
    size_t new_start = first->new_from - before;
    putf(out, "@@ -%zu,%zu +%zu,%zu @@\n", done + 1, last->to + after - done, new_start + 1,
         last->new_to + after - new_start);
    for (const Change *change = first; change <= last; change++) {
        put_lines(out, ' ', diff->old, done, change->from);
        put_lines(out, '-', diff->old, change->from, change->to);
        put_lines(out, '+', diff->new, change->new_from, change->new_to);
        done = change->to;
    }
    put_lines(out, ' ', diff->old, done, done + after);
}

/* As git writes a path: in quotes, with octal escapes, unless it is plain. */
static const char *quoted(const char *side, const char *path) {
    Buffer out = {0};
    for (const unsigned char *c = (const unsigned char *)path; *c; c++) {
        if (*c < ' ' || *c > '~' || *c == '"' || *c == '\\')
            putf(&out, "\\%03o", *c);
        else
            put_char(&out, (char)*c);
    }
    if (out.length == strlen(path))
        return text_format("%s/%s", side, path);
    return text_format("\"%s/%s\"", side, buffer_text(&out));
}

static void put_diff(Buffer *out, const char *path, const Diff *diff) {
    const char *old = quoted("a", path);
    const char *new = quoted("b", path);
    const char *tab = strchr(path, ' ') ? "\t" : "";
    const Change *changes = diff->changes.items;
    if (diff->changes.count > 0)
        putf(out, "diff --git %s %s\n--- %s%s\n+++ %s%s\n", old, new, old, tab, new, tab);
    for (size_t first = 0, last = 0; first < diff->changes.count; first = ++last) {
        while (last + 1 < diff->changes.count &&
               changes[last + 1].from - changes[last].to <= 2 * CONTEXT)
            last++;
        put_hunk(out, diff, &changes[first], &changes[last]);
    }
}

Buffer patch_project_audit(const ProjectAudit *audit) {
    const Project *project = audit->project;
    const Advice *advice = advice_for(audit);
    const char *prefix = repository_prefix(project->root);
    Buffer out = {0};
    for (size_t from = 0, to = 0; from < project->sites.count; from = to) {
        uint32_t index = project->sites.items[from].file;
        while (to < project->sites.count && project->sites.items[to].file == index)
            to++;
        Edits edits = edits_for(project, advice, from, to);
        if (edits.count == 0)
            continue;
        const ProjectFile *file = &project->files.items[index];
        Diff diff = diff_of(file->source, edits);
        put_diff(&out, text_format("%s%s", prefix, file->path), &diff);
    }
    buffer_text(&out);
    return out;
}
