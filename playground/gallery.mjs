// Makes the gallery. gallery.json chooses the claims and says what each shows; their programs,
// settings and verdicts come from corpus/, where `gradcheck test` keeps them true.
import { readFileSync } from "node:fs";
import { URL } from "node:url";

const corpus = new URL("../corpus/", import.meta.url);
const SETTINGS = { semantics: String, fuel: Number, probes: Number, extensional: (word) => word === "yes" };

/** A program's text, without the comments that introduce it or the next claim. */
function program(text) {
  const path = /^@ (.*)$/m.exec(text)?.[1];
  if (path) return program(readFileSync(new URL(path, corpus), "utf8"));
  return text.replace(/^(\s*\/\/.*\n)*/, "").replace(/(\n\s*\/\/.*)*\s*$/, "").trim();
}

function readSettings(header) {
  const settings = {};
  for (const [, key, value] of header.matchAll(/ ([a-z]+)=(\S+)/g)) {
    if (key in SETTINGS) settings[key] = SETTINGS[key](value);
  }
  return settings;
}

function readExample({ file, claim, title, sentence }) {
  const claims = readFileSync(new URL(`${file}.claims`, corpus), "utf8").split(/^=== /m);
  const text = claims.find((each) => each.startsWith(`${claim}: `));
  if (!text) throw new Error(`gallery.json: corpus/${file}.claims has no claim named ${claim}`);
  const [header, ...lines] = text.slice(claim.length + 2).split("\n");
  const body = lines.join("\n");
  const settings = readSettings(header);
  if (/^@ .*\.grift$/m.test(body)) settings.syntax = "grift";
  const [left, right] = body.split(/^---$/m).map(program);
  const id = claim.replaceAll(" ", "-");
  return { id, title, sentence, left, right, verdict: header.split(" ")[0], settings };
}

/** The chapters that src/gallery.ts describes. */
export function readGallery() {
  const chapters = JSON.parse(readFileSync(new URL("gallery.json", import.meta.url), "utf8"));
  return chapters.map(({ title, examples }) => ({ title, examples: examples.map(readExample) }));
}
