/* Forms for state and data. The target language is our own, less its strings, so that the built-in
 * machine can say whether a rendered program still means the same. */
#include "adapter/render/render.h"
#include "checker/print/print.h"
#include "checker/print/quote.h"
#include "checker/report/text.h"
#include "fuzzer/generate/program.h"
#include "support/support.h"

static const char MIRROR[] =
    "run:\n"
    "  command: gradcheck run {file}\n"
    "  timeout: 60\n"
    "  error: ^error\n"
    "  value: ^value +(.+)$\n"
    "syntax:\n"
    "  program: '{program}'\n"
    "  temporary: let {x} = {value} in\n"
    "  types:\n"
    "    Nat: Nat\n"
    "    Unit: Unit\n"
    "    Float: Float\n"
    "    '?': '?'\n"
    "    fun: ({left} -> {right})\n"
    "    sum: ({left} + {right})\n"
    "    list: (List {element})\n"
    "    ref: (Ref {element})\n"
    "    array: {Nat: (vect Nat), default: '(Array {element})'}\n"
    "  forms:\n"
    "    number: ({n})\n"
    "    unit: ()\n"
    "    variable: x{n}\n"
    "    err: err[{type}]\n"
    "    fun: \"(fun {x} : {type} .\\n  {body})\"\n"
    "    apply: ({function} {argument})\n"
    "    let:\n"
    "      none: {statements: 'let {x} = {value} in', expression: '{body}'}\n"
    "      default: {statements: 'let {x} : {type} = {value} in', expression: '{body}'}\n"
    "    ascribe: '({value} : {type})'\n"
    "    add: ({left} + {right})\n"
    "    float: ({digits}e{exponent})\n"
    "    float-divide: ({left} /. {right})\n"
    "    inl: (inl {value})\n"
    "    inr: (inr {value})\n"
    "    match-sum: \"(match {value} with inl {x} => (\\n  {left}\\n) | inr {y} =>\\n  {right})\"\n"
    "    nil: '[]'\n"
    "    cons: '({head} :: {tail})'\n"
    "    match-list: \"(match {value} with [] => (\\n  {empty}\\n) | {x} :: {y} =>\\n  {body})\"\n"
    "    ref: (ref {value})\n"
    "    read: (!{cell})\n"
    "    write: {statements: '{cell} := {value};', expression: ()}\n"
    "    array: (array {length} {value})\n"
    "    index: ({array}.({index}))\n"
    "    store: {statements: '{array}.({index}) := {value};', expression: ()}\n"
    "    length: (length {array})\n";

static const Adapter *mirror_with(const char *more) {
    return adapter_read(source_of(text_format("%s%s", MIRROR, more)));
}

static Program program_of(const char *text) {
    return elaborate(parse(source_of(text)), (ElabOptions){0}, NULL);
}

static const char *rendered(const Adapter *adapter, const char *text) {
    Program program = program_of(text);
    return render_program(adapter, &program);
}

static const char *result_of(const char *text) {
    const Run *run =
        run_term(term_of(text),
                 (RunSettings){.semantics = &NATURAL, .fuel = DEFAULT_FUEL, .work = DEFAULT_WORK});
    return run->outcome == OUTCOME_VALUE ? run_value_text(run, 1000) : OUTCOME_NAMES[run->outcome];
}

/* An implicit cast is no statement, and so cannot be kept in order; all are written out first. */
TEST(any_program_with_state_gives_the_same_result) {
    const Adapter *adapter = mirror_with("");
    Grammar grammar = adapter_grammar_with(adapter, DEFAULT_SIZE, FEATURES_ALL);
    int writers = 0;
    for (uint64_t i = 0; i < 1000; i++) {
        Random random = random_stream(15, i);
        Program program = elaborate((Parsed){.expr = generate_program(&random, &grammar)},
                                    (ElabOptions){0}, NULL);
        const char *text = print_expr(casts_as_ascriptions(quote(program.term)), (Layout){0});
        assert_string_equal(result_of(rendered(adapter, text)), result_of(text));
        writers += strstr(text, ":=") != NULL;
    }
    assert_true(writers > 100);
}

TEST(a_read_is_saved_before_a_later_write) {
    const char *text = rendered(mirror_with(""), "let r = ref 1 in !r + (r := 10; !r)");
    assert_string_equal(result_of(text), "11");
}

TEST(literals_and_types_are_spelt_by_their_templates) {
    const Adapter *adapter = mirror_with("    string: <{text}>\n  escape: '[{code} {hex}]'\n");
    assert_string_equal(rendered(adapter, "\"a 1$\\n\\ud83d\\ude00\""),
                        "<a 1[36 00000024][10 0000000A][128512 0001F600]>");
    assert_string_equal(rendered(adapter, "1.5e-5 /. 2.0"), "((1.5e-5) /. (2.0e0))");
    assert_string_equal(rendered(adapter, "err[Array (Array Nat)]"), "err[(Array (vect Nat))]");
}

TEST(features_are_the_core_unless_the_adapter_or_the_user_says_more) {
    static const char *const CASES[][3] = {
        {"", "", "core"},
        {"features: refs, lists\n", "", "lists,refs"},
        {"features: [floats]\n", "", "floats"},
        {"features: all\n", "--features core", "core"},
        {"", "--features all", "floats,sums,lists,refs,arrays"},
    };
    EACH(i, CASES) {
        scratch_write("m.yaml", text_format("%s%s", MIRROR, CASES[i][0]));
        Ran ran = shell("gradcheck fuzz --impl m.yaml --count 2 %s", CASES[i][1]);
        assert_int_equal(ran.status, 0);
        if (text_equal(CASES[i][2], "core"))
            assert_lacks(ran.out, "  features  ");
        else
            assert_contains(ran.out, text_format("  features    %s\n", CASES[i][2]));
    }
    Ran ran = shell("gradcheck fuzz --impl m.yaml --features strings");
    assert_int_equal(ran.status, 2);
    assert_contains(ran.err, "lacks the type or the forms for strings");
}

static void read_mirror(void *more) {
    mirror_with(more);
}

TEST(a_bad_key_for_data_is_explained) {
    static const char *const CASES[][2] = {
        {"features: heaps\n", "expected some of core, floats"},
        {"features: strings\n", "lacks the type or the forms for strings"},
        {"    string: <{text}>\n", "escape"},
        {"    string: <{text}>\n  escape: x\n", "must use {code} or {hex}"},
        {"refuses: [add]\n", "`trial: reason`"},
    };
    EACH(i, CASES) {
        assert_contains(complaint(read_mirror, CASES[i][0]), CASES[i][1]);
    }
}

static Ran examined(const char *more) {
    scratch_write("m.yaml", text_format("%s%s", MIRROR, more));
    return shell("gradcheck adapter m.yaml");
}

TEST(only_a_trial_that_is_refused_may_be_listed_as_refused) {
    Ran ran = examined("    suc: err[Nat]\nrefuses:\n  suc: there is none\n");
    assert_int_equal(ran.status, 0);
    assert_contains(ran.out, "1 refused by design");
    ran = examined("refuses:\n  add: there is none\n");
    assert_int_equal(ran.status, 1);
    assert_contains(ran.out, "though it is listed under `refuses`");
    assert_int_equal(examined("refuses:\n  nonesuch: there is none\n").status, 2);
}

/* It has only core types, and keeps each program that it is given. */
static const char CORE_ONLY[] =
    "run: {command: 'cat {file} >> {dir}/seen; gradcheck run {file}', timeout: 60,\n"
    "      error: ^error, value: '^value +(.+)$'}\n"
    "syntax:\n"
    "  program: '{program}'\n"
    "  types: {Nat: Nat, Bool: Bool, '?': '?', fun: '({left} -> {right})'}\n"
    "  forms:\n"
    "    number: ({n})\n"
    "    'true': 'true'\n"
    "    'false': 'false'\n"
    "    variable: x{n}\n"
    "    fun: '(fun {x} : {type} . {body})'\n"
    "    apply: ({function} {argument})\n"
    "    ascribe: '({value} : {type})'\n";

static const char *programs_seen(const char *features, const char *left_out) {
    scratch_write("seen", "");
    Ran ran =
        shell("gradcheck fuzz --impl c.yaml --count 60 --jobs 1 --json --features %s", features);
    assert_int_equal(ran.status, 0);
    assert_string_equal(field(ran, "left_out"),
                        text_format("[\"floats\",\"strings\",\"sums\",\"lists\",\"refs\","
                                    "\"arrays\"%s,\"seals\",\"polymorphism\"]",
                                    left_out));
    return scratch_read("seen");
}

TEST(tag_tests_have_a_name_and_what_is_left_out_is_said) {
    scratch_write(
        "c.yaml",
        text_format("%s    is-nat: (is_nat {value})\n    is-bool: (is_bool {value})\n", CORE_ONLY));
    const char *core = programs_seen("core", ",\"tags\"");
    assert_lacks(core, "is_");
    assert_string_equal(programs_seen("all", ",\"tags\""), core);
    assert_contains(programs_seen("all,tags", ""), "is_");
    Ran ran = shell("gradcheck fuzz --impl c.yaml --count 2 --features all");
    assert_contains(ran.out, "  left out    tags; name them in --features\n");
    assert_contains(ran.out,
                    "refs, arrays, seals, polymorphism, for which the adapter has no templates\n");

    scratch_write("c.yaml", CORE_ONLY);
    assert_contains(shell("gradcheck fuzz --impl c.yaml --features tags").err, "forms for tags");
    scratch_write("m.yaml", MIRROR);
    assert_contains(shell("gradcheck fuzz --impl m.yaml --count 2 --features all").out,
                    "  left out    strings, tags, seals, polymorphism, for which the adapter has "
                    "no templates\n");

    ran = shell("gradcheck fuzz --semantics coercive --law graduality --features tags,all");
    assert_contains(ran.out, " --features all,tags");
    assert_contains(ran.out, "  left out    seals, polymorphism; name them in --features\n");
}

TESTS(T(any_program_with_state_gives_the_same_result), T(a_read_is_saved_before_a_later_write),
      T(literals_and_types_are_spelt_by_their_templates),
      T(features_are_the_core_unless_the_adapter_or_the_user_says_more),
      T(a_bad_key_for_data_is_explained), T(only_a_trial_that_is_refused_may_be_listed_as_refused),
      T(tag_tests_have_a_name_and_what_is_left_out_is_said))
