#include "audit/project/report/advice.h"

const bool *blamed_sites(const ProjectAudit *audit) {
    bool *blamed = NEW_ARRAY(bool, audit->project->sites.count + 1);
    for (size_t i = 0; i < audit->findings.count; i++) {
        const ProjectFinding *finding = &audit->findings.items[i];
        for (size_t j = 0; finding->finished && j < finding->sites.count; j++)
            blamed[finding->sites.items[j]] = true;
    }
    return blamed;
}

typedef struct {
    bool accepted, reported, retyped, wrong;
} Group;

const Advice *advice_for(const ProjectAudit *audit) {
    const Project *project = audit->project;
    const bool *blamed = blamed_sites(audit);
    Group *groups = NEW_ARRAY(Group, project->sites.count + 1);
    for (size_t i = 0; i < project->sites.count; i++) {
        const ProjectSite *site = &project->sites.items[i];
        Group *group = &groups[site->group];
        group->accepted |= site->accepted;
        group->reported |= !site->accepted && (blamed[i] || site->status >= SITE_CONVERTED);
        group->retyped |= site->suggested != NULL;
        group->wrong |= blamed[i] || site->status == SITE_VIOLATED;
    }
    Advice *advice = NEW_ARRAY(Advice, project->sites.count + 1);
    for (size_t i = 0; i < project->sites.count; i++) {
        const ProjectSite *site = &project->sites.items[i];
        Group group = groups[site->group];
        if (group.accepted && !group.reported)
            continue;
        if (site->suggested)
            advice[i] = ADVICE_RETYPE;
        else if (group.wrong && !group.retyped)
            advice[i] = ADVICE_LOOSEN;
    }
    return advice;
}
