// Writes the playground to build/playground/, or to the folder that is named.
// It is one classic script, since a page that is opened from disk can load no module.

import { copyFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { engineDefinitions } from "./engine.mjs";
import { readGallery } from "./gallery.mjs";

const here = fileURLToPath(new URL(".", import.meta.url));
const folder = resolve(process.argv[2] ?? join(here, "../build/playground"));

await build({
  entryPoints: { playground: join(here, "src/main.ts") },
  outdir: folder,
  bundle: true,
  minify: true,
  format: "iife",
  target: "es2022",
  define: { ...engineDefinitions(), GALLERY_CHAPTERS: JSON.stringify(readGallery()) },
  logLevel: "warning",
});
copyFileSync(join(here, "index.html"), join(folder, "index.html"));
