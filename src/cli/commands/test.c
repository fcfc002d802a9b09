#include "cli/commands/check.h"

#include "base/arith.h"
#include "cli/tally.h"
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

    Tally tally;
    uint64_t updated;
    uint64_t without_theorem; /* claims that failed for that alone */
    bool met_a_bug;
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
    const char *basis = basis_word(verdict_basis(&result->verdict));
    result->new_header = NULL;
    if (result->expected) {
        result->happened = text_format("%s%s", result->happened, basis);
        return false;
    }
    result->expected = text_format("proved%s", basis_word(BASIS_DERIVATION));
    result->happened = text_format("proved%s", basis);
    return true;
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
        ClaimResult result;
        run_claim(&claim, s->options->elab, options, &result);
        message_put_number(out, fail_for_basis(s->options, &result));
        ClaimReport c = claim_report(&claim, &result, s->options->ascii);
        message_put_claim_report(out, &c);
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

static void note_failure(Suite *s, const char *path, const ClaimReport *c) {
    const char *place = text_shell_word(text_format("%s:%u", path_unlike_a_flag(path), c->line));
    s->met_a_bug |= c->internal;
    tally_fail(&s->tally, path, c,
               text_format("gradcheck test %s%s", place, options_as_words(s->options)));
}

static void note_claim(Suite *s, const char *path, const ClaimReport *c) {
    bool updated = c->expected && s->options->update && c->update.text;
    if (updated)
        note_update(s, path, c);
    if (c->expected && !updated)
        note_failure(s, path, c);
    else
        tally_pass(&s->tally, path, c);
}

static void save_updates(Suite *s, const CorpusFile *file) {
    if (s->edits.count == 0)
        return;
    progress_clear(&s->tally.progress);
    rewrite_headers(corpus_reread(file), s->edits.items, s->edits.count);
    tally_show(&s->tally, &s->edit_list);
    s->edits.count = s->edit_list.buffer.length = 0;
}

static bool collect_task(void *data, uint64_t task, Message result) {
    Suite *s = data;
    const CorpusFile *file = turn_to(s, &s->collecting, task);
    while (result.next < result.end) {
        s->without_theorem += message_take_number(&result);
        ClaimReport c = message_take_claim_report(&result);
        note_claim(s, file->path, &c);
    }
    if (task + 1 == s->collecting.first_task + tasks_in(s, s->collecting.file))
        save_updates(s, file);
    tally_show_progress(&s->tally);
    return true;
}

static void check_updatable(const Corpus *corpus) {
    for (size_t i = 0; i < corpus->files.count; i++)
        if (!corpus->files.items[i].ordinary)
            fail_in(corpus->files.items[i].path, "--update needs an ordinary file");
}

static Corpus load_corpus(const Options *options) {
    const char **paths = NEW_ARRAY(const char *, options->operands.count);
    for (size_t i = 0; i < options->operands.count; i++) {
        if (options->operands.items[i].is_program)
            fail("test takes files and folders, not -e");
        paths[i] = options->operands.items[i].text;
    }
    Corpus corpus = corpus_load(paths, options->operands.count,
                                (Selection){options->filter, options_shard(options)});
    check_spares_corpus(options, &corpus);
    if (options->update)
        check_updatable(&corpus);
    return corpus;
}

Exit command_test(const Options *options) {
    Suite s = {.options = options,
               .corpus = load_corpus(options),
               .edit_list = new_page(options),
               .updates = json_array()};
    s.tally = tally_start(options, s.corpus.chosen);
    Pool pool = {0, options_jobs(options), run_task, collect_task, &s, !options->jobs.given};
    s.task_size =
        MIN(1 + s.corpus.chosen / pool.jobs / TASKS_FOR_EACH_JOB, (uint64_t)MOST_CLAIMS_IN_A_TASK);
    for (size_t file = 0; file < s.corpus.files.count; file++)
        pool.tasks += tasks_in(&s, file);
    pool_run(pool);
    const char *remark =
        s.updated ? text_format("%s updated\n", text_count(s.updated, "claim")) : "";
    tally_conclude(&s.tally, JSON_OBJECT_OF("updated", s.updates), remark);
    if (s.met_a_bug)
        return EXIT_INTERNAL;
    if (s.tally.failed > s.without_theorem)
        return EXIT_NO;
    return s.without_theorem ? EXIT_DONT_KNOW : EXIT_YES;
}

const Help TEST_HELP = {
    .summary = "  gradcheck test PATH...       run .claims files, or the folders that hold them\n",
    .text = "Usage: gradcheck test PATH...\n"
            "Runs the claims in .claims files, or in folders of them. FILE:LINE runs one claim.\n"
            "\n"
            "  --extensional          with no derivation, also prove by evaluation or by "
            "rewriting\n" CALLERS_FLAG THEOREM_FLAG
            "  --filter TEXT          only claims whose names hold TEXT\n"
            "  --jobs N               processes to use (default: one for each core)\n"
            "  --shard K/N            only every N-th claim, from the K-th\n"
            "  --junit FILE           also write JUnit XML\n"
            "  --update               rewrite stale expectations\n"
            "\n"
            "Example:\n"
            "  gradcheck test corpus --junit report.xml\n",
};
