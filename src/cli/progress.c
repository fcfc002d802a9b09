#include "cli/progress.h"

#include <stdlib.h>
#include <unistd.h>

#include "base/visible.h"
#include "system/file.h"
#include "system/interrupt.h"

enum { UPDATE_MILLISECONDS = 100, LINE_BYTES = 70 };

Progress progress_start(const Options *options) {
    const char *terminal = getenv("TERM");
    bool enabled =
        !options->quiet && isatty(STDERR_FILENO) && !(terminal && text_equal(terminal, "dumb"));
    return (Progress){enabled, false, milliseconds_now() + UPDATE_MILLISECONDS};
}

bool progress_due(const Progress *progress) {
    return progress->enabled && milliseconds_now() >= progress->next_update;
}

/* Spaces, not an escape code, wipe the line, so that NO_COLOR output has none. */
static void overwrite_line(const char *line) {
    Buffer shown = {.limit = LINE_BYTES - strlen("...")};
    put_visible(&shown, line, strcspn(line, "\n"));
    const char *text = text_format("\r%-*s\r", LINE_BYTES, buffer_text(&shown));
    write_fully(STDERR_FILENO, text, strlen(text));
}

void progress_show(Progress *progress, const char *line) {
    overwrite_line(line);
    progress->showing = true;
    progress->next_update = milliseconds_now() + UPDATE_MILLISECONDS;
}

void progress_clear(Progress *progress) {
    if (progress->showing)
        overwrite_line("");
    progress->showing = false;
}
