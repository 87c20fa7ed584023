import { expect, it } from "vitest";
import { dot, minus, range } from "../../src/base/vector.js";
import { choose, seededRandom } from "../../src/index.js";
import { PointTree } from "../../src/model/geometry/point-tree.js";
import { takenBy } from "../../src/model/menu/choice.js";
import { shortlisted } from "../../src/model/menu/shortlists.js";

/** Buyers on a coarse lattice, and an option tangent to `|v|²/20` at every other point of it, so that many are indifferent. */
function market(items, scale) {
  const random = seededRandom(items);
  const draw = (step) => range(items).map(() => step * Math.floor((10 / step) * random()));
  const options = range(300)
    .map(() => draw(1))
    .map((v) => ({ allocation: v.map((x) => x / 10), price: (scale * dot(v, v)) / 20 }));
  return { buyers: range(400).map(() => draw(0.5).map((x) => scale * x)), options };
}

it.each([
  [1, 1],
  [2, 1e-9],
  [3, 1],
  [6, 1e9],
])("a shortlist changes no choice, ties included: %i items at scale %d", (items, scale) => {
  const { buyers, options } = market(items, scale);
  for (const costs of [undefined, range(items).map((j) => scale * (j + 2))]) {
    const taken = [...takenBy(buyers, { options, costs })].sort(([a], [b]) => a - b);
    expect(taken).toEqual(buyers.map((v, i) => [i, choose({ options, costs }, v).index]));
  }
});

it("leaves each buyer only the options that tie for him", () => {
  const { buyers, options } = market(3, 1);
  for (const { buyer, places } of shortlisted(buyers, options)) {
    const utilities = options.map(({ allocation, price }) => dot(allocation, buyers[buyer]) - price);
    expect(places).toEqual(range(300).filter((k) => utilities[k] > Math.max(...utilities) - 1e-9));
  }
});

it("finds the nearest points as a full sort does", () => {
  const random = seededRandom(3);
  const points = range(500).map(() => range(3).map(() => random() ** 3));
  const tree = new PointTree(points);
  for (const to of points.slice(0, 20)) {
    const squares = points.map((v) => dot(minus(v, to), minus(v, to)));
    expect(tree.nearest(to, 30)).toEqual(
      range(500)
        .sort((a, b) => squares[a] - squares[b])
        .slice(0, 30),
    );
  }
});
