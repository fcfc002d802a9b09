#include "audit/project/report/phrases.h"

#include "audit/program/report_text.h"

enum { MOST_PLACES = 3 };

void site_counts_add(SiteCounts *counts, const ProjectSite *site) {
    counts->with_status[site->status]++;
    counts->reached += site->status >= SITE_EXACT;
    counts->accepted += site->accepted;
}

SiteCounts site_counts(const Project *project) {
    SiteCounts counts = {0};
    for (size_t i = 0; i < project->sites.count; i++)
        site_counts_add(&counts, &project->sites.items[i]);
    return counts;
}

const char *counts_phrase(SiteCounts counts) {
    static const SiteStatus ORDER[] = {SITE_EXACT, SITE_CONVERTED, SITE_VIOLATED, SITE_UNREACHED,
                                       SITE_UNWATCHED};
    Buffer out = {0};
    for (size_t i = 0; i < COUNT_OF(ORDER); i++)
        if (counts.with_status[ORDER[i]] > 0)
            putf(&out, "%s%zu %s", out.length ? ", " : "", counts.with_status[ORDER[i]],
                 site_status_name(ORDER[i]));
    return out.length ? buffer_text(&out) : "none";
}

const char *site_status_name(SiteStatus status) {
#define X(constant, name) name,
    static const char *const NAMES[] = {SITE_STATUSES(X)};
#undef X
    return NAMES[status];
}

const char *finding_kind(const ProjectFinding *finding) {
    return audit_verdict_name(finding->new_error ? AUDIT_NEW_ERROR : AUDIT_CHANGED);
}

const ProjectFile *site_file(const Project *project, const ProjectSite *site) {
    return &project->files.items[site->file];
}

Position site_position(const Project *project, const ProjectSite *site) {
    return source_position(site_file(project, site)->source, site->place.shown.start);
}

const char *site_type(const Project *project, const ProjectSite *site) {
    return span_text(site_file(project, site)->source, site->place.shown);
}

static const char *site_line(const Project *project, const ProjectSite *site) {
    return text_format("%s:%u", one_line(site_file(project, site)->name),
                       site_position(project, site).line);
}

const char *site_place(const Project *project, const ProjectSite *site) {
    return text_format("%s:%u", site_line(project, site), site_position(project, site).column);
}

bool site_is_inexact(const ProjectSite *site) {
    return site->status == SITE_CONVERTED || site->status == SITE_VIOLATED;
}

bool site_lost_something(const ProjectSite *site) {
    for (size_t i = 0; i < site->examples.count; i++)
        if (site->examples.items[i].lost)
            return true;
    return false;
}

const Example *site_example(const ProjectSite *site) {
    const Example *best = NULL;
    for (size_t i = 0; i < site->examples.count; i++) {
        const Example *next = &site->examples.items[i];
        if (!best || next->status > best->status ||
            (next->status == best->status && next->lost && !best->lost))
            best = next;
    }
    return best;
}

static const char *value_phrase(const Example *example) {
    if (!example || !example->type)
        return "a value";
    const char *type = short_line(example->type);
    if (text_word_index("null None NoneType", type, strlen(type)) >= 0)
        return text_equal(type, "null") ? "null" : "None";
    if (!example->value)
        return text_format("a value of type %s", type);
    return text_format("the %s %s", type, short_line(example->value));
}

static const char *conversion_phrase(const char *type, const Example *example) {
    const char *loss = example && example->lost ? ", which loses something" : "";
    if (!example || !example->became)
        return text_format("%s converted %s%s", type, value_phrase(example), loss);
    return text_format("%s turned %s into %s%s", type, value_phrase(example),
                       short_line(example->became), loss);
}

static const char *violation_phrase(const char *type, const Example *example) {
    if (example && example->type && text_equal(example->type, "uninitialized"))
        return text_format("%s was read before it was set", type);
    return text_format("%s was given %s", type, value_phrase(example));
}

static const char *shown_type(const Project *project, const ProjectSite *site) {
    const char *type = site_type(project, site);
    return *type ? short_line(type) : "the lack of a type";
}

const char *site_phrase(const Project *project, const ProjectSite *site) {
    const char *type = shown_type(project, site);
    switch (site->status) {
    case SITE_UNREACHED: return text_format("no test reached %s", type);
    case SITE_UNWATCHED: return text_format("%s could not be watched", type);
    case SITE_EXACT: return text_format("%s passed every value as it was", type);
    case SITE_CONVERTED: return conversion_phrase(type, site_example(site));
    case SITE_VIOLATED: return violation_phrase(type, site_example(site));
    }
    UNREACHABLE();
}

uint32_t finding_lead(const Project *project, const ProjectFinding *finding) {
    uint32_t lead = finding->sites.items[0];
    for (size_t i = 1; i < finding->sites.count; i++)
        if (project->sites.items[finding->sites.items[i]].status >
            project->sites.items[lead].status)
            lead = finding->sites.items[i];
    return lead;
}

const char *blame_phrase(const Project *project, const ProjectSite *site) {
    if (site_is_inexact(site))
        return site_phrase(project, site);
    if (site->status == SITE_UNWATCHED)
        return text_format("%s matters; its values could not be watched",
                           shown_type(project, site));
    return text_format("%s matters, though no value contradicts it", shown_type(project, site));
}

/* An edit later on the line, such as a default value, is shown with what lies between. */
static const char *with_nearby_edit(const ProjectFile *file, Span type) {
    uint32_t line_end = source_line(file->source, type.end).end;
    const Replacement *nearest = NULL;
    for (size_t i = 0; i < file->suggestion_edits.count; i++) {
        const Replacement *edit = &file->suggestion_edits.items[i];
        if (edit->span.start < type.end || edit->span.start > line_end)
            continue;
        if (!nearest || edit->span.start < nearest->span.start)
            nearest = edit;
    }
    if (!nearest)
        return "the edit that --patch writes";
    const char *before = span_text(file->source, (Span){type.start, nearest->span.start});
    return short_line(text_format("%s%s", before, nearest->text));
}

static const char *change_phrase(const Project *project, const ProjectSite *site, Advice advice) {
    const char *type = advice == ADVICE_RETYPE ? site->suggested : site->place.loosened;
    if (!*type)
        return "no annotation";
    if (text_equal(type, site_type(project, site)))
        return with_nearby_edit(site_file(project, site), site->place.shown);
    return short_line(type);
}

const char *advice_phrase(const Project *project, const Advice *advice, uint32_t index) {
    const ProjectSite *site = &project->sites.items[index];
    if (advice[index] == ADVICE_KEEP)
        return NULL;
    Buffer out = {0};
    put(&out, change_phrase(project, site, advice[index]));
    size_t others = 0;
    for (uint32_t i = site->group; i < project->sites.count; i++) {
        const ProjectSite *other = &project->sites.items[i];
        if (i == index || other->group != site->group || advice[i] == ADVICE_KEEP)
            continue;
        if (++others <= MOST_PLACES)
            putf(&out, "%s%s", others == 1 ? ", here and in " : ", ", site_line(project, other));
    }
    if (others > MOST_PLACES)
        putf(&out, " and %zu more", others - MOST_PLACES);
    return buffer_text(&out);
}

const char *project_headline(const ProjectAudit *audit) {
    const Project *project = audit->project;
    if (audit->verdict == AUDIT_UNKNOWN && audit->reason)
        return one_line(text_copy(audit->reason, strcspn(audit->reason, "\n")));
    if (project->revision && project->sites.count == 0)
        return text_format("no annotation differs from %s", one_line(project->revision));
    SiteCounts counts = site_counts(project);
    Buffer out = {0};
    put(&out, audit->findings.count ? text_count(audit->findings.count, "finding") : "no findings");
    if (audit->unexplained.count > 0)
        putf(&out, ", %s", text_count(audit->unexplained.count, "unexplained failure"));
    putf(&out, "; %s reached %zu of %s", text_count(audit->tests, "test"), counts.reached,
         text_count(project->sites.count, "annotation"));
    if (project->revision)
        putf(&out, " changed since %s", one_line(project->revision));
    if (counts.accepted > 0)
        putf(&out, "; %zu accepted", counts.accepted);
    if (audit->stopped)
        put(&out, "; stopped early");
    return buffer_text(&out);
}

const ChangedTest *finding_test(const ProjectFinding *finding) {
    for (size_t i = 0; i < finding->tests.count; i++)
        if (!finding->tests.items[i].new_error)
            return &finding->tests.items[i];
    return &finding->tests.items[0];
}

const char *listed_test_phrase(ListedTest test) {
    if (!test.reason || !*test.reason)
        return short_line(test.name);
    return text_format("%s: %s", short_line(test.name), short_line(test.reason));
}
