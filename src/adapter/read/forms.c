/* A form is a tree of choices, first by its type and then by its result, with a variant at each
 * leaf. The tree is flattened into a table, and every variant is then checked to have room for the
 * statements of its parts. */
#include "adapter/read/forms.h"

#include "base/fail.h"

const char *template_in(const YamlNode *node, const char *names) {
    const char *known = *names ? names : "none";
    int index = 0;
    for (const char *at = yaml_text(node); *at; at++)
        if (placeholder_at(at, names, &index) && index < 0)
            fail_at(
                node->file, node->span,
                "unknown placeholder %.*s; this template has: %s (for plain braces, add a space)",
                (int)placeholder_at(at, names, &index), at, known);
    return node->text;
}

/* Adds to a list of keys, which has a space between each two. */
static void add_key(Buffer *keys, const char *key) {
    if (keys->length > 0)
        put_char(keys, ' ');
    put(keys, key);
}

const char *type_keys(void) {
    Buffer keys = {0};
    for (int kind = 0; kind < SIMPLE_KIND_COUNT; kind++)
        add_key(&keys, type_key((TypeKind)kind));
    return buffer_text(&keys);
}

static const char *optional_template(const YamlNode *mapping, const char *key, const char *names) {
    const YamlNode *node = yaml_get(mapping, key);
    return node ? template_in(node, names) : NULL;
}

static SlotSet slots_used(const Variant *variant, const char *names) {
    const char *templates[] = {variant->expression, variant->statements,
                               variant->inline_expression};
    SlotSet used = 0;
    for (size_t i = 0; i < COUNT_OF(templates); i++)
        if (templates[i])
            used |= placeholders_in(templates[i], names);
    return used;
}

static bool uses(const Variant *variant, uint32_t form, const char *name) {
    return (variant->used & slots_named(form_placeholders(form), name)) != 0;
}

static Variant read_variant(const YamlNode *node, uint32_t form) {
    const char *names = form_placeholders(form);
    Variant variant = {.written = node};
    if (node->text || form == FORM_VARIABLE) {
        variant.expression = template_in(node, names);
    } else {
        yaml_mapping(node, "statements expression inline");
        variant.expression = template_in(yaml_require(node, "expression"), names);
        variant.statements = optional_template(node, "statements", names);
        variant.inline_expression = optional_template(node, "inline", names);
    }
    variant.used = slots_used(&variant, names);
    variant.takes_result = uses(&variant, form, "result");
    variant.guarded = slots_named(names, form_delayed_parts(form));
    variant.inner = variant.guarded | slots_named(names, form_scoped_parts(form));
    /* Statements that bind the variable let its scope follow them. */
    if (!variant.statements || !strstr(variant.statements, "{x}"))
        variant.guarded = variant.inner;
    if (uses(&variant, form, "value") && uses(&variant, form, "definition"))
        fail_at(node->file, node->span, "use {value} or {definition}, but not both");
    return variant;
}

static bool is_variant(const YamlNode *node) {
    return node->text || yaml_get(node, "statements") || yaml_get(node, "expression") ||
           yaml_get(node, "inline");
}

static const YamlNode *chosen(const YamlNode *choices, const char *key) {
    const YamlNode *usual = yaml_require(choices, "default");
    const YamlNode *own = yaml_get(choices, key);
    return own ? own : usual;
}

static bool varies_by_result(const YamlNode *node, uint32_t form) {
    return slots_named(form_placeholders(form), "result") && yaml_get(node, "result");
}

/* One variant for each kind of result. */
static const Variant *read_by_result(const YamlNode *node, uint32_t form) {
    Variant *variants = NEW_ARRAY(Variant, TYPE_KIND_COUNT);
    if (!varies_by_result(node, form)) {
        variants[0] = read_variant(node, form);
        for (int kind = 1; kind < SIMPLE_KIND_COUNT; kind++)
            variants[kind] = variants[0];
        return variants;
    }
    const YamlNode *choices = yaml_get(yaml_mapping(node, "result"), "result");
    yaml_mapping(choices, text_format("%s default", type_keys()));
    for (int kind = 0; kind < SIMPLE_KIND_COUNT; kind++) {
        variants[kind] = read_variant(chosen(choices, type_key((TypeKind)kind)), form);
        variants[kind].takes_result = true;
    }
    return variants;
}

static Template read_form(const YamlNode *node, uint32_t form) {
    bool varies = !is_variant(node) && !varies_by_result(node, form);
    if (varies)
        yaml_mapping(node, text_format("%s none default", type_keys()));
    const Variant *usual = read_by_result(varies ? yaml_require(node, "default") : node, form);
    Template template;
    for (int kind = 0; kind <= UNANNOTATED; kind++) {
        const char *key = kind == UNANNOTATED ? "none" : type_key((TypeKind)kind);
        const YamlNode *own = yaml_get(node, key);
        template.by_type[kind] = own ? read_by_result(own, form) : usual;
    }
    return template;
}

static bool is_required(const Syntax *syntax, uint32_t form) {
    if (form == FORM_UP || form == FORM_DN)
        return syntax->elaborated;
    if (form == FORM_ASCRIBE)
        return !syntax->elaborated;
    return form == FORM_NUMBER || form == FORM_VARIABLE || form == FORM_FUN || form == FORM_APPLY;
}

static void note_features(Syntax *syntax, uint32_t form, const Variant *variant) {
    syntax->statements |= variant->statements || variant->inline_expression;
    syntax->unique_names |= syntax->statements || uses(variant, form, "fresh parameter");
    syntax->result_types |= variant->takes_result;
}

/* Statements go above the line that names their part, which must therefore be inside a block. */
static void check_blocks(const Variant *variant, uint32_t form, const char *template) {
    const char *names = form_placeholders(form);
    SlotSet terms = slots_named(names, TERM_PLACEHOLDERS);
    for (bool first = true; template && *template; first = false) {
        const char *line = take_line(&template);
        bool in_block = !first && strspn(line, " \t") > 0;
        SlotSet parts = placeholders_in(line, names) & terms;
        Placeholder part;
        for (; placeholder_find(line, names, &part); line = part.end)
            if (slots_have(variant->guarded, part.slot) && (!in_block || parts != 1U << part.slot))
                fail_at(variant->written->file, variant->written->span,
                        "%.*s may have statements, which must stay inside `%s`: put it on an "
                        "indented line after the first, with no other part (a template that has "
                        "no room for them can be kept as `inline`)",
                        (int)(part.end - part.start), part.start, form_key(form));
    }
}

static void check_room(Syntax *syntax, uint32_t form, const Variant *variant) {
    (void)syntax;
    check_blocks(variant, form, variant->statements);
    check_blocks(variant, form, variant->expression);
}

static void check_type_is_known(Syntax *syntax, uint32_t form, const Variant *variant) {
    (void)syntax;
    if (form_makes_data(form) && uses(variant, form, "type"))
        fail_at(variant->written->file, variant->written->span,
                "no type is written in `%s`, so {type} needs `terms: elaborated`", form_key(form));
}

static void each_variant(Syntax *syntax, void (*visit)(Syntax *, uint32_t, const Variant *)) {
    for (uint32_t form = 0; form < FORM_COUNT; form++)
        for (int type = 0; type <= UNANNOTATED && syntax->forms[form].by_type[type]; type++)
            for (int result = 0; result < SIMPLE_KIND_COUNT; result++)
                visit(syntax, form, &syntax->forms[form].by_type[type][result]);
}

void read_forms(Syntax *syntax, const YamlNode *forms) {
    Buffer keys = {0};
    for (uint32_t form = 0; form < FORM_COUNT; form++)
        add_key(&keys, form_key(form));
    yaml_mapping(forms, buffer_text(&keys));
    for (uint32_t form = 0; form < FORM_COUNT; form++)
        if (is_required(syntax, form) || yaml_get(forms, form_key(form)))
            syntax->forms[form] = read_form(yaml_require(forms, form_key(form)), form);
    each_variant(syntax, note_features);
    if (!syntax->elaborated)
        each_variant(syntax, check_type_is_known);
    if (syntax->statements)
        each_variant(syntax, check_room);
}
