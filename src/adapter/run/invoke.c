/* The build and the run are one shell command, so that they share a scratch folder. A line printed
 * between them tells their outputs apart, and by its absence that the build failed. */
#include "adapter/run/invoke.h"

#include <signal.h>

#include "adapter/render/listing.h"
#include "adapter/run/printed.h"
#include "base/fail.h"
#include "base/limits.h"

/* Each further program of a batch adds this share of the time-out. */
enum { TIME_SHARE = 10 };

#define BUILT "gradcheck-built"

static const char *command_for(const void *data, const char *path) {
    const Adapter *adapter = data;
    const char *command = adapter_command(adapter, adapter->command, path);
    if (!adapter->build)
        return command;
    return text_format("(\n%s\n) || exit\necho; echo " BUILT "\n%s",
                       adapter_command(adapter, adapter->build, path), command);
}

static Lines lines_of(const Buffer *output) {
    Vec(const char *) lines = {0};
    for (size_t start = 0, end = 0; start < output->length; start = ++end) {
        while (end < output->length && output->bytes[end] != '\n')
            end++;
        bool crlf = end > start && output->bytes[end - 1] == '\r';
        VEC_PUSH(&lines, utf8_repaired(text_copy(output->bytes + start, end - start - crlf)));
    }
    return (Lines){lines.items, lines.count};
}

static void separate_build(Output *output) {
    Lines all = output->run;
    size_t end = 0;
    while (end < all.count && !text_equal(all.items[end], BUILT))
        end++;
    output->build = (Lines){all.items, end};
    output->build_failed = end == all.count;
    output->run = (Lines){0};
    if (!output->build_failed)
        output->run = (Lines){all.items + end + 1, all.count - end - 1};
}

Output adapter_invoke(const Adapter *adapter, const char *const *programs, size_t count) {
    uint64_t time = adapter->milliseconds + adapter->milliseconds * (count - 1) / TIME_SHARE;
    Transcript transcript = process_run((Job){.file_name = adapter->file_name,
                                              .contents = render_file(adapter, programs, count),
                                              .command = command_for,
                                              .data = adapter,
                                              .milliseconds = time});
    adapter->state->counts.starts++;
    adapter->state->counts.compilations += count;
    Output output = {transcript.ending, transcript.code, .run = lines_of(&transcript.output)};
    if (adapter->build)
        separate_build(&output);
    return output;
}

bool is_marker(const char *line) {
    return strncmp(line, MARKER, strlen(MARKER)) == 0;
}

Run outcome_new(Outcome outcome, const char *detail) {
    return (Run){.outcome = outcome, .by_adapter = true, .detail = utf8_repaired(detail)};
}

static const char *quoted_output(Lines lines) {
    Buffer out = {.limit = MAX_QUOTED_BYTES};
    for (size_t i = 0; i < lines.count; i++)
        if (*lines.items[i] && !is_marker(lines.items[i]))
            putf(&out, "%s%s", out.length ? " / " : "", lines.items[i]);
    if (out.length)
        return buffer_text(&out);
    return "no output";
}

/* An adapter with no `limit` gets the usual reports, apart from those that it calls divergence. */
static const char *match(const Adapter *adapter, Pattern pattern, const char *line) {
    if (is_marker(line))
        return NULL;
    if (adapter->patterns[pattern])
        return regex_find(adapter->patterns[pattern], line);
    if (pattern != PATTERN_LIMIT || !tells_of_exhaustion(line))
        return NULL;
    const Regex *diverges = adapter->patterns[PATTERN_DIVERGES];
    if (diverges && regex_find(diverges, line))
        return NULL;
    return line;
}

const char *line_matching(const Adapter *adapter, Pattern pattern, Lines lines) {
    for (size_t i = 0; i < lines.count; i++)
        if (match(adapter, pattern, lines.items[i]))
            return lines.items[i];
    return NULL;
}

Run outcome_of_lines(const Adapter *adapter, Lines lines) {
    static const struct {
        Pattern pattern;
        Outcome outcome;
    } BY_PRIORITY[] = {
        {PATTERN_LIMIT, OUTCOME_LIMIT},   {PATTERN_CRASH, OUTCOME_CRASH},
        {PATTERN_ERROR, OUTCOME_ERROR},   {PATTERN_REJECTED, OUTCOME_REJECTED},
        {PATTERN_DIVERGES, OUTCOME_FUEL}, {PATTERN_VALUE, OUTCOME_VALUE},
    };
    for (size_t rank = 0; rank < COUNT_OF(BY_PRIORITY); rank++) {
        Outcome outcome = BY_PRIORITY[rank].outcome;
        for (size_t i = 0; i < lines.count; i++) {
            const char *found = match(adapter, BY_PRIORITY[rank].pattern, lines.items[i]);
            if (!found)
                continue;
            if (outcome == OUTCOME_VALUE)
                return outcome_new(outcome, found);
            return outcome_new(outcome, quoted_output((Lines){&lines.items[i], 1}));
        }
    }
    return outcome_new(OUTCOME_CRASH, quoted_output(lines));
}

const char *killed_by(int signal) {
    return text_format("killed by signal %d", signal);
}

/* The system sends these three when memory, processor time or file space runs out. */
static Run signalled(int signal, Run said) {
    if (said.outcome == OUTCOME_LIMIT || said.outcome == OUTCOME_FUEL)
        return said;
    bool starved = signal == SIGKILL || signal == SIGXCPU || signal == SIGXFSZ;
    return outcome_new(starved ? OUTCOME_LIMIT : OUTCOME_CRASH, killed_by(signal));
}

/* A build ends in a limit, a crash or a rejection; the last is told by its first error. */
static Run outcome_of_build(const Adapter *adapter, Lines lines) {
    if (line_matching(adapter, PATTERN_LIMIT, lines) ||
        line_matching(adapter, PATTERN_CRASH, lines))
        return outcome_of_lines(adapter, lines);
    const char *error = line_matching(adapter, PATTERN_LINE, lines);
    if (!error)
        error = line_matching(adapter, PATTERN_REJECTED, lines);
    return outcome_new(OUTCOME_REJECTED, quoted_output(error ? (Lines){&error, 1} : lines));
}

/* The signal that a failed build's status stands for, or 0. */
static int signal_in_status(int status) {
    static const int SIGNALS[] = {SIGSEGV, SIGBUS, SIGABRT, SIGILL, SIGFPE, SIGKILL};
    enum { RELAYED = 128 };
    for (size_t i = 0; i < COUNT_OF(SIGNALS); i++)
        if (status == RELAYED + SIGNALS[i])
            return SIGNALS[i];
    return 0;
}

Run outcome_of_file(const Adapter *adapter, const Output *output) {
    enum { NOT_EXECUTABLE = 126, NOT_FOUND = 127 };
    if (output->ending == ENDING_TIMED_OUT)
        return outcome_new(OUTCOME_FUEL, "timed out");
    if (output->ending == ENDING_TALKED_TOO_MUCH)
        return outcome_new(OUTCOME_LIMIT, "too much output");
    bool in_build = output->build_failed || line_matching(adapter, PATTERN_CRASH, output->build);
    Lines lines = in_build ? output->build : output->run;
    Run said = in_build ? outcome_of_build(adapter, lines) : outcome_of_lines(adapter, lines);
    if (line_matching(adapter, PATTERN_CRASH, lines))
        return said;
    if (output->ending == ENDING_SIGNALLED)
        return signalled(output->code, said);
    if (in_build && signal_in_status(output->code))
        return signalled(signal_in_status(output->code), said);
    if (output->code == NOT_EXECUTABLE || output->code == NOT_FOUND)
        return outcome_new(OUTCOME_CRASH, quoted_output(lines));
    return said;
}
