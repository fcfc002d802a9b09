#include "checker/probe/context/callers.h"

#include "base/fail.h"
#include "base/limits.h"
#include "checker/surface/lines.h"
#include "trusted/elab/elab.h"
#include "trusted/read/lexer.h"

const char *const CALLERS_NAMES[] = {"any", "typed", "file"};

bool callers_named(const char *word, Callers *callers) {
    for (CallersKind kind = CALLERS_ANY; kind < CALLERS_WRITTEN; kind++) {
        if (text_equal(word, CALLERS_NAMES[kind])) {
            *callers = (Callers){.kind = kind};
            return true;
        }
    }
    return false;
}

typedef struct {
    const Source *source;
    Scope scope;
    uint32_t holes;
} HoleFinder;

static bool spells_hole(const HoleFinder *finder, const Expr *e) {
    uint32_t index;
    if (e->kind != EXPR_VAR || scope_find(&finder->scope, e->name, &index))
        return false;
    return name_is(e->name, "hole") || name_equal(e->name, name_of(HOLE));
}

/* `e` with one spelling for all its holes. */
static const Expr *with_holes(HoleFinder *finder, const Expr *e) {
    for (uint32_t i = 0; i < expr_binder_count(e); i++)
        if (name_equal(e->binders[i].name, name_of(HOLE)))
            fail_at(finder->source, e->span, "`□` stands for the program, so nothing can bind it");
    size_t outer = finder->scope.entries.count;
    const Expr **parts = NEW_ARRAY(const Expr *, e->arity + 1);
    for (uint32_t i = 0; i < e->arity; i++) {
        expr_enter_part(&finder->scope, outer, e, i);
        parts[i] = with_holes(finder, e->parts[i]);
    }
    scope_truncate(&finder->scope, outer);
    Expr *rebuilt = expr_rebuilt(e, parts);
    if (spells_hole(finder, e)) {
        rebuilt->name = name_of(HOLE);
        finder->holes++;
    }
    return rebuilt;
}

/* A part that holds only comments is passed over. */
static void add_context(Callers *callers, Source *part) {
    part->has_holes = true;
    if (lexer_start(part).token.kind == TOKEN_END)
        return;
    Parsed parsed = parse(part);
    HoleFinder finder = {.source = part};
    parsed.expr = with_holes(&finder, parsed.expr);
    if (finder.holes == 0)
        fail_at(part, parsed.expr->span,
                "this context has no hole; write `□` or `hole` where the program goes");
    VEC_PUSH(&callers->written, parsed);
}

Callers callers_parse(const Source *file) {
    Callers callers = {.kind = CALLERS_WRITTEN};
    uint32_t start = 0;
    uint32_t lines_before = 0;
    for (uint32_t at = 0, lines = 1; at < file->length; lines++) {
        Span line = source_line(file, at);
        at = source_next_line(file, line);
        if (!line_is_separator(file, line))
            continue;
        add_context(&callers, source_part(file, (Span){start, line.start}, lines_before));
        start = at;
        lines_before = lines;
    }
    add_context(&callers, source_part(file, (Span){start, file->length}, lines_before));
    if (callers.written.count == 0)
        fail_at(file, (Span){0, 0}, "no context found; write one such as `□ 1`, or `hole 1`");
    return callers;
}

bool caller_seals_implicitly(const Expr *caller) {
    for (uint32_t i = 0; i < caller->arity; i++)
        if (caller_seals_implicitly(caller->parts[i]))
            return true;
    return caller->kind == EXPR_INSTANCE;
}

static const Expr *without_positions(const Expr *e) {
    const Expr **parts = NEW_ARRAY(const Expr *, e->arity + 1);
    for (uint32_t i = 0; i < e->arity; i++)
        parts[i] = without_positions(e->parts[i]);
    Expr *bare = expr_rebuilt(e, parts);
    bare->span = (Span){0};
    if (e->kind == EXPR_ASCRIBE || e->kind == EXPR_INSTANCE || e->kind == EXPR_SEAL ||
        e->kind == EXPR_UNSEAL || e->kind == EXPR_IS_SEALED)
        bare->annotation.span = (Span){0};
    uint32_t count = expr_binder_count(e);
    if (e->arity > 0 && expr_type_binder(e, e->arity - 1))
        count++;
    if (count > 0) {
        Binder *binders = heap_copy(e->binders, count * sizeof *binders);
        for (uint32_t i = 0; i < count; i++)
            binders[i].annotation.span = (Span){0};
        bare->binders = binders;
    }
    return bare;
}

const Expr *caller_context(Parsed written, const Type *hole) {
    Parsed function = written;
    function.expr = expr_fun(binder_new(name_of(HOLE), hole), written.expr);
    elaborate(function, (ElabOptions){0}, NULL);
    return without_positions(written.expr);
}
