/* Proofs about polymorphism as files: their version, and who reads them. */
#include "checker/prove/proof_file.h"
#include "checker/prove/search.h"
#include "checker/surface/features.h"
#include "fuzzer/generate/program.h"
#include "fuzzer/generate/type.h"
#include "support/support.h"

static const struct {
    const char *left, *right;
    int version;
} CLAIMS[] = {
    {"/\\X . /\\Y . fun (x : X) (y : Y) . x", "/\\X . /\\X . fun x (y : X) . x", 4},
    {"hide X = Nat in 1", "hide X = ? in 1", 4},
    {"hide X = Nat in unseal[X] seal[X] 1", "hide X = ? in unseal[X] seal[X] 1", 4},
    {"let f = (/\\X . fun x : X . is[X] x) @(Y = Nat) in f (seal[Y] 1)",
     "let f = ((/\\X . fun x . is[X] x) : ?) @(Y = ?) in f (seal[Y] 1)", 4},
    {"(/\\X . fun x : X . [x]) @Nat 1", "(/\\X . fun x : X . [x]) @? 1", 4},
    {"([1], hide X = Nat in 1)", "([1], hide X = Nat in 1)", 4},
    {"err[Nat]", "hide X = Nat in 1", 1},
    {"[1]", "[1]", 2},
};

static Ran verify(size_t row) {
    scratch_write("m.gtlc", CLAIMS[row].left);
    scratch_write("n.gtlc", CLAIMS[row].right);
    return shell(
        "gradcheck --proof p.json m.gtlc n.gtlc > out && gradcheck verify p.json m.gtlc n.gtlc");
}

TEST(only_a_proof_that_names_polymorphism_is_version_4) {
    EACH(i, CLAIMS) {
        assert_int_equal(verify(i).status, 0);
        assert_contains(scratch_read("p.json"), text_format("\"version\": %d,", CLAIMS[i].version));
        for (int earlier = 1; earlier < 4 && CLAIMS[i].version == 4; earlier++) {
            Ran ran = shell(
                "sed 's/\"version\": 4/\"version\": %d/' p.json | gradcheck verify - m.gtlc n.gtlc",
                earlier);
            assert_int_equal(ran.status, 1);
            assert_contains(ran.out, "need \"version\": ");
        }
    }
}

TEST(random_proofs_read_back) {
    Grammar grammar = whole_grammar(30);
    grammar_add_features(&grammar, FEATURE_SEALS | FEATURE_POLYMORPHISM | FEATURES_ALL);
    int polymorphic = 0;
    for (uint64_t i = 0; i < 600; i++) {
        Random random = random_stream(5, i);
        const Expr *m = generate_program(&random, &grammar);
        Claim claim = claim_of_exprs(m, loosen_somehow(&random, m));
        const Term *left = claim.left.term;
        const Term *right = claim.right.term;
        const Proof *proof = search(left, right, &(Mismatch){0});
        if (!proof)
            continue;
        Buffer text = {0};
        put_proof_file(&text, (Judgment){proof, left, right});
        assert_null(verify_proof_file(source_of(buffer_text(&text)), left, right).refusal);
        polymorphic += strstr(buffer_text(&text), "\"version\": 4") != NULL;
    }
    assert_true(polymorphic > 100);
}

/* The step names `forall`, and the nodes do not. */
static const char *refusal_of(int version, const char *c) {
    const char *text = text_format(
        "{\"format\": \"gradcheck-proof\", \"version\": %d, \"steps\": [{\"side\": \"right\", "
        "\"law\": \"upcast-out\", \"binding\": 0, \"c\": \"%s\"}], "
        "\"nodes\": [{\"id\": 0, \"rule\": \"ErrBot\", \"c\": \"r(Nat)\"}]}",
        version, c);
    return verify_proof_file(source_of(text), term_of("err[Nat]"), term_of("let x = [] in 1"))
        .refusal;
}

TEST(a_step_may_name_polymorphism_from_version_4) {
    assert_null(refusal_of(3, "r(List Nat)"));
    assert_null(refusal_of(4, "r(List Nat)"));
    assert_null(refusal_of(4, "r(List (forall X . X))"));
    assert_contains(refusal_of(3, "r(List (forall X . X))"), "need \"version\": 4");
}

TEST(a_proof_cannot_bring_in_a_variable_of_its_own) {
    assert_contains(refusal_of(4, "r(List #0)"), "each type variable must be bound");
    assert_contains(refusal_of(4, "r(List #4000000000)"), "must be a derivation");
}

TESTS(T(random_proofs_read_back), T(only_a_proof_that_names_polymorphism_is_version_4),
      T(a_step_may_name_polymorphism_from_version_4),
      T(a_proof_cannot_bring_in_a_variable_of_its_own))
