/* Writing files: whatever the path's spelling, nothing that was there is lost. */
#include <sys/stat.h>
#include <unistd.h>

#include "support/support.h"

#define CHECK "gradcheck check --quiet -e 1 -e 1 "
#define STALE "=== one: refuted\n1\n---\n1\n"
#define FRESH "=== one: proved\n1\n---\n1\n"

TEST(an_export_to_a_descriptor_follows_what_is_there) {
    static const char *const ways[] = {
        "/dev/stderr 2>>log", "/dev/stdout >>log", "/dev/fd/3 3>>log", "/dev/./fd//7 7>>log",
        "log 2>>log",         "./log 5>>log",      "to-three 3>>log",
    };
    shell("ln -s /dev/fd/3 to-three; " CHECK "--proof plain");
    EACH(i, ways) {
        scratch_write("log", "before\n");
        assert_int_equal(shell(CHECK "--proof %s", ways[i]).status, 0);
        assert_string_equal(scratch_read("log"), text_format("before\n%s", scratch_read("plain")));
    }
    scratch_write("fresh.claims", FRESH);
    Ran ran =
        shell("echo before >log; gradcheck test fresh.claims --junit /dev/stderr 2>>log; cat log");
    assert_contains(ran.out, "before\n<?xml");
}

TEST(a_descriptor_that_is_not_for_writing_is_refused) {
    static const char *const ways[] = {"/dev/stdin <kept", "/dev/fd/3 3<kept", "/dev/fd/8 8>&-"};
    scratch_write("kept", "kept");
    EACH(i, ways) {
        Ran ran = shell(CHECK "--proof %s", ways[i]);
        assert_int_equal(ran.status, 2);
        assert_contains(ran.err, "not open for writing");
        assert_string_equal(scratch_read("kept"), "kept");
    }
}

TEST(two_exports_cannot_share_a_file) {
    static const char *const spellings[] = {"./p", "\"$PWD/p\"", "sub/../p", "here/p", "to-p"};
    shell("mkdir sub; ln -s . here; ln -s p to-p");
    EACH(i, spellings) {
        assert_contains(shell(CHECK "--proof p --html %s", spellings[i]).err, "two flags");
        assert_int_not_equal(access(scratch_path("p"), F_OK), 0);
    }
    assert_contains(shell("touch p; ln p q; " CHECK "--proof p --html q").err, "two flags");
    assert_int_equal(shell(CHECK "--proof r --html sub/r").status, 0);
    Ran both = shell(CHECK "--proof /dev/stdout --html /dev/stderr 2>&1");
    assert_contains(both.out, scratch_read("r"));
    assert_contains(both.out, scratch_read("sub/r"));
}

TEST(an_export_cannot_replace_an_input) {
    static const char *const ways[] = {
        "check input -e 1 --proof ./input",  "check input -e 1 --proof hard",
        "check - -e 1 --proof input <input", "check -e 1 -e 1 --impl input --html ./input",
        "test suite --junit to-claims",      "test suite --junit input",
        "test suite --junit hard-claims",
    };
    scratch_write("input", "1");
    scratch_write("suite/a.claims", FRESH);
    scratch_write("suite/b.claims", "=== two: proved\n@ ../input\n---\n1\n");
    shell("ln input hard; ln suite/a.claims hard-claims; ln -s suite/a.claims to-claims");
    EACH(i, ways) {
        assert_contains(shell("gradcheck %s", ways[i]).err, "looks like an input");
        assert_string_equal(scratch_read("input"), "1");
        assert_string_equal(scratch_read("suite/a.claims"), FRESH);
    }
}

/* Only root can give a file away, so for others the owner is their own. */
TEST(an_update_keeps_owner_group_and_mode) {
    struct stat before;
    struct stat after;
    scratch_write("owned.claims", STALE);
    shell("chown 1234:5678 owned.claims; chmod 640 owned.claims");
    assert_int_equal(stat(scratch_path("owned.claims"), &before), 0);
    assert_int_equal(shell("gradcheck test owned.claims --update 9>>owned.claims").status, 0);
    assert_int_equal(stat(scratch_path("owned.claims"), &after), 0);
    assert_string_equal(scratch_read("owned.claims"), FRESH);
    assert_int_equal(after.st_uid, before.st_uid);
    assert_int_equal(after.st_gid, before.st_gid);
    assert_int_equal(after.st_mode, before.st_mode);
}

TEST(hard_links_stay_together) {
    scratch_write("links/a.claims", STALE);
    shell("gradcheck -e 2 -e 2 --html links/page");
    const char *old = scratch_read("links/page");
    shell("cd links; ln a.claims b; ln page copy; gradcheck test a.claims --update");
    assert_string_equal(scratch_read("links/b"), FRESH);
    assert_int_equal(shell("ulimit -f 1; " CHECK "--html links/page").status, 2);
    assert_string_equal(scratch_read("links/copy"), old);
    assert_int_equal(shell(CHECK "--html links/page && " CHECK "--html whole").status, 0);
    assert_string_equal(scratch_read("links/copy"), scratch_read("whole"));
    assert_string_equal(shell("ls -A links").out, "a.claims\nb\ncopy\npage\n");
}

TEST(dangling_links_are_followed) {
    shell("mkdir far; ln -s far/second first; ln -s target far/second; ln -s loop loop");
    assert_int_equal(shell(CHECK "--proof first && test -h first && test -s far/target").status, 0);
    assert_int_equal(shell(CHECK "--proof loop").status, 2);
    assert_int_equal(shell("test -h loop").status, 0);
    assert_int_equal(
        shell("ln -s far/new out; gradcheck fuzz --count 1 --out out; test -d far/new").status, 0);
    assert_int_equal(shell("ln -s ring/x ring; gradcheck fuzz --count 1 --out ring").status, 2);
}

TESTS(T(an_export_to_a_descriptor_follows_what_is_there),
      T(a_descriptor_that_is_not_for_writing_is_refused), T(two_exports_cannot_share_a_file),
      T(an_export_cannot_replace_an_input), T(an_update_keeps_owner_group_and_mode),
      T(hard_links_stay_together), T(dangling_links_are_followed))
