// Makes a draft shorter or longer.
import { between, bestBy, largest, minus, range, sum } from "../../base/vector.js";
import type { MenuOption } from "../../model/menu/option.js";
import type { Fitted, Gap } from "./step.js";

/** A new option's lottery goes this share further toward the dearer one than its price does, so that it has buyers. */
const SWEETENER = 0.04;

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

/** Up to `count` new options, in the gaps that promise most. */
export function inGaps({ options, gaps }: Fitted, count: number): MenuOption[] {
  const pairs = new Map<string, Gap>();
  for (const gap of gaps.filter(({ gain }) => gain > 0).sort((a, b) => a.gain - b.gain)) {
    const key = `${gap.from} ${gap.to}`;
    pairs.set(key, { ...gap, gain: gap.gain + (pairs.get(key)?.gain ?? 0) });
  }
  return [...pairs.values()]
    .sort((a, b) => b.gain - a.gain)
    .slice(0, count)
    .map(({ from, to, share }) => ({
      allocation: between(options[from].allocation, options[to].allocation, share + SWEETENER * (1 - share)),
      price: options[from].price + share * (options[to].price - options[from].price),
    }));
}
