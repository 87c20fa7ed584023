// Summarizes the CSV of a random sweep, from standard input, as the tables of docs/study.md.
import { text } from "node:stream/consumers";
import Papa from "papaparse";

type Row = Record<"items" | "lower" | "upper" | "separable" | "bundle" | "partition", number> & {
  status: string;
};

/** Well above the error of a mechanism's guarantee, 1e-7, so that a win is no artefact of rounding. */
const MARGIN = 1e-6;

const RIVALS: Record<string, (row: Row) => number> = {
  separable: (row) => row.separable,
  bundle: (row) => row.bundle,
  partition: (row) => row.partition,
  "best of the three": (row) => Math.max(row.separable, row.bundle, row.partition),
};

/** By nearest rank, so that each figure is that of one polytope. */
function quantile(sorted: number[], share: number): number {
  return sorted[Math.max(0, Math.ceil(share * sorted.length) - 1)];
}

/** Rounded down, as the shortfalls are measured from the optimum's lower bound. */
const percent = (share: number): string => `${(Math.floor(1000 * share) / 10).toFixed(1)} %`;

function summary(rows: Row[], guarantee: (row: Row) => number): string[] {
  const shortfalls = rows.map((row) => Math.max(0, 1 - guarantee(row) / row.lower)).sort((a, b) => a - b);
  const beaten = rows.filter((row) => row.lower > guarantee(row) + MARGIN).length;
  return [
    `${beaten} of ${rows.length}`,
    ...[0.5, 0.9, 1].map((share) => percent(quantile(shortfalls, share))),
  ];
}

function printTable(first: string, rows: string[][]): void {
  const header = [first, "beaten on", "median shortfall", "90th percentile", "largest"];
  console.log();
  for (const cells of [header, header.map(() => "---"), ...rows]) console.log(`| ${cells.join(" | ")} |`);
}

const csv = await text(process.stdin);
const all = Papa.parse<Row>(csv, { header: true, dynamicTyping: true, skipEmptyLines: true }).data;
const solved = all.filter((row) => row.status !== "failed");
if (solved.length === 0) throw new Error("standard input holds no solved rows of a sweep");
const closed = solved.filter((row) => row.status === "optimal").length;
const impossible = solved.filter((row) => RIVALS["best of the three"](row) > row.upper).length;

console.log(
  `${all.length} polytopes: ${closed} closed, ${solved.length - closed} open, ${all.length - solved.length} failed.`,
);
console.log(`A mechanism exceeds the optimum's upper bound on ${impossible}.`);
printTable(
  "mechanism",
  Object.entries(RIVALS).map(([name, guarantee]) => [name, ...summary(solved, guarantee)]),
);
const sizes = [...new Set(solved.map((row) => row.items))].sort((a, b) => a - b);
printTable(
  "items",
  sizes.map((items) => [
    String(items),
    ...summary(
      solved.filter((row) => row.items === items),
      RIVALS["best of the three"],
    ),
  ]),
);
if (impossible > 0 || solved.length < all.length) process.exitCode = 1;
