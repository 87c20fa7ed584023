// Bundles the explorer into dist/explorer/, or into the directory given as the argument.
import { copyFile, mkdir, readdir, readFile, writeFile } from "node:fs/promises";
import { basename, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { build, transform } from "esbuild";

const root = fileURLToPath(new URL("..", import.meta.url));
const target = resolve(process.argv[2] ?? join(root, "dist/explorer"));
const read = (...path) => readFile(join(root, ...path), "utf8");
const write = (name, text) => writeFile(join(target, name), text);

const STARTING_EXAMPLE = "figure-3";

/** GLPK is under the GPL, and neither is needed beside HiGHS. */
const NEVER_BUNDLED = ["glpk.js", "javascript-lp-solver"];

/** The directories of the packages that have code in the bundles. */
function bundledPackages({ outputs }) {
  const files = Object.values(outputs).flatMap(({ inputs }) => Object.keys(inputs));
  const directories = files.map((file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0]);
  return [...new Set(directories.filter(Boolean))].sort();
}

async function noticeOf(directory) {
  const { name, version, license } = JSON.parse(await read(directory, "package.json"));
  if (NEVER_BUNDLED.includes(name)) throw new Error(`${name} must not be bundled`);
  const files = (await readdir(join(root, directory))).filter((file) =>
    /^(licen[cs]e|notice|third.party)/i.test(file),
  );
  if (files.length === 0) throw new Error(`${name} is bundled, but has no licence file`);
  const texts = await Promise.all(files.map((file) => read(directory, file)));
  return [`${name} ${version} (${license})`, ...texts].join("\n\n");
}

async function catalogue() {
  const files = (await readdir(join(root, "grids"))).filter((file) => file.endsWith(".json")).sort();
  const entries = files.map(async (file) => [basename(file, ".json"), JSON.parse(await read("grids", file))]);
  return Object.fromEntries(await Promise.all(entries));
}

async function styleSheet() {
  const { code } = await transform(await read("src/report/page/style.ts"), { loader: "ts" });
  const { STYLE } = await import(`data:text/javascript,${encodeURIComponent(code)}`);
  return STYLE + (await read("src/web/explorer.css"));
}

await mkdir(target, { recursive: true });
const { metafile } = await build({
  absWorkingDir: root,
  entryPoints: ["src/web/main.ts", "src/web/worker.ts"],
  outdir: target,
  bundle: true,
  format: "esm",
  target: "es2022",
  minify: true,
  metafile: true,
  // HiGHS's loader names Node's modules in a branch that a browser never takes.
  external: ["node:*"],
});

const notices = await Promise.all([".", ...bundledPackages(metafile)].map(noticeOf));
await write("licences.txt", notices.join(`\n${"=".repeat(80)}\n\n`));
await write("catalogue.json", JSON.stringify(await catalogue()));
await write("problem.json", await read("grids", `${STARTING_EXAMPLE}.json`));
await write("explorer.css", await styleSheet());
await write("index.html", await read("src/web/index.html"));
await copyFile(fileURLToPath(import.meta.resolve("highs/runtime")), join(target, "highs.wasm"));
