/* A page of the sources, with each annotation coloured by its status. It has no script. */
#include "audit/program/report_text.h"
#include "audit/project/report/notes.h"
#include "audit/project/report/phrases.h"
#include "base/arith.h"
#include "base/visible.h"
#include "checker/report/assets.h"
#include "checker/report/html/skeleton.h"

/* Goes through the sites and the notes once, since both are in the order of the files. */
typedef struct {
    const Project *project;
    Notes notes;
    size_t site, note; /* the next to be written */
    Buffer index, out;
} Listing;

/* Safe in an element, and in an attribute's quotes. */
static void put_text(Buffer *out, const char *text, size_t length) {
    for (uint32_t at = 0, size = 0; at < length; at += size) {
        int32_t c = utf8_char(text + at, &size);
        if (c == '<' || c == '>' || c == '&' || c == '"')
            putf(out, "&#%d;", c);
        else if (char_is_unsafe(c))
            put_char_escape(out, text + at);
        else
            put_bytes(out, text + at, size);
    }
}

static const char *markup(const char *text) {
    Buffer out = {0};
    put_text(&out, text, strlen(text));
    return buffer_text(&out);
}

static void open_mark(Buffer *out, const Project *project, const ProjectSite *site) {
    Buffer title = {0};
    putf(&title, "%s%s: %s", site_status_name(site->status), site->accepted ? ", accepted" : "",
         site_phrase(project, site));
    if (site->count > 0)
        putf(&title, "\n%s", text_count(site->count, "value"));
    for (size_t i = 0; i < site->seen.count; i++)
        putf(&title, "%s%s", i == 0 ? ": " : ", ", site->seen.items[i]);
    putf(out, "<mark class=\"%s\" title=\"%s\">", site_status_name(site->status),
         markup(buffer_text(&title)));
}

/* A type that goes on past the line is marked again on the next. */
static void put_line(Listing *l, uint32_t file, Span line) {
    const char *text = l->project->files.items[file].source->text;
    uint32_t done = line.start;
    put(&l->out, "<div class=\"line\">");
    for (; l->site < l->project->sites.count; l->site++) {
        const ProjectSite *site = &l->project->sites.items[l->site];
        Span shown = site->place.shown;
        if (site->file != file || shown.start > line.end)
            break;
        uint32_t start = MAX(shown.start, done);
        uint32_t end = MAX(start, MIN(shown.end, line.end));
        put_text(&l->out, text + done, start - done);
        open_mark(&l->out, l->project, site);
        put_text(&l->out, text + start, end - start);
        put(&l->out, "</mark>");
        done = end;
        if (shown.end > line.end)
            break;
    }
    put_text(&l->out, text + done, line.end - done);
    put(&l->out, "</div>\n");
}

static void put_notes(Listing *l) {
    for (; l->note < l->notes.count && l->notes.items[l->note].site < l->site; l->note++) {
        Note note = l->notes.items[l->note];
        putf(&l->out, "<p class=\"note %s\" id=\"note-%zu\"><b>%s</b> %s</p>\n", note.rule, l->note,
             note.rule, markup(note.message));
    }
}

static void put_index_row(Buffer *out, uint32_t file, const char *name, SiteCounts counts) {
    putf(out, "<tr><th scope=\"row\"><a href=\"#file-%u\">%s</a></th>", file, name);
    for (int status = SITE_VIOLATED; status >= 0; status--) {
        if (counts.with_status[status] == 0)
            put(out, "<td></td>");
        else
            putf(out, "<td><mark class=\"%s\">%zu</mark></td>",
                 site_status_name((SiteStatus)status), counts.with_status[status]);
    }
    put(out, "</tr>\n");
}

/* The file of the next site. It starts open if it has a note, or the project is small. */
static void put_file(Listing *l) {
    enum { FEW_FILES = 10 };
    const Project *project = l->project;
    uint32_t file = project->sites.items[l->site].file;
    const Source *source = project->files.items[file].source;
    const char *name = markup(project->files.items[file].name);
    SiteCounts counts = {0};
    size_t end = l->site;
    for (; end < project->sites.count && project->sites.items[end].file == file; end++)
        site_counts_add(&counts, &project->sites.items[end]);
    bool noted = l->note < l->notes.count && l->notes.items[l->note].site < end;
    put_index_row(&l->index, file, name, counts);
    putf(&l->out, "<details%s><summary><bdi>%s</bdi> <span class=\"hint\">%s</span></summary>\n",
         noted || project->files.count <= FEW_FILES ? " open" : "", name, counts_phrase(counts));
    putf(&l->out, "<div class=\"source\" id=\"file-%u\">\n", file);
    for (uint32_t start = 0; start < source->length;) {
        Span line = source_line(source, start);
        put_line(l, file, line);
        put_notes(l);
        start = source_next_line(source, line);
    }
    l->site = end;
    put_notes(l);
    put(&l->out, "</div></details>\n");
}

static const char *finding_links(const Project *project, Notes notes) {
    Buffer out = {0};
    for (size_t i = 0; i < notes.count; i++) {
        Note note = notes.items[i];
        const ProjectSite *site = &project->sites.items[note.site];
        if (note.finding)
            putf(&out, "<p class=\"note %s\"><b>%s</b> <a href=\"#note-%zu\">%s</a>: %s</p>\n",
                 note.rule, note.rule, i, markup(site_place(project, site)), markup(note.message));
    }
    return buffer_text(&out);
}

Buffer html_project_audit(const ProjectAudit *audit, const ReportSettings *settings) {
    const Project *project = audit->project;
    Listing listing = {.project = project, .notes = notes_of(audit, settings)};
    while (listing.site < project->sites.count)
        put_file(&listing);
    Page report = {0};
    say_project_audit(&report, audit, settings);
    const Slot slots[] = {
        {"name", markup(project->title)},
        {"style", ASSET_AUDIT_STYLE},
        {"verdict", audit_verdict_name(audit->verdict)},
        {"headline", markup(project_headline(audit))},
        {"findings", finding_links(project, listing.notes)},
        {"report", markup(buffer_text(&report.buffer))},
        {"index", buffer_text(&listing.index)},
        {"sources", buffer_text(&listing.out)},
    };
    Buffer out = {0};
    put_skeleton(&out, ASSET_AUDIT_SKELETON, slots, COUNT_OF(slots));
    return out;
}
