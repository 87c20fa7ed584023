import type { Clock } from "../../base/clock.js";
import { InputError } from "../../base/errors.js";
import { LIMITS } from "../../base/limits.js";
import { FLOAT, TYPES } from "../../base/tolerances.js";
import { range, sum, type Vector } from "../../base/vector.js";
import type { Type, ValuationSet } from "../../sets/valuation-set.js";

export interface GridPlan {
  readonly spacing: "uniform" | "geometric";
  readonly perAxis: number;
}

/** Points per axis, by number of items, at which the grid and its menu's guarantee take a fraction of a second. */
const AUTO = [0, 65, 11, 5, 3];

/** Reads a `--grid` value, and refuses a grid past the limit before anything is built. */
export function planGrid(choice: string, dimension: number): GridPlan | null {
  if (choice === "none") return null;
  if (choice === "auto")
    return dimension < AUTO.length ? { spacing: "geometric", perAxis: AUTO[dimension] } : null;
  const match = /^(uniform|geometric):(\d+)$/.exec(choice);
  const perAxis = Number(match?.[2]);
  if (!(perAxis >= 2))
    throw new InputError(`grid: "${choice}" is not auto, none, uniform:N or geometric:N with N at least 2`);
  if (perAxis ** dimension > LIMITS.gridPoints) {
    throw new InputError(
      `grid: ${choice} on ${dimension} items has ${perAxis}^${dimension} points, and the limit is ${LIMITS.gridPoints}`,
    );
  }
  return { spacing: match?.[1] === "uniform" ? "uniform" : "geometric", perAxis };
}

function axis(lower: number, upper: number, { spacing, perAxis }: GridPlan): number[] {
  if (upper - lower <= FLOAT.gain * upper) return [lower];
  if (spacing === "geometric" && lower === 0) {
    if (perAxis === 2) return [0, upper];
    return [0, ...axis(TYPES.geometricFloor * upper, upper, { spacing, perAxis: perAxis - 1 })];
  }
  const at = (share: number) =>
    spacing === "uniform" ? lower + share * (upper - lower) : lower * (upper / lower) ** share;
  return [...range(perAxis - 1).map((i) => at(i / (perAxis - 1))), upper];
}

export const latticeOf = ({ lower, upper }: Record<"lower" | "upper", Vector>, plan: GridPlan): Vector[] =>
  lower.reduce<Vector[]>(
    (points, start, j) => points.flatMap((point) => axis(start, upper[j], plan).map((x) => [...point, x])),
    [[]],
  );

/** The types without repeats, to eleven digits. On a border where an event begins, each side has a buyer of its own. */
export function distinct<T extends Type>(types: readonly T[]): T[] {
  const key = ({ point, part }: Type) => {
    const total = sum(point);
    return (
      point.map((x) => (x < FLOAT.sum * total ? "0" : x.toPrecision(11))).join() +
      String(part?.set.zone?.events ?? "")
    );
  };
  return [...new Map(types.toReversed().map((type) => [key(type), type])).values()].reverse();
}

/**
 * A grid on the bounding box. Points outside the set move to the nearest point of it, and the set's extreme points
 * join them, so that a thin or flat set gets as fine a grid as a box.
 */
export async function discretize(set: ValuationSet, plan: GridPlan, clock: Clock): Promise<Type[]> {
  const { touching, ...box } = await set.extent(clock);
  const lattice = latticeOf(box, plan);
  const ends = set.parts.flatMap((part) =>
    [part.set.lowest, part.set.highest].map(({ point }) => ({ point, part })),
  );
  const types: Type[] = [];
  for (const point of [...lattice, ...touching]) {
    await clock.tick();
    types.push(set.nearest(point));
  }
  return distinct([...types, ...ends]);
}
