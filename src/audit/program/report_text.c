#include "audit/program/report_text.h"

#include <inttypes.h>

#include "base/limits.h"

enum { MOST_LISTED = 20 };

const char *audit_verdict_name(AuditVerdict verdict) {
    static const char *const NAMES[] = {[AUDIT_UNCHANGED] = "unchanged",
                                        [AUDIT_CHANGED] = "changed",
                                        [AUDIT_NEW_ERROR] = "new-error",
                                        [AUDIT_UNKNOWN] = "unknown"};
    return NAMES[verdict];
}

static bool is_control(int32_t c) {
    return (c < ' ' && c != '\t') || (c >= 0x7F && c < 0xA0);
}

/* On one line, and with nothing that a terminal would obey. */
static const char *escaped(const char *text, size_t limit) {
    Buffer out = {.limit = limit};
    for (uint32_t length = 0; *text && !out.cut; text += length) {
        int32_t c = utf8_char(text, &length);
        if (is_line_end(*text))
            put(&out, *text == '\n' ? "\\n" : "\\r");
        else if (is_control(c) && length == 1)
            putf(&out, "\\x%02x", (unsigned char)*text);
        else if (is_control(c))
            putf(&out, "\\u%04x", (unsigned)c);
        else
            put_bytes(&out, text, length);
    }
    return buffer_text(&out);
}

const char *one_line(const char *text) {
    return escaped(text, 0);
}

const char *short_line(const char *text) {
    return escaped(text, MAX_QUOTED_BYTES);
}

static const char *place_of(const Subject *subject, const AuditSite *site) {
    return escaped(source_place(subject->source, site->shown), 0);
}

/* An unfinished finding holds suspects, most of which may be innocent, so it is not counted. */
static const char *findings_headline(const Audit *audit, Contrast kind) {
    SiteSet sites = {0};
    bool prints = false;
    bool unfinished = false;
    for (size_t i = 0; i < audit->findings.count; i++) {
        const AuditFinding *finding = &audit->findings.items[i];
        if (finding->trial->contrast != kind)
            continue;
        if (finding->finished)
            sites = site_set_union(sites, finding->trial->choice);
        unfinished |= !finding->finished;
        prints |= finding->trial->parting.number > 0;
    }
    const char *verb = "change";
    const char *object = prints ? "what it prints" : "how it ends";
    if (kind == CONTRAST_NEW_ERROR) {
        verb = "stop";
        object = "it with a type error";
    }
    if (sites.count == 0)
        return text_format("some annotation %ss %s; the audit stopped before it had settled which",
                           verb, object);
    return text_format("%s%zu of %s %s%s %s", unfinished ? "at least " : "", sites.count,
                       text_count(audit->trials.subject->sites.count, "annotation"), verb,
                       sites.count == 1 ? "s" : "", object);
}

const char *audit_headline(const Audit *audit) {
    switch (audit->verdict) {
    case AUDIT_CHANGED: return findings_headline(audit, CONTRAST_CHANGED);
    case AUDIT_NEW_ERROR: return findings_headline(audit, CONTRAST_NEW_ERROR);
    case AUDIT_UNKNOWN: return audit->reason;
    case AUDIT_UNCHANGED:
        return text_format("loosening %zu of %s changed nothing", audit_exercised(audit).count,
                           text_count(audit->trials.subject->sites.count, "annotation"));
    }
    UNREACHABLE();
}

static const char *type_at(const Subject *subject, const AuditSite *site) {
    return short_line(span_text(subject->source, site->shown));
}

static const char *advice(const Subject *subject, const AuditSite *site) {
    const char *type = type_at(subject, site);
    if (!*type)
        return text_format("add %s", short_line(site->loosened));
    if (!*site->loosened)
        return text_format("%s; remove it", type);
    return text_format("%s; loosen it to %s", type, short_line(site->loosened));
}

static bool needs_escapes(OutputLine line) {
    return line.text && !text_equal(escaped(line.text, 0), line.text);
}

/* Beside an escape, a backslash is doubled, or else the two lines could look alike. */
static const char *line_phrase(const Parting *parting, OutputLine line) {
    if (!line.text)
        return text_format("the output has no line %zu", parting->number);
    bool doubled = needs_escapes(parting->program) || needs_escapes(parting->variant);
    return text_format("line %zu of the output is  %s%s%s", parting->number,
                       line.cut_before ? "..." : "", short_line(output_spelled(line.text, doubled)),
                       line.unended ? "  (with no line end)" : "");
}

static void say_behaviour(Page *page, const char *label, const Parting *parting, OutputLine line,
                          const Behaviour *own, const Behaviour *other) {
    if (parting->number > 0) {
        say_row(page, label, line_phrase(parting, line));
        label = "";
    }
    if (own->fate != other->fate || own->status != other->status)
        say_row(page, label, text_format("it %s", short_line(behaviour_phrase(own))));
}

void say_audit_finding(Page *page, const Audit *audit, const AuditFinding *finding) {
    const Subject *subject = audit->trials.subject;
    SiteSet choice = finding->trial->choice;
    for (size_t i = 0; i < choice.count && i < MOST_LISTED; i++) {
        const AuditSite *site = &subject->sites.items[choice.items[i]];
        say(page, "  %s: %s\n", place_of(subject, site), advice(subject, site));
        put_excerpt(&page->buffer, subject->source, site->shown, "    ");
    }
    if (choice.count > MOST_LISTED)
        say(page, "  and %zu more\n", choice.count - MOST_LISTED);
    const Behaviour *program = &audit->trials.program;
    const Behaviour *variant = &finding->trial->behaviour;
    const Parting *parting = &finding->trial->parting;
    say_behaviour(page, choice.count == 1 ? "with it" : "with them", parting, parting->program,
                  program, variant);
    say_behaviour(page, choice.count == 1 ? "without it" : "without", parting, parting->variant,
                  variant, program);
    if (!finding->finished)
        say_row(page, "unfinished", "the audit stopped before it had narrowed and confirmed this");
}

SiteSet audit_untested(const Audit *audit) {
    SiteSet sites = {0};
    if (audit->trials.asked.count > 0)
        sites = site_set_minus(site_set_all(audit->trials.subject->sites.count),
                               audit_exercised(audit));
    for (size_t i = 0; i < audit->kept.count; i++)
        sites = site_set_union(sites, site_set_of(audit->kept.items[i].site));
    for (size_t i = 0; i < audit->findings.count; i++)
        sites = site_set_minus(sites, audit->findings.items[i].trial->choice);
    return sites;
}

const char *audit_untested_reason(const Audit *audit, uint32_t site) {
    for (size_t i = 0; i < audit->kept.count; i++) {
        if (audit->kept.items[i].site != site)
            continue;
        const char *phrase = behaviour_phrase(&audit->kept.items[i].trial->behaviour);
        if (site_set_has(audit_exercised(audit), site))
            return text_format("it ran only with others loosened; otherwise the program %s",
                               phrase);
        return text_format("without it the program %s", phrase);
    }
    return "the audit stopped first";
}

static void say_untested(Page *page, const Audit *audit) {
    const Subject *subject = audit->trials.subject;
    SiteSet sites = audit_untested(audit);
    for (size_t i = 0; i < sites.count && i < MOST_LISTED; i++) {
        const AuditSite *site = &subject->sites.items[sites.items[i]];
        say_rowf(page, i == 0 ? "not tested" : "", "%s: %s; %s", place_of(subject, site),
                 type_at(subject, site), short_line(audit_untested_reason(audit, sites.items[i])));
    }
    if (sites.count > MOST_LISTED)
        say_row(page, "",
                text_format("and %zu more, which --json lists", sites.count - MOST_LISTED));
}

static void say_coverage(Page *page, const Audit *audit) {
    const Stage *stage = audit->trials.stage;
    const Behaviour *program = &audit->trials.program;
    size_t rejected = audit_count(audit, CONTRAST_REJECTED);
    size_t undecided = audit_count(audit, CONTRAST_UNDECIDED);
    say_label(page, "variants");
    say(page, "%zu ran", audit->trials.asked.count - rejected - undecided);
    if (rejected > 0)
        say(page, ", %zu rejected", rejected);
    if (undecided > 0)
        say(page, ", %zu out of time or memory", undecided);
    say(page, ", from seed %" PRIu64 "%s\n", audit->seed, audit->stopped ? "; stopped early" : "");
    Language brief = stage->language;
    brief.folder = "ADAPTERS";
    say_row(page, "on the run",
            short_line(text_trimmed(language_command(&brief, brief.run, stage->path))));
    if (audit->verdict == AUDIT_UNCHANGED && program->fate != FATE_NORMAL)
        say_row(page, "", text_format("which always %s", short_line(behaviour_phrase(program))));
    else if (audit->verdict == AUDIT_UNCHANGED && !*program->output)
        say_row(page, "", "which prints nothing, so only how it ends was compared");
    if (audit->trials.subject->on_trust)
        say_row(page, "on trust", "the files' differences were taken on trust to be annotations");
}

const char *audit_verdict_toned(const Page *page, AuditVerdict verdict) {
    static const Tone TONES[] = {[AUDIT_UNCHANGED] = TONE_GOOD,
                                 [AUDIT_CHANGED] = TONE_BAD,
                                 [AUDIT_NEW_ERROR] = TONE_UNSURE,
                                 [AUDIT_UNKNOWN] = TONE_UNSURE};
    return toned(page, TONES[verdict], audit_verdict_name(verdict));
}

void say_audit(Page *page, const Audit *audit, const char *const *saved) {
    say(page, "%s  %s: %s\n\n", audit_verdict_toned(page, audit->verdict),
        escaped(audit->trials.subject->source->name, 0), escaped(audit_headline(audit), 0));
    for (size_t i = 0; i < audit->findings.count; i++) {
        say_audit_finding(page, audit, &audit->findings.items[i]);
        if (saved)
            say_row(page, "saved", escaped(saved[i], 0));
        say(page, "\n");
    }
    say_coverage(page, audit);
    say_untested(page, audit);
}
