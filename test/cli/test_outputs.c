/* Output flags replace nothing of the user's, fail before the work, and never cost the results. */
#include <unistd.h>

#include "support/support.h"

#define TOY "--impl $ROOT/test/audit/toy.yaml "
#define COERCIVE "--semantics coercive "

/* Each flag that names a file, in each command that has it. */
static const char *const WRITERS[] = {
    "check -e 1 -e 1 --proof", "check -e 1 -e 1 --latex",
    "check -e 1 -e 1 --coq",   "check -e 1 -e 1 --html",
    "lattice -e 1 --html",     "check a b --junit",
    "test suite --junit",      "audit --impl $ROOT/test/audit/toy.yaml p.toy --junit",
};

static void write_inputs(void) {
    scratch_write("a/p.gtlc", "1");
    scratch_write("b/p.gtlc", "1");
    scratch_write("suite/s.claims", "=== one: proved\n1\n---\n1\n");
    scratch_write("p.toy", "as <Int> 1\n");
    scratch_write("changes.toy", "as <Int> 1.5\n");
}

static void assert_refused(Ran ran, const char *reason) {
    assert_contains(ran.err, reason);
    assert_string_equal(ran.out, "");
    assert_int_equal(ran.status, 2);
}

TEST(a_file_of_another_kind_is_kept) {
    static const char *const PRECIOUS[] = {
        "<?php echo 1;\n",
        "<?xml version=\"1.0\"?>\n<!-- <testsuites> -->\n<project/>\n",
        "<!DOCTYPE html>\n<p>Mine</p>\n",
        "\\documentclass{article}\n",
        "{\"name\": \"mine\"}\n",
    };
    write_inputs();
    shell("ln -s mine to-mine");
    EACH(i, WRITERS) {
        EACH(j, PRECIOUS) {
            scratch_write("mine", PRECIOUS[j]);
            assert_refused(shell("gradcheck %s %smine", WRITERS[i], j % 2 ? "to-" : ""),
                           "will not be overwritten");
            assert_string_equal(scratch_read("mine"), PRECIOUS[j]);
        }
        assert_refused(shell("printf '\\0a' >mine; gradcheck %s mine", WRITERS[i]), "this is not");
    }
    assert_refused(shell("gradcheck --quiet -e 1 -e 1 --proof p; gradcheck -e 1 -e 1 --html p"),
                   "this is not a page");
}

TEST(an_empty_file_or_an_earlier_report_is_replaced) {
    write_inputs();
    EACH(i, WRITERS) {
        assert_int_equal(shell(": >report; gradcheck %s report", WRITERS[i]).status, 0);
        const char *first = scratch_read("report");
        assert_string_not_equal(first, "");
        assert_int_equal(shell("echo old >>report; gradcheck %s report", WRITERS[i]).status, 0);
        assert_string_equal(scratch_read("report"), first);
    }
    scratch_write("report", "\xEF\xBB\xBF<?xml version='1.0'?><!-- a > b -->\n<testsuite/>");
    assert_int_equal(shell("gradcheck test suite --junit report").status, 0);
    assert_contains(scratch_read("report"), "name=\"one\"");
}

TEST(an_input_is_kept_even_if_it_is_empty) {
    static const char *const WAYS[] = {
        "check link -e 1 --html empty",
        "test sides --junit hard",
        "test contexts --junit link",
        "check c d --junit empty",
        "fuzz --impl link --out empty",
        "audit " TOY "p.toy link --junit hard",
        "audit " TOY "p.toy --root . --junit module.toy",
    };
    write_inputs();
    scratch_write("sides/s.claims", "=== one: proved\n1\n---\n@ ../link\n");
    scratch_write("contexts/s.claims", "=== one: proved callers=../empty\n1\n---\n1\n");
    shell("touch empty module.toy; ln -s empty link; ln empty hard; cp -r a c; mkdir d; "
          "ln -s ../link d/p.gtlc");
    EACH(i, WAYS) {
        assert_refused(shell("gradcheck %s", WAYS[i]),
                       strstr(WAYS[i], "--out") ? "cannot create" : "looks like an input");
        assert_string_equal(shell("cat empty module.toy").out, "");
    }
}

/* None of these depends on permissions, so root is refused too. */
TEST(a_path_that_cannot_be_written_is_refused_before_the_work) {
    static const char *const PATHS[] = {"missing/x", "p.toy/x",       "a", "new/", "astray",
                                        "loop",      "/dev/fd/7 7<&-"};
    write_inputs();
    shell("ln -s missing/x astray; ln -s loop loop");
    EACH(i, WRITERS) {
        EACH(j, PATHS) {
            assert_refused(shell("gradcheck %s %s", WRITERS[i], PATHS[j]), "cannot write it");
        }
        assert_refused(shell("gradcheck %s ''", WRITERS[i]), "needs a path");
    }
    assert_refused(shell("gradcheck audit " TOY "p.toy --run \"touch $PWD/ran\" --junit missing/x"),
                   "cannot write it");
    assert_refused(shell("gradcheck -e 1 -e 1 --proof ran --html missing/x"), "cannot write it");
    assert_int_not_equal(access(scratch_path("ran"), F_OK), 0);
}

/* Root cannot write in /proc either. */
TEST(the_folder_of_out_is_checked_before_the_work) {
    static const char *const COMMANDS[] = {"fuzz --count 1", "lattice -e 1", "audit " TOY "p.toy"};
    write_inputs();
    shell("mkdir -m 555 locked");
    const char *locked = geteuid() == 0 ? "/proc" : "locked";
    EACH(i, COMMANDS) {
        assert_refused(shell("gradcheck %s --out %s", COMMANDS[i], locked), "the folder");
        assert_refused(shell("gradcheck %s --out p.toy/x", COMMANDS[i]), "the folder");
    }
    assert_refused(shell("gradcheck lattice -e 1 --out both --html ./both"), "two flags");
    assert_int_equal(shell("gradcheck lattice -e 1 --out x/y --html x/y/page").status, 0);
    assert_string_equal(shell("ls -A x/y").out, "page\n");
}

TEST(results_are_printed_when_a_file_fails_late) {
    write_inputs();
    for (size_t i = 0; access("/dev/full", W_OK) == 0 && i < COUNT_OF(WRITERS); i++) {
        Ran ran = shell("gradcheck %s /dev/full", WRITERS[i]);
        assert_string_equal(ran.out, shell("gradcheck %s /dev/null", WRITERS[i]).out);
        assert_contains(ran.err, "/dev/full: error: cannot write it");
        assert_int_equal(ran.status, 2);
        ran = shell("gradcheck %s /dev/full --json", WRITERS[i]);
        assert_string_equal(field(ran, "error.file"), "/dev/full");
        assert_true(json_object_size(json_at(ran, "")) > 1);
    }
    Ran ran = shell("gradcheck audit " TOY "changes.toy --json --out gone --junit kept "
                    "--run \"rmdir $PWD/gone 2>/dev/null; : >$PWD/gone; "
                    "sh $ROOT/test/audit/toy.sh run changes.toy\"");
    assert_string_equal(field(ran, "verdict"), "changed");
    assert_contains(scratch_read("kept"), "<failure");
    assert_int_equal(ran.status, 2);
}

TEST(a_counterexample_that_cannot_be_saved_is_still_shown) {
    const char *fuzz = "gradcheck fuzz " COERCIVE "--law graduality --json --out found";
    Ran first = shell("%s", fuzz);
    const char *path = field(first, "counterexamples.0.saved");
    Ran ran = shell("rm %s; mkdir %s; %s", path, path, fuzz);
    assert_string_equal(field(ran, "counterexamples.0.left"),
                        field(first, "counterexamples.0.left"));
    assert_string_equal(field(ran, "counterexamples.0.saved"), "null");
    assert_contains(ran.err, "cannot write it");
    assert_int_equal(ran.status, 2);
}

TESTS(T(a_file_of_another_kind_is_kept), T(an_empty_file_or_an_earlier_report_is_replaced),
      T(an_input_is_kept_even_if_it_is_empty),
      T(a_path_that_cannot_be_written_is_refused_before_the_work),
      T(the_folder_of_out_is_checked_before_the_work),
      T(results_are_printed_when_a_file_fails_late),
      T(a_counterexample_that_cannot_be_saved_is_still_shown))
