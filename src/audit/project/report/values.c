/* --no-values. They are dropped from the audit itself, so that no report can show one. */
#include "audit/project/report/report.h"

/* In each sentence of the search, the project's words come after the first clause. */
static const char *own_words(const char *sentence) {
    if (!sentence)
        return NULL;
    return text_copy(sentence, strcspn(sentence, ":;`\n"));
}

static void hide_in_test(ChangedTest *test) {
    test->with = own_words(test->with);
    test->without = own_words(test->without);
    if (text_equal(test->with, test->without))
        test->without = text_format("%s, but differently", test->without);
}

void hide_values(ProjectAudit *audit) {
    for (size_t i = 0; i < audit->project->sites.count; i++) {
        ProjectSite *site = &audit->project->sites.items[i];
        for (size_t j = 0; j < site->examples.count; j++)
            site->examples.items[j].value = site->examples.items[j].became = NULL;
    }
    for (size_t i = 0; i < audit->findings.count; i++)
        for (size_t j = 0; j < audit->findings.items[i].tests.count; j++)
            hide_in_test(&audit->findings.items[i].tests.items[j]);
    for (size_t i = 0; i < audit->unexplained.count; i++)
        audit->unexplained.items[i].reason = own_words(audit->unexplained.items[i].reason);
    for (size_t i = 0; i < audit->flaky.count; i++)
        audit->flaky.items[i].reason = own_words(audit->flaky.items[i].reason);
    for (size_t i = 0; i < audit->untested.count; i++)
        audit->untested.items[i].reason = own_words(audit->untested.items[i].reason);
    audit->reason = own_words(audit->reason);
}
