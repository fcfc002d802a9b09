#include "audit/program/pair.h"

#include "audit/program/align.h"
#include "audit/program/diff.h"
#include "base/fail.h"

typedef struct {
    Subject after, before, result;
} Alignment;

static void align(void *data) {
    Alignment *alignment = data;
    alignment->result = subject_from_alignment(&alignment->after, &alignment->before);
}

/* Alignment comes first, since it sees a loose type that the lister leaves out. */
Subject subject_from_listings(const Listing *after, const Listing *before) {
    Alignment alignment = {.after = listing_subject(after), .before = listing_subject(before)};
    const Failure *failure = attempt_input(align, &alignment);
    if (!failure)
        return alignment.result;
    if (!listing_has_keys(after) || !listing_has_keys(before))
        fail_with(*failure);
    Listing changed = listing_since(after, before);
    return listing_subject(&changed);
}

Subject subject_from_pair(const Stage *stage, const Source *after, const Source *before) {
    if (!stage->language.lister)
        return subject_from_differences(after, before);
    Listing listed = run_lister(stage, after);
    Listing looser = run_lister(stage, before);
    return subject_from_listings(&listed, &looser);
}
