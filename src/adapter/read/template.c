#include "adapter/read/template.h"

#include "base/fail.h"

#include <string.h>

#include "base/buffer.h"

#define X(constant, ...) [constant] = {__VA_ARGS__},
static const struct {
    const char *key, *placeholders, *delayed, *scoped;
} FORMS[] = {FORM_TEMPLATES(X)};
#undef X

const char *form_key(uint32_t form) {
    if (form < FORM_FIRST_PRIM)
        return FORMS[form].key;
    return PRIMS[form - FORM_FIRST_PRIM].word;
}

const char *form_placeholders(uint32_t form) {
    if (form < FORM_FIRST_PRIM)
        return FORMS[form].placeholders;
    return PRIMS[form - FORM_FIRST_PRIM].arity == 1 ? "value fresh" : "left right fresh";
}

const char *form_delayed_parts(uint32_t form) {
    return form < FORM_FIRST_PRIM ? FORMS[form].delayed : "";
}

const char *form_scoped_parts(uint32_t form) {
    return form < FORM_FIRST_PRIM ? FORMS[form].scoped : "";
}

bool form_makes_data(uint32_t form) {
    return form == FORM_INL || form == FORM_INR || form == FORM_NIL || form == FORM_CONS ||
           form == FORM_REF || form == FORM_ARRAY;
}

const char *type_key(TypeKind kind) {
    const Former *former = &FORMERS[kind];
    return former->arity == 0 ? former->symbol : former->word;
}

const char *type_placeholders(TypeKind kind) {
    static const char *const BY_ARITY[] = {"", "element", "left right"};
    ENSURE(FORMERS[kind].arity < COUNT_OF(BY_ARITY));
    return BY_ARITY[FORMERS[kind].arity];
}

size_t placeholder_at(const char *text, const char *names, int *index) {
    if (*text != '{')
        return 0;
    size_t length = strspn(text + 1, "abcdefghijklmnopqrstuvwxyz");
    if (length == 0 || text[length + 1] != '}')
        return 0;
    *index = text_word_index(names, text + 1, length);
    return length + 2;
}

SlotSet slots_named(const char *names, const char *words) {
    SlotSet slots = 0;
    while (*words) {
        size_t length = strcspn(words, " ");
        int slot = text_word_index(names, words, length);
        if (slot >= 0)
            slots |= 1U << slot;
        words += length + (words[length] == ' ');
    }
    return slots;
}

bool placeholder_find(const char *text, const char *names, Placeholder *found) {
    for (const char *at = text; (at = strchr(at, '{')); at++) {
        int slot = -1;
        size_t length = placeholder_at(at, names, &slot);
        if (slot >= 0) {
            *found = (Placeholder){at, at + length, slot};
            return true;
        }
    }
    return false;
}

SlotSet placeholders_in(const char *text, const char *names) {
    SlotSet slots = 0;
    for (Placeholder next; placeholder_find(text, names, &next); text = next.end)
        slots |= 1U << next.slot;
    return slots;
}

const char *fill_template(const char *template, const char *names, const char *const *values) {
    Buffer out = {0};
    for (Placeholder next; placeholder_find(template, names, &next); template = next.end) {
        put_bytes(&out, template, (size_t)(next.start - template));
        put(&out, values[next.slot]);
    }
    put(&out, template);
    return buffer_text(&out);
}

const char *take_line(const char **text) {
    size_t length = strcspn(*text, "\n");
    const char *line = text_copy(*text, length);
    *text += length + ((*text)[length] == '\n');
    return line;
}
