// The licences that must travel with a bundle.
import { readdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const read = (...path) => readFile(join(root, ...path), "utf8");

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

/** This project's licence, and that of each package in the bundles of an esbuild `metafile`. */
export async function noticesFor(metafile) {
  const notices = await Promise.all([".", ...bundledPackages(metafile)].map(noticeOf));
  return notices.join(`\n${"=".repeat(80)}\n\n`);
}
