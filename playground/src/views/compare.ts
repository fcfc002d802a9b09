// Compare: both programs, and the claim, under every cast semantics.

import { type Answer, type Answers, type CheckAnswer, type ComparedRun, SEMANTICS } from "../engine/protocol";
import { excerpt } from "../shell/dom";
import type { Claim, Host, View } from "../view";
import { button, counted, failureNotice, Frame, SIDE_TITLES, SIDES } from "./frame";
import { element } from "./report";

type Runs = Answer<Answers["compare"]>;

const CASTS: Record<(typeof SEMANTICS)[number], string> = {
  natural: "The paper's: a cast wraps a function, and checks each call.",
  eager: "A cast on a function fails at once if the types clash.",
  transient: "A cast checks only the outside of a value.",
  concrete: "A cast demands that the value's own type be a subtype.",
  coercive: "A cast converts a value that does not fit.",
  monotonic: "A cast on a reference makes its cell's type more precise.",
  copying: "A cast on a reference or an array copies it.",
  "space-efficient": "As natural, but casts that meet are merged.",
};

const ENDINGS: Record<string, string> = {
  error: "stops with ℧",
  diverges: "runs for ever",
  fuel: "runs out of fuel",
  limit: "reaches a limit",
};

const COLUMNS = ["Semantics", SIDE_TITLES.left, SIDE_TITLES.right, "Left ⊑ right"];

function runParts(run: ComparedRun | undefined): (Node | string)[] {
  if (!run) return ["not run"];
  const ending = run.outcome === "value" ? `gives ${run.value}` : (ENDINGS[run.outcome] ?? run.outcome);
  const parts = [element("b", run.outcome, ending), " ",
    element("span", "hint cost", `${counted(run.steps, "step")}, ${counted(run.casts, "cast")}`)];
  if (run.output) parts.push(element("p", "hint", "prints ", element("code", "", excerpt(run.output, 90))));
  const reason = run.blame?.message ?? run.detail;
  if (reason) parts.push(element("p", "hint", reason));
  return parts;
}

function verdictParts(answer: CheckAnswer): (Node | string)[] {
  if (!answer.ok) return [element("span", "unknown", "no verdict"), element("p", "hint", answer.error.message)];
  const { verdict, newErrors, caveat } = answer.data;
  const parts: (Node | string)[] = [element("b", verdict, verdict)];
  if (newErrors === "found") parts.push(", with a new error");
  if (newErrors === "unknown" && verdict === "proved") parts.push(", but new errors are unknown");
  if (caveat) parts.push(element("p", "hint", caveat.replaceAll("`", "")));
  return parts;
}

/** Its last cell is left for the verdict. */
function semanticsRow(semantics: keyof typeof CASTS, sides: Runs[], choose: () => void): HTMLElement {
  const chooser = button(semantics, choose, `compare-${semantics}`);
  const head = element("th", "", chooser, element("p", "hint", CASTS[semantics]));
  head.setAttribute("scope", "row");
  const runs = sides.map((side) => (side.ok ? side.runs.find((run) => run.semantics === semantics) : undefined));
  const cells = [...runs.map((run) => element("td", "", ...runParts(run))), element("td", "", "…")];
  cells.forEach((cell, i) => (cell.dataset.column = COLUMNS[i + 1]));
  const row = element("tr", "", head, ...cells);
  row.dataset.semantics = semantics;
  return row;
}

class Comparison {
  /** The semantics that was chosen here, whose button gets the focus back. */
  private chosen: string | null = null;

  constructor(private readonly frame: Frame, private readonly host: Host) {}

  async show(claim: Claim): Promise<void> {
    const { programs, settings } = claim;
    const sides: Runs[] = [];
    for (const side of SIDES) {
      const answer = await this.frame.need("compare", { program: programs[side], settings },
        `Running the ${side} program under each semantics…`);
      if (!answer) return;
      sides.push(answer);
    }
    const rows = this.draw(sides, settings.semantics);
    await this.fillVerdicts(rows, claim, sides.every(({ ok }) => ok));
  }

  private draw(sides: Runs[], current: string): HTMLElement[] {
    const failures = sides.flatMap((side, i) =>
      (side.ok ? [] : [failureNotice(`The ${SIDES[i]} program was not run`, side.error)]));
    const rows = SEMANTICS.map((semantics) => {
      const row = semanticsRow(semantics, sides, () => {
        this.chosen = semantics;
        this.host.open({}, { semantics });
      });
      if (semantics === current) row.ariaCurrent = "true";
      return row;
    });
    const head = element("thead", "", element("tr", "", ...COLUMNS.map((name) => element("th", "", name))));
    const table = element("table", "", head, element("tbody", "", ...rows));
    table.id = "compare-table";
    this.frame.draw(...failures, table);
    if (this.chosen && document.activeElement === document.body)
      document.getElementById(`compare-${this.chosen}`)?.focus({ preventScroll: true });
    this.chosen = null;
    return rows;
  }

  private async fillVerdicts(rows: HTMLElement[], { programs, settings }: Claim, bothRun: boolean): Promise<void> {
    let checking = bothRun;
    for (const [i, semantics] of SEMANTICS.entries()) {
      const cell = rows[i]!.lastElementChild!;
      if (!checking) {
        cell.replaceChildren(element("span", "unknown", "not checked"));
        continue;
      }
      const answer = await this.frame.ask("check", { ...programs, settings: { ...settings, semantics } });
      if (!answer) return;
      cell.replaceChildren(...verdictParts(answer));
      checking = answer.ok || answer.error.kind !== "stopped";
    }
  }
}

export const compare: View = {
  id: "compare",
  title: "Compare",
  mount(root, host) {
    const frame = new Frame(root, host.engine,
      "Languages disagree about what a cast should do. Here are the same two programs under each " +
      "answer. Choose one to use it on the whole page.");
    const comparison = new Comparison(frame, host);
    return { clear: () => frame.clear(), show: (claim) => void comparison.show(claim) };
  },
};
