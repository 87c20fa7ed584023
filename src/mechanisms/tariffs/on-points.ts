import { ANSWER, FLOAT, PAPER } from "../../base/tolerances.js";
import { dot, range, scaled, sparseDot, sum, type Vector } from "../../base/vector.js";
import { type AffineFloors, type Prior, pursue } from "../../game/floors.js";
import type { Game } from "../../game/game.js";
import { withMultipliers } from "../../game/moment-constraints.js";
import { Linear, Model } from "../../lp/model.js";
import { middleOf, solveInTime, withSession } from "../../lp/run.js";
import { scoreAlong } from "../../menus/best-floor.js";
import type { Demand } from "../../menus/prices/bundles.js";
import { monopoly } from "../../menus/prices/monopoly.js";
import { type Lot, pickOf, worthOf } from "./lot.js";
import { levelsAt, postedAt, type Sale, type Scale, TariffUnknowns } from "./tariff.js";

/** The knots of all lots together, and the fewest that a lot keeps. */
const KNOTS = { most: 1_200, fewest: 16 };

/** Under known chances, each lot's best posted margin. No random one earns more (Myerson). */
function byMonopoly({ chances }: Prior, worths: readonly Vector[]): Sale {
  const best = worths.map((values) => monopoly(values, chances));
  return {
    tariffs: best.map(({ price }) => postedAt(price)),
    score: (sum(best.map(({ revenue }) => Math.max(0, revenue))) / sum(chances)) * (1 - PAPER.margin),
    isBest: true,
  };
}

/** A knot at each value, which loses nothing. If there are too many, some of them, with slopes between. */
function scaleFor(values: Vector, most: number): Scale {
  const all = [...new Set(values)].filter((y) => y > 0).sort((a, b) => a - b);
  const hasSlopes = all.length > most;
  const knots = hasSlopes
    ? range(most).map((k) => all[Math.round((k * (all.length - 1)) / (most - 1))])
    : all;
  return { knots, jumps: new Set(knots), hasSlopes };
}

/** What each lot is worth to each buyer. Gains and losses that cancel leave nothing, however they round. */
function worthsTo(lots: readonly Lot[], nets: readonly Vector[], { lotteries }: Game): Vector[] {
  return lots.map((lot) =>
    nets.map((x) => {
      const worth = worthOf(lot, x);
      return worth > FLOAT.term * lotteries.costOf(pickOf(lot, x)) ? worth : 0;
    }),
  );
}

/**
 * The best tariffs for these lots among buyers with these features. The duals are nature's distribution.
 *
 *     max worth(floor)   s.t.   Σ_lots t(y_i) ≥ floor(φ_i)
 */
async function solved(game: Game, floors: AffineFloors, lots: readonly Lot[], buyers: readonly Vector[]) {
  const { set, features, lotteries, clock } = game;
  const nets = buyers.map((at) => at.slice(0, features.items));
  const [worths, benchmarks] = [worthsTo(lots, nets, game), nets.map((x) => lotteries.most(x))];
  const [program, unit] = [new Model("maximize"), middleOf(benchmarks)];
  const scales = worths.map((values) =>
    scaleFor(values, Math.max(KNOTS.fewest, Math.floor(KNOTS.most / lots.length))),
  );
  const unknowns = scales.map((scale, l) => new TariffUnknowns(program, `t${l}`, scale, unit));
  const levels = nets.map((_, i) => scales.map(({ knots }, l) => levelsAt(knots, worths[l][i])));
  const at = buyers.map((point) => scaled(point, 1 / unit));
  const { score, scale, a, rows } = pursue(
    program,
    floors,
    { at, W: scaled(benchmarks, 1 / unit), unit, items: set.names },
    (i) => Linear.sum(unknowns.map(({ payments }, l) => Linear.combined(levels[i][l], payments))),
  );
  const solution = await withSession(set.solver.open(program), (session) =>
    solveInTime(session, clock, "for the best simple selling"),
  );
  const [tariffs, most] = [unknowns.map((t) => t.tariffIn(solution)), scale * score.valueIn(solution)];
  const slope = withMultipliers(
    scaled(features.benchmark, floors.slopeAt(most)),
    floors.moments,
    a.map((multiplier) => multiplier.valueIn(solution)),
  );
  const paid = levels.map((own) => sum(tariffs.map(({ payments }, l) => sparseDot(own[l], payments))));
  const used = rows.flatMap((row, i) =>
    solution.duals[row] < 0 ? [[i, -solution.duals[row]] as const] : [],
  );
  const weights = used.map(([, weight]) => weight);
  const [whole, benchmark] = [sum(weights), sparseDot(used, benchmarks)];
  const against: Demand | undefined =
    whole > 0
      ? {
          nets: used.map(([i]) => nets[i]),
          weights,
          scoreOf: (profit) => floors.scoreOf(profit / whole, benchmark / whole),
        }
      : undefined;
  return { tariffs, most, slope, paid, against, hasAllKnots: scales.every(({ hasSlopes }) => !hasSlopes) };
}

/** The allowed distribution on buyers with these features from which these lots earn least. */
export const hardestDemand = async (...given: Parameters<typeof solved>): Promise<Demand | undefined> =>
  (await solved(...given)).against;

/** The best tariffs for these lots on a finite set. */
export async function saleOnPoints(game: Game, lots: readonly Lot[]): Promise<Sale> {
  const { set, floors, liftedSets, lotteries } = game;
  if (floors.kind === "prior") {
    const nets = set.points.map((v) => lotteries.net(v));
    return byMonopoly(floors, worthsTo(lots, nets, game));
  }
  const { tariffs, most, slope, paid, against, hasAllKnots } = await solved(
    game,
    floors,
    lots,
    liftedSets.points,
  );
  const payers = liftedSets.points.map((at, i) => ({ margin: paid[i], value: dot(slope, at) }));
  const [found, size] = [scoreAlong({ ...game, floors }, slope, payers), floors.unit(set)];
  return {
    tariffs,
    score: found - ANSWER.uncertified * size,
    isBest: hasAllKnots && most - found <= ANSWER.uncertified * size,
    against,
  };
}
