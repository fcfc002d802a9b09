#include "checker/shrink/shrink.h"
#include "checker/surface/annotation.h"
#include "support/support.h"

static const Expr *surface_term(const char *text) {
    return parse(source_new("", text, strlen(text))).expr;
}

static bool has_a_seven(const Expr *e) {
    for (uint32_t n = 0; n < e->size; n++) {
        const Expr *node = expr_node(e, n);
        if (node->kind == EXPR_CONST && node->constant.type == NAT && node->constant.number == 7)
            return true;
    }
    return false;
}

static bool counts_and_has_a_seven(void *asked, const Expr *const *terms) {
    ++*(uint32_t *)asked;
    return has_a_seven(terms[0]);
}

static const char WITH_A_SEVEN[] = "let f = fun x : Nat . (x + 7, true) in f (1 + 2)";

TEST(only_what_is_interesting_is_left) {
    const Expr *e = surface_term(WITH_A_SEVEN);
    shrink(&e, 1, counts_and_has_a_seven, &(uint32_t){0}, 1000);
    assert_int_equal(e->size, 1);
    assert_true(has_a_seven(e));
}

TEST(the_test_is_asked_no_more_than_it_may_be) {
    for (uint32_t tries = 0; tries < 4; tries++) {
        const Expr *e = surface_term(WITH_A_SEVEN);
        uint32_t asked = 0;
        shrink(&e, 1, counts_and_has_a_seven, &asked, tries);
        assert_int_equal(asked, tries);
    }
}

static bool keeps_the_first_interesting(void *kept, const Expr *const *terms) {
    const Expr **first = kept;
    if (!*first && has_a_seven(terms[0]))
        *first = terms[0];
    return false;
}

static bool takes_what_was_kept(Reduction *r) {
    const Expr **first = r->data;
    if (!*first)
        return false;
    r->terms[0] = *first;
    *first = NULL;
    return true;
}

TEST(a_test_may_answer_in_batches) {
    const Expr *e = surface_term(WITH_A_SEVEN);
    const Expr *kept = NULL;
    Reduction r = {&e, 1, keeps_the_first_interesting, &kept, 10000, takes_what_was_kept};
    reduction_run(&r, (CandidateSource *[]){offer_edits}, 1);
    assert_int_equal(e->size, 1);
    assert_true(has_a_seven(e));
}

static bool mentions_bool(void *data, const Expr *const *terms) {
    (void)data;
    Annotations written = annotations_of(terms[0]);
    return written.count == 1 && (written.items[0].type->kinds >> TYPE_BOOL & 1);
}

TEST(a_type_shrinks_to_the_part_that_matters) {
    const Expr *e = surface_term("(0 : Nat -> (Unit * (Nat -> Bool)) -> Nat)");
    shrink(&e, 1, mentions_bool, NULL, 1000);
    assert_ptr_equal(annotations_of(e).items[0].type, BOOL);
}

TESTS(T(only_what_is_interesting_is_left), T(the_test_is_asked_no_more_than_it_may_be),
      T(a_test_may_answer_in_batches), T(a_type_shrinks_to_the_part_that_matters))
