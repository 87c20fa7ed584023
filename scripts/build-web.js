// Bundles the explorer into dist/explorer/, or into the directory given as the argument.
import { copyFile, mkdir, readdir, readFile, writeFile } from "node:fs/promises";
import { basename, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { build, transform } from "esbuild";
import { noticesFor } from "./notices.js";

const root = fileURLToPath(new URL("..", import.meta.url));
const target = resolve(process.argv[2] ?? join(root, "dist/explorer"));
const read = (...path) => readFile(join(root, ...path), "utf8");
const write = (name, text) => writeFile(join(target, name), text);

const STARTING_EXAMPLE = "figure-3";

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

await write("licences.txt", await noticesFor(metafile));
await write("catalogue.json", JSON.stringify(await catalogue()));
await write("problem.json", await read("grids", `${STARTING_EXAMPLE}.json`));
await write("explorer.css", await styleSheet());
await write("index.html", await read("src/web/index.html"));
await copyFile(fileURLToPath(import.meta.resolve("highs/runtime")), join(target, "highs.wasm"));
