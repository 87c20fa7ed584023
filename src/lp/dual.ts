import { FREE, LinearProgram, termsByRow, type Bounds } from "./program.js";

export interface DualProgram {
  readonly program: LinearProgram;
  /** The primal rows' duals, from the values of the dual program's variables. */
  readonly rowDuals: (values: Float64Array) => Float64Array;
}

/**
 * The dual of `min c'x` over `L ≤ Ax ≤ U`, `l ≤ x ≤ u`: maximize `Σ bound · multiplier` subject to `A'y + z = c`.
 * Each finite bound has a multiplier, nonnegative for a lower bound and nonpositive for an upper one; `y` sums
 * those of a row and `z` those of a variable. For a maximization the sense and the signs are reversed.
 */
export function dualOf(primal: LinearProgram): DualProgram {
  const minimizing = primal.sense === "minimize";
  const program = new LinearProgram(minimizing ? "maximize" : "minimize");
  const signs = [
    { lower: 0, upper: Infinity },
    { lower: -Infinity, upper: 0 },
  ];
  const [ofLower, ofUpper] = minimizing ? signs : signs.toReversed();
  const multipliers = (lower: number, upper: number): (Bounds & { cost: number })[] =>
    lower === upper
      ? [{ ...FREE, cost: lower }]
      : [
          { ...ofLower, cost: lower },
          { ...ofUpper, cost: upper },
        ].filter(({ cost }) => Number.isFinite(cost));

  const { variables, rows } = primal;
  variables.name.forEach((name, j) => {
    const all = multipliers(variables.lower[j], variables.upper[j]);
    // The multiplier of a bound at 0 costs nothing, so it is left as the row's slack.
    const { lower = 0, upper = 0 } = all.find(({ cost }) => cost === 0) ?? {};
    const row = program.row(name, [], { lower: variables.cost[j] - upper, upper: variables.cost[j] - lower });
    for (const multiplier of all.filter(({ cost }) => cost !== 0))
      program.variable(name, { ...multiplier, rows: [[row, 1]] });
  });
  const ofRows = termsByRow(primal).map((terms, i) =>
    multipliers(rows.lower[i], rows.upper[i]).map((multiplier) =>
      program.variable(rows.name[i], { ...multiplier, rows: terms }),
    ),
  );
  return {
    program,
    rowDuals: (values) =>
      Float64Array.from(ofRows, (parts) => parts.reduce((y, part) => y + values[part], 0)),
  };
}
