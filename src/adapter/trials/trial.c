/* A form that varies by type is tried on a sample of each type, in a program that then takes the
 * sample apart to give 3. The programs stay where languages agree: no overflow, no remainder of a
 * negative number, and no cast that fails. */
#include "adapter/trials/trial.h"

#include "adapter/trials/trial_table.h"
#include "base/fail.h"

typedef struct {
    const char *type, *value;
    const char *looser; /* what an upcast may take it to */
} Sample;

static const Sample SAMPLES[TYPE_KIND_COUNT] = {
    [TYPE_NAT] = {"Nat", "3", NULL},
    [TYPE_BOOL] = {"Bool", "true", NULL},
    [TYPE_UNIT] = {"Unit", "()", NULL},
    [TYPE_FUN] = {"(Nat -> Nat)", "(fun n : Nat . n)", "(? -> ?)"},
    [TYPE_PAIR] = {"(Nat * Nat)", "(3, 2)", "(? * ?)"},
    [TYPE_FLOAT] = {"Float", "1.5", NULL},
    [TYPE_STRING] = {"String", "\"abc\"", NULL},
    [TYPE_SUM] = {"(Nat + ?)", "(inl 3)", "(? + ?)"},
    [TYPE_LIST] = {"(List Nat)", "[3, 2]", "(List ?)"},
    [TYPE_REF] = {"(Ref Nat)", "(ref 3)", "(Ref ?)"},
    [TYPE_ARRAY] = {"(Array Nat)", "(array 2 3)", "(Array ?)"},
    [TYPE_DYN] = {"?", "(3 : ?)", NULL},
};

typedef struct {
    const Syntax *syntax; /* NULL if the implementation reads .gtlc */
    KindSet types, prims;
    Vec(const YamlNode *) tried; /* variants */
    FormTrials trials;
} Planner;

static bool has(const Planner *p, uint32_t form) {
    return !p->syntax || p->syntax->forms[form].by_type[0];
}

static void add(Planner *p, uint32_t form, const char *variant, FormTrial trial) {
    trial.name = variant ? text_format("%s (%s)", form_key(form), variant) : form_key(form);
    if (has(p, form))
        VEC_PUSH(&p->trials, trial);
}

static FormTrial giving(const char *like, const char *source) {
    return (FormTrial){.source = source, .expectation = EXPECT_VALUE, .like = like};
}

static void add_rows(Planner *p, TrialRows rows) {
    for (size_t i = 0; i < rows.count; i++) {
        const TrialRow *row = &rows.items[i];
        FormTrial trial = {.source = row->source, .expectation = EXPECT_OWN_VALUE};
        if (row->like)
            trial = giving(row->like, row->source);
        add(p, row->form, row->variant, trial);
    }
}

static void add_constants(Planner *p) {
    add_rows(p, core_constants());
    if (!p->syntax || p->syntax->least < 0)
        add(p, FORM_NUMBER, "-1", (FormTrial){.source = "-1", .expectation = EXPECT_OWN_VALUE});
}

/* A comparison is tried three ways, which tells it from each of the others. */
static void add_comparison(Planner *p, Prim prim) {
    const char *spelling = PRIMS[prim].spelling;
    const char *fraction = PRIMS[prim].operand == FLOAT ? ".5" : "";
    for (int left = 1; left <= 3; left++) {
        bool holds = strchr(spelling, "<=>"[left - 1]) != NULL;
        const char *source = text_format("%d%s %s 2%s", left, fraction, spelling, fraction);
        add(p, FORM_FIRST_PRIM + prim, source, giving(holds ? "true" : "false", source));
    }
}

/* A test is tried on its own sample, and on a number or, for `is_nat`, a function. */
static void add_tag_test(Planner *p, Prim prim) {
    TypeKind own = PRIMS[prim].tested;
    TypeKind kinds[] = {own, own == TYPE_NAT ? TYPE_FUN : TYPE_NAT};
    for (size_t i = 0; i < COUNT_OF(kinds); i++)
        add(p, FORM_FIRST_PRIM + prim, type_key(kinds[i]),
            giving(kinds[i] == own ? "true" : "false",
                   text_format("%s %s", PRIMS[prim].spelling, SAMPLES[kinds[i]].value)));
}

/* An adapter with templates shows which features it has. One without must say so. */
static void add_untyped_forms(Planner *p) {
    add_rows(p, core_trials());
    if (p->syntax) /* only a template says that it has one of these */
        add_rows(p, library_trials());
    for (int kind = 0; kind < SIMPLE_KIND_COUNT; kind++)
        if (p->syntax || kinds_have(p->types, kind))
            add_rows(p, feature_trials((TypeKind)kind));
    for (uint32_t prim = 0; prim < BASIC_PRIM_COUNT; prim++) {
        if (!p->syntax && !kinds_have(p->prims, prim))
            continue;
        if (PRIMS[prim].level == LEVEL_COMPARISON)
            add_comparison(p, (Prim)prim);
        if (PRIMS[prim].tested != TYPE_DYN)
            add_tag_test(p, (Prim)prim);
    }
}

/* What must not be evaluated holds an error. */
static void add_delays(Planner *p) {
    if (!has(p, FORM_ERR))
        return;
    add(p, FORM_FUN, "not called", giving("3", "(fun f . 3) (fun x : Nat . err[Nat])"));
    add(p, FORM_IF, "branch not taken", giving("3", "if true then 3 else err[Nat]"));
    add(p, FORM_AND, "right not reached", giving("false", "false && err[Bool]"));
    add(p, FORM_OR, "right not reached", giving("true", "true || err[Bool]"));
    if (kinds_have(p->types, TYPE_SUM))
        add(p, FORM_MATCH_SUM, "arm not taken",
            giving("3", "match inl 2 with inl x => 3 | inr y => err[Nat]"));
    if (kinds_have(p->types, TYPE_LIST))
        add(p, FORM_MATCH_LIST, "arm not taken",
            giving("3", "match [2] with [] => err[Nat] | x :: y => 3"));
}

/* A program that gives 3 if `term` gives the sample of that type. */
static const char *observed(const Planner *p, TypeKind kind, const char *term) {
    if (kind == TYPE_NAT)
        return term;
    if (kind == TYPE_DYN)
        return text_format("(%s : Nat)", term);
    if (kind == TYPE_FUN)
        return text_format("(%s) 3", term);
    if (kind == TYPE_BOOL && has(p, FORM_IF))
        return text_format("if (%s) then 3 else 2", term);
    if (kind == TYPE_PAIR && has(p, FORM_FST))
        return text_format("fst (%s)", term);
    if (kind == TYPE_PAIR)
        return text_format("let (a, b) = (%s) in a", term);
    if (kind == TYPE_SUM)
        return text_format("match (%s) with inl a => a | inr b => 2", term);
    if (kind == TYPE_LIST)
        return text_format("match (%s) with [] => 2 | a :: b => a", term);
    if (kind == TYPE_REF)
        return text_format("!(%s)", term);
    if (kind == TYPE_ARRAY)
        return text_format("(%s).(1)", term);
    return text_format("(fun u : %s . 3) (%s)", SAMPLES[kind].type, term);
}

/* Whether the variant for these types has not been tried yet. From now on it has. */
static bool is_new(Planner *p, Form form, uint32_t type, TypeKind result) {
    if (!p->syntax || !has(p, form))
        return type == TYPE_NAT && result == TYPE_DYN;
    const YamlNode *variant = p->syntax->forms[form].by_type[type][result].written;
    for (size_t i = 0; i < p->tried.count; i++)
        if (p->tried.items[i] == variant)
            return false;
    VEC_PUSH(&p->tried, variant);
    return true;
}

static void add_sample(Planner *p, Form form, const char *variant, TypeKind kind,
                       const char *term) {
    add(p, form, variant, giving("3", observed(p, kind, term)));
}

static void add_casts(Planner *p, TypeKind kind) {
    Sample s = SAMPLES[kind];
    const char *key = type_key(kind);
    if (!p->syntax || !p->syntax->elaborated) {
        if (is_new(p, FORM_ASCRIBE, kind, TYPE_DYN))
            add_sample(p, FORM_ASCRIBE, key, kind, text_format("(%s : %s)", s.value, s.type));
        return;
    }
    if (kind == TYPE_DYN) {
        add_sample(p, FORM_UP, key, kind, s.value);
        return;
    }
    add_sample(p, FORM_DN, key, kind, text_format("((%s : ?) : %s)", s.value, s.type));
    if (s.looser)
        add_sample(p, FORM_UP, key, kind,
                   text_format("((%s : %s) : %s)", s.value, s.looser, s.type));
}

/* `fun` is tried at every type, so that the templates of the types are too. */
static void add_typed_forms(Planner *p, TypeKind kind) {
    Sample s = SAMPLES[kind];
    const char *key = type_key(kind);
    is_new(p, FORM_FUN, kind, TYPE_DYN);
    add_sample(p, FORM_FUN, key, kind, text_format("(fun x : %s . x) %s", s.type, s.value));
    if (is_new(p, FORM_LET, kind, TYPE_DYN))
        add_sample(p, FORM_LET, key, kind, text_format("let x : %s = %s in x", s.type, s.value));
    const char *error = text_format("(fun x : %s . 3) err[%s]", s.type, s.type);
    if (is_new(p, FORM_ERR, kind, TYPE_DYN))
        add(p, FORM_ERR, key, (FormTrial){.source = error, .expectation = EXPECT_ERROR});
    add_casts(p, kind);
}

static void add_results(Planner *p, TypeKind result) {
    const char *body = text_format("(%s : %s)", SAMPLES[result].value, SAMPLES[result].type);
    const char *key = type_key(result);
    for (int kind = 0; kind < SIMPLE_KIND_COUNT; kind++) {
        Sample s = SAMPLES[kind];
        if (kinds_have(p->types, kind) && (is_new(p, FORM_FUN, kind, result) || kind == TYPE_NAT))
            add_sample(p, FORM_FUN, text_format("%s, result %s", type_key((TypeKind)kind), key),
                       result, text_format("(fun x : %s . %s) %s", s.type, body, s.value));
    }
    if (is_new(p, FORM_LET_REC, TYPE_FUN, result))
        add_sample(p, FORM_LET_REC, text_format("fun, result %s", key), result,
                   text_format("let rec f : Nat -> %s = fun x : Nat . %s in f 0",
                               SAMPLES[result].type, body));
    if (is_new(p, FORM_LET_REC, TYPE_DYN, result))
        add_sample(
            p, FORM_LET_REC, text_format("?, result %s", key), result,
            text_format("let rec f : ? = fun x . %s in (f 0 : %s)", body, SAMPLES[result].type));
}

static void add_bindings(Planner *p) {
    const char *body = "x";
    if (has(p, FORM_IF) && kinds_have(p->types, TYPE_BOOL))
        body = "if b then f false x else x";
    const char *function = text_format("fun b : Bool . fun x : Nat . %s", body);
    add(p, FORM_LET, "none", giving("3", "let x = 3 in let y = 2 in x"));
    if (kinds_have(p->types, TYPE_BOOL))
        add(p, FORM_LET_REC, "fun",
            giving("3", text_format("let rec f : Bool -> Nat -> Nat = %s in f true 3", function)));
    else
        add(p, FORM_LET_REC, "fun", giving("3", "let rec f : Nat -> Nat = fun x : Nat . x in f 3"));
    if (is_new(p, FORM_LET_REC, TYPE_DYN, TYPE_DYN))
        add(p, FORM_LET_REC, "?", giving("3", "let rec f : ? = fun x . x in (f 3 : Nat)"));
    is_new(p, FORM_LET_REC, TYPE_FUN, TYPE_DYN);
}

/* Each template that a type has for some kind of first part, beyond the one in its sample. */
static void add_type_variants(Planner *p, TypeKind kind) {
    const char *const *templates = p->syntax->types[kind];
    for (int part = 0; part < SIMPLE_KIND_COUNT && FORMERS[kind].arity > 0; part++) {
        if (!kinds_have(p->types, part) || templates[part] == templates[TYPE_NAT])
            continue;
        const char *first = SAMPLES[part].type;
        const char *type = text_format("%s %s ?", first, FORMERS[kind].symbol);
        if (FORMERS[kind].arity == 1)
            type = text_format("%s %s", FORMERS[kind].symbol, first);
        add(p, FORM_FUN, text_format("%s of %s", type_key(kind), type_key((TypeKind)part)),
            giving("3", text_format("(fun f . 3) (fun x : (%s) . 2)", type)));
    }
}

static void mark_refusal(FormTrials trials, const YamlNode *entry) {
    const YamlNode *key = entry->key;
    bool found = false;
    for (FormTrial *trial = trials.items; trial < trials.items + trials.count; trial++) {
        if (trial->expectation == EXPECT_VALUE && text_equal(trial->name, key->text)) {
            trial->refusal = entry->text;
            found = true;
        }
    }
    if (!found)
        fail_at(key->file, key->span,
                "no trial that can be refused has this name; copy one that failed, such as "
                "`let-rec (?)`");
}

FormTrials trials_for(const Adapter *adapter) {
    Features features = adapter->syntax ? FEATURES_ALL : adapter->features;
    Grammar grammar = adapter_grammar_with(adapter, DEFAULT_SIZE, features);
    Planner p = {.syntax = adapter->syntax, .types = grammar.types, .prims = grammar.prims};
    add_constants(&p);
    add_untyped_forms(&p);
    add_bindings(&p);
    for (int kind = 0; kind < SIMPLE_KIND_COUNT; kind++)
        if (kinds_have(p.types, kind))
            add_typed_forms(&p, (TypeKind)kind);
    for (int kind = 0; kind < SIMPLE_KIND_COUNT && p.syntax && p.syntax->result_types; kind++)
        if (kinds_have(p.types, kind))
            add_results(&p, (TypeKind)kind);
    for (int kind = 0; kind < SIMPLE_KIND_COUNT && p.syntax; kind++)
        if (kinds_have(p.types, kind))
            add_type_variants(&p, (TypeKind)kind);
    add_delays(&p);
    for (size_t i = 0; adapter->refuses && i < adapter->refuses->entries.count; i++)
        mark_refusal(p.trials, adapter->refuses->entries.items[i]);
    return p.trials;
}
