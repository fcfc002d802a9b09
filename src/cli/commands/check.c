#include "checker/prove/proof_file.h"
#include "checker/report/html/page.h"
#include "checker/report/latex/document.h"
#include "cli/batch/folders.h"
#include "cli/checking.h"

typedef struct {
    const Verdict *verdict;
    const char *path;
    void (*put_file)(Buffer *, const Verdict *);
} Export;

static void save_export(void *data) {
    const Export *e = data;
    Buffer contents = {0};
    e->put_file(&contents, e->verdict);
    write_file(e->path, &contents);
}

static void export(const Options *options, const Verdict *verdict, const char *path,
                   void (*put_file)(Buffer *, const Verdict *)) {
    if (!path)
        return;

    bool proof_of_rewriting = verdict->rewriting && put_file != put_latex;
    if (!verdict->empty.proof && !proof_of_rewriting && put_file != put_html) {
        Page note = new_diagnostic_page(options);
        say(&note, "%s: not written, since there is no derivation\n", path);
        write_diagnostic(&note);
        return;
    }
    try_to_save(save_export, &(Export){verdict, path, put_file});
}

static void report(const Options *options, const Verdict *verdict) {
    if (options->json) {
        write_json(json_check(options, verdict));
        return;
    }
    Page page = new_page(options);
    say_check(&page, options, verdict);
    write_page(options, &page);
}

static void put_verdict_proof(Buffer *out, const Verdict *verdict) {
    if (verdict->rewriting)
        put_rewriting_file(out, verdict->rewriting, verdict->empty.left, verdict->empty.right);
    else
        put_proof_file(out, verdict_judgment(verdict));
}

Exit command_check(const Options *options) {
    if (operands_are_folders(options))
        return check_folders(options);
    Claim claim = read_claim(options, 0);
    const Adapter *adapter = open_adapter(options);
    Verdict verdict = check_on(adapter, claim, options_for_check(options));
    export(options, &verdict, options->proof, put_verdict_proof);
    export(options, &verdict, options->latex, put_latex);
    export(options, &verdict, options->html, put_html);
    report(options, &verdict);
    return exit_for_check(options, &verdict);
}

const Help CHECK_HELP = {
    .summary = "  gradcheck M.gtlc N.gtlc      is M ⊑ N? (also: gradcheck check M N)\n"
               "  gradcheck AFTER/ BEFORE/     the same for each pair of files in two folders\n",
    .text =
        "Usage: gradcheck [check] M N\n"
        "Looks for a derivation of M ⊑ N, has the kernel check it, and runs both programs.\n"
        "The verdict is proved (exit 0), refuted or violation (1), or unproved (3).\n"
        "\n"
        "  --deny-new-errors      exit 1 if M can fail where N returns, and 3 if "
        "unknown\n" CALLERS_FLAG THEOREM_FLAG
        "  --extensional          with no derivation, also prove by evaluation or by rewriting\n"
        "  --derivation           print the derivation as a tree\n"
        "  --proof FILE           write it as JSON, for `gradcheck verify`\n"
        "  --latex FILE           write it as a LaTeX document\n"
        "  --html FILE            write a page with the derivation and the four runs\n" ADAPTER_FLAG
        "\n"
        "Two folders are checked file by file, and each .gtlc file must have a partner:\n"
        "  --jobs N               processes to use (default: one for each core)\n"
        "  --shard K/N            only every N-th pair, from the K-th\n"
        "  --junit FILE           also write JUnit XML\n"
        "\n"
        "Examples:\n"
        "  gradcheck after/ before/ --deny-new-errors\n"
        "  gradcheck -e 'fun x : Nat . x' -e 'fun x . x'\n",
};
