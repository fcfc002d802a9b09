/* One program is `unchanged` only if its run may have reached an annotation. */
#include "support/support.h"

#define AUDIT "gradcheck audit --count 1 --impl $ROOT/test/audit/project/toy/toy-program.yaml "
#define RUN "sh $ROOT/test/audit/project/toy/program.sh run {file}"

static Ran audit(const char *program, const char *flags) {
    scratch_write("a.toy", program);
    return shell(AUDIT "a.toy %s", flags);
}

TEST(a_run_that_reaches_no_annotation_is_unknown) {
    Ran ran = audit("idle: int = 1\nused = 2\n", "--json");
    assert_int_equal(ran.status, 3);
    assert_string_equal(field(ran, "reason"), "the run reached no annotation");
    ran = shell("mkdir -p p/sub; cp a.toy p/sub; " AUDIT "p/sub/a.toy --root p");
    assert_int_equal(ran.status, 3);
    assert_contains(ran.out, "1 unreached");
    assert_string_equal(shell("cat p/sub/a.toy").out, "idle: int = 1\nused = 2\n");
}

TEST(what_was_reached_is_reported) {
    Ran ran = audit("idle: int = 1\nused: int = 2\n", "--json --root .");
    assert_int_equal(ran.status, 0);
    assert_string_equal(field(ran, "reached"), "1");
    assert_string_equal(field(ran, "sites.0.status"), "unreached");
    assert_string_equal(field(ran, "sites.1.status"), "exact");
    assert_string_equal(field(ran, "sites.1.file"), "a.toy");
    assert_null(strstr(ran.out, "not_watched"));
    ran = audit("idle: opaque = 1\n", "");
    assert_int_equal(ran.status, 0);
    assert_contains(ran.out, "1 unwatched");
}

TEST(the_verdict_stays_if_watching_fails) {
    Ran ran = audit("idle: int = 1\n", "--json --run '! grep -q @ a.toy && " RUN "'");
    assert_int_equal(ran.status, 0);
    assert_contains(field(ran, "not_watched"), "the watched run failed");
    assert_null(strstr(ran.out, "\"sites\""));
    ran = audit("idle: int = 1\n", "--run 'grep -c @ a.toy; " RUN "'");
    assert_int_equal(ran.status, 0);
    assert_contains(ran.out, "not watched");
    assert_contains(ran.out, "printed something else");
}

TESTS(T(a_run_that_reaches_no_annotation_is_unknown), T(what_was_reached_is_reported),
      T(the_verdict_stays_if_watching_fails))
