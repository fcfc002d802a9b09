#include "checker/report/steps.h"

#include <inttypes.h>

#include "base/limits.h"
#include "checker/report/text.h"
#include "checker/step/show.h"
#include "checker/step/stepper.h"

enum { MAX_STATES_BYTES = 4 << 20 };

/* A term, and the reduction that it takes. */
typedef struct {
    Shown shown;
    const StepRuleText *rule; /* NULL in the last state */
    uint64_t theta, steps_before;
} State;

typedef struct {
    Vec(State) states;
    const Run *run;
} States;

static States states_of(const Program *program, RunSettings settings, uint64_t most) {
    Stepper *s = stepper_new(program->term, settings, most);
    States all = {.run = &s->run};
    size_t bytes = 0;
    for (bool goes_on = true; goes_on;) {
        State state = {show_state(s, program->parsed.says_int), NULL, 0, s->run.steps};
        bytes += state.shown.bytes;
        if (bytes > MAX_STATES_BYTES && !s->finished)
            step_meets_limit(s,
                             text_format("its terms fill more than %d MB", MAX_STATES_BYTES >> 20));
        Reduction taken;
        goes_on = stepper_advance(s, &taken);
        if (goes_on) {
            state.rule = &STEP_RULE_TEXTS[taken.rule];
            state.theta = taken.steps;
        }
        VEC_PUSH(&all.states, state);
    }
    return all;
}

static const char *how_far(const States *all) {
    return text_format("after %s and %s", text_count(all->states.count - 1, "reduction"),
                       text_count(all->run->steps, "step"));
}

static const char *ending_of(const States *all, bool as_int) {
    const Run *run = all->run;
    const char *after = how_far(all);
    if (run->outcome == OUTCOME_VALUE)
        return text_format("It returns %s, %s.", run_value_text(run, MAX_QUOTED_BYTES), after);
    if (run->outcome == OUTCOME_ERROR)
        return text_format("It fails %s: %s.", after, blame_sentence(&run->blame, as_int));
    return text_format("It is cut short %s: %s.", after,
                       run->outcome == OUTCOME_FUEL ? "it is out of fuel" : run->detail);
}

static json_t *json_entry(const ShownEntry *entry) {
    const char *kind = entry->kind == TYPE_FUN ? "rec" : FORMERS[entry->kind].word;
    return JSON_OBJECT_OF("name", json_text(entry->name), "kind", json_text(kind), "value",
                          json_text(entry->value), "changed", json_boolean(entry->changed));
}

static json_t *json_offsets(Span span) {
    if (!span_is_written(span))
        return json_null();
    return JSON_OBJECT_OF("start", json_count(span.start), "end", json_count(span.end));
}

static json_t *json_state(const State *state) {
    const Shown *shown = &state->shown;
    StepRuleText rule = state->rule ? *state->rule : (StepRuleText){NULL, NULL};
    json_t *term = JSON_OBJECT_OF("before", json_text(shown->before), "redex",
                                  json_text(shown->redex), "after", json_text(shown->after));
    json_t *store = json_array();
    for (size_t i = 0; i < shown->store.count; i++)
        json_array_append_new(store, json_entry(&shown->store.items[i]));
    return JSON_OBJECT_OF("term", term, "rule", json_text(rule.name), "explanation",
                          json_text(rule.explanation), "theta", json_count(state->theta), "steps",
                          json_count(state->steps_before), "span", json_offsets(shown->span),
                          "store", store, "abridged", json_boolean(shown->abridged));
}

json_t *json_steps(const Program *program, RunSettings settings, uint64_t most) {
    States all = states_of(program, settings, most);
    json_t *states = json_array();
    for (size_t i = 0; i < all.states.count; i++)
        json_array_append_new(states, json_state(&all.states.items[i]));
    json_t *json = json_run(all.run, program->parsed.source, program->term->type);
    json_object_update(
        json, JSON_OBJECT_OF("ending", json_text(ending_of(&all, program->parsed.says_int)), "cut",
                             json_boolean(!run_terminated(all.run)), "states", states));
    return json;
}

/* No program has braces outside its strings, so they mark the redex. */
static void say_term(Page *page, size_t number, const Shown *shown) {
    const char *redex = "";
    if (*shown->redex)
        redex = toned(page, TONE_UNSURE, text_format("{ %s }", shown->redex));
    say(page, "%4zu  %s%s%s\n", number, shown->before, redex, shown->after);
    for (size_t i = 0; i < shown->store.count; i++) {
        const ShownEntry *entry = &shown->store.items[i];
        const char *text = text_format("%s = %s", entry->name, entry->value);
        say(page, "        %s %s\n", toned(page, TONE_FAINT, i == 0 ? "store" : "     "),
            entry->changed ? toned(page, TONE_STRONG, text) : text);
    }
}

static void say_rule(Page *page, const State *state) {
    const char *theta = page->style.ascii ? "theta" : "θ";
    say(page, "        %s", toned(page, TONE_STRONG, state->rule->name));
    if (state->theta == 1)
        say(page, ", %s", toned(page, TONE_GOOD, theta));
    if (state->theta > 1)
        say(page, ", %" PRIu64 " %s", state->theta, toned(page, TONE_GOOD, theta));
    say(page, ": %s\n", toned(page, TONE_FAINT, state->rule->explanation));
}

static void say_ending(Page *page, const Parsed *program, const States *all) {
    if (all->run->outcome != OUTCOME_ERROR) {
        say(page, "\n%s\n", ending_of(all, program->says_int));
        return;
    }
    say(page, "\nIt fails %s.\n", how_far(all));
    say_blame(page, program, all->run);
}

void say_steps(Page *page, const Program *program, RunSettings settings, uint64_t most) {
    States all = states_of(program, settings, most);
    bool abridged = false;
    for (size_t i = 0; i < all.states.count; i++) {
        const State *state = &all.states.items[i];
        say_term(page, i, &state->shown);
        if (state->rule)
            say_rule(page, state);
        abridged |= state->shown.abridged;
    }
    say_ending(page, &program->parsed, &all);
    if (abridged)
        say(page, "Parts of large terms and stores were left out, and stand as `...`.\n");
    if (!run_terminated(all.run))
        say(page, "`gradcheck run` may tell how it ends.\n");
}
