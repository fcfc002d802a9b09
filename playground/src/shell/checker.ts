// Makes the verdict follow the typing. Each change begins a round, and an answer from an earlier
// round is dropped.

import type { Editor } from "../editor/editor";
import { indexer } from "../editor/offsets";
import type { Source } from "../editor/sites";
import type { Engine } from "../engine/client";
import type { Answer, Answers, Failure } from "../engine/protocol";
import { offerDownloads } from "../keep/buttons";
import type { Work } from "../keep/work";
import type { Side } from "../view";
import type { Loosening } from "./loosening";
import type { Tabs } from "./tabs";
import { showChecking, showVerdict } from "./verdict";

type Annotations = Answer<Answers["annotations"]>;

/** Matching up the types of longer programs would hold up the typing. */
const LONGEST_TO_LOOSEN = 200_000;

interface Parts {
  engine: Engine;
  editors: Record<Side, Editor>;
  loosening: Loosening;
  tabs: Tabs;
}

function sourceOf(text: string, answer: Annotations | null): Source | null {
  if (!answer?.ok) return null;
  const indexOf = indexer(text);
  return { text, types: answer.annotations.map(({ start, end }) => ({ from: indexOf(start), to: indexOf(end) })) };
}

function failureOf(answer: Annotations | null): Failure | undefined {
  return answer?.ok === false ? answer.error : undefined;
}

export class Checker {
  private round = 0;
  private timer: number | undefined;

  constructor(private readonly parts: Parts) {}

  /** Takes away all that was said of the old work now, and checks the new after a pause. */
  begin(work: Work, pauseMs: number): void {
    const { engine, editors, loosening, tabs } = this.parts;
    const round = ++this.round;
    tabs.clear();
    engine.stop();
    loosening.outdate();
    showChecking(editors);
    offerDownloads(null);
    clearTimeout(this.timer);
    this.timer = window.setTimeout(() => void this.check(work, round), pauseMs);
  }

  /** The types are asked for first, so that they can be loosened during a long check. */
  private async check({ programs, settings }: Work, round: number): Promise<void> {
    const { engine, editors, loosening, tabs } = this.parts;
    const annotations = (program: string) =>
      program.length > LONGEST_TO_LOOSEN ? null : engine.ask("annotations", { program, settings });
    const reading = Promise.all([annotations(programs.left), annotations(programs.right)]);
    const checking = engine.ask("check", { ...programs, settings });

    const [left, right] = await reading;
    if (round !== this.round) return;
    loosening.show({ left: sourceOf(programs.left, left), right: sourceOf(programs.right, right) }, settings.syntax);

    const checked = await checking;
    if (round !== this.round) return;
    showVerdict(editors, checked, settings.semantics, { left: failureOf(left), right: failureOf(right) });
    offerDownloads(checked);
    const answered = checked.ok || checked.error.kind === "input";
    tabs.show({ programs, settings, checked: answered ? checked : null });
  }
}
