/* The variable may be written far from the instantiation, and the two programs' annotations need
 * not correspond. So the left's type variables are loosened one by one, each only if the left then
 * stays below the right, until the seal moves. The last one is to blame. */
#include "checker/check/moved_seal.h"

#include <ctype.h>

#include "checker/print/type_variable.h"
#include "checker/prove/type_names.h"
#include "checker/surface/annotation.h"
#include "trusted/core/type_subst.h"

enum { WORK_BUDGET = 10000000, LONGEST_QUOTE = 60, LARGEST_SPELLED_TYPE = 24 };

/* `type` with `?` for its variable after `*skip` others, counting `*skip` down as it passes them.
 * `original` says where the variables were, since some may be `?` already. */
static const Type *without_variable(const Type *type, const Type *original, int64_t *skip) {
    if (original->kind == TYPE_VAR)
        return (*skip)-- == 0 ? DYN : type;
    for (uint32_t i = 0; i < type->arity && type_is_polymorphic(original); i++)
        type = type_with_part(type, i, without_variable(type->parts[i], original->parts[i], skip));
    return type;
}

static uint32_t count_variables(const Type *type) {
    uint32_t count = type->kind == TYPE_VAR;
    for (uint32_t i = 0; i < type->arity && type_is_polymorphic(type); i++)
        count += count_variables(type->parts[i]);
    return count;
}

static bool is_in_name(char c) {
    return isalnum((unsigned char)c) || c == '_' || c == '\'' || (unsigned char)c >= 0x80;
}

static bool names_a_former(Name word) {
    for (int kind = 0; kind < SIMPLE_KIND_COUNT; kind++)
        if (name_is(word, FORMERS[kind].symbol))
            return true;
    return name_is(word, "Int");
}

/* Where the annotation's n-th variable is written. If its words are not its variables one for one,
 * as with an alias, that is the whole annotation. */
static Span variable_span(const char *text, Annotation written, uint32_t n) {
    Span found = written.span;
    uint32_t count = 0;
    bool binding = false;
    for (uint32_t at = written.span.start; at < written.span.end;) {
        uint32_t end = at;
        while (end < written.span.end && is_in_name(text[end]))
            end++;
        Name word = name_new(text + at, end - at);
        binding |= name_is(word, "forall") || strncmp(text + at, "∀", strlen("∀")) == 0;
        binding &= text[at] != '.';
        if (end > at && !binding && !names_a_former(word) && count++ == n)
            found = (Span){at, end};
        at = end > at ? end : at + 1;
    }
    return count == count_variables(written.type) ? found : written.span;
}

static bool below_but_for_seals(const Term *left, const Term *right) {
    Mismatch mismatch;
    return search(left, right, &mismatch) || mismatch.kind == MISMATCH_MOVED_SEAL;
}

static bool moves_a_seal(const Term *left, const Term *right, const Term *instance) {
    Mismatch mismatch;
    return !search(left, right, &mismatch) && mismatch.kind == MISMATCH_MOVED_SEAL &&
           mismatch.left == instance;
}

static void point_at(Explanation *why, const Claim *claim, Annotations written, size_t i,
                     uint32_t n) {
    why->left = variable_span(claim->left.parsed.source->text, written.items[i], n);
    Annotations right = annotations_of(claim->right.parsed.expr);
    if (right.count == written.count && span_is_written(right.items[i].span))
        why->right = right.items[i].span;
}

static void find_loosened_variable(Explanation *why, const Claim *claim, const Term *instance) {
    const Program *left = &claim->left;
    Annotations written = annotations_of(left->parsed.expr);
    const Type **types = NEW_ARRAY(const Type *, written.count + 1);
    for (size_t i = 0; i < written.count; i++)
        types[i] = written.items[i].type;
    uint64_t work = 0;
    for (size_t i = 0; i < written.count; i++) {
        uint32_t count = count_variables(written.items[i].type);
        for (uint32_t n = 0; n < count && work < WORK_BUDGET; n++) {
            work += (uint64_t)left->term->size + types[i]->size;
            const Type *before = types[i];
            types[i] = without_variable(before, written.items[i].type, &(int64_t){n});
            const Term *loosened =
                elaborate_if_typed(with_annotations(left->parsed.expr, types), left->options);
            if (!loosened || !below_but_for_seals(loosened, claim->right.term)) {
                types[i] = before;
            } else if (moves_a_seal(left->term, loosened, instance)) {
                point_at(why, claim, written, i, n);
                return;
            }
        }
    }
}

/* `text`, of that type, with each X in it sealed if it is going in, and unsealed if it is coming
 * out. NULL if X stands anywhere but in functions and pairs. `*names` counts the variables made. */
static const char *converted(const char *text, const Type *type, const char *x, bool inward,
                             uint32_t *names) {
    if (!type_mentions(type, 0))
        return text;
    if (type->kind == TYPE_VAR)
        return text_format("(%s[%s] %s)", inward ? "seal" : "unseal", x, text);
    if (type->kind != TYPE_FUN && type->kind != TYPE_PAIR)
        return NULL;
    const char *a = text_format("x%u", ++*names);
    bool is_fun = type->kind == TYPE_FUN;
    const char *first = converted(a, type->parts[0], x, is_fun ? !inward : inward, names);
    if (!first)
        return NULL;
    const char *b = is_fun ? text_format("(%s %s)", text, first) : text_format("x%u", ++*names);
    const char *second = converted(b, type->parts[1], x, inward, names);
    if (!second)
        return NULL;
    if (is_fun)
        return text_format("(fun %s . %s)", a, second);
    return text_format("(let (%s, %s) = %s in (%s, %s))", a, b, text, first, second);
}

/* As it is written, if that is short. */
static const char *operand_text(const Source *source, const Term *operand) {
    Span span = operand->span;
    const char *text = text_copy(source->text + span.start, span.end - span.start);
    if (!*text || strlen(text) > LONGEST_QUOTE || strpbrk(text, "\r\n"))
        return "M";
    if (term_head(operand)->kind == TERM_VAR && !strpbrk(text, " :"))
        return text;
    return text_format("(%s)", text);
}

static const char *explicit_form(const Program *program, const Term *instance) {
    Notation notation = notation_at(program->term, instance->span, program->parsed.says_int);
    const char *x = show_name(usable_type_variable(notation.variables, name_of("X")));
    const Type *type = instance->parts[0]->type->parts[0];
    const char *body = NULL;
    if (type->size <= LARGEST_SPELLED_TYPE)
        body = converted("f", type, x, false, &(uint32_t){0});
    if (!body)
        body = text_format("... seal[%s] what goes into f, and unseal[%s] what comes out", x, x);
    return text_format("let f = %s @(%s = %s) in %s",
                       operand_text(program->parsed.source, instance->parts[0]), x,
                       quote_type_in(instance->argument, notation), body);
}

void explain_moved_seal(Explanation *why, const Claim *claim, const Term *instance) {
    why->explicit_form = explicit_form(&claim->left, instance);
    find_loosened_variable(why, claim, instance);
}
