/* Each pair of files is checked as it would be alone, and passes if that
 * would exit 0. */
#include "cli/batch/folders.h"

#include <errno.h>
#include <unistd.h>

#include "checker/corpus/pairs.h"
#include "cli/batch/batch.h"
#include "cli/checking.h"
#include "system/file.h"
#include "system/pool.h"

/* What a worker finds out about one pair. */
typedef struct {
    BatchResult common;
    bool has_new_error;
    const char *details; /* what `check` would print, with --json or --derivation; else NULL */
} PairResult;

typedef struct {
    const Options *options;
    const Adapter *adapter;
    FilePairs pairs;

    ClaimBatch batch;
    uint64_t allowed_new_errors; /* pairs that have one, and passed */
    json_t *results;
} Gate;

typedef struct {
    const Gate *gate;
    const FilePair *pair;
    PairResult result;
} PairCheck;

static const char *json_as_text(const json_t *json) {
    Buffer out = {0};
    put_json(&out, json);
    return buffer_text(&out);
}

/* As the words of a header in a corpus. */
static const char *what_happened(const Options *options, const Verdict *verdict) {
    if (verdict->kind != VERDICT_PROVED)
        return VERDICT_NAMES[verdict->kind];
    if (verdict->probing.moved_seal)
        return "proved, but a caller's seal moved";
    const char *words = "proved";
    if (options->deny_new_errors)
        words = text_format("%s new-error=%s", words, new_error_word(verdict));
    if (options->require_theorem)
        words = text_format("%s%s", words, basis_words(verdict));
    return words;
}

static const char *what_is_expected(const Options *options) {
    return text_format("proved%s%s", options->deny_new_errors ? " new-error=no" : "",
                       options->require_theorem ? THEOREM_WORDS : "");
}

static Page plain_page(const Options *options) {
    Page page = new_page(options);
    page.style.color = false;
    return page;
}

static void check_pair(void *data) {
    PairCheck *a = data;
    const Options *options = a->gate->options;
    PairResult *result = &a->result;
    Claim claim = pair_claim(a->pair, options_reading(options));
    Verdict verdict = check_on(a->gate->adapter, claim, options_for_program(options, &claim.left));
    result->common.status = exit_for_check(options, &verdict);
    result->has_new_error = verdict_new_errors(&verdict) == NEW_ERRORS_FOUND;
    Page page = plain_page(options);
    if (result->common.status != EXIT_YES || options->derivation)
        say_check(&page, options, &verdict);
    if (result->common.status != EXIT_YES)
        mark_failed(&result->common.claim, what_is_expected(options),
                    what_happened(options, &verdict), NULL, &page);
    if (options->json)
        result->details = json_as_text(json_check(options, &verdict));
    else if (options->derivation)
        result->details = buffer_text(&page.buffer);
}

static PairResult result_of_failure(const Options *options, const FilePair *pair,
                                    const Failure *failure) {
    PairResult result = {.common = {{.name = pair->name}, exit_for_failure(failure)}};
    Page page = plain_page(options);
    say_failure(&page, failure);
    mark_failed(&result.common.claim, what_is_expected(options), "no verdict", failure, &page);
    if (options->json)
        result.details = json_as_text(JSON_OBJECT_OF("error", json_failure(failure)));
    return result;
}

static void run_task(void *data, uint64_t task, Buffer *out) {
    const Gate *gate = data;
    const FilePair *pair = &gate->pairs.items[task];
    PairCheck a = {gate, pair, {.common.claim.name = pair->name}};
    const Failure *failure = attempt(check_pair, &a);
    PairResult result = failure ? result_of_failure(gate->options, pair, failure) : a.result;
    batch_send(out, &result.common);
    message_put_number(out, result.has_new_error);
    message_put_text(out, result.details);
}

static PairResult take_result(Message *in) {
    PairResult result = {.common = batch_receive(in)};
    result.has_new_error = message_take_number(in);
    result.details = message_take_text(in);
    return result;
}

static const char *rerun_command(const Options *options, const FilePair *pair) {
    return text_format(
        "gradcheck check %s %s%s%s", text_shell_word(path_unlike_a_flag(pair->paths[0])),
        text_shell_word(path_unlike_a_flag(pair->paths[1])), options_as_words(options),
        options->deny_new_errors ? " --deny-new-errors" : "");
}

static void note_pass(Gate *gate, const FilePair *pair, const PairResult *result) {
    batch_pass(&gate->batch, pair->paths[0], &result->common);
    gate->allowed_new_errors += result->has_new_error;
    if (!gate->options->derivation)
        return;
    Page page = new_page(gate->options);
    say(&page, "%s\n", result->details);
    batch_show(&gate->batch, &page);
}

static json_t *json_result(const FilePair *pair, const PairResult *result) {
    json_t *check = json_loads(result->details, JSON_ALLOW_NUL, NULL);
    if (!check)
        fail_internal("a worker's report is not JSON");
    return JSON_OBJECT_OF("name", json_text(pair->name), "status",
                          json_count(result->common.status), "check", check);
}

static bool collect_task(void *data, uint64_t task, Message message) {
    Gate *gate = data;
    const FilePair *pair = &gate->pairs.items[task];
    PairResult result = take_result(&message);
    if (result.common.status == EXIT_YES)
        note_pass(gate, pair, &result);
    else
        batch_fail(&gate->batch, pair->paths[0], &result.common,
                   rerun_command(gate->options, pair));
    if (gate->options->json)
        json_array_append_new(gate->results, json_result(pair, &result));
    batch_show_progress(&gate->batch);
    return true;
}

static const char *remark_on_new_errors(uint64_t count) {
    if (count == 0)
        return "";
    return text_format("%s passed with a new error, which --deny-new-errors would show\n",
                       text_count(count, "pair"));
}

Exit check_folders(const Options *options) {
    FilePairs all = pairs_find(options->operands.items[0].text, options->operands.items[1].text);
    check_spares_pairs(options, &all);
    Gate gate = {.options = options,

                 .pairs = pairs_in_shard(all, options_shard(options)),
                 .results = json_array()};
    gate.adapter = open_adapter(options);
    gate.batch = batch_start(options, gate.pairs.count);
    pool_run((Pool){gate.pairs.count, options_jobs(options), run_task, collect_task, &gate, false});
    return batch_conclude(&gate.batch, JSON_OBJECT_OF("pairs", gate.results),
                          remark_on_new_errors(gate.allowed_new_errors));
}

static bool is_folder(Operand operand) {
    return !operand.is_program && !text_equal(operand.text, "-") && path_is_folder(operand.text);
}

static _Noreturn void fail_unmatched(Operand folder, Operand other) {
    if (!other.is_program && !text_equal(other.text, "-") && access(other.text, F_OK) != 0)
        fail_in(other.text, "cannot read it: %s", strerror(errno));
    fail_in(folder.text, "it is a folder, not a file; give two folders or two programs");
}

bool operands_are_folders(const Options *options) {
    const Operand *operands = options->operands.items;
    for (int side = 0; side < 2; side++)
        if (is_folder(operands[side]) && !is_folder(operands[!side]))
            fail_unmatched(operands[side], operands[!side]);
    bool folders = is_folder(operands[0]);
    if (folders && (options->proof || options->latex || options->coq || options->html))
        fail(
            "--proof, --latex, --coq and --html describe one claim, so they need two programs, not "
            "folders");
    if (!folders && (options->jobs.given || options->shard || options->junit))
        fail("check has --jobs, --shard and --junit only for two folders");
    return folders;
}
