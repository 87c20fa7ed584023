// Closes brackets on unions: `npm run unions -- [examples|random] [COUNT]`. Each result must verify from its file.
import { readFileSync } from "node:fs";
import { range } from "../src/base/vector.js";
import { formatResult, parseResult, solve, verify } from "../src/index.js";
import { randomProblem } from "../test/api/random-problems.js";

const EXAMPLES = { "l-shape": 1e-4, "two-segments": 5e-4, "opposed-tastes": 3e-4 };

/** The seeds of `npm run campaign` that give unions. */
const SEEDS = range(5001).filter((seed) => seed > 0 && randomProblem(seed).kind === "union");

const [group, count = SEEDS.length] = process.argv.slice(2);
let failures = 0;

async function attempt(name: string, problem, options) {
  const start = performance.now();
  const result = await solve(problem, options);
  const seconds = (performance.now() - start) / 1000;
  const text = formatResult(result);
  const written = performance.now();
  const { valid } = verify(parseResult(text));
  const checking = (performance.now() - written) / 1000;
  const faults = [
    ...(result.status === "optimal" ? [] : ["the bracket is open"]),
    ...(valid ? [] : ["the result does not verify"]),
    ...(checking < seconds ? [] : ["verify is slower than the solve"]),
  ];
  if (faults.length > 0) console.error(`${name}: ${faults.join("; ")}`);
  failures += Number(faults.length > 0);
  return { result, seconds, checking, megabytes: text.length / 1e6 };
}

if (group !== "random") {
  console.log("| example | asked for | bracket | width | options | buyers | solve | verify | file |");
  console.log("| --- | --- | --- | --- | --- | --- | --- | --- | --- |");
  for (const [name, tolerance] of Object.entries(EXAMPLES)) {
    const problem = JSON.parse(readFileSync(new URL(`../grids/${name}.json`, import.meta.url), "utf8"));
    const { result, seconds, checking, megabytes } = await attempt(name, problem, { tolerance });
    const { optimum, seller, nature } = result;
    const cells = [
      name,
      tolerance.toExponential(),
      `[${optimum.lower.toFixed(6)}, ${optimum.upper.toFixed(6)}]`,
      (optimum.upper - optimum.lower).toExponential(1),
      seller?.type === "menu" ? seller.options.length : "",
      nature?.points.length,
      ...[seconds, checking].map((time) => `${time.toFixed(1)} s`),
      `${megabytes.toFixed(1)} MB`,
    ];
    console.log(`| ${cells.join(" | ")} |`);
  }
}

if (group !== "examples") {
  const runs = [];
  for (const seed of SEEDS.slice(0, Number(count))) {
    const { result, seconds } = await attempt(`seed ${seed}`, randomProblem(seed).problem, { grid: "none" });
    runs.push({ seed, seconds, isClosed: result.status === "optimal" });
  }
  runs.sort((a, b) => a.seconds - b.seconds);
  const at = (share: number) => runs[Math.floor(share * (runs.length - 1))];
  console.log(
    `\n${runs.filter(({ isClosed }) => isClosed).length} of ${runs.length} random unions close to the default tolerance.`,
    `Half take under ${at(0.5).seconds.toFixed(2)} s, and 95 % under ${at(0.95).seconds.toFixed(2)} s.`,
    `The slowest, seed ${at(1).seed}, takes ${at(1).seconds.toFixed(1)} s.`,
  );
}

console.log(`The peak of memory was ${Math.round(process.resourceUsage().maxRSS / 1024)} MiB.`);
if (failures > 0) process.exitCode = 1;
