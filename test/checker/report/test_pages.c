#include "support/support.h"

#include "checker/report/html/data.h"
#include "checker/report/html/page.h"
#include "checker/report/html/timeline.h"
#include "checker/report/latex/document.h"
#include "checker/report/latex/text.h"

static const char TYPED[] = "(fun f : Nat -> Nat . f 1) (fun x : Nat . x + 1)";
static const char DYNAMIC[] = "(fun f . f 1) (fun x . x + 1)";

static const char *written(void (*put_file)(Buffer *, const Verdict *), Verdict verdict) {
    Buffer out = {0};
    put_file(&out, &verdict);
    return buffer_text(&out);
}

static size_t occurrences(const char *text, const char *part) {
    size_t count = 0;
    for (size_t length = strlen(part); *text; text++)
        count += *text == *part && strncmp(text, part, length) == 0;
    return count;
}

static Verdict verdict_named(const char *name, const char *text) {
    Parsed parsed = parse(source_new(name, text, strlen(text)));
    return check_claim(elaborate_claim(parsed, parsed, (ElabOptions){0}), check_defaults());
}

static json_t *runs_shown(const Verdict *verdict) {
    return json_object_get(html_data(verdict), "runs");
}

/* Checks that a phrase spells the stretches from `at`, and returns the index after them. */
static size_t spells(const Timeline *timeline, size_t index, const Trace *trace, size_t at) {
    Phrase phrase = timeline->phrases.items[index];
    assert_true(phrase.prefix <= index);
    if (phrase.prefix)
        at = spells(timeline, phrase.prefix - 1, trace, at);
    assert_true(at < trace->stretches.count);
    assert_ptr_equal(timeline->causes.items[phrase.cause], trace->stretches.items[at].cause);
    assert_int_equal(phrase.steps, trace->stretches.items[at].steps);
    return at + 1;
}

static size_t stretches_spelt(const Timeline *timeline, const Trace *trace) {
    size_t at = 0;
    for (size_t i = 0; i < timeline->phrases.count; i++)
        at = spells(timeline, i, trace, at);
    return at;
}

/* Two causes in turn, with numbers of steps that repeat after `period` stretches. */
static Trace alternating(size_t count, size_t period) {
    const Term *causes[] = {term_of("1"), term_of("2")};
    Trace trace = {0};
    for (size_t i = 0; i < count; i++)
        VEC_PUSH(&trace.stretches, (Stretch){causes[i % 2], 1 + i % period});
    return trace;
}

TEST(a_timeline_spells_its_trace) {
    for (size_t count = 0; count < 60; count++) {
        Trace trace = alternating(count, 3);
        Timeline timeline = timeline_of(&trace);
        assert_int_equal(stretches_spelt(&timeline, &trace), count);
        assert_false(timeline.cut);
    }
}

TEST(a_loop_makes_a_short_timeline) {
    Trace trace = alternating(1000000, 1);
    Timeline timeline = timeline_of(&trace);
    assert_int_equal(stretches_spelt(&timeline, &trace), 1000000);
    assert_in_range(timeline.phrases.count, 1, 2500);
}

TEST(a_timeline_is_cut_just_past_its_limits) {
    for (size_t over = 0; over <= 1; over++) {
        Trace trace = alternating(MAX_PHRASES + over, SIZE_MAX);
        Timeline timeline = timeline_of(&trace);
        assert_int_equal(stretches_spelt(&timeline, &trace), MAX_PHRASES);
        assert_int_equal(timeline.cut, over);

        trace = alternating(1, 1);
        trace.stretches.items[0].steps = MAX_TIMELINE_STEPS + over;
        timeline = timeline_of(&trace);
        assert_int_equal(timeline.phrases.items[0].steps, MAX_TIMELINE_STEPS);
        assert_int_equal(timeline.cut, over);
    }
}

TEST(the_page_has_four_runs_only_when_they_are_synchronised) {
    Verdict verdict = verdict_of(TYPED, DYNAMIC);
    assert_int_equal(json_array_size(runs_shown(&verdict)), 4);
    assert_contains(written(put_html, verdict), "\"text\":\"perturb[wait 1]\"");
    CheckOptions other = check_defaults();
    other.run.semantics = heap_copy(&NATURAL, sizeof NATURAL);
    verdict = check_claim(claim_of(TYPED, DYNAMIC), other);
    assert_int_equal(json_array_size(runs_shown(&verdict)), 2);
}

TEST(a_foreign_run_has_no_timeline) {
    Verdict verdict = verdict_of("1", "2");
    verdict.empty.left_run = &(Run){.outcome = OUTCOME_ERROR, .by_adapter = true};
    json_t *run = json_array_get(runs_shown(&verdict), 0);
    assert_true(json_is_null(json_object_get(run, "timeline")));
}

TEST(the_page_shows_a_mismatch_and_the_context_of_a_witness) {
    Verdict verdict = verdict_of("1 + 2", "1 + 3");
    verdict.probing.disagreement =
        &(Probe){.context = parse(source_of("fst (hole, 7)")).expr, .in = verdict.empty};
    const char *page = written(put_html, verdict);
    assert_contains(page, "\"spans\":[[4,5],[4,5]]");
    assert_contains(page, "\"witness\":{\"context\":\"fst (hole, 7)\"");
}

TEST(names_and_comments_are_not_markup) {
    const char *page = written(put_html, verdict_named("<img>\xFF{{data}}", "1 -- </script><!--"));
    assert_lacks(page, "<img");
    assert_lacks(page, "<!--");
    assert_lacks(page, "\xFF");
    assert_contains(page, "&#60;img&#62;\\xff{{data}}");
    assert_int_equal(occurrences(page, "</script"), 2);
    assert_contains(written(put_latex, verdict_named("%\\a{\xFF", "1")),
                    "\\symbol{37}\\symbol{92}a\\symbol{123}\\symbol{92}xff");
}

TEST(a_page_does_not_depend_on_addresses) {
    assert_string_equal(written(put_html, verdict_of(TYPED, DYNAMIC)),
                        written(put_html, verdict_of(TYPED, DYNAMIC)));
}

TEST(the_page_has_words_for_every_rule_and_cause) {
    const char *rules = shell("cat $ROOT/src/checker/report/html/assets/derivation.js").out;
    const char *letters =
        shell("grep 'CAUSE_LETTERS =' $ROOT/src/checker/report/html/assets/timelines.js").out;
    EACH(i, RULE_NAMES) {
        assert_contains(rules, text_format("\n  %s: \"", RULE_NAMES[i]));
    }
    EACH(i, CAUSE_NAMES) {
        assert_contains(letters, text_format(" %s: \"", CAUSE_NAMES[i]));
    }
}

TEST(syntax_becomes_symbols) {
    static const char *const cases[][2] = {
        {"fun x . err", "$\\lambda$x~.~$\\mho$"},
        {"inj_fun * errs", "inj\\symbol{95}fun~$\\times$~errs"},
        {"up[A <= ?] x <= 1", "up[A~$\\sqsubseteq$~?]~x~$\\leq$~1"},
        {"[x <= 1]", "[x~$\\leq$~1]"},
        {"\"err \\\" *\" * err", "\"err~\\symbol{92}\"~*\"~$\\times$~$\\mho$"},
        {"α₁' -> é名", "$\\alpha$$_1$$'$~$\\to$~\\'{e}\\codepoint{540D}"},
    };
    EACH(i, cases) {
        Glyphs glyphs = {0};
        TexBlock block = {0};
        add_syntax(&glyphs, cases[i][0], 100);
        add_wrapped(&block, &glyphs, 100);
        assert_string_equal(block.lines.items[0], cases[i][1]);
    }
}

TEST(lemmas_keep_every_rule_and_are_cited_once) {
    assert_lacks(written(put_latex, verdict_of("suc 0", "suc 0")), "{Lemma 1}");
    const char *program = nest("suc ", "0", "", 99);
    const char *body =
        strstr(written(put_latex, verdict_of(program, program)), "\\begin{document}");
    assert_int_equal(occurrences(body, "\\inferrule"), 100);
    assert_in_range(occurrences(body, "{Lemma "), 3, 30);
    assert_int_equal(occurrences(body, "\\bylemma{"), occurrences(body, "{Lemma "));
    assert_lacks(body, "\\cutnotice");
}

TEST(a_deep_derivation_is_cut_and_says_so) {
    const char *program = nest("suc ", "0", "", 6000);
    Verdict verdict = verdict_of(program, program);
    const char *document = written(put_latex, verdict);
    assert_contains(document, "\\cutnotice{2000}");
    assert_int_equal(occurrences(document, "\\inferrule"), 2000);
    json_t *derivation = json_object_get(html_data(&verdict), "derivation");
    assert_true(json_is_true(json_object_get(derivation, "cut")));
}

TESTS(T(the_page_has_words_for_every_rule_and_cause), T(a_timeline_spells_its_trace),
      T(a_loop_makes_a_short_timeline), T(a_timeline_is_cut_just_past_its_limits),
      T(the_page_has_four_runs_only_when_they_are_synchronised), T(a_foreign_run_has_no_timeline),
      T(the_page_shows_a_mismatch_and_the_context_of_a_witness),
      T(names_and_comments_are_not_markup), T(a_page_does_not_depend_on_addresses),
      T(syntax_becomes_symbols), T(lemmas_keep_every_rule_and_are_cited_once),
      T(a_deep_derivation_is_cut_and_says_so))
