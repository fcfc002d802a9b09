#include "adapter/report/report.h"
#include "cli/command.h"

Exit command_adapter(const Options *options) {
    const Adapter *adapter = load_adapter(options, options->operands.items[0].text);
    Examination exam = adapter_examine(adapter);
    if (options->json) {
        write_json(json_examination(adapter, &exam));
    } else {
        Page page = new_page(options);
        say_examination(&page, &exam);
        write_page(options, &page);
    }
    return exam.totals[TRIAL_FAILED] > 0 ? EXIT_NO : EXIT_YES;
}

const Help ADAPTER_HELP = {
    .summary = "  gradcheck adapter NAME       try each form of an adapter\n",
    .text = "Usage: gradcheck adapter NAME|FILE.yaml\n"
            "Runs each form of an adapter, in each of its variants, and shows the text and the\n"
            "output of any that fails. Exits 1 if one does.\n"
            "\n"
            "Example:\n"
            "  gradcheck adapter php\n",
};
