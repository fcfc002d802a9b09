/* Shifting and substitution, against a reading of types that never shifts or substitutes. */
#include "base/random.h"
#include "support/support.h"
#include "trusted/core/print_type.h"
#include "trusted/core/subst.h"
#include "trusted/kernel/typing.h"

enum { ROUNDS = 3000, FREE = 3 };

static const Type *some_type(Random *random, uint32_t variables, uint32_t depth) {
    uint32_t way = random_below(random, depth == 0 ? 3 : 12);
    if (way == 0)
        return random_percent(random, 50) ? NAT : DYN;
    if (way < 3)
        return type_var(random_below(random, variables));
    if (way < 6)
        return type_forall(some_type(random, variables + 1, depth - 1));
    const Type *first = some_type(random, variables, depth - 1);
    if (way == 6)
        return type_holding(TYPE_REF, first);
    return type_fun(first, way == 7 ? first : some_type(random, variables, depth - 1));
}

static const Type *loosened(Random *random, const Type *type) {
    if (random_percent(random, 10))
        return DYN;
    for (uint32_t i = 0; i < type->arity; i++)
        type = type_with_part(type, i, loosened(random, type->parts[i]));
    return type;
}

/* A variable stands for a name, or for a type in an environment of its own. */
typedef struct Env {
    const char *name;
    const Type *type;
    const struct Env *own, *outer;
} Env;

static const Env OUTSIDE[FREE] = {
    {"a", .outer = &OUTSIDE[1]}, {"b", .outer = &OUTSIDE[2]}, {"c", .outer = NULL}};

/* A `forall` is named by how many are around it, so no two on one path share a name. */
static const char *meaning(const Type *type, const Env *env, uint32_t level) {
    ENSURE(type);
    if (type->kind == TYPE_VAR) {
        for (uint32_t i = 0; i < type->index; i++)
            env = env->outer;
        return env->name ? env->name : meaning(env->type, env->own, level);
    }
    if (type->kind == TYPE_FORALL) {
        Env inner = {text_format("v%u", level), .outer = env};
        return text_format("(all %s)", meaning(type->parts[0], &inner, level + 1));
    }
    const char *text = FORMERS[type->kind].word;
    for (uint32_t i = 0; i < type->arity; i++)
        text = text_format("(%s %s)", text, meaning(type->parts[i], env, level));
    return text;
}

TEST(substitution_and_shifting_never_capture) {
    for (uint64_t i = 0; i < ROUNDS; i++) {
        Random random = random_stream(1, i);
        const Type *body = some_type(&random, FREE + 1, 6);
        const Type *value = some_type(&random, FREE, 3);
        Env bound = {NULL, value, OUTSIDE, OUTSIDE};
        Env unused = {"!", .outer = OUTSIDE};
        Env both = {"!", .outer = &unused};
        assert_string_equal(meaning(type_subst(body, value), OUTSIDE, 0), meaning(body, &bound, 0));
        assert_string_equal(meaning(type_shift(value, 2), &both, 0), meaning(value, OUTSIDE, 0));
        assert_ptr_equal(type_unshift(type_shift(body, 2), 2), body);
        bool mentioned = strchr(meaning(body, &unused, 0), '!');
        assert_int_equal(type_mentions(body, 0), mentioned);
        assert_int_equal(type_unshift(body, 1) == NULL, mentioned);
    }
}

static size_t marks(const Type *type) {
    size_t count = 0;
    for (const char *at = meaning(type, &(Env){"!", .outer = OUTSIDE}, 0); *at; at++)
        count += *at == '!';
    return count;
}

TEST(derivations_follow_their_ends) {
    int moved = 0;
    for (uint64_t i = 0; i < ROUNDS; i++) {
        Random random = random_stream(2, i);
        const Type *a = some_type(&random, FREE + 1, 6);
        const Type *b = loosened(&random, a);
        const Deriv *c = deriv_between(a, b);
        const Type *seal = type_fresh_seal();
        assert_ptr_equal(deriv_shift(c, 3), deriv_between(type_shift(a, 3), type_shift(b, 3)));
        assert_ptr_equal(deriv_unshift(deriv_shift(c, 3), 3), c);
        assert_ptr_equal(deriv_subst(c, seal),
                         deriv_between(type_subst(a, seal), type_subst(b, seal)));
        assert_int_equal(type_keeps_variable(a, b, 0), marks(a) == marks(b));
        moved += marks(a) != marks(b);
    }
    assert_true(moved > ROUNDS / 20);
}

TEST(variables_and_seals_are_consistent_only_with_themselves) {
    const Type *leaves[] = {type_var(0), type_var(1), type_fresh_seal(), type_fresh_seal(), NAT};
    EACH(i, leaves) {
        EACH(j, leaves) {
            assert_int_equal(type_below(leaves[i], leaves[j]), i == j);
            assert_ptr_equal(type_join(leaves[i], leaves[j]), i == j ? leaves[i] : DYN);
            assert_ptr_equal(type_meet(leaves[i], leaves[j]), i == j ? leaves[i] : NULL);
            assert_int_equal(deriv_refl(leaves[i]) == deriv_refl(leaves[j]), i == j);
            assert_int_equal(deriv_inj_of(leaves[i]) == deriv_inj_of(leaves[j]), i == j);
        }
    }
}

TEST(open_types_and_derivations_read_back) {
    for (uint64_t i = 0; i < ROUNDS; i++) {
        Random random = random_stream(3, i);
        const Type *a = some_type(&random, FREE, 4);
        const Type *b = loosened(&random, a);
        const Deriv *c = deriv_comp(deriv_between(a, b), deriv_between(b, loosened(&random, b)));
        assert_ptr_equal(type_of(show_type(a, false)), a);
        assert_ptr_equal(deriv_of(show_deriv(c, false)), c);
        assert_ptr_equal(deriv_of(show_deriv_in(c, for_people(false))), c);
    }
}

TEST(printed_names_neither_capture_nor_hide) {
    Scope scope = {0};
    scope_push(&scope, name_of("X"));
    scope_push(&scope, name_of("Z"));
    scope_push(&scope, name_of("X"));
    const Type *type = type_of("forall A . forall B . A * B * #0 * #1 * #2 * #3");
    assert_string_equal(show_type_in(type, (Notation){.variables = &scope}),
                        "forall Y . forall X1 . Y * X1 * X * Z * X#2 * #3");
}

/* 2^200 leaves as a tree, with each shared part at many depths. */
static const Type *huge_over(const Type *leaf) {
    for (int i = 0; i < 200; i++)
        leaf = type_pair(leaf, type_forall(type_shift(leaf, 1)));
    return leaf;
}

static const Type *deep_over(const Type *leaf) {
    const Type *type = type_shift(leaf, 10000);
    for (int i = 0; i < 10000; i++)
        type = type_forall(type_fun(type_var(0), type));
    return type;
}

TEST(no_walk_blows_up) {
    const Type *(*const shapes[])(const Type *) = {huge_over, deep_over};
    EACH(i, shapes) {
        const Type *a = shapes[i](type_of("#0 * #1"));
        const Type *b = shapes[i](type_of("#0 * ?"));
        assert_ptr_equal(type_subst(a, NAT), shapes[i](type_of("Nat * #0")));
        assert_ptr_equal(deriv_shift(deriv_between(a, b), 1)->target, shapes[i](type_of("#1 * ?")));
        assert_true(type_keeps_variable(a, b, 0));
        assert_false(type_keeps_variable(a, b, 1));
        assert_false(type_mentions(type_shift(a, 1), 0));
    }
}

/* A value with X and Y in each place where a term holds a type. */
#define VALUE                                                                                      \
    "(fun a : X . hide H = Y -> X in let i = (/\\I . fun b : I . (a, b)) @(J = X) in "             \
    "(is[Y] a, (((/\\I . fun b : I . b) @X, unseal[H] seal[H] err), (i : ?))))"

/* Random binders around uses of `v`. Each type binder is called one of `names`. */
static const char *around(Random *random, const char *const *names, const char *v, uint32_t depth) {
    if (depth == 0)
        return text_format("(%s : ?)", v);
    const char *name = names[random_below(random, 2)];
    uint32_t way = random_below(random, 5);
    const char *body = around(random, names, v, depth - 1);
    if (way == 0)
        return text_format("((/\\%s . %s) : ?)", name, body);
    if (way == 1)
        return text_format("(hide %s = Nat in %s)", name, body);
    if (way == 2)
        return text_format("(let w = (/\\K . %s) @(%s = Nat) in %s)", v, name, body);
    if (way == 3)
        return text_format("((fun w . %s) : ?)", body);
    return text_format("((%s, %s) : ?)", body, around(random, names, v, depth - 1));
}

/* The expected term has the value's text in place, under binders whose names cannot capture. */
TEST(a_value_keeps_its_type_variables_under_binders_that_shadow_them) {
    for (uint64_t i = 0; i < 300; i++) {
        Random random = random_stream(4, i);
        Random again = random;
        const char *body = around(&random, (const char *[]){"X", "Y"}, "v", 4);
        const char *filled = around(&again, (const char *[]){"P", "Q"}, VALUE, 4);
        const Term *whole = term_of(text_format("/\\X . /\\Y . let v = " VALUE " in %s", body));
        const Term *expected = term_of(text_format("/\\X . /\\Y . %s", filled));
        const Term *let = whole->parts[0]->parts[0];
        const Term *result = term_subst(let->parts[1], let->parts[0]);
        assert_true(term_equal(result, expected->parts[0]->parts[0]));
        kernel_check_typing(term_with_part(whole, 0, term_with_part(whole->parts[0], 0, result)));
        const Term *v = term_var(0, let->parts[0]->type, let->span);
        const Term *back = term_replace(term_shift(result, 1), let->parts[0], v);
        assert_true(term_equal(back, let->parts[1]));
    }
}

TESTS(T(substitution_and_shifting_never_capture), T(derivations_follow_their_ends),
      T(variables_and_seals_are_consistent_only_with_themselves),
      T(open_types_and_derivations_read_back), T(printed_names_neither_capture_nor_hide),
      T(no_walk_blows_up), T(a_value_keeps_its_type_variables_under_binders_that_shadow_them))
