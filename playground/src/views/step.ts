// Step: both programs, reduced side by side.

import type { Answer, Answers, Side } from "../engine/protocol";
import type { Claim, Host, View } from "../view";
import { button, failureNotice, Frame, notice, SIDE_TITLES, SIDES, translationNotice } from "./frame";
import { Reductions } from "./reductions";
import { element, onKeys } from "./report";

const MOST_REDUCTIONS = 1000;

class Stepper {
  readonly view: HTMLElement;
  private readonly sides = new Map<Side, Reductions>();
  private readonly backward = [
    button("⇤ Start", () => this.jump(() => 0), "step-start"),
    button("← Back", () => this.move(-1), "step-back"),
  ];
  private readonly forward = [
    button("Forward →", () => this.move(1), "step-forward"),
    button("Next θ", () => this.jump((side) => side.nextTheta()), "step-theta"),
    button("End ⇥", () => this.jump((side) => side.last), "step-end"),
  ];

  constructor(answers: Answer<Answers["step"]>[], private readonly host: Host) {
    const panes = SIDES.map((side, i) => Object.assign(this.pane(side, answers[i]!), { id: `step-${side}` }));
    const keys = element("span", "hint", element("kbd", "", "←"), " ", element("kbd", "", "→"), " move both");
    const controls = element("div", "controls", ...this.backward, ...this.forward, keys);
    controls.hidden = this.sides.size === 0;
    this.forward[0]!.classList.add("primary");
    this.view = element("div", "", controls, element("div", "pair", ...panes));
    onKeys(this.view, {
      ArrowLeft: () => this.move(-1),
      ArrowRight: () => this.move(1),
      Home: () => this.jump(() => 0),
      End: () => this.jump((side) => side.last),
    });
  }

  private pane(side: Side, answer: Answer<Answers["step"]>): HTMLElement {
    if (!answer.ok) {
      return element("section", "reductions", element("h3", "", SIDE_TITLES[side]),
        failureNotice("It cannot be stepped", answer.error));
    }
    const reductions = new Reductions(answer.steps, SIDE_TITLES[side], () => this.jump(({ index }) => index));
    this.sides.set(side, reductions);
    return reductions.view;
  }

  private canMove(direction: number): boolean {
    return [...this.sides.values()].some(({ index, last }) => (direction < 0 ? index > 0 : index < last));
  }

  private move(direction: number): void {
    if (!this.canMove(direction)) return;
    for (const side of this.sides.values()) side.move(direction);
    this.follow();
  }

  private jump(target: (side: Reductions) => number): void {
    for (const side of this.sides.values()) side.goTo(target(side));
    this.follow();
  }

  /** Draws, and shows in the editors where each redex comes from. */
  private follow(): void {
    this.draw();
    this.host.mark([...this.sides].flatMap(([side, { state }]) => (state.span ? [{ side, ...state.span }] : [])));
  }

  draw(): void {
    for (const side of this.sides.values()) side.draw();
    // A button that is really disabled would lose the focus.
    for (const each of this.backward) each.ariaDisabled = String(!this.canMove(-1));
    for (const each of this.forward) each.ariaDisabled = String(!this.canMove(1));
  }
}

async function showSteps(frame: Frame, host: Host, { programs, settings }: Claim): Promise<void> {
  if (settings.semantics !== "natural") {
    return frame.draw(notice(`The stepper follows the paper's casts, the natural semantics, and not ${settings.semantics}.`),
      button("Switch to natural", () => host.open({}, { semantics: "natural" }), "step-natural"));
  }
  const answers = [];
  for (const side of SIDES) {
    const request = { program: programs[side], settings, most: MOST_REDUCTIONS };
    const answer = await frame.need("step", request, `Reducing the ${side} program…`);
    if (!answer) return;
    answers.push(answer);
  }
  const stepper = new Stepper(answers, host);
  frame.draw(...translationNotice(settings, "The stepper shows"), stepper.view);
  stepper.draw();
}

export const step: View = {
  id: "step",
  title: "Step",
  mount(root, host) {
    const frame = new Frame(root, host.engine,
      "Watch both programs run, with their casts written out. The highlighted part is rewritten next. " +
      "Most rewrites are free; those marked θ count as a step of time.");
    return { clear: () => frame.clear(), show: (claim) => void showSteps(frame, host, claim) };
  },
};
