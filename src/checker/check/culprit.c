/* Loosen every annotation, so that the error goes, and then put back all that can be put back
 * without its return. Those still loose are the culprits. */
#include "checker/check/culprit.h"

#include "base/minimise.h"
#include "checker/grift/encoding.h"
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
        VEC_PUSH(&culprits, (Culprit){.written = written,
                                      .loosened = search.targets[i],
                                      .variables = notation.variables});
    }
    return culprits;
}

/* A Grift program is loosened in its text, and read again. */
typedef struct {
    const Program *program;
    RunSettings settings;
    const GriftType **targets;
    const Source *text; /* the latest loosening, and what that elaborates to */
    const Term *term;
    uint64_t work;
} GriftSearch;

static void read_again(void *data) {
    GriftSearch *search = data;
    Parsed parsed = grift_read(search->text, search->program->parsed.grift->input);
    search->term = elaborate(parsed, search->program->options, NULL).term;
}

static bool grift_error_is_gone(void *data, const bool *loose) {
    GriftSearch *search = data;
    const Grift *grift = search->program->parsed.grift;
    if (search->work > WORK_BUDGET)
        return false;
    const GriftType **types = NEW_ARRAY(const GriftType *, grift->program.written.count + 1);
    for (size_t i = 0; i < grift->program.written.count; i++)
        types[i] = loose[i] ? search->targets[i] : grift->program.written.items[i];
    search->text = grift_retyped(grift, types);
    search->work += (uint64_t)WORK_PER_NODE * search->program->term->size + strlen(grift->input);
    if (attempt_input(read_again, search))
        return false;
    const Run *run = run_term(search->term, search->settings);
    search->work += run->work;
    return run->outcome == OUTCOME_VALUE || run->outcome == OUTCOME_DIVERGES;
}

static bool loosen_all_of_grift(GriftSearch *search, const Grift *looser, bool *loose) {
    const GriftProgram *program = &search->program->parsed.grift->program;
    for (size_t i = 0; i < program->written.count; i++) {
        const GriftType *written = program->written.items[i];
        search->targets[i] = grift_type_atom(GRIFT_TYPE_DYN);
        if (looser && looser->program.written.count == program->written.count &&
            type_below(grift_encoded_type(written),
                       grift_encoded_type(looser->program.written.items[i])))
            search->targets[i] = looser->program.written.items[i];
        loose[i] = !grift_type_equal(search->targets[i], written);
    }
    return grift_error_is_gone(search, loose);
}

Culprits find_grift_culprits(const Program *program, RunSettings settings, const Grift *looser) {
    const GriftProgram *tree = &program->parsed.grift->program;
    size_t count = tree->written.count;
    GriftSearch search = {.program = program,
                          .settings = settings,
                          .targets = NEW_ARRAY(const GriftType *, count + 1)};
    bool *loose = NEW_ARRAY(bool, count + 1);
    Culprits culprits = {0};
    if (!loosen_all_of_grift(&search, looser, loose) && !loosen_all_of_grift(&search, NULL, loose))
        return culprits;
    Minimiser set = {loose, count, grift_error_is_gone, NULL, &search};
    while (minimise_in_order(&set))
        ;
    for (size_t i = 0; i < count && search.work <= WORK_BUDGET; i++)
        if (loose[i])
            VEC_PUSH(&culprits, (Culprit){.written.span = tree->written.items[i]->span,
                                          .grift_written = tree->written.items[i],
                                          .grift_loosened = search.targets[i]});
    return culprits;
}

Culprits find_culprits(FailingRun failing, const Expr *looser) {
    if (failing.program->parsed.grift)
        return find_grift_culprits(failing.program, failing.settings, NULL);
    return culprits_of(failing, NULL, looser);
}

Culprits find_culprits_in_caller(const Program *program, const Expr *caller, RunSettings settings,
                                 const Expr *looser) {
    return culprits_of((FailingRun){program, NULL, settings}, caller, looser);
}
