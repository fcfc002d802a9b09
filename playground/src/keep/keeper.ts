// Keeps what is in the editors: in the link, in a draft, and in the tab's entry in the browser's
// history. That entry survives a reload even when storage is full and the text too long for a link.

import { warn } from "../shell/notice";
import { findDraft, hasUnstoredDrafts, newKey, readDraft, storeDraft } from "./drafts";
import type { Draft } from "./drafts";
import { readLink, writeLink } from "./link";
import type { Work } from "./work";

/** Browsers refuse to change the address much more often. */
const PAUSE_MS = 300;
const UNSTORED =
  "This browser’s storage is full or turned off. Your text is safe while this tab is open; save it as files to keep it.";

export interface Arrival {
  work: Work;
  draft: Draft | null;
}

/** What the address holds: work, a sentence on what is wrong with the link, or nothing. */
export function arrival(): Arrival | string | null {
  const remembered = readDraft(history.state);
  if (remembered) {
    const stored = findDraft(remembered.key);
    const draft = stored && stored.time > remembered.time ? stored : remembered;
    return { work: draft.work, draft };
  }
  if (location.hash === "") return null;
  const work = readLink(location.hash);
  return typeof work === "string" ? work : { work, draft: null };
}

export class Keeper {
  /** The draft that is in the editors. Null until the visitor edits what was opened. */
  draft: Draft | null = null;
  private unsavedEdit = false;
  private warned = false;
  private timer: number | undefined;

  constructor(private readonly current: () => Work) {
    addEventListener("beforeunload", (event) => {
      if (this.timer !== undefined) this.saveInPlace();
      if (hasUnstoredDrafts()) event.preventDefault();
    });
    document.addEventListener("visibilitychange", () => {
      if (this.timer !== undefined) this.save();
    });
  }

  /** Other work is now in the editors. A draft from the history may never have reached storage. */
  enter(draft: Draft | null): void {
    this.draft = draft;
    if (draft && (findDraft(draft.key)?.time ?? 0) < draft.time) this.store(draft);
  }

  /** The visitor changed a program. */
  edited(): void {
    this.unsavedEdit = true;
    if (this.draft) this.later();
    else this.save();
  }

  settingsChanged(): void {
    this.unsavedEdit ||= this.draft !== null;
    this.save();
  }

  /** Other work is about to replace the editors'. Gives the draft that it replaces, safely kept. */
  leave(): Draft | null {
    this.cancel();
    if (this.draft && !findDraft(this.draft.key)) this.unsavedEdit = true;
    this.saveDraft();
    return this.draft;
  }

  save(): void {
    this.cancel();
    const link = writeLink(this.current());
    this.unsavedEdit ||= link === null && this.draft === null;
    this.saveDraft();
    const address = new URL(location.href);
    address.hash = link ?? "";
    this.remember(address.href);
  }

  /** A reload that has begun keeps the history's entry only if the address stays as it was. */
  private saveInPlace(): void {
    this.cancel();
    this.saveDraft();
    this.remember(location.href);
  }

  private remember(address: string): void {
    try {
      history.replaceState(this.draft, "", address);
    } catch {
      warn("The browser would not update this page’s address. Use Copy link, or save your text as files.");
    }
  }

  private saveDraft(): void {
    if (!this.unsavedEdit) return;
    this.unsavedEdit = false;
    this.draft = { key: this.key(), time: Date.now(), work: this.current() };
    this.store(this.draft);
  }

  private store(draft: Draft): void {
    const stored = storeDraft(draft);
    if (!stored && !this.warned) warn(UNSTORED);
    this.warned = !stored;
  }

  /** A draft that another tab has since changed is left to that tab. */
  private key(): string {
    if (!this.draft) return newKey();
    const stored = findDraft(this.draft.key);
    if (stored && stored.time > this.draft.time) return newKey();
    return this.draft.key;
  }

  private later(): void {
    this.timer ??= window.setTimeout(() => this.save(), PAUSE_MS);
  }

  private cancel(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
  }
}
