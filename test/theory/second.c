#include "theory/second.h"

#include <inttypes.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/fail.h"
#include "checker/report/term_tree.h"

Second second_start(const char *program) {
    int in[2];
    int out[2];
    if (pipe(in) != 0 || pipe(out) != 0 || signal(SIGPIPE, SIG_IGN) == SIG_ERR)
        fail("cannot make pipes");
    pid_t pid = fork();
    if (pid < 0)
        fail("cannot start %s", program);
    if (pid == 0) {
        dup2(in[0], STDIN_FILENO);
        dup2(out[1], STDOUT_FILENO);
        close(in[1]);
        close(out[0]);
        execl(program, program, "serve", (char *)NULL);
        _exit(127);
    }
    close(in[0]);
    close(out[1]);
    return (Second){pid, fdopen(in[1], "w"), fdopen(out[0], "r")};
}

static void send_file(const Second *second, const Buffer *file) {
    if (fprintf(second->questions, "%zu\n", file->length) < 0 ||
        (file->length && fwrite(file->bytes, file->length, 1, second->questions) != 1))
        fail("the second program has stopped reading");
}

static void send_term(const Second *second, const Term *term) {
    Buffer tree = {0};
    put_term_tree(&tree, term);
    send_file(second, &tree);
}

/* A digit, a space, and the rest of a line. */
static Reply receive(const Second *second) {
    char *line = NULL;
    size_t room = 0;
    ssize_t length = fflush(second->questions) == 0 ? getline(&line, &room, second->answers) : -1;
    Reply reply = {0};
    if (length >= 3)
        reply = (Reply){line[0] - '0', text_copy(line + 2, (size_t)length - 3)};
    free(line);
    if (!reply.text)
        fail("the second program ended without an answer");
    return reply;
}

Reply second_verify(const Second *second, const Buffer *proof, const Term *left,
                    const Term *right) {
    fputs("verify\n", second->questions);
    send_file(second, proof);
    send_term(second, left);
    send_term(second, right);
    return receive(second);
}

Reply second_run(const Second *second, const Term *term, uint64_t fuel) {
    fprintf(second->questions, "run %" PRIu64 "\n", fuel);
    send_term(second, term);
    return receive(second);
}

void second_stop(const Second *second) {
    int status;
    fclose(second->questions);
    fclose(second->answers);
    if (waitpid(second->pid, &status, 0) < 0 || status != 0)
        fail("the second program ended badly");
}
