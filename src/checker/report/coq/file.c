#include "checker/report/coq/file.h"

#include <ctype.h>

#include "base/fail.h"
#include "base/limits.h"
#include "base/memo.h"

enum { LARGEST_UNNAMED = 16 };

/* From a type or a derivation, and a file, to its name there. */
static const Memo NAMED;

static void require_within_limit(uint64_t size) {
    if (size > MAX_PROOF_BYTES)
        fail("written out, the proof would be larger than the limit of %d MB",
             MAX_PROOF_BYTES >> 20);
}

void coq_define(CoqFile *file, const char *name, const char *type, Buffer *body) {
    putf(file->out, "Definition %s : %s :=\n  %s.\n\n", name, type, buffer_text(body));
    require_within_limit(file->out->length);
}

const char *coq_define_part(CoqFile *file, const char *type, Buffer *body) {
    const char *name = text_format("%s_%zu", type, file->names.count + 1);
    VEC_PUSH(&file->names, name);
    coq_define(file, name, type, body);
    return name;
}

void put_coq_word(Buffer *out, const char *word) {
    for (const char *at = word; *at; at++) {
        if (*at == '-')
            continue;
        if (at == word || at[-1] == '-')
            put_char(out, (char)toupper((unsigned char)*at));
        else
            put_char(out, *at);
    }
}

void put_coq_comment(Buffer *out, const char *text) {
    put(out, "(* ");
    for (const char *at = text; *at; at++) {
        if (*at == '"')
            put_char(out, '\'');
        else if ((unsigned char)*at < ' ' && *at != '\n')
            put_char(out, ' ');
        else
            put_char(out, *at);
        if ((at[0] == '(' && at[1] == '*') || (at[0] == '*' && at[1] == ')'))
            put_char(out, ' ');
    }
    put(out, " *)");
}

/* Coq's numbers are unary, so large ones share their hundreds. */
void put_coq_nat(CoqFile *file, Buffer *out, uint32_t n) {
    if (n < 100) {
        putf(out, "%u", n);
        return;
    }
    while (file->hundreds.count < n / 100) {
        Buffer body = {0};
        put(&body, "100");
        if (file->hundreds.count > 0)
            putf(&body, " + %s", VEC_BACK(&file->hundreds, 0));
        const char *name = text_format("nat_%zu00", file->hundreds.count + 1);
        coq_define(file, name, "nat", &body);
        VEC_PUSH(&file->hundreds, name);
    }
    putf(out, "(%u + %s)", n % 100, file->hundreds.items[n / 100 - 1]);
}

void put_coq_tag(Buffer *out, TypeKind tag) {
    static const char *const BY_ARITY[] = {"(GBase B", "(GUn F", "(GBin F"};
    put(out, BY_ARITY[FORMERS[tag].arity]);
    put_coq_word(out, FORMERS[tag].word);
    put_char(out, ')');
}

void put_coq_variable(CoqFile *file, Buffer *out, const char *constructor, const Type *variable) {
    putf(out, "(%s ", constructor);
    put_coq_nat(file, out, variable->index);
    put_char(out, ')');
}

static void put_shared_type(CoqFile *file, Buffer *out, const Type *type);
static void put_shared_deriv(CoqFile *file, Buffer *out, const Deriv *c);

static void spell_type(CoqFile *file, Buffer *out, const Type *type) {
    if (type->kind == TYPE_VAR) {
        put_coq_variable(file, out, "TVar", type);
        return;
    }
    put(out, type->arity > 0 ? "(T" : "T");
    put_coq_word(out, FORMERS[type->kind].word);
    for (uint32_t i = 0; i < type->arity; i++) {
        put_char(out, ' ');
        put_shared_type(file, out, type->parts[i]);
    }
    put(out, type->arity > 0 ? ")" : "");
}

static void spell_deriv(CoqFile *file, Buffer *out, const Deriv *c) {
    switch (c->kind) {
    case DERIV_REFL:
        put(out, "(DRefl ");
        put_shared_type(file, out, c->source);
        break;
    case DERIV_INJ:
        put(out, "(DInj ");
        if (c->source->kind == TYPE_VAR)
            put_coq_variable(file, out, "GVar", c->source);
        else
            put_coq_tag(out, c->source->kind);
        break;
    case DERIV_COMP: put(out, "(DComp"); break;
    case DERIV_FORMER:
        put(out, "(D");
        put_coq_word(out, FORMERS[c->source->kind].word);
        break;
    }
    for (uint32_t i = 0; i < c->arity; i++) {
        put_char(out, ' ');
        put_shared_deriv(file, out, c->parts[i]);
    }
    put_char(out, ')');
}

static void put_shared_type(CoqFile *file, Buffer *out, const Type *type) {
    if (type->size <= LARGEST_UNNAMED) {
        spell_type(file, out, type);
        return;
    }
    const char *name = memo_find(&NAMED, type, file);
    if (!name) {
        Buffer body = {0};
        spell_type(file, &body, type);
        name = memo_store(&NAMED, type, file, coq_define_part(file, "ty", &body));
    }
    put(out, name);
}

static void put_shared_deriv(CoqFile *file, Buffer *out, const Deriv *c) {
    if (c->size <= LARGEST_UNNAMED) {
        spell_deriv(file, out, c);
        return;
    }
    const char *name = memo_find(&NAMED, c, file);
    if (!name) {
        Buffer body = {0};
        spell_deriv(file, &body, c);
        name = memo_store(&NAMED, c, file, coq_define_part(file, "deriv", &body));
    }
    put(out, name);
}

void put_coq_type(CoqFile *file, Buffer *out, const Type *type) {
    file->nodes += type->size;
    require_within_limit(file->nodes);
    put_shared_type(file, out, type);
}

void put_coq_deriv(CoqFile *file, Buffer *out, const Deriv *c) {
    file->nodes += c->size;
    require_within_limit(file->nodes);
    put_shared_deriv(file, out, c);
}
