import type { Counterexample, Side } from "../engine/protocol";
import { button, SIDE_TITLES, SIDES } from "./frame";
import { element } from "./report";

/** A broken law's two programs, with a button of that id that opens them. */
export function counterexampleCard(found: Counterexample, id: string,
  open: (programs: Record<Side, string>) => void): HTMLElement {
  const programs = SIDES.map((side) =>
    element("div", "", element("h3", "", SIDE_TITLES[side]), element("pre", "text", found[side])));
  const opener = button("Open it in the editors", () => open({ left: found.left, right: found.right }), id);
  opener.classList.add("primary");
  const card = element("section", "finding", element("h2", "", `A counterexample to ${found.law}`),
    element("p", "", `These two programs break the law: ${found.reason}.`), element("div", "pair", ...programs));
  if (found.context) card.append(element("p", "", "They differ in this context: ", element("code", "", found.context)));
  if (found.known_failure) card.append(element("p", "", `This is the known failure of ${found.known_failure}, and no bug in gradcheck: loosening a type variable moved a seal of M @A.`));
  card.append(opener);
  if (found.replay) card.append(element("p", "hint", "To find it again: ", element("code", "", found.replay)));
  return card;
}
