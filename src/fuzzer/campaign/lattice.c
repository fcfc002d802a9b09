/* The lattice is never built. A small one is numbered: an index is read as digits, one for each
 * annotation, which name its loosening. A large one is sampled level by level, since a uniform
 * sample would almost never be near its top or its bottom. */
#include "fuzzer/campaign/lattice.h"

#include "base/arith.h"
#include "base/fail.h"

enum { SAMPLED_NEIGHBOURS = 4 };

static uint64_t saturating_multiply(uint64_t a, uint64_t b) {
    if (a > UINT64_MAX / b)
        return UINT64_MAX;
    return a * b;
}

/* A written type is as large as its text, or as MAX_ALIAS_NODES lets its aliases be, so plain
 * recursion will do. */
static uint64_t loosenings_of(const Type *type) {
    if (type == DYN)
        return 1;
    uint64_t product = 1;
    for (uint32_t i = 0; i < type->arity; i++)
        product = saturating_multiply(product, loosenings_of(type->parts[i]));
    return saturating_add(1, product);
}

static uint32_t height_of(const Type *type) {
    uint32_t height = type != DYN;
    for (uint32_t i = 0; i < type->arity; i++)
        height += height_of(type->parts[i]);
    return height;
}

/* From 0 for the type itself to the last for `?`. The parts are the digits of n. */
static const Type *nth_loosening(const Type *type, uint64_t n) {
    if (n + 1 == loosenings_of(type))
        return DYN;
    if (n == 0)
        return type;
    const Type **parts = PARTS_ROOM(Type, type->arity);
    for (uint32_t i = 0; i < type->arity; i++) {
        uint64_t base = loosenings_of(type->parts[i]);
        parts[i] = nth_loosening(type->parts[i], n % base);
        n /= base;
    }
    return type_node(type->kind, parts);
}

const Lattice *lattice_of(Program program, uint64_t most_points, uint64_t seed) {
    const Expr *explicit_form = expr_find_explicit(program.parsed.expr);
    if (explicit_form)
        fail_at(program.parsed.source, explicit_form->span,
                "only a program with no `up`, `dn` or `perturb` has loosenings");
    Lattice *lattice = NEW(Lattice);
    *lattice = (Lattice){program, annotations_of(program.parsed.expr), 1, 0, 0, seed};
    for (size_t i = 0; i < lattice->written.count; i++) {
        lattice->size =
            saturating_multiply(lattice->size, loosenings_of(lattice->written.items[i].type));
        lattice->height += height_of(lattice->written.items[i].type);
    }
    lattice->to_check = MIN(lattice->size, most_points);
    return lattice;
}

/* Chooses `wanted` of `among` things, one at a time (Knuth's selection sampling). */
typedef struct {
    Random *random;
    uint32_t wanted, among;
} Selector;

static bool selects(Selector *selector) {
    bool taken = random_below(selector->random, selector->among--) < selector->wanted;
    selector->wanted -= taken;
    return taken;
}

/* `type` with that many nodes replaced. A node goes only once its parts have. */
static const Type *raised(Random *random, const Type *type, uint32_t levels) {
    if (levels == 0)
        return type;
    Selector selector = {random, levels, height_of(type) - 1};
    if (levels > selector.among)
        return DYN;
    const Type **parts = PARTS_ROOM(Type, type->arity);
    for (uint32_t i = 0; i < type->arity; i++) {
        uint32_t share = selector.wanted;
        if (i + 1 < type->arity) {
            for (uint32_t n = height_of(type->parts[i]); n > 0; n--)
                selects(&selector);
            share -= selector.wanted;
        }
        parts[i] = raised(random, type->parts[i], share);
    }
    return type_node(type->kind, parts);
}

static Point sampled_point(const Lattice *lattice, uint64_t index) {
    Random random = random_stream(lattice->seed, index);
    Point point = {NEW_ARRAY(const Type *, lattice->written.count),
                   index == 1 ? lattice->height : 0};
    if (index > 1) /* by the golden ratio, so that any run of indices is spread out */
        point.level =
            1 + (uint32_t)(((index * 0x9E3779B97F4A7C15U) >> 32) * (lattice->height - 1) >> 32);
    Selector selector = {&random, point.level, lattice->height};
    for (size_t i = 0; i < lattice->written.count; i++) {
        uint32_t levels = 0;
        for (uint32_t n = height_of(lattice->written.items[i].type); n > 0; n--)
            levels += selects(&selector);
        point.types[i] = raised(&random, lattice->written.items[i].type, levels);
    }
    return point;
}

Point lattice_point(const Lattice *lattice, uint64_t index) {
    if (lattice->to_check < lattice->size)
        return sampled_point(lattice, index);
    Point point = {NEW_ARRAY(const Type *, lattice->written.count + 1), lattice->height};
    for (size_t i = 0; i < lattice->written.count; i++) {
        const Type *type = lattice->written.items[i].type;
        point.types[i] = nth_loosening(type, index % loosenings_of(type));
        point.level -= height_of(point.types[i]);
        index /= loosenings_of(type);
    }
    return point;
}

const Expr *lattice_program(const Lattice *lattice, Point point) {
    return with_annotations(lattice->program.parsed.expr, point.types);
}

const Run *lattice_run(const Lattice *lattice, Point point, RunSettings settings) {
    const Term *term =
        elaborate_if_typed(lattice_program(lattice, point), lattice->program.options);
    return term ? run_term(term, settings) : NULL;
}

const Verdict *lattice_check_loosest(const Lattice *lattice, CheckOptions options) {
    Point top = {NEW_ARRAY(const Type *, lattice->written.count + 1), lattice->height};
    for (size_t i = 0; i < lattice->written.count; i++)
        top.types[i] = DYN;
    Program loosest = lattice->program;
    loosest.parsed.expr = lattice_program(lattice, top);
    loosest.term = elaborate_if_typed(loosest.parsed.expr, loosest.options);
    if (!loosest.term)
        return NULL;
    Verdict verdict = check_claim((Claim){lattice->program, loosest}, options);
    return heap_copy(&verdict, sizeof verdict);
}

/* A leaf or a ground type is one level below `?`. Counts `skip` down over those in `type`, and
 * replaces the one at which it was 0. */
static const Type *one_level_up(const Type *type, int64_t *skip) {
    if (type == DYN)
        return DYN;
    if (type->arity == 0 || type == type_ground(type->kind)) {
        bool chosen = *skip == 0;
        (*skip)--;
        return chosen ? DYN : type;
    }
    const Type **parts = PARTS_ROOM(Type, type->arity);
    for (uint32_t i = 0; i < type->arity; i++)
        parts[i] = one_level_up(type->parts[i], skip);
    return type_node(type->kind, parts);
}

/* The n-th neighbour above. Returns how many there are. */
static uint32_t neighbour(const Lattice *lattice, Point point, int64_t n, Point *above) {
    int64_t skip = n;
    *above = (Point){NEW_ARRAY(const Type *, lattice->written.count + 1), point.level + 1};
    for (size_t i = 0; i < lattice->written.count; i++)
        above->types[i] = one_level_up(point.types[i], &skip);
    return (uint32_t)(n - skip);
}

Edges lattice_edges(const Lattice *lattice, uint64_t index, Point point) {
    bool sample = lattice->to_check < lattice->size;
    const Expr *here = lattice_program(lattice, point);
    Random random = random_stream(~lattice->seed, index);
    Point above;
    uint32_t neighbours = neighbour(lattice, point, 0, &above);
    Selector selector = {&random, sample ? SAMPLED_NEIGHBOURS : neighbours, neighbours};
    Edges edges = {0};
    if ((sample && index > 0) || lattice->size == 1)
        VEC_PUSH(&edges, (Edge){lattice->program.parsed.expr, here});
    for (uint32_t n = 0; n < neighbours; n++) {
        if (!selects(&selector))
            continue;
        neighbour(lattice, point, n, &above);
        VEC_PUSH(&edges, (Edge){here, lattice_program(lattice, above)});
    }
    return edges;
}
