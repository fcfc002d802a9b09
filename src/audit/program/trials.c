/* Runs are slow, so each result is kept. Searches ask for one variant at a time, but may say
 * which they expect to ask for next, and idle workers run those early. Only a variant that was
 * asked for counts, so the findings do not depend on the number of workers. */
#include "audit/program/trials.h"

#include "base/arith.h"
#include "system/interrupt.h"
#include "system/pool.h"

enum { SHORT_OUTPUT_BYTES = 16 << 10 };

typedef struct {
    Trials *trials;
    const SiteSet *choices;
    size_t room;
    Behaviour *behaviours;
    Trial *results;
} TrialBatch;

Behaviour trials_observe(const Trials *trials, Buffer contents, const char *build) {
    const Stage *stage = trials->stage;
    return behaviour_of(stage, trials->subject,
                        stage_perform(stage, &contents, build, stage->language.run));
}

static Behaviour observe_variant(const Trials *trials, SiteSet choice) {
    return trials_observe(trials, subject_variant(trials->subject, choice),
                          trials->stage->language.build);
}

static void run_pool(Trials *trials, Pool pool) {
    stop_check();
    trials->watch(trials->watcher, trials);
    pool_run(pool);
    stop_check();
}

static void run_program(void *data, uint64_t task, Buffer *result) {
    const TrialBatch *batch = data;
    Behaviour behaviour = observe_variant(batch->trials, batch->choices[task]);
    message_put_behaviour(result, &behaviour);
}

static bool collect_program(void *data, uint64_t task, Message result) {
    TrialBatch *batch = data;
    batch->behaviours[task] = message_take_behaviour(&result);
    return true;
}

const Behaviour *trials_run_program(Trials *trials) {
    const Subject *subject = trials->subject;
    bool has_mixtures = subject->on_trust && subject->sites.count > 1;
    const SiteSet choices[] = {{0}, {0}, site_set_all(subject->sites.count)};
    TrialBatch batch = {trials, choices, .behaviours = NEW_ARRAY(Behaviour, COUNT_OF(choices))};
    run_pool(trials,
             (Pool){2 + has_mixtures, trials->jobs, run_program, collect_program, &batch, false});
    if (has_mixtures)
        trials->second = &batch.behaviours[2];
    return batch.behaviours;
}

static Parting parting_of(const Behaviour *program, const Behaviour *variant) {
    if (text_equal(program->masked, variant->masked))
        return (Parting){0};
    OutputPlace place = output_parting(program->masked, variant->masked);
    return (Parting){place.line + 1, output_line(program->output, place),
                     output_line(variant->output, place)};
}

static void message_put_line(Buffer *out, OutputLine line) {
    message_put_text(out, line.text);
    message_put_number(out, line.cut_before);
    message_put_number(out, line.unended);
}

static OutputLine message_take_line(Message *in) {
    OutputLine line = {.text = message_take_copy(in)};
    line.cut_before = message_take_number(in);
    line.unended = message_take_number(in);
    return line;
}

/* With no parser, a mixture of two files may have an edit half made, which neither author wrote. It
 * is taken for one if it fails as neither file does, or if it parts the tied sites and is like
 * neither file. */
static bool is_half_made(const Trials *trials, SiteSet choice, const Behaviour *variant) {
    const Behaviour *second = trials->second;
    if (!second || choice.count == 0 || choice.count == trials->subject->sites.count)
        return false;
    Contrast contrast = behaviour_contrast(&trials->program, variant);
    if (contrast != CONTRAST_CHANGED && contrast != CONTRAST_NEW_ERROR)
        return false;
    bool fails = variant->fate != FATE_NORMAL;
    if (!subject_is_half_edited(trials->subject, choice))
        return fails && variant->fate != trials->program.fate && variant->fate != second->fate;
    return fails || behaviour_contrast(second, variant) != CONTRAST_SAME;
}

static void run_variant(void *data, uint64_t task, Buffer *result) {
    const TrialBatch *batch = data;
    const Behaviour *program = &batch->trials->program;
    Behaviour variant =
        behaviour_beside(program, observe_variant(batch->trials, batch->choices[task]));
    if (is_half_made(batch->trials, batch->choices[task], &variant)) {
        variant.fate = FATE_REJECTED;
        variant.status = 0;
        variant.detail = "this seems to be part of a larger edit";
    }
    Parting parting = parting_of(program, &variant);
    bool alike = text_equal(variant.output, program->output);
    message_put_number(result, behaviour_contrast(program, &variant));
    message_put_number(result, parting.number);
    message_put_line(result, parting.program);
    message_put_line(result, parting.variant);
    message_put_number(result, alike);
    if (alike || strlen(variant.output) > MAX(batch->room, (size_t)SHORT_OUTPUT_BYTES))
        variant.output = NULL;
    variant.masked = variant.demands = NULL;
    message_put_behaviour(result, &variant);
}

/* Most variants print what the program does, and one copy of that is enough. */
static bool collect_variant(void *data, uint64_t task, Message result) {
    TrialBatch *batch = data;
    Trial *trial = &batch->results[task];
    trial->choice = batch->choices[task];
    trial->contrast = (Contrast)message_take_number(&result);
    trial->parting.number = message_take_number(&result);
    trial->parting.program = message_take_line(&result);
    trial->parting.variant = message_take_line(&result);
    bool alike = message_take_number(&result);
    trial->behaviour = message_take_behaviour(&result);
    if (alike)
        trial->behaviour.output = batch->trials->program.output;
    return true;
}

const Trial *trials_run(Trials *trials, const SiteSet *choices, size_t count, size_t room) {
    TrialBatch batch = {trials, choices, room, .results = NEW_ARRAY(Trial, count)};
    run_pool(trials, (Pool){count, trials->jobs, run_variant, collect_variant, &batch, false});
    return batch.results;
}

static const Trial *find(TrialList list, SiteSet choice) {
    for (size_t i = 0; i < list.count; i++)
        if (site_set_equal(list.items[i]->choice, choice))
            return list.items[i];
    return NULL;
}

void trials_foresee(Trials *trials, const SiteSet *choices, size_t count) {
    Vec(SiteSet) fresh = {0};
    if (count == 0 || find(trials->foreseen, choices[0]))
        return;
    for (size_t i = 0; i < count && fresh.count < trials->jobs; i++)
        if (!find(trials->foreseen, choices[i]))
            VEC_PUSH(&fresh, choices[i]);
    const Trial *results = trials_run(trials, fresh.items, fresh.count, 0);
    for (size_t i = 0; i < fresh.count; i++)
        VEC_PUSH(&trials->foreseen, (const Trial *)heap_copy(&results[i], sizeof(Trial)));
}

bool trials_have_asked(const Trials *trials, SiteSet choice) {
    return find(trials->asked, choice) != NULL;
}

const Trial *trial_of(Trials *trials, SiteSet choice) {
    trials_foresee(trials, &choice, 1);
    const Trial *trial = find(trials->foreseen, choice);
    if (!trials_have_asked(trials, choice))
        VEC_PUSH(&trials->asked, trial);
    return trial;
}

bool trial_ran(const Trial *trial) {
    return trial->contrast != CONTRAST_REJECTED && trial->contrast != CONTRAST_UNDECIDED;
}
