// The runs on one axis of steps. Only a window of columns is drawn, however long the runs are.

import { byId, clamp, element, numeral, onKeys, reveal } from "./dom.js";
import { highlightBoth } from "./sources.js";
import { CAUSE_KINDS, Steps } from "./steps.js";
/** @import { Cause, Relation, Report, Run, Span } from "./data.js" */
/** @import { Shown } from "./sources.js" */

/** As many as fit across the ruler of a narrow page. */
const RULER_CHARACTERS = 40;
const MOST_COLUMNS = 32;
const FEWEST_COLUMNS = 12;
const ZOOM_FACTOR = 4;
const CAUSE_LETTERS = { cast: "C", call: "R", perturbation: "P", read: "!" };
const CAUSE_WORDS = {
  cast: "cast", call: "recursive call", perturbation: "perturbation", read: "read",
};
const RELATION_MEANINGS = {
  bisimilar: "≈ the same result, in any number of steps",
  lockstep: "⊑ in lock-step, until the upper is ℧ or both return the same",
  below: "≲ the upper is ℧, or both have the same result",
};

/** @typedef {{run: Run, steps: Steps, side: number, track: HTMLElement}} Lane */

/** @param {Relation} relation */
function relationRow({ name, holds, where }) {
  const word = holds === null ? "unknown" : holds ? "holds" : "fails";
  const answer = element("b", word, word);
  return element("p", "relation", `${RELATION_MEANINGS[name]}: `, answer, where ? ` ${where}` : "");
}

/** @param {Lane} lane */
function laneRows({ run, steps, track }) {
  const ending = element("span", `ending ${run.ending.outcome}`, run.ending.phrase);
  const row = element("div", "lane", element("b", "", run.name), track, ending);
  row.dataset.run = run.name;
  const notice = `Only the first ${numeral(steps.length)} steps of ${run.name} are shown.`;
  return steps.cut ? [row, element("p", "relation notice", notice)] : [row];
}

/** @param {Cause | null} cause */
function stepCell(cause) {
  if (!cause) return element("div", "step over");
  const cell = element("div", `step ${cause.kind}`, CAUSE_LETTERS[cause.kind]);
  cell.title = `${CAUSE_WORDS[cause.kind]} ${cause.text}`.trim();
  return cell;
}

/**
 * Many steps in one cell, with a band for each kind of cause.
 * @param {number[]} tally
 */
function summaryCell(tally) {
  if (!tally.some(Boolean)) return stepCell(null);
  const cell = element("div", "step", ...CAUSE_KINDS.map((kind, k) => {
    const band = element("div", kind);
    band.style.flexGrow = String(tally[k]);
    return band;
  }));
  cell.title = CAUSE_KINDS.map((kind, k) => `${CAUSE_WORDS[kind]}s: ${numeral(tally[k])}`)
    .join("\n");
  return cell;
}

/**
 * What a run is doing at a step, in words, and where.
 * @param {Lane} lane
 * @param {number} step
 * @returns {{words: string, span: Span}}
 */
function activity({ run, steps }, step) {
  const cause = steps.causeOf(step);
  if (cause) return { words: `${CAUSE_WORDS[cause.kind]} ${cause.text}`.trim(), span: cause.span };
  if (steps.cut) return { words: "not recorded", span: null };
  const { outcome, span } = run.ending;
  if (outcome === "diverges") return { words: "repeats earlier steps for ever", span };
  if (outcome === "error") return { words: "has stopped with ℧", span };
  return { words: outcome === "value" ? "has returned" : "was not run this far", span };
}

/**
 * How many columns each number on the ruler needs, so that even on a narrow page there is a gap
 * before the next. It is a power of two, and so divides a full window.
 * @param {number} characters of the longest number
 * @param {number} columns
 */
function labelSpacing(characters, columns) {
  let spacing = 1;
  while (spacing * RULER_CHARACTERS < (characters + 1) * columns) spacing *= 2;
  return spacing;
}

class Timelines {
  /**
   * @param {Report} report
   * @param {Shown[]} listings
   */
  constructor({ runs, relations }, listings) {
    this.listings = listings;
    /** @type {Lane[]} */
    this.lanes = runs.map((run, i) => ({
      run, steps: new Steps(run.timeline), side: i < runs.length / 2 ? 0 : 1,
      track: element("div", "track"),
    }));
    this.length = Math.max(...this.lanes.map(({ steps }) => steps.length));
    this.columns = clamp(this.length, FEWEST_COLUMNS, MOST_COLUMNS);
    /** The scale at which one window holds every step. */
    this.widest = Math.max(1, Math.ceil(this.length / this.columns));
    /** Steps in a column. */
    this.scale = 1;
    this.cursor = 0;
    this.ruler = element("div", "track ruler");
    this.range = element("span", "ending hint");
    this.input = /** @type {HTMLInputElement} */ (byId("step"));
    const view = byId("timelines");
    view.style.setProperty("--columns", String(this.columns));
    if (this.length > 0)
      view.append(element("div", "lane", element("span", ""), this.ruler, this.range));
    this.lanes.forEach((lane, i) => {
      view.append(...laneRows(lane));
      if (relations[i]) view.append(relationRow(relations[i]));
    });
  }

  listen() {
    const page = (/** @type {number} */ n) => this.go(this.cursor + n * this.columns * this.scale);
    const zoomIn = () => this.zoom(1 / ZOOM_FACTOR);
    const zoomOut = () => this.zoom(ZOOM_FACTOR);
    byId("earlier").addEventListener("click", () => page(-1));
    byId("later").addEventListener("click", () => page(1));
    byId("zoom-in").addEventListener("click", zoomIn);
    byId("zoom-out").addEventListener("click", zoomOut);
    this.input.max = String(this.length);
    this.input.addEventListener("change", () => this.go(Math.floor(Number(this.input.value)) - 1));
    byId("timelines").addEventListener("focus", () => this.highlight());
    onKeys(byId("timelines"), {
      ArrowLeft: () => this.go(this.cursor - this.scale),
      ArrowRight: () => this.go(this.cursor + this.scale),
      PageUp: () => page(-1),
      PageDown: () => page(1),
      Home: () => this.go(0),
      End: () => this.go(Infinity),
      "+": zoomIn,
      "=": zoomIn,
      "-": zoomOut,
    });
  }

  /** @param {number} step */
  go(step) {
    this.cursor = clamp(step, 0, this.length - 1);
    this.draw();
    this.highlight();
  }

  /** @param {number} factor */
  zoom(factor) {
    this.scale = clamp(Math.round(this.scale * factor), 1, this.widest);
    this.draw();
  }

  /** Each source shows what its middle lane is doing: M* and N*, if there are four. */
  highlight() {
    const middle = this.lanes.slice(this.lanes.length / 2 - 1);
    highlightBoth(this.listings, middle.map((lane) => activity(lane, this.cursor).span));
  }

  draw() {
    const width = this.columns * this.scale;
    const first = this.cursor - (this.cursor % width);
    const starts = Array.from({ length: this.columns }, (_, i) => first + i * this.scale);
    for (const { steps, track } of this.lanes)
      track.replaceChildren(...starts.map((start) => this.cell(steps, start)));
    const labelEvery = labelSpacing(numeral(first + width).length, this.columns);
    this.ruler.replaceChildren(
      ...starts.map((start, i) => element("span", "", i % labelEvery ? "" : numeral(start + 1))));
    this.range.textContent = this.scale > 1 ? `${numeral(this.scale)} steps a column` : "";
    this.input.value = String(this.cursor + 1);
    const heading = `At step ${numeral(this.cursor + 1)} of ${numeral(this.length)}:`;
    byId("causes").replaceChildren(heading, ...this.lanes.map((lane) => this.causeRow(lane)));
  }

  /**
   * @param {Steps} steps
   * @param {number} start
   */
  cell(steps, start) {
    const end = start + this.scale;
    const cell =
      this.scale > 1 ? summaryCell(steps.tally(start, end)) : stepCell(steps.causeOf(start));
    cell.classList.toggle("cursor", start <= this.cursor && this.cursor < end);
    cell.addEventListener("click", () => this.go(start));
    return cell;
  }

  /** @param {Lane} lane */
  causeRow(lane) {
    const { words, span } = activity(lane, this.cursor);
    const place = this.listings[lane.side].place(span);
    return element("p", "", element("b", "", lane.run.name), " ", words, place);
  }
}

/** @param {Report} report */
function whyTwoRuns({ semantics, derivation }) {
  if (semantics === null)
    return "Another implementation ran these programs, so only their outcomes are known.";
  const steps = "A step is a recursive call, a read of a cell, a perturbation (a deliberate " +
    "wait), or a cast that takes a function, reference or array out of the dynamic type. ";
  return steps + (derivation
    ? `Under the ${semantics} semantics only results are compared, not steps.`
    : "With no derivation to line the two runs up, only their results are compared.");
}

/**
 * @param {Report} report
 * @param {Shown[]} listings
 */
export function showTimelines(report, listings) {
  if (report.runs.length === 4) reveal("four-runs");
  else reveal("two-runs", whyTwoRuns(report));
  const timelines = new Timelines(report, listings);
  if (timelines.length === 0) {
    byId("controls").hidden = byId("timeline-keys").hidden = true;
    byId("timelines").removeAttribute("tabindex");
    if (report.semantics !== null) byId("causes").append("No run takes a step.");
    return;
  }
  timelines.listen();
  timelines.draw();
}

