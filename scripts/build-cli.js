// Replaces dist/cli/ with a bundle, since Node takes long to link hundreds of modules.
import { readFile, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { noticesFor } from "./notices.js";

const root = new URL("..", import.meta.url);

/** Every command loads these, and they come in many files. All other packages stay outside. */
const BUNDLED = [
  "commander",
  "papaparse",
  "zod",
  "string-width",
  "wrap-ansi",
  "chardet",
  "fastest-levenshtein",
  "jsonc-parser",
  "pure-rand",
];

const { dependencies, peerDependencies } = JSON.parse(await readFile(new URL("package.json", root), "utf8"));

/**
 * esbuild makes a chunk for each set of lazily loaded files that share a module, which would give `solve` some sixty
 * chunks to load. If each of those files imports the whole of `solve`, there are few. `verify` and `examples` do not.
 */
const fewChunks = {
  name: "few-chunks",
  setup(bundler) {
    const lazy = new Set();
    bundler.onResolve({ filter: /^\./ }, ({ kind, path, resolveDir }) => {
      if (kind === "dynamic-import" && !/(solve|verify|examples)\.js$/.test(path))
        lazy.add(join(resolveDir, path).replace(/js$/, "ts"));
    });
    bundler.onLoad({ filter: /\.ts$/ }, async ({ path }) => {
      if (!lazy.has(path)) return;
      const solve = JSON.stringify(fileURLToPath(new URL("src/cli/solve.ts", root)));
      return { contents: `import ${solve};${await readFile(path, "utf8")}`, loader: "ts" };
    });
  },
};

await rm(new URL("dist/cli", root), { recursive: true, force: true });
const { metafile } = await build({
  absWorkingDir: fileURLToPath(root),
  entryPoints: [
    "src/cli/main.ts",
    "src/cli/sweep-worker.ts",
    "src/cli/partner-worker.ts",
    "src/cli/listener-worker.ts",
  ],
  plugins: [fewChunks],
  // Less text is quicker to parse. Names stay, so that a stack trace can be read.
  minifyWhitespace: true,
  minifySyntax: true,
  lineLimit: 200,
  // Commander and Papa Parse are CommonJS, and ask for Node's modules with `require`.
  banner: {
    js: 'import { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url);',
  },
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
