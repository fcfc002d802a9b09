// The menu of examples and of the visitor's drafts, and the sentence on the example that is open.

import { DEFAULT_SETTINGS } from "../engine/protocol";
import { gallery } from "../gallery";
import type { Example } from "../gallery";
import { allDrafts, findDraft, forgetDraft } from "../keep/drafts";
import type { Draft } from "../keep/drafts";
import { readSettings } from "../keep/work";
import type { Work } from "../keep/work";
import { byId, count, excerpt, find, make } from "./dom";

const OWN_CLAIM = "Write a program on the left, and the same one with fewer types on the right.";
const examples = gallery.flatMap((chapter) => chapter.examples);

export function exampleWork({ left, right, settings }: Example): Work {
  return { programs: { left, right }, settings: readSettings(settings) ?? DEFAULT_SETTINGS };
}

function isExample(example: Example, { programs, settings }: Work): boolean {
  if (example.left !== programs.left || example.right !== programs.right) return false;
  return JSON.stringify(exampleWork(example).settings) === JSON.stringify(settings);
}

function draftOption({ key, time, work }: Draft): HTMLOptionElement {
  const when = new Date(time).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
  return make("option", { value: key }, `${excerpt(work.programs.left, 32)} (${when})`);
}

export interface MenuActions {
  open(work: Work, draft: Draft | null): void;
  currentDraft(): Draft | null;
}

export class Menu {
  private readonly select = find("gallery", HTMLSelectElement);
  private readonly drafts = make("optgroup", { label: "Your drafts" });
  /** The example that was open last, from which Previous and Next count. */
  private place = -1;

  constructor(private readonly actions: MenuActions) {
    for (const chapter of gallery) {
      const options = chapter.examples.map(({ id, title }) => make("option", { value: id }, title));
      this.select.append(make("optgroup", { label: chapter.title }, ...options));
    }
    this.select.append(this.drafts);
    this.select.onfocus = () => this.listDrafts();
    this.select.onchange = () => this.chosen(this.select.value);
    byId("previous").onclick = () => this.openExample(Math.max(this.place, 0) - 1);
    byId("next").onclick = () => this.openExample(this.place + 1);
    byId("forget").onclick = () => this.forget();
  }

  /** An example's sentence speaks of its verdict, so it shows only while the example is unchanged. */
  show(work: Work): void {
    const example = examples.find((each) => isExample(each, work));
    if (example) this.place = examples.indexOf(example);
    this.select.value = example?.id ?? "";
    byId("about").textContent = example?.sentence ?? OWN_CLAIM;
  }

  listDrafts(): void {
    const others = this.otherDrafts();
    this.drafts.replaceChildren(...others.map(draftOption));
    this.drafts.hidden = byId("forget").hidden = others.length === 0;
  }

  private otherDrafts(): Draft[] {
    return allDrafts().filter(({ key }) => key !== this.actions.currentDraft()?.key);
  }

  private chosen(value: string): void {
    const draft = findDraft(value);
    const index = examples.findIndex(({ id }) => id === value);
    if (draft) this.actions.open(draft.work, draft);
    else if (index >= 0) this.openExample(index);
  }

  private openExample(index: number): void {
    const example = examples.at(index % examples.length);
    if (example) this.actions.open(exampleWork(example), null);
  }

  private forget(): void {
    const others = this.otherDrafts();
    if (!confirm(`Delete ${count(others.length, "earlier draft")} from this browser?`)) return;
    for (const { key } of others) forgetDraft(key);
    this.listDrafts();
  }
}
