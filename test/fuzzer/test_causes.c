#include "support/support.h"

#include "checker/surface/annotation.h"
#include "fuzzer/causes/cause.h"
#include "fuzzer/generate/type.h"

static Difference difference_between(const char *left, const char *right) {
    return difference_of(parse(source_of(left)).expr, parse(source_of(right)).expr);
}

TEST(a_cause_is_read_from_what_reaches_an_annotation) {
    static const char *const CASES[][3] = {
        {"((true : ?) : Nat)", "((true : ?) : ?)", "Bool as Nat"},
        {"((fun x : Bool . x) : ?) 2", "((fun x . x) : ?) 2", "Nat as Bool"},
        {"(((1, ()) : ?) : Nat * Bool)", "(((1, ()) : ?) : Nat * ?)", "Unit as Bool"},
        {"(((fun x . x) : Nat -> ?) : ?) ()", "(((fun x . x) : ?) : ?) ()", "Unit as Nat"},
        {"((1 : ?) : Float)", "((1 : ?) : ?)", "Nat as Float"},
        {"(([1] : ?) : List String)", "(([1] : ?) : List ?)", "Nat as String"},
        {"(([1] : ?) : Array Nat)", "(([1] : ?) : ?)", "list as array"},
        {"((inr () : ?) : Nat + Bool)", "((inr () : ?) : Nat + ?)", "Unit as Bool"},
        {"let r = ref (1 : ?) in r := true; (!r : Nat)",
         "let r = ref (1 : ?) in r := true; (!r : ?)", "Bool as Nat"},
        {"(array 1 1 : Array Nat)", "(array 1 1 : Array ?)",
         "loosening Nat in an array gives another value"},
        {"let x : Nat = 65536 in x * x", "let x : ? = 65536 in x * x", "Nat beyond 32 bits"},
        {"(fun x : Nat . x * x) 4294967296", "(fun x . x * x) 4294967296", "Nat beyond 64 bits"},
        {"((1 : Nat), 4294967296)", "((1 : ?), 4294967296)",
         "loosening Nat at an ascription gives another value"},
        {"(fun x . x x) (fun x . (x x : Nat))", "(fun x . x x) (fun x . (x x : ?))",
         "loosening Nat at a result gives another value"},
    };
    EACH(i, CASES) {
        Difference d = difference_between(CASES[i][0], CASES[i][1]);
        assert_string_equal(suspected_causes(&d, SYMPTOM_VALUE).items[0], CASES[i][2]);
    }
}

TEST(a_crash_is_named_without_its_paths_and_numbers) {
    assert_string_equal(cause_of_crash("/tmp/a1/p.hx:3: Fatal error: \"Not_found\" at 0x1f."),
                        "crash saying Fatal error Not_found at");
}

static void assert_loosens(const Expr *left, const Expr *right) {
    Annotations below = annotations_of(left);
    Annotations above = annotations_of(right);
    assert_int_equal(below.count, above.count);
    for (size_t i = 0; i < below.count; i++)
        assert_true(type_below(below.items[i].type, above.items[i].type));
}

static Grammar pointed_grammar(void) {
    Grammar grammar = whole_grammar(DEFAULT_SIZE);
    grammar.edges = grammar.result_types = grammar.first_order = true;
    return grammar;
}

TEST(cures_lie_between_a_program_and_its_loosening) {
    Grammar grammar = pointed_grammar();
    for (uint64_t seed = 0; seed < 1000; seed++) {
        Random random = random_stream(1, seed);
        const Expr *left = generate_program(&random, &grammar);
        assert_non_null(elaborate_if_typed(left, (ElabOptions){0}));
        Difference d = difference_of(left, loosen_somehow(&random, left));
        Places some = {0};
        for (size_t i = 0; i < d.loosened.count; i++)
            if (random_percent(&random, 30))
                VEC_PUSH(&some, d.loosened.items[i]);
        const Expr *between[] = {left_without(&d, some), right_with(&d, some)};
        EACH(i, between) {
            assert_loosens(left, between[i]);
            assert_loosens(between[i], d.right);
        }
        assert_loosens(d.right, left_without(&d, d.loosened));
        assert_loosens(right_with(&d, d.loosened), left);
    }
}

TEST(pointed_programs_soon_reach_each_cause) {
    static const char *const WANTED[] = {"Bool as Nat",
                                         "Nat as Bool",
                                         "Unit as Bool",
                                         "Unit as Nat",
                                         "Nat as Unit",
                                         "Bool as Unit",
                                         "Nat beyond 8 bits",
                                         "Nat beyond 32 bits",
                                         "Nat beyond 64 bits",
                                         "Nat as fun",
                                         "loosening Nat in a pair gives another value"};
    Grammar grammar = pointed_grammar();
    for (uint64_t seed = 1; seed <= 5; seed++) {
        Causes seen = {0};
        for (uint64_t index = 0; index < 400; index++) {
            Random random = random_stream(seed, index);
            const Expr *left = generate_program(&random, &grammar);
            Difference d = difference_of(left, loosen_somehow(&random, left));
            Causes causes = suspected_causes(&d, SYMPTOM_VALUE);
            for (size_t i = 0; i < causes.count; i++)
                VEC_PUSH(&seen, causes.items[i]);
        }
        EACH(i, WANTED) {
            assert_true(causes_find(seen, WANTED[i]) >= 0);
        }
    }
}

/* gradcheck's own coercive semantics, which converts between Nat and Bool. */
static void write_coercive(const char *known) {
    scratch_write("c.yaml",
                  text_format("run:\n  command: gradcheck run --semantics coercive {file}\n"
                              "  error: ^error\n  value: ^value +(.+)$\n%s",
                              known));
}

static const char *causes_in(const char *command) {
    return shell("%s | sed -n 's/^  cause  *//p' | sort", command).out;
}

#define FUZZ "gradcheck fuzz --impl c.yaml --law graduality --count 120 "

TEST(each_cause_is_reported_once_and_can_be_listed) {
    write_coercive("");
    const char *causes = causes_in(FUZZ "--keep-going --jobs 2");
    assert_string_equal(causes, "Bool as Nat:\nNat as Bool:\n");
    write_coercive("known:\n  Bool as Nat:\n");
    assert_string_equal(causes_in(FUZZ), "Nat as Bool:\n");
    write_coercive("known:\n  Bool as Nat:\n  Nat as Bool: by design\n");
    Ran ran = shell(FUZZ "--json");
    assert_int_equal(ran.status, 0);
    assert_string_equal(field(ran, "compilations"), "240");
    assert_true(json_integer_value(json_at(ran, "known.Bool as Nat")) > 0);
}

TEST(a_known_cause_hides_no_other_in_the_same_program) {
    write_coercive("known:\n  Bool as Nat:\n");
    const char *lattice = "gradcheck lattice --impl c.yaml -e";
    assert_int_equal(shell("%s '((true : ?) : Nat)'", lattice).status, 0);
    assert_int_equal(shell("%s '(((true, 2) : ?) : Nat * Bool)'", lattice).status, 1);
}

TEST(a_misspelt_cause_is_an_error) {
    write_coercive("known:\n  Bool as Int:\n");
    Ran ran = shell(FUZZ);
    assert_int_equal(ran.status, 2);
    assert_contains(ran.err, "c.yaml:6:3: error: this is not a cause");
}

TEST(a_campaign_that_compares_nothing_says_why) {
    scratch_write("r.yaml", "run:\n  command: grep -x '[01]' {file} || echo no such form\n"
                            "  rejected: ^no\n  value: ^(.+)$\n");
    Ran ran = shell("gradcheck fuzz --impl r.yaml --count 5");
    assert_int_equal(ran.status, 3);
    assert_contains(ran.out, "`gradcheck adapter r.yaml`");
    assert_contains(ran.out, "no such form");
}

TESTS(T(a_cause_is_read_from_what_reaches_an_annotation),
      T(a_crash_is_named_without_its_paths_and_numbers),
      T(cures_lie_between_a_program_and_its_loosening), T(pointed_programs_soon_reach_each_cause),
      T(each_cause_is_reported_once_and_can_be_listed),
      T(a_known_cause_hides_no_other_in_the_same_program), T(a_misspelt_cause_is_an_error),
      T(a_campaign_that_compares_nothing_says_why))
