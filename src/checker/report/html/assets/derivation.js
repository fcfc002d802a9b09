// The derivation, as a tree that folds.

import { byId, clamp, element, numeral, onKeys, reveal } from "./dom.js";
import { highlightBoth } from "./sources.js";
/** @import { Derivation, RuleNode } from "./data.js" */
/** @import { Shown } from "./sources.js" */

/** @type {Record<string, string>} */
const RULE_MEANINGS = {
  Var: "both sides are the same variable, related as Δ says.",
  Const: "both sides are the same constant.",
  Fun: "two functions are related if their bodies are, given related arguments.",
  App: "related functions are applied to related arguments.",
  Pair: "two pairs are related if their components are.",
  Split: "related pairs are taken apart, and used in related ways.",
  Let: "related values are named, and used in related ways.",
  LetRec: "related recursive functions are defined, and used in related ways.",
  If: "the conditions are related, and so are the branches.",
  Prim: "the same operation is applied to related operands.",
  Ref: "new cells are made with related contents.",
  Read: "related references are read. Each side takes a step.",
  Write: "related values are written to related references.",
  Array: "new arrays are made with related lengths and contents.",
  Index: "related arrays are read at related indices. Each side takes a step.",
  Store: "related values are written to related arrays, at related indices.",
  Length: "related arrays are measured.",
  Inl: "related values become the left sides of sums.",
  Inr: "related values become the right sides of sums.",
  Nil: "both sides are the empty list.",
  Cons: "two lists are related if their heads and their tails are.",
  MatchSum: "related sums are taken apart, and the arms are related.",
  MatchList: "related lists are taken apart, and the arms are related.",
  TyFun: "two polymorphic values are related if their bodies are, with X unknown.",
  Inst: "related polymorphic values are instantiated. X is at the same places in both types.",
  LetInst: "related polymorphic values are instantiated with a new seal, and used in related ways.",
  Hide: "each side makes a new seal, and their representations are related.",
  Seal: "related representations are sealed with the same X.",
  Unseal: "values of the same X are unsealed, which gives related representations.",
  Is: "related values are tested for the same seal.",
  ErrBot: "the error ℧ is below every program.",
  EquivTyPrec: "c is rewritten to an equivalent derivation; the terms stay as they are.",
  UpL: "M casts to a less precise type here. N* waits wherever that cast takes a step.",
  UpR: "N casts to a less precise type here. M* waits wherever that cast takes a step.",
  DnL: "M casts to a more precise type here, which may fail. N* waits wherever that takes a step.",
  DnR: "N casts to a more precise type here. M* waits wherever that cast takes a step.",
};

/** Deeper rules are not indented further, and show their depth instead. */
const DEEPEST_INDENT = 24;
const RULES_IN_A_PAGE = 15;

/**
 * Strings stay as they are, even one that was cut short.
 * @param {string} syntax
 */
function withArrows(syntax) {
  return syntax.replace(/"(?:[^"\\]|\\.)*"?|->/gs, (found) => (found === "->" ? "→" : found));
}

/**
 * @param {RuleNode} node
 * @param {number} index
 * @param {boolean} folds
 */
function ruleRow(node, index, folds) {
  const depth = node.depth > DEEPEST_INDENT ? `[${node.depth}] ` : "";
  // A judgment wraps between its parts before it wraps inside one.
  const row = element("div", "rule", element("span", "fold"), depth,
    element("b", "name", node.rule),
    " ", element("span", "part aside", withArrows(`${node.delta} ⊢`)),
    " ", element("span", "part", withArrows(node.left)),
    " ", element("span", "part", element("b", "below", "⊑ "), withArrows(node.right)),
    " ", element("span", "part aside", withArrows(`: ${node.c}`)));
  if (node.rewrites) row.append(element("pre", "", withArrows(node.rewrites)));
  row.id = `rule-${index}`;
  row.setAttribute("role", "treeitem");
  row.setAttribute("aria-level", String(node.depth + 1));
  if (folds) row.setAttribute("aria-expanded", "true");
  row.style.setProperty("--indent", String(Math.min(node.depth, DEEPEST_INDENT)));
  return row;
}

class Tree {
  /**
   * @param {RuleNode[]} nodes
   * @param {Shown[]} listings
   */
  constructor(nodes, listings) {
    this.nodes = nodes;
    this.listings = listings;
    this.rows = nodes.map((node, i) => ruleRow(node, i, nodes[i + 1]?.depth > node.depth));
    this.chosen = 0;
    byId("tree").append(...this.rows);
    this.describe();
    this.listen();
  }

  listen() {
    const tree = byId("tree");
    tree.addEventListener("focus", () => this.highlight());
    this.rows.forEach((row, index) => row.addEventListener("click", (event) => {
      const toggles = index === this.chosen || event.target === row.firstChild;
      this.choose(index);
      if (toggles) this.toggle();
    }));
    onKeys(tree, {
      ArrowDown: () => this.move(1),
      ArrowUp: () => this.move(-1),
      PageDown: () => this.move(RULES_IN_A_PAGE),
      PageUp: () => this.move(-RULES_IN_A_PAGE),
      End: () => this.move(Infinity),
      Home: () => this.move(-Infinity),
      ArrowLeft: () => (this.expanded() === "true" ? this.toggle() : this.chooseParent()),
      ArrowRight: () => (this.expanded() === "true" ? this.move(1) : this.toggle()),
      Enter: () => this.toggle(),
      " ": () => this.toggle(),
    });
  }

  /** "true" or "false"; null for a rule with no premises. */
  expanded(index = this.chosen) {
    return this.rows[index].getAttribute("aria-expanded");
  }

  toggle() {
    if (!this.expanded()) return;
    this.rows[this.chosen].setAttribute("aria-expanded", String(this.expanded() === "false"));
    let foldedAt = Infinity;
    this.nodes.forEach(({ depth }, i) => {
      this.rows[i].hidden = depth > foldedAt;
      if (depth <= foldedAt) foldedAt = this.expanded(i) === "false" ? depth : Infinity;
    });
  }

  /** @param {number} distance in rows that are not folded away */
  move(distance) {
    const shown = this.rows.flatMap((row, i) => (row.hidden ? [] : [i]));
    this.choose(shown[clamp(shown.indexOf(this.chosen) + distance, 0, shown.length - 1)]);
  }

  chooseParent() {
    let index = this.chosen;
    while (index > 0 && this.nodes[index].depth >= this.nodes[this.chosen].depth) index--;
    this.choose(index);
  }

  /** @param {number} index */
  choose(index) {
    this.rows[this.chosen].removeAttribute("aria-selected");
    this.chosen = index;
    this.describe();
    this.highlight();
    this.rows[index].scrollIntoView({ block: "nearest" });
  }

  describe() {
    const { rule } = this.nodes[this.chosen];
    this.rows[this.chosen].setAttribute("aria-selected", "true");
    byId("tree").setAttribute("aria-activedescendant", this.rows[this.chosen].id);
    byId("rule-meaning").replaceChildren(element("b", "", rule), `: ${RULE_MEANINGS[rule]}`);
  }

  highlight() {
    highlightBoth(this.listings, this.nodes[this.chosen].spans);
  }
}

/**
 * @param {Derivation} derivation
 * @param {Shown[]} listings
 */
export function showDerivation({ nodes, cut }, listings) {
  reveal("derivation");
  if (cut)
    reveal("derivation-cut", `Only the first ${numeral(nodes.length)} rules are shown. `,
      "The kernel checked them all.");
  new Tree(nodes, listings);
}

