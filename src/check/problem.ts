// What the proofs take for granted of a problem. It must be as a result holds it: in numbers, with its items named.
import { LIMITS } from "../base/limits.js";
import { quote } from "../base/refusal.js";
import { TRUSTED } from "../base/trusted-tolerances.js";
import { sum, type Vector } from "../base/vector.js";

import { canonical, TOTAL_NAME } from "../model/problem/expressions/scope.js";
import { isPlainName } from "../model/problem/expressions/tokens.js";
import { exactOf } from "../model/problem/fraction.js";
import { byKind } from "../model/problem/kinds/list.js";
import {
  type AmbiguitySet,
  type Problem,
  BENCHMARKS,
  dimensionOf,
  indicesAmong,
  itemNames,
  leavesOf,
  NEEDS,
  objectiveOf,
  OBJECTIVES,
  takesBenchmark,
} from "../model/problem/problem.js";
import { demand } from "./refuted.js";

type Test = (x: unknown) => boolean;

const isRecord = (x: unknown): x is Record<string, unknown> =>
  typeof x === "object" && x !== null && !Array.isArray(x);
const isText: Test = (x) => typeof x === "string";
const isNumber: Test = (x) => typeof x === "number" && Math.abs(x) <= LIMITS.magnitude;
const isExact: Test = (x) => isText(x) || isNumber(x);
const optional =
  (test: Test): Test =>
  (x) =>
    x === undefined || test(x);
const oneOf = (choices: readonly unknown[]): Test => optional((x) => choices.includes(x));
/** Unlike `every`, `findIndex` passes over no hole in a list. */
const listOf =
  (test: Test): Test =>
  (x) =>
    Array.isArray(x) && x.findIndex((entry) => !test(entry)) < 0;

/** The first field that is unknown, missing or of the wrong type. */
const wrongField = (x: Record<string, unknown>, tests: Record<string, Test>): string | undefined =>
  Object.keys({ ...x, ...tests }).find((key) => !Object.hasOwn(tests, key) || !tests[key](x[key]));
const fields =
  (tests: Record<string, Test>): Test =>
  (x) =>
    isRecord(x) && wrongField(x, tests) === undefined;

const [vector, matrix] = [listOf(isNumber), listOf(listOf(isNumber))];
const references = listOf((x) => isText(x) || Number.isSafeInteger(x));
const bundles = listOf(fields({ items: references, lower: isNumber, upper: isNumber }));
const [text, exact] = [optional(isText), optional(isExact)];
const isQuantity: Test = (x) => isText(x) || listOf(isExact)(x);

const SETS: Record<AmbiguitySet["type"], Record<string, Test>> = {
  box: { lower: vector, upper: vector },
  partition: { bundles },
  bundles: { bundles },
  polytope: { A: matrix, b: vector, equalities: optional(fields({ A: matrix, b: vector })) },
  constraints: { constraints: listOf(isText) },
  hull: { points: matrix },
  points: { points: matrix, probabilities: optional(vector) },
  ellipsoid: { center: vector, shape: matrix },
  ball: { center: vector, radius: isNumber, norm: oneOf([1, 2, "inf"]) },
  intersection: { sets: (x) => Array.isArray(x) && x.length > 0 },
  union: { sets: (x) => Array.isArray(x) && x.length > 0 },
  custom: { dimension: Number.isSafeInteger, support: (x) => typeof x === "function" },
};

const BELIEF = {
  ...byKind(({ isEvent, isProduct }) =>
    optional(isEvent ? isText : isProduct ? listOf(isQuantity) : isQuantity),
  ),
  around: optional((x) => isExact(x) || listOf(isExact)(x)),
};

const PROBLEM: Record<keyof Problem, Test> = {
  $schema: text,
  name: text,
  description: text,
  items: optional(listOf(isText)),
  parameters: optional((x) => isRecord(x) && Object.values(x).every(isExact)),
  set: isRecord,
  costs: optional(vector),
  exclusive: optional(listOf(references)),
  objective: oneOf(OBJECTIVES),
  benchmark: oneOf(BENCHMARKS),
  beliefs: optional(listOf(fields({ ...BELIEF, lower: exact, upper: exact, equal: exact }))),
  mean: optional(vector),
  known: optional(fields({ lower: isNumber, upper: isNumber, source: isText })),
};

function demandTypes(problem: unknown): asserts problem is Problem {
  const demandFields = (x: Record<string, unknown>, tests: Record<string, Test>, path: string) => {
    const key = wrongField(x, tests);
    demand(
      key === undefined,
      `${path}${key ?? ""}: it is unknown, missing or not what a saved problem holds`,
    );
  };
  demand(isRecord(problem), `a problem is an object with a "set", not ${quote(problem)}`);
  demandFields(problem, PROBLEM, "");
  let room = LIMITS.pieces * LIMITS.nesting;
  const visit = (set: unknown, path: string, depth: number) => {
    demand(depth <= LIMITS.nesting && room-- >= 0, "set: its sets are too many, or nested too deep");
    demand(isRecord(set), `${path}: a set is an object, not ${quote(set)}`);
    const tests = Object.entries(SETS).find(([type]) => type === set.type)?.[1];
    demand(tests !== undefined, `${path}.type: ${quote(set.type)} is not known`);
    demandFields(set, { type: isText, ...tests }, `${path}.`);
    if (Array.isArray(set.sets))
      for (const [k, part] of set.sets.entries()) visit(part, `${path}.sets.${k}`, depth + 1);
  };
  visit(problem.set, "set", 0);
}

const isValuation = (v: Vector, n: number): boolean => v.length === n && v.every((x) => x >= 0);
const isCount = (count: number, most: number): boolean => count >= 1 && count <= most;
const areDistinct = (list: readonly unknown[]): boolean => new Set(list).size === list.length;
const areItems = (list: Vector, n: number): boolean =>
  list.length > 0 && areDistinct(list) && list.every((j) => j >= 0 && j < n);

/** Whether a set's numbers fit each other and the items, and what that asks of them. */
function fit(set: AmbiguitySet, n: number, indicesOf: ReturnType<typeof indicesAmong>): [boolean, string] {
  const areRows = (A: readonly Vector[], count: number) =>
    A.length === count && A.every((a) => a.length === n);
  switch (set.type) {
    case "box": {
      const isOrdered = set.upper.length === n && set.lower.every((x, j) => x <= set.upper[j]);
      return [isValuation(set.lower, n) && isOrdered, "bounds for each item, with 0 ≤ lower ≤ upper"];
    }
    case "partition":
    case "bundles": {
      const lists = set.bundles.map(({ items }) => indicesOf(items));
      const holds = set.bundles.every(
        ({ lower, upper }, k) => 0 <= lower && lower <= upper && areItems(lists[k], n),
      );
      const covers =
        new Set(lists.flat()).size === n && (set.type === "bundles" || areDistinct(lists.flat()));
      return [holds && covers, "bundles that cover the items, once in a partition, with 0 ≤ lower ≤ upper"];
    }
    case "polytope": {
      const { A, b } = set.equalities ?? { A: [], b: [] };
      const holds = areRows(set.A, set.b.length) && areRows(A, b.length) && set.b.length + b.length > 0;
      return [holds, "some rows, each with a number per item and a bound"];
    }
    case "constraints":
      return [isCount(set.constraints.length, LIMITS.rows), `from 1 to ${LIMITS.rows} constraints`];
    case "hull":
    case "points": {
      const { points, probabilities: p }: { points: readonly Vector[]; probabilities?: Vector } = set;
      if (p && !(isValuation(p, points.length) && Math.abs(sum(p) - 1) <= TRUSTED.probabilities))
        return [false, "a probability for each point, and they must add up to 1"];
      const holds = isCount(points.length, LIMITS.points) && points.every((v) => isValuation(v, n));
      return [holds, `from 1 to ${LIMITS.points} points, with a value per item that is not negative`];
    }
    case "ellipsoid": {
      const { center, shape } = set;
      const room = (i: number, j: number) =>
        TRUSTED.symmetry * Math.sqrt(shape[i][i]) * Math.sqrt(shape[j][j]);
      const isSymmetric = (row: Vector, i: number) =>
        row.every((x, j) => Math.abs(x - shape[j][i]) <= room(i, j));
      const holds =
        center.length === n &&
        areRows(shape, n) &&
        shape.every((row, i) => row[i] > 0 && isSymmetric(row, i));
      return [holds, "a centre, and a symmetric positive definite matrix, over the items"];
    }
    case "ball":
      return [set.center.length === n && set.radius >= 0, "a centre over the items, and a radius ≥ 0"];
    case "intersection":
    case "union":
    case "custom":
      return [dimensionOf(set) === n, "a dimension that is the number of items"];
  }
}

/** Refutes a problem that is malformed. Its constraints and beliefs are refused as they are read. */
export function demandProblem(problem: unknown): asserts problem is Problem {
  demandTypes(problem);
  const { items, parameters = {}, set, costs, mean, exclusive = [], beliefs = [], known } = problem;
  const n = items?.length ?? dimensionOf(set);
  demand(isCount(n, LIMITS.items), `items: a problem has from 1 to ${LIMITS.items} items, not ${n}`);
  const names = itemNames(problem);
  demand(areDistinct(names) && names.every((name) => name.trim()), "items: a name is blank or repeated");
  const constants = Object.keys(parameters).map(canonical);
  const taken = new Set([TOTAL_NAME, "__proto__", ...(items ?? []).map(canonical)]);
  demand(
    constants.length <= LIMITS.parameters && areDistinct(constants),
    "parameters: too many, or repeated",
  );
  for (const [name, x] of Object.entries(parameters)) {
    demand(isPlainName(name) && !taken.has(canonical(name)), `parameters: ${quote(name)} cannot name one`);
    demand(isNumber(exactOf(x, `parameters.${name}`).toNumber()), `parameters.${name}: it is too large`);
  }
  const indicesOf = indicesAmong(names);
  for (const leaf of leavesOf(set)) {
    const [holds, what] = fit(leaf.set, n, indicesOf);
    demand(holds, `${leaf.path}: it needs ${what}`);
  }
  for (const [field, v] of Object.entries({ costs, mean }))
    demand(!v || isValuation(v, n), `${field}: it needs a number per item that is not negative`);
  const groups = exclusive.map(indicesOf);
  const areGroups = groups.every((group) => areItems(group, n)) && areDistinct(groups.flat());
  demand(areGroups, "exclusive: it needs disjoint groups of items");
  demand(!known || known.lower <= known.upper, "known: the lower bound is above the upper bound");
  demand(problem.benchmark !== "optimal" || takesBenchmark(problem), "benchmark: only the ratio has one");
  const need = NEEDS[objectiveOf(problem)];
  demand(need !== "mean" || !!mean || beliefs.length > 0, "mean: the objective needs it, or beliefs");
  const isPrior = set.type === "points" && !!set.probabilities && beliefs.length === 0;
  demand(need !== "probabilities" || isPrior, "set: the objective needs probabilities, and no beliefs");
}
