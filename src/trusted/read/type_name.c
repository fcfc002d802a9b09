#include "trusted/read/type_name.h"

typedef struct {
    const char *spelling;
    TypeKind kind;
} Spelling;

/* Other names of types than the words of their rows. */
static const Spelling TYPE_SPELLINGS[] = {
    {"int", TYPE_NAT}, {"ℕ", TYPE_NAT}, {"any", TYPE_DYN}, {"vect", TYPE_ARRAY}};

/* What else may follow `inj` or `inj_`. */
static const Spelling SUBSCRIPTS[] = {
    {"int", TYPE_NAT},   {"n", TYPE_NAT},     {"ℕ", TYPE_NAT},      {"𝔹", TYPE_BOOL},
    {"arr", TYPE_FUN},   {"arrow", TYPE_FUN}, {"to", TYPE_FUN},     {"times", TYPE_PAIR},
    {"prod", TYPE_PAIR}, {"plus", TYPE_SUM},  {"vect", TYPE_ARRAY},
};

static char lower_case(char c) {
    return (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
}

static bool is_in_any_case(Name name, const char *word) {
    uint32_t i = 0;
    while (i < name.length && lower_case(name.text[i]) == word[i])
        i++;
    return i == name.length && word[i] == '\0';
}

/* Looks among the words of the rows, and then among the others. */
static bool find_kind(Name name, const Spelling *others, size_t count, TypeKind *kind) {
    char first = lower_case(name.text[0]);
    for (int k = 0; k <= TYPE_FORALL; k++) {
        *kind = (TypeKind)k;
        if (FORMERS[k].word[0] == first && is_in_any_case(name, FORMERS[k].word))
            return true;
    }
    for (size_t i = 0; i < count; i++) {
        *kind = others[i].kind;
        if (is_in_any_case(name, others[i].spelling))
            return true;
    }
    return false;
}

/* What follows the first `length` bytes. */
static Name after(Name name, uint32_t length) {
    return name_new(name.text + length, name.length - length);
}

struct Aliases {
    Scope names;
    Vec(const Type *) types;
};

void alias_define(Lexer *lexer, Name name, const Type *type) {
    if (!lexer->aliases)
        lexer->aliases = NEW(struct Aliases);
    scope_push(&lexer->aliases->names, name);
    VEC_PUSH(&lexer->aliases->types, type);
}

const Type *alias_named(const Lexer *lexer, Name name) {
    uint32_t index;
    if (!lexer->aliases || !scope_find(&lexer->aliases->names, name, &index))
        return NULL;
    return VEC_BACK(&lexer->aliases->types, index);
}

void variable_bind(Lexer *lexer, Name name) {
    if (!lexer->variables)
        lexer->variables = NEW(Scope);
    scope_push(lexer->variables, name);
}

void variables_unbind(Lexer *lexer, uint32_t count) {
    scope_pop(lexer->variables, count);
}

const Type *variable_named(const Lexer *lexer, Name name) {
    uint32_t index;
    if (!lexer->variables || !scope_find(lexer->variables, name, &index))
        return NULL;
    return type_var(index);
}

bool former_for_infix(TokenKind token, TypeKind *kind) {
    static const struct {
        TokenKind token;
        TypeKind kind;
    } INFIXES[] = {{TOKEN_ARROW, TYPE_FUN}, {TOKEN_STAR, TYPE_PAIR}, {TOKEN_PLUS, TYPE_SUM}};
    for (size_t i = 0; i < COUNT_OF(INFIXES); i++) {
        if (INFIXES[i].token == token) {
            *kind = INFIXES[i].kind;
            return true;
        }
    }
    return false;
}

bool former_named(Lexer *lexer, Name name, TypeKind *kind) {
    if (name.text[0] == '_') { /* an inference variable */
        *kind = TYPE_DYN;
        return true;
    }
    if (!find_kind(name, TYPE_SPELLINGS, COUNT_OF(TYPE_SPELLINGS), kind))
        return false;
    lexer->saw_int |= *kind == TYPE_NAT && lower_case(name.text[0]) == 'i';
    return !former_is_infix(&FORMERS[*kind]);
}

bool on_tag_named(Name name, TypeKind *kind) {
    uint32_t stem = strlen("on_");
    if (name.length <= stem || memcmp(name.text, "on_", stem) != 0)
        return false;
    return find_kind(after(name, stem), NULL, 0, kind) && FORMERS[*kind].arity > 0;
}

static const Deriv *injection_for(Name subscript) {
    TypeKind tag;
    if (!find_kind(subscript, SUBSCRIPTS, COUNT_OF(SUBSCRIPTS), &tag) || tag == TYPE_DYN)
        return NULL;
    return deriv_inj(tag);
}

/* The subscript of a bare `Inj` is a token of its own: `Inj→`, `Inj×`, or a PDF's `Inj ℕ`. */
static const Deriv *injection_for_next(Lexer *lexer) {
    const Deriv *c = NULL;
    TypeKind tag;
    if (former_for_infix(lexer->token.kind, &tag))
        c = deriv_inj(tag);
    else if (lexer->token.kind == TOKEN_FORALL)
        c = deriv_inj(TYPE_FORALL);
    else if (lexer->token.kind == TOKEN_NAME)
        c = injection_for(lexer->token.name);
    if (c)
        lexer_advance(lexer);
    return c;
}

/* The length of a leading `inj` or `inj_`, or 0. */
static uint32_t injection_stem(Name name) {
    uint32_t stem = strlen("inj");
    if (name.length < stem || !is_in_any_case(name_new(name.text, stem), "inj"))
        return 0;
    return stem + (name.length > stem && name.text[stem] == '_');
}

bool is_bare_injection(Name name) {
    return injection_stem(name) == name.length;
}

const Deriv *injection_named(Lexer *lexer, Name name) {
    uint32_t stem = injection_stem(name);
    if (stem == 0)
        return NULL;
    if (name.length == stem)
        return injection_for_next(lexer);
    const Deriv *c = injection_for(after(name, stem));
    if (c && c->source->kind == TYPE_FORALL && alias_named(lexer, name))
        return NULL; /* released programs may have such an alias */
    return c;
}

bool is_word_of_types(Name name) {
    TypeKind kind;
    uint32_t stem = injection_stem(name);
    if (stem > 0)
        return stem == name.length || injection_for(after(name, stem));
    return name_is(name, "r") || find_kind(name, TYPE_SPELLINGS, COUNT_OF(TYPE_SPELLINGS), &kind);
}
