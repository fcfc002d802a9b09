#include "cli/audit/target.h"

#include "adapter/read/find.h"
#include "audit/common/language.h"
#include "audit/project/load/defaults.h"
#include "audit/project/load/files.h"
#include "audit/project/load/load.h"
#include "base/limits.h"
#include "cli/audit/shared.h"
#include "system/file.h"

static Texts texts_of(Words words) {
    return (Texts){words.items, words.count, words.count};
}

static Texts operands_of(const Options *options) {
    Texts paths = {0};
    for (size_t i = 0; i < options->operands.count; i++) {
        Operand operand = options->operands.items[i];
        if (operand.is_program || text_equal(operand.text, "-"))
            fail("audit takes files, since each variant runs under its file's name");
        VEC_PUSH(&paths, operand.text);
    }
    return paths;
}

static const char *joined(Texts texts, const char *between) {
    Buffer out = {0};
    for (size_t i = 0; i < texts.count; i++)
        putf(&out, "%s%s", i ? between : "", texts.items[i]);
    return buffer_text(&out);
}

/* The first flag that only a project's audit has, or NULL. */
static const char *project_flag(const Options *options) {
    const struct {
        const char *name;
        bool given;
    } flags[] = {
        {"--exclude", options->exclude.count > 0}, {"--ignore", options->ignore.count > 0},
        {"--diff", options->diff != NULL},         {"--no-values", options->no_values},
        {"--fail-on", options->fail_on != NULL},   {"--baseline", options->baseline != NULL},
        {"--patch", options->patch != NULL},       {"--sarif", options->sarif != NULL},
        {"--html", options->html != NULL},         {"--timeout", options->timeout != NULL},
    };
    for (size_t i = 0; i < COUNT_OF(flags); i++)
        if (flags[i].given)
            return flags[i].name;
    return NULL;
}

static bool reports_each_test(const char *command) {
    const char *problem = NULL;
    const Regex *runner = regex_compile(
        "(^|[ /;&|(\"'])(py\\.?test(-[0-9.]+)?|phpunit(\\.phar)?)($|[ ;&|)\"'])|\\{junit\\}",
        &problem);
    ENSURE(runner);
    return command && regex_find(runner, utf8_repaired(command));
}

/* The words for what only a project's audit can do, or NULL if a program's will do. */
static const char *project_demand(const Options *options, Texts operands) {
    for (size_t i = 0; i < operands.count; i++)
        if (path_is_folder(operands.items[i]))
            return "a folder";
    if (operands.count > 2)
        return "more than two files";
    const char *flag = project_flag(options);
    if (flag && operands.count == 2 && !options->diff)
        fail("%s is for a project or one file, but two files mean after and before", flag);
    return flag;
}

/* What --out holds is never audited. */
static Texts exclusions_of(const Options *options, Texts operands) {
    Texts globs = texts_of(options->exclude);
    if (!options->out)
        return globs;
    const char *out = path_resolved(options->out);
    for (size_t i = 0; i < operands.count; i++)
        if (path_within(out, path_resolved(operands.items[i])))
            return globs;
    VEC_PUSH(&globs, text_format("%s/finding-*", out));
    return globs;
}

static const char *root_of(const Options *options, Texts operands, Texts markers) {
    if (!options->root)
        return default_root(operands, markers);
    const char *root = path_resolved(options->root);
    if (!path_is_folder(root))
        fail_in(options->root, "--root takes a folder");
    return root;
}

static void check_patterns(Words patterns) {
    for (size_t i = 0; i < patterns.count; i++) {
        const char *problem = NULL;
        if (!regex_compile(utf8_repaired(patterns.items[i]), &problem))
            fail("--ignore takes a regular expression, not `%s`: %s", patterns.items[i], problem);
    }
}

static uint64_t timeout_of(const Options *options) {
    uint64_t milliseconds = 0;
    if (options->timeout && !text_to_milliseconds(options->timeout, &milliseconds))
        fail("--timeout takes a positive number of seconds, not `%s`", options->timeout);
    return milliseconds;
}

/* One file keeps the placeholders and the sampling that it has as a program. Outside any project
 * there are no tests, so it is run as the adapter runs a program. */
static void settle_one_file(const Options *options, Texts operands, AuditTarget *target) {
    ScratchSettings *scratch = &target->scratch;
    Language language = language_of(target->adapter);
    language.origin = path_resolved(path_folder(operands.items[0]));
    if (!scratch->run && !options->root && !marked_root(operands, scratch->language->markers))
        scratch->run = language.run;
    if (!scratch->run)
        return;
    scratch->run = language_command(&language, scratch->run, scratch->files.items[0]);
    if (!options->count.given && !reports_each_test(scratch->run))
        target->count = DEFAULT_COUNT;
}

static void open_project(const Options *options, Texts operands, AuditTarget *target) {
    const ProjectLanguage *language = target->scratch.language;
    Project *project = target->project;
    project->root = root_of(options, operands, language->markers);
    project->title = joined(operands, " ");
    project->revision = options->diff;
    Texts paths = choose_files((FileChoice){operands, exclusions_of(options, operands),
                                            language->extensions, project->root});
    if (paths.count == 0)
        fail_in(project->title, "there is no .%s file to audit here, but for any that are left out",
                joined(language->extensions, " or ."));
    for (size_t i = 0; i < language->extensions.count; i++)
        check_spares_project(options, project->root,
                             text_format("file.%s", language->extensions.items[i]));
    read_files(project, paths);
    check_patterns(options->ignore);
    target->scratch = (ScratchSettings){.language = language,
                                        .root = project->root,
                                        .run = options->run,
                                        .ignore = texts_of(options->ignore),
                                        .jobs = options_jobs(options),
                                        .milliseconds = timeout_of(options)};
    for (size_t i = 0; i < project->files.count; i++)
        VEC_PUSH(&target->scratch.files, project->files.items[i].path);
    target->count = options->count.given ? options->count.value : 0;
    if (operands.count == 1 && !path_is_folder(operands.items[0]))
        settle_one_file(options, operands, target);
}

/* For one file, with no flag that only projects have. */
static bool runs_as_program(const Options *options, const Adapter *adapter) {
    if (!options->impl || reports_each_test(options->run))
        return false;
    return options->run || language_of(adapter).run;
}

AuditTarget audit_target(const Options *options) {
    if (options->run && !*text_trimmed(options->run))
        fail("--run needs a command");
    Texts operands = operands_of(options);
    const char *demand = project_demand(options, operands);
    const char *name = options->impl;
    if (!name && (demand || operands.count == 1))
        name = default_adapter(operands, exclusions_of(options, operands));
    if (!name)
        fail("audit needs --impl, to say which language runs this; see gradcheck audit --help");
    const char *path = options->impl ? adapter_find(name) : adapter_shipped_path(name);
    AuditTarget target = {.adapter = adapter_read(file_read(path, MAX_FILE_BYTES))};
    const ProjectLanguage *language = project_language_of(target.adapter);
    if (demand && !language)
        fail("the adapter `%s` has no `audit.project` section, so it cannot take %s", name, demand);
    if (!demand && (!language || operands.count == 2 || runs_as_program(options, target.adapter)))
        return target;
    target.is_project = true;
    target.project = NEW(Project);
    target.project->adapter_name = name;
    target.scratch.language = language;
    open_project(options, operands, &target);
    return target;
}
