#include "audit/common/stage.h"

#include "base/fail.h"
#include "base/limits.h"
#include "system/copy.h"
#include "system/file.h"

typedef struct {
    const Stage *stage;
    const Buffer *contents;
    const char *build, *command;
    Performance result;
} Request;

Stage stage_for(Language language, const char *file, const char *root) {
    language.origin = path_resolved(path_folder(file));
    if (!root)
        return (Stage){language, file, NULL, path_name(file)};
    const char *resolved = path_resolved(root);
    if (!path_is_folder(resolved))
        fail_in(root, "--root takes a folder");
    const char *folder = path_within(resolved, path_resolved(path_folder(file)));
    if (!folder)
        fail_in(file, "this file is not inside --root %s", root);
    return (Stage){language, file, resolved, path_join(*folder ? folder : ".", path_name(file))};
}

bool transcript_succeeded(const Transcript *transcript) {
    return transcript->ending == ENDING_EXITED && transcript->code == 0;
}

/* Output may hold any bytes, NUL among them. */
static Buffer replaced(Buffer text, const char *old, const char *new) {
    Buffer out = {0};
    size_t length = strlen(old);
    size_t done = 0;
    for (size_t at = 0; at + length <= text.length; at++) {
        if (at < done || text.bytes[at] != *old || memcmp(text.bytes + at, old, length) != 0)
            continue;
        put_bytes(&out, text.bytes + done, at - done);
        put(&out, new);
        done = at + length;
    }
    if (done == 0)
        return text;
    put_bytes(&out, text.bytes + done, text.length - done);
    return out;
}

/* The last step catches the folder in any other spelling, such as JSON's with `\/`. */
static Buffer without_scratch(Buffer text, const char *workspace, const char *copy) {
    text = replaced(text, text_format("%s/", copy), "");
    text = replaced(text, copy, ".");
    return replaced(text, path_name(workspace), "scratch");
}

static Transcript run_in(Workspace *workspace, const char *copy, const Stage *stage,
                         const char *command) {
    const char *text = text_format("cd %s || exit 126\n%s", text_shell_word(copy),
                                   language_command(&stage->language, command, stage->path));
    Transcript said = workspace_run(
        workspace, (ShellCommand){text, stage->language.milliseconds, MAX_FILE_BYTES, true});
    said.output = without_scratch(said.output, workspace_folder(workspace), copy);
    said.errors = without_scratch(said.errors, workspace_folder(workspace), copy);
    return said;
}

/* The copy keeps the project's name, which may be that of a package. */
static const char *make_copy(const Stage *stage, const char *workspace) {
    bool named = stage->root && *path_name(stage->root);
    const char *copy = path_join(workspace, named ? path_name(stage->root) : "program");
    if (stage->root)
        folder_copy(stage->root, copy, path_folder(workspace));
    folder_create(path_folder(path_join(copy, stage->path)));
    return copy;
}

static void perform(Workspace *workspace, void *data) {
    Request *request = data;
    const Stage *stage = request->stage;
    Performance *result = &request->result;
    const char *copy = make_copy(stage, path_resolved(workspace_folder(workspace)));
    file_put(path_join(copy, stage->path), request->contents, stage->file);
    if (request->build) {
        result->transcript = run_in(workspace, copy, stage, request->build);
        result->in_build = !transcript_succeeded(&result->transcript);
    }
    if (!result->in_build)
        result->transcript = run_in(workspace, copy, stage, request->command);
}

Performance stage_perform(const Stage *stage, const Buffer *contents, const char *build,
                          const char *command) {
    Request request = {.stage = stage, .contents = contents, .build = build, .command = command};
    workspace_with(perform, &request);
    return request.result;
}
