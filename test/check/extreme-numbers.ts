// Puts extreme numbers into a saved result's certificates, and claims a little more than is true.
import { readdirSync, readFileSync } from "node:fs";
import { formatResult, verify } from "../../src/index.js";
import { box, finite, quickly } from "../cases/cases.js";

export const EXTREMES = [Number.MAX_VALUE, -Number.MAX_VALUE, 1e307, 1e160, 1e-160, Number.MIN_VALUE, 0, -1];

const FILES = ["format-1", "format-2"].flatMap((format) => {
  const folder = new URL(`../formats/fixtures/${format}/kinds/`, import.meta.url);
  return readdirSync(folder)
    .filter((name) => name.endsWith(".json"))
    .map((name) => [`${format}/${name}`, JSON.parse(readFileSync(new URL(name, folder), "utf8"))]);
});

/** A bound of 1 keeps a product finite, so these problems have larger ones than most of the files. */
const PROBLEMS = {
  "the optimal benchmark": { set: box([2], [10]), benchmark: "optimal", beliefs: [{ mean: "a", equal: 4 }] },
  "a deviation": {
    set: box([2], [10]),
    costs: [3],
    beliefs: [
      { mean: "a", equal: 6 },
      { deviation: "a", upper: 2 },
    ],
  },
  "a known mean on points": {
    set: finite([2], [5], [10]),
    costs: [3],
    objective: "worst-revenue",
    mean: [6],
  },
};

const SOLVED = [];
for (const [name, problem] of Object.entries(PROBLEMS))
  SOLVED.push([
    name,
    JSON.parse(formatResult(await quickly({ items: ["a"], ...problem }, { tolerance: 0.1 }))),
  ]);

/** A proof that is left out cannot fail on a number, so the proofs that remain must catch it alone. */
function withoutRegions(saved) {
  const bare = (menu) =>
    menu?.evidence && { ...menu, evidence: { ...menu.evidence, regions: [], slope: undefined } };
  return { ...saved, seller: bare(saved.seller) ?? saved.seller, menu: bare(saved.menu) };
}

/** Results of both formats, which between them have every kind of certificate. */
export const SAVED = [...FILES, ...SOLVED].flatMap(([name, saved]) => [
  [name, saved],
  ...(saved.menu?.evidence.informed ? [[`${name} without its regions`, withoutRegions(saved)]] : []),
]);

const pathsIn = (value, path) =>
  typeof value === "number"
    ? [path]
    : Object.entries(value instanceof Object ? value : {}).flatMap(([key, part]) =>
        pathsIn(part, [...path, Array.isArray(value) ? Number(key) : key]),
      );

/** The path of each number in a result's certificates. */
export function placesIn({ totals, leastBenchmark, seller, nature, anyNature, menu }) {
  const { options, evidence, limit } = menu ?? {};
  return pathsIn(
    { totals, leastBenchmark, seller, nature, anyNature, menu: { options, evidence, limit } },
    [],
  );
}

/** A copy with `x` at this path. */
export function replaced(value, [key, ...rest], x) {
  const part = rest.length > 0 ? replaced(value[key], rest, x) : x;
  return Array.isArray(value) ? value.with(key, part) : { ...value, [key]: part };
}

/**
 * The false claims that `verify` accepts with `x` at this place. Each claim lies beyond the other end of the saved
 * bracket, so it is false whatever the certificate holds. Parts that the number has no bearing on are left out, for speed.
 */
export function acceptedWith(saved, place, x) {
  const { lower, upper } = saved.optimum;
  const room = 1e-6 * Math.max(Math.abs(upper), 1e-3);
  const optimum = { lower: upper + room, upper: lower - room };
  const [part] = place;
  const kept = (name) => ([name, "totals", "leastBenchmark"].includes(part) ? saved[name] : null);
  const menu = kept("menu") && {
    ...saved.menu,
    guarantee: saved.problem.objective === "regret" ? optimum.upper : optimum.lower,
    limit: saved.menu.limit && { ...saved.menu.limit, bound: saved.menu.guarantee - room },
  };
  const nature = part === "nature" ? saved.nature : null;
  const forged = { ...saved, method: "auto", optimum, seller: kept("seller"), nature, menu };
  return verify(replaced(forged, place, place.at(-1) === "bound" ? menu.limit.bound : x))
    .checks.filter(
      ({ claim, holds }) => holds && /^(the optimum is|the menu guarantees|no menu of)/.test(claim),
    )
    .map(({ claim }) => `${place.join(".")} = ${x}: ${claim}`);
}
