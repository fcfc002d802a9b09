/* The subject of an audit of two files, of which the first is the more precise. */
#pragma once

#include "audit/common/lister.h"

/* If the files differ in more than annotations, these are matched by their keys. Where there are
 * none, it fails with the position of the first other difference. */
Subject subject_from_listings(const Listing *after, const Listing *before);

/* The same, with the adapter's lister. If it has none, each difference is taken on trust. */
Subject subject_from_pair(const Stage *stage, const Source *after, const Source *before);
