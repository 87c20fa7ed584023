// The guarantee of a ladder on any set (Lemma 20), by branch and bound on the option that the buyer takes.
import { CELLS, FLOAT } from "../../base/tolerances.js";
import { bestBy, dot, largest, minus, smallest, sum, type Vector } from "../../base/vector.js";
import type { Job } from "../../bounds/bracket.js";
import { ofInformed } from "../../check/informed.js";
import { add, inner, type Interval, multiply, point, subtract, total, ZERO } from "../../check/interval.js";
import { demand, unlessRefuted } from "../../check/refuted.js";
import { isAffine } from "../../game/game.js";
import { Linear } from "../../lp/model.js";
import type { SellerLadder } from "../../model/certificate.js";
import { probeOf } from "../../sets/probe.js";
import type { Part, Type } from "../../sets/valuation-set.js";
import type { Ratable } from "./given.js";
import { Climb, middle, type Offer, offerAt, riseAt, type Rung, rungsOf } from "./ladder-options.js";
import type { Payer } from "./rate.js";
import { boundedOf } from "./reaches.js";
import { PARTING } from "./relaxation.js";

/** The function `terms·x + constant` of the net values. */
interface Affine {
  readonly terms: readonly Interval[];
  readonly constant: Interval;
}

/** The buyers of a part whose best option is on one stretch of a rung, or without a rung, who buy nothing. */
interface Cell {
  readonly part: Part;
  readonly rung?: Rung;
  readonly from: number;
  readonly to: number;
  /** The options that tempted the buyers of the cell that it was cut from. */
  readonly rivals: readonly Offer[];
}

/** The most cells of one search, and the most rivals that join one cell. */
const MOST = { cells: 20_000, rivals: 12 };

/** What holds for a cell's buyers: each pays at least both `floors`, likes `own` to within `slack` of his best, and has `limits ≤ 0`. */
function factsOf(
  { rung, from, to }: Cell,
  nothing: Offer,
): { own: Offer; slack: number; floors: Affine[]; limits: Affine[] } {
  const level = (amount: number): Affine => ({
    terms: nothing.chances,
    constant: point(Math.max(0, amount)),
  });
  if (!rung) return { own: nothing, slack: 0, floors: [level(0)], limits: [] };
  const own = offerAt(rung, from);
  if (rung.length === 0) return { own, slack: 0, floors: [level(own.margin[0])], limits: [] };
  const steepest = riseAt(rung, to);
  const fall = Math.min(0, multiply(steepest, point(to - from))[0]);
  return {
    own,
    slack: (Math.max(0, steepest[1]) * (to - from) ** 2 * (1 + FLOAT.sum)) / 2,
    floors: [
      level(add(own.margin, point(2 * fall))[0]),
      { terms: rung.rates, constant: subtract(rung.first.margin, rung.rise) },
    ],
    limits: [{ terms: rung.rates, constant: point(-Math.max(steepest[1], riseAt(rung, from)[1])) }],
  };
}

class LadderSearch {
  private readonly nothing: Offer;
  private readonly climb: Climb;

  constructor(
    private readonly job: Job,
    private readonly rungs: readonly Rung[],
    private readonly picks: boolean,
  ) {
    this.nothing = { chances: rungs[0].rates.map(() => ZERO), margin: ZERO };
    this.climb = new Climb(rungs);
  }

  choiceOf({ point: v }: Type): ReturnType<Climb["choose"]> {
    const { lotteries } = this.job;
    const x = lotteries.net(v);
    const bestIn = (j: number) =>
      largest([0, ...lotteries.groups[lotteries.groupOf[j]].map((item) => x[item])]);
    return this.climb.choose(this.picks ? x.map((_, j) => bestIn(j)) : x);
  }

  payerOf(buyer: Type): Payer {
    return { ...buyer, at: this.job.features.of(buyer), paid: this.choiceOf(buyer).least };
  }

  /** Only on a rung whose margin rises can a buyer stop between its ends. */
  get cells(): Cell[] {
    const rivals = [this.rungs[0].first];
    return this.job.set.parts.flatMap((part) => [
      { part, from: 0, to: 0, rivals },
      ...this.rungs.map((rung) => ({
        part,
        rung,
        from: 0,
        to: rung.rise[1] > 0 ? rung.length : 0,
        rivals: [],
      })),
    ]);
  }

  /**
   * A proved bound on what the cell's buyers pay above `slope·φ`, from the duals of an LP whose rivals come one by one.
   *
   *     max slope·φ − paid   s.t.   paid ≥ each floor,   each limit ≤ 0, or is missed at a steep cost
   */
  bound(
    cell: Cell,
    slope: Vector,
    needed: number,
    room: number,
  ): { bound: number; payers: Payer[]; rivals: Offer[] } {
    const { features, liftedSets } = this.job;
    const { own, slack, floors, limits } = factsOf(cell, this.nothing);
    const probe = probeOf(liftedSets.of(cell.part.set, this.picks), cell.part.set.middleUnit);
    const { program, unit } = probe;
    const linear = ({ terms, constant }: Affine) =>
      probe.along(terms.map(middle)).plus(middle(constant) / unit);
    try {
      const paid = program.unknown("paid");
      const rows = floors.map((floor, i) => program.require(`floor_${i}`, linear(floor).atMost(paid)));
      const [facts, misses, rivals] = [[...floors], [] as Linear[], [] as Offer[]];
      const limit = (fact: Affine, room = 0) => {
        misses.push(program.unknown(`miss_${misses.length}`));
        rows.push(
          program.require(
            `limit_${rows.length}`,
            linear(fact)
              .plus(room)
              .atMost(misses[misses.length - 1]),
          ),
        );
        facts.push(fact);
      };
      const admit = (rival: Offer) => {
        const constant = subtract(subtract(own.margin, rival.margin), point(slack));
        limit({ terms: rival.chances.map((q, j) => subtract(q, own.chances[j])), constant });
        rivals.push(rival);
      };
      for (const fact of limits) limit(fact);
      cell.rivals.forEach(admit);
      const [objective, precision] = [
        () => probe.along(slope).minus(paid).minus(Linear.sum(misses).times(CELLS.steepest)),
        (CELLS.curved * room) / unit,
      ];
      const buyerIn = (at: Vector) => this.payerOf({ point: features.valuationOf(at), part: cell.part });
      for (let round = 0; ; round++) {
        const solution = probe.tryMaximize(objective(), precision);
        if (solution.status !== "optimal") return { bound: -Infinity, payers: [], rivals };
        const weightsIn = ({ duals }: typeof solution) => rows.map((row) => Math.max(0, duals[row]));
        const x = probe.copy.pointIn(solution).slice(0, features.items);
        const isEnough = -unit * objective().valueIn(solution) >= needed;
        const isOutside = Linear.sum(misses).valueIn(solution) > 0;
        const best = this.climb.choose(x);
        const lead =
          Math.max(0, best.utility) - (dot(own.chances.map(middle), x) - middle(own.margin)) - slack;
        if (!isEnough && !isOutside && lead > FLOAT.gain * unit && round < MOST.rivals) {
          admit(best.utility > 0 ? offerAt(this.rungs[best.rung], best.at) : this.nothing);
          continue;
        }
        const weights = weightsIn(solution);
        let bound = this.proved(cell.part, slope, facts, weights, floors.length);
        if (bound >= needed) return { bound, payers: [], rivals };
        const payers = [buyerIn(probe.copy.pointIn(solution))];
        const parting = isOutside ? probe.tryMaximize(Linear.sum(misses).times(-1)) : null;
        if (parting?.status === "optimal") {
          const steep = weightsIn(parting).map((weight, i) => (i < floors.length ? 0 : PARTING * weight));
          bound = Math.max(bound, this.proved(cell.part, slope, facts, steep, floors.length));
        }
        // A buyer on the cell's edge may as well take the rival. One a little inside it does not.
        for (const row of rows.slice(floors.length + limits.length))
          program.rows.upper[row] -= slack / unit + CELLS.underJump;
        const inside = probe.tryMaximize(objective(), precision);
        if (inside.status === "optimal") payers.push(buyerIn(probe.copy.pointIn(inside)));
        return { bound, payers, rivals };
      }
    } finally {
      probe.dispose();
    }
  }

  /** A buyer pays at least any mixture of the floors and of 0, plus any multiples of the limits. */
  private proved(part: Part, slope: Vector, facts: readonly Affine[], found: Vector, floors: number): number {
    const { features, liftedSets, referee } = this.job;
    const whole = Math.max(1, sum(found.slice(0, floors)) * (1 + FLOAT.term));
    const weights = found.map((weight, i) => point(i < floors ? weight / whole : weight));
    const terms = this.nothing.chances.map((_, j) =>
      inner(
        weights,
        facts.map((fact) => fact.terms[j]),
      ),
    );
    const direction = slope.map((a, i) => subtract(point(a), terms.at(i) ?? ZERO));
    const { multipliers } = liftedSets
      .of(part.set, this.picks)
      .support(minus(slope, features.padded(terms.map(middle))));
    const bound = unlessRefuted(() => {
      demand(!this.picks || slope.slice(0, features.items).every((a) => a >= 0), "Lemma 12 does not apply");
      const height = referee.checked.height(boundedOf(this.job, part), direction, multipliers, this.picks);
      return subtract(
        inner(
          weights,
          facts.map(({ constant }) => constant),
        ),
        point(height),
      )[0];
    });
    return bound ?? -Infinity;
  }
}

export function ratableLadder(
  job: Job,
  ladder: Pick<SellerLadder, "knots" | "allocations" | "prices" | "picks">,
): Ratable {
  const search = new LadderSearch(job, rungsOf(ladder), ladder.picks ?? false);
  const { checked } = job.referee;
  const listed = job.set.points.map((v) => search.payerOf({ point: v }));
  return {
    payerOf: (buyer) => search.payerOf(buyer),
    mostPaidBy: (buyer) => search.choiceOf(buyer).most,
    loss: 0,
    surveyor:
      ({ clock, floors, set }, room) =>
      async (slope, needed) => {
        const excessOf = ({ at, paid }: Payer) => paid - dot(slope, at);
        const payers = listed.length > 0 ? [bestBy(listed, (payer) => -excessOf(payer))] : [];
        const features = checked.featuresOfPoints();
        const bounds = listed.map(
          ({ paid }, i) => subtract(point(paid), inner(slope.map(point), features[i]))[0],
        );
        const [queue, open] = [search.cells, [] as Payer[]];
        for (const cell of queue) {
          await clock.breathe();
          clock.checkLastCall();
          const {
            bound,
            payers: found,
            rivals,
          } = search.bound(cell, slope, needed, room * floors.rateAt(set.low));
          const worst = found.length > 0 ? bestBy(found, (payer) => -excessOf(payer)) : undefined;
          if (worst && excessOf(worst) < needed) payers.push(worst);
          const isSettled =
            !worst || bound >= needed || excessOf(worst) - bound <= CELLS.settled * (needed - bound);
          const half = (cell.from + cell.to) / 2;
          const mayCut = cell.to - cell.from > CELLS.underJump && queue.length < MOST.cells && !clock.isLate;
          if (!isSettled && mayCut)
            queue.push({ ...cell, to: half, rivals }, { ...cell, from: half, rivals });
          else bounds.push(bound);
          if (!isSettled && !mayCut && bound > -Infinity)
            open.push({ ...worst, paid: bound + dot(slope, worst.at) });
        }
        const intercept = smallest(bounds);
        const chances = checked.goal.probabilities.map(point);
        const scoreOf = () =>
          !isAffine(job)
            ? (inner(
                chances,
                listed.map(({ paid }) => point(paid)),
              )[0] /
                total(chances)[1]) *
              (1 - FLOAT.term)
            : ofInformed(checked, checked.scoreOfFloor(slope, intercept));
        return {
          intercept,
          payers,
          unproved: open.length > 0 ? bestBy(open, (payer) => -excessOf(payer)) : undefined,
          prove: () => ({ score: unlessRefuted(scoreOf) ?? -Infinity }),
        };
      },
  };
}
