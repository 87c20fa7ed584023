import { InputError } from "../../base/errors.js";
import { LIMITS } from "../../base/limits.js";
import { seededRandom, type Random } from "../../base/random.js";
import { dot, indicator, range, sum } from "../../base/vector.js";
import type { Problem } from "./problem.js";

/** A whole number from `least` to `most`, each as likely as the others. */
function uniformInteger(random: Random, least: number, most: number): number {
  return least + Math.floor(random() * (most - least + 1));
}

/** Nearly standard normal. Box–Muller's logarithm and cosine may differ between platforms; a sum does not. */
function bellCurve(random: Random): number {
  return sum(range(12).map(() => random())) - 6;
}

function checkWhole(name: string, value: number, least: number, most: number): void {
  if (!Number.isInteger(value) || value < least || value > most) {
    throw new InputError(`${name} must be a whole number from ${least} to ${most}, not ${value}`);
  }
}

/**
 * A box with lower bounds in [0.1, 1] and widths in [1, 6], cut by half-spaces in random directions. Each cut
 * lies 20 % to 70 % of the way from the box's centre to its farthest corner, so the centre stays inside.
 * Every number has two decimals, and the result depends on the arguments alone.
 */
export function randomPolytope(items: number, seed: number, cuts = 2 * items): Problem {
  checkWhole("the number of items", items, 1, LIMITS.lpItems);
  checkWhole("the seed", seed, 0, 2 ** 32 - 1);
  checkWhole("the number of cuts", cuts, 0, LIMITS.rows - 2 * items);
  const random = seededRandom(seed);
  // Whole hundredths keep the decimals short.
  const lower = range(items).map(() => uniformInteger(random, 10, 100));
  const widths = range(items).map(() => uniformInteger(random, 100, 600));
  const centre = lower.map((x, j) => x + widths[j] / 2);
  const A = [1, -1].flatMap((sign) => range(items).map((j) => indicator(items, [j], sign)));
  const b = [...lower.map((x, j) => (x + widths[j]) / 100), ...lower.map((x) => -x / 100)];
  while (A.length < 2 * items + cuts) {
    const normal = range(items).map(() => Math.round(100 * bellCurve(random)) || 0);
    const reach = dot(normal.map(Math.abs), widths) / 2;
    if (reach === 0) continue;
    const bound = dot(normal, centre) + (0.2 + 0.5 * random()) * reach;
    A.push(normal.map((x) => x / 100));
    b.push((Math.ceil(bound / 100) || 0) / 100);
  }
  return { name: `Random polytope ${seed}: ${items} items, ${cuts} cuts`, set: { type: "polytope", A, b } };
}
