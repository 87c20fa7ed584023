import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { range } from "../../src/base/vector.js";
import { formatLatex, parseResult, type SweepResult } from "../../src/index.js";
import { ACCENTS, FONTS, SIGNS } from "../../src/sweep/math-signs.js";
import { rowOf } from "../../src/sweep/row.js";
import { sandbox } from "../cli/run.js";

const KINDS = new URL("../formats/fixtures/format-1/kinds/", import.meta.url);
const stored = (name: string) => parseResult(readFileSync(new URL(name, KINDS)));
const BASE = stored("partition.json");

/** Every figure that the tables below are given. Each has 15 digits, and occurs once. */
const FIGURES: string[] = [];
function figure(): number {
  FIGURES.push(`0.${123456789000001 + 10 * FIGURES.length}`);
  return Number(FIGURES.at(-1));
}

const boxOf = (items: string[]) =>
  ({ items, set: { type: "box", lower: items.map(() => 1), upper: items.map(() => 2) } }) as const;

function menuOf(items: string[], names: (string | undefined)[], chance = figure) {
  const options = names.map((name) => ({ name, price: figure(), allocation: items.map(chance) }));
  return { ...BASE, mechanisms: {}, problem: boxOf(items), menu: { ...BASE.menu, options } };
}

function sweepOf(type: SweepResult["type"], labels: string[], points: number[][]): SweepResult {
  const cells = { lower: 0.5, upper: 0.6, separable: 0.4, bundle: 0.3, theorem: "Theorem 3.9" };
  return {
    type,
    problem: BASE.problem,
    axes: labels.map((label) => ({ path: "", label, math: true, spacing: "even" })),
    rows: points.map((point) => rowOf(point, { ...cells, best_bundle_lower: 0.3, best_bundle_upper: 0.4 })),
  };
}

const LONG = [
  "Unlimited streaming of films and series in ultra-high definition",
  "W".repeat(60),
  "茶葉 Варенье ą",
];
const SUBJECTS = [
  BASE,
  // These are longer than a page, wider than a page, and have one row that is taller than a page.
  menuOf(["tea"], Array(55).fill(undefined)),
  menuOf(range(8).map(String), [undefined, undefined]),
  menuOf(
    range(45).map((j) => `${LONG[0]} ${j}`),
    [undefined],
  ),
  menuOf(LONG, [...LONG, "[a] & 5% $ # _ { } ~ ^ \\"], () => 1),
  sweepOf(
    "varied",
    ["Correlation $\\rho_{12}$", LONG[0]],
    range(3).map(() => [figure(), figure()]),
  ),
  sweepOf(
    "search",
    range(7).map((j) => `Upper bound of item ${j}`),
    range(2).map(() => range(7).map(figure)),
  ),
  sweepOf(
    "random",
    ["Seed", "Items"],
    [
      [1, 2],
      [2, 3],
    ],
  ),
];

/** The tables with the usual digits, and with 15. */
const TABLES = [undefined, 15]
  .flatMap((digits) =>
    SUBJECTS.map((subject, k) => formatLatex(subject, { name: `t${k}-${digits}`, digits })),
  )
  .join("\\clearpage A line of text.\n");

/** The log of a document that must compile and fit its pages. */
function compile(documentClass: string, body: string): string {
  const { shell, read } = sandbox({
    "paper.tex": String.raw`\documentclass${documentClass}\usepackage{booktabs}\begin{document}${body}\end{document}`,
  });
  const { status } = shell("pdflatex -draftmode -interaction=batchmode -halt-on-error paper.tex > /dev/null");
  const log = read("paper.log");
  expect(log.match(/^(!|Overfull|.*too large).*/gm)).toBeNull();
  expect(status).toBe(0);
  return log;
}

const withLatex = test.skipIf(spawnSync("pdflatex", ["--version"]).status !== 0);

withLatex.each([
  ...["10pt", "11pt", "12pt"].flatMap((size) => [`[${size}]{article}`, `[${size},twocolumn]{article}`]),
  "[12pt,a4paper]{amsart}",
])("tables fit the pages of %s, in readable type and with every figure", (documentClass) => {
  // With this, the log lists each character of each page after its font.
  const log = compile(documentClass, `\\showoutput ${TABLES}`);
  const printed = Array.from(log.matchAll(/^\.+\\OT1\/cmr\/m\/n\/([\d.]+) (\d)$/gm))
    .map(([, size, digit]) => (Number(size) >= 8 ? digit : " "))
    .join("");
  expect(FIGURES.filter((each) => !printed.includes(each.slice(2)))).toEqual([]);
});

withLatex("the tables of older results compile, and so does every command that a label may use", () => {
  const labels = [
    ...Array.from(SIGNS.keys(), (sign) => `$${sign}$`),
    ...[...ACCENTS.keys(), ...FONTS.keys(), "\\sqrt", "\\frac1"].map((command) => `$x_${command}{E}$`),
    String.raw`$ {\bar v^*}^2$`,
    String.raw`$\log v'_1 \|\{\%\$\}\|\,\;\ \left(\text{a b}\right)$`,
  ];
  const sweep = formatLatex(sweepOf("search", labels, [labels.map(() => 1)]));
  expect(sweep).not.toContain("\\textbackslash");
  const results = readdirSync(KINDS).filter((name) => name.endsWith(".json"));
  compile("{article}", sweep + results.map((name) => formatLatex(stored(name), { name })).join(""));
});
