/* The public library. A claim lives in malloc memory and holds nothing collected, so the caller
 * may keep it anywhere. */
#include "gradcheck.h"

#include <pthread.h>
#include <stdlib.h>

#include "base/limits.h"
#include "checker/print/print.h"
#include "checker/report/text.h"
#include "checker/report/verdict.h"
#include "system/file.h"
#include "system/stack.h"

typedef struct {
    gradcheck_verdict verdict;
    NewErrors new_errors;
    Basis basis;
    char *report;
    char *witness[2], *new_error[2];
} Result;

struct gradcheck_claim {
    char *programs[2];
    char *callers; /* a word or contexts, which each check reads; NULL for any */
    ElabOptions elab;
    CheckOptions check;
    Result result;
};

gradcheck_claim *gradcheck_claim_new(const char *left, const char *right) {
    gradcheck_claim *claim = left && right ? calloc(1, sizeof *claim) : NULL;
    if (!claim)
        return NULL;
    claim->check = check_defaults();
    claim->programs[GRADCHECK_LEFT] = strdup(left);
    claim->programs[GRADCHECK_RIGHT] = strdup(right);
    if (claim->programs[GRADCHECK_LEFT] && claim->programs[GRADCHECK_RIGHT])
        return claim;
    gradcheck_claim_free(claim);
    return NULL;
}

static void clear_result(Result *result) {
    free(result->report);
    for (int side = 0; side < 2; side++) {
        free(result->witness[side]);
        free(result->new_error[side]);
    }
    *result = (Result){.verdict = GRADCHECK_BAD_INPUT};
}

void gradcheck_claim_free(gradcheck_claim *claim) {
    if (!claim)
        return;
    clear_result(&claim->result);
    free(claim->programs[GRADCHECK_LEFT]);
    free(claim->programs[GRADCHECK_RIGHT]);
    free(claim->callers);
    free(claim);
}

int gradcheck_set(gradcheck_claim *claim, gradcheck_setting setting, uint64_t value) {
    if (setting == GRADCHECK_FUEL && value <= NUMBER_MAX)
        claim->check.run.fuel = value;
    else if (setting == GRADCHECK_PROBES && value <= MAX_PROBES)
        claim->check.probes = (uint32_t)value;
    else if (setting == GRADCHECK_CORE && value <= 1)
        claim->elab.core = value;
    else if (setting == GRADCHECK_DEFER_TYPE_ERRORS && value <= 1)
        claim->elab.defer = value;
    else if (setting == GRADCHECK_EXTENSIONAL && value <= 1)
        claim->check.extensional = value;
    else
        return -1;
    return 0;
}

int gradcheck_set_semantics(gradcheck_claim *claim, const char *name) {
    const Semantics *semantics = name ? semantics_named(name) : NULL;
    if (semantics)
        claim->check.run.semantics = semantics;
    return semantics ? 0 : -1;
}

int gradcheck_set_callers(gradcheck_claim *claim, const char *callers) {
    char *copy = callers ? strdup(callers) : NULL;
    if (!copy)
        return -1;
    free(claim->callers);
    claim->callers = copy;
    return 0;
}

static char *kept(const char *text) {
    char *copy = strdup(text);
    if (!copy)
        fail_out_of_memory();
    return copy;
}

typedef struct {
    const Probe *probe;
    char **programs;
} Keeping;

static void keep_programs(void *data) {
    const Keeping *k = data;
    if (!k->probe)
        return;
    const char *left = print_term(k->probe->in.left, (Layout){0});
    k->programs[GRADCHECK_RIGHT] = kept(print_term(k->probe->in.right, (Layout){0}));
    k->programs[GRADCHECK_LEFT] = kept(left);
}

static const Source *source_named(const char *name, const char *text) {
    return file_from_bytes(name, text, strlen(text), MAX_FILE_BYTES);
}

static CheckOptions options_of(const gradcheck_claim *claim) {
    CheckOptions options = claim->check;
    if (claim->callers && !callers_named(claim->callers, &options.callers))
        options.callers = callers_parse(source_named("callers", claim->callers));
    return options;
}

static void check(void *data) {
    static const gradcheck_verdict VERDICTS[VERDICT_COUNT] = {
        [VERDICT_PROVED] = GRADCHECK_PROVED,
        [VERDICT_REFUTED] = GRADCHECK_REFUTED,
        [VERDICT_VIOLATION] = GRADCHECK_VIOLATION,
        [VERDICT_UNPROVED] = GRADCHECK_UNPROVED,
    };
    gradcheck_claim *claim = data;
    Result *result = &claim->result;
    Parsed left = parse(source_named("left", claim->programs[GRADCHECK_LEFT]));
    Parsed right = parse(source_named("right", claim->programs[GRADCHECK_RIGHT]));
    Verdict verdict = check_claim(elaborate_claim(left, right, claim->elab), options_of(claim));
    attempt_input(keep_programs, &(Keeping){verdict_witness(&verdict), result->witness});
    attempt_input(keep_programs, &(Keeping){verdict.probing.new_error, result->new_error});
    Page page = {0};
    say_verdict(&page, &verdict);
    result->report = kept(buffer_text(&page.buffer));
    result->verdict = VERDICTS[verdict.kind];
    result->new_errors = verdict_new_errors(&verdict);
    result->basis = verdict_basis(&verdict);
}

typedef struct {
    Result *result;
    const Failure *failure;
} Failing;

static void keep_failure(void *data) {
    const Failing *f = data;
    Page page = {0};
    clear_result(f->result);
    if (f->failure->kind == FAILURE_INTERNAL)
        f->result->verdict = GRADCHECK_INTERNAL_ERROR;
    say_failure(&page, f->failure);
    f->result->report = kept(buffer_text(&page.buffer));
}

static void check_or_keep_failure(void *data) {
    Failing failing = {&((gradcheck_claim *)data)->result, attempt(check, data)};
    if (failing.failure)
        attempt(keep_failure, &failing);
}

/* There is one heap and one table of types, so checks take turns. */
static pthread_mutex_t engine = PTHREAD_MUTEX_INITIALIZER;

static void lock_engine(void) {
    pthread_mutex_lock(&engine);
}

static void unlock_engine(void) {
    pthread_mutex_unlock(&engine);
}

/* A child forked in the middle of a check would inherit a lock that nobody will release. */
static void make_forks_wait(void) {
    pthread_atfork(lock_engine, unlock_engine, unlock_engine);
}

gradcheck_verdict gradcheck_check(gradcheck_claim *claim) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, make_forks_wait);
    clear_result(&claim->result);
    lock_engine();
    on_deep_stack_as_guest(check_or_keep_failure, claim);
    unlock_engine();
    return claim->result.verdict;
}

const char *gradcheck_report(const gradcheck_claim *claim) {
    if (claim->result.report)
        return claim->result.report;
    return claim->result.verdict == GRADCHECK_BAD_INPUT ? "gradcheck: error: out of memory\n" : "";
}

const char *gradcheck_witness(const gradcheck_claim *claim, gradcheck_side side) {
    return claim->result.witness[side != GRADCHECK_LEFT];
}

const char *gradcheck_new_error(const gradcheck_claim *claim, gradcheck_side side) {
    return claim->result.new_error[side != GRADCHECK_LEFT];
}

int gradcheck_has_new_error(const gradcheck_claim *claim) {
    return claim->result.new_errors == NEW_ERRORS_FOUND;
}

int gradcheck_new_errors_unknown(const gradcheck_claim *claim) {
    return claim->result.new_errors == NEW_ERRORS_UNKNOWN;
}

const char *gradcheck_basis(const gradcheck_claim *claim) {
    return BASIS_NAMES[claim->result.basis];
}
