// Lattice: every way to loosen the left program, and how each one runs.

import type { Campaign, Lattice, LatticePoint } from "../engine/protocol";
import type { Claim, Host, Panel, View } from "../view";
import { counterexampleCard } from "./counterexample";
import { button, counted, failureNotice, Frame, notice } from "./frame";
import { Hasse, type Vertex } from "./hasse";
import { chosenPointParts, describeExtent, element, kindOf, numeral, showProgram } from "./report";

/** A larger lattice is sampled. */
const MOST_POINTS = 256;
const BRIEF = new Intl.NumberFormat("en-US", { notation: "compact", maximumFractionDigits: 0 });

function vertexOf(point: LatticePoint): Vertex {
  const kind = kindOf(point);
  const label = { value: BRIEF.format(point.steps), error: "℧", unknown: "…" }[kind];
  return { annotated: point.annotated, kind, label, title: point.phrase };
}

/** A sample may draw one variant many times. */
function withoutRepeats({ campaign, data, texts, edges }: Lattice): Lattice {
  const distinct = [...new Set(texts)];
  const places = texts.map((text) => distinct.indexOf(text));
  const isFirst = texts.map((text, i) => texts.indexOf(text) === i);
  const points = data.points.filter((_, i) => isFirst[i]);
  return {
    campaign,
    data: { ...data, points, checked: data.checked - (texts.length - points.length) },
    texts: distinct,
    edges: edges.filter((edge) => edge.every((i) => isFirst[i])).map(([from, to]) => [places[from]!, places[to]!]),
  };
}

function legend(): HTMLElement {
  return element("p", "hint", "A number counts the steps to an answer; ℧ is a type error, and … is no result.",
    element("br", ""), element("kbd", "", "←"), " ", element("kbd", "", "→"), " ", element("kbd", "", "↑"), " ",
    element("kbd", "", "↓"), " choose a variant · ", element("kbd", "", "Enter"), " opens it");
}

function campaignSummary({ counterexamples, comparisons, undecided }: Campaign): HTMLElement[] {
  if (counterexamples.length > 0 || comparisons === 0) return [];
  if (undecided === 0) return [element("p", "", `No law broke in ${counted(comparisons, "comparison")}.`)];
  return [notice(`No law broke, but ${numeral(undecided)} of ${counted(comparisons, "comparison")} were undecided.`)];
}

class LatticePanel implements Panel {
  private readonly frame: Frame;
  /** The left program and the settings whose lattice is drawn. */
  private drawn: string | null = null;
  /** Opening a variant changes only the right program, so the diagram and its focus can stay. */
  private opening = false;

  constructor(root: HTMLElement, private readonly host: Host) {
    this.frame = new Frame(root, host.engine,
      "The top circle is the left program as written. Each line down turns one more part of its types " +
      "into the dynamic type. Click a circle to open that variant on the right.");
  }

  clear(): void {
    if (this.opening) return;
    this.drawn = null;
    this.frame.clear();
  }

  show(claim: Claim): void {
    const subject = JSON.stringify([claim.programs.left, claim.settings]);
    if (subject !== this.drawn) void this.load(claim, subject);
  }

  private async load({ programs, settings }: Claim, subject: string): Promise<void> {
    this.clear();
    const answer = await this.frame.need("lattice", { program: programs.left, settings, count: MOST_POINTS },
      "Running the variants…");
    if (!answer) return;
    if (!answer.ok) return this.frame.draw(failureNotice("The left program's lattice was not drawn", answer.error));
    this.drawn = subject;
    this.draw(withoutRepeats(answer), programs.right);
  }

  private openVariant(text: string): void {
    this.opening = true;
    this.host.open({ right: text });
    this.opening = false;
  }

  private draw(lattice: Lattice, right: string): void {
    const { campaign, data } = lattice;
    const cards = campaign.counterexamples.map((found) =>
      counterexampleCard(found, "lattice-counterexample", (programs) => this.host.open(programs)));
    const extent = element("p", "", describeExtent(data));
    extent.id = "lattice-extent";
    if (data.height === 0) extent.append(" The left program has no type to loosen: write one to see more.");
    if (!data.whole) extent.append(" Lines join only the neighbours that are both here.");
    const diagram = element("div", "");
    this.frame.draw(extent, diagram, ...campaignSummary(campaign), ...cards);
    if (data.points.length > 0) this.drawDiagram(diagram, lattice, right);
  }

  private drawDiagram(place: HTMLElement, { data, edges, texts }: Lattice, right: string): void {
    const box = Object.assign(element("div", ""),
      { id: "lattice-diagram", tabIndex: 0, role: "application", ariaLabel: "The variants of the left program" });
    let chosen = Math.max(0, texts.findIndex((text) => text.trim() === right.trim()));
    const opener = button("Open it on the right", () => this.openVariant(texts[chosen]!), "lattice-open");
    place.className = "lattice";
    place.append(element("div", "", box, legend()), element("div", "", ...chosenPointParts(), opener));
    const hasse = new Hasse(data.points.map(vertexOf), edges, box.clientWidth, {
      choose(index) {
        chosen = index;
        showProgram(data, data.points[index]!);
      },
      open: (index) => this.openVariant(texts[index]!),
    });
    box.append(hasse.view);
    hasse.choose(chosen);
    hasse.centre(box);
    hasse.listen(box);
  }
}

export const lattice: View = { id: "lattice", title: "Lattice", mount: (root, host) => new LatticePanel(root, host) };
