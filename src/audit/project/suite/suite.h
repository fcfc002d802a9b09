/* The real suite: a project's own tests, run in its scratch copies. */
#pragma once

#include "audit/project/model/suite.h"
#include "audit/project/suite/scratch.h"

/* It lasts as long as the scratch copies. A watched run gives every site its status. */
Suite *suite_open(Scratch *scratch, Project *project);
