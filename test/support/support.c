#include "support/support.h"

#include "checker/print/print.h"
#include "trusted/read/parse_type.h"

void check_contains(const char *text, const char *part, bool wanted, const char *file, int line) {
    if (text && (strstr(text, part) != NULL) == wanted)
        return;
    print_error("expected %s`%s` in:\n%.2000s\n", wanted ? "" : "no ", part, text ? text : "NULL");
    _fail(file, line);
}

const Source *source_of(const char *text) {
    return source_new("test", text, strlen(text));
}

const Type *type_of(const char *text) {
    Lexer lexer = lexer_start(source_of(text));
    return parse_type(&lexer);
}

const Deriv *deriv_of(const char *text) {
    return parse_deriv_source(source_of(text), &(bool){false});
}

const Pert *pert_of(const char *text) {
    Lexer lexer = lexer_start(source_of(text));
    return parse_pert(&lexer);
}

const Term *term_of(const char *text) {
    return elaborate(parse(source_of(text)), (ElabOptions){0}, NULL).term;
}

Claim claim_of(const char *left, const char *right) {
    return elaborate_claim(parse(source_of(left)), parse(source_of(right)), (ElabOptions){0});
}

Claim claim_of_exprs(const Expr *left, const Expr *right) {
    return elaborate_claim((Parsed){.expr = left}, (Parsed){.expr = right}, (ElabOptions){0});
}

Verdict verdict_of(const char *left, const char *right) {
    return check_claim(claim_of(left, right), check_defaults());
}

const char *text_of(const Term *term) {
    return print_term(term, (Layout){0});
}

const char *complaint(void (*body)(void *), const void *data) {
    const Failure *failure = attempt(body, (void *)data);
    if (!failure || !failure->source)
        return failure ? failure->message : "accepted";
    Position at = source_position(failure->source, failure->span.start);
    return text_format("%u:%u: %s", at.line, at.column, failure->message);
}

static void elaborate_text(void *text) {
    term_of(text);
}

const char *complaint_about(const char *text) {
    return complaint(elaborate_text, text);
}

const char *nest(const char *before, const char *middle, const char *after, size_t n) {
    Buffer out = {0};
    for (size_t i = 0; i < n; i++)
        put(&out, before);
    put(&out, middle);
    for (size_t i = 0; i < n; i++)
        put(&out, after);
    return buffer_text(&out);
}

const char *doubled(size_t n, const char *body) {
    return text_format("let p = 1 in %s", nest("let p = (p, p) in ", body, "", n));
}
