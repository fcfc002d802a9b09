// Questions about the steps of one run, answered from its compressed timeline. Steps count from 0.

/** @import { Cause, CauseKind, Timeline } from "./data.js" */

/** @type {CauseKind[]} */
export const CAUSE_KINDS = ["cast", "call", "perturbation", "read"];

/**
 * @typedef {object} Phrase
 * @property {Phrase | null} prefix
 * @property {Cause} cause of the steps after the prefix
 * @property {number} length in steps, with the prefix
 * @property {number[]} tally how many of those have each kind of cause
 */

/** @type {(tally: number[], cause: Cause, steps: number) => number[]} */
const tallyWith = (tally, cause, steps) =>
  tally.map((count, k) => count + (CAUSE_KINDS[k] === cause.kind ? steps : 0));

/** @type {(a: number[], b: number[]) => number[]} */
const tallySum = (a, b) => a.map((count, k) => count + b[k]);

const NO_STEPS = CAUSE_KINDS.map(() => 0);

export class Steps {
  /** @param {Timeline | null} timeline */
  constructor(timeline) {
    const { causes, phrases, cut } = timeline ?? { causes: [], phrases: [], cut: false };
    this.cut = cut;
    this.length = 0;
    this.total = NO_STEPS;
    /** @type {{phrase: Phrase, start: number, before: number[]}[]} */
    this.placed = [];
    for (let i = 0; i < phrases.length; i += 3) {
      const prefix = phrases[i] ? this.placed[phrases[i] - 1].phrase : null;
      const [cause, steps] = [causes[phrases[i + 1]], phrases[i + 2]];
      const tally = tallyWith(prefix?.tally ?? NO_STEPS, cause, steps);
      const phrase = { prefix, cause, length: (prefix?.length ?? 0) + steps, tally };
      this.placed.push({ phrase, start: this.length, before: this.total });
      this.length += phrase.length;
      this.total = tallySum(this.total, tally);
    }
  }

  /**
   * The cause of a step, and the tally of the steps before it.
   * @param {number} step less than the length
   */
  find(step) {
    let [low, high] = [0, this.placed.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (this.placed[middle].start <= step) low = middle;
      else high = middle;
    }
    const { start, before } = this.placed[low];
    let { phrase } = this.placed[low];
    while (phrase.prefix && start + phrase.prefix.length > step) phrase = phrase.prefix;
    const past = tallyWith(phrase.tally, phrase.cause, step - start - phrase.length);
    return { cause: phrase.cause, before: tallySum(before, past) };
  }

  /**
   * Null past the last step.
   * @param {number} step
   */
  causeOf(step) {
    return step < this.length ? this.find(step).cause : null;
  }

  /**
   * How many steps from `start` up to `end` have each kind of cause.
   * @param {number} start
   * @param {number} end
   */
  tally(start, end) {
    const [from, to] = [start, end]
      .map((n) => (n < this.length ? this.find(n).before : this.total));
    return to.map((count, k) => count - from[k]);
  }
}

