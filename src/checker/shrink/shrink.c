/* Greedy descent: try each edit at each node and each annotation, keep any result that is lighter
 * and still has the property, and go round until none is. The weight falls each time, so it ends.
 *
 * Edits know nothing of types or scope. The property rejects what makes no sense, which is simpler
 * than making only sound edits, and reaches smaller terms. Asking it is what costs, so a candidate
 * is weighed first. */
#include "checker/shrink/shrink.h"

#include "checker/shrink/edit.h"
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
    switch (e->kind) {
    case EXPR_VAR:
    case EXPR_ERR: weight += VARIABLE; break;
    case EXPR_CONST: weight += constant_weight(e->constant); break;
    case EXPR_REC: weight += BINDING; break;
    case EXPR_MATCH_SUM:
    case EXPR_MATCH_LIST:
    case EXPR_SPLIT: weight += NODE; break;
    case EXPR_FUN:
    case EXPR_APP:
    case EXPR_PAIR:
    case EXPR_FST:
    case EXPR_SND:
    case EXPR_LET:
    case EXPR_IF:
    case EXPR_AND:
    case EXPR_OR:
    case EXPR_PRIM:
    case EXPR_REF:
    case EXPR_READ:
    case EXPR_WRITE:
    case EXPR_ARRAY:
    case EXPR_INDEX:
    case EXPR_STORE:
    case EXPR_LENGTH:
    case EXPR_INL:
    case EXPR_INR:
    case EXPR_NIL:
    case EXPR_CONS:
    case EXPR_HEAD:
    case EXPR_TAIL:
    case EXPR_IS_EMPTY:
    case EXPR_ASCRIBE:
    case EXPR_UP:
    case EXPR_DN:
    case EXPR_PERTURB: break;
    }
    for (uint32_t i = 0; i < e->arity; i++)
        weight += node_weight(e->parts[i]);
    return weight;
}

typedef struct {
    const Expr **terms;
    size_t count;
    Property *holds;
    void *data;
    uint32_t tries;
} Shrinker;

static uint64_t weight(const Shrinker *shrinker, const Expr *const *terms) {
    uint64_t total = 0;
    for (size_t i = 0; i < shrinker->count; i++) {
        total += node_weight(terms[i]);
        map_annotations(terms[i], add_type_weight, &total);
    }
    return total;
}

static bool accept(Shrinker *shrinker, const Expr *const *candidates) {
    if (shrinker->tries == 0 || weight(shrinker, candidates) >= weight(shrinker, shrinker->terms))
        return false;
    shrinker->tries--;
    if (!shrinker->holds(shrinker->data, candidates))
        return false;
    memcpy(shrinker->terms, candidates, shrinker->count * sizeof *candidates);
    return true;
}

static bool edit_node(Shrinker *shrinker, Edit *edit, uint32_t n) {
    const Expr *candidates[MOST_SHRUNK_TOGETHER] = {NULL};
    for (uint32_t k = 0; shrinker->tries > 0; k++) {
        for (size_t i = 0; i < shrinker->count; i++) {
            const Expr *node = edit(expr_node(shrinker->terms[i], n), k);
            if (!node)
                return false;
            candidates[i] = expr_with_node(shrinker->terms[i], n, node);
        }
        if (accept(shrinker, candidates))
            return true;
    }
    return false;
}

static bool edit_nodes(Shrinker *shrinker, Edit *edit) {
    bool progress = false;
    for (uint32_t n = 0; n < shrinker->terms[0]->size; n++)
        while (n < shrinker->terms[0]->size && edit_node(shrinker, edit, n))
            progress = true;
    return progress;
}

/* Replaces a part of a type by `?`, or by one of its own parts. */
typedef struct {
    bool everywhere;
    uint32_t skip;  /* otherwise, the annotations before the one to change */
    uint32_t place; /* a path: a 1, and below it a digit in base TYPE_TURNS a turn, first lowest */
    uint32_t way;   /* 0 for `?`, or 1 plus the part */
} TypeEdit;

enum { TYPE_TURNS = 2, TYPE_PLACES = 16, TYPE_WAYS = 1 + TYPE_TURNS };

static const Type *edited_type(const Type *type, uint32_t place, uint32_t way) {
    if (place < TYPE_TURNS) { /* the path ends here */
        if (way == 0)
            return DYN;
        return way <= type->arity ? type->parts[way - 1] : type;
    }
    uint32_t part = place % TYPE_TURNS;
    if (part >= type->arity)
        return type;
    return type_with_part(type, part, edited_type(type->parts[part], place / TYPE_TURNS, way));
}

static const Type *edit_type(void *data, Annotation written) {
    TypeEdit *edit = data;
    if (edit->everywhere || edit->skip-- == 0)
        return edited_type(written.type, edit->place, edit->way);
    return written.type;
}

static bool try_type_edit(Shrinker *shrinker, TypeEdit edit) {
    const Expr *candidates[MOST_SHRUNK_TOGETHER] = {NULL};
    for (size_t i = 0; i < shrinker->count; i++)
        candidates[i] = map_annotations(shrinker->terms[i], edit_type, (TypeEdit[]){edit});
    return candidates[0] != shrinker->terms[0] && accept(shrinker, candidates);
}

/* In all the annotations at once, and then in each. */
static bool edit_annotations(Shrinker *shrinker) {
    size_t count = annotations_of(shrinker->terms[0]).count;
    bool progress = false;
    for (uint32_t n = 0; n <= count && shrinker->tries > 0; n++)
        for (uint32_t place = 1; place < TYPE_PLACES; place++)
            for (uint32_t way = 0; way < TYPE_WAYS; way++)
                if (try_type_edit(shrinker, (TypeEdit){n == 0, n - 1, place, way}))
                    progress = true;
    return progress;
}

void shrink(const Expr **terms, size_t count, Property *holds, void *data, uint32_t tries) {
    Shrinker shrinker = {terms, count, holds, data, tries};
    for (bool progress = true; progress && shrinker.tries > 0;) {
        progress = false;
        for (size_t i = 0; i < COUNT_OF(EDITS); i++)
            if (edit_nodes(&shrinker, EDITS[i]))
                progress = true;
        if (edit_annotations(&shrinker))
            progress = true;
    }
}
