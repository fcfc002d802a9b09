// What the views take from the pages that --html writes.

import latticePage from "../../../src/checker/report/html/assets/lattice.html" with { type: "text" };
import style from "../../../src/checker/report/html/assets/page.css" with { type: "text" };
import reportPage from "../../../src/checker/report/html/assets/page.html" with { type: "text" };

export { kindOf, shape } from "../../../src/checker/report/html/assets/chart.js";
export type { Report, Source, Span } from "../../../src/checker/report/html/assets/data.js";
export { showDerivation } from "../../../src/checker/report/html/assets/derivation.js";
export { clamp, element, numeral, onKeys } from "../../../src/checker/report/html/assets/dom.js";
export { showFindings } from "../../../src/checker/report/html/assets/findings.js";
export { describeExtent, showProgram } from "../../../src/checker/report/html/assets/lattice.js";
export { SourceText } from "../../../src/checker/report/html/assets/sources.js";
export { showTimelines } from "../../../src/checker/report/html/assets/timelines.js";

/** Gives empty copies of the parts of a page that its scripts fill in. */
function partsOf(skeleton: string, selector: string): () => Node[] {
  const page = new DOMParser().parseFromString(skeleton.slice(skeleton.indexOf("<body>")), "text/html");
  return () => [...page.querySelectorAll(selector)].map((part) => document.importNode(part, true));
}

export const reportParts = partsOf(reportPage, "#meaning, #findings, main > section");
export const chosenPointParts = partsOf(latticePage, "#chosen");

// The report's rules hold only inside a view, and yield to the playground's own.
const sheet = new CSSStyleSheet();
sheet.replaceSync(`@layer report { .view { ${style} } }`);
document.adoptedStyleSheets.push(sheet);
