import { SAMPLE } from "../../base/tolerances.js";
import { bestBy, dot, filled, magnitude, smallest, sparseDot, sum, type Vector } from "../../base/vector.js";
import { answerSize } from "../../game/floors.js";
import type { Game } from "../../game/game.js";
import type { Menu } from "../../menus/menu.js";
import { regionsOf } from "../../menus/regions.js";
import type { ConvexSet } from "../../sets/convex.js";
import type { Multipliers } from "../../sets/evidence.js";
import type { Alike } from "./buyers.js";
import { purchaseOf } from "./purchase.js";

/** A menu with its proved score, and under a known mean the slope of its floor. */
export interface Posted {
  readonly menu: Menu;
  readonly score: number;
  readonly slope?: Vector;
  /** Whether it was made for this set, so that its lowest price is as high as some buyer lets it be. */
  readonly isDesigned: boolean;
}

/** The buyers on the faces of the set that these multipliers lean on. */
function holders(set: ConvexSet, { rows, shapes = [] }: Multipliers, inside: readonly Alike[]): Alike[] {
  const near = SAMPLE.onFace * set.top;
  const onRows = rows.flatMap(([i, weight]) => {
    const { terms, bound } = set.constraints.rows[i];
    const size = magnitude(terms.map(([, a]) => a));
    if (Math.abs(weight) * size <= SAMPLE.leaning) return [];
    return inside.filter(({ values }) => bound - sparseDot(terms, values) <= near * size);
  });
  const onShapes = shapes.flatMap((c, k) => {
    if (magnitude(c) <= SAMPLE.leaning) return [];
    const least = set.constraints.bodies[k].support(c).value - near * magnitude(c);
    return inside.filter(({ values }) => dot(c, values) >= least);
  });
  return [...onRows, ...onShapes];
}

/**
 * The buyers who bind a menu's guarantee: those who are its worst cases, and those on the faces of the set where a
 * worst case lies. A menu that was made for the set, and sells to all of it, is also bound by whoever is nearest
 * to buying nothing. A mean payment has no worst case.
 */
export async function bindingBuyers(game: Game, posted: Posted, inside: readonly Alike[]): Promise<Alike[]> {
  const { set, floors, clock } = game;
  if (floors.kind === "own" || inside.length === 0) return [];
  const { menu, score, slope = filled(set.dimension, 1), isDesigned } = posted;
  const worst = score + SAMPLE.binding * answerSize(floors, set, score, score) * (floors.isShare ? score : 1);
  const isWorst = (paid: number, height: number): boolean =>
    (floors.mean ? dot(slope, floors.mean) + paid - height : floors.scoreOf(paid, height)) <= worst;

  const purchases = inside.map(({ values }) => purchaseOf(menu, values));
  const found = inside.filter(({ values }, i) => isWorst(purchases[i].paid, dot(slope, values)));
  // Where a buyer who pays nothing makes the guarantee 0, no other has a say.
  if (found.length > 0 && score === 0 && floors.isShare) return found;

  const lists = [found];
  for (const part of set.parts) {
    const regions = await regionsOf(part.set, menu.options, slope, "seller", clock);
    regions.forEach(({ reach, evidence }, k) => {
      const isNothing = k === menu.options.length;
      if (reach ? isWorst(isNothing ? 0 : menu.options[k].price, reach.value) : isNothing && isDesigned)
        lists.push(holders(part.set, evidence.multipliers, inside));
    });
  }
  if (set.kind === "finite" && isDesigned && smallest(purchases.map(({ options }) => options.length)) > 0) {
    const gain = (i: number) =>
      sum(purchases[i].options.map((k) => dot(menu.options[k].allocation, inside[i].values))) -
      purchases[i].paid;
    lists.push([inside[bestBy([...inside.keys()], (i) => -gain(i))]]);
  }
  return [...new Set(lists.flat())];
}
