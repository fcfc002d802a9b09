// The browser's Unicode tables, in the terms of utf8proc.

/** In the order of utf8proc_category_t. */
const CATEGORIES = "Cn Lu Ll Lt Lm Lo Mn Mc Me Nd Nl No Pc Pd Ps Pe Pi Pf Po Sm Sc Sk So Zs Zl Zp Cc Cf Cs Co"
  .split(" ")
  .map((name) => new RegExp(`\\p{${name}}`, "u"));

const NO_WIDTH = /[\p{M}\p{Zl}\p{Zp}\p{Cc}\p{Cf}\p{Cs}]/u;

/** JavaScript does not give East Asian widths, so these are the main blocks. */
const WIDE =
  /[\u1100-\u115F\u2E80-\u303E\u3041-\uA4CF\uAC00-\uD7A3\uF900-\uFAFF\uFE30-\uFE6F\uFF01-\uFF60\u{20000}-\u{3FFFD}\p{Emoji_Presentation}]/u;

export function categoryOf(code: number): number {
  const character = String.fromCodePoint(code);
  return CATEGORIES.findIndex((category) => category.test(character));
}

export function widthOf(code: number): number {
  const character = String.fromCodePoint(code);
  if (NO_WIDTH.test(character)) return 0;
  return WIDE.test(character) ? 2 : 1;
}

/** The n-th character of the canonical decomposition; 0 past its end. */
export function partOf(code: number, n: number): number {
  return Array.from(String.fromCodePoint(code).normalize("NFD"))[n]?.codePointAt(0) ?? 0;
}
