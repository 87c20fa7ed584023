import { execFile, spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { promisify } from "node:util";
import { transform } from "esbuild";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { parseMenu, parseProblem } from "../../src/index.js";
import { FENCE, MATHEMATICS, PAGES, read, ROOT } from "./pages.js";
import { STAND_INS } from "./stand-ins.js";
import { startHost } from "./warm.js";

const MAIN = join(ROOT, "dist/cli/main.js");

const scratch = fs.mkdtempSync(join(tmpdir(), "maximin-menu-docs-"));
fs.mkdirSync(join(scratch, "node_modules"));
fs.symlinkSync(ROOT, join(scratch, "node_modules/maximin-menu"));

let stopHost: () => Promise<void>;
beforeAll(async () => {
  stopHost = await startHost(scratch, MAIN);
});
afterAll(async () => {
  await stopHost();
  fs.rmSync(scratch, { recursive: true, force: true });
});

const works = (command: string, ...args: string[]) => spawnSync(command, args).status === 0;

/** Turns `expression; // 0.25` into an assertion: to one unit of the last digit, or exact for other values. */
function withAssertions(code: string): string {
  const quoted = /^(?!const |let |import )(\S.*); \/\/ (-?\d+(?:\.(\d+))?|true|false|"[^"]*")(?=$|:)/gm;
  const body = code.replace(quoted, (_, expression: string, value: string, decimals?: string) =>
    decimals
      ? `assert(Math.abs((${expression}) - ${value}) <= 1e-${decimals.length}, String(${expression})); //`
      : `assert.equal(${expression}, ${value}); //`,
  );
  return `import assert from "node:assert/strict";\n${body}`;
}

/** Every line must succeed, but for one marked `# refused`. Messages count as output, as on a terminal. */
function asScript(code: string): string {
  const lines = code
    .replace(/^maximin-menu explore(?! --copy-to)/gm, "serve")
    .replace(/^(.*) # refused$/gm, "if $1; then exit 1; else [ $$? = 2 ]; fi");
  return `set -e\nexec 2>&1\n${STAND_INS}\n${lines}`;
}

const JAVASCRIPT = {
  command: "warm-node",
  file: "example.mjs",
  prepare: async (code: string) => (await transform(withAssertions(code), { loader: "ts" })).code,
};

const RUNNERS: Record<
  string,
  { command: string; file: string; prepare?: (code: string) => Promise<string> }
> = {
  sh: { command: "sh", file: "example.sh", prepare: async (code) => asScript(code) },
  js: JAVASCRIPT,
  ts: JAVASCRIPT,
  python: { command: "python3", file: "example.py" },
  r: { command: "Rscript", file: "example.R" },
};

const MISSING: Record<string, boolean> = {
  python: !works("python3", "--version"),
  r: !works("Rscript", "-e", "library(jsonlite)"),
};

/** Blocks that show a file's format, and those of the Vite recipe, which the install check builds. */
const [SAMPLES, BUILT] = [
  ["json", "csv", "ine"],
  ["html", "javascript"],
];

const blocksOf = (page: string) =>
  Array.from(read(page).matchAll(FENCE), ([, language, code]) => ({ language, code }));

/** A block of text is the output of the example before it. */
function examplesOf(page: string) {
  const blocks = blocksOf(page);
  return blocks.flatMap(({ language, code }, i) => {
    const next = blocks.at(i + 1);
    return language in RUNNERS
      ? [{ language, code, output: next?.language === "text" ? next.code : "" }]
      : [];
  });
}

/** The quoted lines in their order, with anything between them and at each `…`. */
function patternOf(output: string): RegExp {
  const literal = (text: string) => text.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&").replace(/ +/g, " +");
  const lines = output.split("\n").filter((line) => line !== "" && line !== "…");
  return new RegExp(lines.map((line) => line.split("…").map(literal).join(".*")).join("[^]*"));
}

// A page's examples share a folder and run in turn, as a reader would run them.
describe.each(PAGES.filter((page) => examplesOf(page).length > 0))("the examples of %s", (page) => {
  const cwd = fs.mkdtempSync(join(scratch, "page-"));
  for (const folder of ["dist", "docs", "grids"]) fs.symlinkSync(join(ROOT, folder), join(cwd, folder));
  const env = { ...process.env, ROOT, MAIN, PATH: `${scratch}${delimiter}${process.env.PATH}` };

  examplesOf(page).forEach(({ language, code, output }, i) => {
    const options = { skip: MISSING[language] };
    test(`${i + 1}, in ${language}: ${code.split("\n")[0]}`, options, async () => {
      const { command, file, prepare } = RUNNERS[language];
      fs.writeFileSync(join(cwd, file), prepare ? await prepare(code) : code);
      const { stdout } = await promisify(execFile)(command, [file], { cwd, env });
      expect(stdout).toMatch(patternOf(output));
    });
  });
});

const MANUAL = PAGES.filter((page) => page !== MATHEMATICS);

test.each(MANUAL)("no block of %s goes untested", (page) => {
  const untested = blocksOf(page).filter(
    ({ language }, i, all) =>
      !(language === "text" ? all[i - 1]?.language in RUNNERS : language in RUNNERS) &&
      ![...SAMPLES, ...BUILT].includes(language),
  );
  expect(untested).toEqual([]);
});

test.each(MANUAL.flatMap(blocksOf).filter(({ language }) => SAMPLES.includes(language)))(
  "the sample %# in $language is read",
  ({ language, code }) => {
    if (code.includes("price"))
      expect(parseMenu(code, ["tea", "jam"]).menu.options[0].allocation).toEqual([1, 0]);
    else expect(parseProblem(code, { format: language }).problem.set).toHaveProperty("type");
  },
);
