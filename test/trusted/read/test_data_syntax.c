/* The syntax of references, arrays, lists, sums, floats and strings. */
#include "base/limits.h"
#include "base/random.h"
#include "checker/print/print.h"
#include "support/support.h"
#include "trusted/core/subst.h"

static const Expr *expr_of(const char *text) {
    return parse(source_of(text)).expr;
}

static const char *reprinted(const char *text) {
    return print_expr(expr_of(text), (Layout){0});
}

/* Under binders of type `?`, so that any grouping has a type. */
static const Term *open_term(const char *text) {
    return elaborate(parse(source_of(text_format("fun a b c d . %s", text))),
                     (ElabOptions){.defer = true}, NULL)
        .term;
}

TEST(forms_group_as_the_grammar_says) {
    static const char *const SAME[][2] = {
        {"a; b; c", "a; (b; c)"},
        {"a := b; c", "(a := b); c"},
        {"a := b := c", "a := (b := c)"},
        {"a := b : Nat", "a := (b : Nat)"},
        {"a || b := c", "(a || b) := c"},
        {"if a then b else c; d", "(if a then b else c); d"},
        {"if a then b; c else d", "if a then (b; c) else d"},
        {"if a then b else c := d", "if a then b else (c := d)"},
        {"fun x . a; x", "fun x . (a; x)"},
        {"let x = a; b in c; x", "let x = (a; b) in (c; x)"},
        {"a; b", "let x = a in b"},
        {"a :: b :: c", "a :: (b :: c)"},
        {"a ^ b ^ c", "a ^ (b ^ c)"},
        {"a ^ b :: c", "a ^ (b :: c)"},
        {"a + b :: c", "(a + b) :: c"},
        {"a = b :: c", "a = (b :: c)"},
        {"a -. b -. c *. d", "(a -. b) -. (c *. d)"},
        {"a +. b <=. c /. d", "(a +. b) <=. (c /. d)"},
        {"a -. -1.5", "a -. (-1.5)"},
        {"!a b", "(!a) b"},
        {"a !b c", "(a (!b)) c"},
        {"!a.(b)", "(!a).(b)"},
        {"a b.(c).(d)", "a ((b.(c)).(d))"},
        {"a.(b).(c) := d", "(a.(b)).(c) := d"},
        {"suc a.(b)", "suc (a.(b))"},
        {"head a b", "(head a) b"},
        {"[a, b]", "a :: b :: empty"},
        {"[a; b]", "[(a; b)]"},
        {"tail a", "match a with [] => err | x :: y => y"},
        {"is_empty a", "match a with | x :: y -> false | empty -> true"},
        {"is_int a", "is_nat a"},
        {"match a with inr y => y | inl x => b; x", "match a with inl x => (b; x) | inr y => y"},
        {"match a with inl x => match x with [] => b | h :: t => h | inr y => y",
         "match a with inl x => (match x with [] => b | h :: t => h) | inr y => y"},
        {"fix f : ? -> ? . fun x . f x", "let rec f : ? -> ? = fun x . f x in f"},
    };
    EACH(i, SAME) {
        const Term *term = open_term(SAME[i][0]);
        assert_true(term_equal(term, open_term(SAME[i][1])));
        assert_true(term_equal(term, open_term(reprinted(SAME[i][0]))));
        assert_true(term_equal(term, term_of(text_of(term))));
    }
    assert_false(term_equal(open_term("a.(b) := c"), open_term("(a.(b)) := c")));
}

TEST(types_group_as_the_grammar_says) {
    assert_ptr_equal(type_of("List Nat * Ref ? + Float + String -> vect Bool"),
                     type_of("(((List Nat) * (Ref ?)) + (Float + String)) -> (Array Bool)"));
    assert_ptr_equal(deriv_of("List inj_nat + Ref inj_float ; inj_list + inj_ref"),
                     deriv_of("((List inj_nat) + (Ref inj_float)) ; (inj_list + inj_ref)"));
}

/* Each is a program of the language without state and data, whatever names stand for @ and #. */
static const char *const OLD_PROGRAMS[] = {
    "fun @ # . @ #",
    "fun @ # x . (@ x # x, # @ x)",
    "fun @ #.(@ #)",
    "fun @ . let y = @ 1 in fun # x . x",
    "fun @ . let y = @ 1 in fun (z : Nat) # x -> x",
    "fun @ . if @ true then fun # x => x else @",
    "let @ x = x in let # = @ 1 in @ # : ?",
    "let rec f x = @ x # and @ y z = y and # y = y in f",
    "let (@, #) = ((1 : ?), 2) in @ # = #",
    "assume @ : ? in assume # : Nat in @ # = # * #",
    "fun @ # . let y = @ # = # in @ -1",
};

static const char *const WORDS[] = {"match", "with",  "type",  "fix",  "inl",    "inr",
                                    "empty", "ref",   "array", "head", "length", "string",
                                    "float", "streq", "List",  "vect", "is_int"};

static const char *filled(const char *shape, const char *first, const char *second) {
    Buffer out = {0};
    for (; *shape; shape++) {
        if (*shape == '@' || *shape == '#')
            put(&out, *shape == '@' ? first : second);
        else
            put_char(&out, *shape);
    }
    return buffer_text(&out);
}

static void check_names(const char *shape, const char *first, const char *second) {
    const char *program = filled(shape, first, second);
    assert_string_equal(text_format("%s: %s", program, complaint_about(program)),
                        text_format("%s: accepted", program));
    const Term *term = term_of(program);
    assert_true(term_equal(term, term_of(filled(shape, "p", "q"))));
    assert_true(term_equal(term, term_of(text_of(term))));
}

static void check_any_names(const char *shape) {
    EACH(i, WORDS) {
        EACH(j, WORDS) {
            if (i != j)
                check_names(shape, WORDS[i], WORDS[j]);
        }
    }
}

TEST(no_word_is_reserved) {
    EACH(i, OLD_PROGRAMS) {
        check_any_names(OLD_PROGRAMS[i]);
    }
}

TEST(the_words_are_names_inside_the_new_forms_too) {
    check_any_names("fun @ # x . match x with inl y => x # | inr y => @ y");
    check_any_names("fun @ # x . match (@) x (#) with [] => @ | y :: z => #");
    check_any_names("fun x . match x with inl @ => @ x | inr # => x #");
    check_any_names("fun x . match x with [] => x | @ :: # => @ #");
    check_any_names("fun @ # . @ #.(0); @ := [@, #]");
}

TEST(an_operation_needs_all_its_operands) {
    assert_contains(complaint_about("(fun f . f 1) ref"), "1:15: `ref` is an operation");
    assert_contains(complaint_about("array 3"), "write `(fun x y . array x y)`");
    assert_contains(complaint_about("let rec f x = x in let g = head in g"), "(fun x . head x)");
}

TEST(a_plain_let_does_not_shadow_in_its_own_value) {
    assert_true(term_equal(term_of("let head l = head l in head"),
                           term_of("let first l = head l in first")));
}

TEST(printing_does_not_capture_an_operation) {
    const Term *redex = term_of("(fun f . fun ref . f) ((fun x . ref x) : ?)");
    const Term *reduct = term_subst(redex->parts[0]->parts[0], redex->parts[1]);
    assert_true(term_equal(reduct, term_of(text_of(reduct))));
}

TEST(an_alias_stands_for_its_type) {
    assert_true(term_equal(
        term_of("type T = Nat in assume x : T in type T = T * List T in fun y : T . up[T <= ?] y"),
        term_of("fun (x : Nat) (y : Nat * List Nat) . (y : ?)")));
    assert_contains(complaint_about("type T = List T in 1"), "1:15: unknown type `T`");
    assert_contains(complaint_about(nest("type Nat = Nat * Nat in ", "1", "", 60)),
                    "the limit for an alias");
}

TEST(literals_print_in_one_way) {
    static const char *const CASES[][2] = {
        {"2.50", "2.5"},
        {"1.0E16", "1.0e16"},
        {"9.0e+15", "9000000000000000.0"},
        {"0.000015", "1.5e-5"},
        {"1.0e-4", "0.0001"},
        {"-0.0", "-0.0"},
        {"4.9e-324", "5.0e-324"},
        {"\"\\u0041\\/\\u00e9\\ud83d\\ude00\"", "\"A/é😀\""},
        {"\"\\\"\\\\\\b\\f\\n\\r\\t\\u0000\"", "\"\\\"\\\\\\b\\f\\n\\r\\t\\u0000\""},
        {"\"-- (* // − e\xCC\x81\"", "\"-- (* // − e\xCC\x81\""},
    };
    EACH(i, CASES) {
        assert_string_equal(reprinted(CASES[i][0]), CASES[i][1]);
    }
}

TEST(any_finite_float_reads_back) {
    Random random = {5};
    for (int i = 0; i < 2000; i++) {
        const char *text = text_format("%u.%ue%d", (unsigned)i, 7U * (unsigned)i,
                                       (int)random_below(&random, 620) - 320);
        assert_true(term_equal(term_of(text), term_of(reprinted(text))));
    }
}

TEST(bad_data_is_placed_and_explained) {
    static const char *const CASES[][2] = {
        {"\"a\nb\"", "1:1: this string is not closed on its line"},
        {"\"a\\", "1:3: unknown escape"},
        {"\"a\\q\"", "1:3: unknown escape"},
        {"\"\\u12\"", "1:2: `\\u` takes four hexadecimal digits"},
        {"\"\\ud83d\"", "1:2: this is half of a surrogate pair"},
        {"1e5", "1:2: a float has a point"},
        {"1.0e999", "1:1: this float is out of range"},
        {"[1, 2", "1:1: this `[` is never closed"},
        {"match inl 1 with inl x => 1 | inl y => 2", "1:31: the other arm"},
        {"match [] with [] => 1 | inr y => 2", "must be `x :: y`"},
        {"1 + match [] with [] => 1 | x :: y => 2", "1:5: this form needs parentheses"},
        {"match [] with [] => 1 | x :: y => true", "the two results of this `match`"},
    };
    EACH(i, CASES) {
        assert_contains(complaint_about(CASES[i][0]), CASES[i][1]);
    }
}

TEST(new_forms_are_limited_in_depth) {
    static const char *const SHAPES[][3] = {
        {"[", "1", "]"},       {"!", "x", ""},
        {"1; ", "1", ""},      {"1 :: ", "[]", ""},
        {"x := ", "1", ""},    {"", "x", ".(0)"},
        {"fix f . ", "1", ""}, {"match x with [] => 1 | y :: z => ", "1", ""},
    };
    EACH(i, SHAPES) {
        const char *const *s = SHAPES[i];
        assert_contains(complaint_about(nest(s[0], s[1], s[2], MAX_NESTING + 2)), "10,000 deep");
    }
}

TESTS(T(forms_group_as_the_grammar_says), T(types_group_as_the_grammar_says),
      T(no_word_is_reserved), T(the_words_are_names_inside_the_new_forms_too),
      T(an_operation_needs_all_its_operands), T(a_plain_let_does_not_shadow_in_its_own_value),
      T(printing_does_not_capture_an_operation), T(an_alias_stands_for_its_type),
      T(literals_print_in_one_way), T(any_finite_float_reads_back),
      T(bad_data_is_placed_and_explained), T(new_forms_are_limited_in_depth))
