#include "checker/run/semantics/refusal.h"

#include "checker/run/semantics/semantics.h"

/* NULL for a form that every semantics runs. */
static const char *form_name(const Term *term) {
    static const char *const NAMES[] = {
        [TERM_TYPE_FUN] = "`/\\`",    [TERM_INSTANCE] = "`@`", [TERM_LET_INSTANCE] = "`@`",
        [TERM_HIDE] = "`hide`",       [TERM_SEAL] = "`seal`",  [TERM_UNSEAL] = "`unseal`",
        [TERM_IS_SEALED] = "`is[X]`",
    };
    return (size_t)term->kind < COUNT_OF(NAMES) ? NAMES[term->kind] : NULL;
}

/* The outermost form; or, if there is none, the innermost part with a `forall` in its type. */
static const Term *polymorphic_part(const Term *term) {
    if (!term->polymorphic)
        return NULL;
    if (form_name(term))
        return term;
    const Term *typed = NULL;
    for (uint32_t i = 0; i < term->arity; i++) {
        const Term *part = polymorphic_part(term->parts[i]);
        if (part && form_name(part))
            return part;
        if (!typed)
            typed = part;
    }
    return typed ? typed : term;
}

const Term *refused_part(const Semantics *semantics, const Term *term) {
    return semantics->runs_seals ? NULL : polymorphic_part(term);
}

const char *refusal_text(const Semantics *semantics, const Term *part) {
    const char *form = form_name(part);
    return text_format("the semantics `%s` does not run %s", semantics->name,
                       form ? form : "`forall`");
}

void require_runnable(const Semantics *semantics, const Source *source, const Term *term) {
    const Term *part = refused_part(semantics, term);
    if (!part)
        return;
    Buffer out = {0};
    putf(&out, "%s; those that do are", refusal_text(semantics, part));
    const char *separator = " ";
    for (const Semantics *const *other = ALL_SEMANTICS; *other; other++) {
        if ((*other)->runs_seals) {
            putf(&out, "%s%s", separator, (*other)->name);
            separator = ", ";
        }
    }
    if (!source || !span_is_written(part->span))
        fail("%s", buffer_text(&out));
    fail_at(source, part->span, "%s", buffer_text(&out));
}
