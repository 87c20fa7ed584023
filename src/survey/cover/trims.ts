import { bestBy, largest, range, sum, type Vector } from "../../base/vector.js";
import type { AffineFloors } from "../../game/floors.js";
import type { Lotteries } from "../../game/lotteries.js";
import type { Alike } from "../buyers.js";
import { roughScore } from "./rough.js";

/** The buyers to leave out, by their places in a `Crowd`. */
export type Trim = Vector;

/** The buyers, the weight that may be left out, and what is to be guaranteed. */
export interface Crowd {
  readonly buyers: readonly Alike[];
  readonly spare: number;
  readonly floors: AffineFloors;
  readonly lotteries: Lotteries;
  /** Whether the means of those who are kept bind nature, as a known mean or as beliefs. */
  readonly knowsMeans: boolean;
}

/** A greedy trim takes at most about this many steps, and goes by this many of the items. */
const [MOST_STEPS, MOST_ITEMS] = [50, 12];

/** The ways to split the spare weight between the two ends that are rated, and how many of the best are proposed. */
const [MOST_SPLITS, BEST_SPLITS] = [200, 3];

/** Splits that are proposed whatever their rating, since the grand bundle may be far from the optimum. */
const EVEN_SPLITS = [0, 0.25, 0.5, 0.75, 1];

export const weightIn = ({ buyers }: Crowd, trim: Trim): number => sum(trim.map((i) => buyers[i].weight));

/** Some amounts of each buyer, with the buyers in the order of each. */
class Ranking {
  /** For each amount, the buyers from its low end and from its high end. */
  readonly ends: Vector[];
  private readonly totals: Vector;
  private readonly weight: number;

  constructor(
    private readonly crowd: Crowd,
    private readonly amounts: readonly Vector[],
  ) {
    const places = range(crowd.buyers.length);
    this.ends = amounts.flatMap((amount) => {
      const rising = places.toSorted((a, b) => amount[a] - amount[b]);
      return [rising, rising.toReversed()];
    });
    this.totals = amounts.map((amount) => this.weighted(amount, places));
    this.weight = weightIn(crowd, places);
  }

  /** The closed form without these buyers. */
  score(trim: Trim): number {
    const { amounts, crowd, ends, totals } = this;
    const isOut = new Uint8Array(crowd.buyers.length);
    for (const i of trim) isOut[i] = 1;
    const end = (side: number) =>
      amounts.map((amount, j) => amount[ends[2 * j + side].find((i) => !isOut[i]) ?? ends[2 * j][0]]);
    const left = this.weight - weightIn(crowd, trim);
    const mean = crowd.knowsMeans
      ? amounts.map((amount, j) => (totals[j] - this.weighted(amount, trim)) / left)
      : undefined;
    return roughScore(crowd.floors, { lower: end(0), upper: end(1), mean });
  }

  private weighted(amount: Vector, places: Vector): number {
    return sum(places.map((i) => this.crowd.buyers[i].weight * amount[i]));
  }
}

/** The buyers from one end who are not yet in the trim, for as long as they fit beside it. */
function runFrom(crowd: Crowd, end: Vector, trim: Trim): number[] {
  const [isOut, run] = [new Set(trim), [] as number[]];
  let room = crowd.spare - weightIn(crowd, trim);
  for (const i of end) {
    if (isOut.has(i)) continue;
    room -= crowd.buyers[i].weight;
    if (room < 0) break;
    run.push(i);
  }
  return run;
}

/** Splits of the spare weight between the lowest and the highest benchmarks. */
function byTotals(crowd: Crowd): Trim[] {
  const ranking = new Ranking(crowd, [crowd.buyers.map(({ values }) => crowd.lotteries.benchmark(values))]);
  const [rising, falling] = ranking.ends;
  const lowest = runFrom(crowd, rising, []);
  const split = (share: number): Trim => {
    const low = lowest.slice(0, Math.round(share * lowest.length));
    return [...low, ...runFrom(crowd, falling, low)];
  };
  const steps = Math.max(1, Math.min(MOST_SPLITS, lowest.length));
  const rated = range(steps + 1).map((k) => ({ share: k / steps, score: ranking.score(split(k / steps)) }));
  const best = rated.sort((a, b) => b.score - a.score).slice(0, BEST_SPLITS);
  return [...best.map(({ share }) => share), ...EVEN_SPLITS].map(split);
}

/** 1, 2, 3, 4, 6, 9, … up to `most`, which is among them, in units of `least`. */
function lengthsUpTo(most: number, least: number): number[] {
  const lengths = [];
  for (let k = 1; k * least < most; k = Math.max(k + 1, Math.floor(1.5 * k))) lengths.push(k * least);
  return most > 0 ? [...lengths, most] : [];
}

/**
 * Takes runs of buyers from the ends of the items' ranges, each time the run that gains most for its weight. A run
 * passes over buyers who tie at an end, of whom no one alone would gain anything.
 */
function byItems(crowd: Crowd, ranking: Ranking, ends: readonly Vector[], from: Trim): Trim {
  const least = Math.ceil(
    (crowd.buyers.length * crowd.spare) / weightIn(crowd, range(crowd.buyers.length)) / MOST_STEPS,
  );
  for (let trim = from; ;) {
    const before = ranking.score(trim);
    const moves = ends.flatMap((end) => {
      const run = runFrom(crowd, end, trim);
      return lengthsUpTo(run.length, Math.max(1, least)).map((length) => {
        const taken = run.slice(0, length);
        return { taken, gain: (ranking.score(trim.concat(taken)) - before) / weightIn(crowd, taken) };
      });
    });
    const best = moves.length > 0 ? bestBy(moves, ({ gain }) => gain) : undefined;
    if (!best || !(best.gain > 0)) return trim;
    trim = trim.concat(best.taken);
  }
}

/** Trims that closed forms propose, the likeliest first: by totals at either end, by item, and by both. */
export function proposedTrims(crowd: Crowd, isBox: boolean): Trim[] {
  const { buyers, lotteries } = crowd;
  // A group counts as one item, worth what its best is above cost.
  const net = buyers.map(({ values }) => lotteries.net(values));
  const columns = lotteries.groups.map((group) => net.map((x) => largest([0, ...group.map((j) => x[j])])));
  const ranking = new Ranking(crowd, columns);
  const tops = columns.map((column, j) => column[ranking.ends[2 * j + 1][0]]);
  const leading = range(tops.length)
    .sort((a, b) => tops[b] - tops[a])
    .slice(0, MOST_ITEMS);
  const ends = leading.flatMap((j) => ranking.ends.slice(2 * j, 2 * j + 2));
  const totals = byTotals(crowd);
  const half = totals[0].filter((_, k) => k < totals[0].length / 2);
  const items = [byItems(crowd, ranking, ends, []), byItems(crowd, ranking, ends, half)];
  const oneEnd = ends.map((end) => runFrom(crowd, end, []));
  return isBox ? [...items, ...totals, ...oneEnd] : [totals[0], ...items, ...totals.slice(1), ...oneEnd];
}

/** Every trim that fits, the shortest first, or null if there are more than `most`. */
export function everyTrim(crowd: Crowd, most: number): Trim[] | null {
  const trims: Trim[] = [[]];
  for (const trim of trims) {
    const room = crowd.spare - weightIn(crowd, trim);
    for (let i = (trim.at(-1) ?? -1) + 1; i < crowd.buyers.length; i++) {
      if (crowd.buyers[i].weight <= room && trims.push([...trim, i]) > most) return null;
    }
  }
  return trims;
}
