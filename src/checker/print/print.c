#include "checker/print/print.h"

#include <math.h>

#include "base/fail.h"
#include "base/limits.h"
#include "checker/print/quote.h"
#include "checker/print/type_variable.h"
#include "trusted/core/print_type.h"
#include "trusted/read/keyword.h"
#include "trusted/read/parse.h"
#include "trusted/read/predefined.h"

typedef struct {
    Buffer *out;
    Layout layout;
    const Expr *outermost; /* the next `let` of the chain that starts the program */
    uint32_t matches;      /* how many are open */
    Scope variables;       /* type variables, by the names that they are printed with */
    const Expr *sought;
    Span found; /* where `sought` was put */
} Printer;

static void print(Printer *p, const Expr *e, Level context);

static bool is_negative(Constant constant) {
    if (constant.type == FLOAT)
        return signbit(constant.literal.real);
    return constant.type == NAT && constant.number < 0;
}

/* Whether it can be written `[a, b]`. */
static bool ends_in_nil(const Expr *e) {
    while (e->kind == EXPR_CONS)
        e = e->parts[1];
    return e->kind == EXPR_NIL;
}

static bool is_sequence(const Expr *e) {
    return e->kind == EXPR_LET && binder_is_unnamed(e->binders);
}

static Level level_of(const Expr *e) {
    switch (e->kind) {
    case EXPR_FUN:
    case EXPR_TYPE_FUN:
    case EXPR_HIDE:
    case EXPR_LET_INSTANCE:
    case EXPR_SPLIT:
    case EXPR_LET:
    case EXPR_REC:
    case EXPR_MATCH_SUM:
    case EXPR_MATCH_LIST: return LEVEL_TERM;
    case EXPR_IF:
    case EXPR_WRITE:
    case EXPR_STORE: return LEVEL_STATEMENT;
    case EXPR_OR: return LEVEL_OR;
    case EXPR_AND: return LEVEL_AND;
    case EXPR_PRIM: return PRIMS[e->prim].level;
    case EXPR_CONS: return ends_in_nil(e) ? LEVEL_SIMPLE : LEVEL_CONS;
    case EXPR_APP:
    case EXPR_INSTANCE:
    case EXPR_REF:
    case EXPR_ARRAY:
    case EXPR_LENGTH:
    case EXPR_INL:
    case EXPR_INR:
    case EXPR_HEAD:
    case EXPR_TAIL:
    case EXPR_IS_EMPTY: return LEVEL_APPLICATION;
    case EXPR_FST:
    case EXPR_SND:
    case EXPR_UP:
    case EXPR_DN:
    case EXPR_SEAL:
    case EXPR_UNSEAL:
    case EXPR_IS_SEALED:
    case EXPR_PERTURB: return LEVEL_PREFIX;
    case EXPR_INDEX: return LEVEL_ATOM;
    case EXPR_CONST: return is_negative(e->constant) ? LEVEL_NEGATIVE : LEVEL_SIMPLE;
    case EXPR_VAR:
    case EXPR_ERR:
    case EXPR_PAIR:
    case EXPR_NIL:
    case EXPR_READ:
    case EXPR_ASCRIBE: return LEVEL_SIMPLE;
    }
    UNREACHABLE();
}

/* Whether a `;` after it would be read as a part of it. */
static bool is_open_ended(const Expr *e) {
    while (level_of(e) == LEVEL_STATEMENT) {
        e = e->parts[e->arity - 1];
        if (is_sequence(e))
            return false; /* there it is in parentheses */
    }
    return level_of(e) == LEVEL_TERM;
}

/* `before`, then a part. */
static void part(Printer *p, const char *before, const Expr *e, Level context) {
    put(p->out, before);
    print(p, e, context);
}

static void print_name(const Printer *p, const char *before, Name name) {
    put(p->out, before);
    put_bytes(p->out, name.text, name.length);
}

static Notation notation_of(const Printer *p) {
    return (Notation){p->layout.as_int, p->layout.grouped, &p->variables};
}

/* `before`, the type and `after`, unless there is no type. */
static void print_type(const Printer *p, const char *before, const Type *type, const char *after) {
    if (!type)
        return;
    put(p->out, before);
    put_type_in(p->out, type, notation_of(p));
    put(p->out, after);
}

/* Prints the parameters of `count` nested `fun`s as binders, and returns their body. */
static const Expr *print_parameters(const Printer *p, const Expr *e, uint32_t count) {
    for (; count > 0; count--, e = e->parts[0]) {
        const Type *type = e->binders->annotation.type;
        print_name(p, type ? " (" : " ", e->binders->name);
        print_type(p, " : ", type, ")");
    }
    return e;
}

/* The `.` of a `forall` could be mistaken for that of the `fun`, so its parameter has parentheses.
 */
static bool has_forall_parameter(const Expr *fun) {
    const Type *type = fun->binders->annotation.type;
    return type && (type->kinds & 1U << TYPE_FORALL);
}

static void print_fun(Printer *p, const Expr *e) {
    if (has_forall_parameter(e)) {
        put(p->out, "fun");
        part(p, " . ", print_parameters(p, e, 1), LEVEL_TERM);
        return;
    }
    uint32_t untyped = 0;
    for (const Expr *f = e; f->kind == EXPR_FUN && !f->binders->annotation.type; f = f->parts[0])
        untyped++;
    put(p->out, "fun");
    if (untyped == 0) {
        print_name(p, " ", e->binders->name);
        print_type(p, " : ", e->binders->annotation.type, "");
    }
    part(p, " . ", untyped ? print_parameters(p, e, untyped) : e->parts[0], LEVEL_TERM);
}

static void print_binding(Printer *p, const char *before, const Binder *binder, const Expr *value) {
    const Type *type = binder->annotation.type;
    print_name(p, before, binder->name);
    if (binder->parameters) {
        const Expr *result = print_parameters(p, value, binder->parameters);
        type = result->annotation.type == DYN ? NULL : result->annotation.type;
        value = result->parts[0];
    }
    print_type(p, " : ", type, "");
    part(p, " = ", value, LEVEL_TERM);
}

/* S, which is any term but a sequence. */
static void print_statement(Printer *p, const char *before, const Expr *e) {
    part(p, before, e, is_sequence(e) ? LEVEL_STATEMENT : LEVEL_TERM);
}

static void print_sequence(Printer *p, const Expr *e) {
    bool breaks = e == p->outermost;
    print(p, e->parts[0], is_open_ended(e->parts[0]) ? LEVEL_OR : LEVEL_STATEMENT);
    if (breaks)
        p->outermost = e->parts[1];
    part(p, breaks ? ";\n" : "; ", e->parts[1], LEVEL_TERM);
}

static void print_let(Printer *p, const Expr *e) {
    if (is_sequence(e)) {
        print_sequence(p, e);
        return;
    }
    const Expr *body = e->parts[e->arity - 1];
    bool breaks = e == p->outermost;
    if (e->kind == EXPR_SPLIT) {
        print_name(p, "let (", e->binders[0].name);
        print_name(p, ", ", e->binders[1].name);
        part(p, ") = ", e->parts[0], LEVEL_TERM);
    } else {
        print_binding(p, e->kind == EXPR_REC ? "let rec " : "let ", e->binders, e->parts[0]);
        for (uint32_t i = 1; i + 1 < e->arity; i++)
            print_binding(p, breaks ? "\nand " : " and ", &e->binders[i], e->parts[i]);
    }
    if (breaks)
        p->outermost = body;
    part(p, breaks ? " in\n" : " in ", body, LEVEL_TERM);
}

/* `before`, the body of a form that binds a type variable. */
static void print_under(Printer *p, const char *before, Name variable, const Expr *body) {
    scope_push(&p->variables, variable);
    part(p, before, body, LEVEL_TERM);
    scope_pop(&p->variables, 1);
}

static void print_type_fun(Printer *p, const Expr *e) {
    Name variable = usable_type_variable(&p->variables, e->binders->name);
    print_name(p, "/\\", variable);
    print_under(p, " . ", variable, e->parts[0]);
}

static bool is_application(const Expr *e) {
    return e->kind == EXPR_APP || e->kind == EXPR_INSTANCE;
}

/* What is applied or instantiated. `dn[c] f x` would parse as `(dn[c] f) x`, but few readers expect
 * that. */
static void print_head(Printer *p, const char *before, const Expr *e) {
    part(p, before, e, is_application(e) ? LEVEL_APPLICATION : LEVEL_ATOM);
}

/* hide X = A in M, or let x = M @(X = A) in N */
static void print_new_seal(Printer *p, const Expr *e) {
    const Binder *binder = expr_type_binder(e, e->arity - 1);
    Name variable = usable_type_variable(&p->variables, binder->name);
    bool hides = e->kind == EXPR_HIDE;
    bool breaks = e == p->outermost;
    if (!hides) {
        print_name(p, "let ", e->binders->name);
        print_head(p, " = ", e->parts[0]);
    }
    print_name(p, hides ? "hide " : " @(", variable);
    print_type(p, " = ", binder->annotation.type, hides ? "" : ")");
    if (breaks)
        p->outermost = e->parts[e->arity - 1];
    print_under(p, breaks ? " in\n" : " in ", variable, e->parts[e->arity - 1]);
}

static void print_instance(Printer *p, const Expr *e) {
    bool atomic = e->annotation.type->arity == 0;
    print_head(p, "", e->parts[0]);
    print_type(p, atomic ? " @" : " @(", e->annotation.type, atomic ? "" : ")");
}

static void print_seal(Printer *p, const char *opening, const Expr *e) {
    print_type(p, opening, e->annotation.type, "]");
    part(p, " ", e->parts[0], LEVEL_PREFIX);
}

static void print_infix(Printer *p, const Expr *e, const char *spelling) {
    Level level = level_of(e);
    bool to_the_right = level == LEVEL_CONS;
    print(p, e->parts[0], to_the_right ? level + 1 : level);
    put_char(p->out, ' ');
    put(p->out, spelling);
    part(p, " ", e->parts[1], to_the_right ? level : level + 1);
}

static void print_predefined(Printer *p, const Expr *e) {
    put(p->out, predefined_name(e));
    for (uint32_t i = 0; i < e->arity; i++)
        part(p, " ", e->parts[i], LEVEL_ATOM);
}

static void print_prim(Printer *p, const Expr *e) {
    const PrimInfo *prim = &PRIMS[e->prim];
    if (prim->level == LEVEL_APPLICATION) {
        print_predefined(p, e);
    } else if (prim->level == LEVEL_PREFIX) {
        put(p->out, prim->spelling);
        part(p, " ", e->parts[0], LEVEL_PREFIX);
    } else {
        print_infix(p, e, prim->spelling);
    }
}

static void print_list(Printer *p, const Expr *e) {
    if (!ends_in_nil(e)) {
        for (; e->kind == EXPR_CONS; e = e->parts[1]) {
            print(p, e->parts[0], LEVEL_CONS + 1);
            put(p->out, " :: ");
        }
        print(p, e, LEVEL_CONS);
        return;
    }
    put_char(p->out, '[');
    for (const Expr *rest = e; rest->kind == EXPR_CONS; rest = rest->parts[1])
        print_statement(p, rest == e ? "" : ", ", rest->parts[0]);
    put_char(p->out, ']');
}

/* M.(N), and the start of M.(N) := L */
static void print_element(Printer *p, const Expr *e) {
    print(p, e->parts[0], LEVEL_ATOM);
    part(p, ".(", e->parts[1], LEVEL_TERM);
    put_char(p->out, ')');
}

static void print_assignment(Printer *p, const Expr *e) {
    if (e->kind == EXPR_STORE)
        print_element(p, e);
    else
        print(p, e->parts[0], e->parts[0]->kind == EXPR_INDEX ? LEVEL_SIMPLE : LEVEL_OR);
    print_statement(p, " := ", e->parts[e->arity - 1]);
}

/* An open-ended first arm needs no parentheses, but is easier to read with them. */
static void print_match(Printer *p, const Expr *e) {
    p->matches++;
    part(p, "match ", e->parts[0], LEVEL_OR);
    if (e->kind == EXPR_MATCH_SUM)
        print_name(p, " with inl ", e->binders[0].name);
    else
        put(p->out, " with []");
    part(p, " => ", e->parts[1], is_open_ended(e->parts[1]) ? LEVEL_OR : LEVEL_TERM);
    if (e->kind == EXPR_MATCH_SUM) {
        print_name(p, " | inr ", e->binders[1].name);
    } else {
        print_name(p, " | ", e->binders[0].name);
        print_name(p, " :: ", e->binders[1].name);
    }
    part(p, " => ", e->parts[2], LEVEL_TERM);
    p->matches--;
}

static void print_variable(const Printer *p, Name name) {
    bool wrap = p->matches > 0 && is_word_of_match(name);
    print_name(p, wrap ? "(" : "", name);
    put(p->out, wrap ? ")" : "");
}

static void print_pair(Printer *p, const Expr *e) {
    part(p, "(", e->parts[0], LEVEL_TERM);
    part(p, ", ", e->parts[1], LEVEL_TERM);
    put_char(p->out, ')');
}

static void print_if(Printer *p, const Expr *e) {
    part(p, "if ", e->parts[0], LEVEL_TERM);
    print_statement(p, " then ", e->parts[1]);
    print_statement(p, " else ", e->parts[2]);
}

static void print_app(Printer *p, const Expr *e) {
    print_head(p, "", e->parts[0]);
    /* After a bare `err`, a `[` would start its type. */
    const Expr *before = e->parts[0]->kind == EXPR_APP ? e->parts[0]->parts[1] : e->parts[0];
    bool after_bare_err = before->kind == EXPR_ERR && !before->annotation.type;
    part(p, " ", e->parts[1],
         after_bare_err && ends_in_nil(e->parts[1]) ? LEVEL_SIMPLE + 1 : LEVEL_ATOM);
}

static void print_explicit(Printer *p, const Expr *e) {
    Notation notation = notation_of(p);
    if (e->kind == EXPR_PERTURB) {
        put(p->out, "perturb[");
        put_pert(p->out, e->pert, notation);
    } else {
        put(p->out, e->kind == EXPR_UP ? "up[" : "dn[");
        put_deriv_briefly(p->out, e->cast, notation);
    }
    part(p, "] ", e->parts[0], LEVEL_PREFIX);
}

static void print_form(Printer *p, const Expr *e) {
    switch (e->kind) {
    case EXPR_VAR: print_variable(p, e->name); break;
    case EXPR_CONST: put_literal(p->out, e->constant.type, e->constant.literal); break;
    case EXPR_ERR:
        put(p->out, "err");
        print_type(p, "[", e->annotation.type, "]");
        break;
    case EXPR_FUN: print_fun(p, e); break;
    case EXPR_APP: print_app(p, e); break;
    case EXPR_PAIR: print_pair(p, e); break;
    case EXPR_FST: part(p, "fst ", e->parts[0], LEVEL_PREFIX); break;
    case EXPR_SND: part(p, "snd ", e->parts[0], LEVEL_PREFIX); break;
    case EXPR_SPLIT:
    case EXPR_LET:
    case EXPR_REC: print_let(p, e); break;
    case EXPR_IF: print_if(p, e); break;
    case EXPR_REF:
    case EXPR_ARRAY:
    case EXPR_LENGTH:
    case EXPR_INL:
    case EXPR_INR:
    case EXPR_HEAD:
    case EXPR_TAIL:
    case EXPR_IS_EMPTY: print_predefined(p, e); break;
    case EXPR_READ: part(p, "!", e->parts[0], LEVEL_SIMPLE); break;
    case EXPR_INDEX: print_element(p, e); break;
    case EXPR_WRITE:
    case EXPR_STORE: print_assignment(p, e); break;
    case EXPR_NIL:
    case EXPR_CONS: print_list(p, e); break;
    case EXPR_MATCH_SUM:
    case EXPR_MATCH_LIST: print_match(p, e); break;
    case EXPR_AND: print_infix(p, e, "&&"); break;
    case EXPR_OR: print_infix(p, e, "||"); break;
    case EXPR_PRIM: print_prim(p, e); break;
    case EXPR_ASCRIBE:
        part(p, "(", e->parts[0], LEVEL_OR);
        print_type(p, " : ", e->annotation.type, ")");
        break;
    case EXPR_UP:
    case EXPR_DN:
    case EXPR_PERTURB: print_explicit(p, e); break;
    case EXPR_TYPE_FUN: print_type_fun(p, e); break;
    case EXPR_INSTANCE: print_instance(p, e); break;
    case EXPR_LET_INSTANCE:
    case EXPR_HIDE: print_new_seal(p, e); break;
    case EXPR_SEAL: print_seal(p, "seal[", e); break;
    case EXPR_UNSEAL: print_seal(p, "unseal[", e); break;
    case EXPR_IS_SEALED: print_seal(p, "is[", e); break;
    }
}

static void print(Printer *p, const Expr *e, Level context) {
    if (p->out->cut)
        return;
    bool wrap = level_of(e) < context;
    put(p->out, wrap ? "(" : "");
    uint32_t start = (uint32_t)p->out->length;
    print_form(p, e);
    if (e == p->sought)
        p->found = (Span){start, (uint32_t)p->out->length};
    put(p->out, wrap ? ")" : "");
}

Span put_expr_finding(Buffer *out, const Expr *e, Layout layout, const Expr *sought) {
    Printer p = {
        .out = out, .layout = layout, .outermost = layout.multiline ? e : NULL, .sought = sought};
    for (size_t i = 0; layout.variables && i < layout.variables->entries.count; i++)
        scope_push(&p.variables, layout.variables->entries.items[i].name);
    print(&p, e, LEVEL_TERM);
    return p.found;
}

void put_expr(Buffer *out, const Expr *e, Layout layout) {
    put_expr_finding(out, e, layout, NULL);
}

static void read_again(void *data) {
    const Buffer *text = data;
    parse(source_new("", text->bytes, text->length));
}

const char *print_expr(const Expr *e, Layout layout) {
    Buffer out = {.limit = MAX_FILE_BYTES - 1}; /* with room for a line end */
    put_expr(&out, e, layout);
    if (out.cut)
        fail("written out, the program would be larger than the limit of %d MB",
             MAX_FILE_BYTES >> 20);
    const Failure *too_deep = out.length > MAX_NESTING ? attempt_input(read_again, &out) : NULL;
    if (too_deep)
        fail("written out, the program could not be read again: %s", too_deep->message);
    return buffer_text(&out);
}

const char *print_term(const Term *term, Layout layout) {
    return print_expr(quote(term), layout);
}
