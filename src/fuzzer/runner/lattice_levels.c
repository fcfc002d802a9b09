#include "fuzzer/runner/lattice_levels.h"

void message_put_point_run(Buffer *out, PointRun run) {
    message_put_number(out, run.index);
    message_put_number(out, run.outcome);
    message_put_number(out, run.steps);
    message_put_text(out, run.phrase);
}

PointRun message_take_point_run(Message *in) {
    PointRun run = {.index = message_take_number(in)};
    run.outcome = (Outcome)message_take_number(in);
    run.steps = message_take_number(in);
    run.phrase = message_take_text(in);
    return run;
}

void write_points(const char *path, LatticePage page, Exit status) {
    page.tone = status == EXIT_YES ? "holds" : "fails";
    if (status == EXIT_INTERRUPTED || status == EXIT_DONT_KNOW) {
        page.tone = "unknown";
        page.headline =
            text_format("%s: %s", status == EXIT_INTERRUPTED ? "Interrupted" : "Nothing decided",
                        page.headline);
    }
    Buffer contents = {0};
    put_lattice_html(&contents, &page);
    write_file(path, &contents);
}
