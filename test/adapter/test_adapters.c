/* Adapters, with gradcheck itself and small shell scripts standing in for other implementations. */
#include "adapter/run/run.h"
#include "base/limits.h"
#include "fuzzer/generate/program.h"
#include "support/support.h"
#include "system/file.h"

static void write_adapter(const char *name, const char *script, const char *more) {
    scratch_write(text_format("it's here/%s.sh", name), script);
    scratch_write(
        text_format("it's here/%s.yaml", name),
        text_format(
            "run:\n  command: sh {dir}/%s.sh {file}\n  timeout: 2\n  error: ^error\n"
            "  rejected: 'error: '\n  diverges: ^(fuel|limit|diverges)\n  value: ^value +(.+)$\n%s",
            name, more));
}

static Ran with(const char *name, const char *arguments) {
    return shell("mkdir -p tmp; TMPDIR=$PWD/tmp gradcheck %s --impl \"it's here/%s.yaml\"",
                 arguments, name);
}

TEST(a_faulty_implementation_is_caught_and_a_sound_one_is_not) {
    write_adapter("coercive", "gradcheck run --semantics coercive \"$1\"", "");
    write_adapter("natural", "gradcheck run \"$1\"", "");
    Ran ran = with("coercive", "fuzz --json --out found");
    assert_string_equal(field(ran, "counterexamples.0.law"), "graduality");
    assert_true(strlen(field(ran, "counterexamples.0.left")) < 40);
    assert_string_equal(
        shell("ls found | sed 's/.*[0-9a-f]\\{12\\}//' | LC_ALL=C sort; ls tmp").out,
        "-left.gtlc\n-right.gtlc\n.claims\n");
    assert_int_equal(with("natural", "fuzz --count 30").status, 0);
    assert_int_equal(with("natural", "fuzz --count 10 --law beta-eta").status, 0);
    assert_int_equal(with("coercive", "lattice -e '((true : ?) : Nat)'").status, 1);
    assert_string_equal(field(with("coercive", "run --json -e '(true : ?) + 1'"), "value"), "2");
    assert_string_equal(field(with("coercive", "check --json -e 'fun x : Nat . x' -e 'fun x . x'"),
                              "witness.context"),
                        "□ true");
}

/* Runs as gradcheck does, unless the program holds that text. */
static const char *unless(const char *text, const char *instead) {
    return text_format("if grep -qF '%s' \"$1\"; then %s; else gradcheck run \"$1\"; fi", text,
                       instead);
}

TEST(crashes_and_static_failures_have_their_own_laws) {
    write_adapter("signal", unless("snd", "kill -SEGV $$"), "");
    write_adapter("babble", unless("snd", "echo what"), "");
    write_adapter("fussy", unless("? * ?", "echo 'x: error: no'"), "");
    assert_string_equal(field(with("signal", "fuzz --json"), "counterexamples.0.law"), "crash");
    assert_string_equal(field(with("babble", "run --json -e 'snd (1, 2)'"), "outcome"), "crash");
    assert_string_equal(field(with("fussy", "fuzz --json"), "counterexamples.0.law"), "static");
}

TEST(how_a_function_prints_is_no_counterexample) {
    write_adapter("addresses", "gradcheck run \"$1\" | sed \"s/<fun>/<fun $$>/\"", "");
    assert_int_equal(with("addresses", "lattice -e '((fun x : Nat . x) : ?)'").status, 3);
    assert_int_equal(
        with("addresses", "check -e '((fun x : Nat . x) : ?)' -e '((fun x . x) : ?)'").status, 0);
}

TEST(a_function_may_come_back_where_our_machine_errors) {
    const char *program = "-e '((fun x . x) : ? -> Bool) (fun x . 0)'";
    const char *claim = text_format("check --json %s %s", program, program);
    write_adapter("lax", unless("fun", "echo value \"<object at 0x$$>\""), "");
    write_adapter("fickle", unless("fun", "echo value $$"), "");
    assert_string_equal(field(with("lax", claim), "verdict"), "proved");
    assert_int_not_equal(with("lax", text_format("lattice %s", program)).status, 1);
    assert_string_equal(field(with("fickle", claim), "verdict"), "violation");
}

TEST(running_out_of_memory_or_stack_is_no_answer) {
    static const char *const CASES[][2] = {
        {"echo 'Fatal error: Allowed memory size of 134217728 bytes exhausted'; exit 255", "limit"},
        {"echo 'error RecursionError: maximum recursion depth exceeded'", "limit"},
        {"echo 'JavaScript heap out of memory'; kill -ABRT $$", "limit"},
        {"kill -KILL $$", "limit"},
        {"echo 'fuel: stack overflow'", "fuel"},
        {"kill -ABRT $$", "crash"},
    };
    EACH(i, CASES) {
        write_adapter("small", unless("7", CASES[i][0]), "");
        assert_string_equal(field(with("small", "run --json -e 7"), "outcome"), CASES[i][1]);
        assert_int_equal(with("small", "check -e 7 -e 7").status == 1,
                         text_equal(CASES[i][1], "crash"));
    }
    write_adapter("small", unless("7", CASES[0][0]), "");
    Ran gate = with("small",
                    "check --json --deny-new-errors -e '((true : ?) : Nat)' -e '((true : ?) : ?)'");
    assert_string_equal(field(gate, "new_errors"), "found");
    gate = with("small", "check --json --deny-new-errors -e 7 -e 7");
    assert_string_equal(field(gate, "new_errors"), "unknown");
    assert_int_equal(gate.status, 3);
    write_adapter("own", unless("7", "echo full"), "  limit: ^full\n");
    assert_string_equal(field(with("own", "run --json -e 7"), "outcome"), "limit");
}

TEST(a_segmentation_fault_is_excused_only_in_a_long_computation) {
    const char *loop = "-e 'let rec f : Nat -> Nat = fun x . if x = 0 then 0 else f (x - 1) in f";
    write_adapter("shallow", unless("rec", "kill -SEGV $$"), "");
    assert_int_not_equal(
        with("shallow", text_format("check %s 500000' %s 500000'", loop, loop)).status, 1);
    assert_int_equal(with("shallow", text_format("check %s 5' %s 5'", loop, loop)).status, 1);
}

TEST(a_time_out_ends_the_whole_group_and_output_is_capped) {
    write_adapter("slow", unless("7", "sleep 60 & echo $! > stray; wait"), "");
    write_adapter("loud", unless("7", "yes 'value 1'"), "");
    assert_string_equal(field(with("slow", "run --json -e 7"), "outcome"), "fuel");
    assert_string_equal(shell("sleep 0.2; ps -o stat= -p $(cat stray) | grep -v Z; ls tmp").out,
                        "");
    assert_string_equal(field(with("loud", "run --json -e 7"), "outcome"), "limit");
    Ran stopped = shell(
        "TMPDIR=$PWD/tmp timeout 1 gradcheck run -e 7 --impl \"it's here/slow.yaml\"; ls tmp");
    assert_string_equal(stopped.out, "");
}

TEST(an_adapter_that_cannot_run_is_never_a_pass) {
    static const char *const SCRIPTS[] = {"no-such-interpreter", "echo value 5", "echo value $1",
                                          "echo error"};
    EACH(i, SCRIPTS) {
        write_adapter("broken", SCRIPTS[i], "");
        Ran ran = with("broken", "fuzz");
        assert_int_equal(ran.status, 2);
        assert_contains(ran.err, "cannot run a trivial program");
    }
}

/* The language is the shell's arithmetic, in which the number 13 spoils its whole file. */
TEST(a_spoilt_batch_is_split) {
    write_adapter("sh",
                  "echo >> starts; grep -q 13 \"$1\" && echo 'x: error: unlucky' || sh \"$1\"",
                  "syntax:\n  batch: 100\n  program: echo {marker}; [ {program} = 8 ] && exit; "
                  "echo value {program}\n"
                  "  types: {Nat: n, fun: f, '?': d}\n"
                  "  forms: {number: '{n}', variable: v, fun: f, apply: a, ascribe: s}\n");
    const char *folder = scratch_path("it's here");
    const Adapter *adapter = adapter_read(file_read(path_join(folder, "sh.yaml"), MAX_FILE_BYTES));
    ((Adapter *)adapter)->command = text_format("cd %s && %s", scratch_path(""), adapter->command);
    adapter = adapter_ignoring_waste(adapter);
    const char *programs[13];
    EACH(i, programs) {
        programs[i] = text_format("%zu", i == 8 ? 8 : 100 + i);
    }
    const Run *runs = adapter_run_all(adapter, programs, 13);
    assert_int_equal(runs[8].outcome, OUTCOME_CRASH);
    assert_string_equal(runs[12].detail, "112");
    assert_string_equal(shell("grep -c '' starts").out, "3\n");
    programs[3] = "13";
    runs = adapter_run_all(adapter, programs, 7);
    assert_int_equal(runs[3].outcome, OUTCOME_REJECTED);
    assert_string_equal(runs[4].detail, "104");
}

static void read_adapter(void *text) {
    adapter_read(source_of(text));
}

TEST(a_bad_adapter_file_is_explained) {
    const char *run = "run:\n  command: x\n  value: .\n";
    const char *const CASES[][2] = {
        {"", "1:1: expected one YAML document"},
        {"run:\n  command: 'x\n", "3:1: this is not valid YAML"},
        {"run:\n  comand: x\n", "2:3: unknown key `comand`"},
        {"run:\n  command: x\n", "1:1: this needs the key `value`"},
        {"run:\n  command: {file}\n  value: .\n", "2:12: expected text; put it in quotes"},
        {"run:\n  command: x\n  value: (\n", "3:10: this is not a POSIX extended expression"},
        {"run:\n  command: x\n  value: ((a{999}){999}){999}\n",
         "3:10: this pattern is past the limit"},
        {"run:\n\tcommand: x\n    value: .\n", "accepted"},
        {"run:\n\tcommand: x\n   value: .\n", "indented with tabs"},
        {"run:\n\tcommand:\xC2\xA0x\n\tvalue: .\n", "accepted"},
        {text_format("%s  timeout: 0\n", run), "4:12: expected a positive number"},
        {text_format("%ssyntax:\n  program: '{porgram}'\n", run),
         "5:12: unknown placeholder {porgram}"},
        {text_format("%ssyntax:\n  batch: 2\n  program: '{program}'\n", run),
         "6:12: this must use {marker}"},
    };
    EACH(i, CASES) {
        assert_contains(complaint(read_adapter, CASES[i][0]), CASES[i][1]);
    }
}

TEST(the_shipped_adapters_can_write_what_they_generate) {
    static const char *const NAMES[] = {"csharp",
                                        "cython",
                                        "groovy",
                                        "haxe",
                                        "mypyc",
                                        "php",
                                        "php-strict",
                                        "raku",
                                        "sbcl",
                                        "typed-racket",
                                        "typed-racket-shallow",
                                        "typeguard"};
    EACH(n, NAMES) {
        const Adapter *adapter = adapter_read(
            file_read(text_format("scripts/adapters/%s.yaml", NAMES[n]), MAX_FILE_BYTES));
        assert_int_equal(adapter->features, FEATURE_CORE);
        for (uint64_t i = 0; i < 600; i++) {
            Features features = i % 2 ? FEATURES_ALL : FEATURE_CORE;
            Grammar grammar = adapter_grammar_with(adapter, DEFAULT_SIZE, features);
            Random random = random_stream(11, i);
            Program program = elaborate((Parsed){.expr = generate_program(&random, &grammar)},
                                        (ElabOptions){0}, NULL);
            assert_false(program.term->type->higher_order);
            assert_non_null(render_if_possible(adapter, &program));
        }
    }
}

TEST(forms_that_are_left_out_are_not_generated) {
    const Adapter *adapter = adapter_read(source_of(
        "run: {command: x, value: .}\nsyntax:\n  program: '{program}'\n  least: 0\n  greatest: 3\n"
        "  types: {Nat: n, fun: f, '?': d}\n"
        "  forms: {number: '{n}', variable: v, fun: '{type}{body}', apply: '{function}{argument}', "
        "ascribe: '{type}{value}'}\n"));
    Grammar grammar = adapter_grammar(adapter, DEFAULT_SIZE);
    for (uint64_t i = 0; i < 1000; i++) {
        Random random = random_stream(12, i);
        Program program = {.parsed.expr = generate_program(&random, &grammar)};
        assert_non_null(render_if_possible(adapter, &program));
    }
}

TESTS(T(a_faulty_implementation_is_caught_and_a_sound_one_is_not),
      T(crashes_and_static_failures_have_their_own_laws),
      T(how_a_function_prints_is_no_counterexample),
      T(a_function_may_come_back_where_our_machine_errors),
      T(running_out_of_memory_or_stack_is_no_answer),
      T(a_segmentation_fault_is_excused_only_in_a_long_computation),
      T(a_time_out_ends_the_whole_group_and_output_is_capped),
      T(an_adapter_that_cannot_run_is_never_a_pass), T(a_spoilt_batch_is_split),
      T(a_bad_adapter_file_is_explained), T(the_shipped_adapters_can_write_what_they_generate),
      T(forms_that_are_left_out_are_not_generated))
