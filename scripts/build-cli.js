// Replaces dist/cli/ with a bundle, since Node takes long to link hundreds of modules.
import { readFile, rm, writeFile } from "node:fs/promises";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { noticesFor } from "./notices.js";

const root = new URL("..", import.meta.url);

/** Every command loads these, and they come in many files. All other packages stay outside. */
const BUNDLED = [
  "zod",
  "string-width",
  "wrap-ansi",
  "chardet",
  "fastest-levenshtein",
  "jsonc-parser",
  "pure-rand",
];

const { dependencies, peerDependencies } = JSON.parse(await readFile(new URL("package.json", root), "utf8"));

await rm(new URL("dist/cli", root), { recursive: true, force: true });
const { metafile } = await build({
  absWorkingDir: fileURLToPath(root),
  entryPoints: [
    "src/cli/main.ts",
    "src/cli/sweep-worker.ts",
    "src/cli/partner-worker.ts",
    "src/cli/listener-worker.ts",
  ],
  // Every chunk lies as deep as the source does, so that paths from `import.meta.url` hold.
  outdir: "dist/cli",
  bundle: true,
  splitting: true,
  // The bundle names its sources, and must not depend on where a linked node_modules lies.
  preserveSymlinks: true,
  external: Object.keys({ ...dependencies, ...peerDependencies }).filter((name) => !BUNDLED.includes(name)),
  metafile: true,
  platform: "node",
  // Their ES modules can be pruned, and need no `require`.
  mainFields: ["module", "main"],
  format: "esm",
  target: "node20",
});
await writeFile(new URL("dist/cli/licences.txt", root), await noticesFor(metafile));
