#include "checker/report/latex/document.h"

#include "base/arith.h"
#include "checker/report/assets.h"
#include "checker/report/latex/layout.h"
#include "checker/report/text.h"
#include "checker/report/verdict.h"
#include "trusted/core/print_type.h"

enum { MAX_NODES = 2000, MAX_REWRITES = 24, TEXT_WIDTH = 140, LONGEST_TEXT = 3 * TEXT_WIDTH };

typedef struct {
    const Inference *tree;
    size_t cited_in;
} Lemma;

typedef struct {
    Buffer *out;
    Vec(Lemma) lemmas; /* by number, in order of citation; number 0 is the theorem */
    size_t current;    /* the one being written */
    Vec(const OutlineNode *) equivalences; /* likewise, but numbered from 1 */
} Document;

static size_t cite(Document *d, const Inference *tree) {
    VEC_PUSH(&d->lemmas, (Lemma){tree, d->current});
    return d->lemmas.count - 1;
}

static void put_tree(Document *d, const Inference *tree);

static void put_subtrees(Document *d, const Inference *tree) {
    size_t count = tree->premises.count;
    if (count > MAX_PREMISES_IN_ROW) {
        putf(d->out, "\\bylemmas{%zu}{%zu}", d->lemmas.count, d->lemmas.count + count - 1);
        for (size_t i = 0; i < count; i++)
            cite(d, tree->premises.items[i]);
        return;
    }
    for (size_t i = 0; i < count; i++) {
        const Inference *premise = tree->premises.items[i];
        put(d->out, i > 0 ? " \\\\\n" : "");
        if (premise->is_lemma)
            putf(d->out, "\\bylemma{%zu}", cite(d, premise));
        else
            put_tree(d, premise);
    }
}

static void put_tree(Document *d, const Inference *tree) {
    const Proof *proof = tree->node->judgment.proof;
    putf(d->out, "\\inferrule*[right=%s]{%s", RULE_NAMES[proof->rule], proof->arity ? "%\n" : " ");
    put_subtrees(d, tree);
    if (tree->incomplete)
        putf(d->out, "%s\\omitted", tree->premises.count ? " \\\\ " : "");
    if (proof->rule == RULE_EQUIV) {
        VEC_PUSH(&d->equivalences, tree->node);
        putf(d->out, " \\\\ \\byequivalence{%zu}", d->equivalences.count);
    }
    put(d->out, "}\n{\\judgment{");
    for (size_t i = 0; i < tree->conclusion.lines.count; i++)
        putf(d->out, "%s\\row{%s}", i > 0 ? "%\n  " : "", tree->conclusion.lines.items[i]);
    put(d->out, "}}");
}

/* `margin` and `remark` are TeX, for the first line and the last. */
static void put_entry(Buffer *out, const char *margin, const Glyphs *glyphs, const char *remark) {
    TexBlock block = {0};
    add_wrapped(&block, glyphs, TEXT_WIDTH);
    for (size_t i = 0; i < block.lines.count; i++) {
        const char *before = i == 0 ? margin : "";
        const char *after = i + 1 == block.lines.count ? remark : "";
        putf(out, "\\entry{%s}{%s}{%s}\n", before, block.lines.items[i], after);
    }
}

static void put_deriv_entry(Document *d, const char *margin, const Deriv *c, Notation notation,
                            const char *remark) {
    Glyphs glyphs = {0};
    add_syntax(&glyphs, quote_deriv_in(c, notation), LONGEST_TEXT);
    put_entry(d->out, margin, &glyphs, remark);
}

static void put_equivalence(Document *d, size_t index) {
    const OutlineNode *node = d->equivalences.items[index];
    const Proof *proof = node->judgment.proof;
    const Rewrites *chain = &node->rewrites;
    put(d->out, "\\smallskip\n");
    put_deriv_entry(d, text_format("\\byequivalence{%zu}", index + 1), proof->premises[0]->c,
                    node->notation, "");
    for (size_t i = 0; i < MIN(chain->steps.count, (size_t)MAX_REWRITES); i++)
        put_deriv_entry(d, "$\\equiv$", chain->steps.items[i].to, node->notation,
                        text_format("by %s", equation_name(chain->steps.items[i].equation)));
    if (chain->cut || chain->steps.count > MAX_REWRITES)
        put_deriv_entry(d, "$\\equiv$", proof->c, node->notation, "by rewrites not shown");
}

static void put_lemma(Document *d) {
    Lemma lemma = d->lemmas.items[d->current];
    if (d->current == 0)
        put(d->out, "\n\\begin{claim}{Theorem}{}\n");
    else
        putf(d->out, "\n\\begin{claim}{Lemma %zu}{(used in %s)}\n", d->current,
             lemma.cited_in ? text_format("Lemma %zu", lemma.cited_in) : "the theorem");
    size_t first = d->equivalences.count;
    put_tree(d, lemma.tree);
    put(d->out, "\n\\end{claim}\n");
    for (size_t i = first; i < d->equivalences.count; i++)
        put_equivalence(d, i);
}

static void put_verbatim(Buffer *out, const char *margin, const char *text) {
    Glyphs glyphs = {0};
    add_verbatim(&glyphs, text, LONGEST_TEXT);
    put_entry(out, margin, &glyphs, "");
}

/* However long it is, since entries can go on over a page's end. */
static void put_whole(Buffer *out, const char *margin, const char *syntax) {
    Glyphs glyphs = {0};
    add_syntax(&glyphs, syntax, UINT32_MAX);
    put_entry(out, margin, &glyphs, "");
}

void put_latex(Buffer *out, const Verdict *verdict) {
    const Validation *in = &verdict->empty;
    Document d = {.out = out};
    Outline outline = outline_of((Judgment){in->proof, in->left, in->right},
                                 claim_says_int(&verdict->claim), MAX_NODES);
    put(out, ASSET_PREAMBLE);
    put(out, "\n\\begin{document}\n\\heading\n");
    put_verbatim(out, "$M$:", program_name(&verdict->claim.left));
    put_whole(out, "$=$", outline.claim.left);
    put_verbatim(out, "$N$:", program_name(&verdict->claim.right));
    put_whole(out, "$=$", outline.claim.right);
    put_whole(out, "$c =$", outline.claim.c);
    put_whole(out, "$\\Delta =$", outline.claim.delta);
    put_verbatim(out, "verdict:", VERDICT_NAMES[verdict->kind]);
    if (verdict_theorem(verdict))
        put_verbatim(out, "", theorem_phrase(verdict_theorem(verdict)));
    if (basis_caveat(verdict))
        put_verbatim(out, "", basis_caveat(verdict));
    put(out, "\\legend\n");
    if (outline.cut)
        putf(out, "\\cutnotice{%zu}\n", outline.nodes.count);
    for (cite(&d, lay_out(&outline)); d.current < d.lemmas.count; d.current++)
        put_lemma(&d);
    put(out, "\\end{document}\n");
}
