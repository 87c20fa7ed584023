// How long each move lasts. The knots are the unknowns here, so a change is found itself and not a cluster around it.
import { LP, PHASES } from "../base/tolerances.js";
import {
  magnitude,
  minus,
  mixed,
  range,
  scaled,
  smallest,
  sparse,
  sum,
  type Vector,
} from "../base/vector.js";
import type { ConvexGame } from "../bounds/ladder/game.js";
import { Linear, Model } from "../lp/model.js";
import type { Move, Moves } from "./moves.js";
import { solveOver } from "./solve-over.js";

/** The best ladder that some moves allow. It has a knot, an allocation and rates for each of them, the tail included. */
export interface Schedule extends Moves {
  readonly knots: Vector;
  readonly allocations: readonly Vector[];
  /** In units of the slope. Where a move has several, their mean. */
  readonly rates: readonly Vector[];
  /** What the ladder earns from nature's best answer to it. */
  readonly score: number;
}

/** Each round divides the step by this, and tries so many steps on each side of a knot. */
const ZOOM = 8;
/** Beyond those, the places that are tried spread out by this factor, up to this distance. */
const [SPREAD, FARTHEST] = [4, 8];
const MOST_ROUNDS = 40;

/** The places that are tried, as distances from a knot, from the latest to the earliest. */
function offsetsFor(step: number): number[] {
  const later = range(ZOOM).map((i) => (i + 1) * step);
  for (let far = SPREAD * ZOOM * step; far < FARTHEST; far *= SPREAD) later.push(far);
  return [...later.toReversed(), 0, ...scaled(later, -1)];
}

/** `m = rise · exp(−τ)` for a knot that is tried at these places, and `∫ τ dm`, by the tangents at those. */
function massAt(program: Model, name: string, rise: number, places: Vector): { mass: Linear; gain: Linear } {
  const edges = [
    0,
    ...places.slice(1).map((place, i) => rise * Math.exp(-(place + places[i]) / 2)),
    Infinity,
  ];
  const pieces = program.unknowns(name, places.length, (i) => ({ upper: edges[i + 1] - edges[i] }));
  const mass = program.unknown(name);
  program.require(name, Linear.sum(pieces).equals(mass));
  return { mass, gain: Linear.dot(places, pieces) };
}

/**
 * With the slope `a`, the seller picks `q_0` and a length for each rate, so as to keep `q` a lottery and minimize
 *
 *     σ(−q_0) / a + η_0 + Σ_k (η_k − η_{k−1}) exp(−τ_k)
 *
 * The heights rise, so that is convex. With each `τ_k` among the places around its guess, the dual is an LP:
 *
 *     max  η_0 + Σ_k m_k (1 + τ_k) − Σ_k 1'Δ_k / a     with   m_k = (η_k − η_{k−1}) exp(−τ_k)
 *     s.t. z_entry ∈ V,   ρ·z_k ≥ Σ_{i>k} m_i for each rate of move k,   Δ_k ≥ z_{k−1} − z_k,   Δ ≥ 0
 *
 * Its duals are `q_0 / a` and the lengths. A chance can meet 0 or 1 only where it turns, so elsewhere `z` stays as it is.
 */
async function solveAround(game: ConvexGame, { moves, slope, unit }: Moves, step: number): Promise<Schedule> {
  const [{ set, floors, lotteries }, program, offsets] = [game, new Model("maximize"), offsetsFor(step)];
  const entry = set.embed(program, 1 / unit, "entry");
  const [drops, masses, gains] = [[] as Linear[], [] as Linear[], [] as Linear[]];
  const falls = (move: Move | undefined, items: Vector) =>
    !move || move.rates.some((rates) => sum(items.map((j) => rates[j])) < 0);
  const riseAt = (k: number) => (moves[k].height - moves[k - 1].height) / unit;
  const lengthRows: number[][] = [];
  const z = lotteries.groupOf.map(() => new Linear());
  for (let k = moves.length - 1; k >= 0; k--) {
    const [before, after] = [k > 0 ? moves[k - 1] : undefined, moves.at(k + 1) && moves[k]];
    for (const [g, items] of lotteries.groups.entries()) {
      const drop = falls(after, items) ? program.unknown(`drop_${k}_${g}`) : new Linear();
      drops.push(drop);
      for (const j of items)
        z[j] = z[j].plus(drop).minus(falls(before, [j]) ? program.unknown(`lift_${k}_${j}`) : 0);
    }
    if (!before) break;
    const places = offsets.map((offset) => moves[k].from + offset);
    const { mass, gain } = massAt(program, `mass_${k}`, riseAt(k), places);
    masses.push(mass);
    gains.push(gain);
    lengthRows[k - 1] = program.requireEach(`length_${k - 1}`, before.rates.length, (i) =>
      Linear.sum(masses).atMost(Linear.combined(sparse(before.rates[i]), z)),
    );
  }
  const entryRows = program.requireEach("q", z.length, (j) => entry.point[j].equals(z[j]));
  const revenue = Linear.sum(drops);
  program.optimize(Linear.sum(gains).minus(revenue.times(1 / slope)));
  const solution = await solveOver(game, program, [entry]);

  const [knots, allocations] = [[0], [entryRows.map((row) => slope * solution.duals[row])]];
  const rates = moves.map((move, k) => {
    const lengths = lengthRows.at(k)?.map((row) => Math.max(0, solution.duals[row]));
    if (!lengths) return move.rates[0];
    const [length, rises] = [sum(lengths), mixed(move.rates, lengths)];
    knots.push(knots[k] + length);
    allocations.push(allocations[k].map((q, j) => q + slope * rises[j]));
    return length > 0 ? scaled(rises, 1 / length) : move.rates[0];
  });
  // With the `τ` that each mass implies, the error is of second order in the step.
  const later = masses.toReversed().map((mass, k) => {
    const m = mass.valueIn(solution);
    return m > 0 ? m * (1 + Math.log(riseAt(k + 1) / m)) : 0;
  });
  const score = floors.scoreOf(unit * revenue.valueIn(solution), moves[0].height + unit * sum(later));
  return { moves, slope, unit, knots, allocations, rates, score };
}

/** The places of the moves that matter. Of two neighbours with all but the same rates, the shorter goes. */
function movesInUse({ knots, rates }: Schedule): number[] {
  const lengths = knots.slice(1).map((to, k) => to - knots[k]);
  const kept = range(knots.length);
  for (const k of range(lengths.length).sort((a, b) => lengths[a] - lengths[b])) {
    const place = kept.indexOf(k);
    const neighbours = kept.filter((_, i) => Math.abs(i - place) === 1);
    const apart = smallest(neighbours.map((other) => magnitude(minus(rates[other], rates[k]))));
    if (lengths[k] * apart < PHASES.negligible) kept.splice(place, 1);
  }
  return kept;
}

/** How far a round has moved the knots and the slope. A knot whose move is worth less than the LP can tell does not count. */
function distanceMoved({ moves, knots, unit, slope }: Schedule, next: number): number {
  const shifts = moves.slice(1).map(({ from, height }, k) => {
    const shift = Math.abs(knots[k + 1] - from);
    return shift * (height - moves[k].height) * Math.exp(-from) > LP.accurate * unit ? shift : 0;
  });
  return magnitude([1 / next - 1 / slope, ...shifts]);
}

/** Closes in on the best knots, while Newton's method moves the slope, and then leaves out the moves that are not used. */
export async function scheduleOf(game: ConvexGame, start: Moves): Promise<Schedule> {
  for (let [round, guess, step] = [1, start, PHASES.steps.first]; ; round++) {
    const found = await solveAround(game, guess, step);
    const slope = game.floors.slopeAt(found.score);
    const moved = distanceMoved(found, slope);
    const isSettled = round >= MOST_ROUNDS || (step <= PHASES.steps.last && moved <= ZOOM * step);
    const placed = guess.moves.map((move, k) => ({ ...move, from: found.knots[k] }));
    const moves = isSettled ? movesInUse(found).map((k) => placed[k]) : placed;
    if (isSettled && moves.length === placed.length) return found;
    guess = { ...guess, moves, slope };
    step = Math.max(PHASES.steps.last, Math.max(step, moved) / ZOOM);
  }
}
