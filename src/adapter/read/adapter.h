/* Adapter files, which say how to run somebody else's implementation. See
 * docs/reference/adapters.md. */
#pragma once

#include "adapter/read/cut.h"
#include "adapter/read/pattern.h"
#include "adapter/read/template.h"
#include "adapter/read/yaml_tree.h"
#include "adapter/sizing/batch_size.h"
#include "checker/surface/features.h"
#include "checker/surface/grammar.h"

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
    Costs *costs; /* shared with the copies that adapter_ignoring_waste makes */
    Vec(SharedCrash) crashes;
} AdapterState;

typedef struct {
    const char *path, *folder;
    const char *command; /* NULL if it has only an `audit` section */
    const char *extension, *file_name;
    const char *build; /* NULL if there is no such step */
    uint64_t milliseconds;
    const Regex *patterns[PATTERN_COUNT]; /* NULL for one that is left out */
    const Syntax *syntax;                 /* NULL to write .gtlc */
    const YamlNode *audit, *known;        /* as written, for their own readers; or NULL */
    const YamlNode *needs;                /* commands by Debian package; or NULL */
    const YamlNode *refuses;              /* reasons by the name of a trial; or NULL */
    Features features;                    /* what is generated unless others are asked for */
    Cuts cuts;                            /* to be warned of */
    AdapterState *state;
    bool ignores_waste;
} Adapter;

/* Reads the files that it extends too. Fails, with a position, on what it does not understand. */
const Adapter *adapter_read(const Source *file);

/* Runs the commands under `needs`, and fails with the Debian packages of those that fail. */
void adapter_require_tools(const Adapter *adapter);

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
