#include "base/random.h"
#include "checker/grift/encoding.h"
#include "checker/grift/ending.h"
#include "checker/grift/translate.h"
#include "support/support.h"

typedef struct {
    const char *program, *input;
    const char *ending; /* what it prints, and then its last line or what is blamed */
} Example;

static const Example EXAMPLES[] = {
    {"(define (f [a : Int] [b : Int] [c : Int]) : Int (- (- a b) c)) (f 9 2 1)", "", "Int : 6"},
    {"(let ([f : (-> Int) (lambda () : Int 4)]) ((: (: f Dyn) (-> Int))))", "", "Int : 4"},
    {"(let ([x : Int 1]) (let ([x : Int 2] [y : Int x]) (+ (* x 10) y)))", "", "Int : 21"},
    {"(let ([loop 1] [stop 2] [x_0 3]) (repeat (i loop stop) (a : Int x_0) (+ a stop)))", "",
     "Int : 5"},
    {"(repeat (i 0 3) (a : Int 0) (repeat (j 0 i) (b : Int a) (+ b 1)))", "", "Int : 3"},
    {"(repeat (i 2 5) (a : Int 7) (* i i))", "", "Int : 16"},
    {"(repeat (i 5 2) (a : Int 7) 0)", "", "Int : 7"},
    {"(define (f [n : Int]) : Int (switch n [(1 2 3) 10] [(4) 20] [else 30]))"
     "(+ (f 3) (+ (f 4) (f 5)))",
     "", "Int : 60"},
    {"(letrec ([f : (-> Int) (lambda () y)] [y : Int (g x)] [x : Int 2]"
     "         [g (lambda ([n : Int]) : Int (* n n))]) (f))",
     "", "Int : 4"},
    {"(letrec ([x : Int (+ y 1)] [y : Int (+ x 1)]) x)", "", "blames y"},
    {"(tuple-proj (: (tuple 1 #t #\\c) (Tuple Int Bool Char)) 2)", "", "Char : #\\c"},
    {"(tuple-proj (: (: (tuple 1 2 3) Dyn) (Tuple Int Int)) 1)", "", "Int : 2"},
    {"(: (: (tuple 1 2) Dyn) (Tuple Int Int Int) \"wide\")", "", "blames wide"},
    {"(let ([t (: (tuple 1) Dyn)]) (tuple-proj t 1))", "", "blames t"},
    {"(: (: (tuple) Dyn) Unit \"unit\")", "", "blames unit"},
    {"(: (: (lambda (x) x) Dyn) (Tuple Dyn) \"tuple\")", "", "blames tuple"},
    {"(+ 1 (: (: #t Bool \"inner\") Dyn \"outer\"))", "",
     "blames (: (: #t Bool \"inner\") Dyn \"outer\")"},
    {"(let ([f : Dyn (lambda (x) (lambda (y) x))]) (f 1 2))", "", "blames f"},
    {"(let ([b : (GRef Int) (gbox 1)]) (begin (gbox-set! b 2) (gunbox b)))", "", "Int : 2"},
    {"(let ([v : (MVect Int) (mvector 3 1)])"
     "  (begin (mvector-set! v 2 5) (+ (mvector-length v) (mvector-ref v 2))))",
     "", "Int : 8"},
    {"(: (: (gbox 1) Dyn) (MRef Int) \"kind\")", "", "blames kind"},
    {"(define (say [n : Int]) : Int (begin (print-int n) n))"
     "((begin (say 1) (: (lambda (a b) a) (Int Int -> Int))) (say 2) (say 3))",
     "", "123Int : 2"},
    {"((: (: (lambda ([a : Int] b) a) Dyn) (Dyn Dyn -> Dyn)) #t (print-int 7))", "",
     "7blames (: (: (lambda ([a : Int] b) a) Dyn) (Dyn Dyn -> Dyn))"},
    {"(begin (print-char #\\a) (display-char #\\b) (print-bool #t) (print-float #i1.26 1) "
     "(timer-start) (timer-stop) (timer-report))",
     "", "#\\ab#t\n1.3Unit : ()"},
    {"(repeat (i 0 11) (u : Unit ()) (print-int i))", "", "012345678910Unit : ()"},
    {"(: 1 Int) (print-int 2) #\\a 0.5 (mbox 1) (lambda () 1) (define x : Int 3) x", "",
     "Int : 1\n2Unit : ()\nChar : #\\a\nFloat : 0.500000000\nMReference : ?\nFunction : ?\n"
     "Int : 3"},
    {"(let ([a : Int (read-int)] [c : Char (read-char)] [x : Float (read-float)])"
     "  (if (read-bool) (+ a (+ (char->int c) (float->int x))) 0))",
     " -5A2.75 #t", "Int : 62"},
    {"(begin (print-int (read-int)) (read-int))", "4 ", "4blames (read-int)"},
    {"(+ (flquotient #i7.0 #i2.0) (binary-xor (%<< 1 4) (%% 7 4)))", "", "Int : 22"},
};

static Program program_of(const char *text, const char *input) {
    return elaborate(grift_read(source_of(text), input), (ElabOptions){0}, NULL);
}

static const char *ending_of(const char *text, const char *input) {
    Program program = program_of(text, input);
    const Grift *grift = program.parsed.grift;
    RunSettings settings = check_defaults().run;
    settings.keeps_first_cell = true;
    const Run *run = run_term(program.term, settings);
    Buffer out = grift_output(run);
    if (run->outcome == OUTCOME_VALUE)
        return text_format("%s%s", buffer_text(&out), grift_result_line(grift, run));
    assert_int_equal(run->outcome, OUTCOME_ERROR);
    GriftBlame blame = grift_blame(grift, &run->blame);
    const char *blamed = text_copy(text + blame.span.start, blame.span.end - blame.span.start);
    return text_format("%sblames %s", buffer_text(&out), blame.label ? blame.label : blamed);
}

TEST(examples_end_as_in_grift) {
    EACH(i, EXAMPLES)
        assert_string_equal(ending_of(EXAMPLES[i].program, EXAMPLES[i].input), EXAMPLES[i].ending);
}

enum { MOST_PARAMETERS = 8 };

TEST(a_function_has_only_its_own_arity) {
    Buffer parameters = {0};
    for (uint32_t has = 0; has <= MOST_PARAMETERS; putf(&parameters, "x%u ", has++)) {
        const char *f = text_format("(let ([f (: (lambda (%s) 5) Dyn)])", buffer_text(&parameters));
        for (uint32_t wanted = 0; wanted <= MOST_PARAMETERS; wanted++) {
            const char *call = text_format("%s (: (f %s) Int))", f, nest("0 ", "", "", wanted));
            assert_string_equal(ending_of(call, ""), has == wanted ? "Int : 5" : "blames f");
            const char *cast =
                text_format("%s (: f (%s) \"arity\"))", f, nest("Dyn ", "-> Dyn", "", wanted));
            assert_string_equal(ending_of(cast, ""),
                                has == wanted ? "Function : ?" : "blames arity");
        }
    }
}

TEST(an_encoded_type_can_be_read_back) {
    EACH(i, EXAMPLES) {
        GriftProgram program = grift_parse(source_of(EXAMPLES[i].program));
        for (size_t n = 0; n < program.written.count; n++) {
            const GriftType *type = program.written.items[n];
            assert_true(grift_type_equal(grift_decoded_type(grift_encoded_type(type)), type));
        }
    }
    assert_null(grift_decoded_type(type_of("Nat + Nat")));
}

static const GriftType *loosened(const GriftType *type, Random *random) {
    if (random_percent(random, 30))
        return grift_type_atom(GRIFT_TYPE_DYN);
    const GriftType **parts = NEW_ARRAY(const GriftType *, type->count + 1);
    for (uint32_t i = 0; i < type->count; i++)
        parts[i] = loosened(type->parts[i], random);
    return grift_type_new(type->kind, type->count, parts);
}

/* Deletes some of the annotations of parameters, which are then Dyn. */
static void strip_parameters(GriftTerm *term, Random *random) {
    for (uint32_t i = 0; term->kind == GRIFT_LAMBDA && i < term->binder_count; i++)
        if (random_percent(random, 30))
            term->binders[i].annotation = NULL;
    for (uint32_t i = 0; i < term->count; i++)
        strip_parameters(term->parts[i], random);
}

static Parsed looser(Parsed parsed, const char *input, Random *random) {
    const GriftProgram *program = &parsed.grift->program;
    const GriftType **types = NEW_ARRAY(const GriftType *, program->written.count + 1);
    for (size_t i = 0; i < program->written.count; i++)
        types[i] = loosened(program->written.items[i], random);
    Parsed loose = grift_read(grift_retyped(parsed.grift, types), input);
    strip_parameters(loose.grift->program.term, random);
    grift_check(&loose.grift->program);
    loose.expr = grift_translate(&loose.grift->program, string_new(input, strlen(input)));
    return loose;
}

TEST(loosening_is_derivable_and_the_runs_agree) {
    EACH(i, EXAMPLES) {
        Parsed tight = grift_read(source_of(EXAMPLES[i].program), EXAMPLES[i].input);
        for (uint64_t seed = 0; seed < 20; seed++) {
            Random random = random_stream(seed, i);
            Parsed loose = looser(tight, EXAMPLES[i].input, &random);
            Claim claim = elaborate_claim(tight, loose, (ElabOptions){0});
            Verdict verdict = check_claim(claim, check_defaults());
            if (verdict_basis(&verdict) != BASIS_DERIVATION)
                fail_msg("%s is not proved below %s", tight.source->text, loose.source->text);
        }
    }
}

TEST(a_translation_that_is_too_deep_is_refused) {
    scratch_write("far.grift", "(lambda (t) (tuple-proj t 1000000000))");
    assert_contains(shell("gradcheck run far.grift").err, "far.grift:1:");
    scratch_write("long.grift", text_format("(begin %s)", nest("1 ", "", "", 100000)));
    assert_contains(shell("gradcheck run long.grift").err, "long.grift:1:");
}

TEST(a_monotonic_box_keeps_the_most_precise_type_it_was_cast_to) {
    scratch_write("box.grift", "(let ([b (mbox (: 1 Dyn))])\n"
                               "  (begin (: b (MRef Int)) (mbox-set! b (: #t Dyn)) 0))");
    assert_int_equal(shell("gradcheck run box.grift").status, 0);
    Ran ran = shell("gradcheck run box.grift --semantics monotonic --json");
    assert_contains(ran.out, "\"error\"");
}

TESTS(T(examples_end_as_in_grift), T(a_function_has_only_its_own_arity),
      T(an_encoded_type_can_be_read_back), T(loosening_is_derivable_and_the_runs_agree),
      T(a_translation_that_is_too_deep_is_refused),
      T(a_monotonic_box_keeps_the_most_precise_type_it_was_cast_to))
