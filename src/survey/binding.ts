import { ANSWER, SAMPLE } from "../base/tolerances.js";
import { bestBy, dot, magnitude, scaled, sparseDot, type Vector } from "../base/vector.js";
import { needsWorth } from "../game/floors.js";
import { type Game, isAffine } from "../game/game.js";
import { regionsOf } from "../menus/regions.js";
import type { Multipliers } from "../model/geometry/evidence.js";
import { choicesOf } from "../model/menu/combine.js";
import { marginOf, type Menu } from "../model/menu/option.js";
import type { ConvexSet } from "../sets/convex.js";
import type { Part } from "../sets/valuation-set.js";
import type { Alike } from "./buyers.js";
import { purchasesFrom } from "./purchase.js";

/** A menu with its proved score, and under a known mean or beliefs the slope of its floor. */
export interface Posted {
  readonly menu: Menu;
  readonly score: number;
  readonly slope?: Vector;
  /** Whether it was made for this set, so that its lowest price is as high as some buyer lets it be. */
  readonly isDesigned: boolean;
}

/** The buyers on the faces of the set whose multipliers are not zero. */
function holders(set: ConvexSet, { rows, shapes = [] }: Multipliers, inside: readonly Alike[]): Alike[] {
  const near = SAMPLE.onFace * set.top;
  const onRows = rows.flatMap(([i, weight]) => {
    const { terms, bound } = set.constraints.rows[i];
    const size = magnitude(terms.map(([, a]) => a));
    if (Math.abs(weight) * size <= SAMPLE.leaning) return [];
    const room = ({ values }: Alike) => bound - sparseDot(terms, values);
    // With buyers beyond it, a row is a border between two zones, and no face of the set.
    if (set.zone && inside.some((buyer) => room(buyer) < -near * size)) return [];
    return inside.filter((buyer) => room(buyer) <= near * size);
  });
  const onShapes = shapes.flatMap((c, k) => {
    if (magnitude(c) <= SAMPLE.leaning) return [];
    const least = set.constraints.bodies[k].support(c).value - near * magnitude(c);
    return inside.filter(({ values }) => dot(c, values) >= least);
  });
  return [...onRows, ...onShapes];
}

/** Whether a buyer who leaves this margin, and has this `slope·φ(v)`, is a worst case. */
type IsWorst = (margin: number, height: number) => boolean;

/** On a finite set: the worst cases, and whoever gains least from a menu that was made to sell to all. */
function amongPoints(
  { menu, isDesigned }: Posted,
  inside: readonly Alike[],
  worst: readonly Alike[],
): Alike[] {
  const purchases = inside.map(({ values }) => values).map(purchasesFrom(menu));
  if (!isDesigned || purchases.some(({ options }) => options.length === 0)) return [...worst];
  const gain = (i: number) => dot(purchases[i].allocation, inside[i].values) - purchases[i].paid;
  return [...worst, inside[bestBy([...inside.keys()], (i) => -gain(i))]];
}

/** On a convex piece: the buyers on the faces that bound a worst case, or that keep everyone from buying nothing. */
async function onFaces(
  game: Game,
  part: Part,
  { menu, slope, isDesigned }: Required<Posted>,
  inside: readonly Alike[],
  isWorst: IsWorst,
): Promise<Alike[]> {
  const options = choicesOf(menu);
  const regions = await regionsOf(game, part, options, slope, "seller");
  return regions.flatMap(({ reach, evidence }, k) => {
    const binds = reach
      ? isWorst(k < options.length ? marginOf(options[k], menu) : 0, reach.value)
      : isDesigned && k === options.length;
    return binds ? holders(part.set, evidence.multipliers, inside) : [];
  });
}

/**
 * The buyers who bind a menu's guarantee: its worst cases, or those who span the faces of the set where these lie.
 * A menu that was made for the set, and sells to all of it, is also bound by whoever is nearest to buying nothing.
 * A mean payment has no worst case.
 */
export async function bindingBuyers(game: Game, posted: Posted, inside: readonly Alike[]): Promise<Alike[]> {
  if (!isAffine(game) || inside.length === 0) return [];
  const { set, floors, features } = game;
  const { menu, score } = posted;
  const slope = floors.hasMoments
    ? (posted.slope ?? scaled(features.benchmark, floors.fixed))
    : features.benchmark;
  const band = SAMPLE.binding * Math.abs(score) + ANSWER.ratingError.flat * floors.unit(set);
  // Under a known mean or beliefs, nature's worst distribution has only buyers who touch the floor.
  const { top, low } = floors.spanOf(set);
  const touching = floors.interceptFor(slope, score, set) + band * floors.rateAt(low || top);
  const isWorst: IsWorst = (margin, height) =>
    floors.hasMoments ? margin - height <= touching : floors.scoreOf(margin, height) <= score + band;
  const purchaseOf = purchasesFrom(menu);
  const worst = inside.filter(({ values }) =>
    isWorst(purchaseOf(values).margin, dot(slope, features.of({ point: values }))),
  );
  // Each buyer who pays nothing is enough to make a share 0.
  if (needsWorth(floors) && score === 0 && worst.length > 0) return worst;

  // Under a flat floor, all who pay the same are worst cases alike, and that singles out nobody.
  const isFlat = worst.length === inside.length && magnitude(slope) <= SAMPLE.leaning;
  const lists = set.points.length > 0 ? [amongPoints(posted, inside, isFlat ? [] : worst)] : [];
  for (const part of set.parts) lists.push(await onFaces(game, part, { ...posted, slope }, inside, isWorst));
  return [...new Set(lists.flat())];
}
