// The playground: joins the editors, the settings, the check and the views.

import "./page.css";
import { EditorView, keymap } from "@codemirror/view";
import { Editor } from "./editor/editor";
import { indexer } from "./editor/offsets";
import { startEngine } from "./engine/client";
import { firstExample } from "./gallery";
import { showCommand, wireButtons } from "./keep/buttons";
import { allDrafts, isStored } from "./keep/drafts";
import type { Draft } from "./keep/drafts";
import { download } from "./keep/files";
import { Keeper, arrival } from "./keep/keeper";
import { SIDES } from "./keep/work";
import type { Work } from "./keep/work";
import { Checker } from "./shell/checker";
import { byId } from "./shell/dom";
import { Loosening } from "./shell/loosening";
import { Menu, exampleWork } from "./shell/menu";
import { expireNotice, notify } from "./shell/notice";
import { showingWork } from "./shell/running";
import { SettingsForm } from "./shell/settings";
import { Tabs } from "./shell/tabs";
import type { Host, Mark } from "./view";
import { VIEWS } from "./views";

const TYPING_PAUSE_MS = 60;

const engine = showingWork(startEngine());
const loosening: Loosening = new Loosening(() => editors.right);
const editors = {
  left: new Editor(byId("left"), "Left program", edited, []),
  right: new Editor(byId("right"), "Right program", edited, [
    keymap.of(["Alt-l", "Ctrl-."].map((key) => ({ key, run: toggleAtCursor }))),
    EditorView.updateListener.of(({ transactions }) => {
      for (const each of transactions) {
        if (each.docChanged) loosening.moved(each.changes, each.isUserEvent("loosen"));
      }
    }),
  ]),
};
const form = new SettingsForm(() => {
  keeper.settingsChanged();
  refresh(0);
}, edited);
const keeper = new Keeper(currentWork);
const menu = new Menu({ open: openAndSave, currentDraft: () => keeper.draft });
const host: Host = { engine, open: openInPart, mark, download };
const checker = new Checker({ engine, editors, loosening, tabs: new Tabs(VIEWS, host) });

function currentWork(): Work {
  return { programs: { left: editors.left.text, right: editors.right.text }, settings: form.settings };
}

function refresh(pauseMs: number): void {
  const work = currentWork();
  for (const side of SIDES) editors[side].colourAs(work.settings.syntax);
  mark([]);
  checker.begin(work, pauseMs);
  menu.show(work);
  showCommand(work);
}

function edited(): void {
  expireNotice();
  refresh(TYPING_PAUSE_MS);
  keeper.edited();
}

function toggleAtCursor(): boolean {
  loosening.toggleAtCursor();
  return true;
}

function mark(marks: Mark[]): void {
  for (const side of SIDES) {
    const own = marks.filter((each) => each.side === side);
    const indexOf = indexer(own.length > 0 ? editors[side].text : "");
    editors[side].highlight(own.map(({ start, end }) => ({ from: indexOf(start), to: indexOf(end) })));
  }
}

function offerDraft(message: string, draft: Draft): void {
  const limit = isStored(draft) ? "" : ", but only until this page closes: storage is full or turned off";
  notify(`${message} It is kept under “Your drafts”, in the menu of examples${limit}.`, () => openAndSave(draft.work, draft));
}

/** Replaces everything. What the visitor had written stays as a draft. */
function open(work: Work, draft: Draft | null): void {
  const replaced = keeper.leave();
  for (const side of SIDES) editors[side].open(work.programs[side]);
  form.show(work.settings);
  loosening.forget();
  keeper.enter(draft);
  menu.listDrafts();
  refresh(0);
  if (replaced && replaced.key !== draft?.key) offerDraft("Your text was replaced.", replaced);
  else expireNotice();
}

function openAndSave(work: Work, draft: Draft | null): void {
  open(work, draft);
  keeper.save();
}

function openInPart(...[programs, settings]: Parameters<Host["open"]>): void {
  const old = currentWork();
  openAndSave({ programs: { ...old.programs, ...programs }, settings: { ...old.settings, ...settings } }, null);
}

/** A file is the visitor's own text, so it begins a draft. */
function openFile(...opened: Parameters<Host["open"]>): void {
  openInPart(...opened);
  keeper.edited();
}

function start(): void {
  const found = arrival();
  if (found !== null && typeof found !== "string") open(found.work, found.draft);
  else open(exampleWork(firstExample), null);
  const [latest] = allDrafts();
  if (typeof found === "string") notify(found, latest && (() => openAndSave(latest.work, latest)));
  else if (latest && !keeper.draft && !isReload()) offerDraft("You have text from an earlier visit.", latest);
}

function isReload(): boolean {
  const [navigation] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
  return navigation?.type === "reload";
}

/** The visitor followed a link to this page, or went back or forward within it. */
function addressChanged(): void {
  const found = arrival() ?? { work: exampleWork(firstExample), draft: null };
  if (typeof found !== "string") return open(found.work, found.draft);
  keeper.save();
  notify(found);
}

wireButtons({ engine, work: currentWork, open: openFile }, () => keeper.save());
byId("copy-left").onclick = () => openInPart({ right: editors.left.text });
byId("recheck").onclick = () => refresh(0);
addEventListener("popstate", addressChanged);
start();
