/* A Grift program that is accepted must translate to a well-typed one, which is below its form with
 * every written type Dyn. */
#include "libfuzzer/target.h"

#include "checker/grift/grift.h"
#include "checker/report/verdict.h"

static const char INPUT[] = "3 1.5 #t x";

typedef struct {
    Parsed typed;
    const Source *dynamic;
} Sides;

static void check_sides(void *data) {
    const Sides *sides = data;
    Parsed looser = grift_read(sides->dynamic, INPUT);
    Claim claim = elaborate_claim(sides->typed, looser, (ElabOptions){0});
    Verdict verdict = check_claim(claim, quick_options());
    say_verdict(&(Page){0}, &verdict);
    if (verdict.kind != VERDICT_PROVED)
        abort();
}

static void consume(const Source *source) {
    Parsed typed = grift_read(source, INPUT);
    size_t count = typed.grift->program.written.count;
    const GriftType **types = NEW_ARRAY(const GriftType *, count + 1);
    for (size_t i = 0; i < count; i++)
        types[i] = grift_type_atom(GRIFT_TYPE_DYN);
    Sides sides = {typed, grift_retyped(typed.grift, types)};
    grift_parse(sides.dynamic); /* It may fail: a variable can hide the name `Dyn`. */
    insist("the translation of Grift", check_sides, &sides);
}
