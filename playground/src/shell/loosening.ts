// Turns a type on the right into the dynamic type, and back: a button for each, and a key for the one at the cursor.

import { isolateHistory } from "@codemirror/commands";
import type { ChangeSet } from "@codemirror/state";
import type { Editor, Stretch } from "../editor/editor";
import { findGriftSites, findSites, isDynamic } from "../editor/sites";
import type { Site, Source } from "../editor/sites";
import type { Side } from "../view";
import { byId, excerpt, make } from "./dom";

const MOST_BUTTONS = 60;

function isLoose({ written }: Site): boolean {
  return written === null || isDynamic(written);
}

function distance({ from, to }: Stretch, place: number): number {
  return Math.max(from - place, place - to, 0);
}

export class Loosening {
  /** Null from an edit until the engine has read the new text. */
  private sites: Site[] | null = null;
  /** What the visitor asked for in that time. */
  private queued: ((sites: Site[]) => Site | undefined)[] = [];
  /** The type that each ? replaced, by where it starts. */
  private replaced = new Map<number, string>();

  private dynamic = "?";

  constructor(private readonly editor: () => Editor) {}

  outdate(): void {
    this.sites = null;
  }

  /** Follows a change to the right program. */
  moved(changes: ChangeSet, byToggle: boolean): void {
    const kept = [...this.replaced].filter(([place]) => changes.touchesRange(place, place + 1) !== "cover");
    this.replaced = new Map(kept.map(([place, type]) => [changes.mapPos(place, 1), type]));
    if (!byToggle) this.queued = [];
  }

  /** Another claim is in the editors. */
  forget(): void {
    this.replaced.clear();
    this.queued = [];
  }

  /** A side is null if its types could not be read. */
  show({ left, right }: Record<Side, Source | null>, syntax: string): void {
    this.dynamic = syntax === "grift" ? "Dyn" : "?";
    const find = syntax === "grift" ? findGriftSites : findSites;
    const all = right ? find(left ?? { text: "", types: [] }, right) : [];
    this.sites = all.filter((site) => this.opposite(site) !== null);
    this.draw(this.sites);
    byId("loosen-hint").textContent = this.hint(right !== null, this.sites.length);
    const next = this.queued.shift();
    if (next) this.request(next);
  }

  toggleAtCursor(): void {
    const { head } = this.editor().view.state.selection.main;
    this.request((sites) => [...sites].sort((a, b) => distance(a, head) - distance(b, head))[0]);
  }

  private hint(readable: boolean, sites: number): string {
    if (!readable) return "The right program’s types cannot be listed yet.";
    if (sites === 0) return "There is no type to loosen. Write one, or copy the left program.";
    const key = "press Alt+L or Ctrl+. beside it in the right editor.";
    if (sites > MOST_BUTTONS) return `These are the first ${MOST_BUTTONS}. For any type, ${key}`;
    return `Click a type to switch it with ${this.dynamic}, or ${key}`;
  }

  /** The type that a toggle would write. */
  private opposite(site: Site): string | null {
    if (!isLoose(site)) return this.dynamic;
    const type = this.replaced.get(site.from) ?? site.partner;
    return type === null || isDynamic(type) ? null : type;
  }

  private request(choose: (sites: Site[]) => Site | undefined): void {
    if (!this.sites) {
      this.queued.push(choose);
      return;
    }
    const site = choose(this.sites);
    if (site) this.toggle(site);
  }

  private toggle(site: Site): void {
    const { from, to, around, written } = site;
    const type = this.opposite(site) ?? this.dynamic;
    this.replaced.delete(from);
    this.editor().view.dispatch({
      changes: { from, to, insert: around.join(type) },
      userEvent: "loosen",
      annotations: isolateHistory.of("full"),
    });
    if (written !== null && !isLoose(site)) this.replaced.set(from, written);
    const start = from + around[0].length;
    this.editor().highlight([{ from: start, to: start + type.length }]);
  }

  /** Buttons are reused, so that the one with the focus keeps it. */
  private draw(sites: Site[]): void {
    const row = byId("loosen");
    const shown = sites.slice(0, MOST_BUTTONS);
    while (row.children.length > shown.length) row.lastElementChild?.remove();
    shown.forEach((site, index) => {
      const button = row.children[index] ?? row.appendChild(this.newButton(index));
      const type = excerpt((isLoose(site) ? this.opposite(site) : site.written) ?? "", 32);
      const name = excerpt(site.name, 16);
      button.ariaPressed = String(isLoose(site));
      button.ariaLabel = `Loosen ${name} : ${type}`;
      button.replaceChildren(`${name} : `, make("b", {}, isLoose(site) ? this.dynamic : type));
      if (isLoose(site)) button.append(make("s", {}, type));
    });
  }

  private newButton(index: number): HTMLButtonElement {
    const point = () => this.editor().highlight(this.sites?.slice(index, index + 1) ?? []);
    const leave = () => this.editor().highlight([]);
    const onclick = () => this.request((sites) => sites[index]);
    return make("button", { onclick, onmouseenter: point, onfocus: point, onmouseleave: leave, onblur: leave });
  }
}
