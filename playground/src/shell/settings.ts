// The form of settings. Each control has the name of its setting.

import { DEFAULT_SETTINGS } from "../engine/protocol";
import type { SEMANTICS, Settings } from "../engine/protocol";
import { flagsOf } from "../keep/command";
import { CHOICES, SETTING_NAMES, readSettings } from "../keep/work";
import { byId, find, make } from "./dom";
import { notify } from "./notice";

type Control = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;

const CASTS: Record<string, string> = {
  natural: "The paper’s semantics: a cast wraps a function, and checks each call.",
  eager: "A cast on a function fails at once if its types clash.",
  transient: "No wrappers: each use checks only the outside of a value.",
  concrete: "A cast demands a subtype, as in Dart.",
  coercive: "A cast converts where it would fail, as in PHP.",
  monotonic: "A cast makes a cell’s own type more precise, for good.",
  copying: "A cast copies a cell or an array, as in Groovy.",
  "space-efficient": "Casts that meet are composed into one.",
} satisfies Record<(typeof SEMANTICS)[number], string>;

const FLAGS: Record<Exclude<keyof Settings, "semantics" | "syntax" | "input">, [label: string, hint: string]> = {
  fuel: ["Fuel", "The steps that each run may take."],
  probes: ["Probes", "How many contexts to try the programs in."],
  callers: ["Callers", "Whose new errors count: any caller’s, or only a well-typed one’s."],
  extensional: ["Extensional proofs", "With no derivation, also prove by evaluating or rewriting."],
  deferTypeErrors: ["Defer type errors", "Types that clash fail only when they run."],
  core: ["Core language", "Every cast must be written out, with up and dn."],
};

function options(name: keyof Settings): HTMLOptionElement[] {
  return (CHOICES[name] ?? []).map((choice) => make("option", { value: choice }, choice));
}

function newControl(name: keyof Settings): Control {
  const kind = typeof DEFAULT_SETTINGS[name];
  if (kind === "boolean") return make("input", { type: "checkbox" });
  if (kind === "string") return make("select", {}, ...options(name));
  return make("input", { type: "number", min: "0", max: String(Number.MAX_SAFE_INTEGER), required: true });
}

function newField(name: keyof typeof FLAGS): HTMLElement {
  const [label, hint] = FLAGS[name];
  const control = Object.assign(newControl(name), { id: name, name });
  control.setAttribute("aria-describedby", `${name}-hint`);
  const parts = control.type === "checkbox" ? [control, label] : [label, control];
  return make("div", {}, make("label", {}, ...parts), make("p", { id: `${name}-hint`, className: "hint" }, hint));
}

function valueOf(control: Control): string | number | boolean {
  if (!(control instanceof HTMLInputElement)) return control.value;
  return control.type === "checkbox" ? control.checked : control.valueAsNumber;
}

export class SettingsForm {
  settings = DEFAULT_SETTINGS;
  private readonly form = find("flags", HTMLFormElement);

  constructor(private readonly changed: () => void, typed: () => void) {
    for (const name of ["syntax", "semantics"] as const) byId(name).append(...options(name));
    this.form.append(...(Object.keys(FLAGS) as (keyof typeof FLAGS)[]).map(newField));
    this.form.onsubmit = (event) => event.preventDefault();
    for (const name of SETTING_NAMES) this.control(name).onchange = () => this.read(name);
    const input = this.control("input");
    input.onchange = null;
    input.oninput = () => {
      this.settings = { ...this.settings, input: input.value };
      typed();
    };
  }

  show(settings: Settings): void {
    this.settings = settings;
    for (const name of SETTING_NAMES) {
      const value = settings[name];
      Object.assign(this.control(name), typeof value === "boolean" ? { checked: value } : { value: String(value) });
    }
    const flags = flagsOf({ ...settings, syntax: DEFAULT_SETTINGS.syntax, semantics: DEFAULT_SETTINGS.semantics });
    byId("settings-changed").textContent = flags.map((flag) => ` ${flag}`).join("");
    byId("input-box").hidden = settings.syntax !== "grift";
    byId("semantics-hint").textContent = CASTS[settings.semantics] ?? "";
  }

  private control(name: keyof Settings): Control {
    return this.form.elements.namedItem(name) as Control;
  }

  /** A control never goes on showing a value that the check did not use. */
  private read(name: keyof Settings): void {
    const settings = readSettings({ ...this.settings, [name]: valueOf(this.control(name)) });
    this.show(settings ?? this.settings);
    if (settings) this.changed();
    else notify(`The ${name} must be a whole number, 0 or more, so it is still ${String(this.settings[name])}.`);
  }
}
