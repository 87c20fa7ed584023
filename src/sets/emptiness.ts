import { filled, sum } from "../base/vector.js";
import type { LpSolver } from "../lp/solver.js";
import type { Atom, Body } from "./bodies.js";
import { Constraints } from "./constraints.js";
import type { Row } from "./description.js";
import type { Multipliers } from "./evidence.js";
import { Probe } from "./probe.js";

/** Constraints that are missed by less than this, in units of the set's size, count as met. */
const MISS = 1e-10;

/** Atoms with which the constraints can be met, or null if there are none. */
export function findSeeds(set: Constraints, unit: number, solver: LpSolver): Atom[][] | null {
  if (set.lower.value.some((lower, j) => lower > set.upper.value[j])) return null;
  if (set.cuts.length === 0 && set.bodies.length === 0) return [];
  const probe = new Probe(set, unit, solver);
  try {
    const misses = probe.copy.relax();
    const solution = probe.maximize(
      misses.map((miss) => [miss, -1]),
      "the search for a point of the set",
    );
    if (sum(misses.map((miss) => solution.values[miss])) > MISS) return null;
    return probe.copy
      .atomsInUse(solution)
      .map((used, e) => [...set.bodies[e].firstAtoms, ...used.map(({ atom }) => atom)]);
  } finally {
    probe.dispose();
  }
}

/** Multipliers that bound the total value below zero, which only an empty set allows. */
export function proveEmpty(
  { dimension, rows, bodies }: Constraints,
  unit: number,
  solver: LpSolver,
): Multipliers | null {
  const set = new Constraints(dimension, rows, bodies, true);
  const ones = filled(dimension, 1);
  const probe = new Probe(set, unit, solver);
  try {
    const misses = probe.copy.relax();
    for (const weight of [1e-2, 1e-5, 1e-8]) {
      const outcome = probe.tryMaximize([
        ...probe.terms(ones, weight),
        ...misses.map((miss) => [miss, -1] as const),
      ]);
      if (outcome.status !== "optimal") continue;
      const multipliers = probe.copy.multipliers(outcome, ones, weight);
      if (set.bound(ones, multipliers, unit) < -1e-3 * unit) return multipliers;
    }
    return null;
  } finally {
    probe.dispose();
  }
}

/** A minimal conflicting group, by halving (Junker's QuickXplain). `kept` alone may conflict only if `grew`. */
function conflict<T>(kept: T[], candidates: T[], conflicts: (group: T[]) => boolean, grew = false): T[] {
  if (grew && conflicts(kept)) return [];
  if (candidates.length <= 1) return candidates;
  const half = candidates.length >> 1;
  const [first, second] = [candidates.slice(0, half), candidates.slice(half)];
  const late = conflict([...kept, ...first], second, conflicts, true);
  return [...conflict([...kept, ...late], first, conflicts, late.length > 0), ...late];
}

/** Says which few rows and shapes of an empty piece conflict. */
export function explainEmpty(set: Constraints, unit: number, solver: LpSolver): string {
  const conflicts = (group: (Row | Body)[]) => {
    const [rows, bodies] = [group.filter((part) => "terms" in part), group.filter((part) => "shape" in part)];
    return findSeeds(new Constraints(set.dimension, rows, bodies), unit, solver) === null;
  };
  const names = conflict<Row | Body>([], [...set.rows, ...set.bodies], conflicts).map((part) => {
    if ("shape" in part)
      return { hull: "the hull", ellipsoid: "the ball or ellipsoid", custom: "the custom set" }[
        part.shape.type
      ];
    return part.label.includes(" bound of ") ? `the ${part.label} (${part.path})` : part.label;
  });
  if (names.length === 1) return `no nonnegative valuation meets ${names[0]}`;
  return `no nonnegative valuation meets the rows; ${names.slice(0, -1).join(", ")} and ${names[names.length - 1]} conflict`;
}
