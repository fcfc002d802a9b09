// The page of a lattice: its chart, and the program of the chosen point.

import { Chart, kindOf } from "./chart.js";
import { byId, clamp, element, numeral, onKeys } from "./dom.js";

/**
 * @typedef {object} Point
 * @property {number} index in the lattice; 0 is the program itself
 * @property {number} annotated how many nodes of the written types it keeps
 * @property {string} outcome
 * @property {number} steps
 * @property {string} phrase how its run ends
 * @property {number[]} types for each gap in the source, a number in the table; or -1, as written
 */

/**
 * What report/html/lattice_page.c writes.
 * @typedef {object} LatticeData
 * @property {number} height how many nodes the written types have
 * @property {boolean} whole whether every loosening is among the points
 * @property {number} checked how many points were checked; there may be no room for all
 * @property {string[]} source the program in stretches; those at odd places are the gaps
 * @property {string[]} types the table
 * @property {Point[]} points
 */

/** @param {LatticeData} lattice */
export function describeExtent({ whole, checked, points }) {
  const count = `${numeral(points.length)} ${points.length === 1 ? "program" : "programs"}`;
  const errors = points.filter((point) => point.outcome === "error").length;
  const cut = checked > points.length ? `, the first of the ${numeral(checked)} that were checked` : "";
  return `${whole ? "The whole" : "Part of the"} lattice: ${count}${cut}. Errors: ${numeral(errors)}.`;
}

/**
 * @param {LatticeData} lattice
 * @param {Point} point
 */
export function showProgram(lattice, point) {
  const listing = document.createDocumentFragment();
  lattice.source.forEach((written, i) => {
    const type = i % 2 ? lattice.types[point.types[(i - 1) / 2]] : undefined;
    listing.append(type ? element("mark", "", type) : written.replace(/\r\n?/g, "\n"));
  });
  byId("program").replaceChildren(listing);
  byId("chosen-title").textContent = point.index ? `Loosening ${point.index}` : "The program itself";
  byId("ending").replaceChildren(
    `It keeps ${numeral(point.annotated)} of ${numeral(lattice.height)} parts, and `,
    element("b", kindOf(point), point.phrase));
  byId("chosen").hidden = false;
}

/**
 * The points with each number of annotations, from the fewest; in each, from the fewest steps.
 * @param {Point[]} points
 */
function columnsOf(points) {
  const rank = (/** @type {Point} */ point) => kindOf(point) === "unknown" ? 2 ** 64 : point.steps;
  /** @type {Point[][]} */
  const columns = [];
  for (const point of points) (columns[point.annotated] ??= []).push(point);
  return columns.filter(Boolean).map((column) => column.sort((a, b) => rank(a) - rank(b)));
}

class LatticeView {
  /** @param {LatticeData} lattice it has a point */
  constructor(lattice) {
    this.lattice = lattice;
    this.columns = columnsOf(lattice.points);
    this.scale = /** @type {HTMLInputElement} */ (byId("logarithmic"));
    this.chosen = this.linked();
    this.chart = this.redraw();
  }

  /** The point that the address names, as in #point-3; or else the first. */
  linked() {
    const { points } = this.lattice;
    return points.find((point) => location.hash === `#point-${point.index}`) ?? points[0];
  }

  redraw() {
    this.chart = new Chart(this.lattice, Math.max(byId("chart").clientWidth, 300), this.scale.checked);
    byId("chart").replaceChildren(this.chart.draw(({ points }) =>
      this.choose(points[(points.indexOf(this.chosen) + 1) % points.length])));
    this.show();
    return this.chart;
  }

  show() {
    this.chart.circle(this.chosen);
    showProgram(this.lattice, this.chosen);
  }

  /** @param {Point} point */
  choose(point) {
    this.chosen = point;
    this.show();
    history.replaceState(null, "", `#point-${point.index}`);
  }

  /** @param {number} by columns; the point there is the nearest in steps */
  moveAcross(by) {
    const here = this.columns.findIndex((column) => column.includes(this.chosen));
    const there = clamp(here + by, 0, this.columns.length - 1);
    const distance = (/** @type {Point} */ point) => Math.abs(point.steps - this.chosen.steps);
    if (there !== here)
      this.choose(this.columns[there].reduce((a, b) => distance(b) < distance(a) ? b : a));
  }

  /** @param {number} by */
  moveUp(by) {
    const column = /** @type {Point[]} */ (this.columns.find((c) => c.includes(this.chosen)));
    this.choose(column[clamp(column.indexOf(this.chosen) + by, 0, column.length - 1)]);
  }
}

/** @param {LatticeData} lattice */
export function showLattice(lattice) {
  byId("extent").textContent = describeExtent(lattice);
  if (lattice.points.length === 0) return;
  const view = new LatticeView(lattice);
  view.scale.addEventListener("change", () => view.redraw());
  addEventListener("resize", () => view.redraw());
  addEventListener("hashchange", () => view.choose(view.linked()));
  onKeys(byId("chart"), {
    ArrowLeft: () => view.moveAcross(-1),
    ArrowRight: () => view.moveAcross(1),
    ArrowUp: () => view.moveUp(1),
    ArrowDown: () => view.moveUp(-1),
    Home: () => view.moveAcross(-Infinity),
    End: () => view.moveAcross(Infinity),
  });
}
