#include "audit/project/load/git.h"

#include <jansson.h>

#include "audit/common/stage.h"
#include "base/fail.h"
#include "system/path.h"

enum { GIT_MILLISECONDS = 300000, GIT_BYTES = 256 << 20, NO_SUCH_COMMAND = 127 };

/* The tables' keys are paths from the top of the repository. */
struct Revision {
    const char *root, *commit;
    const char *prefix; /* of the root, within the repository */
    json_t *existed;
    json_t *edited; /* to the path that each had */
};

typedef struct {
    const char *command;
    Transcript said;
} GitCall;

static void call_git(Workspace *workspace, void *data) {
    GitCall *call = data;
    call->said =
        workspace_run(workspace, (ShellCommand){call->command, GIT_MILLISECONDS, GIT_BYTES, true});
}

/* A hook sets GIT_DIR for the top of the work tree, which would make `folder` pass for that. */
static Transcript git(const char *folder, const char *arguments) {
    GitCall call = {.command = text_format("unset GIT_DIR GIT_WORK_TREE GIT_INDEX_FILE\n"
                                           "GIT_OPTIONAL_LOCKS=0 git -c core.fsmonitor= -C %s %s",
                                           text_shell_word(folder), arguments)};
    workspace_with(call_git, &call);
    return call.said;
}

static const char *first_line(Buffer printed) {
    const char *text = buffer_text(&printed);
    return text_copy(text, strcspn(text, "\n"));
}

static Buffer git_output(const char *folder, const char *arguments) {
    Transcript said = git(folder, arguments);
    if (!transcript_succeeded(&said))
        fail("--diff: `git %s` failed: %s", arguments, utf8_repaired(first_line(said.errors)));
    return said.output;
}

/* Each ends with a NUL. */
static Texts fields_of(Buffer printed) {
    Texts fields = {0};
    const char *text = buffer_text(&printed);
    for (size_t at = 0; at < printed.length; at += strlen(text + at) + 1)
        VEC_PUSH(&fields, text_format("%s", text + at));
    return fields;
}

Texts git_ignored(const char *folder) {
    Transcript said = git(folder, "ls-files -z --others --ignored --exclude-standard --directory");
    if (!transcript_succeeded(&said))
        return (Texts){0};
    Texts paths = fields_of(said.output);
    for (size_t i = 0; i < paths.count; i++) {
        const char *path = paths.items[i];
        paths.items[i] =
            path_join(folder, text_copy(path, strlen(path) - text_ends_with(path, "/")));
    }
    return paths;
}

static const char *prefix_of(const char *root) {
    Transcript said = git(root, "rev-parse --show-prefix");
    if (said.ending == ENDING_EXITED && said.code == NO_SUCH_COMMAND)
        fail("--diff needs git, which is not installed");
    if (!transcript_succeeded(&said))
        fail_in(root, "--diff needs a git repository, and git says: %s",
                utf8_repaired(first_line(said.errors)));
    return first_line(said.output);
}

static const char *commit_of(const char *root, const char *name) {
    if (!*name || *name == '-' || *name == '^')
        fail("--diff takes a git revision, such as origin/main, not `%s`", name);
    Transcript said = git(root, text_format("rev-parse --quiet --verify %s",
                                            text_shell_word(text_format("%s^{commit}", name))));
    if (!transcript_succeeded(&said))
        fail("--diff: git knows no revision `%s`; in a shallow clone, fetch it first", name);
    const char *commit = first_line(said.output);
    said = git(root, text_format("merge-base %s HEAD", commit));
    return transcript_succeeded(&said) ? first_line(said.output) : commit;
}

/* An entry is a status and a path, and for a rename the new path too. */
static json_t *edited_since(const char *root, const char *commit) {
    Texts fields =
        fields_of(git_output(root, text_format("diff-index -z -M --name-status %s -- :/", commit)));
    json_t *edited = json_object();
    for (size_t i = 0; i + 1 < fields.count; i += 2) {
        char status = fields.items[i][0];
        const char *before = fields.items[i + 1];
        if (status == 'R' && i + 2 < fields.count)
            i++;
        if (status != 'A')
            json_object_set_new_nocheck(edited, fields.items[i + 1], json_string_nocheck(before));
    }
    return edited;
}

const Revision *revision_open(const char *root, const char *name) {
    Revision *revision = NEW(Revision);
    revision->root = root;
    revision->prefix = prefix_of(root);
    revision->commit = commit_of(root, name);
    revision->edited = edited_since(root, revision->commit);
    revision->existed = json_object();
    Texts paths = fields_of(git_output(
        root, text_format("ls-tree -r -z --name-only --full-tree %s", revision->commit)));
    for (size_t i = 0; i < paths.count; i++)
        json_object_set_new_nocheck(revision->existed, paths.items[i], json_true());
    return revision;
}

FileChange revision_change(const Revision *revision, const char *path, Buffer *before) {
    path = text_format("%s%s", revision->prefix, path);
    const char *old_path = json_string_value(json_object_get(revision->edited, path));
    if (!json_object_get(revision->existed, old_path ? old_path : path))
        return FILE_NEW;
    if (!old_path)
        return FILE_SAME;
    const char *object = text_shell_word(text_format("%s:%s", revision->commit, old_path));
    *before = git_output(revision->root, text_format("cat-file blob %s", object));
    return FILE_EDITED;
}
