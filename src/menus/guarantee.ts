import type { Clock } from "../base/clock.js";
import { bestBy, dot, filled, smallest, sum, type Vector } from "../base/vector.js";
import { exactly, LinearProgram } from "../lp/program.js";
import { withSession } from "../lp/run.js";
import { ConvexSet } from "../sets/convex.js";
import { scoreUnit, type Goal } from "../game/goal.js";
import type { ValuationSet } from "../sets/valuation-set.js";
import type { MenuEvidence } from "./evidence.js";
import { choose, tidy, type MenuOption } from "./menu.js";
import { regionsOf, type Ties } from "./regions.js";

/** What every step from a problem to a menu works with. */
export interface Market {
  readonly set: ValuationSet;
  readonly goal: Goal;
  readonly clock: Clock;
}

/** Some buyers who pay at most `price`: `value` bounds `slope·v` among them, and `point` is the farthest. */
export interface Payers {
  readonly option: number | null;
  readonly price: number;
  readonly value: number;
  readonly point: Vector;
}

/** A menu with the score that it guarantees on the whole set. */
export interface RatedMenu {
  readonly options: readonly MenuOption[];
  readonly score: number;
  /** The score at the buyers that were found, which the menu's true guarantee does not exceed but by rounding. */
  readonly attained?: number;
  readonly payers: readonly Payers[];
  readonly worst: Payers | null;
  readonly evidence: MenuEvidence;
}

async function survey({ set, clock }: Market, options: readonly MenuOption[], slope: Vector, ties: Ties) {
  const payers: Payers[] = [];
  for (const point of set.points ?? []) {
    if (payers.length % 64 === 63) await clock.tick();
    const { index, price } = choose({ options }, point);
    payers.push({ option: index, price, value: dot(slope, point), point });
  }
  const regions: MenuEvidence["regions"][number][] = set.pieces.map(() => []);
  for (const part of set.parts) {
    const found = await regionsOf(part.set, options, slope, ties, clock);
    regions[part.index] = found.map((region) => region.evidence);
    found.forEach(({ reach }, k) => {
      if (reach)
        payers.push({ option: k < options.length ? k : null, price: options.at(k)?.price ?? 0, ...reach });
    });
  }
  return { payers, regions };
}

/** Cutting planes on the slope take a few rounds per item. */
const MOST_SLOPES = 200;
/** The cost to nature of missing the mean, which caps the slope where the mean is on the set's edge. */
const STEEPEST = 1e5;

/**
 * The worst revenue under a known mean is the best floor `a·mean + min (price − a·v)`. Nature's cheapest mixture of
 * the buyers found so far proposes `a`, and the regions' farthest buyers under `a` join the mixture.
 */
async function rateUnderMean(market: Market, options: readonly MenuOption[], ties: Ties): Promise<RatedMenu> {
  const { set, goal } = market;
  const program = new LinearProgram("minimize");
  const money = scoreUnit(goal, set);
  const sizes = [...goal.mean.map((x) => x / money || 1), 1];
  const sums = [...goal.mean.map((x) => x / money), 1].map((x, j) =>
    program.row(`mean_${j}`, [], { ...exactly(x), unit: sizes[j] }),
  );
  sums.forEach((row, j) => {
    for (const sign of [1, -1])
      program.variable(`miss_${row}_${sign}`, { cost: STEEPEST, rows: [[row, sign]], unit: sizes[j] });
  });
  return withSession(set.solver.open(program), async (session) => {
    let best: RatedMenu | null = null;
    let slope = filled(set.dimension, 0);
    for (let round = 0; ; round++) {
      const { payers, regions } = await survey(market, options, slope, ties);
      const score = dot(slope, goal.mean) + smallest(payers.map(({ price, value }) => price - value));
      if (!best || score > best.score)
        best = { options, score, payers, worst: null, evidence: { regions, slope } };
      for (const { price, point } of payers) {
        const rows = sums.map((row, j) => [row, j < point.length ? point[j] / money : 1] as const);
        program.variable(`mass_${program.variables.name.length}`, {
          cost: price / money,
          rows,
          unit: Math.min(1, money / sum(point)),
        });
      }
      const outcome = session.solve();
      // Any slope gives a true guarantee.
      if (outcome.status !== "optimal") return best;
      const { values, duals } = outcome;
      const next = goal.mean.map((_, j) => duals[sums[j]]);
      const settled =
        dot(program.variables.cost, [...values]) - best.score / money < 1e-10 ||
        next.every((a, j) => a === slope[j]);
      if (settled || round === MOST_SLOPES) return best;
      slope = next;
    }
  });
}

/** The guarantee of a finite menu on the whole set: exact on polytopes and points, a close bound on curved sets. */
export async function rate(
  market: Market,
  options: readonly MenuOption[],
  ties: Ties = "seller",
): Promise<RatedMenu> {
  const { set, goal } = market;
  if (goal.objective === "worst-revenue") return rateUnderMean(market, options, ties);
  const { payers, regions } = await survey(market, options, filled(set.dimension, 1), ties);
  const rated = { options, payers, evidence: { regions } };
  if (goal.objective === "expected-revenue") {
    return {
      ...rated,
      worst: null,
      score:
        dot(
          goal.probabilities,
          payers.map(({ price }) => price),
        ) / sum(goal.probabilities),
    };
  }
  const earned = ({ price, value }: Payers) =>
    goal.objective === "regret" ? price - value : value > 0 ? price / value : Infinity;
  const worst = bestBy(payers, (payer) => -earned(payer));
  return {
    ...rated,
    worst,
    score: earned(worst),
    attained: smallest(payers.map((payer) => earned({ ...payer, value: sum(payer.point) }))),
  };
}

/** Selling nothing, rated by formula, so that there is a menu whatever the solver does. */
export function emptyMenu({ set, goal }: Market): RatedMenu {
  const slope = filled(set.dimension, goal.objective === "worst-revenue" ? 0 : 1);
  const regions = set.pieces.map((piece) =>
    piece instanceof ConvexSet
      ? [{ rivals: [], multipliers: slope[0] ? piece.highest.multipliers : { rows: [] } }]
      : [],
  );
  return {
    options: [],
    score: goal.objective === "regret" ? -set.top : 0,
    payers: [],
    worst: null,
    evidence: { regions, slope },
  };
}

/** Lowering every price by a share turns each tie into a strict preference for the dearer option. */
export function discounted(options: readonly MenuOption[], share: number): MenuOption[] {
  return options.map(({ allocation, price }) => ({ allocation, price: price * (1 - share) }));
}

/**
 * A solver's menu, fit to post: its guarantee does not depend on how ties break. The discount grows only while
 * the solver's errors keep the menu from the `promised` score.
 */
export async function settle(
  market: Market,
  options: readonly MenuOption[],
  promised: number,
): Promise<RatedMenu> {
  const unit = scoreUnit(market.goal, market.set);
  const menu = tidy(options);
  const tried: RatedMenu[] = [];
  for (const share of [1e-9, 1e-7, 1e-5, 1e-3]) {
    const rated = await rate(market, discounted(menu, share), "none");
    tried.push(rated);
    if (rated.score >= promised - 50 * share * unit) break;
  }
  return bestBy(tried, (rated) => rated.score);
}

/** The same, with the least discount that still holds, for a bound whose tolerance is finer than a posted price. */
export async function undiscounted(market: Market, menu: RatedMenu): Promise<RatedMenu> {
  return rate(market, discounted(menu.options, (1e-13 - 1e-9) / (1 - 1e-9)), "none");
}

/** The same menu without these options, by default those that a dearer one always beats. */
export async function pruned(
  market: Market,
  menu: RatedMenu,
  ties: Ties,
  unused?: Vector,
): Promise<RatedMenu> {
  const taken = new Set(menu.payers.map(({ option }) => option));
  const options = menu.options.filter((_, k) => (unused ? !unused.includes(k) : taken.has(k)));
  if (options.length === menu.options.length) return menu;
  const shorter = await rate(market, options, ties);
  return shorter.score >= menu.score - 1e-12 * scoreUnit(market.goal, market.set) ? shorter : menu;
}
