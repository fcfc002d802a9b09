#include "cli/command.h"

#include "checker/print/print.h"
#include "checker/report/term_tree.h"

Exit command_elab(const Options *options) {
    Program program = read_program(options, 0);
    if (options->tree) {
        Page page = {0};
        put_term_tree(&page.buffer, program.term);
        page.buffer.limit = 0;
        put_char(&page.buffer, '\n');
        write_page(options, &page);
    } else if (options->json) {
        write_json(JSON_OBJECT_OF("program", json_text(print_term(program.term, (Layout){0})),
                                  "type", json_type_text(program.term->type)));
    } else {
        Page page = new_page(options);
        say(&page, "%s\n",
            print_term(program.term,
                       (Layout){.as_int = program.parsed.says_int, .multiline = true}));
        write_page(options, &page);
    }
    return EXIT_YES;
}

const Help ELAB_HELP = {
    .summary = "  gradcheck elab P             P with every cast written out\n",
    .text = "Usage: gradcheck elab [--tree] P\n"
            "Prints P with every cast written out. The output parses with --core.\n"
            "\n"
            "  --tree   print it as a JSON tree, which gradcheck-extracted reads\n"
            "\n"
            "Example:\n"
            "  gradcheck elab -e 'fun f . f 1 + 1'\n",
};
