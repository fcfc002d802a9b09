// "Keep it", and each editor's Open and Save.

import type { Engine } from "../engine/client";
import type { CheckAnswer, Settings } from "../engine/protocol";
import { byId, find } from "../shell/dom";
import { notify } from "../shell/notice";
import type { Programs, Side } from "../view";
import { commandOf, fileName, INPUT_FILE, inputOf, needsFiles } from "./command";
import { download, readProgram } from "./files";
import { writeLink } from "./link";
import { SIDES } from "./work";
import type { Work } from "./work";

const DOWNLOADS = [
  { kind: "proof", name: "proof.json" },
  { kind: "latex", name: "proof.tex" },
] as const;

interface Desk {
  engine: Engine;
  work(): Work;
  open(programs: Partial<Programs>, settings: Partial<Settings>): void;
}

async function copy(text: string, done: string, otherwise: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    notify(done);
  } catch {
    notify(`The browser would not copy it. ${otherwise}`);
  }
}

async function copyLink(work: Work): Promise<void> {
  const fragment = writeLink(work);
  if (fragment === null) return notify("These programs are too long for a link. Save them as files instead.");
  const address = new URL(fragment, location.href).href;
  await copy(address, "Link copied. It holds both programs and the settings.", "The address bar holds the same link.");
}

/** A file with another extension is taken to be in the current syntax. */
function settingsFor({ name }: File): Partial<Settings> {
  const syntax = /\.(gtlc|grift)$/.exec(name)?.[1];
  return syntax ? { syntax } : {};
}

async function openFile(desk: Desk, side: Side, file: File | undefined): Promise<void> {
  if (!file) return;
  try {
    desk.open({ [side]: await readProgram(file) }, settingsFor(file));
  } catch (error) {
    notify((error as Error).message);
  }
}

function wireFiles(desk: Desk, side: Side): void {
  const picker = find(`file-${side}`, HTMLInputElement);
  byId(`open-${side}`).onclick = () => picker.click();
  byId(`save-${side}`).onclick = () => download(fileName(side, desk.work().settings), desk.work().programs[side]);
  picker.onchange = () => {
    void openFile(desk, side, picker.files?.[0]);
    picker.value = "";
  };
}

async function downloadAnswer(desk: Desk, { kind, name }: (typeof DOWNLOADS)[number]): Promise<void> {
  const { programs, settings } = desk.work();
  const answer = await desk.engine.ask(kind, { ...programs, settings });
  if (answer.ok) download(name, answer.text);
  else notify(`${name} was not written: ${answer.error.message}.`);
}

export function wireButtons(desk: Desk, saveLink: () => void): void {
  for (const side of SIDES) wireFiles(desk, side);
  for (const each of DOWNLOADS) byId(`download-${each.kind}`).onclick = () => downloadAnswer(desk, each);
  byId("save-input").onclick = () => download(INPUT_FILE, desk.work().settings.input);
  byId("copy-command").onclick = () => copy(commandOf(desk.work()), "Command copied.", "Select it below.");
  byId("copy-link").onclick = () => {
    saveLink();
    void copyLink(desk.work());
  };
}

export function showCommand(work: Work): void {
  byId("command").textContent = commandOf(work);
  const texts = inputOf(work.settings) === "" ? "both programs" : "both programs and the input";
  byId("command-hint").textContent = needsFiles(work)
    ? `Save ${texts}, and this command gives the same answer:`
    : "This command gives the same answer:";
}

/** A derivation can be written in both forms, and a proof by rewriting only as JSON. */
export function offerDownloads(checked: CheckAnswer | null): void {
  const verdict = checked?.ok ? checked.verdict : null;
  for (const { kind } of DOWNLOADS) {
    const offered = verdict?.derivable || (kind === "proof" && verdict?.basis === "rewriting");
    const button = find(`download-${kind}`, HTMLButtonElement);
    button.disabled = !offered;
    button.title = offered ? "" : "There is no derivation to write.";
  }
}
