// Holds the WebAssembly engine to the command. After `make all wasm`:
//   node --test playground/test/parity.test.mjs

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import process from "node:process";
import { after, test } from "node:test";
import { fileURLToPath, URL } from "node:url";
import { setFlagsFromString } from "node:v8";
import { bundle, WASM_PATH } from "../engine.mjs";

const root = fileURLToPath(new URL("../../", import.meta.url));
const command = resolve(process.env.GRADCHECK ?? join(root, "build/gradcheck"));
const folder = mkdtempSync(join(tmpdir(), "gradcheck-parity-"));
after(() => rmSync(folder, { recursive: true }));

const load = (name) => import(`data:text/javascript,${encodeURIComponent(bundle(name, "esm"))}`);
const { LocalEngine } = await load("local");
const { DEFAULT_SETTINGS, SEMANTICS } = await load("protocol");
const module = new globalThis.WebAssembly.Module(readFileSync(WASM_PATH));
const engine = new LocalEngine(module);

const ask = (kind, request, settings = {}) => engine.ask(kind, { ...request, settings: { ...DEFAULT_SETTINGS, ...settings } });
const flag = ([name, value]) => (value === true ? [`--${name}`] : [`--${name}`, String(value)]);

/** Runs the command among files that have the names which the engine gives its texts. */
function native(words, files = {}, settings = {}) {
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  const all = [...words, ...Object.entries(settings).flatMap(flag), "--json"];
  return JSON.parse(spawnSync(command, all, { cwd: folder, encoding: "utf8", maxBuffer: 1 << 28 }).stdout);
}

function takeFile(name) {
  if (!readdirSync(folder).includes(name)) return undefined;
  const text = readFileSync(join(folder, name), "utf8");
  rmSync(join(folder, name));
  return text;
}

const dataOf = (page) => JSON.parse(/<script[^>]*application\/json[^>]*>(.*?)<\/script>/s.exec(page)[1]);

function assertSameCheck(programs, settings = {}) {
  const outputs = ["--html", "page.html", "--proof", "proof.json", "--latex", "proof.tex"];
  const expected = native(["check", "left", "right", ...outputs], programs, settings);
  const [page, proof, latex] = ["page.html", "proof.json", "proof.tex"].map(takeFile);
  const answer = ask("check", programs, settings);
  if (expected.error) {
    const { file, line, column, message, kind } = answer.error;
    assert.deepEqual({ file, line, column, message, kind }, { ...expected.error, kind: "input" });
    return "rejected";
  }
  assert.deepEqual(answer.verdict ?? answer.error, expected);
  assert.deepEqual(answer.data, dataOf(page));
  assert.equal(ask("proof", programs, settings).text, proof);
  assert.equal(ask("latex", programs, settings).text, latex);
  return answer.verdict.verdict;
}

function programOf(text) {
  const path = /^@ (.*)$/m.exec(text)?.[1];
  return path ? readFileSync(join(root, "corpus", path), "utf8") : text;
}

function claimOf(text) {
  const [header, ...lines] = text.split("\n");
  const [, name, verdict, keys] = /^(.*?): (proved|refuted|violation|unproved|rejected)\b(.*)/.exec(header);
  const [left, right] = lines.join("\n").split(/^---$/m).map(programOf);
  const settings = {};
  for (const [, key, value] of keys.matchAll(/ (semantics|fuel|probes|callers|extensional)=(\S+)/g)) {
    if (value !== "no") settings[key] = value === "yes" || value;
  }
  if (/^@ .*\.grift$/m.test(text)) settings.syntax = "grift";
  return { name, verdict, programs: { left, right }, settings };
}

const claims = readdirSync(join(root, "corpus"))
  .filter((name) => name.endsWith(".claims"))
  .flatMap((name) => readFileSync(join(root, "corpus", name), "utf8").split(/^=== /m).slice(1).map(claimOf));

const SMALL = { left: "(fun f : Nat -> Nat . f 1) (fun x : Nat . x + 1)", right: "(fun f . f 1) (fun x . x + 1)" };

test("every claim of the corpus has the native verdict, runs, page, proof and LaTeX", async (t) => {
  assert.equal(claims.length, native(["test", join(root, "corpus")]).passed);
  for (const { name, verdict, programs, settings } of claims) {
    await t.test(name, () => assert.equal(assertSameCheck(programs, settings), verdict));
  }
});

test("the page's defaults and semantics are the command's", () => {
  assert.deepEqual(engine.ask("check", { ...SMALL, settings: {} }), ask("check", SMALL));
  assert.deepEqual(native(["compare", "-e", "1"]).runs.map((run) => run.semantics), SEMANTICS);
});

test("text beyond ASCII is read and written alike", () => {
  const texts = ["(fun e\u0301 : Nat . é) 1", "λ变量. 变量", '"\\u00e9😀\\n\\"<script>"', "1 “ 2", "1\u00a0+\u200b2", "1 \u0001", "x₁ 😀"];
  for (const left of texts) assertSameCheck({ left, right: left });
  assert.deepEqual(ask("check", { left: "1 \0", right: "1" }).error.span, [2, 2]);
});

test("step, compare, lattice and fuzz give what the commands do", () => {
  const program = SMALL.left;
  assert.deepEqual(ask("step", { program }).steps, native(["step", "program"], { program }));
  assert.deepEqual(ask("compare", { program }), { ...native(["compare", "program"]), ok: true });

  const lattice = ask("lattice", { program });
  const { comparisons } = native(["lattice", "program", "--html", "page.html"]);
  assert.deepEqual(lattice.data.points, dataOf(takeFile("page.html")).points);
  assert.equal(lattice.campaign.comparisons, comparisons);
  assert.equal(lattice.edges.length, comparisons);
  assert.deepEqual([lattice.texts[0], lattice.texts.at(-1)], [program, "(fun f : ? . f 1) (fun x : ? . x + 1)"]);

  for (const semantics of SEMANTICS) {
    const expected = native(["fuzz", "--count", "200", "--jobs", "1"], {}, { semantics });
    const answer = ask("fuzz", { count: 200 }, { semantics });
    const essence = ({ claims, probes, laws, counterexamples }) => [claims, probes, laws, counterexamples.map((c) => [c.left, c.right])];
    assert.deepEqual(essence(answer), essence(expected), semantics);
  }
});

test("Grift's programs read their input, print and loosen as they do natively", () => {
  const left = "(define (twice [n : Int]) : Int (* 2 n))\n(print-int (twice (read-int)))";
  const programs = { left, right: left.replaceAll("Int", "Dyn") };
  const [settings, flags] = [{ syntax: "grift", input: "21" }, { syntax: "grift", input: "input.txt" }];
  const { verdict } = ask("check", programs, settings);
  assert.deepEqual(verdict, native(["check", "left", "right"], { ...programs, "input.txt": "21" }, flags));
  assert.deepEqual([verdict.verdict, verdict.left.output], ["proved", "42"]);
  assert.deepEqual(ask("compare", { program: left }, settings), { ...native(["compare", "left"], {}, flags), ok: true });
  assert.deepEqual(ask("annotations", { program: left }, settings).annotations[0], { start: 20, end: 23, type: "Int" });

  const lattice = ask("lattice", { program: left }, settings);
  native(["lattice", "left", "--html", "page.html"], {}, flags);
  assert.deepEqual(lattice.data.points, dataOf(takeFile("page.html")).points);
  assert.deepEqual([lattice.texts.length, lattice.texts.at(-1)], [4, programs.right]);
});

test("annotations and underlines are in bytes", () => {
  const program = "(fun é : Nat . é) (true : ?)";
  const found = ask("annotations", { program }).annotations;
  assert.deepEqual(found, [{ start: 10, end: 13, type: "Nat" }, { start: 28, end: 29, type: "?" }]);
  const { underlines } = ask("check", { left: program, right: "(fun é . é) (true : ?)" });
  assert.deepEqual(underlines.map(({ side, kind }) => [side, kind]), [["left", "blame"]]);
});

test("a thousand edits leave memory where it was", () => {
  const fresh = new LocalEngine(module);
  const edit = (n) => {
    const [left, right] = [SMALL.left, SMALL.right].map((text) => `let a${n} = ${n} in ${text}`);
    return fresh.ask("check", { left, right, settings: DEFAULT_SETTINGS });
  };
  edit(0);
  const before = fresh.memoryBytes;
  for (let n = 1; n <= 1000; n++) {
    assert.equal(edit(n).verdict.verdict, "proved");
    assert.equal(fresh.memoryBytes, before);
  }
});

test("a long run collects its garbage, and keeps what it needs", () => {
  const program = `let rec build (n : Nat) (l : List (Nat * Nat)) : List (Nat * Nat) =
      if n = 0 then l else build (n - 1) ((n, n) :: l) in
    let rec sum (l : List (Nat * Nat)) (s : Nat) : Nat = match l with [] -> s | p :: rest -> sum rest (s + fst p) in
    let kept = build 1000 [] in
    let rec go (n : Nat) (s : Nat) : Nat = if n = 0 then s else go (n - 1) (s + sum (build 1000 []) 0) in
    go 2000 0 + sum kept 0`;
  const settings = { fuel: 100000000, probes: 0 };
  const { left } = ask("check", { left: program, right: "0" }, settings).verdict;
  assert.equal(left.value, String(2001 * 500500));
  assert.equal(engine.memoryBytes, 32 << 20, "it made several times this much");
  assert.deepEqual(left, native(["run", "program"], { program }, { fuel: settings.fuel }));
});

test("a program that loops or eats memory ends as it does natively", () => {
  const programs = ["let rec f n = f (n + 1) in f 0", 'let rec f s = f (s ^ s) in f "a"', "let rec f n = 1 + f n in f 0"];
  for (const left of programs) assertSameCheck({ left, right: "0" });
});

test("running out of stack is a message, and the next request works", () => {
  const nests = [["(", ")"], ["fun x . ", ""], ["1 + ", ""], ["let x = 1 in ", ""], ["(1, ", ")"]];
  for (const [before, behind] of nests) {
    const left = `${before.repeat(9990)}1${behind.repeat(9990)}`;
    const answer = ask("check", { left, right: left });
    assert.match(answer.ok ? answer.verdict.verdict : answer.error.kind, /^(proved|stack)$/);
    assert.equal(ask("check", SMALL).verdict.verdict, "proved");
  }
});

test("running out of memory is a message, and the next request works", (t) => {
  setFlagsFromString("--wasm-max-mem-pages=768"); // 48 MB, as a small device might allow
  t.after(() => setFlagsFromString("--wasm-max-mem-pages=65536"));
  const small = new LocalEngine(module);
  const check = (programs) => small.ask("check", { ...programs, settings: DEFAULT_SETTINGS });
  const { error } = check({ left: "let rec f l = f (array 100000 0 :: l) in f []", right: "0" });
  assert.deepEqual([error.kind, error.message], ["memory", "out of memory"]);
  assert.equal(check(SMALL).verdict.verdict, "proved");
});
