/* An audit's results as JSON and as JUnit XML. */
#include "audit/program/report_text.h"

#include "checker/report/junit.h"

static const char *kind_of(const AuditFinding *finding) {
    return audit_verdict_name(finding->trial->contrast == CONTRAST_CHANGED ? AUDIT_CHANGED
                                                                           : AUDIT_NEW_ERROR);
}

json_t *json_audit_site(const char *file, const Source *source, const AuditSite *site) {
    Span place = {site->shown.start, site->shown.start + 1}; /* an insertion has a place too */
    return JSON_OBJECT_OF("position", json_position(source, place), "type",
                          json_text(span_text(source, site->shown)), "loosened",
                          json_text(site->loosened), "file", json_text(file));
}

static json_t *json_site(const Audit *audit, uint32_t index) {
    const Subject *subject = audit->trials.subject;
    return json_audit_site(audit->trials.stage->path, subject->source,
                           &subject->sites.items[index]);
}

/* What is given of the program's output, and of a variant's. */
typedef struct {
    const char *left, *right;
    bool cut;
} Outputs;

static const char *text_or_nothing(OutputLine line) {
    return line.text ? line.text : "";
}

/* Both are whole while there is room, and after that only the lines where they part. */
static Outputs outputs_of(const Audit *audit, const Trial *trial, size_t *room) {
    Outputs outputs = {audit->trials.program.output, trial->behaviour.output, false};
    if (outputs.right && strlen(outputs.left) + strlen(outputs.right) <= *room)
        *room -= strlen(outputs.left) + strlen(outputs.right);
    else
        outputs = (Outputs){text_or_nothing(trial->parting.program),
                            text_or_nothing(trial->parting.variant), true};
    if (output_is_text(outputs.left) && output_is_text(outputs.right))
        return outputs;
    return (Outputs){output_spelled(outputs.left, true), output_spelled(outputs.right, true),
                     outputs.cut};
}

static json_t *json_behaviour(const Behaviour *behaviour, const char *output) {
    return JSON_OBJECT_OF("outcome", json_text(fate_name(behaviour->fate)), "output",
                          json_text(output), "detail",
                          json_text(*behaviour->detail ? behaviour->detail : NULL));
}

static json_t *json_finding(const Audit *audit, const AuditFinding *finding, const char *saved,
                            size_t *room) {
    const Trial *trial = finding->trial;
    Outputs outputs = outputs_of(audit, trial, room);
    json_t *sites = json_array();
    for (size_t i = 0; i < trial->choice.count; i++)
        json_array_append_new(sites, json_site(audit, trial->choice.items[i]));
    return JSON_OBJECT_OF("kind", json_text(kind_of(finding)), "annotations", sites, "left",
                          json_behaviour(&audit->trials.program, outputs.left), "right",
                          json_behaviour(&trial->behaviour, outputs.right), "output_cut",
                          json_boolean(outputs.cut), "finished", json_boolean(finding->finished),
                          "saved", json_text(saved));
}

static json_t *json_untested(const Audit *audit) {
    SiteSet sites = audit_untested(audit);
    json_t *list = json_array();
    for (size_t i = 0; i < sites.count; i++) {
        json_t *site = json_site(audit, sites.items[i]);
        json_object_set_new(site, "reason",
                            json_text(audit_untested_reason(audit, sites.items[i])));
        json_array_append_new(list, site);
    }
    return list;
}

json_t *json_audit(const Audit *audit, const char *const *saved) {
    const Stage *stage = audit->trials.stage;
    json_t *findings = json_array();
    size_t room = AUDIT_OUTPUT_BYTES;
    for (size_t i = 0; i < audit->findings.count; i++)
        json_array_append_new(findings, json_finding(audit, &audit->findings.items[i],
                                                     saved ? saved[i] : NULL, &room));
    return JSON_OBJECT_OF(
        "verdict", json_text(audit_verdict_name(audit->verdict)), "reason",
        json_text(audit->reason), "annotations", json_count(audit->trials.subject->sites.count),
        "variants", json_count(audit->trials.asked.count), "rejected",
        json_count(audit_count(audit, CONTRAST_REJECTED)), "undecided",
        json_count(audit_count(audit, CONTRAST_UNDECIDED)), "findings", findings, "untested",
        json_untested(audit), "on_trust", json_boolean(audit->trials.subject->on_trust), "run",
        json_text(language_command(&stage->language, stage->language.run, stage->path)), "seed",
        json_count(audit->seed), "stopped", json_boolean(audit->stopped));
}

static void add_finding(Junit *junit, const Audit *audit, const AuditFinding *finding, bool deny) {
    const Subject *subject = audit->trials.subject;
    const AuditSite *site = &subject->sites.items[finding->trial->choice.items[0]];
    bool fails = deny || finding->trial->contrast == CONTRAST_CHANGED;
    Page page = {0};
    say_audit_finding(&page, audit, finding);
    junit_add(junit, subject->source->name,
              source_position(subject->source, site->shown.start).line,
              source_place(subject->source, site->shown), fails ? kind_of(finding) : NULL,
              buffer_text(&page.buffer));
}

Buffer junit_audit(const Audit *audit, bool deny_new_errors) {
    const char *file = audit->trials.subject->source->name;
    Junit junit = {0};
    for (size_t i = 0; i < audit->findings.count; i++)
        add_finding(&junit, audit, &audit->findings.items[i], deny_new_errors);
    if (audit->findings.count == 0)
        junit_add(&junit, file, 1, file, audit->reason ? "unknown" : NULL, audit_headline(audit));
    return junit_document(&junit);
}
