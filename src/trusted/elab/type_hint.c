#include "trusted/elab/type_hint.h"

#include "base/fail.h"
#include "trusted/core/print_type.h"

typedef struct {
    const char *words; /* with a space between each two */
    const char *hint;
} Foreign;

static const Foreign INFIX_WORDS[] = {
    {"mod rem modulo remainder", "the remainder is `a % b`"},
    {"div quot quotient", "the quotient is `a / b`"},
    {"or orelse", "write `a || b`"},
    {"andalso", "write `a && b`"},
    {"xor", "write `if a then not b else b`"},
    {"is", "numbers are compared with `a = b`, and a seal is tested with `is[X] M`"},
    {"where", "definitions come first, as in `let x = M in N`"},
    {"end", "group with `( )`"},
};

static const Foreign OTHER_WORDS[] = {
    {"True False TRUE FALSE", "the booleans are `true` and `false`"},
    {"None unit void", "the unit value is `()`"},
    {"define", "gradcheck does not read S-expressions: a definition is `let f x = M in N`"},
    {"def val var const", "a definition is `let f x = M in N`"},
    {"cond", "write `if a then b else c`"},
    {"begin", "group with `( )`"},
    {"return", "a function's result is its body, with no `return`"},
    {"print display print_int putStrLn", "there is no output: a program's result is its value"},
    {"add1 Succ Suc", "write `suc M`"},
    {"sub1 pred", "write `M - 1`"},
    {"cons car cdr hd tl nil Nil Cons null",
     "a list is `[]` or `x :: l`, with `head l` and `tail l`; a pair is `(a, b)`, with `fst p` and "
     "`snd p`"},
    {"box unbox deref", "a cell is made with `ref M`, read with `!r` and written with `r := M`"},
    {"Some Just Nothing Left Right", "a sum is `inl M` or `inr M`"},
    {"while for", "a loop is written with `let rec`"},
    {"type", "an alias is `type T = A in`, and stands at the start of the program"},
    {"Nat Int Bool Unit Float String", "a type follows one colon, as in `(M : A)`"},
    {"error raise failwith undefined", "the error is `err`, or `err[A]` with its type"},
    {"cast ann", "a cast is `(M : A)`, `up[c] M` or `dn[c] M`"},
    {"seal unseal", "a seal is named in brackets, as in `hide X = Nat in unseal[X] (seal[X] 1)`"},
    {"hide", "a seal is made with `hide X = A in M`"},
    {"fix", "recursion is written `let rec f x = M in N`, or `fix f . M`"},
};

static const char *look_up(const Foreign *table, size_t count, Name name) {
    for (size_t i = 0; i < count; i++)
        if (text_word_index(table[i].words, name.text, name.length) >= 0)
            return table[i].hint;
    return NULL;
}

static bool covers(Span outer, Span inner) {
    return outer.start <= inner.start && inner.end <= outer.end;
}

/* The part of `e` that `span` lies in, or NULL. */
static const Expr *part_around(const Expr *e, Span span) {
    for (uint32_t i = 0; i < e->arity; i++)
        if (covers(e->parts[i]->span, span))
            return e->parts[i];
    return NULL;
}

/* The smallest term that has more in it than `span`, or NULL. Only written programs get hints. */
static const Expr *parent_of(const Parsed *program, Span span) {
    if (!program->source)
        return NULL;
    const Expr *parent = NULL;
    for (const Expr *e = program->expr; e && !covers(span, e->span); e = part_around(e, span))
        parent = e;
    return parent;
}

static bool is_let(const Expr *e) {
    return e->kind == EXPR_LET || e->kind == EXPR_REC;
}

static bool binds(const Expr *let, Name name) {
    for (uint32_t i = 0; i < expr_binder_count(let); i++)
        if (name_equal(let->binders[i].name, name))
            return true;
    return false;
}

/* For a variable in what `let` binds, if that `let` or one straight after it binds the variable. */
static const char *too_early_hint(const Expr *let, Name name) {
    if (binds(let, name) && let->parts[0]->kind == EXPR_FUN)
        return "for a function that calls itself, write `let rec`";
    if (binds(let, name))
        return "a `let` binds its name only after `in`, and `let rec` is for a `fun`";
    for (const Expr *later = let; is_let(later); later = later->parts[later->arity - 1])
        if (binds(later, name))
            return "it is defined later: move it up, or write `let rec f x = M and g y = N in`";
    return NULL;
}

/* Whether the program starts `f x y = ...`, with this variable as f. */
static bool starts_equation(const Expr *program, const Expr *variable) {
    while (program->kind == EXPR_PRIM && program->prim == PRIM_EQ) {
        program = program->parts[0];
        const Expr *head = program;
        while (head->kind == EXPR_APP)
            head = head->parts[0];
        if (head == variable)
            return true;
    }
    return false;
}

static const char *scope_hint(const Expr *program, const Expr *variable) {
    const char *hint = NULL;
    for (const Expr *e = program; e && !hint; e = part_around(e, variable->span))
        if (is_let(e) && !covers(e->parts[e->arity - 1]->span, variable->span))
            hint = too_early_hint(e, variable->name);
    return hint;
}

const char *unbound_hint(const Parsed *program, const Expr *variable) {
    if (!program->source)
        return "";
    bool defined_here = starts_equation(program->expr, variable);
    const char *hint = scope_hint(program->expr, variable);
    if (!hint)
        hint = look_up(INFIX_WORDS, COUNT_OF(INFIX_WORDS), variable->name);
    if (!hint)
        hint = look_up(OTHER_WORDS, COUNT_OF(OTHER_WORDS), variable->name);
    if (!hint && defined_here)
        hint = "a definition is `let f x = M in N`";
    return hint ? text_format("; %s", hint) : "";
}

static bool is_comparison(const Expr *e) {
    return e->kind == EXPR_PRIM && PRIMS[e->prim].level == LEVEL_COMPARISON;
}

/* The operator on `operand` that is spelt like `prim`, but for the point of a float's; or NULL. */
static const char *twin_operator(const PrimInfo *prim, const Type *operand) {
    size_t stem = strcspn(prim->spelling, ".");
    const char *twin =
        text_format("%.*s%s", (int)stem, prim->spelling, operand == FLOAT ? "." : "");
    for (int i = 0; i < PRIM_COUNT; i++)
        if (PRIMS[i].operand == operand && text_equal(PRIMS[i].spelling, twin))
            return twin;
    return NULL;
}

/* No operator is overloaded, so this names the one for the type that was given. NULL if none. */
static const char *overloading_hint(Prim prim, const Type *got) {
    const char *twin = twin_operator(&PRIMS[prim], got);
    if (got == NAT && twin)
        return text_format("; write `%s` for whole numbers, or convert with `float M`", twin);
    if (got == FLOAT && twin)
        return text_format("; write `%s` for floats, or convert with `floor M`", twin);
    if (got == NAT && PRIMS[prim].operand == FLOAT)
        return "; convert it with `float M`";
    if (got == STRING && (prim == PRIM_EQ || prim == PRIM_FLOAT_EQ))
        return "; strings are compared with `streq a b`";
    if (got == STRING && (prim == PRIM_ADD || prim == PRIM_FLOAT_ADD))
        return "; strings are joined with `a ^ b`";
    if (got == NAT && prim == PRIM_CONCAT)
        return "; `^` joins strings, and takes no powers; `string n` writes a number as a string";
    if (got == NAT && prim == PRIM_STREQ)
        return "; numbers are compared with `a = b`";
    if (got->kind == TYPE_LIST && prim == PRIM_EQ)
        return "; `=` compares only numbers: test a list with `is_empty l` or `match`";
    return NULL;
}

static const char *operand_hint(const Expr *operation, const Type *got) {
    const Expr *first = operation->parts[0];
    const char *overloading = overloading_hint(operation->prim, got);
    if (overloading)
        return overloading;
    if (is_comparison(operation) && is_comparison(first) &&
        first->span.start == operation->span.start)
        return "; comparisons do not chain: write `a < b && b < c`";
    if (operation->prim == PRIM_EQ && got == BOOL)
        return "; `=` compares only numbers: for booleans, write `if a then b else not b`";
    if (is_comparison(operation))
        return text_format("; `%s` compares only numbers", PRIMS[operation->prim].spelling);
    if (operation->prim == PRIM_NOT && got == NAT)
        return "; `not` takes only the next term, so write `not (a = b)`";
    if (operation->prim == PRIM_SUB && first->kind != EXPR_CONST && got->kind == TYPE_FUN)
        return "; `f -1` is a subtraction, so write `f (-1)` for a negative argument";
    if (operation->arity == 1 && got->kind == TYPE_FUN)
        return text_format("; to take the result of a call, write `%s (f x)`",
                           PRIMS[operation->prim].spelling);
    return "";
}

const char *mismatch_hint(const Parsed *program, Span span, const Type *got, const Type *wanted) {
    const Expr *parent = parent_of(program, span);
    if (!parent)
        return "";
    if (got->kind == TYPE_REF && type_meet(element_of(got), wanted))
        return "; a reference is read with `!r`";
    if (parent->kind == EXPR_PRIM)
        return operand_hint(parent, got);
    if (parent->kind == EXPR_IF && got == NAT)
        return "; a number is not a condition: compare it, as in `not (n = 0)`";
    if (parent->kind == EXPR_APP && parent->parts[1]->kind == EXPR_PAIR &&
        wanted->kind != TYPE_PAIR)
        return "; `f (a, b)` passes one pair, and `f a b` passes two arguments";
    return "";
}

static const char *application_hint(const Source *source, const Expr *application, Span span,
                                    const Type *got) {
    const Expr *argument = application->parts[1];
    if (got->kind == TYPE_ARRAY)
        return "; an element is `a.(i)`";
    if (argument->kind == EXPR_VAR) {
        const char *hint = look_up(INFIX_WORDS, COUNT_OF(INFIX_WORDS), argument->name);
        if (hint)
            fail_at(source, argument->span, "`%s` is not an operator or a keyword; %s",
                    show_name(argument->name), hint);
    }
    if (source_position(source, span.end).line < source_position(source, argument->span.start).line)
        return "; a line break does not end a term, so what follows is read as an argument";
    return "";
}

const char *misapplied_hint(const Parsed *program, Span span, const Type *got) {
    const Expr *use = parent_of(program, span);
    if (!use)
        return "";
    if (got->kind == TYPE_REF)
        return "; a reference is read with `!r`";
    if (use->kind == EXPR_APP)
        return application_hint(program->source, use, span, got);
    if (use->kind == EXPR_LENGTH && got == STRING)
        return "; the length of a string is `strlen s`";
    if ((use->kind == EXPR_LENGTH || use->kind == EXPR_INDEX) && got->kind == TYPE_LIST)
        return "; a list is taken apart with `match`, `head` and `tail`";
    if (use->kind == EXPR_READ && got == BOOL)
        return "; `!` reads a reference, and `not` negates";
    if (use->kind == EXPR_WRITE)
        return "; only a cell can be written: make one with `ref M`";
    return "";
}
