/* A template is filled a line at a time. The statements of the parts on a line are lifted to just
 * above it, and so stay within whatever block holds that line. Lifting takes them past the operands
 * that come earlier, so those are first saved in temporaries. */
#include "adapter/render/layout.h"

Code code_of(const char *text) {
    return (Code){.expression = tree_of(text)};
}

Code fresh_variable(Writer *writer) {
    const char *template =
        writer->syntax->forms[FORM_VARIABLE].by_type[TYPE_DYN][TYPE_DYN].expression;
    const char *number = text_format("%zu", writer->variables++);
    return code_of(fill_template(template, form_placeholders(FORM_VARIABLE), &number));
}

static const TextTree *as_statement(const TextTree *text) {
    return text ? tree_join(text, tree_of("\n")) : NULL;
}

/* Puts in the expressions of the parts, and leaves their statements alone. */
static const TextTree *filled(const char *text, const char *names, const Code *parts) {
    const TextTree *tree = NULL;
    Placeholder next;
    for (; placeholder_find(text, names, &next); text = next.end) {
        tree = tree_join(tree, tree_bytes(text, (size_t)(next.start - text)));
        tree = tree_join(tree, parts[next.slot].expression);
    }
    return tree_join(tree, tree_of(text));
}

/* Returns the statement that evaluates the part, which is a variable from then on. */
static const TextTree *save(Writer *writer, Code *part) {
    Code slots[] = {fresh_variable(writer), *part};
    *part = slots[0];
    return as_statement(filled(writer->syntax->temporary, TEMPORARY_PLACEHOLDERS, slots));
}

/* Takes the statements from the chosen parts, in order. */
static const TextTree *lift(Writer *writer, Code *parts, SlotSet chosen) {
    int last = -1;
    for (int i = 0; i < MOST_SLOTS; i++)
        if (slots_have(chosen, i) && parts[i].statements)
            last = i;
    const TextTree *lifted = NULL;
    for (int i = 0; i <= last; i++) {
        if (!slots_have(chosen, i))
            continue;
        lifted = tree_join(lifted, parts[i].statements);
        parts[i].statements = NULL;
        if (i < last && parts[i].has_effect)
            lifted = tree_join(lifted, save(writer, &parts[i]));
    }
    return lifted;
}

static const TextTree *lay_out_line(Writer *writer, const char *line, const char *names,
                                    Code *parts, SlotSet guarded) {
    size_t blanks = strspn(line, " \t");
    const TextTree *margin = tree_bytes(line, blanks);
    SlotSet named = placeholders_in(line, names);
    const TextTree *above = lift(writer, parts, named & ~guarded);
    for (int i = 0; i < MOST_SLOTS; i++)
        if (slots_have(named & guarded, i))
            above = tree_join(above, parts[i].statements);
    const TextTree *text = tree_join(above, filled(line + blanks, names, parts));
    return tree_join(margin, tree_indented(text, margin));
}

const TextTree *lay_out_lines(Writer *writer, const char *template, const char *names, Code *parts,
                              SlotSet guarded) {
    if (!writer->syntax->statements)
        return filled(template, names, parts);
    const TextTree *tree = NULL;
    while (*template) {
        tree = tree_join(tree, lay_out_line(writer, take_line(&template), names, parts, guarded));
        if (*template)
            tree = tree_join(tree, tree_of("\n"));
    }
    return tree;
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
    const TextTree *statements = NULL;
    if (variant->inline_expression && fits_inline(variant, parts))
        expression = variant->inline_expression;
    else if (variant->statements)
        statements = lay_out_lines(writer, variant->statements, names, parts, variant->guarded);
    SlotSet operands = placeholders_in(expression, names) & ~variant->guarded;
    Code code = {.statements = tree_join(as_statement(statements), lift(writer, parts, operands))};
    code.expression = lay_out_lines(writer, expression, names, parts, variant->guarded);
    code.has_effect = has_effect(expression, names, parts);
    return code;
}
