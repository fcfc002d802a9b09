/* Adapters with a build step, and the commands that show what is wrong with an adapter. */
#include "adapter/run/run.h"
#include "base/random.h"
#include "support/support.h"

/* A program is a word, which it prints. The compiler rejects `bad`, and crashes on `boom` or on a
 * file with both `oil` and `fire`. `die` ends the run. Each program compiled is logged. */
static const char COMPILER[] =
    "/^echo value/ { print >> log_file }\n"
    "/boom/ || (/fire/ && oil) { crashed = 1 }\n"
    "/oil/ { oil = 1 }\n"
    "/bad/ && errors++ < most { print \"Main.x:\" NR \": no\" }\n"
    "END { if (crashed) print \"internal fault\"; exit (errors > 0 || crashed) }\n";

static const Adapter *compiler(int errors_shown) {
    scratch_write("cc.awk", COMPILER);
    scratch_write("log", "");
    scratch_write(
        "cc.yaml",
        text_format(
            "run:\n  file: Main.x\n  build: awk -v most=%d -v log_file={dir}/log -f {dir}/cc.awk "
            "{work}/Main.x\n"
            "  command: work=sh; ${work} {file}\n  timeout: 60\n  crash: internal fault\n"
            "  line: 'Main.x:([0-9]+)'\n  value: ^value (.+)$\n"
            "syntax:\n  batch: 50\n  file: \"# prelude\\n\\n{programs}\"\n"
            "  program: \"echo {marker}\\n[ {program} != die ] || exit 3\\necho value {program}\"\n"
            "  types: {Nat: n, fun: f, '?': d}\n"
            "  forms: {number: '{n}', variable: v, fun: f, apply: a, ascribe: s}\n",
            errors_shown));
    return adapter_load(scratch_path("cc.yaml"));
}

TEST(all_the_programs_that_a_compiler_names_are_dropped_at_once) {
    const Adapter *adapter = compiler(100);
    const Run *runs = adapter_run_all(adapter, (const char *[]){"bad", "1", "bad", "2", "bad"}, 5);
    assert_int_equal(runs[2].outcome, OUTCOME_REJECTED);
    assert_string_equal(runs[2].detail, "Main.x:10: no");
    assert_int_equal(runs[4].outcome, OUTCOME_REJECTED);
    assert_string_equal(runs[3].detail, "2");
    assert_int_equal(adapter_counts(adapter).starts, 2);
    assert_int_equal(adapter_run(adapter, "bad")->outcome, OUTCOME_REJECTED);
}

TEST(a_program_is_compiled_at_most_one_and_a_half_times) {
    static const struct {
        int errors_shown, one_in;
        const char *spoiler;
    } CASES[] = {{100, 15, "bad"}, {1, 30, "bad"}, {0, 50, "bad"}, {100, 30, "die"}};
    enum { COUNT = 1000 };
    EACH(i, CASES) {
        const Adapter *adapter = compiler(CASES[i].errors_shown);
        Random random = random_stream(15, i);
        const char **programs = NEW_ARRAY(const char *, COUNT);
        for (int n = 0; n < COUNT; n++)
            programs[n] =
                random_below(&random, CASES[i].one_in) ? text_format("%d", n) : CASES[i].spoiler;
        const Run *runs = adapter_run_all(adapter, programs, COUNT);
        for (int n = 0; n < COUNT; n++) {
            if (programs[n] == CASES[i].spoiler)
                assert_int_equal(runs[n].outcome,
                                 *programs[n] == 'b' ? OUTCOME_REJECTED : OUTCOME_CRASH);
            else
                assert_string_equal(runs[n].detail, programs[n]);
        }
        AdapterCounts counts = adapter_counts(adapter);
        assert_int_equal(counts.programs, COUNT);
        assert_string_equal(shell("grep -c '' log").out,
                            text_format("%d\n", (int)counts.compilations));
        assert_in_range(counts.compilations, COUNT + 1, COUNT * 3 / 2);
        assert_in_range(counts.starts, 1, COUNT / 2);
    }
}

TEST(a_crash_of_the_compiler_is_never_swallowed) {
    const Adapter *adapter = compiler(100);
    const Run *runs = adapter_run_all(adapter, (const char *[]){"1", "bad", "boom", "2"}, 4);
    assert_int_equal(runs[0].outcome, OUTCOME_VALUE);
    assert_int_equal(runs[1].outcome, OUTCOME_REJECTED);
    assert_int_equal(runs[2].outcome, OUTCOME_CRASH);
    assert_int_equal(runs[3].outcome, OUTCOME_VALUE);
    adapter = compiler(100);
    runs = adapter_run_all(adapter, (const char *[]){"oil", "fire"}, 2);
    assert_int_equal(runs[0].outcome, OUTCOME_CRASH);
    assert_contains(adapter_run(adapter, "oil")->detail, "in a file with 1 other program");
}

/* An adapter from our language to itself. */
static void write_mirror(const char *more) {
    scratch_write(
        "mirror.yaml",
        text_format("run: {command: 'gradcheck run {file}', timeout: 60, rejected: 'error: ', "
                    "value: '^value +(.+)$'}\n"
                    "syntax:\n  program: '{program}'\n  types: {Nat: Nat, '?': '?', fun: '({left} "
                    "-> {right})'}\n"
                    "  forms:\n    number: ({n})\n    variable: x{n}\n    fun: '(fun {x} : {type} "
                    ". {body})'\n"
                    "    apply: ({function} {argument})\n    ascribe: '({value} : {type})'\n%s",
                    more));
}

TEST(each_form_and_variant_is_tried_and_a_faulty_one_is_shown) {
    write_mirror("    add: ({left} + {right}) # a remark\n");
    Ran ran = shell("gradcheck adapter mirror.yaml --json");
    assert_int_equal(ran.status, 0);
    assert_string_equal(field(ran, "skipped"), "0");
    assert_string_equal(ran.err, "");
    write_mirror("    add: ({left} #+ {right})\n    subtract: ({right} - {left})\n"
                 "    let: {fun: oops, default: '(let {x} = {value} in {body})'}\n");
    ran = shell("gradcheck adapter mirror.yaml");
    assert_int_equal(ran.status, 1);
    assert_contains(ran.err, "mirror.yaml:11:18: warning: ` #` starts a comment");
    assert_contains(ran.out, "subtract: gave `-2`, where 2 gives `2`");
    assert_contains(ran.out, "((1) - (3))");
    assert_contains(ran.out, "let (fun): ended in `rejected`");
    assert_contains(ran.out, " 3 failed");
    ran = shell("gradcheck run --json --impl mirror.yaml -e '3 - 1'");
    assert_string_equal(field(ran, "rendered"), "((1) - (3))\n");
    assert_contains(field(ran, "output"), "value  -2\n");
}

TEST(a_cut_that_makes_an_error_is_named_as_its_cause) {
    scratch_write("cut.yaml",
                  "run: {command: x, value: .}\nsyntax:\n  program: (run #'{program})\n");
    assert_contains(shell("gradcheck adapter cut.yaml").err, "cut.yaml:3:17: error: ` #` starts");
}

TEST(missing_packages_and_shipped_names_are_listed) {
    scratch_write("needy.yaml",
                  "needs: {here: 'true', gone: 'false'}\nrun: {command: 'exit 127', value: .}\n");
    assert_contains(shell("gradcheck run -e 1 --impl needy.yaml").err, "not installed: gone\n");
    assert_int_equal(shell("gradcheck adapter needy.yaml").status, 2);
    Ran ran = shell("ln -s \"$(command -v gradcheck)\" link; ./link adapter nonesuch");
    assert_int_equal(ran.status, 2);
    assert_contains(ran.err, "php, php-strict");
}

TESTS(T(all_the_programs_that_a_compiler_names_are_dropped_at_once),
      T(a_program_is_compiled_at_most_one_and_a_half_times),
      T(a_crash_of_the_compiler_is_never_swallowed),
      T(each_form_and_variant_is_tried_and_a_faulty_one_is_shown),
      T(a_cut_that_makes_an_error_is_named_as_its_cause),
      T(missing_packages_and_shipped_names_are_listed))
