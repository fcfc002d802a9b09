/* A program must print and parse back, and be below itself and any loosening that moves no seal. */
#include "libfuzzer/target.h"

#include "checker/print/print.h"
#include "checker/report/text.h"
#include "checker/report/verdict.h"
#include "fuzzer/generate/type.h"

static void consume(const Source *source) {
    ElabOptions elab = {.defer = source->length % 2};
    Program program = elaborate(parse(source), elab, NULL);
    const char *text = print_term(program.term, (Layout){0});
    Parsed again = parse(source_new("again", text, strlen(text)));
    if (!term_equal(elaborate(again, (ElabOptions){.core = true}, NULL).term, program.term))
        abort();
    bool surface = !expr_find_explicit(program.parsed.expr);
    Parsed looser = {.expr = loosen(&(Random){1}, program.parsed.expr, surface ? 60 : 0)};
    Verdict verdict = check_claim(elaborate_claim(program.parsed, looser, elab), quick_options());
    say_verdict(&(Page){0}, &verdict);
    bool must_be_proved = surface && !elab.defer && !verdict.mismatch.moved_seal;
    if (verdict.kind == VERDICT_VIOLATION || (must_be_proved && verdict.kind != VERDICT_PROVED))
        abort();
}
