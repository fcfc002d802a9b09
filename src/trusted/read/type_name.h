/* The names of types and of injections, in all the ways that people spell them. */
#pragma once

#include "trusted/core/deriv.h"
#include "trusted/read/lexer.h"

/* From here on, `name` stands for `type`. */
void alias_define(Lexer *lexer, Name name, const Type *type);

/* What a `type` declaration has made the name stand for, or NULL. */
const Type *alias_named(const Lexer *lexer, Name name);

/* Brings a type variable into scope, and takes the nearest `count` out again. */
void variable_bind(Lexer *lexer, Name name);
void variables_unbind(Lexer *lexer, uint32_t count);

/* The nearest type variable of that name, or NULL. */
const Type *variable_named(const Lexer *lexer, Name name);

/* Whether a type variable of that name would hide a type, or be read as something else. */
bool is_word_of_types(Name name);

/* Finds the former that is written with a name, such as `Nat` or `any`. */
bool former_named(Lexer *lexer, Name name, TypeKind *kind);

/* Finds the former for which `name` is `on_fun` or the like. */
bool on_tag_named(Name name, TypeKind *kind);

/* The injection that starts with `name`, or NULL. It may take one more token, as `Inj →` does. */
const Deriv *injection_named(Lexer *lexer, Name name);

/* `inj` with no subscript, as in `inj[X]`. */
bool is_bare_injection(Name name);

/* Finds the former that stands between its parts as that token. */
bool former_for_infix(TokenKind token, TypeKind *kind);
