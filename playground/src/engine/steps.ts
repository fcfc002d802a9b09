/** What `gradcheck step --json` prints. src/checker/report/steps.c writes it. */

/** A term's text, in three pieces, so that the middle one can be marked. */
export interface MarkedTerm {
  before: string;
  /** What the next reduction rewrites; empty if there is none. */
  redex: string;
  after: string;
}

/** Something that the term names: a reference `#1`, an array `#2`, or a `let rec` function `f#1`. */
export interface StoreEntry {
  name: string;
  kind: "ref" | "array" | "rec";
  value: string;
  /** The reduction that led here made it, or wrote to it. */
  changed: boolean;
}

/** A whole term, and the reduction that it is about to take. */
export interface StepState {
  term: MarkedTerm;
  /** The rule's name, such as `beta` or `untag`; null in a last state that takes none. */
  rule: string | null;
  /** What the rule does, as a sentence; null likewise. */
  explanation: string | null;
  /** How many steps (θ) this reduction takes. Most take none. */
  theta: number;
  /** How many were taken before it. */
  steps: number;
  /** Where the redex comes from in the program, in UTF-8 bytes; null if nobody wrote it. */
  span: { start: number; end: number } | null;
  /** What the term can reach, oldest first. */
  store: StoreEntry[];
  /** Parts of the term or the store were too large to show, and stand as `...`. */
  abridged: boolean;
}

export interface StepBlame {
  position: { line: number; column: number } | null;
  message: string;
  hint?: string;
  /** These three are given for a cast. */
  wanted?: string;
  got?: string;
  party?: "value" | "context";
}

export interface Steps {
  /** `limit` is for any bound but the fuel. The stepper never proves that a program diverges. */
  outcome: "value" | "error" | "fuel" | "limit";
  /** As `run` prints it; null unless the outcome is `value`. */
  value: string | null;
  type: string;
  /** The steps (θ) of all the reductions. */
  steps: number;
  /** As `run --json` gives it, for the outcome `error`. */
  blame?: StepBlame | null;
  /** How it ended, as a sentence: the value, who is to blame, or which bound cut it short. */
  ending: string;
  /** Whether it was stopped before the program ended. */
  cut: boolean;
  /** Never empty. The first is the elaborated program, and each other follows by one reduction. */
  states: StepState[];
}
