// Building elements. Strings only ever become text nodes, so no input can turn into markup.

/** @param {string} id */
export function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/**
 * @param {string} tag
 * @param {string} className
 * @param {...(Node | string)} children
 */
export function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

/**
 * Fills in a hidden element, and shows it.
 * @param {string} id
 * @param {...string} text
 */
export function reveal(id, ...text) {
  byId(id).append(...text);
  byId(id).hidden = false;
}

/**
 * Keys that are held with a modifier are left to the browser.
 * @param {HTMLElement} target
 * @param {Record<string, () => void>} actions by key
 */
export function onKeys(target, actions) {
  target.addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey || !(event.key in actions)) return;
    event.preventDefault();
    actions[event.key]();
  });
}

/** @param {number} n */
export function numeral(n) {
  return n.toLocaleString("en-US");
}

/** @type {(n: number, least: number, most: number) => number} */
export const clamp = (n, least, most) => Math.max(least, Math.min(n, most));

