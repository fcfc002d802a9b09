// Why: the findings, the aligned runs and the derivation, drawn as --html draws them.

import type { Mark, Side, View } from "../view";
import { failureNotice, Frame, notice, SIDES, translationNotice } from "./frame";
import { element, reportParts, showDerivation, showFindings, showTimelines, SourceText } from "./report";
import type { Report, Source, Span } from "./report";

/** Stands where the page of --html has a listing, and hands its highlights to an editor. */
class EditorText extends SourceText {
  constructor(source: Source, readonly highlight: (span: Span) => void) {
    super(source);
  }
}

function drawReport(report: Report, mark: (marks: Mark[]) => void): void {
  const marks: Record<Side, Mark[]> = { left: [], right: [] };
  const editors = SIDES.map((side, i) => new EditorText(report.sources[i]!, (span) => {
    marks[side] = span ? [{ side, start: span[0], end: span[1] }] : [];
    mark([...marks.left, ...marks.right]);
  }));
  showFindings(report, editors);
  for (const button of document.querySelectorAll("#findings button"))
    button.addEventListener("click", () => document.getElementById("programs")?.scrollIntoView({ block: "nearest" }));
  showTimelines(report, editors);
  if (report.derivation) showDerivation(report.derivation, editors);
}

export const why: View = {
  id: "why",
  title: "Why",
  mount(root, host) {
    const frame = new Frame(root, host.engine,
      "Call the left program M and the right one N. The claim M ⊑ N says that M either stops " +
      "with a type error, written ℧, or gives the same answer as N.");
    return {
      clear: () => frame.clear(),
      show({ checked, settings }) {
        if (!checked) return frame.draw(notice("The check did not finish, so there is nothing to explain."));
        if (!checked.ok) return frame.draw(failureNotice("There is no verdict to explain", checked.error));
        const text = element("details", "", element("summary", "", "The report as text"),
          element("pre", "", checked.report));
        frame.draw(...translationNotice(settings, "The runs and the derivation show"), ...reportParts(), text);
        drawReport(checked.data as unknown as Report, (marks) => host.mark(marks));
      },
    };
  },
};
