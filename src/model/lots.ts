// What the members of each class of simple mechanisms may sell.
import { range, type Vector } from "../base/vector.js";
import type { ClassName } from "./classes.js";

/**
 * What is sold at one random price: a bundle, or an exclusive group. Its *members* are lists of items. A bundle is its own
 * only member, and a group's are its items, among which the buyer picks.
 */
export type Lot = readonly Vector[];

/** The exclusive groups, with each other item in a group of its own, and the items' costs. */
export interface Assortment {
  readonly groups: readonly Vector[];
  readonly costs?: Vector;
}

/** A class is not listed if it has more families, or a family more lots. Eight items have 4,140 partitions. */
const MOST = { families: 5_000, lots: 1_100 };

/** The groups, by number, of which a lot has an item. */
export const groupsIn = ({ groups }: Assortment, lot: Lot): Vector =>
  range(groups.length).filter((g) => lot.some((member) => member.some((j) => groups[g].includes(j))));

export const groupAsLot = (group: Vector): Lot => group.map((j) => [j]);

/** Every way to take one entry of each list, or null if there are more than `most`. */
function choices<T>(lists: readonly (readonly T[])[], most: number): T[][] | null {
  if (lists.reduce((count, { length }) => count * length, 1) > most) return null;
  return lists.reduce<T[][]>((some, list) => some.flatMap((taken) => list.map((x) => [...taken, x])), [[]]);
}

/** The bundles with one item of each group, or none of a group that `mayLack` one. */
function bundlesOf(
  groups: readonly Vector[],
  most: number,
  mayLack: (group: Vector) => boolean,
): Lot[] | null {
  const parts = groups.map((group) => [...groupAsLot(group), ...(mayLack(group) ? [[]] : [])]);
  const bundles = choices(parts, most)?.map((some) => some.flat().sort((a, b) => a - b));
  return bundles?.filter(({ length }) => length > 0).map((bundle) => [bundle]) ?? null;
}

function partitionsOf({ groups }: Assortment): Lot[][] | null {
  let partitions: Vector[][][] = [[]];
  for (const group of groups) {
    partitions = partitions.flatMap((parts) => [
      [...parts, [group]],
      ...parts.map((part, b) => parts.with(b, [...part, group])),
    ]);
    if (partitions.length > MOST.families) return null;
  }
  const families: Lot[][] = [];
  for (const parts of partitions) {
    const lots = parts.map((part) =>
      part.length === 1 ? [groupAsLot(part[0])] : bundlesOf(part, MOST.families, () => false),
    );
    const more = lots.every((list) => list !== null) && choices(lots, MOST.families - families.length);
    if (!more) return null;
    families.push(...more);
  }
  return families;
}

const FAMILIES: Record<ClassName, (assortment: Assortment) => Lot[][] | null> = {
  separable: ({ groups }) => [groups.map(groupAsLot)],

  // An item that costs nothing makes a bundle worth no less to anyone, so its group need not be left out.
  bundle({ groups, costs }) {
    const hasChoice = groups.some(({ length }) => length > 1);
    const mayLack = (group: Vector) => hasChoice && group.every((j) => (costs?.[j] ?? 0) > 0);
    return bundlesOf(groups, MOST.families, mayLack)?.map((lot) => [lot]) ?? null;
  },

  partition: partitionsOf,

  additive({ groups }) {
    const bundles = bundlesOf(groups, MOST.lots, () => true);
    return bundles && [[...groups.map(groupAsLot), ...bundles.filter(([items]) => items.length > 1)]];
  },
};

/**
 * The *families* of a class: lists of lots, such that each member of the class does no better than some mechanism that
 * sells the lots of one family. Null if they are too many to list.
 */
export const familiesOf = (name: ClassName, assortment: Assortment): Lot[][] | null =>
  FAMILIES[name](assortment);

/** Whether a mechanism that sells these lots is in the class. The items of one group may be offered in turn. */
export function isInClass(name: ClassName, assortment: Assortment, lots: readonly Lot[]): boolean {
  const { groups } = assortment;
  const used = lots.map((lot) => groupsIn(assortment, lot));
  const isApart = (own: Vector) =>
    used.every((other) => other === own || own.every((g) => !other.includes(g)));
  switch (name) {
    case "separable":
      return used.every(({ length }) => length === 1);
    case "bundle":
      return (
        lots.length <= 1 &&
        lots.every(({ length }) => length === 1) &&
        (groups.some(({ length }) => length > 1) || used.every(({ length }) => length === groups.length))
      );
    case "partition":
      return used.every((own) => own.length === 1 || isApart(own));
    case "additive":
      return true;
  }
}
