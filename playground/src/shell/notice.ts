// The message at the foot of the window, for what happens outside a check.

import { byId } from "./dom";

/** Shows a message until it is dismissed or replaced. `restore` brings back the visitor's text. */
export function notify(message: string, restore?: () => void): void {
  byId("notice-text").textContent = message;
  byId("notice").hidden = false;
  byId("restore").hidden = restore === undefined;
  byId("restore").onclick = () => {
    dismiss();
    restore?.();
  };
  byId("dismiss").onclick = dismiss;
}

/** Once the visitor writes again, an offer to restore older text is only in the way. */
export function withdrawOffer(): void {
  if (!byId("restore").hidden) dismiss();
}

export function dismiss(): void {
  byId("notice").hidden = true;
}
