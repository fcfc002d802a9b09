#include "audit/project/search/conclusion.h"

#include "audit/project/search/findings.h"
#include "base/buffer.h"

static bool has_steady_test(const Evidence *evidence) {
    for (size_t i = 0; i < evidence->tests.count; i++)
        if (!evidence->tests.items[i]->flaky)
            return true;
    return false;
}

const char *lack_of_tests(const Evidence *evidence) {
    if (has_steady_test(evidence))
        return NULL;
    if (evidence->tests.count == 0)
        return "the suite has no test";
    return text_format("two runs of the suite differ: %s", evidence->tests.items[0]->flaky);
}

/* An accepted annotation is never loosened, so a failure that it may cause is accepted too. */
static bool meets_accepted_site(const ProjectSearch *search, const TrackedTest *test) {
    const ProjectReach *reach = &search->reach;
    return !site_set_within(test->offended, reach->open) ||
           !site_set_within(reach->offended_by_any, reach->open) ||
           !site_set_within(units_in_both(test->reached, reach->unseen), reach->open);
}

bool is_unexplained(const ProjectSearch *search, const TrackedTest *test) {
    const TestResult *today = sighting_of(search->evidence->plain, test).result;
    return !test->flaky && today && today->outcome == TEST_PASSED &&
           has_failed(sighting_of(search->evidence->base, test)) &&
           has_failed(sighting_of(search->loosest, test)) && !meets_accepted_site(search, test);
}

static void list_unexplained(const ProjectSearch *search) {
    const Evidence *evidence = search->evidence;
    for (size_t i = 0; i < evidence->tests.count; i++) {
        const TrackedTest *test = evidence->tests.items[i];
        if (!is_unexplained(search, test))
            continue;
        const char *phrase =
            sighting_phrase(sighting_of(search->loosest, test), sighting_of(evidence->plain, test));
        VEC_PUSH(&search->audit->unexplained, (ListedTest){test->name, phrase});
    }
}

static bool was_loosened(const ProjectSearch *search, uint32_t unit) {
    for (size_t i = 0; i < search->examined.count; i++)
        if (site_set_has(search->examined.items[i]->units, unit))
            return true;
    return false;
}

static void list_untested(const ProjectSearch *search) {
    const Project *project = search->audit->project;
    for (uint32_t site = 0; site < project->sites.count; site++) {
        for (size_t i = 0; i < search->kept.count; i++) {
            KeptUnit kept = search->kept.items[i];
            if (kept.unit != project->sites.items[site].group || was_loosened(search, kept.unit))
                continue;
            const char *reason = text_format("without it, the suite %s", ending_phrase(kept.run));
            VEC_PUSH(&search->audit->untested, (UntestedSite){site, reason});
        }
    }
}

/* A language may demand an annotation. But a hang, or a suspect's crash, may be a change. */
static const char *doubt_from_obstacles(const ProjectSearch *search) {
    for (size_t i = 0; i < search->kept.count; i++) {
        KeptUnit kept = search->kept.items[i];
        bool suspect = site_set_has(search->reach.suspects, kept.unit);
        if (kept.run->ending == RUN_LIMIT ||
            (kept.run->ending == RUN_BROKEN && suspect && !was_loosened(search, kept.unit)))
            return text_format("in a variant the suite %s, and nothing else differs",
                               ending_phrase(kept.run));
    }
    if (search->reach.open.count > 0 && search->examined.count == 0)
        return "every variant was rejected";
    return NULL;
}

static bool changes_remain(const ProjectSearch *search) {
    const Evidence *evidence = search->evidence;
    for (size_t i = 0; i < evidence->tests.count; i++) {
        const TrackedTest *test = evidence->tests.items[i];
        for (size_t j = 0; j < search->examined.count && !test->flaky; j++)
            if (sightings_differ(sighting_of(search->examined.items[j], test),
                                 sighting_of(evidence->base, test)))
                return true;
    }
    return false;
}

/* If no test passes, the command may be mistyped, and its own words will tell. */
static const char *with_first_failure(const Evidence *evidence, const char *reason,
                                      bool any_passed) {
    const TestResult *first = sighting_of(evidence->plain, evidence->tests.items[0]).result;
    if (any_passed || !first || !first->message)
        return reason;
    return text_format("%s, and none passes: %s", reason, first->message);
}

static const char *doubt_from_reach(const ProjectSearch *search) {
    const Evidence *evidence = search->evidence;
    bool any_passed = false;
    bool any_reached = false;
    for (size_t i = 0; i < evidence->tests.count; i++) {
        const TrackedTest *test = evidence->tests.items[i];
        const TestResult *result = sighting_of(evidence->plain, test).result;
        if (!test->flaky && test->reached.count > 0)
            return NULL;
        any_reached |= test->reached.count > 0;
        any_passed |= !test->flaky && result && result->outcome == TEST_PASSED;
    }
    if (search->reach.reached_by_any.count > 0)
        return NULL;
    if (any_reached)
        return "only flaky tests reached an annotation";
    const Project *project = search->audit->project;
    for (size_t i = 0; i < project->sites.count; i++)
        if (project->sites.items[i].status == SITE_UNREACHED)
            return with_first_failure(evidence, "no test reached an annotation", any_passed);
    if (!any_passed)
        return "no test passes, so the annotations may never have been reached";
    return NULL;
}

/* Why a search with no finished finding has not shown the project unchanged; NULL if it has. */
static const char *doubt(const ProjectSearch *search) {
    if (search->audit->stopped && (!search->loosest || search->audit->findings.count > 0))
        return "it was stopped before it was done";
    if (search->audit->findings.count > 0)
        return "a test changed, but too many runs broke off to confirm it";
    if (search->audit->project->sites.count == 0)
        return "there is no annotation to loosen";
    if (search->watching_fault)
        return search->watching_fault;
    const char *reason = lack_of_tests(search->evidence);
    if (!reason)
        reason = doubt_from_reach(search);
    if (!reason)
        reason = doubt_from_obstacles(search);
    if (!reason && changes_remain(search))
        reason = "a test changed, but the cause was not found";
    return reason;
}

static AuditVerdict verdict_from_findings(const ProjectAudit *audit) {
    AuditVerdict verdict = AUDIT_UNCHANGED;
    if (audit->unexplained.count > 0)
        verdict = AUDIT_NEW_ERROR;
    for (size_t i = 0; i < audit->findings.count; i++) {
        if (!audit->findings.items[i].finished)
            continue;
        if (!audit->findings.items[i].new_error)
            return AUDIT_CHANGED;
        verdict = AUDIT_NEW_ERROR;
    }
    return verdict;
}

void conclude_search(const ProjectSearch *search) {
    ProjectAudit *audit = search->audit;
    audit->runs = search->evidence->suite->runs;
    audit->builds = search->evidence->suite->builds;
    gather_findings(search->evidence);
    list_untested(search);
    if (search->evidence->suite->has_tool && search->loosest)
        list_unexplained(search);
    audit->verdict = verdict_from_findings(audit);
    if (!audit->reason && audit->verdict == AUDIT_UNCHANGED)
        audit->reason = doubt(search);
    if (audit->reason)
        audit->verdict = AUDIT_UNKNOWN;
}
