/* Reading, parsing and type checking of Grift programs. */
#include <math.h>

#include "base/limits.h"
#include "base/random.h"
#include "checker/grift/read.h"
#include "checker/grift/tree.h"
#include "support/support.h"

typedef struct {
    const char *text, *expected;
} Case;

static Sexp only_datum(const char *text) {
    Sexp all = sexp_read_all(source_of(text));
    assert_int_equal(all.count, 1);
    return all.items[0];
}

static GriftProgram checked(const char *text) {
    GriftProgram program = grift_parse(source_of(text));
    grift_check(&program);
    return program;
}

static void check_text(void *text) {
    checked(text);
}

static const char *type_text(const char *text) {
    return grift_type_text(checked(text).term->type);
}

TEST(whole_numbers_are_integers_however_they_are_spelt) {
    static const struct {
        const char *text;
        int64_t value;
    } CASES[] = {{"+7", 7},
                 {"-007", -7},
                 {"2.0", 2},
                 {"3.", 3},
                 {"1.5e1", 15},
                 {"1200e-2", 12},
                 {"6/3", 2},
                 {"#xFf", 255},
                 {"#b-101", -5},
                 {"#o17", 15},
                 {"#e#x1e", 30},
                 {"12#", 120},
                 {"-0.0", 0},
                 {"0e999999999999", 0},
                 {"4611686018427387903", NUMBER_MAX},
                 {"-4611686018427387904", -NUMBER_MAX - 1}};
    EACH(i, CASES) {
        Sexp s = only_datum(CASES[i].text);
        assert_int_equal(s.kind, SEXP_INTEGER);
        assert_int_equal(s.integer, CASES[i].value);
    }
}

TEST(other_numbers_are_floats) {
    static const struct {
        const char *text;
        double value;
    } CASES[] = {{"0.1", 0.1},     {"-.5", -0.5},         {"#i2", 2},      {"#i-0.0", -0.0},
                 {"1/4", 0.25},    {"25E-3", 0.025},      {"#x.8", 0.5},   {"#i1e400", INFINITY},
                 {"1/2e-1", 0.05}, {"-inf.0", -INFINITY}, {"+nan.0", NAN}, {"#i1.5d2", 150}};
    EACH(i, CASES) {
        Sexp s = only_datum(CASES[i].text);
        assert_int_equal(s.kind, SEXP_REAL);
        assert_true(float_same(s.real, CASES[i].value));
    }
}

TEST(what_only_starts_like_a_number_is_a_symbol) {
    static const char *const WORDS[] = {"+",  "-",   "1+", "->",  "1e",
                                        "1/", "...", "-x", "a#b", "a|b"};
    EACH(i, WORDS) {
        Sexp s = only_datum(WORDS[i]);
        assert_true(sexp_is(&s, WORDS[i]));
    }
}

TEST(characters_booleans_and_strings) {
    static const struct {
        const char *text;
        SexpKind kind;
        int64_t value;
    } CASES[] = {
        {"#\\a", SEXP_CHAR, 'a'},      {"#\\(", SEXP_CHAR, '('},     {"#\\;", SEXP_CHAR, ';'},
        {"#\\nul", SEXP_CHAR, 0},      {"#\\Space", SEXP_CHAR, ' '}, {"#\\u", SEXP_CHAR, 'u'},
        {"#\\u3bb", SEXP_CHAR, 0x3BB}, {"#\\λ", SEXP_CHAR, 0x3BB},   {"#\\101", SEXP_CHAR, 'A'},
        {"#\\7", SEXP_CHAR, '7'},      {"#true", SEXP_BOOLEAN, 1},   {"#T", SEXP_BOOLEAN, 1},
        {"#false", SEXP_BOOLEAN, 0},   {"#f", SEXP_BOOLEAN, 0}};
    EACH(i, CASES) {
        Sexp s = only_datum(CASES[i].text);
        assert_int_equal(s.kind, CASES[i].kind);
        assert_int_equal(s.integer, CASES[i].value);
    }
    assert_string_equal(only_datum("\"a;\\\"\\n\\x41\\u3bb\\\r\nb\"").text, "a;\"\nAλb");
}

TEST(comments_are_skipped) {
    static const char *const TEXTS[] = {"; (\r7",     "#| a #| ) |# b |# 7",
                                        "#;(a 'b) 7", "#; #; 1 2 7 #;3",
                                        "#;'a 7",     "#!/bin/grift\n7;"};
    EACH(i, TEXTS) {
        assert_int_equal(only_datum(TEXTS[i]).integer, 7);
    }
}

TEST(programs_have_the_types_that_grift_gives) {
    static const Case CASES[] = {
        {"(lambda (x [y : Int]) y)", "(Dyn Int -> Int)"},
        {"{lambda [] : (Tuple) ()}", "(-> Unit)"},
        {"(lambda ([x : (GVect (MRef ()))]) x)", "((Vect (MRef Unit)) -> (Vect (MRef Unit)))"},
        {"(let ([x 1] [y : Dyn #t]) (tuple x y #\\a 0.5))", "(Tuple Int Dyn Char Float)"},
        {"(let ([x 1]) (let ([x #t] [y x]) y))", "Int"},
        {"(letrec ([f (lambda ([n : Int]) n)]) f)", "(Int -> Dyn)"},
        {"(letrec ([x 1]) x)", "Dyn"},
        {"(define (f) (g)) (define (g) : Int (f)) (define x (g)) 1 x", "Int"},
        {"(define x : Dyn 1)", "Unit"},
        {"(if #t (ann 1 Dyn) 2)", "Int"},
        {"(switch 1 [(1 2) (tuple 1 (: 2 Dyn))] [else (tuple (: 1 Dyn) 2)])", "(Tuple Int Int)"},
        {"(cond [(and) 1] [(or (not #t)) 2] [else 3])", "Int"},
        {"(repeat (i 0 3) (a : Dyn 0) i)", "Dyn"},
        {"(repeat (i 0 3) i)", "Unit"},
        {"(tuple-proj (ann 1 Dyn) 5)", "Dyn"},
        {"(tuple (munbox (mbox 1)) (gvector-ref (vector 1 #t) 0))", "(Tuple Int Bool)"},
        {"(time (flquotient #i1 0.5))", "Int"},
        {"(let ([if (lambda (a) #t)] [+ 1]) (if +))", "Bool"},
        {"(define (not x) : Int 1) (not 2)", "Int"},
        {"(let ([import (lambda () 1)]) (import))", "Int"},
    };
    EACH(i, CASES) {
        assert_string_equal(type_text(CASES[i].text), CASES[i].expected);
    }
}

TEST(bad_programs_are_refused_with_a_position) {
    static const Case CASES[] = {
        {"(+ 1\n (+ 2 3)", "1:1: this `(` is never closed"},
        {"(let ([x 1)) x)", "1:11: expected `]` to close the `[` at 1:7"},
        {"1)", "1:2: this `)` closes nothing"},
        {"1 #| a", "1:3: this comment is never closed"},
        {"(1 #;)", "1:4: this `#;` has nothing"},
        {"(ann 1 Int \"a\\", "1:12: this string is never closed"},
        {"#\\", "1:1: this is no character"},
        {"#\\spice", "1:1: this is no character"},
        {"#tru", "1:1: this is not a boolean"},
        {"4611686018427387904", "1:1: this Int is not from"},
        {"1/0", "1:1: this fraction divides by zero"},
        {"'a", "1:1: unexpected '"},
        {"", "expected a program"},
        {"(ann 1 (Rec X (-> X)))", "1:9: `Rec` types are not supported"},
        {"(module m (define x 1))", "1:2: modules are not supported"},
        {"#lang racket", "1:1: modules are not supported"},
        {"(lambda () (define x 1) x)", "1:12: `define` is only for the top level"},
        {"(define x 1)\n(define (x) 1)", "2:10: `x` is already defined, on line 1"},
        {"(define (f) (g)) 1 (define (g) 1)", "1:14: `g` is used before it is defined"},
        {"(let ([Int 1]) (ann 1 Int))", "1:23: `Int` is a variable here"},
        {"(let ([f +]) 1)", "1:10: `+` is not a value"},
        {"(+ 1 2 3)", "1:1: `+` takes 2 operands, but has 3"},
        {"(cond [#t 1])", "1:7: expected [else VALUE]"},
        {"(ann #t Int \"Mine\")", "1:1: the ascription labelled \"Mine\" cannot hold"},
        {"(fl+ 2.0 0.5)", "1:6: this argument has type Int, which is inconsistent with Float; "
                          "Grift reads 2.0 as an Int"},
        {"((lambda (x) x) 1 2)", "1:1: a function of type (Dyn -> Dyn) takes 1 argument"},
        {"(if #t 1 #f)", "1:10: this branch has type Bool"},
        {"(unbox (mbox 1))", "1:8: this operand has type (MRef Int)"},
        {"(tuple-proj (tuple 1) 1)", "1:1: a tuple of type (Tuple Int) has no component 1"},
        {"(ann (tuple 1 2) (Tuple Int))", "1:6: this term has type (Tuple Int Int)"},
    };
    EACH(i, CASES) {
        assert_contains(complaint(check_text, CASES[i].text), CASES[i].expected);
    }
}

TEST(written_types_are_listed_in_order) {
    GriftProgram program = checked("(let ([x (ann 1 Dyn)] [y : (-> Int) (lambda () 1)]) x)");
    assert_int_equal(program.written.count, 2);
    assert_int_equal(program.written.items[0]->span.start, 16);
    assert_int_equal(program.written.items[1]->parts[0]->span.start, 31);
}

TEST(depth_and_size_are_limited) {
    assert_string_equal(type_text(nest("(+ 1 ", "1", ")", MAX_NESTING)), "Int");
    assert_contains(complaint(check_text, nest("(", "", "", 1000000)), "nested more than");
    assert_contains(complaint(check_text, nest("1 ", "", "", 1000000)), "nested more than");
    assert_contains(complaint(check_text, nest("#;", "", "", 1000000)), "has nothing");
    const char *doubling = nest("(let ([x (tuple x x)]) ", "x", ")", 100);
    assert_contains(complaint(check_text, text_format("(define x 1) %s", doubling)), "parts");
}

TEST(any_run_of_words_is_accepted_or_refused_with_a_position) {
    static const char *const WORDS[] = {
        "(",        "(",        "(",      ")",        ")",     ")",     "()",  "x",     "1",
        ":",        "Int",      "->",     "(x)",      "[x 1]", "else",  "#;",  "(let ", "(lambda ",
        "(define ", "(repeat ", "(cond ", "(switch ", "(ann ", "(box ", "(if "};
    Random random = {23};
    int accepted = 0;
    for (int i = 0; i < 20000; i++) {
        Buffer text = {0};
        for (uint32_t n = 1 + random_below(&random, 7); n > 0; n--)
            putf(&text, "%s ", RANDOM_ITEM(&random, WORDS));
        put_repeated(&text, ')', random_below(&random, 3));
        const Failure *failure = attempt(check_text, (void *)buffer_text(&text));
        accepted += !failure;
        assert_true(!failure || (failure->kind == FAILURE_INPUT && failure->source));
    }
    assert_true(accepted > 0);
}

TESTS(T(whole_numbers_are_integers_however_they_are_spelt), T(other_numbers_are_floats),
      T(what_only_starts_like_a_number_is_a_symbol), T(characters_booleans_and_strings),
      T(comments_are_skipped), T(programs_have_the_types_that_grift_gives),
      T(bad_programs_are_refused_with_a_position), T(written_types_are_listed_in_order),
      T(depth_and_size_are_limited), T(any_run_of_words_is_accepted_or_refused_with_a_position))
