/* An audit says only what its runs have shown, and shows it faithfully. */
#include <sys/resource.h>

#include "audit/common/output.h"
#include "base/random.h"
#include "support/support.h"

#define AUDIT "gradcheck audit --impl $ROOT/test/audit/toy.yaml "
#define RUN "sh $ROOT/test/audit/toy.sh run {file}"

static Ran audit_as(const char *name, const char *program, const char *flags) {
    scratch_write(name, program);
    return shell(AUDIT "'%s' %s", name, flags);
}

static Ran audit(const char *program, const char *flags) {
    return audit_as("a.toy", program, flags);
}

/* `program`, with the number of this run in $n. */
static const char *counting(const char *program) {
    scratch_write("runs", "");
    return text_format("echo >>%s; n=$(wc -l <%s)\n%s", scratch_path("runs"), scratch_path("runs"),
                       program);
}

TEST(code_that_may_never_have_run_is_not_unchanged) {
    static const char *const ROWS[][3] = {
        {"as <Int> 1.5", "--run 'echo Could not open tset; exit 1'", "does not load the copy"},
        {"as <Int> 1.5", "--run 'echo TypeError >&2; exit 1'", "does not load the copy"},
        {"check Str; as <Int> 1.5", "--run '" RUN "'", "TypeError: not Str"},
        {"echo banner; . ./missing; as <Int> 1.5", "", "missing"},
        {"echo Fatal error: no lib; exit 1; as <Int> 1.5", "", "never have been reached"},
        {"echo banner; exit 255; as <Int> 1.5", "", "status 255"},
        {"as <Int> 1.5", "--time 1 --run 'grep -q this a.toy && sleep 50; echo ok'", "stopped"},
    };
    EACH(i, ROWS) {
        Ran ran = audit(ROWS[i][0], text_format("--json %s", ROWS[i][1]));
        assert_int_equal(ran.status, 3);
        assert_contains(field(ran, "reason"), ROWS[i][2]);
    }
}

TEST(a_slow_program_that_varies_is_neither_blamed_nor_passed) {
    static const char *const PROGRAMS[] = {
        ": <Int>; case $n in 3 | 5) echo heads ;; *) echo tails ;; esac; [ $n != 4 ] || sleep 1.6",
        ": <Int>; [ $n != 9 ] || echo heads",
    };
    EACH(i, PROGRAMS)
        assert_contains(field(audit(counting(PROGRAMS[i]), "--json --jobs 1"), "reason"),
                        "two runs");
    Ran ran = audit(counting("as <Int> 1.5; [ $n -le 3 ] || sleep 50"), "--json --jobs 1 --time 1");
    assert_int_equal(ran.status, 3);
}

TEST(only_a_position_is_masked) {
    static const char *const ROWS[][3] = {
        {"total", "echo total:${#a}", "changed"},
        {"total", "echo \"total(${#a})\"", "changed"},
        {"a.toy", "echo a.toy:${#a}", "changed"},
        {"a.toy", "echo data.toy:1:${#a}", "changed"},
        {"a.toy", "echo a.toy:99:${#a}", "changed"},
        {"a.toy", "[ $a = Any ] && echo a.toy:1:2 || echo a.toy:1:#", "changed"},
        {"a.toy", "echo \"a.toy(1,${#a})\"", "unchanged"},
    };
    EACH(i, ROWS) {
        Ran ran = audit_as(ROWS[i][0], text_format("a=<Float>\n\n\n\n%s\n", ROWS[i][1]), "--json");
        assert_string_equal(text_format("%s: %s", ROWS[i][1], field(ran, "verdict")),
                            text_format("%s: %s", ROWS[i][1], ROWS[i][2]));
    }
}

TEST(bytes_that_differ_are_shown_to_differ) {
    static const char *const ROWS[][4] = {
        {"\\0", "\\\\0", "\\0", "\\\\0"},
        {"\\351", "\\350", "\\xe9", "\\xe8"},
        {"\\300\\200", "\\0", "\\xc0\\x80", "\\0"},
    };
    EACH(i, ROWS) {
        const char *program =
            text_format("[ <Int> = Int ] && printf '%s' || printf '%s'", ROWS[i][0], ROWS[i][1]);
        Ran ran = audit(program, "--json");
        assert_string_equal(field(ran, "findings.0.left.output"), ROWS[i][2]);
        assert_string_equal(field(ran, "findings.0.right.output"), ROWS[i][3]);
        assert_contains(audit(program, "").out,
                        text_format("without it  line 1 of the output is  %s ", ROWS[i][3]));
    }
}

static Buffer random_bytes(Random *random) {
    static const char BYTES[] = {0, '\\', '0', '\xC0', '\x80', '\x81', '\xC3'};
    Buffer out = {0};
    for (uint32_t count = random_below(random, 4); count > 0; count--)
        put_char(&out, RANDOM_ITEM(random, BYTES));
    buffer_text(&out);
    return out;
}

TEST(outputs_are_held_and_spelled_alike_only_if_they_are_equal) {
    Random random = {1};
    for (int i = 0; i < 50000; i++) {
        Buffer a = random_bytes(&random);
        Buffer b = random_bytes(&random);
        bool equal = a.length == b.length && memcmp(a.bytes, b.bytes, a.length) == 0;
        assert_int_equal(
            text_equal(output_spelled(output_of(a), true), output_spelled(output_of(b), true)),
            equal);
    }
}

TEST(suspects_are_not_counted_in_the_headline) {
    Ran ran = audit("a=<Int>; b=<Int>; c=<Int>; [ $a = $c ] || sleep 50; as $b 1.5", "--time 2");
    assert_contains(ran.out, "changed  a.toy: some annotation changes what it prints; the audit "
                             "stopped before it had settled which\n");
}

TEST(what_the_language_demands_is_kept) {
    Ran ran = audit("echo Deprecated: old\n[ <Int> = Int ] || echo Deprecated: count\nas <Int> 1\n",
                    "--json");
    assert_string_equal(field(ran, "verdict"), "unchanged");
    assert_contains(field(ran, "untested.0.reason"), "rejected (Deprecated: count)");
}

TEST(an_error_is_summed_up_by_its_message) {
    static const char *const ROWS[][2] = {
        {"f: boom\\n  context...:\\n   body of a.rkt\\n", "f: boom"},
        {"x: undefined;\\n too early\\n  in module: a\\n", "x: undefined; too early"},
        {"\\033[31mboom\\033[0m\\n  in sub f at a line 1\\n\\n", "boom"},
        {"Traceback:\\n  File \"a\"\\n    f(\"Error: x\")\\nKeyError: 1\\n", "KeyError: 1"},
    };
    EACH(i, ROWS) {
        Ran ran = audit(text_format("[ <Int> = Any ] || { printf '%s' >&2; exit 1; }", ROWS[i][0]),
                        "--json");
        assert_string_equal(field(ran, "findings.0.left.detail"),
                            text_format("status 1: %s", ROWS[i][1]));
    }
}

TEST(nothing_that_a_terminal_obeys_is_reported) {
    static const char *const PROGRAMS[] = {
        "printf '\\302\\233'; as <Int> 1.5; required <Int>",
        "printf 'a\\302\\233\\033]0;' >&2; reject <Int>",
    };
    EACH(i, PROGRAMS) {
        Ran ran = audit_as("\x1b[2J.toy", PROGRAMS[i], "--out 'o\x1b'");
        assert_contains(ran.out, "[2J.toy");
        assert_lacks(ran.out, "\x1b");
        assert_lacks(ran.out, "\xC2\x9B");
    }
}

TEST(memory_does_not_grow_with_the_variants_that_differ) {
    Ran ran = audit(nest("as <Int> 1.5\n", "head -c 3000000 /dev/zero | tr '\\0' x\n", "", 5),
                    "--json --count 1");
    assert_string_equal(field(ran, "findings.0.output_cut"), "false");
    assert_string_equal(field(ran, "findings.4.output_cut"), "true");
    assert_string_equal(field(ran, "findings.4.right.output"), "1.5");
    struct rusage usage;
    assert_int_equal(getrusage(RUSAGE_CHILDREN, &usage), 0);
    if (HEAP_IS_COLLECTED)
        assert_in_range(usage.ru_maxrss, 1, 200 << 10);
}

TEST(a_file_in_any_encoding_that_extends_ascii_keeps_its_bytes) {
    static const char *const ROWS[][3] = {
        {"gbk", "\xD6\xD0\x81\x40", "中丂"},
        {"shift_jis", "\x95\x5C\x93\xFA", "表日"},
        {"euc_jp", "\xC6\xFC\xCB\xDC", "日本"},
        {"cp932", "\x87\x90\x81\xE0", "≒≒"},
        {"unheard-of", "\xC3\xA9\x81", "é\xEF\xBF\xBD"},
    };
    static const char PROGRAM[] = "# coding: %s\n: '%s'; as <%s> 1.5\n";
    EACH(i, ROWS) {
        Ran ran = audit(text_format(PROGRAM, ROWS[i][0], ROWS[i][1], "Int"), "--out e");
        assert_contains(
            ran.out, text_format("a.toy:2:13: Int; loosen it to Any\n    : '%s'; as", ROWS[i][2]));
        scratch_write("wanted", text_format(PROGRAM, ROWS[i][0], ROWS[i][1], "Any"));
        assert_int_equal(shell("cmp wanted e/finding-%zu/without/a.toy", i + 1).status, 0);
    }
}

TESTS(T(a_file_in_any_encoding_that_extends_ascii_keeps_its_bytes),
      T(memory_does_not_grow_with_the_variants_that_differ),
      T(code_that_may_never_have_run_is_not_unchanged),
      T(a_slow_program_that_varies_is_neither_blamed_nor_passed), T(only_a_position_is_masked),
      T(bytes_that_differ_are_shown_to_differ),
      T(outputs_are_held_and_spelled_alike_only_if_they_are_equal),
      T(suspects_are_not_counted_in_the_headline), T(what_the_language_demands_is_kept),
      T(an_error_is_summed_up_by_its_message), T(nothing_that_a_terminal_obeys_is_reported))
