/* Types, derivations and perturbations share their notation: `;`, and the formers of
 * trusted/core/former.h. One parser reads all three, which also settles without backtracking
 * whether a `(` in a derivation opens a type or a derivation. Derivations may also stand side by
 * side, as in the paper: that is a `;` which binds tightest. */
#include "trusted/read/parse_type.h"

#include "base/fail.h"
#include "base/limits.h"
#include "trusted/core/print_type.h"
#include "trusted/read/type_name.h"

/* A type, or else a derivation or a perturbation, whichever is being read. */
typedef struct {
    const Type *type;
    union {
        const Deriv *deriv;
        const Pert *pert;
    };
} Phrase;

typedef enum { SORT_TYPE, SORT_DERIV, SORT_PERT } Sort;

static const struct {
    const char *name, *examples;
} SORTS[] = {
    [SORT_TYPE] = {"type", "Nat, Bool, Unit, Float, String, List A, Ref A, Array A or ?"},
    [SORT_DERIV] = {"derivation", "r(A), dyn(A), A <= B or an injection such as inj_nat"},
    [SORT_PERT] = {"perturbation", "id, wait n, List k, Ref(k, l), on_fun(k) or the like"},
};

typedef struct {
    Lexer *lexer;
    Sort sort;
    uint32_t operators, parentheses; /* that are open */
} Parser;

static Phrase whole(Parser *p);
static Phrase atom(Parser *p);
static Phrase operators(Parser *p, Tightness loosest);

static void enter(const Parser *p, uint32_t *depth) {
    if (++*depth > MAX_NESTING)
        fail_too_deep(p->lexer->source, p->lexer->token.span,
                      text_format("this %s is", SORTS[p->sort].name), MAX_NESTING);
}

static const char *quoted_type(const Lexer *lexer, const Type *type) {
    return quote_type_in(type, (Notation){.as_int = lexer->saw_int, .variables = lexer->variables});
}

static const Pert *without_wait(const Parser *p, const Pert *k, Span span) {
    if (k->waits)
        fail_at(p->lexer->source, span,
                "`wait` may not stand directly in `*` or in `on_fun` and its kin");
    return k;
}

static const Deriv *as_deriv(const Parser *p, Phrase part, Span at) {
    if (!part.deriv)
        fail_at(p->lexer->source, at,
                "this joins derivations, but one side is a type; write r(A), or (A <= B)");
    return part.deriv;
}

/* c ; d, or k ; l */
static Phrase sequence(const Parser *p, const Phrase *parts, Span at) {
    if (p->sort == SORT_PERT)
        return (Phrase){.pert = pert_seq(parts[0].pert, parts[1].pert)};
    const Deriv *c = as_deriv(p, parts[0], at);
    const Deriv *d = as_deriv(p, parts[1], at);
    if (c->target != d->source)
        fail_at(p->lexer->source, at,
                "these derivations do not compose: the first ends at %s, but the second starts "
                "at %s",
                quoted_type(p->lexer, c->target), quoted_type(p->lexer, d->source));
    return (Phrase){.deriv = deriv_comp(c, d)};
}

static uint32_t part_count(const Parser *p, TypeKind kind) {
    return p->sort == SORT_PERT ? flows_of(kind).count : FORMERS[kind].arity;
}

static const Pert *formed_pert(const Parser *p, TypeKind kind, const Phrase *parts, Span at) {
    uint32_t count = part_count(p, kind);
    const Pert **perts = PARTS_ROOM(Pert, count);
    for (uint32_t i = 0; i < count; i++) {
        perts[i] = parts[i].pert;
        if (FORMERS[kind].fixed_shape)
            without_wait(p, perts[i], at);
    }
    return pert_former(kind, perts);
}

/* A former over parts that are all types, all derivations or all perturbations. */
static Phrase formed(const Parser *p, TypeKind kind, const Phrase *parts, Span at) {
    if (p->sort == SORT_PERT)
        return (Phrase){.pert = formed_pert(p, kind, parts, at)};
    uint32_t count = part_count(p, kind);
    const Type **types = PARTS_ROOM(Type, count);
    uint32_t typed = 0;
    for (; typed < count && parts[typed].type; typed++)
        types[typed] = parts[typed].type;
    if (typed == count)
        return (Phrase){.type = type_node(kind, types)};
    const Deriv **derivs = PARTS_ROOM(Deriv, count);
    for (uint32_t i = 0; i < count; i++)
        derivs[i] = as_deriv(p, parts[i], at);
    return (Phrase){.deriv = deriv_former(kind, derivs)};
}

/* (whole, ..., whole), with that many */
static void parenthesised(Parser *p, uint32_t count, Phrase *parts) {
    enter(p, &p->parentheses);
    for (uint32_t i = 0; i < count; i++) {
        lexer_expect(p->lexer, i == 0 ? TOKEN_OPEN : TOKEN_COMMA);
        parts[i] = whole(p);
    }
    lexer_expect(p->lexer, TOKEN_CLOSE);
    p->parentheses--;
}

/* Name atom | Name(whole, ..., whole), after the name */
static Phrase prefixed(Parser *p, TypeKind kind, Span at) {
    uint32_t count = part_count(p, kind);
    Phrase *parts = NEW_ARRAY(Phrase, count);
    enter(p, &p->operators);
    if (count == 1)
        parts[0] = atom(p);
    else
        parenthesised(p, count, parts);
    p->operators--;
    return formed(p, kind, parts, at);
}

Name parse_type_binder(Lexer *lexer) {
    Name name = lexer->token.name;
    if (!lexer_accept(lexer, TOKEN_NAME))
        lexer_unexpected(lexer, "a type variable, such as `X`");
    variable_bind(lexer, name);
    return name;
}

/* forall X+ . x, after the `forall`. The body goes as far to the right as it can. */
static Phrase quantified(Parser *p, Span at) {
    if (p->sort == SORT_PERT)
        return prefixed(p, TYPE_FORALL, at);
    enter(p, &p->operators);
    parse_type_binder(p->lexer);
    Phrase body;
    if (p->lexer->token.kind == TOKEN_NAME) {
        body = quantified(p, at);
    } else {
        lexer_expect(p->lexer, TOKEN_DOT);
        body = operators(p, BINDS_AS_SEQUENCE);
    }
    variables_unbind(p->lexer, 1);
    p->operators--;
    return formed(p, TYPE_FORALL, &body, at);
}

/* #n, which counts outward from the binders of the text itself. */
static const Type *free_variable(Lexer *lexer) {
    Token token = lexer->token;
    if (token.number > MAX_TYPE_DEPTH)
        fail_too_deep(lexer->source, token.span, "this variable is", MAX_TYPE_DEPTH);
    lexer_advance(lexer);
    size_t bound = lexer->variables ? lexer->variables->entries.count : 0;
    return type_var((uint32_t)(token.number + bound));
}

static _Noreturn void fail_unbound(const Lexer *lexer, Name name, Span span) {
    const char *x = show_name(name);
    fail_at(lexer->source, span,
            "the type variable `%s` is not bound; bind it with `/\\%s . M`, `hide %s = A in M` or "
            "`let x = M @(%s = A) in N`",
            x, x, x, x);
}

const Type *parse_bracketed_variable(Lexer *lexer) {
    lexer_expect(lexer, TOKEN_OPEN_SQUARE);
    Token token = lexer->token;
    const Type *variable;
    TypeKind kind;
    if (token.kind == TOKEN_FREE_VARIABLE) {
        variable = free_variable(lexer);
    } else {
        if (token.kind != TOKEN_NAME)
            lexer_unexpected(lexer, "a type variable, such as `X`");
        variable = variable_named(lexer, token.name);
        if (!variable && (alias_named(lexer, token.name) || former_named(lexer, token.name, &kind)))
            fail_at(lexer->source, token.span,
                    "only a type variable can stand in these brackets; make one with "
                    "`hide X = %s in M`",
                    show_name(token.name));
        if (!variable)
            fail_unbound(lexer, token.name, token.span);
        lexer_advance(lexer);
    }
    lexer_expect(lexer, TOKEN_CLOSE_SQUARE);
    return variable;
}

/* (A) */
static const Type *type_argument(Lexer *lexer) {
    lexer_expect(lexer, TOKEN_OPEN);
    const Type *type = parse_type(lexer);
    lexer_expect(lexer, TOKEN_CLOSE);
    return type;
}

/* r(A) | dyn(A) | inj[X] | inj_nat | inj_fun | ... */
static const Deriv *named_deriv(Lexer *lexer, Name name) {
    if (lexer->token.kind == TOKEN_OPEN_SQUARE && is_bare_injection(name))
        return deriv_inj_of(parse_bracketed_variable(lexer));
    if (lexer->token.kind != TOKEN_OPEN && variable_named(lexer, name))
        return NULL;
    if (name_is(name, "r"))
        return deriv_refl(type_argument(lexer));
    if (name_is(name, "dyn") && lexer->token.kind == TOKEN_OPEN)
        return deriv_between(type_argument(lexer), DYN);
    return injection_named(lexer, name);
}

/* id | wait n | on_fun(k) | on_pair(k) | ... */
static const Pert *named_pert(Parser *p, Name name) {
    Token next = p->lexer->token;
    if (name_is(name, "id"))
        return ID;
    if (name_is(name, "wait")) {
        lexer_expect(p->lexer, TOKEN_NUMBER);
        if (next.number > NUMBER_MAX)
            fail_at(p->lexer->source, next.span, "this count is past the limit of 2^62 - 1");
        return pert_wait(next.number);
    }
    TypeKind tag;
    if (!on_tag_named(name, &tag))
        return NULL;
    Phrase inner;
    parenthesised(p, 1, &inner);
    return pert_on(tag, without_wait(p, inner.pert, lexer_span_from(p->lexer, next.span.start)));
}

/* One letter, perhaps with digits or primes: more likely a variable than a misspelt type. */
static bool looks_like_variable(Name name) {
    uint32_t i;
    utf8_char(name.text, &i);
    while (i < name.length && strchr("0123456789'", name.text[i]))
        i++;
    return i == name.length;
}

static _Noreturn void fail_unknown(const Parser *p, Name name, Span span) {
    const char *x = show_name(name);
    const char *advice = "";
    if (p->sort != SORT_PERT && looks_like_variable(name))
        advice = text_format(", or bind it as a type variable with `/\\%s . M`, `forall %s . A` or "
                             "`hide %s = A in M`",
                             x, x, x);
    fail_at(p->lexer->source, span, "unknown %s `%s`; write %s%s", SORTS[p->sort].name, x,
            SORTS[p->sort].examples, advice);
}

/* What a binder or an alias has made the name stand for, or NULL. */
static const Type *declared(const Lexer *lexer, Name name) {
    const Type *variable = variable_named(lexer, name);
    return variable ? variable : alias_named(lexer, name);
}

static Phrase named(Parser *p) {
    Name name = p->lexer->token.name;
    Span span = p->lexer->token.span;
    lexer_advance(p->lexer);
    Phrase phrase = {0};
    if (p->sort == SORT_PERT)
        phrase.pert = named_pert(p, name);
    if (p->sort == SORT_DERIV)
        phrase.deriv = named_deriv(p->lexer, name);
    if (p->sort != SORT_PERT && !phrase.deriv && (p->lexer->aliases || p->lexer->variables))
        phrase.type = declared(p->lexer, name);
    if (phrase.deriv || phrase.type)
        return phrase;
    TypeKind kind;
    bool is_former = former_named(p->lexer, name, &kind);
    if (is_former && kind == TYPE_FORALL)
        return quantified(p, span);
    if (is_former && FORMERS[kind].arity > 0)
        return prefixed(p, kind, span);
    if (is_former && p->sort != SORT_PERT)
        return (Phrase){.type = type_ground(kind)};
    fail_unknown(p, name, span);
}

/* #n | ∀ ... */
static Phrase rare_atom(Parser *p) {
    Span span = p->lexer->token.span;
    if (p->sort != SORT_PERT && p->lexer->token.kind == TOKEN_FREE_VARIABLE)
        return (Phrase){.type = free_variable(p->lexer)};
    if (!lexer_accept(p->lexer, TOKEN_FORALL))
        lexer_unexpected(p->lexer, text_format("a %s", SORTS[p->sort].name));
    return quantified(p, span);
}

/* atom ::= ? | a name, with what it takes | (whole), or one of those above */
static Phrase atom(Parser *p) {
    if (p->sort != SORT_PERT && lexer_accept(p->lexer, TOKEN_DYN))
        return (Phrase){.type = DYN};
    if (p->lexer->token.kind == TOKEN_NAME)
        return named(p);
    if (p->lexer->token.kind != TOKEN_OPEN)
        return rare_atom(p);
    Phrase inner;
    parenthesised(p, 1, &inner);
    return inner;
}

typedef struct {
    enum { INFIX_NONE, INFIX_FORMER, INFIX_SEMICOLON, INFIX_ADJACENT } kind;
    Tightness tightness;
    TypeKind former;
} Infix;

static Infix next_infix(const Parser *p, Phrase left) {
    TokenKind token = p->lexer->token.kind;
    TypeKind former;
    if (p->sort == SORT_DERIV && left.deriv &&
        (token == TOKEN_NAME || token == TOKEN_OPEN || token == TOKEN_FORALL))
        return (Infix){.kind = INFIX_ADJACENT, .tightness = BINDS_AS_PREFIX};
    if (token == TOKEN_SEMICOLON && p->sort != SORT_TYPE)
        return (Infix){.kind = INFIX_SEMICOLON, .tightness = BINDS_AS_SEQUENCE};
    if (former_for_infix(token, &former))
        return (Infix){INFIX_FORMER, FORMERS[former].tightness, former};
    return (Infix){.kind = INFIX_NONE};
}

/* x ::= x ; x | x -> x | x + x | x * x | c c | atom, with no operator looser than `loosest`.
 * Each groups to the right. */
static Phrase operators(Parser *p, Tightness loosest) {
    Phrase left = atom(p);
    for (;;) {
        Infix op = next_infix(p, left);
        if (op.kind == INFIX_NONE || op.tightness < loosest)
            return left;
        Span at = p->lexer->token.span;
        enter(p, &p->operators);
        if (op.kind != INFIX_ADJACENT)
            lexer_advance(p->lexer);
        Phrase parts[] = {left, operators(p, op.tightness)};
        left = op.kind == INFIX_FORMER ? formed(p, op.former, parts, at) : sequence(p, parts, at);
        p->operators--;
    }
}

/* whole ::= x | A <= A */
static Phrase whole(Parser *p) {
    Phrase left = operators(p, BINDS_AS_SEQUENCE);
    Span at = p->lexer->token.span;
    if (p->sort != SORT_DERIV || !left.type ||
        !(lexer_accept(p->lexer, TOKEN_LE) || lexer_accept(p->lexer, TOKEN_BELOW)))
        return left;
    const Type *right = parse_type(p->lexer);
    const Deriv *c = deriv_between(left.type, right);
    if (!c)
        fail_at(p->lexer->source, at, "%s is not more precise than %s",
                quoted_type(p->lexer, left.type), quoted_type(p->lexer, right));
    return (Phrase){.deriv = c};
}

const Type *parse_type(Lexer *lexer) {
    return whole(&(Parser){.lexer = lexer, .sort = SORT_TYPE}).type;
}

const Type *parse_atomic_type(Lexer *lexer) {
    Token first = lexer->token;
    TypeKind kind;
    if (first.kind == TOKEN_NAME && !declared(lexer, first.name) &&
        !former_named(lexer, first.name, &kind))
        fail_at(lexer->source, first.span,
                "`%s` is not a type or a bound type variable; `M @A` instantiates M at a type, as "
                "in `f @Nat`, and no operator joins lists",
                show_name(first.name));
    const Type *type = atom(&(Parser){.lexer = lexer, .sort = SORT_TYPE}).type;
    if (first.kind != TOKEN_OPEN && lexer->previous_end != first.span.end)
        fail_at(lexer->source, lexer_span_from(lexer, first.span.start),
                "after `@`, this type needs parentheses: write `@(%s)`", quoted_type(lexer, type));
    return type;
}

const Deriv *parse_deriv(Lexer *lexer) {
    const Deriv *c = whole(&(Parser){.lexer = lexer, .sort = SORT_DERIV}).deriv;
    if (!c)
        lexer_unexpected(lexer, "`<=` after this type, to make it a derivation");
    return c;
}

const Pert *parse_pert(Lexer *lexer) {
    return whole(&(Parser){.lexer = lexer, .sort = SORT_PERT}).pert;
}

const Deriv *parse_deriv_source(const Source *source, bool *says_int) {
    Lexer lexer = lexer_start(source);
    const Deriv *c = parse_deriv(&lexer);
    lexer_expect(&lexer, TOKEN_END);
    *says_int |= lexer.saw_int;
    return c;
}
