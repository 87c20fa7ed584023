import { ANSWER, FLOAT, LP, MENU } from "../base/tolerances.js";
import { bestBy, dot, filled, scaled, type Vector } from "../base/vector.js";
import type { Distribution } from "../game/beliefs.js";
import { knownMean } from "../game/floors.js";
import type { Game } from "../game/game.js";
import { choose, takenBy } from "../model/menu/choice.js";
import { choicesOf } from "../model/menu/combine.js";
import type { MenuEvidence, RegionEvidence, Ties } from "../model/menu/evidence.js";
import { type Menu, type MenuOption, marginOf } from "../model/menu/option.js";
import { rowsOf } from "../model/menu/price-list.js";
import { ConvexSet } from "../sets/convex.js";
import type { Type } from "../sets/valuation-set.js";
import { bestFloor } from "./best-floor.js";
import { offered, tidy } from "./menu.js";
import { regionsOf, type RatingGame } from "./regions.js";
import { attainedUnderMoments } from "./tightness.js";

/**
 * One buyer, or a region of buyers, who take `option` and so pay at least `margin`. `value` bounds `slope·φ(v)` among
 * them, where `φ` is their features, and `point` is the one for whom that is largest.
 */
export interface Payers extends Type {
  readonly option: number | null;
  readonly margin: number;
  readonly value: number;
}

/** A menu with the score that it guarantees on the whole set. Under `combine`, its payers and evidence are about its `combinations`. */
export interface RatedMenu extends Menu {
  readonly score: number;
  /**
   * The score at some buyer or allowed distribution, from what is really paid under the tie rule. The menu's true
   * guarantee does not exceed it but by rounding: see `mayBeLoose`.
   */
  readonly attained?: number;
  readonly payers: readonly Payers[];
  /** Set if the payers cover the whole set, and each one's `value` bounds the benchmark. */
  readonly isSurveyed?: true;
  readonly worst: Payers | null;
  /** Under moment constraints, the distribution that does the menu most harm. */
  readonly against?: Distribution;
  readonly evidence: MenuEvidence;
}

/** Who pays what: each buyer of a finite set, and the farthest along `slope` in each region. */
export async function survey(
  game: RatingGame,
  options: readonly MenuOption[],
  slope: Vector,
  ties: Ties,
): Promise<{ payers: Payers[] } & MenuEvidence> {
  const { set, lotteries, liftedSets, clock } = game;
  const [menu, margins] = [
    { options, costs: lotteries.costs },
    options.map((option) => marginOf(option, lotteries)),
  ];
  const taking = (option: number | null) => ({ option, margin: option === null ? 0 : margins[option] });
  const payers = new Array<Payers>(set.points.length);
  for (const [i, taken] of takenBy(set.points, menu)) {
    if (i % 64 === 63) await clock.tick();
    const { option, margin } = taking(taken);
    payers[i] = { option, margin, value: dot(slope, liftedSets.points[i]), point: set.points[i] };
    game.onBuyer?.(payers[i]);
  }
  const regions: MenuEvidence["regions"][number][] = set.pieces.map(() => []);
  for (const part of set.parts) {
    const found = await regionsOf(game, part, options, slope, ties);
    regions[part.index] = found.map((region) => region.evidence);
    found.forEach(({ reach }, k) => {
      if (reach) payers.push({ ...taking(k < options.length ? k : null), ...reach, part });
    });
  }
  return { payers, regions };
}

/** A buyer with no surplus who takes an option that makes a loss, which ruins a ratio, or else the evidence that none does. */
async function lossWithoutSurplus(
  game: Game,
  options: readonly MenuOption[],
  ties: Ties,
): Promise<{ taker?: Payers; regions: Map<number, RegionEvidence[]> }> {
  const { set, lotteries, features } = game;
  const regions = new Map<number, RegionEvidence[]>();
  const margins = options.map((option) => marginOf(option, lotteries));
  if (margins.every((margin) => margin >= 0)) return { regions };
  const { points, parts } = set.withoutSurplus;
  const takers: (Type & { option: number | null })[] = [];
  for (const [i, option] of takenBy(points, offered({ lotteries }, options)))
    takers.push({ option, point: points[i] });
  for (const part of parts) {
    const found = await regionsOf(game, part, options, features.benchmark, ties);
    regions.set(
      part.index,
      found.map(({ evidence }) => evidence),
    );
    takers.push(...found.flatMap(({ reach }, option) => (reach ? { option, point: reach.point, part } : [])));
  }
  const paying = takers.map((each) => ({ ...each, value: 0, margin: margins[each.option ?? -1] ?? 0 }));
  return { taker: paying.find(({ margin }) => margin < 0), regions };
}

/** The margin that a buyer really leaves. */
export function paymentsTo(menu: Menu): (buyer: Type) => number {
  const choices = { options: choicesOf(menu), costs: menu.costs };
  return ({ point }) => marginOf(choose(choices, point), menu);
}

/** The buyer who gives the lowest score, and that score. It bounds a guarantee if nature may send any one buyer. */
export function worstAmong<B extends Type & { readonly margin: number }>(
  { floors, lotteries }: Game,
  paidBy: (buyer: Type) => number,
  buyers: readonly B[],
): { buyer?: B; attained: number } {
  const scored = buyers.map((buyer) => {
    const benchmark = lotteries.benchmark(buyer.point);
    return { buyer, benchmark, least: floors.scoreOf(buyer.margin, benchmark) };
  });
  let worst: { buyer?: B; attained: number } = { attained: Infinity };
  for (const { buyer, benchmark, least } of scored
    .filter(({ least }) => least < Infinity)
    .sort((a, b) => a.least - b.least)) {
    if (least >= worst.attained) break;
    // A region's buyer may pay more than its margin, where its LP failed or only rounding keeps the region alive.
    const attained = buyer.part ? floors.scoreOf(paidBy(buyer), benchmark) : least;
    if (attained < worst.attained) worst = { buyer, attained };
  }
  return worst;
}

/** The guarantee of a finite menu on the whole set: exact on polytopes and points, a close bound on curved sets. */
export async function rate(
  game: RatingGame,
  options: readonly MenuOption[],
  ties: Ties = "seller",
  likelySlope?: Vector,
): Promise<RatedMenu> {
  const { set, floors, features, lotteries } = game;
  const menu = offered(game, options);
  const choices = choicesOf(menu);
  const paidBy = paymentsTo(menu);
  if (floors.kind === "affine" && floors.hasMoments) {
    const { slope, score, payers, regions, against } = await bestFloor(
      { ...game, floors },
      paidBy,
      (along) => survey(game, choices, along, ties),
      likelySlope,
    );
    const attained = await attainedUnderMoments({ ...game, floors }, paidBy, against);
    return { ...menu, score, attained, payers, worst: null, against, evidence: { regions, slope } };
  }
  const { payers, regions } = await survey(game, choices, features.benchmark, ties);
  const unpaid = await lossWithoutSurplus(game, choices, ties);
  const evidence = { regions: regions.map((own, piece) => unpaid.regions.get(piece) ?? own) };
  const rated = { ...menu, payers, isSurveyed: true, evidence } as const;
  if (unpaid.taker) return { ...rated, worst: unpaid.taker, score: -Infinity };
  if (floors.kind === "prior") {
    const score = floors.worthOf(payers.map(({ margin }) => margin));
    return { ...rated, worst: null, score, attained: score };
  }
  // A loss counts most against the smallest benchmark.
  const scoreOf = ({ margin, value, part }: Payers) =>
    floors.isShare && margin < 0 && part ? margin / floors.spanOf(set).low : floors.scoreOf(margin, value);
  const lowest = bestBy(payers, (each) => -scoreOf(each));
  // Those who bring a loss do most harm at the near end of their region.
  const isLoss = floors.isShare && lowest.margin < 0 && lowest.part;
  const nearest = isLoss ? await survey(game, choices, scaled(features.benchmark, -1), ties) : undefined;
  const { buyer: found = lowest, attained } = worstAmong(game, paidBy, [
    ...payers,
    ...(nearest?.payers ?? []),
  ]);
  const worst = isLoss ? { ...found, value: lotteries.benchmark(found.point) } : lowest;
  return { ...rated, worst, score: scoreOf(lowest), attained };
}

/** Whether other options may beat a menu. They cannot if they do no better against its worst distribution. */
export function mayBeat(game: Game, options: readonly MenuOption[], { against, score }: RatedMenu): boolean {
  const { floors, lotteries } = game;
  if (!against) return true;
  const paidBy = paymentsTo(offered(game, options));
  const meanOf = (figure: (v: Vector) => number) =>
    dot(
      against.masses,
      against.types.map(({ point }) => figure(point)),
    );
  return (
    floors.scoreOf(
      meanOf((point) => paidBy({ point })),
      meanOf((v) => lotteries.benchmark(v)),
    ) >
    score + LP.tolerance * floors.unit(game.set)
  );
}

/** Selling nothing, rated by formula, so that there is a menu whatever the solver does. */
export function emptyMenu(game: Game): RatedMenu {
  const { set, floors, features } = game;
  const slope = filled(set.dimension, knownMean(floors) ? 0 : 1);
  const regions = set.pieces.map((piece) =>
    piece instanceof ConvexSet
      ? [{ rivals: [], multipliers: slope[0] ? piece.highest.multipliers : { rows: [] } }]
      : [],
  );
  const evidence = features.isPlain ? { regions, slope } : { regions: [] };
  const score = floors.least(set);
  // Only a loss that counts the benchmark depends on the distribution, and beliefs may rule out the highest buyer.
  const isAttained = floors.kind === "prior" || floors.fixed === 0 || !floors.hasMoments;
  return {
    ...offered(game, []),
    score,
    ...(isAttained && { attained: score }),
    payers: [],
    worst: null,
    evidence,
  };
}

/** Lowering every margin by a share turns each tie into a strict preference for the dearer option. */
export function discounted(
  options: readonly MenuOption[],
  share: number,
  { costs }: Pick<Menu, "costs">,
): MenuOption[] {
  return options.map(({ allocation, price }) => ({
    allocation,
    price: price * (1 - share) + (costs ? share * dot(allocation, costs) : 0),
  }));
}

/**
 * A solver's menu, fit to post: its guarantee does not depend on how ties break. The discount grows only while
 * the solver's errors keep the menu from the `promised` score.
 */
export async function settle(
  game: Game,
  options: readonly MenuOption[],
  promised: number,
  likelySlope?: Vector,
): Promise<RatedMenu> {
  const unit = game.floors.unit(game.set);
  const menu = tidy(options, game.lotteries);
  const tried: RatedMenu[] = [];
  for (const share of [MENU.discount, ...MENU.largerDiscounts]) {
    const rated = await rate(game, discounted(menu, share, game.lotteries), "none", likelySlope);
    tried.push(rated);
    // On a relaxed set the rating itself can fall short, and no discount makes up for that.
    const isNear = game.set.isRelaxed && rated.score >= promised - ANSWER.unionWidth * unit;
    if (isNear || rated.score >= promised - 50 * share * unit) break;
  }
  return bestBy(tried, (rated) => rated.score);
}

/** The same, with the least discount that still holds, for a bound whose tolerance is finer than a posted price. */
export async function undiscounted(game: Game, menu: RatedMenu): Promise<RatedMenu> {
  return rate(
    game,
    discounted(menu.options, (FLOAT.sum - MENU.discount) / (1 - MENU.discount), menu),
    "none",
  );
}

/** The menu without the `unused` options, by default those that a dearer one always beats, if it then scores no less. */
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
