// Draws the page.

import { showDerivation } from "./derivation.js";
import { byId } from "./dom.js";
import { showFindings } from "./findings.js";
import { Listing } from "./sources.js";
import { showTimelines } from "./timelines.js";
/** @import { Report } from "./data.js" */

/** @param {Report} report */
function showReport(report) {
  const listings = report.sources.map((source, side) => new Listing(source, side));
  byId("sources").append(...listings.map(({ view }) => view));
  showFindings(report, listings);
  // The page opens on the first finding that has a place.
  byId("findings").querySelector("button")?.click();
  showTimelines(report, listings);
  if (report.derivation) showDerivation(report.derivation, listings);
}

showReport(JSON.parse(byId("data").textContent ?? ""));
