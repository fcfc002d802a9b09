#include "audit/project/search/reach.h"

#include <stdlib.h>

static int by_number(const void *a, const void *b) {
    uint32_t left = *(const uint32_t *)a;
    uint32_t right = *(const uint32_t *)b;
    return (left > right) - (left < right);
}

static void make_set(SiteSet *units) {
    if (units->count > 1)
        qsort(units->items, units->count, sizeof *units->items, by_number);
    size_t count = 0;
    for (size_t i = 0; i < units->count; i++)
        if (count == 0 || units->items[count - 1] != units->items[i])
            units->items[count++] = units->items[i];
    units->count = count;
}

/* False if the list names a test that no plain run had, and so may stand for any. */
static bool note_tests(Evidence *evidence, Texts names, uint32_t unit, bool offended) {
    bool known = true;
    for (size_t i = 0; i < names.count; i++) {
        TrackedTest *test = tracked_test(evidence, names.items[i]);
        if (!test)
            known = false;
        else if (offended)
            VEC_PUSH(&test->offended, unit);
        else
            VEC_PUSH(&test->reached, unit);
    }
    return known;
}

static void note_site(Evidence *evidence, ProjectReach *reach, uint32_t index) {
    const ProjectSite *site = &evidence->suite->project->sites.items[index];
    SiteTests tests = {0};
    if (evidence->suite->site_tests)
        tests = evidence->suite->site_tests[index];
    if (site->suspect || site->status >= SITE_CONVERTED)
        VEC_PUSH(&reach->suspects, site->group);
    if (site->suspect || site->status == SITE_UNWATCHED)
        VEC_PUSH(&reach->unseen, site->group);
    if (site->status >= SITE_EXACT &&
        !(note_tests(evidence, tests.tests, site->group, false) && tests.tests_whole))
        VEC_PUSH(&reach->reached_by_any, site->group);
    if (site->status >= SITE_CONVERTED &&
        !(note_tests(evidence, tests.suspect_tests, site->group, true) &&
          tests.suspect_tests_whole))
        VEC_PUSH(&reach->offended_by_any, site->group);
}

ProjectReach reach_from_watching(Evidence *evidence) {
    const Project *project = evidence->suite->project;
    ProjectReach reach = {0};
    for (uint32_t i = 0; i < project->sites.count; i++) {
        note_site(evidence, &reach, i);
        VEC_PUSH(&reach.open, project->sites.items[i].group);
        if (project->sites.items[i].accepted)
            VEC_PUSH(&reach.accepted, project->sites.items[i].group);
    }
    SiteSet *sets[] = {&reach.accepted, &reach.open,           &reach.suspects,
                       &reach.unseen,   &reach.reached_by_any, &reach.offended_by_any};
    for (size_t i = 0; i < COUNT_OF(sets); i++)
        make_set(sets[i]);
    for (size_t i = 0; i < evidence->tests.count; i++) {
        make_set(&evidence->tests.items[i]->reached);
        make_set(&evidence->tests.items[i]->offended);
    }
    reach.open = site_set_minus(reach.open, reach.accepted);
    return reach;
}

SiteSet units_in_both(SiteSet few, SiteSet many) {
    SiteSet both = {0};
    for (size_t i = 0; i < few.count; i++)
        if (site_set_has(many, few.items[i]))
            VEC_PUSH(&both, few.items[i]);
    return both;
}

Circles circles_around(const ProjectReach *reach, const TrackedTest *test, SiteSet among) {
    const SiteSet rings[] = {test->offended, reach->offended_by_any,
                             site_set_union(test->reached, reach->reached_by_any), reach->unseen,
                             among};
    Circles circles = {0};
    SiteSet circle = {0};
    for (size_t i = 0; i < COUNT_OF(rings); i++) {
        SiteSet wider = site_set_union(circle, units_in_both(rings[i], among));
        if (wider.count > circle.count)
            VEC_PUSH(&circles, wider);
        circle = wider;
    }
    return circles;
}

bool may_reach(const ProjectReach *reach, const TrackedTest *test, SiteSet units) {
    const SiteSet sets[] = {test->offended, test->reached, reach->reached_by_any, reach->unseen};
    for (size_t i = 0; i < COUNT_OF(sets); i++)
        for (size_t j = 0; j < sets[i].count; j++)
            if (site_set_has(units, sets[i].items[j]))
                return true;
    return test->reached.count == 0;
}
