// The message at the foot of the window, for what happens outside a check.

import { byId } from "./dom";

let lasting = false;

/** Shows a message until the next edit. `restore` brings back the visitor's text. */
export function notify(message: string, restore?: () => void): void {
  lasting = false;
  byId("notice-text").textContent = message;
  byId("notice").hidden = false;
  byId("restore").hidden = restore === undefined;
  byId("restore").onclick = () => {
    dismiss();
    restore?.();
  };
  byId("dismiss").onclick = dismiss;
}

/** Shows a message until it is dismissed or replaced. */
export function warn(message: string): void {
  notify(message);
  lasting = true;
}

/** The visitor has moved on. */
export function expireNotice(): void {
  if (!lasting) dismiss();
}

function dismiss(): void {
  byId("notice").hidden = true;
}
