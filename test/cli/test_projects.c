/* `audit` of a project, from the command line. test/audit/project/toy/helper.sh has the language.
 */
#include "support/support.h"

#define AUDIT "gradcheck audit --impl \"$ROOT/test/audit/project/toy/toy.yaml\" "
#define COMMIT                                                                                     \
    "git init -q && git add -A && "                                                                \
    "git -c user.name=test -c user.email=test@example.org commit -qm before && "

/* Runs the command in a fresh project, where only the type of `price` changes a test. */
static Ran in_project(const char *command) {
    return shell("rm -rf 'my shop' && mkdir -p 'my shop/src' && cd 'my shop' && "
                 "printf 'count: int = 3\\nprice: int = 19.99\\n' > src/a.toy && "
                 "printf 'size: int = 4\\nspare: int = 5\\n' > src/b.toy && "
                 "printf 'cheap src/a.toy price 19\\nfew src/a.toy count 3\\n"
                 "small src/b.toy size 4\\n' > tests.txt && %s",
                 command);
}

TEST(a_folder_is_audited_from_its_root_and_left_as_it_was) {
    Ran ran = in_project("sums() { find .. -type f | sort | xargs cksum; }; cd src; "
                         "before=$(sums); " AUDIT "--json .; status=$?; "
                         "[ \"$before\" = \"$(sums)\" ] && exit $status");
    assert_int_equal(ran.status, 1);
    assert_string_equal(field(ran, "verdict"), "changed");
    assert_string_equal(field(ran, "annotations"), "4");
    assert_string_equal(field(ran, "reached"), "3");
    assert_string_equal(field(ran, "findings.0.annotations.0.file"), "src/a.toy");
    assert_string_equal(field(ran, "findings.0.annotations.0.position.line"), "2");
    assert_string_equal(field(ran, "sites.1.suggested"), "any");
}

TEST(the_status_follows_what_is_chosen_and_accepted) {
    static const struct {
        const char *command;
        int status;
    } ROWS[] = {
        {AUDIT "src --exclude a.toy --exclude none", 0},
        {AUDIT "src/b.toy --fail-on unreached", 1},
        {"touch src/c.toy; " AUDIT "src/a.toy src/b.toy src/c.toy", 1},
        {"sed -i.old '2s/$/ # gradcheck: ignore/' src/a.toy; " AUDIT "src --fail-on converted", 0},
        {AUDIT "src --baseline known.json; sed -i.old '1s/3/3 # longer/' src/a.toy; " AUDIT
               "src --baseline known.json",
         0},
        {COMMIT "echo 'more = 1' >> src/a.toy; " AUDIT "--diff HEAD src --run false", 0},
        {COMMIT "git mv src/a.toy src/c.toy; " AUDIT "--diff HEAD src --run false", 0},
        {"mv src/a.toy .. && " COMMIT "mv ../a.toy src; " AUDIT "--diff HEAD src", 1},
    };
    EACH(i, ROWS) {
        Ran ran = in_project(ROWS[i].command);
        if (ran.status != ROWS[i].status)
            fail_msg("%s: exit %d\n%s%s", ROWS[i].command, ran.status, ran.out, ran.err);
    }
}

TEST(a_diff_has_only_the_changed_annotations_and_leaves_git_alone) {
    Ran ran = in_project(
        "cp src/a.toy .. && printf 'count: int = 30\\nprice = 1\\n' > src/a.toy && " COMMIT
        "cp ../a.toy src && touch -t 200001010000 src/b.toy && "
        "sums() { find .git -type f | sort | xargs cksum; }; before=$(sums); " AUDIT
        "--json --diff HEAD src; status=$?; [ \"$before\" = \"$(sums)\" ] && exit $status");
    assert_int_equal(ran.status, 1);
    assert_string_equal(field(ran, "annotations"), "1");
    assert_string_equal(field(ran, "findings.0.annotations.0.position.line"), "2");
}

TEST(each_output_is_written_and_may_be_written_again) {
    Ran ran = in_project("for i in 1 2; do " AUDIT ". --no-values --out saved --patch p.diff "
                         "--sarif s.sarif --html h.html --junit j.xml; echo status $?; done; "
                         "cat s.sarif j.xml; git apply p.diff");
    assert_lacks(ran.out, "status 2");
    assert_lacks(ran.out, "19.99 into");
    assert_contains(scratch_read("my shop/src/a.toy"), "price: any = 19.99");
    assert_contains(scratch_read("my shop/saved/finding-2/with/src/a.toy"), "price: int =");
    assert_contains(scratch_read("my shop/saved/finding-2/without/src/a.toy"), "price = 19.99");
    assert_lacks(scratch_read("my shop/h.html"), "finding-1/with/src");
}

TEST(bad_input_gets_a_message_and_never_passes) {
    static const struct {
        const char *command;
        int status;
        const char *message;
    } ROWS[] = {
        {"echo oops >> src/b.toy; " AUDIT "src", 2,
         "src/b.toy:3:1: error: this file does not parse"},
        {AUDIT "src --run 'no-such-runner {junit}'", 3, "no-such-runner"},
        {": > tests.txt; " AUDIT "src", 3, "no test"},
        {AUDIT "src --run 'sleep 60' --timeout 0.3", 3, "0.3"},
        {AUDIT "src --run 'sleep 60' --time 0.3", 3, "unknown"},
        {AUDIT "src --timeout soon", 2, "--timeout takes"},
        {AUDIT "src --run 'echo \"<testsuite><testcase\" > {junit}'", 3, "XML"},
        {"GIT_CEILING_DIRECTORIES=${PWD%/*} " AUDIT "--diff HEAD src", 2, "needs a git repository"},
        {COMMIT AUDIT "--diff nowhere src", 2, "no revision `nowhere`"},
        {COMMIT AUDIT "--diff=--output=x src", 2, "takes a git revision"},
        {AUDIT "src missing", 2, "missing: error: cannot read it"},
        {AUDIT "src --exclude '*.toy'", 2, "no .toy file"},
        {"mkdir other; " AUDIT "src --root other", 2, "not inside the root"},
        {AUDIT "src --ignore '('", 2, "--ignore takes a regular expression"},
        {AUDIT "src --fail-on wrong", 2, "--fail-on"},
        {AUDIT "src/a.toy src/b.toy --sarif s", 2, "two files mean after and before"},
        {AUDIT "src --patch tests.txt", 2, "will not be overwritten"},
        {AUDIT "src --baseline tests.txt", 2, "baseline"},
        {AUDIT "src --baseline x --sarif x", 2, "two flags name this one file"},
        {"gradcheck audit src", 2, "needs --impl"},
        {"gradcheck audit --impl \"$ROOT/test/audit/toy.yaml\" src", 2, "cannot take a folder"},
    };
    EACH(i, ROWS) {
        Ran ran = in_project(ROWS[i].command);
        const char *said = text_format("%s%s", ran.out, ran.err);
        if (ran.status != ROWS[i].status || !strstr(said, ROWS[i].message) ||
            strstr(said, "unchanged"))
            fail_msg("%s: exit %d\n%s", ROWS[i].command, ran.status, said);
    }
}

TEST(an_interrupt_prints_what_is_known_and_leaves_no_copy) {
    Ran ran = in_project("mkdir -p ../scratch; export TMPDIR=$PWD/../scratch; "
                         "export STARTED=$PWD/../started; " AUDIT
                         "--json src --run 'touch \"$STARTED\"; sleep 60' & "
                         "for i in $(seq 300); do [ -e ../started ] || sleep 0.1; done; "
                         "kill -TERM $!; wait $!; status=$?; rmdir ../scratch && exit $status");
    assert_int_equal(ran.status, 130);
    assert_string_equal(field(ran, "verdict"), "unknown");
    assert_string_equal(field(ran, "annotations"), "4");
    assert_string_equal(field(ran, "stopped"), "true");
}

TESTS(T(a_folder_is_audited_from_its_root_and_left_as_it_was),
      T(the_status_follows_what_is_chosen_and_accepted),
      T(a_diff_has_only_the_changed_annotations_and_leaves_git_alone),
      T(each_output_is_written_and_may_be_written_again),
      T(bad_input_gets_a_message_and_never_passes),
      T(an_interrupt_prints_what_is_known_and_leaves_no_copy))
