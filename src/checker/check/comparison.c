#include "checker/check/comparison.h"

MeasuredRuns run_under_each_semantics(const Term *term, RunSettings settings) {
    MeasuredRuns runs = {0};
    for (const Semantics *const *semantics = ALL_SEMANTICS; *semantics; semantics++) {
        settings.semantics = *semantics;
        settings.measures = NEW(Measures);
        const Run *run = run_term(term, settings);
        VEC_PUSH(&runs, (MeasuredRun){*semantics, run, *settings.measures});
    }
    return runs;
}
