#include "checker/prove/proof_file.h"
#include "checker/report/coq/claim.h"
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

/* Why that kind of file cannot be written for the verdict, or NULL. */
static const char *obstacle(const Verdict *verdict, void (*put_file)(Buffer *, const Verdict *)) {
    if (put_file == put_html)
        return NULL;
    if (put_file == put_coq &&
        (term_has_perturb(verdict->claim.left.term) || term_has_perturb(verdict->claim.right.term)))
        return "the theorem does not cover `perturb`";
    bool takes_rewriting = put_file != put_latex && put_file != put_coq;
    if (verdict->empty.proof || (verdict->rewriting && takes_rewriting))
        return NULL;
    return "there is no derivation";
}

static void export(const Options *options, const Verdict *verdict, const char *path,
                   void (*put_file)(Buffer *, const Verdict *)) {
    if (!path)
        return;

    const char *reason = obstacle(verdict, put_file);
    if (!reason) {
        try_to_save(save_export, &(Export){verdict, path, put_file});
        return;
    }
    Page note = new_diagnostic_page(options);
    say(&note, "%s: not written, since %s\n", path, reason);
    write_diagnostic(&note);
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
    Verdict verdict = check_on(adapter, claim, options_for_program(options, &claim.left));
    export(options, &verdict, options->proof, put_verdict_proof);
    export(options, &verdict, options->latex, put_latex);
    export(options, &verdict, options->coq, put_coq);
    export(options, &verdict, options->html, put_html);
    report(options, &verdict);
    Exit status = exit_for_check(options, &verdict);
    /* Or `gradcheck --coq F.v M N && coqc F.v` would check an older file. */
    if (status == EXIT_YES && options->coq && obstacle(&verdict, put_coq))
        return EXIT_DONT_KNOW;
    return status;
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
        "  --coq FILE.v           write the claim as a theorem, for coqc to check\n"
        "  --html FILE            write a page with the derivation and the four runs\n" ADAPTER_FLAG
        "\n"
        "Two folders are checked file by file, and each program must have a partner:\n"
        "  --jobs N               processes to use (default: one for each core)\n"
        "  --shard K/N            only every N-th pair, from the K-th\n"
        "  --junit FILE           also write JUnit XML\n"
        "\n"
        "Examples:\n"
        "  gradcheck after/ before/ --deny-new-errors\n"
        "  gradcheck -e 'fun x : Nat . x' -e 'fun x . x'\n",
};
