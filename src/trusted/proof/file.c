#include "trusted/proof/file.h"

#include <jansson.h>

#include "trusted/kernel/require.h"
#include "trusted/kernel/rewriting.h"
#include "trusted/read/parse_type.h"

/* Deeper than any derivation of programs within the limits, and shallow enough for the stack. */
enum { DEEPEST_PROOF = 500000 };

typedef struct {
    const Proof *proof;
    uint32_t depth;
    bool used;
} Node;

typedef struct {
    const Source *file;
    const Term *left, *right;
    json_int_t version;
    Vec(Node) nodes;
    bool in_step; /* that step is being read or taken */
    size_t step;
    size_t steps;      /* that were taken */
    bool in_node;      /* the one after `nodes` is being read */
    bool checking;     /* the kernel has the proof */
    const Proof *last; /* that the kernel looked at */
} Reader;

static void well_formed(bool holds, const char *condition) {
    require(holds, "format", condition);
}

static const char *text_at(const json_t *object, const char *key) {
    const char *text = json_string_value(json_object_get(object, key));
    if (!text)
        well_formed(false, text_format("\"%s\" must be there, and be a string", key));
    return text;
}

static void known(bool found, const char *what, const char *name) {
    if (!found)
        well_formed(false, text_format("there is no %s called \"%.60s\"", what, name));
}

static Rule rule_at(const json_t *node) {
    const char *name = text_at(node, "rule");
    int rule = 0;
    while (rule < RULE_COUNT && !text_equal(RULE_NAMES[rule], name))
        rule++;
    known(rule < RULE_COUNT, "rule", name);
    return (Rule)rule;
}

static Equation equation_at(const json_t *step) {
    const char *name = text_at(step, "equation");
    Equation equation;
    known(equation_named(name, &equation), "equation", name);
    return equation;
}

static const Deriv *deriv_at(const json_t *object, const char *key) {
    const char *text = text_at(object, key);
    return parse_deriv_source(source_new(key, text, strlen(text)), &(bool){false});
}

/* A list that is left out is empty. */
static const json_t *list_at(const json_t *object, const char *key) {
    const json_t *list = json_object_get(object, key);
    if (list && !json_is_array(list))
        well_formed(false, text_format("\"%s\" must be a list", key));
    return list;
}

static const Equiv *read_rewrites(const json_t *rewrites, const Deriv *from) {
    const Equiv *proof = equiv_refl(from);
    for (size_t i = 0; i < json_array_size(rewrites); i++) {
        const json_t *step = json_array_get(rewrites, i);
        Equation equation = equation_at(step);
        proof = equiv_trans(proof, equiv_by(equation, equiv_view(proof)->to, deriv_at(step, "to")));
    }
    return proof;
}

static const Node *take_premise(const Reader *r, const json_t *id) {
    json_int_t n = json_is_integer(id) ? json_integer_value(id) : -1;
    well_formed(n >= 0 && (size_t)n < r->nodes.count,
                "a premise must be the id of an earlier node, so that there is no cycle");
    well_formed(!r->nodes.items[n].used, "a node may be a premise only once");
    r->nodes.items[n].used = true;
    return &r->nodes.items[n];
}

static void check_keys(const json_t *object, const char *what, const char *keys) {
    for (void *at = json_object_iter((json_t *)object); at;
         at = json_object_iter_next((json_t *)object, at)) {
        const char *key = json_object_iter_key(at);
        if (text_word_index(keys, key, strlen(key)) < 0)
            well_formed(false, text_format("%s has no key \"%.60s\"", what, key));
    }
}

static void allows_polymorphism(const Reader *r, bool used) {
    well_formed(!used || r->version >= POLYMORPHIC_PROOF_VERSION,
                "forall, type variables and seals, and their rules, need \"version\": 4");
}

static Node read_node(const Reader *r, const json_t *json) {
    check_keys(json, "a node", "id rule c premises rewrites comment");
    const json_t *id = json_object_get(json, "id");
    const json_t *premises = list_at(json, "premises");
    const json_t *rewrites = list_at(json, "rewrites");
    well_formed(json_is_integer(id) && (size_t)json_integer_value(id) == r->nodes.count,
                "a node's \"id\" must be its place in the list, from 0");
    Rule rule = rule_at(json);
    Proof *proof = proof_new(rule, deriv_at(json, "c"), (uint32_t)json_array_size(premises));
    int needed = proof_version_for(rule, proof->c);
    allows_polymorphism(r, needed == POLYMORPHIC_PROOF_VERSION);
    well_formed(needed <= r->version,
                "floats, strings, sums, lists, references and arrays, and their rules, need "
                "\"version\": 2");
    Node node = {proof, 0, false};
    for (uint32_t i = 0; i < proof->arity; i++) {
        const Node *premise = take_premise(r, json_array_get(premises, i));
        proof->premises[i] = premise->proof;
        node.depth = premise->depth < node.depth ? node.depth : premise->depth + 1;
    }
    well_formed(node.depth <= DEEPEST_PROOF, "a proof may be at most 500,000 deep");
    well_formed(!rewrites || rule == RULE_EQUIV, "only EquivTyPrec has \"rewrites\"");
    if (rule == RULE_EQUIV && proof->arity > 0)
        proof->equiv = read_rewrites(rewrites, proof->premises[0]->c);
    return node;
}

static uint32_t part_number(const json_t *json) {
    json_int_t n = json_is_integer(json) ? json_integer_value(json) : -1;
    well_formed(n >= 0 && n <= UINT32_MAX, "a \"path\" and a \"binding\" hold numbers of parts");
    return (uint32_t)n;
}

static RewritingStep read_step(const Reader *r, const json_t *json) {
    const char *side = text_at(json, "side");
    const char *name = text_at(json, "law");
    RewritingStep step = {.on_right = text_equal(side, "right")};
    known(step.on_right || text_equal(side, "left"), "side", side);
    int law = 0;
    while (law < EXTENSIONAL_LAW_COUNT && !text_equal(EXTENSIONAL_LAW_NAMES[law], name))
        law++;
    known(law < EXTENSIONAL_LAW_COUNT, "law", name);
    step.use.law = (ExtensionalLaw)law;
    if (step.use.law == BY_UPCAST_OUT) {
        check_keys(json, "a step", "side law path binding c comment");
        const Deriv *c = deriv_at(json, "c");
        well_formed(c->kind == DERIV_REFL, "the \"c\" of a step must be r(A)");
        allows_polymorphism(r, type_is_polymorphic(c->source));
        step.use.binding = part_number(json_object_get(json, "binding"));
        step.use.type = c->source;
    } else {
        check_keys(json, "a step by this law", "side law path comment");
    }
    const json_t *path = list_at(json, "path");
    for (size_t i = 0; i < json_array_size(path); i++) {
        Path turn = {step.path, part_number(json_array_get(path, i))};
        step.path = heap_copy(&turn, sizeof turn);
    }
    return step;
}

/* The nodes are about the programs that the steps lead to. */
static void take_steps(Reader *r, const json_t *json) {
    RewritingSteps steps = {0};
    r->in_step = true;
    for (r->step = 0; r->step < json_array_size(json); r->step++)
        VEC_PUSH(&steps, read_step(r, json_array_get(json, r->step)));
    const Term *sides[] = {r->left, r->right};
    kernel_take_steps(sides, steps, &r->step);
    r->left = sides[0];
    r->right = sides[1];
    r->in_step = false;
    r->steps = steps.count;
}

static const json_t *read_header(Reader *r) {
    json_error_t error;
    const json_t *json = json_loadb(r->file->text, r->file->length, JSON_REJECT_DUPLICATES, &error);
    if (!json)
        well_formed(false, text_format("the file must be JSON, but at line %d, column %d: %s",
                                       error.line, error.column, error.text));
    well_formed(text_equal(text_at(json, "format"), PROOF_FORMAT),
                "\"format\" must be \"" PROOF_FORMAT "\"");
    r->version = json_integer_value(json_object_get(json, "version"));
    well_formed(r->version >= FIRST_PROOF_VERSION && r->version <= PROOF_VERSION,
                "\"version\" must be 1, 2, 3 or 4");
    return json;
}

static void read_and_check(void *data) {
    Reader *r = data;
    const json_t *json = read_header(r);
    const json_t *nodes = list_at(json, "nodes");
    if (r->version >= REWRITING_PROOF_VERSION)
        take_steps(r, list_at(json, "steps"));
    well_formed(json_array_size(nodes) > 0, "there must be at least one node");
    r->in_node = true;
    for (size_t i = 0; i < json_array_size(nodes); i++) {
        Node node = read_node(r, json_array_get(nodes, i));
        VEC_PUSH(&r->nodes, node);
    }
    r->in_node = false;
    for (size_t i = 0; i + 1 < r->nodes.count; i++) {
        r->last = r->nodes.items[i].proof;
        well_formed(r->nodes.items[i].used, "each node but the last must be a premise");
    }
    r->last = NULL;
    r->checking = true;
    kernel_check_precision(VEC_BACK(&r->nodes, 0).proof, r->left, r->right, &r->last);
}

/* Walks in the kernel's order, so each node that it passes has been accepted. */
static Judgment judgment_at(Judgment j, const Proof *node) {
    uint32_t premises = j.proof->arity;
    Judgment found = j.proof == node ? j : (Judgment){0};
    for (uint32_t i = 0; !found.proof && i < premises; i++)
        found = judgment_at(judgment_premise(j, i), node);
    return found;
}

Verification verify_proof_file(const Source *file, const Term *left, const Term *right) {
    Reader r = {.file = file, .left = left, .right = right};
    const Failure *failure = attempt_input(read_and_check, &r);
    if (!failure)
        return (Verification){.proof = VEC_BACK(&r.nodes, 0).proof, .steps = r.steps};
    if (r.version > PROOF_VERSION)
        fail_in(file->name, "this proof has format version %lld, which needs a later gradcheck",
                (long long)r.version);
    Verification v = {.refusal = failure->message, .at_node = r.in_node || r.last};
    if (r.checking && r.last)
        v.refused = judgment_at((Judgment){VEC_BACK(&r.nodes, 0).proof, r.left, r.right}, r.last);
    if (failure->kind != FAILURE_REFUSED)
        v.refusal = text_format("format: \"%s\" must be a derivation, but %s", failure->file,
                                failure->message);
    if (r.in_step)
        v.refusal = text_format("step %zu: %s", r.step, v.refusal);
    while (v.node < r.nodes.count && r.nodes.items[v.node].proof != r.last)
        v.node++;
    return v;
}
