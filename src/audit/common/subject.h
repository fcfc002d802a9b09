/* The file under audit, its annotations, and the variants that loosen some of them. */
#pragma once

#include "base/source.h"
#include "base/vec.h"

typedef struct {
    Span span;
    const char *text;
} Replacement;

typedef struct {
    Replacement loosening;
    Span shown;           /* the type alone */
    const char *loosened; /* what stands for the type in a variant, which may be nothing */
} AuditSite;

/* The sites that a variant loosens, by their rising indices. */
typedef Vec(uint32_t) SiteSet;

/* Both lists are in the order of the file, and no two of their spans overlap. */
typedef struct {
    const Source *source;
    Vec(AuditSite) sites;
    Vec(Replacement) edits; /* made in every variant that loosens anything */
    bool on_trust;          /* no parser has said that the sites are annotations */
    SiteSet tied; /* those on trust that do not look like types, and may be parts of one edit */
} Subject;

SiteSet site_set_all(size_t count);
SiteSet site_set_of(uint32_t site);
SiteSet site_set_slice(SiteSet choice, size_t from, size_t to);
SiteSet site_set_union(SiteSet a, SiteSet b);
SiteSet site_set_minus(SiteSet a, SiteSet b);
bool site_set_has(SiteSet choice, uint32_t site);
bool site_set_within(SiteSet part, SiteSet whole);
bool site_set_equal(SiteSet a, SiteSet b);

/* Whether the choice has some of the subject's tied sites, but not all. */
bool subject_is_half_edited(const Subject *subject, SiteSet choice);

const char *span_text(const Source *source, Span span);
const char *text_trimmed(const char *text);

/* The variant's bytes, in the file's own encoding. */
Buffer subject_variant(const Subject *subject, SiteSet choice);
