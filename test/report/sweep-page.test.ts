import { parseHTML } from "linkedom";
import { expect, test } from "vitest";
import { renderSweepReport } from "../../src/report/page/sweep.js";
import { sweepText } from "../../src/report/text/sweep.js";
import { formatLatex } from "../../src/report/latex/latex.js";
import { outcomeColumns } from "../../src/sweep/cells.js";
import type { SweepResult } from "../../src/sweep/result.js";
import { rowOf } from "../../src/sweep/row.js";

const FAILED = [null, null, null, null, null, null, "failed", "<b>empty</b>"];

function solved(lower: number, separable: number, bundle: number, partition = Math.max(separable, bundle)) {
  return [lower, lower + 1e-6, separable, 0.1, bundle, partition, "optimal", null];
}

/** Cells in the order of the columns, and then perhaps some by their names. */
const cellsOf = (list: unknown[]) =>
  Object.assign(
    {},
    ...list.map((cell, k) => (typeof cell === "object" ? cell : { [outcomeColumns({})[k]]: cell })),
  );

const best = (name: string, lower: number, upper: number) => ({
  [`best_${name}_lower`]: lower,
  [`best_${name}_upper`]: upper,
});

/** A sweep whose rows are given as in its CSV. With no labels it is a random family. */
function sweepOf(labels: string[], rows: unknown[][], objective = "ratio"): SweepResult {
  const axes = (labels.length > 0 ? labels : ["Seed", "Items"]).map((label) => ({
    path: "",
    label,
    spacing: "even",
  }));
  return {
    type: labels.length > 0 ? "varied" : "random",
    problem: { set: { type: "box", lower: [1], upper: [2] }, objective },
    axes,
    rows: rows.map((row) => rowOf(row.slice(0, axes.length), cellsOf(row.slice(axes.length)))),
  };
}

function read(...given: Parameters<typeof sweepOf>) {
  const text = renderSweepReport(sweepOf(...given), parseHTML("<html></html>").document);
  expect(text).not.toMatch(/NaN|undefined|⚠/);
  const { document } = parseHTML(text);
  const all = (selector: string) => [...document.querySelectorAll(selector)];
  return { all, texts: (selector: string) => all(selector).map((element) => element.textContent) };
}

test("one varied number gives curves, with a gap and a reason where a point failed", () => {
  const rows = [1, 2, 3, 4, 5].map((x) => [x, ...(x === 3 ? FAILED : solved(0.5 + x / 100, 0.5, 0.4))]);
  const { all, texts } = read(["Least value"], rows);
  const curves = all('[data-chart="sweep"] [aria-label="line"] path');
  expect(curves.map((curve) => curve.getAttribute("d")?.match(/M/g)?.length)).toEqual([2, 2, 2, 2, 2]);
  expect(texts(".words tbody tr > *")).toEqual(["Least value = 3", "<b>empty</b>"]);
});

test("two give a map on which each cell has its winner's colour", () => {
  const rows = [
    [1, 1, ...solved(0.5, 0.5, 0.4)],
    [1, 2, ...solved(0.5, 0.4, 0.5)],
    [2, 1, ...solved(0.5, 0.5, 0.5)],
    [2, 2, ...solved(0.6, 0.4, 0.4, 0.5)],
    [3, 1, ...FAILED],
  ];
  const { all } = read(["a", "b"], rows);
  const map = '[data-chart="sweep-winner"]';
  const names = new Map(
    all(`${map} .legend rect`).map((swatch) => [
      swatch.getAttribute("fill"),
      swatch.parentElement?.textContent,
    ]),
  );
  expect(all(`${map} [aria-label="rect"] rect`).map((cell) => names.get(cell.getAttribute("fill")))).toEqual([
    "the paper's separable",
    "the paper's bundle",
    "separable or bundle",
    "the paper's partition",
    "no value",
  ]);
  expect(all(`${map} [aria-label="dot"] circle`)).toHaveLength(1);
});

test("a random family gives the gaps by items, as shares of the optimum", () => {
  const rows = [0.5, 0.625, 1].map((lower, seed) => [seed, 2, ...solved(lower, 0.5, 0.25)]);
  const { texts } = read([], [...rows, [3, 10, ...solved(0.8, 0.25, 0.5)]]);
  expect(texts("tbody tr:nth-child(1) > *")).toEqual(["the winner", "2", "3", "2", "20", "50"]);
  expect(texts("tbody tr:nth-child(2) > *")).toEqual(["the winner", "10", "1", "1", "37.5", "37.5"]);
});

test("a class's wide bracket gives a range and two boxes, not a gap of 0", () => {
  const { texts } = read(
    [],
    [[1, 5, ...solved(0.5, 0.3, 0.4), best("separable", 0.3, 0.500001), best("bundle", 0.4, 0.4)]],
  );
  expect(texts("tbody tr:nth-child(1) > *")).toEqual(["the winner", "5", "1", "0", "0–20", "0–20"]);
  expect(texts('[data-chart="gap-best"] .legend text')).toEqual(["at least", "at most"]);
});

test("under regret the smaller guarantee wins, is rounded up, and names the axis", () => {
  const row = [0.8, 1, 1.250001, null, 2, null, "open", null];
  expect(
    read(["a", "b"], [[1, 1, ...row]], "regret").texts('[data-chart="sweep-winner"] .legend text')[0],
  ).toBe("separable as found");
  expect(read(["a"], [[1, ...row]], "regret").texts('[data-chart="sweep"] text')).toEqual(
    expect.arrayContaining(["Worst-case regret", "optimum, upper bound"]),
  );
  const text = sweepText(
    sweepOf(
      ["a"],
      [
        [1, ...row],
        [2, ...FAILED],
      ],
      "regret",
    ),
  );
  // The gap is 0.25 of the upper bound 1, and 0.45 of the lower bound 0.8.
  expect(text).toMatch(/^1 +0\.8 +1 +25–56 +separable +\(open\)$/m);
  expect(text).toMatch(/^1 +1\.2501 +2$/m);
  expect(text).not.toMatch(/paper|the best/);
  expect(text).toContain("Failed at a = 2: <b>empty</b>");
});

test("with no mechanism there is the optimum alone, and a sweep with no answer has no plot", () => {
  const alone = [1, 1, 2, 2, null, null, null, null, "optimal", null];
  expect(read(["a", "b"], [alone]).texts("h3")).toEqual(["The optimum"]);
  expect(read(["a"], [[1, ...FAILED]]).all("svg")).toHaveLength(0);
});

test("with classes, the gap and the winner are theirs, and the paper's formulas stand apart", () => {
  const parts = { best_partition_parts: "{<a>, b} {c}" };
  const rows = [
    // The formula for separate selling is far short, where its class is optimal.
    [
      1,
      ...solved(0.5, 0.3, 0.4),
      best("separable", 0.499, 0.500001),
      best("bundle", 0.4, 0.401),
      best("partition", 0.4995, 0.500001),
    ],
    [
      2,
      ...solved(0.5, 0.3, 0.4),
      best("separable", 0.39, 0.41),
      best("bundle", 0.4, 0.401),
      best("partition", 0.4, 0.41),
    ],
    [
      3,
      ...solved(0.5, 0.3, 0.4),
      best("separable", 0.39, 0.41),
      best("bundle", 0.4, 0.401),
      best("partition", 0.45, 0.46),
      parts,
    ],
  ];
  const sweep = sweepOf(["x"], rows);
  const text = sweepText(sweep, { verbose: true });
  expect(text).toMatch(/^1 .* 0–0\.1 +separable\n2 .* 18–20 +separable or bundle\n3 .* 8–10 +partition$/m);
  expect(text).toMatch(/^3 +\[0\.39, 0\.41\] .* \{<a>, b\} \{c\}\n\nThe paper's formulas/m);
  expect(formatLatex(sweep)).toContain(String.raw`\{\textless{}a\textgreater{}, b\} \{c\}`);
  const { texts } = read(["x"], rows);
  expect(texts("td")).toContain("{<a>, b} {c}");
  expect(texts('[data-chart="sweep-gap"] .legend text')).toEqual(
    expect.arrayContaining(["best separable", "the paper's separable"]),
  );
});

test("under regret a class is beaten where its lower end is above another's upper end", () => {
  const row = [
    1,
    1,
    1,
    null,
    null,
    null,
    null,
    "optimal",
    null,
    best("separable", 1.3, 1.4),
    best("bundle", 1.1, 1.25),
  ];
  expect(sweepText(sweepOf(["x"], [row], "regret"))).toMatch(/^1 .* 10–25 +bundle$/m);
});
