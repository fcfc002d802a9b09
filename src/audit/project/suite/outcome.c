#include "audit/project/suite/outcome.h"

#include <sys/stat.h>

#include "audit/common/gist.h"
#include "audit/common/output.h"
#include "audit/program/mask.h"
#include "audit/project/suite/failure.h"
#include "audit/project/suite/junit.h"
#include "base/arith.h"
#include "system/path.h"

enum { HELPER_CANNOT_WORK = 2, NOT_EXECUTABLE = 126, NOT_FOUND = 127 };

typedef struct {
    const char *output, *errors; /* as audit/common/output.h holds them */
    int status;
} Said;

const char *junit_path(const Copy *copy) {
    return path_join(copy->run, "junit.xml");
}

static const char *last_words(Said said) {
    bool in_errors =
        *text_trimmed(said.errors) && (find_error(said.errors) || !find_error(said.output));
    return failure_summary(output_spelled(gist(in_errors ? said.errors : said.output), false));
}

static SuiteRun unfinished(RunEnding ending, const char *what, Said said) {
    const char *words = last_words(said);
    return (SuiteRun){.ending = ending,
                      .detail = *words ? text_format("%s: %s", what, words) : what};
}

static const char *without_ignored(const Scratch *scratch, const char *text) {
    if (scratch->ignored.count == 0)
        return text;
    Buffer out = {0};
    for (; *text; text = after_line(text)) {
        const char *line = utf8_repaired(line_at(text));
        bool ignored = false;
        for (size_t i = 0; i < scratch->ignored.count && !ignored; i++)
            ignored = regex_find(scratch->ignored.items[i], line) != NULL;
        if (!ignored)
            put_bytes(&out, text, (size_t)(after_line(text) - text));
    }
    return buffer_text(&out);
}

static const char *comparable(const Judge *judge, const char *output) {
    const Project *project = judge->places->project;
    output = without_ignored(judge->scratch, output);
    for (uint32_t i = 0; i < project->files.count; i++) {
        const char *name = path_name(project->files.items[i].path);
        if (!strstr(output, name))
            continue;
        Subject subject = subject_of_file(judge->places, i);
        output = without_positions(output, name, &subject);
    }
    return output;
}

/* Standard error counts only when the command fails, since it then says how. */
static SuiteRun plain_outcome(const Judge *judge, Said said) {
    const ScratchSettings *settings = &judge->scratch->settings;
    SuiteRun run = {.output = comparable(judge, said.output)};
    TestResult test = {.name = settings->run ? settings->run : "the tests",
                       .signature = text_hash(run.output, strlen(run.output), said.status)};
    if (said.status != 0) {
        const char *errors = without_frames(without_ignored(judge->scratch, said.errors));
        const Regex *pattern = settings->language->error;
        test.outcome = TEST_FAILED;
        test.message = unfinished(RUN_FINISHED, text_format("status %d", said.status), said).detail;
        test.signature = hash_words(test.signature, failure_signature(errors));
        test.type_error = find_line(pattern, errors) || find_line(pattern, said.output);
    }
    VEC_PUSH(&run.tests, test);
    return run;
}

static SuiteRun outcome_without_xml(const Judge *judge, Said said) {
    const char *command = judge->scratch->settings.run;
    bool promised = judge->writes_xml || (command && strstr(command, "{junit}"));
    if (promised && said.status == 0)
        return (SuiteRun){.ending = RUN_BROKEN, .detail = "the tests wrote no JUnit XML"};
    bool not_run = (said.status == NOT_EXECUTABLE || said.status == NOT_FOUND) && !*said.output;
    bool refused = !judge->has_finished && said.status != 0 &&
                   (!command || (said.status == HELPER_CANNOT_WORK && !*said.output));
    if (promised || not_run || refused)
        return unfinished(RUN_REJECTED, "the tests cannot start", said);
    return plain_outcome(judge, said);
}

/* Once the suite is known to run, a file that cannot be loaded may be an annotation's doing. */
static SuiteRun outcome_with_xml(Judge *judge, const Copy *copy, Said said, bool tool) {
    Junit junit = junit_read(junit_path(copy), copy, judge->scratch->settings.language->error);
    SuiteRun run = junit.run;
    judge->writes_xml = true;
    if (run.ending != RUN_FINISHED)
        return run;
    if (run.tests.count == 0 && (find_error(said.errors) || find_error(said.output)))
        return unfinished(RUN_REJECTED, "no test was collected", said);
    if (run.tests.count == 0)
        return (SuiteRun){.ending = RUN_REJECTED, .detail = "no test was collected"};
    const char *command = judge->scratch->settings.run;
    bool tolerated =
        judge->has_finished || (command && strstr(command, "--continue-on-collection-errors"));
    if (junit.unloaded && !tolerated && !tool)
        return (SuiteRun){.ending = RUN_REJECTED,
                          .detail = text_format("the tests cannot start: %s", junit.unloaded)};
    return run;
}

static SuiteRun timed_out(const Errand *errand) {
    double seconds = (double)errand->command.milliseconds / 1000;
    return (SuiteRun){.ending = RUN_LIMIT,
                      .detail = text_format("the tests did not end in %g s: one may hang, or they "
                                            "need a longer --timeout",
                                            seconds)};
}

static SuiteRun classify(Judge *judge, const Copy *copy, const Errand *errand, bool tool) {
    const Transcript *t = &errand->said;
    if (t->ending == ENDING_TIMED_OUT)
        return timed_out(errand);
    if (t->ending == ENDING_TALKED_TOO_MUCH)
        return (SuiteRun){.ending = RUN_LIMIT, .detail = "the tests printed too much"};
    Said said = {without_copy(copy, output_of(t->output)), without_copy(copy, output_of(t->errors)),
                 t->code};
    if (t->ending == ENDING_SIGNALLED)
        return unfinished(RUN_BROKEN, text_format("the tests were killed by signal %d", t->code),
                          said);
    struct stat status;
    if (stat(junit_path(copy), &status) != 0 || !S_ISREG(status.st_mode))
        return outcome_without_xml(judge, said);
    if (status.st_size == 0)
        return unfinished(RUN_BROKEN, "the tests ended before they wrote their JUnit XML", said);
    return outcome_with_xml(judge, copy, said, tool);
}

SuiteRun outcome_of(Judge *judge, const Copy *copy, const Errand *errand, bool tool) {
    SuiteRun run = classify(judge, copy, errand, tool);
    run.milliseconds = errand->milliseconds;
    judge->has_finished |= run.ending == RUN_FINISHED;
    return run;
}
