// Solves seeded random polytopes. Each must close to 1e-6, verify from its file, and have a menu that loses little.
import { range } from "../src/base/vector.js";
import { formatResult, parseResult, randomPolytope, solve, verify } from "../src/index.js";

const POLYTOPES = 200;
const SIZES = [2, 3, 4, 5, 6];
const WIDTH = 1e-6;
const MENU_LOSS = 0.01;

async function attempt(items: number, seed: number) {
  const start = performance.now();
  const result = await solve(randomPolytope(items, seed), { grid: "none" });
  const seconds = (performance.now() - start) / 1000;
  const { lower, upper } = result.optimum;
  const [width, loss] = [upper - lower, upper - (result.menu?.guarantee ?? 0)];
  const { checks } = verify(parseResult(formatResult(result)));
  const faults = [
    ...(width <= WIDTH ? [] : [`the bracket is ${width} wide`]),
    ...(loss < MENU_LOSS ? [] : [`the menu loses ${loss}`]),
    ...checks.filter(({ holds }) => !holds).map(({ reason }) => reason),
  ];
  return { width, loss, seconds, faults };
}

console.log("| items | passed | widest bracket | largest menu loss | median seconds | most seconds |");
console.log("| --- | --- | --- | --- | --- | --- |");
let failures = 0;
for (const [first, items] of SIZES.entries()) {
  const runs = [];
  for (const seed of range(POLYTOPES / SIZES.length).map((i) => first + i * SIZES.length)) {
    const run = await attempt(items, seed);
    for (const fault of run.faults) console.error(`${items} items, seed ${seed}: ${fault}`);
    runs.push(run);
  }
  const passed = runs.filter(({ faults }) => faults.length === 0).length;
  const seconds = runs.map((run) => run.seconds).sort((a, b) => a - b);
  const cells = [
    items,
    `${passed} of ${runs.length}`,
    Math.max(...runs.map(({ width }) => width)).toExponential(2),
    Math.max(...runs.map(({ loss }) => loss)).toFixed(5),
    seconds[seconds.length >> 1].toFixed(2),
    Math.max(...seconds).toFixed(2),
  ];
  console.log(`| ${cells.join(" | ")} |`);
  failures += runs.length - passed;
}
console.log(`\n${POLYTOPES - failures} of ${POLYTOPES} passed.`);
if (failures > 0) process.exitCode = 1;
