// One program's reductions, shown a state at a time.

import type { Steps, StepState, StoreEntry } from "../engine/steps";
import { button, counted, notice } from "./frame";
import { clamp, element, numeral } from "./report";

/** How many reductions the trail shows at once. */
const TRAIL_LENGTH = 20;

function storeRow({ name, value, changed }: StoreEntry): HTMLElement {
  const row = element("li", "", element("b", "", name), " ↦ ", value);
  row.classList.toggle("changed", changed);
  return row;
}

function ruleLine({ rule, explanation, theta }: StepState): (Node | string)[] {
  const line = ["Next: ", element("b", "rule-name", rule ?? ""), " "];
  if (theta > 0) line.push(element("b", "theta", theta > 1 ? `${numeral(theta)} × θ` : "θ"), " ");
  return [...line, element("br", ""), explanation ?? ""];
}

export class Reductions {
  readonly view: HTMLElement;
  readonly last: number;
  /** It runs past either end while the other program moves on, so that going back undoes going on. */
  private position = 0;
  private readonly progress = element("p", "hint progress");
  private readonly trail = element("div", "trail");
  private readonly term = element("pre", "term");
  private readonly next = element("p", "next");
  private readonly store = element("div", "store");

  /** `moved` is called when the visitor moves this program alone. */
  constructor(readonly steps: Steps, name: string, private readonly moved: () => void) {
    this.last = steps.states.length - 1;
    const back = button("←", () => this.choose(this.index - 1));
    const forward = button("→", () => this.choose(this.index + 1));
    back.ariaLabel = back.title = `Back in the ${name.toLowerCase()} alone`;
    forward.ariaLabel = forward.title = `Forward in the ${name.toLowerCase()} alone`;
    this.trail.ariaHidden = "true";
    this.term.tabIndex = 0;
    this.next.ariaLive = "polite";
    this.view = element("section", "reductions",
      element("div", "heading", element("h3", "", name), back, forward),
      this.trail, this.progress, this.next, element("div", "state", this.term, this.store));
  }

  get index(): number {
    return clamp(this.position, 0, this.last);
  }

  get state(): StepState {
    return this.steps.states[this.index]!;
  }

  move(distance: number): void {
    this.position += distance;
  }

  goTo(index: number): void {
    this.position = clamp(index, 0, this.last);
  }

  /** The next state whose reduction takes a step; or else the last. */
  nextTheta(): number {
    const found = this.steps.states.findIndex(({ theta }, i) => i > this.index && theta > 0);
    return found < 0 ? this.last : found;
  }

  private choose(index: number): void {
    this.goTo(index);
    this.moved();
  }

  draw(): void {
    const { steps, rule, abridged } = this.state;
    this.view.dataset.index = String(this.index);
    this.progress.textContent = `${numeral(this.index)} of ${counted(this.last, "reduction")} done` +
      ` · ${numeral(steps)} of ${numeral(this.steps.steps)} θ`;
    if (this.index === this.last) this.next.replaceChildren(this.ending());
    else if (rule) this.next.replaceChildren(...ruleLine(this.state));
    if (abridged) this.next.append(notice("Parts that are too large to show stand as “...”."));
    this.drawTrail();
    this.drawStore();
    this.drawTerm();
  }

  private ending(): HTMLElement {
    const { outcome, ending, cut } = this.steps;
    return element("b", cut ? "unknown" : outcome, ending);
  }

  private drawTrail(): void {
    const first = this.index - (this.index % TRAIL_LENGTH);
    this.trail.replaceChildren(...this.steps.states.slice(first, first + TRAIL_LENGTH).map((state, i) => {
      const cell = element("span", "");
      if (state.theta > 0) cell.append("θ");
      else if (first + i === this.last) cell.append(this.steps.cut ? "…" : "■");
      cell.title = state.rule ?? this.steps.ending;
      cell.classList.toggle("theta", state.theta > 0);
      cell.classList.toggle("done", first + i < this.index);
      cell.classList.toggle("here", first + i === this.index);
      cell.addEventListener("click", () => this.choose(first + i));
      return cell;
    }));
  }

  private drawStore(): void {
    const { store } = this.state;
    if (store.length === 0) this.store.replaceChildren(element("p", "hint", "The store is empty."));
    else this.store.replaceChildren(element("p", "hint", "The store"), element("ul", "", ...store.map(storeRow)));
  }

  private drawTerm(): void {
    const { before, redex, after } = this.state.term;
    if (!redex) return this.term.replaceChildren(before, after);
    const mark = element("mark", "", redex);
    this.term.replaceChildren(before, mark, after);
    this.term.scrollTop = mark.offsetTop - this.term.clientHeight / 3;
  }
}
