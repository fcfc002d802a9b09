/* `gradcheck audit`, on the language of toy.sh. */
#include "base/random.h"
#include "support/support.h"

#define AUDIT "gradcheck audit --impl $ROOT/test/audit/toy.yaml "

static Ran audit(const char *program, const char *flags) {
    scratch_write("a.toy", program);
    return shell(AUDIT "a.toy %s", flags);
}

/* The verdict, then each finding's lines, as in "changed 1+2 4". The findings are in order. */
static const char *summary(Ran ran) {
    Buffer out = {0};
    put(&out, field(ran, "verdict"));
    const json_t *findings = json_at(ran, "findings");
    for (size_t i = 0; i < json_array_size(findings); i++)
        for (size_t j = 0;
             j < json_array_size(json_object_get(json_array_get(findings, i), "annotations")); j++)
            putf(&out, "%c%s", j ? '+' : ' ',
                 field(ran, text_format("findings.%zu.annotations.%zu.position.line", i, j)));
    return buffer_text(&out);
}

TEST(each_kind_of_program_gets_its_verdict) {
    static const struct {
        const char *program, *summary;
        int status;
    } ROWS[] = {
        {"as <Int> 1\nas <Str> a\n", "unchanged", 0},
        {"as <Int> 1\nas <Int> 1.5\nas <Str> a\n", "changed 2", 1},
        {"as <Int> 1.5\nas <Int> 1\nas <Int> 2.5\n", "changed 1 3", 1},
        {"a=<Int>\nas <Str> a\nb=<Int>\n[ $a$b = AnyAny ] && echo 1; :", "changed 1+3", 1},
        /* The loosest variant hides these. */
        {"a=<Int>\nb=<Int>\n[ $a$b = AnyInt ] && echo 1; :", "changed 1", 1},
        {"required <Int>\nas <Int> 1.5\n", "changed 2", 1},
        {"required <Str>\na=<Int>\nb=<Int>\n[ $a = $b ] || reject; as $a 1.5", "changed 2+3", 1},
        /* How it ends. */
        {"echo 1\ncheck <Int>\necho 2\n", "new-error 2", 0},
        {"check <Int>\nexit 4\n", "new-error 1", 0},
        {"a=<Int>; as $a 1.5; check $a\n", "changed 1", 1},
        {"[ <Int> = Int ] || check Str\n", "changed 1", 1},
        {"[ <Int> = Int ] && exit 4; exit 5\n", "changed 1", 1},
        {"[ <Int> = Int ] && echo Panic >&2 && exit 1; :\n", "changed 1", 1},
        {"as <Int> 1; echo 1 test failed; exit 1\n", "unchanged", 0},
        {"echo TypeError; as <Int> 1.5\n", "changed 1", 1},
        {"echo TypeError; as <Int> 1.5; echo other >&2; exit 1\n", "changed 1", 1},
        {"[ <Int> = Any ] || { echo TypeError; exit 1; }; echo 1\n", "new-error 1", 0},
        /* What is compared. */
        {"pwd; pwd -P; cd ..; basename $PWD; echo <Int> >&2\n", "unchanged", 0},
        {"a=<Float>; echo $0:1:${#a}; echo in $PWD/$0 on line ${#a}\n", "unchanged", 0},
        {"a=<Float>; echo $0: ${#a}\n", "changed 1", 1},
        {"printf 'a\\0%s' <Int>\n", "changed 1", 1},
        {"printf a; [ <Int> = Int ] || echo\n", "changed 1", 1},
        /* Nothing to go by. */
        {"echo 1\n", "unknown", 3},
        {"echo $$; as <Int> 1.5\n", "unknown", 3},
        {"reject <Int>\n", "unknown", 3},
        {"required <Int>\n", "unknown", 3},
        {". ./missing; as <Int> 1.5\n", "unknown", 3},
        {"as <Int> 1; [ <Int> = Int ] || { echo Out of memory >&2; exit 1; }\n", "unknown", 3},
    };
    EACH(i, ROWS) {
        Ran ran = audit(ROWS[i].program, "--json");
        assert_string_equal(
            text_format("%s => %s, %d", ROWS[i].program, summary(ran), ran.status),
            text_format("%s => %s, %d", ROWS[i].program, ROWS[i].summary, ROWS[i].status));
    }
}

TEST(planted_causes_are_found_whatever_the_jobs) {
    for (uint64_t seed = 0; seed < 3; seed++) {
        Random random = random_stream(seed, 0);
        Buffer program = {0};
        Buffer wanted = {0};
        put(&wanted, "changed 1");
        put(&program, "as <Int> 1.5\n");
        for (int line = 2; line <= 20; line++) {
            uint32_t kind = random_below(&random, 10);
            put(&program,
                kind == 1 ? "required <Int>\n" : text_format("as <Int> 1%s\n", kind ? "" : ".5"));
            put(&wanted, kind ? "" : text_format(" %d", line));
        }
        Ran alone = audit(buffer_text(&program), "--json --count 5 --jobs 1");
        assert_string_equal(summary(alone), buffer_text(&wanted));
        assert_string_equal(audit(buffer_text(&program), "--json --count 5 --jobs 3").out,
                            alone.out);
    }
}

TEST(halving_is_quick_and_count_bounds_the_rest) {
    Ran ran = audit(nest("as <Int> 1\n", "as <Int> 1.5\n", "as <Int> 2\n", 64), "--json --count 1");
    assert_string_equal(summary(ran), "changed 65");
    assert_in_range(json_integer_value(json_at(ran, "variants")), 8, 18);
    assert_string_equal(
        field(audit(nest("as <Int> 1\n", "", "", 9), "--json --count 4"), "variants"), "4");
}

TEST(the_report_shows_the_cause_and_what_was_not_tested) {
    Ran ran = audit("\xEF\xBB\xBF: 2>&-\r\necho é; as <Int> 1.5\r\nrequired <Str>\r\n", "");
    assert_contains(ran.out, "changed  a.toy: 1 of 2 annotations changes what it prints\n\n"
                             "  a.toy:2:13: Int; loosen it to Any\n"
                             "    echo é; as <Int> 1.5\n"
                             "                ^~~\n"
                             "  with it     line 2 of the output is  1\n"
                             "  without it  line 2 of the output is  1.5\n");
    assert_contains(ran.out, "not tested  a.toy:3:11: Str; without it the program is rejected");
    assert_contains(audit("echo \xE9\xE9; as <Int> 1.5\n", "").out, "a.toy:1:14: Int;");
}

TEST(a_program_that_changes_after_two_runs_is_not_blamed_on_an_annotation) {
    Ran ran = audit(text_format(": <Int>; echo >>%s; [ $(wc -l <%s) -gt 2 ] && echo late; :",
                                scratch_path("runs"), scratch_path("runs")),
                    "--json");
    assert_string_equal(summary(ran), "unknown");
    assert_contains(field(ran, "reason"), "two runs");
}

TEST(findings_are_saved_and_reported_to_ci) {
    assert_int_equal(audit("check <Int>\n", "--out o --junit j.xml").status, 0);
    assert_contains(scratch_read("j.xml"), "tests=\"1\" failures=\"0\"");
    assert_int_equal(audit("check <Str>\n", "--out o --junit j.xml --deny-new-errors").status, 1);
    assert_contains(scratch_read("j.xml"), "tests=\"1\" failures=\"1\"");
    assert_string_equal(shell("cat o/*/*/a.toy | sort").out,
                        "check <Any>\ncheck <Any>\ncheck <Int>\ncheck <Str>\n");
    audit("reject <Int>\n", "--junit j.xml");
    assert_contains(scratch_read("j.xml"), "<failure message=\"unknown\"");
}

TEST(a_project_is_copied_and_never_written) {
    scratch_write("p/sub dir/a.toy",
                  "as <Int> $(cat data); echo x | tee data inner outer/f >/dev/null\n");
    Ran ran =
        shell("echo 1.5 >p/data; mkdir elsewhere; echo f >elsewhere/f; ln -s $PWD/p/data p/inner; "
              "ln -s ../elsewhere p/outer; ln -s .. p/up; ln -s nowhere p/dangling; mkdir p/tmp; "
              "TMPDIR=p/tmp " AUDIT "'p/sub dir/a.toy' --root p --json "
              "--run 'sh $ROOT/test/audit/toy.sh run {file}'");
    assert_string_equal(summary(ran), "changed 1");
    assert_string_equal(shell("cat p/data elsewhere/f; ls p/tmp").out, "1.5\nf\n");
    assert_contains(shell(AUDIT "'p/sub dir/a.toy' --root elsewhere").err, "not inside --root");
    assert_contains(audit("as <Int> 1.5\n", "--run 'echo fine'").out, "does not load the copy");
}

TEST(two_files_are_compared_with_or_without_a_lister) {
    scratch_write("b.toy", "as   <Num> 1.5\nas <Int> 2.5\n");
    Ran listed = audit("as <Int> 1.5\nas <Int> 2.5\n", "b.toy --json");
    assert_string_equal(summary(listed), "changed 1");
    assert_string_equal(field(listed, "findings.0.annotations.0.loosened"), "Num");
    Ran trusted =
        shell("sed '/^audit/,$d' $ROOT/test/audit/toy.yaml >t.yaml; cp $ROOT/test/audit/toy.sh .; "
              "gradcheck audit --impl t.yaml a.toy b.toy");
    assert_contains(trusted.out, "a.toy:1:5: Int; loosen it to Num");
    assert_contains(trusted.out, "taken on trust");
    assert_contains(shell("gradcheck audit --impl t.yaml a.toy").err, "give a second file");
    Ran edited = audit("as <Int> 1.5\nas <Int> 2.6\n", "b.toy");
    assert_int_equal(edited.status, 2);
    assert_contains(edited.err, "a.toy:2:12: error: the files differ here");
}

TEST(bad_input_is_refused) {
    static const char *const ROWS[][2] = {
        {AUDIT "a.toy", "toy: a.toy: unexpected <<"},
        {"gradcheck audit a.toy", "needs --impl"},
        {AUDIT "-", "takes files"},
        {AUDIT "missing.toy", "cannot read it"},
        {AUDIT "a.toy --junit a.toy", "will not be overwritten"},
        {"sed 's/annotations: .*/annotations: echo oops/' $ROOT/test/audit/toy.yaml >t.yaml; "
         "gradcheck audit --impl t.yaml a.toy",
         "it is not JSON"},
    };
    scratch_write("a.toy", "<<\n");
    EACH(i, ROWS) {
        Ran ran = shell("%s", ROWS[i][0]);
        assert_int_equal(ran.status, 2);
        assert_contains(ran.err, ROWS[i][1]);
    }
}

TEST(stopping_leaves_nothing_behind_and_is_no_pass) {
    Ran timed = audit("sleep 50; as <Int> 1\n", "--json --time 0.2");
    assert_int_equal(timed.status, 3);
    assert_string_equal(field(timed, "stopped"), "true");
    scratch_write("a.toy", text_format(": <Int> >%s; sleep 50\n", scratch_path("started")));
    Ran ended = shell("mkdir t; TMPDIR=t " AUDIT "a.toy --quiet & "
                      "while [ ! -e started ] && kill -0 $!; do sleep 0.05; done; kill $!; wait "
                      "$!; echo $?; ls t");
    assert_string_equal(ended.out, "130\n");
}

TEST(every_site_names_its_file) {
    Ran ran = audit("required <Int>\nas <Int> 1.5\n", "--json");
    assert_string_equal(field(ran, "findings.0.annotations.0.file"), "a.toy");
    assert_string_equal(field(ran, "untested.0.file"), "a.toy");
}

TESTS(T(every_site_names_its_file), T(each_kind_of_program_gets_its_verdict),
      T(planted_causes_are_found_whatever_the_jobs), T(halving_is_quick_and_count_bounds_the_rest),
      T(the_report_shows_the_cause_and_what_was_not_tested),
      T(a_program_that_changes_after_two_runs_is_not_blamed_on_an_annotation),
      T(findings_are_saved_and_reported_to_ci), T(a_project_is_copied_and_never_written),
      T(two_files_are_compared_with_or_without_a_lister), T(bad_input_is_refused),
      T(stopping_leaves_nothing_behind_and_is_no_pass))
