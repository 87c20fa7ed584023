// A finite set whose own LP is too large, or ran out of time, is bracketed from parts of it.
import { attempt } from "../../base/attempt.js";
import { SHARE } from "../../base/budget.js";
import { TYPES } from "../../base/tolerances.js";
import { bestBy, largest, range, smallest, type Sparse, sum, type Vector } from "../../base/vector.js";
import { goesByBenchmark, type Prior } from "../../game/floors.js";
import { type Game, timed } from "../../game/game.js";
import type { Type } from "../../sets/valuation-set.js";
import { logged, type Step, through, withNature } from "../bracket.js";
import { type Method, once } from "../method.js";
import { solveGrid } from "./solve.js";

/** The samples that are solved in turn, while there is time. */
const SAMPLES = [120, 1_000];
/** The most buyers in a block. */
const BLOCK = 400;

const typesAt = ({ set }: Game, places: Vector): Type[] => places.map((i) => ({ point: set.points[i] }));

/** Under a common floor, any few buyers bound the set from nature's side. The ends of the range matter most. */
const onEnds =
  (size: number): Step =>
  async (job, from) => {
    job.clock.check();
    const benchmarks = job.set.points.map((v) => job.lotteries.benchmark(v));
    const order = range(benchmarks.length).sort((a, b) => benchmarks[a] - benchmarks[b]);
    const places = range(size).map(
      (i) => order[Math.round(((1 - Math.cos((Math.PI * i) / (size - 1))) / 2) ** 2 * (order.length - 1))],
    );
    const types = [...new Map(typesAt(job, places).map((type) => [String(type.point), type])).values()];
    const solution = await solveGrid(job, types, { accuracy: TYPES.roughWidth / 10 });
    return logged(job, withNature(from, job.referee.types(types, solution)), "grid", types.length);
  };

/** Halves the buyers by their tastes, the share of each item in their total, until each block is small. */
function blocksOf(points: readonly Vector[], places: Vector): Vector[] {
  if (places.length <= BLOCK) return [places];
  const totals = places.map((i) => sum(points[i]) || 1);
  const tastes = points[0].map((_, j) => places.map((i, k) => points[i][j] / totals[k]));
  const taste = bestBy(tastes, (shares) => largest(shares) - smallest(shares));
  // Buyers of one taste are dealt out to both halves.
  const order = range(places.length)
    .sort((a, b) => taste[a] - taste[b] || (a % 2) - (b % 2))
    .map((k) => places[k]);
  const middle = order.length >> 1;
  return [...blocksOf(points, order.slice(0, middle)), ...blocksOf(points, order.slice(middle))];
}

/**
 * A seller who knew each buyer's block would earn no less, so the blocks' flows together bound the whole. The buyers
 * of a block that there was no time for count with their whole value. So do those with no surplus, whom no block needs.
 */
const onBlocks =
  (floors: Prior): Step =>
  async (job, from) => {
    job.clock.check();
    const [{ points }, { chances }, game] = [job.set, floors, timed(job, SHARE.blocks)];
    const flows = points.map((): Sparse => []);
    const paying = range(points.length).filter(
      (i) => chances[i] > 0 && job.lotteries.benchmark(points[i]) > 0,
    );
    if (paying.length === 0) return from;
    await attempt(game.clock, async () => {
      for (const block of blocksOf(points, paying)) {
        const among = { ...game, floors: floors.among(block.map((i) => chances[i])) };
        const found = await solveGrid(among, typesAt(job, block), {
          accuracy: TYPES.roughWidth,
          mostRounds: 1,
        });
        block.forEach((i, k) => (flows[i] = found.flows[k].map(([to, flow]) => [block[to], flow])));
      }
    });
    if (flows.every(({ length }) => length === 0)) return from;
    const nature = job.referee.types(typesAt(job, range(points.length)), { probabilities: chances, flows });
    return logged(job, withNature(from, nature), "grid", points.length);
  };

/** The seller's side is left to the hull's ladder and to the menu that is posted. */
export const inParts: Step = (job, from) => {
  const { floors, set } = job;
  if (from.grid?.complete) return Promise.resolve(from);
  const samples = goesByBenchmark(floors) ? SAMPLES.filter((size) => 2 * size < set.points.length) : [];
  const blocks = floors.kind === "prior" && set.points.length > BLOCK ? [onBlocks(floors)] : [];
  return through(job, from, ...samples.map(onEnds), ...blocks);
};

export const GRID_IN_PARTS: Method = { name: "parts", sets: ["finite"], start: once(inParts) };
