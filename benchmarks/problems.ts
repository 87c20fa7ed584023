import { randomPolytope, seededRandom } from "../src/index.js";

const range = (n) => Array.from({ length: n }, (_, i) => i);
const cents = (x) => Math.round(100 * x) / 100;

/** A box with a budget cap on each run of five neighbouring items, the runs overlapping by one. */
export function cappedBox(items, seed = 1) {
  const random = seededRandom(seed);
  const lower = range(items).map(() => cents(0.1 + random()));
  const upper = lower.map((x) => cents(x + 1 + 5 * random()));
  const runs = range(Math.ceil((items - 1) / 4)).map((i) =>
    range(5)
      .map((j) => 4 * i + j)
      .filter((j) => j < items),
  );
  const total = (run, values) => run.reduce((sum, j) => sum + values[j], 0);
  const caps = runs.map((run) => ({
    items: run,
    lower: 0,
    upper: cents(0.4 * total(run, lower) + 0.6 * total(run, upper)),
  }));
  return {
    set: {
      type: "intersection",
      sets: [
        { type: "box", lower, upper },
        { type: "bundles", bundles: caps },
      ],
    },
  };
}

/** A box with as many dense cuts as items, each so near its centre that most of them bind. */
export function deepCuts(items, seed = 1) {
  const { A, b } = randomPolytope(items, seed, items).set;
  const random = seededRandom(seed);
  const [centre, radius] = [-1, 1].map((sign) => range(items).map((j) => (b[j] + sign * b[items + j]) / 2));
  const boundOf = (row) =>
    row.reduce((sum, a, j) => sum + a * centre[j], 0) +
    (0.25 + 0.4 * random()) * Math.hypot(...row.map((a, j) => a * radius[j]));
  return { set: { type: "polytope", A, b: b.map((x, i) => (i < 2 * items ? x : cents(boundOf(A[i])))) } };
}

/** Buyers with a common taste for spending and some of their own for each of five items, as CSV. */
export function surveyCsv(rows, seed = 1) {
  const random = seededRandom(seed);
  const lines = range(rows).map(() => {
    const spending = 1 + 3 * random();
    return range(5)
      .map((j) => cents(spending * (j + 1) * (0.5 + random())))
      .join();
  });
  return `a,b,c,d,e\n${lines.join("\n")}\n`;
}

/** Buyers with skewed values for some items, each a log-normal with a part that all share. */
export function skewedBuyers(rows, items = 3, seed = 1) {
  const random = seededRandom(seed);
  const normal = () => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
  return range(rows).map(() => {
    const spending = 0.4 * normal();
    return range(items).map(() => cents(Math.exp(2 + spending + 0.5 * normal())));
  });
}

/** A tilted ellipsoid clear of the origin. */
export function randomEllipsoid(items, seed = 1) {
  const random = seededRandom(seed);
  const root = range(items).map(() => range(items).map(() => (3 * (random() - 0.5)) / Math.sqrt(items)));
  const shape = root.map((a, i) =>
    root.map((b, j) => a.reduce((sum, x, k) => sum + x * b[k], i === j ? 0.3 : 0)),
  );
  return { set: { type: "ellipsoid", center: range(items).map(() => cents(1.5 + 3 * random())), shape } };
}
