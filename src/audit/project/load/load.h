/* Reading a project's files, and listing the annotations to audit. */
#pragma once

#include "audit/project/load/git.h"
#include "audit/project/suite/scratch.h"

/* `paths` are resolved, and within the project's root. */
void read_files(Project *project, Texts paths);

/* Fills in the sites: all of them, or with a revision those that differ from it. Fails, with its
 * position, if a file does not parse. */
void list_sites(Scratch *scratch, Project *project, const Revision *revision);
