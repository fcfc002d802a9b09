#include "adapter/read/known.h"

#include "adapter/read/template.h"
#include "base/buffer.h"
#include "base/fail.h"

const int CAUSE_WIDTHS[WIDTH_COUNT] = {8, 32, 64};

static const char CRASH[] = "crash saying";

const char *cause_of_conversion(TypeKind found, TypeKind wanted) {
    return text_format("%s as %s", type_key(found), type_key(wanted));
}

const char *cause_of_overflow(int bits) {
    return text_format("Nat beyond %d bits", bits);
}

const char *cause_of_loosening(TypeKind loosened, TypeSite site, Symptom symptom) {
    static const char *const SITES[SITE_COUNT] = {
        [SITE_ANY] = "",
        [SITE_PARAMETER] = " at a parameter",
        [SITE_LET] = " at a let",
        [SITE_RESULT] = " at a result",
        [SITE_ASCRIPTION] = " at an ascription",
        [SITE_ERR] = " at an err",
        [SITE_IN_PAIR] = " in a pair",
        [SITE_IN_FUN] = " in a fun",
        [SITE_IN_SUM] = " in a sum",
        [SITE_IN_LIST] = " in a list",
        [SITE_IN_REF] = " in a ref",
        [SITE_IN_ARRAY] = " in an array",
    };
    static const char *const SYMPTOMS[SYMPTOM_COUNT] = {
        [SYMPTOM_VALUE] = "gives another value",
        [SYMPTOM_ERROR] = "gives an error",
        [SYMPTOM_REJECTED] = "is rejected",
    };
    return text_format("loosening %s%s %s", type_key(loosened), SITES[site], SYMPTOMS[symptom]);
}

const char *cause_of_crash(const char *message) {
    enum { MOST_WORDS = 12 };
    static const char LETTERS[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_";
    static const char BREAKS[] = " \t\n\"'`()[]{},:;";
    Buffer out = {0};
    put(&out, CRASH);
    for (int words = 0; *message && words < MOST_WORDS; message += strspn(message, BREAKS)) {
        size_t length = strcspn(message, BREAKS);
        size_t letters = strspn(message, LETTERS);
        if (letters > 0 && letters + strspn(message + letters, ".!") == length) {
            putf(&out, " %.*s", (int)letters, message);
            words++;
        }
        message += length;
    }
    return buffer_text(&out);
}

static bool is_cause_about(const char *text, TypeKind kind) {
    for (TypeKind found = 0; found < (TypeKind)SIMPLE_KIND_COUNT; found++)
        if (found != kind && found != TYPE_DYN &&
            text_equal(text, cause_of_conversion(found, kind)))
            return true;
    for (TypeSite site = 0; site < SITE_COUNT; site++)
        for (Symptom symptom = 0; symptom < SYMPTOM_COUNT; symptom++)
            if (text_equal(text, cause_of_loosening(kind, site, symptom)))
                return true;
    return false;
}

static bool is_cause(const char *text) {
    if (strncmp(text, CRASH, strlen(CRASH)) == 0)
        return text_equal(text, cause_of_crash(text + strlen(CRASH)));
    for (int i = 0; i < WIDTH_COUNT; i++)
        if (text_equal(text, cause_of_overflow(CAUSE_WIDTHS[i])))
            return true;
    for (TypeKind kind = 0; kind < (TypeKind)SIMPLE_KIND_COUNT; kind++)
        if (kind != TYPE_DYN && is_cause_about(text, kind))
            return true;
    return false;
}

Causes known_causes(const YamlNode *known) {
    Causes causes = {0};
    if (!known)
        return causes;
    if (known->text && *known->text)
        fail_at(known->file, known->span, "`known` must have lines of the form `CAUSE: reason`");
    for (size_t i = 0; i < known->entries.count; i++) {
        const YamlNode *key = known->entries.items[i]->key;
        if (!is_cause(key->text))
            fail_at(key->file, key->span,
                    "this is not a cause; copy a counterexample's `cause`, such as `Bool as Nat`");
        if (i == MOST_KNOWN)
            fail_at(key->file, key->span, "an adapter may list %d causes", MOST_KNOWN);
        yaml_text(known->entries.items[i]);
        VEC_PUSH(&causes, key->text);
    }
    return causes;
}

int causes_find(Causes causes, const char *cause) {
    for (size_t i = 0; i < causes.count; i++)
        if (text_equal(causes.items[i], cause))
            return (int)i;
    return -1;
}
