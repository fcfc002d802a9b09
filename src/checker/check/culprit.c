/* Loosen every annotation, so that the error goes, and then put back all that can be put back
 * without its return. Those still loose are the culprits. */
#include "checker/check/culprit.h"

#include "base/minimise.h"
#include "checker/probe/context/context.h"
#include "checker/prove/type_names.h"
#include "checker/surface/annotation.h"

enum { WORK_BUDGET = 400000000, WORK_PER_NODE = 40 };

typedef struct {
    FailingRun failing;
    const Expr *caller; /* NULL, or what stands in for the context */
    Annotations written;
    const Type **targets; /* what each is loosened to */
    uint64_t work;
} CulpritSearch;

static const Expr *loosened(const CulpritSearch *search, const bool *loose) {
    const Type **types = NEW_ARRAY(const Type *, search->written.count + 1);
    for (size_t i = 0; i < search->written.count; i++)
        types[i] = loose[i] ? search->targets[i] : search->written.items[i].type;
    return with_annotations(search->failing.program->parsed.expr, types);
}

static bool error_is_gone(void *data, const bool *loose) {
    CulpritSearch *search = data;
    const Program *program = search->failing.program;
    if (search->work > WORK_BUDGET)
        return false;
    const Term *term = elaborate_if_typed(loosened(search, loose), program->options);
    search->work += (uint64_t)WORK_PER_NODE * program->term->size;
    if (term && search->caller)
        term = context_with_program(search->caller, term);
    if (!term)
        return false;
    if (search->failing.context)
        term = context_fill(search->failing.context, term);
    const Run *run = run_term(term, search->failing.settings);
    search->work += run->work;
    return run->outcome == OUTCOME_VALUE || run->outcome == OUTCOME_DIVERGES;
}

/* Loosens each annotation to its target, or to `?` if it has none. */
static bool loosen_all(CulpritSearch *search, Annotations targets, bool *loose) {
    for (size_t i = 0; i < search->written.count; i++) {
        const Type *written = search->written.items[i].type;
        search->targets[i] = DYN;
        if (targets.count == search->written.count && type_below(written, targets.items[i].type))
            search->targets[i] = targets.items[i].type;
        loose[i] = search->targets[i] != written;
    }
    return error_is_gone(search, loose);
}

static Culprits culprits_of(FailingRun failing, const Expr *caller, const Expr *looser) {
    CulpritSearch search = {.failing = failing,
                            .caller = caller,
                            .written = annotations_of(failing.program->parsed.expr)};
    Culprits culprits = {0};
    size_t count = search.written.count;
    search.targets = NEW_ARRAY(const Type *, count + 1);
    bool *loose = NEW_ARRAY(bool, count + 1);
    if (!loosen_all(&search, annotations_of(looser), loose) &&
        !loosen_all(&search, (Annotations){0}, loose))
        return culprits;
    /* One pass is enough if the semantics has graduality, but not every one does. */
    Minimiser set = {loose, count, error_is_gone, NULL, &search};
    while (minimise_in_order(&set))
        ;
    for (size_t i = 0; i < count && search.work <= WORK_BUDGET; i++) {
        if (!loose[i])
            continue;
        Annotation written = search.written.items[i];
        Notation notation = notation_at(failing.program->term, written.span, false);
        VEC_PUSH(&culprits, (Culprit){written, search.targets[i], notation.variables});
    }
    return culprits;
}

Culprits find_culprits(FailingRun failing, const Expr *looser) {
    return culprits_of(failing, NULL, looser);
}

Culprits find_culprits_in_caller(const Program *program, const Expr *caller, RunSettings settings,
                                 const Expr *looser) {
    return culprits_of((FailingRun){program, NULL, settings}, caller, looser);
}
