/* Nodes come in pre-order, one to a line. For each depth a counter holds how many premises are
 * still to come, and a vertical rail is drawn at each depth whose counter is not zero. */
#include "checker/report/tree.h"

#include "base/arith.h"
#include "checker/report/wrap.h"
#include "trusted/core/print_type.h"

/* Indentation takes at most two columns in five. Deeper nodes show their depth instead. */
enum { DEEPEST_INDENT = 40, COLUMNS_FOR_EACH_INDENT = 5 };

typedef struct {
    Page *page;
    uint32_t deepest_indent;
    uint32_t *pending; /* for each depth, how many premises of the open node are still to come */
} TreePrinter;

/* The lines that lead down to the premises still to come, of the open nodes above `depth`. */
static const char *rails(const TreePrinter *tree, uint32_t depth) {
    const char *rail = symbols(tree->page, "│ ");
    Buffer out = {0};
    for (uint32_t d = 0; d < MIN(depth, tree->deepest_indent + 1); d++)
        put(&out, tree->pending[d] ? rail : "  ");
    return buffer_text(&out);
}

static const char *branch_to(const TreePrinter *tree, uint32_t depth) {
    if (depth == 0)
        return "";
    const char *branch = symbols(tree->page, tree->pending[depth - 1] ? "├ " : "└ ");
    if (depth <= tree->deepest_indent)
        return text_format("%s%s", rails(tree, depth - 1), branch);
    return text_format("%s%s[%u] ", rails(tree, tree->deepest_indent), branch, depth);
}

static void say_judgment(const TreePrinter *tree, const OutlineNode *node) {
    Page *page = tree->page;
    Paragraph p = paragraph_start(page, branch_to(tree, node->depth),
                                  text_format("%s  ", rails(tree, node->depth + 1)));
    paragraph_add(&p, "", toned(page, TONE_STRONG, RULE_NAMES[node->judgment.proof->rule]));
    paragraph_add(&p, "  ", text_format("%s %s", outline_context(page, node), symbols(page, "⊢")));
    paragraph_add(&p, " ", node->left);
    paragraph_add(&p, "  ", text_format("%s  %s", symbols(page, "⊑"), node->right));
    paragraph_add(&p, "  ", text_format(":  %s", node->c));
    paragraph_end(&p);
}

/* `equation` is NULL where no rewrite is named. */
static void say_rewrite(const TreePrinter *tree, uint32_t depth, const char *sign, const char *c,
                        const char *equation) {
    const char *indent = rails(tree, depth + 1);
    Paragraph p =
        paragraph_start(tree->page, text_format("%s  %s ", indent, symbols(tree->page, sign)),
                        text_format("%s      ", indent));
    paragraph_add(&p, "", c);
    if (equation)
        paragraph_add(&p, "  ", toned(tree->page, TONE_FAINT, text_format("by %s", equation)));
    paragraph_end(&p);
}

static void say_rewrites(const TreePrinter *tree, const OutlineNode *node) {
    const Deriv *first = node->judgment.proof->premises[0]->c;
    say_rewrite(tree, node->depth, " ", quote_deriv_in(first, node->notation), NULL);
    for (size_t i = 0; i < node->rewrites.steps.count; i++) {
        Rewrite step = node->rewrites.steps.items[i];
        say_rewrite(tree, node->depth, "≡", quote_deriv_in(step.to, node->notation),
                    equation_name(step.equation));
    }
    if (node->rewrites.cut)
        say_rewrite(tree, node->depth, "≡", "...", NULL);
}

static OutlineNode stated_whole(OutlineNode root, WholeClaim claim) {
    root.delta = claim.delta;
    root.left = claim.left;
    root.right = claim.right;
    root.c = claim.c;
    return root;
}

void say_outline(Page *page, const Outline *outline) {
    TreePrinter tree = {page, DEEPEST_INDENT, NEW_ARRAY(uint32_t, outline->nodes.count)};
    if (page->style.width)
        tree.deepest_indent = MIN(tree.deepest_indent, page->style.width / COLUMNS_FOR_EACH_INDENT);
    for (size_t i = 0; i < outline->nodes.count; i++) {
        OutlineNode node = outline->nodes.items[i];
        if (node.depth == 0)
            node = stated_whole(node, outline->claim);
        else
            tree.pending[node.depth - 1]--;
        tree.pending[node.depth] = node.judgment.proof->arity;
        say_judgment(&tree, &node);
        if (node.judgment.proof->rule == RULE_EQUIV)
            say_rewrites(&tree, &node);
    }
    if (outline->cut)
        say(page, "... only the first %zu nodes are shown\n", outline->nodes.count);
}

json_t *json_outline(const Outline *outline) {
    json_t *nodes = json_array();
    for (size_t i = 0; i < outline->nodes.count; i++) {
        const OutlineNode *node = &outline->nodes.items[i];
        json_array_append_new(
            nodes, JSON_OBJECT_OF("rule", json_text(RULE_NAMES[node->judgment.proof->rule]),
                                  "depth", json_count(node->depth), "delta", json_text(node->delta),
                                  "left", json_text(node->left), "right", json_text(node->right),
                                  "c", json_text(node->c), "rewrites",
                                  json_rewrites(&node->rewrites, node->notation)));
    }
    return JSON_OBJECT_OF("nodes", nodes, "cut", json_boolean(outline->cut));
}
