// What the page keeps: two programs and the settings. Links and storage may hold anything, so what
// comes from them is read here.

import { DEFAULT_SETTINGS, SEMANTICS } from "../engine/protocol";
import type { Settings } from "../engine/protocol";
import type { Programs } from "../view";

export interface Work {
  programs: Programs;
  settings: Settings;
}

export const SIDES = ["left", "right"] as const;
export const SETTING_NAMES = Object.keys(DEFAULT_SETTINGS) as (keyof Settings)[];
export const CHOICES: Partial<Record<keyof Settings, readonly string[]>> = {
  syntax: ["gtlc", "grift"],
  semantics: SEMANTICS,
  callers: ["any", "typed"],
};

export function isRecord(data: unknown): data is Record<string, unknown> {
  return typeof data === "object" && data !== null;
}

function fits(name: keyof Settings, value: unknown): boolean {
  if (typeof value !== typeof DEFAULT_SETTINGS[name]) return false;
  if (typeof value === "number") return Number.isSafeInteger(value) && value >= 0;
  if (typeof value === "string") return CHOICES[name]?.includes(value) ?? true;
  return true;
}

/** A missing setting has its default, so a link outlives the release that made it. */
export function readSettings(data: unknown): Settings | null {
  if (!isRecord(data)) return null;
  const settings = { ...DEFAULT_SETTINGS };
  for (const name of SETTING_NAMES.filter((each) => each in data)) {
    if (!fits(name, data[name])) return null;
    Object.assign(settings, { [name]: data[name] });
  }
  return settings;
}

export function readWork(data: unknown): Work | null {
  if (!isRecord(data) || !isRecord(data.programs)) return null;
  const { left, right } = data.programs;
  const settings = readSettings(data.settings);
  if (typeof left !== "string" || typeof right !== "string" || !settings) return null;
  return { programs: { left, right }, settings };
}
