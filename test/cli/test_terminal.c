/* Nothing from outside reaches the terminal as a code that it would obey. */
#include "base/visible.h"
#include "support/support.h"

#define NAME "n\x1b[1;31m\xC2\x9B\r\xE2\x80\xAC\xFE\xFF"
#define SHOWN "n\\x1b[1;31m\\u009b\\x0d\\u202c\\xfe\\xff"

static void assert_harmless(const char *text) {
    for (uint32_t length = 0; *text; text += length)
        assert_false(char_is_unsafe(utf8_char(text, &length)));
}

TEST(a_files_name_is_spelt_out_by_every_command) {
    static const char *const COMMANDS[] = {
        "a/n*.gtlc b/n*.gtlc",
        "a b",
        "a b --junit /dev/stdout --quiet",
        "run bad/n*",
        "test n*.claims",
        "sync a/n* b/n*",
        "audit --impl $ROOT/test/audit/toy.yaml n*.toy",
        "fuzz --law a/n*",
    };
    scratch_write("a/" NAME ".gtlc", "1");
    scratch_write("b/" NAME ".gtlc", "2");
    scratch_write("bad/" NAME, "(");
    scratch_write(NAME ".claims", "=== one: refuted\n1\n---\n1\n");
    scratch_write(NAME ".toy", "as <Int> 1.5\n");
    EACH(i, COMMANDS) {
        const char *out = shell("gradcheck %s 2>&1", COMMANDS[i]).out;
        assert_harmless(out);
        assert_contains(out, "\\u202c\\xfe\\xff");
        assert_harmless(shell("gradcheck %s --json 2>&1", COMMANDS[i]).out);
    }
    assert_contains(field(shell("gradcheck run bad/n* --json"), "error.file"), "\\xfe\\xff");
    const char *coloured = shell("gradcheck --color always a/n* b/n*").out;
    assert_contains(coloured, "\x1b[1;31mrefuted\x1b[0m  a/" SHOWN);
}

TEST(a_command_to_rerun_can_still_be_pasted) {
    scratch_write("again/" NAME "'.claims", "=== one: refuted\n1\n---\n1\n");
    Ran ran = shell("gradcheck test again | sed -n 's/^  rerun *//p' | sh");
    assert_contains(ran.out, "0 passed, 1 failed");
}

TEST(a_programs_output_is_spelt_out) {
    scratch_write("says.toy", "printf '\\302\\233%s\\n' <Int>\n");
    Ran ran = shell("gradcheck audit --impl $ROOT/test/audit/toy.yaml says.toy");
    assert_int_equal(ran.status, 1);
    assert_harmless(ran.out);
    scratch_write("s.gtlc", "\"\\u009b\\u007f\"");
    assert_contains(shell("gradcheck elab s.gtlc | gradcheck run -").out, "\"\\u009b\\u007f\"");
    assert_string_equal(field(shell("gradcheck run s.gtlc --json"), "value"), "\"\xC2\x9B\x7F\"");
}

TEST(any_bytes_become_harmless_and_stay_apart) {
    const char *previous = "";
    char bytes[9] = {0};
    for (uint64_t i = 1; i <= 20000; i++) {
        uint64_t noise = text_hash((const char *)&i, sizeof i, 0);
        ((unsigned char *)bytes)[noise % 8] += (unsigned char)(1 + (noise >> 8) % 255);
        Buffer out = {0};
        put_visible(&out, bytes, 8);
        assert_int_equal(strlen(buffer_text(&out)), out.length);
        assert_harmless(buffer_text(&out));
        assert_string_not_equal(buffer_text(&out), previous);
        previous = buffer_text(&out);
    }
}

TESTS(T(a_files_name_is_spelt_out_by_every_command), T(a_command_to_rerun_can_still_be_pasted),
      T(a_programs_output_is_spelt_out), T(any_bytes_become_harmless_and_stay_apart))
