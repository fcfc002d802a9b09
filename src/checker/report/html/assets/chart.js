// A scatter plot of the points of a lattice. Points that fall on one place share a mark.

import { numeral } from "./dom.js";
/** @import { LatticeData, Point } from "./lattice.js" */

/** @typedef {{x: number, y: number, kind: "value" | "error" | "unknown", points: Point[]}} Spot */

const HEIGHT = 460;
const MARGIN = { left: 78, right: 26, top: 26, bottom: 56 };
const UNFINISHED_ROW = 38; // the room above the axis of steps, for runs with no result

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {...(Node | string)} children
 */
export function shape(tag, attributes, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  made.append(...children);
  return made;
}

/** @param {Point} point */
export function kindOf(point) {
  return point.outcome === "value" || point.outcome === "error" ? point.outcome : "unknown";
}

/**
 * Multiples of a round number, from 0 to the first that is at least `most`.
 * @param {number} most
 * @param {number} intervals at most this many
 */
function evenTicks(most, intervals) {
  const power = 10 ** Math.max(0, Math.floor(Math.log10(most / intervals)));
  const gap = power * ([1, 2, 5].find((n) => n * power * intervals >= most) ?? 10);
  return Array.from({ length: Math.ceil(most / gap) + 1 }, (_, i) => i * gap);
}

/** @param {number} most */
function powerTicks(most) {
  const ticks = [0, 1];
  while (ticks[ticks.length - 1] < most) ticks.push(10 * ticks[ticks.length - 1]);
  return ticks;
}

export class Chart {
  /**
   * @param {LatticeData} lattice
   * @param {number} width
   * @param {boolean} logarithmic
   */
  constructor(lattice, width, logarithmic) {
    const finished = lattice.points.filter((point) => kindOf(point) !== "unknown");
    const most = finished.reduce((steps, point) => Math.max(steps, point.steps), 1);
    this.lattice = lattice;
    this.width = width;
    this.hasUnfinished = finished.length < lattice.points.length;
    this.stepTicks = logarithmic ? powerTicks(most) : evenTicks(most, 7);
    this.stretch = logarithmic ? Math.log1p : Number;
    this.spots = this.gather();
    this.cursor = shape("circle", { id: "cursor" });
  }

  /** @param {number} annotated */
  x(annotated) {
    const share = this.lattice.height ? annotated / this.lattice.height : 0.5;
    return MARGIN.left + 12 + share * (this.width - MARGIN.left - MARGIN.right - 24);
  }

  /** @param {number} steps */
  y(steps) {
    const top = MARGIN.top + (this.hasUnfinished ? UNFINISHED_ROW : 0);
    const bottom = HEIGHT - MARGIN.bottom;
    const most = this.stepTicks[this.stepTicks.length - 1];
    return bottom - (bottom - top) * this.stretch(steps) / this.stretch(most);
  }

  /** Errors stand to the right of their column and values to its left, so neither hides the other. */
  gather() {
    const hasErrors = this.lattice.points.some((point) => point.outcome === "error");
    const aside = hasErrors ? Math.min(9, (this.x(1) - this.x(0)) / 4) : 0;
    const shift = { value: -aside, error: aside, unknown: 0 };
    /** @type {Map<string, Spot>} */
    const spots = new Map();
    for (const point of this.lattice.points) {
      const kind = kindOf(point);
      const x = this.x(point.annotated) + shift[kind];
      const y = kind === "unknown" ? MARGIN.top : this.y(point.steps);
      const place = [kind, Math.round(x / 3), Math.round(y / 3)].join();
      if (!spots.has(place)) spots.set(place, { x, y, kind, points: [] });
      spots.get(place)?.points.push(point);
    }
    return [...spots.values()].sort((a, b) => Number(a.kind === "error") - Number(b.kind === "error"));
  }

  /**
   * @param {number} y
   * @param {string} label
   */
  gridLine(y, label) {
    return [
      shape("line", { class: "grid", x1: MARGIN.left, x2: this.width - MARGIN.right, y1: y, y2: y }),
      shape("text", { x: MARGIN.left - 8, y: y + 4, "text-anchor": "end" }, label),
    ];
  }

  axes() {
    const { height } = this.lattice;
    const brief = new Intl.NumberFormat("en-US", { notation: "compact", maximumFractionDigits: 1 });
    const centred = (/** @type {number} */ x, /** @type {number} */ y, /** @type {string} */ text) =>
      shape("text", { x, y, "text-anchor": "middle" }, text);
    const stepsTitle = centred(-HEIGHT / 2, 18, "steps");
    stepsTitle.setAttribute("transform", "rotate(-90)");
    return [
      ...this.stepTicks.flatMap((steps) => this.gridLine(this.y(steps), brief.format(steps))),
      ...this.hasUnfinished ? this.gridLine(MARGIN.top, "no result") : [],
      ...evenTicks(Math.max(height, 1), Math.max(2, Math.floor(this.width / 50)))
        .filter((n) => n <= height)
        .map((n) => centred(this.x(n), HEIGHT - MARGIN.bottom + 26, numeral(n))),
      centred(this.x(height / 2), HEIGHT - 10, `parts of types kept, out of ${numeral(height)}`),
      stepsTitle,
    ];
  }

  /** @param {Spot} spot */
  radius(spot) {
    return Math.min(3.5 + Math.log2(spot.points.length), 10);
  }

  /**
   * @param {Spot} spot
   * @param {(spot: Spot) => void} onClick
   */
  mark(spot, onClick) {
    const r = this.radius(spot);
    const count = spot.points.length;
    const figure = spot.kind === "error"
      ? shape("path", { class: "shape", d: `M${-r},${-r}L${r},${r}M${-r},${r}L${r},${-r}` })
      : shape("circle", { class: "shape", r });
    const title = spot.points[0].phrase + (count > 1 ? `, and ${numeral(count - 1)} more` : "");
    const mark = shape("g",
      { class: `spot ${spot.kind}`, transform: `translate(${spot.x} ${spot.y})`, "data-count": count },
      shape("title", {}, title), shape("circle", { class: "target", r: r + 1 }), figure);
    mark.addEventListener("click", () => onClick(spot));
    return mark;
  }

  /** @param {(spot: Spot) => void} onClick */
  draw(onClick) {
    const svg = shape("svg", { viewBox: `0 0 ${this.width} ${HEIGHT}` }, ...this.axes());
    for (const spot of this.spots) svg.append(this.mark(spot, onClick));
    svg.append(this.cursor);
    return svg;
  }

  /** @param {Point} point */
  circle(point) {
    const spot = /** @type {Spot} */ (this.spots.find(({ points }) => points.includes(point)));
    for (const [name, value] of Object.entries({ cx: spot.x, cy: spot.y, r: this.radius(spot) + 5 }))
      this.cursor.setAttribute(name, String(value));
  }
}

