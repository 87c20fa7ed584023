// Price lists against published optima: `npm run price-lists -- FOLDER [SECONDS] [NAME]`. FOLDER holds a table of buyers for each
// instance, and FOLDER.json lists them: `file`, `costs`, and the `profit` per buyer and `seconds` of the solver to compare with.
import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { designMenu } from "../src/index.js";

const [folder, seconds = "5", name = ""] = process.argv.slice(2);
if (!folder) {
  console.error("usage: npm run price-lists -- FOLDER [SECONDS] [NAME]");
  process.exit(2);
}
const instances = JSON.parse(readFileSync(`${resolve(folder)}.json`, "utf8")).filter(({ file }) =>
  new RegExp(name).test(file),
);

/** The mean profit of a list, by trying every set of its rows on every buyer. It shares no code with the search or the checker. */
function profitOf(rows, points, costs) {
  const prices = new Map([[0, 0]]);
  for (const { allocation, price } of rows) {
    const row = allocation.reduce((mask, has, j) => mask | (has << j), 0);
    for (const [mask, paid] of [...prices])
      prices.set(mask | row, Math.min(paid + price, prices.get(mask | row) ?? Infinity));
  }
  const sumIn = (mask, amounts) => amounts.reduce((total, x, j) => total + ((mask >> j) & 1) * x, 0);
  const profits = points.map((v) => {
    const choices = [...prices].map(([mask, paid]) => [sumIn(mask, v) - paid, paid - sumIn(mask, costs)]);
    const most = Math.max(...choices.map(([utility]) => utility));
    return Math.max(...choices.filter(([utility]) => utility > most - 1e-11).map(([, profit]) => profit));
  });
  return profits.reduce((a, b) => a + b) / points.length;
}

const rows = [];
for (const { file, costs, profit, seconds: theirs } of instances) {
  const lines = readFileSync(join(folder, file), "utf8").trim().split("\n");
  const points = lines.slice(1).map((line) => line.split(",").map(Number));
  const set = { type: "points", points, probabilities: points.map(() => 1 / points.length) } as const;
  const [started, used] = [performance.now(), process.cpuUsage()];
  const { menu } = await designMenu(
    { set, costs, objective: "expected-revenue" },
    { combine: true, timeLimit: Number(seconds) },
  );
  const [wall, cpu] = [(performance.now() - started) / 1e3, process.cpuUsage(used).user / 1e6];
  if (Math.abs(profitOf(menu.options, points, costs) - menu.guarantee) > 1e-9 * profit)
    throw new Error(`${file}: the list does not earn the ${menu.guarantee} that it claims`);
  rows.push({ share: menu.guarantee / profit, wall, cpu, theirs });
  console.log(
    `${file.padEnd(44)} ${((100 * menu.guarantee) / profit).toFixed(3).padStart(7)} %`,
    `${String(menu.options.length).padStart(2)} rows, ${wall.toFixed(1)} s, ${cpu.toFixed(1)} s of CPU`,
  );
}

const sorted = (field) => rows.map((row) => row[field]).sort((a, b) => a - b);
const median = (field) => (sorted(field)[(rows.length - 1) >> 1] + sorted(field)[rows.length >> 1]) / 2;
const counted = (least) => rows.filter(({ share }) => share >= least).length;
console.table({
  "median share of the published profit, %": Number((100 * median("share")).toFixed(3)),
  "least share, %": Number((100 * sorted("share")[0]).toFixed(3)),
  instances: rows.length,
  "within 1 %": counted(0.99),
  "within 0.01 %": counted(0.9999),
  "ahead by 0.01 %": counted(1.0001),
  "median seconds": Number(median("wall").toFixed(1)),
  "median seconds of CPU": Number(median("cpu").toFixed(1)),
  "median published seconds, on another machine": median("theirs"),
});
