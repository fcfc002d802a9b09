#include "trusted/kernel/rewriting.h"

#include "trusted/kernel/require.h"
#include "trusted/kernel/typing.h"

/* Nodes that all the steps of one proof may rewrite, so that checking any proof ends soon. */
enum { MOST_WORK = 200000000 };

/* `turns` is the rest of the path, first turn first. */
static const Term *rewrite(const Term *m, LawUse use, const Path *turns) {
    const char *law = EXTENSIONAL_LAW_NAMES[use.law];
    if (!turns) {
        const Term *result = extensional_apply(use, m);
        require(result, law, "the term must have the law's form, and meet its conditions");
        require(result->type == m->type, law, "the type must not change");
        return result;
    }
    require(turns->part < m->arity, law, "the place must be in the term");
    const Term *part = rewrite(m->parts[turns->part], use, turns->before);
    require(!is_head_of_binding(m, turns->part, false) || term_binding_head(part)->kind == TERM_FUN,
            law, "a `let rec` must still bind a `fun`");
    return term_with_part(m, turns->part, part);
}

static const Term *not_too_large(const Term *term) {
    require(term->size <= LARGEST_REWRITTEN, "rewriting", "a term may have at most 50,000 nodes");
    return term;
}

const Term *kernel_rewrite(const Term *term, const RewritingStep *step) {
    return not_too_large(rewrite(not_too_large(term), step->use, path_reversed(step->path)));
}

void kernel_take_steps(const Term **sides, RewritingSteps steps, size_t *taken) {
    kernel_check_typing(sides[0]);
    kernel_check_typing(sides[1]);
    uint64_t work = 0;
    for (*taken = 0; *taken < steps.count; ++*taken) {
        const RewritingStep *step = &steps.items[*taken];
        work += sides[step->on_right]->size;
        require(work <= MOST_WORK, "rewriting", "the steps must stay within the limit of work");
        sides[step->on_right] = kernel_rewrite(sides[step->on_right], step);
    }
}
