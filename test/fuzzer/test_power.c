/* The fuzzer's power: separate semantics, each like the natural one but for a subtle fault, and how
 * soon each is found. It prints the table in docs/evidence.md. */
#include <stdlib.h>

#include "checker/run/values/instruction.h"
#include "checker/surface/features.h"
#include "fuzzer/campaign/campaign.h"
#include "support/support.h"

#define FAULT(name) static Value name(Caster *k, const Deriv *c, Direction d, Value v)
#define AS_USUAL cast_by_parts(k, c, d, v)

static bool boxes(const Deriv *c, Direction d, const Type *type) {
    return c->kind == DERIV_INJ && d == UP && c->source == type;
}

static bool unboxes(const Deriv *c, Direction d, TypeKind tag, Value v) {
    return c->kind == DERIV_INJ && d == DOWN && c->source->kind == tag && value_tag(v) == tag;
}

static int wrappers_on(Value f) {
    return is_wrapper(f) ? 1 + wrappers_on(as_wrapper(f)->inner) : 0;
}

FAULT(boxing_keeps_32_bits) {
    return boxes(c, d, NAT) ? value_of_number((int32_t)value_number(v)) : AS_USUAL;
}

FAULT(boxing_drops_the_sign) {
    return boxes(c, d, NAT) && value_number(v) == -1 ? value_of_number(1) : AS_USUAL;
}

FAULT(false_is_boxed_as_unit) {
    return boxes(c, d, BOOL) && v == VALUE_FALSE ? VALUE_UNIT : AS_USUAL;
}

FAULT(unit_is_refused_in_an_argument) {
    return unboxes(c, d, TYPE_UNIT, v) && k->negative ? cast_fails(k, BLAME_TAG, UNIT, v)
                                                      : AS_USUAL;
}

FAULT(unit_passes_for_zero) {
    return d == DOWN && c->source == NAT && v == VALUE_UNIT ? value_of_number(0) : AS_USUAL;
}

FAULT(pair_of_booleans_is_swapped) {
    Value p = AS_USUAL;
    bool swaps =
        p && deriv_is_former(c, TYPE_PAIR) && d == DOWN && c->source == type_pair(BOOL, BOOL);
    return swaps ? pair_new(OBJECT_PAIR, as_pair(p)->second, as_pair(p)->first, k->allocated) : p;
}

FAULT(left_nested_pair_is_refused) {
    bool nested = unboxes(c, d, TYPE_PAIR, v) && value_tag(as_pair(v)->first) == TYPE_PAIR;
    return nested ? cast_fails(k, BLAME_TAG, c->source, v) : AS_USUAL;
}

FAULT(function_in_a_pair_is_refused) {
    return unboxes(c, d, TYPE_FUN, v) && k->visited > 0 ? cast_fails(k, BLAME_TAG, c->source, v)
                                                        : AS_USUAL;
}

FAULT(eighth_wrapper_is_refused) {
    return deriv_is_former(c, TYPE_FUN) && wrappers_on(v) == 7
               ? cast_fails(k, BLAME_TYPE, c->source, v)
               : AS_USUAL;
}

FAULT(recursive_function_is_refused) {
    bool recursive = deriv_is_former(c, TYPE_FUN) && d == UP && wrappers_on(v) == 0 &&
                     as_closure(v)->function.code[1].op == OP_STEP;
    return recursive ? cast_fails(k, BLAME_TYPE, c->source, v) : AS_USUAL;
}

FAULT(third_order_cast_is_refused) {
    bool third = deriv_is_former(c, TYPE_FUN) && d == DOWN &&
                 deriv_is_former(c->parts[0], TYPE_FUN) &&
                 c->parts[0]->source->parts[0]->kind == TYPE_FUN;
    return third ? cast_fails(k, BLAME_TYPE, c->source, v) : AS_USUAL;
}

FAULT(boolean_argument_is_negated) {
    return unboxes(c, d, TYPE_BOOL, v) && k->negative ? value_of_bool(v == VALUE_FALSE) : AS_USUAL;
}

FAULT(boxing_rounds_a_float) {
    return boxes(c, d, FLOAT) ? value_of_float((float)value_float(v), k->allocated) : AS_USUAL;
}

FAULT(number_passes_for_a_float) {
    if (c == deriv_inj(TYPE_FLOAT) && d == DOWN && value_tag(v) == TYPE_NAT)
        return value_of_float((double)value_number(v), k->allocated);
    return AS_USUAL;
}

FAULT(empty_string_is_boxed_as_unit) {
    return boxes(c, d, STRING) && value_string(v)->length == 0 ? VALUE_UNIT : AS_USUAL;
}

/* It is cast to `?` on the way, since the machine trusts that a value has its type. */
FAULT(function_in_inr_changes_sides) {
    if (d != UP || !deriv_is_former(c, TYPE_SUM) || as_object(v)->kind != OBJECT_INR ||
        !deriv_is_former(c->parts[1], TYPE_FUN) || c->target->parts[0] != DYN)
        return AS_USUAL;
    Value boxed = cast_value(k, deriv_between(c->source->parts[1], DYN), UP, as_side(v)->value);
    return side_new(OBJECT_INL, boxed, k->allocated);
}

/* The list without its element at that place, if it has one. */
static Value without_element(Caster *k, Value list, int place) {
    if (list == VALUE_NIL)
        return list;
    if (place == 0)
        return as_pair(list)->second;
    return pair_new(OBJECT_CONS, as_pair(list)->first,
                    without_element(k, as_pair(list)->second, place - 1), k->allocated);
}

FAULT(list_loses_its_fifth_element) {
    Value list = AS_USUAL;
    return list && deriv_is_former(c, TYPE_LIST) && d == UP ? without_element(k, list, 4) : list;
}

FAULT(second_function_in_a_list_is_the_first) {
    Value list = AS_USUAL;
    if (!list || !deriv_is_former(c, TYPE_LIST) || !deriv_is_former(c->parts[0], TYPE_FUN) ||
        list == VALUE_NIL || as_pair(list)->second == VALUE_NIL)
        return list;
    return pair_new(OBJECT_CONS, as_pair(list)->first, without_element(k, list, 1), k->allocated);
}

static Value copy_of_cells(Caster *k, Value v) {
    const Cells *cells = as_cells(v);
    Value copy = cells_new(cells->type, cells->length, VALUE_UNIT, k->allocated);
    memcpy(as_cells(copy)->items, cells->items, cells->length * sizeof(Value));
    return copy;
}

FAULT(reference_is_copied_out_of_dyn) {
    return unboxes(c, d, TYPE_REF, v) && is_cells(v) ? copy_of_cells(k, v) : AS_USUAL;
}

FAULT(downcast_copies_an_array) {
    if (deriv_is_former(c, TYPE_ARRAY) && d == DOWN && is_cells(v))
        v = copy_of_cells(k, v);
    return AS_USUAL;
}

FAULT(upcast_overwrites_the_last_cell) {
    if (deriv_is_former(c, TYPE_ARRAY) && d == UP && is_cells(v) && as_cells(v)->length == 3)
        as_cells(v)->items[2] = as_cells(v)->items[0];
    return AS_USUAL;
}

FAULT(written_number_is_made_odd) {
    bool written = k->negative && term_is_cast(k->site) && k->site->cast->source->kind == TYPE_REF;
    return unboxes(c, d, TYPE_NAT, v) && written ? value_of_number(value_number(v) | 1) : AS_USUAL;
}

FAULT(fourth_wrapper_of_a_reference_is_refused) {
    if (deriv_is_former(c, TYPE_REF) && wrappers_on(v) == 3)
        return cast_fails(k, BLAME_TYPE, c->source, v);
    return AS_USUAL;
}

#define ROW(fault)                                                                                 \
    { .name = #fault, .cast = (fault) }

static const Semantics FAULTY[] = {
    ROW(boxing_keeps_32_bits),        ROW(boxing_drops_the_sign),
    ROW(false_is_boxed_as_unit),      ROW(unit_is_refused_in_an_argument),
    ROW(unit_passes_for_zero),        ROW(pair_of_booleans_is_swapped),
    ROW(left_nested_pair_is_refused), ROW(function_in_a_pair_is_refused),
    ROW(eighth_wrapper_is_refused),   ROW(recursive_function_is_refused),
    ROW(third_order_cast_is_refused), ROW(boolean_argument_is_negated),
};

static const Semantics FAULTY_ON_DATA[] = {
    ROW(boxing_rounds_a_float),
    ROW(number_passes_for_a_float),
    ROW(empty_string_is_boxed_as_unit),
    ROW(function_in_inr_changes_sides),
    ROW(list_loses_its_fifth_element),
    ROW(second_function_in_a_list_is_the_first),
    ROW(reference_is_copied_out_of_dyn),
    ROW(downcast_copies_an_array),
    ROW(upcast_overwrites_the_last_cell),
    ROW(written_number_is_made_odd),
    ROW(fourth_wrapper_of_a_reference_is_refused),
};

typedef struct {
    uint64_t claims; /* the limit and one more, if nothing was found */
    uint32_t nodes;
} Found;

static Found hunt(const Semantics *semantics, Features features, Law law, uint64_t seed,
                  uint64_t limit) {
    Campaign c = {.setup = {.options = check_defaults(), .laws = 1U << law},
                  .grammar = whole_grammar(DEFAULT_SIZE),
                  .seed = seed};
    Tally tally = {0};
    grammar_add_features(&c.grammar, features);
    c.setup.options.run.semantics = semantics;
    c.setup.options.probes = 0;
    for (uint64_t i = 0; i < limit; i++) {
        Counterexamples found = campaign_try(&c, &i, 1, &tally);
        if (found.count > 0)
            return (Found){i + 1, side_expr(&found.items[0].test.question.left)->size};
    }
    return (Found){limit + 1, 0};
}

static int ascending(const void *a, const void *b) {
    return (*(const uint64_t *)a > *(const uint64_t *)b) -
           (*(const uint64_t *)a < *(const uint64_t *)b);
}

/* POWER_SEEDS asks for more seeds than the quick default. */
static void measure(const Semantics *semantics, Features features, Law law, uint64_t limit) {
    enum { MOST_SEEDS = 1000 };
    unsigned long long seeds = 3;
    uint64_t claims[MOST_SEEDS];
    uint64_t nodes[MOST_SEEDS];
    const char *asked = getenv("POWER_SEEDS");
    assert_true(!asked || (text_to_number(asked, MOST_SEEDS, &seeds) && seeds > 0));
    for (size_t i = 0; i < seeds; i++) {
        Found found = hunt(semantics, features, law, i + 1, limit);
        claims[i] = found.claims;
        nodes[i] = found.nodes;
    }
    qsort(claims, seeds, sizeof *claims, ascending);
    qsort(nodes, seeds, sizeof *nodes, ascending);
    print_message("| %s | %llu | %llu | %llu |\n", semantics->name,
                  (unsigned long long)claims[seeds / 2], (unsigned long long)claims[seeds - 1],
                  (unsigned long long)nodes[seeds / 2]);
    assert_in_range(claims[seeds - 1], 1, limit);
    /* It takes more nodes to build data, and then to write to it or walk it. */
    assert_in_range(nodes[seeds / 2], 1, features == FEATURE_CORE ? 15 : 25);
}

TEST(each_seeded_fault_falls_within_2000_claims) {
    EACH(i, FAULTY) {
        measure(&FAULTY[i], FEATURE_CORE, LAW_GRADUALITY, 2000);
    }
}

TEST(each_fault_on_state_and_data_falls_within_2000_claims) {
    EACH(i, FAULTY_ON_DATA) {
        measure(&FAULTY_ON_DATA[i], FEATURES_ALL, LAW_GRADUALITY, 2000);
    }
    measure(&CONCRETE, FEATURES_ALL, LAW_GRADUALITY, 2000);
    measure(&COERCIVE, FEATURES_ALL, LAW_GRADUALITY, 2000);
}

TEST(the_other_semantics_break_their_laws) {
    measure(&CONCRETE, FEATURE_CORE, LAW_GRADUALITY, 2000);
    measure(&COERCIVE, FEATURE_CORE, LAW_GRADUALITY, 2000);
    measure(&EAGER, FEATURE_CORE, LAW_BETA_ETA, 20000);
    measure(&TRANSIENT, FEATURE_CORE, LAW_BETA_ETA, 20000);
}

/* The control: the same path through the machine, with no fault. */
TEST(semantics_that_keep_graduality_raise_no_alarm) {
    const Semantics sound = ROW(cast_by_parts);
    const Semantics *const SOUND[] = {&sound, &EAGER, &TRANSIENT};
    EACH(i, SOUND) {
        assert_int_equal(hunt(SOUND[i], FEATURE_CORE, LAW_GRADUALITY, 1, 3000).claims, 3001);
        assert_int_equal(hunt(SOUND[i], FEATURES_ALL, LAW_GRADUALITY, 1, 3000).claims, 3001);
    }
}

TESTS(T(each_seeded_fault_falls_within_2000_claims),
      T(each_fault_on_state_and_data_falls_within_2000_claims),
      T(the_other_semantics_break_their_laws), T(semantics_that_keep_graduality_raise_no_alarm))
