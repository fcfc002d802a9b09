// The verdict, how each program ran, and what is underlined in it.

import type { Editor, Underline } from "../editor/editor";
import { indexer } from "../editor/offsets";
import type { CheckAnswer, Failure } from "../engine/protocol";
import { SIDES } from "../keep/work";
import type { Side } from "../view";
import { byId, excerpt, make } from "./dom";
import { failureSentence, quoting, runSentence, verdictSentence } from "./sentences";
import type { Words } from "./sentences";

type Editors = Record<Side, Editor>;

/** Something to underline, at byte offsets. */
interface Problem {
  side: Side;
  kind: string;
  start: number;
  end: number;
  message: string;
}

const MOST_LISTED = 4;
const LONGEST_OUTPUT = 20_000;

function capitalised(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1);
}

function say(state: string, sentence: Words): void {
  byId("verdict").dataset.state = state;
  byId("verdict-word").textContent = state === "failed" ? "Gave up" : capitalised(state);
  byId("verdict-sentence").replaceChildren(...sentence);
  byId("recheck").hidden = state !== "stopped" && state !== "failed";
}

function showOutput(side: Side, output: string): void {
  const rest = output.length > LONGEST_OUTPUT ? "…" : "";
  Object.assign(byId(`output-${side}`), { textContent: output.slice(0, LONGEST_OUTPUT) + rest, hidden: output === "" });
}

function stateOf({ kind }: Failure): string {
  if (kind === "input") return "error";
  return kind === "stopped" ? "stopped" : "failed";
}

/** A button that names an underline's place, and goes there. */
function placeButton(side: Side, editor: Editor, { kind, from }: Underline): HTMLElement {
  const line = editor.view.state.doc.lineAt(from);
  const column = Array.from(line.text.slice(0, from - line.from)).length + 1;
  const place = `${capitalised(kind)}, ${side} ${line.number}:${column}`;
  return make("button", { className: `underline-${kind}`, onclick: () => editor.goTo(from) }, place);
}

/** Each explanation is listed once, after the places that it is about. */
function underline(editors: Editors, problems: Problem[]): void {
  const places = new Map<string, HTMLElement[]>();
  for (const side of SIDES) {
    const editor = editors[side];
    const indexOf = indexer(editor.text);
    const underlines = problems
      .filter((problem) => problem.side === side)
      .map(({ kind, start, end, message }) => ({ kind, from: indexOf(start), to: indexOf(end), message: excerpt(message, 400) }));
    editor.underline(underlines);
    for (const each of underlines.slice(0, MOST_LISTED)) {
      places.set(each.message, [...(places.get(each.message) ?? []), placeButton(side, editor, each)]);
    }
  }
  const items = [...places].map(([message, buttons]) => make("li", {}, ...buttons, " ", ...quoting(message)));
  byId("problems").replaceChildren(...items);
}

function problemsOf(side: Side, failure: Failure | undefined): Problem[] {
  if (failure?.kind !== "input") return [];
  const [start, end] = failure.span ?? [0, 0];
  return [{ side, kind: "error", start, end, message: failure.message }];
}

/** Takes the last verdict away. Its box keeps its height, so that the page does not jump. */
export function showChecking(editors: Editors): void {
  if (byId("verdict").dataset.state === "checking") return;
  byId("verdict").style.minHeight = `${byId("verdict").offsetHeight}px`;
  say("checking", []);
  byId("problems").replaceChildren();
  for (const side of SIDES) {
    editors[side].underline([]);
    byId(`outcome-${side}`).replaceChildren();
    showOutput(side, "");
  }
}

/** A check stops at its first error. `unreadable` adds the other program's syntax error, if any. */
export function showVerdict(
  editors: Editors,
  checked: CheckAnswer,
  semantics: string,
  unreadable: Partial<Record<Side, Failure>>,
): void {
  byId("verdict").style.minHeight = "";
  if (checked.ok) {
    say(checked.verdict.verdict, verdictSentence(checked, semantics));
    underline(editors, checked.underlines);
    for (const side of SIDES) {
      byId(`outcome-${side}`).replaceChildren(...runSentence(checked.verdict[side]));
      showOutput(side, checked.verdict[side].output ?? "");
    }
    return;
  }
  const { error } = checked;
  say(stateOf(error), [failureSentence(error)]);
  underline(editors, SIDES.flatMap((side) => problemsOf(side, error.file === side ? error : unreadable[side])));
}
