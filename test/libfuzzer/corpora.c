/* A corpus is read and run, and a header that --update would write must be read again. */
#include "libfuzzer/target.h"

#include "checker/corpus/claim_report.h"

static void read_header(void *header) {
    ClaimReader reader = claims_open(source_new("updated", header, strlen(header)));
    claims_next(&reader, &(ClaimEntry){0});
}

static void consume(const Source *source) {
    ClaimReader reader = claims_open(source);
    for (ClaimEntry claim; claims_next(&reader, &claim);) {
        if (claim.sides[0].path || claim.sides[1].path)
            continue;
        ClaimResult result;
        claim.keys[KEY_FUEL].value = NULL;
        run_claim(&claim, (Reading){0}, quick_options(), &result);
        claim_report(&claim, &result, false);
        if (result.failure && result.failure->kind == FAILURE_INTERNAL)
            abort();
        if (result.new_header)
            insist("an updated header", read_header, (void *)result.new_header);
    }
}
