// The search within one family of lots, in passes that each narrow its bracket.
import { attempt } from "../../base/attempt.js";
import { FLOAT } from "../../base/tolerances.js";
import { clamp, dot, range, sum, thinned } from "../../base/vector.js";
import type { Job } from "../../bounds/bracket.js";
import { type FloorGame, timed } from "../../game/game.js";
import { monopoly } from "../../menus/prices/monopoly.js";
import { groupsIn, type Lot } from "../../model/lots.js";
import type { Type } from "../../sets/valuation-set.js";
import { type Floor, surveyAt } from "../rating/rate.js";
import { marginOf } from "../tariffs/lot.js";
import { type Answer, BuyersProgram } from "../tariffs/on-buyers.js";
import { axesOf, saleOverPlane } from "../tariffs/over-plane.js";
import { finer, levelsAt, postedAt, type Sale, type Scale, withinOne } from "../tariffs/tariff.js";
import { type Demand, demandAmong, demandOf, packing } from "./demand.js";
import { type Effort, type Member, memberOf, onSale } from "./member.js";

/** The knots of all lots together, and those of each lot at first. A finite set has one at each value if they fit. */
const KNOTS = { most: 1_200, first: 64, fewestPerLot: 8, mostPerLot: 24 };

/** The rounds of one pass, the most buyers who join in one, and the most without a weight whom nature keeps. */
const ROUNDS = { most: 40, joining: 150, spare: 30 };

/** Two passes must narrow a bracket to this share, or there is no third. */
const GAINING = 0.7;

/** Under known chances no random price beats each lot's best posted one (Myerson). */
export function saleUnderPrior(job: Job, lots: readonly Lot[]): Sale {
  const { set, lotteries, referee, clock } = job;
  const nets = set.points.map((v) => lotteries.net(v));
  const best = lots.map((lot) => {
    clock.checkLastCall();
    return monopoly(
      nets.map((x) => marginOf(job, lot, x)),
      referee.checked.goal.probabilities,
    );
  });
  const { chances } = packing(
    job,
    lots,
    best.map(({ revenue }) => Math.max(0, revenue)),
  );
  const tariffs = best.map(({ price }, l) => postedAt(price, chances[l]));
  return {
    lots,
    tariffs: withinOne(
      tariffs,
      lots.map((lot) => groupsIn(lotteries, lot)),
    ),
  };
}

export const demandOfPrior = (job: Job): Demand | null => demandOf(job, () => undefined);

/** A knot at each of a finite set's values, which loses nothing. If there are too many, some of them, with slopes between. */
function scaleOnPoints(job: Job, lot: Lot, most: number): Scale {
  const values = job.liftedSets.points.map((x) => marginOf(job, lot, x));
  const all = [...new Set(values)].filter((y) => y > 0).sort((a, b) => a - b);
  const hasSlopes = all.length > most;
  const knots = hasSlopes
    ? range(most).map((k) => all[Math.round((k * (all.length - 1)) / (most - 1))])
    : all;
  return { knots, jumps: new Set(knots), hasSlopes };
}

export class Family {
  /** The width of the bracket that each pass has found by itself. */
  readonly widths: number[] = [];
  private hasFinerScales = true;
  private scales?: readonly Scale[];
  /** The buyers who have held some sale down, and those among them whom nature last gave a weight. */
  private buyers: readonly Type[];
  private support: readonly Type[] = [];
  /** What the last pass earned from them. */
  private score = Infinity;

  constructor(
    readonly lots: readonly Lot[],
    /** With these buyers, some distribution meets the beliefs. */
    private readonly start: readonly Type[],
  ) {
    this.buyers = start;
  }

  get isWorthAPass(): boolean {
    const { hasFinerScales, widths } = this;
    return (
      hasFinerScales && (widths.length < 3 || widths[widths.length - 1] < GAINING * widths[widths.length - 3])
    );
  }

  /** A sale that needs no search of the set. Null for a finite set, and for lots that overlap. */
  async overPlane(job: Job & FloorGame, work: number, effort: Effort): Promise<Member | null> {
    const { lots } = this;
    const used = sum(lots.map((lot) => groupsIn(job.lotteries, lot).length));
    if (job.set.parts.length === 0 || used > job.lotteries.groups.length) return null;
    const sale = await saleOverPlane(timed(job, 1 / 2, work), lots);
    return sale && memberOf(job, sale, effort, () => this.buyers, sale);
  }

  /** The best sale against the buyers whom it calls for, on finer scales than the last pass had. */
  async againstBuyers(job: Job & FloorGame, work: number, effort: Effort): Promise<Member | null> {
    const [{ lots }, { lotteries, features }] = [this, job];
    this.hasFinerScales = false;
    const scales = (this.scales ??= this.firstScales(job));
    const [search, buyers, known] = [timed(job, 1 / 2, work), [] as Type[], new Set<string>()];
    const benchmarks = this.buyers.map((buyer) => dot(features.benchmark, features.of(buyer)));
    const program = new BuyersProgram(
      search,
      scales,
      lots.map((lot) => groupsIn(lotteries, lot)),
      benchmarks,
    );
    const join = (buyer: Type) => {
      const at = features.of(buyer);
      const key = String(at.map((x) => x.toPrecision(10)));
      if (known.has(key) && buyer.part) return;
      known.add(key);
      buyers.push(buyer);
      // A buyer who is on a knot pays its jump, however his worth rounds.
      const marginAt = (lot: Lot) => marginOf(job, lot, at) * (buyer.part ? 1 + FLOAT.gain : 1);
      program.admit(
        at,
        lots.map((lot, l) => levelsAt(scales[l].knots, marginAt(lot))),
      );
    };
    let last: Answer | undefined;
    let best: (Answer & { shown: Floor }) | undefined;
    await attempt(job.clock, async () => {
      this.buyers.forEach(join);
      for (let round = 0, size = 0; round < ROUNDS.most && buyers.length > size; round++) {
        [size, last] = [buyers.length, await program.solve()];
        const read = onSale(search, { lots, tariffs: last.tariffs }, effort);
        if (!read) return;
        const shown = await surveyAt(search, read.surveyor, last, effort.room);
        if (!best || shown.score >= best.shown.score) best = { ...last, shown };
        thinned(shown.payers, ROUNDS.joining).forEach(join);
      }
    });
    program.dispose();
    if (!last) return null;
    const { weights, isTight, tariffs, score } = last;
    this.score = score;
    // The seller may answer nature with a price between two knots, against which other tight buyers are of more use.
    const spare = buyers.filter((_, i) => weights[i] === 0 && isTight(i));
    this.support = [...buyers.filter((_, i) => weights[i] > 0), ...thinned(spare, ROUNDS.spare)];
    this.buyers = [...new Set([...this.start, ...this.support, ...buyers.slice(-KNOTS.most)])];
    const next = scales.map((scale, l) => (scale.hasSlopes ? finer(scale, tariffs[l], 2, true) : scale));
    const [before, after] = [scales, next].map((all) => sum(all.map(({ knots }) => knots.length)));
    if (after <= KNOTS.most) this.scales = next;
    this.hasFinerScales = before < after && after <= KNOTS.most;
    const found = best ?? last;
    return memberOf(job, { lots, tariffs: found.tariffs }, effort, () => buyers, found);
  }

  /** Nature's answer to the last pass, if that could hold the family under this `ceiling`. */
  demand(job: Job & FloorGame, ceiling: number): Promise<Demand | null> {
    const core = job.slaterPoint?.types ?? [];
    return this.support.length > 0 && this.score < ceiling
      ? demandAmong(job, this.lots, [...new Set([...this.support, ...core])])
      : Promise.resolve(null);
  }

  private firstScales(job: Job): Scale[] {
    const { lots } = this;
    if (job.set.parts.length === 0)
      return lots.map((lot) =>
        scaleOnPoints(job, lot, Math.max(KNOTS.mostPerLot, Math.floor(KNOTS.most / lots.length))),
      );
    const count = clamp(Math.floor(KNOTS.first / lots.length), KNOTS.fewestPerLot, KNOTS.mostPerLot);
    return axesOf(job, lots).map((axis) => axis.scale(count));
  }
}
