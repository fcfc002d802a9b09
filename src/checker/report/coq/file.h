/* A Coq file that is being written, and its types and derivations, as theory/Types.v spells them.
 *
 * Coq's parser cannot nest as deeply as a program can, and hash-consed trees repeat themselves. So
 * a part that is deep or large gets a definition of its own, before the one that uses it. */
#pragma once

#include "base/buffer.h"
#include "base/vec.h"
#include "trusted/core/deriv.h"

/* Levels of a term or a proof in one definition. */
enum { COQ_DEEPEST = 100 };

/* It must be on the heap, where it is the key to its names. */
typedef struct {
    Buffer *out;
    Vec(const char *) names;    /* of the parts that are defined */
    Vec(const char *) hundreds; /* the names of 100, 200, ... */
    uint64_t nodes;             /* of its types and derivations, as the trees that Coq will walk */
} CoqFile;

void coq_define(CoqFile *file, const char *name, const char *type, Buffer *body);

/* Defines a part under a fresh name, which it returns. */
const char *coq_define_part(CoqFile *file, const char *type, Buffer *body);

/* These put an argument: a name, or something in parentheses. */
void put_coq_type(CoqFile *file, Buffer *out, const Type *type);
void put_coq_deriv(CoqFile *file, Buffer *out, const Deriv *c);
void put_coq_nat(CoqFile *file, Buffer *out, uint32_t n);
void put_coq_tag(Buffer *out, TypeKind tag);

/* "float-add" as `FloatAdd`. */
void put_coq_word(Buffer *out, const char *word);

/* Any text as a comment, altered where it would end the comment or start a string. */
void put_coq_comment(Buffer *out, const char *text);

/* `(TVar n)` or `(GVar n)`, by the constructor. */
void put_coq_variable(CoqFile *file, Buffer *out, const char *constructor, const Type *variable);
