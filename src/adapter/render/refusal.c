#include "adapter/render/refusal.h"

#include "base/fail.h"
#include "checker/run/semantics/refusal.h"

/* NULL for any other form. */
static const char *form_name(const Term *term) {
    static const char *const NAMES[] = {
        [TERM_TYPE_FUN] = "`/\\X . M`",
        [TERM_INSTANCE] = "`M @A`",
        [TERM_LET_INSTANCE] = "`let x = M @(X = A) in N`",
        [TERM_HIDE] = "`hide`",
        [TERM_SEAL] = "`seal`",
        [TERM_UNSEAL] = "`unseal`",
        [TERM_IS_SEALED] = "`is`",
    };
    return term->kind < COUNT_OF(NAMES) ? NAMES[term->kind] : NULL;
}

void refuse_polymorphism(const Adapter *adapter, const Program *program) {
    if (!program->term || !program->term->polymorphic)
        return;
    const Term *term = refused_part(&(Semantics){.runs_seals = false}, program->term);
    const char *name = form_name(term) ? form_name(term) : "the type `forall`";
    const char *message =
        text_format("adapters cannot run %s; without --impl, gradcheck's own machine does", name);
    if (program->parsed.source && span_is_written(term->span))
        fail_at(program->parsed.source, term->span, "%s", message);
    fail_in(adapter->path, "%s", message);
}
