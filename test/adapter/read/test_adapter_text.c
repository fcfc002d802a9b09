/* The text of an adapter file: its YAML and its patterns. */
#include "adapter/read/pattern.h"
#include "adapter/read/yaml_tree.h"
#include "base/random.h"
#include "support/support.h"

static const char *text_at(const char *yaml, const char *outer, const char *inner) {
    return yaml_text(yaml_require(yaml_require(yaml_read(source_of(yaml)), outer), inner));
}

TEST(a_tab_in_a_block_is_text) {
    static const char *const CASES[][2] = {
        {"a:\n  b: |\n    all:\n    \techo\n  c: d\n", "all:\n\techo\n"},
        {"a:\n  b: |\n    \tfirst\n    second\n", "\tfirst\nsecond\n"},
        {"a:\n  b: &n |- # why\n\n    \tx\n\n      \t y\n", "\n\tx\n\n  \t y"},
        {"a:\n  b: |2\n     \tx\n    \t\n", " \tx\n\t\n"},
        {"a:\r\n  b: |\r\n    x\r\n    \ty\r\n", "x\n\ty\n"},
        {"a:\n  b:\n    |\n    x: |\n    \ty", "x: |\n\ty"},
        {"a:\n  b: >\n    x\n    \ty\n", "x\n\ty\n"},
        {"a:\n\tb: |\n\t\tx\n\t\t\ty\n\tc: d\n", "x\n\ty\n"},
        {"a:\n\tc: |\n\tb: d\n", "d"},
    };
    EACH(i, CASES) {
        assert_string_equal(text_at(CASES[i][0], "a", "b"), CASES[i][1]);
    }
}

TEST(any_lines_come_out_of_a_block_as_they_went_in) {
    static const char *const STARTS[] = {"", "\t", "\t\t", "\t ", " \t", "  "};
    static const char *const ENDS[] = {"x", "k: |", "# no", "a\tb", "℧"};
    for (uint64_t seed = 0; seed < 300; seed++) {
        Random random = random_stream(13, seed);
        Buffer yaml = {0};
        Buffer wanted = {0};
        int indent = 3 + (int)random_below(&random, 12);
        put(&yaml, "a:\n  b: |\n");
        for (int line = 0; line < 4; line++) {
            const char *start = STARTS[random_below(&random, line ? COUNT_OF(STARTS) : 4)];
            const char *end = RANDOM_ITEM(&random, ENDS);
            putf(&yaml, "%*s%s%s\n", indent, "", start, end);
            putf(&wanted, "%s%s\n", start, end);
        }
        put(&yaml, "  c: d\n");
        assert_string_equal(text_at(buffer_text(&yaml), "a", "b"), buffer_text(&wanted));
    }
}

TEST(aliases_and_merge_keys_share_text) {
    const char *yaml = "one: &one {a: &x first, b: first}\n"
                       "two: &two {b: second, c: second}\n"
                       "alias: {a: *x}\n"
                       "whole: *two\n"
                       "both: {c: own, <<: [*one, *two], a: own}\n"
                       "quoted: {'<<': plain}\n";
    assert_string_equal(text_at(yaml, "alias", "a"), "first");
    assert_string_equal(text_at(yaml, "one", "a"), "first");
    assert_string_equal(text_at(yaml, "whole", "b"), "second");
    assert_string_equal(text_at(yaml, "both", "a"), "own");
    assert_string_equal(text_at(yaml, "both", "b"), "first");
    assert_string_equal(text_at(yaml, "both", "c"), "own");
    assert_string_equal(text_at(yaml, "quoted", "<<"), "plain");
}

static void read_yaml(void *text) {
    yaml_read(source_of(text));
}

TEST(bad_and_swelling_aliases_are_refused) {
    assert_contains(complaint(read_yaml, "a: *b\n"), "1:4: no anchor `&b`");
    assert_contains(complaint(read_yaml, "a: &a {b: *a}\n"), "1:11: no anchor `&a`");
    assert_contains(complaint(read_yaml, "a: &a x\nb: {<<: *a}\n"), "2:9: `<<` takes a mapping");
    assert_contains(complaint(read_yaml, nest("{<<: ", "{}", "}", 50)), "expected text");
    Buffer yaml = {0};
    put(&yaml, "n0: &n0 x\n");
    for (int i = 1; i < 70; i++)
        putf(&yaml, "n%d: &n%d {a: *n%d, b: *n%d}\n", i, i, i - 1, i - 1);
    assert_contains(complaint(read_yaml, buffer_text(&yaml)), "past the limit of 16 MB");
}

static const char *found(const char *pattern, const char *line) {
    const char *problem;
    const Regex *regex = regex_compile(pattern, &problem);
    if (!regex)
        return problem;
    const char *part = regex_find(regex, line);
    return part ? part : "no match";
}

TEST(patterns_match_characters) {
    static const char *const CASES[][3] = {
        {"^[℧✗]", "⇓ 1", "no match"},   {"^[℧✗]", "✗ 1", "✗"},  {"^. (.+)$", "⇓ 1", "1"},
        {"^[^℧]+", "⇓℧", "⇓"},          {"^℧?x", "x", "x"},     {"[α-ω]+", "aβγ⇓", "βγ"},
        {"\\[[x-é]+", "[zàé⇓", "[zàé"}, {"^⇓{2}$", "⇓⇓", "⇓⇓"},
    };
    EACH(i, CASES) {
        assert_string_equal(found(CASES[i][0], CASES[i][1]), CASES[i][2]);
    }
}

TEST(only_costly_patterns_are_refused) {
    static const char *const VALID[][2] = {
        {"at 1,200,300", "at 1,200,300"},
        {"C:\\\\1", "C:\\1"},
        {"[\\1]+", "\\1"},
        {"\\{999,999\\}", "{999,999}"},
        {"[]{9999,9999]", "]"},
        {"a{1,200}b{1,200}c{1,200}", "abc"},
    };
    EACH(i, VALID) {
        assert_string_equal(found(VALID[i][0], VALID[i][1]), VALID[i][1]);
    }
    assert_string_equal(found(nest("(a)?", "", "", 40), "a"), "a");
    assert_contains(found("(a)\\1", ""), "back-reference");
    assert_contains(found("a{1,19000}", ""), "past the limit");
    assert_contains(found("(a|){4000}", ""), "past the limit");
    assert_contains(found("a{200}{200}", ""), "past the limit");
    assert_contains(found("(a{,200}){,200}", ""), "past the limit");
    assert_contains(found(nest("(", "a", ")+", 40), ""), "past the limit");
    assert_contains(found(nest("(a*)*", "", "", 40), ""), "past the limit");
}

TESTS(T(a_tab_in_a_block_is_text), T(any_lines_come_out_of_a_block_as_they_went_in),
      T(aliases_and_merge_keys_share_text), T(bad_and_swelling_aliases_are_refused),
      T(patterns_match_characters), T(only_costly_patterns_are_refused))
