import { attempt } from "../base/attempt.js";
import { OutOfTime } from "../base/clock.js";
import { LIMITS } from "../base/limits.js";
import { FLOAT, PHASES } from "../base/tolerances.js";
import { dot, magnitude, scaled, type Vector } from "../base/vector.js";
import type { ConvexGame } from "../bounds/ladder/game.js";
import { ladderGame } from "../bounds/ladder/method.js";
import type { Game } from "../game/game.js";
import { withGame } from "../game/open.js";
import type { Seller } from "../model/certificate.js";
import type { Explanation } from "../model/explanation.js";
import { itemNames } from "../model/problem/problem.js";
import type { Result } from "../model/result.js";
import type { Part } from "../sets/valuation-set.js";
import { bindingOf } from "./binding.js";
import { directionOf } from "./moves.js";
import { wholeIfNear } from "./probe.js";
import { type SaddlePoint, saddlePoints } from "./saddle-points.js";

/** An explanation, or else a sentence on why there is none. */
export interface Explained {
  readonly explanation?: Explanation;
  readonly note?: string;
}

const NO_PHASES = "There are no phases to explain:";

/** Why an optimum has no explanation, and where to look instead. */
export const UNEXPLAINED = {
  finite: `${NO_PHASES} on a finite set the optimal mechanism is a finite menu, and the worst distribution lies on some of the points. The result file has both, as "seller" and "nature".`,
  moments: `Phases are not worked out under a known mean or beliefs. The result has the worst distribution, as "worstCase".`,
  nothing: `${NO_PHASES} the set reaches a buyer from whom nothing can be earned, so no mechanism guarantees a share.`,
  union: `${NO_PHASES} the set is a union, on which the worst distribution need not lie on one path.`,
  zones: `Phases are not worked out where the items that are best to sell, given the costs and the groups, differ from buyer to buyer.`,
  curved: `Phases are not worked out on a curved or custom set, where the rates can change all along the worst distribution's path. The report plots both strategies.`,
  tooLarge: "Phases are not worked out for so many items.",
  late: "There was no time left to find the phases. For a saved result, report --explain finds them.",
  unsettled: "The phases are left out, since the search for them did not settle.",
} as const;

const short = (x: number): number => Number(x.toPrecision(PHASES.digits));

/** The digits that are not noise, where `noise` is what the LPs may leave of a 0. */
const tidy = (v: Vector, noise: number): Vector => v.map((x) => (Math.abs(x) < noise ? 0 : short(x)));

function explanationOf(
  game: ConvexGame,
  part: Part,
  names: readonly string[],
  found: SaddlePoint,
): Explanation {
  const [{ set, floors, features, lotteries }, { knots, rates, slope, score }] = [game, found];
  const stops = found.points.map((point, k) => {
    const [values, chances] = [features.valuationOf(point), found.allocations[k]];
    const price = floors.under(score, dot(features.benchmark, point)) + lotteries.costOf(chances);
    return {
      values: tidy(values, FLOAT.gain * magnitude(values)),
      allocation: chances.map((q) => short(wholeIfNear(q))),
      price: tidy([price], PHASES.negligible * found.unit)[0],
    };
  });
  const phases = stops.slice(0, -1).map(({ values: start, ...option }, k) => {
    const [end, { multipliers }] = [stops[k + 1].values, set.support(directionOf(game, rates[k]))];
    return {
      from: knots[k],
      to: knots[k + 1],
      rates: tidy(scaled(rates[k], slope), PHASES.sameRate),
      start,
      end,
      binding: bindingOf(part.set.constraints, names, multipliers, [start, end]),
      ...option,
    };
  });
  const { values, ...option } = stops[phases.length];
  return {
    phases,
    atom: { values, chance: short(Math.exp(-knots[phases.length])), ...option },
    ...(found.isRough && { rough: true }),
  };
}

/**
 * The phases of the optimal mechanism and of nature's distribution, on a polytope. The `seller` of a bracket only gives
 * the search its start: the phases are given if they make a saddle point, however wide that bracket is.
 */
export async function explain(whole: Game, seller: Seller | null): Promise<Explained> {
  const { parts, names } = whole.set;
  const part = parts.at(0);
  const game = part && ladderGame(whole, part);
  if (whole.floors.kind === "affine" && whole.floors.hasMoments) return { note: UNEXPLAINED.moments };
  if (!part) return { note: UNEXPLAINED.finite };
  if (!game) return { note: UNEXPLAINED.nothing };
  const pieces = new Set(parts.map(({ set, index }) => set.zone?.whole ?? index));
  if (parts.length > 1 || whole.set.isRelaxed)
    return { note: pieces.size > 1 ? UNEXPLAINED.union : UNEXPLAINED.zones };
  if (part.set.isCurved) return { note: UNEXPLAINED.curved };
  let explanation: Explanation | undefined;
  const { failure } = await attempt(game.clock, async () => {
    for await (const found of saddlePoints(game, seller))
      explanation = explanationOf(game, part, names, found);
  });
  if (explanation) return { explanation };
  return { note: failure instanceof OutOfTime ? UNEXPLAINED.late : UNEXPLAINED.unsettled };
}

/** The same for a saved result. */
export const explainSaved = async ({
  problem,
  seller,
}: Pick<Result, "problem" | "seller">): Promise<Explained> =>
  itemNames(problem).length > LIMITS.lpItems
    ? { note: UNEXPLAINED.tooLarge }
    : withGame(problem, {}, (game) => explain(game, seller));
