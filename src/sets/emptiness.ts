import { exactSum, exactVector, Rational, repair } from "../base/rational.js";
import { LP, SET } from "../base/tolerances.js";
import { filled, range } from "../base/vector.js";
import type { LpSolver } from "../lp/solver.js";
import type { Multipliers } from "../model/geometry/evidence.js";
import { sidesOf, exactHeight } from "../model/geometry/exact/piece.js";
import { exactRow, type Row, type Zone } from "../model/geometry/piece.js";
import type { Atom, Body } from "./bodies.js";
import { Constraints } from "./constraints.js";
import { Embedding } from "./embedding.js";
import { Probe } from "./probe.js";

/** Why a piece is empty. The checker needs no `proof` where rows and hulls alone conflict. */
export interface EmptyPiece {
  readonly reason: string;
  readonly proof: Multipliers | null;
  readonly zone?: Zone;
}

/** For each body, atoms with which the constraints can be met. */
type Seeds = Atom[][];

/** The atoms of the point that misses the constraints least, and whether it seems to meet them. */
function nearestSeeds(
  set: Constraints,
  unit: number,
  solver: LpSolver,
): { seeds: Seeds; seemsEmpty: boolean } {
  if (set.lower.value.some((lower, j) => lower > set.upper.value[j])) return { seeds: [], seemsEmpty: true };
  if (set.cuts.length === 0 && set.bodies.length === 0) return { seeds: [], seemsEmpty: false };
  const probe = probeOn(set, unit, solver);
  try {
    const miss = probe.copy.relax();
    const solution = probe.maximize(miss.times(-1), "the search for a point of the set");
    return { seeds: probe.copy.atomsInUse(solution), seemsEmpty: miss.valueIn(solution) > LP.tolerance };
  } finally {
    probe.dispose();
  }
}

/** Whether the multipliers add the constraints up to `a·v ≤ b` with `a ≥ 0` and `b < 0`, in exact arithmetic. */
function isFarkas({ dimension, rows, bodies }: Constraints, multipliers: Multipliers): boolean {
  const shares = multipliers.shapes ?? [];
  const a = range(dimension).map((j) => exactSum(exactVector(shares.map((share) => share[j]))));
  let b = exactSum(shares.map((share, e) => exactHeight(bodies[e].shape, share)));
  for (const [i, y] of multipliers.rows) {
    const [{ terms, bound }, weight] = [exactRow(rows[i]), Rational.of(y)];
    for (const [j, entry] of terms) a[j] = a[j].plus(weight.times(entry));
    b = b.plus(weight.times(bound));
  }
  return b.sign < 0 && a.every((entry) => entry.sign >= 0);
}

/** Multipliers that bound the total value below zero, which only an empty set allows. */
function proveEmpty(
  { dimension, rows, bodies }: Constraints,
  unit: number,
  solver: LpSolver,
): Multipliers | null {
  const set = new Constraints(dimension, rows, bodies, true);
  const ones = filled(dimension, 1);
  const probe = probeOn(set, unit, solver);
  try {
    const miss = probe.copy.relax();
    for (const weight of SET.emptyWeights) {
      const outcome = probe.tryMaximize(probe.along(ones, weight).minus(miss));
      if (outcome.status !== "optimal") continue;
      const multipliers = probe.copy.multipliers(outcome, ones, weight);
      if (set.bound(ones, multipliers, unit) < -SET.emptyMargin * unit && isFarkas(set, multipliers))
        return multipliers;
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

/** Says which few rows and shapes of an empty piece conflict. None is named unless the few are shown to. */
function explain(set: Constraints, seemsEmpty: (set: Constraints) => boolean, isEmpty = seemsEmpty): string {
  const subset = (group: (Row | Body)[]) =>
    new Constraints(
      set.dimension,
      group.filter((part) => "terms" in part),
      group.filter((part) => "shape" in part),
    );
  const few = conflict<Row | Body>([], [...set.rows, ...set.bodies], (group) => seemsEmpty(subset(group)));
  if (!isEmpty(subset(few))) return "no nonnegative valuation meets the rows";
  const names = few.map((part) => {
    if ("shape" in part)
      return { hull: "the hull", ellipsoid: "the ball or ellipsoid", custom: "the custom set" }[
        part.shape.type
      ];
    return part.label.includes(" bound of ") ? `the ${part.label} (${part.path})` : part.label;
  });
  if (names.length === 1) return `no nonnegative valuation meets ${names[0]}`;
  return `no nonnegative valuation meets the rows; ${names.slice(0, -1).join(", ")} and ${names[names.length - 1]} conflict`;
}

/**
 * Seeds for a piece's LPs, or why it is empty. It is called empty only on an exact Farkas vector. A small piece is
 * decided exactly at once. Of a large one that is empty by less than the solver can see, no buyer will be proved.
 * A `known` reason spares the search for the rows that conflict.
 */
export function seedsOrReason(
  set: Constraints,
  unit: number,
  solver: LpSolver,
  known?: string,
): Seeds | EmptyPiece {
  const rough = set.isSmall && set.exact.isWhole ? null : nearestSeeds(set, unit, solver);
  if (rough && !rough.seemsEmpty && !set.isSmall) return rough.seeds;
  const proof = rough?.seemsEmpty ? proveEmpty(set, unit, solver) : null;
  if (rough && proof) {
    const seemsEmpty = (few: Constraints) => nearestSeeds(few, unit, solver).seemsEmpty;
    return {
      reason: known ?? explain(set, seemsEmpty, (few) => proveEmpty(few, unit, solver) !== null),
      proof,
    };
  }
  const found = set.exact.maximize([]);
  if (found.status !== "optimal")
    return { reason: known ?? explain(set, ({ exact }) => exact.isEmpty), proof: null };
  if (rough && !set.exact.isWhole) return rough.seeds;
  return set.atomsOf(found);
}

/** A direction in which a nonempty piece has no end, checked exactly, or null if the solver sees none. */
export function findRay({ dimension, rows, bodies }: Constraints, solver: LpSolver): Rational[] | null {
  if (bodies.length > 0) return null;
  const cone = rows.map((row) => ({ ...row, bound: 0 }));
  const sides = range(dimension).map((j) => ({
    terms: [[j, 1] as const],
    bound: 1,
    equality: false,
    label: "",
    path: "",
  }));
  const probe = probeOn(new Constraints(dimension, [...cone, ...sides], []), 1, solver);
  try {
    const rough = probe.copy.pointIn(
      probe.maximize(probe.along(filled(dimension, 1)), "for the set's extent"),
    );
    const ray = repair(rough, rough.map(Math.abs), [], cone.flatMap(sidesOf));
    return ray?.some((x) => x.sign > 0) ? ray : null;
  } finally {
    probe.dispose();
  }
}

function probeOn(set: Constraints, unit: number, solver: LpSolver): Probe {
  return new Probe((program, scale) => new Embedding(program, set, scale), unit, solver);
}
