/* An adapter file is read, and programs are rendered with it. Its command is never run. */
#include "libfuzzer/target.h"

#include "adapter/render/render.h"
#include "adapter/trials/trial.h"
#include "fuzzer/generate/program.h"

static void consume(const Source *source) {
    const Adapter *adapter = adapter_read(source);
    Grammar grammar = adapter_grammar(adapter, 4);
    const Expr *e = generate_program(&(Random){source->length}, &grammar);
    const char *text = render_program(
        adapter, (Program[]){elaborate((Parsed){.expr = e}, (ElabOptions){0}, NULL)});
    render_file(adapter, &text, 1);
    if (adapter->syntax)
        program_lines(adapter, &text, 1);
    trials_for(adapter);
}
