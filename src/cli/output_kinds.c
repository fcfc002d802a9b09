/* People write HTML, LaTeX and Coq by hand, so only gradcheck's own counts as an earlier report.
 * Nobody writes JUnit by hand, so any tool's does. Each test must go on knowing what releases
 * wrote. */
#include "cli/output_kinds.h"

#include "checker/report/coq/claim.h"
#include "cli/options.h"
#include "trusted/proof/file.h"

static bool starts_with(const char *text, const char *prefix) {
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

static bool is_proof(const char *start) {
    return start[0] == '{' && strstr(start, "\"format\"") && strstr(start, "\"" PROOF_FORMAT "\"");
}

static bool is_latex(const char *start) {
    return starts_with(start, "% Written by gradcheck");
}

static bool is_coq(const char *start) {
    return starts_with(start, COQ_FILE_START);
}

static bool is_page(const char *start) {
    return starts_with(start, "<!DOCTYPE html>") &&
           strstr(start,
                  "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'");
}

/* What follows an XML document's declarations and comments. */
static const char *xml_root(const char *text) {
    while (starts_with(text, "<?xml") || starts_with(text, "<!")) {
        const char *closer = starts_with(text, "<!--") ? "-->" : ">";
        const char *end = strstr(text, closer);
        if (!end)
            break;
        text = end + strlen(closer);
        text += strspn(text, " \t\r\n");
    }
    return text;
}

static bool is_junit(const char *start) {
    const char *root = xml_root(start);
    return text_word_index("<testsuites <testsuite", root, strcspn(root, " \t\r\n/>")) >= 0;
}

static bool is_sarif(const char *start) {
    return start[0] == '{' && strstr(start, "\"$schema\"") && strstr(start, "sarif") &&
           strstr(start, "\"gradcheck\"");
}

/* One that git wrote may be somebody's work, and has the hashes that gradcheck's lacks. */
static bool is_patch(const char *start) {
    return starts_with(start, "diff --git ") && !strstr(start, "\nindex ");
}

const OutputKind OUTPUT_KINDS[] = {
    {"proof", offsetof(Options, proof), "a proof file", is_proof},
    {"latex", offsetof(Options, latex), "a document that gradcheck wrote", is_latex},
    {"coq", offsetof(Options, coq), "a Coq file that gradcheck wrote", is_coq},
    {"html", offsetof(Options, html), "a page that gradcheck wrote", is_page},
    {"junit", offsetof(Options, junit), "JUnit XML", is_junit},
    {"sarif", offsetof(Options, sarif), "SARIF that gradcheck wrote", is_sarif},
    {"patch", offsetof(Options, patch), "a patch that gradcheck wrote", is_patch},
    {"baseline", offsetof(Options, baseline), "a baseline", NULL},
    {0},
};
