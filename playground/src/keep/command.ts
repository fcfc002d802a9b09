// The shell command that gives the page's answer.

import { DEFAULT_SETTINGS } from "../engine/protocol";
import type { Settings } from "../engine/protocol";
import type { Side } from "../view";
import { SETTING_NAMES, SIDES } from "./work";
import type { Work } from "./work";

const LONGEST_ARGUMENT = 4000;

export const INPUT_FILE = "input.txt";

/** The flags for the settings that are not at their defaults, apart from the input. */
export function flagsOf(settings: Settings): string[] {
  return SETTING_NAMES.filter((name) => name !== "input" && settings[name] !== DEFAULT_SETTINGS[name]).map((name) => {
    const flag = `--${name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
    return settings[name] === true ? flag : `${flag} ${String(settings[name])}`;
  });
}

/** Only a Grift program has any. */
export function inputOf({ syntax, input }: Settings): string {
  return syntax === "grift" ? input : "";
}

/** Whether the texts are too long, or too odd, to paste into a terminal. */
export function needsFiles({ programs, settings }: Work): boolean {
  const texts = [programs.left, programs.right, inputOf(settings)];
  return texts.some((text) => text.length > LONGEST_ARGUMENT || /[^\P{Cc}\n]/u.test(text));
}

export function fileName(side: Side, { syntax }: Settings): string {
  return `${side}.${syntax}`;
}

function quoted(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}

export function commandOf(work: Work): string {
  const { programs, settings } = work;
  const inFiles = needsFiles(work);
  const operands = SIDES.map((side) => (inFiles ? fileName(side, settings) : `-e ${quoted(programs[side])}`));
  const flags = flagsOf(settings);
  // The command gives a Grift program more fuel than the page does.
  if (settings.syntax === "grift" && settings.fuel === DEFAULT_SETTINGS.fuel) flags.push(`--fuel ${settings.fuel}`);
  const command = ["gradcheck check", ...operands, ...flags].join(" ");
  const input = inputOf(settings);
  if (input === "") return command;
  if (inFiles) return `${command} --input ${INPUT_FILE}`;
  return `printf %s ${quoted(input)} | ${command} --input -`;
}
