#include "audit/program/behaviour.h"

#include <signal.h>

#include "audit/common/gist.h"
#include "audit/common/output.h"
#include "audit/program/mask.h"
#include "base/fail.h"
#include "base/limits.h"
#include "system/copy.h"

#define X(constant, name, phrase) [constant] = {name, phrase},
static const struct { const char *name, *phrase; } FATE_WORDS[] = {FATES(X)};
#undef X

/* Both streams of a command, as strings. */
typedef struct {
    const char *output, *errors;
} Streams;

static Behaviour ended(Fate fate, const char *detail, const char *output) {
    Buffer brief = {.limit = MAX_QUOTED_BYTES};
    put(&brief, output_spelled(text_trimmed(detail), false));
    return (Behaviour){.fate = fate, .detail = buffer_text(&brief), .output = output};
}

/* Some implementations report on standard output. A line there is theirs, and not the program's,
 * unless standard error tells another story. The output then stops before it, and before the line
 * end that such a report starts with. */
static bool recognise(const Regex *pattern, Fate fate, Streams said, Behaviour *result) {
    const char *complaint = find_line(pattern, said.errors);
    const char *printed = find_line(pattern, said.output);
    if (printed && *text_trimmed(said.errors) && !strstr(gist(said.errors), gist(line_at(printed))))
        printed = NULL;
    if (printed) {
        size_t length = (size_t)(printed - said.output);
        *result = ended(fate, line_at(printed), text_copy(said.output, length - (length > 0)));
    } else if (complaint) {
        *result = ended(fate, message_at(complaint), said.output);
    }
    return printed || complaint;
}

static bool recognise_breakdown(const Language *language, Streams said, Behaviour *result) {
    return recognise(language->limit, FATE_LIMIT, said, result) ||
           recognise(language->crash, FATE_CRASH, said, result);
}

/* What a build prints is not the program's output. */
static Behaviour failed_build(const Language *language, Streams said) {
    Behaviour result;
    Streams all = {"", text_format("%s\n%s", said.output, said.errors)};
    if (recognise_breakdown(language, all, &result) ||
        recognise(language->rejected, FATE_REJECTED, all, &result))
        return result;
    return ended(FATE_REJECTED, gist(all.errors), "");
}

static Behaviour exited(const Language *language, int status, Streams said) {
    enum { NOT_EXECUTABLE = 126, NOT_FOUND = 127 };
    Behaviour result;
    if ((status != 0 || language->ignores_status) &&
        (recognise_breakdown(language, said, &result) ||
         recognise(language->error, FATE_TYPE_ERROR, said, &result) ||
         recognise(language->rejected, FATE_REJECTED, said, &result)))
        return result;
    if (status == 0)
        return ended(FATE_NORMAL, "", said.output);
    if ((status == NOT_EXECUTABLE || status == NOT_FOUND) && !*said.output)
        return ended(FATE_REJECTED, gist(said.errors), "");
    const char *words = gist(said.errors);
    result = ended(FATE_ERROR, text_format("status %d%s%s", status, *words ? ": " : "", words),
                   said.output);
    result.status = status;
    result.deliberate =
        status < NOT_EXECUTABLE && *said.output && !*words && !find_error(said.output);
    return result;
}

/* The system sends these three when memory, processor time or file space runs out. */
static Behaviour signalled(const Language *language, int signal, Streams said) {
    Behaviour result;
    if (recognise_breakdown(language, said, &result))
        return result;
    bool starved = signal == SIGKILL || signal == SIGXCPU || signal == SIGXFSZ;
    return ended(starved ? FATE_LIMIT : FATE_CRASH, text_format("killed by signal %d", signal),
                 said.output);
}

static Behaviour classify(const Language *language, Performance performance) {
    const Transcript *t = &performance.transcript;
    Streams said = {output_of(t->output), output_of(t->errors)};
    if (performance.in_build && t->ending == ENDING_EXITED)
        return failed_build(language, said);
    if (performance.in_build)
        said.output = "";
    switch (t->ending) {
    case ENDING_TIMED_OUT: return ended(FATE_LIMIT, "timed out", said.output);
    case ENDING_TALKED_TOO_MUCH: return ended(FATE_LIMIT, "too much output", said.output);
    case ENDING_SIGNALLED: return signalled(language, t->code, said);
    case ENDING_EXITED: return exited(language, t->code, said);
    }
    UNREACHABLE();
}

static void put_matching(Buffer *out, const Regex *pattern, Buffer stream) {
    if (!pattern)
        return;
    for (const char *at = output_of(stream); (at = find_line(pattern, at)); at = after_line(at))
        putf(out, "%s\n", line_at(at));
}

static const char *demands_in(const Language *language, const Transcript *transcript) {
    Buffer out = {.limit = MAX_OUTPUT_BYTES};
    put_matching(&out, language->demands, transcript->errors);
    put_matching(&out, language->demands, transcript->output);
    return buffer_text(&out);
}

/* A run that met a limit may have stopped in the middle of a line, so that line is not compared. */
Behaviour behaviour_of(const Stage *stage, const Subject *subject, Performance performance) {
    Behaviour result = classify(&stage->language, performance);
    const char *whole = result.output;
    if (result.fate == FATE_LIMIT) {
        const char *last = strrchr(whole, '\n');
        whole = text_copy(whole, last ? (size_t)(last + 1 - whole) : 0);
    }
    result.masked = without_positions(whole, path_name(stage->path), subject);
    result.demands = demands_in(&stage->language, &performance.transcript);
    return result;
}

/* A demand is the same wherever it has moved to. */
static const char *without_digits(const char *text) {
    Buffer out = {0};
    for (; *text; text++)
        if (*text < '0' || *text > '9')
            put_char(&out, *text);
    return buffer_text(&out);
}

Behaviour behaviour_beside(const Behaviour *program, Behaviour variant) {
    const char *known = without_digits(program->demands);
    for (const char *at = variant.demands; *at; at = after_line(at)) {
        if (strstr(known, without_digits(line_at(at))))
            continue;
        Behaviour rejected = ended(FATE_REJECTED, line_at(at), "");
        rejected.masked = "";
        return rejected;
    }
    return variant;
}

static bool is_prefix(const char *prefix, const char *text) {
    return strncmp(prefix, text, strlen(prefix)) == 0;
}

static bool same_ending(const Behaviour *a, const Behaviour *b) {
    return a->fate == b->fate && a->status == b->status;
}

/* A variant gets further than a type error if it prints more, or passes the check and ends in some
 * other way of the program's own. */
Contrast behaviour_contrast(const Behaviour *program, const Behaviour *variant) {
    if (variant->fate == FATE_REJECTED)
        return CONTRAST_REJECTED;
    if (variant->fate == FATE_LIMIT && is_prefix(variant->masked, program->masked))
        return CONTRAST_UNDECIDED;
    bool same_output = text_equal(program->masked, variant->masked);
    if (same_output && same_ending(program, variant))
        return CONTRAST_SAME;
    if (program->fate == FATE_TYPE_ERROR && is_prefix(program->masked, variant->masked) &&
        !(same_output && variant->fate == FATE_CRASH))
        return CONTRAST_NEW_ERROR;
    return CONTRAST_CHANGED;
}

const char *fate_name(Fate fate) {
    return FATE_WORDS[fate].name;
}

const char *behaviour_phrase(const Behaviour *behaviour) {
    const char *phrase = FATE_WORDS[behaviour->fate].phrase;
    return *behaviour->detail ? text_format("%s (%s)", phrase, behaviour->detail) : phrase;
}

void message_put_behaviour(Buffer *out, const Behaviour *behaviour) {
    message_put_number(out, behaviour->fate);
    message_put_number(out, (uint64_t)behaviour->status);
    message_put_number(out, behaviour->deliberate);
    message_put_text(out, behaviour->detail);
    message_put_text(out, behaviour->demands);
    message_put_text(out, behaviour->output);
    message_put_number(out, behaviour->masked == behaviour->output);
    if (behaviour->masked != behaviour->output)
        message_put_text(out, behaviour->masked);
}

const char *message_take_copy(Message *in) {
    const char *text = message_take_text(in);
    if (!text)
        return NULL;
    return text_copy(text, strlen(text));
}

Behaviour message_take_behaviour(Message *in) {
    Behaviour behaviour = {.fate = (Fate)message_take_number(in)};
    behaviour.status = (int)message_take_number(in);
    behaviour.deliberate = message_take_number(in);
    behaviour.detail = message_take_copy(in);
    behaviour.demands = message_take_copy(in);
    behaviour.output = message_take_copy(in);
    behaviour.masked = message_take_number(in) ? behaviour.output : message_take_copy(in);
    return behaviour;
}
