/* The command gets a scratch folder and a process group of its own, so that all that it makes and
 * starts can be removed at once. That happens however it ends, and however gradcheck does. */
#include "system/process.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "base/fail.h"
#include "base/limits.h"
#include "system/file.h"
#include "system/folder.h"
#include "system/interrupt.h"

extern char **environ; /* NOLINT(readability-redundant-declaration): POSIX has it in no header */

struct Workspace {
    char *folder;
    pid_t guard; /* 0 until it has started */
    int lifeline;
    void (*body)(Workspace *, void *);
    void *data;
};

typedef struct {
    Workspace *workspace;
    ShellCommand command;
    pid_t child;        /* 0 until it has started */
    int output, errors; /* -1 if closed */
    Transcript transcript;
} Process;

/* SIGKILL cannot be caught, so a second shell stands guard. Its lifeline brings each command's
 * group, and an empty line when that has ended. It cleans up if the pipe closes, as it does when
 * gradcheck dies. */
static const char GUARD[] = "group=; while read -r line; do group=$line; done; "
                            "[ -z \"$group\" ] || kill -s KILL -- \"-$group\"; "
                            "chmod -R u+rwx -- \"$1\"; rm -rf -- \"$1\"";

/* -1 stands for /dev/null. */
static void redirect(posix_spawn_file_actions_t *files, int stream, int descriptor) {
    if (descriptor < 0)
        posix_spawn_file_actions_addopen(files, stream, "/dev/null", O_RDWR, 0);
    else
        posix_spawn_file_actions_adddup2(files, descriptor, stream);
}

/* Starts a shell in a group of its own, with the signals that gradcheck ignores given back. Takes
 * over the descriptors. */
static pid_t spawn(const char *const *arguments, int input, int output, int errors) {
    posix_spawn_file_actions_t files;
    posix_spawnattr_t attributes;
    sigset_t restored;
    pid_t child = 0;
    sigemptyset(&restored);
    sigaddset(&restored, SIGPIPE);
    sigaddset(&restored, SIGXFSZ);
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setsigdefault(&attributes, &restored);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGDEF);
    posix_spawn_file_actions_init(&files);
    redirect(&files, STDOUT_FILENO, output);
    redirect(&files, STDERR_FILENO, errors);
    redirect(&files, STDIN_FILENO, input);
    int error =
        posix_spawn(&child, "/bin/sh", &files, &attributes, (char *const *)arguments, environ);
    posix_spawn_file_actions_destroy(&files);
    posix_spawnattr_destroy(&attributes);
    if (input >= 0)
        close(input);
    if (output >= 0)
        close(output);
    if (errors >= 0 && errors != output)
        close(errors);
    if (error)
        fail("cannot run the adapter's command: %s", strerror(error));
    return child;
}

static void open_pipe(int *reading, int *writing) {
    int ends[2];
    if (!pipe_create(ends))
        fail("cannot run the adapter's command: %s", strerror(errno));
    *reading = ends[0];
    *writing = ends[1];
}

static void start(Process *p) {
    int output;
    open_pipe(&p->output, &output);
    int errors = output;
    if (p->command.errors_apart)
        open_pipe(&p->errors, &errors);
    p->child = spawn((const char *[]){"sh", "-c", p->command.text, NULL}, -1, output, errors);
    const char *group = text_format("%ld\n", (long)p->child);
    write_fully(p->workspace->lifeline, group, strlen(group));
}

/* Leaves the child unreaped, so that its number still names its group. */
static bool has_ended(Process *p) {
    siginfo_t info = {0};
    if (waitid(P_PID, (id_t)p->child, &info, WEXITED | WNOHANG | WNOWAIT) != 0 || info.si_pid == 0)
        return false;
    p->transcript.ending = info.si_code == CLD_EXITED ? ENDING_EXITED : ENDING_SIGNALLED;
    p->transcript.code = info.si_status;
    return true;
}

static bool mentions(const Buffer *output, const char *text) {
    size_t length = strlen(text);
    for (size_t at = 0; at + length <= output->length; at++)
        if (memcmp(output->bytes + at, text, length) == 0)
            return true;
    return false;
}

/* A shell whose command dies of signal n exits with 128 + n, but so may any program. The two differ
 * only in that the shell also prints the signal's description, such as "Aborted". */
static void notice_relayed_signal(Transcript *t) {
    enum { RELAYED = 128, LAST_SIGNAL = 31 };
    int number = t->code - RELAYED;
    if (t->ending != ENDING_EXITED || number < 1 || number > LAST_SIGNAL ||
        !(mentions(&t->output, strsignal(number)) || mentions(&t->errors, strsignal(number))))
        return;
    t->ending = ENDING_SIGNALLED;
    t->code = number;
}

static void close_stream(int *descriptor) {
    if (*descriptor >= 0)
        close(*descriptor);
    *descriptor = -1;
}

/* Whether there was anything to read. */
static bool read_stream(int *descriptor, Buffer *out) {
    char chunk[1 << 14];
    ssize_t count = read(*descriptor, chunk, sizeof chunk);
    if (count > 0)
        put_bytes(out, chunk, (size_t)count);
    if (count == 0)
        close_stream(descriptor);
    return count > 0;
}

/* A program may log without end, and it is the last words that say how it ended. */
static void keep_the_end(Buffer *errors) {
    if (errors->length < 2 * (size_t)MAX_OUTPUT_BYTES)
        return;
    memmove(errors->bytes, errors->bytes + errors->length - MAX_OUTPUT_BYTES, MAX_OUTPUT_BYTES);
    errors->length = MAX_OUTPUT_BYTES;
}

/* Whether there was any output within that time. */
static bool take_output(Process *p, int milliseconds) {
    if (p->output < 0 && p->errors < 0) { /* the end is probably near */
        nanosleep(&(struct timespec){.tv_nsec = milliseconds > 0 ? 100000 : 0}, NULL);
        return false;
    }
    struct pollfd streams[] = {{p->output, POLLIN, 0}, {p->errors, POLLIN, 0}};
    if (poll(streams, 2, milliseconds) <= 0)
        return false;
    bool printed = streams[0].revents && read_stream(&p->output, &p->transcript.output);
    bool complained = streams[1].revents && read_stream(&p->errors, &p->transcript.errors);
    keep_the_end(&p->transcript.errors);
    return printed || complained;
}

/* It waits for the shell and not for the end of the output, which a stray child may hold open. */
static void start_and_watch(void *data) {
    enum { DRAIN_MILLISECONDS = 2000 };
    Process *p = data;
    uint64_t deadline = milliseconds_now() + p->command.milliseconds;
    start(p);
    p->transcript = (Transcript){.ending = ENDING_TIMED_OUT, .output.limit = p->command.most_bytes};
    while (!has_ended(p) && !p->transcript.output.cut && !interrupt_signal() &&
           milliseconds_now() < deadline)
        take_output(p, 20);
    kill(-p->child, SIGKILL);
    deadline = milliseconds_now() + DRAIN_MILLISECONDS;
    while (!p->transcript.output.cut && take_output(p, 0) && milliseconds_now() < deadline)
        ;
    if (p->transcript.output.cut)
        p->transcript.ending = ENDING_TALKED_TOO_MUCH;
    notice_relayed_signal(&p->transcript);
    stop_check();
}

static void end_group(pid_t leader) {
    if (leader <= 0)
        return;
    kill(-leader, SIGKILL);
    while (waitpid(leader, NULL, 0) < 0 && errno == EINTR)
        ;
}

Transcript workspace_run(Workspace *workspace, ShellCommand command) {
    Process p = {workspace, command, .output = -1, .errors = -1};
    const Failure *failure = attempt(start_and_watch, &p);
    close_stream(&p.output);
    close_stream(&p.errors);
    end_group(p.child);
    write_fully(workspace->lifeline, "\n", 1);
    if (failure)
        fail_with(*failure);
    return p.transcript;
}

static void guard_and_work(void *data) {
    Workspace *w = data;
    int far_end;
    open_pipe(&far_end, &w->lifeline);
    w->guard = spawn((const char *[]){"sh", "-c", GUARD, "sh", w->folder, NULL}, far_end, -1, -1);
    w->body(w, w->data);
}

static void work_and_clean_up(void *data) {
    Workspace *w = data;
    if (!mkdtemp(w->folder))
        fail_in(path_folder(w->folder), "cannot make a scratch folder: %s", strerror(errno));
    const Failure *failure = attempt(guard_and_work, w);
    folder_remove(w->folder);
    end_group(w->guard);
    close_stream(&w->lifeline);
    if (failure)
        fail_with(*failure);
}

/* The command may change folder, so a relative TMPDIR is made absolute, in its environment too. */
static const char *temporary_folder(void) {
    const char *folder = getenv("TMPDIR");
    if (!folder || !*folder)
        return "/tmp";
    if (folder[0] == '/')
        return folder;
    char *absolute = realpath(folder, NULL);
    if (!absolute)
        fail_in(folder, "cannot make a scratch folder: %s", strerror(errno));
    folder = text_format("%s", absolute);
    free(absolute);
    setenv("TMPDIR", folder, true);
    return folder;
}

void workspace_with(void (*body)(Workspace *, void *), void *data) {
    const char *folder = text_format("%s/" WORKSPACE_PREFIX "XXXXXX", temporary_folder());
    Workspace workspace = {.folder = (char *)folder, .lifeline = -1, .body = body, .data = data};
    interrupt_deferred(work_and_clean_up, &workspace);
}

const char *workspace_folder(const Workspace *workspace) {
    return workspace->folder;
}

typedef struct {
    Job job;
    Transcript transcript;
} JobRun;

static void run_job(Workspace *workspace, void *data) {
    JobRun *run = data;
    const char *path = path_join(workspace->folder, run->job.file_name);
    file_create(path, run->job.contents, strlen(run->job.contents), 0600);
    ShellCommand command = {run->job.command(run->job.data, path), run->job.milliseconds,
                            MAX_OUTPUT_BYTES, false};
    run->transcript = workspace_run(workspace, command);
}

Transcript process_run(Job job) {
    JobRun run = {.job = job};
    workspace_with(run_job, &run);
    return run.transcript;
}
