// Draws the page.

/** @param {Report} report */
function showReport(report) {
  const listings = report.sources.map((source, side) => new Listing(source, side));
  byId("sources").append(...listings.map(({ view }) => view));
  showFindings(report, listings);
  showTimelines(report, listings);
  if (report.derivation) showDerivation(report.derivation, listings);
}

showReport(JSON.parse(byId("data").textContent ?? ""));
