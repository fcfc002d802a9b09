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

bool is_broken_by_tool(const ProjectSearch *search, const TrackedTest *test) {
    const TestResult *today = sighting_of(search->evidence->plain, test).result;
    return search->loosest && !test->flaky && today && today->outcome == TEST_PASSED &&
           has_failed(sighting_of(search->evidence->base, test)) &&
           has_failed(sighting_of(search->loosest, test));
}

/* Whether the cause may be an accepted annotation, or one that --diff leaves as it is. */
static bool is_broken_elsewhere(const ProjectSearch *search, const TrackedTest *test) {
    if (!is_broken_by_tool(search, test))
        return false;
    return !search->bare || !has_failed(sighting_of(search->bare, test));
}

static void list_unexplained(const ProjectSearch *search) {
    const Evidence *evidence = search->evidence;
    for (size_t i = 0; i < evidence->tests.count; i++) {
        const TrackedTest *test = evidence->tests.items[i];
        if (!is_broken_by_tool(search, test))
            continue;
        if (is_broken_elsewhere(search, test)) {
            search->audit->broken_elsewhere++;
            continue;
        }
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
        for (size_t j = 0; j < search->examined.count && !test->flaky; j++) {
            Sighting change = sighting_of(search->examined.items[j], test);
            if (sightings_differ(change, sighting_of(evidence->base, test)) &&
                (test->blames.count == 0 || !is_explained(test, change)))
                return true;
        }
    }
    return false;
}

static bool has_finding_with(const ProjectAudit *audit, uint32_t site) {
    for (size_t i = 0; i < audit->findings.count; i++)
        if (site_set_has(audit->findings.items[i].sites, site))
            return true;
    return false;
}

/* A test stops at its first failure, which may come before the suspect. */
static bool suspect_is_hidden(const ProjectSearch *search) {
    const Evidence *evidence = search->evidence;
    for (size_t i = 0; i < evidence->tests.count; i++) {
        const TrackedTest *test = evidence->tests.items[i];
        if (!is_broken_elsewhere(search, test))
            continue;
        SiteSet suspects = units_in_both(test->offended, search->reach.open);
        for (size_t j = 0; j < suspects.count; j++)
            if (!has_finding_with(search->audit, suspects.items[j]))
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

static bool has_unfinished_finding(const ProjectAudit *audit) {
    for (size_t i = 0; i < audit->findings.count; i++)
        if (!audit->findings.items[i].finished)
            return true;
    return false;
}

/* Why the search has not shown the project unchanged, its finished findings apart; or NULL. */
static const char *doubt(const ProjectSearch *search) {
    if (search->audit->stopped && (!search->loosest || has_unfinished_finding(search->audit)))
        return "it was stopped before it was done";
    if (has_unfinished_finding(search->audit))
        return "a test changed, but too many runs broke off to confirm it";
    if (search->audit->stopped && search->audit->broken_elsewhere > 0)
        return "it was stopped before it knew why the tool breaks some tests";
    if (search->audit->project->sites.count == 0)
        return "there is no annotation to loosen";
    if (search->watching_fault)
        return search->watching_fault;
    const char *reason = lack_of_tests(search->evidence);
    if (!reason && search->audit->findings.count == 0)
        reason = doubt_from_reach(search);
    if (!reason)
        reason = doubt_from_obstacles(search);
    if (!reason && changes_remain(search))
        reason = "a test changed, but the cause was not found";
    if (!reason && suspect_is_hidden(search))
        reason = "a value does not fit its annotation, in a test that the tool breaks elsewhere";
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
    if (!audit->reason)
        audit->doubt = doubt(search);
    if (!audit->reason && audit->verdict == AUDIT_UNCHANGED)
        audit->reason = audit->doubt;
    if (audit->reason)
        audit->verdict = AUDIT_UNKNOWN;
}
