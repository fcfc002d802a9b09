#include "audit/project/suite/helper.h"

#include "audit/common/stage.h"
#include "audit/project/suite/copies.h"
#include "audit/project/suite/lines.h"
#include "base/fail.h"

void helper_call(Scratch *scratch, HelperCall call) {
    const Copy *copy = copy_restored(scratch, 0);
    for (size_t i = 0; i < call.replaced.count; i++)
        copy_put(scratch, copy, call.replaced.items[i].path, call.replaced.items[i].bytes);
    json_t *keys = call.keys ? json_copy(call.keys) : json_object();
    if (call.files.count > 0)
        json_object_set_new(keys, "files", json_texts(call.files));
    Errand errand = {.command = copy_command(scratch, copy, call.verb, keys)};
    errands_run(&errand, 1);
    if (!transcript_succeeded(&errand.said))
        fail("%s", verb_complaint(copy, call.verb, errand.said));
    const char *problem = lines_read(copy_lines(copy), call.take, call.data);
    if (problem)
        fail("what the helper's `%s` printed is wrong: %s", call.verb, problem);
}

static void take_command(void *data, const json_t *line) {
    *(const char **)data = text_under(line, "command");
}

const char *helper_describe(Scratch *scratch) {
    const char *command = NULL;
    helper_call(scratch,
                (HelperCall){.verb = "describe", .take = take_command, .data = (void *)&command});
    if (!command)
        fail("the helper's `describe` printed no `command`");
    return without_copy(&scratch->copies[0], command);
}
