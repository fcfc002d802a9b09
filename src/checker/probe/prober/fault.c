#include "checker/probe/prober/fault.h"

#include "checker/probe/context/typed.h"

const char *const FAULT_NAMES[] = {"program", "caller"};

bool context_failed_by_itself(const Probe *probe) {
    const Blame *blame = &probe->in.left_run->blame;
    return probe->context && !blame->wanted && !span_is_written(blame->site->span);
}

/* A typed caller is never to blame for a cast. Another is, if the cast is its own or the one
 * around the program. A cast inside the program may blame "its context". That can be the caller
 * only if the cast's wrapper got out, under a `?` in the program's type. */
Fault fault_of(const Probe *probe, const Type *left) {
    const Run *run = probe->in.left_run;
    if (!run->by_adapter && context_failed_by_itself(probe))
        return FAULT_CALLER;
    if (!probe->context || typed_caller_result(probe->context, left))
        return FAULT_PROGRAM;
    if (run->by_adapter || !span_is_written(run->blame.site->span))
        return FAULT_CALLER;
    bool has_dyn = left->kinds >> TYPE_DYN & 1;
    if (run->blame.negative && has_dyn)
        return FAULT_CALLER;
    /* A semantics that checks uses has no cast around the program, but a check at each entry. */
    bool at_entry = run->blame.wanted && run->blame.site->kind == TERM_FUN;
    return at_entry ? FAULT_CALLER : FAULT_PROGRAM;
}

bool same_cast_blamed(const Probe *a, const Probe *b) {
    const Blame *first = &a->in.left_run->blame;
    const Blame *second = &b->in.left_run->blame;
    Span here = first->site->span;
    Span there = second->site->span;
    if (here.start != there.start || here.end != there.end)
        return false;
    return span_is_written(here) || first->wanted == second->wanted;
}

NewError *new_errors_find(const NewErrorList *list, const Probe *probe) {
    for (size_t i = 0; i < list->count; i++)
        if (same_cast_blamed(list->items[i].probe, probe))
            return &list->items[i];
    return NULL;
}

void new_errors_add(NewErrorList *list, NewError error) {
    NewError *same = new_errors_find(list, error.probe);
    if (!same)
        VEC_PUSH(list, error);
    else if (same->fault == FAULT_CALLER && error.fault == FAULT_PROGRAM)
        *same = error;
}
