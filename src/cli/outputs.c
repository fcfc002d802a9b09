#include "cli/outputs.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

#include "base/visible.h"
#include "cli/output_kinds.h"
#include "system/copy.h"
#include "system/file.h"

enum { RECOGNISED_BYTES = 1 << 16 };

typedef struct {
    const OutputKind *kind;
    const char *path;
} OutputFile;

typedef Vec(OutputFile) OutputFiles;

static Vec(const Failure *) put_off;

static OutputFiles outputs_of(const Options *options) {
    OutputFiles outputs = {0};
    for (const OutputKind *kind = OUTPUT_KINDS; kind->flag; kind++) {
        const char *path = *(const char *const *)((const char *)options + kind->field);
        if (path && (kind->recognises || access(path, F_OK) != 0))
            VEC_PUSH(&outputs, (OutputFile){kind, path});
    }
    return outputs;
}

/* Those that have something to lose. */
static OutputFiles existing_outputs(const Options *options) {
    OutputFiles all = outputs_of(options);
    OutputFiles existing = {0};
    for (size_t i = 0; i < all.count; i++) {
        const char *path = all.items[i].path;
        if (access(path, F_OK) == 0 && !path_is_stream(path) && !path_is_folder(path))
            VEC_PUSH(&existing, all.items[i]);
    }
    return existing;
}

static _Noreturn void refuse_to_overwrite(const char *path) {
    fail_in(path, "this looks like an input, so it will not be overwritten");
}

static bool would_be_read(const char *output, const char *input) {
    if (text_equal(input, "-"))
        return path_is_open_as(output, STDIN_FILENO);
    return paths_name_one_file(output, input);
}

/* `input` may be NULL. */
static void spare(OutputFiles outputs, const char *input) {
    for (size_t i = 0; input && i < outputs.count; i++)
        if (would_be_read(outputs.items[i].path, input))
            refuse_to_overwrite(outputs.items[i].path);
}

static void spare_named_inputs(const Options *options) {
    OutputFiles outputs = existing_outputs(options);
    for (size_t i = 0; i < options->operands.count; i++)
        if (!options->operands.items[i].is_program)
            spare(outputs, options->operands.items[i].text);
    if (options->callers.kind == CALLERS_WRITTEN)
        spare(outputs, text_equal(options->callers_word, "-") ? "./-" : options->callers_word);
    spare(outputs, options->input);
    spare(outputs, options->impl);
    spare(outputs, options->baseline);
}

void check_spares_corpus(const Options *options, const Corpus *corpus) {
    OutputFiles outputs = existing_outputs(options);
    for (size_t i = 0; outputs.count > 0 && i < corpus->files.count; i++) {
        const CorpusFile *file = &corpus->files.items[i];
        spare(outputs, file->path);
        ClaimReader reader = claims_open(file->kept ? file->kept : corpus_reread(file));
        for (ClaimEntry claim; claims_next(&reader, &claim);) {
            spare(outputs, claim_callers_path(&claim));
            spare(outputs, claim_input_path(&claim));
            spare(outputs, claim.sides[0].path);
            spare(outputs, claim.sides[1].path);
        }
    }
}

void check_spares_pairs(const Options *options, const FilePairs *pairs) {
    OutputFiles outputs = existing_outputs(options);
    for (size_t i = 0; i < pairs->count; i++)
        for (int side = 0; side < 2; side++)
            spare(outputs, pairs->items[i].paths[side]);
}

void check_spares_project(const Options *options, const char *root, const char *program) {
    const char *extension = strrchr(path_name(program), '.');
    OutputFiles outputs = existing_outputs(options);
    for (size_t i = 0; extension && i < outputs.count; i++) {
        const char *path = outputs.items[i].path;
        if (text_ends_with(path_followed(path), extension) &&
            path_within(root, path_resolved(path)))
            refuse_to_overwrite(path);
    }
}

static bool is_named_as_input(const char *path) {
    return is_program_path(path) || text_ends_with(path, ".claims") ||
           text_ends_with(path, ".yaml");
}

static bool is_empty_or_of_its_kind(OutputFile output) {
    Buffer bytes = file_start(output.path, RECOGNISED_BYTES);
    const char *text = buffer_text(&bytes);
    size_t blank = strncmp(text, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0;
    blank += strspn(text + blank, " \t\r\n");
    if (blank == bytes.length)
        return bytes.length < RECOGNISED_BYTES;
    return output.kind->recognises(text + blank);
}

/* What goes to a descriptor follows what went before, and so replaces nothing. */
static void check_replaceable(OutputFile output) {
    const char *path = output.path;
    if (is_named_as_input(path) || is_named_as_input(path_followed(path)))
        refuse_to_overwrite(path);
    if (path_descriptor(path) < 0 && !is_empty_or_of_its_kind(output))
        fail_in(path,
                "this is not %s, so it looks like an input and will not be overwritten; "
                "remove it, or give --%s another path",
                output.kind->noun, output.kind->flag);
}

static bool outputs_collide(const char *a, const char *b) {
    return text_equal(a, b) ||
           (paths_name_one_file(a, b) && !path_is_stream(a) && path_descriptor(a) < 0);
}

static void check_names(OutputFiles outputs, const char *folder) {
    if (folder && !*folder)
        fail("--out needs a path");
    for (size_t i = 0; i < outputs.count; i++) {
        const char *path = outputs.items[i].path;
        if (!*path)
            fail("--%s needs a path", outputs.items[i].kind->flag);
        if (text_equal(path, "-"))
            fail("to write to standard output, give /dev/stdout, not -");
        bool shared = folder && paths_name_one_file(path, folder);
        for (size_t earlier = 0; earlier < i; earlier++)
            shared |= outputs_collide(path, outputs.items[earlier].path);
        if (shared)
            fail_in(path, "two flags name this one file");
    }
}

static void check_writable(const char *path) {
    int descriptor = path_descriptor(path);
    if (descriptor < 0) {
        file_check_writable(path);
        return;
    }
    int flags = fcntl(descriptor, F_GETFL);
    if (flags < 0 || (flags & O_ACCMODE) == O_RDONLY)
        fail_in(path, "cannot write it: it is not open for writing");
}

/* The folder comes before the files, which may be inside it. */
void check_outputs(const Options *options) {
    OutputFiles outputs = outputs_of(options);
    OutputFiles existing = existing_outputs(options);
    check_names(outputs, options->out);
    spare_named_inputs(options);
    for (size_t i = 0; i < existing.count; i++)
        check_replaceable(existing.items[i]);
    if (options->out) {
        folder_create(options->out);
        folder_check_writable(options->out);
    }
    for (size_t i = 0; i < outputs.count; i++)
        check_writable(outputs.items[i].path);
}

bool try_to_save(void (*save)(void *), void *data) {
    const Failure *failure = attempt_input(save, data);
    if (failure)
        VEC_PUSH(&put_off, failure);
    return !failure;
}

const Failure *failure_to_save(size_t index) {
    return index < put_off.count ? put_off.items[index] : NULL;
}

typedef struct {
    const char *path;
    Buffer contents;
} Writing;

static void write_now(void *data) {
    Writing *writing = data;
    int descriptor = path_descriptor(writing->path);
    if (descriptor < 0) {
        file_replace(writing->path, &writing->contents);
        return;
    }
    Buffer sent = writing->contents;
    if (isatty(descriptor)) {
        sent = (Buffer){0};
        put_visible(&sent, buffer_text(&writing->contents), writing->contents.length);
    }
    if (!write_fully(descriptor, sent.bytes, sent.length))
        fail_in(writing->path, "cannot write it: %s", strerror(errno));
}

bool write_file(const char *path, const Buffer *contents) {
    return try_to_save(write_now, &(Writing){path, *contents});
}
