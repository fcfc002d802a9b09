#include "checker/report/term_tree.h"

#include "base/fail.h"
#include "base/limits.h"
#include "trusted/core/print_type.h"

static const char *const FORMS[] = {
    [TERM_VAR] = "var",
    [TERM_CONST] = "const",
    [TERM_ERR] = "err",
    [TERM_FUN] = "fun",
    [TERM_APP] = "app",
    [TERM_PAIR] = "pair",
    [TERM_SPLIT] = "split",
    [TERM_LET] = "let",
    [TERM_REC] = "let-rec",
    [TERM_IF] = "if",
    [TERM_PRIM] = "prim",
    [TERM_REF] = "ref",
    [TERM_READ] = "read",
    [TERM_WRITE] = "write",
    [TERM_ARRAY] = "array",
    [TERM_INDEX] = "index",
    [TERM_STORE] = "store",
    [TERM_LENGTH] = "length",
    [TERM_INL] = "inl",
    [TERM_INR] = "inr",
    [TERM_NIL] = "nil",
    [TERM_CONS] = "cons",
    [TERM_MATCH_SUM] = "match-sum",
    [TERM_MATCH_LIST] = "match-list",
    [TERM_UP] = "up",
    [TERM_DN] = "dn",
    [TERM_PERTURB] = "perturb",
    [TERM_TYPE_FUN] = "type-fun",
    [TERM_INSTANCE] = "inst",
    [TERM_LET_INSTANCE] = "let-inst",
    [TERM_HIDE] = "hide",
    [TERM_SEAL] = "seal",
    [TERM_UNSEAL] = "unseal",
    [TERM_IS_SEALED] = "is",
};

/* Types, derivations and perturbations are ASCII, with no character that JSON escapes. */
static void put_quoted_type(Buffer *out, const Type *type) {
    put_char(out, '"');
    put_type(out, type, false);
    put_char(out, '"');
}

static void put_type_key(Buffer *out, const Type *type) {
    put(out, ", \"type\": ");
    put_quoted_type(out, type);
}

/* A number is in quotes too, since many readers of JSON would round it. */
static void put_constant(Buffer *out, const Term *constant) {
    put_type_key(out, constant->type);
    put(out, ", \"value\": ");
    if (constant->type == STRING) {
        put_string(out, constant->literal.string);
        return;
    }
    put_char(out, '"');
    put_literal(out, constant->type, constant->literal);
    put_char(out, '"');
}

static void put_bound_types(Buffer *out, const Term *term) {
    put(out, ", \"binds\": [");
    for (uint32_t n = 0; n < term_binds(term, 0); n++) {
        put(out, n ? ", " : "");
        put_quoted_type(out, term_bound_type(term, 0, n));
    }
    put_char(out, ']');
}

/* A type is written only where the parts do not determine it. */
static void put_payload(Buffer *out, const Term *term) {
    if (term->kind == TERM_VAR) {
        putf(out, ", \"index\": %u", term->index);
    } else if (term->kind == TERM_CONST) {
        put_constant(out, term);
    } else if (term->kind == TERM_ERR) {
        put_type_key(out, term->type);
    } else if (term->kind == TERM_INSTANCE) {
        put_type_key(out, term->argument);
    } else if (term->kind == TERM_LET_INSTANCE || term->kind == TERM_HIDE) {
        put_type_key(out, term_representation(term));
    } else if (term_has_argument(term)) {
        putf(out, ", \"index\": %u", term->argument->index);
    } else if (term->kind == TERM_FUN || term->kind == TERM_REC) {
        put_bound_types(out, term);
    } else if (term->kind == TERM_PRIM) {
        putf(out, ", \"operator\": \"%s\"", PRIMS[term->prim].word);
    } else if (term_is_cast(term)) {
        put(out, ", \"c\": \"");
        put_deriv(out, term->cast, false);
        put_char(out, '"');
    } else if (term->kind == TERM_PERTURB) {
        put(out, ", \"k\": \"");
        put_pert(out, term->pert, (Notation){0});
        put_char(out, '"');
    }
}

static void put_node(Buffer *out, const Term *term) {
    putf(out, "{\"form\": \"%s\"", FORMS[term->kind]);
    put_payload(out, term);
    put(out, ", \"parts\": [");
    for (uint32_t i = 0; i < term->arity && !out->cut; i++) {
        put(out, i ? ", " : "");
        put_node(out, term->parts[i]);
    }
    put(out, "]}");
}

void put_term_tree(Buffer *out, const Term *term) {
    out->limit = MAX_PROOF_BYTES;
    put(out, "{\"format\": \"gradcheck-term\", \"version\": 1, \"term\": ");
    put_node(out, term);
    put_char(out, '}');
    if (out->cut)
        fail("written out, the tree would be larger than the limit of %d MB",
             MAX_PROOF_BYTES >> 20);
}
