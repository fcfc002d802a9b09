/* The derivation is walked from its root, with a stack of the variables that the rules above
 * have bound, which is Δ. A term may be huge, so each is printed to ever greater depths, and the
 * last text that fits is kept. */
#include "checker/report/outline.h"

#include "base/arith.h"
#include "base/limits.h"
#include "checker/print/print.h"
#include "checker/print/quote.h"
#include "checker/print/type_variable.h"

enum { TERM_WIDTH = 64, DEEPEST_TERM = 12, SHOWN_BINDINGS = 6, LISTED_REWRITES = 200000 };

/* One program's names. */
typedef struct {
    Scope terms, types;
} Names;

typedef struct {
    Outline outline;
    Notation notation;
    bool repeats_delta; /* at every node */
    size_t limit;
    size_t rewrites; /* listed so far */
    Names left, right;
    Vec(const char *) delta;
} Outliner;

static void put_term(Buffer *out, const Term *term, Names *scope, uint32_t depth,
                     Notation notation) {
    put_expr(out, quote_briefly(term, &scope->terms, depth),
             (Layout){.as_int = notation.as_int,
                      .grouped = notation.grouped,
                      .variables = &scope->types});
}

static const char *whole_term_text(const Term *term, Names *scope, Notation notation) {
    Buffer out = {.limit = MAX_SHOWN_BYTES};
    put_term(&out, term, scope, UINT32_MAX, notation);
    return buffer_text(&out);
}

/* As deep as fits the width. */
static const char *term_text(const Term *term, Names *scope, Notation notation) {
    const char *best = NULL;
    for (uint32_t depth = 1; depth <= DEEPEST_TERM; depth++) {
        Buffer out = {.limit = best ? TERM_WIDTH : MAX_QUOTED_BYTES};
        put_term(&out, term, scope, depth, notation);
        if (best && (out.cut || text_equal(best, buffer_text(&out))))
            break;
        best = buffer_text(&out);
    }
    return best;
}

/* The bindings from the one at `start`; of many, only the last `most`. */
static const char *delta_text(const Outliner *outliner, size_t start, size_t most) {
    size_t first = outliner->delta.count - MIN(outliner->delta.count - start, most);
    Buffer out = {.limit = MAX_SHOWN_BYTES};
    put(&out, first > start ? "..." : "");
    for (size_t i = first; i < outliner->delta.count; i++)
        putf(&out, "%s%s", i > start ? ", " : "", outliner->delta.items[i]);
    return buffer_text(&out);
}

/* A derivation uses the left's names. */
static Notation deriv_notation(const Outliner *outliner) {
    Notation notation = outliner->notation;
    notation.variables = &outliner->left.types;
    return notation;
}

/* The same for later, with a copy of the names that c needs. */
static Notation lasting_notation(const Outliner *outliner, const Deriv *c) {
    Scope *names = NEW(Scope);
    for (uint32_t i = deriv_free(c); i-- > 0;)
        scope_push(names, VEC_BACK(&outliner->left.types.entries, i).name);
    Notation notation = outliner->notation;
    notation.variables = names;
    return notation;
}

static const char *both_names(Name left, Name right) {
    if (name_equal(left, right))
        return show_name(left);
    return text_format("%s/%s", show_name(left), show_name(right));
}

static void bind_type_variable(Outliner *outliner, const Term *m, const Term *n) {
    Name left = usable_type_variable(&outliner->left.types, term_type_binder_name(m));
    Name right = usable_type_variable(&outliner->right.types, term_type_binder_name(n));
    const char *entry = both_names(left, right);
    if (m->kind != TERM_TYPE_FUN) {
        const Deriv *d = deriv_between(term_representation(m), term_representation(n));
        entry = text_format("%s = %s", entry, quote_deriv_in(d, deriv_notation(outliner)));
    }
    VEC_PUSH(&outliner->delta, entry);
    scope_push(&outliner->left.types, left);
    scope_push(&outliner->right.types, right);
}

/* Brings the variables that a congruence rule binds around a part into Δ. */
static void extend_delta(Outliner *outliner, Judgment judgment, uint32_t part) {
    if (!rule_is_congruence(judgment.proof->rule))
        return;
    if (term_binds_types(judgment.left, part))
        bind_type_variable(outliner, judgment.left, judgment.right);
    for (uint32_t n = 0; n < term_binds(judgment.left, part); n++) {
        Name left = term_binder_name(judgment.left, part, n);
        Name right = term_binder_name(judgment.right, part, n);
        scope_push(&outliner->left.terms, left);
        scope_push(&outliner->right.terms, right);
        const char *bound =
            quote_deriv_in(proof_bound(judgment.proof, part, n), deriv_notation(outliner));
        VEC_PUSH(&outliner->delta, text_format("%s : %s", both_names(left, right), bound));
    }
}

/* Keeps the first `count` entries, of which `types` are type variables. */
static void truncate_delta(Outliner *outliner, size_t count, size_t types) {
    scope_truncate(&outliner->left.terms, count - types);
    scope_truncate(&outliner->right.terms, count - types);
    scope_truncate(&outliner->left.types, types);
    scope_truncate(&outliner->right.types, types);
    outliner->delta.count = count;
}

/* The first `inherited` bindings are those of the node's conclusion. */
static void add_node(Outliner *outliner, Judgment judgment, uint32_t depth, size_t inherited) {
    Notation notation = outliner->notation;
    size_t omitted = outliner->repeats_delta ? 0 : inherited;
    OutlineNode node = {.judgment = judgment,
                        .depth = depth,
                        .delta = delta_text(outliner, omitted, SHOWN_BINDINGS),
                        .inherits = omitted > 0,
                        .left = term_text(judgment.left, &outliner->left, notation),
                        .right = term_text(judgment.right, &outliner->right, notation),
                        .c = quote_deriv_in(judgment.proof->c, deriv_notation(outliner))};
    if (judgment.proof->equiv) {
        node.notation = lasting_notation(outliner, judgment.proof->c);
        node.rewrites = (Rewrites){.cut = true};
        if (outliner->rewrites < LISTED_REWRITES)
            node.rewrites = rewrites_of(judgment.proof->equiv);
        outliner->rewrites += node.rewrites.cut ? LISTED_REWRITES / 10 : node.rewrites.steps.count;
    }
    VEC_PUSH(&outliner->outline.nodes, node);
}

static void walk(Outliner *outliner, Judgment judgment, uint32_t depth, size_t inherited) {
    outliner->outline.cut |= outliner->outline.nodes.count == outliner->limit;
    if (outliner->outline.cut)
        return;
    add_node(outliner, judgment, depth, inherited);
    size_t outer = outliner->delta.count;
    size_t types = outliner->left.types.entries.count;
    for (uint32_t i = 0; i < judgment.proof->arity; i++) {
        if (!term_keeps_scope(judgment.left, i)) {
            truncate_delta(outliner, outer, types);
            extend_delta(outliner, judgment, i);
        }
        walk(outliner, judgment_premise(judgment, i), depth + 1, outer);
    }
    truncate_delta(outliner, outer, types);
}

static bool is_assumption(const Term *term) {
    return term->kind == TERM_FUN && term->binders && term->binders->assumed;
}

static WholeClaim whole_claim(Outliner *outliner, Judgment root) {
    return (WholeClaim){delta_text(outliner, 0, SIZE_MAX),
                        whole_term_text(root.left, &outliner->left, outliner->notation),
                        whole_term_text(root.right, &outliner->right, outliner->notation),
                        show_deriv_in(root.proof->c, outliner->notation)};
}

static Outline make_outline(Outliner outliner, Judgment root) {
    while (is_assumption(root.left) || is_assumption(root.right)) {
        Judgment judgment = root.proof->rule == RULE_EQUIV ? judgment_premise(root, 0) : root;
        if (judgment.proof->rule != RULE_FUN)
            break;
        extend_delta(&outliner, judgment, 0);
        root = judgment_premise(judgment, 0);
    }
    outliner.outline.claim = whole_claim(&outliner, root);
    walk(&outliner, root, 0, 0);
    return outliner.outline;
}

Outline outline_of(Judgment root, bool as_int, size_t limit) {
    return make_outline((Outliner){.notation = for_people(as_int), .limit = limit}, root);
}

Outline outline_as_data(Judgment root, size_t limit) {
    return make_outline((Outliner){.repeats_delta = true, .limit = limit}, root);
}

const char *outline_context(const Page *page, const OutlineNode *node) {
    if (!node->inherits)
        return *node->delta ? node->delta : symbols(page, "·");
    return text_format("%s%s%s", symbols(page, "Δ"), *node->delta ? ", " : "", node->delta);
}
