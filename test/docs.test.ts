import { execFile, spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { transform } from "esbuild";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { createProgram } from "../src/cli/program.js";
import { startHost } from "./docs/warm.js";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const PAGES = ["README.md", ...fs.readdirSync(join(ROOT, "docs")).map((name) => `docs/${name}`)].filter(
  (page) => page.endsWith(".md") && fs.existsSync(join(ROOT, page)),
);
const FENCE = /^```(\w*)\n(.*?)^```$/gms;

/** Pages on which a text block is the output of the example before it in its section, with `…` for what is left out. */
const QUOTING = /README|tutorial|comparison|price-lists|rules|objectives|constraints|formats|other-languages/;
/** Lines that install, build, or serve until they are stopped. The install check and the browser tests cover them. */
const SETUP = /^(npm|npx|git|cd|\.ci\/run)\b.*$|^.* explore\b(?! --copy-to).*$/gm;
/** Blocks that need other tools or take long. One whose output is quoted is run all the same. */
const HEAVY = /\b(parallel|esbuild|tsx|sweep)\b/;

const scratch = fs.mkdtempSync(join(tmpdir(), "maximin-menu-docs-"));
fs.mkdirSync(join(scratch, "node_modules"));
fs.symlinkSync(ROOT, join(scratch, "node_modules/maximin-menu"));

let stopHost: () => Promise<void>;
beforeAll(async () => {
  stopHost = await startHost(scratch, join(ROOT, "dist/cli/main.js"));
});
afterAll(async () => {
  await stopHost();
  fs.rmSync(scratch, { recursive: true, force: true });
});

const read = (page: string) => fs.readFileSync(join(ROOT, page), "utf8");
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
    .replace(SETUP, "")
    .replace(/^(.*) # refused$/gm, "if $1; then exit 1; else [ $$? = 2 ]; fi");
  return `set -e\nexec 2>&1\n${lines}`;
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

function examplesOf(page: string) {
  const text = read(page);
  const blocks = [...text.matchAll(FENCE)].map(({ 1: language, 2: code, index }) => {
    const before = text.slice(text.lastIndexOf("\n```\n", index), index);
    return { language, code, isApart: before.includes("\n#") };
  });
  return blocks.flatMap(({ language, code }, i) => {
    if (!(language in RUNNERS)) return [];
    const next = blocks.at(i + 1);
    const output = QUOTING.test(page) && next?.language === "text" && !next.isApart ? next.code : "";
    if (language === "sh" && ((HEAVY.test(code) && !output) || code.replace(SETUP, "").trim() === ""))
      return [];
    return [{ language, code, output }];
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
  const env = { ...process.env, PATH: `${scratch}${delimiter}${process.env.PATH}` };

  examplesOf(page).forEach(({ language, code, output }, i) => {
    const options = { skip: MISSING[language] };
    test(`${i + 1}, in ${language}: ${code.split("\n")[0]}`, options, async () => {
      const { command, file, prepare } = RUNNERS[language];
      fs.writeFileSync(join(cwd, file), prepare ? await prepare(code) : code);
      await expect(promisify(execFile)(command, [file], { cwd, env })).resolves.toMatchObject({
        stdout: expect.stringMatching(patternOf(output)),
      });
    });
  });
});

function anchorsOf(page: string): string[] {
  const headings = read(page)
    .replace(FENCE, "")
    .matchAll(/^#+ (.*)$/gm);
  return [...headings].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-"),
  );
}

test.each(PAGES)("every relative link in %s leads to a file and a heading", (page) => {
  const links = read(page)
    .replace(FENCE, "")
    .matchAll(/\]\((?!\w+:)([^)\s]+)\)/g);
  const broken = [...links]
    .map(([, link]) => link)
    .filter((link) => {
      const [path, anchor] = link.split("#");
      const target = path ? join(dirname(page), path) : page;
      return !fs.existsSync(join(ROOT, target)) || (anchor && !anchorsOf(target).includes(anchor));
    });
  expect(broken).toEqual([]);
});

/** The words that a newcomer cannot guess, by their anchors in the glossary. */
const TERMS = ["separable", "decomposed", "partition", "regret", "ρ-scaled"];

test.each(
  PAGES.filter((page) =>
    /README|tutorial|price-lists|objectives|constraints|formats|library|explorer|paper|study/.test(page),
  ),
)("%s links the paper's terms to the glossary", (page) => {
  const prose = read(page).replace(FENCE, "");
  const used = TERMS.filter((term) => prose.includes(term));
  expect(used.filter((term) => !prose.includes(`glossary.md#${term})`))).toEqual([]);
});

test("every file and folder that the architecture names exists", () => {
  const paths = [...read("docs/architecture.md").matchAll(/`([\w./-]+(?:\/|\.[jt]s))`/g)].map(
    ([, path]) => path,
  );
  const all = ["src", "test"].flatMap((top) => fs.readdirSync(join(ROOT, top), { recursive: true }));
  const exists = (path: string) =>
    fs.existsSync(join(ROOT, path)) || all.some((name) => `/${name}`.endsWith(`/${path.replace(/\/$/, "")}`));
  expect(paths).toContain("api/plan.ts");
  expect(paths.filter((path) => !exists(path))).toEqual([]);
});

test("every flag of every command is in the manual", () => {
  const manual = PAGES.map(read).join("\n");
  const flags = createProgram().commands.flatMap(({ options }) => options.map(({ long }) => long));
  expect(flags).toContain("--combine");
  expect(flags.filter((flag) => !new RegExp(`${flag}(?![\\w-])`).test(manual))).toEqual([]);
});

test("the citation names this version", () => {
  expect(read("CITATION.cff")).toContain(`\nversion: ${JSON.parse(read("package.json")).version}\n`);
});
