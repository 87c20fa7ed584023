import { FLOAT, LP, MENU } from "../base/tolerances.js";
import { bestBy, dot, filled, smallest, sum, type Vector } from "../base/vector.js";
import { knownMean } from "../game/floors.js";
import type { Game } from "../game/game.js";
import { Linear, Model } from "../lp/model.js";
import { withSession } from "../lp/run.js";
import { ConvexSet } from "../sets/convex.js";
import { combinations, rowsOf } from "./combine.js";
import type { MenuEvidence } from "./evidence.js";
import { choose, tidy } from "./menu.js";
import type { MenuOption } from "./option.js";
import { regionsOf, type Ties } from "./regions.js";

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
  /** If set, the payers and the evidence are about the options' `combinations`. */
  readonly combine?: boolean;
  readonly score: number;
  /** The score at the buyers that were found, which the menu's true guarantee does not exceed but by rounding. */
  readonly attained?: number;
  readonly payers: readonly Payers[];
  readonly worst: Payers | null;
  readonly evidence: MenuEvidence;
}

/** Who pays what: each buyer of a finite set, and the farthest along `slope` in each region. */
export async function survey(
  { set, clock }: Game,
  options: readonly MenuOption[],
  slope: Vector,
  ties: Ties,
): Promise<{ payers: Payers[] } & MenuEvidence> {
  const payers: Payers[] = [];
  for (const point of set.points) {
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
async function rateUnderMean(
  game: Game,
  mean: Vector,
  options: readonly MenuOption[],
  ties: Ties,
): Promise<RatedMenu> {
  const { set, floors } = game;
  const money = floors.unit(set);
  const lifted = (v: Vector) => [...v.map((x) => x / money), 1];
  // min Σ mass · price   s.t.   Σ mass · (v, 1) = (mean, 1)
  const program = new Model("minimize");
  const wanted = lifted(mean);
  const sums = program.requireEach(
    "mean",
    wanted.length,
    (j) => new Linear().equals(wanted[j]),
    (j) => wanted[j],
  );
  program.optimize(program.elastic(sums, false).times(STEEPEST));
  return withSession(set.solver.open(program), async (session) => {
    let best: RatedMenu | null = null;
    let slope = filled(set.dimension, 0);
    for (let round = 0; ; round++) {
      const { payers, regions } = await survey(game, options, slope, ties);
      const score = dot(slope, mean) + smallest(payers.map(({ price, value }) => price - value));
      if (!best || score > best.score)
        best = { options, score, payers, worst: null, evidence: { regions, slope } };
      for (const { price, point } of payers) {
        const rows = lifted(point).map((x, j) => [sums[j], x] as const);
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
      const next = mean.map((_, j) => duals[sums[j]]);
      const settled =
        dot(program.variables.cost, [...values]) - best.score / money < LP.tolerance ||
        next.every((a, j) => a === slope[j]);
      if (settled || round === MOST_SLOPES) return best;
      slope = next;
    }
  });
}

/** The guarantee of a finite menu on the whole set: exact on polytopes and points, a close bound on curved sets. */
export async function rate(
  game: Game,
  options: readonly MenuOption[],
  ties: Ties = "seller",
): Promise<RatedMenu> {
  const { set, floors } = game;
  if (game.combine)
    return {
      ...(await rate({ ...game, combine: false }, combinations(options), ties)),
      options,
      combine: true,
    };
  if (floors.kind === "affine" && floors.mean) return rateUnderMean(game, floors.mean, options, ties);
  const { payers, regions } = await survey(game, options, filled(set.dimension, 1), ties);
  const rated = { options, payers, evidence: { regions } };
  if (floors.kind === "own")
    return { ...rated, worst: null, score: floors.worthOf(payers.map(({ price }) => price)) };
  const worst = bestBy(payers, ({ price, value }) => -floors.scoreOf(price, value));
  const attained = smallest(
    payers.map(({ price, point }) => floors.scoreOf(price, game.lotteries.most(point))),
  );
  return { ...rated, worst, score: floors.scoreOf(worst.price, worst.value), attained };
}

/** Selling nothing, rated by formula, so that there is a menu whatever the solver does. */
export function emptyMenu({ set, floors }: Game): RatedMenu {
  const slope = filled(set.dimension, knownMean(floors) ? 0 : 1);
  const regions = set.pieces.map((piece) =>
    piece instanceof ConvexSet
      ? [{ rivals: [], multipliers: slope[0] ? piece.highest.multipliers : { rows: [] } }]
      : [],
  );
  return { options: [], score: floors.least(set), payers: [], worst: null, evidence: { regions, slope } };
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
  game: Game,
  options: readonly MenuOption[],
  promised: number,
): Promise<RatedMenu> {
  const unit = game.floors.unit(game.set);
  const menu = tidy(options);
  const tried: RatedMenu[] = [];
  for (const share of [MENU.discount, ...MENU.largerDiscounts]) {
    const rated = await rate(game, discounted(menu, share), "none");
    tried.push(rated);
    if (rated.score >= promised - 50 * share * unit) break;
  }
  return bestBy(tried, (rated) => rated.score);
}

/** The same, with the least discount that still holds, for a bound whose tolerance is finer than a posted price. */
export async function undiscounted(game: Game, menu: RatedMenu): Promise<RatedMenu> {
  return rate(game, discounted(menu.options, (FLOAT.sum - MENU.discount) / (1 - MENU.discount)), "none");
}

/** The same menu without these options, by default those that a dearer one always beats. */
export async function pruned(game: Game, menu: RatedMenu, ties: Ties, unused?: Vector): Promise<RatedMenu> {
  const taken = rowsOf(
    menu,
    menu.payers.map(({ option }) => option),
  );
  const options = menu.options.filter((_, k) => (unused ? !unused.includes(k) : taken.has(k)));
  if (options.length === menu.options.length) return menu;
  const shorter = await rate(game, options, ties);
  return shorter.score >= menu.score - FLOAT.gain * game.floors.unit(game.set) ? shorter : menu;
}
