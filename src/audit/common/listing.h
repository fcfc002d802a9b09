/* What a language's own parser says of one file's annotations, and how two such lists compare. */
#pragma once

#include "audit/common/subject.h"

typedef struct {
    AuditSite place;
    const char *key, *group; /* either may be NULL; see docs/internals/helpers.md */
    Replacement removal;     /* its text is NULL if none was given */
    bool suspect;
    bool declares; /* it makes its name a field, so it cannot be removed from a new one */
} ListedSite;

/* Both lists are in the order of the file. A site may be as loose as it can be already. */
typedef struct {
    const Source *source;
    Vec(ListedSite) sites;
    Vec(Replacement) edits;
    Vec(const char *)
        bare; /* the keys of what could have an annotation that declares, and has none */
} Listing;

/* Without the sites that loosening would leave as they are. */
Listing listing_loosenable(const Listing *listing);

/* The same, as the subject of one file's audit. */
Subject listing_subject(const Listing *listing);

/* Whether every site has a key and a removal. */
bool listing_has_keys(const Listing *listing);

/* The sites of `after` whose type is not what `before` has under the same key, each loosened to
 * what stood there, which may be nothing. `before` is NULL for a new file. A type whose name the
 * file no longer imports or defines cannot come back, so that site keeps its lister's loosening. */
Listing listing_since(const Listing *after, const Listing *before);
