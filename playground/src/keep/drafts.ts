// What the visitor has written. Each run of editing is a draft with a key of its own, so that no
// example, link or other tab writes over it. If storage is full or refused, drafts stay in memory.

import { isRecord, readWork } from "./work";
import type { Work } from "./work";

const PREFIX = "gradcheck-draft-";

export interface Draft {
  key: string;
  /** When it was last edited, in milliseconds. */
  time: number;
  work: Work;
}

/** The drafts that storage does not hold as they are now. */
const unstored = new Map<string, Draft>();

export function newKey(): string {
  return `${PREFIX}${Date.now().toString(36)}-${Math.random().toString(36).slice(2)}`;
}

export function readDraft(data: unknown): Draft | null {
  if (!isRecord(data) || typeof data.key !== "string" || typeof data.time !== "number") return null;
  const work = readWork(data.work);
  return work && { key: data.key, time: data.time, work };
}

function storedKeys(): string[] {
  try {
    return Object.keys(localStorage).filter((key) => key.startsWith(PREFIX));
  } catch {
    return [];
  }
}

export function findDraft(key: string): Draft | null {
  try {
    return unstored.get(key) ?? readDraft(JSON.parse(localStorage.getItem(key) ?? "null"));
  } catch {
    return null;
  }
}

/** Newest first. */
export function allDrafts(): Draft[] {
  const keys = new Set([...storedKeys(), ...unstored.keys()]);
  return [...keys].flatMap((key) => findDraft(key) ?? []).sort((a, b) => b.time - a.time);
}

/** False if the draft is kept only until the page closes. */
export function storeDraft(draft: Draft): boolean {
  try {
    localStorage.setItem(draft.key, JSON.stringify(draft));
    unstored.delete(draft.key);
    return true;
  } catch {
    unstored.set(draft.key, draft);
    return false;
  }
}

export function isStored({ key }: Draft): boolean {
  return !unstored.has(key);
}

export function hasUnstoredDrafts(): boolean {
  return unstored.size > 0;
}

export function forgetDraft(key: string): void {
  unstored.delete(key);
  if (storedKeys().includes(key)) localStorage.removeItem(key);
}
