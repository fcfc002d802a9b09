#include "adapter/render/atom.h"

#include <inttypes.h>

#include "base/fail.h"
#include "base/limits.h"

/* Our numbers have 63 bits, so their edges stand for those of 64. */
static int64_t widened(int64_t number) {
    enum { NEAR = 1000 };
    if (number >= NUMBER_MAX - NEAR)
        return INT64_MAX - (NUMBER_MAX - number);
    if (number <= NUMBER_MIN + NEAR)
        return INT64_MIN + (number - NUMBER_MIN);
    return number;
}

static Atom number_atom(const Syntax *syntax, int64_t number) {
    if (syntax->edges)
        number = widened(number);
    return (Atom){FORM_NUMBER, {text_format("%" PRId64, number)}};
}

static Atom float_atom(double real) {
    Buffer out = {0};
    put_float(&out, real);
    const char *text = buffer_text(&out);
    size_t digits = strcspn(text, "e");
    const char *exponent = text[digits] ? text + digits + 1 : "0";
    return (Atom){FORM_FLOAT, {text, text_copy(text, digits), exponent}};
}

static bool is_plain(uint32_t code) {
    return (code >= 'a' && code <= 'z') || (code >= 'A' && code <= 'Z') ||
           (code >= '0' && code <= '9') || code == ' ';
}

/* Any other character is special in the strings of some language, or in our own templates. */
static Atom string_atom(const Syntax *syntax, const String *string) {
    Buffer out = {.limit = MAX_FILE_BYTES};
    for (const char *at = string->bytes; at < string->bytes + string->length && !out.cut;) {
        uint32_t length;
        uint32_t code = (uint32_t)utf8_char(at, &length);
        at += length;
        if (is_plain(code)) {
            put_char(&out, (char)code);
            continue;
        }
        const char *values[] = {text_format("%" PRIu32, code), text_format("%08" PRIX32, code)};
        put(&out, fill_template(syntax->escape, ESCAPE_PLACEHOLDERS, values));
    }
    return (Atom){FORM_STRING, {buffer_text(&out)}};
}

Atom atom_of(const Syntax *syntax, Constant constant) {
    switch (constant.type->kind) {
    case TYPE_NAT: return number_atom(syntax, constant.number);
    case TYPE_BOOL: return (Atom){.form = constant.number ? FORM_TRUE : FORM_FALSE};
    case TYPE_UNIT: return (Atom){.form = FORM_UNIT};
    case TYPE_FLOAT: return float_atom(constant.literal.real);
    case TYPE_STRING: return string_atom(syntax, constant.literal.string);
    case TYPE_FUN:
    case TYPE_PAIR:
    case TYPE_SUM:
    case TYPE_LIST:
    case TYPE_REF:
    case TYPE_ARRAY:
    case TYPE_FORALL:
    case TYPE_VAR:
    case TYPE_SEAL:
    case TYPE_DYN: break;
    }
    UNREACHABLE();
}
