#include "cli/batch/suite.h"

static void check_updatable(const Corpus *corpus) {
    for (size_t i = 0; i < corpus->files.count; i++)
        if (!corpus->files.items[i].ordinary)
            fail_in(corpus->files.items[i].path, "--update needs an ordinary file");
}

static Corpus load_corpus(const Options *options) {
    const char **paths = NEW_ARRAY(const char *, options->operands.count);
    for (size_t i = 0; i < options->operands.count; i++) {
        if (options->operands.items[i].is_program)
            fail("test takes files and folders, not -e");
        paths[i] = options->operands.items[i].text;
    }
    Corpus corpus = corpus_load(paths, options->operands.count,
                                (Selection){options->filter, options_shard(options)});
    check_spares_corpus(options, &corpus);
    if (options->update)
        check_updatable(&corpus);
    return corpus;
}

Exit command_test(const Options *options) {
    return run_suite(options, load_corpus(options));
}

const Help TEST_HELP = {
    .summary = "  gradcheck test PATH...       run .claims files, or the folders that hold them\n",
    .text = "Usage: gradcheck test PATH...\n"
            "Runs the claims in .claims files, or in folders of them. FILE:LINE runs one claim.\n"
            "\n"
            "  --extensional          with no derivation, also prove by evaluation or by "
            "rewriting\n" CALLERS_FLAG THEOREM_FLAG
            "  --filter TEXT          only claims whose names hold TEXT\n"
            "  --jobs N               processes to use (default: one for each core)\n"
            "  --shard K/N            only every N-th claim, from the K-th\n"
            "  --junit FILE           also write JUnit XML\n"
            "  --update               rewrite stale expectations\n"
            "\n"
            "Example:\n"
            "  gradcheck test corpus --junit report.xml\n",
};
