#include "fuzzer/runner/saved.h"

#include <inttypes.h>
#include <unistd.h>

#include "checker/corpus/claims.h"
#include "system/file.h"

static const char EXTENSION[] = ".claims";
static const char GRIFT_LEFT[] = "-left.grift";
static const char GRIFT_RIGHT[] = "-right.grift";

static const char *program_path(const char *base, const char *side, const Adapter *adapter) {
    return text_format("%s-%s%s", base, side, adapter->extension);
}

typedef struct {
    const CounterexampleReport *report;
    CheckOptions options;
    uint32_t verdict;
} Recheck;

static void check_as_test_would(void *data) {
    Recheck *recheck = data;
    Parsed left = parse(source_new("", recheck->report->left, strlen(recheck->report->left)));
    Parsed right = parse(source_new("", recheck->report->right, strlen(recheck->report->right)));
    recheck->verdict =
        check_claim(elaborate_claim(left, right, (ElabOptions){0}), recheck->options).kind;
}

static void put_comment(Buffer *out, const char *text) {
    put(out, "// ");
    for (text = utf8_repaired(text); *text; text++)
        put_bytes(out, is_line_end(*text) ? " " : text, 1);
    put_char(out, '\n');
}

static void save_text(const char *path, const char *text) {
    Buffer contents = {0};
    put(&contents, text);
    file_replace(path, &contents);
}

typedef struct {
    const SaveFolder *folder;
    const CounterexampleReport *report;
    const char *path; /* once it is saved */
} CounterexampleFile;

static const char *file_name_for(const CounterexampleReport *report) {
    return text_format("%s-%012" PRIx64, report->law, counterexample_hash(report, 0) >> 16);
}

static void save_grift_files(void *data) {
    CounterexampleFile *file = data;
    const char *base = path_join(file->folder->path, file_name_for(file->report));
    const char *path = text_format("%s%s", base, GRIFT_LEFT);
    save_text(text_format("%s%s", base, GRIFT_RIGHT), text_format("%s\n", file->report->right));
    save_text(path, text_format("%s\n", file->report->left));
    file->path = path;
}

static void save_files(void *data) {
    CounterexampleFile *file = data;
    const CounterexampleReport *report = file->report;
    const Campaign *campaign = file->folder->campaign;
    const Adapter *adapter = campaign->setup.adapter;
    const char *name = file_name_for(report);
    const char *base = path_join(file->folder->path, name);
    Recheck today = {report, check_defaults(), EXPECT_REJECTED};
    today.options.run = campaign->setup.options.run;
    attempt_input(check_as_test_would, &today);
    Buffer claims = {0};
    put_comment(&claims,
                text_format("A counterexample to the law `%s`: %s.", report->law, report->reason));
    if (report->known_failure)
        put_comment(&claims, text_format("It is the known failure of %s.", report->known_failure));
    if (adapter) {
        put_comment(&claims,
                    "It is the adapter's. The verdict below is that of gradcheck's own machine.");
        save_text(program_path(base, "left", adapter), report->left_file);
        save_text(program_path(base, "right", adapter), report->right_file);
    }
    put_comment(&claims, text_format("Replay: %s", report->replay));
    putf(&claims, "=== %s: %s semantics=%s", name, expectation_name(today.verdict),
         today.options.run.semantics->name);
    if (today.options.run.fuel != DEFAULT_FUEL)
        putf(&claims, " fuel=%" PRIu64, today.options.run.fuel);
    putf(&claims, "\n%s\n---\n%s\n", report->left, report->right);
    const char *path = text_format("%s%s", base, EXTENSION);
    file_replace(path, &claims);
    file->path = path;
}

const char *save_counterexample(const SaveFolder *folder, const CounterexampleReport *report) {
    CounterexampleFile file = {folder, report, NULL};
    if (folder->path)
        folder->try_to_save(campaign_is_on_grift(folder->campaign) ? save_grift_files : save_files,
                            &file);
    return file.path;
}

typedef struct {
    const char *path, *text;
} VariantFile;

static void save_variant_file(void *data) {
    const VariantFile *file = data;
    save_text(file->path, file->text);
}

bool save_variant(const SaveFolder *folder, uint64_t index) {
    const Lattice *lattice = folder->campaign->lattice;
    const Source *source = lattice_grift_source(lattice, lattice_point(lattice, index));
    const char *name = text_format("variant-%" PRIu64 "-%08" PRIx64 ".grift", index,
                                   text_hash(source->text, source->length, 0) >> 32);
    VariantFile file = {path_join(folder->path, name), source->text};
    return folder->try_to_save(save_variant_file, &file);
}

void remove_saved_counterexample(const Campaign *campaign, const char *path) {
    unlink(path);
    if (campaign_is_on_grift(campaign)) {
        int length = (int)(strlen(path) - strlen(GRIFT_LEFT));
        unlink(text_format("%.*s%s", length, path, GRIFT_RIGHT));
        return;
    }
    const Adapter *adapter = campaign->setup.adapter;
    const char *base = text_copy(path, strlen(path) - strlen(EXTENSION));
    if (adapter) {
        unlink(program_path(base, "left", adapter));
        unlink(program_path(base, "right", adapter));
    }
}
