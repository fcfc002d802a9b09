/* Loosen every annotation, so that the error goes, and then put back all that can be put back
 * without its return. Those still loose are the culprits. They are mostly few, so putting back by
 * halves takes far fewer runs than one at a time. */
#include "checker/check/culprit.h"

#include "checker/probe/context.h"
#include "checker/surface/annotation.h"

enum { WORK_BUDGET = 400000000, WORK_PER_NODE = 40 };

typedef struct {
    FailingRun failing;
    const Expr *caller; /* NULL, or what stands in for the context */
    Annotations written;
    const Type **types; /* the loosening being tried */
    uint64_t work;
} CulpritSearch;

static bool error_is_gone(CulpritSearch *search) {
    const Program *program = search->failing.program;
    if (search->work > WORK_BUDGET)
        return false;
    const Term *term =
        elaborate_if_typed(with_annotations(program->parsed.expr, search->types), program->options);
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

/* Puts back as many as it can of the annotations from `first` to before `end`, by halves. */
static bool restore(CulpritSearch *search, size_t first, size_t end) {
    const Type **loosened = heap_copy(search->types + first, (end - first) * sizeof *search->types);
    bool differs = false;
    for (size_t i = first; i < end; i++) {
        if (search->types[i] != search->written.items[i].type)
            differs = true;
        search->types[i] = search->written.items[i].type;
    }
    if (!differs || error_is_gone(search))
        return differs;
    memcpy(search->types + first, loosened, (end - first) * sizeof *search->types);
    size_t middle = first + (end - first) / 2;
    if (middle == first)
        return false;
    bool restored = restore(search, first, middle);
    return restore(search, middle, end) || restored;
}

static bool loosen_all(CulpritSearch *search, Annotations targets) {
    for (size_t i = 0; i < search->written.count; i++) {
        bool usable = targets.count == search->written.count &&
                      type_below(search->written.items[i].type, targets.items[i].type);
        search->types[i] = usable ? targets.items[i].type : DYN;
    }
    return error_is_gone(search);
}

static Culprits culprits_of(FailingRun failing, const Expr *caller, const Expr *looser) {
    CulpritSearch search = {.failing = failing,
                            .caller = caller,
                            .written = annotations_of(failing.program->parsed.expr)};
    Culprits culprits = {0};
    search.types = NEW_ARRAY(const Type *, search.written.count + 1);
    if (!loosen_all(&search, annotations_of(looser)) && !loosen_all(&search, (Annotations){0}))
        return culprits;
    /* One pass is enough if the semantics has graduality, but not every one does. */
    while (restore(&search, 0, search.written.count))
        ;
    for (size_t i = 0; i < search.written.count && search.work <= WORK_BUDGET; i++)
        if (search.types[i] != search.written.items[i].type)
            VEC_PUSH(&culprits, (Culprit){search.written.items[i], search.types[i]});
    return culprits;
}

Culprits find_culprits(FailingRun failing, const Expr *looser) {
    return culprits_of(failing, NULL, looser);
}

Culprits find_culprits_in_caller(const Program *program, const Expr *caller, RunSettings settings,
                                 const Expr *looser) {
    return culprits_of((FailingRun){program, NULL, settings}, caller, looser);
}
