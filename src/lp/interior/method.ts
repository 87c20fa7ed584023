import type { Clock } from "../../base/clock.js";
import { SolverError } from "../../base/errors.js";
import { LIMITS } from "../../base/limits.js";
import { INTERIOR } from "../../base/tolerances.js";
import { sum } from "../../base/vector.js";
import { Cholesky } from "./cholesky.js";
import { workspace } from "./dense.js";
import { type Order, orderFor, planFor } from "./fronts.js";
import { type Direction, Newton } from "./newton.js";
import { type Rows, withRoom } from "./rows.js";

/** A step goes this share of the way to the boundary. */
const STEP = 0.95;
/**
 * Gondzio's correctors: at most so many, and only while a factorization is dearer than so many multiplications per entry of `G`
 * for each. Each aims this much further, at products within this factor of their target, and is kept if it gains so much.
 * None is tried after a step that is long enough.
 */
const CORRECTORS = { most: 2, cost: 30, further: 0.2, band: 5, leastGain: 1.02, enough: 0.9 };

/** What it costs to order the variables, in multiplications for each entry of `G`. That is done anew once added rows have cost as much. */
const ORDERING = 5000;

/** The kernel's multiplications in a unit of work. */
const PER_WORK = 4000;

const stepsAlong = ({ primal, dual }: Direction): [number, number] => [
  Math.min(1, STEP * primal),
  Math.min(1, STEP * dual),
];

/**
 * Mehrotra's primal-dual interior-point method for `max c·x` subject to `G x + s = h` and `s ≥ 0`, with the duals `y`.
 * Rows may be added between steps. It never says that it is done: its caller judges each iterate.
 */
export class InteriorPoint {
  s = new Float64Array(0);
  y = new Float64Array(0);
  /** The duals after the whole of the last step, cut off at zero. They often miss their equations by less than `y`. */
  ahead = new Float64Array(0);
  private known = 0;
  private newton?: Newton;
  private cholesky?: Cholesky;
  /** The order of elimination, and what a factorization cost when it was found, and how much more those since have. */
  private ordered?: { readonly order: Order; readonly cost: number; excess: number };
  private readonly dense = workspace();

  constructor(
    readonly rows: Rows,
    private readonly c: Float64Array,
    readonly x: Float64Array,
    /** A good order of elimination, if the caller knows one. */
    private readonly order?: Order,
  ) {}

  /** The mean of the products `s y`. */
  get mu(): number {
    let total = 0;
    for (let r = 0; r < this.known; r++) total += this.s[r] * this.y[r];
    return total / this.known;
  }

  /** `c − Gᵀ y`. */
  unpaid(y: Float64Array): Float64Array {
    const rest = this.c.slice();
    this.rows.subtractTransposed(y, rest);
    return rest;
  }

  /** Takes up the rows that were added. Each gets the product `mu`, and the slack that `slackFor` gives for its own. */
  admit(mu: number, slackFor: (slack: number, unit: number) => number): void {
    const { rows } = this;
    [this.s, this.y] = [withRoom(this.s, rows.count), withRoom(this.y, rows.count)];
    for (let r = this.known; r < rows.count; r++) {
      this.s[r] = slackFor(rows.slackOf(r, this.x), rows.unit[r]);
      this.y[r] = mu / this.s[r];
    }
    this.known = rows.count;
    this.cholesky = undefined;
  }

  /** One step, toward a duality gap of no less than `leastGap`. If it throws, the iterate is as it was. */
  step(clock: Clock, leastGap = 0): void {
    const { rows, x, s, y } = this;
    const m = rows.count;
    if (!this.newton || this.newton.room < m) this.newton = new Newton(rows, s.length);
    const cholesky = this.analyse();
    try {
      cholesky.factor(this.newton.at(this), () => {
        clock.check();
      });
    } finally {
      for (const setback of this.dense.setbacks) clock.record(setback);
    }
    clock.spend(cholesky.plan.cost / PER_WORK + m);
    const best = this.direction(this.newton, cholesky, leastGap / m);
    if (!Number.isFinite(best.x.reduce((total, move) => total + move, 0)))
      throw new SolverError("the interior-point method lost its way");
    const [primal, dual] = stepsAlong(best);
    this.ahead = new Float64Array(m);
    for (let j = 0; j < x.length; j++) x[j] += primal * best.x[j];
    for (let r = 0; r < m; r++) {
      this.ahead[r] = Math.max(0, y[r] + best.y[r]);
      s[r] += primal * best.s[r];
      y[r] += dual * best.y[r];
    }
  }

  /** Predicts how far the products can fall, corrects for the second order, and then pulls the outliers among them in. */
  private direction(newton: Newton, cholesky: Cholesky, leastMu: number): Direction {
    const [{ s, y, mu }, m, { change }, unpaid] = [this, this.rows.count, newton, this.unpaid(this.y)];
    for (let r = 0; r < m; r++) change[r] = -s[r] * y[r];
    let best = newton.direction(this, unpaid, cholesky);
    const product = (r: number, primal: number, dual: number) =>
      (s[r] + primal * best.s[r]) * (y[r] + dual * best.y[r]);
    let [primal, dual] = stepsAlong(best);
    let reached = 0;
    for (let r = 0; r < m; r++) reached += product(r, primal, dual);
    const target = Math.max(leastMu, mu * Math.min(1, reached / m / mu) ** 3);
    for (let r = 0; r < m; r++) change[r] += target - best.s[r] * best.y[r];
    best = newton.direction(this, unpaid, cholesky);
    const [low, high] = [target / CORRECTORS.band, target * CORRECTORS.band];
    const affordable = cholesky.plan.cost / (CORRECTORS.cost * this.rows.start[m]);
    for (let round = 1; round <= Math.min(CORRECTORS.most, affordable); round++) {
      [primal, dual] = stepsAlong(best);
      if (Math.min(primal, dual) > CORRECTORS.enough) break;
      const [furtherPrimal, furtherDual] = [primal, dual].map((step) =>
        Math.min(1, step + CORRECTORS.further),
      );
      for (let r = 0; r < m; r++) {
        const at = product(r, furtherPrimal, furtherDual);
        if (at < low) change[r] += low - at;
        else if (at > high) change[r] += Math.max(high - at, -high);
      }
      const next = newton.direction(this, unpaid, cholesky, best);
      if (!(sum(stepsAlong(next)) > CORRECTORS.leastGain * (primal + dual))) break;
      best = next;
    }
    return mu * m < INTERIOR.delicate ? newton.refined(best, this, unpaid, cholesky) : best;
  }

  /** The factorization for the rows as they are now. */
  private analyse(): Cholesky {
    const { rows, ordered } = this;
    let plan = this.cholesky?.plan ?? (ordered && planFor(rows, ordered.order));
    if (plan && ordered) ordered.excess += plan.cost - ordered.cost;
    if (!plan || plan.size > LIMITS.factor || (ordered?.excess ?? 0) > ORDERING * rows.start[rows.count]) {
      const order = this.order ?? orderFor(rows);
      plan = planFor(rows, order);
      this.ordered = { order, cost: plan.cost, excess: 0 };
    }
    if (plan.size > LIMITS.factor)
      throw new SolverError("the interior-point method would need more memory than it may take");
    if (plan !== this.cholesky?.plan) this.cholesky = new Cholesky(rows, plan, this.dense);
    return this.cholesky;
  }
}
