// Fuzz: a law tried on random programs. The engine gets a batch at a time, each with the next seed.

import type { Settings } from "../engine/protocol";
import type { Claim, Host, Panel, View } from "../view";
import { counterexampleCard } from "./counterexample";
import { button, counted, failureNotice, Frame, notice } from "./frame";
import { element, numeral } from "./report";

const BATCH = 25;

const LAW_MEANINGS: Record<string, string> = {
  static: "Loosening a well-typed program leaves it well typed.",
  graduality: "A program stops with ℧, or gives the same answer as each of its loosenings.",
  "beta-eta": "Programs that are equal by β and η behave alike.",
  retraction: "Casting to a looser type and back changes nothing.",
  thinness: "Two ways to cast between the same types behave alike.",
  "cast-rules": "Every loosening has a derivation.",
  synchronisation: "A program and its loosening can be made to run step for step.",
  representability: "Each cast runs step for step with a wait on the other side.",
  "push-pull": "A wait changes no answer, and can be moved across a cast.",
  cost: "Merging casts changes no outcome, and adds no steps.",
  extensional: "What is proved by rewriting holds when it is run.",
  parametricity: "A polymorphic value does the same whatever its type variable stands for.",
};

/** The empty value leaves the choice to the engine, which knows what the semantics is about. */
const FEATURES: [label: string, features: string][] = [
  ["the usual", ""],
  ["data and state", "all"],
  ["named seals", "seals"],
  ["System F's M @A", "polymorphism"],
];

interface Tally {
  claims: number;
  comparisons: number;
  undecided: number;
}

function tried({ claims, comparisons, undecided }: Tally): string {
  const doubts = undecided > 0 ? ` (${numeral(undecided)} of ${counted(comparisons, "comparison")} undecided)` : "";
  return counted(claims, "claim") + doubts;
}

function numberInput(id: string, value: number, min: number): HTMLInputElement {
  return Object.assign(document.createElement("input"),
    { id, type: "number", required: true, min: String(min), max: "1000000000", value: String(value) });
}

class FuzzPanel implements Panel {
  private readonly frame: Frame;
  private readonly law = Object.assign(document.createElement("select"), { id: "fuzz-law" });
  private readonly features = Object.assign(document.createElement("select"), { id: "fuzz-features" });
  private readonly count = numberInput("fuzz-count", 2000, 1);
  private readonly seed = numberInput("fuzz-seed", 1, 0);
  private readonly start = Object.assign(element("button", "primary", "Start"), { id: "fuzz-start" });
  private readonly stop = button("Stop", () => this.interrupt(), "fuzz-stop");
  private readonly form = Object.assign(document.createElement("form"), { id: "fuzz-form", className: "controls" });
  private readonly meaning = element("p", "");
  private readonly progress = Object.assign(document.createElement("progress"), { id: "fuzz-progress" });
  private readonly status = Object.assign(element("p", ""), { id: "fuzz-status", role: "status" });
  private readonly result = Object.assign(element("div", ""), { id: "fuzz-result" });
  /** Those for which the laws are listed. A result depends on them, and not on the programs. */
  private settings: Settings | null = null;
  /** Null unless a campaign is running. */
  private tally: Tally | null = null;

  constructor(root: HTMLElement, private readonly host: Host) {
    this.frame = new Frame(root, host.engine,
      "A law should hold of every program, not just yours. Try one on random programs: if it breaks, " +
      "you get a small counterexample. Try graduality under the coercive semantics.");
    this.features.append(...FEATURES.map(([label, features]) => new Option(label, features)));
    this.form.append(element("label", "", "Law ", this.law), element("label", "", "Claims ", this.count),
      element("label", "", "Seed ", this.seed), element("label", "", "Features ", this.features), this.start, this.stop);
    this.progress.ariaLabel = "Claims tried";
    this.law.addEventListener("change", () => this.describeLaw());
    this.form.addEventListener("submit", (event) => {
      event.preventDefault();
      if (this.settings && !this.tally) void this.run(this.settings);
    });
  }

  clear(): void {
    this.frame.dropAnswers();
    if (this.tally) this.end("stopped", `Stopped after ${tried(this.tally)}.`);
  }

  show({ settings }: Claim): void {
    if (JSON.stringify(settings) !== JSON.stringify(this.settings)) void this.listLaws(settings);
  }

  private async listLaws(settings: Settings): Promise<void> {
    this.clear();
    this.settings = null;
    const answer = await this.frame.need("laws", { settings }, "Listing the laws…");
    if (!answer) return;
    if (!answer.ok) return this.frame.draw(failureNotice("No law can be tried", answer.error));
    this.settings = { ...settings };
    const wanted = answer.laws.includes(this.law.value) ? this.law.value : "graduality";
    this.law.replaceChildren(...answer.laws.map((law) => new Option(law, law, false, law === wanted)));
    this.describeLaw();
    this.end("idle", "");
    this.result.replaceChildren();
    this.frame.draw(this.form, this.meaning, this.progress, this.status, this.result);
  }

  private describeLaw(): void {
    const meaning = LAW_MEANINGS[this.law.value] ?? "One of the rewrites of extensional proofs keeps a program's behaviour.";
    this.meaning.replaceChildren(meaning, " It is tried under the ",
      element("b", "", this.settings?.semantics ?? ""), " semantics.");
  }

  private interrupt(): void {
    if (!this.tally) return;
    this.clear();
    this.host.engine.stop();
  }

  private setState(state: string): void {
    const running = state === "running";
    this.status.dataset.state = state;
    this.status.ariaBusy = this.start.ariaDisabled = String(running);
    this.stop.ariaDisabled = String(!running);
    this.progress.hidden = !running;
  }

  private end(state: string, sentence: string): void {
    this.tally = null;
    this.setState(state);
    this.status.textContent = sentence;
  }

  private async run(settings: Settings): Promise<void> {
    const [law, total] = [this.law.value, this.count.valueAsNumber];
    const features = this.features.value ? { features: this.features.value } : {};
    const tally = (this.tally = { claims: 0, comparisons: 0, undecided: 0 });
    this.setState("running");
    this.result.replaceChildren();
    this.progress.max = total;
    for (let done = 0, seed = this.seed.valueAsNumber; done < total; done += BATCH, seed++) {
      this.progress.value = done;
      this.status.textContent = `Trying ${law}: ${numeral(done)} of ${counted(total, "claim")}…`;
      const answer = await this.frame.ask("fuzz", { settings, law, seed, count: Math.min(BATCH, total - done), ...features });
      if (!answer) return;
      if (!answer.ok) {
        if (answer.error.kind !== "stopped") this.result.append(failureNotice("It could not go on", answer.error));
        return this.end("stopped", `Stopped after ${tried(tally)}.`);
      }
      for (const key of ["claims", "comparisons", "undecided"] as const) tally[key] += answer[key];
      const [found] = answer.counterexamples;
      if (!found) continue;
      this.result.append(counterexampleCard(found, "fuzz-open", (programs) => this.host.open(programs, { syntax: "gtlc" })));
      return this.end("found", `The law ${law} broke after ${counted(tally.claims, "claim")}.`);
    }
    this.conclude(law, tally);
  }

  private conclude(law: string, tally: Tally): void {
    if (tally.undecided > 0 && tally.undecided === tally.comparisons) {
      this.result.append(notice("No comparison was decided, so this says nothing about the law. More fuel may help."));
      return this.end("unknown", `Tried ${law} on ${tried(tally)}.`);
    }
    this.end("passed", `No counterexample to ${law} in ${tried(tally)}. That is evidence, not a proof.`);
  }
}

export const fuzz: View = { id: "fuzz", title: "Fuzz", mount: (root, host) => new FuzzPanel(root, host) };
