// Branch and bound on the lots' worths, which finds the buyers who pay least and leaves a tree for the checker.
import { CELLS } from "../../base/tolerances.js";
import { bestBy, dot, filled, scaled, smallest, sum, type Vector } from "../../base/vector.js";
import type { Job } from "../../bounds/bracket.js";
import { type Stretch, within, type PricedLot, TIED } from "../../check/curves.js";
import { lessOwnParts, withEveryGroup } from "../../check/own-parts.js";
import { interceptOn, scoreOfCurves } from "../../check/random-prices.js";
import { unlessRefuted } from "../../check/refuted.js";
import type { Cut, FloorEvidence, Leaf, PieceCells } from "../../model/floor-evidence.js";
import { groupsIn, type Lot } from "../../model/lots.js";
import type { Part } from "../../sets/valuation-set.js";
import { ownBeliefsOf, payerOf, worthAt } from "./payments.js";
import type { Payer, Surveyor } from "./rate.js";
import { boundedOf, reachIn } from "./reaches.js";
import { type Box, Corners, PARTING, Relaxation } from "./relaxation.js";

/** A score as the checker finds it, which is −∞ if it refutes the evidence. */
export interface ProvedFloor {
  readonly score: number;
  readonly evidence: FloorEvidence;
}

/** Slopes for the lots, and the most that a buyer of the part leaves of the floor under them. */
interface Plane {
  readonly slopes: readonly Vector[];
  readonly height: number;
}

interface Cell {
  readonly box: Box;
  plane: Plane;
  /** No buyer of the cell pays less than the floor and this much. */
  bound: number;
  split?: Cut & { readonly under: Cell; readonly over: Cell };
}

/** What the work of one cell counts as, and the most buyers of a finite set that a survey lists. */
const [CELL_WORK, MOST_PAYERS] = [150, 300];

/** The checker's error in a slope's part of a direction, as a share of that slope. */
const ROUNDING = 12 * Number.EPSILON;

/** The cells of one part. It holds an LP: dispose of it. */
class Tree {
  readonly root: Cell;
  private readonly corners: readonly Corners[];
  private relaxation?: Relaxation;

  constructor(
    private readonly job: Job,
    readonly part: Part,
    private readonly lots: readonly Lot[],
    stretches: readonly (readonly Stretch[])[],
    private readonly rest: Vector,
    guess: readonly Vector[],
  ) {
    this.corners = lots.map((lot, l) => {
      const { from, to } = reachIn(job, part, lot);
      return new Corners(within(stretches[l], from, to));
    });
    const box = this.corners.map(({ stretches: { length } }) => [0, length - 1] as const);
    this.root = this.cellOf(box, { slopes: guess, height: this.support(guess).value - this.offsetOf(guess) });
  }

  /** Raises a cell's bound by its LP. Returns the buyer who holds it down, and a way to cut the cell if that would help. */
  solve(cell: Cell, needed: number, precision: number): { at: Vector; cut?: () => Cell[] } | null {
    const { job, part, lots, corners, rest } = this;
    this.relaxation ??= new Relaxation(
      job,
      job.liftedSets.of(part.set),
      part.set.middleUnit,
      lots,
      corners,
      rest,
    );
    const relaxed = this.relaxation.solve(cell.box, precision);
    if (!relaxed) return null;
    const { at, slopes, isOutside, cut } = relaxed;
    const plane = { slopes, height: dot(this.directionOf(slopes), at) - this.offsetOf(slopes) };
    Object.assign(cell, this.cellOf(cell.box, plane));
    if (isOutside && cell.bound < needed) this.tryParting(cell, this.relaxation.separatingSlopes());
    return { at, cut: cut && (() => this.split(cell, cut.lot, cut.stretch)) };
  }

  leaves(cell = this.root): Cell[] {
    return cell.split ? [...this.leaves(cell.split.under), ...this.leaves(cell.split.over)] : [cell];
  }

  get evidence(): PieceCells {
    const known = new Map<Plane, Leaf>();
    const listed = ({ split, plane }: Cell): (Cut | Leaf)[] => {
      if (split) return [{ lot: split.lot, at: split.at }, ...listed(split.under), ...listed(split.over)];
      this.job.clock.checkLastCall();
      const leaf = known.get(plane) ?? this.leafOf(plane.slopes);
      known.set(plane, leaf);
      return [leaf];
    };
    return {
      reaches: this.lots.map((lot) => reachIn(this.job, this.part, lot).evidence),
      cells: listed(this.root),
    };
  }

  dispose(): void {
    this.relaxation?.dispose();
    this.relaxation = undefined;
  }

  private cellOf(box: Box, plane: Plane): Cell {
    const least = this.corners.map((own, l) => own.least(box[l], sum(plane.slopes[l])));
    return { box, plane, bound: sum(least) - plane.height };
  }

  private split(cell: Cell, lot: number, stretch: number): Cell[] {
    const [first, last] = cell.box[lot];
    const [under, over] = [[first, stretch - 1] as const, [stretch, last] as const].map((half) =>
      this.cellOf(cell.box.with(lot, half), cell.plane),
    );
    cell.split = { lot, at: this.corners[lot].stretches[stretch].from, under, over };
    return [under, over];
  }

  /** A cell that only touches the set is empty by the tie rule, which no LP can see. The checker's arithmetic decides. */
  private tryParting(cell: Cell, direction: readonly Vector[] | null): void {
    if (!direction) return;
    const { job, part, lots, corners, rest } = this;
    const slopes = direction.map((own) => scaled(own, PARTING));
    const box = cell.box.map(([first, last], l) => corners[l].stretches.slice(first, last + 1));
    const bound = unlessRefuted(() =>
      interceptOn(job.referee.checked, boundedOf(job, part), lots, box, rest, this.leafOf(slopes)),
    );
    if (bound !== undefined && bound > cell.bound)
      Object.assign(cell, { bound, plane: { slopes, height: Infinity } });
  }

  private leafOf(slopes: readonly Vector[]): Leaf {
    return { slopes, multipliers: this.support(slopes).multipliers };
  }

  private support(slopes: readonly Vector[]) {
    return this.job.liftedSets.of(this.part.set).support(this.directionOf(slopes));
  }

  /** What the slopes leave of the floor, as a direction among the features. It errs upward, as the checker will. */
  private directionOf(slopes: readonly Vector[]): Vector {
    const direction = [...this.rest];
    this.lots.forEach((lot, l) => {
      for (const [m, member] of lot.entries())
        for (const j of member) direction[j] -= TIED * slopes[l][m] - ROUNDING * Math.abs(slopes[l][m]);
    });
    return direction;
  }

  /** Features are net values, and a bundle's worth is not. */
  private offsetOf(slopes: readonly Vector[]): number {
    const costOf = (member: Vector) => sum(member.map((j) => this.job.lotteries.costs?.[j] ?? 0));
    return sum(this.lots.map((lot, l) => (lot.length > 1 ? 0 : slopes[l][0] * costOf(lot[0]))));
  }
}

/** Each bundle takes up the floor's slope on its items. That is exact where the payments follow the floor, as the paper's do. */
function firstSlopes({ features }: Job, lots: readonly Lot[], rest: Vector): Vector[] {
  const onBenchmark = rest.at(features.items) ?? 0;
  return lots.map((lot) =>
    lot.length > 1 ? filled(lot.length, 0) : [onBenchmark + smallest(lot[0].map((j) => rest[j]))],
  );
}

/**
 * Surveys random prices with at most `mostCells` cuts each time, breadth first. A cell is left alone once its bound is
 * enough, or its buyer is nearly as bad as the bound. The score may fall `room` short, and `knots` are worths at which a variance should get tangents.
 */
export function surveyorOf(
  job: Job,
  sold: readonly PricedLot[],
  { mostCells, room, knots = [] }: { mostCells: number; room: number; knots?: readonly Vector[] },
): Surveyor<ProvedFloor> {
  const { set, features, lotteries, referee, clock } = job;
  const byGroup =
    set.parts.some((part) => part.set.zone?.varies) &&
    sold.every(({ lot }) => groupsIn(lotteries, lot).length === 1);
  const priced = byGroup ? withEveryGroup(referee.checked, sold) : sold;
  const [lots, precision] = [priced.map(({ lot }) => lot), CELLS.curved * room * job.floors.rateAt(set.low)];
  const touched = priced.map(({ curve }, l) => [...curve.map(([worth]) => worth), ...(knots.at(l) ?? [])]);
  const listed = set.points.map((point) => payerOf(job, priced, { point }));
  return async (slope, needed) => {
    const excessOf = ({ at, paid }: Payer) => paid - dot(slope, at);
    const beliefs = ownBeliefsOf(job, lots, slope, touched);
    const floor = { slope, ...(beliefs.length > 0 && { beliefs }), ...(byGroup && { byGroup }) };
    const { stretches, rest } = lessOwnParts(referee.checked, priced, floor);
    const payers = listed.filter((payer) => excessOf(payer) < needed);
    payers.sort((a, b) => excessOf(a) - excessOf(b)).splice(MOST_PAYERS);
    const [trees, open] = [[] as Tree[], [] as Payer[]];
    try {
      const queue: [Tree, Cell][] = [];
      const visit = async (tree: Tree, cell: Cell, mayCut: boolean) => {
        await clock.breathe();
        clock.spend(CELL_WORK);
        const solved = cell.bound < needed && tree.solve(cell, needed, precision);
        if (!solved || cell.bound >= needed) return;
        const payer = payerOf(job, priced, { point: features.valuationOf(solved.at), part: tree.part });
        if (excessOf(payer) < needed) payers.push(payer);
        const isSettled = excessOf(payer) - cell.bound <= CELLS.settled * (needed - cell.bound);
        if (!solved.cut)
          for (const { lot } of beliefs) touched[lot].push(worthAt(job, lots[lot], payer.point));
        else if (isSettled) return;
        else if (mayCut) queue.push(...solved.cut().map((half): [Tree, Cell] => [tree, half]));
        else open.push({ ...payer, paid: cell.bound + dot(slope, payer.at) });
      };
      for (const part of set.parts) {
        const guess = trees.at(-1)?.root.plane.slopes ?? firstSlopes(job, lots, rest);
        const tree = new Tree(job, part, lots, stretches, rest, guess);
        trees.push(tree);
        await visit(tree, tree.root, queue.length < mostCells);
        if (!tree.root.split) tree.dispose();
      }
      for (let k = 0; k < queue.length && !clock.isLate; k++)
        await visit(...queue[k], queue.length < mostCells);
    } finally {
      for (const tree of trees) tree.dispose();
    }
    const bounds = trees.flatMap((tree) => tree.leaves().map(({ bound }) => bound));
    return {
      intercept: smallest([...listed.map(excessOf), ...bounds]),
      payers,
      unproved: open.length > 0 ? bestBy(open, (payer) => -excessOf(payer)) : undefined,
      prove() {
        const pieces = set.pieces.map((): PieceCells | null => null);
        for (const tree of trees) pieces[tree.part.index] = tree.evidence;
        const evidence = { ...floor, pieces };
        return { score: provedScore(job, sold, evidence), evidence };
      },
    };
  };
}

export const provedScore = (
  { referee, clock }: Job,
  priced: readonly PricedLot[],
  evidence: FloorEvidence,
): number =>
  clock.untilLastCall(() => unlessRefuted(() => scoreOfCurves(referee.checked, priced, evidence))) ??
  -Infinity;
