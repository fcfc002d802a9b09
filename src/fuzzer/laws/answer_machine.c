#include "fuzzer/laws/answer_machine.h"

#include "checker/run/simulate.h"
#include "fuzzer/laws/moved_seal.h"

static const char NO_DERIVATION[] = "the claim has no derivation";

static const char *disagreement_in(const Validation *in) {
    if (in->below == TRUTH_FALSE)
        return NOT_BELOW;
    if (in->lockstep == TRUTH_FALSE)
        return "the synchronised programs are not in lock-step";
    return "a program is not bisimilar to its synchronised form";
}

static Validation validate_question(const Question *q, CheckOptions options) {
    if (q->asked == ASK_PRECISION || q->asked == ASK_SYNCHRONISED)
        return validate(q->left.term, q->right.term, options.run, options.synchroniser);
    return validate_runs(q->left.term, q->right.term, options.run);
}

static void answer_by_probing(const TestSetup *setup, LawTest *test, Tally *tally) {
    const Question *q = &test->question;
    CheckOptions options = setup->options;
    bool equality = q->asked == ASK_BISIMILAR;
    Validation in = validate_question(q, options);
    Probing found = probe(&in, options, equality ? PROBE_EQUALITY : PROBE_PRECISION);
    Truth answer = in.below;
    if (equality)
        answer = runs_bisimilar(in.left_run, in.right_run);
    tally_runs(tally, in.left_run, in.right_run, answer);
    test->exercised = is_telling(test, in.left_run, answer);
    if (q->asked == ASK_SYNCHRONISED) {
        test->exercised &= in.synchronised && in.lockstep != TRUTH_UNKNOWN;
        if (!in.proof)
            test->failure = NO_DERIVATION;
    }
    test->moved_seal =
        q->asked == ASK_PRECISION && !in.proof && moves_a_seal(q->left.term, q->right.term);
    tally->counts.moved_seals += test->moved_seal;
    tally->counts.probes += found.probes;
    if (in.proof)
        tally_proof(tally, in.proof);
    const Validation *shown = found.disagreement ? &found.disagreement->in : &in;
    test->runs[0] = shown->left_run;
    test->runs[1] = shown->right_run;
    if (found.disagreement) {
        test->failure = equality ? NOT_BISIMILAR : disagreement_in(shown);
        test->context = found.disagreement->context;
    }
}

static void answer_lockstep(const TestSetup *setup, LawTest *test, Tally *tally) {
    Delay *left = delay_new(test->question.left.term, setup->options.run);
    Delay *right = delay_new(test->question.right.term, setup->options.run);
    Truth answer = lockstep(left, right);
    test->runs[0] = delay_finish(left);
    test->runs[1] = delay_finish(right);
    tally_runs(tally, test->runs[0], test->runs[1], answer);
    test->exercised = is_telling(test, test->runs[0], answer);
    if (answer == TRUTH_FALSE)
        test->failure = "the two programs are not in lock-step";
}

static void answer_derivable(LawTest *test, Tally *tally) {
    const Proof *proof =
        search_and_check(test->question.left.term, test->question.right.term, &(Mismatch){0});
    if (proof)
        tally_proof(tally, proof);
    else
        test->failure = NO_DERIVATION;
    test->exercised = true;
}

static void answer_cheaper(const TestSetup *setup, LawTest *test, Tally *tally) {
    RunSettings natural = setup->options.run;
    natural.semantics = &NATURAL;
    natural.measures = NEW(Measures);
    const Run *left = test->runs[0] = run_term(test->question.left.term, setup->options.run);
    const Run *right = test->runs[1] = run_term(test->question.right.term, natural);
    Truth alike = runs_bisimilar(left, right);
    tally_runs(tally, left, right, alike);
    test->exercised = alike != TRUTH_UNKNOWN && natural.measures->casts > 0;
    if (alike == TRUTH_FALSE)
        test->failure = "the left has another outcome than the right, which is run under natural";
    else if (right->outcome == OUTCOME_VALUE && left->steps > right->steps)
        test->failure = "the left takes more steps than the right, which is run under natural";
}

void answer_on_machine(const TestSetup *setup, LawTest *test, Tally *tally) {
    test->failure = NULL;
    switch (test->question.asked) {
    case ASK_NOTHING: tally->counts.undecided++; break;
    case ASK_TYPED:
        test->exercised = true;
        if (!test->question.right.term)
            test->failure = "the loosening is ill typed";
        break;
    case ASK_DERIVABLE: answer_derivable(test, tally); break;
    case ASK_PRECISION:
    case ASK_SYNCHRONISED:
    case ASK_BELOW:
    case ASK_BISIMILAR: answer_by_probing(setup, test, tally); break;
    case ASK_CHEAPER: answer_cheaper(setup, test, tally); break;
    case ASK_LOCKSTEP: answer_lockstep(setup, test, tally); break;
    }
    if (!test->failure)
        test->failure = test->question.broken;
}
