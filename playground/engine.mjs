// What src/engine/client.ts needs the build to define, from what `make wasm` wrote.

import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

export const WASM_PATH = process.env.GRADCHECK_WASM ?? here("../build/wasm/engine.wasm");

/** One module of src/engine/ with its imports, as text. */
export function bundle(name, format) {
  const entryPoints = [here(`src/engine/${name}.ts`)];
  return buildSync({ entryPoints, format, bundle: true, minify: true, target: "es2022", write: false }).outputFiles[0].text;
}

export function engineDefinitions() {
  return {
    ENGINE_WORKER: JSON.stringify(bundle("worker", "iife")),
    ENGINE_WASM: JSON.stringify(gzipSync(readFileSync(WASM_PATH), { level: 9 }).toString("base64")),
  };
}
