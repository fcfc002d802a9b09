#include "support/support.h"

#include "base/random.h"
#include "checker/probe/prober/steer.h"

/* Wherever the number is a summand, the steered one gives the wanted order. */
static void a_summand_is_steered_to_each_order(void **state) {
    (void)state;
    Random random = {1};
    for (int n = 0; n < 1000; n++) {
        int64_t number = (int64_t)random_below(&random, 40) - 20;
        int64_t other = (int64_t)random_below(&random, 40) - 20;
        for (Order wanted = LEFT_IS_LESS; wanted <= LEFT_IS_GREATER; wanted++) {
            Comparison seen = {NULL, number + 7, other};
            int64_t steered = number;
            assert_true(steer(seen, wanted, 1, &steered) || order_of(seen) == wanted);
            assert_int_equal(order_of((Comparison){NULL, steered + 7, other}), wanted);
            seen = (Comparison){NULL, other, number + 7};
            steered = number;
            assert_true(steer(seen, wanted, -1, &steered) || order_of(seen) == wanted);
            assert_int_equal(order_of((Comparison){NULL, other, steered + 7}), wanted);
        }
    }
}

static void a_factor_is_divided_out(void **state) {
    (void)state;
    int64_t number = 2;
    assert_true(steer((Comparison){NULL, 6, 300}, BOTH_EQUAL, 3, &number));
    assert_int_equal(number, 100);
}

static void no_number_is_out_of_range(void **state) {
    (void)state;
    assert_false(steer((Comparison){NULL, 5, NUMBER_MAX}, LEFT_IS_GREATER, 1, &(int64_t){5}));
    assert_false(steer((Comparison){NULL, NUMBER_MIN, NUMBER_MAX}, BOTH_EQUAL, 1, &(int64_t){0}));
    assert_false(steer((Comparison){NULL, 0, 9}, BOTH_EQUAL, 0, &(int64_t){4}));
}

TESTS(T(a_summand_is_steered_to_each_order), T(a_factor_is_divided_out),
      T(no_number_is_out_of_range))
