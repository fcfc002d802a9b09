// Colours for .gtlc. The engine does the parsing; this only tells words apart.

import { StreamLanguage } from "@codemirror/language";
import type { StringStream } from "@codemirror/language";

const KEYWORD =
  /^(assume|fun|lambda|let|rec|and|in|if|then|else|match|with|type|fix|up|dn|perturb|suc|succ|not|fst|snd)$/;
// These are not reserved, so each is a keyword only before what its form has next.
const SEAL_FORM = /^((seal|unseal|is)(?=\s*\[\s*\p{L})|hide(?=\s+[\p{L}_][\p{L}\p{N}_']*\s*=))/u;
const FORALL = /^(∀|forall(?=\s+[\p{L}_]))/u;
const CONSTANT = /^(true|false|zro|zero|err)$/;
const TYPE = /^(Nat|Int|Bool|Unit|Float|String|List|Ref|Array|ℕ|inj(_\w+)?)$/;

interface State {
  openComments: number;
}

function blockComment(stream: StringStream, state: State): string {
  while (state.openComments > 0 && !stream.eol()) {
    if (stream.match("(*")) state.openComments++;
    else if (stream.match("*)")) state.openComments--;
    else stream.next();
  }
  return "comment";
}

function classify(word: string): string | null {
  if (KEYWORD.test(word)) return "keyword";
  if (CONSTANT.test(word)) return "literal";
  if (TYPE.test(word)) return "typeName";
  return null;
}

function token(stream: StringStream, state: State): string | null {
  if (state.openComments > 0) return blockComment(stream, state);
  if (stream.eatSpace()) return null;
  if (stream.match("(*")) {
    state.openComments = 1;
    return blockComment(stream, state);
  }
  if (stream.match(/^(--|\/\/).*/)) return "comment";
  if (stream.match(/^"([^"\\]|\\.)*"?/)) return "literal";
  if (stream.match(/^(\d+(\.\d+(e[-+]?\d+)?)?|℧)/)) return "literal";
  if (stream.match("->")) return "operator";
  if (stream.match(/^([λΛ\\@]|\/\\)/) || stream.match(SEAL_FORM)) return "keyword";
  if (stream.match(FORALL)) return "typeName";
  if (stream.match(/^[?★⋆]/)) return "typeName";
  if (stream.match(/^[\p{L}_][\p{L}\p{N}_']*/u)) return classify(stream.current());
  stream.next();
  return null;
}

export const gtlc = StreamLanguage.define<State>({
  startState: () => ({ openComments: 0 }),
  token,
  languageData: { commentTokens: { line: "//" } },
});
