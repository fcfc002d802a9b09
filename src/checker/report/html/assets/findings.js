// What the verdict means, and the evidence for it.

import { byId, element, numeral } from "./dom.js";
import { SIDE_NAMES, highlightBoth } from "./sources.js";
/** @import { Mismatch, Probe, Report, Span } from "./data.js" */
/** @import { Shown } from "./sources.js" */

/** @param {Report} report */
function verdictMeaning(report) {
  const tried = `${numeral(report.contexts)} context${report.contexts === 1 ? "" : "s"}`;
  const culprit = report.semantics === "natural"
    ? "The natural semantics must never do this, so it is a bug in gradcheck."
    : "So the way these programs were run breaks graduality.";
  if (report.caveat && !report.derivation)
    return `Here the claim has no derivation, but is proved ${report.caveat}. ` +
      "The report as text, below, shows how.";
  if (report.caveat) return `Here the claim has a checked derivation (${report.caveat}).`;
  return {
    proved: "Here the claim has a checked derivation. By the theorem " +
      `“${report.theorem}”, which is proved in Coq, M therefore stops with ℧ or behaves as N ` +
      "does. By its contextual form, that holds wherever M is used.",
    refuted: "Here the claim is false: it has no derivation, and a witness tells M and N apart.",
    violation: `Here the claim has a derivation, and yet the runs disagree. ${culprit}`,
    unproved: "Here the claim has no derivation, but no witness against it was found in " +
      `${tried}. It may be true or false.`,
  }[report.verdict];
}

/**
 * Adds a finding to the page, with a button that highlights its spans if it has any.
 * @param {Shown[]} listings
 * @param {string} title
 * @param {Span[]} spans
 * @param {HTMLElement[]} body
 */
function showFinding(listings, title, spans, body) {
  const card = element("section", "finding", element("h2", "", title), ...body);
  byId("findings").append(card);
  if (!spans.some(Boolean)) return;
  const button = element("button", "", "Show in the source");
  button.addEventListener("click", () => highlightBoth(listings, spans));
  card.append(button);
}

/**
 * @param {Shown[]} listings
 * @param {Mismatch} mismatch
 */
function showMismatch(listings, { reason, spans, converse, retraction, explicitForm }) {
  const [left, right] = listings.map((listing, side) => listing.place(spans[side]));
  const lines = [`M${left} parts from N${right}: ${reason}.`];
  if (converse) lines.push("The claim is derivable the other way round: N ⊑ M.");
  if (retraction)
    lines.push("Only retraction is missing: the rules cannot cancel dn[c] up[c] on the left.");
  const parts = lines.map((line) => element("p", "", line));
  if (explicitForm)
    parts.push(element("p", "", "A named seal never moves. On both sides, instantiate like this:"),
               element("pre", "", explicitForm));
  showFinding(listings, "No derivation", spans, parts);
}

/**
 * @param {Shown[]} listings
 * @param {Probe | null} probe
 * @param {string} title
 * @param {string} meaning
 */
function showProbe(listings, probe, title, meaning) {
  if (!probe) return;
  const setting = probe.context === null
    ? [element("p", "", `${meaning} Run on their own:`)]
    : [element("p", "", `${meaning} With each program in place of □:`),
       element("pre", "", probe.context)];
  const results = probe.endings.map(({ outcome, phrase, blame, span }, side) => {
    const why = blame ? `${listings[side].place(span) || ""}: ${blame}` : "";
    const name = element("b", "", SIDE_NAMES[side]);
    return element("p", "", name, " ", element("span", outcome, phrase), why);
  });
  showFinding(listings, title, probe.endings.map(({ span }) => span), [...setting, ...results]);
}

/**
 * @param {Report} report
 * @param {Shown[]} listings
 */
export function showFindings(report, listings) {
  byId("meaning").append(verdictMeaning(report));
  if (report.mismatch) showMismatch(listings, report.mismatch);
  showProbe(listings, report.witness, "Witness",
    "M does not stop with ℧, and N behaves otherwise.");
  showProbe(listings, report.disagreement, "Disagreement", "M ≈ M* ⊑ N* ≈ N fails here.");
  showProbe(listings, report.movedSeal, "Moved seal",
    "This caller's @A seals other places in M and in N, so its result changes.");
  for (const error of report.allNewErrors)
    showProbe(listings, error, "New error",
      `M stops with ℧ where N returns, and it is the ${error.fault}'s fault. ` +
      "Graduality allows that, but you may not have meant it.");
  if (report.verdict === "proved" && report.newErrors === "unknown")
    showFinding(listings, "New errors: unknown", [], [element("p", "unknown",
      "Runs did not finish, so M may stop with ℧ where N returns. The report as text says more.")]);
}

