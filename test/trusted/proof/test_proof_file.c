#include "checker/prove/proof_file.h"
#include "fuzzer/generate/program.h"
#include "fuzzer/generate/type.h"
#include "support/support.h"

static Verification verified(const char *text, Claim claim) {
    return verify_proof_file(source_of(text), claim.left.term, claim.right.term);
}

static json_t *random_node(Random *random, const json_t *nodes) {
    return json_array_get(nodes, random_below(random, json_array_size(nodes)));
}

static void damage(Random *random, json_t *proof) {
    json_t *nodes = json_object_get(proof, "nodes");
    json_t *node = random_node(random, nodes);
    const json_t *other = random_node(random, nodes);
    static const char *const KEYS[] = {"c", "premises", "rewrites", "rule"};
    const char *key = RANDOM_ITEM(random, KEYS);
    uint32_t way = random_below(random, 4);
    if (way == 0)
        json_object_set_new(node, "rule", json_string(RANDOM_ITEM(random, RULE_NAMES)));
    else if (way == 1)
        json_object_del(node, key);
    else
        json_object_set(node, key, json_object_get(other, key));
}

/* A claim that differs from M ⊑ N in one node, or is its converse. */
static bool nearby_claim(Random *random, const Expr *m, const Expr *n, Claim *claim) {
    uint32_t at = random_below(random, n->size);
    const Expr *node = expr_node(n, at);
    const Expr *other = node->kind == EXPR_CONST && node->constant.type != UNIT
                            ? expr_const(node->constant.type, !node->constant.number)
                            : expr_node(n, random_below(random, n->size));
    bool converse = random_percent(random, 25);
    claim->left.term = elaborate_if_typed(converse ? n : m, (ElabOptions){0});
    claim->right.term =
        elaborate_if_typed(converse ? m : expr_with_node(n, at, other), (ElabOptions){0});
    return claim->right.term && !search(claim->left.term, claim->right.term, &(Mismatch){0});
}

TEST(no_damaged_proof_is_accepted_for_a_claim_without_one) {
    Grammar grammar = whole_grammar(14);
    CheckOptions options = check_defaults();
    options.probes = 0;
    int tried = 0;
    for (uint64_t i = 0; i < 400; i++) {
        Random random = random_stream(9, i);
        const Expr *m = generate_program(&random, &grammar);
        const Expr *n = loosen_somehow(&random, m);
        Verdict verdict = check_claim(claim_of_exprs(m, n), options);
        Buffer text = {0};
        put_proof_file(&text,
                       (Judgment){verdict.empty.proof, verdict.empty.left, verdict.empty.right});
        assert_null(verified(buffer_text(&text), verdict.claim).refusal);
        for (int round = 0; round < 12; round++) {
            Claim underivable;
            if (!nearby_claim(&random, m, n, &underivable))
                continue;
            json_t *proof = json_loads(buffer_text(&text), 0, NULL);
            for (int k = 0; k < round % 4; k++)
                damage(&random, proof);
            assert_non_null(verified(json_dumps(proof, 0), underivable).refusal);
            tried++;
        }
    }
    assert_true(tried > 1000);
}

#define NODES(...) "{\"format\":\"gradcheck-proof\",\"version\":1,\"nodes\":[" #__VA_ARGS__ "]}"

TEST(a_refusal_names_the_rule_and_the_condition) {
    /* clang-format off */
    static const char *const CASES[][2] = {
        {"{\"format\":", "format: the file must be JSON, but at line 1"},
        {"[]", "format: \"format\" must be there"},
        {NODES(), "at least one node"},
        {NODES({"id":1,"rule":"Const","c":"r(Nat)"}), "\"id\" must be its place"},
        {NODES({"id":0,"rule":"Trans","c":"r(Nat)"}), "there is no rule called \"Trans\""},
        {NODES({"id":0,"rule":"Const","c":"inj_nat ; inj_nat"}), "format: \"c\" must be a derivation"},
        {NODES({"id":0,"rule":"EquivTyPrec","c":"r(Nat)","premises":[0]}), "there is no cycle"},
        {NODES({"id":0,"rule":"Const","c":"r(Nat)"},{"id":1,"rule":"Const","c":"r(Nat)"}), "must be a premise"},
        {NODES({"id":0,"rule":"Const","c":"r(Nat)"},{"id":1,"rule":"Prim","c":"r(Nat)","premises":[0,0]}), "only once"},
        {NODES({"id":0,"rule":"ErrBot","c":"r(Nat)"}), "ErrBot: the left term must be err"},
        {NODES({"id":0,"rule":"Const","c":"r(Nat)"},{"id":1,"rule":"EquivTyPrec","c":"r(Nat)","premises":[0],
               "rewrites":[{"equation":"assoc","to":"r(Nat)"}]}), "assoc: the derivations must differ"},
    };
    /* clang-format on */
    EACH(i, CASES) {
        assert_contains(verified(CASES[i][0], claim_of("1", "1")).refusal, CASES[i][1]);
    }
}

TEST(a_proof_has_the_first_version_that_can_hold_it) {
    static const struct {
        const char *left, *right;
        int version;
    } CASES[] = {
        {"fun f : Nat -> Nat . (f 1, true); ()", "fun f . (f 1, true); ()", 1},
        {"err[Nat]", "!(ref 1)", 1},
        {"!(ref 1)", "!(ref (1 : ?))", 2},
        {"length (array 1 1)", "length (array 1 1)", 2},
        {"match inl 1 with inl x => 0 | inr y => 0",
         "match (inl 1 : ?) with inl x => 0 | inr y => 0", 2},
        {"is_empty []", "is_empty []", 2},
        {"floor 1.5", "floor (1.5 : ?)", 2},
        {"strlen \"a\"", "strlen (\"a\" : ?)", 2},
    };
    EACH(i, CASES) {
        Verdict verdict = verdict_of(CASES[i].left, CASES[i].right);
        Buffer text = {0};
        put_proof_file(&text,
                       (Judgment){verdict.empty.proof, verdict.empty.left, verdict.empty.right});
        json_t *proof = json_loads(buffer_text(&text), 0, NULL);
        assert_int_equal(json_integer_value(json_object_get(proof, "version")), CASES[i].version);
        json_object_set_new(proof, "version", json_integer(2));
        assert_null(verified(json_dumps(proof, 0), verdict.claim).refusal);
        json_object_set_new(proof, "version", json_integer(1));
        const char *refusal = verified(json_dumps(proof, 0), verdict.claim).refusal;
        if (CASES[i].version == 1)
            assert_null(refusal);
        else
            assert_contains(refusal, "need \"version\": 2");
    }
}

TEST(the_documented_proof_verifies) {
    shell("sed -n '/^```json$/,/^```$/p' $ROOT/docs/reference/proofs.md | grep -v '```' > p.json");
    assert_int_equal(shell("gradcheck verify p.json -e 1 -e '(1 : ?)'").status, 0);
    Ran other = shell("gradcheck verify p.json -e 1 -e '(2 : ?)'");
    assert_int_equal(other.status, 1);
    assert_contains(other.out, "p.json, node 0: Const: the constants must be equal");
    assert_contains(other.out, "<arg3>:1:2: the right term, of type Nat");
    Ran later =
        shell("sed 's/\"version\": 1/\"version\": 5/' p.json | gradcheck verify - -e 1 -e 1");
    assert_int_equal(later.status, 2);
    assert_contains(later.err, "needs a later gradcheck");
}

TEST(exports_need_a_derivation_and_spare_the_programs) {
    scratch_write("m.gtlc", "fun f : Nat -> Nat . f 1");
    assert_int_equal(shell("gradcheck m.gtlc -e 'fun f . f 1' --proof q.json && "
                           "gradcheck verify q.json m.gtlc -e 'fun g . g 1'")
                         .status,
                     0);
    assert_int_equal(shell("gradcheck m.gtlc m.gtlc --proof ./m.gtlc").status, 2);
    assert_string_equal(scratch_read("m.gtlc"), "fun f : Nat -> Nat . f 1");
    assert_contains(shell("gradcheck -e 1 -e 2 --proof none.json; ls none.json").err,
                    "not written");
}

TEST(the_tree_shows_rules_delta_and_rewrites) {
    Ran ran =
        shell("gradcheck --derivation -e 'assume x : Nat in suc x' -e 'assume y : ? in suc y'");
    assert_contains(ran.out, "\nPrim  x/y : inj_nat ⊢ suc x  ⊑  suc dn[inj_nat] y  :  r(Nat)\n"
                             "└ DnR  Δ ⊢ x  ⊑  dn[inj_nat] y  :  r(Nat)\n"
                             "  └ EquivTyPrec  ");
    assert_contains(ran.out, "≡ r(Nat) ; inj_nat  by left-unit\n");
}

TESTS(T(no_damaged_proof_is_accepted_for_a_claim_without_one),
      T(a_refusal_names_the_rule_and_the_condition),
      T(a_proof_has_the_first_version_that_can_hold_it), T(the_documented_proof_verifies),
      T(exports_need_a_derivation_and_spare_the_programs),
      T(the_tree_shows_rules_delta_and_rewrites))
