/* Asking a language's own parser where a file's annotations are. */
#pragma once

#include <jansson.h>

#include "audit/common/listing.h"
#include "audit/common/stage.h"

/* Reads the object that a lister prints for `source`. Fails if it makes no sense. */
Listing listing_from_json(const Source *source, const json_t *json);

/* Runs the adapter's lister. Fails with its own words if it does. */
Listing run_lister(const Stage *stage, const Source *source);

/* The same, as the subject of one file's audit. */
Subject list_annotations(const Stage *stage, const Source *source);
