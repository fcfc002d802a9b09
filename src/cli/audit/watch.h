/* One watched run of a program that seems unchanged, to see whether it reaches its annotations. */
#pragma once

#include "audit/project/report/report.h"
#include "audit/project/suite/language.h"

/* In a zeroed one, watching was not tried. At most one of the two is set. */
typedef struct {
    const Project *project; /* of the one file, with the status of each site */
    const char *fault;      /* why it was not watched */
} Watched;

/* Makes the verdict `unknown` if every annotation is unreached. */
Watched watch_program(Audit *audit, const ProjectLanguage *language);

/* Both add to the report of the audit. */
void say_watched(Page *page, Watched watched);
void json_add_watched(json_t *report, Watched watched);
