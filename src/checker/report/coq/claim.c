#include "checker/report/coq/claim.h"

#include "base/fail.h"
#include "base/heap.h"
#include "base/limits.h"
#include "checker/print/print.h"
#include "checker/prove/rewrites.h"
#include "checker/report/coq/term.h"

static const char OPENING[] = COQ_FILE_START
    ". `coqc` checks it against the library that `make install-theory` installs.\n"
    "   What is claimed is M, N, c and the two theorems at the end. No comment is checked. *)\n\n"
    "From Gradcheck Require Import Claims.\n\n";

static const char THEOREMS[] =
    "(** M ⊑ N, by the derivation c of the precision of their types. *)\n"
    "Theorem claim : precise [] [] M N c.\n"
    "Proof. apply (checker_derives derivation). vm_compute. reflexivity. Qed.\n\n"
    "(** Under the natural semantics, whatever the operators compute: M is an error, or both run\n"
    "    out of fuel, or both return values that print alike. *)\n"
    "Corollary claim_is_gradual :\n"
    "  forall (operations : Operations) (fuel : nat), refines (run fuel M) (run fuel N).\n"
    "Proof. intros operations. exact (graduality M N c claim). Qed.\n";

static void put_equation(Buffer *out, Equation equation) {
    if (equation.kind != EQUATION_REFL && equation.kind != EQUATION_COMP) {
        put_coq_word(out, equation_name(equation));
        return;
    }
    const Former *former = &FORMERS[equation.former];
    put(out, equation.kind == EQUATION_REFL ? "Refl" : "Comp");
    put(out, former->arity == 1 ? "Un F" : "Bin F");
    put_coq_word(out, former->word);
}

static void put_rule(CoqFile *file, Buffer *out, const Proof *proof, uint32_t indent) {
    if (!proof->equiv) {
        putf(out, "R%s", RULE_NAMES[proof->rule]);
        return;
    }
    Rewrites chain = rewrites_of(proof->equiv);
    if (chain.cut)
        fail("a proof of ≡ in this derivation is past the limit of what can be listed");
    putf(out, "(R%s [", RULE_NAMES[proof->rule]);
    for (size_t i = 0; i < chain.steps.count; i++) {
        putf(out, "%s\n%*s(", i > 0 ? ";" : "", (int)indent, "");
        put_equation(out, chain.steps.items[i].equation);
        put(out, ", ");
        put_coq_deriv(file, out, chain.steps.items[i].to);
        put_char(out, ')');
    }
    put(out, "])");
}

static void put_proof(CoqFile *file, Buffer *out, const Proof *proof, uint32_t depth) {
    if (depth >= COQ_DEEPEST && proof->arity > 0) {
        Buffer body = {0};
        put_proof(file, &body, proof, 0);
        put(out, coq_define_part(file, "proof", &body));
        return;
    }
    put(out, "By ");
    put_rule(file, out, proof, depth + 6);
    put_char(out, ' ');
    put_coq_deriv(file, out, proof->c);
    put(out, " [");
    for (uint32_t i = 0; i < proof->arity; i++) {
        putf(out, "%s\n%*s", i > 0 ? ";" : "", (int)depth + 3, "");
        put_proof(file, out, proof->premises[i], depth + 1);
    }
    put_char(out, ']');
}

static void define_program(CoqFile *file, const char *name, const Program *program) {
    Buffer written = {.limit = MAX_SHOWN_BYTES};
    putf(&written, "%s, before it was elaborated:\n\n", name);
    put_expr(&written, program->parsed.expr,
             (Layout){.as_int = program->parsed.says_int, .multiline = true});
    put_coq_comment(file->out, buffer_text(&written));
    put(file->out, "\n\n");
    coq_define_term(file, name, program->term);
}

void put_coq(Buffer *out, const Verdict *verdict) {
    const Proof *proof = verdict->empty.proof;
    CoqFile *file = heap_copy(&(CoqFile){.out = out}, sizeof *file);
    put(out, OPENING);
    define_program(file, "M", &verdict->claim.left);
    define_program(file, "N", &verdict->claim.right);

    Buffer c = {0};
    put_coq_deriv(file, &c, proof->c);
    coq_define(file, "c", "deriv", &c);

    Buffer derivation = {0};
    put_proof(file, &derivation, proof, 0);
    coq_define(file, "derivation", "proof", &derivation);
    put(out, THEOREMS);
}
