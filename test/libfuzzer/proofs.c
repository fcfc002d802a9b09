/* No file proves a false claim. The true one is there to lead the fuzzer deep into the kernel. */
#include "libfuzzer/target.h"

#include "checker/report/json.h"
#include "trusted/proof/file.h"

static const Term *term_of(const char *text) {
    return elaborate(parse(source_new("", text, strlen(text))), (ElabOptions){0}, NULL).term;
}

static void consume(const Source *source) {
    static const Term *terms[3];
    if (!terms[0]) {
        terms[0] = term_of("(fun f : Nat -> Nat . f 1) (fun x : Nat . x + 1)");
        terms[1] = term_of("(fun f . f 1) (fun x . x + 1)");
        terms[2] = term_of("(fun f . f 1) (fun x . x + 2)");
    }
    json_use_collector();
    verify_proof_file(source, terms[0], terms[1]);
    if (verify_proof_file(source, terms[0], terms[2]).proof)
        abort();
}
