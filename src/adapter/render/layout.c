/* A template is filled a line at a time. The statements of the parts on a line are lifted to just
 * above it, and so stay within whatever block holds that line. Lifting takes them past the operands
 * that come earlier, so those are first saved in temporaries. */
#include "adapter/render/layout.h"

Code code_of(const char *text) {
    return (Code){.expression = rope_of(text)};
}

Code fresh_variable(Writer *writer) {
    const char *template =
        writer->syntax->forms[FORM_VARIABLE].by_type[TYPE_DYN][TYPE_DYN].expression;
    const char *number = text_format("%zu", writer->variables++);
    return code_of(fill_template(template, form_placeholders(FORM_VARIABLE), &number));
}

static const Rope *as_statement(const Rope *text) {
    return text ? rope_join(text, rope_of("\n")) : NULL;
}

/* Puts in the expressions of the parts, and leaves their statements alone. */
static const Rope *filled(const char *text, const char *names, const Code *parts) {
    const Rope *rope = NULL;
    Placeholder next;
    for (; placeholder_find(text, names, &next); text = next.end) {
        rope = rope_join(rope, rope_bytes(text, (size_t)(next.start - text)));
        rope = rope_join(rope, parts[next.slot].expression);
    }
    return rope_join(rope, rope_of(text));
}

/* Returns the statement that evaluates the part, which is a variable from then on. */
static const Rope *save(Writer *writer, Code *part) {
    Code slots[] = {fresh_variable(writer), *part};
    *part = slots[0];
    return as_statement(filled(writer->syntax->temporary, TEMPORARY_PLACEHOLDERS, slots));
}

/* Takes the statements from the chosen parts, in order. */
static const Rope *lift(Writer *writer, Code *parts, SlotSet chosen) {
    int last = -1;
    for (int i = 0; i < MOST_SLOTS; i++)
        if (slots_have(chosen, i) && parts[i].statements)
            last = i;
    const Rope *lifted = NULL;
    for (int i = 0; i <= last; i++) {
        if (!slots_have(chosen, i))
            continue;
        lifted = rope_join(lifted, parts[i].statements);
        parts[i].statements = NULL;
        if (i < last && parts[i].has_effect)
            lifted = rope_join(lifted, save(writer, &parts[i]));
    }
    return lifted;
}

static const Rope *lay_out_line(Writer *writer, const char *line, const char *names, Code *parts,
                                SlotSet guarded) {
    size_t blanks = strspn(line, " \t");
    const Rope *margin = rope_bytes(line, blanks);
    SlotSet named = placeholders_in(line, names);
    const Rope *above = lift(writer, parts, named & ~guarded);
    for (int i = 0; i < MOST_SLOTS; i++)
        if (slots_have(named & guarded, i))
            above = rope_join(above, parts[i].statements);
    const Rope *text = rope_join(above, filled(line + blanks, names, parts));
    return rope_join(margin, rope_indented(text, margin));
}

const Rope *lay_out_lines(Writer *writer, const char *template, const char *names, Code *parts,
                          SlotSet guarded) {
    if (!writer->syntax->statements)
        return filled(template, names, parts);
    const Rope *rope = NULL;
    while (*template) {
        rope = rope_join(rope, lay_out_line(writer, take_line(&template), names, parts, guarded));
        if (*template)
            rope = rope_join(rope, rope_of("\n"));
    }
    return rope;
}

/* An expression that is just one placeholder is as harmless as what that stands for. */
static bool has_effect(const char *expression, const char *names, const Code *parts) {
    Placeholder only;
    if (placeholder_find(expression, names, &only) && only.start == expression && !*only.end)
        return parts[only.slot].has_effect;
    return true;
}

static bool fits_inline(const Variant *variant, const Code *parts) {
    for (int i = 0; i < MOST_SLOTS; i++)
        if (slots_have(variant->inner, i) && parts[i].statements)
            return false;
    return true;
}

Code lay_out_form(Writer *writer, const Variant *variant, const char *names, Code *parts) {
    const char *expression = variant->expression;
    const Rope *statements = NULL;
    if (variant->inline_expression && fits_inline(variant, parts))
        expression = variant->inline_expression;
    else if (variant->statements)
        statements = lay_out_lines(writer, variant->statements, names, parts, variant->guarded);
    SlotSet operands = placeholders_in(expression, names) & ~variant->guarded;
    Code code = {.statements = rope_join(as_statement(statements), lift(writer, parts, operands))};
    code.expression = lay_out_lines(writer, expression, names, parts, variant->guarded);
    code.has_effect = has_effect(expression, names, parts);
    return code;
}
