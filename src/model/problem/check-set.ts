import { LIMITS } from "../../base/limits.js";
import { TRUSTED } from "../../base/trusted-tolerances.js";
import { sum, type Vector } from "../../base/vector.js";
import { counted, itemInWords, ordinal, refuse } from "../../base/words.js";
import { isPositiveDefinite } from "../geometry/ellipsoid.js";
import { checkBounds, checkBundles } from "./check-bundles.js";
import type { Items } from "./check-items.js";
import type { AmbiguitySet } from "./problem.js";

function checkLength(vector: Vector, items: Items, path: string): void {
  if (vector.length === 0) refuse(path, "the list is empty, but it needs a number per item");
  if (vector.length !== items.count) refuse(path, `${counted(vector.length, "number")}, but ${items.source}`);
}

/** Checks a nonnegative value, or cost, per item. */
export function checkValuation(values: Vector, items: Items, path: string, noun = "value"): void {
  checkLength(values, items, path);
  const j = values.findIndex((x) => x < 0);
  if (j >= 0)
    refuse(`${path}.${j}`, `the ${noun} ${values[j]} of ${itemInWords(j, items.names)} is negative`);
}

function checkBox(lower: Vector, upper: Vector, items: Items, path: string): void {
  if (lower.length !== upper.length) {
    refuse(
      `${path}.upper`,
      `${counted(lower.length, "lower bound")}, but ${counted(upper.length, "upper bound")}`,
    );
  }
  checkLength(lower, items, `${path}.lower`);
  lower.forEach((bound, j) => {
    const owner = (): string => itemInWords(j, items.names);
    checkBounds(bound, upper[j], (end) => `${path}.${end}.${j}`, owner);
  });
}

function checkRows({ A, b }: { A: readonly Vector[]; b: Vector }, items: Items, path: string): void {
  if (A.length !== b.length) {
    refuse(`${path}.b`, `${counted(b.length, "number")}, but "A" has ${counted(A.length, "row")}`);
  }
  A.forEach((row, i) => {
    checkLength(row, items, `${path}.A.${i}`);
  });
}

function checkCount(constraints: number, path: string): void {
  if (constraints === 0) refuse(path, "the list is empty, but the set needs a constraint");
  if (constraints > LIMITS.rows)
    refuse(path, `${constraints} constraints are more than the limit of ${LIMITS.rows}`);
}

function checkPoints(points: readonly Vector[], items: Items, path: string): void {
  if (points.length === 0) refuse(path, "the list is empty, but the set needs a point");
  if (points.length > LIMITS.points) {
    refuse(path, `${points.length} points are more than the limit of ${LIMITS.points}`);
  }
  points.forEach((point, i) => {
    checkValuation(point, items, `${path}.${i}`);
  });
}

function checkProbabilities(chances: Vector, points: number, path: string): void {
  if (chances.length !== points) {
    refuse(
      path,
      `${counted(chances.length, "probability", "probabilities")}, but ${counted(points, "point")}`,
    );
  }
  const i = chances.findIndex((chance) => chance < 0);
  if (i >= 0) refuse(`${path}.${i}`, `the probability ${chances[i]} of the ${ordinal(i)} point is negative`);
  const total = sum(chances);
  if (Math.abs(total - 1) > TRUSTED.probabilities) {
    refuse(path, `the probabilities add up to ${Number(total.toPrecision(12))}, not 1`);
  }
}

function checkEllipsoidShape(shape: readonly Vector[], items: Items, path: string): void {
  if (shape.length !== items.count) refuse(path, `${counted(shape.length, "row")}, but ${items.source}`);
  shape.forEach((row, i) => {
    checkLength(row, items, `${path}.${i}`);
    if (row[i] > 0) return;
    refuse(`${path}.${i}.${i}`, `the matrix is not positive definite: it has ${row[i]} on its diagonal`);
  });
  shape.forEach((row, i) => {
    row.forEach((entry, j) => {
      if (Math.abs(entry - shape[j][i]) > TRUSTED.symmetry * Math.sqrt(row[i]) * Math.sqrt(shape[j][j]))
        refuse(
          `${path}.${i}.${j}`,
          `the matrix is not symmetric: ${entry} here, ${shape[j][i]} at ${j}.${i}`,
        );
    });
  });
}

export function checkDefinite(set: AmbiguitySet, path: string): void {
  if ("sets" in set)
    set.sets.forEach((part, k) => {
      checkDefinite(part, `${path}.sets.${k}`);
    });
  else if (set.type === "ellipsoid" && !isPositiveDefinite(set.shape))
    refuse(`${path}.shape`, "the matrix is not positive definite, so it describes no ellipsoid");
}

/** Checks what a schema cannot: that a set's numbers fit each other and the items. */
export function checkSet(set: AmbiguitySet, items: Items, path: string): void {
  switch (set.type) {
    case "box":
      checkBox(set.lower, set.upper, items, path);
      break;
    case "partition":
    case "bundles":
      checkBundles(set.bundles, set.type === "partition", items, `${path}.bundles`);
      break;
    case "polytope":
      checkRows(set, items, path);
      if (set.equalities) checkRows(set.equalities, items, `${path}.equalities`);
      if (set.A.length + (set.equalities?.A.length ?? 0) === 0) {
        refuse(`${path}.A`, "there are no rows, so the set is unbounded");
      }
      break;
    case "constraints":
      checkCount(set.constraints.length, `${path}.constraints`);
      break;
    case "hull":
    case "points":
      checkPoints(set.points, items, `${path}.points`);
      if (set.type === "points" && set.probabilities) {
        checkProbabilities(set.probabilities, set.points.length, `${path}.probabilities`);
      }
      break;
    case "ellipsoid":
      checkLength(set.center, items, `${path}.center`);
      checkEllipsoidShape(set.shape, items, `${path}.shape`);
      break;
    case "ball":
      checkLength(set.center, items, `${path}.center`);
      if (set.radius < 0) refuse(`${path}.radius`, `the radius ${set.radius} is negative`);
      break;
    case "intersection":
    case "union":
      if (set.sets.length === 0) refuse(`${path}.sets`, `the list is empty, but the ${set.type} needs a set`);
      set.sets.forEach((part, k) => {
        checkSet(part, items, `${path}.sets.${k}`);
      });
      break;
    case "custom":
      if (set.dimension !== items.count) refuse(`${path}.dimension`, `${set.dimension}, but ${items.source}`);
  }
}
