#include "checker/report/html/page.h"

#include "checker/report/assets.h"
#include "checker/report/html/data.h"
#include "checker/report/html/skeleton.h"
#include "checker/report/text.h"
#include "checker/report/verdict.h"

void put_html(Buffer *out, const Verdict *verdict) {
    Page report = {0};
    say_verdict(&report, verdict);
    const Slot slots[] = {
        {"verdict", VERDICT_NAMES[verdict->kind]},
        {"left", markup_of_text(program_name(&verdict->claim.left))},
        {"right", markup_of_text(program_name(&verdict->claim.right))},
        {"report", markup_of_text(buffer_text(&report.buffer))},
        {"data", markup_of_data(html_data(verdict))},
        {"style", ASSET_STYLE},
        {"script", markup_of_modules(ASSET_SCRIPT)},
    };
    put_skeleton(out, ASSET_SKELETON, slots, COUNT_OF(slots));
}
