/* The lattice is never built. A small one is numbered: an index is read as digits, one for each
 * annotation, which name its loosening. A large one is sampled level by level, since a uniform
 * sample would almost never be near its top or its bottom. */
#include "fuzzer/campaign/lattice.h"

#include "base/arith.h"
#include "base/fail.h"
#include "checker/grift/grift.h"
#include "trusted/core/print_type.h"

enum { SAMPLED_NEIGHBOURS = 4 };

static uint64_t saturating_multiply(uint64_t a, uint64_t b) {
    if (a > UINT64_MAX / b)
        return UINT64_MAX;
    return a * b;
}

static uint64_t loosenings_of(const Shape *type) {
    if (!type)
        return 1;
    uint64_t product = 1;
    for (uint32_t i = 0; i < type->arity; i++)
        product = saturating_multiply(product, loosenings_of(type->parts[i]));
    return saturating_add(1, product);
}

/* From 0 for the type itself to the last for `?`. The parts are the digits of n. */
static const Shape *nth_loosening(const Shape *type, uint64_t n) {
    if (!type || n + 1 == loosenings_of(type))
        return NULL;
    if (n == 0)
        return type;
    Shape *loosened = shape_new(type->arity);
    for (uint32_t i = 0; i < type->arity; i++) {
        uint64_t base = loosenings_of(type->parts[i]);
        loosened->parts[i] = nth_loosening(type->parts[i], n % base);
        n /= base;
    }
    return loosened;
}

static void list_written_types(Lattice *lattice) {
    const Parsed *parsed = &lattice->program.parsed;
    if (parsed->grift) {
        const GriftProgram *tree = &parsed->grift->program;
        for (size_t i = 0; i < tree->written.count; i++)
            VEC_PUSH(&lattice->written, shape_of_grift_type(tree->written.items[i]));
        return;
    }
    const Expr *explicit_form = expr_find_explicit(parsed->expr);
    if (explicit_form)
        fail_at(parsed->source, explicit_form->span,
                "only a program with no `up`, `dn` or `perturb` has loosenings");
    lattice->annotations = annotations_of(parsed->expr);
    for (size_t i = 0; i < lattice->annotations.count; i++)
        VEC_PUSH(&lattice->written, shape_of_type(lattice->annotations.items[i].type));
}

const Lattice *lattice_of(Program program, uint64_t most_points, uint64_t seed) {
    Lattice *lattice = NEW(Lattice);
    *lattice = (Lattice){.program = program, .size = 1, .seed = seed};
    list_written_types(lattice);
    for (size_t i = 0; i < lattice->written.count; i++) {
        lattice->size =
            saturating_multiply(lattice->size, loosenings_of(lattice->written.items[i]));
        lattice->height += shape_height(lattice->written.items[i]);
    }
    lattice->to_check = MIN(lattice->size, most_points);
    return lattice;
}

/* Its types are dynamic until the caller sets them. */
static Point new_point(const Lattice *lattice, uint32_t level) {
    return (Point){NEW_ARRAY(const Shape *, lattice->written.count + 1), level};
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
static const Shape *raised(Random *random, const Shape *type, uint32_t levels) {
    if (!type || levels == 0)
        return type;
    Selector selector = {random, levels, shape_height(type) - 1};
    if (levels > selector.among)
        return NULL;
    Shape *loosened = shape_new(type->arity);
    for (uint32_t i = 0; i < type->arity; i++) {
        uint32_t share = selector.wanted;
        if (i + 1 < type->arity) {
            for (uint32_t n = shape_height(type->parts[i]); n > 0; n--)
                selects(&selector);
            share -= selector.wanted;
        }
        loosened->parts[i] = raised(random, type->parts[i], share);
    }
    return loosened;
}

static Point sampled_point(const Lattice *lattice, uint64_t index) {
    Random random = random_stream(lattice->seed, index);
    Point point = new_point(lattice, index == 1 ? lattice->height : 0);
    if (index > 1) /* by the golden ratio, so that any run of indices is spread out */
        point.level =
            1 + (uint32_t)(((index * 0x9E3779B97F4A7C15U) >> 32) * (lattice->height - 1) >> 32);
    Selector selector = {&random, point.level, lattice->height};
    for (size_t i = 0; i < lattice->written.count; i++) {
        uint32_t levels = 0;
        for (uint32_t n = shape_height(lattice->written.items[i]); n > 0; n--)
            levels += selects(&selector);
        point.types[i] = raised(&random, lattice->written.items[i], levels);
    }
    return point;
}

Point lattice_point(const Lattice *lattice, uint64_t index) {
    if (lattice->to_check < lattice->size)
        return sampled_point(lattice, index);
    Point point = new_point(lattice, lattice->height);
    for (size_t i = 0; i < lattice->written.count; i++) {
        const Shape *type = lattice->written.items[i];
        point.types[i] = nth_loosening(type, index % loosenings_of(type));
        point.level -= shape_height(point.types[i]);
        index /= loosenings_of(type);
    }
    return point;
}

bool lattice_is_just_below(const Lattice *lattice, Point below, Point above) {
    if (below.level + 1 != above.level)
        return false;
    for (size_t i = 0; i < lattice->written.count; i++)
        if (!shape_below(below.types[i], above.types[i]))
            return false;
    return true;
}

Span lattice_span(const Lattice *lattice, size_t n) {
    const Grift *grift = lattice->program.parsed.grift;
    if (grift)
        return grift->program.written.items[n]->span;
    return lattice->annotations.items[n].span;
}

const char *lattice_type_text(const Lattice *lattice, Point point, size_t n) {
    const Parsed *parsed = &lattice->program.parsed;
    const Shape *shape = point.types[n];
    Buffer out = {0};
    if (parsed->grift)
        put_grift_type(&out, grift_type_cut_to(parsed->grift->program.written.items[n], shape));
    else
        put_type(&out, type_cut_to(lattice->annotations.items[n].type, shape), parsed->says_int);
    return buffer_text(&out);
}

const Source *lattice_grift_source(const Lattice *lattice, Point point) {
    const Grift *grift = lattice->program.parsed.grift;
    const GriftType **types = NEW_ARRAY(const GriftType *, lattice->written.count + 1);
    for (size_t i = 0; i < lattice->written.count; i++)
        types[i] = grift_type_cut_to(grift->program.written.items[i], point.types[i]);
    return grift_retyped(grift, types);
}

typedef struct {
    Parsed parsed;
    const char *input;
} Rereading;

static void reread(void *data) {
    Rereading *rereading = data;
    rereading->parsed = grift_read(rereading->parsed.source, rereading->input);
}

/* It has no `expr` if Grift would reject it. */
static Parsed loosened_syntax(const Lattice *lattice, Point point) {
    const Parsed *parsed = &lattice->program.parsed;
    if (parsed->grift) {
        Rereading rereading = {{.source = lattice_grift_source(lattice, point)},
                               parsed->grift->input};
        attempt_input(reread, &rereading);
        return rereading.parsed;
    }
    const Type **types = NEW_ARRAY(const Type *, lattice->written.count + 1);
    for (size_t i = 0; i < lattice->written.count; i++)
        types[i] = type_cut_to(lattice->annotations.items[i].type, point.types[i]);
    return (Parsed){.expr = with_annotations(parsed->expr, types)};
}

Program lattice_program(const Lattice *lattice, Point point) {
    Program program = {.parsed = loosened_syntax(lattice, point),
                       .options = lattice->program.options};
    if (program.parsed.expr)
        program.term = elaborate_if_typed(program.parsed.expr, program.options);
    return program;
}

const Verdict *lattice_check_loosest(const Lattice *lattice, CheckOptions options) {
    Program loosest = lattice_program(lattice, new_point(lattice, lattice->height));
    loosest.parsed.source = lattice->program.parsed.source;
    loosest.parsed.says_int = lattice->program.parsed.says_int;
    if (!loosest.term)
        return NULL;
    Verdict verdict = check_claim((Claim){lattice->program, loosest}, options);
    return heap_copy(&verdict, sizeof verdict);
}

static bool is_ground(const Shape *type) {
    for (uint32_t i = 0; i < type->arity; i++)
        if (type->parts[i])
            return false;
    return true;
}

/* A leaf or a ground type is one level below `?`. Counts `skip` down over those in `type`, and
 * replaces the one at which it was 0. */
static const Shape *one_level_up(const Shape *type, int64_t *skip) {
    if (!type)
        return NULL;
    if (is_ground(type)) {
        bool chosen = *skip == 0;
        (*skip)--;
        return chosen ? NULL : type;
    }
    Shape *above = shape_new(type->arity);
    for (uint32_t i = 0; i < type->arity; i++)
        above->parts[i] = one_level_up(type->parts[i], skip);
    return above;
}

/* The n-th neighbour above. Returns how many there are. */
static uint32_t neighbour(const Lattice *lattice, Point point, int64_t n, Point *above) {
    int64_t skip = n;
    *above = new_point(lattice, point.level + 1);
    for (size_t i = 0; i < lattice->written.count; i++)
        above->types[i] = one_level_up(point.types[i], &skip);
    return (uint32_t)(n - skip);
}

/* So that an adapter is given it in the same spelling as its loosenings. */
static Program as_variant(Program program) {
    if (!program.parsed.grift)
        program.parsed = (Parsed){.expr = program.parsed.expr};
    return program;
}

Edges lattice_edges(const Lattice *lattice, uint64_t index, Point point) {
    bool sample = lattice->to_check < lattice->size;
    Program here = lattice_program(lattice, point);
    Random random = random_stream(~lattice->seed, index);
    Point above;
    uint32_t neighbours = neighbour(lattice, point, 0, &above);
    Selector selector = {&random, sample ? SAMPLED_NEIGHBOURS : neighbours, neighbours};
    Edges edges = {0};
    if ((sample && index > 0) || lattice->size == 1)
        VEC_PUSH(&edges, (Edge){as_variant(lattice->program), here});
    for (uint32_t n = 0; n < neighbours; n++) {
        if (!selects(&selector))
            continue;
        neighbour(lattice, point, n, &above);
        VEC_PUSH(&edges, (Edge){here, lattice_program(lattice, above)});
    }
    return edges;
}
