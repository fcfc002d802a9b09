/* scripts/check-includes, which keeps each folder to what it may touch. */
#include "support/support.h"

static Ran check_with(const char *path, const char *line) {
    shell("rm -rf tree");
    scratch_write(text_format("tree/%s", path), text_format("%s\n", line));
    return shell("\"$ROOT/scripts/check-includes\" tree");
}

TEST(what_is_out_of_place_is_named) {
    static const char *const ROWS[][3] = {
        {"trusted/kernel/a.c", "#include \"checker/prove/search.h\"",
         "trusted/kernel/a.c:1: trusted/kernel/ may not include"},
        {"trusted/kernel/a.h", "#include <checker/prove/search.h>", "may not include"},
        {"trusted/kernel/a.c", "#include \"base/../prove/search.h\"", "may not include"},
        {"checker/run/a.c", "#include \"trusted/kernel/typing.h\"", "may not include"},
        {"novel/a.c", "int a;", "novel/ is not in the table"},
        {"trusted/kernel/inner/a.c", "#include \"trusted/read/expr.h\"", "may not include"},
        {"base/a.c", "/* why */ fputs(\"a\", stderr);", "standard streams"},
        {"api/a.c", "exit(1);", "or exit"},
    };
    EACH(i, ROWS) {
        Ran ran = check_with(ROWS[i][0], ROWS[i][1]);
        assert_contains(ran.err, ROWS[i][2]);
        assert_int_not_equal(ran.status, 0);
    }
}

TEST(what_is_in_place_passes) {
    static const char *const ROWS[][2] = {
        {"trusted/kernel/a.c", "#include \"trusted/core/type.h\"\n#include <sys/types.h>"},
        {"base/a.c", "snprintf(a, 9, \"<stdin>\"); /* not stdout */"},
        {"cli/a.c", "exit(puts(\"a\"));"},
    };
    EACH(i, ROWS) {
        Ran ran = check_with(ROWS[i][0], ROWS[i][1]);
        assert_string_equal(ran.err, "");
        assert_int_equal(ran.status, 0);
    }
}

static Ran check_two(const char *first, const char *its_header, const char *second,
                     const char *other_header) {
    check_with(first, text_format("#include \"%s\"", its_header));
    scratch_write(text_format("tree/%s", second), text_format("#include \"%s\"\n", other_header));
    return shell("\"$ROOT/scripts/check-includes\" tree");
}

TEST(a_circle_of_modules_or_of_folders_is_named) {
    Ran modules = check_two("audit/a.c", "audit/b.h", "audit/b.c", "audit/a.h");
    assert_contains(modules.err, "in a circle");
    assert_contains(modules.err, "audit/b");
    assert_int_equal(modules.status, 1);
    Ran folders = check_two("audit/x/a.c", "audit/y/b.h", "audit/y/c.c", "audit/x/d.h");
    assert_contains(folders.err, "audit/y/");
    assert_int_equal(folders.status, 1);
    assert_int_equal(check_two("audit/a.c", "audit/b.h", "audit/b.c", "audit/c.h").status, 0);
}

TESTS(T(a_circle_of_modules_or_of_folders_is_named), T(what_is_out_of_place_is_named),
      T(what_is_in_place_passes))
