/* A Grift program that is accepted must translate to a well-typed one, which is below its form with
 * every written type Dyn. */
#include "libfuzzer/target.h"

#include "checker/grift/grift.h"
#include "checker/report/verdict.h"

static const char INPUT[] = "3 1.5 #t x";

static void check_below_dynamic(void *data) {
    const Parsed *parsed = data;
    size_t count = parsed->grift->program.written.count;
    const GriftType **types = NEW_ARRAY(const GriftType *, count + 1);
    for (size_t i = 0; i < count; i++)
        types[i] = grift_type_atom(GRIFT_TYPE_DYN);
    Parsed looser = grift_read(grift_retyped(parsed->grift, types), INPUT);
    Claim claim = elaborate_claim(*parsed, looser, (ElabOptions){0});
    Verdict verdict = check_claim(claim, quick_options());
    say_verdict(&(Page){0}, &verdict);
    if (verdict.kind != VERDICT_PROVED)
        abort();
}

static void consume(const Source *source) {
    Parsed parsed = grift_read(source, INPUT);
    insist("the translation of Grift", check_below_dynamic, &parsed);
}
