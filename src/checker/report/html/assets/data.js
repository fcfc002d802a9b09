// What report/html/data.c writes. The playground imports these scripts. A page joins them into one
// module and drops their imports, so each import takes one line and no two scripts share a name.

/**
 * @typedef {[number, number] | null} Span UTF-8 byte offsets; null for syntax that nobody wrote.
 * @typedef {{name: string, text: string, firstLine: number, cut: boolean}} Source
 * @typedef {{outcome: string, phrase: string, blame: string | null, span: Span}} Ending
 * @typedef {"cast" | "call" | "perturbation" | "read"} CauseKind
 * @typedef {{kind: CauseKind, text: string, span: Span}} Cause
 * @typedef {{causes: Cause[], phrases: number[], cut: boolean}} Timeline
 *   Each phrase is three numbers: the prefix, cause and steps of report/html/timeline.h.
 * @typedef {{name: string, ending: Ending, timeline: Timeline | null}} Run
 * @typedef {{name: "bisimilar" | "lockstep" | "below", holds: boolean | null,
 *   where: string | null}} Relation `where` is null if the empty context settles it.
 * @typedef {{rule: string, depth: number, delta: string, left: string, right: string, c: string,
 *   rewrites: string, spans: Span[]}} RuleNode
 * @typedef {{nodes: RuleNode[], cut: boolean}} Derivation The nodes are in pre-order.
 * @typedef {{reason: string, spans: Span[], converse: boolean, retraction: boolean,
 *   explicitForm: string | null}} Mismatch
 * @typedef {{context: string | null, endings: Ending[]}} Probe
 */

/**
 * Arrays of sources, spans and endings have the left program's first, then the right's.
 * @typedef {object} Report
 * @property {"proved" | "refuted" | "violation" | "unproved"} verdict
 * @property {string | null} semantics null if another implementation ran the programs
 * @property {string | null} theorem the Coq theorem that `proved` follows from
 * @property {string | null} caveat why `proved` is less than a theorem here
 * @property {"none" | "found" | "unknown"} newErrors
 * @property {number} contexts how many were tried
 * @property {Source[]} sources
 * @property {Derivation | null} derivation
 * @property {Mismatch | null} mismatch
 * @property {Probe | null} witness
 * @property {Probe | null} disagreement one that is not a witness
 * @property {Probe | null} movedSeal a caller whose `@A` seals other places in the two programs
 * @property {(Probe & {fault: "program" | "caller"})[]} allNewErrors one for each cast that is blamed
 * @property {Run[]} runs
 * @property {Relation[]} relations one between each run and the next
 */

export {};

