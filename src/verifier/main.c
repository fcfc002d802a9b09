/* gradcheck-verify: the trusted base as a program by itself. docs/reference/trust.md lists what it
 * links. */
#include <signal.h>
#include <stdio.h>
#include <string.h>

#include "base/fail.h"
#include "base/limits.h"
#include "base/visible.h"
#include "system/file.h"
#include "system/stack.h"
#include "trusted/core/print_type.h"
#include "trusted/elab/elab.h"
#include "trusted/proof/file.h"

#define USAGE "gradcheck-verify [--core|--defer-type-errors] PROOF M N"

/* Those of `gradcheck verify`. */
typedef enum { STATUS_OK, STATUS_REFUSED, STATUS_BAD_INPUT = 2, STATUS_INTERNAL = 70 } Status;

typedef struct {
    char **arguments; /* ended by NULL */
    const Failure *failure;
    Status status;
} Invocation;

typedef struct {
    bool help;
    ElabOptions options;
    Vec(const char *) paths;
} Request;

static void print_line(FILE *stream, const char *text) {
    Buffer line = {0};
    put_visible(&line, text, strlen(text));
    if (fprintf(stream, "%s\n", buffer_text(&line)) < 0 || fflush(stream) != 0)
        fail("cannot write the answer");
}

static Request read_request(char **arguments) {
    Request request = {0};
    for (; *arguments; arguments++) {
        const char *word = *arguments;
        if (text_equal(word, "--core"))
            request.options.core = true;
        else if (text_equal(word, "--defer-type-errors"))
            request.options.defer = true;
        else if (text_equal(word, "--help"))
            request.help = true;
        else if (word[0] == '-' && word[1] != '\0')
            fail("unknown option `%s`; usage: " USAGE, word);
        else
            VEC_PUSH(&request.paths, word);
    }
    return request;
}

static Status verify(const char *const *paths, ElabOptions options) {
    const Source *file = file_read(paths[0], MAX_PROOF_BYTES);
    Parsed left = parse(file_read(paths[1], MAX_FILE_BYTES));
    Parsed right = parse(file_read(paths[2], MAX_FILE_BYTES));
    Claim claim = elaborate_claim(left, right, options);
    Verification result = verify_proof_file(file, claim.left.term, claim.right.term);
    if (!result.proof) {
        const char *node = result.at_node ? text_format(", node %zu", result.node) : "";
        print_line(stdout, text_format("refused  %s%s: %s", file->name, node, result.refusal));
        return STATUS_REFUSED;
    }
    const char *c = quote_deriv(result.proof->c, left.says_int || right.says_int);
    const char *basis = "";
    if (result.steps > 0)
        basis = "  (by rewriting)";
    else if (term_has_perturb(claim.right.term))
        basis = "  (no theorem covers `perturb`)";
    print_line(stdout, text_format("verified  %s ⊑ %s : %s%s", left.source->name,
                                   right.source->name, c, basis));
    if (!basis[0]) {
        print_line(stdout, "");
        print_line(stdout, "  covered by the Coq theorem `graduality`");
    }
    return STATUS_OK;
}

static void answer(void *data) {
    Invocation *call = data;
    Request request = read_request(call->arguments);
    if (request.help)
        print_line(stdout,
                   "Usage: " USAGE "\nChecks a stored proof of M ⊑ N. A refused proof exits 1.");
    else if (request.paths.count != 3)
        fail("usage: " USAGE);
    else
        call->status = verify(request.paths.items, request.options);
}

static void report_failure(void *data) {
    const Failure *failure = ((const Invocation *)data)->failure;
    const char *place = failure->file ? failure->file : "gradcheck-verify";
    if (failure->source)
        place = source_place(failure->source, failure->span);
    print_line(stderr, text_format("%s: error: %s", place, failure->message));
}

static void run(void *data) {
    Invocation call = *(Invocation *)data; /* a copy that the collector can see */
    call.failure = attempt(answer, &call);
    if (call.failure) {
        call.status = call.failure->kind == FAILURE_INTERNAL ? STATUS_INTERNAL : STATUS_BAD_INPUT;
        attempt(report_failure, &call);
    }
    ((Invocation *)data)->status = call.status;
}

int main(int argc, char **argv) {
    signal(SIGPIPE, SIG_IGN);
    Invocation call = {.arguments = argv + (argc > 0)};
    if (on_deep_stack(run, &call))
        return (int)call.status;
    fputs("gradcheck-verify: error: out of memory for the stack\n", stderr);
    return STATUS_BAD_INPUT;
}
