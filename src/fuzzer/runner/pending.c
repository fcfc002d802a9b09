#include "fuzzer/runner/pending.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

#include "base/fail.h"
#include "fuzzer/runner/saved.h"
#include "system/file.h"
#include "system/interrupt.h"

static uint64_t path_hash(const char *path) {
    return text_hash(path, strlen(path), 0);
}

void drafts_keep(Drafts *drafts, const char *path) {
    set_add(&drafts->kept, path_hash(path), 1);
}

static void keep_what_is_there(Drafts *drafts) {
    DIR *listing = opendir(drafts->folder);
    if (!listing)
        return;
    for (const struct dirent *entry; (entry = readdir(listing));)
        drafts_keep(drafts, path_join(drafts->folder, entry->d_name));
    closedir(listing);
}

Drafts drafts_open(const Campaign *campaign, const char *folder) {
    Drafts drafts = {
        .campaign = campaign, .folder = folder, .reporter = getpid(), .mailbox = tmpfile()};
    if (drafts.mailbox)
        fcntl(fileno(drafts.mailbox), F_SETFD, FD_CLOEXEC);
    if (folder)
        keep_what_is_there(&drafts);
    return drafts;
}

static _Noreturn void fail_to_pass_on(void) {
    fail("cannot pass a counterexample on through a scratch file: %s", strerror(errno));
}

/* The processes share the mailbox's offset, so each holds this while it uses it. */
static void set_lock(const Drafts *drafts, short kind) {
    struct flock lock = {.l_type = kind, .l_whence = SEEK_SET};
    while (fcntl(fileno(drafts->mailbox), F_SETLKW, &lock) != 0)
        if (errno != EINTR)
            fail_to_pass_on();
}

static bool comes_before(const Draft *a, const Draft *b) {
    if (a->report.index != b->report.index)
        return a->report.index < b->report.index;
    return a->part < b->part;
}

static void remember(Drafts *drafts, Draft draft) {
    size_t place = drafts->pending.count;
    while (place > 0 && !comes_before(&drafts->pending.items[place - 1], &draft))
        place--;
    if (place < drafts->pending.count && !comes_before(&draft, &drafts->pending.items[place])) {
        drafts->pending.items[place].report = draft.report;
        return;
    }
    VEC_PUSH(&drafts->pending, draft);
    Draft *slot = &drafts->pending.items[place];
    memmove(slot + 1, slot, (drafts->pending.count - 1 - place) * sizeof draft);
    *slot = draft;
}

static void send_draft(const Drafts *drafts, const Draft *draft) {
    Buffer letter = {0};
    message_put_counterexample(&letter, &draft->report);
    message_put_number(&letter, draft->part);
    message_put_text(&letter, draft->saved);
    int mailbox = fileno(drafts->mailbox);
    set_lock(drafts, F_WRLCK);
    off_t end = lseek(mailbox, 0, SEEK_END);
    bool sent = write_fully(mailbox, letter.bytes, letter.length);
    int error = errno;
    /* Half a letter would spoil the rest. */
    if (!sent && ftruncate(mailbox, end) != 0)
        error = errno;
    set_lock(drafts, F_UNLCK);
    errno = error;
    if (!sent)
        fail_to_pass_on();
}

typedef struct {
    Drafts *drafts;
    Draft draft;
    bool first;
} Posting;

static void save_and_post(void *data) {
    Posting *posting = data;
    Drafts *drafts = posting->drafts;
    if (posting->first && drafts->folder)
        posting->draft.saved =
            save_counterexample(drafts->campaign, &posting->draft.report, drafts->folder);
    if (getpid() == drafts->reporter)
        remember(drafts, posting->draft);
    else
        send_draft(drafts, &posting->draft);
}

void drafts_post(Drafts *drafts, Draft draft, bool first) {
    interrupt_deferred(save_and_post, &(Posting){drafts, draft, first});
}

static Message empty_mailbox(const Drafts *drafts) {
    int mailbox = fileno(drafts->mailbox);
    set_lock(drafts, F_WRLCK);
    off_t length = lseek(mailbox, 0, SEEK_END);
    if (length < 0)
        fail_to_pass_on();
    char *bytes = heap_alloc_bytes((size_t)length + 1);
    if (length > 0 &&
        (pread(mailbox, bytes, (size_t)length, 0) != length || ftruncate(mailbox, 0) != 0))
        fail_to_pass_on();
    set_lock(drafts, F_UNLCK);
    return (Message){bytes, bytes + length};
}

void drafts_gather(Drafts *drafts) {
    if (!drafts->mailbox)
        return;
    for (Message letters = empty_mailbox(drafts); letters.next < letters.end;) {
        Draft draft = {.report = message_take_counterexample(&letters)};
        draft.part = message_take_number(&letters);
        draft.saved = message_take_text(&letters);
        remember(drafts, draft);
    }
}

static void remove_files(const Drafts *drafts, const char *path) {
    if (path && !set_has(&drafts->kept, path_hash(path), 1))
        remove_saved_counterexample(drafts->campaign, path);
}

void drafts_settle(Drafts *drafts, uint64_t last_index) {
    drafts_gather(drafts);
    size_t left = 0;
    for (size_t i = 0; i < drafts->pending.count; i++) {
        if (drafts->pending.items[i].report.index <= last_index)
            remove_files(drafts, drafts->pending.items[i].saved);
        else
            drafts->pending.items[left++] = drafts->pending.items[i];
    }
    drafts->pending.count = left;
}

void drafts_close(Drafts *drafts) {
    drafts_settle(drafts, UINT64_MAX);
    if (drafts->mailbox)
        fclose(drafts->mailbox);
}
