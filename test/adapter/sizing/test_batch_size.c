/* Batches adapt to what they cost. */
#include "adapter/run/run.h"
#include "base/arith.h"
#include "base/random.h"
#include "support/support.h"

enum { MOST = 200 };

/* A file of n programs takes start + linear * n + square * n * n milliseconds. */
typedef struct {
    double start, linear, square;
} Model;

static double time_of(Model model, size_t count) {
    double n = (double)count;
    return model.start + model.linear * n + model.square * n * n;
}

static double least_each(Model model) {
    double least = time_of(model, 1);
    for (size_t n = 2; n <= MOST; n++)
        least = MIN(least, time_of(model, n) / (double)n);
    return least;
}

/* As a campaign does it: three trivial programs, and then MOST at a time. Each time is seen with an
 * error of up to a fifth. */
static double paced_each(Model model, uint64_t seed, size_t tasks) {
    Random random = random_stream(23, seed);
    Costs costs = {0};
    costs_record(&costs, 3, MOST, (uint64_t)model.start);
    double total = 0;
    for (size_t task = 0; task < tasks; task++) {
        for (size_t done = 0, size = 0; done < MOST; done += size) {
            size = batch_size_by_cost(&costs, MOST);
            assert_in_range(size, 1, MOST);
            size = MIN(size, MOST - done);
            double seen = time_of(model, size) * (80 + random_below(&random, 41)) / 100;
            costs_record(&costs, size, MOST, (uint64_t)seen);
            total += time_of(model, size);
        }
    }
    return total / (double)(tasks * MOST);
}

TEST(a_program_costs_little_more_than_at_the_best_size) {
    static const Model MODELS[] = {{3000, 5, 0},  {3000, 300, 0}, {50, 1, 0},  {300, 20, 5},
                                   {300, 0, 100}, {2000, 10, 1},  {20, 0, 50}, {200, 200, 0}};
    EACH(i, MODELS) {
        for (uint64_t seed = 0; seed < 50; seed++) {
            double ratio = paced_each(MODELS[i], seed, 20) / least_each(MODELS[i]);
            if (ratio > 1.5)
                fail_msg("model %zu, seed %d: %.2f times the least", i, (int)seed, ratio);
        }
    }
}

/* It sleeps for that many seconds, in terms of the `n` programs in its file. */
static void write_sleeper(const char *seconds) {
    scratch_write("slow.sh",
                  text_format("sleep \"$(awk '/value/ { n++ } END { print %s }' \"$1\")\"\n"
                              "sh \"$1\"\n",
                              seconds));
    scratch_write("slow.yaml",
                  "run: {command: 'sh {dir}/slow.sh {file}', timeout: 60, value: '^value (.+)$'}\n"
                  "syntax:\n  batch: 200\n  program: \"echo {marker}\\necho value {program}\"\n"
                  "  types: {Nat: n, fun: f, '?': d}\n"
                  "  forms: {number: '{n}', variable: v, fun: f, apply: a, ascribe: s}\n");
}

TEST(an_implementation_of_quadratic_cost_answers_in_time) {
    write_sleeper("n * n / 500"); /* 80 s for a full file */
    Ran ran = shell("gradcheck fuzz --impl slow.yaml --count 100 --time 40 --json");
    assert_string_equal(field(ran, "claims"), "100");
    assert_string_equal(field(ran, "undecided"), "0");
}

TEST(a_short_campaign_on_a_slow_implementation_answers_something) {
    write_sleeper("n / 40"); /* 5 s for a full file */
    Ran ran = shell("gradcheck fuzz --impl slow.yaml --time 3 --jobs 1 --json");
    assert_int_equal(ran.status, 0);
    assert_in_range(json_integer_value(json_at(ran, "claims")), 4, 60);
}

TESTS(T(a_short_campaign_on_a_slow_implementation_answers_something),
      T(a_program_costs_little_more_than_at_the_best_size),
      T(an_implementation_of_quadratic_cost_answers_in_time))
