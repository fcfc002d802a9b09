// The verdict and the runs, in plain words.

import type { Checked, Ending, Failure, ProbeData, RunJson, VerdictJson } from "../engine/protocol";
import { count, excerpt, make } from "./dom";

export type Words = (Node | string)[];

function code(text: string): HTMLElement {
  return make("code", {}, excerpt(text, 90));
}

/** One of the engine's messages, which quote code in backticks. */
export function quoting(message: string): Words {
  return message.split(/`([^`]+)`/).map((part, index) => (index % 2 === 1 ? code(part) : part));
}

function isEmpty(context: string | null): context is null | "□" {
  return context === null || context === "□";
}

function grounds({ basis, theorem }: VerdictJson): string {
  if (basis === "evaluation") return "Running both programs shows that the left fails, or gives what the right gives.";
  if (basis === "testing") {
    return "The left is at least as precise as the right, and no context tried tells them apart. No theorem covers these casts, so this rests on testing.";
  }
  const opening = basis === "rewriting" ? "After rewriting, the left" : "The left";
  const claim = `${opening} is at least as precise as the right: wherever it is used, it does the same or stops with an error.`;
  if (theorem) return `${claim} That is the theorem “${theorem}”, proved in Coq.`;
  if (basis === "rewriting") return `${claim} The laws of rewriting are tested, not proved.`;
  return `${claim} No theorem covers a program with “perturb”.`;
}

function newErrors({ new_error, new_errors, moved_seal }: VerdictJson): Words {
  if (moved_seal) return [" ", make("b", {}, "A seal moves"), " when it is used as ", code(moved_seal.context), ", and the result changes."];
  if (new_errors === "unknown") return [" Whether it adds an error is not known."];
  if (!new_error) return [" No new error was found."];
  if (isEmpty(new_error.context)) return [" ", make("b", {}, "Here it fails"), ", and the right does not."];
  return [" ", make("b", {}, "It adds an error"), " when it is used as ", code(new_error.context), "."];
}

function does({ outcome, phrase }: Ending): Words {
  if (outcome === "error") return ["fails"];
  if (outcome === "value") return ["gives ", code(phrase.replace(/^⇓ /, "").replace(/ in [\d,]+ steps?(?=$|, and prints )/, ""))];
  if (outcome === "diverges") return ["runs for ever"];
  return [excerpt(phrase, 90)];
}

function difference(probe: ProbeData | null): Words {
  if (!probe) return ["Their runs disagree."];
  const opening = isEmpty(probe.context) ? ["The left "] : ["Used as ", code(probe.context), ", the left "];
  return [...opening, ...does(probe.endings[0]), " but the right ", ...does(probe.endings[1]), "."];
}

function movedSeal({ mismatch }: VerdictJson): Words {
  if (!mismatch?.explicit_form) return [];
  return [" Loosening a type variable moved a seal. A named one never moves: ", code(mismatch.explicit_form), "."];
}

function undecided(verdict: VerdictJson): Words {
  const words: Words = ["The rules cannot derive this claim, and no context tried tells the programs apart. It may be true or false."];
  words.push(...movedSeal(verdict));
  if (verdict.mismatch?.converse) words.push(" The rules do derive it the other way round.");
  if (verdict.basis_if_extensional) words.push(" Extensional proofs, under Settings, would prove it.");
  return words;
}

export function verdictSentence({ verdict, data }: Checked, semantics: string): Words {
  const probe = data.witness ?? data.disagreement;
  switch (verdict.verdict) {
    case "proved":
      return [grounds(verdict), ...newErrors(verdict)];
    case "refuted":
      return ["The claim is false. ", ...difference(probe), ...movedSeal(verdict)];
    case "violation":
      if (semantics === "natural") return ["The proof and the runs disagree, which is a bug in gradcheck. ", ...difference(probe)];
      return [`The left is at least as precise as the right, yet they disagree: ${semantics} casts break graduality. `, ...difference(probe)];
    case "unproved":
      return undecided(verdict);
  }
}

export function failureSentence({ kind, file, message }: Failure): string {
  if (kind === "stopped") return "The check was stopped, so there is no verdict.";
  if (kind === "memory") return "The check ran out of memory, so there is no verdict. Try less fuel, or a smaller program.";
  if (kind === "input" && (file === "left" || file === "right")) {
    return `The ${file} program has an error, so there is no verdict yet.`;
  }
  return `There is no verdict: ${excerpt(message, 400)}.`;
}

/** How one program ran by itself. */
export function runSentence({ outcome, value, steps, type, detail }: RunJson): Words {
  const typed = type === undefined ? [] : [" · type ", code(type)];
  const after = count(steps, "step");
  if (outcome === "value") return ["Gives ", code(value ?? ""), ` in ${after}`, ...typed];
  if (outcome === "error") return ["Fails with ", code("℧"), ` after ${after}`, ...typed];
  if (outcome === "fuel") return [`Out of fuel after ${after}`, ...typed];
  if (outcome === "diverges") return ["Runs for ever", ...typed];
  return [`Stopped after ${after}: ${excerpt(detail ?? outcome, 200)}`, ...typed];
}
