// Colours for .grift. The engine does the parsing; this only tells words apart.

import { StreamLanguage } from "@codemirror/language";
import type { StringStream } from "@codemirror/language";

const KEYWORD = /^(define|lambda|let|letrec|if|cond|switch|else|begin|repeat|ann|and|or|time|tuple|tuple-proj)$/;
const STORAGE = /^[gm]?(box|unbox|box-set!|vector|vector-(ref|set!|length))$|^make-vector$/;
const CONSTANT = /^(#[tf]|#true|#false|(#i)?[-+]?\.?\d\S*)$/;
const TYPE = /^(Dyn|Int|Bool|Unit|Float|Char|Tuple|[GM]?(Ref|Vect))$/;

interface State {
  openComments: number;
}

function blockComment(stream: StringStream, state: State): string {
  do {
    if (stream.match("#|")) state.openComments++;
    else if (stream.match("|#")) state.openComments--;
    else stream.next();
  } while (state.openComments > 0 && !stream.eol());
  return "comment";
}

function classify(word: string): string | null {
  if (KEYWORD.test(word) || STORAGE.test(word)) return "keyword";
  if (CONSTANT.test(word)) return "literal";
  if (TYPE.test(word)) return "typeName";
  return word === "->" ? "operator" : null;
}

function token(stream: StringStream, state: State): string | null {
  if (state.openComments > 0 || stream.match("#|", false)) return blockComment(stream, state);
  if (stream.eatSpace()) return null;
  if (stream.match(/^(#;|;.*)/)) return "comment";
  if (stream.match(/^("([^"\\]|\\.)*"?|#\\.\w*)/u)) return "literal";
  if (stream.match(/^[^\s()[\]{};"]+/)) return classify(stream.current());
  stream.next();
  return null;
}

export const grift = StreamLanguage.define<State>({
  startState: () => ({ openComments: 0 }),
  token,
  languageData: { commentTokens: { line: ";;" } },
});
