/* Adapter files, which say how to run somebody else's implementation. See
 * docs/reference/adapters.md. */
#pragma once

#include "adapter/read/cut.h"
#include "adapter/read/pattern.h"
#include "adapter/read/template.h"
#include "adapter/read/yaml_tree.h"
#include "adapter/run/batch_size.h"
#include "checker/surface/features.h"
#include "fuzzer/generate/program.h"

typedef struct {
    bool elaborated;
    /* By the type's kind, and then by that of its first part, or TYPE_DYN if it has none. All NULL
     * for one that is left out. */
    const char *types[TYPE_KIND_COUNT][TYPE_KIND_COUNT];
    Template forms[FORM_COUNT];
    const char *program, *file;
    const char *temporary; /* NULL unless it was given, as it must be with statements */
    const char *escape;    /* for one character of a string; NULL if there are no strings */
    bool statements;       /* some form has them */
    bool unique_names;     /* no two variables of a program share a name */
    int64_t least, greatest;
    uint32_t batch;    /* programs in one file */
    bool edges;        /* numerals include the edges of 8-, 32- and 64-bit integers */
    bool result_types; /* `fun x . (M : B)` is written with B as its result type */
} Syntax;

typedef enum {
    PATTERN_LIMIT,
    PATTERN_CRASH,
    PATTERN_LINE,
    PATTERN_ERROR,
    PATTERN_REJECTED,
    PATTERN_DIVERGES,
    PATTERN_VALUE
} Pattern;
enum { PATTERN_COUNT = PATTERN_VALUE + 1 };

/* A crash of the compiler on a batch, which none of its programs causes alone. */
typedef struct {
    const char *program, *detail;
} SharedCrash;

/* The part of an adapter that running it changes. */
typedef struct {
    AdapterCounts counts;
    Costs *costs; /* shared with the copies that adapter_unpaced makes */
    Vec(SharedCrash) crashes;
} History;

typedef struct {
    const char *path, *folder;
    const char *command, *extension, *file_name;
    const char *build; /* NULL if there is no such step */
    uint64_t milliseconds;
    const Regex *patterns[PATTERN_COUNT]; /* NULL for one that is left out */
    const Syntax *syntax;                 /* NULL to write .gtlc */
    const YamlNode *audit, *known;        /* as written, for their own readers; or NULL */
    const YamlNode *needs;                /* commands by Debian package; or NULL */
    const YamlNode *refuses;              /* reasons by the name of a trial; or NULL */
    Features features;                    /* what is generated unless others are asked for */
    Cuts cuts;                            /* to be warned of */
    History *history;
    bool unpaced;
} Adapter;

/* Fails, with a position, on anything that it does not understand. */
const Adapter *adapter_read(const Source *file);

/* One of the adapter's commands, for a file in a scratch folder. */
const char *adapter_command(const Adapter *adapter, const char *template, const char *path);

/* What the adapter has templates for among those features, with first-order results. */
Grammar adapter_grammar_with(const Adapter *adapter, uint32_t size, Features features);

/* The same, for its default features. */
Grammar adapter_grammar(const Adapter *adapter, uint32_t size);

/* Those whose types it can write, make and use. An adapter with no `syntax` has them all. */
Features adapter_features_had(const Adapter *adapter);

/* The features in a list that features_named accepts, where `all` leaves out what the adapter
 * lacks. If the list names one that it lacks, sets `problem`, which is otherwise NULL. */
Features adapter_features_named(const Adapter *adapter, const char *list, const char **problem);
