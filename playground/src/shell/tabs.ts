// The tabs that hold the views. Only the view that is showing is asked to draw.

import type { Claim, Host, Panel, View } from "../view";
import { byId, make } from "./dom";

interface Tab {
  button: HTMLButtonElement;
  root: HTMLElement;
  panel: Panel;
  drawn: boolean;
}

export class Tabs {
  private readonly tabs: Tab[];
  private chosen = 0;
  private claim: Claim | null = null;

  constructor(
    views: View[],
    private readonly host: Host,
  ) {
    this.tabs = views.map((view, index) => this.add(view, index));
    byId("tabs").onkeydown = (event) => this.pressed(event);
    this.choose(0);
  }

  show(claim: Claim): void {
    this.claim = claim;
    byId("panels").ariaBusy = "false";
    byId("panels").style.minHeight = "";
    this.draw();
  }

  /** The panels keep their height meanwhile, so that the page does not jump at each key. */
  clear(): void {
    if (this.claim) byId("panels").style.minHeight = `${byId("panels").offsetHeight}px`;
    byId("panels").ariaBusy = "true";
    this.claim = null;
    for (const tab of this.tabs) {
      if (tab.drawn) tab.panel.clear();
      tab.drawn = false;
    }
  }

  private add(view: View, index: number): Tab {
    const button = make("button", { id: `tab-${view.id}`, role: "tab", onclick: () => this.choose(index) }, view.title);
    const root = make("div", { id: `panel-${view.id}`, role: "tabpanel", tabIndex: 0 });
    button.setAttribute("aria-controls", root.id);
    root.setAttribute("aria-labelledby", button.id);
    byId("tabs").append(button);
    byId("panels").append(root);
    return { button, root, panel: view.mount(root, this.host), drawn: false };
  }

  private choose(index: number): void {
    this.chosen = index;
    this.tabs.forEach(({ button, root }, each) => {
      button.ariaSelected = String(each === index);
      button.tabIndex = each === index ? 0 : -1;
      root.hidden = each !== index;
    });
    this.host.mark([]);
    this.draw();
  }

  private draw(): void {
    const tab = this.tabs[this.chosen];
    if (!tab || tab.drawn || !this.claim) return;
    tab.drawn = true;
    tab.panel.show(this.claim);
  }

  private pressed(event: KeyboardEvent): void {
    const { length } = this.tabs;
    const moves: Record<string, number> = {
      ArrowLeft: this.chosen + length - 1,
      ArrowRight: this.chosen + 1,
      Home: 0,
      End: length - 1,
    };
    const move = moves[event.key];
    if (move === undefined || event.altKey || event.metaKey) return;
    event.preventDefault();
    this.choose(move % length);
    this.tabs[this.chosen]?.button.focus();
  }
}
