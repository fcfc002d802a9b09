/* Every limit on input and output. docs/reference/limits.md explains them to users. */
#pragma once

enum {
    MAX_FILE_BYTES = 16 << 20,
    /* A proof spells out a derivation at each node, so it is larger than its programs. */
    MAX_PROOF_BYTES = 64 << 20,
    /* What is kept of the output of an adapter's command. */
    MAX_OUTPUT_BYTES = 1 << 20,
    /* Of terms, of parentheses, and of each written type, derivation or perturbation. */
    MAX_NESTING = 10000,
    /* Casts and perturbations are counted apart from other nesting. Elaborating and synchronising
     * add at most four a level, so what they print can be read again. */
    MAX_CAST_NESTING = 5 * MAX_NESTING,
    /* An inferred type can be deeper than any syntax: each `let` may add to the last one's. */
    MAX_TYPE_DEPTH = 3 * MAX_NESTING,
    /* Each alias may double the last, and passes over annotations treat them as trees. */
    MAX_ALIAS_NODES = 10000,
    /* Of a type in a Grift program, written or inferred. Each `tuple` may double the last one's. */
    MAX_GRIFT_TYPE_NODES = 5000,
    /* In the search for one derivation. Two stacks of MAX_NESTING ascriptions stay within it. */
    MAX_DEAD_ENDS = 500000000,
    /* Where a report cuts off a type, a derivation or a value. */
    MAX_SHOWN_BYTES = 1 << 16,
    /* The same, within a sentence. */
    MAX_QUOTED_BYTES = 240,
};
