import { seededRandom } from "../../src/base/random.js";
import { dot, range, sparse } from "../../src/base/vector.js";
import { exactly, FREE, LinearProgram, type Bounds } from "../../src/lp/program.js";

export function dense(
  sense: LinearProgram["sense"],
  costs: number[],
  rows: [number[], Bounds][],
  bounds: Bounds[] = [],
): LinearProgram {
  const program = new LinearProgram(sense);
  costs.forEach((cost, j) => program.variable(`x_${j}`, { cost, ...bounds[j] }));
  rows.forEach(([coefficients, sides], i) => program.row(`row_${i}`, sparse(coefficients), sides));
  return program;
}

/** Hillier and Lieberman's Wyndor Glass problem: 36 at (2, 6), with shadow prices (0, 3/2, 1). */
export function wyndor([a, b, c] = [1, 1, 1]): LinearProgram {
  return dense(
    "maximize",
    [3, 5],
    [
      [[a, 0], { upper: 4 * a }],
      [[0, 2 * b], { upper: 12 * b }],
      [[3 * c, 2 * c], { upper: 18 * c }],
    ],
  );
}

/** Klee and Minty's cube, whose optimum is 5^n. */
function kleeMinty(n: number): LinearProgram {
  const row = (i: number) => range(n).map((j) => (j < i ? 2 ** (i - j + 1) : Number(j === i)));
  return dense(
    "maximize",
    range(n).map((j) => 2 ** (n - 1 - j)),
    range(n).map((i) => [row(i), { upper: 5 ** (i + 1) }]),
  );
}

/** Selling one item to buyers with these rising values, with every incentive row. */
export function screening(values: number[]): LinearProgram {
  const program = new LinearProgram("maximize");
  const gamma = program.variable("gamma", { ...FREE, cost: 1 });
  const q = values.map((_, i) => program.variable(`q_${i}`, { upper: 1 }));
  const u = values.map((_, i) => program.variable(`u_${i}`));
  values.forEach((v, i) => {
    program.row(
      `ratio_${i}`,
      [
        [q[i], v],
        [u[i], -1],
        [gamma, -v],
      ],
      { lower: 0 },
    );
    values.forEach((w, k) => {
      if (k !== i)
        program.row(
          `ic_${i}_${k}`,
          [
            [u[i], 1],
            [u[k], -1],
            [q[k], w - v],
          ],
          { lower: 0 },
        );
    });
  });
  return program;
}

/** A program built around a chosen primal and dual solution, with every kind of bound and much degeneracy. */
export function planted(
  seed: number,
  columns: number,
  rowCount: number,
): { program: LinearProgram; optimum: number } {
  const random = seededRandom(seed);
  const integer = (from: number, to: number) => from + Math.floor(random() * (to - from + 1));
  const around = (level: number): [Bounds, number] => {
    const [below, above] = [level - integer(1, 3), level + integer(1, 3)];
    const kinds: [Bounds, number][] = [
      [{ lower: level, upper: Infinity }, integer(0, 3)],
      [{ lower: level, upper: above }, integer(0, 3)],
      [{ lower: -Infinity, upper: level }, -integer(0, 3)],
      [{ lower: below, upper: level }, -integer(0, 3)],
      [exactly(level), integer(-3, 3)],
      [{ lower: below, upper: above }, 0],
      [FREE, 0],
    ];
    return kinds[integer(0, kinds.length - 1)];
  };
  const x = range(columns).map(() => integer(-3, 3));
  const matrix = range(rowCount).map(() => x.map(() => (random() < 0.5 ? 0 : integer(-4, 4))));
  const [variables, rows] = [x.map(around), matrix.map((row) => around(dot(row, x)))];
  const sign = seed % 2 === 0 ? 1 : -1;
  const costs = variables.map(([, z], j) => sign * rows.reduce((c, [, y], i) => c + y * matrix[i][j], z));
  const program = dense(
    sign > 0 ? "minimize" : "maximize",
    costs,
    matrix.map((row, i) => [row, rows[i][0]]),
    variables.map(([bounds]) => bounds),
  );
  return { program, optimum: dot(costs, x) };
}

export interface Solved {
  readonly name: string;
  readonly program: LinearProgram;
  readonly optimum: number;
  /** Given where they are unique. */
  readonly values?: number[];
  readonly duals?: number[];
}

export const SOLVED: Solved[] = [
  { name: "Wyndor Glass", program: wyndor(), optimum: 36, values: [2, 6], duals: [0, 1.5, 1] },
  {
    name: "badly scaled rows",
    program: wyndor([1e-6, 1e7, 1e-5]),
    optimum: 36,
    values: [2, 6],
    duals: [0, 1.5e-7, 1e5],
  },
  {
    name: "a minimization over lower bounds",
    program: dense(
      "minimize",
      [4, 12, 18],
      [
        [[1, 0, 3], { lower: 3 }],
        [[0, 2, 2], { lower: 5 }],
      ],
    ),
    optimum: 36,
    values: [0, 1.5, 1],
    duals: [2, 6],
  },
  {
    name: "Beale's cycling example",
    program: dense(
      "minimize",
      [-0.75, 150, -0.02, 6],
      [
        [[0.25, -60, -0.04, 9], { upper: 0 }],
        [[0.5, -90, -0.02, 3], { upper: 0 }],
        [[0, 0, 1, 0], { upper: 1 }],
      ],
    ),
    optimum: -0.05,
    values: [0.04, 0, 1, 0],
  },
  {
    name: "Chvátal's cycling example",
    program: dense(
      "maximize",
      [10, -57, -9, -24],
      [
        [[0.5, -5.5, -2.5, 9], { upper: 0 }],
        [[0.5, -1.5, -0.5, 1], { upper: 0 }],
        [[1, 0, 0, 0], { upper: 1 }],
      ],
    ),
    optimum: 1,
    values: [1, 0, 1, 0],
  },
  {
    name: "a degenerate vertex",
    program: dense(
      "maximize",
      [1, 1],
      [
        [[1, 0], { upper: 1 }],
        [[0, 1], { upper: 1 }],
        [[1, 2], { upper: 3 }],
        [[2, 1], { upper: 3 }],
        [[2, 1], { upper: 3 }],
      ],
    ),
    optimum: 2,
    values: [1, 1],
  },
  {
    name: "free variables that end negative",
    program: dense(
      "minimize",
      [1, 2],
      [
        [[1, 1], { lower: -5 }],
        [[1, -1], exactly(1)],
      ],
      [FREE, FREE],
    ),
    optimum: -8,
    values: [-2, -3],
    duals: [1.5, -0.5],
  },
  {
    name: "ranged rows that bind on either side",
    program: dense(
      "maximize",
      [1, -2],
      [
        [[1, 0], { lower: 1, upper: 3 }],
        [[0, 1], { lower: 2, upper: 7 }],
      ],
    ),
    optimum: -1,
    values: [3, 2],
    duals: [1, -2],
  },
  {
    name: "a free row, an empty row and a fixed variable",
    program: dense(
      "maximize",
      [1, 1],
      [
        [[5, 5], FREE],
        [[0, 0], { lower: -1, upper: 1 }],
        [[1, 2], { upper: 10 }],
      ],
      [{}, exactly(3)],
    ),
    optimum: 7,
    values: [4, 3],
    duals: [0, 0, 1],
  },
  {
    name: "no rows",
    program: dense(
      "maximize",
      [1, -1, 2],
      [],
      [{ upper: 2 }, { lower: -3 }, { lower: -Infinity, upper: -1 }],
    ),
    optimum: 3,
    values: [2, -3, -1],
    duals: [],
  },
  {
    name: "no objective",
    program: dense("minimize", [0], [[[2], exactly(3)]]),
    optimum: 0,
    values: [1.5],
    duals: [0],
  },
  { name: "the Klee–Minty cube", program: kleeMinty(6), optimum: 5 ** 6 },
  // The optimum is 1 / Σ (1 − v_{i−1}/v_i), with v_0 = 0.
  { name: "one item with five values", program: screening([1, 2, 3, 5, 10]), optimum: 30 / 82 },
];

export const UNSOLVABLE: { name: string; program: LinearProgram; status: "infeasible" | "unbounded" }[] = [
  {
    name: "conflicting rows",
    program: dense(
      "maximize",
      [1, 1],
      [
        [[1, 1], { upper: 1 }],
        [[1, 1], { lower: 2 }],
      ],
    ),
    status: "infeasible",
  },
  {
    name: "a row against a bound",
    program: dense("minimize", [1], [[[1], { upper: -1 }]]),
    status: "infeasible",
  },
  {
    name: "an empty row that excludes 0",
    program: dense("minimize", [1], [[[0], { lower: 1 }]]),
    status: "infeasible",
  },
  {
    name: "crossed bounds",
    program: dense("minimize", [1], [[[1], { upper: 5 }]], [{ lower: 2, upper: 1 }]),
    status: "infeasible",
  },
  {
    name: "an infeasible dual too",
    program: dense(
      "maximize",
      [2, -1],
      [
        [[1, -1], { upper: 1 }],
        [[-1, 1], { upper: -2 }],
      ],
    ),
    status: "infeasible",
  },
  { name: "a ray", program: dense("maximize", [1, 1], [[[1, -1], { upper: 1 }]]), status: "unbounded" },
  {
    name: "a falling free variable",
    program: dense("minimize", [1, 0], [[[1, 1], { upper: 1 }]], [FREE]),
    status: "unbounded",
  },
  { name: "no rows and no bound", program: dense("maximize", [1], []), status: "unbounded" },
];

const most = (costs: number[], rows: [number[], Bounds][], bounds?: Bounds[]) =>
  dense("maximize", costs, rows, bounds);

/** Numbers that a solver may refuse or misread. Only a case with a `cause` may fail. */
export const EXTREME: {
  name: string;
  program: LinearProgram;
  truth: number | "infeasible" | "unbounded" | "failed";
  cause?: RegExp;
}[] = [
  { name: "a NaN cost", program: most([NaN], []), truth: "failed", cause: /cost of x_0 is NaN/ },
  {
    name: "an infinite entry",
    program: most([1], [[[Infinity], { upper: 1 }]]),
    truth: "failed",
    cause: /row_0 is Infinity/,
  },
  { name: "a lower bound of infinity", program: most([1], [], [{ lower: Infinity }]), truth: "infeasible" },
  { name: "huge entries", program: wyndor([1, 1e16, 1]), truth: 36, cause: /row_1.*too large/ },
  { name: "a huge cost", program: most([1e21], [[[1], { upper: 2 }]]), truth: 2e21, cause: /too large/ },
  {
    name: "a huge bound that binds",
    program: most([1], [], [{ upper: 1e25 }]),
    truth: 1e25,
    cause: /1e\+20/,
  },
  {
    name: "a huge side that binds",
    program: most([1], [[[1], { upper: 1e20 }]]),
    truth: 1e20,
    cause: /1e\+20/,
  },
  {
    name: "a huge lower bound",
    program: most([-1], [], [{ lower: 1e25 }]),
    truth: -1e25,
    cause: /too large/,
  },
  {
    name: "harmless huge bounds",
    program: most(
      [0.3, 0.7],
      [
        [[0.1, 0.3], { lower: -1e25, upper: 1 }],
        [[0.7, 0.1], { lower: -1e25, upper: 1 }],
        [[1, 1], { upper: 1e25 }],
      ],
      range(2).map(() => ({ lower: -1e25, upper: 1e25 })),
    ),
    truth: 2.4,
  },
  { name: "a ray beside a huge bound", program: most([1, 1], [], [{ upper: 1e25 }, {}]), truth: "unbounded" },
  {
    name: "harmless tiny entries",
    program: most(
      [1, 1],
      [
        [[1, 1e-20], { upper: 1 }],
        [[-1e-20, 1], { upper: 2 }],
      ],
    ),
    truth: 3,
  },
  {
    name: "a conflict beside a tiny entry",
    program: most([1, 1], [[[1, 1e-20], { upper: -1 }]]),
    truth: "infeasible",
  },
  {
    name: "a ray beside a tiny entry",
    program: most([1, 1], [[[-1, 1e-20], { upper: 1 }]]),
    truth: "unbounded",
  },
  { name: "a tiny row that binds", program: wyndor([1, 1e-14, 1]), truth: 36, cause: /violated/ },
  {
    name: "a tiny entry that alone bounds",
    program: most([0, 1], [[[1, 1e-13], { upper: 1 }]]),
    truth: 1e13,
    cause: /coefficient 1e-13 of row_0/,
  },
  {
    name: "a tiny entry that alone makes feasible",
    program: most([0, -1], [[[1, 1e-13], { lower: 2 }]], [{ upper: 1 }]),
    truth: -1e13,
    cause: /coefficient 1e-13 of row_0/,
  },
  {
    name: "a tiny entry that pays",
    program: most([-1, 0], [[[1, 1e-13], { lower: 1 }]]),
    truth: 0,
    cause: /wrong sign/,
  },
];
