/* TeX cannot break a proof tree across pages, so trees are measured from the leaves up. While one
 * is too wide or too tall, its largest premise is cut off as a lemma and cited in its place.
 * Cutting the largest first keeps the lemmas few. */
#include "checker/report/latex/layout.h"

#include "base/arith.h"
#include "base/fail.h"

enum {
    /* Each rule takes two lines or more, so this also keeps within TeX's 255 nested groups. */
    TREE_HEIGHT = 34,
    JUDGMENT_WIDTH = 68, /* up to which its parts share a line */
    PART_WIDTH = 88,     /* past which one part is wrapped */
    /* Where the parts of a judgment are cut, so that any one rule fits a page. */
    LONGEST_DELTA = 300,
    LONGEST_PART = 150,
    CITATION_WIDTH = 12,
    PREMISE_GAP = 5,
};

/* One part of a judgment: Δ, M, N or c. */
typedef struct {
    Glyph lead;
    const char *text;
    uint32_t most;
    Glyph name; /* if it has one, that stands for a text that is too long; otherwise it is cut */
} JudgmentPart;

enum { PART_COUNT = 4 };

static Glyphs part_glyphs(JudgmentPart part) {
    Glyphs glyphs = {0};
    VEC_PUSH(&glyphs, part.lead);
    add_syntax(&glyphs, part.text, part.name.tex ? UINT32_MAX : part.most);
    if (part.name.tex && glyphs_width(&glyphs) > part.most) {
        glyphs.count = 1;
        VEC_PUSH(&glyphs, part.name);
    }
    return glyphs;
}

/* With a new line before each part that does not fit the current one. */
static TexBlock block_of(const JudgmentPart parts[PART_COUNT]) {
    TexBlock block = {0};
    Glyphs line = {0};
    for (size_t i = 0; i < PART_COUNT; i++) {
        Glyphs part = part_glyphs(parts[i]);
        if (glyphs_width(&line) + glyphs_width(&part) > JUDGMENT_WIDTH) {
            add_wrapped(&block, &line, PART_WIDTH);
            line.count = 0;
        }
        for (size_t n = 0; n < part.count; n++)
            VEC_PUSH(&line, part.items[n]);
    }
    add_wrapped(&block, &line, PART_WIDTH);
    return block;
}

/* Δ ⊢ M ⊑ N : c. The root's parts are whole, or else named, since the document states them above
 * the tree. */
static TexBlock judgment_block(const Outline *outline, const OutlineNode *node) {
    static const Glyph NAMES[PART_COUNT] = {{"$\\Delta$", 2}, {"$M$", 3}, {"$N$", 2}, {"$c$", 1}};
    const WholeClaim *claim = &outline->claim;
    const char *whole[PART_COUNT] = {claim->delta, claim->left, claim->right, claim->c};
    Page plain = {0};
    bool empty = !*node->delta && !node->inherits;
    JudgmentPart parts[PART_COUNT] = {
        {.lead = {empty ? "$\\cdot$" : "", 1},
         .text = empty ? "" : outline_context(&plain, node),
         .most = LONGEST_DELTA},
        {.lead = {"\\entails{}", 4}, .text = node->left, .most = LONGEST_PART},
        {.lead = {"\\below{}", 4}, .text = node->right, .most = LONGEST_PART},
        {.lead = {"\\at{}", 3}, .text = node->c, .most = LONGEST_PART},
    };
    for (size_t i = 0; node->depth == 0 && i < PART_COUNT; i++) {
        parts[i].text = whole[i];
        parts[i].name = NAMES[i];
    }
    return block_of(parts);
}

static void measure(Inference *tree) {
    Rule rule = tree->node->judgment.proof->rule;
    uint32_t width = (tree->incomplete + (rule == RULE_EQUIV)) * (CITATION_WIDTH + PREMISE_GAP);
    uint32_t height = 1;
    for (size_t i = 0; i < MIN(tree->premises.count, (size_t)MAX_PREMISES_IN_ROW); i++) {
        const Inference *premise = tree->premises.items[i];
        if (i > 0)
            width += PREMISE_GAP;
        if (premise->is_lemma) {
            width += CITATION_WIDTH;
        } else {
            width += premise->width;
            height = MAX(height, premise->height);
        }
    }
    uint32_t label_width = 3 + (uint32_t)strlen(RULE_NAMES[rule]) * 5 / 4;
    tree->width = MAX(width, tree->conclusion.width) + label_width;
    tree->height = height + 1 + (uint32_t)tree->conclusion.lines.count;
}

static uint32_t extent(const Inference *tree, bool by_height) {
    return by_height ? tree->height : tree->width;
}

/* The tallest or the widest premise that is not yet a lemma; NULL if they all are. */
static Inference *largest_premise(const Inference *tree, bool by_height) {
    Inference *largest = NULL;
    for (size_t i = 0; i < tree->premises.count; i++) {
        Inference *premise = tree->premises.items[i];
        if (premise->is_lemma)
            continue;
        if (!largest || extent(premise, by_height) > extent(largest, by_height))
            largest = premise;
    }
    return largest;
}

static void fit(Inference *tree) {
    for (size_t i = 0; i < tree->premises.count; i++)
        tree->premises.items[i]->is_lemma = tree->premises.count > MAX_PREMISES_IN_ROW;
    for (measure(tree); tree->width > PAGE_WIDTH || tree->height > TREE_HEIGHT; measure(tree)) {
        Inference *premise = largest_premise(tree, tree->height > TREE_HEIGHT);
        if (!premise)
            fail_internal("a rule does not fit a page");
        premise->is_lemma = true;
    }
}

/* The tree whose root is node `*next`, which is left just past it. */
static Inference *build(const Outline *outline, size_t *next) {
    Inference *tree = NEW(Inference);
    tree->node = &outline->nodes.items[(*next)++];
    tree->conclusion = judgment_block(outline, tree->node);
    uint32_t arity = tree->node->judgment.proof->arity;
    while (tree->premises.count < arity && *next < outline->nodes.count)
        VEC_PUSH(&tree->premises, build(outline, next));
    tree->incomplete = tree->premises.count < arity;
    fit(tree);
    return tree;
}

const Inference *lay_out(const Outline *outline) {
    return build(outline, &(size_t){0});
}
