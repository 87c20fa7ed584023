import { attempt } from "../../base/attempt.js";
import type { Clock } from "../../base/clock.js";
import { seededRandom } from "../../base/random.js";
import { FLOAT } from "../../base/tolerances.js";
import { range, type Vector } from "../../base/vector.js";
import type { Scenarios } from "../prices/scenarios.js";
import type { RuledList } from "./ruled-list.js";
import { Sales } from "./sales.js";

/** For each price that is free to move, a search makes so many moves. It ends sooner if it has spent its effort. */
const STAMINA = { moves: 1_500, effort: 6e8 };

/**
 * A cooling has so many moves for each free price, and a share of them start from the lowest prices. The temperature starts at up
 * to `heat` times the score over the root of the number of buyers, and reaches 0 when the share `warm` of the moves is made.
 */
const COOLING = { moves: 80, afresh: 0.3, heat: 0.3, warm: 0.75 };

/** The chances that a move changes one price only, that it goes as far as earns most, and that it then goes a step further. */
const CHANCE = { single: 0.55, best: 0.45, further: 0.2 };

/** The effort between two looks at the clock. */
const STRETCH = 2e6;

interface Scored {
  readonly point: Vector;
  readonly score: number;
  /** The sum of the margins, which decides between equal scores. */
  readonly total: number;
}

const beats = (a: Scored, b: Scored): boolean =>
  Math.abs(a.score - b.score) > FLOAT.gain * Math.min(Math.abs(a.score), Math.abs(b.score))
    ? a.score > b.score
    : a.total > b.total + FLOAT.gain * Math.abs(b.total);

/** Simulated annealing on the prices of a list under rules. It is seeded, and visits only points that meet the rules. */
export class PriceSearch {
  private readonly sales: Sales;
  private readonly random = seededRandom(1);

  constructor(
    private readonly scenarios: Scenarios,
    private readonly list: RuledList,
    combine?: boolean,
  ) {
    this.sales = new Sales(scenarios, list, combine);
  }

  /** The best point found from these, with a share of the usual work. Only the clock's end can change the answer. */
  async best(starts: readonly Vector[], share: number, clock: Clock): Promise<Vector> {
    const { scenarios, list, random } = this;
    const [free, begun] = [list.directions.length, scenarios.effort];
    const legal = starts.map((start) => list.mended(start, random) ?? list.first);
    let best = legal.map((point) => this.scored(point)).reduce((a, b) => (beats(b, a) ? b : a));
    let [made, look] = [0, 0];
    const progress = () =>
      Math.max(made / (STAMINA.moves * free), (scenarios.effort - begun) / STAMINA.effort) / share;
    const cool = async (from: Scored, heat: number) => {
      const [first, before] = [made, progress()];
      for (let at = from, done = 0; done < 1; made++) {
        if (scenarios.effort >= look) {
          await clock.tick();
          look = scenarios.effort + STRETCH;
        }
        const point = this.neighbour(at.point);
        const next = point ? this.scored(point) : at;
        const size = Number.isFinite(best.score)
          ? Math.abs(best.score) / Math.sqrt(scenarios.points.length)
          : 0;
        const temperature = size * heat * Math.max(0, 1 - done / COOLING.warm) ** 2;
        if (!(next.score < at.score + temperature * Math.log(1 - random()))) at = next;
        if (beats(at, best)) best = at;
        done = Math.max((made - first) / (COOLING.moves * free), (progress() - before) / (1 - before));
      }
    };
    await attempt(clock, async () => {
      for (let heat = 0; free > 0 && progress() < 1; heat = COOLING.heat * random())
        await cool(heat > 0 && random() < COOLING.afresh ? this.scored(list.first) : best, heat);
    });
    return best.point;
  }

  /** The same point, but a row that nobody takes costs little more than the keenest buyer would pay, as far as the rules allow. */
  async tidied(start: Vector, clock: Clock): Promise<Vector> {
    const { list, sales } = this;
    let best = this.scored(start);
    await attempt(clock, async () => {
      for (const [u, [[t, rate], ...others]] of list.directions.entries()) {
        if (others.length > 0) continue;
        await clock.tick();
        const [inside, outside] = sales.split(best.point, new Set([t]));
        const lead = inside.utility.reduce((most, x, i) => Math.max(most, x - outside.utility[i]), -Infinity);
        if (!(lead < 0 && lead > -Infinity)) continue;
        const [price, { step, offset, isFine }] = [list.priceAt(best.point, t), list.steps];
        const most = price + lead;
        // Where any price is allowed, one of two digits will do.
        const unit = isFine ? Math.max(step, 10 ** (Math.floor(Math.log10(Math.max(step, most))) - 1)) : step;
        const above = isFine ? unit * (Math.floor(most / unit + FLOAT.gain) + 1) : most + step;
        // It still covers its cost, since a new buyer may take it.
        const least = Math.max(offset, Math.min(price, list.costOf(t, this.scenarios.lotteries) + unit));
        const point = list.moved(best.point, [
          [u, this.stepsIn(Math.max(above, least) - price, FLOAT.sum * price) / rate],
        ]);
        const next = list.allows(point) ? this.scored(point) : best;
        if (!beats(best, next)) best = next;
      }
    });
    return best.point;
  }

  private scored(point: Vector): Scored {
    const paid = this.sales.paidAt(point);
    return { point, score: this.scenarios.scoreOf(paid), total: paid.reduce((a, b) => a + b, 0) };
  }

  /** The whole steps in an amount of money, which rounding may have lowered by `slack`. */
  private stepsIn(amount: number, slack: number): number {
    return Math.floor((amount + slack) / this.list.steps.step);
  }

  /** Some prices move together, to where they earn most or to where one buyer is indifferent. Others follow as the rules ask. */
  private neighbour(point: Vector): Vector | null {
    const { list, scenarios, random } = this;
    const { directions, steps } = list;
    const pick = (length: number) => Math.floor(random() * length);
    const priceOf = (u: number) => list.priceAt(point, directions[u][0][0]);
    const [one, kind] = [pick(directions.length), random()];
    const isDearer = random() < 0.5;
    const chosen = range(directions.length).filter(
      (u) => u === one || (kind > CHANCE.single && (isDearer ? priceOf(u) >= priceOf(one) : random() < 0.5)),
    );
    const [inside, outside] = this.sales.split(
      point,
      new Set(chosen.flatMap((u) => directions[u].map(([t]) => t))),
    );
    const buyer =
      (random() < 0.5 ? scenarios.worstAt(outside.paid) : undefined) ?? pick(scenarios.points.length);
    const [shift, slack] =
      random() < CHANCE.best
        ? [scenarios.bestShift(inside, outside, -priceOf(one) - steps.step, steps.step), steps.step / 2]
        : [inside.utility[buyer] - outside.utility[buyer], scenarios.ties[buyer] + FLOAT.term * priceOf(one)];
    if (shift === null || !Number.isFinite(shift)) return null;
    const whole = this.stepsIn(shift, slack);
    // A single fine step would only lengthen the digits.
    const count = steps.isFine
      ? whole
      : whole + Number(random() < CHANCE.further) || (random() < 0.5 ? 1 : -1);
    if (count === 0) return null;
    const moves = chosen.map((u) => {
      const [, rate] = directions[u][pick(directions[u].length)];
      return [u, Math.sign(rate) * Math.floor(count / Math.abs(rate))] as const;
    });
    return list.mended(list.moved(point, moves), random);
  }
}
