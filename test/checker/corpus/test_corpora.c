#include "checker/corpus/expect.h"
#include "support/support.h"

static const char MIXED[] =
    "// A comment.\n"
    "=== good: proved left=2 right=value new-error=no\n1 + 1\n---\n1 + 1\n\n"
    "=== stale:  proved  left=3 fuel=9 right=(1,2) // why\n2\n---\n3\n"
    "=== ill-typed: proved left=1\n1 2\n---\n1\n"
    "=== one-sided: rejected\n1\n"
    "=== bad: rejected\n(\n---\n1\n"
    "=== from-a-file: proved right=fuel fuel=0\n@ p/a b.gtlc\n---\n// Too.\n@ p/a b.gtlc\n";

static void write_corpus(void) {
    scratch_write("c/mixed.claims", MIXED);
    scratch_write("c/p/a b.gtlc", "let rec f x = x in f 1");
}

TEST(a_regression_is_shown_with_its_evidence_and_can_be_rerun) {
    write_corpus();
    Ran ran = shell("gradcheck test c");
    assert_int_equal(ran.status, 1);
    assert_contains(ran.out, "FAIL  c/mixed.claims:7: stale\n"
                             "  expected    proved left=3 right=(1,2)\n"
                             "  got         refuted left=2 right=3\n");
    assert_contains(ran.out, "the left has the number 2 where the right has the number 3");
    assert_contains(ran.out, "c/mixed.claims:12:1: error: this has type Nat");
    assert_contains(ran.out, "FAIL  c/mixed.claims:15: one-sided");
    assert_true(text_ends_with(ran.out, "\n3 passed, 3 failed\n"));
    Ran again = shell("%s", field(shell("gradcheck test c --json --probes 3"), "failures.0.rerun"));
    assert_contains(again.out, "--probes 3\n\n0 passed, 1 failed\n");
}

TEST(jobs_and_shards_change_nothing) {
    shell("mkdir many; for f in b a; do for i in $(seq 150); do "
          "printf '=== n%%s: proved\\n%%s\\n---\\n%%s\\n' $i $((i %% 7)) $((i %% 5)); done > "
          "many/$f.claims; done");
    Ran alone = shell("gradcheck test many --jobs 1");
    assert_contains(alone.out, "48 passed, 252 failed");
    assert_true(strstr(alone.out, "a.claims") < strstr(alone.out, "b.claims"));
    assert_string_equal(shell("gradcheck test many many/a.claims --jobs 5").out, alone.out);
    assert_string_equal(
        shell("for k in 1 2 3; do gradcheck test many --shard $k/3; done | grep ^FAIL | sort").out,
        shell("gradcheck test many | grep ^FAIL | sort").out);
    assert_string_equal(field(shell("gradcheck test many --shard 6/300 --json"), "failures.0.name"),
                        "n6");
    assert_int_equal(shell("gradcheck test many --shard 400/400").status, 0);
    assert_contains(shell("gradcheck test many --filter n14").out, "10 passed, 12 failed");
}

TEST(nothing_passes_silently) {
    static const char *const CASES[][2] = {
        {"// Nothing.\n", "x.claims:1:1: error: no claims found"},
        {"1\n=== a: proved\n1\n---\n1\n", "x.claims:1:1: error: expected a header"},
        {"=== a proved\n", "x.claims:1:1: error: a header is"},
        {"\n=== a: provd\n", "x.claims:2:8: error: unknown verdict `provd`"},
        {"=== a: proved impl=x.yaml\n", "x.claims:1:15: error: unknown key `impl`"},
        {"=== a: proved fuel=x\n", "x.claims:1:15: error: `fuel` takes"},
        {"=== a: proved left=1 left=1\n", "x.claims:1:22: error: this claim has `left` twice"},
        {"=== a: proved\n1\n---\n1\n=== a: proved\n", "x.claims:5:5: error: there is already"},
        {"=== a: rejected\n1\n---\n@ gone.gtlc\n", "x.claims:4:3: error: cannot read gone.gtlc"},
        {"=== a: proved\n@ x.claims\n1\n---\n1\n", "x.claims:3:1: error: expected nothing but"},
    };
    EACH(i, CASES) {
        scratch_write("x.claims", CASES[i][0]);
        Ran ran = shell("gradcheck test x.claims");
        assert_contains(ran.err, CASES[i][1]);
        assert_int_equal(ran.status, 2);
    }
    write_corpus();
    assert_int_equal(shell("gradcheck test c/p").status, 2);
    assert_int_equal(shell("gradcheck test c --filter nothing").status, 2);
    assert_int_equal(shell("gradcheck test c --shard 0/2").status, 2);
}

TEST(update_changes_only_stale_words) {
    write_corpus();
    Ran ran = shell("gradcheck test c --update");
    assert_contains(ran.out, "c/mixed.claims:7: stale: refuted left=2 right=3, was proved");
    assert_int_equal(ran.status, 1); /* the claim with one side cannot be mended */
    assert_contains(scratch_read("c/mixed.claims"),
                    "=== stale:  refuted  left=2 fuel=9 right=3 // why\n");
    assert_contains(scratch_read("c/mixed.claims"), "=== ill-typed: rejected\n");
    Ran again = shell("touch -t 200101010000 c/mixed.claims; gradcheck test c --update; "
                      "find c/mixed.claims -mtime +365");
    assert_true(text_ends_with(again.out, "5 passed, 1 failed\nc/mixed.claims\n"));
}

TEST(a_header_can_expect_any_value) {
    static const char *const CASES[][3] = {
        /* a program; its value by hand; and by --update */
        {"\"a: b // c\"", "\"a: b // c\"", "\"a: b // c\""},
        {"\"\\\" right=1, \\\\\"", "\"\\u0022 right=1, \\\\\"", "\"\\\" right=1, \\\\\""},
        {"[\"(\", \"− é\"]", "[ \"(\", \"− \\u00e9\" ]", "[\"(\",\"− é\"]"},
        {"inr (inl (-1))", "inr (inl (−1))", "inr (inl (-1))"},
        {"(inl 1.5, [], ref 0)", "(inl 1.5, ([], <ref>))", "(inl 1.5,([],<ref>))"},
        {"\"value\\n\"", "\"value\\n\"", "\"value\\n\""},
    };
    EACH(i, CASES) {
        const char *body = text_format("\n%s\n---\n%s\n", CASES[i][0], CASES[i][0]);
        const char *header = text_format("=== a: b: proved left=%s right=", CASES[i][1]);
        scratch_write("v.claims", text_format("%s0 // c: d%s", header, body));
        assert_int_equal(shell("gradcheck test v.claims --probes 0").status, 1);
        assert_int_equal(shell("gradcheck test v.claims --probes 0 --update").status, 0);
        assert_string_equal(scratch_read("v.claims"),
                            text_format("%s%s // c: d%s", header, CASES[i][2], body));
        assert_int_equal(shell("gradcheck test v.claims --probes 0").status, 0);
    }
    scratch_write("v.claims", "=== a: proved left=\"a b\"\n\"ab\"\n---\n\"ab\"\n");
    assert_int_equal(shell("gradcheck test v.claims").status, 1);
    scratch_write("v.claims", "=== a: proved left=\"a: b\n1\n---\n1\n");
    assert_contains(shell("gradcheck test v.claims").err, "1:20: error: this string is not closed");
}

TEST(update_escapes_what_the_encoding_may_lack) {
    const char *program = "\"\\u540d\\ud83d\\ude00\"";
    const char *body = text_format("// \xE9\n%s\n---\n%s\n", program, program);
    scratch_write("u.claims", text_format("=== a: proved left=0\n%s", body));
    assert_int_equal(shell("gradcheck test u.claims --update && gradcheck test u.claims").status,
                     0);
    assert_contains(shell("head -n 1 u.claims").out, text_format("left=%s\n", program));
}

TEST(update_keeps_encodings_line_ends_links_and_modes) {
    static const char *const ENCODINGS[] = {"UTF-16", "UTF-16BE", "WINDOWS-1252", "UTF-8"};
    const char *save =
        "printf '// caf\\303\\251\\r\\n=== a: %s\\r\\n1\\r\\n---\\r\\n2' | iconv -f UTF-8 -t %s";
    EACH(i, ENCODINGS) {
        Ran ran = shell("%s > e.claims; chmod 640 e.claims; ln -sf e.claims l.claims; "
                        "gradcheck test --quiet --update l.claims && %s | cmp - e.claims && "
                        "find e.claims -perm 640",
                        text_format(save, "proved", ENCODINGS[i]),
                        text_format(save, "refuted", ENCODINGS[i]));
        assert_string_equal(ran.out, "e.claims\n");
    }
}

TEST(an_update_whose_write_fails_loses_nothing) {
    const char *text = nest("// Padding, to pass the limit on file sizes.\n",
                            "=== a: proved\n1\n---\n2\n", "", 100);
    scratch_write("w/a.claims", text);
    Ran ran = shell("ulimit -f 1; gradcheck test w --update");
    assert_int_equal(ran.status, 2);
    assert_contains(ran.err, "w/a.claims: error: cannot write it: File too large");
    assert_lacks(ran.out, "updated");
    assert_string_equal(scratch_read("w/a.claims"), text);
    assert_string_equal(shell("ls -A w").out, "a.claims\n");
}

static Synced unsynchronised(Judgment j) {
    return (Synced){j.left, j.right, 0};
}

TEST(update_never_accepts_a_natural_violation) {
    ClaimReader reader =
        claims_open(source_of("=== a: proved\n(fun x . x) 1\n---\n((fun x . x) : ?) 1"));
    CheckOptions broken = check_defaults();
    ClaimEntry claim;
    ClaimResult result;
    broken.synchroniser = unsynchronised;
    assert_true(claims_next(&reader, &claim));
    run_claim(&claim, (Reading){0}, broken, &result);
    assert_string_equal(result.happened, "violation");
    assert_null(result.new_header);
}

TEST(junit_never_overwrites_an_input) {
    write_corpus();
    assert_int_equal(shell("gradcheck test c --junit 'c/p/a b.gtlc'").status, 2);
    assert_int_equal(
        shell("gradcheck test --junit c/mixed.claims $ROOT/corpus/examples.claims").status, 2);
    assert_string_equal(scratch_read("c/mixed.claims"), MIXED);
}

TEST(junit_survives_any_name) {
    scratch_write("j/<&>.claims", "=== a<b & \"c\" 'd' ]]> \x01: proved\n1 < 2\n---\n1 < 3\n"
                                  "=== fine: proved\n1\n---\n1\n");
    Ran ran = shell("gradcheck test j --quiet --junit j.xml; xmllint --xpath "
                    "'concat(//testcase[failure]/@name, \"|\", //testsuite/@name, \"|\", "
                    "/*/@tests, /*/@failures)' j.xml");
    assert_contains(ran.out, "a<b & \"c\" 'd' ]]> \\x01|j/<&>.claims|21");
}

TESTS(T(a_regression_is_shown_with_its_evidence_and_can_be_rerun),
      T(jobs_and_shards_change_nothing), T(nothing_passes_silently),
      T(update_changes_only_stale_words), T(a_header_can_expect_any_value),
      T(update_escapes_what_the_encoding_may_lack),
      T(update_keeps_encodings_line_ends_links_and_modes),
      T(an_update_whose_write_fails_loses_nothing), T(update_never_accepts_a_natural_violation),
      T(junit_never_overwrites_an_input), T(junit_survives_any_name))
