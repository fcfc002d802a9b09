/* The real suite, with the toy helper. */
#include "audit/common/stored.h"
#include "audit/project/suite/helper.h"
#include "audit/project/suite/places.h"
#include "audit/project/suite/suggest.h"
#include "audit/project/suite/suite.h"
#include "base/limits.h"
#include "support/support.h"
#include "system/file.h"

enum { PRICE, COUNT, LABEL, HIDDEN, SPARE };

static const char PROGRAM[] = "price: int = 19.99\ncount: int = 3\nlabel: int = none\n"
                              "hidden: opaque = 1\nspare: int = 4\n";

static const char TESTS_TXT[] =
    "price a.toy price 19\ncount a.toy count 3\nlabel a.toy label none\n"
    "hidden a.toy hidden 1\nagain a.toy price 19\n";

typedef struct {
    ScratchSettings settings;
    const RunRequest *requests;
    size_t count;
    bool suggest;
    Project project;
    Suite *suite;
    const SuiteRun *runs;
} Trial;

static uint32_t number_at(const json_t *object, const char *key) {
    return (uint32_t)json_integer_value(json_object_get(object, key));
}

static void take_listing(void *data, const json_t *line) {
    Project *project = data;
    const json_t *list = json_object_get(line, "annotations");
    for (size_t i = 0; i < json_array_size(list); i++) {
        const json_t *entry = json_array_get(list, i);
        Span span = {number_at(entry, "start"), number_at(entry, "end")};
        VEC_PUSH(&project->sites,
                 (ProjectSite){.place = {{span, ""}, span, ""}, .listed_start = span.start});
    }
}

static void perform(Scratch *scratch, void *data) {
    Trial *trial = data;
    Project *project = &trial->project;
    VEC_PUSH(&project->files, (ProjectFile){.path = "a.toy",
                                            .name = "a.toy",
                                            .source = stored_read(scratch_path("p/a.toy"))});
    helper_call(scratch, (HelperCall){.verb = "list", .take = take_listing, .data = project});
    trial->suite = suite_open(scratch, project);
    trial->runs = trial->suite->run(trial->suite, trial->requests, trial->count);
    if (trial->suggest)
        suggest_types(scratch, project, site_set_of(LABEL));
}

static void make_project(void) {
    shell("rm -rf p; mkdir -p p/vendor/deep; echo old >p/vendor/deep/f; ln -s vendor/deep p/link");
    scratch_write("p/a.toy", PROGRAM);
    scratch_write("p/tests.txt", TESTS_TXT);
}

static Trial *tried(Trial given) {
    Trial *trial = heap_copy(&given, sizeof given);
    const Source *file = file_read("test/audit/project/toy/toy-strict.yaml", MAX_FILE_BYTES);
    trial->settings.language = project_language_of(adapter_read(file));
    trial->settings.root = path_resolved(scratch_path("p"));
    VEC_PUSH(&trial->settings.files, "a.toy");
    scratch_with(trial->settings, perform, trial);
    return trial;
}

/* Two plain runs of that command. */
static const SuiteRun *runs_of(ScratchSettings settings) {
    static const RunRequest PLAIN[2];
    make_project();
    return tried((Trial){.settings = settings, .requests = PLAIN, .count = 2})->runs;
}

static SuiteRun run_writing(const char *xml) {
    scratch_write("given.xml", xml);
    const char *command = text_format("cp %s {junit}", scratch_path("given.xml"));
    return runs_of((ScratchSettings){.run = command})[0];
}

static const char *failures(SuiteRun run) {
    Buffer out = {0};
    assert_int_equal(run.ending, RUN_FINISHED);
    for (size_t i = 0; i < run.tests.count; i++)
        if (run.tests.items[i].outcome == TEST_FAILED)
            putf(&out, "%s %s;", run.tests.items[i].name, run.tests.items[i].message);
    return buffer_text(&out);
}

TEST(variants_give_the_same_results_with_any_number_of_workers) {
    RunRequest requests[] = {{.loosened = site_set_of(PRICE)},
                             {.watched = true},
                             {.tool = true},
                             {.loosened = site_set_of(LABEL), .tool = true},
                             {.tool = true},
                             {.loosened = site_set_of(PRICE)},
                             {.tool = false}};
    VEC_PUSH(&requests[5].tests, "toy::again");
    make_project();
    for (uint32_t jobs = 1; jobs <= 5; jobs += 2) {
        Trial *t = tried((Trial){.settings.jobs = jobs, .requests = requests, .count = 7});
        assert_string_equal(failures(t->runs[0]), "toy::again expected 19, got 19.99;"
                                                  "toy::price expected 19, got 19.99;");
        assert_string_equal(failures(t->runs[1]), "");
        assert_string_equal(failures(t->runs[2]), "toy::label TypeError: label is no int;");
        assert_true(t->runs[2].tests.items[3].type_error);
        assert_string_equal(failures(t->runs[3]), "");
        assert_string_equal(failures(t->runs[4]), failures(t->runs[2]));
        assert_string_equal(failures(t->runs[5]), "toy::again expected 19, got 19.99;");
        assert_string_equal(failures(t->runs[6]), "");
        assert_int_equal(t->suite->runs, 7);
        assert_int_equal(t->suite->builds, 2);
    }
    assert_string_equal(scratch_read("p/a.toy"), PROGRAM);
}

TEST(a_watched_run_gives_each_site_its_status) {
    static const SiteStatus WANTED[] = {SITE_CONVERTED, SITE_EXACT, SITE_VIOLATED, SITE_UNWATCHED,
                                        SITE_UNREACHED};
    make_project();
    Trial *t =
        tried((Trial){.requests = &(RunRequest){.watched = true}, .count = 1, .suggest = true});
    const ProjectSite *sites = t->project.sites.items;
    EACH(i, WANTED)
        assert_int_equal(sites[i].status, WANTED[i]);
    assert_int_equal(sites[PRICE].count, 2);
    assert_int_equal(sites[PRICE].seen.count, 1);
    assert_int_equal(sites[PRICE].examples.count, 1);
    assert_string_equal(sites[PRICE].examples.items[0].became, "19");
    assert_int_equal(t->suite->site_tests[PRICE].suspect_tests.count, 2);
    assert_true(t->suite->site_tests[PRICE].suspect_tests_whole);
    assert_false(t->suite->site_tests[HIDDEN].tests_whole);
    assert_string_equal(sites[LABEL].suggested, "any");
    assert_null(sites[PRICE].suggested);
}

TEST(records_stay_bounded_and_damaged_ones_prove_nothing) {
    RunRequest watched = {.watched = true};
    make_project();
    shell("seq 300 | sed 's/.*/t& a.toy count 3/' >p/tests.txt");
    Trial *t = tried((Trial){.requests = &watched, .count = 1});
    assert_int_equal(t->project.sites.items[COUNT].count, 300);
    assert_false(t->suite->site_tests[COUNT].tests_whole);
    assert_in_range(t->suite->site_tests[COUNT].tests.count, 0, 201);
    t = tried(
        (Trial){.settings.run = "echo { >$TMPDIR/../records/x", .requests = &watched, .count = 1});
    assert_contains(t->runs[0].detail, "records are damaged");
    assert_int_equal(t->project.sites.items[COUNT].status, SITE_UNWATCHED);
}

TEST(an_unwatched_record_beats_an_exact_one_in_either_order) {
    static const char *const ORDERS[] = {"exact unwatched", "unwatched exact",
                                         "violated unwatched"};
    make_project();
    EACH(i, ORDERS) {
        const char *command =
            text_format("printf '{\"file\":\"a.toy\",\"start\":5,\"status\":\"%%s\"}\\n' %s "
                        ">$TMPDIR/../records/x",
                        ORDERS[i]);
        Trial *t = tried((Trial){
            .settings.run = command, .requests = &(RunRequest){.watched = true}, .count = 1});
        assert_int_equal(t->project.sites.items[PRICE].status,
                         i < 2 ? SITE_UNWATCHED : SITE_VIOLATED);
    }
}

TEST(a_rejected_build_has_the_tools_words) {
    make_project();
    scratch_write("p/a.toy", "x: bad = 1\n");
    Trial *t = tried((Trial){.requests = &(RunRequest){.tool = true}, .count = 1});
    assert_int_equal(t->runs[0].ending, RUN_REJECTED);
    assert_string_equal(t->runs[0].detail, "a.toy: bad is no type");
    assert_int_equal(t->suite->runs, 0);
}

TEST(no_litter_carries_over) {
    static const char *const LITTER[] = {"echo new >vendor/deep/f",
                                         "echo new >link/f",
                                         "rm -r vendor",
                                         "mkdir -p x/y; touch x/y/.z $TMPDIR/t; chmod 0 x",
                                         "rm link; mkdir link",
                                         "rm -r vendor/deep; ln -s .. vendor/deep",
                                         "chmod +x a.toy",
                                         "mv a.toy b.toy; mkfifo a.toy",
                                         "chmod 0 vendor",
                                         "rm -r $PWD"};
    EACH(i, LITTER) {
        const char *command = text_format(
            "pwd; find . $TMPDIR | sort; find . -perm -100 | sort; cat link/f; %s", LITTER[i]);
        const SuiteRun *runs = runs_of((ScratchSettings){.run = command});
        assert_contains(runs[0].output, "old\n");
        assert_string_equal(runs[1].output, runs[0].output);
        assert_string_equal(scratch_read("p/vendor/deep/f"), "old\n");
    }
}

TEST(caches_stay_until_a_file_beside_them_changes) {
    RunRequest requests[] = {
        {.tool = false}, {.tool = false}, {.loosened = site_set_of(PRICE)}, {.tool = false}};
    make_project();
    Trial *t = tried((Trial){
        .settings.run = "ls -d __py* ; mkdir -p __pycache__", .requests = requests, .count = 4});
    EACH(i, requests)
        assert_string_equal(t->runs[i].output, i == 1 ? "__pycache__\n" : "");
}

TEST(plain_output_is_compared_without_paths_and_ignored_lines) {
    ScratchSettings settings = {.run = "echo $PWD/a.toy; echo pid $$", .jobs = 2};
    const SuiteRun *runs = runs_of(settings);
    assert_int_not_equal(runs[0].tests.items[0].signature, runs[1].tests.items[0].signature);
    VEC_PUSH(&settings.ignore, "^pid");
    runs = runs_of(settings);
    assert_string_equal(runs[1].output, "a.toy\n");
    assert_int_equal(runs[0].tests.items[0].signature, runs[1].tests.items[0].signature);
}

TEST(a_suite_that_does_not_run_says_why) {
    static const struct {
        const char *command;
        RunEnding ending;
        const char *words;
    } CASES[] = {
        {"no-such-runner", RUN_REJECTED, "cannot start"},
        {"echo Error: no bootstrap; exit 1 # {junit}", RUN_REJECTED, "no bootstrap"},
        {": {junit}", RUN_BROKEN, "wrote no JUnit XML"},
        {": >{junit}; echo Fatal error: gone", RUN_BROKEN, "gone"},
        {"echo '<testsuite/>' >{junit}", RUN_REJECTED, "no test"},
        {"echo '<testsuite><testcase/>' >{junit}", RUN_BROKEN, "broken at line 2"},
        {"kill -9 $$", RUN_BROKEN, "signal 9"},
    };
    EACH(i, CASES) {
        SuiteRun run = runs_of((ScratchSettings){.run = CASES[i].command})[0];
        assert_int_equal(run.ending, CASES[i].ending);
        assert_contains(run.detail, CASES[i].words);
    }
    SuiteRun run = runs_of((ScratchSettings){.run = "sleep 60", .milliseconds = 100, .jobs = 2})[0];
    assert_int_equal(run.ending, RUN_LIMIT);
    assert_contains(run.detail, "did not end in 0.1 s");
}

TEST(junit_is_read_as_xml) {
    SuiteRun run = run_writing(
        "<?xml version='1.0' encoding='ISO-8859-1'?><testsuites><testsuite><testsuite>"
        "<!-- <testcase name='no'/> --><testcase classname='T' name='caf\xe9 &lt;1&gt;'>"
        "<failure type='X'><![CDATA[T::caf\xe9 <1>\nFailed.\n--- Expected\n+++ Actual\n@@ @@\n"
        "-'free'\n+'costs 0'\n\n/x/T.php:12]]></failure></testcase>"
        "<testcase classname='T' name='twice'/><testcase classname='T' "
        "name='a'><skipped/></testcase>"
        "<testcase classname='T' name='twice'><error message='late'>def f(x: "
        "int)</error></testcase>"
        "</testsuite></testsuite></testsuites>");
    assert_int_equal(run.tests.count, 3);
    assert_int_equal(run.tests.items[0].outcome, TEST_SKIPPED);
    assert_string_equal(failures(run), "T::café <1> expected 'free', got 'costs 0';T::twice late;");
    run = run_writing(
        "<testsuite><testcase name='fine'/><testcase name='m'><error message='collection failure'>"
        "m.py:1: in m\nE   ImportError: no x</error></testcase></testsuite>");
    assert_string_equal(run.detail, "the tests cannot start: m: ImportError: no x");
}

static uint64_t signature_of(const char *body) {
    return run_writing(
               text_format("<testcase name='t'><failure><![CDATA[%s]]></failure></testcase>", body))
        .tests.items[0]
        .signature;
}

TEST(failures_are_compared_by_what_they_say) {
    static const struct {
        const char *a, *b;
        bool same;
    } CASES[] = {
        {"no <A at 0x7f00aa001000>", "no <A at 0x7f11bb002000>", true},
        {"called in a.php on line 3\n\na.php:3", "called in a.php on line 4\n\nb.php:9\na.php:4",
         true},
        {"Traceback (most recent call last):\n  f(x: int)\nE",
         "Traceback (most recent call last):\n  f(x)\nE", true},
        {"got 2 seconds", "got 2.0 seconds", false},
        {"got 0x10", "got 0x11", false},
        {"x\n    0 => 1", "x\n    0 => 2", false},
    };
    EACH(i, CASES)
        assert_int_equal(signature_of(CASES[i].a) == signature_of(CASES[i].b), CASES[i].same);
}

TEST(stored_offsets_become_those_of_the_text) {
    uint32_t offset;
    scratch_write("marked", "\xEF\xBB\xBF\xC3\xA9x");
    const Source *source = stored_read(scratch_path("marked"));
    assert_true(text_offset(source, json_integer(5), &offset));
    assert_string_equal(source->text + offset, "x");
    assert_true(text_offset(source, json_integer(6), &offset));
    assert_false(text_offset(source, json_integer(4), &offset));
    assert_false(text_offset(source, json_integer(7), &offset));
}

TEST(an_adapter_that_only_audits_is_refused_elsewhere) {
    Ran ran = shell("gradcheck fuzz --impl $ROOT/test/audit/project/toy/toy.yaml");
    assert_int_equal(ran.status, 2);
    assert_contains(ran.err, "only `audit` can use it");
}

TESTS(T(variants_give_the_same_results_with_any_number_of_workers),
      T(a_watched_run_gives_each_site_its_status),
      T(records_stay_bounded_and_damaged_ones_prove_nothing),
      T(an_unwatched_record_beats_an_exact_one_in_either_order),
      T(a_rejected_build_has_the_tools_words), T(no_litter_carries_over),
      T(caches_stay_until_a_file_beside_them_changes),
      T(plain_output_is_compared_without_paths_and_ignored_lines),
      T(a_suite_that_does_not_run_says_why), T(junit_is_read_as_xml),
      T(failures_are_compared_by_what_they_say), T(stored_offsets_become_those_of_the_text),
      T(an_adapter_that_only_audits_is_refused_elsewhere))
