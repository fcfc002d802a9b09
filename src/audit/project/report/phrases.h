/* The sentences and counts that the reports of a project share. Each sentence is one line, in which
 * the project's own text is cut short and has nothing that a terminal would obey. */
#pragma once

#include "audit/project/report/advice.h"
#include "base/table.h"

enum { STATUS_COUNT = COUNT_ROWS(SITE_STATUSES) };

typedef struct {
    size_t with_status[STATUS_COUNT];
    size_t reached, accepted;
} SiteCounts;

void site_counts_add(SiteCounts *counts, const ProjectSite *site);
SiteCounts site_counts(const Project *project);

/* "9 exact, 1 converted, 2 unreached" */
const char *counts_phrase(SiteCounts counts);

const char *site_status_name(SiteStatus status);
const char *finding_kind(const ProjectFinding *finding);

const ProjectFile *site_file(const Project *project, const ProjectSite *site);
Position site_position(const Project *project, const ProjectSite *site);
const char *site_type(const Project *project, const ProjectSite *site);

/* "src/Order.php:6:12" */
const char *site_place(const Project *project, const ProjectSite *site);

bool site_is_inexact(const ProjectSite *site);
bool site_lost_something(const ProjectSite *site);

/* The most telling one, or NULL. */
const Example *site_example(const ProjectSite *site);

/* "float turned the int 0 into 0.0" */
const char *site_phrase(const Project *project, const ProjectSite *site);

/* The site that stands for a finding: the first of those with the worst status. */
uint32_t finding_lead(const Project *project, const ProjectFinding *finding);

/* The phrase of a site that a finding blames, whatever its status. */
const char *blame_phrase(const Project *project, const ProjectSite *site);

/* "int|float, here and in src/Prices.php:6"; NULL if there is no advice. */
const char *advice_phrase(const Project *project, const Advice *advice, uint32_t index);

/* What follows the verdict and the title. */
const char *project_headline(const ProjectAudit *audit);

/* The test that shows a finding best: one that changed, if any did. It must have a test. */
const ChangedTest *finding_test(const ProjectFinding *finding);

const char *listed_test_phrase(ListedTest test);
