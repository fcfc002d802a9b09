// A lattice as a diagram: a row for each number of annotations, and a line for each edge.

import { clamp, onKeys, shape } from "./report";

export interface Vertex {
  /** How many parts of the written types it keeps. */
  annotated: number;
  kind: "value" | "error" | "unknown";
  /** Stands inside its mark. */
  label: string;
  title: string;
}

/** A vertex, and one that is a level looser. */
type Link = [number, number];

const RADIUS = 13;
const ROW_HEIGHT = 54;
const NARROWEST_COLUMN = 30;
const WIDEST_COLUMN = 110;
const MARGIN = 22;

/** The vertices by row, the most annotated first. Each stands near its neighbours in earlier rows. */
function rowsOf(vertices: Vertex[], links: Link[]): number[][] {
  const byCount: number[][] = [];
  vertices.forEach(({ annotated }, i) => (byCount[annotated] ??= []).push(i));
  const rows = byCount.filter(Boolean).reverse();
  const parents = vertices.map((): number[] => []);
  for (const [below, above] of links) parents[above]!.push(below);
  const offsets = vertices.map(() => 0);
  const pull = (i: number) => parents[i]!.reduce((sum, p) => sum + offsets[p]! / parents[i]!.length, 0);
  for (const row of rows) {
    row.sort((a, b) => pull(a) - pull(b));
    row.forEach((i, column) => (offsets[i] = column - (row.length - 1) / 2));
  }
  return rows;
}

export class Hasse {
  readonly view: Element;
  private readonly rows: number[][];
  private readonly places: { x: number; y: number; row: number }[] = [];
  private readonly lines: Element[];
  private readonly marks: Element[];
  private chosen = 0;

  /** `room` is the width to fill; a wider diagram scrolls. */
  constructor(vertices: Vertex[], private readonly links: Link[], room: number,
    private readonly on: { choose(index: number): void; open(index: number): void }) {
    this.rows = rowsOf(vertices, links);
    const widest = Math.max(...this.rows.map((row) => row.length));
    const gap = clamp((room - 2 * MARGIN) / widest, NARROWEST_COLUMN, WIDEST_COLUMN);
    const width = (widest - 1) * gap + 2 * MARGIN;
    this.rows.forEach((members, row) => members.forEach((i, column) => {
      const x = width / 2 + (column - (members.length - 1) / 2) * gap;
      this.places[i] = { x, y: MARGIN + row * ROW_HEIGHT, row };
    }));
    this.lines = links.map((link) => this.line(link));
    this.marks = vertices.map((vertex, i) => this.mark(vertex, i));
    const height = (this.rows.length - 1) * ROW_HEIGHT + 2 * MARGIN;
    this.view = shape("svg", { width, height, "aria-hidden": "true" }, ...this.lines, ...this.marks);
  }

  private line([below, above]: Link): Element {
    const [from, to] = [this.places[below]!, this.places[above]!];
    return shape("line", { class: "edge", x1: from.x, y1: from.y, x2: to.x, y2: to.y });
  }

  private mark({ kind, label, title }: Vertex, index: number): Element {
    const { x, y } = this.places[index]!;
    const mark = shape("g", { class: `variant ${kind}`, transform: `translate(${x} ${y})`, "data-index": index },
      shape("title", {}, title), shape("circle", { r: RADIUS }), shape("text", { y: 4 }, label));
    mark.addEventListener("click", () => {
      this.choose(index);
      this.on.open(index);
    });
    return mark;
  }

  choose(index: number): void {
    this.marks[this.chosen]!.classList.remove("chosen");
    this.marks[index]!.classList.add("chosen");
    this.chosen = index;
    this.links.forEach(([below, above], i) =>
      this.lines[i]!.classList.toggle("near", below === index || above === index));
    this.on.choose(index);
  }

  /** Scrolls the diagram's box to the chosen mark, and leaves the page where it is. */
  centre(box: HTMLElement): void {
    const { x, y } = this.places[this.chosen]!;
    box.scrollTo(x - box.clientWidth / 2, y - box.clientHeight / 2);
  }

  listen(box: HTMLElement): void {
    const go = (index: number) => {
      this.choose(index);
      this.centre(box);
    };
    onKeys(box, {
      ArrowLeft: () => go(this.along(-1)),
      ArrowRight: () => go(this.along(1)),
      ArrowUp: () => go(this.across(-1)),
      ArrowDown: () => go(this.across(1)),
      Home: () => go(this.across(-Infinity)),
      End: () => go(this.across(Infinity)),
      Enter: () => this.on.open(this.chosen),
      " ": () => this.on.open(this.chosen),
    });
  }

  private along(columns: number): number {
    const row = this.rows[this.places[this.chosen]!.row]!;
    return row[clamp(row.indexOf(this.chosen) + columns, 0, row.length - 1)]!;
  }

  /** The nearest vertex in the row that is so far away. */
  private across(rows: number): number {
    const { x, row } = this.places[this.chosen]!;
    const distance = (i: number) => Math.abs(this.places[i]!.x - x);
    const there = this.rows[clamp(row + rows, 0, this.rows.length - 1)]!;
    return there.reduce((a, b) => (distance(b) < distance(a) ? b : a));
  }
}
