// The shell command that gives the page's answer.

import { DEFAULT_SETTINGS } from "../engine/protocol";
import type { Settings } from "../engine/protocol";
import { SETTING_NAMES } from "./work";
import type { Work } from "./work";

const LONGEST_ARGUMENT = 4000;

/** The flags for the settings that are not at their defaults. */
export function flagsOf(settings: Settings): string[] {
  return SETTING_NAMES.filter((name) => settings[name] !== DEFAULT_SETTINGS[name]).map((name) => {
    const flag = `--${name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
    return settings[name] === true ? flag : `${flag} ${String(settings[name])}`;
  });
}

/** Whether the programs are too long, or too odd, to paste into a terminal. */
export function needsFiles({ programs }: Work): boolean {
  return Object.values(programs).some((text) => text.length > LONGEST_ARGUMENT || /[^\P{Cc}\n]/u.test(text));
}

function inline(text: string): string {
  return `-e '${text.replaceAll("'", "'\\''")}'`;
}

export function commandOf(work: Work): string {
  const { left, right } = work.programs;
  const programs = needsFiles(work) ? ["left.gtlc", "right.gtlc"] : [inline(left), inline(right)];
  return ["gradcheck check", ...programs, ...flagsOf(work.settings)].join(" ");
}
