/* Workers take tasks in rising order, and results come back in that order, so each side walks
 * through the files once. A file is rewritten when the last of its tasks has come back. */
#include "cli/batch/suite.h"

#include "base/arith.h"
#include "cli/batch/batch.h"
#include "cli/checking.h"
#include "system/pool.h"

/* A task is a stretch of one file's claims. */
enum { MOST_CLAIMS_IN_A_TASK = 128, TASKS_FOR_EACH_JOB = 16 };

/* The file that a task is in. It only moves forwards. */
typedef struct {
    size_t file;
    uint64_t first_task;
} Bookmark;

typedef struct {
    const Options *options;
    Corpus corpus;
    uint64_t task_size;
    Bookmark working, collecting;
    CorpusCursor cursor; /* the worker's */

    ClaimBatch batch;
    uint64_t updated;
    Vec(HeaderEdit) edits; /* of the file being collected */
    Page edit_list;        /* shown once they are saved */
    json_t *updates;
} Suite;

static uint64_t tasks_in(const Suite *s, size_t file) {
    return (s->corpus.files.items[file].chosen + s->task_size - 1) / s->task_size;
}

static const CorpusFile *turn_to(const Suite *s, Bookmark *at, uint64_t task) {
    while (task >= at->first_task + tasks_in(s, at->file))
        at->first_task += tasks_in(s, at->file++);
    return &s->corpus.files.items[at->file];
}

/* Fails a claim that lacks a theorem, beyond the help of --update. True if nothing else is wrong.
 */
static bool fail_for_basis(const Options *options, ClaimResult *result) {
    if (result->failure || !lacks_theorem(options, &result->verdict))
        return false;
    const char *basis = basis_words(&result->verdict);
    result->new_header = NULL;
    if (result->expected) {
        result->happened = text_format("%s%s", result->happened, basis);
        return false;
    }
    result->expected = "proved" THEOREM_WORDS;
    result->happened = text_format("proved%s", basis);
    return true;
}

static BatchResult result_of(const Options *options, const ClaimEntry *claim, CheckOptions check) {
    ClaimResult result;
    run_claim(claim, options_reading(options), check, &result);
    Exit status = EXIT_YES;
    if (fail_for_basis(options, &result))
        status = EXIT_DONT_KNOW;
    else if (result.expected && result.failure && result.failure->kind == FAILURE_INTERNAL)
        status = EXIT_INTERNAL;
    else if (result.expected)
        status = EXIT_NO;
    return (BatchResult){claim_report(claim, &result, options->ascii), status};
}

static void run_task(void *data, uint64_t task, Buffer *out) {
    Suite *s = data;
    const CorpusFile *file = turn_to(s, &s->working, task);
    CheckOptions options = options_for_check(s->options);
    uint64_t first = (task - s->working.first_task) * s->task_size;
    if (s->cursor.file != file)
        s->cursor = corpus_cursor(&s->corpus, file);
    for (ClaimEntry claim;
         s->cursor.taken < first + s->task_size && corpus_next(&s->cursor, &claim);) {
        if (s->cursor.taken <= first)
            continue;
        BatchResult result = result_of(s->options, &claim, options);
        batch_send(out, &result);
    }
}

static void note_update(Suite *s, const char *path, const ClaimReport *c) {
    s->updated++;
    VEC_PUSH(&s->edits, c->update);
    say(&s->edit_list, "%s  %s:%u: %s: %s, was %s\n", toned(&s->edit_list, TONE_UNSURE, "updated"),
        path, c->line, c->name, c->happened, c->expected);
    if (s->options->json)
        json_array_append_new(s->updates, json_claim_report(path, c));
}

static const char *rerun_command(const Options *options, const char *path, uint32_t line) {
    const char *place = text_shell_word(text_format("%s:%u", path_unlike_a_flag(path), line));
    return text_format("gradcheck test %s%s", place, options_as_words(options));
}

static void note_result(Suite *s, const char *path, const BatchResult *result) {
    const ClaimReport *c = &result->claim;
    bool updated = s->options->update && c->update.text;
    if (updated)
        note_update(s, path, c);
    if (updated || result->status == EXIT_YES)
        batch_pass(&s->batch, path, result);
    else
        batch_fail(&s->batch, path, result, rerun_command(s->options, path, c->line));
}

static void save_updates(Suite *s, const CorpusFile *file) {
    if (s->edits.count == 0)
        return;
    progress_clear(&s->batch.progress);
    rewrite_headers(corpus_reread(file), s->edits.items, s->edits.count);
    batch_show(&s->batch, &s->edit_list);
    s->edits.count = s->edit_list.buffer.length = 0;
}

static bool collect_task(void *data, uint64_t task, Message message) {
    Suite *s = data;
    const CorpusFile *file = turn_to(s, &s->collecting, task);
    while (message.next < message.end) {
        BatchResult result = batch_receive(&message);
        note_result(s, file->path, &result);
    }
    if (task + 1 == s->collecting.first_task + tasks_in(s, s->collecting.file))
        save_updates(s, file);
    batch_show_progress(&s->batch);
    return true;
}

Exit run_suite(const Options *options, Corpus corpus) {
    Suite s = {.options = options,
               .corpus = corpus,
               .edit_list = new_page(options),
               .updates = json_array()};
    s.batch = batch_start(options, s.corpus.chosen);
    Pool pool = {0, options_jobs(options), run_task, collect_task, &s, !options->jobs.given};
    s.task_size =
        MIN(1 + s.corpus.chosen / pool.jobs / TASKS_FOR_EACH_JOB, (uint64_t)MOST_CLAIMS_IN_A_TASK);
    for (size_t file = 0; file < s.corpus.files.count; file++)
        pool.tasks += tasks_in(&s, file);
    pool_run(pool);
    const char *remark =
        s.updated ? text_format("%s updated\n", text_count(s.updated, "claim")) : "";
    return batch_conclude(&s.batch, JSON_OBJECT_OF("updated", s.updates), remark);
}
