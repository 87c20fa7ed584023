import { dot, minus, range, sum } from "../../src/base/vector.js";

/** Far above rounding, and far below any gap between the small fractions that these helpers are given. */
const EPSILON = 1e-9;

/** The corners of `{v : a·v ≤ b}` in the plane, for rows `[a₁, a₂, b]`, from every pair of rows. */
export function corners(rows) {
  const crossings = rows.flatMap(([a, b, e], i) =>
    rows.slice(0, i).flatMap(([c, d, f]) => {
      const determinant = a * d - b * c;
      return determinant === 0 ? [] : [[(e * d - b * f) / determinant, (a * f - e * c) / determinant]];
    }),
  );
  return crossings.filter((v) => rows.every(([a, b, bound]) => dot([a, b], v) <= bound + EPSILON));
}

/**
 * For each option and for buying nothing, the corners of its buyers in a polygon, if it has any. Ties go to the
 * dearer option, so an option has buyers only if the mean of its region's corners is not tied with a dearer one.
 */
export function buyersByOption(polygon, menu) {
  const options = [...menu, { allocation: [0, 0], price: 0 }];
  return options.map((own) => {
    const against = (other) => [...minus(other.allocation, own.allocation), other.price - own.price];
    const region = corners([...polygon, ...options.map(against)]);
    const middle = range(2).map((j) => sum(region.map((v) => v[j])) / region.length);
    const dearer = options.filter(({ price }) => price > own.price).map(against);
    const isTaken = dearer.every(([a, b, bound]) => dot([a, b], middle) < bound - EPSILON);
    return { price: own.price, buyers: isTaken ? region : [] };
  });
}

/** The price that a buyer pays. `slack` is the width of a tie, and ties go to the dearer option. */
export function paid(menu, v, slack = 1e-13 * sum(v)) {
  const utility = ({ allocation, price }) => dot(allocation, v) - price;
  const best = Math.max(0, ...menu.map(utility));
  return Math.max(0, ...menu.filter((option) => utility(option) >= best - slack).map(({ price }) => price));
}

/** The worst ratio of a menu on a polygon. */
export function worstRatioOn(polygon, menu) {
  return Math.min(
    ...buyersByOption(polygon, menu).flatMap(({ price, buyers }) => buyers.map((v) => price / sum(v))),
  );
}
