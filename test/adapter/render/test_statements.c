/* Forms with statements. The target language is our own, with `let ... in` for a statement, so that
 * the built-in machine can say whether a rendered program still means the same. */
#include "adapter/render/render.h"
#include "checker/print/print.h"
#include "checker/print/quote.h"
#include "checker/report/text.h"
#include "fuzzer/generate/program.h"
#include "support/support.h"

static const char FORMS[] =
    "run: {command: x, value: .}\n"
    "syntax:\n"
    "  program: '{program}'\n"
    "  temporary: let {x} = {value} in\n"
    "  types: {Nat: Nat, Bool: Bool, '?': '?', fun: '({left} -> {right})', pair: '({left} * "
    "{right})'}\n"
    "  forms:\n"
    "    number: ({n})\n"
    "    'true': 'true'\n"
    "    'false': 'false'\n"
    "    variable: x{n}\n"
    "    err: err[{type}]\n"
    "    fun:\n"
    "      statements: \"let {fresh} = fun {x} : {type} .\\n  {body} in\"\n"
    "      expression: '{fresh}'\n"
    "    apply: ({function} {argument})\n"
    "    pair: ({first}, {second})\n"
    "    split: {statements: 'let ({x}, {y}) = {value} in', expression: '{body}'}\n"
    "    let:\n"
    "      none: {statements: 'let {x} = {value} in', expression: '{body}'}\n"
    "      default: {statements: 'let {x} : {type} = {value} in', expression: '{body}'}\n"
    "    ascribe: {statements: 'let {fresh} = ({value} : {type}) in', expression: '{fresh}'}\n"
    "    if:\n"
    "      inline: (if {condition} then {then} else {else})\n"
    "      statements: \"let {fresh} = if {condition} then (\\n  {then}\\n) else (\\n  {else}\\n) "
    "in\"\n"
    "      expression: '{fresh}'\n"
    "    and: \"({left} && (\\n  {right}))\"\n"
    "    add: ({left} + {right})\n"
    "    divide: ({left} / {right})\n";

static const char *rendered(const char *yaml, const char *text) {
    Program program = elaborate(parse(source_of(text)), (ElabOptions){0}, NULL);
    return render_program(adapter_read(source_of(yaml)), &program);
}

TEST(statements_keep_their_order_and_their_branch) {
    assert_string_equal(rendered(FORMS, "1 / 0 + (let a = 2 in a)"),
                        "let x1 = ((1) / (0)) in\nlet x0 = (2) in\n(x1 + x0)");
    assert_string_equal(rendered(FORMS, "(let a = 1 in a) + (let a = 2 in a)"),
                        "let x0 = (1) in\nlet x1 = (2) in\n(x0 + x1)");
    assert_string_equal(rendered(FORMS, "if true then 1 else 2"), "(if true then (1) else (2))");
    assert_string_equal(
        rendered(FORMS, "fun a . false && (let b = true in b)"),
        "let x2 = fun x0 : ? .\n  (false && (\n    let x1 = true in\n    x1)) in\nx2");
}

static const char *result_of(const Term *term) {
    const Run *run = run_term(
        term, (RunSettings){.semantics = &NATURAL, .fuel = DEFAULT_FUEL, .work = DEFAULT_WORK});
    if (run->outcome == OUTCOME_ERROR)
        return blame_sentence(&run->blame, false);
    return run->outcome == OUTCOME_VALUE ? run_value_text(run, 1000) : OUTCOME_NAMES[run->outcome];
}

/* An implicit cast is no statement, and so cannot be kept in order; all are written out first. */
TEST(any_program_gives_the_same_value_or_the_same_first_error) {
    const Adapter *adapter = adapter_read(source_of(FORMS));
    Grammar grammar = adapter_grammar(adapter, DEFAULT_SIZE);
    for (uint64_t i = 0; i < 1000; i++) {
        Random random = random_stream(14, i);
        Program program = elaborate((Parsed){.expr = generate_program(&random, &grammar)},
                                    (ElabOptions){0}, NULL);
        const Expr *written = casts_as_ascriptions(quote(program.term));
        program =
            elaborate(parse(source_of(print_expr(written, (Layout){0}))), (ElabOptions){0}, NULL);
        assert_string_equal(result_of(term_of(render_program(adapter, &program))),
                            result_of(program.term));
    }
}

static void read_adapter(void *text) {
    adapter_read(source_of(text));
}

TEST(a_part_with_no_room_for_statements_is_refused) {
    static const char *const CASES[][2] = {
        {"or: ({left} || {right})", "{right} may have statements"},
        {"or: {statements: \"a = {left}\\nif a: a = {right}\", expression: a}", "{right} may have"},
        {"or: \"(\\n  {left} || {right})\"", "{right} may have"},
        {"let-rec: rec({x}, {value})", "{value} may have"},
        {"let-rec: '{value} {definition}'", "but not both"},
        {"or: {statements: a}", "needs the key `expression`"},
        {"or: [a]", "not a list"},
    };
    EACH(i, CASES) {
        assert_contains(complaint(read_adapter, text_format("%s    %s\n", FORMS, CASES[i][0])),
                        CASES[i][1]);
    }
}

static const char RESULTS[] =
    "run: {command: x, value: .}\n"
    "syntax:\n"
    "  program: '{program}'\n"
    "  edges: true\n"
    "  types: {Nat: int, '?': any, fun: fn}\n"
    "  forms:\n"
    "    number: '{n}'\n"
    "    variable: x{n}\n"
    "    apply: '{function}({argument})'\n"
    "    ascribe: '{value} as {type}'\n"
    "    let-rec: 'def {x}({domain} {parameter}) {result} = {definition}; {body}'\n"
    "    fun:\n"
    "      default: '({type} {x}) {result} => {body}'\n"
    "      '?': {result: {'?': '{x} => {body}', default: '({x}) {result} => {body}'}}\n";

TEST(the_ascription_of_a_body_is_its_result_type) {
    static const char *const CASES[][2] = {
        {"fun a : Nat . (a : Nat)", "(int x0) int => x0"},
        {"fun a : Nat . a", "(int x0) any => x0"},
        {"fun a . ((a : ?) : Nat)", "(x0) int => x0 as any"},
        {"fun a . (a : ?)", "x0 => x0"},
        {"let rec f : ? = fun a : Nat . (f a : Nat) in f", "def x0(int x1) int = x0(x1); x0"},
    };
    EACH(i, CASES) {
        assert_string_equal(rendered(RESULTS, CASES[i][0]), CASES[i][1]);
    }
    assert_true(adapter_read(source_of(RESULTS))->syntax->result_types);
    assert_false(adapter_read(source_of(FORMS))->syntax->result_types);
}

TEST(our_edges_stand_for_those_of_64_bits) {
    assert_string_equal(rendered(RESULTS, "4611686018427387903"), "9223372036854775807");
    assert_string_equal(rendered(RESULTS, "-4611686018427387904"), "-9223372036854775808");
    assert_string_equal(rendered(RESULTS, "4611686018427380000"), "4611686018427380000");
    assert_string_equal(rendered(FORMS, "4611686018427387903"), "(4611686018427387903)");
}

TESTS(T(statements_keep_their_order_and_their_branch),
      T(any_program_gives_the_same_value_or_the_same_first_error),
      T(a_part_with_no_room_for_statements_is_refused),
      T(the_ascription_of_a_body_is_its_result_type), T(our_edges_stand_for_those_of_64_bits))
