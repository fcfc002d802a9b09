/* A project under audit: its files, their annotations, and what is learnt of each. */
#pragma once

#include "audit/common/subject.h"

/* X(constant, name). After UNWATCHED, a later one is worse. */
#define SITE_STATUSES(X)                                                                           \
    X(SITE_UNREACHED, "unreached")                                                                 \
    X(SITE_UNWATCHED, "unwatched")                                                                 \
    X(SITE_EXACT, "exact")                                                                         \
    X(SITE_CONVERTED, "converted")                                                                 \
    X(SITE_VIOLATED, "violated")

#define X(constant, name) constant,
typedef enum { SITE_STATUSES(X) } SiteStatus;
#undef X

typedef Vec(const char *) Texts;

/* A value that did not pass as it was. */
typedef struct {
    SiteStatus status;
    const char *type, *value;
    const char *became, *test; /* either may be NULL */
    bool lost;                 /* the conversion lost something */
} Example;

typedef struct {
    uint32_t file;         /* among the project's */
    AuditSite place;       /* under --diff, its loosening is to what stood there before */
    const char *key;       /* what it annotates; unique in its file, wherever the lines move */
    uint32_t listed_start; /* the `start` that `list` gave it, by which the helper knows it */
    uint32_t group;        /* the first of the sites that must agree with it, which may be itself */
    bool suspect;          /* the lister says that it may matter even if it is exact */
    bool accepted;         /* by a comment or the baseline: it is in no variant and fails no gate */

    /* From watching. */
    SiteStatus status;
    uint64_t count;
    Texts seen;
    Vec(Example) examples;

    const char *suggested; /* a type in the place of `place.shown`, or NULL */
} ProjectSite;

typedef struct {
    const char *path; /* from the root */
    const char *name; /* from the folder where gradcheck was started, for reports */
    const Source *source;
    Vec(Replacement) edits;            /* made in every variant that loosens a site of it */
    Vec(Replacement) suggestion_edits; /* what its suggested types need */
} ProjectFile;

typedef struct {
    const char *root;  /* resolved */
    const char *title; /* the operands, as the user gave them */
    const char *adapter_name;
    Vec(ProjectFile) files;
    Vec(ProjectSite) sites; /* by file, and then in order; a SiteSet holds their indices */
    const char *revision;   /* of --diff, or NULL */
} Project;
