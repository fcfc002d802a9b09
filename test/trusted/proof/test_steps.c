/* Proof files that hold steps of rewriting. */
#include "checker/prove/proof_file.h"
#include "support/support.h"

#define LEFT "fun x : Nat . let y : ? = x * 2 in y + 1"
#define RIGHT "fun x . let y = x * 2 in y + 1"
#define PAIR "-e '" LEFT "' -e '" RIGHT "'"

TEST(steps_are_stored_and_verify_says_that_it_took_them) {
    assert_int_equal(shell("gradcheck --extensional --proof p.json " PAIR).status, 0);
    Ran ran = shell("gradcheck verify p.json " PAIR);
    assert_int_equal(ran.status, 0);
    assert_contains(ran.out, "(by rewriting)");
    assert_string_equal(field(shell("gradcheck verify --json p.json " PAIR), "basis"), "rewriting");
    ran = shell("gradcheck --extensional --quiet --proof q.json -e 1 -e 1 && "
                "gradcheck verify --json q.json -e 1 -e 1");
    assert_string_equal(field(ran, "basis"), "derivation");
}

static const struct {
    const char *edit, *refusal;
} EDITS[] = {
    {"s/retract/beta/", "step 1: beta: the term must have the law's form"},
    {"s/retract/magic/", "step 1: format: there is no law called"},
    {"s/\"left\"/\"right\"/", "step 0: upcast-out: the term must have the law's form"},
    {"s/\"left\"/\"both\"/", "step 0: format: there is no side called"},
    {"s/\\[0, 1, 0]/[0, 2, 0]/", "step 1: retract: the place must be in the term"},
    {"s/\\[0, 1, 0]/[0, -1]/", "step 1: format: "},
    {"s/\\[0, 1, 0]/&, \"binding\": 0/", "step 1: format: a step by this law has no key"},
    {"s/\"path\"/\"paths\"/", "step 0: format: a step has no key"},
    {"s/\"binding\": 0/\"binding\": 1/", "step 0: upcast-out: "},
    {"s/\"binding\": 0/\"binding\": 4294967296/", "step 0: format: "},
    {"/upcast-out/s/r(Nat)/r(Bool)/", "step 0: upcast-out: "},
    {"/upcast-out/s/r(Nat)/inj_nat/", "step 0: format: the \"c\" of a step must be r(A)"},
    {"/upcast-out/d", "step 0: retract: "},
    {"s/\"version\": 3/\"version\": 2/", ", node "},
};

TEST(a_step_that_was_tampered_with_is_refused) {
    assert_int_equal(shell("gradcheck --extensional --proof p.json " PAIR).status, 0);
    EACH(i, EDITS) {
        scratch_write("edit.sed", EDITS[i].edit);
        Ran ran = shell("sed -f edit.sed p.json > q.json; gradcheck verify q.json " PAIR);
        assert_int_equal(ran.status, 1);
        assert_contains(ran.out, EDITS[i].refusal);
    }
}

TEST(steps_do_not_carry_over_to_a_false_claim) {
    Claim claim = claim_of("fun x : Nat . 0", "fun x : Nat . let y = x * x in 0");
    Claim near = claim_of("fun x : Nat . 0", "fun x : Nat . let y = x / x in 0");
    Buffer file = {0};
    put_rewriting_file(&file, prove_by_rewriting(claim.left.term, claim.right.term),
                       claim.left.term, claim.right.term);
    const Source *source = source_of(buffer_text(&file));
    assert_int_equal(verify_proof_file(source, claim.left.term, claim.right.term).steps, 1);
    assert_contains(verify_proof_file(source, near.left.term, near.right.term).refusal, "step 0");
}

TESTS(T(steps_are_stored_and_verify_says_that_it_took_them),
      T(a_step_that_was_tampered_with_is_refused), T(steps_do_not_carry_over_to_a_false_claim))
