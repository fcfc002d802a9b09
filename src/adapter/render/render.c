/* Each node chooses a variant of its form, renders the parts that the variant names, and has
 * adapter/render/layout.h put them together. */
#include "adapter/render/render.h"

#include <inttypes.h>

#include "adapter/render/atom.h"
#include "adapter/render/layout.h"
#include "adapter/render/names.h"
#include "adapter/render/refusal.h"
#include "base/fail.h"
#include "base/limits.h"
#include "checker/print/print.h"
#include "checker/print/quote.h"

/* What a placeholder stands for. At most one is set, and none for a fresh variable. */
typedef struct {
    const char *text;
    const Expr *term;
    const Type *type;
} Slot;

/* In the order of the form's placeholders. */
typedef struct {
    Slot at[MOST_SLOTS];
} Slots;

typedef struct {
    const Adapter *adapter;
    Writer writer;
    size_t types; /* how many nodes of types have been written */
} Renderer;

static Code term_code(Renderer *r, const Expr *e);

static _Noreturn void fail_lacking(const Renderer *r, const char *what) {
    fail_in(r->adapter->path, "this adapter has no template for %s", what);
}

static _Noreturn void fail_too_large(const Renderer *r) {
    fail_in(r->adapter->path, "the rendered program is larger than the limit of %d MB",
            MAX_FILE_BYTES >> 20);
}

/* A type that shares its parts can be exponentially large, so the nodes are counted. */
static Code type_code(Renderer *r, const Type *type) {
    const Type *first = type->arity > 0 ? type->parts[0] : DYN;
    const char *template = r->adapter->syntax->types[type->kind][first->kind];
    const char *names = type_placeholders(type->kind);
    if (!template)
        fail_lacking(r, text_format("the type `%s`", type_key(type->kind)));
    if (++r->types > MAX_FILE_BYTES / 4)
        fail_too_large(r);
    Code *parts = NEW_ARRAY(Code, type->arity);
    SlotSet used = placeholders_in(template, names);
    for (uint32_t i = 0; i < type->arity; i++)
        if (slots_have(used, (int)i))
            parts[i] = type_code(r, type->parts[i]);
    return (Code){.expression = lay_out_lines(&r->writer, template, names, parts, 0)};
}

static Code slot_code(Renderer *r, Slot slot) {
    if (slot.term)
        return term_code(r, slot.term);
    if (slot.type)
        return type_code(r, slot.type);
    if (slot.text)
        return code_of(slot.text);
    return fresh_variable(&r->writer);
}

/* `type` is NULL for a `let` with no annotation. */
static const Variant *variant_for(const Renderer *r, uint32_t form, const Type *type,
                                  const Type *result) {
    uint32_t kind = type ? type->kind : UNANNOTATED;
    const Variant *variants = r->adapter->syntax->forms[form].by_type[kind];
    if (!variants)
        fail_lacking(r, text_format("`%s`", form_key(form)));
    return &variants[result->kind];
}

static Code variant_code(Renderer *r, uint32_t form, const Variant *variant, const Slots *slots) {
    Code parts[MOST_SLOTS] = {{0}};
    for (int i = 0; i < MOST_SLOTS; i++)
        if (slots_have(variant->used, i))
            parts[i] = slot_code(r, slots->at[i]);
    return lay_out_form(&r->writer, variant, form_placeholders(form), parts);
}

static Code form_code(Renderer *r, uint32_t form, const Type *type, const Slots *slots) {
    return variant_code(r, form, variant_for(r, form, type, DYN), slots);
}

/* A form whose placeholders are just its parts. */
static Code parts_code(Renderer *r, uint32_t form, const Expr *e) {
    Slots *slots = NEW(Slots);
    for (uint32_t i = 0; i < e->arity; i++)
        slots->at[i].term = e->parts[i];
    return form_code(r, form, DYN, slots);
}

static const Type *or_dynamic(const Type *written) {
    return written ? written : DYN;
}

/* A constant or a variable, which may be evaluated at any time. */
static Code atom_code(Renderer *r, const Type *type, Atom atom) {
    Slots *slots = NEW(Slots);
    for (size_t i = 0; i < COUNT_OF(atom.texts); i++)
        slots->at[i].text = atom.texts[i];
    Code code = form_code(r, atom.form, type, slots);
    code.has_effect = false;
    return code;
}

static Code constant_code(Renderer *r, Constant constant) {
    const Syntax *syntax = r->adapter->syntax;
    int64_t number = constant.number;
    if (constant.type == NAT && (number < syntax->least || number > syntax->greatest))
        fail_lacking(r, text_format("%" PRId64 ", which is beyond its bounds", number));
    if (constant.type == STRING && !syntax->escape)
        fail_lacking(r, "`string`");
    return atom_code(r, constant.type, atom_of(syntax, constant));
}

static const Type *result_of(const Expr *function) {
    const Expr *body = function->parts[0];
    return body->kind == EXPR_ASCRIBE ? or_dynamic(body->annotation.type) : DYN;
}

static const Expr *body_of(const Expr *function, const Variant *variant) {
    const Expr *body = function->parts[0];
    return body->kind == EXPR_ASCRIBE && variant->takes_result ? body->parts[0] : body;
}

static Code fun_code(Renderer *r, const Expr *e) {
    const Type *type = or_dynamic(e->binders->annotation.type);
    const Variant *variant = variant_for(r, FORM_FUN, type, result_of(e));
    Slots *slots = NEW(Slots);
    slots->at[0].term = expr_var(e->binders->name);
    slots->at[1].type = type;
    slots->at[2].term = body_of(e, variant);
    slots->at[3].type = result_of(e);
    return variant_code(r, FORM_FUN, variant, slots);
}

static Slots *binding_slots(const Expr *e, const Type *type) {
    Slots *slots = NEW(Slots);
    slots->at[0].term = expr_var(e->binders->name);
    slots->at[1].type = or_dynamic(type);
    slots->at[2].term = e->parts[0];
    slots->at[3].term = e->parts[1];
    return slots;
}

static Code let_code(Renderer *r, const Expr *e) {
    const Type *type = e->binders->annotation.type;
    return form_code(r, FORM_LET, type, binding_slots(e, type));
}

/* `let rec` may bind a function under casts. That has no parameter to show, so it is given one. */
static const Expr *as_function(Renderer *r, const Expr *value, const Type *type) {
    if (value->kind == EXPR_FUN)
        return value;
    Name name = name_of(text_format("%zu", r->writer.variables++));
    const Type *domain = type->kind == TYPE_FUN ? type->parts[0] : DYN;
    return expr_fun(binder_new(name, domain), expr_binary(EXPR_APP, value, expr_var(name)));
}

static Code rec_code(Renderer *r, const Expr *e) {
    if (e->arity > 2)
        fail_lacking(r, "`let rec` with several bindings");
    const Type *type = expr_rec_type(e->binders, e->parts[0]);
    const Expr *function = as_function(r, e->parts[0], type);
    const Variant *variant = variant_for(r, FORM_LET_REC, type, result_of(function));
    Slots *slots = binding_slots(e, type);
    slots->at[4].type = result_of(function);
    slots->at[5].term = expr_var(function->binders->name);
    slots->at[6].type = or_dynamic(function->binders->annotation.type);
    slots->at[7].term = body_of(function, variant);
    return variant_code(r, FORM_LET_REC, variant, slots);
}

static Code cast_code(Renderer *r, const Expr *e, Direction direction) {
    Slots *slots = NEW(Slots);
    slots->at[0].type = cast_output(e->cast, direction);
    slots->at[1].type = cast_input(e->cast, direction);
    slots->at[2].term = e->parts[0];
    return form_code(r, direction == UP ? FORM_UP : FORM_DN, slots->at[0].type, slots);
}

static Code typed_code(Renderer *r, Form form, const Expr *e) {
    Slots *slots = NEW(Slots);
    slots->at[0].type = or_dynamic(e->annotation.type);
    if (e->arity > 0)
        slots->at[1].term = e->parts[0];
    return form_code(r, form, slots->at[0].type, slots);
}

/* `split` or a `match`: two variables, and then the parts. */
static Code pattern_code(Renderer *r, Form form, const Expr *e) {
    Slots *slots = NEW(Slots);
    slots->at[0].term = expr_var(e->binders[0].name);
    slots->at[1].term = expr_var(e->binders[1].name);
    for (uint32_t i = 0; i < e->arity; i++)
        slots->at[2 + i].term = e->parts[i];
    return form_code(r, form, DYN, slots);
}

/* The parts, and then the type that with_data_types noted, if it did. */
static Code data_code(Renderer *r, Form form, const Expr *e) {
    Slots *slots = NEW(Slots);
    for (uint32_t i = 0; i < e->arity; i++)
        slots->at[i].term = e->parts[i];
    slots->at[e->arity].type = or_dynamic(e->annotation.type);
    return form_code(r, form, DYN, slots);
}

static Code term_code(Renderer *r, const Expr *e) {
    switch (e->kind) {
    case EXPR_TYPE_FUN:
    case EXPR_INSTANCE:
    case EXPR_LET_INSTANCE:
    case EXPR_HIDE:
    case EXPR_SEAL:
    case EXPR_UNSEAL:
    case EXPR_IS_SEALED: break; /* render_program has refused them */
    case EXPR_VAR: return atom_code(r, DYN, (Atom){FORM_VARIABLE, {e->name.text}});
    case EXPR_CONST: return constant_code(r, e->constant);
    case EXPR_ERR: return typed_code(r, FORM_ERR, e);
    case EXPR_FUN: return fun_code(r, e);
    case EXPR_APP: return parts_code(r, FORM_APPLY, e);
    case EXPR_PAIR: return parts_code(r, FORM_PAIR, e);
    case EXPR_SPLIT: return pattern_code(r, FORM_SPLIT, e);
    case EXPR_FST: return parts_code(r, FORM_FST, e);
    case EXPR_SND: return parts_code(r, FORM_SND, e);
    case EXPR_LET: return let_code(r, e);
    case EXPR_REC: return rec_code(r, e);
    case EXPR_IF: return parts_code(r, FORM_IF, e);
    case EXPR_AND: return parts_code(r, FORM_AND, e);
    case EXPR_OR: return parts_code(r, FORM_OR, e);
    case EXPR_PRIM: return parts_code(r, FORM_FIRST_PRIM + e->prim, e);
    case EXPR_REF: return data_code(r, FORM_REF, e);
    case EXPR_READ: return parts_code(r, FORM_READ, e);
    case EXPR_WRITE: return parts_code(r, FORM_WRITE, e);
    case EXPR_ARRAY: return data_code(r, FORM_ARRAY, e);
    case EXPR_INDEX: return parts_code(r, FORM_INDEX, e);
    case EXPR_STORE: return parts_code(r, FORM_STORE, e);
    case EXPR_LENGTH: return parts_code(r, FORM_LENGTH, e);
    case EXPR_INL: return data_code(r, FORM_INL, e);
    case EXPR_INR: return data_code(r, FORM_INR, e);
    case EXPR_NIL: return data_code(r, FORM_NIL, e);
    case EXPR_CONS: return data_code(r, FORM_CONS, e);
    case EXPR_HEAD: return parts_code(r, FORM_HEAD, e);
    case EXPR_TAIL: return parts_code(r, FORM_TAIL, e);
    case EXPR_IS_EMPTY: return parts_code(r, FORM_IS_EMPTY, e);
    case EXPR_MATCH_SUM: return pattern_code(r, FORM_MATCH_SUM, e);
    case EXPR_MATCH_LIST: return pattern_code(r, FORM_MATCH_LIST, e);
    case EXPR_ASCRIBE: return typed_code(r, FORM_ASCRIBE, e);
    case EXPR_UP: return cast_code(r, e, UP);
    case EXPR_DN: return cast_code(r, e, DOWN);
    case EXPR_PERTURB: fail_lacking(r, "`perturb`");
    }
    UNREACHABLE();
}

const Expr *casts_as_ascriptions(const Expr *e) {
    Expr *copy = expr_rebuilt(e, e->parts);
    for (uint32_t i = 0; i < e->arity; i++)
        copy->parts[i] = casts_as_ascriptions(e->parts[i]);
    if (e->kind != EXPR_UP && e->kind != EXPR_DN)
        return expr_rebuilt(copy, copy->parts);
    return expr_ascribe(copy->parts[0], cast_output(e->cast, e->kind == EXPR_UP ? UP : DOWN));
}

/* `e` is `term` quoted. Each form that makes data gets its type, as an annotation. */
static const Expr *with_data_types(const Expr *e, const Term *term) {
    static const KindSet MAKERS = KIND_BIT(EXPR_INL) | KIND_BIT(EXPR_INR) | KIND_BIT(EXPR_NIL) |
                                  KIND_BIT(EXPR_CONS) | KIND_BIT(EXPR_REF) | KIND_BIT(EXPR_ARRAY);
    Expr *copy = expr_rebuilt(e, e->parts);
    for (uint32_t i = 0; i < e->arity; i++)
        copy->parts[i] = with_data_types(e->parts[i], term->parts[i]);
    if (kinds_have(MAKERS, e->kind))
        copy->annotation.type = term->type;
    return copy;
}

/* Statements need the lines of the `program` template to be placed, so with them that is filled
 * here, but for what depends on the program's place in a file. */
static const TextTree *program_text(Renderer *r, const Expr *e) {
    const Syntax *syntax = r->adapter->syntax;
    e = syntax->unique_names ? numbered_apart(e, &r->writer.variables) : numbered_by_level(e);
    Code code = term_code(r, e);
    if (!syntax->statements)
        return code.expression;
    Code parts[] = {code, code_of("{marker}"), code_of("{index}")};
    return lay_out_lines(&r->writer, syntax->program, PROGRAM_PLACEHOLDERS, parts,
                         slots_named(PROGRAM_PLACEHOLDERS, "program"));
}

const char *render_program(const Adapter *adapter, const Program *program) {
    refuse_polymorphism(adapter, program);
    if (!adapter->syntax)
        return print_expr(program->parsed.expr, (Layout){0});
    Renderer r = {.adapter = adapter, .writer.syntax = adapter->syntax};
    const Expr *e;
    if (adapter->syntax->elaborated)
        e = with_data_types(quote(program->term), program->term);
    else
        e = casts_as_ascriptions(program->parsed.expr);
    Buffer out = {.limit = MAX_FILE_BYTES};
    put_text_tree(&out, program_text(&r, e));
    if (out.cut)
        fail_too_large(&r);
    return buffer_text(&out);
}

typedef struct {
    const Adapter *adapter;
    const Program *program;
    const char *text;
} Rendering;

static void try_to_render(void *data) {
    Rendering *r = data;
    r->text = render_program(r->adapter, r->program);
}

const char *render_if_possible(const Adapter *adapter, const Program *program) {
    Rendering rendering = {adapter, program, NULL};
    attempt_input(try_to_render, &rendering);
    return rendering.text;
}
