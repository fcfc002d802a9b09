/* A corpus is read twice. The first pass checks every header and counts the claims, so that a
 * mistake is found before any work is done. The second reads a file when its turn comes, and a
 * hash shows that it is still the same. */
#include "checker/corpus/corpus.h"

#include <errno.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/arith.h"
#include "base/fail.h"
#include "base/limits.h"
#include "base/set.h"
#include "system/file.h"
#include "system/folder.h"

/* Files beyond this are read again when their turn comes. */
enum { KEPT_BYTES = 1 << 20 };

typedef struct {
    Corpus corpus;
    Set seen; /* files and folders, so that none is run twice and links cannot loop */
    uint64_t claims, matches, repeats;
    size_t kept_bytes;
} Loader;

static bool matches(const CorpusFile *file, const char *filter, const ClaimEntry *claim) {
    return (!file->only_line || file->only_line == claim->line) &&
           (!filter || strstr(claim_name(claim), filter));
}

static bool is_in(Shard shard, uint64_t index) {
    return index % shard.count == shard.index;
}

/* `path` may be NULL. */
static void check_path(const Source *file, Span span, const char *path) {
    struct stat status;
    if (!path)
        return;
    if (stat(path, &status) != 0 || access(path, R_OK) != 0)
        fail_at(file, span, "cannot read %s: %s", path, strerror(errno));
    if (!S_ISREG(status.st_mode))
        fail_at(file, span, "%s is not an ordinary file", path);
}

static void check_paths(const ClaimEntry *claim) {
    for (int n = 0; n < 2; n++)
        check_path(claim->file, claim->sides[n].path_span, claim->sides[n].path);
    check_path(claim->file, claim->keys[KEY_CALLERS].word, claim_callers_path(claim));
}

static void survey(Loader *loader, CorpusFile *file, const Source *source) {
    ClaimReader reader = claims_open(source);
    Set names = {0};
    for (ClaimEntry claim; claims_next(&reader, &claim); loader->claims++) {
        const char *name = source->text + claim.name.start;
        size_t length = claim.name.end - claim.name.start;
        if (!set_add(&names, text_hash(name, length, 1), text_hash(name, length, 2)))
            fail_at(source, claim.name, "there is already a claim called `%s` in this file",
                    claim_name(&claim));
        check_paths(&claim);
        if (!matches(file, loader->corpus.selection.filter, &claim))
            continue;
        loader->matches++;
        if (is_in(loader->corpus.selection.shard, loader->claims))
            file->chosen++;
    }
}

static void load_file(Loader *loader, const char *path, uint32_t only_line, bool ordinary) {
    const Source *source = file_read(path, MAX_FILE_BYTES);
    CorpusFile file = {
        path,     only_line, loader->claims, 0, text_hash(source->text, source->length, 0),
        ordinary, NULL};
    if (!ordinary || loader->kept_bytes < KEPT_BYTES) {
        file.kept = source;
        loader->kept_bytes += source->length;
    }
    uint64_t matches_before = loader->matches;
    survey(loader, &file, source);
    if (only_line && loader->matches == matches_before)
        fail_in(path, "no claim that is asked for has its header on line %u", only_line);
    loader->corpus.chosen += file.chosen;
    VEC_PUSH(&loader->corpus.files, file);
}

static void load(Loader *loader, const char *path, uint32_t only_line);

static void load_folder(Loader *loader, const char *folder) {
    FolderNames names = folder_names(folder);
    for (size_t i = 0; i < names.count; i++) {
        const char *path = path_join(folder, names.items[i]);
        if (text_ends_with(path, ".claims") || path_is_folder(path))
            load(loader, path, 0);
    }
}

static void load(Loader *loader, const char *path, uint32_t only_line) {
    struct stat status;
    if (text_equal(path, "-") || stat(path, &status) != 0)
        load_file(loader, path, only_line, false);
    else if (!set_add(&loader->seen, hash_words(status.st_dev, only_line), status.st_ino))
        loader->repeats++;
    else if (S_ISDIR(status.st_mode) && !only_line)
        load_folder(loader, path);
    else
        load_file(loader, path, only_line, S_ISREG(status.st_mode));
}

/* PATH, or PATH:LINE if no file has that very name. */
static void load_operand(Loader *loader, const char *path) {
    const char *colon = strrchr(path, ':');
    unsigned long long line = 0;
    if (colon && access(path, F_OK) != 0 && text_to_number(colon + 1, UINT32_MAX, &line) &&
        line > 0)
        path = text_copy(path, (size_t)(colon - path));
    else
        line = 0;
    uint64_t before = loader->claims + loader->repeats;
    load(loader, path, (uint32_t)line);
    if (loader->claims + loader->repeats > before)
        return;
    if (path_is_folder(path))
        fail_in(path, "no claims found: the folder has no .claims file that holds one");
    fail_at(source_new(path, "", 0), (Span){0, 0},
            "no claims found; each starts with `=== name: verdict`");
}

Corpus corpus_load(const char *const *paths, size_t count, Selection selection) {
    Loader loader = {.corpus.selection = selection};
    for (size_t i = 0; i < count; i++)
        load_operand(&loader, paths[i]);
    if (loader.matches == 0)
        fail("no claims found: no name holds `%s`", selection.filter);
    return loader.corpus;
}

const Source *corpus_reread(const CorpusFile *file) {
    const Source *source = file_read(file->path, MAX_FILE_BYTES);
    if (text_hash(source->text, source->length, 0) != file->hash)
        fail_in(file->path, "the file changed while its claims were running");
    return source;
}

CorpusCursor corpus_cursor(const Corpus *corpus, const CorpusFile *file) {
    return (CorpusCursor){file, corpus->selection,
                          claims_open(file->kept ? file->kept : corpus_reread(file)),
                          file->first_index, 0};
}

bool corpus_next(CorpusCursor *cursor, ClaimEntry *claim) {
    while (claims_next(&cursor->reader, claim)) {
        if (is_in(cursor->selection.shard, cursor->index++) &&
            matches(cursor->file, cursor->selection.filter, claim)) {
            cursor->taken++;
            return true;
        }
    }
    return false;
}
