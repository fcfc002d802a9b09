/* The reports of a project, on audits that are made by hand. */
#include "audit/common/stored.h"
#include "audit/project/report/baseline.h"
#include "audit/project/report/report.h"
#include "base/random.h"
#include "support/support.h"
#include "system/file.h"

static const ReportSettings DEFAULTS = {0};

static ProjectAudit *audit_of(const char *path, const Source *source) {
    Project *project = NEW(Project);
    *project = (Project){.root = path_resolved(scratch_path(".")), .title = "src/"};
    VEC_PUSH(&project->files, (ProjectFile){.path = path, .name = path, .source = source});
    ProjectAudit *audit = NEW(ProjectAudit);
    *audit = (ProjectAudit){.project = project, .tests = 6, .watched_milliseconds = 1};
    return audit;
}

static ProjectSite *add_site(ProjectAudit *audit, Span span, SiteStatus status) {
    uint32_t index = (uint32_t)audit->project->sites.count;
    VEC_PUSH(&audit->project->sites, (ProjectSite){.place = {{span, ""}, span, ""},
                                                   .key = text_format("key%u", index),
                                                   .group = index,
                                                   .status = status});
    return &VEC_BACK(&audit->project->sites, 0);
}

/* A finding on a group of two, a violated site and an unreached one. */
static ProjectAudit *sample(void) {
    ProjectAudit *audit =
        audit_of("a b.php", source_of("f(): float\ng(): float\nint $x\nbool $y\n"));
    ProjectSite *site = add_site(audit, (Span){5, 10}, SITE_CONVERTED);
    VEC_PUSH(&site->examples, (Example){SITE_CONVERTED, "int", "4711", "4711.0", "T::a", false});
    site->suggested = "int|float";
    site = add_site(audit, (Span){16, 21}, SITE_UNREACHED);
    site->suggested = "int|float";
    site->group = 0;
    site = add_site(audit, (Span){22, 25}, SITE_VIOLATED);
    VEC_PUSH(&site->examples, (Example){SITE_VIOLATED, "string", "'4711<img>\x1b[2J\n[a](b){0}'",
                                        NULL, "T::b", false});
    add_site(audit, (Span){29, 33}, SITE_UNREACHED);
    ProjectFinding finding = {.sites = site_set_all(2), .finished = true};
    VEC_PUSH(&finding.tests, (ChangedTest){"T::a", "fails: got 4711", "passes", false});
    VEC_PUSH(&audit->findings, finding);
    VEC_PUSH(&audit->flaky, (ListedTest){"T::c", "passes; line 1 of the output is `4711`"});
    audit->verdict = AUDIT_CHANGED;
    return audit;
}

static const char *text(Buffer buffer) {
    return buffer_text(&buffer);
}

static const char *said(const ProjectAudit *audit) {
    Page page = {0};
    say_project_audit(&page, audit, &DEFAULTS);
    return text(page.buffer);
}

static Ran as_json(const ProjectAudit *audit) {
    Buffer out = {0};
    put_json(&out, json_project_audit(audit, &DEFAULTS));
    return (Ran){.out = text_format("%s\n", text(out)), .err = ""};
}

TEST(the_text_says_what_happened_and_what_to_write) {
    const char *report = said(sample());
    assert_contains(report, "changed  src/: 1 finding; 6 tests reached 2 of 4 annotations\n\n"
                            "  a b.php:1:6: float turned the int 4711 into 4711.0\n"
                            "    f(): float\n"
                            "         ^~~~~\n"
                            "  with it     T::a fails: got 4711\n"
                            "  without it  it passes\n"
                            "  try         int|float, here and in a b.php:2\n");
    assert_contains(report,
                    "violated    a b.php:3:1: int was given the string '4711<img>\\x1b[2J\\n");
    assert_contains(report, "in T::b; try no annotation");
}

TEST(the_text_shows_a_suggested_default) {
    ProjectAudit *audit = audit_of("a.php", source_of("public ?int $n;\n"));
    ProjectSite *site = add_site(audit, (Span){7, 11}, SITE_VIOLATED);
    site->suggested = "?int";
    VEC_PUSH(&site->examples, (Example){.status = SITE_VIOLATED, .type = "uninitialized"});
    VEC_PUSH(&audit->project->files.items[0].suggestion_edits, (Replacement){{14, 14}, " = null"});
    assert_contains(said(audit), "?int was read before it was set");
    assert_contains(said(audit), "try ?int $n = null\n");
}

TEST(the_text_is_short_on_a_large_project) {
    ProjectAudit *audit = audit_of("a.php", source_of(nest("int\n", "", "", 5000)));
    for (uint32_t i = 0; i < 5000; i++)
        add_site(audit, (Span){4 * i, 4 * i + 3}, SITE_VIOLATED);
    assert_contains(said(audit), "and 4990 more");
    assert_true(strlen(said(audit)) < 2000);
}

TEST(the_text_and_the_data_count_what_is_broken_elsewhere) {
    ProjectAudit *audit = sample();
    assert_string_equal(field(as_json(audit), "elsewhere"), "0");
    assert_null(strstr(said(audit), "elsewhere"));
    audit->broken_elsewhere = 3;
    assert_string_equal(field(as_json(audit), "elsewhere"), "3");
    assert_contains(said(audit), "elsewhere   the tool breaks 3 tests");
}

TEST(the_data_names_files_tests_and_statuses) {
    Ran json = as_json(sample());
    assert_string_equal(field(json, "findings.0.annotations.1.file"), "a b.php");
    assert_string_equal(field(json, "findings.0.tests.0"), "T::a");
    assert_string_equal(field(json, "sites.2.status"), "violated");
    assert_string_equal(field(json, "reached"), "2");
    Ran sarif = {.out = text(sarif_project_audit(sample(), &DEFAULTS)), .err = ""};
    assert_string_equal(field(sarif, "runs.0.results.0.level"), "error");
    assert_string_equal(
        field(sarif, "runs.0.results.0.locations.0.physicalLocation.artifactLocation.uri"),
        "a%20b.php");
    assert_contains(field(sarif, "runs.0.results.1.message.text"), "[a] (b){{0}}");
    assert_contains(text(junit_project_audit(sample(), &DEFAULTS)), "tests=\"2\" failures=\"1\"");
    const char *page = text(html_project_audit(sample(), &DEFAULTS));
    assert_contains(page, "&#60;img&#62;");
    assert_lacks(page, "<img");
}

TEST(hidden_values_are_in_no_report) {
    for (int hidden = 0; hidden < 2; hidden++) {
        ProjectAudit *audit = sample();
        if (hidden)
            hide_values(audit);
        const char *reports[] = {said(audit), as_json(audit).out,
                                 text(junit_project_audit(audit, &DEFAULTS)),
                                 text(sarif_project_audit(audit, &DEFAULTS)),
                                 text(html_project_audit(audit, &DEFAULTS))};
        EACH(i, reports)
            assert_int_equal(strstr(reports[i], "4711") == NULL, hidden);
    }
}

static void read_statuses(void *list) {
    fail_on_from(list);
}

TEST(the_gate_obeys_its_flags) {
    ProjectAudit *audit = sample();
    assert_true(project_gate_fails(audit, &DEFAULTS));
    audit->verdict = AUDIT_NEW_ERROR;
    assert_false(project_gate_fails(audit, &DEFAULTS));
    assert_true(project_gate_fails(audit, &(ReportSettings){.deny_new_errors = true}));
    ReportSettings settings = {.fail_on = fail_on_from("unwatched,violated")};
    assert_true(project_gate_fails(audit, &settings));
    audit->project->sites.items[2].accepted = true;
    assert_false(project_gate_fails(audit, &settings));
    assert_contains(complaint(read_statuses, "violated,exact"), "not `exact`");
    assert_contains(complaint(read_statuses, ""), "--fail-on takes");
}

static bool fails_against(const char *recorded, ProjectAudit *audit) {
    scratch_write("baseline.json", recorded);
    baseline_apply(baseline_read(scratch_path("baseline.json")), audit);
    return project_gate_fails(
        audit, &(ReportSettings){.fail_on = fail_on_from("converted,violated,unreached")});
}

static void read_baseline(void *path) {
    baseline_read(path);
}

TEST(a_baseline_accepts_only_what_is_no_worse) {
    const char *forms[] = {text(baseline_of(sample())), as_json(sample()).out};
    EACH(i, forms) {
        ProjectAudit *audit = sample();
        assert_false(fails_against(forms[i], audit));
        assert_int_equal(audit->verdict, AUDIT_UNCHANGED);
        assert_int_equal(patch_project_audit(audit).length, 0);
        audit = sample();
        audit->project->sites.items[0].status = SITE_VIOLATED;
        assert_true(fails_against(forms[i], audit));
        assert_int_equal(audit->verdict, AUDIT_CHANGED);
        assert_contains(text(patch_project_audit(audit)), "+g(): int|float");
        audit = sample();
        audit->project->sites.items[0].examples.items[0].lost = true;
        assert_true(fails_against(forms[i], audit));
        audit = sample();
        audit->project->sites.items[2].key = "another";
        assert_true(fails_against(forms[i], audit));
        audit = sample();
        audit->stopped = true;
        assert_false(fails_against(forms[i], audit));
        assert_int_equal(audit->verdict, AUDIT_UNKNOWN);
    }
    ProjectAudit *milder = sample();
    milder->findings.items[0].new_error = true;
    assert_true(fails_against(text(baseline_of(milder)), sample()));
    milder->findings.count = 0;
    assert_true(fails_against(text(baseline_of(milder)), sample()));
    assert_null(baseline_read(scratch_path("missing.json")));
    scratch_write("other.json", "{\"name\": 1}");
    assert_contains(complaint(read_baseline, scratch_path("other.json")), "no baseline");
}

/* Writes a file of random pieces, and adds its diff and what it should become. */
static void add_random_file(Random *random, const char *name, Buffer *patch) {
    static const char *const PIECES[] = {"x ",       "\n", "\n",   "\r\n",
                                         "\n\n\n\n", "\r", "\xE9", "-- a"};
    static const char *const TYPES[] = {"int", "a\nb", "a\r\n\r\nb\n", "\n"};
    static const char *const SUGGESTED[] = {"?int", "int", "", "c\nd", "e\n"};
    Buffer old = {0};
    Buffer new = {0};
    Vec(Replacement) edits = {0};
    uint32_t wider = 0; /* the text is UTF-8, where the file's \xE9 takes two bytes */
    put(&old, "# coding: latin-1\n");
    put(&new, "# coding: latin-1\n");
    for (uint64_t n = random_below(random, 40); n > 0; n--) {
        const char *before = PIECES[random_below(random, COUNT_OF(PIECES))];
        const char *after = before;
        wider += text_equal(before, "\xE9");
        if (!text_equal(before, "\xE9") && random_below(random, 4) == 0) {
            before = TYPES[random_below(random, COUNT_OF(TYPES))];
            after = SUGGESTED[random_below(random, COUNT_OF(SUGGESTED))];
            uint32_t start = (uint32_t)old.length + wider;
            VEC_PUSH(&edits, (Replacement){{start, start + (uint32_t)strlen(before)}, after});
        }
        put(&old, before);
        put(&new, after);
    }
    const char *path = text_format("repository/the root/%s", name);
    scratch_write(path, text(old));
    scratch_write(text_format("wanted/%s", name), text(new));
    ProjectAudit *audit = audit_of(name, stored_read(scratch_path(path)));
    audit->project->root = path_resolved(scratch_path("repository/the root"));
    for (size_t i = 0; i < edits.count; i++)
        add_site(audit, edits.items[i].span, SITE_VIOLATED)->suggested = edits.items[i].text;
    put(patch, text(patch_project_audit(audit)));
}

TEST(git_applies_the_patch_of_any_file) {
    static const char *const NAMES[] = {"a", "a b", "\xC3\xA9 \"q\"", "t\tb\\"};
    if (shell("git --version").status != 0)
        skip();
    assert_int_equal(
        shell("mkdir -p wanted 'repository/the root' && git init -q repository").status, 0);
    Random random = {1};
    Buffer patch = {0};
    for (size_t i = 0; i < 300; i++)
        add_random_file(&random, text_format("%s%zu.py", NAMES[i % COUNT_OF(NAMES)], i), &patch);
    scratch_write("types.patch", text(patch));
    Ran ran =
        shell("cd 'repository/the root' && git apply --whitespace=nowarn ../../types.patch && "
              "diff -r . ../../wanted");
    assert_string_equal(ran.err, "");
    assert_string_equal(ran.out, "");
    assert_int_equal(ran.status, 0);
}

TESTS(T(the_text_says_what_happened_and_what_to_write), T(the_text_is_short_on_a_large_project),
      T(the_text_shows_a_suggested_default), T(the_data_names_files_tests_and_statuses),
      T(the_text_and_the_data_count_what_is_broken_elsewhere), T(hidden_values_are_in_no_report),
      T(the_gate_obeys_its_flags), T(a_baseline_accepts_only_what_is_no_worse),
      T(git_applies_the_patch_of_any_file))
