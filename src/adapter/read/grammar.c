/* What may be generated for an adapter: the chosen features, less what it has no template for. */
#include "adapter/read/adapter.h"

#include "base/fail.h"

static bool has(const Syntax *syntax, uint32_t form) {
    return syntax->forms[form].by_type[0] != NULL;
}

/* A write is of no use without `M; N`, which is a `let`. */
static bool can_write(const Syntax *syntax, Form form) {
    return has(syntax, form) && has(syntax, FORM_LET);
}

/* Whether the adapter can write that type, and make and use its values. */
static bool supports(const Syntax *syntax, TypeKind kind) {
    if (!syntax->types[kind][TYPE_DYN])
        return false;
    switch (kind) {
    case TYPE_FORALL:
    case TYPE_VAR:
    case TYPE_SEAL: return false;
    case TYPE_NAT:
    case TYPE_FUN:
    case TYPE_DYN: return true; /* their forms are required */
    case TYPE_BOOL: return has(syntax, FORM_TRUE) && has(syntax, FORM_FALSE);
    case TYPE_UNIT: return has(syntax, FORM_UNIT);
    case TYPE_PAIR:
        return has(syntax, FORM_PAIR) &&
               (has(syntax, FORM_SPLIT) || (has(syntax, FORM_FST) && has(syntax, FORM_SND)));
    case TYPE_FLOAT: return has(syntax, FORM_FLOAT);
    case TYPE_STRING: return has(syntax, FORM_STRING);
    case TYPE_SUM:
        return has(syntax, FORM_INL) && has(syntax, FORM_INR) && has(syntax, FORM_MATCH_SUM);
    case TYPE_LIST:
        return has(syntax, FORM_NIL) && has(syntax, FORM_CONS) && has(syntax, FORM_MATCH_LIST);
    case TYPE_REF:
        return has(syntax, FORM_REF) && has(syntax, FORM_READ) && can_write(syntax, FORM_WRITE);
    case TYPE_ARRAY:
        return has(syntax, FORM_ARRAY) && has(syntax, FORM_INDEX) && can_write(syntax, FORM_STORE);
    }
    UNREACHABLE();
}

/* The forms that may be left out, and the type that each needs. */
static const struct {
    ExprKind kind;
    Form form;
    TypeKind needs;
} OPTIONAL[] = {
    {EXPR_ERR, FORM_ERR, TYPE_NAT},         {EXPR_SPLIT, FORM_SPLIT, TYPE_PAIR},
    {EXPR_FST, FORM_FST, TYPE_PAIR},        {EXPR_SND, FORM_SND, TYPE_PAIR},
    {EXPR_LET, FORM_LET, TYPE_NAT},         {EXPR_REC, FORM_LET_REC, TYPE_NAT},
    {EXPR_IF, FORM_IF, TYPE_BOOL},          {EXPR_AND, FORM_AND, TYPE_BOOL},
    {EXPR_OR, FORM_OR, TYPE_BOOL},          {EXPR_HEAD, FORM_HEAD, TYPE_LIST},
    {EXPR_TAIL, FORM_TAIL, TYPE_LIST},      {EXPR_IS_EMPTY, FORM_IS_EMPTY, TYPE_BOOL},
    {EXPR_LENGTH, FORM_LENGTH, TYPE_ARRAY},
};

/* Takes away what there is no template for. */
static void restrict_to(const Syntax *syntax, Grammar *grammar) {
    for (int kind = 0; kind < SIMPLE_KIND_COUNT; kind++)
        if (!supports(syntax, (TypeKind)kind))
            grammar->types &= ~KIND_BIT(kind);
    for (size_t i = 0; i < COUNT_OF(OPTIONAL); i++)
        if (!has(syntax, OPTIONAL[i].form) || !kinds_have(grammar->types, OPTIONAL[i].needs))
            grammar->forms &= ~KIND_BIT(OPTIONAL[i].kind);
    for (uint32_t prim = 0; prim < BASIC_PRIM_COUNT; prim++)
        if (!has(syntax, FORM_FIRST_PRIM + prim))
            grammar->prims &= ~KIND_BIT(prim);
}

static bool has_feature(const Syntax *syntax, Features feature) {
    Grammar grammar = whole_grammar(DEFAULT_SIZE);
    grammar_add_features(&grammar, feature);
    restrict_to(syntax, &grammar);
    return !(grammar_left_out(&grammar) & feature);
}

Features adapter_features_had(const Adapter *adapter) {
    Features had = FEATURE_CORE;
    for (Features feature = FEATURE_CORE; feature & FEATURES_KNOWN; feature <<= 1)
        if (!adapter->syntax || has_feature(adapter->syntax, feature))
            had |= feature;
    return had & ~(Features)(FEATURE_SEALS | FEATURE_POLYMORPHISM); /* no adapter runs these */
}

Features adapter_features_named(const Adapter *adapter, const char *list, const char **problem) {
    Features had = adapter_features_had(adapter);
    Features named = FEATURE_CORE;
    while (*list) {
        size_t length = strcspn(list, ",");
        Features one = FEATURE_CORE;
        features_named(text_copy(list, length), &one);
        named |= one == FEATURES_ALL ? one & had : one;
        list += length + (list[length] == ',');
    }
    *problem = NULL;
    if (named & ~had)
        *problem = text_format("this adapter lacks the type or the forms for %s; it has %s",
                               features_text(named & ~had), features_text(had));
    return named;
}

Grammar adapter_grammar_with(const Adapter *adapter, uint32_t size, Features features) {
    const Syntax *syntax = adapter->syntax;
    Grammar grammar = whole_grammar(size);
    grammar_add_features(&grammar, features & adapter_features_had(adapter));
    grammar.first_order = true;
    grammar.divergence = false;
    if (!syntax)
        return grammar;
    grammar.mutual_recursion = false;
    grammar.edges = syntax->edges;
    grammar.result_types = syntax->result_types;
    grammar.least = syntax->least;
    grammar.greatest = syntax->greatest;
    restrict_to(syntax, &grammar);
    return grammar;
}

Grammar adapter_grammar(const Adapter *adapter, uint32_t size) {
    return adapter_grammar_with(adapter, size, adapter->features);
}
