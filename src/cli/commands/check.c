#include "cli/commands/check.h"

#include <unistd.h>

#include "adapter/run/check.h"
#include "base/arith.h"
#include "checker/report/html/page.h"
#include "checker/report/latex/document.h"
#include "checker/report/tree.h"
#include "checker/report/verdict.h"
#include "checker/report/verdict_data.h"
#include "system/terminal.h"
#include "trusted/proof/file.h"

enum { MAX_SHOWN_NODES = 100000, DEFAULT_WIDTH = 100, LEAST_WIDTH = 40 };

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

static uint32_t derivation_width(void) {
    uint32_t columns = terminal_columns(STDOUT_FILENO);
    return columns ? MAX(columns, (uint32_t)LEAST_WIDTH) : DEFAULT_WIDTH;
}

bool lacks_theorem(const Options *options, const Verdict *verdict) {
    return options->require_theorem && verdict->kind == VERDICT_PROVED &&
           verdict_basis(verdict) != BASIS_DERIVATION;
}

const char *basis_word(Basis basis) {
    return text_format(" basis=%s", BASIS_NAMES[basis]);
}

void say_check(Page *page, const Options *options, const Verdict *verdict) {
    if (options->derivation)
        page->style.width = derivation_width();
    say_verdict(page, verdict);
    if (lacks_theorem(options, verdict))
        say_row(page, "note",
                text_format("--require-theorem does not accept the basis `%s`",
                            BASIS_NAMES[verdict_basis(verdict)]));
    if (!options->derivation || !verdict_judgment(verdict).proof)
        return;
    Outline outline =
        outline_of(verdict_judgment(verdict), claim_says_int(&verdict->claim), MAX_SHOWN_NODES);
    say(page, "\n");
    say_outline(page, &outline);
}

json_t *json_check(const Options *options, const Verdict *verdict) {
    json_t *json = json_verdict(verdict);
    if (!options->derivation)
        return json;
    json_t *derivation = json_null();
    if (verdict->empty.proof) {
        Outline outline = outline_as_data(verdict_judgment(verdict), MAX_SHOWN_NODES);
        derivation = json_outline(&outline);
    }
    json_object_set_new(json, "derivation", derivation);
    return json;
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

static Exit exit_for_new_errors(NewErrors new_errors) {
    switch (new_errors) {
    case NEW_ERRORS_NONE: return EXIT_YES;
    case NEW_ERRORS_FOUND: return EXIT_NO;
    case NEW_ERRORS_UNKNOWN: return EXIT_DONT_KNOW;
    }
    UNREACHABLE();
}

Exit exit_for_check(const Options *options, const Verdict *verdict) {
    Exit status = exit_for_verdict(verdict->kind);
    if (status == EXIT_YES && options->deny_new_errors)
        status = exit_for_new_errors(verdict_new_errors(verdict));
    if (status == EXIT_YES && lacks_theorem(options, verdict))
        return EXIT_DONT_KNOW;
    return status;
}

Verdict check_on(const Adapter *adapter, Claim claim, CheckOptions check) {
    return adapter ? adapter_check_claim(adapter, claim, check) : check_claim(claim, check);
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
