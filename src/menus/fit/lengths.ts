// Makes a draft shorter or longer.
import { between, bestBy, largest, minus, range, sum } from "../../base/vector.js";
import type { MenuOption } from "../../model/menu/option.js";
import type { Fitted } from "./step.js";

/** A new option is cheaper than the middle of the two that it lies between, by this share of their difference, so that it has buyers. */
const UNDERCUT = 0.02;

/** What a difference in the mean chance counts, beside one in price as a share of the highest. */
const CHANCES = 0.25;

/** So many of a draft's options, each in turn the one that is least like those before. The last is nothing, and stays last. */
export function spread(options: readonly MenuOption[], count: number): MenuOption[] {
  const dearest = largest(options.map(({ price }) => price)) || 1;
  const distance = (a: MenuOption, b: MenuOption) =>
    Math.abs(a.price - b.price) / dearest +
    (CHANCES * sum(minus(a.allocation, b.allocation).map(Math.abs))) / a.allocation.length;
  const kept = options.slice(-1);
  let distances = options.map((option) => distance(option, kept[0]));
  while (kept.length <= count && largest(distances) > 0) {
    const next = options[bestBy(range(options.length), (k) => distances[k])];
    kept.unshift(next);
    distances = distances.map((least, k) => Math.min(least, distance(options[k], next)));
  }
  return kept;
}

/** Up to `count` new options, each halfway between two whose difference in price carries the most flow. */
export function midpoints({ options, flows }: Fitted, count: number): MenuOption[] {
  const pairs = new Map<string, { low: MenuOption; high: MenuOption; gain: number }>();
  for (const { from, to, flow } of flows) {
    const [key, low, high] = [`${from} ${to}`, options[from], options[to]];
    pairs.set(key, { low, high, gain: (pairs.get(key)?.gain ?? 0) + flow * (high.price - low.price) ** 2 });
  }
  return [...pairs.values()]
    .filter(({ low, high }) => low.price < high.price)
    .sort((a, b) => b.gain - a.gain)
    .slice(0, count)
    .map(({ low, high }) => ({
      allocation: between(low.allocation, high.allocation, 0.5),
      price: low.price + (0.5 - UNDERCUT) * (high.price - low.price),
    }));
}
