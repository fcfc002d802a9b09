#include "checker/grift/grift.h"

#include <strings.h>

#include "checker/grift/translate.h"

bool path_is_grift(const char *path) {
    const char *extension = strrchr(path, '.');
    return extension && strcasecmp(extension, ".grift") == 0;
}

Parsed grift_read(const Source *source, const char *input) {
    Grift *grift = NEW(Grift);
    grift->program = grift_parse(source);
    grift->input = input ? input : "";
    grift_check(&grift->program);
    const String *text = expr_string(grift->input)->constant.literal.string;
    return (Parsed){.source = source,
                    .expr = grift_translate(&grift->program, text),
                    .says_int = true,
                    .grift = grift};
}

const GriftTerm *grift_find(const GriftTerm *term, GriftTest *test, const void *data) {
    if (test(term, data))
        return term;
    for (uint32_t i = 0; i < term->count; i++) {
        const GriftTerm *found = grift_find(term->parts[i], test, data);
        if (found)
            return found;
    }
    return NULL;
}

static bool is_read(const GriftTerm *term, const void *unused) {
    (void)unused;
    return term->kind == GRIFT_PRIM &&
           (term->prim == GRIFT_PRIM_READ_INT || term->prim == GRIFT_PRIM_READ_BOOL ||
            term->prim == GRIFT_PRIM_READ_FLOAT || term->prim == GRIFT_PRIM_READ_CHAR);
}

bool grift_reads_input(const Grift *grift) {
    return grift_find(grift->program.term, is_read, NULL) != NULL;
}

const Source *grift_retyped(const Grift *grift, const GriftType *const *types) {
    const Source *source = grift->program.source;
    Buffer out = {0};
    uint32_t at = 0;
    for (size_t i = 0; i < grift->program.written.count; i++) {
        const GriftType *written = grift->program.written.items[i];
        if (grift_type_equal(written, types[i]))
            continue;
        put_bytes(&out, source->text + at, written->span.start - at);
        /* A bracket needs no space beside it, but a word that takes its place does. */
        if (written->span.start > 0 && !strchr(" \t\r\n([", source->text[written->span.start - 1]))
            put_char(&out, ' ');
        put_grift_type(&out, types[i]);
        at = written->span.end;
        if (!strchr(" \t\r\n)]", source->text[at]))
            put_char(&out, ' ');
    }
    put(&out, source->text + at);
    Source *edited = source_new(source->name, buffer_text(&out), out.length);
    edited->lines_before = source->lines_before;
    return edited;
}
