/* Whole programs: each draws its own mix of ways and types, makes a term from that mix, and then
 * observes it, so that the casts inside it run. */
#include "fuzzer/generate/program.h"

#include "base/fail.h"
#include "fuzzer/generate/generator.h"
#include "fuzzer/generate/type.h"

static bool is_possible(const Generator *g, Way way) {
    bool branches = allows(g, EXPR_IF);
    bool loops = branches && allows_prim(g, PRIM_LT) && allows_prim(g, PRIM_SUB);
    bool cells = allows_type(g, TYPE_REF) || allows_type(g, TYPE_ARRAY);
    switch (way) {
    case WAY_INTRODUCE:
    case WAY_VARIABLE:
    case WAY_ROUND_TRIP:
    case WAY_CALL:
    case WAY_LIE: return true;
    case WAY_LET: return allows(g, EXPR_LET);
    case WAY_IF: return branches;
    case WAY_SPLIT: return allows(g, EXPR_SPLIT);
    case WAY_RECURSION: return loops && allows(g, EXPR_REC);
    case WAY_SELF_APPLICATION: return loops;
    case WAY_EFFECT: return branches && allows(g, EXPR_ERR);
    case WAY_MATCH: return allows_type(g, TYPE_SUM) || allows_type(g, TYPE_LIST);
    case WAY_ALIAS:
    case WAY_WRITE: return cells;
    case WAY_KNOT: return loops && cells;
    case WAY_HIDE:
    case WAY_INSTANCE: return allows_type(g, TYPE_FORALL);
    case WAY_COUNT: break;
    }
    UNREACHABLE();
}

static TypeKind choose_favoured(const Generator *g) {
    if (chance(g, 25))
        return TYPE_FUN;
    if (allows_type(g, TYPE_PAIR) && chance(g, 20))
        return TYPE_PAIR;
    return TYPE_DYN;
}

/* The types of which the grammar can make a value. */
static KindSet buildable_types(const Grammar *grammar) {
    static const KindSet NEEDED[TYPE_KIND_COUNT] = {
        [TYPE_SUM] = KIND_BIT(EXPR_INL) | KIND_BIT(EXPR_INR),
        [TYPE_LIST] = KIND_BIT(EXPR_NIL) | KIND_BIT(EXPR_CONS),
        [TYPE_REF] = KIND_BIT(EXPR_REF),
        [TYPE_ARRAY] = KIND_BIT(EXPR_ARRAY),
    };
    KindSet types = grammar->types;
    for (uint32_t kind = 0; kind < SIMPLE_KIND_COUNT; kind++)
        if (NEEDED[kind] & ~grammar->forms)
            types &= ~KIND_BIT(kind);
    return types;
}

/* The core's types, and from one to three of the others, so that those few meet often. */
static KindSet choose_types(Random *random, KindSet types) {
    KindSet chosen = types & ~DATA_TYPES;
    if (chosen == types)
        return types;
    for (uint32_t draws = 1 + random_below(random, 3); draws > 0; draws--)
        chosen |= KIND_BIT(random_kind_among(random, types & DATA_TYPES));
    return chosen;
}

/* Each program leaves some ways out and favours others (Groce et al.'s swarm testing). Only some
 * may lie, since a left side that errors is below anything. */
static Generator new_generator(Random *random, const Grammar *grammar) {
    static const struct {
        uint32_t weight, percent;
        KindSet needs; /* one of these types, or else nothing is drawn for it */
    } USUAL[WAY_COUNT] = {
        [WAY_INTRODUCE] = {5, 100, 0},
        [WAY_VARIABLE] = {6, 100, 0},
        [WAY_ROUND_TRIP] = {6, 85, 0},
        [WAY_LET] = {4, 75, 0},
        [WAY_CALL] = {5, 85, 0},
        [WAY_IF] = {2, 50, 0},
        [WAY_SPLIT] = {2, 50, 0},
        [WAY_SELF_APPLICATION] = {1, 20, 0},
        [WAY_RECURSION] = {2, 40, 0},
        [WAY_LIE] = {4, 20, 0},
        [WAY_EFFECT] = {1, 10, 0},
        [WAY_MATCH] = {4, 85, DATA_TYPES},
        [WAY_ALIAS] = {3, 85, DATA_TYPES},
        [WAY_WRITE] = {3, 70, DATA_TYPES},
        [WAY_KNOT] = {2, 40, DATA_TYPES},
        [WAY_HIDE] = {3, 75, KIND_BIT(TYPE_FORALL)},
        [WAY_INSTANCE] = {4, 90, KIND_BIT(TYPE_FORALL)},
    };
    Generator g = {.random = random, .grammar = grammar};
    g.types = choose_types(random, buildable_types(grammar));
    for (Way way = 0; way < WAY_COUNT; way++) {
        if (USUAL[way].needs && !(USUAL[way].needs & g.types))
            continue;
        if (chance(&g, USUAL[way].percent) && is_possible(&g, way))
            g.weights[way] = USUAL[way].weight * (1 + random_below(random, 3));
        g.total_weight += g.weights[way];
    }
    if (chance(&g, 6))
        g.type_depth = 3;
    else
        g.type_depth = 1 + random_below(random, 2);
    g.favoured = choose_favoured(&g);
    g.looseness = 15 + 15 * random_below(random, 4);
    g.large_numbers = chance(&g, 25);
    return g;
}

static const Expr *observed_term(Generator *g, uint32_t size) {
    const Type *type = chance(g, 20) ? NAT : some_type(g);
    if (g->weights[WAY_LIE] > 0 && chance(g, 15))
        type = DYN; /* where a wrong tag is not an error, but a result */
    const Expr *e = generate(g, type, size);
    if (chance(g, 50))
        e = round_trip(g, e, type);
    if (!g->grammar->first_order && chance(g, 15))
        return e;
    return observe(g, e, type, size / 3);
}

/* One lie and nothing else, so that no other error can hide what an implementation makes of it. */
static const Expr *single_lie(Generator *g) {
    const Type *type = random_type(g->random, g->types, chance(g, 30));
    return observe(g, generate_lie(g, type, 2), type, 0);
}

const Expr *generate_program(Random *random, const Grammar *grammar) {
    Generator g = new_generator(random, grammar);
    if (allows_data(&g) && chance(&g, grammar->first_order ? 30 : 25)) {
        const Expr *pointed = generate_pointed_data(&g);
        if (pointed)
            return pointed;
    }
    if ((grammar->edges || grammar->result_types) && chance(&g, 45))
        return generate_pointed(&g);
    if (grammar_has_seals(grammar) && chance(&g, 3))
        return generate_two_seals(&g);
    if (chance(&g, 7))
        return single_lie(&g);
    /* Arithmetic and branches can hide a wrong value. The components of a tuple all show. */
    uint32_t parts = 1;
    if (allows_type(&g, TYPE_PAIR) && chance(&g, 50))
        parts = 2 + random_below(random, 3);
    uint32_t size = (3 + random_below(random, grammar->size)) / parts;
    const Expr *e = observed_term(&g, size);
    while (--parts > 0)
        e = expr_binary(EXPR_PAIR, observed_term(&g, size), e);
    return e;
}

const Expr *generate_term(Random *random, const Grammar *grammar, const Type *type) {
    Generator g = new_generator(random, grammar);
    return generate(&g, type, 1 + random_below(random, grammar->size / 2 + 1));
}

const Expr *generate_observer(Random *random, const Grammar *grammar, const Type *type) {
    Generator g = new_generator(random, grammar);
    Name x = declare(&g, NULL);
    return expr_fun(binder_new(x, type), observe(&g, expr_var(x), type, grammar->size / 4));
}

const Expr *generate_client(Random *random, const Grammar *grammar, const Type *type) {
    Generator g = new_generator(random, grammar);
    Name x = declare(&g, NULL);
    const Expr *body = use_instance(&g, observe, expr_var(x), type, NAT, grammar->size / 4);
    return expr_fun(binder_new(x, type), body);
}
