/* What the options mean to the engine, once defaults are filled in. */
#include "cli/options.h"

#include <stdlib.h>
#include <unistd.h>

#include "base/arith.h"
#include "system/pool.h"

CheckOptions options_for_check(const Options *options) {
    CheckOptions check = check_defaults();
    if (options->semantics)
        check.run.semantics = semantics_named(options->semantics);
    if (options->fuel.given)
        check.run.fuel = options->fuel.value;
    if (options->probes.given)
        check.probes = (uint32_t)options->probes.value;
    check.extensional = options->extensional;
    check.callers = options->callers;
    return check;
}

Reading options_reading(const Options *options) {
    return (Reading){options->elab, options->syntax && text_equal(options->syntax, "grift"),
                     options->input_text};
}

uint32_t options_jobs(const Options *options) {
    return (uint32_t)(options->jobs.given ? options->jobs.value
                                          : MIN(pool_default_jobs(), (uint32_t)MOST_JOBS));
}

Shard options_shard(const Options *options) {
    const char *text = options->shard ? options->shard : "1/1";
    const char *slash = strchr(text, '/');
    unsigned long long k = 0;
    unsigned long long n = 0;
    if (!slash || !text_to_number(slash + 1, MAX_EXACT, &n) ||
        !text_to_number(text_copy(text, (size_t)(slash - text)), n, &k) || k == 0)
        fail("--shard takes K/N, with K from 1 to N, not `%s`", text);
    return (Shard){k - 1, n};
}

Features options_features(const Options *options) {
    Features features = FEATURES_NOT_GIVEN;
    if (options->features && !features_named(options->features, &features))
        fail("--features takes names from " FEATURE_NAMES ", with commas between, not `%s`",
             options->features);
    return features;
}

uint64_t options_time(const Options *options) {
    uint64_t milliseconds = 0;
    if (options->time && !text_to_milliseconds(options->time, &milliseconds))
        fail("--time takes a positive number of seconds, not `%s`", options->time);
    return milliseconds;
}

const char *options_as_words(const Options *options) {
    Buffer out = {0};
    if (options->semantics)
        putf(&out, " --semantics %s", options->semantics);
    if (options->impl)
        putf(&out, " --impl %s", text_shell_word(options->impl));
    if (options->features)
        putf(&out, " --features %s", features_text(options_features(options)));
    if (options->size.given)
        putf(&out, " --size %llu", (unsigned long long)options->size.value);
    if (options->fuel.given)
        putf(&out, " --fuel %llu", (unsigned long long)options->fuel.value);
    if (options->probes.given)
        putf(&out, " --probes %llu", (unsigned long long)options->probes.value);
    if (options->callers_word)
        putf(&out, " --callers %s", text_shell_word(options->callers_word));
    if (options->syntax)
        putf(&out, " --syntax %s", options->syntax);
    if (options->input)
        putf(&out, " --input %s", text_shell_word(options->input));
    put(&out, options->extensional ? " --extensional" : "");
    put(&out, options->require_theorem ? " --require-theorem" : "");
    put(&out, options->elab.core ? " --core" : "");
    put(&out, options->elab.defer ? " --defer-type-errors" : "");
    return buffer_text(&out);
}

Style options_style(const Options *options, int descriptor) {
    const char *no_color = getenv("NO_COLOR");
    const char *terminal = getenv("TERM");
    bool color = !(no_color && *no_color) && !(terminal && text_equal(terminal, "dumb")) &&
                 isatty(descriptor);
    if (options->color && !text_equal(options->color, "auto"))
        color = text_equal(options->color, "always");
    return (Style){.color = color, .ascii = options->ascii};
}
