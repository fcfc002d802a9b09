#include "trusted/read/parse.h"

#include "trusted/read/parser.h"
#include "trusted/read/predefined.h"
#include "trusted/read/syntax_hint.h"
#include "trusted/read/type_name.h"

typedef Vec(Binder) Binders;

static const Expr *statement(Parser *p);

static const Expr *ascribed(const Parser *p, uint32_t start, const Expr *e, Annotation written) {
    Expr *ascription = expr_ascribe(e, written.type);
    ascription->annotation = written;
    return finish(p, start, ascription);
}

/* binder*, where binder ::= x | (x : A) */
static void parameters(Parser *p, Binders *binders) {
    while (peek(p) == TOKEN_NAME || peek(p) == TOKEN_OPEN) {
        bool annotated = accept(p, TOKEN_OPEN);
        Binder binder = {.name = name(p)};
        if (annotated) {
            expect(p, TOKEN_COLON);
            binder.annotation = annotation(p);
            expect(p, TOKEN_CLOSE);
        }
        if (binders->count > MAX_NESTING)
            fail_too_deep(p->lexer.source, p->lexer.token.span, "this term is", MAX_NESTING);
        VEC_PUSH(binders, binder);
        declare(p, binder.name);
    }
}

static const Expr *curried(const Parser *p, uint32_t start, const Binders *binders,
                           const Expr *body) {
    for (size_t i = binders->count; i-- > 0;)
        body = finish(p, start, expr_fun(heap_copy(&binders->items[i], sizeof(Binder)), body));
    return body;
}

/* fun x : A . M | fun binder+ . M */
static const Expr *function(Parser *p, uint32_t start) {
    Binder room[1];
    Binders binders = VEC_ON(room);
    parameters(p, &binders);
    if (binders.count == 0)
        lexer_unexpected(&p->lexer, "a parameter");
    if (binders.count == 1 && !binders.items[0].annotation.type)
        binders.items[0].annotation = optional_annotation(p);
    if (peek(p) == TOKEN_COLON)
        lexer_unexpected(&p->lexer, "`.` (among several parameters, write a type as `(x : A)`)");
    if (!accept(p, TOKEN_ARROW))
        expect(p, TOKEN_DOT);
    return curried(p, start, &binders, nested(p, parse_term));
}

/* x binder* [: A] = M */
static const Expr *binding(Parser *p, bool recursive, Binder *binder) {
    uint32_t start = here(p);
    Binder room[1];
    Binders binders = VEC_ON(room);
    binder->name = name(p);
    if (recursive)
        declare(p, binder->name);
    size_t outer = declared(p);
    parameters(p, &binders);
    Annotation written = optional_annotation(p);
    expect(p, TOKEN_EQ);
    uint32_t value_start = here(p);
    const Expr *value = nested(p, parse_term);
    undeclare(p, outer);
    if (binders.count == 0) {
        binder->annotation = written;
        return value;
    }
    if (recursive) {
        binder->parameters = (uint32_t)binders.count;
        written.type = written.type ? written.type : DYN;
    }
    return curried(p, start, &binders,
                   written.type ? ascribed(p, value_start, value, written) : value);
}

/* let rec binding { and binding } in M */
static const Expr *let_rec(Parser *p, uint32_t start) {
    Binder binder_room[1];
    const Expr *part_room[2];
    Binders binders = VEC_ON(binder_room);
    Vec(const Expr *) parts = VEC_ON(part_room);
    OpenRec open = {start, p->words.recs};
    p->words.recs = &open;
    do {
        Binder binder = {0};
        const Expr *value = binding(p, true, &binder);
        VEC_PUSH(&binders, binder);
        VEC_PUSH(&parts, value);
    } while (accept(p, TOKEN_AND));
    p->words.recs = open.outer;
    VEC_PUSH(&parts, body(p));
    Expr *e = expr_new(EXPR_REC, (uint32_t)parts.count, parts.items);
    e->binders = heap_copy(binders.items, binders.count * sizeof(Binder));
    return finish(p, start, e);
}

/* let (x, y) = M in M */
static const Expr *let_pair(Parser *p, uint32_t start) {
    Name first = name(p);
    expect(p, TOKEN_COMMA);
    Name second = name(p);
    expect(p, TOKEN_CLOSE);
    expect(p, TOKEN_EQ);
    const Expr *pair = nested(p, parse_term);
    declare(p, first);
    declare(p, second);
    return finish(p, start, expr_let(EXPR_SPLIT, binder_pair(first, second), pair, body(p)));
}

/* let binding in M, or one of the two forms above */
static const Expr *let(Parser *p, uint32_t start) {
    if (accept(p, TOKEN_REC))
        return let_rec(p, start);
    if (accept(p, TOKEN_OPEN))
        return let_pair(p, start);
    Binder *binder = NEW(Binder);
    const Expr *value = binding(p, false, binder);
    declare(p, binder->name);
    if (value == p->instance)
        return parse_let_instance(p, start, binder);
    return finish(p, start, expr_let(EXPR_LET, binder, value, body(p)));
}

/* if M then M else S */
static const Expr *conditional(Parser *p, uint32_t start) {
    const Expr *condition = nested(p, parse_term);
    expect(p, TOKEN_THEN);
    const Expr *yes = nested(p, parse_term);
    expect(p, TOKEN_ELSE);
    return finish(p, start, expr_if(condition, yes, nested(p, statement)));
}

/* fix f [: A] . M, which is let rec f [: A] = M in f */
static const Expr *fix(Parser *p, uint32_t start) {
    lexer_advance(&p->lexer);
    Binder *binder = NEW(Binder);
    Expr *variable = expr_var(p->lexer.token.name);
    variable->span = p->lexer.token.span;
    binder->name = name(p);
    binder->annotation = optional_annotation(p);
    declare(p, binder->name);
    if (!accept(p, TOKEN_ARROW))
        expect(p, TOKEN_DOT);
    return finish(p, start, expr_let(EXPR_REC, binder, nested(p, parse_term), variable));
}

typedef struct {
    ExprKind match;
    bool second; /* `inr x` or `x :: y` */
    Name names[2];
    Span pattern;
    const Expr *body;
} Arm;

/* inl x | inr x | [] | x :: y */
static Arm pattern(Parser *p) {
    static const char WANTED[] = "a pattern: `inl x`, `inr x`, `[]` or `x :: y`";
    Span start = p->lexer.token.span;
    if (accept(p, TOKEN_OPEN_SQUARE)) {
        expect(p, TOKEN_CLOSE_SQUARE);
        return (Arm){.match = EXPR_MATCH_LIST};
    }
    if (peek(p) != TOKEN_NAME)
        lexer_unexpected(&p->lexer, WANTED);
    Name first = name(p);
    if (accept(p, TOKEN_CONS))
        return (Arm){.match = EXPR_MATCH_LIST, .second = true, .names = {first, name(p)}};
    if (name_is(first, "empty"))
        return (Arm){.match = EXPR_MATCH_LIST};
    if (!name_is(first, "inl") && !name_is(first, "inr"))
        fail_at(p->lexer.source, start, "expected %s", WANTED);
    return (Arm){.match = EXPR_MATCH_SUM, .second = name_is(first, "inr"), .names = {name(p)}};
}

/* arm ::= pattern => M */
static Arm arm(Parser *p) {
    uint32_t start = here(p);
    Arm arm = pattern(p);
    arm.pattern = lexer_span_from(&p->lexer, start);
    if (!accept(p, TOKEN_ARROW) && !accept(p, TOKEN_DOT))
        lexer_unexpected(&p->lexer, "`=>`");
    size_t outer = declared(p);
    for (size_t i = 0; i < COUNT_OF(arm.names) && arm.names[i].length > 0; i++)
        declare(p, arm.names[i]);
    arm.body = nested(p, parse_term);
    undeclare(p, outer);
    return arm;
}

/* The pattern that goes with that of `arm`. */
static const char *other_pattern(Arm arm) {
    if (arm.match == EXPR_MATCH_SUM)
        return arm.second ? "inl x" : "inr x";
    return arm.second ? "[]" : "x :: y";
}

/* match M with [|] arm | arm, in either order */
static const Expr *match(Parser *p, uint32_t start) {
    lexer_advance(&p->lexer);
    const Expr *value = nested(p, parse_term);
    if (!at_keyword_with(&p->lexer, &p->matches))
        lexer_unexpected(&p->lexer, "`with`");
    lexer_advance(&p->lexer);
    accept(p, TOKEN_BAR);
    Arm one = arm(p);
    if (!accept(p, TOKEN_BAR))
        lexer_unexpected(&p->lexer, text_format("a second arm, `| %s => M`", other_pattern(one)));
    Arm other = arm(p);
    if (other.match != one.match || other.second == one.second)
        fail_at(p->lexer.source, other.pattern, "the other arm of this `match` must be `%s`",
                other_pattern(one));
    Arm first = one.second ? other : one;
    Arm second = one.second ? one : other;
    const Binder *binders;
    if (one.match == EXPR_MATCH_SUM)
        binders = binder_pair(first.names[0], second.names[0]);
    else
        binders = binder_pair(second.names[0], second.names[1]);
    return finish(p, start, expr_match(one.match, binders, value, first.body, second.body));
}

/* E := S, after the E. In `(a.(i)) := M`, the element is itself the reference. */
static const Expr *assignment(Parser *p, uint32_t start, const Expr *target) {
    bool is_element = target->kind == EXPR_INDEX && target->span.end == p->lexer.previous_end;
    lexer_advance(&p->lexer);
    const Expr *value = nested(p, statement);
    if (is_element)
        return finish(p, start, expr_store(target->parts[0], target->parts[1], value));
    return finish(p, start, expr_binary(EXPR_WRITE, target, value));
}

/* Parses the rest of a form, whose variables then go out of scope. */
static inline const Expr *scoped(Parser *p, uint32_t start,
                                 const Expr *(*form)(Parser *, uint32_t)) {
    size_t outer = declared(p);
    const Expr *e = form(p, start);
    undeclare(p, outer);
    return e;
}

/* S ::= fun ... | let ... | if ... | match ... | fix ... | /\X ... | hide ... | E := S | E [: A] */
static const Expr *statement(Parser *p) {
    uint32_t start = here(p);
    if (accept(p, TOKEN_FUN))
        return scoped(p, start, function);
    if (accept(p, TOKEN_LET))
        return scoped(p, start, let);
    if (accept(p, TOKEN_IF))
        return conditional(p, start);
    if (may_be_keyword(p) && at_keyword_match(&p->lexer, &p->matches))
        return match(p, start);
    if (may_be_keyword(p) && at_keyword_fix(&p->lexer))
        return scoped(p, start, fix);
    if (peek(p) == TOKEN_TYPE_FUN || (may_be_at_word(p) && at_keyword_lambda(&p->lexer, &p->words)))
        return parse_type_function(p);
    if (may_be_keyword(p) && at_keyword_hide(&p->lexer, &p->words))
        return parse_hide(p);
    const Expr *e = parse_operation(p);
    if (peek(p) == TOKEN_ASSIGN)
        return assignment(p, start, e);
    return accept(p, TOKEN_COLON) ? ascribed(p, start, e, annotation(p)) : e;
}

/* M ::= S [; M] */
const Expr *parse_term(Parser *p) {
    uint32_t start = here(p);
    const Expr *first = statement(p);
    if (!accept(p, TOKEN_SEMICOLON))
        return first;
    return finish(p, start, expr_sequence(first, nested(p, parse_term)));
}

/* type T = A in */
static void alias(Parser *p) {
    lexer_advance(&p->lexer);
    Name alias = name(p);
    expect(p, TOKEN_EQ);
    Annotation written = annotation(p);
    if (written.type->size > MAX_ALIAS_NODES)
        fail_at(p->lexer.source, written.span,
                "written out, this type has more than %d nodes, which is the limit for an alias",
                MAX_ALIAS_NODES);
    expect(p, TOKEN_IN);
    alias_define(&p->lexer, alias, written.type);
}

/* file ::= { assume x : A in | type T = A in } M */
static const Expr *file(Parser *p) {
    while (at_keyword_type(&p->lexer))
        alias(p);
    uint32_t start = here(p);
    if (!accept(p, TOKEN_ASSUME))
        return parse_term(p);
    Binder *binder = NEW(Binder);
    binder->assumed = true;
    binder->name = name(p);
    expect(p, TOKEN_COLON);
    binder->annotation = annotation(p);
    expect(p, TOKEN_IN);
    declare(p, binder->name);
    return finish(p, start, expr_fun(binder, nested(p, file)));
}

static void parse_file(void *data) {
    Parsed *parsed = data;
    Parser p = {.lexer = {.source = parsed->source, .in_program = true}};
    lexer_advance(&p.lexer);
    parsed->expr = file(&p);
    expect(&p, TOKEN_END);
    if (p.saw_predefined)
        parsed->expr = resolve_predefined(parsed->source, parsed->expr);
    parsed->says_int = p.lexer.saw_int;
}

Parsed parse(const Source *source) {
    Parsed parsed = {.source = source};
    const Failure *failure = attempt_input(parse_file, &parsed);
    if (failure)
        fail_with(with_syntax_hint(*failure));
    return parsed;
}
