/* Workers append each form of a counterexample to one shared file, the mailbox. The reporter
 * empties it now and then, and keeps the latest form of each. When a task's results arrive, the
 * forms of its claims are out of date, and are dropped. */
#include "fuzzer/runner/pending.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

#include "base/fail.h"
#include "system/file.h"
#include "system/interrupt.h"

static uint64_t path_hash(const char *path) {
    return text_hash(path, strlen(path), 0);
}

void pending_keep(PendingReports *pending, const char *path) {
    set_add(&pending->kept, path_hash(path), 1);
}

static void keep_what_is_there(PendingReports *pending) {
    DIR *listing = opendir(pending->folder.path);
    if (!listing)
        return;
    for (const struct dirent *entry; (entry = readdir(listing));)
        pending_keep(pending, path_join(pending->folder.path, entry->d_name));
    closedir(listing);
}

PendingReports pending_open(SaveFolder folder) {
    PendingReports pending = {.folder = folder, .reporter = getpid(), .mailbox = tmpfile()};
    if (pending.mailbox)
        fcntl(fileno(pending.mailbox), F_SETFD, FD_CLOEXEC);
    if (folder.path)
        keep_what_is_there(&pending);
    return pending;
}

static _Noreturn void fail_to_pass_on(void) {
    fail("cannot pass a counterexample on through a scratch file: %s", strerror(errno));
}

/* The processes share the mailbox's offset, so each holds this while it uses it. */
static void set_lock(const PendingReports *pending, short kind) {
    struct flock lock = {.l_type = kind, .l_whence = SEEK_SET};
    while (fcntl(fileno(pending->mailbox), F_SETLKW, &lock) != 0)
        if (errno != EINTR)
            fail_to_pass_on();
}

static bool comes_before(const PendingReport *a, const PendingReport *b) {
    if (a->report.index != b->report.index)
        return a->report.index < b->report.index;
    return a->part < b->part;
}

static void remember(PendingReports *pending, PendingReport draft) {
    size_t place = pending->reports.count;
    while (place > 0 && !comes_before(&pending->reports.items[place - 1], &draft))
        place--;
    if (place < pending->reports.count && !comes_before(&draft, &pending->reports.items[place])) {
        pending->reports.items[place].report = draft.report;
        return;
    }
    VEC_PUSH(&pending->reports, draft);
    PendingReport *slot = &pending->reports.items[place];
    memmove(slot + 1, slot, (pending->reports.count - 1 - place) * sizeof draft);
    *slot = draft;
}

static void send_draft(const PendingReports *pending, const PendingReport *draft) {
    Buffer letter = {0};
    message_put_counterexample(&letter, &draft->report);
    message_put_number(&letter, draft->part);
    message_put_text(&letter, draft->saved);
    int mailbox = fileno(pending->mailbox);
    set_lock(pending, F_WRLCK);
    off_t end = lseek(mailbox, 0, SEEK_END);
    bool sent = write_fully(mailbox, letter.bytes, letter.length);
    int error = errno;
    /* Half a letter would spoil the rest. */
    if (!sent && ftruncate(mailbox, end) != 0)
        error = errno;
    set_lock(pending, F_UNLCK);
    errno = error;
    if (!sent)
        fail_to_pass_on();
}

typedef struct {
    PendingReports *pending;
    PendingReport draft;
    bool first;
} Posting;

static void save_and_post(void *data) {
    Posting *posting = data;
    PendingReports *pending = posting->pending;
    if (posting->first)
        posting->draft.saved = save_counterexample(&pending->folder, &posting->draft.report);
    if (getpid() == pending->reporter)
        remember(pending, posting->draft);
    else
        send_draft(pending, &posting->draft);
}

void pending_post(PendingReports *pending, PendingReport draft, bool first) {
    interrupt_deferred(save_and_post, &(Posting){pending, draft, first});
}

static Message empty_mailbox(const PendingReports *pending) {
    int mailbox = fileno(pending->mailbox);
    set_lock(pending, F_WRLCK);
    off_t length = lseek(mailbox, 0, SEEK_END);
    if (length < 0)
        fail_to_pass_on();
    char *bytes = heap_alloc_bytes((size_t)length + 1);
    if (length > 0 &&
        (pread(mailbox, bytes, (size_t)length, 0) != length || ftruncate(mailbox, 0) != 0))
        fail_to_pass_on();
    set_lock(pending, F_UNLCK);
    return (Message){bytes, bytes + length};
}

void pending_gather(PendingReports *pending) {
    if (!pending->mailbox)
        return;
    for (Message letters = empty_mailbox(pending); letters.next < letters.end;) {
        PendingReport draft = {.report = message_take_counterexample(&letters)};
        draft.part = message_take_number(&letters);
        draft.saved = message_take_text(&letters);
        remember(pending, draft);
    }
}

static void remove_files(const PendingReports *pending, const char *path) {
    if (path && !set_has(&pending->kept, path_hash(path), 1))
        remove_saved_counterexample(pending->folder.campaign, path);
}

void pending_settle(PendingReports *pending, uint64_t last_index) {
    pending_gather(pending);
    size_t left = 0;
    for (size_t i = 0; i < pending->reports.count; i++) {
        if (pending->reports.items[i].report.index <= last_index)
            remove_files(pending, pending->reports.items[i].saved);
        else
            pending->reports.items[left++] = pending->reports.items[i];
    }
    pending->reports.count = left;
}

void pending_close(PendingReports *pending) {
    pending_settle(pending, UINT64_MAX);
    if (pending->mailbox)
        fclose(pending->mailbox);
}
