// A table's buyers as a random sample of people.
import { seededRandom } from "../base/random.js";
import { range, sum } from "../base/vector.js";
import type { Buyers } from "../model/options.js";
import type { Interval } from "../model/result.js";
import { areCounts, buyersAt } from "./buyers.js";

/** For each row, how many people it stands for, and the weight of each of them. */
function peopleOf(buyers: Buyers, isCounted = areCounts(buyers)): { count: number; weight: number }[] {
  return buyers.values.map((_, i) => {
    const weight = buyers.weights?.[i] ?? 1;
    return isCounted ? { count: weight, weight: 1 } : { count: Math.sign(weight), weight };
  });
}

export const headCount = (buyers: Buyers): number => sum(peopleOf(buyers).map(({ count }) => count));

/** How many people of equal weight would tell as much (Kish). */
export function effectiveCount(buyers: Buyers): number {
  const people = peopleOf(buyers);
  const moment = (power: number) => sum(people.map(({ count, weight }) => count * weight ** power));
  return moment(1) ** 2 / moment(2);
}

/** Some people, and an amount for each of their rows. */
export interface Measured {
  readonly buyers: Buyers;
  readonly amounts: readonly number[];
}

/** The 97.5 % point of Student's t: from a table up to four degrees of freedom, and then by Fisher's expansion. */
function student(degrees: number): number {
  if (degrees < 5) return [12.706, 4.303, 3.182, 2.776][Math.max(0, Math.floor(degrees) - 1)];
  return 1.959964 + 2.372272 / degrees + 2.8225 / degrees ** 2 + 2.5558 / degrees ** 3;
}

/**
 * The mean amount over `buyers`, of whom these are the parts, and Student's interval for it in the market. The standard
 * error is that of a weighted mean, times `widening`. It takes two people.
 */
export function estimateOf(
  buyers: Buyers,
  parts: readonly Measured[],
  widening = 1,
): { mean: number; interval: Interval } {
  const people = parts.flatMap((part) =>
    peopleOf(part.buyers, areCounts(buyers)).map((each, i) => ({ ...each, amount: part.amounts[i] })),
  );
  const total = (term: (weight: number, amount: number) => number) =>
    sum(people.map(({ count, weight, amount }) => count * term(weight, amount)));
  const [heads, whole] = [total(() => 1), total((weight) => weight)];
  const mean = total((weight, amount) => weight * amount) / whole;
  const variance =
    (total((weight, amount) => ((weight / whole) * (amount - mean)) ** 2) * heads) / (heads - 1);
  const reach = widening * student(effectiveCount(buyers) - 1) * Math.sqrt(variance);
  return { mean, interval: [mean - reach, mean + reach] };
}

/** Deals the people into folds, in a seeded random order. Each fold comes with all the others, as the `rest`. */
export function foldsOf(buyers: Buyers, folds: number): { held: Buyers; rest: Buyers }[] {
  const [random, people] = [seededRandom(folds), peopleOf(buyers)];
  const keys = people.map(() => random());
  const firsts: number[] = [];
  let dealt = 0;
  for (const i of range(people.length).sort((a, b) => keys[a] - keys[b])) {
    firsts[i] = dealt;
    dealt = (dealt + people[i].count) % folds;
  }
  const only = (counts: readonly number[]): Buyers => {
    const rows = range(counts.length).filter((i) => counts[i] > 0);
    const weights = counts.map((count, i) => count * people[i].weight);
    return buyersAt({ ...buyers, ...(buyers.weights && { weights }) }, rows);
  };
  return range(folds).map((fold) => {
    const held = people.map(({ count }, i) =>
      Math.ceil((count - ((fold - firsts[i] + folds) % folds)) / folds),
    );
    return { held: only(held), rest: only(people.map(({ count }, i) => count - held[i])) };
  });
}
