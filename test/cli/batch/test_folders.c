/* `check` on two folders. */
#include "support/support.h"

/* Each test has a folder of its own, which holds a/ and b/. */
static void write_pair(const char *test, const char *name, const char *left, const char *right) {
    scratch_write(text_format("%s/a/%s", test, name), left);
    scratch_write(text_format("%s/b/%s", test, name), right);
}

static void write_good_pair(const char *test, const char *name) {
    write_pair(test, name, "(fun x : Nat . x + 1) 1", "(fun x . x + 1) 1");
}

TEST(a_pair_passes_only_if_it_would_alone) {
    static const struct {
        const char *left, *right, *flags;
        int status;
    } rows[] = {
        {"1", "1", "", 0},
        {"1", "2", "", 1},
        {"1 + 1", "2", "", 3},
        {"(", "1", "", 2},
        {"1", "1 2", "", 2},
        {"fun x : Nat . x", "fun x . x", "", 0},
        {"fun x : Nat . x", "fun x . x", "--deny-new-errors", 1},
        {"let rec f (n : Nat) : Nat = if n = 0 then 0 else f (n - 1) in f 9",
         "let rec f n = if n = 0 then 0 else f (n - 1) in f 9", "--deny-new-errors --fuel 3", 3},
        {"fun x : Nat . x", "fun x . x", "--deny-new-errors --callers typed", 0},
        {"1 + 1", "2", "--extensional", 0},
        {"(true : Nat)", "(true : ?)", "--defer-type-errors", 0},
        {"(true : Nat)", "(true : ?)", "--defer-type-errors --deny-new-errors", 1},
    };
    write_good_pair("alone", "good.gtlc");
    EACH(i, rows) {
        write_pair("alone", "d/p.gtlc", rows[i].left, rows[i].right);
        Ran alone = shell("gradcheck alone/a/d/p.gtlc alone/b/d/p.gtlc --json %s", rows[i].flags);
        Ran all = shell("gradcheck alone/a alone/b/ --json %s", rows[i].flags);
        assert_int_equal(alone.status, rows[i].status);
        assert_int_equal(all.status, rows[i].status);
        assert_string_equal(field(all, "passed"), rows[i].status ? "1" : "2");
        assert_string_equal(field(all, "pairs.0.name"), "d/p.gtlc");
        assert_true(json_equal(json_at(all, "pairs.0.check"), json_loads(alone.out, 0, NULL)));
        if (rows[i].status)
            assert_int_equal(shell("%s", field(all, "failures.0.rerun")).status, rows[i].status);
    }
}

TEST(the_gravest_status_wins_and_every_pair_is_still_checked) {
    write_good_pair("grave", "z.gtlc");
    write_pair("grave", "unproved.gtlc", "1 + 1", "2");
    assert_int_equal(shell("gradcheck grave/a grave/b").status, 3);
    write_pair("grave", "refuted.gtlc", "1", "2");
    assert_int_equal(shell("gradcheck grave/a grave/b").status, 1);
    write_pair("grave", "broken.gtlc", "1", "1 +");
    Ran ran = shell("cd grave; gradcheck check a b --junit out.xml");
    assert_int_equal(ran.status, 2);
    assert_contains(ran.out, "FAIL  refuted.gtlc\n  expected    proved\n  got         refuted\n");
    assert_contains(ran.out, "b/broken.gtlc:1:4: error: ");
    assert_true(text_ends_with(ran.out, "\n1 passed, 3 failed\n"));
    assert_contains(scratch_read("grave/out.xml"), "tests=\"4\" failures=\"3\"");
}

TEST(a_pass_mentions_new_errors_and_can_show_its_derivation) {
    write_pair("new", "f.gtlc", "fun x : Nat . x", "fun x . x");
    assert_string_equal(shell("gradcheck new/a new/b").out,
                        "1 pair passed with a new error, which --deny-new-errors would show\n"
                        "1 passed, 0 failed\n");
    assert_contains(shell("gradcheck new/a new/b --derivation").out,
                    shell("gradcheck new/a/f.gtlc new/b/f.gtlc --derivation").out);
}

TEST(jobs_and_shards_change_nothing) {
    for (int i = 0; i < 30; i++)
        write_pair("many", text_format("%d/p%d.gtlc", i % 4, i), text_format("%d", i % 3), "0");
    Ran one = shell("gradcheck many/a many/b --jobs 1");
    assert_contains(one.out, "10 passed, 20 failed");
    assert_string_equal(shell("gradcheck many/a many/b --jobs 5").out, one.out);
    assert_string_equal(
        shell("for k in 1 2 3; do gradcheck many/a many/b --shard $k/3; done | grep ^FAIL | sort")
            .out,
        shell("gradcheck many/a many/b | grep ^FAIL | sort").out);
    assert_string_equal(shell("gradcheck many/a many/b --shard 40/40").out, "0 passed, 0 failed\n");
}

TEST(each_file_without_a_partner_is_named) {
    write_good_pair("lone", "both.gtlc");
    scratch_write("lone/a/new.gtlc", "1");
    scratch_write("lone/b/old/deep/gone.gtlc", "1");
    scratch_write("lone/a/x.gtlc/inner.gtlc", "1");
    scratch_write("lone/b/x.gtlc", "1");
    scratch_write("lone/a/notes.txt", "");
    scratch_write("lone/a/.hidden/h.gtlc", "1");
    Ran ran = shell("cd lone; gradcheck a b");
    assert_int_equal(ran.status, 2);
    assert_string_equal(ran.err,
                        "a/new.gtlc: error: it has no partner: there is no file b/new.gtlc\n"
                        "  nor has b/old/deep/gone.gtlc\n"
                        "  nor has b/x.gtlc\n"
                        "  nor has a/x.gtlc/inner.gtlc\n");
}

TEST(misuse_is_refused) {
    static const char *const rows[][2] = {
        {"empty empty", "no programs found"},
        {"a empty", "a/p.gtlc: error: it has no partner"},
        {"a b/p.gtlc", "a: error: it is a folder, not a file"},
        {"-e 1 b", "b: error: it is a folder, not a file"},
        {"a nowhere/", "nowhere/: error: cannot read it"},
        {"a b --html out", "need two programs"},
        {"a b --proof out", "need two programs"},
        {"a b --latex out", "need two programs"},
        {"a b --shard 3/2", "--shard takes"},
        {"a b --junit a/p.gtlc", "looks like an input"},
        {"a b --junit target", "looks like an input"},
        {"a/p.gtlc b/p.gtlc --junit out", "only for two folders"},
    };
    write_good_pair("misuse", "p.gtlc");
    shell("cd misuse; mkdir empty; mv b/p.gtlc target; ln -s ../target b/p.gtlc");
    EACH(i, rows) {
        Ran ran = shell("cd misuse; gradcheck %s", rows[i][0]);
        assert_int_equal(ran.status, 2);
        assert_contains(ran.err, rows[i][1]);
    }
    assert_string_equal(shell("cd misuse; ls; gradcheck a b").out,
                        "a\nb\nempty\ntarget\n1 passed, 0 failed\n");
}

TEST(links_are_followed_and_do_not_loop) {
    write_good_pair("links", "d/p.gtlc");
    shell("cd links; ln -s .. a/d/up; ln -s .. b/d/up; ln -s . a/here; ln -s self b/self");
    assert_string_equal(shell("gradcheck links/a links/b").out, "1 passed, 0 failed\n");
    /* One folder under two names is compared with both of its partners. */
    shell("cd links; ln -s d a/e; mkdir b/e; echo 7 > b/e/p.gtlc; ln -s .. b/e/up");
    assert_contains(shell("gradcheck links/a links/b").out, "1 passed, 1 failed\n");
}

TEST(one_folder_may_hold_the_other) {
    scratch_write("nested/p.gtlc", "1");
    scratch_write("nested/old/p.gtlc", "1");
    assert_string_equal(shell("cd nested; gradcheck . old").out, "1 passed, 0 failed\n");
}

TEST(what_cannot_be_read_fails_under_its_own_name) {
    write_good_pair("odd", "good.gtlc");
    Ran ran = shell("cd odd; mkfifo a/pipe.gtlc; ln -s nowhere a/broken.gtlc; "
                    "echo 1 > b/pipe.gtlc; echo 1 > b/broken.gtlc; gradcheck a b");
    assert_int_equal(ran.status, 2);
    assert_contains(ran.out, "a/pipe.gtlc: error: it is not an ordinary file");
    assert_contains(ran.out, "a/broken.gtlc: error: cannot read it");
    assert_contains(ran.out, "1 passed, 2 failed");
}

TEST(odd_names_can_be_rerun) {
    static const char *const names[] = {"-e.gtlc", "a b.gtlc", "it's $x.gtlc", "two\nlines.gtlc",
                                        "é<&>.gtlc"};
    EACH(i, names) {
        write_pair("names", names[i], "1", "2");
    }
    Ran ran = shell("cd names/a; gradcheck . ../b --json");
    EACH(i, names) {
        const char *rerun = field(ran, text_format("failures.%zu.rerun", i));
        assert_int_equal(shell("cd names/a; %s", rerun).status, 1);
    }
}

TESTS(T(a_pair_passes_only_if_it_would_alone),
      T(the_gravest_status_wins_and_every_pair_is_still_checked),
      T(a_pass_mentions_new_errors_and_can_show_its_derivation), T(jobs_and_shards_change_nothing),
      T(each_file_without_a_partner_is_named), T(misuse_is_refused),
      T(links_are_followed_and_do_not_loop), T(one_folder_may_hold_the_other),
      T(what_cannot_be_read_fails_under_its_own_name), T(odd_names_can_be_rerun))
