/* Greedy descent: take any candidate that is lighter and still interesting, and start again from
 * it. A dearer source of candidates is used only when the cheaper ones have nothing left.
 *
 * Candidates know nothing of types or scope. The test rejects what makes no sense, which is simpler
 * than making only sound edits, and reaches smaller terms. The test is what costs, so a candidate
 * is weighed first. */
#include "checker/shrink/reduction.h"

#include "checker/surface/annotation.h"

static uint64_t type_weight(const Type *type) {
    if (type->size > 1000)
        return type->size;
    if (type == DYN)
        return 0;
    if (type->arity == 0)
        return 1;
    uint64_t weight = 2;
    for (uint32_t i = 0; i < type->arity; i++)
        weight += type_weight(type->parts[i]);
    return weight;
}

static const Type *add_type_weight(void *data, Annotation written) {
    *(uint64_t *)data += type_weight(written.type);
    return written.type;
}

/* Zero is simplest, then one, and then 0.1, the plainest that binary cannot write. */
static uint64_t float_weight(double x) {
    static const double SIMPLEST[] = {0.0, 1.0, 0.1};
    size_t place = 0;
    while (place < COUNT_OF(SIMPLEST) && !float_same(x, SIMPLEST[place]))
        place++;
    return 1 + place;
}

/* A number weighs as many bits as it has, and a string as many bytes. */
static uint64_t constant_weight(Constant constant) {
    if (constant.type == FLOAT)
        return float_weight(constant.literal.real);
    if (constant.type == STRING)
        return 1 + constant.literal.string->length;
    if (constant.type != NAT)
        return 1;
    uint64_t bits = 0;
    for (int64_t n = constant.number; n != 0; n /= 2)
        bits++;
    return bits;
}

/* Nodes count most. A variable counts more than a constant, since it keeps its binder alive. */
static uint64_t node_weight(const Expr *e) {
    enum { NODE = 1000, VARIABLE = 80, BINDING = 100 };
    uint64_t weight = NODE + (uint64_t)BINDING * expr_binder_count(e);
    if (e->kind == EXPR_VAR || e->kind == EXPR_ERR)
        weight += VARIABLE;
    if (e->kind == EXPR_CONST)
        weight += constant_weight(e->constant);
    if (e->kind == EXPR_REC)
        weight += BINDING;
    if (e->kind == EXPR_MATCH_SUM || e->kind == EXPR_MATCH_LIST || e->kind == EXPR_SPLIT)
        weight += NODE;
    for (uint32_t i = 0; i < e->arity; i++)
        weight += node_weight(e->parts[i]);
    return weight;
}

static uint64_t weight(const Expr *const *terms, size_t count) {
    uint64_t total = 0;
    for (size_t i = 0; i < count; i++) {
        total += node_weight(terms[i]);
        map_annotations(terms[i], add_type_weight, &total);
    }
    return total;
}

bool reduction_offer(Reduction *r, const Expr *const *candidate) {
    if (r->tries == 0 || weight(candidate, r->count) >= weight(r->terms, r->count))
        return false;
    r->tries--;
    if (!r->interesting(r->data, candidate))
        return false;
    memcpy(r->terms, candidate, r->count * sizeof *candidate);
    return true;
}

void reduction_run(Reduction *r, CandidateSource *const *sources, size_t count) {
    size_t next = 0;
    while (next < count && r->tries > 0) {
        bool shrunk = sources[next++](r);
        if (r->test_collected && r->test_collected(r))
            shrunk = true;
        if (shrunk)
            next = 0;
    }
}
