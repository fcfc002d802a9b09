/* Holds the kernel and the machine to the checker and the interpreter that are extracted from Coq.
 *
 *   agree PROGRAM SEED COUNT [CORPUS...]
 *
 * PROGRAM is gradcheck-extracted. It is given each claim of the corpus and COUNT random ones: both
 * sides to run, the proof if there is one, and that proof damaged. Exits 1 on any disagreement. */
#include <inttypes.h>
#include <stdlib.h>

#include "checker/corpus/corpus.h"
#include "checker/prove/proof_file.h"
#include "checker/prove/search.h"
#include "checker/report/json.h"
#include "checker/run/delay.h"
#include "checker/surface/features.h"
#include "fuzzer/generate/program.h"
#include "fuzzer/generate/type.h"
#include "support/operands.h"
#include "system/stack.h"
#include "theory/damage.h"
#include "theory/second.h"

enum {
    /* The model's fuel is a depth of calls. No run within the machine's budget goes this deep. */
    AMPLE_FUEL = 1000000000,
    /* For runs that the machine did not see the end of. */
    SCANT_FUEL = 300,
    ENOUGH_FOR_EVERY_RULE = 1000,
    MOST_SHOWN = 10,
    PROGRESS_EVERY = 10000,
};

typedef struct {
    uint64_t claims, polymorphic, proofs, underivable, ill_formed, with_perturb;
    uint64_t rules[COUNT_ROWS(RULES)]; /* their uses in accepted proofs */
    uint64_t runs[OUTCOME_COUNT], runs_with_perturb, runs_past_model;
    uint64_t damaged[DAMAGE_KINDS][3]; /* by the status that is expected */
} Tally;

typedef struct {
    char **arguments;
    Second second;
    RunSettings settings;
    Random random;
    const char *name; /* of the claim at hand */
    Tally tally;
    uint64_t disagreements;
    bool finished;
} Trial;

static void disagree(Trial *t, const char *about, const char *expected, Reply reply) {
    if (++t->disagreements <= MOST_SHOWN)
        printf("DISAGREE on %s, %s\n  gradcheck: %.300s\n  extracted: %.300s\n", t->name, about,
               expected, reply.text);
}

/* Where the machine ran out of steps, the model may only finish after more of them. */
static bool is_past_fuel(const Trial *t, Reply reply) {
    const char *steps = strstr(reply.text, ", steps ");
    return steps && strtoull(steps + strlen(", steps "), NULL, 10) > t->settings.fuel;
}

static const char *expected_of(const Run *run) {
    if (run->outcome == OUTCOME_VALUE)
        return text_format("value, steps %" PRIu64 ": %s", run->steps, run_value_text(run, 0));
    if (run->outcome == OUTCOME_ERROR)
        return text_format("error, steps %" PRIu64, run->steps);
    return "fuel";
}

static void compare_runs(Trial *t, const Term *term, const char *side) {
    if (term_has_perturb(term)) {
        t->tally.runs_with_perturb++;
        return;
    }
    const Run *run = run_term(term, t->settings);
    if (run->outcome == OUTCOME_LIMIT) {
        t->tally.runs[OUTCOME_LIMIT]++;
        return;
    }
    Reply reply = second_run(&t->second, term, run_terminated(run) ? AMPLE_FUEL : SCANT_FUEL);
    bool unknown = run->outcome == OUTCOME_FUEL;
    if (unknown && strncmp(reply.text, "limit", strlen("limit")) == 0) {
        t->tally.runs_past_model++;
        return;
    }
    t->tally.runs[run->outcome]++;
    if (!text_equal(reply.text, expected_of(run)) && !(unknown && is_past_fuel(t, reply)))
        disagree(t, side, expected_of(run), reply);
}

typedef struct {
    Submission submission;
    int status;
    const char *said;
} Ruling;

static void ask_kernel(void *data) {
    Ruling *r = data;
    Submission *s = &r->submission;
    const Source *file = source_new("proof", buffer_text(&s->proof), s->proof.length);
    Verification v = verify_proof_file(file, s->left, s->right);
    r->status = v.refusal ? 1 : 0;
    r->said = v.refusal ? v.refusal : "accepted";
}

/* Rewriting is outside the theorem, whatever the kernel says of it. */
static bool is_by_rewriting(const Buffer *proof) {
    const json_t *file = json_loadb(proof->bytes, proof->length, JSON_REJECT_DUPLICATES, NULL);
    json_int_t version = json_integer_value(json_object_get(file, "version"));
    if (version == POLYMORPHIC_PROOF_VERSION)
        return json_array_size(json_object_get(file, "steps")) > 0;
    return version == REWRITING_PROOF_VERSION;
}

/* Returns the status that was expected. */
static int compare_checkers(Trial *t, Submission s, const char *about) {
    Ruling kernel = {s, 2, "a later version"};
    attempt_input(ask_kernel, &kernel);
    Reply reply = second_verify(&t->second, &s.proof, s.left, s.right);
    if ((reply.status == 2 || kernel.status == 0) && is_by_rewriting(&s.proof))
        kernel = (Ruling){s, 2, "by rewriting"};
    if (reply.status != kernel.status)
        disagree(t, about, kernel.said, reply);
    return kernel.status;
}

static void compare_on_damage(Trial *t, const Submission *sound) {
    Submission damaged;
    uint32_t kind = random_below(&t->random, DAMAGE_KINDS);
    while (!damage(&t->random, kind, sound, &damaged))
        kind = random_below(&t->random, DAMAGE_KINDS);
    t->tally.damaged[kind][compare_checkers(t, damaged, damage_name(kind))]++;
}

static void count_rules(Tally *tally, const Proof *proof) {
    tally->rules[proof->rule]++;
    for (uint32_t i = 0; i < proof->arity; i++)
        count_rules(tally, proof->premises[i]);
}

static void compare_proofs(Trial *t, const Term *left, const Term *right) {
    const Proof *proof = search_and_check(left, right, &(Mismatch){0});
    if (!proof) {
        t->tally.underivable++;
        return;
    }
    if (term_has_perturb(left) || term_has_perturb(right)) {
        t->tally.with_perturb++;
        return;
    }
    Submission sound = {.left = left, .right = right};
    put_proof_file(&sound.proof, (Judgment){proof, left, right});
    Reply reply = second_verify(&t->second, &sound.proof, left, right);
    t->tally.proofs++;
    count_rules(&t->tally, proof);
    if (reply.status != 0)
        disagree(t, "its proof", "accepted", reply);
    compare_on_damage(t, &sound);
}

static void compare(Trial *t, const Term *left, const Term *right) {
    t->tally.claims++;
    t->tally.polymorphic += left->polymorphic;
    compare_proofs(t, left, right);
    compare_runs(t, left, "the left run");
    compare_runs(t, right, "the right run");
}

static uint64_t damaged_with(const Tally *tally, int status) {
    uint64_t count = 0;
    for (uint32_t kind = 0; kind < DAMAGE_KINDS; kind++)
        count += tally->damaged[kind][status];
    return count;
}

static void report(const Trial *t, const char *title) {
    const Tally *n = &t->tally;
    printf("%s: %" PRIu64 " claims, %" PRIu64 " disagreements so far\n", title, n->claims,
           t->disagreements);
    printf("  with polymorphism: %" PRIu64 "; uses of its rules:", n->polymorphic);
    for (Rule rule = RULE_TYPE_FUN; rule <= RULE_IS_SEALED; rule++)
        printf(" %s %" PRIu64, RULE_NAMES[rule], n->rules[rule]);
    printf("\n  proofs: %" PRIu64 "; left out: %" PRIu64 " with no derivation, %" PRIu64
           " with perturb, %" PRIu64 " with a static error\n",
           n->proofs, n->underivable, n->with_perturb, n->ill_formed);
    printf("  damaged proofs: %" PRIu64 " harmless, %" PRIu64 " refused, %" PRIu64
           " of a later version\n",
           damaged_with(n, 0), damaged_with(n, 1), damaged_with(n, 2));
    printf("  runs: %" PRIu64 " value, %" PRIu64 " error, %" PRIu64 " diverges, %" PRIu64
           " fuel; left out: %" PRIu64 " at a limit, %" PRIu64 " with perturb\n",
           n->runs[OUTCOME_VALUE], n->runs[OUTCOME_ERROR], n->runs[OUTCOME_DIVERGES],
           n->runs[OUTCOME_FUEL], n->runs[OUTCOME_LIMIT] + n->runs_past_model,
           n->runs_with_perturb);
    fflush(stdout);
}

typedef struct {
    ClaimEntry entry;
    Claim claim;
} Stored;

static void elaborate_stored(void *data) {
    Stored *s = data;
    Parsed left = parse(claim_side_source(&s->entry, 0));
    s->claim = elaborate_claim(left, parse(claim_side_source(&s->entry, 1)), (ElabOptions){0});
}

static void try_corpus(Trial *t, const char *path) {
    Corpus corpus = corpus_load(&path, 1, (Selection){.shard = {0, 1}});
    for (size_t i = 0; i < corpus.files.count; i++) {
        CorpusCursor cursor = corpus_cursor(&corpus, &corpus.files.items[i]);
        for (Stored s = {0}; corpus_next(&cursor, &s.entry);) {
            t->name = text_format("%s:%u", corpus.files.items[i].path, s.entry.line);
            if (attempt_input(elaborate_stored, &s))
                t->tally.ill_formed++;
            else
                compare(t, s.claim.left.term, s.claim.right.term);
        }
    }
    report(t, path);
    t->tally = (Tally){0};
}

/* A random program, perhaps loosened already, against a loosening of it. Only with `@A` may that
 * have no derivation. */
static void try_random(Trial *t, uint64_t seed, uint64_t index) {
    static const uint32_t SIZES[] = {10, 20, 40, 40, 80};
    static const uint32_t LOOSENED_ALREADY[] = {0, 0, 10, 20, 40};
    static const Features FEATURES[] = {
        FEATURES_ALL | FEATURE_TAGS, FEATURES_ALL | FEATURE_TAGS | FEATURE_SEALS, FEATURES_KNOWN};
    t->random = random_stream(seed, index);
    t->name = text_format("claim %" PRIu64 " of seed %" PRIu64, index, seed);
    Grammar grammar = whole_grammar(RANDOM_ITEM(&t->random, SIZES));
    Features features = RANDOM_ITEM(&t->random, FEATURES);
    grammar_add_features(&grammar, features);
    const Expr *e = generate_program(&t->random, &grammar);
    uint32_t percent = RANDOM_ITEM(&t->random, LOOSENED_ALREADY);
    e = loosen(&t->random, e, percent);
    const Term *left = elaborate_if_typed(e, (ElabOptions){0});
    const Term *right = elaborate_if_typed(loosen_somehow(&t->random, e), (ElabOptions){0});
    ENSURE(left && right);
    uint64_t proofs = t->tally.proofs;
    compare(t, left, right);
    if (t->tally.proofs == proofs && !(features & FEATURE_POLYMORPHISM))
        fail("a loosening had no derivation");
}

/* Random programs have none of these. */
static void try_library(Trial *t) {
    enum { USES_OF_EACH = 100 };
    for (int prim = BASIC_PRIM_COUNT; prim < PRIM_COUNT; prim++) {
        for (int i = 0; i < USES_OF_EACH; i++) {
            t->name = random_operation(&t->random, (Prim)prim);
            Parsed parsed = parse(source_new("operation", t->name, strlen(t->name)));
            Claim claim = elaborate_claim(parsed, parsed, (ElabOptions){0});
            compare_runs(t, claim.left.term, "its run");
        }
    }
    report(t, "the library's operators");
    t->tally = (Tally){0};
}

static void try_all(void *data) {
    Trial *t = data;
    unsigned long long seed;
    unsigned long long count;
    if (!text_to_number(t->arguments[2], UINT64_MAX, &seed) ||
        !text_to_number(t->arguments[3], UINT64_MAX, &count))
        fail("SEED and COUNT are numbers");
    t->second = second_start(t->arguments[1]);
    t->random = (Random){seed};
    t->settings = (RunSettings){
        .semantics = semantics_named("natural"), .fuel = DEFAULT_FUEL, .work = DEFAULT_WORK};
    for (char **path = t->arguments + 4; *path; path++)
        try_corpus(t, *path);
    try_library(t);
    t->settings.fuel = DEFAULT_FUEL / 100;
    t->settings.work = DEFAULT_WORK / 100;
    for (uint64_t i = 0; i < count; i++) {
        if (i > 0 && i % PROGRESS_EVERY == 0)
            report(t, "random, unfinished");
        try_random(t, seed, i);
    }
    report(t, "random");
    second_stop(&t->second);
    for (Rule rule = RULE_TYPE_FUN; rule <= RULE_IS_SEALED; rule++)
        if (count >= ENOUGH_FOR_EVERY_RULE && t->tally.rules[rule] == 0)
            fail("no proof used the rule %s", RULE_NAMES[rule]);
}

/* The trial is on this stack, which the collector sees. */
static void start(void *data) {
    Trial *outer = data;
    Trial t = {.arguments = outer->arguments, .name = "the start"};
    json_use_collector();
    const Failure *failure = attempt(try_all, &t);
    if (failure)
        printf("FAILED at %s: %s\n", t.name, failure->message);
    outer->finished = !failure;
    outer->disagreements = t.disagreements;
}

int main(int argc, char **argv) {
    Trial t = {.arguments = argv};
    if (argc < 4) {
        fputs("Usage: agree PROGRAM SEED COUNT [CORPUS...]\n", stderr);
        return 2;
    }
    if (!on_deep_stack(start, &t) || !t.finished)
        return 2;
    return t.disagreements > 0;
}
