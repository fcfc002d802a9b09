/* Derivations as people read them. */
#include "base/arith.h"
#include "support/support.h"
#include "trusted/core/print_type.h"

#define EXAMPLE(name)                                                                              \
    "$ROOT/corpus/programs/" name "typed.gtlc $ROOT/corpus/programs/" name "dynamic.gtlc"

/* In characters, which here are all one column wide. */
static size_t longest_line(const char *text) {
    size_t longest = 0;
    size_t column = 0;
    for (uint32_t length = 0; *text; text += length) {
        column = utf8_char(text, &length) == '\n' ? 0 : column + 1;
        longest = MAX(longest, column);
    }
    return longest;
}

static const char *tree_at(const char *columns, const char *arguments) {
    return shell("COLUMNS=%s gradcheck %s --derivation | sed '1,/^  new error/d'", columns,
                 arguments)
        .out;
}

/* Without spaces, line ends, rails or depths. */
static const char *words_at(int columns, const char *arguments) {
    return shell("COLUMNS=%d gradcheck %s --derivation --ascii | sed 's/^\\([ |]*[+`] "
                 "\\)\\[[0-9]*\\]/\\1/' | tr -d ' "
                 "\\n|'",
                 columns, arguments)
        .out;
}

TEST(lines_fit_the_width_and_lose_nothing) {
    static const char *const claims[] = {EXAMPLE("twice-"), EXAMPLE("forms-"),
                                         "long.gtlc long.gtlc"};
    static const int widths[] = {40, 57, 80, 132};
    scratch_write("long.gtlc", text_format("let %s = 1 in %s", nest("x", "", "", 200),
                                           nest("suc ", "0", "", 90)));
    EACH(c, claims) {
        const char *unwrapped = words_at(1000000, claims[c]);
        EACH(w, widths) {
            const char *tree = tree_at(text_format("%d", widths[w]), claims[c]);
            assert_in_range(longest_line(tree), widths[w] - 10, widths[w]);
            assert_string_equal(words_at(widths[w], claims[c]), unwrapped);
        }
    }
}

TEST(a_width_that_makes_no_sense_is_replaced) {
    static const char *const rows[][2] = {
        {"", "100"}, {"0", "100"}, {"wide", "100"}, {"-5", "100"}, {"1", "40"}};
    EACH(i, rows) {
        assert_string_equal(tree_at(rows[i][0], EXAMPLE("twice-")),
                            tree_at(rows[i][1], EXAMPLE("twice-")));
    }
}

TEST(colour_takes_no_room_and_a_wide_character_takes_two_columns) {
    assert_string_equal(
        shell("COLUMNS=50 gradcheck %s --derivation --color always | sed 's/\033\\[[0-9;]*m//g'",
              EXAMPLE(""))
            .out,
        shell("COLUMNS=50 gradcheck %s --derivation", EXAMPLE("")).out);
    scratch_write("wide.gtlc", text_format("\"%s\"", nest("名", "", "", 60)));
    assert_contains(tree_at("40", "wide.gtlc wide.gtlc"),
                    text_format("\n    %s\n", nest("名", "", "", 18)));
}

TEST(the_claim_is_stated_whole) {
    const char *tree = tree_at("1000", EXAMPLE("") " --latex out.tex");
    assert_contains(tree, "⊑  (fun f : ? . (dn[inj_fun] f) (up[inj_nat] 1)) "
                          "(up[dyn(? -> Nat)] (fun x : ? . dn[inj_nat] x + 1))  :  inj_nat\n");
    assert_lacks(scratch_read("out.tex"), "\\ldots");
    scratch_write("deep.gtlc", nest("suc ", "12345", "", 200));
    tree = tree_at("80", "deep.gtlc deep.gtlc --latex out.tex");
    assert_true(strstr(tree, "12345") < strstr(tree, "..."));
    const char *document = scratch_read("out.tex");
    assert_true(strstr(document, "12345") < strstr(document, "{Theorem}"));
    assert_contains(document, "\\entails{}$M$\\below{}$N$");
}

TEST(a_rule_shows_only_what_it_adds_to_delta) {
    const char *claim =
        "-e 'assume a : Nat in fun x : Nat . (x, a)' -e 'assume a : Nat in fun y : Nat . (y, a)'";
    const char *tree = tree_at("200", claim);
    assert_contains(tree, "Fun  a : r(Nat) ⊢ fun x");
    assert_contains(tree, "Pair  Δ, x/y : r(Nat) ⊢ (x, a)");
    assert_contains(tree, "Var  Δ ⊢ a  ⊑  a");
    assert_contains(shell("gradcheck %s --derivation --json", claim).out,
                    "\"a : r(Nat), x/y : r(Nat)\"");
}

TEST(people_get_parentheses_around_the_parts_of_a_sequence) {
    static const char *const rows[][2] = {
        {"inj_nat -> inj_nat ; inj_fun", "(inj_nat -> inj_nat) ; inj_fun"},
        {"r(Nat * Nat) ; inj_nat * inj_nat ; inj_pair",
         "r(Nat * Nat) ; (inj_nat * inj_nat) ; inj_pair"},
        {"r(Nat + Nat) ; inj_nat + inj_nat", "r(Nat + Nat) ; (inj_nat + inj_nat)"},
        {"(r(Nat) ; inj_nat) ; r(?)", "(r(Nat) ; inj_nat) ; r(?)"},
        {"List inj_nat ; inj_list", "List inj_nat ; inj_list"},
    };
    EACH(i, rows) {
        assert_string_equal(show_deriv(deriv_of(rows[i][0]), false), rows[i][0]);
        assert_string_equal(quote_deriv(deriv_of(rows[i][0]), false), rows[i][1]);
        assert_ptr_equal(deriv_of(rows[i][1]), deriv_of(rows[i][0]));
    }
    Ran ran = shell("gradcheck %s --derivation --json --html page --latex tex --proof proof",
                    EXAMPLE(""));
    assert_contains(ran.out, "\"f : inj_nat -> inj_nat ; inj_fun\"");
    assert_lacks(scratch_read("proof"), "(inj_nat -> inj_nat) ;");
    assert_contains(scratch_read("page"), "inj_nat) ; inj_fun");
    assert_contains(scratch_read("tex"), "nat)~;~inj");
    assert_contains(shell("gradcheck prec 'dyn(Nat -> Nat)'").out,
                    "(inj_nat -> inj_nat) ; inj_fun");
}

TESTS(T(lines_fit_the_width_and_lose_nothing), T(a_width_that_makes_no_sense_is_replaced),
      T(colour_takes_no_room_and_a_wide_character_takes_two_columns), T(the_claim_is_stated_whole),
      T(a_rule_shows_only_what_it_adds_to_delta),
      T(people_get_parentheses_around_the_parts_of_a_sequence))
