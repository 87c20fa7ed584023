// Summarizes the JSON of a random sweep, from standard input, as the tables of docs/background/study.md.
import { text } from "node:stream/consumers";
import { CLASS_WORK } from "../src/base/budget.js";
import { CLASSES, type ClassName } from "../src/model/classes.js";
import type { Bracket } from "../src/model/result.js";
import { shortfallOf } from "../src/sweep/gap.js";
import type { SweepResult } from "../src/sweep/result.js";
import type { SweepRow } from "../src/sweep/row.js";

/** Well above the error of a formula's guarantee, 1e-7, so that a win is no artefact of rounding. */
const MARGIN = 1e-6;

/** On more items the default classes are not searched, so the first table leaves those sets out. */
const MOST_SEARCHED = CLASS_WORK.unasked.items;

/** The brackets of which a rival is the best. */
type Rival = (row: SweepRow) => Bracket[];

/** By nearest rank. That is monotone, so the quantiles of the two ends bracket that of the true values. */
function quantile(values: number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.max(0, Math.ceil(share * values.length) - 1)];
}

/** Rounded outward to a tenth of a percent. */
function percents(shortfalls: Bracket[], share: number): string {
  const [lower, upper] = (["lower", "upper"] as const).map((end) =>
    quantile(
      shortfalls.map((one) => 1000 * one[end]),
      share,
    ),
  );
  return `${(Math.floor(lower) / 10).toFixed(1)}–${(Math.ceil(upper) / 10).toFixed(1)} %`;
}

/** Of a rival that a row lacks, nothing is known. */
const shortfallsOf = (rows: SweepRow[], rival: Rival): Bracket[] =>
  rows.map((row) => shortfallOf(rival(row), row.optimum!, false) ?? { lower: 0, upper: 1 });

function printTable(header: string[], rows: string[][]): void {
  console.log();
  for (const cells of [header, header.map(() => "---"), ...rows]) console.log(`| ${cells.join(" | ")} |`);
}

const { rows: all } = JSON.parse(await text(process.stdin)) as SweepResult;
const solved = all.filter(({ optimum }) => optimum);
if (solved.length === 0) throw new Error("standard input holds no solved rows of a sweep");
const classes = CLASSES.filter((name) => solved.some((row) => row.classes?.[name]));

const bestOf =
  (...names: ClassName[]): Rival =>
  (row) =>
    names.flatMap((name) => row.classes?.[name] ?? []);
const formula =
  (name: keyof SweepRow["mechanisms"]): Rival =>
  ({ mechanisms: { [name]: x } }) =>
    x === undefined ? [] : [{ lower: x, upper: x }];
const RIVALS: [string, Rival][] = [
  ...classes.map((name): [string, Rival] => [`best ${name}`, bestOf(name)]),
  ["best separable or bundle", bestOf("separable", "bundle")],
  ...(["separable", "bundle", "partition"] as const).map((name): [string, Rival] => [
    `the paper's ${name}`,
    formula(name),
  ]),
];

const closed = solved.filter(({ status }) => status === "optimal").length;
const impossible = solved.filter((row) =>
  RIVALS.some(([, rival]) => rival(row).some(({ lower }) => lower > row.optimum!.upper)),
).length;
console.log(
  `${all.length} polytopes: ${closed} closed, ${solved.length - closed} open, ${all.length - solved.length} failed.`,
);
console.log(`A mechanism exceeds the optimum's upper bound on ${impossible}.`);

const itemsOf = ({ point }: SweepRow): number => point[1];
const few = solved.filter((row) => itemsOf(row) <= MOST_SEARCHED);
printTable(
  ["mechanism", "beaten on", "median shortfall", "90th percentile", "largest"],
  RIVALS.map(([name, rival]) => {
    const shortfalls = shortfallsOf(few, rival);
    const beaten = shortfalls.filter(({ lower }) => lower > MARGIN).length;
    return [name, `${beaten} of ${few.length}`, ...[0.5, 0.9, 1].map((share) => percents(shortfalls, share))];
  }),
);

const sizes = [...new Set(solved.map(itemsOf))].sort((a, b) => a - b);
const groups = [...sizes.map((items) => solved.filter((row) => itemsOf(row) === items)), solved];
const medianWidth = (rows: SweepRow[], name: ClassName): string =>
  quantile(
    rows.flatMap(bestOf(name)).map(({ lower, upper }) => upper - lower),
    0.5,
  ).toExponential(0);
printTable(
  ["median, by items", ...sizes.map(String), "all"],
  [
    ...RIVALS.map(([name, rival]) => [
      name,
      ...groups.map((rows) => percents(shortfallsOf(rows, rival), 0.5)),
    ]),
    ...classes.map((name) => [`width of best ${name}`, ...groups.map((rows) => medianWidth(rows, name))]),
  ],
);
if (impossible > 0 || solved.length < all.length) process.exitCode = 1;
