// The two programs, each with one highlighted span.

import { element } from "./dom.js";
/** @import { Source, Span } from "./data.js" */

export const SIDE_NAMES = ["M", "N"];

/** A program that a report points into. */
export class SourceText {
  /** @param {Source} source */
  constructor(source) {
    this.bytes = new TextEncoder().encode(source.text);
    this.firstLine = source.firstLine;
  }

  /**
   * The text between two byte offsets, with LF for every line end.
   * @param {number} start
   * @param {number} end
   */
  slice(start, end) {
    const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
    return decoder.decode(this.bytes.subarray(start, end)).replace(/\r\n?/g, "\n");
  }

  /**
   * " at line:column", to end a phrase with.
   * @param {Span} span
   */
  place(span) {
    if (!span) return "";
    if (span[0] >= this.bytes.length) return " past the source that is shown";
    const lines = this.slice(0, span[0]).split("\n");
    return ` at ${this.firstLine + lines.length - 1}:${[...lines[lines.length - 1]].length + 1}`;
  }
}

/** @typedef {SourceText & {highlight(span: Span): void}} Shown A listing, or an editor. */

export class Listing extends SourceText {
  /**
   * @param {Source} source
   * @param {number} side
   */
  constructor(source, side) {
    super(source);
    const text = this.slice(0, this.bytes.length);
    const numbers = text.replace(/\n$/, "").split("\n").map((_, i) => source.firstLine + i);
    const gutter = element("pre", "gutter", numbers.join("\n"));
    gutter.ariaHidden = "true";
    this.code = element("pre", "code", text);
    this.box = element("div", "listing", gutter, this.code);
    Object.assign(this.box, { tabIndex: 0, role: "region", ariaLabel: SIDE_NAMES[side] });
    const role = `${SIDE_NAMES[side]}, ${side ? "less" : "more"} precise: `;
    const heading = element("h2", "", role, element("bdi", "", source.name));
    this.view = element("div", "", heading, this.box);
    if (source.cut) this.view.append(element("p", "notice", "Only the first 200 KB are shown."));
  }

  /** @param {Span} span */
  highlight(span) {
    const end = this.bytes.length;
    if (!span || span[0] >= end) {
      this.code.replaceChildren(this.slice(0, end));
      return;
    }
    const mark = element("mark", "", this.slice(...span));
    this.code.replaceChildren(this.slice(0, span[0]), mark, this.slice(span[1], end));
    this.scrollTo(mark);
  }

  /**
   * Unlike scrollIntoView, this leaves the page where it is.
   * @param {HTMLElement} mark
   */
  scrollTo(mark) {
    const start = mark.getClientRects()[0];
    if (!start) return;
    const box = this.box.getBoundingClientRect();
    if (start.top < box.top || start.bottom > box.bottom)
      this.box.scrollTop += start.top - box.top - box.height / 3;
    if (start.left < box.left || start.left > box.right - box.width / 5)
      this.box.scrollLeft += start.left - box.left - box.width / 3;
  }
}

/**
 * @param {Shown[]} listings
 * @param {Span[]} spans one for each
 */
export function highlightBoth(listings, spans) {
  listings.forEach((listing, side) => listing.highlight(spans[side]));
}

