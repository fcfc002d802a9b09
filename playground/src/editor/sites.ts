// The places on the right where a type can be loosened or put back.
//
// Without their types and parentheses, the two programs are mostly the same words. So a type is
// placed by how many words come before it, and is the partner of the type at that place on the
// other side. Where the programs differ in the middle, places are counted from the nearer end.

import type { Stretch } from "./editor";

export interface Source {
  text: string;
  /** Its written types, in order. */
  types: Stretch[];
}

/** `from` and `to` are those of the written type, or of what a new one replaces. */
export interface Site extends Stretch {
  /** The word that the type follows, or … if it is the type of more than that word. */
  name: string;
  /** Null if no type is written here. */
  written: string | null;
  /** The left program's type at this place. */
  partner: string | null;
  /** What goes before and after a type to write it here. */
  around: [string, string];
}

interface Word extends Stretch {
  text: string;
}

interface Outline {
  words: Word[];
  /** The types at each place. */
  types: Map<number, Stretch[]>;
}

const NEARBY = 200;
const GTLC = {
  token: /"(?:[^"\\\n]|\\.)*"|--.*|\/\/.*|\(\*[^]*?(?:\*\)|$)|[\p{L}\p{N}_']+|::|:=|\S/gu,
  ignored: /^([():]$|--|\/\/|\(\*)/,
};
const GRIFT = {
  token: /"(?:[^"\\]|\\.)*"|#\\.|#\|[^]*?(?:\|#|$)|;.*|[^\s()[\]{};"]+/gu,
  ignored: /^(:$|;|#\|)/,
};

export function isDynamic(type: string): boolean {
  return /^([?★⋆]|dyn|any)$/i.test(type);
}

function outline({ text, types }: Source, { token, ignored } = GTLC): Outline {
  const result: Outline = { words: [], types: new Map() };
  let start = 0;
  for (const type of [...types, null]) {
    for (const { 0: word, index } of text.slice(start, type?.from).matchAll(token)) {
      if (!ignored.test(word)) result.words.push({ text: word, from: start + index, to: start + index + word.length });
    }
    if (!type) break;
    const place = result.words.length;
    result.types.set(place, [...(result.types.get(place) ?? []), type]);
    start = type.to;
  }
  return result;
}

/** Gives the left's place for each of the right's, or -1. */
function align(left: Word[], right: Word[]): (place: number) => number {
  const shorter = Math.min(left.length, right.length);
  let head = 0;
  while (head < shorter && left[head]?.text === right[head]?.text) head++;
  let tail = 0;
  while (tail < shorter - head && left.at(-1 - tail)?.text === right.at(-1 - tail)?.text) tail++;
  return (place) => {
    if (place <= head) return place;
    if (right.length - place <= tail) return place + left.length - right.length;
    return -1;
  };
}

function textBefore(text: string, { from }: Stretch): string {
  return text.slice(Math.max(0, from - NEARBY), from).trimEnd();
}

function textAfter(text: string, { to }: Stretch): string {
  return text.slice(to, to + NEARBY).trimStart();
}

/** Whether a type is written as in `(x : A)`. */
function isOnBinder(text: string, type: Stretch): boolean {
  return textAfter(text, type).startsWith(")") && /\(\s*[\p{L}_][\p{L}\p{N}_']*\s*:$/u.test(textBefore(text, type));
}

function nameOf(word: Word, text: string, type: Stretch): string {
  return textBefore(text, type).replace(/\s*:$/, "").endsWith(word.text) ? word.text : "…";
}

/** Pairs the types at one place. Against `f (x : A) : B`, the one type of `f x : B` is B's partner. */
function pair(right: string, own: Stretch[], partners: Stretch[]): [Stretch?, Stretch?][] {
  const lacksBinder = own[0] && own.length < partners.length && textAfter(right, own[0]).startsWith("=");
  const padded = lacksBinder ? [undefined, ...own] : own;
  return Array.from({ length: Math.max(padded.length, partners.length) }, (_, i) => [padded[i], partners[i]]);
}

/** Where the right can take a type that only the left writes: on a binder, or before its `.` or `=`. */
function opening(left: string, type: Stretch, right: string, word: Word, next?: Word): Pick<Site, "from" | "to" | "around"> | null {
  if (isOnBinder(left, type)) {
    return { from: word.from, to: word.to, around: [`(${word.text} : `, ")"] };
  }
  const after = textAfter(left, type);
  if (!next || !/^[.=⇒]/.test(after) || !after.startsWith(next.text)) return null;
  const end = word.from + right.slice(word.from, next.from).trimEnd().length;
  return { from: end, to: end, around: [" : ", ""] };
}

export function findSites(left: Source, right: Source): Site[] {
  const [precise, loose] = [outline(left), outline(right)];
  const leftPlace = align(precise.words, loose.words);
  const sites: Site[] = [];
  loose.words.forEach((word, index) => {
    const own = loose.types.get(index + 1) ?? [];
    const partners = precise.types.get(leftPlace(index + 1)) ?? [];
    for (const [type, other] of pair(right.text, own, partners)) {
      const partner = other ? left.text.slice(other.from, other.to) : null;
      if (type) {
        const written = right.text.slice(type.from, type.to);
        sites.push({ ...type, around: ["", ""], name: nameOf(word, right.text, type), written, partner });
      } else if (other) {
        const gap = opening(left.text, other, right.text, word, loose.words[index + 1]);
        if (gap) sites.push({ ...gap, name: nameOf(word, left.text, other), written: null, partner });
      }
    }
  });
  return sites;
}

/** Only the types that the right writes, since adding one in Grift may need brackets. */
export function findGriftSites(left: Source, right: Source): Site[] {
  const [precise, loose] = [outline(left, GRIFT), outline(right, GRIFT)];
  const leftPlace = align(precise.words, loose.words);
  return [...loose.types].flatMap(([place, own]) => {
    const partners = precise.types.get(leftPlace(place)) ?? [];
    const word = loose.words[place - 1];
    return own.map((type, i): Site => {
      const other = partners.length === own.length ? partners[i] : undefined;
      return {
        ...type,
        around: ["", ""],
        name: word ? nameOf(word, right.text, type) : "…",
        written: right.text.slice(type.from, type.to),
        partner: other ? left.text.slice(other.from, other.to) : null,
      };
    });
  });
}
