// A mixture of one-factor models, fitted by Gibbs sampling. In a segment an item is worth nothing with some chance, and
// otherwise its level is `mean + loading · f + spread · e`, where `f` and each `e` are standard normal and `f` is the buyer's own.
import { normal, type Random } from "../../base/random.js";
import { bestBy, largest, range, squaredDistance, sum, type Vector } from "../../base/vector.js";
import { chiSquare, drawnBy } from "./draws.js";

/** One item in one segment. */
export interface Taste {
  readonly zero: number;
  readonly mean: number;
  readonly loading: number;
  readonly spread: number;
}

/** The most segments at the start, the fewest answers for each of them, and the rounds of sampling. */
const CHAIN = { segments: 8, answers: 10, rounds: 30 };

/**
 * The prior's scales, as shares of an item's spread over all segments. That of `spread` is only the first, and weighs as so many
 * `answers`: it then follows the segments, down to `least`. The prior of `zero` weighs as so many answers too.
 */
const PRIOR = { mean: 2, loading: 0.5, spread: 0.25, least: 0.02, answers: 3, zero: 0.5 };

export class Segment {
  /** By item, the logarithm of the density's constant where the level is 0, and where it is not. */
  private readonly logs: readonly (readonly [number, number])[];

  constructor(
    readonly size: number,
    readonly tastes: readonly Taste[],
  ) {
    this.logs = tastes.map(({ zero, spread }) => [Math.log(zero), Math.log((1 - zero) / (spread || 1))]);
  }

  /** How likely a buyer with these levels is here, and the mean and the precision of his factor if he is. */
  fit(levels: Vector): { logChance: number; factor: number; precision: number } {
    let [precision, pull, logChance] = [1, 0, 0];
    for (let j = 0; j < levels.length; j++) {
      const { mean, loading, spread } = this.tastes[j];
      logChance += this.logs[j][levels[j] > 0 ? 1 : 0];
      if (levels[j] === 0 || spread === 0) continue;
      const slope = loading / spread;
      const residual = (levels[j] - mean) / spread;
      precision += slope * slope;
      pull += slope * residual;
      logChance -= (residual * residual) / 2;
    }
    logChance += (pull * pull) / (2 * precision) + Math.log(this.size / Math.sqrt(precision));
    return { logChance, factor: pull / precision, precision };
  }
}

interface Member {
  readonly levels: Vector;
  readonly factor: number;
}

/** Draws a buyer's segment and his factor, given his levels. */
export function placed(
  random: Random,
  segments: readonly Segment[],
  levels: Vector,
): Member & { segment: Segment } {
  const fits = segments.map((segment) => segment.fit(levels));
  const top = largest(fits.map(({ logChance }) => logChance));
  const chances = fits.map(({ logChance }) => Math.exp(logChance - top));
  const [k] = drawnBy(random, chances, 1);
  const factor = fits[k].factor + normal(random) / Math.sqrt(fits[k].precision);
  return { levels, factor, segment: segments[k] };
}

/** Item `j` among all the answers, as if they were one segment with no factor. */
function overall(answers: readonly Vector[], j: number): Taste {
  const given = answers.map((levels) => levels[j]).filter((level) => level > 0);
  const mean = sum(given) / (given.length || 1);
  const isConstant = given.every((level) => level === given[0]);
  const spread = isConstant ? 0 : Math.sqrt(sum(given.map((level) => (level - mean) ** 2)) / given.length);
  return {
    zero: (answers.length - given.length + PRIOR.zero) / (answers.length + 1),
    mean,
    loading: 0,
    spread,
  };
}

/** Draws each parameter of item `j` in a segment, given its members and the other parameters. */
function redrawn(
  random: Random,
  members: readonly Member[],
  j: number,
  all: Taste,
  last: Taste,
  usual: number,
): Taste {
  const given = members.filter(({ levels }) => levels[j] > 0);
  const zero = (members.length - given.length + PRIOR.zero * all.zero) / (members.length + PRIOR.zero);
  if (all.spread === 0) return { ...all, zero };
  const total = (term: (level: number, factor: number) => number) =>
    given.reduce((before, { levels, factor }) => before + term(levels[j], factor), 0);
  const coefficient = (scale: number, squares: number, products: number) => {
    const precision = 1 / (scale * all.spread) ** 2 + squares / last.spread ** 2;
    return products / last.spread ** 2 / precision + normal(random) / Math.sqrt(precision);
  };
  const excess = total((y, f) => y - all.mean - last.loading * f);
  const mean = all.mean + coefficient(PRIOR.mean, given.length, excess);
  const [squares, products] = [total((_, f) => f * f), total((y, f) => (y - mean) * f)];
  const loading = coefficient(PRIOR.loading, squares, products);
  const left = PRIOR.answers * (usual * all.spread) ** 2 + total((y, f) => (y - mean - loading * f) ** 2);
  return { zero, mean, loading, spread: Math.sqrt(left / chiSquare(random, PRIOR.answers + given.length)) };
}

/** The geometric mean of the segments' spreads, as a share of the items' own. Tight segments thus stay tight. */
function usualSpread(segments: readonly Segment[], all: readonly Taste[]): number {
  const terms = segments.flatMap(({ size, tastes }) =>
    tastes.flatMap(({ spread, zero }, j) =>
      spread > 0 ? [{ weight: size * (1 - zero), share: spread / all[j].spread }] : [],
    ),
  );
  const [logs, whole] = [
    sum(terms.map(({ weight, share }) => weight * Math.log(share))),
    sum(terms.map(({ weight }) => weight)),
  ];
  return Math.max(PRIOR.least, Math.exp(logs / (whole || 1)));
}

/** Some answers that lie far apart, as k-means++ picks them, so that a niche is likely to have one. */
function centresAmong(random: Random, answers: readonly Vector[], count: number): Vector[] {
  let distances = answers.map(() => 1);
  return range(count).map((k) => {
    const centre = answers[drawnBy(random, distances, 1)[0]];
    distances = answers.map((levels, i) =>
      Math.min(k > 0 ? distances[i] : Infinity, squaredDistance(centre, levels)),
    );
    return centre;
  });
}

/** One draw of the segments that may have given these answers. It starts from clusters around some of them, and a segment that empties is gone. */
export function segmentsOf(random: Random, answers: readonly Vector[]): Segment[] {
  const all = answers[0].map((_, j) => overall(answers, j));
  const count = Math.min(CHAIN.segments, Math.ceil(answers.length / CHAIN.answers));
  const centres = centresAmong(random, answers, count);
  const starts = centres.map(() => new Segment(1, all));
  let segments = starts;
  let members = answers.map((levels) => ({
    levels,
    factor: normal(random),
    segment: starts[bestBy(range(count), (k) => -squaredDistance(centres[k], levels))],
  }));
  for (let round = 0; round < CHAIN.rounds; round++) {
    const usual = round > 0 ? usualSpread(segments, all) : PRIOR.spread;
    const drawn = segments.flatMap((last) => {
      const own = members.filter(({ segment }) => segment === last);
      const tastes = last.tastes.map((taste, j) => redrawn(random, own, j, all[j], taste, usual));
      return own.length > 0 ? [new Segment(own.length, tastes)] : [];
    });
    segments = drawn;
    members = answers.map((levels) => placed(random, drawn, levels));
  }
  return segments;
}
