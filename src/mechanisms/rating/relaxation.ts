import { CELLS, FLOAT } from "../../base/tolerances.js";
import { dot, indicator, sparse, sum, type Vector } from "../../base/vector.js";
import { heightOn, type Stretch } from "../../check/curves.js";
import type { Game } from "../../game/game.js";
import { Linear } from "../../lp/model.js";
import type { LpSolution } from "../../lp/solver.js";
import type { Lot } from "../../model/lots.js";
import type { Copy, LiftedSet } from "../../sets/lifted-set.js";
import { type Probe, probeOf } from "../../sets/probe.js";

/** For each lot, the first and the last of its stretches that a cell has. */
export type Box = readonly (readonly [first: number, last: number])[];

/** A plane that parts a cell from the set is made so steep that it alone decides the cell's bound. */
export const PARTING = 2 ** 60;

/** The ends of a lot's stretches, in floating point. Stretch `k` runs from the corner `starts[k]` to the next. */
export class Corners {
  readonly worths: number[] = [];
  readonly heights: number[] = [];
  readonly starts: number[] = [];

  constructor(readonly stretches: readonly Stretch[]) {
    const { worths, heights, starts } = this;
    for (const stretch of stretches) {
      const [left, right] = [stretch.from, stretch.to].map((y) => heightOn(stretch, y)[0]);
      const before = heights.at(-1) ?? NaN;
      if (Math.abs(left - before) <= FLOAT.sum * Math.abs(left))
        heights[heights.length - 1] = Math.min(left, before);
      else this.add(stretch.from, left);
      starts.push(worths.length - 1);
      this.add(stretch.to, right);
    }
  }

  /** The least `height − slope · worth` on some of the stretches. */
  least([first, last]: Box[number], slope: number): number {
    let least = Infinity;
    for (let c = this.starts[first]; c <= this.starts[last] + 1; c++)
      least = Math.min(least, this.heights[c] - slope * this.worths[c]);
    return least;
  }

  private add(worth: number, height: number): void {
    this.worths.push(worth);
    this.heights.push(height);
  }
}

/** A cell's relaxation, solved. */
export interface Relaxed {
  /** The features of its buyer. */
  readonly at: Vector;
  readonly slopes: readonly Vector[];
  /** Whether he misses the cell, which may then be empty. */
  readonly isOutside: boolean;
  /** The stretch at which a cut would gain most, if any would. */
  readonly cut?: { readonly lot: number; readonly stretch: number };
}

/**
 * The LP that bounds a cell. Each lot's worth is a mixture `w` of its corners, so the payments give way to their convex
 * envelopes. A cell may be missed at a steep cost, and the duals of its rows are the slopes. It must be disposed of.
 *
 *     max rest·φ − Σ w height   s.t.   φ in the lifted set,   Σ w = 1,   Σ w worth = y(φ), or in a group ≥ each member's
 */
export class Relaxation {
  private readonly probe: Probe<Copy>;
  private readonly weights: readonly Vector[];
  private readonly rows: readonly Vector[];
  private readonly miss: Linear;
  private readonly objective: Linear;

  constructor(
    { features, lotteries }: Game,
    liftedSet: LiftedSet,
    unit: number,
    lots: readonly Lot[],
    private readonly corners: readonly Corners[],
    rest: Vector,
  ) {
    const probe = (this.probe = probeOf(liftedSet, unit));
    const { program } = probe;
    const mixtures = corners.map(({ worths }, l) => program.unknowns(`w${l}`, worths.length));
    this.weights = mixtures.map((own) => own.map(({ index }) => index));
    this.rows = lots.map((lot, l) => {
      // A cell ends just under a jump, where its buyer does not pay yet.
      const worths = corners[l].worths.map((y, c, all) =>
        all[c + 1] === y ? y - CELLS.underJump * Math.max(Math.abs(y), unit) : y,
      );
      const worth = Linear.dot(worths, mixtures[l], 1 / unit);
      program.require(`whole${l}`, Linear.sum(mixtures[l]).equals(1));
      return lot.map((member, m) => {
        const items = indicator(features.items, member);
        const net = probe.copy.along(sparse(items));
        return program.require(
          `worth${l}_${m}`,
          lot.length > 1 ? worth.atLeast(net) : worth.equals(net.plus(lotteries.costOf(items) / unit)),
        );
      });
    });
    this.miss = program.elastic(this.rows.flat());
    const paid = corners.map(({ heights }, l) => Linear.dot(heights, mixtures[l], 1 / unit));
    this.objective = probe.along(rest).minus(Linear.sum(paid)).minus(this.miss.times(CELLS.steepest));
  }

  /** Null if the back end fails. `precision` is the amount of money to which a curved set is approached. */
  solve(box: Box, precision: number): Relaxed | null {
    const { probe, weights, corners } = this;
    box.forEach(([first, last], l) => {
      const [from, to] = [corners[l].starts[first], corners[l].starts[last] + 1];
      weights[l].forEach((w, c) => (probe.program.variables.upper[w] = from <= c && c <= to ? Infinity : 0));
    });
    const solution = probe.tryMaximize(this.objective, precision / probe.unit);
    if (solution.status !== "optimal") return null;
    return {
      at: probe.copy.pointIn(solution),
      slopes: this.slopesIn(solution),
      isOutside: this.miss.valueIn(solution) > 0,
      cut: this.cutFor(box, solution),
    };
  }

  /** For the cell that was solved last: the slopes of a plane that parts it from the set, if it lies outside. */
  separatingSlopes(): readonly Vector[] | null {
    const solution = this.probe.tryMaximize(this.miss.times(-1));
    return solution.status === "optimal" ? this.slopesIn(solution) : null;
  }

  dispose(): void {
    this.probe.dispose();
  }

  private slopesIn({ duals }: LpSolution): Vector[] {
    return this.rows.map((own) => own.map((row) => Math.max(own.length > 1 ? 0 : -Infinity, 0 - duals[row])));
  }

  /** Between the corners that a lot mixes, the start of a stretch at which its curve is furthest above their chord. */
  private cutFor(box: Box, { values }: LpSolution): Relaxed["cut"] {
    let [best, most]: [Relaxed["cut"], number] = [undefined, 0];
    box.forEach(([first, last], lot) => {
      const [{ worths, heights, starts }, shares] = [
        this.corners[lot],
        this.weights[lot].map((w) => values[w]),
      ];
      const [from, to] = [shares.findIndex((w) => w > 0), shares.findLastIndex((w) => w > 0)];
      const worth = dot(shares, worths) / sum(shares);
      const chord = (y: number) =>
        heights[from] +
        ((heights[to] - heights[from]) * (y - worths[from])) / (worths[to] - worths[from] || 1);
      let [highest, stretch, gain] = [0, -1, 0];
      for (let k = first + 1; k <= last; k++) {
        const c = starts[k];
        if (c <= from || starts[k - 1] + 1 >= to) continue;
        const height = Math.max(heights[c], heights[starts[k - 1] + 1]) - chord(worths[c]);
        if (height > highest) [highest, stretch] = [height, k];
      }
      if (stretch >= 0) {
        // The gain is that of the two chords through this corner, at the buyer's own worth.
        const y = worths[starts[stretch]];
        const end = worths[worth < y ? from : to];
        gain = highest * Math.max(CELLS.underJump, end === y ? 1 : (worth - end) / (y - end));
      }
      if (gain > most) [best, most] = [{ lot, stretch }, gain];
    });
    return best;
  }
}
