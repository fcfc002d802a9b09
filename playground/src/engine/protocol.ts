// What the page asks of the engine, and what it answers. src/playground/ writes the answers.

import type { Steps } from "./steps";

export type Side = "left" | "right";

/** UTF-8 byte offsets; null for syntax that nobody wrote. */
export type Span = [number, number] | null;

export const SEMANTICS = [
  "natural",
  "eager",
  "transient",
  "concrete",
  "coercive",
  "monotonic",
  "copying",
  "space-efficient",
] as const;

/** The command's flags of the same names. */
export interface Settings {
  /** `gtlc` or `grift`. */
  syntax: string;
  /** The text that a Grift program reads. */
  input: string;
  semantics: string;
  fuel: number;
  probes: number;
  /** `any`, `typed`, or the text of a file of callers. */
  callers: string;
  extensional: boolean;
  core: boolean;
  deferTypeErrors: boolean;
}

export const DEFAULT_SETTINGS: Settings = {
  syntax: "gtlc",
  input: "",
  semantics: "natural",
  fuel: 1000000,
  probes: 600,
  callers: "any",
  extensional: false,
  core: false,
  deferTypeErrors: false,
};

/** Why a request has no answer. After any of these, the next request works. */
export interface Failure {
  kind: "input" | "memory" | "stack" | "stopped" | "internal";
  message: string;
  /** `left`, `right`, `program` or `callers`, if it is about a text. */
  file: string | null;
  line: number | null;
  column: number | null;
  /** It may be empty, as at the end of the text. */
  span: Span;
}

export type Answer<T> = ({ ok: true } & T) | { ok: false; error: Failure };

export type VerdictWord = "proved" | "refuted" | "violation" | "unproved";

export interface RunJson {
  outcome: string;
  value: string | null;
  steps: number;
  type?: string;
  detail?: string;
  /** What a Grift program printed. */
  output?: string | null;
  blame?: { message: string; hint?: string; position: { line: number; column: number } | null };
}

/** Two closed programs, and the context that they were made with. */
export interface ProbeJson {
  left: string;
  right: string;
  context: string;
}

/** What `gradcheck check --json` prints; docs/reference/ has the other keys. */
export interface VerdictJson {
  verdict: VerdictWord;
  derivable: boolean;
  precision: string | null;
  left: RunJson;
  right: RunJson;
  mismatch: { reason: string; converse: boolean; retraction: boolean; explicit_form: string | null } | null;
  witness: ProbeJson | null;
  new_error: (ProbeJson & { fault: "program" | "caller" }) | null;
  moved_seal: ProbeJson | null;
  new_errors: "none" | "found" | "unknown";
  probes: number;
  undecided: number;
  basis: string | null;
  theorem: string | null;
  basis_if_extensional: string | null;
  rewriting: object | null;
  [key: string]: unknown;
}

export interface Ending {
  outcome: string;
  phrase: string;
  blame: string | null;
  span: Span;
}

export interface ProbeData {
  context: string | null;
  endings: [Ending, Ending];
}

/** What `--html` draws. src/checker/report/html/assets/data.js describes all of it. */
export interface ReportData {
  verdict: VerdictWord;
  caveat: string | null;
  newErrors: "none" | "found" | "unknown";
  contexts: number;
  mismatch: { reason: string; spans: [Span, Span] } | null;
  witness: ProbeData | null;
  disagreement: ProbeData | null;
  allNewErrors: (ProbeData & { fault: "program" | "caller" })[];
  /** M first and N last. */
  runs: { name: string; ending: Ending }[];
  [key: string]: unknown;
}

export interface Underline {
  side: Side;
  kind: "mismatch" | "blame";
  start: number;
  end: number;
  message: string;
}

export interface Checked {
  verdict: VerdictJson;
  data: ReportData;
  /** What the command prints. */
  report: string;
  underlines: Underline[];
}

export type CheckAnswer = Answer<Checked>;

/** A type that is written in a text. */
export interface Annotation {
  start: number;
  end: number;
  /** `?` or `Dyn` if it is as loose as can be. */
  type: string;
}

export interface ComparedRun extends RunJson {
  semantics: string;
  casts: number;
  deepest_wrapper: number;
  deepest_stack: number;
}

export interface Counterexample {
  law: string;
  left: string;
  right: string;
  index: number;
  reason: string;
  context: string | null;
  cause: string | null;
  /** "implicit sealing", if the law is not promised here. */
  known_failure: string | null;
  /** The command that finds it again. */
  replay: string;
}

/** What `fuzz --json` and `lattice --json` print. Each stops at its first counterexample. */
export interface Campaign {
  seed: number;
  claims: number;
  comparisons: number;
  undecided: number;
  counterexamples: Counterexample[];
  /** The counterexamples and the summary, as the command prints them. */
  report: string;
  [key: string]: unknown;
}

export interface LatticePoint {
  index: number;
  /** How many nodes of the written types it keeps. */
  annotated: number;
  outcome: string;
  steps: number;
  phrase: string;
  types: number[];
}

/** What `lattice --html` draws. src/checker/report/html/assets/lattice.js describes it. */
export interface LatticeData {
  height: number;
  whole: boolean;
  checked: number;
  source: string[];
  types: string[];
  points: LatticePoint[];
}

export interface Lattice {
  campaign: Campaign;
  data: LatticeData;
  /** Each point's program. */
  texts: string[];
  /** Places in `data.points`: a point, then one that is one level looser. */
  edges: [number, number][];
}

interface Claim {
  left: string;
  right: string;
  settings: Settings;
}

interface Program {
  program: string;
  settings: Settings;
}

export interface Requests {
  check: Claim;
  proof: Claim;
  latex: Claim;
  annotations: Program;
  /** `most` bounds the reductions. */
  step: Program & { most?: number };
  compare: Program;
  /** `count` bounds the points; a larger lattice is sampled. */
  lattice: Program & { count?: number; seed?: number };
  /** The laws that `fuzz` can test under these settings. */
  laws: { settings: Settings };
  /** Without a law, all that apply take turns. */
  fuzz: { settings: Settings; law?: string; count?: number; seed?: number; size?: number; features?: string };
}

export interface Answers {
  check: Checked;
  proof: { text: string };
  latex: { text: string };
  /** In the order of the text, which need not be well typed. */
  annotations: { annotations: Annotation[] };
  step: { steps: Steps };
  compare: { type: string; runs: ComparedRun[] };
  lattice: Lattice;
  laws: { laws: string[] };
  fuzz: Campaign;
}

export type Kind = keyof Requests;

export function failed(kind: Failure["kind"], message: string): { ok: false; error: Failure } {
  return { ok: false, error: { kind, message, file: null, line: null, column: null, span: null } };
}
