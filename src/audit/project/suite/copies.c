#include "audit/project/suite/copies.h"

#include "audit/common/output.h"
#include "base/fail.h"
#include "base/limits.h"
#include "checker/report/json.h"
#include "system/copy.h"
#include "system/folder.h"
#include "system/interrupt.h"
#include "system/pool.h"

enum { VERB_MINUTES = 60, MOST_COMPLAINT_BYTES = 2000 };

/* The copy keeps the project's name, which may be that of a package. */
static Copy make_copy(const Scratch *scratch, size_t worker) {
    const char *root = scratch->settings.root;
    Copy copy = {.home = text_format("%s/%zu", scratch->folder, worker)};
    copy.folder = text_format("%s/copy/%s", copy.home, *path_name(root) ? path_name(root) : "root");
    copy.run = path_join(copy.home, "run");
    folder_create(path_folder(copy.folder));
    folder_create(path_join(copy.home, "work"));
    folder_copy(root, copy.folder, path_folder(scratch->folder));
    copy.snapshot = snapshot_take(copy.folder, root);
    return copy;
}

const Copy *copy_restored(Scratch *scratch, size_t worker) {
    Copy *copy = &scratch->copies[worker];
    if (copy->snapshot)
        snapshot_restore(copy->snapshot);
    else
        *copy = make_copy(scratch, worker);
    folder_remove(copy->run);
    folder_create(path_join(copy->run, "tmp"));
    return copy;
}

void copy_put(const Scratch *scratch, const Copy *copy, const char *path, Buffer contents) {
    const char *place = path_join(copy->folder, path);
    folder_create(path_folder(place));
    file_put(place, &contents, path_join(scratch->settings.root, path));
    forget_caches_beside(place);
}

static const char *replaced(const char *text, const char *old, const char *new) {
    if (!strstr(text, old))
        return text;
    Buffer out = {0};
    for (const char *at; (at = strstr(text, old)); text = at + strlen(old)) {
        put_bytes(&out, text, (size_t)(at - text));
        put(&out, new);
    }
    put(&out, text);
    return buffer_text(&out);
}

/* The last step is for JSON's spelling of a path. */
const char *without_copy(const Copy *copy, const char *text) {
    if (!strstr(text, WORKSPACE_PREFIX))
        return text;
    text = replaced(text, text_format("%s/", copy->folder), "");
    text = replaced(text, copy->folder, ".");
    text = replaced(text, copy->home, "scratch");
    return replaced(text, replaced(copy->home, "/", "\\/"), "scratch");
}

json_t *json_texts(Texts texts) {
    json_t *array = json_array();
    for (size_t i = 0; i < texts.count; i++)
        json_array_append_new(array, json_text(texts.items[i]));
    return array;
}

const char *copy_lines(const Copy *copy) {
    return path_join(copy->run, "lines");
}

/* Each worker has its own TMPDIR, so that runs neither meet there nor leave anything. */
ShellCommand copy_command(const Scratch *scratch, const Copy *copy, const char *verb,
                          json_t *keys) {
    const ScratchSettings *settings = &scratch->settings;
    json_t *request = JSON_OBJECT_OF("origin", json_text(settings->root), "work",
                                     json_text(path_join(copy->home, "work")), "files",
                                     json_texts(settings->files), "run", json_text(settings->run));
    if (keys)
        json_object_update(request, keys);
    const char *path = text_format("%s/%s.json", copy->run, verb);
    const char *text = json_dumps(request, JSON_COMPACT);
    file_create(path, text, strlen(text), 0600);
    Buffer out = {0};
    putf(&out, "cd %s || exit 126\nexport TMPDIR=%s\n%s %s %s", text_shell_word(copy->folder),
         text_shell_word(path_join(copy->run, "tmp")), settings->language->helper, verb,
         text_shell_word(path));
    if (!text_equal(verb, "test"))
        putf(&out, " >%s", text_shell_word(copy_lines(copy)));
    return (ShellCommand){buffer_text(&out), VERB_MINUTES * UINT64_C(60000), MAX_FILE_BYTES, true};
}

static void run_errand(Workspace *workspace, void *data) {
    Errand *errand = data;
    uint64_t start = milliseconds_now();
    errand->said = workspace_run(workspace, errand->command);
    errand->milliseconds = milliseconds_now() - start;
}

static void put_stream(Buffer *out, Buffer stream) {
    message_put_number(out, stream.length);
    put_bytes(out, buffer_text(&stream), stream.length);
}

static Buffer take_stream(Message *in) {
    Buffer stream = {0};
    size_t length = message_take_number(in);
    put_bytes(&stream, in->next, length);
    in->next += length;
    return stream;
}

/* A workspace guards one command at a time, so each errand has its own. */
static void work(void *data, uint64_t task, Buffer *result) {
    Errand errand = ((Errand *)data)[task];
    if (errand.command.text)
        workspace_with(run_errand, &errand);
    message_put_number(result, errand.milliseconds);
    message_put_number(result, errand.said.ending);
    message_put_number(result, (uint64_t)errand.said.code);
    put_stream(result, errand.said.output);
    put_stream(result, errand.said.errors);
}

static bool collect(void *data, uint64_t task, Message result) {
    Errand *errand = &((Errand *)data)[task];
    errand->milliseconds = message_take_number(&result);
    errand->said.ending = (Ending)message_take_number(&result);
    errand->said.code = (int)message_take_number(&result);
    errand->said.output = take_stream(&result);
    errand->said.errors = take_stream(&result);
    return true;
}

void errands_run(Errand *errands, size_t count) {
    uint32_t real = 0;
    for (size_t i = 0; i < count; i++)
        real += errands[i].command.text != NULL;
    pool_run((Pool){count, real > 1 ? (uint32_t)count : 1, work, collect, errands, false});
    stop_check();
}

const char *verb_complaint(const Copy *copy, const char *verb, Transcript said) {
    if (said.ending == ENDING_TIMED_OUT)
        return text_format("the helper's `%s` did not end in %d minutes", verb, VERB_MINUTES);
    Buffer words = {.limit = MOST_COMPLAINT_BYTES};
    put(&words, text_trimmed(without_copy(copy, output_spelled(output_of(said.errors), false))));
    if (words.length == 0)
        return text_format("the helper's `%s` failed, and did not say why", verb);
    return utf8_repaired(buffer_text(&words));
}
