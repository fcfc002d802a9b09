#include "cli/options.h"

#include <limits.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/arith.h"
#include "base/limits.h"
#include "checker/corpus/claims.h"
#include "checker/report/steps.h"
#include "system/file.h"
#include "trusted/read/parse.h"

#define X(name, ...) #name,
const char *const COMMAND_NAMES[] = {COMMANDS(X)};
#undef X

typedef struct {
    size_t fewest, most;
} OperandCount;

#define X(name, constant, fewest, most) {fewest, most},
static const OperandCount OPERAND_COUNTS[] = {COMMANDS(X)};
#undef X

#define X(name, constant, ...) FOR_##constant = 1 << COMMAND_##constant,
enum { COMMANDS(X) FOR_ALL = (1 << COMMAND_COUNT) - 1 };
#undef X

typedef struct {
    const char *name;
    unsigned commands;
    enum { SWITCH, TEXT, WORDS, NUMBER } kind;
    size_t field;
    uint64_t least, most; /* of a NUMBER */
    const char *choices;  /* of a TEXT, as "a|b"; NULL for any */
} Flag;

#define SWITCH_FLAG(name, commands, field)                                                         \
    { name, commands, SWITCH, offsetof(Options, field), 0, 0, NULL }
#define TEXT_FLAG(name, commands, field, choices)                                                  \
    { name, commands, TEXT, offsetof(Options, field), 0, 0, choices }
#define WORDS_FLAG(name, commands, field)                                                          \
    { name, commands, WORDS, offsetof(Options, field), 0, 0, NULL }
#define NUMBER_FLAG(name, commands, field, least, most)                                            \
    { name, commands, NUMBER, offsetof(Options, field), least, most, NULL }

enum {
    LARGEST_SIZE = 2000,
    FOR_CAMPAIGNS = FOR_FUZZ | FOR_LATTICE,
    FOR_SEARCHES = FOR_CAMPAIGNS | FOR_AUDIT,
    FOR_PROGRAMS = FOR_ALL & ~(FOR_PREC | FOR_FUZZ | FOR_AUDIT | FOR_ADAPTER)
};

static const Flag FLAGS[] = {
    SWITCH_FLAG("json", FOR_ALL, json),
    SWITCH_FLAG("ascii", FOR_ALL, ascii),
    SWITCH_FLAG("quiet", FOR_ALL, quiet),
    SWITCH_FLAG("help", FOR_ALL, help),
    SWITCH_FLAG("version", FOR_ALL, version),
    SWITCH_FLAG("core", FOR_ALL, elab.core),
    SWITCH_FLAG("defer-type-errors", FOR_ALL, elab.defer),
    TEXT_FLAG("color", FOR_ALL, color, "auto|always|never"),
    TEXT_FLAG("semantics", FOR_ALL, semantics, NULL),
    NUMBER_FLAG("fuel", FOR_ALL, fuel, 0, NUMBER_MAX),
    NUMBER_FLAG("probes", FOR_ALL, probes, 0, MAX_PROBES),
    TEXT_FLAG("syntax", FOR_PROGRAMS, syntax, "gtlc|grift"),
    TEXT_FLAG("input", FOR_PROGRAMS, input, NULL),
    SWITCH_FLAG("deny-new-errors", FOR_CHECK | FOR_AUDIT, deny_new_errors),
    SWITCH_FLAG("extensional", FOR_CHECK | FOR_TEST, extensional),
    SWITCH_FLAG("require-theorem", FOR_CHECK | FOR_TEST, require_theorem),
    TEXT_FLAG("callers", FOR_CHECK | FOR_TEST | FOR_LATTICE, callers_word, NULL),
    SWITCH_FLAG("derivation", FOR_CHECK, derivation),
    TEXT_FLAG("proof", FOR_CHECK, proof, NULL),
    TEXT_FLAG("latex", FOR_CHECK, latex, NULL),
    TEXT_FLAG("coq", FOR_CHECK, coq, NULL),
    TEXT_FLAG("html", FOR_CHECK | FOR_LATTICE | FOR_AUDIT, html, NULL),
    SWITCH_FLAG("trace", FOR_RUN | FOR_SIM, trace),
    SWITCH_FLAG("tree", FOR_ELAB, tree),
    NUMBER_FLAG("reductions", FOR_STEP, reductions, 0, MAX_REDUCTIONS),
    TEXT_FLAG("relation", FOR_SIM, relation, "lockstep|bisimilar|below"),
    SWITCH_FLAG("update", FOR_TEST, update),
    TEXT_FLAG("filter", FOR_TEST, filter, NULL),
    TEXT_FLAG("junit", FOR_CHECK | FOR_TEST | FOR_AUDIT, junit, NULL),
    TEXT_FLAG("shard", FOR_CHECK | FOR_TEST | FOR_CAMPAIGNS, shard, NULL),
    NUMBER_FLAG("jobs", FOR_CHECK | FOR_TEST | FOR_SEARCHES, jobs, 1, MOST_JOBS),
    NUMBER_FLAG("seed", FOR_SEARCHES, seed, 0, MAX_EXACT),
    NUMBER_FLAG("count", FOR_SEARCHES, count, 1, MAX_EXACT),
    TEXT_FLAG("time", FOR_SEARCHES, time, NULL),
    SWITCH_FLAG("keep-going", FOR_CAMPAIGNS, keep_going),
    TEXT_FLAG("out", FOR_SEARCHES, out, NULL),
    TEXT_FLAG("law", FOR_FUZZ, law, NULL),
    TEXT_FLAG("features", FOR_FUZZ, features, NULL),
    NUMBER_FLAG("size", FOR_FUZZ, size, 1, LARGEST_SIZE),
    TEXT_FLAG("impl", FOR_RUN | FOR_CHECK | FOR_SEARCHES, impl, NULL),
    TEXT_FLAG("root", FOR_AUDIT, root, NULL),
    TEXT_FLAG("run", FOR_AUDIT, run, NULL),
    WORDS_FLAG("exclude", FOR_AUDIT, exclude),
    WORDS_FLAG("ignore", FOR_AUDIT, ignore),
    TEXT_FLAG("diff", FOR_AUDIT, diff, NULL),
    SWITCH_FLAG("no-values", FOR_AUDIT, no_values),
    TEXT_FLAG("fail-on", FOR_AUDIT, fail_on, NULL),
    TEXT_FLAG("baseline", FOR_AUDIT, baseline, NULL),
    TEXT_FLAG("timeout", FOR_AUDIT, timeout, NULL),
    TEXT_FLAG("patch", FOR_AUDIT, patch, NULL),
    TEXT_FLAG("sarif", FOR_AUDIT, sarif, NULL),
};

enum { FLAG_COUNT = COUNT_OF(FLAGS) };

static bool is_among(const char *word, const char *choices) {
    return !strchr(word, '|') && strstr(text_format("|%s|", choices), text_format("|%s|", word));
}

static Number number_for(const Flag *flag, const char *text) {
    unsigned long long value;
    if (!text_to_number(text, flag->most, &value) || value < flag->least)
        fail("--%s takes a whole number from %llu to %llu, not `%s`", flag->name,
             (unsigned long long)flag->least, (unsigned long long)flag->most, text);
    return (Number){value, true};
}

static void set_flag(Options *options, const Flag *flag, const char *argument) {
    void *field = (char *)options + flag->field;
    if (flag->choices && !is_among(argument, flag->choices))
        fail("--%s takes %s, not `%s`", flag->name, flag->choices, argument);
    switch (flag->kind) {
    case SWITCH: *(bool *)field = true; break;
    case TEXT: *(const char **)field = argument; break;
    case WORDS: VEC_PUSH((Words *)field, argument); break;
    case NUMBER: *(Number *)field = number_for(flag, argument); break;
    }
}

/* The first operand names the command, if it can. */
static void add_operand(Options *options, const char *text, bool is_program) {
    bool first = !is_program && !options->names_command && options->operands.count == 0;
    if (first && !options->help && text_equal(text, "help")) {
        options->help = true;
        return;
    }
    for (Command command = 0; first && command < COMMAND_COUNT; command++) {
        if (text_equal(text, COMMAND_NAMES[command])) {
            options->command = command;
            options->names_command = true;
            return;
        }
    }
    VEC_PUSH(&options->operands, (Operand){text, is_program});
}

/* The words that are still to be read. */
typedef struct {
    char **next, **end;
} Arguments;

static const char *take_value(Arguments *words, const char *flag) {
    if (words->next == words->end)
        fail("%s needs a value", flag);
    return *words->next++;
}

static _Noreturn void fail_unknown(const char *word) {
    fail("unknown flag `%s`; see gradcheck --help", word);
}

/* --name, --name=value or --name value. A prefix will not do: a later flag could share it. */
static const Flag *read_long_flag(Options *options, const char *word, Arguments *words) {
    const char *equals = strchr(word, '=');
    const char *name = text_copy(word + 2, strcspn(word + 2, "="));
    for (const Flag *flag = FLAGS; flag < FLAGS + FLAG_COUNT; flag++) {
        if (!text_equal(name, flag->name) || (flag->kind == SWITCH && equals))
            continue;
        if (flag->kind == SWITCH)
            set_flag(options, flag, "");
        else
            set_flag(options, flag, equals ? equals + 1 : take_value(words, word));
        return flag;
    }
    fail_unknown(word);
}

/* -h, -e PROGRAM or -ePROGRAM, which may share one dash. */
static void read_short_flags(Options *options, const char *word, Arguments *words) {
    const char *letter = word + 1;
    for (; *letter == 'h'; letter++)
        options->help = true;
    if (*letter == 'e')
        add_operand(options, letter[1] ? letter + 1 : take_value(words, word), true);
    else if (*letter)
        fail_unknown(word);
}

/* POSIX's getopt knows neither long flags nor flags that follow operands. */
static void read_words(Options *options, Arguments words, bool *given) {
    while (words.next < words.end) {
        const char *word = *words.next++;
        if (text_equal(word, "--"))
            break;
        if (word[0] != '-' || !word[1])
            add_operand(options, word, false);
        else if (word[1] == '-')
            given[read_long_flag(options, word, &words) - FLAGS] = true;
        else
            read_short_flags(options, word, &words);
    }
    for (; words.next < words.end; words.next++)
        VEC_PUSH(&options->operands, (Operand){*words.next, false});
}

static void check_operands(const Options *options) {
    const char *name = COMMAND_NAMES[options->command];
    OperandCount allowed = OPERAND_COUNTS[options->command];
    size_t count = options->operands.count;
    size_t from_stdin = options->input && text_equal(options->input, "-");
    for (size_t i = 0; i < count; i++)
        from_stdin += text_equal(options->operands.items[i].text, "-");
    if (from_stdin > 1)
        fail("standard input can be read only once");
    if (count >= allowed.fewest && count <= allowed.most)
        return;
    if (!options->names_command && count > 0 && !options->operands.items[0].is_program &&
        access(options->operands.items[0].text, F_OK) != 0)
        fail("`%s` is neither a command nor a file; see gradcheck --help",
             options->operands.items[0].text);
    if (!options->names_command)
        fail("expected a command, or two programs to compare; see gradcheck --help");
    size_t bound = count < allowed.fewest ? allowed.fewest : allowed.most;
    const char *qualifier = "";
    if (allowed.fewest != allowed.most)
        qualifier = count < allowed.fewest ? "at least " : "at most ";
    fail("%s takes %s%s, not %zu; see gradcheck %s --help", name, qualifier,
         text_count(bound, "operand"), count, name);
}

static void parse_file_named(void *path) {
    parse(file_read(path, MAX_FILE_BYTES));
}

/* `gradcheck M N` had its meaning before `audit` and the commands after it had their names. So it
 * keeps that meaning if M is one of those names, and is also a file that holds a program. */
static void prefer_program_to_new_command(Options *options) {
    const char *name = COMMAND_NAMES[options->command];
    struct stat status;
    if (options->command < COMMAND_AUDIT || options->operands.count != 1 ||
        stat(name, &status) != 0 || !S_ISREG(status.st_mode) ||
        attempt_input(parse_file_named, (void *)name))
        return;
    Operand right = options->operands.items[0];
    VEC_PUSH(&options->operands, right);
    options->operands.items[0] = (Operand){name, false};
    options->command = COMMAND_CHECK;
    options->names_command = false;
}

void options_read(Options *options, int argc, char **argv) {
    bool given[FLAG_COUNT] = {false};
    for (int i = 1; i < argc; i++)
        options->json |= text_equal(argv[i], "--json");
    read_words(options, (Arguments){argv + 1, argv + argc}, given);
    if (options->help || options->version)
        return;
    prefer_program_to_new_command(options);
    for (int i = 0; i < FLAG_COUNT; i++)
        if (given[i] && !(FLAGS[i].commands >> options->command & 1))
            fail("%s has no flag --%s", COMMAND_NAMES[options->command], FLAGS[i].name);
    if (options->semantics && !semantics_named(options->semantics))
        fail("unknown semantics `%s`; there are %s", options->semantics, semantics_names());
    if (options->impl &&
        (options->trace || (options->semantics && !text_equal(options->semantics, NATURAL.name))))
        fail("--impl takes the place of the built-in machine, so it has no --semantics or --trace");
    check_operands(options);
    if (options->input)
        options->input_text = input_read(options->input);
    if (options->callers_word && !callers_named(options->callers_word, &options->callers))
        options->callers = callers_read(options->callers_word);
    if (options->impl && options->callers.kind != CALLERS_ANY)
        fail("--impl runs only a sample of contexts, so it has no --callers but `any`");
}
