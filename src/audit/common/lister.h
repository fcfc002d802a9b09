/* Asking a language's own parser where a file's annotations are. */
#pragma once

#include "audit/common/stage.h"
#include "audit/common/subject.h"

/* Fails with the lister's own words if it does, or if what it prints makes no sense. */
Subject list_annotations(const Stage *stage, const Source *source);
