/* Nodes with many parts. This program has a table of formers of its own, which the linker takes in
 * place of former.c: in it, Array has five parts, and so six flows. */
#include "checker/prove/normalise.h"
#include "support/support.h"
#include "trusted/core/print_type.h"
#include "trusted/kernel/typing.h"

enum { WIDTH = 5 };

#pragma GCC diagnostic ignored "-Woverride-init"
#define X(kind, word_, symbol_, description_, tightness_, ...)                                     \
    [kind] = {.word = word_, .symbol = symbol_, .tightness = tightness_, __VA_ARGS__},
const Former FORMERS[] = {FORMER_ROWS(X) X(
    TYPE_ARRAY, "array", "Array", "", BINDS_AS_PREFIX, .arity = WIDTH,
    .variance = (const Variance[]){COVARIANT, INVARIANT, CONTRAVARIANT, COVARIANT, COVARIANT})};
#undef X

/* The former over `rest`, but for `odd` in one place. */
static const char *wide(const char *rest, uint32_t place, const char *odd) {
    Buffer text = {0};
    for (uint32_t i = 0; i < WIDTH; i++)
        putf(&text, "%s%s", i == 0 ? "Array(" : ", ", i == place ? odd : rest);
    put_char(&text, ')');
    return buffer_text(&text);
}

TEST(every_part_tells_types_apart) {
    const Type *numbers = type_of(wide("Nat", 0, "Nat"));
    assert_ptr_equal(type_of(wide("?", 0, "?")), type_ground(TYPE_ARRAY));
    for (uint32_t i = 0; i < WIDTH; i++) {
        const char *text = wide("Nat", i, "Bool");
        const Type *odd = type_of(text);
        const Type *loose = type_of(wide("Nat", i, "?"));
        assert_string_equal(show_type(odd, false), text);
        assert_ptr_equal(type_with_part(numbers, i, BOOL), odd);
        assert_ptr_not_equal(odd, numbers);
        assert_ptr_not_equal(type_of(wide("?", i, "Nat")), type_ground(TYPE_ARRAY));
        assert_null(type_meet(odd, numbers));
        assert_ptr_equal(type_join(odd, numbers), loose);
        assert_true(type_below(odd, loose) && !type_below(loose, odd));
    }
}

TEST(equal_nodes_are_one_object_after_collections) {
    const char *text = "Array(Nat * Nat, List Nat, Bool, Ref Nat, Unit)";
    const Type *type = type_of(text);
    const Deriv *c = deriv_between(type, DYN);
    for (int i = 0; i < 100000; i++)
        heap_alloc(2000);
    assert_ptr_equal(type_of(text), type);
    assert_ptr_equal(deriv_of(show_deriv(c, false)), c);
}

TEST(every_part_tells_derivations_apart) {
    for (uint32_t i = 0; i < WIDTH; i++) {
        const char *text = wide("r(Nat)", i, "inj_nat");
        const Deriv *c = deriv_of(text);
        const Deriv *d = deriv_of(wide("r(Nat)", i, "r(Nat) ; inj_nat"));
        assert_string_equal(show_deriv(c, false), text);
        assert_ptr_equal(deriv_between(c->source, type_of(wide("Nat", i, "?"))), c);
        assert_ptr_not_equal(c, d);
        assert_ptr_equal(equiv_view(prove_equiv(d, c))->to, c);
        assert_int_equal(c->checks[UP], i == 1 || i == 2);
        assert_int_equal(c->checks[DOWN], i != 2);
    }
}

TEST(a_perturbation_has_a_part_for_each_flow) {
    const char *text = "Array(id, id, id, id -> id, id, wait 1)";
    const Pert *k = pert_of(text);
    assert_string_equal(show_pert(k), text);
    assert_false(pert_equal(k, pert_of("Array(id, id, id, id, id, wait 1)")));
    for (uint32_t i = 0; i < WIDTH; i++)
        assert_int_equal(pert_fits(k, type_of(wide("Nat", i, "Nat -> Nat"))), i == 2);
}

static void check_typing(void *term) {
    kernel_check_typing(term);
}

static void rewrite_to(void *text) {
    equiv_by((Equation){EQUATION_REFL, TYPE_ARRAY}, deriv_refl(type_of(wide("Nat", 0, "Nat"))),
             deriv_of(text));
}

TEST(the_kernel_overlooks_no_part) {
    const Term *one = term_of("1");
    const Term *array = term_new(TERM_ARRAY, type_of(wide("Nat", 0, "Nat")), one->span, 2,
                                 (const Term *[]){one, one});
    assert_contains(complaint(check_typing, array), "typing: ");
    assert_string_equal(complaint(rewrite_to, wide("r(Nat)", 0, "r(Nat)")), "accepted");
    for (uint32_t i = 0; i < WIDTH; i++)
        assert_contains(complaint(rewrite_to, wide("r(Nat)", i, "r(Nat) ; r(Nat)")),
                        "refl-array: ");
}

TESTS(T(every_part_tells_types_apart), T(equal_nodes_are_one_object_after_collections),
      T(every_part_tells_derivations_apart), T(a_perturbation_has_a_part_for_each_flow),
      T(the_kernel_overlooks_no_part))
