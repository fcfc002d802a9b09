/* Properties of names, on random programs. Each program is written twice at once: with names that
 * shadow each other, and with a different name for each binder. */
#include "support/support.h"

#include "base/random.h"
#include "checker/print/print.h"
#include "checker/surface/annotation.h"

enum { PROGRAMS = 1500, DEPTH = 5 };

typedef struct {
    const char *name;
    uint32_t serial;
    bool abstract;
} Variable;

typedef Vec(Variable) Variables;

typedef struct {
    Random random;
    Buffer shadowing, distinct;
    Variables terms, types;
    uint32_t serial;
} Writer;

static void say(Writer *w, const char *text) {
    put(&w->shadowing, text);
    put(&w->distinct, text);
}

static void say_variable(Writer *w, const char *before, Variable v, const char *after) {
    putf(&w->shadowing, "%s%s%s", before, v.name, after);
    putf(&w->distinct, "%sv%u%s", before, v.serial, after);
}

static Variable new_variable(Writer *w, bool abstract) {
    static const char *const NAMES[] = {"X", "Y", "X1", "Bool", "r", "dyn", "inj", "List"};
    return (Variable){RANDOM_ITEM(&w->random, NAMES), w->serial++, abstract};
}

/* The nearest variable that has the name of a random one; NULL if there is none. */
static const Variable *visible(Writer *w, const Variables *scope) {
    if (scope->count == 0)
        return NULL;
    const char *name = scope->items[random_below(&w->random, scope->count)].name;
    size_t index = 0;
    while (!text_equal(VEC_BACK(scope, index).name, name))
        index++;
    return &VEC_BACK(scope, index);
}

static void write_type(Writer *w, int depth) {
    uint32_t choice = random_below(&w->random, depth > 0 ? 7 : 4);
    const Variable *v = visible(w, &w->types);
    if (choice < 4) {
        if (v && choice > 0)
            say_variable(w, "", *v, "");
        else
            say(w, "Nat");
    } else if (choice == 4) {
        VEC_PUSH(&w->types, new_variable(w, true));
        say_variable(w, "(forall ", VEC_BACK(&w->types, 0), " . ");
        write_type(w, depth - 1);
        w->types.count--;
        say(w, ")");
    } else {
        say(w, "(");
        write_type(w, depth - 1);
        say(w, choice == 5 ? " -> " : " * ");
        write_type(w, depth - 1);
        say(w, ")");
    }
}

static void write_term(Writer *w, int depth);

static void write_under(Writer *w, Variables *scope, Variable v, int depth) {
    VEC_PUSH(scope, v);
    write_term(w, depth);
    scope->count--;
}

static void write_fun(Writer *w, int depth) {
    Variable x = new_variable(w, false);
    say_variable(w, "fun ", x, " : ");
    write_type(w, 2);
    say(w, " . ");
    write_under(w, &w->terms, x, depth);
}

static void write_type_fun(Writer *w, int depth) {
    Variable v = new_variable(w, true);
    say_variable(w, "/\\", v, " . ");
    write_under(w, &w->types, v, depth);
}

static void write_hide(Writer *w, int depth) {
    Variable v = new_variable(w, false);
    say_variable(w, "hide ", v, " = ");
    write_type(w, 2);
    say(w, " in ");
    write_under(w, &w->types, v, depth);
}

static void write_let_instance(Writer *w, int depth) {
    Variable x = new_variable(w, false);
    Variable v = new_variable(w, false);
    say_variable(w, "let ", x, " = (");
    write_type_fun(w, depth);
    say_variable(w, ") @(", v, " = ");
    write_type(w, 2);
    say(w, ") in ");
    VEC_PUSH(&w->terms, x);
    write_under(w, &w->types, v, depth);
    w->terms.count--;
}

static void write_instance(Writer *w, int depth) {
    say(w, "(/\\Unused . ");
    write_fun(w, depth);
    say(w, ") @");
    write_type(w, 2);
}

static void write_seal(Writer *w, int depth) {
    static const char *const OPENINGS[] = {"is[", "seal[", "unseal["};
    const Variable *v = visible(w, &w->types);
    if (v)
        say_variable(w, OPENINGS[random_below(&w->random, v->abstract ? 1 : 3)], *v, "] ");
    write_term(w, depth);
}

/* A term of type `?`, so that the program is well typed wherever it stands. */
static void write_term(Writer *w, int depth) {
    static void (*const FORMS[])(Writer *, int) = {
        write_fun, write_type_fun, write_hide, write_instance, write_seal, write_let_instance};
    const Variable *x = visible(w, &w->terms);
    say(w, "((");
    if (depth > 0)
        RANDOM_ITEM(&w->random, FORMS)(w, depth - 1);
    else if (x)
        say_variable(w, "", *x, "");
    else
        say(w, "1");
    say(w, ") : ?)");
}

static Writer program(uint64_t n) {
    Writer w = {.random = random_stream(22, n)};
    write_term(&w, DEPTH);
    return w;
}

TEST(shadowing_changes_no_meaning) {
    for (uint64_t n = 0; n < PROGRAMS; n++) {
        Writer w = program(n);
        assert_true(
            term_equal(term_of(buffer_text(&w.shadowing)), term_of(buffer_text(&w.distinct))));
    }
}

TEST(a_printed_program_reads_back) {
    for (uint64_t n = 0; n < PROGRAMS; n++) {
        Writer w = program(n);
        const char *text = buffer_text(&w.shadowing);
        const char *again = print_expr(parse(source_of(text)).expr, (Layout){.multiline = n % 2});
        assert_true(term_equal(term_of(again), term_of(text)));
    }
}

/* The same term, with names for its binders that take no care over capture. */
static const Term *misnamed(Random *random, const Term *term) {
    static const char *const NAMES[] = {"X",    "Y",      "X1", "Nat",  "forall", "r",  "inj_nat",
                                        "seal", "unseal", "is", "hide", "ΛX",     "_x", "with"};
    const Term *parts[FEW_PARTS];
    for (uint32_t i = 0; i < term->arity; i++)
        parts[i] = misnamed(random, term->parts[i]);
    if (term->kind != TERM_FUN && !term_binds_types(term, 1))
        return term_rebuilt(term, parts);
    Binder *binders = heap_copy(term->binders, term->arity * sizeof(Binder));
    for (uint32_t i = 0; i < term->arity; i++)
        binders[i].name = name_of(RANDOM_ITEM(random, NAMES));
    Term *copy = term_new(term->kind, term->type, term->span, term->arity, parts);
    copy->binders = binders;
    return copy;
}

TEST(quoting_never_captures) {
    for (uint64_t n = 0; n < PROGRAMS; n++) {
        Writer w = program(n);
        const Term *term = term_of(buffer_text(&w.distinct));
        assert_true(term_equal(term_of(text_of(misnamed(&w.random, term))), term));
    }
}

static const Type *perhaps_dyn(void *random, Annotation written) {
    return random_percent(random, 40) ? DYN : written.type;
}

TEST(a_loosened_program_is_well_typed) {
    for (uint64_t n = 0; n < PROGRAMS; n++) {
        Writer w = program(n);
        const Expr *e = parse(source_of(buffer_text(&w.shadowing))).expr;
        const char *loose = print_expr(map_annotations(e, perhaps_dyn, &w.random), (Layout){0});
        assert_string_equal(complaint_about(loose), "accepted");
    }
}

TESTS(T(shadowing_changes_no_meaning), T(a_printed_program_reads_back), T(quoting_never_captures),
      T(a_loosened_program_is_well_typed))
