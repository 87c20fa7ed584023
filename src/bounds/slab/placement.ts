import { FLOAT, LP, TYPES } from "../../base/tolerances.js";
import { between, range, sparse, sum } from "../../base/vector.js";
import type { FloorGame } from "../../game/game.js";
import { meeting, rowSizeIn } from "../../game/moment-constraints.js";
import { Linear, Model } from "../../lp/model.js";
import { solveInTime, withSession } from "../../lp/run.js";
import { type Copy, grow } from "../../sets/lifted-set.js";
import type { Type } from "../../sets/valuation-set.js";
import type { GridSolution } from "../grid/solve.js";

/** Types for the grid LP, with the pairs whose IC rows are likely to bind. */
export interface Network {
  readonly types: Type[];
  readonly pairs: [from: number, to: number][];
}

/** Re-solves for new atoms. The points need not be the best: the grid LP judges them afterwards. */
const MOST_PASSES = 8;

/**
 * The grid LP finds nature's best weights `β` and flows `λ` for given types. This is the other half, the best types
 * for given weights and flows, each free to move in its part:
 *
 *     max a Σ β_k W(v_k) − Σ 1'Δ_k   s.t.   Δ_k ≥ β_k v_k − Σ_i λ_ik (v_i − v_k),   Δ ≥ 0
 *
 * with the floor's factor `a`, and a row on `Σ β_k φ(v_k)` for each moment constraint. Types with no flow
 * are dropped. The grid LP's bias is of the order of its steps, so each flow then
 * gets a type half way along, if either end's part holds it.
 */
export async function movedTypes(
  game: FloorGame,
  types: readonly Type[],
  { probabilities, flows, estimate }: GridSolution,
): Promise<Network> {
  const { set, floors, lotteries, features, liftedSets, clock } = game;
  const inflows = types.map((): [number, number][] => []);
  flows.forEach((row, i) => {
    for (const [k, flow] of row) if (flow > LP.tolerance) inflows[k].push([i, flow]);
  });
  const through = types.map((_, k) => probabilities[k] + sum(inflows[k].map(([, flow]) => flow)));
  const active = range(types.length).filter((k) => through[k] > LP.tolerance);
  const unit = sum(types.map(({ point }, k) => probabilities[k] * sum(point))) || set.top;
  const program = new Model("maximize");
  // The unknowns are z_k = through_k v_k, which keeps them of one size.
  const copies = new Map<number, Copy>();
  for (const k of active) {
    const { point, part = set.hull } = types[k];
    const start = part.interior.startAt(point);
    copies.set(k, liftedSets.of(part.set).embed(program, through[k] / unit, `z${k}`, start));
  }
  const gains = [...copies].map(([k, copy]) => {
    const z = copy.point;
    const drop = program.unknowns(`drop_${k}`, lotteries.groups.length);
    const above = (j: number) =>
      Linear.sum(inflows[k].flatMap(([i, flow]) => copies.get(i)?.point[j].times(flow / through[i]) ?? []));
    program.requireEach(`q_${k}`, features.items, (j) =>
      z[j].minus(above(j)).atMost(drop[lotteries.groupOf[j]]),
    );
    return copy
      .along(sparse(features.benchmark), (floors.slopeAt(estimate) * probabilities[k]) / through[k])
      .minus(Linear.sum(drop));
  });
  const means = floors.moments.map((moment) => {
    const mean = Linear.sum(
      [...copies].map(([k, { point }]) => point[moment.feature].times(probabilities[k] / through[k])),
    );
    return program.require("mean", meeting(moment, mean, moment.bound / unit), rowSizeIn(moment, unit));
  });
  program.optimize(Linear.sum(gains).minus(program.elastic(means).times(TYPES.missing)));
  const solution = await withSession(set.solver.open(program), async (session) => {
    for (let pass = 1; ; pass++) {
      const found = await solveInTime(session, clock, "for nature's types");
      const grown = [...copies.values()].filter(
        (copy) => pass < MOST_PASSES && grow(copy, found, TYPES.moveGain / copies.size),
      );
      if (grown.length === 0) return found;
    }
  });

  const network: Network = { types: [], pairs: [] };
  const places = new Map<number, number>();
  for (const [k, copy] of copies) {
    const point = features.valuationOf(copy.pointIn(solution));
    places.set(k, network.types.push({ point, part: types[k].part }) - 1);
  }
  for (const [k, to] of places) {
    for (const from of inflows[k].flatMap(([i]) => places.get(i) ?? [])) {
      const ends = [from, to].map((i) => network.types[i]);
      const point = between(ends[0].point, ends[1].point, 0.5);
      const holder = ends.find(
        ({ part }) => ends[0].part === ends[1].part || part?.interior.contains(point, FLOAT.sum),
      );
      network.pairs.push([from, to]);
      if (!holder) continue;
      const middle = network.types.push({ point, part: holder.part }) - 1;
      network.pairs.push([from, middle], [middle, to]);
    }
  }
  network.types.push(...(game.slaterPoint?.types ?? []));
  return network;
}
