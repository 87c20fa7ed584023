import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";

const ROOT = new URL("../../", import.meta.url);
const read = (path: string) => readFileSync(new URL(path, ROOT), "utf8");

/** All that `verify` loads, by folder. Whoever audits the checker must read each, so add one only if a check needs it. */
const TRUSTED = {
  base: "deadline errors exact-simplex limits rational refusal trusted-tolerances vector",
  check: `beliefs blend buyers classes corners curves features fields flows informed interval labels length-limit
    membership menu nature own-parts payments posted-prices problem random-prices refuted regions seller
    support verify`,
  "model/geometry": "ellipsoid piece",
  "model/geometry/exact": "hull piece",
  "model/menu": "choice combine option shortlists",
  "model/problem": "beliefs constraints costs describe format fraction groups outward problem terms zones",
  "model/problem/expressions": "linear parser passage scope tokens",
  "model/problem/kinds": "chance kind list mean products spreads",
  "model/problem/moments": "claim correlation known-means moment",
  model: "classes lots score",
};

const { inputs } = buildSync({
  absWorkingDir: fileURLToPath(ROOT),
  entryPoints: ["src/check/verify.ts"],
  bundle: true,
  write: false,
  metafile: true,
  packages: "external",
  format: "esm",
}).metafile;
const files = Object.keys(inputs).sort();

test("verify loads these files and no others", () => {
  const listed = Object.entries(TRUSTED).flatMap(([folder, names]) =>
    names.split(/\s+/).map((name) => `src/${folder}/${name}.ts`),
  );
  expect(files).toEqual(listed.sort());
});

test("verify loads no package, and nothing of Node's", () => {
  const outside = Object.values(inputs).flatMap(({ imports }) => imports.filter(({ external }) => external));
  expect(outside.map(({ path }) => path)).toEqual([]);
});

test("the manual's count of trusted lines is an upper bound, and near", () => {
  const manual = read("docs/background/mathematics.md");
  const rows = [...manual.matchAll(/^\| `(src\/[^`]*)` +\| ([\d,]+) +\|/gm)];
  const total = /at most ([\d,]+) lines/.exec(manual)[1];
  const folderOf = (file: string) => rows.findLast(([, folder]) => file.startsWith(folder))?.[1];
  const expectNear = (stated: string, some: string[], what: string) => {
    const lines = some.reduce((count, file) => count + read(file).split("\n").length - 1, 0);
    const spare = Number(stated.replace(",", "")) - lines;
    expect(spare >= 0 && spare <= 150, `${what}: ${lines} lines, and the manual says ${stated}`).toBe(true);
  };
  expect(files.filter((file) => !folderOf(file))).toEqual([]);
  for (const [, folder, stated] of rows)
    expectNear(
      stated,
      files.filter((file) => folderOf(file) === folder),
      folder,
    );
  expectNear(total, files, "in all");
});
