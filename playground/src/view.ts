// What the shell and the views under its tabs know of each other.
// `views/index.ts` exports `VIEWS: View[]`, in the order of the tabs. A view imports its own style
// sheet, and takes its colours from theme.css.

import type { Engine } from "./engine/client";
import type { CheckAnswer, Settings } from "./engine/protocol";

export type Side = "left" | "right";
export type Programs = Record<Side, string>;

/** A stretch of one program, in UTF-8 bytes. */
export interface Mark {
  side: Side;
  start: number;
  end: number;
}

/** What is in the editors, with its check. */
export interface Claim {
  programs: Programs;
  settings: Settings;
  /** Null if the check was stopped or the engine gave up. */
  checked: CheckAnswer | null;
}

export interface Host {
  /** The shell shows that a request is running and offers Stop. An edit stops it too. */
  engine: Engine;
  /** Puts programs in the editors, and checks them. The visitor can undo it. */
  open(programs: Partial<Programs>, settings?: Partial<Settings>): void;
  /** Highlights these stretches in the editors, in place of the last call's. */
  mark(marks: Mark[]): void;
  /** Offers a text as a file. */
  download(name: string, text: string): void;
}

export interface Panel {
  /** Draws a claim. Called once for each claim, when it is checked and this tab is showing. */
  show(claim: Claim): void;
  /** The claim is out of date: drop what is drawn, and any answer that is still on its way. */
  clear(): void;
}

export interface View {
  /** The tab is `#tab-ID` and its panel is `#panel-ID`. */
  id: string;
  title: string;
  mount(root: HTMLElement, host: Host): Panel;
}
