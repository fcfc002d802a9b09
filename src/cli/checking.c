#include "cli/checking.h"

#include <unistd.h>

#include "adapter/run/check.h"
#include "base/arith.h"
#include "checker/report/tree.h"
#include "checker/report/verdict.h"
#include "checker/report/verdict_data.h"
#include "system/terminal.h"

enum { MAX_SHOWN_NODES = 100000, DEFAULT_WIDTH = 100, LEAST_WIDTH = 40 };

static uint32_t derivation_width(void) {
    uint32_t columns = terminal_columns(STDOUT_FILENO);
    return columns ? MAX(columns, (uint32_t)LEAST_WIDTH) : DEFAULT_WIDTH;
}

bool lacks_theorem(const Options *options, const Verdict *verdict) {
    return options->require_theorem && verdict->kind == VERDICT_PROVED && !verdict_theorem(verdict);
}

const char *basis_words(const Verdict *verdict) {
    Basis basis = verdict_basis(verdict);
    if (basis == BASIS_DERIVATION && !verdict_theorem(verdict))
        return THEOREM_WORDS " theorem=none";
    return text_format(" basis=%s", BASIS_NAMES[basis]);
}

static const char *unaccepted(const Verdict *verdict) {
    Basis basis = verdict_basis(verdict);
    if (basis == BASIS_DERIVATION)
        return "a program with `perturb`";
    return text_format("the basis `%s`", BASIS_NAMES[basis]);
}

void say_check(Page *page, const Options *options, const Verdict *verdict) {
    if (options->derivation)
        page->style.width = derivation_width();
    say_verdict(page, verdict);
    if (lacks_theorem(options, verdict))
        say_row(page, "note",
                text_format("--require-theorem does not accept %s", unaccepted(verdict)));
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

static Exit exit_for_new_errors(NewErrors new_errors) {
    switch (new_errors) {
    case NEW_ERRORS_NONE: return EXIT_YES;
    case NEW_ERRORS_FOUND: return EXIT_NO;
    case NEW_ERRORS_UNKNOWN: return EXIT_DONT_KNOW;
    }
    UNREACHABLE();
}

Exit exit_for_check(const Options *options, const Verdict *verdict) {
    if (verdict->probing.moved_seal)
        return EXIT_NO;
    Exit status = exit_for_verdict(verdict->kind);
    if (status == EXIT_YES && options->deny_new_errors)
        status = exit_for_new_errors(verdict_new_errors(verdict));
    if (status == EXIT_YES && lacks_theorem(options, verdict))
        return EXIT_DONT_KNOW;
    return status;
}

Verdict check_on(const Adapter *adapter, Claim claim, CheckOptions check) {
    if (adapter && claim.left.parsed.grift)
        fail("no adapter runs a Grift program, so this has no --impl");
    return adapter ? adapter_check_claim(adapter, claim, check) : check_claim(claim, check);
}
