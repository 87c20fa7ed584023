import { existsSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { createProgram } from "../../src/cli/program.js";
import { FENCE, MATHEMATICS, PAGES, read, ROOT } from "./pages.js";

const proseOf = (page: string) => read(page).replace(FENCE, "");

const anchorsOf = (page: string): string[] =>
  Array.from(proseOf(page).matchAll(/^#+ (.*)$/gm), ([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-"),
  );

const linksOf = (page: string) =>
  Array.from(proseOf(page).matchAll(/\]\((?!\w+:)([^)\s]+)\)/g), ([, link]) => {
    const [path, anchor] = link.split("#");
    return { link, anchor, target: path ? join(dirname(page), path) : page };
  });

test.each(PAGES)("every relative link in %s leads to a file and a heading", (page) => {
  const broken = linksOf(page).filter(
    ({ target, anchor }) =>
      !existsSync(join(ROOT, target)) || (anchor && !anchorsOf(target).includes(anchor)),
  );
  expect(broken.map(({ link }) => link)).toEqual([]);
});

test("the manual's first page leads to every other", () => {
  const reached = linksOf("docs/README.md").map(({ target }) => target);
  expect(PAGES.filter((page) => !reached.includes(page))).toEqual(["docs/README.md"]);
});

test("beside the mathematics, the manual and the README have fewer than 24,000 words", () => {
  const words = PAGES.filter((page) => page !== MATHEMATICS).flatMap((page) => read(page).match(/\S+/g));
  expect(words.length).toBeLessThan(24_000);
});

test("every file and folder that the architecture names exists", () => {
  const paths = Array.from(
    read("docs/background/architecture.md").matchAll(/`([\w./-]+(?:\/|\.[jt]s))`/g),
    ([, path]) => path,
  );
  const all = ["src", "test"].flatMap((top) => readdirSync(join(ROOT, top), { recursive: true }));
  const exists = (path: string) =>
    existsSync(join(ROOT, path)) || all.some((name) => `/${name}`.endsWith(`/${path.replace(/\/$/, "")}`));
  expect(paths).toContain("api/plan.ts");
  expect(paths.filter((path) => !exists(path))).toEqual([]);
});

test("the reference has every flag, and the manual names no other", () => {
  const flagsIn = (text: string) => new Set(text.match(/(?<![\w-])--[a-z][a-z-]*/g));
  const flags = createProgram().commands.flatMap(({ options }) => options.map(({ long }) => long));
  const told = flagsIn(
    PAGES.filter((page) => page.includes("reference/"))
      .map(read)
      .join("\n"),
  );
  expect(flags).toContain("--combine");
  expect(flags.filter((flag) => !told.has(flag))).toEqual([]);
  const ofOtherPrograms = ["--help", "--external", "--main-fields", "--disable-wasm-trap-handler"];
  const named = flagsIn(PAGES.map(proseOf).join("\n"));
  expect([...named].filter((flag) => ![...flags, ...ofOtherPrograms].includes(flag))).toEqual([]);
});

test("every script that the manual names exists", () => {
  const named = Array.from(
    PAGES.map(read)
      .join("\n")
      .matchAll(/npm run ([\w:-]+)/g),
    ([, name]) => name,
  );
  expect(named).toContain("bench");
  expect(named.filter((name) => !(name in JSON.parse(read("package.json")).scripts))).toEqual([]);
});

test("the citation names this version", () => {
  expect(read("CITATION.cff")).toContain(`\nversion: ${JSON.parse(read("package.json")).version}\n`);
});
