#include "checker/prove/proof_file.h"

#include "base/arith.h"
#include "base/fail.h"
#include "base/limits.h"
#include "checker/prove/rewrites.h"
#include "trusted/core/print_type.h"

typedef struct {
    Buffer *out;
    size_t nodes;
} Writer;

static _Noreturn void fail_too_large(void) {
    fail("written out, the proof would be larger than the limit of %d MB", MAX_PROOF_BYTES >> 20);
}

/* A derivation is ASCII, with no character that JSON escapes. */
static void put_quoted_deriv(Buffer *out, const Deriv *c) {
    put_char(out, '"');
    put_deriv(out, c, false);
    put_char(out, '"');
}

static void put_rewrites(Buffer *out, const Equiv *equiv) {
    Rewrites chain = rewrites_of(equiv);
    if (chain.cut)
        fail("a proof of ≡ in this derivation is past the limit of what can be listed");
    put(out, ", \"rewrites\": [");
    for (size_t i = 0; i < chain.steps.count; i++) {
        putf(out, "%s\n    {\"equation\": \"%s\", \"to\": ", i ? "," : "",
             equation_name(chain.steps.items[i].equation));
        put_quoted_deriv(out, chain.steps.items[i].to);
        put_char(out, '}');
    }
    put_char(out, ']');
}

/* Premises first. Returns the node's number. */
static size_t put_node(Writer *w, const Proof *proof) {
    size_t *premises = NEW_ARRAY(size_t, proof->arity);
    for (uint32_t i = 0; i < proof->arity; i++)
        premises[i] = put_node(w, proof->premises[i]);
    putf(w->out, "%s\n  {\"id\": %zu, \"rule\": \"%s\", \"c\": ", w->nodes ? "," : "", w->nodes,
         RULE_NAMES[proof->rule]);
    put_quoted_deriv(w->out, proof->c);
    put(w->out, ", \"premises\": [");
    for (uint32_t i = 0; i < proof->arity; i++)
        putf(w->out, "%s%zu", i ? ", " : "", premises[i]);
    put_char(w->out, ']');
    if (proof->equiv)
        put_rewrites(w->out, proof->equiv);
    put_char(w->out, '}');
    if (w->out->cut)
        fail_too_large();
    return w->nodes++;
}

static int version_needed(const Proof *proof) {
    int version = proof_version_for(proof->rule, proof->c);
    for (uint32_t i = 0; i < proof->arity; i++) {
        int needed = version_needed(proof->premises[i]);
        version = MAX(version, needed);
    }
    return version;
}

static int version_of(const Rewriting *proof) {
    int version = version_needed(proof->judgment.proof);
    for (size_t i = 0; i < proof->steps.count; i++) {
        const Type *type = proof->steps.items[i].use.type;
        if (type && type_is_polymorphic(type))
            return POLYMORPHIC_PROOF_VERSION;
        version = MAX(version, REWRITING_PROOF_VERSION);
    }
    return version;
}

static void put_step(Buffer *out, const RewritingStep *step) {
    putf(out, "\n  {\"side\": \"%s\", \"law\": \"%s\", \"path\": [",
         step->on_right ? "right" : "left", EXTENSIONAL_LAW_NAMES[step->use.law]);
    for (const Path *turn = path_reversed(step->path); turn; turn = turn->before)
        putf(out, "%u%s", turn->part, turn->before ? ", " : "");
    put_char(out, ']');
    if (step->use.type) {
        putf(out, ", \"binding\": %u, \"c\": ", step->use.binding);
        put_quoted_deriv(out, deriv_refl(step->use.type));
    }
    put_char(out, '}');
}

static void put_steps(Buffer *out, RewritingSteps steps) {
    put(out, "\"steps\": [");
    for (size_t i = 0; i < steps.count; i++) {
        put(out, i ? "," : "");
        put_step(out, &steps.items[i]);
    }
    put(out, "\n], ");
}

/* It is read back, so that no file is written that `verify` would refuse. */
void put_rewriting_file(Buffer *out, const Rewriting *proof, const Term *left, const Term *right) {
    out->limit = MAX_PROOF_BYTES;
    putf(out, "{\"format\": \"%s\", \"version\": %d, ", PROOF_FORMAT, version_of(proof));
    if (proof->steps.count > 0)
        put_steps(out, proof->steps);
    put(out, "\"nodes\": [");
    put_node(&(Writer){out, 0}, proof->judgment.proof);
    put(out, "\n]}\n");
    if (out->cut)
        fail_too_large();
    const char *refusal =
        verify_proof_file(source_new("", out->bytes, out->length), left, right).refusal;
    if (refusal)
        fail("written out, the proof could not be read again: %s", refusal);
}

void put_proof_file(Buffer *out, Judgment judgment) {
    put_rewriting_file(out, &(Rewriting){.judgment = judgment}, judgment.left, judgment.right);
}
